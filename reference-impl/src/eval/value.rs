//! Values: the literals that have parts. `value/` has what values are, and how they print.

use std::rc::Rc;

use super::Evaluator;
use crate::message::{Flow, Warning};
use crate::runtime::env::Env;
use crate::runtime::list_builder::ListBuilder;
use crate::syntax::{Expr, Span};
use crate::value::{Range, Value};
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    /// Rule `value.list`: the values of its elements, from left to right.
    pub(super) fn list(&mut self, elements: &[Expr], span: Span, env: &Env) -> Flow<Value> {
        self.reach(Rule::ValueList);
        self.budget.spend(elements.len())?;
        let mut list = ListBuilder::with_capacity(elements.len());
        for element in elements {
            self.add_element(element, env, &mut list)?;
        }
        list.finish(&mut self.at(span)).map(Value::List)
    }

    /// Rule `value.range`: the begin, the end and then the step, as far as they are numbers.
    pub(super) fn range(
        &mut self,
        whole: &Expr,
        begin: &Expr,
        step: Option<&Expr>,
        end: &Expr,
        env: &Env,
    ) -> Flow<Value> {
        self.reach(Rule::ValueRange);
        let range = match self.quirks.has(Quirk::RANGE_CHECKS_BOTH_BOUNDS) {
            true => self.range_checks_both_bounds(begin, step, end, whole.span, env)?,
            false => self.range_parts(begin, step, end, env)?,
        };
        let Some(mut range) = range else { return Ok(Value::Undef) };
        if step.is_none() && self.quirks.has(Quirk::REVERSED_RANGE_COUNTS_UP) {
            self.reversed_range_counts_up(&mut range, whole.span)?;
        }
        let Range { begin, step, end } = range;
        if (step > 0.0 && end < begin || step < 0.0 && begin < end) && whole.is_literal() {
            self.warn(Warning::EmptyRange { step_is_positive: step > 0.0 }, whole.span)?;
        }
        Ok(Value::Range(Rc::new(range)))
    }

    fn range_parts(
        &mut self,
        begin: &Expr,
        step: Option<&Expr>,
        end: &Expr,
        env: &Env,
    ) -> Flow<Option<Range>> {
        let Value::Number(begin) = self.eval(begin, env)? else { return Ok(None) };
        let Value::Number(end) = self.eval(end, env)? else { return Ok(None) };
        let Value::Number(step) = self.step(step, env)? else { return Ok(None) };
        Ok(Some(Range { begin, step, end }))
    }

    fn step(&mut self, step: Option<&Expr>, env: &Env) -> Flow<Value> {
        step.map_or(Ok(1.0.into()), |step| self.eval(step, env))
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// The end is evaluated whatever the begin is, and what is no number draws a warning.
    fn range_checks_both_bounds(
        &mut self,
        begin: &Expr,
        step: Option<&Expr>,
        end: &Expr,
        span: Span,
        env: &Env,
    ) -> Flow<Option<Range>> {
        let (begin, end) = (self.eval(begin, env)?, self.eval(end, env)?);
        let (&Value::Number(begin), &Value::Number(end)) = (&begin, &end) else {
            let (begin, end) = (self.printed(&begin, span)?, self.printed(&end, span)?);
            self.warn(Warning::RangeBounds(&begin, &end), span)?;
            return Ok(None);
        };
        let step = self.step(step, env)?;
        let Value::Number(step) = step else {
            let step = self.printed(&step, span)?;
            self.warn(Warning::RangeStep(&step), span)?;
            return Ok(None);
        };
        Ok(Some(Range { begin, step, end }))
    }

    /// `[3:1]` is `[1:3]`.
    fn reversed_range_counts_up(&mut self, range: &mut Range, span: Span) -> Flow<()> {
        if range.end < range.begin {
            self.warn(Warning::ReversedRange, span)?;
            std::mem::swap(&mut range.begin, &mut range.end);
        }
        Ok(())
    }
}
