//! `for`, `if`, `let` and `each`, which are the same in a list and in a script.

use std::rc::Rc;

use super::Evaluator;
use super::frame::{Env, Frame};
use super::object::Object;
use crate::eval::TOO_MANY_TURNS;
use crate::message::{Flow, Warning};
use crate::openscad2::tree::{Expr, Generator, NodeId};
use crate::syntax::Span;
use crate::value::{Charge, Value};
use crate::{Quirk, Rule};

/// One thing that is generated.
pub(super) enum Item<'e> {
    /// Not evaluated yet.
    Expr(NodeId, &'e Env),
    /// From the `each` at this place.
    Value(Value, Span, &'e Env),
}

pub(super) type Visit<'v, E> = &'v mut dyn FnMut(&mut E, Item<'_>) -> Flow<()>;

/// A list that counts towards the limit on values as it grows.
#[derive(Default)]
pub(super) struct Building {
    items: Vec<Value>,
    charge: Option<Charge>,
}

impl Building {
    pub fn push(&mut self, value: Value) {
        let is_full = self.items.len() == self.items.capacity();
        self.items.push(value);
        if is_full {
            self.charge = Some(Charge::new(self.items.capacity() * size_of::<Value>()));
        }
    }

    pub fn finish(self) -> Value {
        self.items.into()
    }
}

impl Evaluator<'_, '_> {
    #[inline(never)]
    pub(super) fn list(&mut self, elements: &[NodeId], env: &Env) -> Flow<Value> {
        let mut list = Building::default();
        for &element in elements {
            self.generate(element, env, &mut |this, item| {
                this.evaluate_item(item).map(|value| list.push(value))
            })?;
        }
        Ok(list.finish())
    }

    fn evaluate_item(&mut self, item: Item<'_>) -> Flow<Value> {
        match item {
            Item::Expr(node, env) => self.eval(node, env),
            Item::Value(value, ..) => Ok(value),
        }
    }

    pub(super) fn statements(&mut self, frame: &Rc<Frame>, visit: Visit<'_, Self>) -> Flow<()> {
        // Rule `openscad2.lazy`: `unused = echo("no") 1;` prints nothing. OpenSCAD prints it.
        let scope = &self.tree[frame.scope];
        if scope.is_old || self.quirks.has(Quirk::DEFINITIONS_EVALUATED_FIRST) {
            self.evaluate_definitions(frame)?;
        }
        scope.statements.iter().try_for_each(|&(item, statement)| {
            let env = self.env_at(frame, item)?;
            self.generate(statement, &env, visit)
        })
    }

    pub(super) fn generate(&mut self, node: NodeId, env: &Env, visit: Visit<'_, Self>) -> Flow<()> {
        let (tree, span) = (self.tree, self.tree[node].span);
        self.descend(span, |this| match tree[node].expr {
            Expr::Generator(ref generator) => this.run_generator(generator, span, env, visit),
            Expr::Let(scope, body) => {
                let frame = this.inner(scope, env)?;
                let inner = this.enter(&frame)?;
                this.generate(body, &inner, visit)
            }
            _ => visit(this, Item::Expr(node, env)),
        })
    }

    #[inline(never)]
    fn run_generator(
        &mut self,
        generator: &Generator,
        span: Span,
        env: &Env,
        visit: Visit<'_, Self>,
    ) -> Flow<()> {
        match *generator {
            Generator::Disabled => Ok(()),
            Generator::Block(scope) => {
                let frame = self.inner(scope, env)?;
                self.statements(&frame, visit)
            }
            Generator::If { condition, then, otherwise } => {
                let branch = if self.test(condition, env)? { Some(then) } else { otherwise };
                branch.map_or(Ok(()), |branch| self.generate(branch, env, visit))
            }
            Generator::Included(entry) => {
                let object = self.force(&env.frame, entry, span)?;
                let mut layers = object.downcast::<Object>().into_iter().flat_map(|o| &o.layers);
                layers.try_for_each(|layer| self.statements(layer, visit))
            }
            Generator::Each(body) => self.generate(body, env, &mut |this, item| {
                let values = this.evaluate_item(item)?;
                this.each(values, span, env, &mut |this, value| {
                    visit(this, Item::Value(value, span, env))
                })
            }),
            Generator::For { variable, values, body } => {
                let values = self.eval(values, env)?;
                self.each(values, span, env, &mut |this, value| {
                    let frame = this.inner(variable, env)?;
                    frame.give(0, value);
                    let turn = this.enter(&frame)?;
                    this.generate(body, &turn, visit)
                })
            }
            Generator::CFor { initial, condition, update, ref carried, body } => {
                let mut frame = self.inner(initial, env)?;
                for _ in 0..=TOO_MANY_TURNS {
                    let turn = self.enter(&frame)?;
                    if !self.test(condition, &turn)? {
                        return Ok(());
                    }
                    self.generate(body, &turn, visit)?;
                    let updated = self.inner(update, &turn)?;
                    self.enter(&updated)?;
                    frame = self.inner(initial, env)?;
                    frame.slots.replace(turn.frame.slots.borrow().clone());
                    for &(from, to) in carried {
                        frame.give(to, self.force(&updated, from, span)?);
                    }
                }
                let message = "For loop counter exceeded limit".to_owned();
                Err(self.error(Rule::ComprehensionCFor, message, span))
            }
        }
    }

    /// Rule `for.values`. An object gives its geometry.
    pub(super) fn each(
        &mut self,
        values: Value,
        span: Span,
        env: &Env,
        visit: &mut dyn FnMut(&mut Self, Value) -> Flow<()>,
    ) -> Flow<()> {
        let values = self.sequence(values, env)?;
        if let Value::Range(range) = &values
            && range.count(self.quirks) >= TOO_MANY_TURNS
        {
            let count = range.count(self.quirks);
            return self.warn(Warning::TooManyElements { place: "in for statement", count }, span);
        }
        let quirks = self.quirks;
        let mut visit = |value| self.budget.tick().and_then(|()| visit(self, value));
        match values {
            Value::Undef => Ok(()),
            Value::List(list) => list.iter().cloned().try_for_each(visit),
            Value::Range(range) => range.numbers(quirks).map(Value::from).try_for_each(visit),
            Value::Text(text) => {
                text.chars().try_for_each(|c| visit(c.to_string().as_str().into()))
            }
            single => visit(single),
        }
    }
}
