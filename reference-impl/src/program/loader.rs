//! Where source files come from.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

/// Finds and reads the files of a program.
pub trait Loader {
    /// The one path by which the file at `path` is known, or an error if there is no such file.
    fn locate(&self, path: &Path) -> io::Result<PathBuf>;

    /// The contents of a located file. It may stop reading once it has more than `enough` bytes.
    fn read(&self, path: &Path, enough: usize) -> io::Result<Vec<u8>>;

    /// When a file was last changed, which the CSG export gives for one that is imported.
    fn modified(&self, _path: &Path) -> Option<SystemTime> {
        None
    }
}

/// Reads from the file system.
#[derive(Clone, Copy, Debug, Default)]
pub struct FileLoader;

impl FileLoader {
    /// The folders of the `OPENSCADPATH` environment variable.
    pub fn library_path() -> Vec<PathBuf> {
        let folders = std::env::var_os("OPENSCADPATH").unwrap_or_default();
        std::env::split_paths(&folders).filter(|folder| !folder.as_os_str().is_empty()).collect()
    }
}

impl Loader for FileLoader {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        if path.metadata()?.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        // A pipe such as /dev/fd/63 can be read but has no canonical path.
        path.canonicalize().or_else(|_| std::path::absolute(path))
    }

    fn read(&self, path: &Path, enough: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let most = (enough as u64).saturating_add(1);
        std::fs::File::open(path)?.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn modified(&self, path: &Path) -> Option<SystemTime> {
        path.metadata().ok()?.modified().ok()
    }
}

/// Serves files from memory. Collect it from pairs of path and contents.
#[derive(Clone, Debug, Default)]
pub struct MemoryLoader {
    files: BTreeMap<PathBuf, Vec<u8>>,
}

impl<P: AsRef<Path>, C: Into<Vec<u8>>> FromIterator<(P, C)> for MemoryLoader {
    fn from_iter<I: IntoIterator<Item = (P, C)>>(files: I) -> Self {
        let files = files.into_iter();
        let files = files.map(|(path, contents)| (normalize(path.as_ref()), contents.into()));
        Self { files: files.collect() }
    }
}

impl Loader for MemoryLoader {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        let path = normalize(path);
        self.files.contains_key(&path).then_some(path).ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn read(&self, path: &Path, _enough: usize) -> io::Result<Vec<u8>> {
        self.files.get(path).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }
}

fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => {
                normal.pop();
            }
            other => normal.push(other),
        }
    }
    normal
}
