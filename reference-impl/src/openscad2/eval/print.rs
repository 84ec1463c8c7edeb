//! `echo`, `assert`, and how objects and functions print.

use super::Evaluator;
use super::call::Closure;
use super::frame::Env;
use super::object::Object;
use crate::base::stack::with_room;
use crate::message::Flow;
use crate::openscad2::tree::{Argument, Arguments, Expr};
use crate::syntax::{Span, Text};
use crate::value::{Opaque, Value, print, work};
use crate::{Rule, Severity};

/// Stands for a value that only the evaluator can print.
struct Printed(Text);

impl Opaque for Printed {
    fn type_name(&self) -> &'static str {
        "object"
    }

    fn printed(&self) -> String {
        self.0.to_string()
    }
}

impl<'a> Evaluator<'a, '_> {
    #[inline(never)]
    pub(super) fn echo(&mut self, arguments: &'a Arguments, env: &Env) -> Flow<()> {
        let (mut given, span) = (self.given(arguments, env)?, arguments.span);
        for (_, value) in &mut given {
            *value = self.printable(value, span, &mut Vec::new())?;
        }
        let mut line = String::new();
        for (index, (label, value)) in given.iter().enumerate() {
            line.push_str(if index == 0 { "" } else { ", " });
            line.extend(label.iter().flat_map(|name| [name.as_str(), " = "]));
            print::write_value(&mut line, value, &mut self.at(span))?;
        }
        self.reporter.emit(Severity::Echo, line, None)
    }

    #[inline(never)]
    pub(super) fn assert(&mut self, arguments: &'a Arguments, env: &Env) -> Flow<()> {
        let (mut values, span) = ([None, None], arguments.span);
        for (label, value) in self.given(arguments, env)? {
            match label.map(|name| (name, name.as_str())) {
                Some((_, "condition")) => values[0] = Some(value),
                Some((_, "message")) => values[1] = Some(value),
                Some((name, _)) => self.undeclared(name, span, env)?,
                None => match values.iter_mut().find(|slot| slot.is_none()) {
                    Some(slot) => *slot = Some(value),
                    None => self.surplus(span, env)?,
                },
            }
        }
        let [condition, message] = values;
        if condition.is_some_and(|condition| condition.is_true()) {
            return Ok(());
        }
        let mut text = match arguments.given.first() {
            Some(&Argument::Positional(condition)) => {
                let words: Vec<_> =
                    self.source(self.tree[condition].span).split_whitespace().collect();
                format!("Assertion '{}' failed", words.join(" "))
            }
            _ => "Assertion failed".to_owned(),
        };
        if let Some(message) = message {
            let message = self.printable(&message, span, &mut Vec::new())?;
            text.push_str(": ");
            print::write_value(&mut text, &message, &mut self.at(span))?;
        }
        Err(self.error(Rule::AssertStops, text, span))
    }

    /// `value` with its objects and functions spelt out. An object inside itself stays `{...}`.
    pub(super) fn printable(
        &mut self,
        value: &Value,
        span: Span,
        open: &mut Vec<*const Object>,
    ) -> Flow<Value> {
        let text = if let Some(closure) = value.downcast() {
            self.function_source(closure, span)?
        } else if let Some(object) = value.downcast::<Object>() {
            self.budget.spend(open.len())?;
            if open.contains(&std::ptr::from_ref(object)) {
                return Ok(value.clone());
            }
            open.push(object);
            let text = self.descend(span, |this| this.object_source(value, object, span, open))?;
            open.pop();
            text
        } else if value.elements().iter().any(|e| matches!(e, Value::List(_) | Value::Opaque(_))) {
            let mut elements = work::new_list(value.elements().len(), &mut self.at(span))?;
            for element in value.elements() {
                elements.push(with_room(|| self.printable(element, span, open))?);
            }
            return Ok(elements.into());
        } else {
            return self.budget.spend(value.elements().len()).map(|()| value.clone());
        };
        Ok(Value::opaque(Printed(text.into())))
    }

    fn object_source(
        &mut self,
        value: &Value,
        object: &Object,
        span: Span,
        open: &mut Vec<*const Object>,
    ) -> Flow<String> {
        let mut fields = Vec::new();
        for name in self.field_names(object)? {
            let field = self.field(value, name, span)?;
            fields.push((name, self.printable(&field, span, open)?));
        }
        let mut text = String::from("{");
        for (index, (name, field)) in fields.iter().enumerate() {
            text.extend([if index == 0 { "" } else { " " }, name.as_str(), " = "]);
            print::write_value(&mut text, field, &mut self.at(span))?;
            text.push(';');
        }
        Ok(text + "}")
    }

    /// The same however the function was defined.
    fn function_source(&mut self, closure: &Closure, span: Span) -> Flow<String> {
        let (mut text, mut parameters, mut body) =
            (String::new(), closure.parameters, closure.body);
        loop {
            for piece in ["function", self.source(self.tree[parameters].span), " "] {
                work::append(&mut text, piece, &mut self.at(span))?;
            }
            let Expr::Function { parameters: next, body: rest } = self.tree[body].expr else {
                break;
            };
            if self.tree[next].is_old {
                break;
            }
            (parameters, body) = (next, rest);
        }
        let body = self.source(self.tree[body].span);
        work::append(&mut text, body, &mut self.at(span)).map(|()| text)
    }
}
