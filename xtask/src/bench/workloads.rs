//! What is timed: the programs in `benches/`, and a batch of generated ones.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use scad_conformance::generate::{Feature, Generator, Mode};
use scad_conformance::{Compared, Dialect, Outcome, Program, Subject, Verdict, cli, compare};

use super::measure::CPP_PEER;

const BATCH_PROGRAMS: u64 = 1000;

pub struct Workload {
    pub name: String,
    pub path: PathBuf,
    /// Its `OPENSCADPATH`.
    pub library_folder: PathBuf,
    /// The value of its `size`, which says how much work it does.
    pub size: Option<u64>,
    /// Those in `benches/scaling/` only show how our own time grows.
    pub is_for_peers: bool,
}

/// The workloads with the names that are wanted. The generated one is written to `scratch`.
pub fn chosen(is_wanted: impl Fn(&str) -> bool, scratch: &Path) -> anyhow::Result<Vec<Workload>> {
    let library_folder = crate::outside::install::bosl2_parent()?;
    let mut workloads = Vec::new();
    for (folder, is_for_peers) in [("benches", true), ("benches/scaling", false)] {
        for (name, path) in scripts_in(folder)? {
            let size = size_in(&std::fs::read_to_string(&path)?)
                .with_context(|| format!("{} has no line `size = N;`", path.display()))?;
            let library_folder = library_folder.clone();
            workloads.push(Workload { name, path, library_folder, size: Some(size), is_for_peers });
        }
    }
    workloads.retain(|workload| is_wanted(&workload.name));
    if is_wanted("generated") {
        let (name, path) = ("generated".to_owned(), scratch.join("generated.scad"));
        std::fs::write(&path, generated_batch()?)?;
        workloads.push(Workload { name, path, library_folder, size: None, is_for_peers: true });
    }
    Ok(workloads)
}

/// The names and paths of the scripts in a folder of the checkout, in order.
pub fn scripts_in(folder: &'static str) -> anyhow::Result<Vec<(String, PathBuf)>> {
    let entries = crate::root().join(folder).read_dir().context(folder)?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<anyhow::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "scad"));
    paths.sort();
    let name = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    Ok(paths.into_iter().map(|path| (name(&path), path)).collect())
}

fn size_in(source: &str) -> Option<u64> {
    source.lines().find_map(|line| line.strip_prefix("size = ")?.strip_suffix(';')?.parse().ok())
}

/// Scoping programs, each made the body of a module so that one file holds them all.
///
/// Only those are taken on which both dialects and the C++ peer agree, so that all do the same work.
fn generated_batch() -> anyhow::Result<Vec<u8>> {
    use Feature::{DeepRecursion, Defines, Include, LibraryPath, Modifiers, OddLibraries, Use};

    // These reach beyond one module.
    let left_out = [Use, Include, OddLibraries, LibraryPath, Defines, Modifiers, DeepRecursion];
    let generator = Generator::new(Dialect::V2021_01).only(Mode::Scoping);
    let generator = left_out.into_iter().fold(generator, Generator::without);
    let mut others = vec![Subject::reference(Dialect::V2025_07)];
    others.extend(cli::preset(CPP_PEER, None).ok());
    let (mut batch, mut taken) = (Vec::new(), 0);
    for seed in 0..BATCH_PROGRAMS * 100 {
        let body = generator.program(seed).files.remove(Program::MAIN).unwrap_or_default();
        let (head, tail) = (format!("module p{seed}() {{\n"), format!("}}\np{seed}();\n"));
        let wrapped = [head.as_bytes(), &body, tail.as_bytes()].concat();
        let program = Program::new(wrapped.clone());
        let expected = Subject::reference(Dialect::V2021_01).run(&program)?.transcript;
        let mut is_fit = expected.outcome == Outcome::Completed;
        for other in &others {
            is_fit = is_fit
                && compare(&expected, &other.run(&program)?.transcript, Compared::Echoes)
                    == Verdict::Pass;
        }
        if is_fit {
            batch.extend(wrapped);
            taken += 1;
        }
        if taken == BATCH_PROGRAMS {
            return Ok(batch);
        }
    }
    bail!("only {taken} generated programs give the same output everywhere")
}
