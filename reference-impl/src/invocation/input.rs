//! The main file, which may be standard input.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::{FileLoader, Limits, Loader};

/// The file system, with the main file read ahead so that a missing one is a usage error.
pub struct Input {
    /// What to hand to the evaluator.
    pub main: PathBuf,
    located: PathBuf,
    contents: Vec<u8>,
}

impl Input {
    /// Reads `file`, or standard input for `-`.
    pub fn open(file: &Path, limits: Limits) -> io::Result<Self> {
        let enough = limits.source_bytes;
        if file == Path::new("-") {
            let (main, mut contents) = (PathBuf::from("<stdin>"), Vec::new());
            io::stdin().take((enough as u64).saturating_add(1)).read_to_end(&mut contents)?;
            return Ok(Self { located: std::env::current_dir()?.join(&main), main, contents });
        }
        let target = FileLoader.locate(file)?;
        let contents = FileLoader.read(&target, enough)?;
        Ok(Self { main: file.to_owned(), located: link_itself(file).unwrap_or(target), contents })
    }

    /// The folder that messages name files from.
    pub fn folder(&self) -> &Path {
        self.located.parent().unwrap_or(&self.located)
    }

    /// Whether `path` leads to the main file.
    pub fn is(&self, path: &Path) -> bool {
        let [this, other] = [&self.located, path].map(|path| FileLoader.locate(path).ok());
        this.is_some() && this == other
    }
}

/// A main file that is a link finds its libraries beside the link, and not beside its target.
fn link_itself(file: &Path) -> Option<PathBuf> {
    let file = std::path::absolute(file).ok().filter(|file| file.is_symlink())?;
    Some(file.parent()?.canonicalize().ok()?.join(file.file_name()?))
}

impl Loader for Input {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        if path == self.main { Ok(self.located.clone()) } else { FileLoader.locate(path) }
    }

    fn read(&self, path: &Path, enough: usize) -> io::Result<Vec<u8>> {
        if path == self.located { Ok(self.contents.clone()) } else { FileLoader.read(path, enough) }
    }

    fn modified(&self, path: &Path) -> Option<SystemTime> {
        FileLoader.modified(path)
    }
}
