//! What a run printed, reduced to what is compared.

mod dying_words;
mod ending;
mod messages;
mod warning;

use std::fmt;

pub(crate) use ending::Exit;
use messages::{Label, Message};
pub use warning::Warning;

use crate::text;
use crate::tree::Tree;

/// How much is kept of output that is too long to be anything but a failure.
const MOST_KEPT_BYTES: usize = 256 << 10;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The script ran to its end.
    Completed,
    /// An error in the script, such as a failed `assert`, stopped it.
    Stopped,
    /// The script was refused as a syntax error.
    Refused,
    /// The implementation died, or failed without reporting an error in the script.
    Crashed,
    /// The implementation was still running at the time-out.
    TimedOut,
    /// A resource limit was reached: one of the implementation's own, or the cap on its output.
    Exhausted,
    /// The implementation declined the program, which uses something that it does not offer.
    Unsupported,
}

impl Outcome {
    pub(crate) const ALL: [Self; 7] = [
        Self::Completed,
        Self::Stopped,
        Self::Refused,
        Self::Crashed,
        Self::TimedOut,
        Self::Exhausted,
        Self::Unsupported,
    ];

    /// The stable id, as snapshots, reports and the JSON-lines protocol spell it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Completed => "completed",
            Self::Stopped => "stopped",
            Self::Refused => "refused",
            Self::Crashed => "crashed",
            Self::TimedOut => "timed-out",
            Self::Exhausted => "exhausted",
            Self::Unsupported => "unsupported",
        }
    }

    /// Whether this says something about the script, and not only about the implementation.
    pub fn is_conclusive(self) -> bool {
        matches!(self, Self::Completed | Self::Stopped | Self::Refused)
    }

    pub(crate) fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|outcome| outcome.id() == id)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

/// The part of a run that is compared.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transcript {
    /// Each ECHO record without its label, in order. A record can span lines.
    pub echoes: Vec<String>,
    /// The warnings, in order.
    pub warnings: Vec<Warning>,
    /// How the run ended.
    pub outcome: Outcome,
    /// The tree of shapes, or why it cannot be read. `None` unless trees are compared.
    pub(crate) tree: Option<Result<Tree, String>>,
}

impl Transcript {
    /// Reads an echo export, or console output with other lines mixed in.
    pub fn read(output: &[u8], outcome: Outcome) -> Self {
        Self::of_messages(messages::split(&text::decode(output)), outcome)
    }

    fn of_messages(messages: Vec<Message>, outcome: Outcome) -> Self {
        // Upstream cuts off a repeated warning after five, and a target need not.
        const MOST_REPEATS: usize = 5;
        let mut transcript = Self { echoes: Vec::new(), warnings: Vec::new(), outcome, tree: None };
        for message in messages {
            match message.label {
                Label::Echo => transcript.echoes.push(message.text),
                Label::Warning => {
                    let Some(warning) = Warning::read(&message.text) else { continue };
                    let repeats = transcript.warnings.iter().rev().take_while(|&w| *w == warning);
                    if repeats.count() < MOST_REPEATS {
                        transcript.warnings.push(warning);
                    }
                }
                Label::Error | Label::Trace | Label::None => {}
            }
        }
        transcript
    }
}

/// One printable line for each ECHO record, then for each warning, then for the outcome.
impl fmt::Display for Transcript {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one_line = |text: &str| {
            text::printable(text::encode(&text.replace('\\', "\\\\"))).replace('\n', "\\n")
        };
        for echo in &self.echoes {
            let gap = if echo.is_empty() { "" } else { " " };
            writeln!(f, "ECHO:{gap}{}", one_line(echo))?;
        }
        for warning in &self.warnings {
            writeln!(f, "warning: {}", one_line(&warning.to_string()))?;
        }
        writeln!(f, "outcome: {}", self.outcome)
    }
}

/// One run of a target: the transcript, and the raw material that a failure shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Observation {
    /// What is compared.
    pub transcript: Transcript,
    /// The bytes that the transcript was read from.
    pub output: Vec<u8>,
    /// Whatever else the target printed.
    pub log: Vec<u8>,
    /// Why the outcome is not conclusive, such as `killed by signal 11`.
    pub cause: Option<String>,
    /// The CSG export, which a target gives where trees are compared.
    pub export: Option<Vec<u8>>,
    /// How the process ended, if the outcome had to be told from that.
    exit: Option<Exit>,
}

impl Observation {
    /// A run that printed `output`, in upstream's `ECHO: ...` format, and ended with `outcome`.
    pub fn new(output: impl Into<Vec<u8>>, outcome: Outcome) -> Self {
        let output = output.into();
        let transcript = Transcript::read(&output, outcome);
        Self { transcript, output, log: Vec::new(), cause: None, export: None, exit: None }
    }

    /// A run of a process, whose outcome has to be told from its messages and its exit.
    pub(crate) fn of_process(mut output: Vec<u8>, mut log: Vec<u8>, exit: Exit) -> Self {
        if matches!(exit, Exit::Flooded(_) | Exit::TimedOut(_)) {
            output.truncate(MOST_KEPT_BYTES);
            log.truncate(MOST_KEPT_BYTES);
        }
        let messages = messages::split(&text::decode(&output));
        let (outcome, cause) = ending::judge(&messages, &log, exit);
        let transcript = Transcript::of_messages(messages, outcome);
        Self { transcript, output, log, cause, export: None, exit: Some(exit) }
    }

    /// A run that ended with `exit` before it gave any answer, whatever it had printed.
    pub(crate) fn of_silence(output: Vec<u8>, log: Vec<u8>, exit: Exit) -> Self {
        let mut observation = Self::of_process(output, log, exit);
        if let Exit::Code(_) = exit {
            observation.transcript.outcome = Outcome::Crashed;
            observation.exit = None;
        }
        let cause = observation.cause.take().filter(|cause| !cause.ends_with(" line"));
        observation.because(format!("no answer: {}", cause.unwrap_or_else(|| exit.describe())))
    }

    /// Whether it was stopped by our cap on output, which is no limit of its own.
    pub(crate) fn has_flooded(&self) -> bool {
        matches!(self.exit, Some(Exit::Flooded(_)))
    }

    /// Whether it exited with code 0, though it wrote of a syntax error.
    pub(crate) fn hides_refusal(&self) -> bool {
        let printed = text::decode(&[&self.output[..], b"\n", &self.log].concat());
        self.exit == Some(Exit::Code(0))
            && self.transcript.outcome != Outcome::Refused
            && printed.lines().any(|line| ending::is_syntax_error(&line.to_lowercase()))
    }

    /// Reads the output again. A record that begins as its peer in `records` has as many lines.
    pub(crate) fn reread(&mut self, records: &[String]) {
        let messages = messages::split_like(&text::decode(&self.output), records);
        if let Some(exit) = self.exit {
            (self.transcript.outcome, self.cause) = ending::judge(&messages, &self.log, exit);
        }
        let Transcript { echoes, warnings, .. } =
            Transcript::of_messages(messages, self.transcript.outcome);
        (self.transcript.echoes, self.transcript.warnings) = (echoes, warnings);
    }

    /// Reads the export, so that it is compared. A refused script has no tree.
    pub(crate) fn with_tree_read(mut self) -> Self {
        self.transcript.tree = match (self.transcript.outcome, &self.export) {
            (Outcome::Completed | Outcome::Stopped, Some(export)) => Some(
                Tree::read(export).map_err(|error| format!("its export cannot be read: {error}")),
            ),
            (Outcome::Completed, None) => Some(Err("it wrote no export".to_owned())),
            (Outcome::Stopped, None) => Some(Ok(Tree::default())),
            _ => None,
        };
        self
    }

    pub(crate) fn with_log(self, log: Vec<u8>) -> Self {
        Self { log, ..self }
    }

    /// Bounds what a long run keeps of each case. No expectation is near that long.
    pub(crate) fn abridged(mut self) -> Self {
        self.log.truncate(MOST_KEPT_BYTES);
        self.log.shrink_to_fit();
        if self.export.take_if(|export| export.len() > 4 * MOST_KEPT_BYTES).is_some() {
            self.transcript.tree = Some(Err("its export is far too long".to_owned()));
        }
        if self.output.len() > MOST_KEPT_BYTES {
            self.output.truncate(MOST_KEPT_BYTES);
            let Transcript { echoes, warnings, outcome, .. } = &self.transcript;
            let size = echoes.iter().map(|echo| echo.len() + "ECHO:".len()).sum::<usize>();
            if size + warnings.len() * "WARNING:".len() > MOST_KEPT_BYTES / 2 {
                let tree = self.transcript.tree.clone();
                self.transcript = Transcript { tree, ..Transcript::read(&self.output, *outcome) };
                self.transcript.echoes.push("... and more".to_owned());
            }
        }
        self.output.shrink_to_fit();
        self
    }

    pub(crate) fn because(self, cause: impl Into<String>) -> Self {
        Self { cause: Some(cause.into()), ..self }
    }
}

#[cfg(test)]
mod tests;
