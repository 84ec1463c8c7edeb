//! Where a binary that a dialect is recorded from does not stand for OpenSCAD.

use std::fmt;

use scad_reference::{Options, Rule};

use crate::{Compared, Dialect, Program, Subject, Transcript};

/// One way in which a fork or a port is not OpenSCAD. Its answer to a program that meets it
/// confirms nothing.
#[derive(Debug)]
pub struct Departure {
    /// As snapshots spell it.
    pub id: &'static str,
    /// What the binary does.
    pub summary: &'static str,
    sign: Sign,
}

/// How to tell a program that can meet a departure.
#[derive(Debug)]
enum Sign {
    /// It has one of these names.
    Names(&'static [&'static str]),
    /// Its main file is not UTF-8, or has a NUL.
    MainIsNotText,
    /// It recurses without end.
    EndlessRecursion,
    /// It should draw a warning of one of these kinds. Its ECHO records and outcome still count.
    Warnings(&'static [&'static str]),
}

const WEBASSEMBLY: &[Departure] = &[Departure {
    id: "no-stack-check",
    summary: "the WebAssembly build crashes or hangs before it notices that its stack is full",
    sign: Sign::EndlessRecursion,
}];

const PYTHONSCAD: &[Departure] = &[
    Departure {
        id: "own-version",
        summary: "`version` and `version_num` give the fork's own number, whatever the arguments",
        sign: Sign::Names(&["version", "version_num", "version_string"]),
    },
    Departure {
        id: "no-view",
        summary: "the fork's Python module has no view, so `$preview`, `$vpr` and `$vpd` start otherwise",
        sign: Sign::Names(&["$preview", "$vpr", "$vpd"]),
    },
    Departure {
        id: "no-main-file",
        summary: "the fork's Python module has no main file to look for a drawing beside",
        sign: Sign::Names(&["dxf_dim", "dxf_cross"]),
    },
    Departure {
        id: "script-as-text",
        summary: "the fork's Python module takes a script as text, so only in UTF-8 and without a NUL",
        sign: Sign::MainIsNotText,
    },
    Departure {
        id: "python-look-up",
        summary: "the fork looks an unknown function or module up in Python, and does not warn of it",
        sign: Sign::Warnings(&["unknown-function", "unknown-module", "experimental"]),
    },
    Departure {
        id: "python-method",
        summary: "the fork takes `v.x()` for a Python method if it is no function, and warns otherwise",
        sign: Sign::Warnings(&["not-callable"]),
    },
    Departure {
        id: "no-view-check",
        summary: "the fork's Python module sets no view from the `$vp` variables, nor warns of them",
        sign: Sign::Warnings(&["viewport"]),
    },
    Departure {
        id: "no-root",
        summary: "the fork's Python module does not look for a root modifier, nor warn of a second",
        sign: Sign::Warnings(&["several-roots"]),
    },
];

impl Departure {
    /// Those of the binary that `dialect` is recorded from.
    pub fn of(dialect: Dialect) -> &'static [Self] {
        match dialect {
            Dialect::V2025_07 => WEBASSEMBLY,
            Dialect::V2026_07 => PYTHONSCAD,
            _ => &[],
        }
    }

    /// Whether it spoils only the warnings.
    pub fn is_in_warnings(&self) -> bool {
        matches!(self.sign, Sign::Warnings(_))
    }

    /// Whether it can keep the binary from ever answering.
    pub fn can_hang(&self) -> bool {
        matches!(self.sign, Sign::EndlessRecursion)
    }

    /// Whether it can spoil what is `compared` of `program`, which should print `expected`.
    pub fn is_met(&self, program: &Program, expected: &Transcript, compared: Compared) -> bool {
        match self.sign {
            Sign::Names(names) => {
                let defines = program.defines.iter().map(String::as_bytes);
                let mut texts = program.files.values().map(Vec::as_slice).chain(defines);
                texts.any(|text| has_any_name(text, names))
            }
            Sign::MainIsNotText => (program.files.get(Program::MAIN))
                .is_some_and(|main| main.contains(&0) || str::from_utf8(main).is_err()),
            Sign::EndlessRecursion => {
                let (_, run) = program.evaluate(&Options::new(Dialect::V2025_07));
                run.rules.has(Rule::RecursionRunaway)
            }
            Sign::Warnings(kinds) => {
                compared != Compared::Echoes
                    && expected.warnings.iter().any(|warning| kinds.contains(&warning.kind))
            }
        }
    }
}

impl Subject {
    /// Why its answer to `program`, which should print `expected`, would confirm nothing.
    pub(crate) fn departure(
        &self,
        program: &Program,
        expected: &Transcript,
        compared: Compared,
    ) -> Option<&'static Departure> {
        Departure::of(self.recorded_as?).iter().find(|one| one.is_met(program, expected, compared))
    }
}

/// A name in a string or in the middle of a comment counts too, which only skips more.
fn has_any_name(text: &[u8], names: &[&str]) -> bool {
    let code = text.split(|&byte| byte == b'\n').filter(|line| !line.starts_with(b"//"));
    let is_gap = |byte: &u8| !byte.is_ascii_alphanumeric() && !b"_$".contains(byte);
    let mut words = code.flat_map(|line| line.split(is_gap));
    words.any(|word| names.iter().any(|name| name.as_bytes() == word))
}

impl PartialEq for Departure {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Departure {}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.summary)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Outcome;

    fn met(script: &[u8], printed: &str, compared: Compared) -> Vec<&'static str> {
        let (program, expected) =
            (Program::new(script), Transcript::read(printed.as_bytes(), Outcome::Completed));
        let met = PYTHONSCAD.iter().filter(|one| one.is_met(&program, &expected, compared));
        met.map(|departure| departure.id).collect()
    }

    #[test]
    fn a_departure_is_met_by_a_whole_name_in_the_code() {
        assert_eq!(met(b"echo(1+$vpr[0]);", "", Compared::Echoes), ["no-view"]);
        assert_eq!(met(b"s = \"\xe9\";", "", Compared::Echoes), ["script-as-text"]);
        let near_misses = b"// version\nmy_version = $version + $vprs + $vpt;";
        assert!(met(near_misses, "", Compared::Echoes).is_empty());
    }

    #[test]
    fn a_departure_in_warnings_counts_only_where_they_are_compared() {
        let printed = "WARNING: Ignoring unknown module 'm'\n";
        assert!(met(b"m();", printed, Compared::Echoes).is_empty());
        assert_eq!(met(b"m();", printed, Compared::EchoesAndWarnings), ["python-look-up"]);
    }
}
