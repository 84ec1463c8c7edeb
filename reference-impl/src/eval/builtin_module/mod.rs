//! Built-in modules. They evaluate what upstream evaluates, in its order, and build no geometry.

mod site;
mod viewport;

use smallvec::SmallVec;

use super::Evaluator;
use super::builtin::When;
use crate::builtins::modules::BuiltinModule;
use crate::builtins::modules::signatures::{Family, Signature};
use crate::message::{Flow, Warning};
use crate::program::ModuleCall;
use crate::runtime::env::Env;
use crate::runtime::specials::Level;
use crate::syntax::Name;
use crate::value::Value;
use crate::value::host::Host;
use crate::{Quirk, Rule};

/// The arguments, by the names of their parameters.
type Given = SmallVec<[(&'static str, Value); 4]>;

impl Evaluator<'_> {
    pub(super) fn call_builtin_module(
        &mut self,
        call: &ModuleCall,
        builtin: BuiltinModule,
        level: Level,
        env: &Env,
    ) -> Flow<()> {
        match builtin {
            BuiltinModule::Echo => {
                self.reach(Rule::EchoStatement);
                self.echo(&call.arguments, call.span, env)?;
                self.run_block_if_it_makes_nodes(call, env)
            }
            BuiltinModule::Assert => {
                self.assert(&call.arguments, call.span, env)?;
                self.run_block_if_it_makes_nodes(call, env)
            }
            BuiltinModule::Let => {
                self.open_group(Some(&call.name), false, call.span);
                self.let_statement(call, env)
            }
            BuiltinModule::Assign => {
                self.open_group(Some(&call.name), false, call.span);
                self.assign_statement(call, env)
            }
            BuiltinModule::For => {
                self.open_group(Some(&call.name), false, call.span);
                self.for_statement(call, env)
            }
            BuiltinModule::IntersectionFor => {
                self.reach(Rule::ForIntersection);
                self.open_node("intersection", call, Vec::new());
                self.for_statement(call, env)
            }
            BuiltinModule::Children => self.children_statement(call, env),
            BuiltinModule::Child => self.child_statement(call, env),
            BuiltinModule::Geometry(signature) => self.geometry(call, signature, level, env),
        }
    }

    /// The names of the parameters, and how many of them can be given by position.
    pub(super) fn parameters_of(&self, signature: &Signature) -> (Vec<&'static str>, usize) {
        (signature.parameters(self.quirks).collect(), signature.positional_count(self.quirks))
    }

    /// Comes before the warning that `name` is an unknown module.
    pub(super) fn warn_of_experimental_module(&mut self, name: &Name) -> Flow<()> {
        if name.as_str() != "roof" || self.quirks.has(Quirk::NO_EXPERIMENTAL_FUNCTIONS) {
            return Ok(());
        }
        self.at(name.span).warn(format!("Experimental builtin module '{name}' is not enabled"))
    }

    /// Rule `builtin.module-order`: the arguments, then the block's assignments, then its statements.
    fn geometry(
        &mut self,
        call: &ModuleCall,
        signature: &'static Signature,
        level: Level,
        env: &Env,
    ) -> Flow<()> {
        let block = &call.children;
        if !block.statements.is_empty()
            || block.binds_names()
            || call.arguments.iter().any(|argument| !argument.value.is_literal())
        {
            self.reach(Rule::BuiltinModuleOrder);
        }
        if let Some(successor) = signature.successor() {
            self.warn(Warning::OldModule(&call.name, successor), call.span)?;
        }
        let mut given = self.given_to(call, signature, env)?;
        if signature.family == Family::Shape {
            return self.convert(call, signature, &given, self.resolution(), env);
        }
        // Rule `tree.fragments`: in `offset(1) { $fn = 8; }` the `$fn` is for the children alone.
        let assigns_first = self.quirks.has(Quirk::BLOCK_ASSIGNED_BEFORE_PARAMETERS);
        let has_file = signature.family == Family::FileExtrusion;
        let (converts_late, at_call) = (assigns_first || has_file, self.resolution());
        if !converts_late {
            self.convert(call, signature, &given, at_call, env)?;
        }
        // In `translate($a = 1) { $a = 2; echo($a); }` the block's `$a` wins, but not in 2021.01.
        self.specials.open();
        let inner = match self.quirks.has(Quirk::BUILTIN_ARGUMENT_SPECIALS_WIN) {
            true => self.enter_block_beneath(level, block, env)?,
            false => self.enter_block(block, env)?,
        };
        let skips_children = has_file && self.extrudes_file(call, signature, &mut given, &inner)?;
        if converts_late {
            let resolution = if assigns_first { self.resolution() } else { at_call };
            self.convert(call, signature, &given, resolution, env)?;
        }
        if skips_children { Ok(()) } else { self.run_statements(block, &inner) }
    }

    fn given_to(
        &mut self,
        call: &ModuleCall,
        signature: &'static Signature,
        env: &Env,
    ) -> Flow<Given> {
        let is_deaf = signature.family == Family::Grouping
            && self.quirks.has(Quirk::SPECIAL_IGNORED_ON_GROUPING);
        let parameters =
            if is_deaf { Vec::new() } else { self.builtin_arguments(call, signature, env)? };
        let name = |position| signature.parameters(self.quirks).nth(position).unwrap_or_default();
        Ok(parameters.into_iter().map(|(position, value)| (name(position), value)).collect())
    }

    /// Rule `builtin.leaf-children`: the block of a shape is not evaluated at all.
    pub(super) fn warn_of_children(
        &mut self,
        when: When,
        call: &ModuleCall,
        signature: &Signature,
    ) -> Flow<()> {
        let has_statements = !call.children.statements.is_empty();
        if signature.family == Family::Shape
            && (has_statements || call.children.binds_names())
            && self.warns(when)
        {
            self.reach(Rule::BuiltinLeafChildren);
            self.warn(Warning::IgnoredChildren { module: &call.name, has_statements }, call.span)?;
        }
        Ok(())
    }

    /// The first parameter of 2021.01's extrusions is a file, which replaces the children.
    fn extrudes_file(
        &mut self,
        call: &ModuleCall,
        signature: &Signature,
        given: &mut Given,
        inner: &Env,
    ) -> Flow<bool> {
        given.retain(|(_, value)| !matches!(value, Value::Undef));
        let get = |name| given.iter().find(|(known, _)| *known == name).map(|(_, value)| value);
        let is_linear = signature.rereads_first_argument();
        let has_file = match get("file") {
            Some(Value::Text(path)) => Some(!path.is_empty()),
            Some(_) if !is_linear => Some(true),
            _ => None,
        };
        if has_file.is_some() {
            self.warn(Warning::ExtrusionOfFile(&call.name), call.span)?;
        }
        if is_linear
            && get("height").is_none()
            && let Some(first) = call.arguments.first().filter(|first| first.name.is_none())
            && let height @ Value::Number(_) = self.eval(&first.value, inner)?
        {
            given.push(("height", height));
        }
        Ok(has_file == Some(true))
    }
}
