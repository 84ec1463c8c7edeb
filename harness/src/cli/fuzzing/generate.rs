//! `generate`, and the options that `fuzz` shares with it.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, bail};

use super::standard::QuirkArgs;
use crate::cli::{Status, stdout};
use crate::generate::{Feature, Generator, Mode};
use crate::target::write_program;
use crate::{Dialect, Program};

const EXAMPLES: &str = "\
Examples:
  scad-conformance generate --seed 7 | scad-ref -
  scad-conformance generate --seed 7 --index 1234 --out one   as a campaign ran it, with libraries
  scad-conformance generate --features                        what --without takes";

/// Print one generated program
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct GenerateArgs {
    /// The campaign that the program is from
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Its number in that campaign
    #[arg(long, value_name = "N", default_value_t = 0)]
    index: u64,

    /// The dialect whose syntax it is in
    #[arg(long, default_value_t)]
    dialect: Dialect,

    /// Write it to a new folder. Without this it has no libraries and no defines
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Make it as a campaign does for a parser, resolver, language server or transformer
    #[arg(long)]
    for_tools: bool,

    /// Make it as a campaign with --tree does
    #[arg(long)]
    tree: bool,

    /// List the features that can be left out
    #[arg(long)]
    features: bool,

    #[command(flatten)]
    programs: ProgramArgs,

    #[command(flatten)]
    quirks: QuirkArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Programs")]
pub(super) struct ProgramArgs {
    /// Make programs of one mode only [default: a mix]
    #[arg(long, long_help = mode_help())]
    mode: Option<Mode>,

    /// Leave a feature out; `scad-conformance generate --features` lists them
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    without: Vec<Feature>,
}

fn mode_help() -> String {
    let ids: Vec<_> = Mode::ALL.iter().map(|mode| mode.id()).collect();
    format!("Make programs of one mode only: {} [default: a mix]", ids.join(", "))
}

impl ProgramArgs {
    pub fn applied_to(&self, generator: Generator) -> Generator {
        let generator = self.mode.into_iter().fold(generator, Generator::only);
        self.without.iter().copied().fold(generator, Generator::without)
    }
}

pub(super) fn run(arguments: &GenerateArgs) -> anyhow::Result<Status> {
    let mut out = stdout();
    if arguments.features {
        for feature in Feature::ALL {
            writeln!(out, "{feature:21} {}", feature.summary())?;
        }
        return Ok(Status::Agreed);
    }
    let quirks = arguments.quirks.applied_to(arguments.dialect.quirks())?;
    let generator = Generator::new(arguments.dialect).with_quirks(quirks);
    let generator = arguments.programs.applied_to(generator);
    let generator = if arguments.for_tools { generator.for_tools() } else { generator };
    let generator = if arguments.tree { generator.with_trees() } else { generator };
    let Some(folder) = &arguments.out else {
        let one_file = [Feature::Use, Feature::Include, Feature::Defines];
        let generator = one_file.into_iter().fold(generator, Generator::without);
        out.write_all(
            &generator.draft(arguments.seed, arguments.index).program.files[Program::MAIN],
        )?;
        return Ok(Status::Agreed);
    };
    let program = generator.draft(arguments.seed, arguments.index).program;
    if let Some(taken) = program.files.keys().map(|it| folder.join(it)).find(|it| it.exists()) {
        bail!("{} exists already; choose another folder", taken.display());
    }
    write_program(&program, folder)
        .with_context(|| format!("cannot write {}", folder.display()))?;
    // The command that runs it, since the defines and the library path are in no file.
    let in_folder = |path: &str| folder.join(path).to_string_lossy().into_owned();
    let mut words = Vec::new();
    for library_folder in &program.library_path {
        words.extend(["env".to_owned(), format!("OPENSCADPATH={}", in_folder(library_folder))]);
    }
    words.extend(["scad-ref", "--dialect", arguments.dialect.id()].map(String::from));
    words.extend(program.defines.iter().flat_map(|define| ["-D".to_owned(), define.clone()]));
    words.push(in_folder(Program::MAIN));
    writeln!(out, "{}", crate::printable(shlex::try_join(words.iter().map(String::as_str))?))?;
    Ok(Status::Agreed)
}
