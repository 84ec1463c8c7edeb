//! Tail calls: the body of a function, up to its value or its next call.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use super::Evaluator;
use super::argument::matching::Matching;
use super::argument::{Invocation, Pending};
use super::call::{Activation, CallSite, callee_text};
use super::namespace::Callee;
use crate::message::Flow;
use crate::program::{Namespace, Sequence};
use crate::runtime::budget::Rut;
use crate::runtime::cache::Pairing;
use crate::runtime::coverage;
use crate::runtime::env::Env;
use crate::runtime::machine::Machine;
use crate::runtime::push_value;
use crate::runtime::specials::Level;
use crate::syntax::{Argument, Expr, ExprKind, Span, Symbol};
use crate::value::Value;
use crate::{Quirk, Rule};

/// What a call in tail position comes to.
enum Tail {
    Value(Value),
    Call(Activation),
}

/// What lasts through a chain of tail calls.
pub(super) struct Chain<'c> {
    first_callee: &'c Expr,
    /// Rule `tail-call.keeps-specials`: the `$` variables of the whole chain gather here.
    level: Level,
    pub length: u32,
    pub rut: Rut,
    /// Whether a `?:` has chosen the next call.
    pub has_chosen: bool,
    /// The `$` variables that `let`s have bound since the last call.
    let_specials: Vec<Symbol>,
}

impl Evaluator<'_> {
    /// Rule `tail-call.unbounded`: a loop, so that calls in tail position take no stack.
    pub(super) fn run_function(
        &mut self,
        mut running: Activation,
        first_callee: &Expr,
        level: Level,
    ) -> Flow<Value> {
        let mut chain = Chain {
            first_callee,
            level,
            length: 0,
            rut: Rut::default(),
            has_chosen: false,
            let_specials: Vec::new(),
        };
        loop {
            // The last part of `?:`, `let`, `echo` and `assert` is in tail position too.
            let (mut expr, mut innermost_let) = (&running.function.body, None);
            let tail = loop {
                let (env, span) =
                    (innermost_let.as_ref().unwrap_or(&running.parameters), expr.span);
                match &expr.kind {
                    ExprKind::Ternary { condition, then, otherwise } => {
                        expr = if self.test(condition, env)? { then } else { otherwise };
                        chain.has_chosen = true;
                    }
                    ExprKind::Let(bindings, body) => {
                        innermost_let = Some(self.enter_tail_let(bindings, span, env, &mut chain)?);
                        expr = body;
                    }
                    ExprKind::Echo(arguments, Some(body)) => {
                        self.echo_in_expression(arguments, span, env)?;
                        expr = body;
                    }
                    ExprKind::Assert(arguments, Some(body)) => {
                        self.assert(arguments, span, env)?;
                        expr = body;
                    }
                    ExprKind::Call(callee, arguments) => {
                        let site = CallSite { callee, arguments, span };
                        break self.tail_call(site, env, &running, &mut chain)?;
                    }
                    _ => return self.eval(expr, env),
                }
            };
            drop(innermost_let);
            match tail {
                Tail::Value(value) => return Ok(value),
                Tail::Call(next) => running = next,
            }
            self.specials.merge_into(level);
            chain.let_specials.clear();
        }
    }

    fn enter_tail_let(
        &mut self,
        bindings: &[Argument],
        span: Span,
        env: &Env,
        chain: &mut Chain<'_>,
    ) -> Flow<Env> {
        let inner = env.inner();
        self.specials.open();
        self.bind_in_sequence(Sequence::Let, bindings, span, &inner)?;
        self.specials.merge_into(chain.level);
        let names = bindings.iter().flat_map(|binding| &binding.name);
        let specials = names.filter(|name| self.is_special(name));
        chain.let_specials.extend(specials.map(|name| name.symbol));
        Ok(inner)
    }

    /// Rule `tail-call.resolution`: the callee is looked up as any other.
    fn tail_call(
        &mut self,
        site: CallSite<'_>,
        env: &Env,
        running: &Activation,
        chain: &mut Chain<'_>,
    ) -> Flow<Tail> {
        self.reach_if(Rule::TailCallKeepsSpecials, |this| this.specials.has_any_from(chain.level));
        self.reach_if(Rule::TailCallResolution, |_| {
            coverage::is_rebound(site.callee, chain.first_callee, env)
        });
        self.specials.open();
        if self.quirks.has(Quirk::TAIL_CALL_BY_NAME) {
            return self.tail_call_by_name(site, env, running, chain);
        }
        match self.find_function(site.callee, env)? {
            Callee::User(function, declared_in) => {
                self.count_tail_call(site, env, chain)?;
                let is_itself = Rc::ptr_eq(&function, &running.function)
                    && declared_in.is(&running.declared_in);
                match is_itself {
                    true => self.recur(site, env, running, chain),
                    false => self.activate(site, function, declared_in, env).map(Tail::Call),
                }
            }
            Callee::Builtin(builtin) => self.call_builtin(builtin, site, env).map(Tail::Value),
            Callee::Missing => self.call_missing_function(site.arguments, env).map(Tail::Value),
        }
    }

    /// A function's tail call to itself. Without its quirks this is `activate`.
    ///
    /// Rule `tail-call.fresh-scope`: the parameters get a new scope.
    ///
    /// Rule `tail-call.arguments`: they are passed as in any other call.
    fn recur(
        &mut self,
        site: CallSite<'_>,
        caller: &Env,
        running: &Activation,
        chain: &Chain<'_>,
    ) -> Flow<Tail> {
        let Activation { function, declared_in, .. } = running;

        self.reach_if(Rule::TailCallArguments, |_| {
            site.arguments.len() != function.parameters.len()
        });
        let defaults_scope = match self.quirks.has(Quirk::TAIL_CALL_DEFAULTS_IN_CALLER_SCOPE) {
            true => caller,
            false => self.defaults_scope(caller, declared_in),
        };
        let reuses_scope = self.quirks.has(Quirk::TAIL_CALL_REUSES_SCOPE);
        let parameters =
            if reuses_scope { running.parameters.clone() } else { declared_in.inner() };
        let (call, mut pending) = (site.invoking(function, caller, defaults_scope), Pending::new());
        match reuses_scope || self.quirks.has(Quirk::TAIL_CALL_DEFAULTS_CACHED) {
            true => self.tail_call_reuses_scope(&call, &mut pending)?,
            false => self.pass_arguments(&call, &parameters, &mut pending)?,
        }
        self.reach_if(Rule::TailCallFreshScope, |_| running.parameters.is_captured.get());
        if self.quirks.has(Quirk::TAIL_CALL_LET_SPECIALS_WIN) {
            pending.retain(|(name, _)| !chain.let_specials.contains(&name.symbol));
        }
        self.bind_pending(pending, &parameters);
        let (function, declared_in) = (function.clone(), declared_in.clone());
        Ok(Tail::Call(Activation { function, declared_in, parameters }))
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// 2021.01 goes by the name alone, so in `function f(n) = let (f = function(n) 0) f(n - 1);` it
    /// never calls the literal. It has no other tail calls.
    fn tail_call_by_name(
        &mut self,
        site: CallSite<'_>,
        env: &Env,
        running: &Activation,
        chain: &mut Chain<'_>,
    ) -> Flow<Tail> {
        if !self.is_same_callee(site.callee, chain.first_callee) {
            return self.descend(|this| this.call_function(site, env)).map(Tail::Value);
        }
        self.observe_self_call(site.callee, running);
        self.count_tail_call(site, env, chain)?;
        self.recur(site, env, running, chain)
    }

    fn is_same_callee(&self, one: &Expr, other: &Expr) -> bool {
        match (&one.kind, &other.kind) {
            (ExprKind::Variable(one), ExprKind::Variable(other)) => one.symbol == other.symbol,
            (ExprKind::Variable(_), _) | (_, ExprKind::Variable(_)) => false,
            _ => callee_text(one, self.quirks) == callee_text(other, self.quirks),
        }
    }

    fn observe_self_call(&mut self, callee: &Expr, running: &Activation) {
        if self.observer.is_some()
            && let (ExprKind::Variable(name), Some(owner)) =
                (&callee.kind, &running.declared_in.owner)
            && let Some((site, function)) = owner.block.function(name)
            && Rc::ptr_eq(&function, &running.function)
        {
            self.observe_read(name, Namespace::Function, Some(site), None);
        }
    }

    /// The old parameters are still needed, so all new values wait: the missing defaults, then the
    /// arguments.
    fn tail_call_reuses_scope<'c>(
        &mut self,
        call: &Invocation<'c>,
        pending: &mut Pending<'c>,
    ) -> Flow<()> {
        let matching = self.match_user(call.arguments, call.parameters);
        *pending = Pending::with_capacity(call.parameters.len());
        if self.quirks.has(Quirk::TAIL_CALL_DEFAULTS_CACHED) && !matching.steps.is_empty() {
            self.tail_call_defaults_cached(call, &matching, pending)?;
        } else {
            self.warn_of_each_mistake(&matching, call.arguments, call.span)?;
            for missing in &matching.missing {
                let parameter = &call.parameters[missing.position];
                pending.push((&parameter.name, self.default(parameter, call.defaults_scope)?));
            }
        }
        for &step in &matching.steps {
            let value = self.eval(&call.arguments[step.argument].value, call.caller)?;
            if let Some(name) = self.variable_of(step, call) {
                push_value(pending, name, value);
            }
        }
        Ok(())
    }

    /// Only the first time that a call is made are its mistakes told and its defaults evaluated.
    fn tail_call_defaults_cached<'c>(
        &mut self,
        call: &Invocation<'c>,
        matching: &Matching,
        pending: &mut Pending<'c>,
    ) -> Flow<()> {
        let key = Pairing::of(call.arguments, call.parameters);
        let missing = matching.missing.iter().map(|missing| &call.parameters[missing.position]);
        if let Entry::Vacant(unknown) = self.kept_defaults.entry(key) {
            // A default may come to this same call, which then has only the earlier ones.
            unknown.insert(Vec::new());
            self.warn_of_each_mistake(matching, call.arguments, call.span)?;
            for parameter in missing.clone() {
                let value = self.default(parameter, call.defaults_scope)?;
                self.kept_defaults.entry(key).or_default().push(value);
            }
        }
        for (index, parameter) in missing.enumerate() {
            let kept = self.kept_defaults[&key].get(index);
            pending.extend(kept.map(|value| (&parameter.name, value.clone())));
        }
        Ok(())
    }
}
