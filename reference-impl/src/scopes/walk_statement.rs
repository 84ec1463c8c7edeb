//! Building the model: files, blocks and statements.

use super::model::{At, COMPLETE, Context, Mention, Model, Opened, Slot, Time};
use super::timing::{earliest_calls, may_call};
use super::{BindingKind, Namespace, ScopeKind, Target};
use crate::Quirk;
use crate::base::stack::with_room;
use crate::builtins::modules::BuiltinModule;
use crate::program::{Block, Inert, Module, ModuleCall, Statement};
use crate::syntax::{Function, Name, Span, token};

impl<'p> Model<'p> {
    pub fn walk_files(&mut self) {
        let script = self.script;
        for (index, unit) in script.units.iter().enumerate() {
            let end = script.sources.file(unit.file).text.len() as u32;
            let opened = self.open(ScopeKind::File, Span { file: unit.file, start: 0, end }, None);
            self.frames[opened.scope].unit = Some(index);
            self.fill(opened, &unit.block);
        }
    }

    /// Walks `block` in a scope of its own, if there is anything in it.
    fn block(&mut self, block: &'p Block, kind: ScopeKind, span: Span, at: At) -> At {
        if !block.binds_names() && block.statements.is_empty() && block.inert.is_empty() {
            return at;
        }
        let opened = self.open(kind, span, Some(at));
        self.fill(opened, block)
    }

    /// Returns the context of the block's statements.
    fn fill(&mut self, opened: Opened, block: &'p Block) -> At {
        let scope = opened.scope;
        self.frames[scope].declarations = Some(block);
        for (time, assignment) in (1..).zip(&block.assignments) {
            let slot = self.slot(
                &assignment.name,
                BindingKind::Assignment,
                scope,
                time,
                Some(&assignment.value),
            );
            self.offer(scope, &assignment.name, slot);
            self.frames[scope].calling_times.extend(may_call(&assignment.value).then_some(time));
            let at = self.within(opened, time);
            self.expr(&assignment.value, at);
        }
        let complete = self.within(opened, COMPLETE);
        with_room(|| {
            self.declarations(opened, block, complete);
            block.statements.iter().for_each(|statement| self.statement(statement, complete));
            block.inert.iter().for_each(|inert| self.inert(inert, opened, complete));
        });
        complete
    }

    fn declarations(&mut self, opened: Opened, block: &'p Block, complete: At) {
        let earliest = earliest_calls(block);
        // Under these, a call that is written in another file can reach them.
        let is_called_from_afar = self.quirks.has(Quirk::USED_FILE_SEES_USER_DECLARATIONS)
            || self.quirks.has(Quirk::DEFAULT_IN_CALLER_SCOPE)
            || self.quirks.has(Quirk::USED_FILE_EVALUATED_ONCE);
        let mut functions: Vec<_> = block.functions.values().collect();
        functions.sort_by_key(|(name, _)| name.site);
        for (name, function) in functions {
            let time: Time = if is_called_from_afar {
                1
            } else {
                *earliest.get(&name.symbol).unwrap_or(&COMPLETE)
            };
            let at = self.within(opened, time);
            self.declared_function(name, function, at);
        }
        let mut modules: Vec<_> = block.modules.values().collect();
        modules.sort_by_key(|module| module.name.site);
        modules.into_iter().for_each(|module| _ = self.module(module, complete));
    }

    fn declared_function(&mut self, name: &'p Name, function: &'p Function, at: At) -> usize {
        let binding =
            self.binding(name, Namespace::Function, BindingKind::Declaration, self.scope_of(at));
        let body = function.body.span;
        let span = if body.file == name.span.file {
            Span { end: body.end.max(name.span.end), ..name.span }
        } else {
            name.span
        };
        let scope = self.function(Some(name), function, span, at);
        self.declared_scopes.insert(binding, scope);
        binding
    }

    /// Modules run only once all assignments around them are done, so no time is uncertain here.
    fn module(&mut self, module: &'p Module, at: At) -> usize {
        let binding = self.binding(
            &module.name,
            Namespace::Module,
            BindingKind::Declaration,
            self.scope_of(at),
        );
        let opened = self.open(ScopeKind::Module, module.span, Some(at));
        self.declared_scopes.insert(binding, opened.scope);
        self.offer(opened.scope, &self.script.known.children, Slot::fixed(Target::BuiltIn));
        self.parameters(&module.parameters, opened.scope);
        self.defaults(&module.parameters, at);
        self.fill(opened, &module.body);
        binding
    }

    fn inert(&mut self, inert: &'p Inert, opened: Opened, complete: At) {
        let binding = match inert {
            Inert::Disabled(statement) => return self.statement(statement, complete),
            Inert::RedeclaredFunction(name, function) => {
                self.declared_function(name, function, complete)
            }
            Inert::RedeclaredModule(module) => self.module(module, complete),
            Inert::Overwritten(assignment) => {
                let winner = self.frames[opened.scope]
                    .slots
                    .get(&assignment.name.symbol)
                    .and_then(|slots| slots.last());
                let at = self.within(opened, winner.map_or(COMPLETE, |slot| slot.time));
                self.expr(&assignment.value, at);
                self.binding(
                    &assignment.name,
                    Namespace::Variable,
                    BindingKind::Assignment,
                    opened.scope,
                )
            }
        };
        self.table.bindings[binding].replaced = true;
    }

    fn statement(&mut self, statement: &'p Statement, at: At) {
        match statement {
            Statement::Call(call) => self.module_call(call, at),
            Statement::Gap => {}
            Statement::Marked(marked, ..) => self.statement(marked, at),
            Statement::If { condition, then, otherwise, span } => {
                self.expr(condition, at);
                for branch in [then].into_iter().chain(otherwise) {
                    self.block(branch, ScopeKind::Branch, *span, at);
                }
            }
            Statement::CFor { header, body, span } => {
                let turn = self.c_style_loop(header, *span, at);
                self.block(body, ScopeKind::Block, *span, turn);
            }
        }
    }

    fn module_call(&mut self, call: &'p ModuleCall, at: At) {
        let ModuleCall { name, arguments, children, span } = call;
        if token::keyword(name.as_str()).is_none() {
            self.mentions.push(Mention {
                name: Some(name),
                namespace: Namespace::Module,
                at,
                arguments,
                tail_of: None,
            });
        }
        if self.is_special(name) || self.declared_module(name, at).is_some() {
            let first_scope = self.frames.len();
            let block = self.block(children, ScopeKind::Block, *span, at);
            if self.quirks.has(Quirk::LIST_SELECTION_SKIPS_ASSIGNMENTS) && block != at {
                self.frames[first_scope]
                    .slots
                    .values_mut()
                    .flatten()
                    .for_each(|slot| slot.is_certain = false);
            }
            let sees_block = self.quirks.has(Quirk::CHILD_BLOCK_ASSIGNMENTS_FIRST);
            let places = vec![if sees_block { block } else { at }];
            let caller = self.context(Context::Elsewhere { written: at, places });
            return self.arguments(arguments, caller);
        }
        let builtin = BuiltinModule::named(name.as_str(), self.quirks);
        if let Some(BuiltinModule::Geometry(signature)) = builtin
            && signature.rereads_first_argument()
            && let [first, others @ ..] = &arguments[..]
            && first.name.is_none()
        {
            let block = self.block(children, ScopeKind::Block, *span, at);
            let twice = self.context(Context::Elsewhere { written: at, places: vec![at, block] });
            self.expr(&first.value, twice);
            return self.arguments(others, at);
        }
        let inside = match builtin {
            Some(BuiltinModule::For | BuiltinModule::IntersectionFor) => {
                self.loop_variables(arguments, *span, at)
            }
            Some(BuiltinModule::Let) => self.sequence(arguments, ScopeKind::Let, *span, at).1,
            Some(BuiltinModule::Assign) => self.parallel(call, at),
            Some(BuiltinModule::Echo | BuiltinModule::Assert) => {
                self.values(arguments, at);
                at
            }
            _ => {
                self.arguments(arguments, at);
                at
            }
        };
        self.block(children, ScopeKind::Block, *span, inside);
        if matches!(builtin, Some(BuiltinModule::Let))
            && self.quirks.has(Quirk::LET_BLOCK_SHARES_SCOPE)
        {
            for assignment in &children.assignments {
                let scope = self.scope_of(inside);
                let slot = self.slot(
                    &assignment.name,
                    BindingKind::Assignment,
                    scope,
                    COMPLETE,
                    Some(&assignment.value),
                );
                self.write_back(scope, assignment.name.symbol, slot);
            }
        }
    }

    /// The bindings of `assign`.
    fn parallel(&mut self, call: &'p ModuleCall, at: At) -> At {
        self.values(&call.arguments, at);
        let opened = self.open(ScopeKind::Let, call.span, Some(at));
        for argument in &call.arguments {
            if let Some(name) = &argument.name {
                let slot =
                    self.slot(name, BindingKind::Let, opened.scope, 0, Some(&argument.value));
                self.offer(opened.scope, name, slot);
            }
        }
        self.within(opened, COMPLETE)
    }
}
