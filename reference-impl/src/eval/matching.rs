//! Which argument goes to which parameter. That depends on the text alone, so it is worked out once
//! for each pair of call and callee.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Evaluator, hash_order};
use crate::builtins::modules::signatures::Signature;
use crate::message::{Flow, Warning};
use crate::syntax::{Argument, Parameter, Span};
use crate::value::Value;
use crate::{Quirk, Rule};

/// By the addresses of the arguments and the parameters, which live as long as the run.
#[derive(Default)]
pub(super) struct Matchings(FxHashMap<(usize, usize), Rc<Matching>>);

#[derive(Default)]
pub(super) struct Matching {
    /// The arguments to evaluate, in order.
    pub steps: Vec<Step>,
    /// The positions of the parameters that get no argument.
    pub missing: Vec<usize>,
    pub has_duplicate_parameters: bool,
    mistakes: Vec<(Mistake, usize)>,
    /// Whether it has been made as a tail call that keeps its defaults, and the values of those.
    pub is_kept: Cell<bool>,
    pub kept_defaults: RefCell<Vec<Value>>,
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub argument: usize,
    pub target: Target,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Parameter(usize),
    /// Rule `argument.undeclared`: a variable of the argument's own name.
    Undeclared,
    /// It is surplus, or a later argument replaces it.
    Unused,
}

#[derive(Clone, Copy)]
enum Mistake {
    Undeclared,
    Repeated,
    OverridesPositional,
    Surplus,
}

impl Evaluator<'_> {
    #[inline(always)]
    pub(super) fn match_user(
        &mut self,
        arguments: &[Argument],
        parameters: &[Parameter],
    ) -> Rc<Matching> {
        self.cached((arguments.as_ptr().addr(), parameters.as_ptr().addr()), |this| {
            let names: Vec<_> =
                parameters.iter().map(|parameter| parameter.name.as_str()).collect();
            this.work_out(arguments, &names, names.len())
        })
    }

    pub(super) fn match_builtin(
        &mut self,
        arguments: &[Argument],
        signature: &'static Signature,
    ) -> Rc<Matching> {
        self.cached((arguments.as_ptr().addr(), std::ptr::from_ref(signature).addr()), |this| {
            let (names, positional) = this.parameters_of(signature);
            this.work_out(arguments, &names, positional)
        })
    }

    #[inline]
    fn cached(
        &mut self,
        key: (usize, usize),
        work_out: impl FnOnce(&mut Self) -> Matching,
    ) -> Rc<Matching> {
        if let Some(matching) = self.matchings.0.get(&key) {
            return matching.clone();
        }
        let matching = Rc::new(work_out(self));
        self.matchings.0.insert(key, matching.clone());
        matching
    }

    /// Rule `argument.surplus`: whether an argument that nothing can read is left unevaluated.
    pub(super) fn skips_unused_arguments(&self) -> bool {
        self.quirks.has(Quirk::UNUSED_ARGUMENTS_NOT_EVALUATED)
    }

    /// Only the first `positional` parameters can be given by position.
    #[cold]
    fn work_out(
        &mut self,
        arguments: &[Argument],
        parameters: &[&str],
        positional: usize,
    ) -> Matching {
        let mut matching = Matching::default();
        let positions: FxHashMap<&str, usize> =
            parameters.iter().enumerate().rev().map(|(at, &name)| (name, at)).collect();
        matching.has_duplicate_parameters = positions.len() < parameters.len();
        if matching.has_duplicate_parameters {
            self.reach(Rule::ParameterDuplicate);
        }
        let (mut free, mut surplus) = (0..positional, FxHashSet::default());
        let mut named = FxHashSet::default();
        // For each name that is given: the argument that counts. The names are in order of first mention.
        let (mut winners, mut given) = (FxHashMap::<&str, usize>::default(), Vec::new());
        for (index, argument) in arguments.iter().enumerate() {
            let (name, target) = if let Some(label) = &argument.name {
                let (name, position) = (label.as_str(), positions.get(label.as_str()));
                let mistake = match winners.contains_key(name) {
                    true if named.contains(name) => Some(Mistake::Repeated),
                    true => Some(Mistake::OverridesPositional),
                    false => None,
                };
                let is_undeclared = position.is_none() && !self.is_special(label);
                if is_undeclared && (mistake.is_none() || self.skips_unused_arguments()) {
                    matching.mistakes.push((Mistake::Undeclared, index));
                }
                matching.mistakes.extend(mistake.map(|mistake| (mistake, index)));
                named.insert(name);
                (name, position.map_or(Target::Undeclared, |&position| Target::Parameter(position)))
            } else if let Some(position) =
                free.find(|&at| self.takes_positional(parameters[at], &named))
            {
                (parameters[position], Target::Parameter(position))
            } else {
                if surplus.is_empty() {
                    matching.mistakes.push((Mistake::Surplus, index));
                }
                matching.steps.push(Step { argument: index, target: Target::Unused });
                surplus.insert(index);
                continue;
            };
            // Rule `argument.repeated`: the last one counts.
            match winners.insert(name, index) {
                Some(earlier) => matching.steps[earlier].target = Target::Unused,
                None => given.push(name),
            }
            matching.steps.push(Step { argument: index, target });
        }
        matching.missing =
            (0..parameters.len()).filter(|&at| !winners.contains_key(parameters[at])).collect();
        // Rule `argument.order`: source order. 2021.01 keeps the arguments in a hash table.
        self.reach(Rule::ArgumentOrder);
        if self.quirks.has(Quirk::ARGUMENTS_IN_HASH_ORDER) {
            let used = hash_order::reorder(given, |name| name)
                .into_iter()
                .map(|name| matching.steps[winners[name]]);
            let unused =
                matching.steps.iter().copied().filter(|step| step.target == Target::Unused);
            matching.steps = used.chain(unused).collect();
        }
        if self.skips_unused_arguments() {
            matching.steps.retain(|step| step.target != Target::Unused);
        } else if self.quirks.has(Quirk::SURPLUS_ARGUMENTS_NOT_EVALUATED) {
            matching.steps.retain(|step| !surplus.contains(&step.argument));
        }
        matching
    }

    /// Rule `argument.positional-after-named`: in `f(a = 1, 2)` the 2 passes over `a`.
    fn takes_positional(&mut self, parameter: &str, named: &FxHashSet<&str>) -> bool {
        if !named.is_empty() {
            self.reach(Rule::ArgumentPositionalAfterNamed);
        }
        !named.contains(parameter) || self.quirks.has(Quirk::POSITIONAL_OVERWRITES_NAMED)
    }

    /// An evaluator that skips unused arguments has matched them first, and so warns first.
    pub(super) fn warns(&self, when: When) -> bool {
        (when == When::Before) == self.skips_unused_arguments()
    }

    /// To be called before and after the arguments are evaluated.
    #[inline]
    pub(super) fn warn_of_mistakes(
        &mut self,
        when: When,
        matching: &Matching,
        arguments: &[Argument],
        span: Span,
    ) -> Flow<()> {
        if matching.mistakes.is_empty() || !self.warns(when) {
            return Ok(());
        }
        self.warn_of_each_mistake(matching, arguments, span)
    }

    #[cold]
    fn warn_of_each_mistake(
        &mut self,
        matching: &Matching,
        arguments: &[Argument],
        span: Span,
    ) -> Flow<()> {
        for &(mistake, index) in &matching.mistakes {
            let (rule, warning) = match (mistake, &arguments[index].name) {
                (Mistake::Undeclared, Some(name)) => {
                    (Rule::ArgumentUndeclared, Warning::UndeclaredArgument(name))
                }
                (Mistake::Repeated, Some(name)) => {
                    (Rule::ArgumentRepeated, Warning::RepeatedArgument(name))
                }
                (Mistake::OverridesPositional, Some(name)) => {
                    (Rule::ArgumentRepeated, Warning::OverridesPositional(name))
                }
                (Mistake::Surplus, _) | (_, None) => {
                    (Rule::ArgumentSurplus, Warning::SurplusArguments)
                }
            };
            self.reach(rule);
            self.warn(warning, span)?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum When {
    Before,
    After,
}
