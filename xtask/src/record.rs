//! `cargo xtask record`: writes snapshots from the real binaries, and from nothing else.

mod trees;

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use rayon::prelude::*;
use scad_conformance::cli::{self, Status};
use scad_conformance::snapshot::{self, Departure, Expectation, Snapshots};
use scad_conformance::{Dialect, Outcome, Program, Subject};
use scad_corpus::Case;
use scad_reference::Build;

/// Record new and changed cases from each release, and remove the snapshots of cases that are gone
#[derive(clap::Args)]
pub struct Arguments {
    /// Only the cases whose id contains one of these
    filters: Vec<String>,
    /// Record the cases that are up to date too
    #[arg(long)]
    force: bool,
    /// Let --force apply to this dialect alone
    #[arg(long, requires = "force")]
    dialect: Option<Dialect>,
}

/// Paths under the snapshots' folder, with contents.
type Files = Vec<(String, String)>;

/// A case whose files have to be written.
struct Due<'a> {
    case: &'a Case,
    old: Files,
    /// For each release that it applies to, the recording that still holds, if one does.
    kept: Vec<(Dialect, Option<Expectation>)>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let folder = crate::root().join("snapshots/cases");
    let cases = scad_corpus::cases()?;
    let (mut recorded, stated) = snapshots_in(&folder)?;
    let Arguments { filters, force, dialect: only } = arguments;
    for filter in filters {
        ensure!(cases.iter().any(|case| case.id.contains(filter)), "no case matches {filter:?}");
    }
    let is_chosen = |id: &str| filters.is_empty() || filters.iter().any(|part| id.contains(part));
    let is_forced = |dialect| *force && only.is_none_or(|only| only == dialect);
    let mut out = cli::stdout();
    let mut due = Vec::new();
    for case in cases.iter().filter(|case| is_chosen(&case.id)) {
        due.extend(Due::of(case, recorded.remove(&case.id).unwrap_or_default(), is_forced));
        for (path, contents) in stated.get(&case.id).into_iter().flatten() {
            if let Some(stamped) = snapshot::stamped(case, contents) {
                replace(&folder, &Files::new(), &vec![(path.clone(), stamped)])?;
                writeln!(out, "tied {path} to its program")?;
            }
        }
    }
    for (path, _) in recorded.iter().filter(|(id, _)| is_chosen(id)).flat_map(|(_, files)| files) {
        std::fs::remove_file(folder.join(path))?;
        writeln!(out, "removed {path}, whose case is gone")?;
    }

    let is_needed =
        |&&release: &&Dialect| due.iter().any(|one| one.kept.contains(&(release, None)));
    let needed = Dialect::RELEASES.iter().filter(is_needed);
    let recorders = needed.map(|&release| Ok((release, Recorder::start(release)?)));
    let recorders = recorders.collect::<anyhow::Result<BTreeMap<_, _>>>()?;
    let record = |Due { case, old, kept }: &Due| {
        let all = kept.iter().map(|(dialect, kept)| match kept {
            Some(expectation) => Ok((*dialect, expectation.clone())),
            None => Ok((*dialect, recorders[dialect].record(case)?)),
        });
        let new = snapshot::render(case, &all.collect::<anyhow::Result<Vec<_>>>()?);
        replace(&folder, old, &new)?;
        let paths: Vec<_> = new.iter().map(|(path, _)| path.as_str()).collect();
        Ok(writeln!(cli::stdout(), "{}", paths.join("  "))?)
    };
    let errors: Vec<anyhow::Error> = due.par_iter().filter_map(|one| record(one).err()).collect();
    writeln!(out, "recorded {} of {} cases", due.len() - errors.len(), cases.len())?;
    let errors: Vec<_> = errors.iter().map(|error| format!("{error:#}")).collect();
    ensure!(errors.is_empty(), "{}", errors.join("\n"));
    trees::record(&cases, |case| due.iter().any(|one| one.case.id == case.id))?;
    Ok(Status::Agreed)
}

/// By case id, the recorded snapshots and the stated ones, whose answers nothing here changes.
fn snapshots_in(
    folder: &Path,
) -> anyhow::Result<(BTreeMap<String, Files>, BTreeMap<String, Files>)> {
    let (mut recorded, mut stated) = (BTreeMap::<_, Files>::new(), BTreeMap::new());
    for topic in folder.read_dir().with_context(|| folder.display().to_string())? {
        for file in topic?.path().read_dir().into_iter().flatten() {
            let file = file?.path();
            let path = file.strip_prefix(folder)?.to_string_lossy().replace('\\', "/");
            let Some(name) = path.strip_suffix(".snap") else { continue };
            let (id, dialect) = name.split_once('@').unwrap_or((name, ""));
            let is_recorded =
                dialect.is_empty() || Dialect::RELEASES.iter().any(|known| known.id() == dialect);
            let contents = String::from_utf8_lossy(&std::fs::read(&file)?).into_owned();
            let found = if is_recorded { &mut recorded } else { &mut stated };
            found.entry(id.to_owned()).or_default().push((path.clone(), contents));
        }
    }
    Ok((recorded, stated))
}

impl<'a> Due<'a> {
    /// `None` if the files are up to date.
    fn of(case: &'a Case, old: Files, is_forced: impl Fn(Dialect) -> bool) -> Option<Self> {
        let files = old.iter().map(|(path, contents)| (path.clone(), contents.as_bytes()));
        let snapshots = Snapshots::read(files).unwrap_or_default();
        let releases = Dialect::RELEASES.iter().copied().filter(|&it| case.applies_to(it));
        let holding = |it| snapshots.get(case, it).ok().filter(|_| !is_forced(it)).cloned();
        let kept: Vec<_> = releases.map(|release| (release, holding(release))).collect();
        let is_up_to_date = kept.iter().all(|(_, expectation)| expectation.is_some())
            && snapshots.iter().count() == kept.len();
        (!is_up_to_date).then_some(Self { case, old, kept })
    }
}

struct Recorder {
    dialect: Dialect,
    build: &'static Build,
    subject: Subject,
}

impl Recorder {
    fn start(dialect: Dialect) -> anyhow::Result<Self> {
        let build = dialect.build().with_context(|| format!("{dialect} has no binary"))?;
        let Build { name, preset, reports, .. } = build;
        let subject = cli::preset(preset, Some(Duration::from_secs(20)))?;
        let reported = subject.run(&Program::new("echo(version());"))?.transcript.echoes;
        ensure!(reported == [*reports], "recording needs {name}, and {preset} is {reported:?}");
        Ok(Self { dialect, build, subject })
    }

    fn record(&self, case: &Case) -> anyhow::Result<Expectation> {
        let observation = self.subject.run(&case.program)?;
        let (name, outcome) = (self.build.name, observation.transcript.outcome);
        let cause = observation.cause.clone().unwrap_or_default();
        let expectation =
            Expectation::recorded(observation, name).without_departures(case, self.dialect);
        // A time-out says as much about this machine as about the release, so it is no answer.
        let is_listed = expectation.departure.is_some_and(Departure::can_hang);
        if matches!(outcome, Outcome::TimedOut | Outcome::Exhausted) && !is_listed {
            bail!("{} in {name}: {cause}; its snapshots are left as they were", case.id);
        }
        Ok(expectation)
    }
}

fn replace(folder: &Path, old: &Files, new: &Files) -> anyhow::Result<()> {
    for (path, contents) in new {
        let path = folder.join(path);
        std::fs::create_dir_all(path.parent().unwrap_or(folder))?;
        std::fs::write(&path, contents).with_context(|| path.display().to_string())?;
    }
    for (path, _) in old.iter().filter(|(path, _)| new.iter().all(|(kept, _)| kept != path)) {
        std::fs::remove_file(folder.join(path))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use scad_conformance::{Observation, Target, TargetError};

    use super::*;

    struct Ends(Outcome);

    impl Target for Ends {
        fn run(&self, _: &Program) -> Result<Observation, TargetError> {
            Ok(Observation::new("", self.0))
        }
    }

    #[test]
    fn a_crash_is_stored_as_unconfirmed_and_a_time_out_is_not_stored() {
        let (case, dialect) = (&scad_corpus::cases().unwrap()[0], Dialect::V2025_07);
        let record = |outcome| {
            let subject = Subject::new("stub", Ends(outcome));
            Recorder { dialect, build: dialect.build().unwrap(), subject }.record(case)
        };
        assert_eq!(record(Outcome::Crashed).unwrap().transcript, None);
        assert!(record(Outcome::TimedOut).unwrap_err().to_string().contains("left as they were"));
    }
}
