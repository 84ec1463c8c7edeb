//! `scad-ref`, as a user runs it.
#![cfg(test)]

mod analysis;
mod bad_input;
mod customizer;
mod places;
mod running;
mod values;

use std::process::{Command, Stdio};

use tempfile::TempDir;

struct Ran {
    code: Option<i32>,
    out: String,
    err: String,
    folder: TempDir,
}

/// Runs `scad-ref` in a folder that holds `files`, with the first of them on standard input.
fn run_with(files: &[(&str, &[u8])], arguments: &[&str]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }
    let stdin =
        files.first().map(|(name, _)| std::fs::File::open(folder.path().join(name)).unwrap());
    let output = Command::new(env!("CARGO_BIN_EXE_scad-ref"))
        .args(arguments)
        .current_dir(&folder)
        .env("OPENSCADPATH", "libraries")
        .env("HOME", folder.path().join("home"))
        .env("USERPROFILE", folder.path().join("home"))
        .stdin(stdin.map_or(Stdio::null(), Stdio::from))
        .output()
        .unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran { code: output.status.code(), out: text(&output.stdout), err: text(&output.stderr), folder }
}

/// Runs `scad-ref ARGUMENTS main.scad`.
fn run(script: impl AsRef<[u8]>, arguments: &[&str]) -> Ran {
    run_with(&[("main.scad", script.as_ref())], &[arguments, &["main.scad"]].concat())
}

impl Ran {
    #[track_caller]
    fn ends(&self, code: i32, out: &str) -> &Self {
        assert_eq!(self.code, Some(code), "{}{}", self.out, self.err);
        assert!(self.out.contains(out), "{out:?} is not in:\n{}", self.out);
        self
    }

    #[track_caller]
    fn complains(&self, err: &str) -> &Self {
        assert!(self.err.contains(err), "{err:?} is not in:\n{}", self.err);
        self
    }
}
