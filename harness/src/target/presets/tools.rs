//! Tools that do not evaluate: parsers, resolvers, language servers, bundlers and formatters.

use super::peer::Peer;

pub(super) const PEERS: &[Peer] = &[];
