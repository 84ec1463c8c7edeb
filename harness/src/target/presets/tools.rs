//! Tools that do not evaluate: parsers, resolvers, language servers, bundlers and formatters.
//!
//! Each resolver's adapter also serves `--kind parser`.

use super::peer::{Peer, Source, Start};
use crate::{Kind, Protocol, Subject};

const READERS_ADAPTER: &str = include_str!("../../../adapters/readers.py");

pub(super) const PEERS: &[Peer] = &[
    Peer {
        name: "openscad-parser",
        description: "BelfrySCAD's PEG parser and resolver",
        package: "openscad-parser",
        version: "3.1.0",
        source: Source::PyPi { pins: include_str!("../../../adapters/pins/openscad-parser.txt") },
        start: Start::Script(READERS_ADAPTER),
        claims: resolver,
    },
    Peer {
        name: "openscad-lalr-parser",
        description: "BelfrySCAD's LALR parser and resolver",
        package: "openscad-lalr-parser",
        version: "2.1.0",
        source: Source::PyPi {
            pins: include_str!("../../../adapters/pins/openscad-lalr-parser.txt"),
        },
        start: Start::Script(READERS_ADAPTER),
        claims: resolver,
    },
    Peer {
        name: "sca2d",
        description: "A linter, as a parser and a resolver",
        package: "sca2d",
        version: "0.4.0",
        source: Source::PyPi { pins: include_str!("../../../adapters/pins/sca2d.txt") },
        start: Start::Script(READERS_ADAPTER),
        claims: linter,
    },
    Peer {
        name: "openscad-parser-js",
        description: "npm's openscad-parser, a parser and resolver",
        package: "openscad-parser",
        version: "0.6.3",
        source: Source::Npm {
            lock: include_str!("../../../adapters/pins/openscad-parser-js.json"),
        },
        start: Start::Script(include_str!("../../../adapters/openscad-parser.mjs")),
        claims: resolver,
    },
    Peer {
        name: "openscad-lsp",
        description: "A language server",
        package: "openscad-lsp",
        version: "2.0.2",
        source: Source::Crate,
        // Without the flag it listens on a socket.
        start: Start::Program(&["openscad-lsp", "--stdio"], Protocol::Command),
        claims: |subject| subject.kind = Kind::Lsp,
    },
    Peer {
        name: "onescad",
        description: "A bundler",
        package: "onescad",
        version: "0.3.0",
        source: Source::PyPi { pins: include_str!("../../../adapters/pins/onescad.txt") },
        start: Start::Program(&["onescad", "{input}", "-o", "{output}"], Protocol::Command),
        claims: bundler,
    },
    Peer {
        name: "openscad-packer",
        description: "A bundler",
        package: "openscad-packer",
        version: "2026.6.6",
        source: Source::PyPi { pins: include_str!("../../../adapters/pins/openscad-packer.txt") },
        start: Start::Program(
            &["openscad-packer", "pack", "{input}", "-o", "{output}"],
            Protocol::Command,
        ),
        claims: bundler,
    },
    Peer {
        name: "scad-format",
        description: "A formatter",
        package: "scad-format",
        version: "1.0.0",
        source: Source::PyPi { pins: include_str!("../../../adapters/pins/scad-format.txt") },
        start: Start::Program(&["scad-format", "-i", "{files}"], Protocol::Command),
        claims: formatter,
    },
    Peer {
        name: "scadfmt",
        description: "A formatter",
        package: "scadfmt",
        version: "0.3.0",
        source: Source::PyPi { pins: include_str!("../../../adapters/pins/scadfmt.txt") },
        start: Start::Program(&["scadfmt", "format", "{files}"], Protocol::Command),
        claims: formatter,
    },
];

fn resolver(subject: &mut Subject) {
    subject.kind = Kind::Resolver;
}

fn linter(subject: &mut Subject) {
    (subject.kind, subject.manner.only_undefined) = (Kind::Resolver, true);
}

fn bundler(subject: &mut Subject) {
    (subject.kind, subject.manner.stands_alone) = (Kind::Transformer, true);
}

fn formatter(subject: &mut Subject) {
    (subject.kind, subject.manner.in_place) = (Kind::Transformer, true);
}
