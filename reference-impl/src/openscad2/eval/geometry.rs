//! Rule `openscad2.modules`: geometry as values. No shape is built; placing one runs its statements.

use std::rc::Rc;

use super::Evaluator;
use super::built_in::Primitive;
use super::call::Closure;
use super::frame::{Env, Frame, Specials};
use super::generator::{Building, Item};
use super::object::Object;
use crate::Rule;
use crate::base::stack::with_room;
use crate::message::Flow;
use crate::openscad2::tree::{Expr, Generator, NodeId, ScopeId, ScopeKind};
use crate::syntax::Span;
use crate::value::{Charge, Opaque, Value};

/// What a built-in module returns.
pub(super) struct Shape {
    pub name: &'static str,
    children: Value,
    specials: Specials,
    _charge: Charge,
}

/// The block after a call. It runs anew each time that it is placed.
pub(super) struct Children {
    pub scope: ScopeId,
    pub frame: Rc<Frame>,
    _charge: Charge,
}

/// One statement of an object, so that counting or indexing them runs none.
pub(super) struct Element {
    pub statement: NodeId,
    pub env: Env,
    _charge: Charge,
}

impl Shape {
    pub fn value(name: &'static str, children: Value, env: &Env) -> Value {
        let (specials, _charge) = (env.specials.clone(), Charge::new(size_of::<Self>()));
        Value::opaque(Self { name, children, specials, _charge })
    }
}

impl Drop for Shape {
    fn drop(&mut self) {
        with_room(|| self.children = Value::Undef);
    }
}

impl Children {
    pub fn value(scope: ScopeId, frame: &Rc<Frame>) -> Value {
        Value::opaque(Self { scope, frame: frame.clone(), _charge: Charge::new(size_of::<Self>()) })
    }
}

impl Element {
    fn value(item: Item<'_>) -> Value {
        match item {
            Item::Expr(statement, env) => {
                let _charge = Charge::new(size_of::<Self>());
                Value::opaque(Self { statement, env: env.clone(), _charge })
            }
            Item::Value(value, ..) => value,
        }
    }
}

macro_rules! opaque {
    ($($type:ident: $name:literal, $printed:expr;)*) => {$(
        impl Opaque for $type {
            fn type_name(&self) -> &'static str {
                $name
            }

            fn printed(&self) -> String {
                let printed: fn(&Self) -> String = $printed;
                printed(self)
            }
        }
    )*};
}

opaque! {
    Shape: "shape", |shape| format!("{}(...)", shape.name);
    Children: "object", |_| "{...}".to_owned();
    Element: "shape", |_| "{...}".to_owned();
}

fn nothing() -> Value {
    Vec::new().into()
}

impl Evaluator<'_, '_> {
    pub(super) fn place_item(&mut self, item: Item<'_>) -> Flow<()> {
        match item {
            Item::Value(value, span, env) => self.place(&value, span, env),
            Item::Expr(statement, env) => self.place_statement(statement, env),
        }
    }

    fn place_statement(&mut self, statement: NodeId, env: &Env) -> Flow<()> {
        let (tree, span) = (self.tree, self.tree[statement].span);
        let Expr::Call(callee, lists) = &tree[statement].expr else {
            let value = self.eval(statement, env)?;
            return self.place(&value, span, env);
        };
        let (step, specials) = self.call(*callee, lists, env)?;
        let (mut value, env) = (self.finish(step)?, Env { frame: env.frame.clone(), specials });
        // In `m(1);` a module that takes children is given none.
        if let Some(closure) = value.downcast::<Closure>()
            && lists.len() == 1
        {
            value = self.without_children(closure, span, &env)?;
        }
        self.place(&value, span, &env)
    }

    fn without_children(&mut self, module: &Closure, span: Span, env: &Env) -> Flow<Value> {
        let step = self.call_closure(module, vec![(None, nothing())], span, env)?;
        self.finish(step)
    }

    fn place(&mut self, value: &Value, span: Span, env: &Env) -> Flow<()> {
        self.descend(span, |this| {
            if let Value::List(list) = value {
                list.iter().try_for_each(|element| this.place(element, span, env))
            } else if let Some(Object { layers, .. }) = value.downcast() {
                layers.iter().try_for_each(|layer| this.statements(layer, &mut Self::place_item))
            } else if let Some(Children { scope, frame, .. }) = value.downcast() {
                let frame = this.frame(*scope, Some(frame), &env.specials)?;
                this.statements(&frame, &mut Self::place_item)
            } else if let Some(Element { statement, env, .. }) = value.downcast() {
                this.generate(*statement, env, &mut Self::place_item)
            } else if let Some(Shape { children, specials, .. }) = value.downcast() {
                this.place(
                    children,
                    span,
                    &Env { frame: env.frame.clone(), specials: specials.clone() },
                )
            } else {
                this.place_unfinished(value, span, env)
            }
        })
    }

    /// A built-in or old module needs no children.
    #[inline(never)]
    fn place_unfinished(&mut self, value: &Value, span: Span, env: &Env) -> Flow<()> {
        if let Some(module) = value.downcast::<Closure>()
            && self.tree[module.parameters].kind == ScopeKind::OldChildren
        {
            let object = self.without_children(module, span, env)?;
            return self.place(&object, span, env);
        }
        if matches!(value.downcast(), Some(Primitive::Operation(_))) || self.is_old(env) {
            return Ok(());
        }
        let message = format!("Expected geometry, found a value of type {}", value.type_name());
        Err(self.error(Rule::Openscad2Modules, message, span))
    }

    /// An object as the list of its geometry. Any other value stays as it is.
    pub(super) fn sequence(&mut self, value: Value, env: &Env) -> Flow<Value> {
        if !matches!(value, Value::Opaque(_)) {
            return Ok(value);
        }
        let (value, mut elements) = (self.settle(value, env)?, Building::default());
        let Some(Object { layers, .. }) = value.downcast() else { return Ok(value) };
        self.reach(Rule::Openscad2Modules);
        for layer in layers {
            self.statements(layer, &mut |_, item| {
                elements.push(Element::value(item));
                Ok(())
            })?;
        }
        Ok(elements.finish())
    }

    /// What a generator gives, as a list of statements.
    pub(super) fn statements_of(&mut self, generator: NodeId, env: &Env) -> Flow<Value> {
        let mut elements = Building::default();
        self.generate(generator, env, &mut |_, item| {
            elements.push(Element::value(item));
            Ok(())
        })?;
        Ok(elements.finish())
    }

    /// The list of an old module's children. In an old block a `for` or an `if` is one child.
    pub(super) fn old_children(&mut self, block: Value, env: &Env) -> Flow<Value> {
        let tree = self.tree;
        let Some(Children { scope, frame, .. }) =
            block.downcast::<Children>().filter(|children| tree[children.scope].is_old)
        else {
            return Ok(match self.sequence(block, env)? {
                Value::Undef => nothing(),
                list @ Value::List(_) => list,
                single => vec![single].into(),
            });
        };
        let (frame, mut elements) =
            (self.frame(*scope, Some(frame), &env.specials)?, Building::default());
        for &(item, statement) in &tree[*scope].statements {
            if !matches!(tree[statement].expr, Expr::Generator(Generator::Disabled)) {
                self.budget.tick()?;
                elements.push(Element::value(Item::Expr(statement, &self.env_at(&frame, item)?)));
            }
        }
        Ok(elements.finish())
    }
}
