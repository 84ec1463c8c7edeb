//! Other projects' evaluators.

use super::peer::{Peer, Source, Start};
use crate::Dialect;
use crate::target::Subject;

const BELFRYSCAD_ADAPTER: &str = include_str!("../../../adapters/belfryscad.py");

pub(super) const PEERS: &[Peer] = &[
    Peer {
        name: "openscad-cpp-evaluator",
        description: "BelfrySCAD's C++ evaluator",
        package: "openscad-cpp-evaluator",
        version: "1.50.2",
        source: Source::PyPi {
            pins: include_str!("../../../adapters/pins/openscad-cpp-evaluator.txt"),
        },
        start: Start::Script(BELFRYSCAD_ADAPTER),
        claims: belfryscad,
    },
    Peer {
        name: "openscad-evaluator",
        description: "BelfrySCAD's Python evaluator",
        package: "openscad-evaluator",
        version: "1.8.1",
        source: Source::PyPi {
            pins: include_str!("../../../adapters/pins/openscad-evaluator.txt"),
        },
        start: Start::Script(BELFRYSCAD_ADAPTER),
        claims: belfryscad,
    },
];

fn belfryscad(subject: &mut Subject) {
    subject.dialect = Some(Dialect::V2025_07);
    // Neither evaluator has anything like `-D`.
    subject.unsupported.push("defines".to_owned());
}
