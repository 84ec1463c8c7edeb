//! How soon the scripts in `benches/runaway/` are refused.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Context;
use scad_conformance::cli;

use super::measure::{Contender, Refusal};
use super::workloads::scripts_in;
use super::{print_heading, print_row};

const MOST_SECONDS: f64 = 5.0;
const MOST_KIB: u64 = 4 << 20;

/// The names and paths of those that are wanted.
pub fn chosen(is_wanted: impl Fn(&str) -> bool) -> anyhow::Result<Vec<(String, PathBuf)>> {
    let mut scripts = scripts_in("benches/runaway")?;
    scripts.retain(|(name, _)| is_wanted(&format!("runaway/{name}")));
    Ok(scripts)
}

/// Returns whether all were refused within the bounds.
pub fn table(ours: &Contender, scripts: Vec<(String, PathBuf)>) -> anyhow::Result<bool> {
    writeln!(cli::stdout())?;
    print_heading(&["Runaway", "Ends with", "CPU time", "Memory"].map(String::from))?;
    let mut all_within = true;
    for (name, path) in scripts {
        let Refusal { error, seconds, peak_kib } = ours.refusal(&path).context(name.clone())?;
        let is_within = seconds <= MOST_SECONDS && peak_kib <= MOST_KIB;
        all_within &= is_within;
        let error = if is_within { error } else { format!("{error}, TOO LATE") };
        print_row(&[
            name,
            error,
            format!("{seconds:.1} s"),
            format!("{} MiB", peak_kib.div_ceil(1024)),
        ])?;
    }
    Ok(all_within)
}
