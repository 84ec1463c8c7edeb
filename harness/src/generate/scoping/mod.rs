//! Programs about scoping.
//!
//! Names are few, so that they collide across scopes and namespaces. Every constant is distinct,
//! so that the output says which binding was read. Expressions echo, so that it also shows the
//! order and the count of evaluations. [`names`] says why every program ends.

mod arguments;
mod block;
mod builtin_modules;
mod calls;
mod expression;
mod library;
mod lists;
mod names;
mod place;
mod plant;
mod rare_lines;
mod statement;
mod swarm;

use scad_corpus::Program;
use scad_reference::syntax::{self, Expr, Name};

use super::{Choices, Company, Draft, Feature, Setting, tree};
use names::{Level, Word};
use place::{Place, Visible};
use plant::Plant;
pub(super) use plant::line_in_turn;
use swarm::Swarm;

pub(super) fn draft(choices: &mut Choices, setting: &Setting) -> Draft {
    let swarm = Swarm::draw(choices, setting);
    let mut builder = Builder {
        budget: swarm.size,
        choices,
        setting,
        swarm,
        visible: Visible::default(),
        program: Program::default(),
        last_constant: 9,
        libraries: 0,
        has_root: false,
    };
    let mut main = syntax::print(&builder.main_file());
    builder.plant_text(&mut main);
    builder.program.files.insert(Program::MAIN.to_owned(), main.into_bytes());
    let company = builder.swarm.plant.map_or(Company::Any, Plant::company);
    let company = if setting.for_trees && builder.has_root { Company::Alone } else { company };
    Draft { program: builder.program, company }
}

/// The state of one program in the making.
struct Builder<'a, 'source, 'bytes> {
    choices: &'a mut Choices<'source, 'bytes>,
    setting: &'a Setting<'a>,
    swarm: Swarm,
    visible: Visible,
    program: Program,
    /// How many more nodes may have parts.
    budget: usize,
    last_constant: usize,
    libraries: usize,
    /// Whether a statement is marked `!`.
    has_root: bool,
}

impl Builder<'_, '_, '_> {
    fn has(&self, feature: Feature) -> bool {
        self.swarm.has(feature)
    }

    /// `weight` if the feature is on, and otherwise 0.
    fn weight(&self, feature: Feature, weight: u8) -> u8 {
        u8::from(self.has(feature)) * weight
    }

    fn sometimes(&mut self, feature: Feature, percent: u8) -> bool {
        self.has(feature) && self.choices.percent(percent)
    }

    fn plants(&self, plant: Plant) -> bool {
        self.swarm.plant == Some(plant)
    }

    /// Whether a node at `place` may have parts. If so, it is paid for.
    fn may_grow(&mut self, place: Place) -> bool {
        let may_grow = place.depth > 0 && self.budget > 0;
        self.budget -= usize::from(may_grow);
        may_grow
    }

    fn name(&self, word: Word) -> Name {
        if word.is_fixed {
            Name::new(word.stem)
        } else {
            Name::new(&[word.stem, &self.setting.suffix].concat())
        }
    }

    fn read(&self, word: Word) -> Expr {
        tree::variable(self.name(word))
    }

    /// A number that stands nowhere else in the program.
    fn constant(&mut self) -> Expr {
        self.last_constant += 1;
        tree::number(self.last_constant)
    }

    /// One of the swarm's variables that `fits`.
    fn variable_where(&mut self, fits: impl Fn(Word) -> bool) -> Option<Word> {
        draw_word(self.choices, &self.swarm.variables, fits)
    }

    /// A variable to bind, of at least level `lowest`.
    fn variable_from(&mut self, lowest: Level) -> Word {
        self.variable_where(|word| word.level >= lowest).unwrap_or(names::VARIABLES[0].1)
    }

    /// Runs `build`, and then forgets the names that it bound.
    fn scoped<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.visible.mark();
        let built = build(self);
        self.visible.forget_since(mark);
        built
    }
}

fn draw_word(
    choices: &mut Choices,
    words: &[(u8, Word)],
    fits: impl Fn(Word) -> bool,
) -> Option<Word> {
    let fitting = words.iter().copied().filter(|&(weight, word)| weight > 0 && fits(word));
    let fitting: Vec<_> = fitting.collect();
    (!fitting.is_empty()).then(|| choices.weighted(&fitting))
}
