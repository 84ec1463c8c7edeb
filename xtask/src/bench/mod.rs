//! `cargo xtask bench`: whole processes side by side, as Markdown. See `docs/performance.md`.

mod measure;
mod runaway;
mod workloads;

use std::io::Write;

use anyhow::ensure;
use scad_conformance::cli::{self, Status};

use measure::{Contender, Measurement};
use workloads::Workload;

#[derive(clap::Args)]
pub struct Arguments {
    /// Run only the workloads whose names contain one of these
    filters: Vec<String>,
    /// How many timed runs each figure is the median of
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let Arguments { filters, runs } = arguments;
    let scratch = tempfile::tempdir()?;
    let is_wanted = |name: &str| filters.is_empty() || filters.iter().any(|f| name.contains(f));
    let workloads = workloads::chosen(is_wanted, scratch.path())?;
    let runaways = runaway::chosen(is_wanted)?;
    ensure!(workloads.len() + runaways.len() > 0, "no workload's name contains any of {filters:?}");

    let mut peers = Vec::new();
    for peer in [Contender::openscad(), Contender::cpp_evaluator()] {
        match peer {
            Ok(peer) => peers.push(peer),
            Err(error) => writeln!(cli::stdout(), "Skipped: {error}.\n")?,
        }
    }
    let ours = Contender::reference()?;
    let mut is_well = true;
    if !workloads.is_empty() {
        is_well &= side_by_side(&ours, &peers, &workloads, *runs)?;
        scaling(&ours, &workloads, *runs)?;
    }
    if !runaways.is_empty() {
        is_well &= runaway::table(&ours, runaways)?;
    }
    Ok(if is_well { Status::Agreed } else { Status::Disagreed })
}

/// A peer that printed something else did other work, and so gets no figure.
fn side_by_side(
    ours: &Contender,
    peers: &[Contender],
    workloads: &[Workload],
    runs: u32,
) -> anyhow::Result<bool> {
    let contenders: Vec<_> = [ours].into_iter().chain(peers).collect();
    let mut headings = vec!["Workload".to_owned(), ours.name.clone()];
    headings.extend(peers.iter().flat_map(|peer| [peer.name.clone(), "Time ratio".to_owned()]));
    print_heading(&headings)?;
    let mut all_agree = true;
    for workload in workloads.iter().filter(|workload| workload.is_for_peers) {
        let trials: Vec<_> = contenders.iter().map(|&contender| (contender, None)).collect();
        let measured = measure::in_turn(workload, &trials, runs)?;
        let own = &measured[0];
        let mut row = vec![workload.name.clone(), own.to_string()];
        for peer in &measured[1..] {
            all_agree &= peer.echoes == own.echoes;
            row.extend(match peer.echoes == own.echoes {
                true => [peer.to_string(), ratio(peer, own)],
                false => ["OUTPUT DIFFERS".to_owned(), String::new()],
            });
        }
        print_row(&row)?;
    }
    Ok(all_agree)
}

fn scaling(ours: &Contender, workloads: &[Workload], runs: u32) -> anyhow::Result<()> {
    writeln!(cli::stdout())?;
    print_heading(
        &["Workload", "Size", "At that size", "At ten times", "Time ratio"].map(String::from),
    )?;
    for workload in workloads {
        let Some(size) = workload.size else { continue };
        let measured = measure::in_turn(workload, &[(ours, None), (ours, Some(size * 10))], runs)?;
        let (small, large) = (&measured[0], &measured[1]);
        let (name, size) = (workload.name.clone(), size.to_string());
        print_row(&[name, size, small.to_string(), large.to_string(), ratio(large, small)])?;
    }
    Ok(())
}

fn ratio(of: &Measurement, to: &Measurement) -> String {
    format!("{:.1}", of.time.div_duration_f64(to.time))
}

fn print_heading(headings: &[String]) -> std::io::Result<()> {
    print_row(headings)?;
    writeln!(cli::stdout(), "|---|{}", "--:|".repeat(headings.len() - 1))
}

fn print_row(cells: &[String]) -> std::io::Result<()> {
    writeln!(cli::stdout(), "| {} |", cells.join(" | "))
}
