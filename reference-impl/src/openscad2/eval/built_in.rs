//! The global scope, and the evaluator as operators and built-in functions see it.

use super::Evaluator;
use super::call::Given;
use super::frame::Env;
use super::geometry::Shape;
use crate::builtins::modules::signatures::{self, Family, Signature};
use crate::builtins::{self, Beside, Builtin, Call, State};
use crate::language::Wording;
use crate::message::Flow;
use crate::openscad2::tree::Namespace;
use crate::syntax::{Name, Span};
use crate::value::host::Host;
use crate::value::{Opaque, Value, operators};
use crate::{Quirk, QuirkSet, Rule, Severity};

pub(super) enum Primitive {
    Function(Name, Builtin),
    Module(&'static Signature),
    /// A module such as `translate` that has had its arguments and waits for its children.
    Operation(&'static str),
    /// An old module's `children`, with the module's block.
    OldChildren(Value),
}

impl Opaque for Primitive {
    fn type_name(&self) -> &'static str {
        "function"
    }

    fn printed(&self) -> String {
        match self {
            Self::Function(name, _) => name.to_string(),
            Self::Module(signature) => signature.name.to_owned(),
            Self::Operation(name) => format!("{name}(...)"),
            Self::OldChildren(_) => "children".to_owned(),
        }
    }
}

/// The built-in called `name`. An old script looks in `only` one namespace.
pub(in crate::openscad2) fn named(
    name: &Name,
    only: Option<Namespace>,
    quirks: QuirkSet,
) -> Option<Value> {
    let function =
        |run| (Namespace::Function, Value::opaque(Primitive::Function(name.clone(), run)));
    let (namespace, value) = match name.as_str() {
        "true" => (Namespace::Value, true.into()),
        "false" => (Namespace::Value, false.into()),
        "undef" => (Namespace::Value, Value::Undef),
        "PI" => (Namespace::Value, std::f64::consts::PI.into()),
        "is_undef" => function(|call| Ok(matches!(call.argument(0)?, Value::Undef).into())),
        other => match signatures::find(other, quirks.has(Quirk::OLD_BUILTIN_MODULES)) {
            Some(signature) => (Namespace::Module, Value::opaque(Primitive::Module(signature))),
            None => function(builtins::function(other, quirks)?),
        },
    };
    only.is_none_or(|only| only == namespace).then_some(value)
}

/// The evaluator at one place in the source, with the arguments if the place is a call.
pub(super) struct At<'e, 'a, 'r> {
    evaluator: &'e mut Evaluator<'a, 'r>,
    span: Span,
    given: Given<'a>,
}

impl<'a, 'r> Evaluator<'a, 'r> {
    pub(super) fn at(&mut self, span: Span) -> At<'_, 'a, 'r> {
        At { evaluator: self, span, given: Given::new() }
    }

    #[inline(never)]
    pub(super) fn call_primitive(
        &mut self,
        primitive: &Primitive,
        mut given: Given<'a>,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        let declares = |label: &str| match primitive {
            // An old script's labels are ignored, and only these two functions ever read them.
            Primitive::Function(name, _) => self.is_old(env) || name.as_str().starts_with("dxf_"),
            Primitive::Module(signature) => {
                signature.parameters(self.quirks).any(|name| name == label)
            }
            Primitive::Operation(_) => false,
            Primitive::OldChildren(_) => label == "index",
        };
        let labels = given.iter().filter_map(|(label, _)| *label);
        for name in labels.filter(|name| !declares(name.as_str())).collect::<Vec<_>>() {
            self.undeclared(name, span, env)?;
        }
        given.retain(|(label, _)| !label.is_some_and(|name| name.has_dollar));
        match primitive {
            Primitive::Function(name, run) => {
                for (_, value) in &mut given {
                    match name.as_str() {
                        "len" => *value = self.sequence(value.clone(), env)?,
                        "str" => *value = self.printable(value, span, &mut Vec::new())?,
                        _ => break,
                    }
                }
                run(&mut At { evaluator: self, span, given })
            }
            Primitive::Module(Signature { name, family, .. }) => {
                self.reach(Rule::Openscad2Modules);
                Ok(match family {
                    Family::Shape => Shape::value(name, Vec::new().into(), env),
                    _ => Value::opaque(Primitive::Operation(name)),
                })
            }
            Primitive::Operation(name) => {
                if given.len() > 1 {
                    self.surplus(span, env)?;
                }
                let children =
                    given.into_iter().next().map_or(Vec::new().into(), |(_, value)| value);
                Ok(Shape::value(name, children, env))
            }
            Primitive::OldChildren(block) => {
                let Some((_, positions)) = given.into_iter().next() else {
                    return Ok(Shape::value("children", block.clone(), env));
                };
                let (children, mut chosen) = (self.old_children(block.clone(), env)?, Vec::new());
                self.each(positions, span, env, &mut |this, position| {
                    chosen.push(operators::index(&children, &position, &mut this.at(span))?);
                    Ok(())
                })?;
                Ok(Shape::value("children", chosen.into(), env))
            }
        }
    }
}

impl Host for At<'_, '_, '_> {
    fn quirks(&self) -> QuirkSet {
        self.evaluator.quirks
    }

    fn wording(&self) -> Wording {
        self.evaluator.reporter.wording()
    }

    fn warn(&mut self, message: String) -> Flow<()> {
        let location = self.evaluator.sources.location(self.span);
        self.evaluator.reporter.emit(Severity::Warning, message, Some(location))
    }

    fn warn_without_place(&mut self, message: String) -> Flow<()> {
        self.evaluator.reporter.emit(Severity::Warning, message, None)
    }

    fn spend(&mut self, steps: usize) -> Flow<()> {
        self.evaluator.budget.spend_on_values(steps)
    }

    fn make_room(&mut self, bytes: usize) -> Flow<()> {
        self.evaluator.budget.make_room(bytes)
    }
}

impl Call for At<'_, '_, '_> {
    fn argument_count(&self) -> usize {
        self.given.len()
    }

    fn argument_name(&self, index: usize) -> Option<&str> {
        self.given.get(index)?.0.map(Name::as_str)
    }

    fn argument(&mut self, index: usize) -> Flow<Value> {
        Ok(self.given.get(index).map(|(_, value)| value.clone()).unwrap_or_default())
    }

    /// A module is a function, and a function has no name.
    fn module_name(&self, _levels: usize) -> Option<&str> {
        None
    }

    fn read_file(&mut self, beside: Beside, path: &str) -> Option<Vec<u8>> {
        let Evaluator { sources, loader, reporter, .. } = &self.evaluator;
        beside.read(path, self.span, sources, *loader, reporter.options.limits)
    }

    fn deprecate(&mut self, message: String) -> Flow<()> {
        self.evaluator.reporter.emit(Severity::Deprecated, message, None)
    }

    fn state(&mut self) -> &mut State {
        &mut self.evaluator.builtin_state
    }
}
