//! Whether a model changes between two releases, where, and what to write instead.
//!
//! Both releases are run in the reference. `difference` lists what a user would see to differ,
//! `blame` finds the switch behind each by running mixtures of the two, and `suspects` and
//! `evidence` find the place in the source where that switch acts.

mod advice;
mod assessment;
mod blame;
mod comparison;
mod difference;
mod endings;
mod evidence;
mod facets;
mod findings;
mod grammar;
mod inquiry;
mod meaning;
mod notes;
mod outline;
mod pairing;
mod percent;
mod runner;
mod shapes;
mod sources;
mod suspects;
mod switch;
pub(crate) mod terminal;

use std::path::{Path, PathBuf};

use scad_reference::invocation::ParameterSet;
use scad_reference::{Dialect, Loader};

pub use assessment::{Assessment, Compared, Effect, EndingKind, Finding, Mode, Verdict};

/// A model, and what to compare it under.
pub struct Model<'m> {
    /// The main file.
    pub main: &'m Path,
    /// Where its files come from.
    pub loader: &'m (dyn Loader + Sync),
    /// The release that it comes from, and the one that it goes to.
    pub releases: [Dialect; 2],
    /// As `-D`.
    pub defines: Vec<String>,
    /// Where to look for libraries.
    pub library_path: Vec<PathBuf>,
    /// The Customizer sets to try. `None` stands for the model's own values.
    pub sets: Vec<Option<ParameterSet>>,
    /// Hears of each run as it starts, with its number and its purpose.
    pub progress: &'m (dyn Fn(usize, &str) + Sync),
}

impl<'m> Model<'m> {
    /// With its own values, from 2021.01 to 2025.07.
    pub fn new(main: &'m Path, loader: &'m (dyn Loader + Sync)) -> Self {
        Self {
            main,
            loader,
            releases: [Dialect::V2021_01, Dialect::V2025_07],
            defines: Vec::new(),
            library_path: Vec::new(),
            sets: vec![None],
            progress: &|_, _| {},
        }
    }

    /// Compares the releases, in preview and export, under each set.
    pub fn assess(&self) -> anyhow::Result<Assessment> {
        comparison::assess(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Program, Suite};

    #[test]
    fn no_case_on_which_the_recordings_differ_is_called_the_same() {
        let (suite, releases) = (Suite::new().unwrap(), [Dialect::V2021_01, Dialect::V2025_07]);
        let mut differing = 0;
        for case in suite.cases.iter().filter(|case| releases.iter().all(|it| case.applies_to(*it)))
        {
            let recorded =
                releases.map(|it| suite.snapshots.get(case, it).unwrap().transcript.clone());
            let [Some(old), Some(new)] = recorded else { continue };
            if (old.echoes, old.outcome) != (new.echoes, new.outcome) {
                let (loader, Program { defines, library_path, .. }) =
                    (case.program.loader(), case.program.clone());
                let library_path = library_path.iter().map(PathBuf::from).collect();
                let model = Model {
                    defines,
                    library_path,
                    ..Model::new(Path::new(Program::MAIN), &loader)
                };
                let assessment = model.assess().unwrap();
                let is_noted = assessment.notes.iter().any(|note| note.kind == "version");
                assert!(assessment.verdict != Verdict::Same || is_noted, "{}", case.id);
                assert!(assessment.differences.iter().all(|it| it.id != "other"), "{}", case.id);
                differing += 1;
            }
        }
        assert!(differing > 50, "only {differing} cases differ");
    }
}
