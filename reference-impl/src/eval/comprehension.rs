//! List comprehensions: the elements of a list, each of which gives any number of values.

use super::Evaluator;
use super::r#for::{Loop, TOO_MANY_TURNS};
use crate::message::Flow;
use crate::program::Sequence;
use crate::runtime::env::Env;
use crate::runtime::list_builder::ListBuilder;
use crate::syntax::{Argument, CForHeader, Comprehension, Expr, ExprKind, Span};
use crate::value::Value;
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    /// `self.add_element` comes back here for each part.
    pub(super) fn element(
        &mut self,
        element: &Expr,
        env: &Env,
        list: &mut ListBuilder,
    ) -> Flow<()> {
        match &element.kind {
            ExprKind::Comprehension(comprehension) => {
                self.add_comprehension(comprehension, element.span, env, list)
            }
            ExprKind::Let(bindings, body) => self.add_let(bindings, body, element.span, env, list),
            _ => {
                let value = self.eval(element, env)?;
                list.push(value, &self.budget)
            }
        }
    }

    fn add_comprehension(
        &mut self,
        comprehension: &Comprehension,
        span: Span,
        env: &Env,
        list: &mut ListBuilder,
    ) -> Flow<()> {
        match comprehension {
            // Rule `comprehension.if`: it makes no scope.
            Comprehension::If { condition, then, otherwise } => {
                self.reach(Rule::ComprehensionIf);
                let branch =
                    if self.test(condition, env)? { Some(then) } else { otherwise.as_ref() };
                branch.map_or(Ok(()), |branch| self.add_element(branch, env, list))
            }
            Comprehension::For(variables, body) => self.add_for(variables, body, span, env, list),
            Comprehension::CFor(header, body) => {
                self.c_style_loop(header, span, env, &mut |this, turn| {
                    this.add_element(body, turn, list)
                })
            }
            Comprehension::Each(body) => self.add_each(body, span, env, list),
        }
    }

    /// Rule `comprehension.for`: it binds as the statement does.
    fn add_for(
        &mut self,
        variables: &[Argument],
        body: &Expr,
        span: Span,
        env: &Env,
        list: &mut ListBuilder,
    ) -> Flow<()> {
        self.reach(Rule::ComprehensionFor);
        self.nested_loops(variables, Loop::in_list(span), env, &mut |this, turn| {
            this.add_element(body, turn, list)
        })
    }

    /// Rule `comprehension.let`: it binds as the expression does, but its body is an element.
    fn add_let(
        &mut self,
        bindings: &[Argument],
        body: &Expr,
        span: Span,
        env: &Env,
        list: &mut ListBuilder,
    ) -> Flow<()> {
        self.reach(Rule::ComprehensionLet);
        self.with_bindings(Sequence::Let, bindings, span, env, |this, inner| {
            this.add_element(body, inner, list)
        })
    }

    /// Rule `comprehension.each`: before another comprehension it splices each of its values.
    fn add_each(&mut self, body: &Expr, span: Span, env: &Env, list: &mut ListBuilder) -> Flow<()> {
        self.reach(Rule::ComprehensionEach);
        let mut spliced = ListBuilder::default();
        self.add_element(body, env, &mut spliced)?;
        for values in spliced.finish(&mut self.at(span))?.iter() {
            if let Value::List(elements) = values {
                list.splice(elements, &mut self.budget)?;
                continue;
            }
            for value in self.turns(values, Loop::in_list(span))? {
                self.budget.tick()?;
                list.push(value, &self.budget)?;
            }
        }
        Ok(())
    }

    /// Rule `comprehension.c-for`: the start is a `let`, and the turns run inside it.
    pub(super) fn c_style_loop(
        &mut self,
        header: &CForHeader,
        span: Span,
        env: &Env,
        body: &mut dyn FnMut(&mut Self, &Env) -> Flow<()>,
    ) -> Flow<()> {
        self.reach(Rule::ComprehensionCFor);
        self.with_bindings(Sequence::Loop, &header.initial, span, env, |this, start| {
            let (level, mut current, mut turns) = (this.specials.open(), start.clone(), 0);
            while this.test(&header.condition, &current)? {
                this.budget.tick()?;
                body(this, &current)?;
                turns += 1;
                if turns > TOO_MANY_TURNS {
                    return Err(this.error("For loop counter exceeded limit".to_owned(), span));
                }
                // The updates are a `let` inside the last turn, so each sees the earlier ones.
                let (of_updates, updated) = (this.specials.open(), current.inner());
                this.bind_in_sequence(Sequence::Loop, &header.update, span, &updated)?;
                if header.update.iter().flat_map(|update| &update.name).any(|name| name.has_dollar)
                {
                    this.reach(Rule::ComprehensionCForSpecial);
                }
                // Rule `comprehension.c-for-special`: the `$` ones last into the next turn too.
                match this.quirks.has(Quirk::C_FOR_SPECIALS_FROZEN) {
                    true => this.specials.close(of_updates),
                    false => this.specials.merge_into(level),
                }
                this.reach_if(Rule::ClosureInLoop, |_| current.is_captured.get());
                if !this.loop_reuses_scope() {
                    current = start.inner();
                }
                updated.bindings().into_iter().for_each(|binding| current.bind(binding));
            }
            Ok(())
        })
    }
}
