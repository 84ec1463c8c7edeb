//! Copies a script on disk, with the libraries that it names, into a self-contained program.

use std::collections::HashMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use scad_reference::{FileLoader, Limits, Loader};

use crate::reduce::tokens::{self, Kind};
use crate::{Program, SourceFile};

pub(super) fn check_readable(path: &Path) -> anyhow::Result<()> {
    let check = || match path.metadata()? {
        it if it.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        it if it.is_file() => fs::File::open(path).map(drop),
        _ => Err(io::Error::other("it has to be read more than once, so it must be a plain file")),
    };
    check().with_context(|| format!("cannot read {}", path.display()))
}

pub(super) fn program(source: &SourceFile) -> anyhow::Result<Program> {
    check_readable(&source.path)?;
    let main = source.path.canonicalize()?;
    let mut gatherer = Gatherer {
        roots: vec![(String::new(), main.parent().unwrap_or(&main).to_owned())],
        names: HashMap::from([(main.clone(), Program::MAIN.to_owned())]),
        unread: vec![main],
    };
    let folders = source.library_path.iter().filter_map(|folder| folder.canonicalize().ok());
    gatherer.roots.extend((1..).map(|number| format!("libraries{number}/")).zip(folders));

    let mut program = Program::default();
    let mut bytes_left = Limits::default().source_bytes;
    while let Some(path) = gatherer.unread.pop() {
        let mut text = Vec::new();
        fs::File::open(&path)
            .and_then(|file| file.take(bytes_left as u64 + 1).read_to_end(&mut text))
            .with_context(|| format!("cannot read {}", path.display()))?;
        let Some(left) = bytes_left.checked_sub(text.len()) else {
            bail!("{} takes the program past the limit source-bytes", path.display());
        };
        bytes_left = left;
        let mut copy = Vec::new();
        for token in tokens::scan(&text) {
            let written = String::from_utf8_lossy(token.bytes);
            let library = (token.kind == Kind::Path).then(|| written.trim_matches(['<', '>']));
            if token.kind == Kind::Text {
                program.files.extend(gatherer.drawing(&path, written.trim_matches('"')));
            }
            match library.and_then(|library| gatherer.follow(&path, library)) {
                Some(moved) => copy.extend(format!("<{moved}>").bytes()),
                None => copy.extend(token.bytes),
            }
        }
        program.files.insert(gatherer.names[&path].clone(), copy);
    }
    let is_used = |root: &&String| program.files.keys().any(|name| name.starts_with(*root));
    let used = gatherer.roots[1..].iter().map(|(root, _)| root).filter(is_used);
    program.library_path = used.map(|root| root.trim_end_matches('/').to_owned()).collect();
    program.defines.clone_from(&source.defines);
    Ok(program)
}

struct Gatherer {
    /// The main file's folder and then the library folders, each with its place in the program.
    roots: Vec<(String, PathBuf)>,
    /// The program's name for each file on disk.
    names: HashMap<PathBuf, String>,
    unread: Vec<PathBuf>,
}

impl Gatherer {
    /// The DXF file beside `from` that a string names. No other data can change what a script means.
    fn drawing(&self, from: &Path, name: &str) -> Option<(String, Vec<u8>)> {
        let path = from.parent()?.join(name);
        if !name.to_lowercase().ends_with(".dxf") || !stays_inside(name) || !path.is_file() {
            return None;
        }
        let contents = FileLoader.read(&path, Limits::default().source_bytes).ok()?;
        Some((format!("{}{name}", self.folder_of(from)?), contents))
    }

    /// The folder of the program that the file at `path` is put in.
    fn folder_of(&self, path: &Path) -> Option<&str> {
        let name = self.names.get(path)?;
        Some(&name[..name.rfind('/').map_or(0, |slash| slash + 1)])
    }

    /// Notes the library that `from` names. Returns what it must be called instead, if anything.
    fn follow(&mut self, from: &Path, library: &str) -> Option<String> {
        let beside = (self.folder_of(from)?.to_owned(), from.parent()?.to_owned());
        let mut places = [&beside].into_iter().chain(&self.roots[1..]);
        let (folder, path) = places.find_map(|(folder, on_disk)| {
            Some((folder, on_disk.join(library).canonicalize().ok().filter(|it| it.is_file())?))
        })?;
        let natural = format!("{folder}{library}");
        if !self.names.contains_key(&path) {
            let is_free = self.names.values().all(|name| *name != natural);
            let name = match stays_inside(library) && is_free {
                true => natural.clone(),
                false => format!("moved{}/{}", self.names.len(), path.file_name()?.display()),
            };
            self.names.insert(path.clone(), name);
            self.unread.push(path.clone());
        }
        let up = "../".repeat(beside.0.matches('/').count());
        Some(&self.names[&path]).filter(|&name| *name != natural).map(|name| format!("{up}{name}"))
    }
}

fn stays_inside(relative: &str) -> bool {
    relative.split('/').all(|part| !matches!(part, "" | "." | ".."))
}
