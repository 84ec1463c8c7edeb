//! `cargo xtask mutants`: does the corpus notice a wrong evaluator? See `docs/mutants.md`.

mod build;
mod plant;
#[cfg(test)]
mod switch;
mod trial;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use rayon::prelude::*;
use scad_conformance::cli::{self, Status};
use serde::Deserialize;

use trial::Setting;

/// Plant faults in the evaluator's source, and see whether the corpus catches each
#[derive(clap::Args)]
pub struct Arguments {
    /// Try only the mutants whose names contain one of these
    filters: Vec<String>,
    /// Try only this many, drawn at random
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// Decides the draw, and the shards
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Try only the K-th of N equal parts, counted from 1
    #[arg(long, value_name = "K/N", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),
    /// Print the mutants' names, and try none
    #[arg(long)]
    list: bool,
    /// Write a script for each mutant that a release's case catches, which runs it as `scad-ref`
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
}

/// `xtask/mutants.toml`
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Survivors {
    format: u32,
    group: Vec<Group>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Group {
    reason: String,
    mutants: Vec<String>,
}

fn shard(text: &str) -> anyhow::Result<(usize, usize)> {
    match text.split_once('/').map(|(part, parts)| (part.parse(), parts.parse())) {
        Some((Ok(part), Ok(parts))) if (1..=parts).contains(&part) => Ok((part, parts)),
        _ => bail!("expected a part and the number of parts, such as 2/8"),
    }
}

fn listed_survivors() -> anyhow::Result<Vec<String>> {
    let Survivors { format, group } =
        toml::from_str(include_str!("../../mutants.toml")).context("xtask/mutants.toml")?;
    ensure!(format == 1, "xtask/mutants.toml has the unknown format {format}");
    ensure!(group.iter().all(|it| !it.reason.is_empty()), "xtask/mutants.toml lacks a reason");
    Ok(group.into_iter().flat_map(|group| group.mutants).collect())
}

impl Arguments {
    /// The numbers of the mutants to try. A mutant's lot depends on its name, and not on the others.
    fn draw(&self, names: &[String]) -> Vec<usize> {
        let is_wanted =
            |name: &str| self.filters.is_empty() || self.filters.iter().any(|it| name.contains(it));
        let mut drawn: Vec<_> = (0..names.len()).filter(|&at| is_wanted(&names[at])).collect();
        drawn.sort_by_cached_key(|&number| {
            let mut hasher = DefaultHasher::new();
            (self.seed, &names[number]).hash(&mut hasher);
            hasher.finish()
        });
        drawn.truncate(self.count.unwrap_or(usize::MAX));
        let (part, parts) = self.shard;
        let mut share: Vec<_> = drawn.into_iter().skip(part - 1).step_by(parts).collect();
        share.sort_unstable();
        share
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let (listed, (_, names)) = (listed_survivors()?, build::planted()?);
    let drawn = arguments.draw(&names);
    ensure!(!drawn.is_empty(), "none of the {} mutants is chosen", names.len());
    if arguments.list {
        drawn.iter().try_for_each(|&number| writeln!(cli::stdout(), "{}", names[number]))?;
        return Ok(Status::Agreed);
    }
    let (program, cases) = (build::build()?, scad_corpus::cases()?);
    let baselines = trial::baselines(&program, &cases)?;
    if let Some(folder) = &arguments.keep {
        let kept = std::fs::create_dir_all(folder)
            .and_then(|()| std::fs::copy(&program, folder.join("scad-ref")));
        kept.with_context(|| format!("cannot write to {}", folder.display()))?;
    }
    let try_one = |number: usize| {
        let (name, caught) = (&names[number], trial::catch(&program, number, &baselines)?);
        let fate = match (caught, listed.contains(name)) {
            (None, true) => Fate::Listed,
            (None, false) => Fate::Survived,
            (Some(_), true) => Fate::WronglyListed,
            (Some(Setting { quirk: Some(_), .. }), false) => Fate::CaughtUnderQuirk,
            (Some(_), false) => Fate::Caught,
        };
        let witness = caught.map(|Setting { case, dialect, quirk }| match quirk {
            Some(quirk) => format!("\t{} with {quirk}", case.id),
            None => format!("\t{} in {dialect}", case.id),
        });
        let line = format!("{name}{}", witness.unwrap_or_default());
        writeln!(cli::stdout(), "{}\t{line}", fate.label())?;
        if let Some(folder) = arguments.keep.as_ref().filter(|_| fate == Fate::Caught) {
            keep(folder, number, &line)
                .with_context(|| format!("cannot write to {}", folder.display()))?;
        }
        Ok(fate)
    };
    let fates = drawn.into_par_iter().map(try_one).collect::<anyhow::Result<Vec<_>>>()?;
    let count =
        |fate: Fate| format!("{} {}", fates.iter().filter(|&&it| it == fate).count(), fate.label());
    let counts = Fate::ALL.map(count).join(", ");
    writeln!(cli::stdout(), "\n{} of {} mutants: {counts}", fates.len(), names.len())?;
    let has_news = fates.iter().any(|fate| matches!(fate, Fate::Survived | Fate::WronglyListed));
    Ok(if has_news { Status::Disagreed } else { Status::Agreed })
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Caught,
    CaughtUnderQuirk,
    Listed,
    Survived,
    WronglyListed,
}

impl Fate {
    const ALL: [Self; 5] =
        [Self::Caught, Self::CaughtUnderQuirk, Self::Listed, Self::Survived, Self::WronglyListed];

    fn label(self) -> &'static str {
        match self {
            Self::Caught => "caught",
            Self::CaughtUnderQuirk => "caught under a quirk",
            Self::Listed => "listed",
            Self::Survived => "SURVIVED",
            Self::WronglyListed => "LISTED BUT CAUGHT",
        }
    }
}

fn keep(folder: &Path, number: usize, description: &str) -> std::io::Result<()> {
    let path = folder.join(format!("mutant-{number}"));
    let script = format!(
        "#!/bin/sh\n# {description}\nSCAD_MUTANT={number} exec \"${{0%/*}}/scad-ref\" \"$@\"\n"
    );
    std::fs::write(&path, script)?;
    #[cfg(unix)]
    std::fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_survivor_is_a_mutant() {
        let (_, names) = build::planted().unwrap();
        let mut stale = listed_survivors().unwrap();
        stale.retain(|listed| !names.contains(listed));
        assert!(stale.is_empty(), "xtask/mutants.toml lists what is no more: {stale:#?}");
    }

    #[test]
    fn the_shards_of_a_draw_make_it_up_and_the_seed_decides_it() {
        let names: Vec<_> = (0..100).map(|number| format!("mutant {number}")).collect();
        let draw = |seed, shard| {
            Arguments { filters: Vec::new(), count: Some(20), seed, shard, list: false, keep: None }
                .draw(&names)
        };
        let mut joined = [1, 2, 3].map(|part| draw(7, (part, 3))).concat();
        joined.sort_unstable();
        assert_eq!((joined.len(), &joined), (20, &draw(7, (1, 1))));
        assert_ne!(joined, draw(8, (1, 1)));
        assert!(["0/3", "4/3", "1", "a/b"].iter().all(|text| shard(text).is_err()));
    }

    #[test]
    fn with_no_mutant_chosen_the_switches_change_nothing() {
        assert_eq!([true, false].map(|truth| switch::decided(0, truth)), [true, false]);
        assert!(switch::reversed(0, [1, 2]).eq([1, 2]));
    }
}
