//! What joins the chapters to messages, observers, built-ins and `runtime/`. No rule is here.

use super::Evaluator;
use super::r#for::Loop;
use crate::builtins::{Beside, Call, State};
use crate::language::Wording;
use crate::message::{Flow, Halt, Warning};
use crate::program::Namespace;
use crate::runtime::budget::Budget;
use crate::runtime::env::Env;
use crate::runtime::list_builder::ListBuilder;
use crate::runtime::machine::Machine;
use crate::runtime::observer::Read;
use crate::runtime::shortcut;
use crate::syntax::{Argument, Expr, Name, Site, Span};
use crate::value::host::Host;
use crate::value::{Turns, Value, print};
use crate::{Quirk, QuirkSet, Rule, RuleSet, Severity};

impl<'a> Evaluator<'a> {
    /// The value of `expr`: that of `expression`, by a shortcut if there is one.
    #[inline(always)]
    pub(super) fn eval(&mut self, expr: &Expr, env: &Env) -> Flow<Value> {
        shortcut::eval(self, expr, env)
    }

    /// Adds what `element` gives to `list`: as `element` does, by a shortcut if there is one.
    #[inline(always)]
    pub(super) fn add_element(
        &mut self,
        element: &Expr,
        env: &Env,
        list: &mut ListBuilder,
    ) -> Flow<()> {
        shortcut::add(self, element, env, list)
    }

    /// Whether the value of `condition` counts as true.
    pub(super) fn test(&mut self, condition: &Expr, env: &Env) -> Flow<bool> {
        shortcut::test(self, condition, env)
    }

    /// Notes that the script could tell `rule` from another answer: the fuzzer's measure of coverage.
    pub(super) fn reach(&mut self, rule: Rule) {
        self.rules.insert(rule);
    }

    /// As [`Self::reach`], if `could_tell` says so. It is not asked once the rule has been reached.
    #[inline(always)]
    pub(super) fn reach_if(&mut self, rule: Rule, could_tell: impl FnOnce(&Self) -> bool) {
        if !self.rules.has(rule) && could_tell(self) {
            self.reach(rule);
        }
    }

    #[cold]
    pub(super) fn warn(&mut self, warning: Warning<'_>, span: Span) -> Flow<()> {
        self.reporter.warn(warning, self.sources.location(span))
    }

    #[cold]
    pub(super) fn error(&mut self, message: String, span: Span) -> Halt {
        self.reporter.error(message, self.sources.location(span))
    }

    /// Passes `halt` on through the call of `callee` at `span`.
    #[cold]
    pub(super) fn trace(
        &mut self,
        halt: Halt,
        callee: impl FnOnce() -> String,
        span: Span,
    ) -> Halt {
        if halt == Halt::Error {
            let sources = self.sources;
            self.reporter.trace(|| (format!("called by '{}'", callee()), sources.location(span)));
        }
        halt
    }

    /// `value` as `echo` prints it.
    #[cold]
    pub(super) fn printed(&mut self, value: &Value, span: Span) -> Flow<String> {
        let mut text = String::new();
        print::write_value(&mut text, value, &mut self.at(span))?;
        Ok(text)
    }

    pub(super) fn observe_read(
        &mut self,
        name: &Name,
        namespace: Namespace,
        bound_at: Option<Site>,
        value: Option<&Value>,
    ) {
        if let Some(observer) = &mut self.observer {
            observer.read(Read { name, namespace, bound_at, value });
        }
    }

    pub(super) fn observe_effect(&mut self, text: impl FnOnce() -> String, span: Span) {
        if let Some(observer) = self.observer.as_mut().filter(|observer| observer.wants_effects()) {
            observer.effect(text(), span, &self.modules_under_way);
        }
    }

    pub(super) fn at(&mut self, span: Span) -> At<'_, 'a, ()> {
        At { evaluator: self, span, arguments: () }
    }
}

impl Machine for Evaluator<'_> {
    fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }

    fn rules(&mut self) -> &mut RuleSet {
        &mut self.rules
    }

    fn host(&mut self, span: Span) -> impl Host {
        self.at(span)
    }

    fn turns_in_list<'v>(&mut self, values: &'v Value, span: Span) -> Flow<Turns<'v>> {
        self.turns(values, Loop::in_list(span))
    }

    fn reads_silently(&self) -> bool {
        self.reads_silently
    }

    fn special(&self, name: &Name) -> Option<&Value> {
        let is_ordinary = ![&self.known.children, &self.known.parent_modules]
            .map(|it| it.symbol)
            .contains(&name.symbol);
        let binding = self.specials.get(name.symbol).filter(|it| it.site != Site::BUILT_IN)?;
        (is_ordinary && self.reads_silently && !self.loop_specials_are_lexical())
            .then_some(&binding.value)
    }

    #[inline(always)]
    fn meaning(&mut self, expr: &Expr, env: &Env) -> Flow<Value> {
        self.expression(expr, env)
    }

    fn meaning_of_name(&mut self, name: &Name, env: &Env) -> Flow<Value> {
        self.read(name, env)
    }

    fn meaning_in_list(&mut self, element: &Expr, env: &Env, list: &mut ListBuilder) -> Flow<()> {
        self.element(element, env, list)
    }
}

/// The evaluator at one place in the source, with the arguments if the place is a call.
pub(super) struct At<'e, 'a, Arguments> {
    pub evaluator: &'e mut Evaluator<'a>,
    pub span: Span,
    pub arguments: Arguments,
}

pub(super) struct Given<'c> {
    pub written: &'c [Argument],
    pub env: &'c Env,
    /// Empty if they are evaluated on demand.
    pub values: &'c [Value],
}

impl<Arguments> Host for At<'_, '_, Arguments> {
    fn quirks(&self) -> QuirkSet {
        self.evaluator.quirks
    }

    fn wording(&self) -> Wording {
        self.evaluator.reporter.wording()
    }

    fn warn(&mut self, message: String) -> Flow<()> {
        let location = self.evaluator.sources.location(self.span);
        self.evaluator.reporter.emit(Severity::Warning, message, Some(location))
    }

    fn warn_without_place(&mut self, message: String) -> Flow<()> {
        self.evaluator.reporter.emit(Severity::Warning, message, None)
    }

    fn reach(&mut self, rule: Rule) {
        self.evaluator.reach(rule);
    }

    fn spend(&mut self, steps: usize) -> Flow<()> {
        self.evaluator.budget.spend_on_values(steps)
    }

    fn make_room(&mut self, bytes: usize) -> Flow<()> {
        self.evaluator.budget.make_room(bytes)
    }
}

impl Call for At<'_, '_, Given<'_>> {
    fn argument_count(&self) -> usize {
        self.arguments.written.len()
    }

    fn argument_name(&self, index: usize) -> Option<&str> {
        self.arguments.written.get(index)?.name.as_ref().map(Name::as_str)
    }

    fn argument(&mut self, index: usize) -> Flow<Value> {
        let Given { written, env, values } = self.arguments;
        match (values.get(index), written.get(index)) {
            (Some(value), _) => Ok(value.clone()),
            (None, Some(argument)) => self.evaluator.eval(&argument.value, env),
            (None, None) => Ok(Value::Undef),
        }
    }

    fn module_name(&self, levels: usize) -> Option<&str> {
        self.evaluator.modules_under_way.iter().rev().nth(levels).map(Name::as_str)
    }

    fn read_file(&mut self, beside: Beside, path: &str) -> Option<Vec<u8>> {
        let mut span = self.span;
        if self.quirks().has(Quirk::DXF_BESIDE_MAIN_FILE) {
            span.file = self.evaluator.including_file(self.arguments.env);
        }
        let Evaluator { sources, loader, reporter, .. } = &self.evaluator;
        beside.read(path, span, sources, *loader, reporter.options.limits)
    }

    fn deprecate(&mut self, message: String) -> Flow<()> {
        self.evaluator.reporter.complain(Severity::Deprecated, message, None)
    }

    fn lent_seed(&mut self) -> Option<u32> {
        self.evaluator.observer.as_mut()?.unseeded_draw(self.span)
    }

    fn state(&mut self) -> &mut State {
        &mut self.evaluator.builtin_state
    }
}
