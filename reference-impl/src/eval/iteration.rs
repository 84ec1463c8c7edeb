//! Loops, for statements and comprehensions alike.

use super::Evaluator;
use crate::message::{Flow, Warning};
use crate::program::{ModuleCall, Sequence};
use crate::runtime::env::Env;
use crate::syntax::{Argument, CForHeader, Span};
use crate::value::{Value, characters};
use crate::{Quirk, Rule};

/// Rule `for.values`: a range of this many numbers is skipped, with a warning.
pub(crate) const TOO_MANY_TURNS: u32 = 1_000_000;

/// Runs one turn in the scope of the loop's variables.
pub(super) type Turn<'t, 'a> = &'t mut dyn FnMut(&mut Evaluator<'a>, &Env) -> Flow<()>;

/// What is the same for all variables of one loop.
#[derive(Clone, Copy)]
pub(super) struct Loop {
    pub span: Span,
    pub too_many_turns: u32,
}

impl<'a> Evaluator<'a> {
    pub(super) fn for_statement(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        self.reach(Rule::ForBody);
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
    pub(super) fn nested_loops(
        &mut self,
        variables: &[Argument],
        this_loop: Loop,
        env: &Env,
        turn: Turn<'_, 'a>,
    ) -> Flow<()> {
        let [variable, inner_variables @ ..] = variables else { return turn(self, env) };
        self.reach(if inner_variables.is_empty() { Rule::ClosureInLoop } else { Rule::ForNested });
        let values = self.eval(&variable.value, env)?;
        let (level, mut scope) = (self.specials.open(), env.inner());
        self.for_each_value(
            &values,
            this_loop,
            #[inline(always)]
            |this, value| {
                // Rule `closure.in-loop`: each turn has its own scope. Only a closure can tell.
                if scope.is_captured.get() && !this.reuses_loop_scope() {
                    scope = env.inner();
                }
                match &variable.name {
                    Some(name) if this.is_special(name) && !this.loop_specials_are_lexical() => {
                        this.specials.set(name, value.clone())
                    }
                    Some(name) => scope.advance(name, value),
                    None => {}
                }
                match inner_variables {
                    [] => turn(this, &scope),
                    _ => this.descend(|this| {
                        this.nested_loops(inner_variables, this_loop, &scope, turn)
                    }),
                }
            },
        )?;
        self.specials.close(level);
        Ok(())
    }

    pub(super) fn loop_specials_are_lexical(&self) -> bool {
        self.quirks.has(Quirk::LOOP_SPECIALS_LEXICAL)
    }

    /// Makes the `$` variables that loops have bound lexically dynamic, for `children()`.
    pub(super) fn pass_on_loop_specials(&mut self, env: &Env) {
        if self.loop_specials_are_lexical() {
            // The plain variables come along, but nothing looks for them there.
            let scopes: Vec<_> = env.chain().take_while(|scope| scope.owner.is_none()).collect();
            scopes
                .iter()
                .rev()
                .flat_map(|scope| scope.bindings())
                .for_each(|each| self.specials.bind(each));
        }
    }

    fn reuses_loop_scope(&self) -> bool {
        self.quirks.has(Quirk::LOOP_REUSES_SCOPE)
    }

    /// Rule `for.values`: `undef` gives no turn, and any other single value one.
    #[inline]
    pub(super) fn for_each_value(
        &mut self,
        values: &Value,
        Loop { span, too_many_turns }: Loop,
        mut visit: impl FnMut(&mut Self, &Value) -> Flow<()>,
    ) -> Flow<()> {
        self.reach(Rule::ForValues);
        match values {
            Value::Undef => {}
            Value::Range(range) if range.count(self.quirks) >= too_many_turns => {
                let count = range.count(self.quirks);
                self.warn(Warning::TooManyElements { place: "in for statement", count }, span)?;
            }
            Value::Range(range) => {
                for number in range.numbers(self.quirks) {
                    self.budget.tick()?;
                    visit(self, &number.into())?;
                }
            }
            Value::Text(text) => {
                for character in characters(text) {
                    self.budget.tick()?;
                    visit(self, &character.into())?;
                }
            }
            _ => {
                let items = if let Value::List(list) = values {
                    list
                } else {
                    std::slice::from_ref(values)
                };
                for item in items {
                    self.budget.tick()?;
                    visit(self, item)?;
                }
            }
        }
        Ok(())
    }

    /// Rule `comprehension.c-for`: the updates are a `let` inside the last turn, so each sees the
    /// earlier ones.
    pub(super) fn c_style_loop(
        &mut self,
        header: &CForHeader,
        span: Span,
        env: &Env,
        turn: Turn<'_, 'a>,
    ) -> Flow<()> {
        self.reach(Rule::ComprehensionCFor);
        self.with_bindings(Sequence::Loop, &header.initial, span, env, |this, initial| {
            let (updates_level, mut current, mut turns) =
                (this.specials.open(), initial.clone(), 0);
            while this.test(&header.condition, &current)? {
                this.budget.tick()?;
                turn(this, &current)?;
                turns += 1;
                if turns > TOO_MANY_TURNS {
                    return Err(this.error("For loop counter exceeded limit".to_owned(), span));
                }
                let (level, updated) = (this.specials.open(), current.inner());
                this.bind_in_sequence(Sequence::Loop, &header.update, span, &updated)?;
                if header.update.iter().flat_map(|update| &update.name).any(|name| name.has_dollar)
                {
                    this.reach(Rule::ComprehensionCForSpecial);
                }
                match this.quirks.has(Quirk::C_FOR_SPECIALS_FROZEN) {
                    true => this.specials.close(level),
                    false => this.specials.merge_into(updates_level),
                }
                if !this.reuses_loop_scope() {
                    current = initial.inner();
                }
                updated.bindings().into_iter().for_each(|binding| current.bind(binding));
            }
            Ok(())
        })
    }
}
