//! Objects: their fields, customisation, composition and import.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Evaluator;
use super::call::Given;
use super::frame::{Binding, Env, Frame, Slot};
use super::geometry::{Children, Element};
use crate::Rule;
use crate::base::stack::with_room;
use crate::message::Flow;
use crate::openscad2::tree::{NodeId, Origin};
use crate::syntax::{Name, Span, Symbol};
use crate::value::{Charge, Opaque, Value};

/// Scripts that run as one. Where two define a name, both see the later one's definition.
pub(super) struct Object {
    pub layers: Vec<Rc<Frame>>,
    /// What customisation has put in the place of definitions.
    customised: FxHashMap<Symbol, Binding>,
    _charge: Charge,
}

impl Object {
    pub fn value(layers: Vec<Rc<Frame>>, customised: FxHashMap<Symbol, Binding>) -> Value {
        let bytes = size_of_val(&*layers) + customised.capacity() * size_of::<(Symbol, Binding)>();
        Value::opaque(Self { layers, customised, _charge: Charge::new(size_of::<Self>() + bytes) })
    }

    pub fn of(script: Rc<Frame>) -> Value {
        Self::value(vec![script], FxHashMap::default())
    }
}

impl Opaque for Object {
    fn type_name(&self) -> &'static str {
        "object"
    }

    fn printed(&self) -> String {
        "{...}".to_owned()
    }
}

impl Drop for Object {
    fn drop(&mut self) {
        with_room(|| self.customised.clear());
    }
}

impl<'a> Evaluator<'a, '_> {
    /// A module's children and an object's elements are evaluated only when they are looked into.
    pub(super) fn settle(&mut self, value: Value, env: &Env) -> Flow<Value> {
        if let Some(Children { scope, frame, .. }) = value.downcast() {
            return Ok(Object::of(self.frame(*scope, Some(frame), &env.specials)?));
        }
        let Some(Element { statement, env, .. }) = value.downcast() else { return Ok(value) };
        let inner = self.eval(*statement, env)?;
        self.descend(self.tree[*statement].span, |this| this.settle(inner, env))
    }

    pub(super) fn settled(&mut self, node: NodeId, env: &Env) -> Flow<Value> {
        let value = self.eval(node, env)?;
        self.settle(value, env)
    }

    pub(super) fn as_object<'v>(&mut self, value: &'v Value, span: Span) -> Flow<&'v Object> {
        value.downcast().ok_or_else(|| {
            let message =
                format!("Expected an object, found a value of type {}", value.type_name());
            self.error(Rule::Openscad2Object, message, span)
        })
    }

    /// The last layer that has a field `symbol`, and its entry there.
    pub(super) fn find_field<'o>(
        &mut self,
        object: &'o Object,
        symbol: Symbol,
    ) -> Flow<Option<(&'o Rc<Frame>, usize)>> {
        self.budget.spend(object.layers.len())?;
        let mut layers = object.layers.iter().rev();
        Ok(layers
            .find_map(|layer| Some((layer, self.tree[layer.scope].fields_named(symbol).next()?))))
    }

    pub(super) fn field(&mut self, object: &Value, name: &Name, span: Span) -> Flow<Value> {
        self.reach(Rule::Openscad2Object);
        let object = self.as_object(object, span)?;
        let Some((layer, entry)) = self.find_field(object, name.symbol)? else {
            let message = format!("The object has no field `{name}`");
            return Err(self.error(Rule::Openscad2Missing, message, span));
        };
        if self.tree[layer.scope].fields_named(name.symbol).count() > 1 {
            let message = format!("`{name}` is ambiguous: an old script has it in two namespaces");
            return Err(self.error(Rule::Openscad2Compatibility, message, span));
        }
        self.force(layer, entry, span)
    }

    /// In alphabetical order, since the order of definitions must not matter.
    pub(super) fn field_names(&mut self, object: &Object) -> Flow<Vec<&'a Name>> {
        let mut names = Vec::new();
        for layer in &object.layers {
            let scope = &self.tree[layer.scope];
            self.budget.spend(scope.entries.len() * 16)?;
            names.extend(scope.fields().map(|(_, name)| name));
        }
        names.sort_by_key(|name| name.as_str());
        names.dedup();
        Ok(names)
    }

    /// Rule `openscad2.customisation`: `object(name = value)`.
    pub(super) fn customise(&mut self, base: &Object, given: Given<'_>, span: Span) -> Flow<Value> {
        self.reach(Rule::Openscad2Customisation);
        let (mut customised, mut specials) = (base.customised.clone(), Vec::new());
        for (label, value) in given {
            let Some(name) = label else {
                let message = "An object takes only labelled arguments, and no children".to_owned();
                return Err(self.error(Rule::Openscad2Customisation, message, span));
            };
            if self.find_field(base, name.symbol)?.is_some() {
                customised.insert(name.symbol, Binding::Value(value.clone()));
            } else if !name.has_dollar {
                let message = format!("The object has no field `{name}` to customise");
                return Err(self.error(Rule::Openscad2Labels, message, span));
            }
            specials.extend(name.has_dollar.then_some((name.symbol, Binding::Value(value))));
        }
        self.instantiate(base.layers.iter().collect(), customised, &specials)
    }

    /// Rule `openscad2.composition`: `base <+ extension`.
    pub(super) fn compose(&mut self, base: NodeId, extension: NodeId, env: &Env) -> Flow<Value> {
        let (left, right) = (self.settled(base, env)?, self.settled(extension, env)?);
        let base = self.as_object(&left, self.tree[base].span)?;
        let extension = self.as_object(&right, self.tree[extension].span)?;
        let mut customised = extension.customised.clone();
        for (&symbol, binding) in &base.customised {
            if self.find_field(extension, symbol)?.is_none() {
                customised.insert(symbol, binding.clone());
            }
        }
        self.instantiate(base.layers.iter().chain(&extension.layers).collect(), customised, &[])
    }

    /// Starts the scripts afresh, so that whatever depends on a replaced field follows it.
    fn instantiate(
        &mut self,
        models: Vec<&Rc<Frame>>,
        customised: FxHashMap<Symbol, Binding>,
        specials: &[(Symbol, Binding)],
    ) -> Flow<Value> {
        let (mut winners, mut layers) = (customised.clone(), Vec::new());
        for model in models.into_iter().rev() {
            let specials = self.with_specials(&model.specials, specials.to_vec())?;
            let layer = self.frame(model.scope, model.outer.as_ref(), &specials)?;
            self.budget.spend(self.tree[model.scope].entries.len() * 16)?;
            for (entry, name) in self.tree[model.scope].fields() {
                match winners.get(&name.symbol) {
                    Some(winner) => layer.set(entry, Slot::Replaced(winner.clone())),
                    None => drop(winners.insert(name.symbol, Binding::Slot(layer.clone(), entry))),
                }
            }
            layers.push(layer);
        }
        layers.reverse();
        Ok(Object::value(layers, customised))
    }

    /// Rule `openscad2.include`: an included field is the includer's too, so whatever replaces it
    /// there replaces it in the included object.
    pub(super) fn imported_object(&mut self, frame: &Rc<Frame>, import: usize) -> Flow<Value> {
        let (scope, own) = (&self.tree[frame.scope], Origin::Imported(import));
        let import = &scope.imports[import];
        let env = self.env_at(frame, scope.entries[import.entry].item)?;
        let value = self.settled(import.object, &env)?;
        let object = self.as_object(&value, self.tree[import.object].span)?;
        self.budget.spend(import.bound.as_ref().map_or(0, Vec::len))?;
        let is_replaced = |&&entry: &&usize| {
            scope.entries[entry].origin != own || matches!(frame.slot(entry), Slot::Replaced(_))
        };
        let mut replaced = import.bound.iter().flatten().filter(is_replaced).peekable();
        if replaced.peek().is_none() {
            return Ok(value);
        }
        let mut customised = object.customised.clone();
        customised.extend(
            replaced.map(|&entry| {
                (scope.entries[entry].name.symbol, Binding::Slot(frame.clone(), entry))
            }),
        );
        self.instantiate(object.layers.iter().collect(), customised, &[])
    }
}
