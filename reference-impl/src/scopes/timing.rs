//! How early a function can run, and so which of its scope's variables may still be unbound.

use rustc_hash::FxHashMap;

use super::model::Time;
use crate::program::Block;
use crate::syntax::{Expr, ExprKind, Symbol};

/// Whether evaluating `expr` may call anything. Making a function calls nothing.
pub(super) fn may_call(expr: &Expr) -> bool {
    let mut unvisited = vec![expr];
    while let Some(expr) = unvisited.pop() {
        match expr.kind {
            ExprKind::Call(..) => return true,
            ExprKind::Function(_) => {}
            _ => unvisited.extend(expr.parts()),
        }
    }
    false
}

/// For each function of `block` that its assignments can lead to, the time of the first that can.
pub(super) fn earliest_calls(block: &Block) -> FxHashMap<Symbol, Time> {
    let mut earliest = FxHashMap::default();
    // A function with a `$` name can be called from anywhere, and so at any time.
    let dynamic = block.functions.values().filter(|(name, _)| name.has_dollar);
    let mut called: Vec<_> = dynamic.map(|(name, _)| name.symbol).collect();
    for (time, assignment) in (1..).zip(&block.assignments) {
        let mut unvisited = vec![&assignment.value];
        loop {
            if let Some(symbol) = called.pop() {
                if let Some((_, function)) = block.functions.get(&symbol)
                    && !earliest.contains_key(&symbol)
                {
                    earliest.insert(symbol, time);
                    unvisited.extend(
                        function.parameters.iter().flat_map(|parameter| &parameter.default),
                    );
                    unvisited.push(&function.body);
                }
            } else if let Some(expr) = unvisited.pop() {
                if let ExprKind::Call(callee, _) = &expr.kind
                    && let ExprKind::Variable(name) = &callee.kind
                {
                    called.push(name.symbol);
                }
                unvisited.extend(expr.parts());
            } else {
                break;
            }
        }
    }
    earliest
}
