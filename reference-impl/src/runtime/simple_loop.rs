//! [`FastPath::SimpleLoops`]: the likes of `[for (i = r) if (v[i] > 0) w[i] * k]`.
//!
//! Nothing in such a body can keep the turn's scope or change a variable, so the turns need no
//! scope, and the other variables are looked up once.

use super::env::Env;
use super::list_builder::ListBuilder;
use super::machine::Machine;
use crate::message::Flow;
use crate::syntax::{Argument, BinaryOp, Comprehension, Expr, ExprKind, Name, Span};
use crate::value::{Value, operators};
use crate::{FastPath, Rule};

pub(super) struct SimpleLoop<'e> {
    values: &'e Expr,
    span: Span,
    filter: Option<Term>,
    element: Term,
}

/// An operand, or one operator on two. Only the operator can warn, so their order is moot.
struct Term(Operand, Option<(BinaryOp, Operand)>, Span);

/// `a` or `a[b]`
struct Operand(Atom, Option<Atom>);

enum Atom {
    Turn,
    Fixed(Value),
}

impl<'e> SimpleLoop<'e> {
    pub fn of(element: &'e Expr, env: &Env) -> Option<Self> {
        let Comprehension::For(variables, body) = comprehension(element)? else { return None };
        let [Argument { name: Some(variable), value: values }] = &variables[..] else {
            return None;
        };
        let (filter, body) = match comprehension(body) {
            Some(Comprehension::If { condition, then, otherwise: None }) => (Some(condition), then),
            _ => (None, body),
        };
        let scope = FastPath::SimpleLoops.is_on().then_some(Names { variable, env })?;
        let filter = filter.map_or(Some(None), |filter| scope.term(filter).map(Some))?;
        (!variable.has_dollar).then_some(Self {
            values,
            span: element.span,
            filter,
            element: scope.term(body)?,
        })
    }

    #[inline(never)]
    pub fn run(&self, machine: &mut impl Machine, env: &Env, list: &mut ListBuilder) -> Flow<()> {
        machine.rules().extend([Rule::ComprehensionFor, Rule::ForValues]);
        let values = super::shortcut::eval(machine, self.values, env)?;
        for turn in machine.turns_in_list(&values, self.span)? {
            machine.budget().tick()?;
            if let Some(filter) = &self.filter {
                machine.rules().insert(Rule::ComprehensionIf);
                let holds = filter.value(&turn, machine)?;
                if !super::shortcut::is_true(machine, holds) {
                    continue;
                }
            }
            list.push(self.element.value(&turn, machine)?, machine.budget())?;
        }
        Ok(())
    }
}

fn comprehension(element: &Expr) -> Option<&Comprehension> {
    match &element.kind {
        ExprKind::Comprehension(comprehension) => Some(comprehension),
        _ => None,
    }
}

struct Names<'n> {
    variable: &'n Name,
    env: &'n Env,
}

impl Names<'_> {
    fn term(&self, expr: &Expr) -> Option<Term> {
        Some(match &expr.kind {
            ExprKind::Binary(op, left, right) => {
                Term(self.operand(left)?, Some((*op, self.operand(right)?)), expr.span)
            }
            _ => Term(self.operand(expr)?, None, expr.span),
        })
    }

    fn operand(&self, expr: &Expr) -> Option<Operand> {
        Some(match &expr.kind {
            ExprKind::Index(list, position) => {
                Operand(self.atom(list)?, Some(self.atom(position)?))
            }
            _ => Operand(self.atom(expr)?, None),
        })
    }

    fn atom(&self, expr: &Expr) -> Option<Atom> {
        match &expr.kind {
            ExprKind::Number(number) => Some(Atom::Fixed((*number).into())),
            ExprKind::Variable(name) if name.has_dollar => None,
            ExprKind::Variable(name) if name.symbol == self.variable.symbol => Some(Atom::Turn),
            ExprKind::Variable(name) => {
                Some(Atom::Fixed(self.env.nearest(name.symbol)?.value.clone()))
            }
            _ => None,
        }
    }
}

impl Term {
    #[inline(always)]
    fn value(&self, turn: &Value, machine: &mut impl Machine) -> Flow<Value> {
        let Self(left, rest, _) = self;
        let quick = match (left.in_place(turn, machine), rest) {
            (Some(value), None) => return Ok(value.clone()),
            (Some(&Value::Number(left)), Some((op, right))) => {
                machine.rules().insert(op.rule());
                let right = right.in_place(turn, machine).and_then(Value::number);
                right.and_then(|right| operators::on_numbers(*op, left, right))
            }
            _ => None,
        };
        match quick {
            Some(value) => Ok(value),
            None => self.value_in_full(turn, machine),
        }
    }

    #[inline(never)]
    fn value_in_full(&self, turn: &Value, machine: &mut impl Machine) -> Flow<Value> {
        let Self(left, rest, span) = self;
        let left = left.value(turn, *span, machine)?;
        let Some((op, right)) = rest else { return Ok(left) };
        let right = right.value(turn, *span, machine)?;
        machine.rules().insert(op.rule());
        operators::binary(*op, &left, &right, &mut machine.host(*span))
    }
}

impl Operand {
    #[inline(always)]
    fn in_place<'v>(&'v self, turn: &'v Value, machine: &mut impl Machine) -> Option<&'v Value> {
        let Some(position) = &self.1 else { return Some(self.0.value(turn)) };
        machine.rules().insert(Rule::OperatorIndex);
        self.0.value(turn).element_at_hand(position.value(turn).number()?)
    }

    fn value(&self, turn: &Value, span: Span, machine: &mut impl Machine) -> Flow<Value> {
        let Some(position) = &self.1 else { return Ok(self.0.value(turn).clone()) };
        machine.rules().insert(Rule::OperatorIndex);
        operators::index(self.0.value(turn), position.value(turn), &mut machine.host(span))
    }
}

impl Atom {
    #[inline(always)]
    fn value<'v>(&'v self, turn: &'v Value) -> &'v Value {
        match self {
            Self::Turn => turn,
            Self::Fixed(value) => value,
        }
    }
}
