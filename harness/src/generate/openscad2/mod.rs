//! Programs in the OpenSCAD2 dialect, and orderly ones that mean the same there as in OpenSCAD.
//!
//! Each name has one kind and one rank, wherever it is defined, and its definition reads only
//! names of lower rank. However objects override each other, nothing then recurses.

mod block;
mod expression;
mod object;
#[cfg(test)]
mod tests;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use scad_corpus::Program;

use super::{Choices, Company, Draft, Feature, Setting, scoping};

/// In the order of their ranks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Word {
    /// `$fn`, which is always defined.
    Special,
    A,
    B,
    /// A function of one parameter.
    F,
    /// An object with the fields of [`Word::fields`].
    O,
    C,
    /// A function of a function and a value.
    G,
    /// An object that extends an `O`.
    P,
    D,
    /// A module with children.
    M,
    /// No name. What stands here may read any.
    Statement,
}

use Word::{A, B, C, D, F, G, M, O, P, Special, Statement};

impl Word {
    const ALL: [Self; 10] = [Special, A, B, F, O, C, G, P, D, M];
    const DATA: [Self; 5] = [A, B, C, D, Special];

    fn fields(self) -> &'static [Self] {
        if self == O { &[A, B, F] } else { &[A, B, F, O, C] }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Proposal,
    /// Only definitions and geometry. A name is defined once and before it is read, and no
    /// definition prints or stands in bare braces.
    Orderly,
}

/// Where an expression or a statement stands.
#[derive(Clone)]
struct Place {
    /// What is in scope.
    visible: Vec<Word>,
    /// Only names below this may be read.
    rank: Word,
    /// How much deeper it may nest.
    depth: u8,
    style: Style,
}

impl Place {
    /// The depth of the main file.
    const TOP: u8 = 4;

    fn can_read(&self, word: Word) -> bool {
        word < self.rank && (word == Special || self.visible.contains(&word))
    }

    fn deeper(&self) -> Self {
        Self { depth: self.depth.saturating_sub(1), ..self.clone() }
    }

    fn seeing(&self, words: &[Word]) -> Self {
        Self { visible: [&self.visible, words].concat(), ..self.clone() }
    }

    /// The right side of a definition of `word`.
    fn defining(&self, word: Word) -> Self {
        Self { rank: self.rank.min(word), ..self.clone() }
    }

    fn is_new(&self) -> bool {
        self.style == Style::Proposal
    }
}

/// A missing name, a duplicate, an undeclared label and a cycle.
const MISTAKES: [Feature; 4] =
    [Feature::UnknownNames, Feature::Reassignment, Feature::OddArguments, Feature::Recursion];

struct Builder<'b, 'source, 'bytes> {
    choices: &'b mut Choices<'source, 'bytes>,
    setting: &'b Setting<'b>,
    /// Decides the order of definitions, and nothing else.
    order: ChaCha8Rng,
    program: Program,
    last_constant: u32,
    /// Once it is spent, everything is as small as it can be.
    budget: usize,
    /// One of the proposal's errors that is still to be made.
    owed_mistake: Option<Feature>,
}

pub(super) fn draft(choices: &mut Choices, setting: &Setting) -> Draft {
    if choices.percent(2) && setting.allows(Feature::Modules) {
        return old_draft(choices, setting);
    }
    let order = choices.below(usize::from(u16::MAX)) as u64;
    Draft::new(program(choices, setting, Style::Proposal, order))
}

/// A program for compatibility mode. It runs alone, since it would make its neighbours old.
fn old_draft(choices: &mut Choices, setting: &Setting) -> Draft {
    // Function literals are new syntax.
    let disabled = [setting.disabled, &[Feature::Closures, Feature::SpecialFunctions]].concat();
    let setting = Setting { disabled: &disabled, suffix: setting.suffix.clone(), ..*setting };
    let mut program = scoping::draft(choices, &setting).program;
    // With no declaration at all, it would count as new.
    program.files.entry(Program::MAIN.to_owned()).or_default().extend(b"module old() {}\n");
    Draft { program, company: Company::Alone }
}

pub(super) fn orderly_draft(choices: &mut Choices, setting: &Setting) -> Draft {
    Draft::new(program(choices, setting, Style::Orderly, 0))
}

/// Programs that differ only in `order` differ only in the order of their definitions.
fn program(choices: &mut Choices, setting: &Setting, style: Style, order: u64) -> Program {
    let mut builder = Builder {
        budget: 0,
        owed_mistake: Some(choices.pick(&MISTAKES)).filter(|&mistake| {
            style == Style::Proposal && setting.allows(mistake) && choices.percent(4)
        }),
        choices,
        setting,
        order: ChaCha8Rng::seed_from_u64(order),
        program: Program::default(),
        last_constant: 9,
    };
    let main = builder.main_file(&Place {
        visible: Vec::new(),
        rank: Statement,
        depth: Place::TOP,
        style,
    });
    builder.program.files.insert(Program::MAIN.to_owned(), main.into_bytes());
    builder.program
}

impl Builder<'_, '_, '_> {
    fn name(&self, word: Word) -> String {
        const LETTERS: [&str; 11] = ["", "a", "b", "f", "o", "c", "g", "p", "d", "m", ""];
        match word {
            Special => "$fn".to_owned(),
            _ => format!("{}{}", LETTERS[word as usize], self.setting.suffix),
        }
    }

    fn constant(&mut self) -> String {
        self.last_constant += 1;
        self.last_constant.to_string()
    }

    /// Each item of the main file gets a budget of its own, so that the first cannot take it all.
    fn begin_item(&mut self, place: &Place, most: usize) {
        if place.depth == Place::TOP {
            self.budget = 2 + self.choices.below(most);
        }
    }

    /// Whether there is room for something with parts.
    fn can_grow(&mut self, place: &Place) -> bool {
        self.budget = self.budget.saturating_sub(1);
        self.budget > 0 && place.depth > 0
    }

    /// `weight` if `feature` may be used.
    fn weight(&self, weight: u8, feature: Feature) -> u8 {
        weight * u8::from(self.setting.allows(feature))
    }

    fn makes_mistake(&mut self, feature: Feature) -> bool {
        let is_due = self.owed_mistake == Some(feature) && self.choices.percent(40);
        self.owed_mistake.take_if(|_| is_due).is_some()
    }

    /// A name that holds plain data.
    fn data_word(&mut self) -> Word {
        let count = Word::DATA.len() - usize::from(!self.setting.allows(Feature::Specials));
        self.choices.pick(&Word::DATA[..count])
    }
}
