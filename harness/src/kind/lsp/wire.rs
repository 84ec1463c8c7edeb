//! Messages to and from a language server's process.

use std::io::{self, Write};
use std::process::Stdio;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::TargetError;
use crate::process::{Process, Watch};
use crate::target::Launch;
use crate::target::command::joined;
use crate::target::job::Job;
use crate::transcript::Exit;

/// Why a conversation cannot go on.
pub(in crate::kind) enum Break {
    Ended(Exit),
    /// The server broke the protocol, as this says.
    Nonsense(String),
    Ours(TargetError),
}

/// A server that has been started.
pub(in crate::kind) trait Wire {
    fn send(&mut self, message: Value);

    /// The next message, unless none comes within `patience`.
    fn receive(&mut self, patience: Duration) -> Result<Option<Value>, Break>;

    /// Tells it that nothing more will be sent.
    fn hang_up(&mut self) {}

    /// What it printed besides its messages.
    fn log(&mut self) -> Vec<u8> {
        Vec::new()
    }
}

pub(super) struct Pipes {
    process: Process,
    outbox: Option<Sender<Vec<u8>>>,
    /// How much of standard output has been read. It is kept, so that the cap on output holds.
    read: usize,
    exit: Option<Exit>,
    /// The sealed home folder, which lasts as long as the process.
    _home: Box<dyn Send>,
}

impl Pipes {
    pub fn start(launch: &Launch, job: &Job) -> Result<Self, TargetError> {
        let start = || {
            let (mut command, home) = launch.sealed_command(&job.folder)?;
            if !job.source.library_path.is_empty() {
                let joined = std::env::join_paths(&job.source.library_path);
                command.env("OPENSCADPATH", joined.map_err(io::Error::other)?);
            }
            let mut process = Process::spawn(command.args(&launch.arguments), Stdio::piped())?;
            let mut stdin = process.take_stdin().ok_or(io::ErrorKind::BrokenPipe)?;
            let (outbox, queue) = mpsc::channel::<Vec<u8>>();
            // Writing blocks if the server does not read, and must not hold up the time-out.
            let write = move || queue.iter().try_for_each(|frame| stdin.write_all(&frame));
            std::thread::Builder::new().spawn(write)?;
            Ok(Self { process, outbox: Some(outbox), read: 0, exit: None, _home: Box::new(home) })
        };
        start().map_err(launch.failed())
    }
}

impl Wire for Pipes {
    fn send(&mut self, message: Value) {
        let body = message.to_string();
        if let Some(outbox) = &self.outbox {
            // If the server has died, waiting for its answer finds that out.
            let _ = outbox.send(format!("Content-Length: {}\r\n\r\n{body}", body.len()).into());
        }
    }

    fn receive(&mut self, patience: Duration) -> Result<Option<Value>, Break> {
        let (read, started) = (self.read, Instant::now());
        let is_ready = |stdout: &[u8]| !matches!(frame(&stdout[read..]), Ok(None));
        if self.exit.is_none() && !is_ready(&self.process.stdout) {
            let watch = Watch { timeout: Duration::MAX, output_file: None };
            let is_done = |stdout: &[u8]| is_ready(stdout) || started.elapsed() >= patience;
            let waited = self.process.wait_until(watch, is_done);
            self.exit = waited.map_err(TargetError::io("run the server")).map_err(Break::Ours)?;
        }
        if let Some(exit @ Exit::Flooded(_)) = self.exit {
            return Err(Break::Ended(exit));
        }
        match frame(&self.process.stdout[read..]).map_err(Break::Nonsense)? {
            Some((body, length)) => {
                self.read += length;
                let message = serde_json::from_slice(body).map(Some);
                message.map_err(|error| Break::Nonsense(format!("a message is not JSON: {error}")))
            }
            None => self.exit.map_or(Ok(None), |exit| Err(Break::Ended(exit))),
        }
    }

    fn hang_up(&mut self) {
        self.outbox = None;
    }

    fn log(&mut self) -> Vec<u8> {
        joined(self.process.stdout[self.read..].to_vec(), std::mem::take(&mut self.process.stderr))
    }
}

/// The body of the first message and its length with the header, once it is whole.
fn frame(bytes: &[u8]) -> Result<Option<(&[u8], usize)>, String> {
    const LONGEST_HEADER: usize = 1024;
    let (mut start, mut length) = (0, None);
    for line in bytes[..bytes.len().min(LONGEST_HEADER)].split_inclusive(|&byte| byte == b'\n') {
        if !line.ends_with(b"\n") {
            break;
        }
        start += line.len();
        let line = String::from_utf8_lossy(line);
        let header = line.split_once(':').map(|(name, value)| (name.to_lowercase(), value.trim()));
        match (header, length) {
            (Some((name, value)), _) if name == "content-length" => {
                length = Some(value.parse::<usize>().map_err(|_| not_a_header(&line))?);
            }
            (Some((name, _)), _) if name == "content-type" => {}
            (None, Some(length)) if line.trim().is_empty() => {
                return Ok(bytes[start..].get(..length).map(|body| (body, start + length)));
            }
            (None, None) if line.trim().is_empty() => {}
            _ => return Err(not_a_header(&line)),
        }
    }
    match bytes.len() < LONGEST_HEADER {
        true => Ok(None),
        false => Err(not_a_header(&String::from_utf8_lossy(&bytes[..LONGEST_HEADER]))),
    }
}

fn not_a_header(line: &str) -> String {
    let start: String = line.trim().chars().take(80).collect();
    format!("its standard output has {start:?} where a `Content-Length` header belongs")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frame_counts_once_it_is_whole() {
        let bytes = b"Content-Type: a/b\r\ncontent-length: 2\r\n\r\n{}Content";
        let whole = bytes.len() - "Content".len();
        assert!((0..whole).all(|cut| frame(&bytes[..cut]) == Ok(None)));
        assert_eq!(frame(bytes), Ok(Some((&b"{}"[..], whole))));
        for nonsense in [&b"listening\n"[..], b"Content-Length: -1\r\n", &[b'x'; 2000]] {
            assert!(frame(nonsense).is_err());
        }
    }
}
