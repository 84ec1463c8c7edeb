//! Runs targets as processes, with a time-out and a cap on what they print.

mod group;
mod leash;

use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};

use group::Group;
pub(crate) use group::{INTERRUPTED_EXIT_CODE, is_interrupted, stop_on_signal};
pub(crate) use leash::Leash;

use crate::transcript::Exit;

/// The most bytes that one run may print, and the most that it may write to its output file.
pub(crate) const OUTPUT_CAP: usize = 32 << 20;

enum Chunk {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
}

/// A running target, and what it has printed.
pub(crate) struct Process {
    group: Option<Group>,
    chunks: Receiver<Chunk>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: Vec<u8>,
}

/// What bounds one run.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    pub(crate) timeout: Duration,
    pub(crate) output_file: Option<&'a Path>,
}

impl Process {
    pub(crate) fn spawn(command: &mut Command, stdin: Stdio) -> io::Result<Self> {
        let command = command.stdin(stdin).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut group = Group::spawn(command)?;
        let (sender, chunks) = mpsc::sync_channel(16);
        forward(group.child.stdout.take(), Chunk::Stdout, sender.clone())?;
        forward(group.child.stderr.take(), Chunk::Stderr, sender)?;
        Ok(Self { group: Some(group), chunks, stdout: Vec::new(), stderr: Vec::new() })
    }

    pub(crate) fn take_stdin(&mut self) -> Option<std::process::ChildStdin> {
        self.group.as_mut()?.child.stdin.take()
    }

    /// Waits for the process to end, and kills what it leaves behind.
    pub(crate) fn finish(&mut self, watch: Watch<'_>) -> io::Result<Exit> {
        self.wait_until(watch, |_| false)?.ok_or_else(|| io::ErrorKind::UnexpectedEof.into())
    }

    /// Waits until standard output satisfies `is_done` (`None`) or the process has ended.
    pub(crate) fn wait_until(
        &mut self,
        watch: Watch<'_>,
        mut is_done: impl FnMut(&[u8]) -> bool,
    ) -> io::Result<Option<Exit>> {
        const TICK: Duration = Duration::from_millis(10);
        let started = Instant::now();
        let leash = Leash::current();
        let timeout = leash.timeout.map_or(watch.timeout, |shorter| shorter.min(watch.timeout));
        let mut pause = Duration::from_micros(50);
        let exit = loop {
            match self.chunks.recv_timeout(TICK) {
                Ok(chunk) => self.keep(chunk),
                Err(RecvTimeoutError::Timeout) => {}
                // Closed pipes almost always mean that the exit is a moment away.
                Err(RecvTimeoutError::Disconnected) => {
                    std::thread::sleep(pause);
                    pause = TICK.min(pause * 2);
                }
            }
            if self.has_flooded(watch) {
                break Exit::Flooded(OUTPUT_CAP);
            } else if is_done(&self.stdout) {
                return Ok(None);
            } else if let Some(exit) = self.group.as_mut().map_or(Ok(None), Group::exit)? {
                break exit;
            } else if started.elapsed() > timeout {
                break Exit::TimedOut(timeout);
            } else if leash.is_cut_off() {
                self.group = None;
                return Err(io::ErrorKind::Interrupted.into());
            }
        };
        self.group = None;
        self.drain();
        if is_interrupted() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        Ok(Some(if self.has_flooded(watch) { Exit::Flooded(OUTPUT_CAP) } else { exit }))
    }

    /// Reads what is left in the pipes. A process that left the group can hold them open forever.
    fn drain(&mut self) {
        let deadline = Instant::now() + Duration::from_secs(2);
        while let Some(left) = deadline.checked_duration_since(Instant::now())
            && let Ok(chunk) = self.chunks.recv_timeout(left)
        {
            self.keep(chunk);
        }
    }

    fn keep(&mut self, chunk: Chunk) {
        if self.stdout.len() + self.stderr.len() <= OUTPUT_CAP {
            match chunk {
                Chunk::Stdout(bytes) => self.stdout.extend(bytes),
                Chunk::Stderr(bytes) => self.stderr.extend(bytes),
            }
        }
    }

    fn has_flooded(&self, watch: Watch<'_>) -> bool {
        let written = watch.output_file.and_then(|path| path.metadata().ok());
        self.stdout.len() + self.stderr.len() > OUTPUT_CAP
            || written.is_some_and(|file| file.len() > OUTPUT_CAP as u64)
    }
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    wrap: fn(Vec<u8>) -> Chunk,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let mut pipe = pipe.ok_or(io::ErrorKind::BrokenPipe)?;
    std::thread::Builder::new().spawn(move || {
        let mut buffer = vec![0; 64 << 10];
        loop {
            match pipe.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(count @ 1..) if sender.send(wrap(buffer[..count].to_vec())).is_ok() => {}
                _ => break,
            }
        }
    })?;
    Ok(())
}

/// The contents of a target's output file, up to the cap. It is empty if none was written.
pub(crate) fn read_output_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    // Opening anything else, such as a named pipe, could block.
    if path.is_file() {
        std::fs::File::open(path)?.take(OUTPUT_CAP as u64).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
