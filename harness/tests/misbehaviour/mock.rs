//! The reference as a process, under either protocol, that follows a plan to misbehave.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use scad_reference::{Dialect, EchoExport, Event, FileLoader, Options, Outcome, Severity, Sink};
use serde_json::{Value, json};

use crate::plan::{Misbehaviour, Plan, Random};

/// The messages of a run, and its exit code.
struct Output {
    records: Vec<Vec<u8>>,
    ending: &'static str,
    code: u8,
}

const COMPLETED: (&str, u8) = ("", 0);
const STOPPED: (&str, u8) = ("ERROR: Assertion failed\n", 1);
const REFUSED: (&str, u8) = ("ERROR: Parser error: syntax error\n", 1);

pub fn main(arguments: &[String]) -> ExitCode {
    let [protocol, state, input, defines @ ..] = arguments else { panic!("{arguments:?}") };
    let state = Path::new(state);
    if protocol == "command" {
        let defines = defines.iter().skip(1).step_by(2).cloned().collect();
        let folders = std::env::var_os("OPENSCADPATH");
        let folders = folders.iter().flat_map(std::env::split_paths).collect();
        let (bytes, code) = answer(state, Path::new(input), defines, folders);
        std::io::stdout().write_all(&bytes).unwrap();
        return code.into();
    }
    for line in std::io::stdin().lines() {
        let request: Value = line.unwrap().parse().unwrap();
        let [input, output] =
            ["input", "output"].map(|key| Path::new(request[key].as_str().unwrap()));
        let defines = serde_json::from_value(request["defines"].clone()).unwrap();
        let folders = serde_json::from_value(request["library_path"].clone()).unwrap();
        let (bytes, code) = answer(state, input, defines, folders);
        std::fs::write(output, bytes).unwrap();
        println!("{}", json!({"id": request["id"], "exit_code": code}));
    }
    ExitCode::SUCCESS
}

fn answer(
    state: &Path,
    input: &Path,
    defines: Vec<String>,
    folders: Vec<PathBuf>,
) -> (Vec<u8>, u8) {
    let mut runs =
        std::fs::File::options().append(true).create(true).open(state.join("runs")).unwrap();
    runs.write_all(b".").unwrap();
    let run = runs.stream_position().unwrap() - 1;
    let plan: Option<Plan> =
        serde_json::from_slice(&std::fs::read(state.join("plan")).unwrap()).unwrap();
    let mark = state.join("misbehaved");
    let mut output = evaluate(input, defines, folders);
    if let Some(plan) = plan.filter(|it| run >= it.from_run && (it.is_lasting || !mark.exists()))
        && output.allows(plan.misbehaviour)
    {
        std::fs::write(mark, "").unwrap();
        output.misbehave(plan);
    }
    let lines = output.records.iter().flat_map(|record| [b"ECHO: ", &record[..], b"\n"].concat());
    (lines.chain(output.ending.bytes()).collect(), output.code)
}

fn evaluate(input: &Path, defines: Vec<String>, folders: Vec<PathBuf>) -> Output {
    let mut options = Options::new(Dialect::V2025_07);
    (options.defines, options.library_path) = (defines, folders);
    let mut events = Vec::<Event>::new();
    let (ending, code) =
        match scad_reference::evaluate(input, &FileLoader, &options, &mut events).outcome {
            Outcome::Completed => COMPLETED,
            Outcome::Stopped => STOPPED,
            Outcome::Refused(_) => REFUSED,
            _ => ("ERROR: Limit reached\n", 1),
        };
    let record = |event| {
        let mut export = EchoExport::default();
        export.emit(event);
        let line = export.into_bytes();
        line["ECHO: ".len()..line.len() - 1].to_vec()
    };
    let records =
        events.into_iter().filter(|it| it.severity == Severity::Echo).map(record).collect();
    Output { records, ending, code }
}

impl Output {
    fn allows(&self, misbehaviour: Misbehaviour) -> bool {
        match misbehaviour {
            Misbehaviour::DropRecord | Misbehaviour::AlterRecord => !self.records.is_empty(),
            Misbehaviour::AlterByte => self.records.iter().any(|record| !record.is_empty()),
            Misbehaviour::SwapRecords => self.records.windows(2).any(|pair| pair[0] != pair[1]),
            _ => true,
        }
    }

    fn misbehave(&mut self, plan: Plan) {
        let mut random = Random::new(plan.seed);
        let records = &mut self.records;
        let mut pick = |fits: &dyn Fn(usize) -> bool, count: usize| {
            random.pick(&Vec::from_iter((0..count).filter(|&at| fits(at))))
        };
        match plan.misbehaviour {
            Misbehaviour::DropRecord => drop(records.remove(pick(&|_| true, records.len()))),
            Misbehaviour::AddRecord => {
                records.insert(pick(&|_| true, records.len() + 1), b"7".into())
            }
            Misbehaviour::SwapRecords => {
                let at = pick(&|at| records[at] != records[at + 1], records.len() - 1);
                records.swap(at, at + 1);
            }
            Misbehaviour::AlterRecord => {
                let at = pick(&|_| true, records.len());
                records[at].extend(b", 1");
            }
            Misbehaviour::AlterByte => {
                let at = pick(&|at| !records[at].is_empty(), records.len());
                let place = pick(&|_| true, records[at].len());
                let others =
                    b"07x\" ,\n\x1b\xff".iter().filter(|&&byte| byte != records[at][place]);
                records[at][place] = random.pick(&Vec::from_iter(others.copied()));
            }
            Misbehaviour::ChangeEnding => {
                let others =
                    [COMPLETED, STOPPED, REFUSED].into_iter().filter(|it| it.0 != self.ending);
                (self.ending, self.code) = random.pick(&Vec::from_iter(others));
            }
            Misbehaviour::DieOfSignal => std::process::abort(),
            Misbehaviour::DieSilently => std::process::exit(3),
            Misbehaviour::DieInRuntime => {
                self.ending = "Error: internal\n    at run (/scad.js:1:2)\n";
                self.code = random.pick(&[0, 1]);
            }
            Misbehaviour::Hang => std::thread::sleep(std::time::Duration::MAX),
            Misbehaviour::Flood => {
                let lines = "ECHO: 1\n".repeat(1 << 16);
                while std::io::stdout().write_all(lines.as_bytes()).is_ok() {}
            }
        }
    }
}
