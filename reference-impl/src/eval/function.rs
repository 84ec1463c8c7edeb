//! Calls of functions, and tail calls.

use std::rc::Rc;

use super::Evaluator;
use super::arguments::{Invocation, Pending};
use super::namespace::Callee;
use crate::builtins::BuiltinFunction;
use crate::message::{Flow, Halt};
use crate::program::Sequence;
use crate::runtime::env::Env;
use crate::runtime::specials::Level;
use crate::syntax::{Argument, EchoForm, Expr, ExprKind, Function, Span, Symbol};
use crate::value::Value;
use crate::{Quirk, Rule};

/// Rule `recursion.runaway`: upstream takes this many tail calls in a row for endless recursion.
const MOST_TAIL_CALLS: u32 = 1_000_000;

/// A call expression.
#[derive(Clone, Copy)]
struct CallSite<'c> {
    callee: &'c Expr,
    arguments: &'c [Argument],
    span: Span,
}

/// A function whose parameters are bound.
struct Activation {
    function: Rc<Function>,
    declared_in: Env,
    parameters: Env,
}

/// What a function's body comes to.
enum Tail {
    Value(Value),
    Call(Activation),
}

/// What lasts through a chain of tail calls.
struct Chain<'c> {
    first_callee: &'c Expr,
    /// Rule `tail-call.keeps-specials`: the `$` variables of the whole chain gather here.
    level: Level,
    length: u32,
    /// The `$` variables that `let`s have bound since the last call.
    let_specials: Vec<Symbol>,
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        callee: &Expr,
        arguments: &[Argument],
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        let site = CallSite { callee, arguments, span };
        self.budget.tick()?;
        let level = self.specials.open();
        let result = match self.find_function(callee, env)? {
            Callee::User(function, declared_in) => self.call_user(site, function, declared_in, env),
            other => self.call_other(site, other, env),
        };
        self.specials.close(level);
        result.map_err(|halt| self.trace_call(halt, site))
    }

    #[inline]
    fn call_other(&mut self, site: CallSite<'_>, callee: Callee, env: &Env) -> Flow<Value> {
        match callee {
            Callee::Builtin(BuiltinFunction::Plain(builtin)) => {
                self.call_builtin(builtin, site.arguments, site.span, env)
            }
            Callee::Builtin(BuiltinFunction::IsUndef) => {
                self.is_undef(site.arguments, site.span, env)
            }
            Callee::Missing | Callee::User(..) => {
                // Rule `namespace.unknown-function`: not even the arguments are evaluated.
                if self.quirks.has(Quirk::UNKNOWN_FUNCTION_ARGUMENTS_EVALUATED) {
                    self.evaluate_and_drop(site.arguments, env)?;
                }
                Ok(Value::Undef)
            }
        }
    }

    /// Rule `tail-call.unbounded`: a loop, so that calls in tail position take no stack.
    #[inline]
    fn call_user(
        &mut self,
        site: CallSite<'_>,
        function: Rc<Function>,
        declared_in: Env,
        caller: &Env,
    ) -> Flow<Value> {
        let quirks = self.quirks;
        self.check_depth("function", move || callee_text(site.callee, quirks), site.span)?;
        self.reach(Rule::ScopeLexical);
        let level = self.specials.open();
        let mut chain =
            Chain { first_callee: site.callee, level, length: 0, let_specials: Vec::new() };
        let mut running = self.activate(site, function, declared_in, caller)?;
        loop {
            match self.run_body(&running, &mut chain)? {
                Tail::Value(value) => return Ok(value),
                Tail::Call(next) => running = next,
            }
        }
    }

    #[inline(always)]
    fn activate(
        &mut self,
        site: CallSite<'_>,
        function: Rc<Function>,
        declared_in: Env,
        caller: &Env,
    ) -> Flow<Activation> {
        let (parameters, mut pending) = (declared_in.inner(), Pending::new());
        let defaults_scope = self.defaults_scope(caller, &declared_in);
        self.pass_arguments(
            site.invoking(&function, caller, defaults_scope),
            &parameters,
            &mut pending,
        )?;
        self.bind_pending(pending, &parameters);
        Ok(Activation { function, declared_in, parameters })
    }

    /// Follows the body through `?:`, `let`, `echo` and `assert`, whose last part is in tail position.
    #[inline]
    fn run_body(&mut self, running: &Activation, chain: &mut Chain<'_>) -> Flow<Tail> {
        let (mut expr, mut innermost_let) = (&running.function.body, None);
        loop {
            let env = innermost_let.as_ref().unwrap_or(&running.parameters);
            expr =
                match &expr.kind {
                    ExprKind::Ternary { condition, then, otherwise } => {
                        if self.test(condition, env)? { then } else { otherwise }
                    }
                    ExprKind::Let(bindings, body) => {
                        innermost_let = Some(self.enter_tail_let(bindings, expr.span, env, chain)?);
                        body
                    }
                    ExprKind::Echo(arguments, Some(body)) => {
                        self.reach(Rule::EchoExpression);
                        self.echo(arguments, expr.span, env)?;
                        body
                    }
                    ExprKind::Assert(arguments, Some(body)) => {
                        self.assert(arguments, expr.span, env)?;
                        body
                    }
                    ExprKind::Call(callee, arguments) => {
                        return self.tail_call(
                            CallSite { callee, arguments, span: expr.span },
                            env,
                            running,
                            chain,
                        );
                    }
                    _ => return self.eval(expr, env).map(Tail::Value),
                };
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
        chain
            .let_specials
            .extend(names.filter(|name| self.is_special(name)).map(|name| name.symbol));
        Ok(inner)
    }

    #[inline(never)]
    fn tail_call(
        &mut self,
        site: CallSite<'_>,
        env: &Env,
        running: &Activation,
        chain: &mut Chain<'_>,
    ) -> Flow<Tail> {
        self.rules.extend([Rule::TailCallUnbounded, Rule::TailCallResolution]);
        self.specials.open();
        // Rule `tail-call.resolution`: 2021.01 goes by the name alone, so in
        // `function f(n) = let (f = function(n) 0) f(n - 1);` it never calls the literal.
        // It has no other tail calls, and allows one more of these.
        let next = if self.quirks.has(Quirk::TAIL_CALL_BY_NAME) {
            if !self.is_same_callee(site.callee, chain.first_callee) {
                return self
                    .descend(|this| this.call(site.callee, site.arguments, site.span, env))
                    .map(Tail::Value);
            }
            self.observe_self_call(site.callee, &running.function, &running.declared_in);
            self.count_tail_call(site, chain, MOST_TAIL_CALLS)?;
            self.recur(site, env, running, chain)?
        } else {
            let (function, declared_in) = match self.find_function(site.callee, env)? {
                Callee::User(function, declared_in) => (function, declared_in),
                other => return self.call_other(site, other, env).map(Tail::Value),
            };
            self.count_tail_call(site, chain, MOST_TAIL_CALLS - 1)?;
            match Rc::ptr_eq(&function, &running.function) && declared_in.is(&running.declared_in) {
                true => self.recur(site, env, running, chain)?,
                false => self.activate(site, function, declared_in, env)?,
            }
        };
        self.specials.merge_into(chain.level);
        chain.let_specials.clear();
        Ok(Tail::Call(next))
    }

    fn count_tail_call(
        &mut self,
        site: CallSite<'_>,
        chain: &mut Chain<'_>,
        most: u32,
    ) -> Flow<()> {
        chain.length += 1;
        if chain.length > most {
            return Err(self.runaway("function", callee_text(site.callee, self.quirks), site.span));
        }
        self.budget.tick()
    }

    /// A function's tail call to itself. The rules say that it is a call like any other.
    fn recur(
        &mut self,
        site: CallSite<'_>,
        caller: &Env,
        running: &Activation,
        chain: &Chain<'_>,
    ) -> Flow<Activation> {
        self.rules.extend([Rule::TailCallFreshScope, Rule::TailCallArguments]);
        let Activation { function, declared_in, .. } = running;
        let defaults_scope = match self.quirks.has(Quirk::TAIL_CALL_DEFAULTS_IN_CALLER_SCOPE) {
            true => caller,
            false => self.defaults_scope(caller, declared_in),
        };
        let (call, mut pending) = (site.invoking(function, caller, defaults_scope), Pending::new());
        let reuses_scope = self.quirks.has(Quirk::TAIL_CALL_REUSES_SCOPE);
        let parameters =
            if reuses_scope { running.parameters.clone() } else { declared_in.inner() };
        match reuses_scope || self.keeps_tail_call_defaults() {
            true => self.replacement_values(call, &mut pending)?,
            false => self.pass_arguments(call, &parameters, &mut pending)?,
        }
        if !chain.let_specials.is_empty() {
            self.reach(Rule::TailCallKeepsSpecials);
            if self.quirks.has(Quirk::TAIL_CALL_LET_SPECIALS_WIN) {
                pending.retain(|(name, _)| !chain.let_specials.contains(&name.symbol));
            }
        }
        self.bind_pending(pending, &parameters);
        Ok(Activation { function: function.clone(), declared_in: declared_in.clone(), parameters })
    }

    fn is_same_callee(&self, one: &Expr, other: &Expr) -> bool {
        match (&one.kind, &other.kind) {
            (ExprKind::Variable(one), ExprKind::Variable(other)) => one.symbol == other.symbol,
            (ExprKind::Variable(_), _) | (_, ExprKind::Variable(_)) => false,
            _ => callee_text(one, self.quirks) == callee_text(other, self.quirks),
        }
    }

    #[inline]
    pub(super) fn check_depth(
        &mut self,
        kind: &str,
        callee: impl FnOnce() -> String,
        span: Span,
    ) -> Flow<()> {
        if self.budget.is_too_deep() { Err(self.runaway(kind, callee(), span)) } else { Ok(()) }
    }

    #[cold]
    fn runaway(&mut self, kind: &str, callee: String, span: Span) -> Halt {
        self.reach(Rule::RecursionRunaway);
        self.error(format!("Recursion detected calling {kind} '{callee}'"), span)
    }

    #[cold]
    fn trace_call(&mut self, halt: Halt, site: CallSite<'_>) -> Halt {
        let quirks = self.quirks;
        self.trace(halt, || callee_text(site.callee, quirks), site.span)
    }
}

impl<'c> CallSite<'c> {
    #[inline]
    fn invoking(
        self,
        function: &'c Function,
        caller: &'c Env,
        defaults_scope: &'c Env,
    ) -> Invocation<'c> {
        let Self { arguments, span, .. } = self;
        Invocation {
            arguments,
            parameters: &function.parameters,
            is_function: true,
            span,
            caller,
            defaults_scope,
        }
    }
}

/// As upstream's messages name the callee.
fn callee_text(callee: &Expr, quirks: crate::QuirkSet) -> String {
    match &callee.kind {
        ExprKind::Variable(name) => name.to_string(),
        _ => format!("({})", EchoForm::of_expr(callee, quirks)),
    }
}
