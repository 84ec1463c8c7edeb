//! Functions and calls of them.

use std::rc::Rc;

use scad_reference::syntax::{Comprehension, Expr, ExprKind, Function};

use super::names::{FLOWING, FUEL, HIGHEST, Level, Shape, Word};
use super::place::Signature;
use super::{Builder, Feature, Place, draw_word, tree};

#[derive(Clone, Copy)]
enum Callee {
    Declared,
    Variable,
    Expression,
    EachOfList,
    Unknown,
}

impl Builder<'_, '_, '_> {
    pub(super) fn function_signature(&mut self, word: Word) -> Signature {
        let gives = self.choices.weighted(&[
            (6, Shape::Data),
            (self.weight(Feature::Closures, 2), Shape::Closure),
            (self.weight(Feature::Closures, 2), Shape::Closures),
        ]);
        Signature { word, parameters: self.parameter_words(60), gives }
    }

    pub(super) fn function_literal(&mut self, place: Place) -> Expr {
        let level = place.holds.min(HIGHEST);
        let own_name =
            self.variable_where(|word| word.level == level && word.shape == Shape::Closure);
        let parameters = match own_name {
            _ if place.depth == 0 || self.choices.percent(50) => Rc::default(),
            Some(_) => self.parameter_words(30),
            None => self.parameter_words(0),
        };
        let makes_closure = place.depth > 0 && self.choices.percent(10);
        let gives = if makes_closure { Shape::Closure } else { Shape::Data };
        let word = own_name.unwrap_or(Word { level, ..FUEL });
        ExprKind::Function(self.function(place, &Signature { word, parameters, gives })).into()
    }

    pub(super) fn function(&mut self, place: Place, signature: &Signature) -> Rc<Function> {
        let place = Place {
            calls: signature.word.level,
            repetitions: place.repetitions.max(1),
            ..place.flowing()
        };
        self.scoped(|this| {
            let parameters = this.parameters(place.inner(), &signature.parameters);
            let body = if signature.parameters.first() == Some(&FUEL) {
                let (again, last) =
                    (this.recur(place, signature, 2), this.result(place, signature));
                tree::ternary(this.has_fuel(), again, last)
            } else {
                this.result(place, signature)
            };
            Rc::new(Function { parameters, body })
        })
    }

    /// A function's result, often one that shows all of its parameters.
    fn result(&mut self, place: Place, signature: &Signature) -> Expr {
        let flowing = signature.parameters.iter().copied().filter(|word| word.level <= FLOWING);
        let shown: Vec<_> = flowing.filter(|word| word.shape == signature.gives).collect();
        match shown.first() {
            Some(&word) if signature.gives != Shape::Data && self.choices.percent(70) => {
                self.read(word)
            }
            Some(_) if signature.gives == Shape::Data && self.choices.percent(45) => {
                let mut elements: Vec<_> = shown.into_iter().map(|word| self.read(word)).collect();
                elements.push(self.data(place.inner()));
                tree::list(elements)
            }
            _ => self.expression(place, signature.gives),
        }
    }

    /// A call with less fuel, to the function itself or to whatever has its level.
    fn recur(&mut self, place: Place, signature: &Signature, wrappers: u8) -> Expr {
        let inner = place.inner();
        if wrappers > 0 && self.choices.percent(45) {
            return self.wrapped(inner, signature.gives, |this| {
                this.recur(place, signature, wrappers - 1)
            });
        }
        let level = signature.word.level;
        let other = self.choices.percent(15).then(|| self.declared_function(|it| it == level));
        let callee = other.flatten().unwrap_or_else(|| signature.clone());
        let parameters = match callee.parameters.first() {
            Some(&FUEL) => callee.parameters,
            _ => Rc::default(),
        };
        let mut arguments = self.arguments_with_less_fuel(inner, &parameters);
        // Closures made at each turn gather in a parameter.
        if let Some(&gathered) = parameters.iter().find(|word| word.shape == Shape::Closures) {
            let spliced = tree::call_builtin(
                "concat",
                [self.read(gathered), tree::list(vec![self.function_literal(inner)])],
            );
            let name = self.name(gathered);
            if self.has(Feature::NamedArguments) && self.setting.allows(Feature::BuiltinFunctions) {
                arguments.retain(|argument| argument.name.as_ref() != Some(&name));
                arguments.push(tree::named(name, spliced));
            }
        }
        let call = tree::call(self.read(callee.word), arguments);
        let call = if self.sometimes(Feature::Closures, 15) {
            self.with_callee_hidden(inner, callee.word, call)
        } else {
            call
        };
        match signature.gives {
            Shape::Data if self.choices.percent(30) => tree::list(vec![call, self.data(inner)]),
            _ => call,
        }
    }

    /// `let (f = function ...) f(...)`
    fn with_callee_hidden(&mut self, place: Place, callee: Word, call: Expr) -> Expr {
        if !self.has(Feature::Let) {
            return call;
        }
        let hiding = self.function_literal(place.holding(callee.level));
        ExprKind::Let(vec![tree::named(self.name(callee), hiding)], call.into()).into()
    }

    fn declared_function(&mut self, fits: impl Fn(Level) -> bool) -> Option<Signature> {
        let fitting = self.visible.functions.iter().filter(|it| fits(it.word.level));
        self.choices.pick_any(&fitting.collect::<Vec<_>>()).cloned()
    }

    /// A call that probably gives `shape`, if there is anything to call.
    pub(super) fn call(&mut self, place: Place, shape: Shape) -> Option<Expr> {
        let highest = place.calls.checked_sub(1)?;
        let is_data = u8::from(shape == Shape::Data);
        let is_callable = |word: Word| word.level <= highest && word.shape == Shape::Closure;
        let has_declared = self.visible.functions.iter().any(|it| it.word.level <= highest);
        let has_variable = self.visible.variables.iter().any(|&word| is_callable(word));
        let closures = is_data * self.weight(Feature::Closures, 1);
        let lists = u8::from(highest >= FLOWING) * self.weight(Feature::Comprehensions, 3);
        let callee = self.choices.weighted(&[
            (16 * u8::from(has_declared), Callee::Declared),
            (is_data * 12 * u8::from(has_variable), Callee::Variable),
            (closures * 4, Callee::Expression),
            (closures * lists, Callee::EachOfList),
            (self.weight(Feature::UnknownNames, 2), Callee::Unknown),
        ]);
        let callee = match callee {
            Callee::Declared => {
                let signature = self.declared_function(|level| level <= highest)?;
                return self.call_declared(place, &signature, shape);
            }
            Callee::Variable => self.nearby(is_callable).map(|word| self.read(word))?,
            Callee::Expression => self.expression(place.holding(highest), Shape::Closure),
            Callee::EachOfList => {
                let closures = self.expression(place.flowing(), Shape::Closures);
                return Some(self.call_each(place, closures));
            }
            Callee::Unknown => {
                let words = match self.has(Feature::Closures) && self.choices.percent(50) {
                    true => &self.swarm.variables,
                    false => &self.swarm.functions,
                };
                draw_word(self.choices, words, |word| word.level <= highest)
                    .map(|word| self.read(word))?
            }
        };
        Some(self.call_blindly(place, callee))
    }

    /// A call of a declared function, and of the closures that it gives where data is wanted.
    pub(super) fn call_declared(
        &mut self,
        place: Place,
        signature: &Signature,
        shape: Shape,
    ) -> Option<Expr> {
        let arguments = self.arguments(place, &signature.parameters);
        let call = tree::call(self.read(signature.word), arguments);
        let may_call_result = place.calls > FLOWING;
        match (signature.gives, shape) {
            (Shape::Closures, Shape::Closure) => Some(tree::index(call, 0)),
            (Shape::Closure, Shape::Closures) => Some(tree::list(vec![call])),
            (Shape::Closure, Shape::Data) if may_call_result => {
                Some(self.call_blindly(place, call))
            }
            (Shape::Closures, Shape::Data) if may_call_result => Some(self.call_each(place, call)),
            (gives, _) => (gives == shape).then_some(call),
        }
    }

    /// A call of something whose parameters are not known.
    pub(super) fn call_blindly(&mut self, place: Place, callee: Expr) -> Expr {
        let guess = if self.choices.percent(if self.has(Feature::OddArguments) { 45 } else { 8 }) {
            self.parameter_words(20)
        } else {
            Rc::default()
        };
        tree::call(callee, self.arguments(place, &guess))
    }

    /// `[for (f = closures) f()]`
    pub(super) fn call_each(&mut self, place: Place, closures: Expr) -> Expr {
        let word =
            self.variable_where(|word| word.level == FLOWING && word.shape == Shape::Closure);
        match word.filter(|_| self.has(Feature::Comprehensions)) {
            Some(word) => {
                let binding = tree::named(self.name(word), closures);
                let call = self.call_blindly(place.inner(), self.read(word));
                tree::list(vec![tree::comprehension(Comprehension::For(vec![binding], call))])
            }
            None => self.call_blindly(place, tree::index(closures, 0)),
        }
    }
}
