//! Built-in modules. They evaluate what upstream evaluates, in its order, and build no geometry.

use super::Evaluator;
use super::builtin::{Parameters, When};
use crate::builtins::modules::BuiltinModule;
use crate::builtins::modules::signatures::{self, Family, Signature};
use crate::message::{Flow, Warning};
use crate::program::ModuleCall;
use crate::runtime::env::Env;
use crate::runtime::specials::Level;
use crate::syntax::Name;
use crate::value::Value;
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    pub(super) fn call_builtin_module(
        &mut self,
        call: &ModuleCall,
        builtin: BuiltinModule,
        level: Level,
        env: &Env,
    ) -> Flow<()> {
        // These pass on what their children make, or are not always there to make anything.
        let is_passive = matches!(
            builtin,
            BuiltinModule::Echo
                | BuiltinModule::Assert
                | BuiltinModule::Children
                | BuiltinModule::Child
        );
        self.nodes.count += u64::from(!is_passive);
        match builtin {
            BuiltinModule::Echo => {
                self.reach(Rule::EchoStatement);
                self.echo(&call.arguments, call.span, env)?;
                self.run_block(&call.children, env)
            }
            BuiltinModule::Assert => {
                self.assert(&call.arguments, call.span, env)?;
                self.run_block(&call.children, env)
            }
            BuiltinModule::Let => self.let_statement(call, env),
            BuiltinModule::Assign => self.assign_statement(call, env),
            BuiltinModule::For => self.for_statement(call, env),
            BuiltinModule::IntersectionFor => {
                self.reach(Rule::ForIntersection);
                self.for_statement(call, env)
            }
            BuiltinModule::Children => self.children_statement(call, env),
            BuiltinModule::Child => self.child_statement(call, env),
            BuiltinModule::Geometry(signature) => self.geometry(call, signature, level, env),
        }
    }

    /// The names of the parameters, and how many of them can be given by position.
    pub(super) fn parameters_of(&self, signature: &Signature) -> (Vec<&'static str>, usize) {
        (signature.parameters().collect(), signature.positional_count())
    }

    /// Comes before the warning that `name` is an unknown module.
    pub(super) fn warn_of_experimental_module(&mut self, _name: &Name) -> Flow<()> {
        Ok(())
    }

    /// Rule `builtin.module-order`: the arguments, then the block's assignments, then its statements.
    fn geometry(
        &mut self,
        call: &ModuleCall,
        signature: &'static Signature,
        level: Level,
        env: &Env,
    ) -> Flow<()> {
        self.reach(Rule::BuiltinModuleOrder);
        if let Some(successor) = signatures::successor(signature) {
            self.warn(Warning::OldModule(&call.name, successor), call.span)?;
        }
        let is_deaf = signature.family == Family::Grouping
            && self.quirks.has(Quirk::SPECIAL_IGNORED_ON_GROUPING);
        let parameters =
            if is_deaf { Vec::new() } else { self.builtin_arguments(call, signature, env)? };
        self.observe_geometry(call, signature, &parameters)?;
        if signature.family == Family::Shape {
            return Ok(());
        }
        // In `translate($a = 1) { $a = 2; echo($a); }` the block's `$a` wins, but not in 2021.01.
        self.specials.open();
        let inner = match self.quirks.has(Quirk::BUILTIN_ARGUMENT_SPECIALS_WIN) {
            true => self.enter_block_beneath(level, &call.children, env)?,
            false => self.enter_block(&call.children, env)?,
        };
        if signature.family == Family::FileExtrusion
            && self.extrudes_file(call, signature, &parameters, &inner)?
        {
            return Ok(());
        }
        self.run_statements(&call.children, &inner)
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
        parameters: &Parameters,
        inner: &Env,
    ) -> Flow<bool> {
        let given = |name: &str| {
            let position = signature.parameters().position(|parameter| parameter == name)?;
            parameters
                .iter()
                .find(|(at, value)| *at == position && !matches!(value, Value::Undef))
                .map(|(_, value)| value)
        };
        let is_linear = signature.rereads_first_argument();
        let has_file = match given("file") {
            Some(Value::Text(path)) => Some(!path.is_empty()),
            Some(_) if !is_linear => Some(true),
            _ => None,
        };
        if has_file.is_some() {
            self.warn(Warning::ExtrusionOfFile(&call.name), call.span)?;
        }
        if is_linear
            && given("height").is_none()
            && let Some(first) = call.arguments.first().filter(|first| first.name.is_none())
        {
            self.eval(&first.value, inner)?;
        }
        Ok(has_file == Some(true))
    }

    /// Describes the call alike for any two runs in which the same values reach it.
    fn observe_geometry(
        &mut self,
        call: &ModuleCall,
        signature: &Signature,
        parameters: &Parameters,
    ) -> Flow<()> {
        if !self.observer.as_ref().is_some_and(|observer| observer.wants_effects()) {
            return Ok(());
        }
        let mut given = Vec::new();
        for (position, value) in
            parameters.iter().filter(|(_, value)| !matches!(value, Value::Undef))
        {
            let name = signature.parameters().nth(*position).unwrap_or_default();
            let is_height = signature.rereads_first_argument()
                && matches!((name, value), ("file", Value::Number(_)));
            given.push(format!(
                "{} = {}",
                if is_height { "height" } else { name },
                self.printed(value, call.span)?
            ));
        }
        given.sort();
        let known = self.known;
        for name in
            known.predefined.iter().filter(|name| matches!(name.as_str(), "$fn" | "$fa" | "$fs"))
        {
            let value = self
                .specials
                .get(name.symbol)
                .map(|binding| binding.value.clone())
                .unwrap_or_default();
            given.push(format!("{name} = {}", self.printed(&value, call.span)?));
        }
        let text = format!("{}({})", call.name, given.join(", "));
        self.budget.spend(text.len())?;
        self.observe_effect(|| text, call.span);
        Ok(())
    }
}
