//! The commands `fuzz`, `replay`, `generate`, `diff` and `reduce`.

mod campaign;
mod diff;
mod gather;
mod generate;
mod progress;
mod reduce;
mod replay;
mod report;
mod standard;

use super::Status;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Fuzz(Box<campaign::FuzzArgs>),
    Replay(Box<replay::ReplayArgs>),
    Generate(generate::GenerateArgs),
    Diff(Box<diff::DiffArgs>),
    Reduce(Box<reduce::ReduceArgs>),
}

impl Command {
    pub fn run(&self) -> anyhow::Result<Status> {
        match self {
            Self::Fuzz(arguments) => campaign::run(arguments),
            Self::Replay(arguments) => replay::run(arguments),
            Self::Generate(arguments) => generate::run(arguments),
            Self::Diff(arguments) => diff::run(arguments),
            Self::Reduce(arguments) => reduce::run(arguments),
        }
    }
}
