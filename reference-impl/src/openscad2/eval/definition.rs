//! Reading a name, and evaluating its definition the first time.

use std::rc::Rc;

use super::Evaluator;
use super::frame::{Binding, Env, Frame, Slot, Specials};
use crate::Rule;
use crate::message::{Flow, Halt, Warning};
use crate::openscad2::tree::{Address, Mention, Namespace, Origin, Position, ScopeId, ScopeKind};
use crate::syntax::{Span, Symbol};
use crate::value::Value;

/// How many names of a cycle an error lists.
const MOST_NAMED: usize = 12;
/// What copying one `$` variable counts for.
const STEPS_PER_SPECIAL: usize = 4;

impl Evaluator<'_, '_> {
    pub(super) fn frame(
        &mut self,
        scope: ScopeId,
        outer: Option<&Rc<Frame>>,
        specials: &Specials,
    ) -> Flow<Rc<Frame>> {
        let size = self.tree[scope].entries.len();
        self.budget.spend(size)?;
        self.budget.tick()?;
        Ok(Rc::new(Frame::new(scope, size, outer.cloned(), specials.clone())))
    }

    pub(super) fn inner(&mut self, scope: ScopeId, env: &Env) -> Flow<Rc<Frame>> {
        self.frame(scope, Some(&env.frame), &env.specials)
    }

    /// The place of `item` in `frame`.
    pub(super) fn env_at(&mut self, frame: &Rc<Frame>, item: u32) -> Flow<Env> {
        let scope = &self.tree[frame.scope];
        self.budget.spend(scope.specials.len())?;
        let visible = scope.specials.iter().filter(|&&entry| scope.is_visible(entry, item));
        let binding = |entry| match frame.slot(entry) {
            // Not to hold the frame, which would hold every earlier one of a loop of tail calls.
            Slot::Done(value) | Slot::Replaced(Binding::Value(value)) => Binding::Value(value),
            _ => Binding::Slot(frame.clone(), entry),
        };
        let own =
            visible.map(|&entry| (scope.entries[entry].name.symbol, binding(entry))).collect();
        Ok(Env { frame: frame.clone(), specials: self.with_specials(&frame.specials, own)? })
    }

    pub(super) fn with_specials(
        &mut self,
        specials: &Specials,
        more: Vec<(Symbol, Binding)>,
    ) -> Flow<Specials> {
        if more.is_empty() {
            return Ok(specials.clone());
        }
        self.budget.spend((specials.count() + more.len()) * STEPS_PER_SPECIAL)?;
        Ok(specials.with(more))
    }

    /// Rule `openscad2.sequential`: evaluates the bindings of a `let` or the defaults of a call, in
    /// order, and returns the place of the body.
    pub(super) fn enter(&mut self, frame: &Rc<Frame>) -> Flow<Env> {
        self.evaluate_definitions(frame)?;
        self.env_at(frame, Position::END)
    }

    pub(super) fn evaluate_definitions(&mut self, frame: &Rc<Frame>) -> Flow<()> {
        for (index, entry) in self.tree[frame.scope].entries.iter().enumerate() {
            if matches!(entry.origin, Origin::Defined(_) | Origin::Parameter(_)) {
                self.force(frame, index, entry.name.span)?;
            }
        }
        Ok(())
    }

    pub(super) fn read(&mut self, mention: &Mention, env: &Env) -> Flow<Value> {
        let span = mention.name.span;
        match mention.address {
            Address::BuiltIn(ref value) => Ok(value.clone()),
            Address::Lexical { hops, entry, .. } => {
                self.budget.spend(hops)?;
                let mut outwards = std::iter::successors(Some(&env.frame), |f| f.outer.as_ref());
                outwards.nth(hops).map_or(Ok(Value::Undef), |frame| self.force(frame, entry, span))
            }
            Address::Library { scope, entry } => {
                let frame = match self.libraries.get(&scope) {
                    Some(frame) => frame.clone(),
                    None => self.frame(scope, None, &self.predefined.clone())?,
                };
                self.libraries.insert(scope, frame.clone());
                self.force(&frame, entry, span)
            }
            Address::Dynamic => {
                self.reach(Rule::Openscad2Dynamic);
                match env.specials.get(mention.name.symbol) {
                    Some(binding) => self.value_of(binding, span),
                    None => self.missing(mention),
                }
            }
            Address::Missing => self.missing(mention),
        }
    }

    #[cold]
    fn missing(
        &mut self,
        Mention { name, namespace, at, is_optional, .. }: &Mention,
    ) -> Flow<Value> {
        let warning = match namespace {
            _ if *is_optional => return Ok(Value::Undef),
            _ if !self.tree[at.scope].is_old => {
                let message = format!("`{name}` is not defined here or by any caller");
                return Err(self.error(Rule::Openscad2Missing, message, name.span));
            }
            Namespace::Value => Warning::UnknownVariable(name),
            Namespace::Function => Warning::UnknownFunction(name),
            Namespace::Module => Warning::UnknownModule(name),
        };
        self.warn(warning, name.span).map(|()| Value::Undef)
    }

    pub(super) fn value_of(&mut self, binding: &Binding, span: Span) -> Flow<Value> {
        match binding {
            Binding::Value(value) => Ok(value.clone()),
            Binding::Slot(frame, entry) => {
                self.descend(span, |this| this.force(frame, *entry, span))
            }
        }
    }

    /// Rule `openscad2.lazy`: a definition is evaluated when it is first read, at `span`, and once.
    pub(super) fn force(&mut self, frame: &Rc<Frame>, entry: usize, span: Span) -> Flow<Value> {
        match frame.slot(entry) {
            Slot::Done(value) | Slot::Replaced(Binding::Value(value)) => Ok(value),
            Slot::Replaced(binding) => self.value_of(&binding, span),
            Slot::UnderWay => Err(self.cycle(frame, entry, span)),
            Slot::Waiting => self.descend(span, |this| {
                frame.set(entry, Slot::UnderWay);
                this.under_way.push((frame.clone(), entry));
                let value = this.compute(frame, entry, span)?;
                this.under_way.pop();
                if matches!(value, Value::List(_) | Value::Opaque(_)) {
                    this.knots.add(frame);
                }
                frame.set(entry, Slot::Done(value.clone()));
                Ok(value)
            }),
        }
    }

    fn compute(&mut self, frame: &Rc<Frame>, entry: usize, span: Span) -> Flow<Value> {
        let scope = &self.tree[frame.scope];
        let entry = &scope.entries[entry];
        match entry.origin {
            Origin::Parameter(None) => Ok(Value::Undef),
            Origin::Defined(value) | Origin::Parameter(Some(value)) => {
                match scope.kind {
                    ScopeKind::Script => {
                        self.rules.extend([Rule::Openscad2Lazy, Rule::Openscad2ScriptScope])
                    }
                    _ => self.reach(Rule::Openscad2Sequential),
                }
                let env = self.env_at(frame, entry.item)?;
                self.eval(value, &env)
            }
            Origin::Source(import) => self.imported_object(frame, import),
            Origin::Imported(import) => {
                let object = self.force(frame, scope.imports[import].entry, span)?;
                self.field(&object, &entry.name, span)
            }
        }
    }

    /// Rule `openscad2.cycle`.
    #[cold]
    fn cycle(&mut self, frame: &Rc<Frame>, entry: usize, span: Span) -> Halt {
        let name =
            |frame: &Frame, entry: usize| self.tree[frame.scope].entries[entry].name.as_str();
        let is_other =
            |(other, at): &&(Rc<Frame>, usize)| !Rc::ptr_eq(other, frame) || *at != entry;
        let chain = self.under_way.iter().skip_while(is_other).take(MOST_NAMED + 1);
        let mut chain: Vec<_> = chain.map(|(frame, entry)| name(frame, *entry)).collect();
        if let Some(last) = chain.get_mut(MOST_NAMED) {
            *last = "...";
        }
        let (name, chain) = (name(frame, entry), chain.join(" -> "));
        let message = format!("The definition of `{name}` depends on itself: {chain} -> {name}");
        self.error(Rule::Openscad2Cycle, message, span)
    }
}
