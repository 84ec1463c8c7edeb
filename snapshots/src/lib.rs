//! What the OpenSCAD releases print for each case, as embedded insta snapshots.
//!
//! `cases/<topic>/<name>.snap` serves every dialect that its header names. Where the releases
//! differ, each has a `<name>@<dialect>.snap`. `cargo xtask record` writes both kinds, from the real
//! binaries only. A dialect with no binary has snapshots that are stated from its text, which
//! `record` never touches.
//!
//! `trees/<name>@<dialect>.csg` is the CSG export of the case `tree/<name>`, for that dialect and
//! any later one that its header names.

use include_dir::{Dir, include_dir};

static CASES: Dir = include_dir!("$CARGO_MANIFEST_DIR/cases");
static TREES: Dir = include_dir!("$CARGO_MANIFEST_DIR/trees");

/// Every snapshot: its `/`-separated path under `cases/`, and its contents.
pub fn files() -> impl Iterator<Item = (String, &'static [u8])> {
    let files = CASES.dirs().flat_map(Dir::files);
    let snapshots = files.filter(|file| file.path().extension().is_some_and(|e| e == "snap"));
    snapshots.map(|file| (file.path().to_string_lossy().replace('\\', "/"), file.contents()))
}

/// Every recorded tree: its file's name under `trees/`, and its contents.
pub fn trees() -> impl Iterator<Item = (&'static str, &'static [u8])> {
    TREES.files().filter_map(|file| Some((file.path().to_str()?, file.contents())))
}
