//! Where OpenSCAD looks for libraries on this machine.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::FileLoader;

/// In upstream's order: `OPENSCADPATH`, the user's folder, then the installation's.
pub fn library_folders() -> Vec<PathBuf> {
    let machine = Machine {
        system: std::env::consts::OS,
        variable: &|name| std::env::var_os(name).filter(|value| !value.is_empty()),
        exists: &Path::exists,
    };
    let mut folders = FileLoader::library_path();
    folders.extend(machine.user_folder());
    folders.extend(machine.installed_folder());
    folders
}

struct Machine<'a> {
    system: &'a str,
    variable: &'a dyn Fn(&str) -> Option<OsString>,
    exists: &'a dyn Fn(&Path) -> bool,
}

impl Machine<'_> {
    fn under(&self, variable: &str, rest: &str) -> Option<PathBuf> {
        (self.variable)(variable).map(|folder| Path::new(&folder).join(rest))
    }

    /// It is named even if it does not exist yet, since that is where to put a missing library.
    fn user_folder(&self) -> Option<PathBuf> {
        const IN_DOCUMENTS: &str = "Documents/OpenSCAD/libraries";
        match self.system {
            "windows" => self
                .under("OneDrive", IN_DOCUMENTS)
                .filter(|moved| (self.exists)(moved))
                .or_else(|| self.under("USERPROFILE", IN_DOCUMENTS)),
            "macos" => self.under("HOME", IN_DOCUMENTS),
            // Upstream does not read XDG_DATA_HOME.
            _ => self.under("HOME", ".local/share/OpenSCAD/libraries"),
        }
    }

    /// That of the `openscad` on `PATH`, or else of one in the usual place.
    fn installed_folder(&self) -> Option<PathBuf> {
        let (program, from_program, usual) = match self.system {
            "windows" => (
                "openscad.exe",
                "libraries",
                Vec::from_iter(self.under("ProgramFiles", "OpenSCAD/libraries")),
            ),
            "macos" => (
                "openscad",
                "Resources/libraries",
                vec!["/Applications/OpenSCAD.app/Contents/Resources/libraries".into()],
            ),
            _ => (
                "openscad",
                "share/openscad/libraries",
                ["/usr/local", "/usr"]
                    .map(|prefix| Path::new(prefix).join("share/openscad/libraries"))
                    .to_vec(),
            ),
        };
        let search_path = (self.variable)("PATH").unwrap_or_default();
        let mut programs = std::env::split_paths(&search_path).map(|folder| folder.join(program));
        let of_program = programs.find(|program| (self.exists)(program)).and_then(|program| {
            let program = program.canonicalize().unwrap_or(program);
            let levels_up = if self.system == "windows" { 1 } else { 2 };
            Some(program.ancestors().nth(levels_up)?.join(from_program))
        });
        of_program.into_iter().chain(usual).find(|folder| (self.exists)(folder))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folders(system: &str, variables: &[(&str, &str)], existing: &[&str]) -> Vec<PathBuf> {
        let machine = Machine {
            system,
            variable: &|name| {
                variables.iter().find(|(known, _)| *known == name).map(|(_, value)| value.into())
            },
            exists: &|path| existing.iter().any(|known| Path::new(known) == path),
        };
        machine.user_folder().into_iter().chain(machine.installed_folder()).collect()
    }

    #[test]
    fn each_system_has_its_folders() {
        let app = "/Applications/OpenSCAD.app/Contents/Resources/libraries";
        assert_eq!(
            folders("macos", &[("HOME", "/u")], &[app]),
            ["/u/Documents/OpenSCAD/libraries", app].map(PathBuf::from)
        );
        let windows = [("USERPROFILE", "/u"), ("OneDrive", "/u/cloud"), ("ProgramFiles", "/p")];
        assert_eq!(
            folders("windows", &windows, &["/p/OpenSCAD/libraries"]),
            ["/u/Documents/OpenSCAD/libraries", "/p/OpenSCAD/libraries"].map(PathBuf::from)
        );
        let moved = "/u/cloud/Documents/OpenSCAD/libraries";
        assert_eq!(folders("windows", &windows, &[moved]), [PathBuf::from(moved)]);
    }

    #[test]
    fn the_program_on_the_path_comes_before_the_usual_place() {
        let (own, usual) = ("/own/share/openscad/libraries", "/usr/share/openscad/libraries");
        let path = [("PATH", "/own/bin")];
        assert_eq!(folders("linux", &path, &["/own/bin/openscad", own, usual]), [Path::new(own)]);
        assert_eq!(folders("linux", &path, &[own, usual]), [Path::new(usual)]);
    }
}
