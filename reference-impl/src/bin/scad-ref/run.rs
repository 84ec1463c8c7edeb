//! Running a script and writing its export.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, ensure};
use clap::{Args, ValueEnum};
use scad_reference::invocation::Input;
use scad_reference::{Dialect, EchoExport, Event, Severity, Sink, evaluate, evaluate_tree};

use crate::console;
use crate::settings::Settings;

#[derive(Args)]
pub struct Arguments {
    /// The script, or - for standard input. Libraries are looked for where OpenSCAD looks
    #[arg(required = true)]
    file: Option<PathBuf>,
    /// Writes the export here instead of to standard output. A name in .csg gets the tree
    #[arg(short, value_name = "OUT")]
    output: Option<PathBuf>,
    /// What to export, whatever the name of OUT
    #[arg(long, value_name = "FORMAT")]
    export_format: Option<Format>,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// The messages
    Echo,
    /// The evaluated tree of shapes. The messages go to standard error
    Csg,
}

impl Arguments {
    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    fn format(&self) -> anyhow::Result<Format> {
        const GEOMETRY: [&str; 9] = ["stl", "off", "obj", "amf", "3mf", "dxf", "svg", "pdf", "png"];
        let ending = self.path().and_then(Path::extension).unwrap_or_default();
        let format = match (self.export_format, &*ending.to_string_lossy().to_lowercase()) {
            (Some(format), _) => format,
            (None, "csg") => Format::Csg,
            (None, ending) if GEOMETRY.contains(&ending) => {
                let note =
                    format!("scad-ref builds no geometry, so the .{ending} file gets the echoes");
                let _ = writeln!(io::stderr(), "note: {note}");
                Format::Echo
            }
            (None, _) => Format::Echo,
        };
        let has_tree = self.settings.dialect != Dialect::Openscad2;
        ensure!(format == Format::Echo || has_tree, "openscad2 has no CSG export");
        Ok(format)
    }

    fn ensure_nothing_is_lost(&self, input: &Input) -> anyhow::Result<()> {
        let Some(path) = self.path() else { return Ok(()) };
        ensure!(!input.is(path), "{} is the script itself; give -o another file", path.display());
        let sets = self.settings.parameter_file.as_ref().and_then(|sets| sets.canonicalize().ok());
        let holds_sets = sets.is_some() && sets == path.canonicalize().ok();
        ensure!(!holds_sets, "{} holds the sets; give -o another file", path.display());
        Ok(())
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let (format, path, mut early) = (arguments.format()?, arguments.path(), Vec::new());
    let script = arguments.file.as_deref().context("no script was given")?;
    let (input, options) = arguments.settings.prepare(script, &mut early)?;
    arguments.ensure_nothing_is_lost(&input)?;
    let cannot_write =
        || format!("cannot write {}", path.unwrap_or("standard output".as_ref()).display());
    let open = || match path {
        Some(path) => File::create(path).map(Output::new).with_context(cannot_write),
        None => Ok(Output::new(io::stdout())),
    };
    let mut writer = Writer {
        export: EchoExport::default(),
        out: if format == Format::Echo { open()? } else { Output::new(io::stderr()) },
        repeats_errors: format == Format::Echo && path.is_some(),
        folder: (arguments.settings.dialect == Dialect::V2021_01).then(|| input.folder()),
    };
    early.into_iter().for_each(|event| writer.emit(event));
    let (run, tree) = match format {
        Format::Echo => (evaluate(&input.main, &input, &options, &mut writer), None),
        Format::Csg => evaluate_tree(&input.main, &input, &options, &mut writer),
    };
    writer.out.finish().with_context(cannot_write)?;
    if let Some(tree) = tree {
        let mut out = open()?;
        out.write(&tree.to_csg());
        out.finish().with_context(cannot_write)?;
    }
    Ok(console::conclude(&run.outcome))
}

/// A file or a stream. It keeps the first error, and shows a terminal no control characters.
struct Output {
    out: BufWriter<Box<dyn Write>>,
    is_terminal: bool,
    written: io::Result<()>,
}

impl Output {
    fn new(out: impl Write + IsTerminal + 'static) -> Self {
        Self { is_terminal: out.is_terminal(), out: BufWriter::new(Box::new(out)), written: Ok(()) }
    }

    fn write(&mut self, bytes: &[u8]) {
        if self.written.is_ok() {
            self.written = match self.is_terminal {
                false => self.out.write_all(bytes),
                true => {
                    let shown = console::printable(&String::from_utf8_lossy(bytes));
                    self.out.write_all(shown.as_bytes()).and_then(|()| self.out.flush())
                }
            };
        }
    }

    fn finish(mut self) -> io::Result<()> {
        self.written.and_then(|()| self.out.flush())
    }
}

/// Writes the messages as the script runs.
struct Writer<'a> {
    export: EchoExport,
    out: Output,
    /// An error that goes to a file would otherwise not be seen.
    repeats_errors: bool,
    /// The main file's, if the parser's errors name files from the current folder instead.
    folder: Option<&'a Path>,
}

impl Sink for Writer<'_> {
    fn emit(&mut self, mut event: Event) {
        if let (Some(folder), Some(location)) = (self.folder, &mut event.location)
            && event.message.starts_with("Parser error")
            && let Ok(current) = Path::new(".").canonicalize()
        {
            location.name_from(folder, &current);
        }
        if event.severity == Severity::Note
            || event.severity == Severity::Error && self.repeats_errors
        {
            console::complain(&event.to_string());
        }
        self.export.emit(event);
        self.out.write(&self.export.take_bytes());
    }
}
