//! Times one implementation on one file, from the start of its process to its exit.

use std::ffi::OsString;
use std::fmt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, bail, ensure};
use scad_conformance::{Outcome, Transcript, cli};

use super::workloads::Workload;

pub const CPP_PEER: &str = "openscad-cpp-evaluator";
/// The peer leaves the viewport to its caller. Without it, it would not print what its preset does.
const CPP_DRIVER: &str = "import sys; from openscad_cpp_evaluator import Evaluator; \
    view = {'$preview': True, '$vpr': [55., 0., 25.], '$vpt': [0.] * 3, '$vpd': 140., '$vpf': 22.5}; \
    Evaluator(echo_fn=print).evaluate(sys.argv[1], view, generate=False)";

/// A command that takes a script as its last word, and echoes to standard output.
pub struct Contender {
    pub name: String,
    words: Vec<OsString>,
}

impl Contender {
    fn new(name: impl Into<String>, program: impl Into<OsString>, arguments: &[&str]) -> Self {
        let words = [program.into()].into_iter().chain(arguments.iter().map(OsString::from));
        Self { name: name.into(), words: words.collect() }
    }

    /// Builds `scad-ref` as `cargo install` would.
    pub fn reference() -> anyhow::Result<Self> {
        let build = crate::cargo()
            .args(["build", "--release", "--package", "scad-reference", "--bin", "scad-ref"])
            .arg("--message-format=json-render-diagnostics")
            .current_dir(crate::root())
            .stderr(Stdio::inherit())
            .output()
            .context("cannot run cargo")?;
        let messages = serde_json::Deserializer::from_slice(&build.stdout).into_iter();
        let program = messages.map_while(Result::ok).find_map(|message: serde_json::Value| {
            message["executable"].as_str().map(str::to_owned)
        });
        Ok(Self::new("scad-ref", program.context("cannot build scad-ref")?, &[]))
    }

    pub fn openscad() -> anyhow::Result<Self> {
        let dialect =
            cli::preset("openscad", None)?.dialect.context("openscad names no version")?;
        let program = std::env::var_os("OPENSCAD").filter(|path| !path.is_empty());
        let program = program.unwrap_or_else(|| "openscad".into());
        Ok(Self::new(format!("OpenSCAD {dialect}"), program, &["--export-format=echo", "-o", "-"]))
    }

    pub fn cpp_evaluator() -> anyhow::Result<Self> {
        Ok(Self::new(CPP_PEER, cli::peer_python(CPP_PEER)?, &["-I", "-c", CPP_DRIVER]))
    }

    /// Runs it once, under the command `wrapper` if that is not empty.
    fn run(
        &self,
        wrapper: &[OsString],
        workload: &Workload,
        size: Option<u64>,
    ) -> anyhow::Result<(Duration, Vec<u8>)> {
        let words = [wrapper, &self.words].concat();
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).args(size.map(|size| format!("-Dsize={size}")));
        command.arg(&workload.path).env("OPENSCADPATH", &workload.library_folder);
        let start = Instant::now();
        let output = command.output().with_context(|| format!("cannot run {}", self.name))?;
        let time = start.elapsed();
        let log = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{} failed on {}:\n{log}", self.name, workload.name);
        Ok((time, output.stdout))
    }

    /// Runs a script that has no end.
    pub fn refusal(&self, script: &Path) -> anyhow::Result<Refusal> {
        ensure!(has_gnu_time(), "measuring a runaway takes GNU time");
        let record = tempfile::NamedTempFile::new()?;
        let mut command = Command::new("time");
        command.args(["--quiet", "--format=%U %S %M", "--output"]).arg(record.path());
        let output = command.args(&self.words).arg(script).output().context("cannot run time")?;
        let printed = String::from_utf8_lossy(&output.stdout);
        let error = printed.lines().find_map(|line| line.strip_prefix("ERROR: "));
        let error = error
            .with_context(|| format!("{} ended with no error: {}", self.name, output.status))?;
        let error = [" calling", " ("]
            .iter()
            .fold(error, |text, end| text.split(end).next().unwrap_or(text));
        let record = std::fs::read_to_string(record.path())?;
        let [user, system, peak] = record.split_whitespace().collect::<Vec<_>>()[..] else {
            bail!("time wrote {record:?}")
        };
        let seconds = user.parse::<f64>()? + system.parse::<f64>()?;
        Ok(Refusal { error: error.to_owned(), seconds, peak_kib: peak.parse()? })
    }

    /// The untimed first run, which also warms the caches.
    fn survey(&self, workload: &Workload, size: Option<u64>) -> anyhow::Result<Measurement> {
        let record = tempfile::NamedTempFile::new()?;
        let mut wrapper = Vec::new();
        if has_gnu_time() {
            wrapper.extend(["time", "--format=%M", "--output"].map(OsString::from));
            wrapper.push(record.path().into());
        }
        let (time, output) = self.run(&wrapper, workload, size)?;
        let Transcript { echoes, warnings, .. } = Transcript::read(&output, Outcome::Completed);
        // A loop of a million turns is refused with a warning, and would look very quick.
        let is_clean = workload.size.is_none() || warnings.is_empty();
        ensure!(is_clean, "{} warns of {} in {}", self.name, warnings[0], workload.name);
        ensure!(!echoes.is_empty(), "{} echoed nothing for {}", self.name, workload.name);
        let peak_kib = std::fs::read_to_string(record.path())?.trim().parse().ok();
        Ok(Measurement { time, peak_kib, echoes })
    }
}

fn has_gnu_time() -> bool {
    Command::new("time").arg("--version").output().is_ok_and(|output| output.status.success())
}

pub struct Refusal {
    pub error: String,
    /// Of CPU time, the kernel's included.
    pub seconds: f64,
    pub peak_kib: u64,
}

pub struct Measurement {
    /// The median wall time.
    pub time: Duration,
    /// The peak resident memory, if GNU time is there to tell it.
    peak_kib: Option<u64>,
    pub echoes: Vec<String>,
}

impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.0} ms, ", self.time.as_secs_f64() * 1000.0)?;
        match self.peak_kib {
            Some(kib) => write!(f, "{} MiB", kib.div_ceil(1024)),
            None => f.write_str("memory not measured"),
        }
    }
}

/// One measurement for each contender and size. They take turns, so that drift falls on all alike.
pub fn in_turn(
    workload: &Workload,
    trials: &[(&Contender, Option<u64>)],
    runs: u32,
) -> anyhow::Result<Vec<Measurement>> {
    let surveys = trials.iter().map(|&(contender, size)| contender.survey(workload, size));
    let mut measured = surveys.collect::<anyhow::Result<Vec<_>>>()?;
    let mut times = vec![Vec::new(); trials.len()];
    for _ in 0..runs {
        for (&(contender, size), times) in trials.iter().zip(&mut times) {
            times.push(contender.run(&[], workload, size)?.0);
        }
    }
    for (measurement, mut times) in measured.iter_mut().zip(times) {
        times.sort();
        measurement.time = times[times.len() / 2];
    }
    Ok(measured)
}
