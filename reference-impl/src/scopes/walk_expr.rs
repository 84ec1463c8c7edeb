//! Building the model: expressions, and the lists of bindings that statements share with them.

use rustc_hash::FxHashSet;

use super::model::{At, COMPLETE, Context, Mention, Model, Opened, Slot};
use super::timing::may_call;
use super::{BindingKind, Namespace, ScopeKind};
use crate::Quirk;
use crate::base::stack::with_room;
use crate::program::Sequence;
use crate::syntax::{
    Argument, CForHeader, Comprehension, Expr, ExprKind, Function, Name, Parameter, Span,
};

/// The function whose body is being walked, while the walk is in tail position.
struct Tail<'p> {
    name: Option<&'p Name>,
    scope: usize,
    /// Where it may call itself.
    self_calls: Vec<At>,
}

impl<'p> Model<'p> {
    pub fn expr(&mut self, expr: &'p Expr, at: At) {
        self.expr_in(expr, at, None);
    }

    fn expr_in(&mut self, expr: &'p Expr, at: At, mut tail: Option<&mut Tail<'p>>) {
        with_room(|| match &expr.kind {
            ExprKind::Variable(name) => {
                self.mentions.push(Mention {
                    name: Some(name),
                    namespace: Namespace::Variable,
                    at,
                    arguments: &[],
                    tail_of: None,
                });
            }
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, at, tail),
            ExprKind::Function(function) => {
                let scope = self.function(None, function, expr.span, at);
                self.literal_scopes.insert(expr, scope);
            }
            ExprKind::Ternary { condition, then, otherwise } => {
                self.expr(condition, at);
                self.expr_in(then, at, tail.as_deref_mut());
                self.expr_in(otherwise, at, tail);
            }
            ExprKind::Let(bindings, body) => {
                let (_, inside) = self.sequence(bindings, ScopeKind::Let, expr.span, at);
                self.expr_in(body, inside, tail);
            }
            ExprKind::Echo(arguments, Some(body)) | ExprKind::Assert(arguments, Some(body)) => {
                self.values(arguments, at);
                self.expr_in(body, at, tail);
            }
            ExprKind::Comprehension(comprehension) => match &**comprehension {
                Comprehension::For(variables, body) => {
                    let turn = self.loop_variables(variables, expr.span, at);
                    self.expr(body, turn);
                }
                Comprehension::CFor(header, body) => {
                    let turn = self.c_style_loop(header, expr.span, at);
                    self.expr(body, turn);
                }
                _ => self.parts(expr, at),
            },
            _ => self.parts(expr, at),
        });
    }

    fn parts(&mut self, expr: &'p Expr, at: At) {
        expr.parts().into_iter().for_each(|part| self.expr(part, at));
    }

    fn call(
        &mut self,
        callee: &'p Expr,
        arguments: &'p [Argument],
        at: At,
        tail: Option<&mut Tail<'p>>,
    ) {
        let name = if let ExprKind::Variable(name) = &callee.kind { Some(name) } else { None };
        if name.is_none() {
            self.expr(callee, at);
        }
        // A declared function runs only under its own name, and a literal under any.
        let tail = tail.filter(|tail| tail.name.is_none() || tail.name == name);
        let tail_of = tail.map(|tail| {
            tail.self_calls.push(at);
            (tail.name, tail.scope)
        });
        self.mentions.push(Mention {
            name,
            namespace: Namespace::Function,
            at,
            arguments,
            tail_of,
        });
        self.arguments(arguments, at);
    }

    pub fn values(&mut self, arguments: &'p [Argument], at: At) {
        arguments.iter().for_each(|argument| self.expr(&argument.value, at));
    }

    /// Arguments of which the `$` ones bind.
    pub fn arguments(&mut self, arguments: &'p [Argument], at: At) {
        for name in arguments.iter().flat_map(|argument| &argument.name) {
            if self.is_special(name) {
                self.binding(name, Namespace::Variable, BindingKind::Argument, self.scope_of(at));
            }
        }
        self.values(arguments, at);
    }

    /// Returns the scope of the parameters.
    pub fn function(
        &mut self,
        name: Option<&'p Name>,
        function: &'p Function,
        span: Span,
        at: At,
    ) -> usize {
        let kind = if name.is_some() { ScopeKind::Function } else { ScopeKind::FunctionLiteral };
        let later = self.context(Context::Later(at));
        let opened = self.open(kind, span, Some(later));
        self.parameters(&function.parameters, opened.scope);
        let mut tail = Tail { name, scope: opened.scope, self_calls: Vec::new() };
        let body = self.within(opened, COMPLETE);
        self.expr_in(&function.body, body, Some(&mut tail));
        let mut places = vec![later];
        if self.quirks.has(Quirk::TAIL_CALL_DEFAULTS_IN_CALLER_SCOPE) {
            places.extend(tail.self_calls);
        }
        let defaults_at = self.context(Context::Elsewhere { written: later, places });
        self.defaults(&function.parameters, defaults_at);
        opened.scope
    }

    pub fn parameters(&mut self, parameters: &'p [Parameter], scope: usize) {
        let mut seen = FxHashSet::default();
        for Parameter { name, .. } in parameters {
            let slot = self.slot(name, BindingKind::Parameter, scope, 0, None);
            self.offer(scope, name, Slot { is_certain: seen.insert(name.symbol), ..slot });
        }
    }

    pub fn defaults(&mut self, parameters: &'p [Parameter], declared_at: At) {
        let at = match self.quirks.has(Quirk::DEFAULT_IN_CALLER_SCOPE) {
            true => self.context(Context::Caller(declared_at)),
            false => declared_at,
        };
        let start = self.mentions.len();
        parameters
            .iter()
            .flat_map(|parameter| &parameter.default)
            .for_each(|default| self.expr(default, at));
        self.default_mentions.push(start..self.mentions.len());
    }

    /// Bindings that each see the earlier ones. Returns their scope and the context after them.
    pub fn sequence(
        &mut self,
        bindings: &'p [Argument],
        kind: ScopeKind,
        span: Span,
        at: At,
    ) -> (Opened, At) {
        let opened = self.open(kind, span, Some(at));
        let binding_kind =
            if kind == ScopeKind::Let { BindingKind::Let } else { BindingKind::LoopVariable };
        for (time, Argument { name, value }) in (1..).zip(bindings) {
            self.frames[opened.scope].calling_times.extend(may_call(value).then_some(time));
            let inside = self.within(opened, time);
            self.expr(value, inside);
            let Some(name) = name else { continue };
            let sequence = if kind == ScopeKind::Let { Sequence::Let } else { Sequence::Loop };
            if self.frames[opened.scope].slots.contains_key(&name.symbol)
                && sequence.keeps_first(self.quirks)
            {
                let duplicate = self.binding(name, Namespace::Variable, binding_kind, opened.scope);
                self.table.bindings[duplicate].replaced = true;
            } else {
                let slot = self.slot(name, binding_kind, opened.scope, time, Some(value));
                self.offer(opened.scope, name, slot);
            }
        }
        (opened, self.within(opened, COMPLETE))
    }

    pub fn loop_variables(&mut self, variables: &'p [Argument], span: Span, mut at: At) -> At {
        for Argument { name, value } in variables {
            self.expr(value, at);
            let Some(name) = name else { continue };
            let opened = self.open(ScopeKind::For, span, Some(at));
            let slot = self.slot(name, BindingKind::LoopVariable, opened.scope, 0, None);
            self.offer(opened.scope, name, slot);
            at = self.within(opened, COMPLETE);
        }
        at
    }

    /// Returns the context of a turn, which sees the updates of the turn before if there was one.
    pub fn c_style_loop(&mut self, header: &'p CForHeader, span: Span, at: At) -> At {
        let (initial, after_initial) = self.sequence(&header.initial, ScopeKind::For, span, at);
        let (updates, _) = self.sequence(&header.update, ScopeKind::ForUpdate, span, after_initial);
        for (symbol, slots) in self.frames[updates.scope].slots.clone() {
            let earlier_turn =
                slots.iter().map(|slot| Slot { time: 0, is_certain: false, ..*slot });
            self.frames[updates.scope].slots.entry(symbol).or_default().splice(0..0, earlier_turn);
            if self.quirks.has(Quirk::LOOP_REUSES_SCOPE) {
                slots.iter().for_each(|&slot| self.write_back(initial.scope, symbol, slot));
            }
        }
        // A closure made in a turn can be called in it, before any update.
        self.frames[updates.scope].calling_times.insert(0, 1);
        let turn = self.within(updates, 1);
        self.expr(&header.condition, turn);
        turn
    }
}
