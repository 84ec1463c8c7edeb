//! The runner, from the outside.

// Helpers in a test crate may panic, like the tests themselves.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod diagnosis;
mod dialects;
mod faults;
mod portability;
mod snapshots;
mod trees;

// Their mock implementations are shell scripts.
#[cfg(unix)]
mod campaigns;
#[cfg(unix)]
mod commands;
#[cfg(unix)]
mod files;
#[cfg(unix)]
mod fuzzing;
#[cfg(unix)]
mod kinds;
#[cfg(unix)]
mod presets;
#[cfg(unix)]
mod released;
#[cfg(unix)]
mod reports;
#[cfg(unix)]
mod sandbox;
#[cfg(unix)]
mod verdicts;
