//! `scad-ref`: the reference evaluator on the command line.

mod console;
mod explain;
mod run;
mod scopes;
mod settings;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use scad_reference::{Dialect, Quirk};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The evaluator would grow the stack by itself, but gives each part back as soon as it has left it.
/// A deep recursion in a loop would then pay for the pages at every turn.
const STACK_BYTES: usize = 128 << 20;

const EXAMPLES: &str = "\
Examples:
  scad-ref model.scad
  scad-ref --dialect 2025.07 -D size=3 -o model.echo model.scad
  echo 'x = 1; x = 2; echo(x);' | scad-ref --quirk reassignment-is-error -
  scad-ref --render -p model.json -P large -o model.csg model.scad
  scad-ref explain --line parts.scad:12 model.scad
  scad-ref scopes --file model.scad model.scad

Exit status: 0 if the script ran to its end, 1 if it did not, 2 for bad usage.";

/// Runs an OpenSCAD script as a chosen release does, and prints upstream's echo or CSG export.
#[derive(Parser)]
#[command(name = "scad-ref", version, after_help = EXAMPLES)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: run::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// Lists the quirks, one a line: id, rule, the dialects that have it, and what it does
    Quirks,
    /// Shows, without running the script, its scopes and what each name can refer to
    Scopes(scopes::Arguments),
    /// Runs the script, and shows for each name read its value, its binding and the rule that chose it
    Explain(explain::Arguments),
    /// Prints a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let result = match cli.command {
        None => stacker::grow(STACK_BYTES, || run::run(&cli.run)),
        Some(Command::Scopes(arguments)) => scopes::run(&arguments),
        Some(Command::Explain(arguments)) => explain::run(&arguments),
        Some(Command::Quirks) => list_quirks(),
        Some(Command::Completions { shell }) => print_completions(shell),
    };
    result.unwrap_or_else(|error| {
        if error
            .downcast_ref::<io::Error>()
            .is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
        {
            return ExitCode::FAILURE;
        }
        console::complain(&format!("error: {error:#}"));
        ExitCode::from(2)
    })
}

fn list_quirks() -> anyhow::Result<ExitCode> {
    let mut out = io::BufWriter::new(io::stdout());
    for quirk in Quirk::all() {
        let dialects = Dialect::ALL.iter().filter(|dialect| dialect.quirks().has(quirk));
        let dialects = dialects.map(|dialect| dialect.id()).collect::<Vec<_>>().join(",");
        let dialects = if dialects.is_empty() { "-" } else { &dialects };
        writeln!(out, "{quirk:<40} {:<32} {dialects:<9} {}", quirk.rule(), quirk.summary())?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn print_completions(shell: clap_complete::Shell) -> anyhow::Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "scad-ref", &mut script);
    io::stdout().write_all(&script)?;
    Ok(ExitCode::SUCCESS)
}
