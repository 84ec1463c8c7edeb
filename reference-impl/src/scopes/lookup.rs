//! Following a name outwards to everything that it can reach.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::model::{At, COMPLETE, Context, Mention, Model, Slot, Time};
use super::{Namespace, ScopeKind, Target};
use crate::Quirk;
use crate::builtins::BuiltinFunction;
use crate::builtins::modules::BuiltinModule;
use crate::program::{Block, CallOrder};
use crate::syntax::{Name, Site};

/// One scope as a lookup finds it.
#[derive(Clone, Copy)]
struct Visit {
    scope: usize,
    /// The bindings before this time have been made.
    time: Time,
    /// Whether the later ones may have been too.
    is_later: bool,
}

/// How a search ended, over all the ways that it could take.
#[derive(Default)]
struct Ends {
    /// Some way led past the outermost scope.
    outside: bool,
    /// Some way led to an unknown caller.
    at_caller: bool,
}

impl<'p> Model<'p> {
    pub fn candidates(&self, name: &Name, mention: &Mention<'p>) -> Vec<Slot<'p>> {
        let mut found = Vec::new();
        if let Some((Some(own_name), _)) = mention.tail_of
            && self.quirks.has(Quirk::TAIL_CALL_BY_NAME)
        {
            return vec![self.declared_at(own_name.site)];
        }
        if self.is_special(name) {
            return vec![Slot::fixed(Target::Dynamic)];
        }
        let (ends, is_built_in) = match mention.namespace {
            Namespace::Variable => {
                let ends = self
                    .search(mention.at, |visit| self.variables(visit, name, &mut found, |_| true));
                (ends, self.script.known.is_predefined(name, self.quirks))
            }
            Namespace::Function => (
                self.functions(name, mention.at, &mut found),
                BuiltinFunction::named(name.as_str(), self.quirks).is_some(),
            ),
            Namespace::Module => {
                found.extend(
                    self.declared_module(name, mention.at).map(|site| self.declared_at(site)),
                );
                let ends = Ends { outside: found.is_empty(), at_caller: false };
                (ends, BuiltinModule::named(name.as_str(), self.quirks).is_some())
            }
        };
        let outside = if is_built_in { Target::BuiltIn } else { Target::Unknown };
        found.extend(ends.outside.then(|| Slot::fixed(outside)));
        found.extend(ends.at_caller.then(|| Slot::fixed(Target::Dynamic)));
        found
    }

    fn declared_at(&self, site: Site) -> Slot<'p> {
        Slot::fixed(
            self.binding_at.get(&site).map_or(Target::Unknown, |&binding| Target::Binding(binding)),
        )
    }

    /// Visits the scopes from `start` outwards, along each way until `visit` breaks.
    fn search(&self, start: At, mut visit: impl FnMut(Visit) -> ControlFlow<()>) -> Ends {
        let (mut ends, mut ways, mut forks) =
            (Ends::default(), vec![(start, false)], FxHashSet::default());
        while let Some((at, is_later)) = ways.pop() {
            match &self.contexts[at.0] {
                Context::Later(outer) => ways.push((*outer, true)),
                Context::Caller(_) => ends.at_caller = true,
                Context::Elsewhere { places, .. } => {
                    if forks.insert((at, is_later)) {
                        ways.extend(places.iter().rev().map(|&place| (place, is_later)));
                    }
                }
                &Context::Scope { scope, time, outer } => {
                    // A function cannot run before something is called.
                    let calls = &self.frames[scope].calling_times;
                    let next_call = calls.get(calls.partition_point(|&call| call < time));
                    let time = if is_later && !self.quirks.has(Quirk::CLOSURE_COPIES_VARIABLES) {
                        *next_call.unwrap_or(&COMPLETE)
                    } else {
                        time
                    };
                    if visit(Visit { scope, time, is_later }).is_continue() {
                        ends.outside |= outer.is_none();
                        ways.extend(outer.map(|outer| (outer, is_later)));
                    }
                }
            }
        }
        ends
    }

    /// Adds the variables called `name` that may be in force in one scope. Breaks if one surely is,
    /// and all of them are `decisive`.
    fn variables(
        &self,
        visit: Visit,
        name: &Name,
        found: &mut Vec<Slot<'p>>,
        decisive: fn(&Slot<'p>) -> bool,
    ) -> ControlFlow<()> {
        let start = found.len();
        let slots = self.frames[visit.scope].slots.get(&name.symbol).map_or(&[][..], Vec::as_slice);
        let may_be_passed = self.table.scopes[visit.scope].kind == ScopeKind::FunctionLiteral
            && !slots.iter().any(|slot| slot.is_certain);
        if may_be_passed {
            found.extend(self.stray_arguments.get(&name.symbol).into_iter().flatten());
        }
        for slot in slots.iter().rev().filter(|slot| visit.is_later || slot.time < visit.time) {
            found.push(*slot);
            if slot.is_certain && slot.time < visit.time {
                return if found[start..].iter().all(decisive) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                };
            }
        }
        ControlFlow::Continue(())
    }

    fn functions(&self, name: &Name, at: At, found: &mut Vec<Slot<'p>>) -> Ends {
        let is_function = |slot: &Slot<'p>| slot.holds_function() == Some(true);
        let declared = |visit: Visit, found: &mut Vec<Slot<'p>>, imported: bool| {
            let site = self.declaration(visit.scope, imported, |block| {
                block.function(name).map(|(site, _)| site)
            });
            found.extend(site.map(|site| self.declared_at(site)));
            if site.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let any_declared = |found: &mut Vec<Slot<'p>>| {
            self.search(at, |visit| {
                declared(visit, found, false)?;
                declared(visit, found, true)
            })
        };
        let nearest_variable = |found: &mut Vec<Slot<'p>>| {
            let start = found.len();
            let ends = self.search(at, |visit| self.variables(visit, name, found, |_| true));
            Ends { outside: ends.outside || !found[start..].iter().all(is_function), ..ends }
        };
        let ends = match CallOrder::of(self.quirks) {
            CallOrder::ScopeByScope => self.search(at, |visit| {
                declared(visit, found, false)?;
                self.variables(visit, name, found, is_function)?;
                declared(visit, found, true)
            }),
            CallOrder::VariableFirst => {
                let ends = nearest_variable(found);
                if ends.outside { any_declared(found) } else { ends }
            }
            CallOrder::VariableLast => {
                let ends = any_declared(found);
                let is_built_in = BuiltinFunction::named(name.as_str(), self.quirks).is_some();
                if ends.outside && !is_built_in { nearest_variable(found) } else { ends }
            }
        };
        found.retain(|slot| slot.holds_function() != Some(false) && slot.target != Target::BuiltIn);
        ends
    }

    pub fn declared_module(&self, name: &Name, at: At) -> Option<Site> {
        let declared =
            |block: &Block| block.modules.get(&name.symbol).map(|module| module.name.site);
        let mut site = None;
        self.search(at, |visit| {
            site = self
                .declaration(visit.scope, false, declared)
                .or_else(|| self.declaration(visit.scope, true, declared));
            if site.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        site
    }

    /// A scope's own declaration, or else the one that it has `imported` with `use`.
    fn declaration(
        &self,
        scope: usize,
        imported: bool,
        declared: impl Fn(&Block) -> Option<Site>,
    ) -> Option<Site> {
        let (frame, units) = (&self.frames[scope], &self.script.units);
        let Some(unit) = frame.unit else {
            return frame.declarations.filter(|_| !imported).and_then(declared);
        };
        let source =
            self.script.overriding_unit(unit, self.quirks, |block| declared(block).is_some());
        match (source, imported) {
            (None, false) => declared(&units[unit].block),
            (None, true) => units[unit].uses.iter().find_map(|&used| declared(&units[used].block)),
            (Some(_), false) => None,
            (Some(other), true) => declared(&units[other].block),
        }
    }
}
