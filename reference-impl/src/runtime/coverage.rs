//! Whether a script could tell a rule from another answer, where that takes a look at its text.
//!
//! A rule counts as reached only then. `f(1)` says nothing of the order of arguments, and a
//! function literal that reads only its parameters nothing of what it keeps.

use rustc_hash::FxHashSet;

use super::env::Env;
use crate::program::{Assignment, Block};
use crate::syntax::{Argument, Expr, ExprKind, Function, Name, Parameter, Site, Span};
use crate::{Rule, RuleSet};

/// So many tail calls would overflow the stack of most evaluators that nest them.
pub(crate) const LONG_CHAIN: u32 = 10_000;

/// Whether evaluating `expr` may print.
fn may_print(expr: &Expr) -> bool {
    expr.has_part(|part| {
        matches!(part, ExprKind::Call(..) | ExprKind::Echo(..) | ExprKind::Assert(..))
    })
}

fn reads(expr: &Expr, is_wanted: impl Fn(&Name) -> bool) -> bool {
    expr.has_part(|part| matches!(part, ExprKind::Variable(name) if is_wanted(name)))
}

/// Marks what the arguments of one call can tell, whatever its callee is.
pub(crate) fn of_arguments(rules: &mut RuleSet, arguments: &[Argument]) {
    if arguments.len() > 1 && arguments.iter().any(|argument| may_print(&argument.value)) {
        rules.insert(Rule::ArgumentOrder);
    }
}

/// Marks what one call of a user function or module can tell. `is_given` takes a parameter's position.
pub(crate) fn of_call(
    rules: &mut RuleSet,
    arguments: &[Argument],
    parameters: &[Parameter],
    is_given: impl Fn(usize) -> bool,
) {
    let labels = || arguments.iter().flat_map(|argument| &argument.name);
    let names = labels().chain(parameters.iter().map(|parameter| &parameter.name));
    let bound: FxHashSet<_> = names.map(|name| name.symbol).collect();
    let reads_bound =
        |argument: &Argument| reads(&argument.value, |name| bound.contains(&name.symbol));
    rules.extend(arguments.iter().any(reads_bound).then_some(Rule::ArgumentScope));
    rules.extend(labels().any(|name| name.has_dollar).then_some(Rule::SpecialArgument));
    for (position, Parameter { name, default }) in parameters.iter().enumerate() {
        rules.extend(name.has_dollar.then_some(Rule::SpecialParameter));
        rules.extend(match (is_given(position), default) {
            (true, Some(default)) if !default.is_literal() => Some(Rule::ParameterDefaultWhenGiven),
            (false, Some(default)) if reads(default, |_| true) => Some(Rule::ParameterDefaultScope),
            (false, None) => Some(Rule::ParameterMissing),
            _ => None,
        });
    }
}

/// Marks what a call of a built-in function can tell.
#[inline]
pub(crate) fn of_builtin_call(rules: &mut RuleSet, arguments: &[Argument]) {
    let prints = |argument: &Argument| {
        matches!(argument.value.kind, ExprKind::Call(..) | ExprKind::Echo(..))
    };
    rules.insert(Rule::BuiltinFunctions);
    if !rules.has(Rule::BuiltinFunctionArguments) && arguments.iter().any(prints) {
        rules.insert(Rule::BuiltinFunctionArguments);
    }
}

/// Marks what a call of the literal `function` can tell. `seen` has the addresses of those before.
#[inline]
pub(crate) fn of_closure(rules: &mut RuleSet, seen: &mut FxHashSet<usize>, function: &Function) {
    let address = std::ptr::from_ref(function).addr();
    let is_open = !rules.has(Rule::ClosureCapturesScope) || !rules.has(Rule::ClosureNoSpecials);
    if is_open && !seen.contains(&address) {
        seen.insert(address);
        of_new_closure(rules, function);
    }
}

#[cold]
fn of_new_closure(rules: &mut RuleSet, function: &Function) {
    let parameters: FxHashSet<_> = function.parameters.iter().map(|it| it.name.symbol).collect();
    let reads_outside = |has_dollar| {
        reads(&function.body, |name| {
            name.has_dollar == has_dollar && !parameters.contains(&name.symbol)
        })
    };
    rules.extend(reads_outside(false).then_some(Rule::ClosureCapturesScope));
    rules.extend(reads_outside(true).then_some(Rule::ClosureNoSpecials));
}

/// Whether a call of `name` stands before the end of its declaration, whose name is at `site`.
#[inline]
pub(crate) fn is_ahead(name: &Name, site: Site, declaration: Span) -> bool {
    name.site < site || name.span.file == declaration.file && name.span.start < declaration.end
}

/// Whether `callee` has the name of the `running` function, though a parameter or a `let` has it too.
#[inline]
pub(crate) fn is_rebound(callee: &Expr, running: &Expr, env: &Env) -> bool {
    matches!((&callee.kind, &running.kind), (ExprKind::Variable(name), ExprKind::Variable(other))
        if name.symbol == other.symbol && env.chain().take_while(|it| it.owner.is_none()).any(|it| it.local(name.symbol).is_some()))
}

/// Marks what running `block` can tell.
#[inline]
pub(crate) fn of_block(rules: &mut RuleSet, block: &Block) {
    for &rule in &block.rules {
        rules.insert(rule);
    }
}

/// Marks what evaluating the assignments of a used file can tell.
pub(crate) fn of_used_file(rules: &mut RuleSet, block: &Block) {
    of_block(rules, block);
    for Assignment { name, value } in &block.assignments {
        rules.extend(name.has_dollar.then_some(Rule::UseSpecialTopLevel));
        if !rules.has(Rule::UseReevaluated) && !value.is_literal() {
            rules.insert(Rule::UseReevaluated);
        }
    }
}
