//! `cargo xtask portability`: the command's verdicts against what the two real releases do.

mod exports;
mod meshes;
mod models;
mod releases;

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use rayon::prelude::*;
use scad_conformance::cli::{self, Status};
use scad_conformance::generate::{self, Generator};
use scad_conformance::portability::{Assessment, Compared, Mode, Model, Verdict};
use scad_conformance::{Dialect, Program, printable};
use scad_reference::FileLoader;

use crate::outside::sets;
use releases::Releases;

/// Count the false alarms and misses of `portability` against 2021.01 and 2025.07.18
#[derive(clap::Args)]
pub struct Arguments {
    /// Only the models whose names contain one of these, such as `MCAD/` or `model/`
    filters: Vec<String>,
    /// How many generated models, and how many of the fuzzer's programs
    #[arg(long, default_value_t = 200)]
    generated: u64,
    /// Compare the meshes of every Nth model too, besides those where only a mesh can tell
    #[arg(long, value_name = "N", default_value_t = 4)]
    meshes: usize,
    /// How many seconds a release gets for one export
    #[arg(long, default_value_t = 30)]
    timeout: u64,
}

/// In a model whose meshes are compared.
const MOST_SHAPES: usize = 12;

struct Sample {
    name: String,
    set: &'static str,
    main: PathBuf,
    defines: Vec<String>,
    library_path: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Standing {
    Same,
    Differs,
    FalseAlarm,
    Miss,
    /// The releases differ only where a note says so: by chance, or in facets that depend on geometry.
    Noted,
    NotCompared,
    /// A release crashed or took too long.
    Unknown,
}

const COLUMNS: [(Standing, &str); 7] = [
    (Standing::Same, "Same, rightly"),
    (Standing::Differs, "Differs, rightly"),
    (Standing::FalseAlarm, "False alarms"),
    (Standing::Miss, "Misses"),
    (Standing::Noted, "Differs as noted"),
    (Standing::NotCompared, "Exit 2"),
    (Standing::Unknown, "No answer from a release"),
];

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let releases = Releases::find(arguments.timeout)?;
    let mut samples = samples(arguments.generated, &crate::root().join("target/portability"))?;
    let filters = &arguments.filters;
    samples
        .retain(|it| filters.is_empty() || filters.iter().any(|filter| it.name.contains(filter)));
    ensure!(!samples.is_empty(), "no model's name contains any of {filters:?}");
    let trials = samples.par_iter().enumerate().with_max_len(1).map(|(index, sample)| {
        try_sample(sample, &releases, arguments.meshes > 0 && index % arguments.meshes == 0)
    });
    let trials = trials.collect::<anyhow::Result<Vec<_>>>()?;
    let mut out = cli::stdout();
    for (column, title) in ["Exports", "Meshes"].into_iter().enumerate() {
        writeln!(out, "\n| {title} | Models | {} |", COLUMNS.map(|(_, title)| title).join(" | "))?;
        writeln!(out, "|---|{}", "--:|".repeat(1 + COLUMNS.len()))?;
        let all: Vec<_> = samples.iter().zip(&trials).collect();
        for set in all.chunk_by(|(one, _), (other, _)| one.set == other.set) {
            let standings: Vec<_> = set.iter().filter_map(|(_, trial)| trial[column]).collect();
            let count = |wanted| standings.iter().filter(|it| **it == wanted).count().to_string();
            let counts = COLUMNS.map(|(standing, _)| count(standing)).join(" | ");
            writeln!(out, "| {} | {} | {counts} |", set[0].0.set, standings.len())?;
        }
    }
    let is_wrong = |it: &Standing| matches!(it, Standing::FalseAlarm | Standing::Miss);
    Ok(if trials.iter().flatten().flatten().any(is_wrong) {
        Status::Disagreed
    } else {
        Status::Agreed
    })
}

/// The generated ones are written to `folder`.
fn samples(generated: u64, folder: &Path) -> anyhow::Result<Vec<Sample>> {
    let outside = sets::scripts()?.into_iter().map(|script| Sample {
        name: script.id,
        set: script.set.title(),
        main: script.source.path,
        defines: Vec::new(),
        library_path: script.source.library_path,
    });
    let mut samples: Vec<_> = outside.collect();
    let fuzzer = Generator::new(Dialect::V2021_01).only(generate::Mode::Scoping);
    for (kind, set) in [("model", "Generated models"), ("program", "The fuzzer's programs")] {
        for seed in 0..generated {
            let name = format!("{kind}/{seed:03}");
            let program = if kind == "model" { models::model(seed) } else { fuzzer.program(seed) };
            let folder = folder.join(&name);
            for (path, contents) in &program.files {
                let path = folder.join(path);
                std::fs::create_dir_all(path.parent().unwrap_or(&folder))?;
                std::fs::write(path, contents)?;
            }
            let library_path = program.library_path.iter().map(|it| folder.join(it)).collect();
            let (main, defines) = (folder.join(Program::MAIN), program.defines);
            samples.push(Sample { name, set, main, defines, library_path });
        }
    }
    Ok(samples)
}

/// How the verdict stands against the exports, and against the meshes if they were made.
fn try_sample(
    sample: &Sample,
    releases: &Releases,
    wants_meshes: bool,
) -> anyhow::Result<[Option<Standing>; 2]> {
    let (defines, library_path) = (sample.defines.clone(), sample.library_path.clone());
    let assessment =
        Model { defines, library_path, ..Model::new(&sample.main, &FileLoader) }.assess()?;
    if assessment.verdict == Verdict::NotCompared {
        return Ok([Some(Standing::NotCompared), None]);
    }
    // An export shows the preview. It cannot show how the same node is cut into facets.
    let in_exports = |id: &str| {
        !matches!(id, "extrusion-splits-edges" | "sweep-steps-rounded" | "corner-steps-rounded")
    };
    let claim = claims(&assessment, Mode::Export, &|id, _| in_exports(id));
    let (exports, folder) =
        (releases.export(sample, "csg")?, sample.main.parent().unwrap_or(&sample.main));
    let truth = exports.as_ref().and_then(|both| exports::difference(both, folder));
    let of_exports = standing(sample, &assessment, claim, truth, "exports")?;

    let needs_meshes = assessment.differences.iter().any(|it| !in_exports(&it.id));
    // 2021.01 takes minutes over a large model.
    let is_small = |run: &Compared| (1..=MOST_SHAPES).contains(&run.from.shapes.max(run.to.shapes));
    // The WebAssembly build has no fonts.
    let has_text = exports.iter().flatten().any(|export| export.file.contains("text("));
    if has_text || !(assessment.runs.iter().all(is_small) && (wants_meshes || needs_meshes)) {
        return Ok([Some(of_exports), None]);
    }
    let claim = claims(&assessment, Mode::Preview, &|_, shows_in| shows_in != "echo");
    let truth = releases.export(sample, "stl")?.and_then(|both| meshes::difference(&both));
    Ok([Some(of_exports), Some(standing(sample, &assessment, claim, truth, "meshes")?)])
}

/// Whether a difference is claimed outside the mode `ignored`, of a cause and effect that `counts`.
fn claims(assessment: &Assessment, ignored: Mode, counts: &dyn Fn(&str, &str) -> bool) -> bool {
    assessment.differences.iter().any(|finding| {
        let mut effects =
            finding.effects.iter().filter(|it| it.settings.iter().any(|it| it.mode != ignored));
        finding.effects.is_empty() || effects.any(|effect| counts(&finding.id, effect.kind))
    })
}

/// `truth` is `None` if it is not known, and otherwise holds how the releases differ, if they do.
fn standing(
    sample: &Sample,
    assessment: &Assessment,
    claims_difference: bool,
    truth: Option<Option<String>>,
    evidence: &str,
) -> anyhow::Result<Standing> {
    let mut kinds = assessment.notes.iter().map(|note| note.kind);
    let is_noted = kinds.any(|kind| kind == "random" || kind == "facets" && evidence == "meshes");
    let (standing, detail) = match (claims_difference, truth) {
        (_, None) => return Ok(Standing::Unknown),
        (false, Some(None)) => return Ok(Standing::Same),
        (true, Some(Some(_))) => return Ok(Standing::Differs),
        (false, Some(Some(_))) if is_noted => return Ok(Standing::Noted),
        (false, Some(Some(difference))) => (Standing::Miss, difference),
        (true, Some(None)) => {
            let ids: Vec<_> = assessment.differences.iter().map(|it| it.id.as_str()).collect();
            (Standing::FalseAlarm, ids.join(", "))
        }
    };
    let detail: String = detail.chars().take(400).collect();
    writeln!(
        cli::stdout(),
        "{}",
        printable(format!("{standing:?} in the {evidence} of {}: {detail}", sample.name))
    )?;
    Ok(standing)
}
