//! A preset as data: where its package comes from, and how it is started.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::target::launch::find_program;
use crate::target::{Launch, Protocol, Subject, TargetError};

/// An implementation or tool that a package manager can install at a pinned version.
pub(crate) struct Peer {
    /// What `--target` calls it.
    pub name: &'static str,
    pub description: &'static str,
    /// What its registry calls it.
    pub package: &'static str,
    pub version: &'static str,
    pub source: Source,
    pub start: Start,
    /// Fills in what it claims: its dialect, and what it does not offer.
    pub claims: fn(&mut Subject),
}

/// A registry, and the versions of everything that the package depends on.
pub(crate) enum Source {
    /// `lock` is a `package-lock.json` without `resolved` keys, so the user's registry serves it.
    Npm { lock: &'static str },
    /// `pins` is what `pip freeze` prints.
    PyPi { pins: &'static str },
    /// A crate with a binary, built with the `Cargo.lock` that it was published with.
    Crate,
    /// A crate that is only a library, built into a binary of ours that is called `adapter`. The
    /// files are kept under other names, as `cargo package` leaves out a folder with a `Cargo.toml`.
    CrateAdapter { manifest: &'static str, lock: &'static str, main: &'static str },
}

pub(crate) enum Start {
    /// An adapter that speaks JSON lines, in Python or JavaScript as the registry has it. Its
    /// arguments are the preset's name and, under Node.js, the folder that has `node_modules`.
    Script(&'static str),
    /// A program that the installation has put in `bin/`, and its arguments.
    Program(&'static [&'static str], Protocol),
}

impl Peer {
    /// Where it is installed under `root`. Another version has another folder.
    pub fn folder(&self, root: &Path) -> PathBuf {
        root.join(format!("{}-{}", self.package.replace('/', "-"), self.version))
    }

    /// Written last, so that a broken-off installation is not taken for a whole one. It holds the
    /// [`Self::recipe`] that was followed.
    pub(super) fn marker(&self, root: &Path) -> PathBuf {
        self.folder(root).join("installed")
    }

    /// All that the installation depends on besides the version.
    pub(super) fn recipe(&self) -> String {
        match self.source {
            Source::Npm { lock: pins } | Source::PyPi { pins } => pins.to_owned(),
            Source::Crate => String::new(),
            Source::CrateAdapter { manifest, lock, main } => [manifest, lock, main].concat(),
        }
    }

    pub fn python(&self, root: &Path) -> PathBuf {
        self.program("python", root)
    }

    fn program(&self, name: &str, root: &Path) -> PathBuf {
        let in_scripts = cfg!(windows) && matches!(self.source, Source::PyPi { .. });
        let programs = self.folder(root).join(if in_scripts { "Scripts" } else { "bin" });
        programs.join(format!("{name}{EXE_SUFFIX}"))
    }

    pub(super) fn subject(&self, timeout: Duration) -> Result<Subject, TargetError> {
        let missing = |name: &str, remedy| TargetError::Missing { name: name.to_owned(), remedy };
        let (root, name) = (peers_folder(), self.name);
        // An installation from before there were pins has an empty marker, and still runs.
        let followed = std::fs::read_to_string(self.marker(&root));
        if !followed.is_ok_and(|recipe| recipe.is_empty() || recipe == self.recipe()) {
            let remedy = format!(
                "run `scad-conformance peers {name}`, or in the checkout `cargo xtask peers {name}`"
            );
            return Err(missing(name, remedy));
        }
        let folder = self.folder(&root);
        let folder = folder.to_string_lossy();
        let (program, arguments, protocol) = match (&self.start, &self.source) {
            (Start::Script(script), Source::Npm { .. }) => {
                let node = find_program("node", Path::new("."));
                let remedy = format!("{name} needs Node.js 18 or later on PATH");
                let node = node.ok_or_else(|| missing("node", remedy))?;
                let arguments = vec!["--input-type=module", "--eval", script, name, &folder];
                (node, arguments, Protocol::JsonLines)
            }
            (Start::Script(script), _) => {
                (self.python(&root), vec!["-I", "-c", script, name], Protocol::JsonLines)
            }
            (Start::Program(words, protocol), _) => {
                let (program, arguments) = words.split_first().unwrap_or((&name, &[]));
                (self.program(program, &root), arguments.to_vec(), *protocol)
            }
        };
        let launch = Launch {
            program,
            arguments: arguments.into_iter().map(String::from).collect(),
            environment: Default::default(),
            timeout,
            protocol,
        };
        let mut subject = launch.into_subject(name);
        (self.claims)(&mut subject);
        Ok(subject)
    }
}

/// Where peers are installed: beside a build in Cargo's `target/`, or else in the user's cache.
pub(crate) fn peers_folder() -> PathBuf {
    let variable = |name| std::env::var_os(name).filter(|v| !v.is_empty()).map(PathBuf::from);
    let in_build = || {
        let program = std::env::current_exe().ok()?;
        let is_target = |folder: &&Path| {
            folder.join(".rustc_info.json").is_file() || folder.join("CACHEDIR.TAG").is_file()
        };
        Some(program.ancestors().take(5).find(is_target)?.join("peers"))
    };
    let in_cache = || {
        let cache = variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA"));
        let cache = cache.or_else(|| Some(std::env::home_dir()?.join(".cache")));
        cache.unwrap_or_default().join("scad-conformance").join("peers")
    };
    let folder = variable("SCAD_CONFORMANCE_PEERS").or_else(in_build).unwrap_or_else(in_cache);
    std::path::absolute(&folder).unwrap_or(folder)
}
