//! `cargo xtask install-check`: installs both programs as a user would, and tries them elsewhere.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, ensure};
use scad_conformance::cli::{self, Status};

use crate::{cargo, root};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const PROGRAMS: [&str; 2] = ["scad-reference", "scad-conformance"];
const PACKAGES: [&str; 4] = ["scad-reference", "scad-snapshots", "scad-corpus", "scad-conformance"];

/// Install scad-conformance and scad-ref into a temporary folder, and try them in an empty one
#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_enum, default_value = "git")]
    source: Source,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Source {
    /// What `cargo package` makes of the working tree
    Package,
    /// The last commit, through a git URL
    Git,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let scratch = tempfile::tempdir()?;
    match arguments.source {
        Source::Package => install_packages(scratch.path())?,
        Source::Git => {
            let url = format!("file://{}", root().display());
            expect(0, install(scratch.path()).args(["--locked", "--git", &url]).args(PROGRAMS))?;
        }
    }
    try_out(scratch.path())?;
    writeln!(cli::stdout(), "the installed scad-conformance and scad-ref work")?;
    Ok(Status::Agreed)
}

/// An unoptimised build that shares the checkout's compiled dependencies, to be quick.
fn install(scratch: &Path) -> Command {
    let mut command = cargo();
    command.args(["install", "--debug", "--root"]).arg(scratch).current_dir(root());
    command.arg("--target-dir").arg(scratch.join("target"));
    command.env("CARGO_BUILD_BUILD_DIR", root().join("target"));
    command.env("CARGO_PROFILE_DEV_DEBUG", "false");
    command.args(["--config", "profile.dev.package.scad-reference.opt-level=1"]);
    command
}

fn install_packages(scratch: &Path) -> anyhow::Result<()> {
    let mut package = cargo();
    package.args(["package", "--workspace", "--exclude=xtask", "--no-verify", "--allow-dirty"]);
    expect(0, package.arg("--target-dir").arg(scratch).current_dir(root()))?;
    let folder = |name| scratch.join(format!("{name}-{VERSION}"));
    for name in PACKAGES {
        let archive = format!("package/{name}-{VERSION}.crate");
        expect(0, Command::new("tar").args(["-xzf", &archive]).current_dir(scratch))?;
    }
    for program in PROGRAMS {
        let mut install = install(scratch);
        // The packages are in no registry, so they are pointed at each other.
        for name in PACKAGES.into_iter().filter(|&name| name != program) {
            let path = toml::Value::from(folder(name).to_string_lossy().as_ref());
            install.arg("--config").arg(format!("patch.crates-io.{name}.path={path}"));
        }
        expect(0, install.arg("--path").arg(folder(program)))?;
    }
    Ok(())
}

fn try_out(scratch: &Path) -> anyhow::Result<()> {
    let empty = scratch.join("empty");
    std::fs::create_dir(&empty)?;
    let check = |code, program: &str, arguments: &[&str], phrase: &str| {
        let bin = scratch.join("bin");
        let mut command = Command::new(bin.join(program));
        let printed = expect(code, command.args(arguments).current_dir(&empty).env("PATH", &bin))?;
        ensure!(printed.contains(phrase), "{command:?} did not print {phrase:?}:\n{printed}");
        Ok(())
    };
    let suite = "scad-conformance";
    let count = scad_corpus::cases()?.len();
    check(0, suite, &["export", "cases"], &format!("wrote {count} cases"))?;
    check(0, "scad-ref", &["cases/assignment/last-wins/main.scad"], "ECHO: ")?;
    check(0, suite, &["run", "--command", "scad-ref {input}"], "as 2021.01")?;
    let quirk = "default-always-evaluated";
    let planted = format!("scad-ref --dialect 2025.07 --quirk {quirk} {{input}}");
    let arguments = ["run", "--command", &planted, "--html=report.html", "--dialect=2025.07"];
    check(1, suite, &arguments, &format!("Quirk `{quirk}`"))?;
    check(0, suite, &["generate", "--seed", "1"], "echo(")?;
    check(0, suite, &["completions", "bash"], "--known-failures")
}

/// What `command` prints, if it exits with `code`.
fn expect(code: i32, command: &mut Command) -> anyhow::Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    ensure!(output.status.code() == Some(code), "{command:?}: {}\n{printed}", output.status);
    Ok(printed)
}
