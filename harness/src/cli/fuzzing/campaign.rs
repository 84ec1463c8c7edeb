//! `fuzz`.

use std::io::Write;
use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Context, bail};

use super::generate::ProgramArgs;
use super::progress::Progress;
use super::report;
use super::standard::{QuirkArgs, Standard, Survey};
use crate::cli::{Status, TargetArgs, stdout};
use crate::fuzz::corpus::CorpusUse;
use crate::fuzz::{Campaign, Summary};
use crate::generate::Generator;
use crate::printable;

const EXAMPLES: &str = "\
Examples:
  scad-conformance fuzz --target openscad --seconds 60
  scad-conformance fuzz --command 'my-scad {input}'                     past its diagnosed quirks
  scad-conformance fuzz --command 'my-scad {input}' --dialect 2025.07   every difference
  scad-conformance fuzz --target openscad --seed 1 --programs 200000 --shard 2/4";

const DEFAULT_DURATION: Duration = Duration::from_secs(30);
/// How far apart the shards of a campaign with no set number of programs begin.
const SHARD_SPACING: u64 = 1_000_000_000_000;
/// How many programs `--measure-batching` runs one at a time.
const UNBATCHED_SAMPLE: u64 = 300;
/// How many findings get a line as they are made.
const MOST_ANNOUNCED: usize = 5;

/// Compare a target with the reference on generated programs, and reduce what differs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct FuzzArgs {
    /// Decides the programs [default: from the clock]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// End after this long [default: 30, unless --programs is given]
    #[arg(long, value_name = "N", value_parser = parse_seconds)]
    seconds: Option<Duration>,

    /// How many programs to generate, over all shards
    #[arg(long, value_name = "N")]
    programs: Option<NonZeroU64>,

    /// Run part I of N of the campaign, for I from 1 to N (0 stands for N). It needs --seed
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<Shard>,

    /// The folder for findings
    #[arg(long, value_name = "DIR", default_value = "findings")]
    out: PathBuf,

    /// Write a report
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,

    /// Stop at this many findings
    #[arg(long, value_name = "N", default_value_t = Campaign::DEFAULT_MOST_FINDINGS)]
    #[arg(value_parser = |text: &str| text.parse().map(NonZeroUsize::get))]
    max_findings: usize,

    /// Give each different reduced program a finding, not a place in similar.txt
    #[arg(long)]
    keep_similar: bool,

    /// How many programs may share one run of the target
    #[arg(long, value_name = "N", default_value_t = Campaign::DEFAULT_BATCH as u16)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=Campaign::LARGEST_BATCH as i64))]
    batch: u16,

    /// Afterwards, time some of the programs with a run each, and print both speeds
    #[arg(long)]
    measure_batching: bool,

    /// First run the corpus, and take its confirmed quirks as known [default: if it has no dialect]
    #[arg(long)]
    diagnose: bool,

    /// Take nothing from the corpus, and report every fault
    #[arg(long, conflicts_with = "diagnose")]
    no_diagnose: bool,

    /// Print every finding in full
    #[arg(long, short)]
    verbose: bool,

    #[command(flatten)]
    target: TargetArgs,

    #[command(flatten)]
    kinds: ProgramArgs,

    #[command(flatten)]
    quirks: QuirkArgs,
}

#[derive(Clone, Copy)]
struct Shard {
    /// From 0.
    part: u16,
    of: u16,
}

impl FuzzArgs {
    fn indices(&self) -> Range<u64> {
        let Shard { part, of } = self.shard.unwrap_or(Shard { part: 0, of: 1 });
        let all = self.programs.map_or(SHARD_SPACING * u64::from(of), NonZeroU64::get);
        let bound = |part: u16| (u128::from(all) * u128::from(part) / u128::from(of)) as u64;
        bound(part)..bound(part + 1)
    }

    fn duration(&self) -> Option<Duration> {
        self.seconds.or(self.programs.is_none().then_some(DEFAULT_DURATION))
    }

    fn standard(&self, progress: &Progress) -> anyhow::Result<Standard> {
        let survey = match (self.diagnose, self.no_diagnose) {
            (true, _) => Survey::Faults,
            (_, true) => Survey::Dialect,
            _ => Survey::FaultsOfStranger,
        };
        let mut standard =
            Standard::of(self.target.subject()?, self.target.compared(), &self.quirks)?;
        progress.show("running the smoke case".to_owned());
        standard.check_wiring()?;
        progress.show("running the corpus".to_owned());
        standard.learn(self.target.jobs(), survey, self.duration())?;
        progress.show("running the first programs".to_owned());
        Ok(standard)
    }

    fn campaign(&self, standard: &Standard) -> Campaign {
        let mut campaign = Campaign::with_quirks(standard.dialect, standard.quirks);
        let unsupported = standard.subject.unsupported.iter().map(String::as_str);
        let generator = unsupported.fold(campaign.generator, Generator::avoiding);
        campaign.generator = self.kinds.applied_to(generator);
        campaign.options.version = standard.options().version;
        campaign.compared = standard.compared;
        campaign.seed = self.seed.unwrap_or_else(seed_from_clock);
        campaign.programs = self.indices();
        if standard.is_miswired {
            // A few programs show it, and more might each cost a time-out.
            campaign.programs.end = campaign.programs.end.min(campaign.programs.start + 3);
        }
        campaign.duration = self.duration();
        campaign.batch = if standard.is_miswired { 1 } else { self.batch.into() };
        campaign.jobs = self.target.jobs();
        campaign.most_findings = if standard.is_miswired { 1 } else { self.max_findings };
        campaign.groups_similar = !self.keep_similar;
        campaign.out = Some(self.out.clone());
        campaign.forgiven = standard.forgiven();
        campaign.sightings.clone_from(&standard.sightings);
        let may_ask = !self.no_diagnose && !standard.is_miswired && standard.judge().has_model();
        campaign.corpus = match &standard.faults {
            Some(faults) => CorpusUse::Surveyed(faults.clone()),
            None if may_ask => CorpusUse::OnDemand,
            None => CorpusUse::Ignored,
        };
        campaign.store = standard.store();
        campaign.store.context.insert("seed".to_owned(), campaign.seed.into());
        campaign
    }
}

pub(super) fn run(arguments: &FuzzArgs) -> anyhow::Result<Status> {
    if arguments.shard.is_some() && arguments.seed.is_none() {
        bail!("--shard needs --seed, so that the shards are parts of one campaign");
    }
    check_writable(&arguments.out)?;
    if let Some(path) = &arguments.json {
        if path.is_dir() {
            bail!("cannot write {}: it is a folder", path.display());
        }
        path.parent().filter(|_| !path.exists()).map_or(Ok(()), check_writable)?;
    }
    let progress = Progress::start(arguments.duration());
    let standard = arguments.standard(&progress)?;
    let mut campaign = arguments.campaign(&standard);
    campaign.duration = campaign.duration.map(|all| all.saturating_sub(progress.elapsed()));
    let mut out = stdout();
    let (name, seed) = (printable(&standard.subject.name), campaign.seed);
    let against =
        standard.subject.against.as_ref().map(|it| format!(" against {}", printable(&it.name)));
    let heading =
        format!("fuzzing {name}{} as {}", against.unwrap_or_default(), standard.describe());
    progress.aside(|| writeln!(out, "{heading}; seed {seed}"))?;

    // The corpus is run in the campaign's dialect, also where that was guessed.
    let mut subject = standard.subject.clone();
    if subject.question.is_none() {
        subject.dialect = Some(standard.dialect);
    }
    let mut announced = 0;
    let (mut summary, ending) = campaign.run_watched(&subject, &mut |summary| {
        for finding in summary.findings.iter().take(MOST_ANNOUNCED).skip(announced) {
            progress.note(&report::announcement(finding));
        }
        announced = summary.findings.len();
        progress.show(report::progress(summary));
    });
    drop(progress);

    // Ctrl-C here must not cost the campaign its report.
    let is_measured = arguments.measure_batching && ending.is_ok();
    let alone = is_measured.then(|| unbatched(&campaign).run_watched(&subject, &mut |_| {}).0);
    let fresh = alone.iter().flat_map(|alone| &alone.findings).filter(|it| !it.is_earlier);
    summary.findings.extend(fresh.cloned());
    write!(out, "{}", report::full(&summary, &standard.judge(), arguments.verbose))?;
    let mut json = report::json(&summary, &campaign.store(), ending.is_ok());
    if let Some(alone) = alone.filter(|alone| alone.programs > 0) {
        write!(out, "{}", report::batching(&summary, &alone))?;
        json.insert("unbatched_programs_per_second".to_owned(), report::speed(&alone).into());
    }
    if let Some(path) = &arguments.json {
        report::write_json(path, json)?;
    }
    ending?;
    status(&summary, &standard)
}

fn status(summary: &Summary, standard: &Standard) -> anyhow::Result<Status> {
    let Summary { programs, inconclusive, declined, .. } = summary;
    if !summary.findings.is_empty() {
        return Ok(Status::Disagreed);
    } else if standard.is_miswired {
        bail!("the target fails the smoke case, so its answers say nothing");
    } else if *programs == 0 && *inconclusive > 0 {
        bail!("every program was inconclusive, so nothing was compared");
    } else if *programs == 0 && !summary.slow_batches.is_empty() {
        bail!(
            "no batch finished in time, so nothing was compared; lower --batch or raise --timeout"
        );
    } else if *programs > 0 && !summary.is_conclusive() {
        bail!(
            "too little was compared: the target declined or gave up on {declined} of {} programs; \
             leave out what it lacks with --without",
            programs + declined
        );
    } else if *programs == 0 && summary.runs + summary.skipped > 0 {
        bail!("nothing was compared");
    }
    Ok(Status::Agreed)
}

fn unbatched(campaign: &Campaign) -> Campaign {
    let Range { start, end } = campaign.programs;
    let programs = start..end.min(start.saturating_add(UNBATCHED_SAMPLE));
    let corpus = CorpusUse::Ignored;
    Campaign {
        programs,
        batch: 1,
        duration: None,
        corpus,
        sightings: Vec::new(),
        ..campaign.clone()
    }
}

/// Fails now, and not when the campaign is over, if nothing can be put in `folder`.
fn check_writable(folder: &Path) -> anyhow::Result<()> {
    let existing = folder.ancestors().find(|it| it.exists()).unwrap_or(Path::new("."));
    let probe = tempfile::Builder::new().prefix(".writing-").tempdir_in(existing);
    probe
        .map(drop)
        .map_err(|error| std::io::Error::from(error.kind()))
        .with_context(|| format!("cannot write in {}", folder.display()))
}

fn seed_from_clock() -> u64 {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    now.as_micros() as u64 % 1_000_000_000
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds above 0")
}

fn parse_shard(text: &str) -> Result<Shard, &'static str> {
    let numbers = text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
    match numbers {
        Some((0, of @ 1..)) => Ok(Shard { part: of - 1, of }),
        Some((number @ 1.., of)) if number <= of => Ok(Shard { part: number - 1, of }),
        _ => Err("expected I/N with I from 1 to N, such as 2/4"),
    }
}
