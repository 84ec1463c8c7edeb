//! What the resolver knows of a program while it works.
//!
//! A scope is filled one binding at a time, so what a name means depends on *when* it is read.
//! Time within a scope is a position: parameters are bound at 0, and the first assignment at 1.

use rustc_hash::FxHashMap;

use super::{Binding, BindingKind, Namespace, Place, Scope, ScopeKind, ScopeTable, Target, Use};
use crate::QuirkSet;
use crate::program::{Block, Script};
use crate::syntax::{Argument, Expr, ExprKind, Name, Site, Span, Symbol};

pub(super) type Time = usize;
/// When all of a scope's own bindings have been made.
pub(super) const COMPLETE: Time = Time::MAX;

pub(super) struct Model<'p> {
    pub script: &'p Script,
    pub quirks: QuirkSet,
    pub table: ScopeTable,
    /// Beside `table.scopes`.
    pub frames: Vec<Frame<'p>>,
    pub contexts: Vec<Context>,
    pub mentions: Vec<Mention<'p>>,
    /// The stretches of `mentions` that are in defaults.
    pub default_mentions: Vec<std::ops::Range<usize>>,
    /// Indices into `table.bindings`.
    pub binding_at: FxHashMap<Site, usize>,
    /// The scope of each declaration's parameters, by the index of its binding.
    pub declared_scopes: FxHashMap<usize, usize>,
    /// The scope of each function literal's parameters, by the literal's address.
    pub literal_scopes: FxHashMap<*const Expr, usize>,
    /// Undeclared arguments of calls that could reach any function literal.
    pub stray_arguments: FxHashMap<Symbol, Vec<Slot<'p>>>,
}

/// What a scope offers to a lookup.
#[derive(Default)]
pub(super) struct Frame<'p> {
    /// For each name, in order of time.
    pub slots: FxHashMap<Symbol, Vec<Slot<'p>>>,
    pub declarations: Option<&'p Block>,
    pub unit: Option<usize>,
    /// The times, in order, at which evaluating a binding may call a function.
    pub calling_times: Vec<Time>,
}

/// One binding of a variable in a scope.
#[derive(Clone, Copy)]
pub(super) struct Slot<'p> {
    pub target: Target,
    pub time: Time,
    /// Whether it is always made, once its time has come.
    pub is_certain: bool,
    /// Its expression, if it has just one.
    pub value: Option<&'p Expr>,
}

/// An index into [`Model::contexts`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct At(pub usize);

/// Where and when an expression is evaluated: a chain that a lookup follows outwards.
pub(super) enum Context {
    /// In `scope`, with the bindings before `time` made.
    Scope { scope: usize, time: Time, outer: Option<At> },
    /// In a function's body: at `outer`, or at any later time.
    Later(At),
    /// At any of `places`, though `written` somewhere else.
    Elsewhere { written: At, places: Vec<At> },
    /// Wherever the caller is, though written here.
    Caller(At),
}

/// A use that is still to be resolved.
pub(super) struct Mention<'p> {
    /// `None` for a call of a computed function.
    pub name: Option<&'p Name>,
    pub namespace: Namespace,
    pub at: At,
    pub arguments: &'p [Argument],
    /// The function that the call is in tail position of: its name if it has one, and its scope.
    pub tail_of: Option<(Option<&'p Name>, usize)>,
}

impl<'p> Model<'p> {
    pub fn new(script: &'p Script, quirks: QuirkSet) -> Self {
        let files = script.sources.files().map(|file| file.name.clone()).collect();
        Self {
            script,
            quirks,
            table: ScopeTable {
                format: 1,
                files,
                scopes: Vec::new(),
                bindings: Vec::new(),
                uses: Vec::new(),
            },
            frames: Vec::new(),
            contexts: Vec::new(),
            mentions: Vec::new(),
            default_mentions: Vec::new(),
            binding_at: FxHashMap::default(),
            declared_scopes: FxHashMap::default(),
            literal_scopes: FxHashMap::default(),
            stray_arguments: FxHashMap::default(),
        }
    }

    pub fn is_special(&self, name: &Name) -> bool {
        self.script.known.is_special(name, self.quirks)
    }

    pub fn context(&mut self, context: Context) -> At {
        self.contexts.push(context);
        At(self.contexts.len() - 1)
    }

    /// The scope that `at` is written in.
    pub fn scope_of(&self, mut at: At) -> usize {
        loop {
            at = match &self.contexts[at.0] {
                Context::Scope { scope, .. } => return *scope,
                Context::Later(outer) | Context::Caller(outer) => *outer,
                Context::Elsewhere { written, .. } => *written,
            };
        }
    }

    pub fn open(&mut self, kind: ScopeKind, span: Span, outer: Option<At>) -> Opened {
        let (parent, place) =
            (outer.map(|at| self.scope_of(at)), Place::of(span, &self.script.sources));
        self.table.scopes.push(Scope { kind, parent, place });
        self.frames.push(Frame::default());
        Opened { scope: self.frames.len() - 1, outer }
    }

    /// The context inside `opened` at `time`.
    pub fn within(&mut self, Opened { scope, outer }: Opened, time: Time) -> At {
        self.context(Context::Scope { scope, time, outer })
    }

    /// Lists `name` as a binding, once, and returns its index.
    pub fn binding(
        &mut self,
        name: &Name,
        namespace: Namespace,
        kind: BindingKind,
        scope: usize,
    ) -> usize {
        *self.binding_at.entry(name.site).or_insert_with(|| {
            let (place, site) = (Place::of(name.span, &self.script.sources), name.site);
            self.table.bindings.push(Binding {
                name: name.to_string(),
                namespace,
                kind,
                scope,
                replaced: false,
                place,
                site,
            });
            self.table.bindings.len() - 1
        })
    }

    /// Lists `name` as a variable of `scope` that is certain to be bound at `time`.
    pub fn slot(
        &mut self,
        name: &Name,
        kind: BindingKind,
        scope: usize,
        time: Time,
        value: Option<&'p Expr>,
    ) -> Slot<'p> {
        let target = Target::Binding(self.binding(name, Namespace::Variable, kind, scope));
        Slot { target, time, is_certain: true, value }
    }

    pub fn offer(&mut self, scope: usize, name: &Name, slot: Slot<'p>) {
        let slots = self.frames[scope].slots.entry(name.symbol).or_default();
        slots.insert(slots.partition_point(|earlier| earlier.time <= slot.time), slot);
    }

    /// Notes that `slot`, of an inner scope, ends up overwriting `symbol` in `scope`.
    pub fn write_back(&mut self, scope: usize, symbol: Symbol, slot: Slot<'p>) {
        let slots = self.frames[scope].slots.entry(symbol).or_default();
        // A call that passes over the inner variable can no longer count on a function here.
        slots.iter_mut().for_each(|overwritten| overwritten.value = None);
        slots.push(Slot { time: COMPLETE, ..slot });
    }

    /// Whether the nearest block is still evaluating its assignments at `at`.
    fn is_in_assignment(&self, mut at: At) -> bool {
        while let Context::Scope { scope, time, outer } = self.contexts[at.0] {
            match (self.table.scopes[scope].kind, outer) {
                (ScopeKind::Let | ScopeKind::For | ScopeKind::ForUpdate, Some(outer)) => at = outer,
                _ => return time != COMPLETE,
            }
        }
        false
    }

    pub fn into_table(mut self) -> ScopeTable {
        let mut uses = Vec::new();
        let mut in_default = vec![false; self.mentions.len()];
        self.default_mentions.iter().for_each(|range| in_default[range.clone()].fill(true));
        for (mention, is_in_default) in self.mentions.iter().zip(in_default) {
            let Some(name) = mention.name else { continue };
            let mut targets = Vec::new();
            for slot in self.candidates(name, mention) {
                if !targets.contains(&slot.target) {
                    targets.push(slot.target);
                }
            }
            let (scope, place) =
                (self.scope_of(mention.at), Place::of(name.span, &self.script.sources));
            uses.push(Use {
                name: name.to_string(),
                namespace: mention.namespace,
                scope,
                place,
                targets,
                is_in_default,
                is_in_assignment: self.is_in_assignment(mention.at),
                site: name.site,
            });
        }
        uses.sort_by_key(|each| each.site);
        self.table.uses = uses;
        self.table
    }
}

/// A scope with the context around it.
#[derive(Clone, Copy)]
pub(super) struct Opened {
    pub scope: usize,
    pub outer: Option<At>,
}

impl Slot<'_> {
    pub fn fixed(target: Target) -> Self {
        Self { target, time: 0, is_certain: true, value: None }
    }

    /// Whether it holds a function, where its expression alone tells.
    pub fn holds_function(&self) -> Option<bool> {
        match self.value?.kind {
            ExprKind::Function(_) => Some(true),
            ExprKind::Variable(_)
            | ExprKind::Ternary { .. }
            | ExprKind::Index(..)
            | ExprKind::Member(..)
            | ExprKind::Call(..)
            | ExprKind::Let(..)
            | ExprKind::Echo(..)
            | ExprKind::Assert(..) => None,
            _ => Some(false),
        }
    }
}
