//! A home folder without the user's OpenSCAD libraries and settings.
//!
//! An empty home would break whatever else a target keeps there, such as its Python packages. So
//! everything else is linked, and nothing is done for a user who has no such folders.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

/// The variables that name a user's folders, each with where OpenSCAD's are under it.
const FOLDERS: [(&str, &[&str]); 3] = [
    ("HOME", &[".local/share/OpenSCAD", ".config/OpenSCAD", "Documents/OpenSCAD"]),
    ("XDG_DATA_HOME", &["OpenSCAD"]),
    ("XDG_CONFIG_HOME", &["OpenSCAD"]),
];

/// The stand-ins, which are removed when this is dropped.
pub(crate) struct SealedHome(Vec<(&'static str, TempDir)>);

impl SealedHome {
    pub(super) fn new() -> io::Result<Self> {
        let mut stand_ins = Vec::new();
        // Windows tells a program its folders itself, whatever the environment says.
        for (variable, hidden) in FOLDERS.into_iter().filter(|_| cfg!(unix)) {
            let real = std::env::var_os(variable).map(PathBuf::from).unwrap_or_default();
            let hidden: Vec<_> =
                hidden.iter().map(|it| real.join(it)).filter(|it| it.exists()).collect();
            if real.is_absolute() && !hidden.is_empty() {
                let stand_in =
                    tempfile::Builder::new().prefix("scad-conformance-home-").tempdir()?;
                mirror(&real, stand_in.path(), &hidden)?;
                stand_ins.push((variable, stand_in));
            }
        }
        Ok(Self(stand_ins))
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = (&str, OsString)> {
        self.0.iter().map(|(variable, folder)| (*variable, folder.path().into()))
    }
}

fn mirror(real: &Path, stand_in: &Path, hidden: &[PathBuf]) -> io::Result<()> {
    for entry in real.read_dir()? {
        let entry = entry?;
        let (path, copy) = (entry.path(), stand_in.join(entry.file_name()));
        if !hidden.iter().any(|hidden| hidden.starts_with(&path)) {
            #[cfg(unix)]
            std::os::unix::fs::symlink(&path, &copy)?;
        } else if !hidden.contains(&path) {
            std::fs::create_dir(&copy)?;
            mirror(&path, &copy, hidden)?;
        }
    }
    Ok(())
}
