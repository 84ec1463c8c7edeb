//! Installs a peer through its registry's own client.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, bail};
use serde_json::json;

use super::peer::{Peer, Source};

impl Peer {
    /// Installs it under `root`, unless it is there as pinned.
    pub fn install(&self, root: &Path) -> anyhow::Result<()> {
        let (folder, marker, recipe) = (self.folder(root), self.marker(root), self.recipe());
        // A virtual environment breaks when the Python that it links to goes away.
        let is_broken = matches!(self.source, Source::PyPi { .. }) && !self.python(root).is_file();
        if !is_broken && std::fs::read_to_string(&marker).is_ok_and(|followed| followed == recipe) {
            return Ok(());
        }
        std::fs::create_dir_all(&folder).with_context(|| folder.display().to_string())?;
        if marker.exists() {
            std::fs::remove_file(&marker).with_context(|| marker.display().to_string())?;
        }
        match self.source {
            Source::Npm { lock } => {
                let manifest = json!({ "dependencies": { self.package: self.version } });
                write(&folder.join("package.json"), &manifest.to_string())?;
                write(&folder.join("package-lock.json"), lock)?;
                let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
                npm.args(["ci", "--no-audit", "--no-fund", "--ignore-scripts"]);
                execute(npm.current_dir(&folder))?;
            }
            Source::PyPi { pins } => {
                execute(Command::new(find_python()?).args(["-m", "venv", "--clear"]).arg(&folder))?;
                let requirements = folder.join("requirements.txt");
                write(&requirements, pins)?;
                let package = format!("{}=={}", self.package, self.version);
                let mut pip = Command::new(self.python(root));
                execute(pip.args(["-m", "pip", "install", &package, "-r"]).arg(requirements))?;
            }
            Source::Crate => {
                execute(cargo_install(&folder).arg(format!("{}@{}", self.package, self.version)))?;
            }
            Source::CrateAdapter { manifest, lock, main } => {
                let source = folder.join("adapter");
                std::fs::create_dir_all(source.join("src"))
                    .with_context(|| source.display().to_string())?;
                // Without a workspace of its own it would be taken for a member of ours.
                write(&source.join("Cargo.toml"), &format!("{manifest}\n[workspace]\n"))?;
                write(&source.join("Cargo.lock"), lock)?;
                write(&source.join("src/main.rs"), main)?;
                let mut cargo = cargo_install(&folder);
                cargo.arg("--target-dir").arg(source.join("target"));
                execute(cargo.arg("--path").arg(&source))?;
            }
        }
        write(&marker, &recipe)
    }
}

fn cargo_install(folder: &Path) -> Command {
    let mut cargo = Command::new("cargo");
    cargo.args(["install", "--locked", "--force", "--root"]).arg(folder);
    cargo
}

fn write(path: &Path, text: &str) -> anyhow::Result<()> {
    std::fs::write(path, text).with_context(|| path.display().to_string())
}

fn execute(command: &mut Command) -> anyhow::Result<()> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.stdin(Stdio::null()).output();
    let output = output.with_context(|| format!("`{program}` is needed, and cannot be run"))?;
    if !output.status.success() {
        let printed = [output.stdout, output.stderr].concat();
        bail!("`{program}` failed:\n{}", String::from_utf8_lossy(&printed));
    }
    Ok(())
}

/// The first Python of version 3.12 or later, among the usual names and pyenv's versions.
fn find_python() -> anyhow::Result<PathBuf> {
    if let Some(chosen) = std::env::var_os("PYTHON").filter(|path| !path.is_empty()) {
        return Ok(chosen.into());
    }
    let pyenv = std::env::var_os("PYENV_ROOT").map(PathBuf::from);
    let pyenv = pyenv.or_else(|| Some(std::env::home_dir()?.join(".pyenv"))).unwrap_or_default();
    let versions = pyenv.join("versions").read_dir().into_iter().flatten().flatten();
    let mut versions: Vec<_> = versions.map(|entry| entry.path().join("bin/python")).collect();
    versions.sort();
    let is_recent = |python: &PathBuf| {
        let check = "import sys; sys.exit(sys.version_info < (3, 12))";
        execute(Command::new(python).args(["-c", check])).is_ok()
    };
    let usual = ["python3.12", "python3", "python3.13", "python"].map(PathBuf::from);
    let found = usual.into_iter().chain(versions).find(is_recent);
    found.context("it needs Python 3.12 or later; put that on PATH, or set PYTHON to its path")
}
