//! A correct target that is wrapped in a random misbehaviour never gets exit code 0.
//!
//! This program is both the test and, when it is started with `mock`, the target.
//! `MISBEHAVIOURS=500 cargo test --test misbehaviour` tries more of them.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod mock;
mod plan;

use std::process::{Command, ExitCode};

use plan::{Misbehaviour, Plan, Random};
use rayon::prelude::*;

const COMMANDS: [&str; 4] = ["run", "fuzz", "diff", "reduce"];
const PROTOCOLS: [&str; 2] = ["command", "json-lines"];
const SCRIPTS: [&str; 3] = [
    r#"x = 1; module m(a) echo(a, x = x); m("b") ; for (i = [1 : 3]) echo(i, [i, "5\" disc\n"]);"#,
    r#"echo("a\"\nb", 2); echo("c\"\nWARNING: d", [undef]); echo("\x1b[1m", "\x1b[0m\ne", 0.5);"#,
    r#"echo(1); echo("two"); assert(false, "stop"); echo(3);"#,
];

struct Ran {
    code: Option<i32>,
    runs: u64,
    has_misbehaved: bool,
    text: String,
}

/// Where the target is tried: a command, a protocol, and which of the command's inputs.
#[derive(Clone, Copy, Debug)]
struct Setting(&'static str, &'static str, usize);

fn run(Setting(command, protocol, input): Setting, plan: Option<Plan>) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let state = folder.path().join("state");
    std::fs::create_dir(&state).unwrap();
    std::fs::write(state.join("plan"), serde_json::to_string(&plan).unwrap()).unwrap();
    std::fs::write(folder.path().join("script.scad"), SCRIPTS[input]).unwrap();
    let this = std::env::current_exe().unwrap();
    let words = [this.to_str().unwrap(), "mock", protocol, state.to_str().unwrap(), "{input}"];
    let hangs = plan.is_some_and(|plan| plan.misbehaviour == Misbehaviour::Hang);
    let mut tool = Command::new(env!("CARGO_BIN_EXE_scad-conformance"));
    tool.current_dir(folder.path()).args([command, "--command", &shlex::try_join(words).unwrap()]);
    tool.args(["--protocol", protocol, "--dialect=2025.07", "--jobs=1"]);
    tool.arg(if hangs { "--timeout=2" } else { "--timeout=100" });
    match command {
        "run" => tool.args(["--no-diagnosis", ["let.", "assert", "echo"][input]]),
        "fuzz" => tool.args([
            "--programs=24",
            "--batch=8",
            "--max-findings=1",
            "--seed",
            &input.to_string(),
        ]),
        _ => tool.arg("script.scad"),
    };
    let output = tool.output().unwrap();
    Ran {
        code: output.status.code(),
        runs: state.join("runs").metadata().map_or(0, |runs| runs.len()),
        has_misbehaved: state.join("misbehaved").exists(),
        text: String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
    }
}

/// What went wrong with the misbehaviour that `seed` stands for, if anything.
fn try_misbehaviour(seed: u64, controls: &[(Setting, u64)]) -> Option<String> {
    let mut random = Random::new(seed);
    let (setting, runs) = controls[seed as usize % controls.len()];
    // A plan can come to nothing, as when no two records are left to swap.
    loop {
        let plan = Plan::random(&mut random, runs);
        let ran = run(setting, Some(plan));
        if ran.has_misbehaved {
            let complaint =
                || format!("seed {seed}, {setting:?}, {plan:?}: {:?}\n{}", ran.code, ran.text);
            return (ran.code != Some(1)).then(complaint);
        }
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.first().map(String::as_str) {
        Some("mock") => return mock::main(&arguments[1..]),
        // The test is meant unless a filter or a flag such as `--ignored` says otherwise.
        _ if arguments
            .iter()
            .any(|it| !["-q", "--quiet", "--nocapture"].contains(&it.as_str())) =>
        {
            return ExitCode::SUCCESS;
        }
        _ => {}
    }
    let count = std::env::var("MISBEHAVIOURS").map_or(48, |count| count.parse().unwrap());
    let settings = (0..SCRIPTS.len()).flat_map(|input| {
        PROTOCOLS
            .into_iter()
            .flat_map(move |protocol| COMMANDS.map(|it| Setting(it, protocol, input)))
    });
    let control = |setting| {
        let ran = run(setting, None);
        assert_eq!(ran.code, Some(0), "a correct target fails in {setting:?}:\n{}", ran.text);
        (setting, ran.runs)
    };
    let controls: Vec<_> = Vec::from_iter(settings).into_par_iter().map(control).collect();
    let missed: Vec<_> =
        (0..count).into_par_iter().filter_map(|seed| try_misbehaviour(seed, &controls)).collect();
    missed.iter().for_each(|complaint| println!("{complaint}"));
    println!("misbehaviours: {} passed, {} failed", count - missed.len() as u64, missed.len());
    if missed.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
