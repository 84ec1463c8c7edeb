//! One run's files on disk.

use std::io;
use std::path::{Component, Path, PathBuf};

use tempfile::TempDir;

use super::{SourceFile, TargetError};
use crate::Program;

/// A script to run, by absolute paths, and a temporary folder that is removed afterwards.
pub(crate) struct Job {
    pub source: SourceFile,
    /// Where the target runs.
    pub folder: PathBuf,
    /// Where it may write its echo export.
    pub output: PathBuf,
    /// Where it may write its CSG export.
    pub tree: PathBuf,
    _scratch: TempDir,
}

impl Job {
    pub fn of_program(program: &Program) -> Result<Self, TargetError> {
        let (scratch, folder) = scratch_folder()?;
        write_program(program, &folder)
            .map_err(TargetError::io(format!("write a program to {}", folder.display())))?;
        let source = SourceFile {
            path: folder.join(Program::MAIN),
            defines: program.defines.clone(),
            library_path: program.library_path.iter().map(|path| folder.join(path)).collect(),
        };
        Ok(Self {
            source,
            output: folder.join("output.echo"),
            tree: folder.join("output.csg"),
            folder,
            _scratch: scratch,
        })
    }

    pub fn of_file(file: &SourceFile) -> Result<Self, TargetError> {
        let absolute = || {
            if file.path.metadata()?.is_dir() {
                return Err(io::ErrorKind::IsADirectory.into());
            }
            let folders = file.library_path.iter().map(std::path::absolute);
            Ok(SourceFile {
                path: std::path::absolute(&file.path)?,
                defines: file.defines.clone(),
                library_path: folders.collect::<io::Result<_>>()?,
            })
        };
        let source =
            absolute().map_err(TargetError::io(format!("read {}", file.path.display())))?;
        let (scratch, folder) = scratch_folder()?;
        Ok(Self {
            source,
            output: folder.join("output.echo"),
            tree: folder.join("output.csg"),
            folder,
            _scratch: scratch,
        })
    }

    /// What the target wrote to `path`, which is nothing if there is no such file.
    pub fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        crate::process::read_output_file(path).map(|bytes| self.without_folder(bytes))
    }

    /// The CSG export, if one was written.
    pub fn export(&self) -> io::Result<Option<Vec<u8>>> {
        self.tree.is_file().then(|| self.read(&self.tree)).transpose()
    }

    /// Removes the folder's random name from `output`, so that the same run gives the same report.
    pub fn without_folder(&self, output: Vec<u8>) -> Vec<u8> {
        let prefix = format!("{}{}", self.folder.display(), std::path::MAIN_SEPARATOR);
        match String::from_utf8(output) {
            Ok(text) => text.replace(&prefix, "").into_bytes(),
            Err(error) => {
                crate::text::encode(&crate::text::decode(error.as_bytes()).replace(&prefix, ""))
            }
        }
    }
}

pub(crate) fn scratch_folder() -> Result<(TempDir, PathBuf), TargetError> {
    let create = || {
        let scratch = tempfile::Builder::new().prefix("scad-conformance-").tempdir()?;
        // Upstream prints paths with symbolic links resolved.
        let path = scratch.path();
        let path = if cfg!(unix) { path.canonicalize()? } else { path.to_owned() };
        Ok((scratch, path))
    };
    create().map_err(TargetError::io("create a temporary folder"))
}

/// Writes the program's files, and the folders of its library path, under `folder`.
pub(crate) fn write_program(program: &Program, folder: &Path) -> io::Result<()> {
    let inside = |relative: &str| {
        let stays = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        match Path::new(relative).components().all(stays) {
            true => Ok(folder.join(relative)),
            false => Err(io::Error::other(format!("{relative:?} leads out of the folder"))),
        }
    };
    for library_folder in &program.library_path {
        std::fs::create_dir_all(inside(library_folder)?)?;
    }
    for (relative, contents) in &program.files {
        let path = inside(relative)?;
        std::fs::create_dir_all(path.parent().unwrap_or(folder))?;
        std::fs::write(path, contents)?;
    }
    Ok(())
}
