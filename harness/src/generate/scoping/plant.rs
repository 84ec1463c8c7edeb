//! Rare constructs, at most one a program, that may cost the program a run of its own.

use scad_corpus::Program;

use super::rare_lines::{DEEP, DISPUTED};
use super::{Builder, Choices, Company, Draft, Feature, Setting};

/// A campaign takes what costs a run of its own in turn, once in this many programs. Drawn at
/// random, the same few lines would take most of its time.
const SWEEP: u64 = 20_000;
/// How many programs apart the turns are.
const SPACING: u64 = 13;
/// These are different each time, so they have several turns.
const STRUCTURED: [Plant; 2] = [Plant::DeclarationInBlock, Plant::CStyleStatement];
const STRUCTURED_TURNS: usize = 6;
/// The turn of the first deep recursion, which is late because it is slow.
const FIRST_DEEP_TURN: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plant {
    FailingAssert,
    /// `$fn = ...` or `module cube` at file level.
    BuiltinsBoundInFile,
    DeclarationInBlock,
    CStyleStatement,
    /// One of [`DISPUTED`].
    DisputedLine,
    /// One of [`DEEP`].
    DeepRecursion,
}

impl Plant {
    /// Out of this many programs, each plant is in as many as its weight.
    const PROGRAMS: usize = 4000;

    pub fn draw(choices: &mut Choices, setting: &Setting) -> Option<Self> {
        let plants = [
            (12, Self::FailingAssert, Feature::FailingAsserts),
            (12, Self::BuiltinsBoundInFile, Feature::Overrides),
            (5, Self::DeclarationInBlock, Feature::DisputedSyntax),
            (5, Self::CStyleStatement, Feature::DisputedSyntax),
            (64, Self::DisputedLine, Feature::DisputedSyntax),
            (3, Self::DeepRecursion, Feature::DeepRecursion),
        ];
        let mut drawn = Self::PROGRAMS - 1 - choices.below(Self::PROGRAMS);
        let due = turn(setting).and_then(|turn| turn.checked_sub(DISPUTED.len()));
        if let Some(turn @ ..STRUCTURED_TURNS) = due {
            let plant = STRUCTURED[turn % STRUCTURED.len()];
            return setting.allows(Feature::DisputedSyntax).then_some(plant);
        }
        let overrides = setting.is_in_season(400, 13);
        if overrides == Some(true) {
            return setting.allows(Feature::Overrides).then_some(Self::BuiltinsBoundInFile);
        }
        for (weight, plant, feature) in plants {
            match drawn.checked_sub(weight) {
                Some(rest) => drawn = rest,
                None if setting.index.is_some() && plant.takes_turns() => return None,
                None if overrides.is_some() && plant == Self::BuiltinsBoundInFile => return None,
                None => return setting.allows(feature).then_some(plant),
            }
        }
        None
    }

    fn takes_turns(self) -> bool {
        !matches!(self, Self::FailingAssert | Self::BuiltinsBoundInFile)
    }

    pub fn company(self) -> Company {
        match self {
            Self::BuiltinsBoundInFile => Company::Overriders,
            Self::DeepRecursion => Company::Alone,
            _ => Company::IfItCompletes,
        }
    }

    /// The features without which it would seldom come up.
    pub fn needs(self) -> &'static [Feature] {
        match self {
            Self::BuiltinsBoundInFile => &[
                Feature::Overrides,
                Feature::BuiltinVariables,
                Feature::BuiltinFunctions,
                Feature::BuiltinModules,
            ],
            Self::DeclarationInBlock => &[Feature::Functions, Feature::If],
            _ => &[],
        }
    }
}

impl Builder<'_, '_, '_> {
    /// Ends the main file with the planted lines, if the plant is text.
    pub(super) fn plant_text(&mut self, main: &mut String) {
        let lines = match self.swarm.plant {
            Some(Plant::DisputedLine) => DISPUTED,
            Some(Plant::DeepRecursion) => DEEP,
            _ => return,
        };
        main.push_str(&written(self.choices.weighted(lines), self.setting));
    }
}

fn turn(setting: &Setting) -> Option<usize> {
    let place = setting.index? % SWEEP;
    (place % SPACING == SPACING - 1).then_some((place / SPACING) as usize)
}

fn written(line: &str, setting: &Setting) -> String {
    line.replace('@', &format!("z{}", setting.suffix)) + "\n"
}

/// The program of the line whose turn it is. It has nothing else that could hide the line's fault.
pub fn line_in_turn(setting: &Setting) -> Option<Draft> {
    let turn = turn(setting)?;
    let ((_, line), plant, feature) = match DISPUTED.get(turn) {
        Some(line) => (line, Plant::DisputedLine, Feature::DisputedSyntax),
        None => {
            let line = DEEP.get(turn.checked_sub(FIRST_DEEP_TURN)?)?;
            (line, Plant::DeepRecursion, Feature::DeepRecursion)
        }
    };
    // The `echo` tells a refusal from a stop.
    let program = Program::new(format!("echo(0);\n{}", written(line, setting)));
    setting.allows(feature).then_some(Draft { program, company: plant.company() })
}
