//! The command line.
//!
//! Exit codes: 0 if all agree, 1 on a disagreement, 2 if the run could not be made.

mod differential;
mod export;
mod fuzzing;
mod peers;
mod portability;
mod run;
mod target_args;
mod targets_file;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use differential::Differential;
pub use run::RunArgs;
pub use target_args::{TargetArgs, preset};

use crate::{printable, process};

const EXAMPLES: &str = "\
Examples:
  scad-conformance run --command 'my-scad {input}'    what does my implementation do differently?
  scad-conformance fuzz --command 'my-scad {input}'   what else, that the corpus has no case for?
  scad-conformance replay findings                    which of those are fixed now?
  scad-conformance run --kind lsp --command my-server a parser, resolver, server or transformer
  scad-conformance portability model.scad             will my model change in a newer OpenSCAD?
  scad-conformance diff --target openscad model.scad  one file, beside the reference
  scad-conformance export cases                       the corpus as plain files

Exit code: 0 if all agree, 1 on a disagreement, 2 if the run could not be made.";

/// Conformance suite and differential fuzzer for OpenSCAD implementations.
#[derive(Parser)]
#[command(name = "scad-conformance", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(Box<RunArgs>),
    #[command(flatten)]
    Fuzzing(Box<fuzzing::Command>),
    Export(export::ExportArgs),
    Portability(portability::PortabilityArgs),
    Peers(peers::PeersArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(scad-conformance completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// What a command that could be carried out has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Exit code 0.
    Agreed,
    /// Exit code 1.
    Disagreed,
}

/// Runs the command line `arguments`, of which the first is the program's name.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let command = Cli::parse_from(arguments).command;
    carry_out(|| match command {
        Command::Run(arguments) => arguments.run(),
        Command::Export(arguments) => export::run(&arguments),
        Command::Portability(arguments) => portability::run(&arguments),
        Command::Fuzzing(command) => command.run(),
        Command::Peers(arguments) => peers::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "scad-conformance", &mut script);
            stdout().write_all(&script)?;
            Ok(Status::Agreed)
        }
    })
}

/// Runs a command so that Ctrl-C leaves no child behind, and turns its result into an exit code.
pub fn carry_out(command: impl FnOnce() -> anyhow::Result<Status>) -> ExitCode {
    process::stop_on_signal();
    ExitCode::from(match command() {
        _ if process::is_interrupted() => process::INTERRUPTED_EXIT_CODE,
        Ok(Status::Agreed) => 0,
        Ok(Status::Disagreed) => 1,
        Err(error) => {
            let style = anstyle::AnsiColor::Red.on_default().bold();
            let message = printable(format!("{error:#}"));
            let _ = writeln!(anstream::stderr(), "{style}error:{style:#} {}", message.trim_end());
            2
        }
    })
}

/// The Python that has the peer `name` installed, for running it without its adapter.
pub fn peer_python(name: &str) -> anyhow::Result<std::path::PathBuf> {
    use crate::target::presets::{PEERS, peers_folder};
    preset(name, None)?;
    let python =
        PEERS.iter().find(|peer| peer.name == name).map(|peer| peer.python(&peers_folder()));
    python.ok_or_else(|| anyhow::anyhow!("{name} is not a peer"))
}

/// Standard output, coloured only where that is wanted. A closed pipe does not change the verdict.
pub fn stdout() -> impl Write {
    IgnoreClosedPipe(anstream::stdout())
}

struct IgnoreClosedPipe<W>(W);

impl<W: Write> Write for IgnoreClosedPipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush())
    }
}

fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
