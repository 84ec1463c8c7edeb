//! Expressions.

use std::rc::Rc;

use super::Evaluator;
use super::built_in::Primitive;
use super::call::{Closure, Step};
use super::frame::Env;
use super::geometry::Children;
use super::object::Object;
use crate::eval::TOO_MANY_TURNS;
use crate::message::Flow;
use crate::openscad2::tree::{Address, Expr, Generator, Node, NodeId};
use crate::syntax::{LogicalOp, Name, Span};
use crate::value::{Range, Value, operators};

impl Evaluator<'_, '_> {
    pub(super) fn eval(&mut self, node: NodeId, env: &Env) -> Flow<Value> {
        let Node { expr, span } = &self.tree[node];
        match expr {
            Expr::Constant(value) => Ok(value.clone()),
            Expr::Variable(mention) => self.read(&self.tree[*mention], env),
            _ => self.descend(*span, |this| {
                let first = this.step(node, env)?;
                this.finish(first)
            }),
        }
    }

    /// What is in tail position runs in this loop, so that tail calls take no room.
    pub(super) fn finish(&mut self, mut step: Step) -> Flow<Value> {
        let mut calls = 0;
        loop {
            let (node, env) = match step {
                Step::Done(value) => return Ok(value),
                Step::Next(node, env) => (node, env),
            };
            calls += u32::from(matches!(self.tree[node].expr, Expr::Call(..)));
            if calls > TOO_MANY_TURNS {
                return Err(self.runaway(self.tree[node].span));
            }
            self.budget.tick()?;
            step = self.step(node, &env)?;
        }
    }

    fn step(&mut self, node: NodeId, env: &Env) -> Flow<Step> {
        let (tree, span) = (self.tree, self.tree[node].span);
        let next = |node| Step::Next(node, env.clone());
        let rest = |body: Option<NodeId>| body.map_or(Step::Done(Value::Undef), next);
        Ok(match tree[node].expr {
            Expr::Ternary { condition, then, otherwise } => {
                next(if self.test(condition, env)? { then } else { otherwise })
            }
            Expr::Let(scope, body) => {
                let frame = self.inner(scope, env)?;
                Step::Next(body, self.enter(&frame)?)
            }
            Expr::Echo(ref arguments, body) => self.echo(arguments, env).map(|()| rest(body))?,
            Expr::Assert(ref arguments, body) => {
                self.assert(arguments, env).map(|()| rest(body))?
            }
            Expr::Call(callee, ref lists) => self.call(callee, lists, env)?.0,
            Expr::Script { file, call } => {
                let is_own =
                    tree[file].by.is_some_and(|by| !matches!(tree[by].address, Address::Missing));
                match tree[file].script.filter(|_| !is_own) {
                    Some(script) => {
                        Step::Done(Object::of(self.frame(script, None, &env.specials)?))
                    }
                    None => rest(call),
                }
            }
            _ => Step::Done(self.operation(node, span, env)?),
        })
    }

    #[inline(never)]
    fn operation(&mut self, node: NodeId, span: Span, env: &Env) -> Flow<Value> {
        let tree = self.tree;
        match tree[node].expr {
            Expr::Unary(op, operand) => {
                let operand = self.eval(operand, env)?;
                operators::unary(op, &operand, &mut self.at(span))
            }
            Expr::Binary(op, left, right) => {
                let (left, right) = (self.eval(left, env)?, self.eval(right, env)?);
                operators::binary(op, &left, &right, &mut self.at(span))
            }
            Expr::Logical(op, left, right) => {
                let decides = op == LogicalOp::Or;
                let is_decided = self.test(left, env)? == decides;
                Ok(Value::Bool(if is_decided { decides } else { self.test(right, env)? }))
            }
            Expr::Index(container, position) => {
                let container = self.eval(container, env)?;
                let (container, position) =
                    (self.sequence(container, env)?, self.eval(position, env)?);
                operators::index(&container, &position, &mut self.at(span))
            }
            Expr::Field { object, ref name, fallback } => self.member(object, name, fallback, env),
            Expr::Range { begin, step, end } => self.range(begin, step, end, env),
            Expr::List(ref elements) => self.list(elements, env),
            Expr::Compose(base, extension) => self.compose(base, extension, env),
            Expr::Function { parameters, body } => Ok(Closure::value(parameters, body, &env.frame)),
            Expr::Object(scope) | Expr::Generator(Generator::Block(scope)) => {
                Ok(Object::of(self.inner(scope, env)?))
            }
            Expr::Children(scope) => Ok(Children::value(scope, &env.frame)),
            Expr::OldChildren(block) => {
                Ok(Value::opaque(Primitive::OldChildren(self.eval(block, env)?)))
            }
            Expr::OldChildCount(block) => match self.eval(block, env)? {
                Value::Undef => Ok(Value::Undef),
                block => Ok((self.old_children(block, env)?.elements().len() as f64).into()),
            },
            Expr::Generator(_) => self.statements_of(node, env),
            _ => self.eval(node, env),
        }
    }

    pub(super) fn test(&mut self, condition: NodeId, env: &Env) -> Flow<bool> {
        Ok(self.eval(condition, env)?.is_true())
    }

    #[inline(never)]
    fn member(
        &mut self,
        object: NodeId,
        name: &Name,
        fallback: Option<NodeId>,
        env: &Env,
    ) -> Flow<Value> {
        let value = self.settled(object, env)?;
        let Some(object) = value.downcast::<Object>() else {
            // `.x` of a vector and `.begin` of a range are as they were.
            let is_plain = matches!(name.as_str(), "x" | "y" | "z" | "begin" | "step" | "end");
            let member = operators::member(&value, name.as_str(), &mut self.at(name.span))?;
            let is_legal = is_plain || !matches!(member, Value::Undef) || self.is_old(env);
            return if is_legal { Ok(member) } else { self.field(&value, name, name.span) };
        };
        match fallback {
            Some(fallback) if self.find_field(object, name.symbol)?.is_none() => {
                self.eval(fallback, env)
            }
            _ => self.field(&value, name, name.span),
        }
    }

    /// Rule `value.range`: the begin, the end and then the step, as far as they are numbers.
    #[inline(never)]
    fn range(
        &mut self,
        begin: NodeId,
        step: Option<NodeId>,
        end: NodeId,
        env: &Env,
    ) -> Flow<Value> {
        let Value::Number(begin) = self.eval(begin, env)? else { return Ok(Value::Undef) };
        let Value::Number(end) = self.eval(end, env)? else { return Ok(Value::Undef) };
        let step = step.map_or(Ok(1.0.into()), |step| self.eval(step, env))?.number();
        Ok(step.map_or(Value::Undef, |step| Value::Range(Rc::new(Range { begin, step, end }))))
    }

    /// Whether `env` is in an old script, where most errors are only warnings.
    pub(super) fn is_old(&self, env: &Env) -> bool {
        self.tree[env.frame.scope].is_old
    }
}
