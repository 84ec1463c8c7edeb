//! Many programs as one.
//!
//! The main files are joined end to end, so that what was at file level stays there; the generator
//! has kept their names apart. A file runs all of its assignments and then all of its statements,
//! so each program is preceded by a marker for each of the two phases. The OpenSCAD2 proposal
//! evaluates definitions on demand, and so has only the second. A program that stops in a statement
//! can stand after the last marker, where it cuts no other short.

use scad_reference::{Rule, RuleSet};

use crate::tree::{self, Tree};
use crate::{Observation, Outcome, Program};

const MARKER: &[u8] = b"@@";

/// Which markers stand between the programs.
#[derive(Clone, Copy)]
pub(super) struct Markers {
    phases: usize,
    /// A shape too, by which the tree is shared out.
    has_shape: bool,
}

impl Markers {
    /// For programs of the language that one reaching `rules` is in.
    pub fn new(rules: &RuleSet, compares_tree: bool) -> Self {
        let phases = if rules.has(Rule::Openscad2Mode) { 1 } else { 2 };
        Self { phases, has_shape: compares_tree }
    }

    fn before(self, position: usize) -> String {
        let echo = format!("echo(\"@@{position}\")");
        let shape = if self.has_shape { tree::marker(position) + "\n" } else { String::new() };
        match self.phases {
            1 => format!("\n{echo};\n{shape}"),
            _ => format!("\nmarker_{position} = {echo} 0;\n{echo};\n{shape}"),
        }
    }
}

/// Programs whose [`Company`](crate::generate::Company) lets them share a run.
#[derive(Clone)]
pub(super) struct Batch {
    pub members: Vec<Program>,
    /// The one that ends the run with an error.
    pub last: Option<Program>,
    pub markers: Markers,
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
            main.extend(self.markers.before(position).bytes());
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

    /// How the run is meant to end.
    pub fn outcome(&self) -> Outcome {
        if self.last.is_some() { Outcome::Stopped } else { Outcome::Completed }
    }

    /// Whether the run ended as it was meant to, after every marker.
    pub fn ran_through(&self, observation: &Observation) -> bool {
        let echoes = observation.transcript.echoes.iter();
        let markers = echoes.filter_map(|echo| position_in(echo.as_bytes())).count();
        observation.transcript.outcome == self.outcome()
            && markers == self.markers.phases * (self.members.len() + 1)
            && self.trees(observation).is_some()
    }

    /// Each member's tree, or none if trees are not compared. `None` if they cannot be told apart.
    fn trees(&self, observation: &Observation) -> Option<Vec<Tree>> {
        match &observation.transcript.tree {
            Some(whole) => tree::share(whole.as_ref().ok()?, self.members.len()),
            None => Some(Vec::new()),
        }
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
            (markers == self.markers.phases).then(|| Observation::new(output, Outcome::Completed))
        });
        let mut members = shares.collect::<Option<Vec<_>>>()?;
        for (member, tree) in members.iter_mut().zip(self.trees(observation)?) {
            member.transcript.tree = Some(Ok(tree));
        }
        Some(Shares { common: members.pop()?, members })
    }
}

/// The number of the marker in `line`, however the target quotes it.
fn position_in(line: &[u8]) -> Option<usize> {
    let start = line.windows(MARKER.len()).position(|window| window == MARKER)? + MARKER.len();
    let digits = line[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    str::from_utf8(&line[start..start + digits]).ok()?.parse().ok()
}
