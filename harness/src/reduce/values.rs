//! Finds what an expression comes to, so that the value can stand in its place.

use scad_reference::syntax::{self, Argument, Expr, ExprKind, StmtKind};
use scad_reference::{Options, QuirkSet};

use super::tokens;
use crate::{Program, Reference};

/// No script is likely to echo it first.
const MARK: f64 = 918_273.0;
const LONGEST: usize = 80;

/// Whether its value would have less in it that can go wrong.
pub(super) fn is_computed(expr: &Expr) -> bool {
    use ExprKind::{Binary, Call, Index, Let, Logical, Member, Ternary, Variable};
    matches!(
        expr.kind,
        Variable(_)
            | Call(..)
            | Index(..)
            | Member(..)
            | Binary(..)
            | Logical(..)
            | Ternary { .. }
            | Let(..)
    ) && !expr.is_comprehension()
}

/// `expr`, echoing its value for [`watched_value`].
pub(super) fn watched(expr: &Expr) -> Expr {
    let arguments = [ExprKind::Number(MARK).into(), expr.clone()];
    let arguments = arguments.map(|value| Argument { name: None, value }).to_vec();
    ExprKind::Echo(arguments, Some(Box::new(expr.clone()))).into()
}

/// The first value of the [`watched`] expression in `program`, if it can be written briefly.
pub(super) fn watched_value(program: &Program, quirks: QuirkSet) -> Option<Expr> {
    let mut options = Options::default();
    (options.quirks, options.limits.steps) = (quirks, 100_000);
    let (echoes, mark) =
        (Reference::new(options).observe(program).transcript.echoes, format!("{MARK}, "));
    let printed = echoes.iter().find_map(|echo| echo.strip_prefix(&mark));
    let value = tokens::scan(printed.filter(|it| it.len() <= LONGEST)?.as_bytes());
    let value = value.map(|token| match token.bytes {
        b"nan" => b"(0 / 0)",
        b"inf" => b"(1 / 0)",
        other => other,
    });
    let source = [&b"a = "[..]].into_iter().chain(value).chain([&b";"[..]]).collect::<Vec<_>>();
    match syntax::parse(&source.concat(), quirks).ok()?.as_slice() {
        [only] => match &only.kind {
            StmtKind::Assign(_, value) => Some(value.clone()),
            _ => None,
        },
        _ => None,
    }
}
