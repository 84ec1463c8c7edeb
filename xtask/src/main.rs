//! Chores for maintainers. What users need too is in `scad-conformance`, and is only forwarded.

mod audit;
mod bench;
mod docs;
mod fuzz_seeds;
mod install_check;
mod mutants;
mod outside;
mod portability;
mod record;
mod sources;
mod theorem;

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::Context;
use clap::Parser;
use scad_conformance::cli::{self, Status};

/// Chores for maintainers of the OpenSCAD conformance suite.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the corpus; with no target, on the reference and on the openscad on PATH if there is one
    Conformance(Box<cli::RunArgs>),
    /// Run `scad-conformance fuzz`, in an optimised build
    Fuzz(Forwarded),
    /// Write seeds for the cargo-fuzz targets, made from the corpus, to fuzz/corpus
    FuzzSeeds,
    Record(record::Arguments),
    Docs(docs::Arguments),
    Survey(docs::survey::Arguments),
    Audit(audit::Arguments),
    Portability(portability::Arguments),
    Theorem(theorem::Arguments),
    /// Install the pinned implementations under target/peers
    Peers(Forwarded),
    /// Diff the reference against the real releases on other people's code
    Outside(outside::Arguments),
    /// Time the reference beside its peers
    Bench(bench::Arguments),
    Mutants(mutants::Arguments),
    InstallCheck(install_check::Arguments),
    /// Run everything that CI runs
    Ci(Forwarded),
}

/// Arguments that another command parses, `--help` among them.
#[derive(clap::Args)]
#[command(disable_help_flag = true)]
struct Forwarded {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

fn main() -> ExitCode {
    match Task::parse() {
        Task::Conformance(arguments) => cli::carry_out(|| arguments.run_or_check_installed()),
        Task::Fuzz(Forwarded { arguments }) => hand_over(
            cargo()
                .args(["run", "--release", "--package", "scad-conformance", "--manifest-path"])
                .arg(root().join("Cargo.toml"))
                .args(["--", "fuzz"])
                .args(arguments),
        ),
        Task::FuzzSeeds => cli::carry_out(fuzz_seeds::run),
        Task::Record(arguments) => cli::carry_out(|| record::run(&arguments)),
        Task::Survey(arguments) => cli::carry_out(|| docs::survey::run(&arguments)),
        Task::Audit(arguments) => cli::carry_out(|| audit::run(&arguments)),
        Task::Portability(arguments) => cli::carry_out(|| portability::run(&arguments)),
        Task::Theorem(arguments) => cli::carry_out(|| theorem::run(&arguments)),
        Task::Docs(arguments) => cli::carry_out(|| docs::run(&arguments)),
        Task::Peers(Forwarded { arguments }) => {
            cli::main(["scad-conformance".into(), "peers".into()].into_iter().chain(arguments))
        }
        Task::Outside(arguments) => cli::carry_out(|| outside::run(&arguments)),
        Task::Bench(arguments) => cli::carry_out(|| bench::run(&arguments)),
        Task::Mutants(arguments) => cli::carry_out(|| mutants::run(&arguments)),
        Task::InstallCheck(arguments) => cli::carry_out(|| install_check::run(&arguments)),
        Task::Ci(Forwarded { arguments }) => {
            hand_over(Command::new(root().join(".ci/run")).current_dir(root()).args(arguments))
        }
    }
}

/// The root of the checkout.
fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// Lets `command` take this process's place, so that signals and the exit code are its own.
fn hand_over(command: &mut Command) -> ExitCode {
    #[cfg(unix)]
    let status: std::io::Result<std::process::ExitStatus> =
        Err(std::os::unix::process::CommandExt::exec(command));
    #[cfg(not(unix))]
    let status = command.status();
    cli::carry_out(|| {
        let program = command.get_program().to_string_lossy();
        let status = status.with_context(|| format!("cannot run {program}"))?;
        Ok(if status.success() { Status::Agreed } else { Status::Disagreed })
    })
}
