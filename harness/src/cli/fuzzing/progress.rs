//! Shows that a campaign is alive, whatever it is waiting for.

use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// A log has no spinner, and gets a line this often.
const LOGGED_EVERY: Duration = Duration::from_secs(10);
/// Or, in a short campaign, this many times.
const LEAST_LOGGED: u32 = 4;

pub(super) struct Progress {
    spinner: ProgressBar,
    /// The thread that writes the log ends when this is dropped.
    _logger: Sender<()>,
}

impl Progress {
    pub fn start(duration: Option<Duration>) -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed}: {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
        let spinner = ProgressBar::new_spinner().with_style(style);
        spinner.enable_steady_tick(Duration::from_millis(200));
        let (logger, ended) = mpsc::channel();
        if spinner.is_hidden() {
            let pause = duration.map_or(LOGGED_EVERY, |it| it / (LEAST_LOGGED + 1));
            let (spinner, pause) =
                (spinner.clone(), pause.clamp(Duration::from_secs(1), LOGGED_EVERY));
            let log = move || {
                while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                    let seconds = spinner.elapsed().as_secs();
                    let _ = writeln!(anstream::stderr(), "{seconds} s: {}", spinner.message());
                }
            };
            // Without the thread there is only less to read.
            let _ = std::thread::Builder::new().spawn(log);
        }
        Self { spinner, _logger: logger }
    }

    pub fn elapsed(&self) -> Duration {
        self.spinner.elapsed()
    }

    pub fn show(&self, status: String) {
        self.spinner.set_message(status);
    }

    /// Takes the spinner away while `print` does.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.spinner.suspend(print)
    }

    pub fn note(&self, line: &str) {
        let _ = self.aside(|| writeln!(anstream::stderr(), "{line}"));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.spinner.finish_and_clear();
    }
}
