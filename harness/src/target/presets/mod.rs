//! The implementations and tools that are known by name. Their adapters are part of this program.

mod evaluators;
mod install;
mod peer;
mod releases;
mod tools;

use std::sync::LazyLock;
use std::time::Duration;

pub(crate) use peer::{Peer, peers_folder};

use super::{DEFAULT_TIMEOUT, Subject, TargetError};

/// Every preset that `peers` can install.
pub(crate) static PEERS: LazyLock<Vec<&Peer>> = LazyLock::new(|| {
    [releases::PEERS, evaluators::PEERS, tools::PEERS].into_iter().flatten().collect()
});

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    ["reference", "openscad"].into_iter().chain(PEERS.iter().map(|peer| peer.name))
}

/// The preset called `name`, if there is one. The reference is not a process, and is not here.
pub(crate) fn find(name: &str, timeout: Option<Duration>) -> Option<Result<Subject, TargetError>> {
    let timeout = timeout.unwrap_or(DEFAULT_TIMEOUT);
    match name {
        "openscad" => Some(releases::openscad(timeout)),
        _ => Some(PEERS.iter().find(|peer| peer.name == name)?.subject(timeout)),
    }
}
