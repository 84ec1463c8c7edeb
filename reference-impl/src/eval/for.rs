//! Loops, for statements and comprehensions alike.

use std::rc::Rc;

use super::Evaluator;
use crate::message::{Flow, Warning};
use crate::program::{Block, ModuleCall};
use crate::runtime::env::Env;
use crate::runtime::machine::Machine;
use crate::syntax::{Argument, CForHeader, Span};
use crate::value::{Turns, Value};
use crate::{Quirk, Rule};

/// A range of this many numbers is skipped, with a warning.
pub(crate) const TOO_MANY_TURNS: u32 = 1_000_000;

/// What is the same for all variables of one loop.
#[derive(Clone, Copy)]
pub(super) struct Loop {
    span: Span,
    too_many_turns: u32,
}

impl Loop {
    pub fn in_list(span: Span) -> Self {
        Self { span, too_many_turns: TOO_MANY_TURNS }
    }
}

impl Evaluator<'_> {
    /// Rule `for.body`: each turn runs the block, in a scope inside the variables.
    ///
    /// Rule `for.intersection`: `intersection_for` comes here too.
    pub(super) fn for_statement(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        self.reach_if(Rule::ForBody, |_| call.arguments.is_empty() || call.children.binds_names());
        // A statement with no variable runs its block never, and a comprehension once.
        if call.arguments.is_empty() && !self.quirks.has(Quirk::FOR_WITHOUT_VARIABLES_RUNS_ONCE) {
            return Ok(());
        }
        let too_many_turns =
            if self.quirks.has(Quirk::FOR_STATEMENT_LIMIT_10000) { 10_000 } else { TOO_MANY_TURNS };
        let this_loop = Loop { span: call.span, too_many_turns };
        self.nested_loops(&call.arguments, this_loop, env, &mut |this, turn| {
            this.run_block(&call.children, turn)
        })
    }

    /// Rule `for.nested`: the first variable is the outermost loop, and the later ones see it.
    /// `body` runs one turn in the scope of them all.
    pub(super) fn nested_loops(
        &mut self,
        variables: &[Argument],
        this_loop: Loop,
        env: &Env,
        body: &mut impl FnMut(&mut Self, &Env) -> Flow<()>,
    ) -> Flow<()> {
        let [variable, inner_variables @ ..] = variables else { return body(self, env) };
        self.reach(Rule::ForValues);
        self.reach_if(Rule::ForNested, |_| !inner_variables.is_empty());
        let values = self.eval(&variable.value, env)?;
        let (level, mut scope) = (self.specials.open(), env.inner());
        for value in self.turns(&values, this_loop)? {
            self.budget.tick()?;
            // Rule `closure.in-loop`: each turn has its own scope. Only a closure can tell.
            self.reach_if(Rule::ClosureInLoop, |_| scope.is_captured.get());
            if !self.loop_reuses_scope() {
                scope.renew(env);
            }
            match &variable.name {
                Some(name) if self.is_special(name) && !self.loop_specials_are_lexical() => {
                    self.specials.set(name, value)
                }
                Some(name) => scope.advance(name, value),
                None => {}
            }
            match inner_variables {
                [] => body(self, &scope)?,
                _ => self
                    .descend(|this| this.nested_loops(inner_variables, this_loop, &scope, body))?,
            }
        }
        self.specials.close(level);
        Ok(())
    }

    /// Rule `for.values`: a range's numbers, a list's elements or a string's characters. `undef`
    /// gives no turn, and any other value one.
    pub(super) fn turns<'v>(&mut self, values: &'v Value, this_loop: Loop) -> Flow<Turns<'v>> {
        Ok(match values {
            Value::Range(range) if range.count(self.quirks) >= this_loop.too_many_turns => {
                let (place, count) = ("in for statement", range.count(self.quirks));
                self.warn(Warning::TooManyElements { place, count }, this_loop.span)?;
                Turns::elements(&[])
            }
            Value::Range(range) => Turns::Numbers(range.numbers(self.quirks)),
            Value::List(list) => Turns::elements(list),
            Value::Text(text) => Turns::Characters(text),
            Value::Undef => Turns::elements(&[]),
            _ => Turns::elements(std::slice::from_ref(values)),
        })
    }
}

/// The quirks.
impl Evaluator<'_> {
    pub(super) fn loop_reuses_scope(&self) -> bool {
        self.quirks.has(Quirk::LOOP_REUSES_SCOPE)
    }

    /// By rule `for.c-style-statement` the parser refuses this.
    pub(super) fn c_style_for_statement(
        &mut self,
        header: &CForHeader,
        body: &Rc<Block>,
        span: Span,
        env: &Env,
    ) -> Flow<()> {
        self.open_c_for(span);
        self.c_style_loop(header, span, env, &mut |this, turn| this.run_block(body, turn))
    }
}
