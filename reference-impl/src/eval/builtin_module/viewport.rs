//! The warnings that upstream gives when it sets its camera from the main file's `$vp` variables.

use crate::builtins::modules::read_vector;
use crate::eval::Evaluator;
use crate::language::Wording;
use crate::message::Flow;
use crate::program::Script;
use crate::syntax::Span;
use crate::value::Value;
use crate::value::host::Host;

impl Evaluator<'_> {
    /// 2021.01 does so after an error too, and passes over `undef`.
    pub(in crate::eval) fn check_viewport(&mut self, was_stopped: bool) -> Flow<()> {
        let is_old = self.reporter.wording() == Wording::BareNames;
        if was_stopped && !is_old {
            return Ok(());
        }
        let (nowhere, mut sets_view) = (Span::default(), false);
        for (name, is_vector) in [("$vpr", true), ("$vpt", true), ("$vpd", false), ("$vpf", false)]
        {
            let value = self.assigned_in_main_file(name);
            let Some(value) = value.filter(|value| !(is_old && matches!(value, Value::Undef)))
            else {
                continue;
            };
            let (fits, wanted) = match is_vector {
                true => (read_vector(&value, &mut [0.0; 3], 0.0), "a vec3 or vec2 of numbers"),
                false => (value.number().is_some(), "a number"),
            };
            sets_view |= fits;
            if !fits {
                let printed = self.printed(&value, nowhere)?;
                let message = format!("Unable to convert {name}={printed} to {wanted}");
                self.at(nowhere).warn_without_place(message)?;
            }
        }
        if sets_view {
            let message = "Viewall and autocenter disabled in favor of $vp*".to_owned();
            self.at(nowhere).warn_without_place(message)?;
        }
        Ok(())
    }

    fn assigned_in_main_file(&self, name: &str) -> Option<Value> {
        let assignments = &self.script.units[Script::MAIN].block.assignments;
        let name = &assignments.iter().rfind(|it| it.name.as_str() == name)?.name;
        let entry = self.specials.all(name.symbol).find(|it| it.binding.site == name.site)?;
        Some(entry.binding.value.clone())
    }
}
