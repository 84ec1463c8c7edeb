//! Calls. Rule `openscad2.one-namespace`: the callee is a value like any other.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Evaluator;
use super::frame::{Binding, Env, Frame, Slot, Specials};
use super::geometry::Shape;
use crate::Rule;
use crate::message::{Flow, Warning};
use crate::openscad2::tree::{
    Argument, Arguments, Namespace, NodeId, Position, ScopeId, ScopeKind, is_public,
};
use crate::syntax::{Name, Span};
use crate::value::{Charge, Opaque, Value};

/// The values of an argument list, with their labels.
pub(super) type Given<'a> = Vec<(Option<&'a Name>, Value)>;

pub(super) enum Step {
    Done(Value),
    /// The value is that of this expression.
    Next(NodeId, Env),
}

pub(super) struct Closure {
    pub parameters: ScopeId,
    pub body: NodeId,
    frame: Rc<Frame>,
    _charge: Charge,
}

impl Closure {
    pub fn value(parameters: ScopeId, body: NodeId, frame: &Rc<Frame>) -> Value {
        let _charge = Charge::new(size_of::<Self>());
        Value::opaque(Self { parameters, body, frame: frame.clone(), _charge })
    }
}

impl Opaque for Closure {
    fn type_name(&self) -> &'static str {
        "function"
    }

    fn printed(&self) -> String {
        "function(...)".to_owned()
    }
}

impl<'a> Evaluator<'a, '_> {
    /// Also returns the `$` variables that hold at the end of the chain.
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        callee: NodeId,
        lists: &'a [Arguments],
        env: &Env,
    ) -> Flow<(Step, Specials)> {
        let (mut step, mut env) = (Step::Done(self.eval(callee, env)?), env.clone());
        for list in lists {
            let callee = self.finish(step)?;
            let callee = self.settle(callee, &env)?;
            if self.is_old(&env) && !matches!(callee, Value::Opaque(_)) {
                return Ok((Step::Done(Value::Undef), env.specials));
            }
            let given = self.given(list, &env)?;
            // Rule `openscad2.dynamic`: in `m($a = 1) child` the argument reaches the child.
            let specials = given.iter().filter_map(|(label, value)| {
                label
                    .filter(|name| name.has_dollar)
                    .map(|name| (name.symbol, Binding::Value(value.clone())))
            });
            env.specials = self.with_specials(&env.specials, specials.collect())?;
            step = self.apply(&callee, given, list, &env)?;
            // So does a `$` parameter.
            if let Step::Next(_, body) = &step {
                env.specials = body.specials.clone();
            }
        }
        Ok((step, env.specials))
    }

    pub(super) fn given(&mut self, list: &'a Arguments, env: &Env) -> Flow<Given<'a>> {
        let (mut given, mut has_fields) = (Given::with_capacity(list.given.len()), false);
        self.budget.spend(list.given.len())?;
        // A later argument may recurse, with a list like this one under way at every level.
        let _charge = Charge::new(given.capacity() * size_of::<(usize, Value)>());
        for argument in &list.given {
            match *argument {
                Argument::Positional(value) => given.push((None, self.eval(value, env)?)),
                Argument::Labelled(ref name, value) => {
                    given.push((Some(name), self.eval(value, env)?))
                }
                // Rule `openscad2.use`: each public field is an argument.
                Argument::Fields(node) => {
                    let (value, span) = (self.settled(node, env)?, self.tree[node].span);
                    let object = self.as_object(&value, span)?;
                    for name in self.field_names(object)?.into_iter().filter(|name| is_public(name))
                    {
                        given.push((Some(name), self.field(&value, name, span)?));
                    }
                    self.budget.make_room(given.capacity() * size_of::<(usize, Value)>())?;
                    has_fields = true;
                }
            }
        }
        let (mut labels, mut seen) = (given.iter().filter_map(|one| one.0), FxHashSet::default());
        if has_fields && let Some(name) = labels.find(|name| !seen.insert(name.symbol)) {
            let message = format!("The argument `{name}` is given twice");
            return Err(self.error(Rule::Openscad2Duplicate, message, list.span));
        }
        Ok(given)
    }

    fn apply(
        &mut self,
        callee: &Value,
        given: Given<'a>,
        list: &Arguments,
        env: &Env,
    ) -> Flow<Step> {
        if let Some(closure) = callee.downcast() {
            return self.call_closure(closure, given, list.span, env);
        }
        Ok(Step::Done(if let Some(primitive) = callee.downcast() {
            self.call_primitive(primitive, given, list.span, env)?
        } else if let Some(object) = callee.downcast() {
            self.customise(object, given, list.span)?
        } else if let Some(Shape { name, .. }) = callee.downcast().filter(|_| list.is_children) {
            let module = &Name::new(name);
            self.warn(Warning::IgnoredChildren { module, has_statements: true }, list.span)?;
            callee.clone()
        } else {
            let message = format!("A value of type {} cannot be called", callee.type_name());
            return Err(self.error(Rule::Openscad2OneNamespace, message, list.span));
        }))
    }

    pub(super) fn call_closure(
        &mut self,
        closure: &Closure,
        given: Given<'_>,
        span: Span,
        caller: &Env,
    ) -> Flow<Step> {
        let scope = &self.tree[closure.parameters];
        // An old module is one call, however late it is given its children.
        let specials = match scope.kind {
            ScopeKind::OldChildren => self.env_at(&closure.frame, Position::END)?.specials,
            _ => caller.specials.clone(),
        };
        let frame = self.frame(closure.parameters, Some(&closure.frame), &specials)?;
        let is_free = |entry: &usize| matches!(frame.slot(*entry), Slot::Waiting);
        let mut positions = 0..scope.entries.len();
        for (label, value) in given {
            let Some(name) = label else {
                match positions.find(is_free) {
                    Some(entry) => frame.give(entry, value),
                    None => self.surplus(span, caller)?,
                }
                continue;
            };
            match scope.find(name.symbol, Namespace::Value) {
                Some(entry) if is_free(&entry) || self.is_old(caller) => frame.give(entry, value),
                Some(_) => {
                    let message = format!("The argument `{name}` is given twice");
                    return Err(self.error(Rule::Openscad2Duplicate, message, span));
                }
                None => self.undeclared(name, span, caller)?,
            }
        }
        Ok(Step::Next(closure.body, self.enter(&frame)?))
    }

    /// Rule `openscad2.labels`: only a `$` label needs no declaration.
    pub(super) fn undeclared(&mut self, name: &Name, span: Span, caller: &Env) -> Flow<()> {
        if name.has_dollar {
            return Ok(());
        } else if self.is_old(caller) {
            return self.warn(Warning::UndeclaredArgument(name), span);
        }
        // A label that `use` brought was written elsewhere.
        let is_here =
            name.span.file == span.file && (span.start..span.end).contains(&name.span.start);
        let message = format!("The function has no parameter `{name}`");
        Err(self.error(Rule::Openscad2Labels, message, if is_here { name.span } else { span }))
    }

    pub(super) fn surplus(&mut self, span: Span, caller: &Env) -> Flow<()> {
        if self.is_old(caller) {
            return self.warn(Warning::SurplusArguments, span);
        }
        let message = "The function is given more arguments than it has parameters".to_owned();
        Err(self.error(Rule::Openscad2Labels, message, span))
    }
}
