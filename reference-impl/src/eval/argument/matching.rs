//! Which argument goes to which parameter. That depends on the text alone.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::hash_order;
use crate::builtins::modules::signatures::Signature;
use crate::eval::Evaluator;
use crate::message::{Flow, Warning};
use crate::runtime::cache::{ByPairing, Pairing};
use crate::runtime::coverage;
use crate::syntax::{Argument, Parameter, Span};
use crate::{Quirk, Rule};

#[derive(Default)]
pub(in crate::eval) struct Matching {
    /// The arguments to evaluate, in order.
    pub steps: Vec<Step>,
    /// The parameters that get no argument, in order.
    pub missing: Vec<Missing>,
    /// Each with the position of its argument.
    pub mistakes: Vec<(Mistake, usize)>,
}

#[derive(Clone, Copy)]
pub(in crate::eval) struct Step {
    pub argument: usize,
    pub target: Target,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::eval) enum Target {
    Parameter(usize),
    /// A variable of the argument's own name.
    Undeclared,
    /// It is surplus, or a later argument replaces it.
    Unused,
}

pub(in crate::eval) struct Missing {
    pub position: usize,
    /// Whether an earlier parameter has the same name.
    pub is_repeat: bool,
}

#[derive(Clone, Copy)]
pub(in crate::eval) enum Mistake {
    Undeclared,
    Repeated,
    OverridesPositional,
    Surplus,
}

/// Before or after the arguments are evaluated.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::eval) enum When {
    Before,
    After,
}

impl Evaluator<'_> {
    pub(in crate::eval) fn match_user(
        &mut self,
        arguments: &[Argument],
        parameters: &[Parameter],
    ) -> Rc<Matching> {
        let key = Pairing::of(arguments, parameters);
        ByPairing::get_or(self, Self::matchings, key, |this| {
            let names: Vec<_> = parameters.iter().map(|each| each.name.as_str()).collect();
            let matching = this.work_out(arguments, &names, names.len());
            let is_given =
                |at| matching.missing.binary_search_by_key(&at, |it| it.position).is_err();
            coverage::of_call(&mut this.rules, arguments, parameters, is_given);
            matching
        })
    }

    pub(in crate::eval) fn match_builtin(
        &mut self,
        arguments: &[Argument],
        signature: &'static Signature,
    ) -> Rc<Matching> {
        let key = Pairing::of(arguments, signature);
        ByPairing::get_or(self, Self::matchings, key, |this| {
            let (names, positional) = this.parameters_of(signature);
            this.work_out(arguments, &names, positional)
        })
    }

    fn matchings(&mut self) -> &mut ByPairing<Matching> {
        &mut self.matchings
    }

    /// Only the first `positional` parameters can be given by position.
    fn work_out(
        &mut self,
        arguments: &[Argument],
        parameters: &[&str],
        positional: usize,
    ) -> Matching {
        let first_of_name: FxHashMap<&str, usize> =
            parameters.iter().enumerate().rev().map(|(at, &name)| (name, at)).collect();
        if first_of_name.len() < parameters.len() {
            self.reach(Rule::ParameterDuplicate);
        }
        coverage::of_arguments(&mut self.rules, arguments);
        let (mut steps, mut mistakes) = (Vec::<Step>::new(), Vec::new());
        let (mut free, mut named, mut surplus) = (0..positional, FxHashSet::default(), Vec::new());
        // For each name that is given, the argument that counts; and the names as first mentioned.
        let (mut winners, mut given) = (FxHashMap::<&str, usize>::default(), Vec::new());
        for (index, argument) in arguments.iter().enumerate() {
            let (name, target) = if let Some(label) = &argument.name {
                let (name, position) = (label.as_str(), first_of_name.get(label.as_str()));
                let repeat = winners.contains_key(name).then(|| match named.contains(name) {
                    true => Mistake::Repeated,
                    false => Mistake::OverridesPositional,
                });
                let is_undeclared = position.is_none() && !self.is_special(label);
                if is_undeclared && (repeat.is_none() || self.skips_unused_arguments()) {
                    mistakes.push((Mistake::Undeclared, index));
                }
                mistakes.extend(repeat.map(|mistake| (mistake, index)));
                named.insert(name);
                (name, position.map_or(Target::Undeclared, |&at| Target::Parameter(at)))
            } else if let Some(at) = free.find(|&at| self.takes_positional(parameters[at], &named))
            {
                (parameters[at], Target::Parameter(at))
            } else {
                // Rule `argument.surplus`: they are evaluated and dropped, with one warning for all.
                mistakes.extend(surplus.is_empty().then_some((Mistake::Surplus, index)));
                steps.push(Step { argument: index, target: Target::Unused });
                surplus.push(index);
                continue;
            };
            // Rule `argument.repeated`: the last one counts.
            match winners.insert(name, index) {
                Some(earlier) => steps[earlier].target = Target::Unused,
                None => given.push(name),
            }
            steps.push(Step { argument: index, target });
        }
        if self.quirks.has(Quirk::ARGUMENTS_IN_HASH_ORDER) {
            steps = arguments_in_hash_order(&steps, given, &winners);
        }
        if self.skips_unused_arguments() {
            steps.retain(|step| step.target != Target::Unused);
        } else if self.quirks.has(Quirk::SURPLUS_ARGUMENTS_NOT_EVALUATED) {
            steps.retain(|step| surplus.binary_search(&step.argument).is_err());
        }
        let missing =
            parameters.iter().enumerate().filter(|(_, name)| !winners.contains_key(*name));
        let missing = missing.map(|(position, name)| Missing {
            position,
            is_repeat: first_of_name[name] != position,
        });
        Matching { steps, missing: missing.collect(), mistakes }
    }

    /// Rule `argument.positional-after-named`: in `f(a = 1, 2)` the 2 passes over `a`.
    fn takes_positional(&mut self, parameter: &str, named: &FxHashSet<&str>) -> bool {
        if named.contains(parameter) {
            self.reach(Rule::ArgumentPositionalAfterNamed);
        }
        !named.contains(parameter) || self.quirks.has(Quirk::POSITIONAL_OVERWRITES_NAMED)
    }

    /// The warnings come after the arguments' own output. An evaluator that skips unused arguments
    /// has matched them first, and so warns first.
    pub(in crate::eval) fn warns(&self, when: When) -> bool {
        (when == When::Before) == self.skips_unused_arguments()
    }

    /// To be called both before and after the arguments are evaluated.
    pub(in crate::eval) fn warn_of_mistakes(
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

    pub(in crate::eval) fn warn_of_each_mistake(
        &mut self,
        matching: &Matching,
        arguments: &[Argument],
        span: Span,
    ) -> Flow<()> {
        for &(mistake, index) in &matching.mistakes {
            let name = arguments[index].name.as_deref().unwrap_or_default();
            let (rule, warning) = match mistake {
                Mistake::Undeclared => {
                    (Rule::ArgumentUndeclared, Warning::UndeclaredArgument(name))
                }
                Mistake::Repeated => (Rule::ArgumentRepeated, Warning::RepeatedArgument(name)),
                Mistake::OverridesPositional => {
                    (Rule::ArgumentRepeated, Warning::OverridesPositional(name))
                }
                Mistake::Surplus => (Rule::ArgumentSurplus, Warning::SurplusArguments),
            };
            self.reach(rule);
            self.warn(warning, span)?;
        }
        Ok(())
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// Whether an argument that nothing can read is left unevaluated.
    pub(in crate::eval) fn skips_unused_arguments(&self) -> bool {
        self.quirks.has(Quirk::UNUSED_ARGUMENTS_NOT_EVALUATED)
    }
}

/// The arguments that count, as a hash table of their names yields them, and then the others.
fn arguments_in_hash_order(
    steps: &[Step],
    names: Vec<&str>,
    winners: &FxHashMap<&str, usize>,
) -> Vec<Step> {
    let used = hash_order::reorder(names, |name| name).into_iter().map(|name| steps[winners[name]]);
    used.chain(steps.iter().copied().filter(|step| step.target == Target::Unused)).collect()
}
