//! 2021.01: any top-level assignment takes a value of the type that it has, whatever its comment
//! says, and even if it is hidden, included or computed.

use super::Taken;
use super::notation::{self, Given};
use crate::base::stack::with_room;
use crate::syntax::{BinaryOp, Expr, ExprKind, UnaryOp};

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Bool,
    Number,
    Text,
    List,
    Range,
}

pub(super) fn take(default: &Expr, text: &str, error: &mut Option<&'static str>) -> Taken {
    match (type_of(default), Given::parse(text)) {
        (Some(Type::Text), _) => Taken::Whole(Given::Text(text.to_owned())),
        (Some(Type::Bool), _) => match notation::truth(text) {
            Some(truth) => Taken::Whole(Given::Bool(truth)),
            None => {
                *error =
                    Some("Cannot apply Parameter Set 'conversion of data to type \"b\" failed'");
                Taken::not_a("true or false", text)
            }
        },
        (Some(Type::Number), Some(value @ Given::Number(_)))
        | (Some(Type::List), Some(value @ Given::List(_)))
        | (Some(Type::Range), Some(value @ Given::Range(_))) => Taken::Whole(value),
        (Some(Type::Number), _) => Taken::not_a("a number", text),
        (Some(Type::List), _) => Taken::not_a("a list", text),
        (Some(Type::Range), _) => Taken::not_a("a range", text),
        (None, _) => Taken::Not("is for a variable whose default is undef or computed".into()),
    }
}

/// The type of `expr` where no variable or function is known, not even a built-in one.
fn type_of(expr: &Expr) -> Option<Type> {
    with_room(|| match &expr.kind {
        ExprKind::Bool(_)
        | ExprKind::Logical(..)
        | ExprKind::Unary(UnaryOp::Not, _)
        | ExprKind::Binary(BinaryOp::Equal | BinaryOp::NotEqual, ..) => Some(Type::Bool),
        ExprKind::Number(_) => Some(Type::Number),
        ExprKind::Text(_) => Some(Type::Text),
        ExprKind::List(_) => Some(Type::List),
        ExprKind::Range { .. } => {
            let has_numbers = |part| type_of(part) == Some(Type::Number);
            expr.parts().into_iter().all(has_numbers).then_some(Type::Range)
        }
        ExprKind::Unary(_, operand) => {
            type_of(operand).filter(|found| matches!(found, Type::Number | Type::List))
        }
        ExprKind::Binary(op, left, right) => match (op, type_of(left)?, type_of(right)?) {
            (
                BinaryOp::Less | BinaryOp::LessEqual | BinaryOp::Greater | BinaryOp::GreaterEqual,
                left,
                right,
            ) => (left == right).then_some(Type::Bool),
            (_, Type::Number, Type::Number) => Some(Type::Number),
            (BinaryOp::Add | BinaryOp::Subtract, Type::List, Type::List)
            | (BinaryOp::Multiply | BinaryOp::Divide, Type::List, Type::Number)
            | (BinaryOp::Multiply, Type::Number, Type::List) => Some(Type::List),
            _ => None,
        },
        // A condition on unknown variables is false.
        ExprKind::Ternary { otherwise: result, .. }
        | ExprKind::Let(_, result)
        | ExprKind::Echo(_, Some(result))
        | ExprKind::Assert(_, Some(result)) => type_of(result),
        _ => None,
    })
}
