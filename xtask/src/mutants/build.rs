//! Builds one `scad-ref` that holds every mutant, under `target/mutants/`.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use super::plant::plant;
use crate::sources::{self, Sources};

/// The code that decides what a name means and what is evaluated when.
const MUTATED: [&str; 4] = ["eval/", "program/hoist.rs", "program/names.rs", "runtime/specials.rs"];
/// These build the tree or keep the books, and an echo export shows neither.
const SPARED: [&str; 4] =
    ["eval/mod.rs", "eval/services.rs", "eval/builtin_module", "eval/modifier"];

/// The sources of the reference by their paths in `src/`, with switches, and the mutants' names by number.
pub fn planted() -> anyhow::Result<(Sources, Vec<String>)> {
    let (mut sources, mut names) = (sources::of_reference()?, Vec::new());
    for (path, source) in &mut sources {
        if path == "lib.rs" {
            source.push_str("mod mutant;\n");
        } else if MUTATED.iter().any(|it| path.starts_with(it))
            && !SPARED.iter().any(|it| path.starts_with(it))
        {
            *source =
                plant(path, source, &mut names).with_context(|| format!("cannot parse {path}"))?;
        }
    }
    sources.push(("mutant.rs".to_owned(), include_str!("switch.rs").to_owned()));
    Ok((sources, names))
}

/// Returns the program.
pub fn build() -> anyhow::Result<PathBuf> {
    let (root, (sources, _)) = (crate::root(), planted()?);
    let folder = root.join("target/mutants");
    for (path, source) in sources {
        write_if_changed(&folder.join("reference-impl/src").join(path), source.as_bytes())?;
    }
    let manifest = "reference-impl/Cargo.toml";
    write_if_changed(&folder.join(manifest), &std::fs::read(root.join(manifest))?)?;
    write_if_changed(&folder.join("Cargo.lock"), &std::fs::read(root.join("Cargo.lock"))?)?;
    let mut workspace: toml::Table = std::fs::read_to_string(root.join("Cargo.toml"))?.parse()?;
    workspace["workspace"]["members"] = vec!["reference-impl"].into();
    write_if_changed(&folder.join("Cargo.toml"), workspace.to_string().as_bytes())?;

    let mut cargo = crate::cargo();
    cargo.args(["build", "--quiet", "--bin", "scad-ref", "--target-dir", "target"]);
    let status = cargo.env("RUSTFLAGS", "--cap-lints=allow").current_dir(&folder).status();
    ensure!(status.context("cannot run cargo")?.success(), "cannot build {}", folder.display());
    Ok(folder.join("target/debug/scad-ref").with_extension(std::env::consts::EXE_EXTENSION))
}

/// Cargo goes by the time of the last change.
fn write_if_changed(path: &Path, contents: &[u8]) -> anyhow::Result<()> {
    if std::fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    std::fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
}
