//! Statements that do something: calls of modules, loops and branches.

use scad_reference::Quirk;
use scad_reference::syntax::{Argument, BinaryOp, Modifier, Name, Stmt, StmtKind};

use super::block::Block;
use super::names::{BUILTIN_MODULE, CHILDREN, Shape, Word};
use super::{Builder, Feature, Place, Plant, draw_word, tree};

#[derive(Clone, Copy)]
enum Form {
    Echo,
    EchoCall,
    User,
    Children,
    Builtin,
    If,
    Let,
    Assign,
    For,
    IntersectionFor,
    CFor,
    Assert,
}

impl Builder<'_, '_, '_> {
    pub(super) fn statement(&mut self, place: Place) -> Stmt {
        let statement = self.unmodified(place).or_else(|| self.telling_shape(place));
        let mut statement = statement.unwrap_or_else(|| self.echo(place));
        for percent in [25, 5] {
            if self.sometimes(Feature::Modifiers, percent) {
                use Modifier::{Background, Disable, Highlight, Root};
                let modifier = match self.choices.pick(&[Highlight, Background, Disable, Root]) {
                    // It hides the rest of the tree, and the trees of all that share the run.
                    Root if self.setting.for_trees && self.choices.percent(90) => Highlight,
                    modifier => modifier,
                };
                self.has_root |= modifier == Root;
                statement = StmtKind::Modified(modifier, statement.into()).into();
            }
        }
        statement
    }

    fn unmodified(&mut self, place: Place) -> Option<Stmt> {
        let nests = u8::from(self.may_grow(place));
        let loops = nests * place.may_repeat();
        let builtins = nests * u8::from(place.instantiates > BUILTIN_MODULE);
        let is_legal = u8::from(self.setting.quirks.has(Quirk::C_STYLE_FOR_STATEMENT));
        let c_for = if self.plants(Plant::CStyleStatement) {
            60
        } else {
            is_legal * self.weight(Feature::CStyleFor, 6)
        };
        let fails = u8::from(self.plants(Plant::FailingAssert));
        let form = self.choices.weighted(&[
            (10, Form::Echo),
            (self.weight(Feature::Functions, 8), Form::EchoCall),
            (self.weight(Feature::Modules, 2 + 12 * loops), Form::User),
            (self.weight(Feature::Children, 1 + 5 * u8::from(place.is_in_module)), Form::Children),
            (builtins * self.weight(Feature::BuiltinModules, 8), Form::Builtin),
            (nests * self.weight(Feature::If, 3), Form::If),
            (nests * self.weight(Feature::Let, 5), Form::Let),
            (nests * self.weight(Feature::Deprecated, 3), Form::Assign),
            (loops * self.weight(Feature::For, 5), Form::For),
            (loops * builtins * self.weight(Feature::IntersectionFor, 2), Form::IntersectionFor),
            (loops * builtins * c_for, Form::CFor),
            (nests * (self.weight(Feature::Asserts, 2) + 5 * fails), Form::Assert),
        ]);
        let is_loop = matches!(form, Form::For | Form::IntersectionFor | Form::CFor);
        let inner = if is_loop { place.inner().repeated() } else { place.inner() };
        let mut binding = |name, value| {
            Some(self.scoped(|this| {
                let bindings = this.bindings(inner, value);
                tree::instantiate(name, bindings, this.inner_block(inner))
            }))
        };
        match form {
            Form::Echo => None,
            Form::Let => binding("let", Self::value_for),
            Form::Assign => binding("assign", Self::value_for),
            Form::For => binding("for", Self::loop_values),
            Form::IntersectionFor => binding("intersection_for", Self::loop_values),
            Form::EchoCall => {
                let call = self.call(inner, Shape::Data)?;
                Some(tree::instantiate("echo", vec![tree::positional(call)], Vec::new()))
            }
            Form::User => self.user_module_call(inner, loops == 1),
            Form::Children => self.children_call(inner),
            Form::Builtin => Some(self.builtin_module_call(inner)),
            Form::If => {
                let (condition, then) = (self.condition(inner), self.inner_block(inner));
                let otherwise = self.choices.percent(40).then(|| self.inner_block(inner));
                Some(StmtKind::If { condition, then, otherwise }.into())
            }
            Form::CFor => Some(self.scoped(|this| {
                let name = Name::new(this.choices.pick(&["for", "for", "intersection_for"]));
                let header = this.c_for_header(inner).into();
                StmtKind::CFor { name, header, body: this.inner_block(inner) }.into()
            })),
            Form::Assert => {
                let arguments = self.assert_arguments(inner);
                Some(tree::instantiate("assert", arguments, self.block_at_times(inner, 60)))
            }
        }
    }

    fn echo(&mut self, place: Place) -> Stmt {
        let arguments = self.echo_arguments(place);
        let percent = if self.may_grow(place) { 6 } else { 0 };
        tree::instantiate("echo", arguments, self.block_at_times(place.inner(), percent))
    }

    pub(super) fn inner_block(&mut self, place: Place) -> Vec<Stmt> {
        self.scoped(|this| this.block(place, Block::Inner))
    }

    pub(super) fn block_at_times(&mut self, place: Place, percent: u8) -> Vec<Stmt> {
        if self.choices.percent(percent) { self.inner_block(place) } else { Vec::new() }
    }

    /// The children for a call of a user module.
    pub(super) fn child_block(&mut self, place: Place) -> Vec<Stmt> {
        self.block_at_times(place.repeated(), self.weight(Feature::Children, 70))
    }

    fn user_module_call(&mut self, place: Place, nests: bool) -> Option<Stmt> {
        let (word, parameters) = if self.sometimes(Feature::UnknownNames, 8) {
            let fits = |word: Word| word.level < place.instantiates && !word.is_fixed;
            (draw_word(self.choices, &self.swarm.modules, fits)?, self.parameter_words(0))
        } else {
            let fitting =
                self.visible.modules.iter().filter(|it| it.word.level < place.instantiates);
            let signature = self.choices.pick_any(&fitting.collect::<Vec<_>>())?;
            (signature.word, signature.parameters.clone())
        };
        Some(self.module_call(place, word, &parameters, nests))
    }

    fn module_call(&mut self, place: Place, word: Word, parameters: &[Word], nests: bool) -> Stmt {
        let arguments = self.arguments(place, parameters);
        let children = if nests { self.child_block(place) } else { Vec::new() };
        StmtKind::Call { name: self.name(word), arguments, children }.into()
    }

    /// Calls of most of what has been declared since `mark`, which would otherwise often lie dead.
    pub(super) fn calls_of_declared(&mut self, place: Place, mark: [usize; 3]) -> Vec<Stmt> {
        let [_, functions, modules] = mark;
        let inner = Place { depth: place.depth.min(2), ..place }.inner();
        let mut calls = Vec::new();
        for signature in self.visible.functions.split_at(functions).1.to_owned() {
            if self.choices.percent(65) {
                let call = self.call_declared(inner, &signature, Shape::Data).map(tree::positional);
                calls.push(tree::instantiate("echo", call.into_iter().collect(), Vec::new()));
            }
        }
        for signature in self.visible.modules.split_at(modules).1.to_owned() {
            if signature.word.level < place.instantiates && self.choices.percent(65) {
                self.budget += 2 * usize::from(!place.is_in_module);
                let nests = self.may_grow(place);
                calls.push(self.module_call(inner, signature.word, &signature.parameters, nests));
            }
        }
        calls
    }

    pub(super) fn children_call(&mut self, place: Place) -> Option<Stmt> {
        if place.instantiates == CHILDREN.level {
            return None;
        }
        let mut arguments: Vec<Argument> = Vec::new();
        if self.choices.percent(25) {
            let index = match self.choices.below(11) {
                0..=2 => tree::number(self.choices.pick(&[0, 0, 1, 2])),
                3 | 4 => tree::list([self.choices.below(3), 0].map(tree::number).into()),
                5 | 6 => self.short_range(),
                7 if self.has(Feature::Operators) => {
                    let (top, bottom) = self.choices.pick(&[(0, 0), (0, 0), (1, 2), (1, 0)]);
                    tree::binary(BinaryOp::Divide, tree::number(top), tree::number(bottom))
                }
                8 => tree::list(Vec::new()),
                _ => self.data(place.flowing()),
            };
            let name = self.sometimes(Feature::NamedArguments, 15).then(|| Name::new("index"));
            arguments.push(Argument { name, value: self.traced(index) });
        }
        self.add_stray_arguments(place, &mut arguments);
        let name = if self.sometimes(Feature::Deprecated, 25) { "child" } else { CHILDREN.stem };
        let percent = if place.depth > 0 { 5 } else { 0 };
        Some(tree::instantiate(name, arguments, self.block_at_times(place.inner(), percent)))
    }
}
