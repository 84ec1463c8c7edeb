//! Tells from a server's diagnostics whether it accepts a file.
//!
//! The protocol says neither when they have all come nor which are about syntax.

use std::time::{Duration, Instant};

use gen_lsp_types::{Diagnostic, DiagnosticSeverity, Message};

use super::client::Client;
use super::wire::Break;
use crate::Program;
use crate::kind::ending;

const VALID: &str = "valid.scad";
const INVALID: &str = Program::MAIN;

const ABOUT_SYNTAX: &str = "syntax|parse error|parser error";
/// An error with one of these is about what a well-formed file means.
const ABOUT_MEANING: &str = "undefined|undeclared|unresolved|unknown variable|unknown function|\
    unknown module|unknown identifier|unknown parameter|unknown argument|not defined|never defined|\
    not declared|not found|not exist|no such|not find|n't find|not open|n't open|not resolve|\
    duplicate|already|redefin|reassign|overwritten|unused|never used|deprecated|circular|cycl|\
    too many arguments|too few arguments|required argument|required parameter";

/// When a server publishes, as two files have shown.
#[derive(Clone, Copy, Default)]
pub(super) struct Habits {
    /// How long it took to report a syntax error, if it did.
    delay: Option<Duration>,
    /// Its first word on a file, valid or not, is its last.
    is_prompt: bool,
}

impl Habits {
    pub fn probe() -> Program {
        let mut program = Program::new("module broken( {\n  x = ;\n");
        program.files.insert(VALID.to_owned(), b"cube(1);\n".into());
        program
    }

    /// `client` is in the folder of [`Self::probe`].
    pub fn learn(client: &mut Client, probe: &Program, patience: Duration) -> Result<Self, Break> {
        let open = |client: &mut Client, file| {
            client.open(file, &String::from_utf8_lossy(&probe.files[file]));
            client.pull_diagnostics(file)
        };
        if open(client, INVALID)? {
            return Ok(Self::default());
        }
        let started = Instant::now();
        client.listen(patience, |it| it.diagnostics.contains_key(INVALID))?;
        let corrects_itself = refusal(client, INVALID).is_none();
        let left = patience.saturating_sub(started.elapsed());
        client.listen(left, |it| refusal(it, INVALID).is_some())?;
        let delay = refusal(client, INVALID).map(|_| started.elapsed());
        open(client, VALID)?;
        let unhurried = delay.unwrap_or_default() * 4 + Duration::from_secs(1);
        client.listen(unhurried.min(patience), |it| it.diagnostics.contains_key(VALID))?;
        let speaks_of_valid = client.diagnostics.contains_key(VALID);
        Ok(Self { delay, is_prompt: speaks_of_valid && !(corrects_itself && delay.is_some()) })
    }

    /// Waits for the diagnostics of a file that was just opened, but for no longer than `patience`.
    /// One that `is_suspect` gets longer, so that a busy machine cannot make a server miss an error.
    pub fn wait(
        self,
        client: &mut Client,
        file: &str,
        is_suspect: bool,
        patience: Duration,
    ) -> Result<(), Break> {
        let enough = match self.delay {
            _ if client.pull_diagnostics(file)? => return Ok(()),
            _ if self.is_prompt => {
                return client.listen(patience, |it| it.diagnostics.contains_key(file));
            }
            Some(delay) if is_suspect => delay * 4 + Duration::from_secs(1),
            Some(delay) => delay * 2 + Duration::from_millis(20),
            None => Duration::from_millis(if is_suspect { 100 } else { 0 }),
        };
        client.listen(enough.min(patience), |it| refusal(it, file).is_some())
    }

    /// Whether the server accepts `file` and else why not, if it has said.
    pub fn verdict(self, client: &Client, file: &str) -> Option<Result<(), String>> {
        let is_silence_consent = self.delay.is_some() && !self.is_prompt;
        let has_spoken = client.diagnostics.contains_key(file) || is_silence_consent;
        has_spoken.then(|| refusal(client, file).map_or(Ok(()), Err))
    }
}

fn refusal(client: &Client, file: &str) -> Option<String> {
    let error = client.diagnostics.get(file)?.iter().find(|it| is_about_syntax(it))?;
    let message = ending::reason(message(error).as_bytes());
    Some(format!("{message} (line {})", u64::from(error.range.start.line) + 1))
}

fn is_about_syntax(diagnostic: &Diagnostic) -> bool {
    let message = message(diagnostic).to_lowercase();
    let has_any = |phrases: &str| phrases.split('|').any(|phrase| message.contains(phrase));
    match diagnostic.severity {
        None | Some(DiagnosticSeverity::Error) => has_any(ABOUT_SYNTAX) || !has_any(ABOUT_MEANING),
        Some(DiagnosticSeverity::Warning) => has_any(ABOUT_SYNTAX) && message.contains("error"),
        Some(_) => false,
    }
}

fn message(diagnostic: &Diagnostic) -> &str {
    match &diagnostic.message {
        Message::String(text) => text,
        Message::MarkupContent(markup) => &markup.value,
    }
}
