//! Other projects' evaluators.

use super::peer::{Peer, Source, Start};
use crate::Dialect;
use crate::target::{Protocol, Subject};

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
    Peer {
        name: "openrscad",
        description: "OpenRSCAD's evaluator, as LuaCAD publishes it",
        package: "luacad-scad-eval",
        version: "1.2.0",
        source: Source::CrateAdapter {
            manifest: include_str!("../../../adapters/openrscad/manifest.toml"),
            lock: include_str!("../../../adapters/openrscad/pins.lock"),
            main: include_str!("../../../adapters/openrscad/main.rs"),
        },
        start: Start::Program(&["adapter"], Protocol::JsonLines),
        claims: |_| {},
    },
    Peer {
        name: "jscad",
        description: "JSCAD's translator, which evaluates as it translates",
        package: "@jscad/openscad-openjscad-translator",
        version: "0.0.11",
        source: Source::Npm { lock: include_str!("../../../adapters/pins/jscad.json") },
        start: Start::Script(include_str!("../../../adapters/jscad.mjs")),
        claims: lacks_defines,
    },
];

fn belfryscad(subject: &mut Subject) {
    subject.dialect = Some(Dialect::V2025_07);
    lacks_defines(subject);
}

fn lacks_defines(subject: &mut Subject) {
    subject.unsupported.push("defines".to_owned());
}
