//! Walking over expressions.

use super::{Argument, Comprehension, Expr, ExprKind};

impl Expr {
    /// The expressions directly inside this one, in source order.
    pub fn parts(&self) -> Vec<&Expr> {
        fn values(arguments: &[Argument]) -> impl Iterator<Item = &Expr> {
            arguments.iter().map(|argument| &argument.value)
        }
        match &self.kind {
            ExprKind::Undef
            | ExprKind::Bool(_)
            | ExprKind::Number(_)
            | ExprKind::Text(_)
            | ExprKind::Variable(_) => Vec::new(),
            ExprKind::List(items) => items.iter().collect(),
            ExprKind::Range { begin, step, end } => {
                [begin].into_iter().chain(step).chain([end]).map(|part| &**part).collect()
            }
            ExprKind::Unary(_, operand) | ExprKind::Member(operand, _) => vec![operand],
            ExprKind::Binary(_, left, right)
            | ExprKind::Logical(_, left, right)
            | ExprKind::Index(left, right) => vec![left, right],
            ExprKind::Ternary { condition, then, otherwise } => vec![condition, then, otherwise],
            ExprKind::Call(callee, arguments) => {
                [&**callee].into_iter().chain(values(arguments)).collect()
            }
            ExprKind::Function(function) => {
                let defaults = function.parameters.iter().flat_map(|parameter| &parameter.default);
                defaults.chain([&function.body]).collect()
            }
            ExprKind::Let(bindings, body) => values(bindings).chain([&**body]).collect(),
            ExprKind::Echo(arguments, body) | ExprKind::Assert(arguments, body) => {
                values(arguments).chain(body.as_deref()).collect()
            }
            ExprKind::Comprehension(comprehension) => match &**comprehension {
                Comprehension::For(bindings, body) => values(bindings).chain([body]).collect(),
                Comprehension::CFor(header, body) => {
                    let before = values(&header.initial).chain([&header.condition]);
                    before.chain(values(&header.update)).chain([body]).collect()
                }
                Comprehension::If { condition, then, otherwise } => {
                    [condition, then].into_iter().chain(otherwise).collect()
                }
                Comprehension::Each(body) => vec![body],
            },
        }
    }
}
