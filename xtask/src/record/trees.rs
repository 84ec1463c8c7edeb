//! Records the CSG exports of the cases under `tree/`.

use std::io::Write;

use anyhow::Context;
use rayon::prelude::*;
use scad_conformance::tree::recording::{self, TOPIC};
use scad_conformance::{Dialect, cli};
use scad_corpus::Case;

use super::Recorder;

/// The cases whose tree the fork that stands in for 2026.07 cannot show.
const BEYOND_THE_FORK: &[&str] = &[
    // Its adapter prints the nodes after their modifiers are gone.
    "tree/highlight-and-background",
    "tree/modifier-on-children",
    "tree/root-first-of-two",
    "tree/root-inside-call",
    // Its `polygon` has parameters of its own.
    "tree/numbers",
    "tree/points",
];

/// Records the cases that are due or have no tree yet, and removes the trees of those that are gone.
pub fn record(cases: &[Case], is_due: impl Fn(&Case) -> bool) -> anyhow::Result<()> {
    let folder = crate::root().join("snapshots/trees");
    let mut on_disk = Vec::new();
    for file in folder.read_dir().with_context(|| folder.display().to_string())? {
        let name = file?.file_name().to_string_lossy().into_owned();
        on_disk
            .extend(name.split_once('@').map(|(stem, _)| (format!("{TOPIC}{stem}"), name.clone())));
    }
    let (due, kept): (Vec<_>, Vec<_>) = cases
        .iter()
        .filter(|case| case.id.starts_with(TOPIC))
        .partition(|case| is_due(case) || on_disk.iter().all(|(id, _)| *id != case.id));

    let mut recorders = Vec::new();
    for &dialect in Dialect::RELEASES.iter().filter(|_| !due.is_empty()) {
        let recorder = Recorder::start(dialect)?;
        recorders.push(Recorder { subject: recorder.subject.with_tree(), ..recorder });
    }
    let files = due.par_iter().map(|case| files_of(case, &recorders));
    let files = files.collect::<anyhow::Result<Vec<_>>>()?;
    for (_, name) in on_disk.iter().filter(|(id, _)| kept.iter().all(|case| case.id != *id)) {
        std::fs::remove_file(folder.join(name))?;
    }
    for (name, contents) in files.into_iter().flatten() {
        std::fs::write(folder.join(&name), contents).with_context(|| name.clone())?;
        writeln!(cli::stdout(), "trees/{name}")?;
    }
    Ok(())
}

fn files_of(case: &Case, recorders: &[Recorder]) -> anyhow::Result<Vec<(String, Vec<u8>)>> {
    let mut exports = Vec::new();
    for Recorder { dialect, build, subject } in recorders {
        let is_beyond = build.caveat.is_some() && BEYOND_THE_FORK.contains(&&*case.id);
        if case.applies_to(*dialect) && !is_beyond {
            let export = subject.run(&case.program)?.export;
            let missing = || format!("{} exported no tree for {}", build.name, case.id);
            exports.push((*dialect, build.name, export.with_context(missing)?));
        }
    }
    Ok(recording::render(&case.id, &exports))
}
