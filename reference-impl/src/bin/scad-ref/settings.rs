//! The flags that choose how a script is evaluated.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use clap::Args;
use scad_reference::invocation::{Input, ParameterFile, library_folders};
use scad_reference::scopes::Focus;
use scad_reference::{Dialect, Limits, Options, Quirk, Sink};

#[derive(Args)]
pub struct Settings {
    /// The language version: 2021.01, 2025.07, 2026.07 or openscad2
    #[arg(long, default_value_t)]
    pub dialect: Dialect,
    /// Switches a quirk on; `scad-ref quirks` lists them
    #[arg(long, value_name = "QUIRK")]
    quirk: Vec<Quirk>,
    /// Switches one of the dialect's quirks off
    #[arg(long, value_name = "QUIRK")]
    no_quirk: Vec<Quirk>,
    /// Appends an assignment to the script
    #[arg(short = 'D', value_name = "NAME=EXPR")]
    define: Vec<String>,
    /// Reads Customizer sets from this JSON file
    #[arg(short = 'p', value_name = "FILE", requires = "parameter_set")]
    pub parameter_file: Option<PathBuf>,
    /// Applies this set of the file. It beats -D
    #[arg(short = 'P', value_name = "SET", requires = "parameter_file")]
    parameter_set: Option<String>,
    /// Runs as for a final render or an STL export: `$preview` is false
    #[arg(long)]
    render: bool,
    /// Stops at the first warning
    #[arg(long)]
    hardwarnings: bool,
    /// Upstream's switch for experimental features, none of which is supported
    #[arg(long, value_name = "FEATURE")]
    enable: Vec<String>,
    #[command(flatten, next_help_heading = "Limits")]
    limits: LimitFlags,
}

#[derive(Args)]
struct LimitFlags {
    /// How deeply the source may nest
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting)]
    max_nesting: usize,
    /// How much source may be read, with every include
    #[arg(long, value_name = "N", default_value_t = Limits::default().source_bytes)]
    max_source_bytes: usize,
    /// How many calls, statements and operations may be under way at once
    #[arg(long, value_name = "N", default_value_t = Limits::default().call_depth)]
    max_call_depth: usize,
    /// How much work may be done; a call is about 20 steps
    #[arg(long, value_name = "N", default_value_t = Limits::default().steps)]
    max_steps: u64,
    /// How much memory the live values may take
    #[arg(long, value_name = "N", default_value_t = Limits::default().value_bytes)]
    max_value_bytes: usize,
    /// How much may be printed
    #[arg(long, value_name = "N", default_value_t = Limits::default().output_bytes)]
    max_output_bytes: usize,
}

/// The part of a program that `explain` or `scopes` is about.
#[derive(Args)]
pub struct FocusFlags {
    /// Keeps to a line or a stretch of lines, such as 12, 12-20 or parts.scad:12
    #[arg(long, value_name = "[FILE:]N")]
    line: Option<Focus>,
    /// Keeps to one file: the script or a library. The end of its path is enough
    #[arg(long, value_name = "FILE")]
    file: Option<String>,
}

impl FocusFlags {
    pub fn focus(&self) -> Option<Focus> {
        let Focus { file, lines } = self.line.clone().unwrap_or_default();
        let file = file.or_else(|| self.file.clone());
        (file.is_some() || lines.is_some()).then_some(Focus { file, lines })
    }
}

impl Settings {
    /// Opens the script. `sink` hears what the release makes of the Customizer set.
    pub fn prepare(&self, script: &Path, sink: &mut dyn Sink) -> anyhow::Result<(Input, Options)> {
        let mut options = self.options()?;
        let input = Input::open(script, options.limits)
            .with_context(|| format!("cannot read {}", script.display()))?;
        if let (Some(file), Some(set)) = (&self.parameter_file, &self.parameter_set) {
            let applied =
                ParameterFile::read(file)?.set(set)?.apply(&input.main, &input, &mut options)?;
            applied.events().for_each(|event| sink.emit(event));
        }
        Ok((input, options))
    }

    fn options(&self) -> anyhow::Result<Options> {
        if let Some(feature) = self.enable.first() {
            bail!(
                "the experimental feature `{feature}` is not supported; without --enable the script \
                 runs as OpenSCAD runs it with no experimental feature"
            );
        }
        ensure!(
            self.dialect != Dialect::Openscad2 || !(self.render || self.hardwarnings),
            "--render and --hardwarnings are for the dialects of real releases, not openscad2"
        );
        let mut options = Options::new(self.dialect);
        options.quirks.set(Quirk::PREVIEW_IS_FALSE, self.render);
        options.stops_on_warning = self.hardwarnings;
        options.quirks.extend(self.quirk.iter().copied());
        for &quirk in &self.no_quirk {
            ensure!(
                !self.quirk.contains(&quirk),
                "`{quirk}` is given to both --quirk and --no-quirk"
            );
            options.quirks.set(quirk, false);
        }
        options.defines.clone_from(&self.define);
        options.library_path = library_folders();
        options.limits.nesting = self.limits.max_nesting;
        options.limits.source_bytes = self.limits.max_source_bytes;
        options.limits.call_depth = self.limits.max_call_depth;
        options.limits.steps = self.limits.max_steps;
        options.limits.value_bytes = self.limits.max_value_bytes;
        options.limits.output_bytes = self.limits.max_output_bytes;
        Ok(options)
    }
}
