//! Many programs as one.
//!
//! The main files are joined end to end, so that what was at file level stays there; the generator
//! has kept their names apart. A file runs all of its assignments and then all of its statements,
//! so each program is preceded by a marker for each of the two phases. The OpenSCAD2 proposal
//! evaluates definitions on demand, and so has only the second. A program that stops in a statement
//! can stand after the last marker, where it cuts no other short.

use scad_reference::{Rule, RuleSet};

use crate::{Observation, Outcome, Program};

const MARKER: &[u8] = b"@@";

/// How many phases a program has, given the rules that it reaches.
pub(super) fn phases(rules: &RuleSet) -> usize {
    if rules.has(Rule::Openscad2Mode) { 1 } else { 2 }
}

/// Programs whose [`Company`](crate::generate::Company) lets them share a run.
#[derive(Clone, Default)]
pub(super) struct Batch {
    pub members: Vec<Program>,
    /// The one that ends the run with an error.
    pub last: Option<Program>,
    pub phases: usize,
}

/// What a batch printed, by program.
pub(super) struct Shares {
    pub members: Vec<Observation>,
    /// The last program's, and what is no one's: warnings of the parser, and defines of new names.
    pub common: Observation,
}

impl Batch {
    pub fn joined(&self) -> Program {
        let mut joined = Program::default();
        let mut main = Vec::new();
        let programs = self.members.iter().map(Some).chain([self.last.as_ref()]);
        for (position, program) in programs.enumerate() {
            main.extend(self.markers(position).bytes());
            let Some(program) = program else { break };
            for (path, source) in &program.files {
                if path == Program::MAIN {
                    main.extend(source);
                } else {
                    joined.files.insert(path.clone(), source.clone());
                }
            }
            joined.defines.extend(program.defines.iter().cloned());
            for folder in &program.library_path {
                if !joined.library_path.contains(folder) {
                    joined.library_path.push(folder.clone());
                }
            }
        }
        joined.files.insert(Program::MAIN.to_owned(), main);
        joined
    }

    fn markers(&self, position: usize) -> String {
        let echo = format!("echo(\"@@{position}\")");
        if self.phases == 1 {
            format!("\n{echo};\n")
        } else {
            format!("\nmarker_{position} = {echo} 0;\n{echo};\n")
        }
    }

    /// How the run is meant to end.
    pub fn outcome(&self) -> Outcome {
        if self.last.is_some() { Outcome::Stopped } else { Outcome::Completed }
    }

    /// Whether the run ended as it was meant to, after every marker.
    pub fn ran_through(&self, observation: &Observation) -> bool {
        let echoes = observation.transcript.echoes.iter();
        let markers = echoes.filter_map(|echo| position_in(echo.as_bytes())).count();
        observation.transcript.outcome == self.outcome()
            && markers == self.phases * (self.members.len() + 1)
    }

    /// `None` unless it ran through. The order of the phases is the target's affair.
    pub fn split(&self, observation: &Observation) -> Option<Shares> {
        if !self.ran_through(observation) {
            return None;
        }
        let mut outputs = vec![(0, Vec::new()); self.members.len() + 1];
        let mut owner = self.members.len();
        for line in observation.output.split_inclusive(|&byte| byte == b'\n') {
            match position_in(line) {
                Some(position) => {
                    outputs.get_mut(position)?.0 += 1;
                    owner = position;
                }
                None => outputs[owner].1.extend_from_slice(line),
            }
        }
        let shares = outputs.into_iter().map(|(markers, output)| {
            (markers == self.phases).then(|| Observation::new(output, Outcome::Completed))
        });
        let mut members = shares.collect::<Option<Vec<_>>>()?;
        Some(Shares { common: members.pop()?, members })
    }
}

/// The number of the marker in `line`, however the target quotes it.
fn position_in(line: &[u8]) -> Option<usize> {
    let start = line.windows(MARKER.len()).position(|window| window == MARKER)? + MARKER.len();
    let digits = line[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    str::from_utf8(&line[start..start + digits]).ok()?.parse().ok()
}
