//! The evaluator as a built-in module sees it while it converts its arguments.

use std::time::SystemTime;

use super::Given;
use crate::builtins::modules::signatures::Signature;
use crate::builtins::modules::{DataFile, Place, Site};
use crate::eval::Evaluator;
use crate::language::Wording;
use crate::message::Flow;
use crate::program::{Files, ModuleCall};
use crate::runtime::env::{Env, OwnerKind};
use crate::syntax::Span;
use crate::value::host::Host;
use crate::{Quirk, QuirkSet, Rule, Severity};

struct AtModule<'e, 'a> {
    evaluator: &'e mut Evaluator<'a>,
    span: Span,
    env: &'e Env,
    resolution: [f64; 3],
}

impl Evaluator<'_> {
    /// Rule `tree.parameters`: warns of faulty arguments, and opens the module's node.
    pub(super) fn convert(
        &mut self,
        call: &ModuleCall,
        signature: &Signature,
        given: &Given,
        resolution: [f64; 3],
        env: &Env,
    ) -> Flow<()> {
        let wants_tree = self.nodes.are_kept();
        let mut site = AtModule { evaluator: self, span: call.span, env, resolution };
        let parameters = signature.convert(given, &mut site, wants_tree)?;
        if !parameters.is_empty() {
            self.reach(Rule::TreeParameters);
        }
        if parameters.iter().any(|parameter| parameter.name == "$fn") {
            self.reach(Rule::TreeFragments);
        }
        self.open_node(signature.node, call, parameters);
        self.budget.make_room(0)
    }

    /// The main file or the used one whose text, or whose includes' text, `env` belongs to.
    pub(in crate::eval) fn including_file(&self, env: &Env) -> u32 {
        let file = env.chain().find_map(|scope| match scope.owner.as_ref()?.kind {
            OwnerKind::File(unit) => Some(self.script.units[unit].file),
            _ => None,
        });
        file.unwrap_or(Files::MAIN)
    }

    /// `$fn`, `$fa` and `$fs`. One that is no number counts as 0.
    pub(super) fn resolution(&self) -> [f64; 3] {
        // They follow `PI`.
        [1, 2, 3].map(|position| {
            let binding = self.specials.get(self.known.predefined[position].symbol);
            binding.and_then(|binding| binding.value.number()).unwrap_or(0.0)
        })
    }
}

impl AtModule<'_, '_> {
    /// The source file beside which a data file belongs.
    fn home(&self) -> u32 {
        match self.evaluator.quirks.has(Quirk::IMPORT_BESIDE_INCLUDING_FILE) {
            true => self.evaluator.including_file(self.env),
            false => self.span.file,
        }
    }
}

impl Site for AtModule<'_, '_> {
    fn host(&mut self) -> &mut dyn Host {
        self
    }

    fn complain(&mut self, severity: Severity, message: String, place: Place) -> Flow<()> {
        self.evaluator.reach(Rule::TreeParameters);
        let location = (place == Place::Given).then(|| self.evaluator.sources.location(self.span));
        self.evaluator.reporter.complain(severity, message, location)
    }

    fn resolution(&self) -> [f64; 3] {
        self.resolution
    }

    fn file_name(&self) -> &str {
        &self.evaluator.sources.file(self.span.file).name
    }

    fn find_file(&self, name: &str) -> DataFile {
        let Evaluator { sources, loader, .. } = &self.evaluator;
        let [home, main_folder] =
            [self.home(), Files::MAIN].map(|file| sources.file(file).folder());
        let exists = |folder: &std::path::Path| loader.locate(&folder.join(name)).is_ok();
        let is_misplaced = home != main_folder && !exists(home) && exists(main_folder);
        let path = if is_misplaced { main_folder } else { home }.join(name);
        let modified = self.evaluator.nodes.are_kept().then(|| loader.modified(&path)).flatten();
        let age = modified.and_then(|time| time.duration_since(SystemTime::UNIX_EPOCH).ok());
        let modified = age.unwrap_or_default().as_secs();
        DataFile { path, main_folder: main_folder.to_owned(), modified, is_misplaced }
    }
}

impl Host for AtModule<'_, '_> {
    fn quirks(&self) -> QuirkSet {
        self.evaluator.quirks
    }

    fn wording(&self) -> Wording {
        self.evaluator.reporter.wording()
    }

    fn warn(&mut self, message: String) -> Flow<()> {
        self.complain(Severity::Warning, message, Place::Given)
    }

    fn warn_without_place(&mut self, message: String) -> Flow<()> {
        self.complain(Severity::Warning, message, Place::Omitted)
    }

    fn spend(&mut self, steps: usize) -> Flow<()> {
        self.evaluator.budget.spend_on_values(steps)
    }

    fn make_room(&mut self, bytes: usize) -> Flow<()> {
        self.evaluator.budget.make_room(bytes)
    }
}
