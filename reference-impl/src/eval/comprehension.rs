//! Lists and their comprehensions.

use super::Evaluator;
use super::iteration::{Loop, TOO_MANY_TURNS};
use crate::Rule;
use crate::message::Flow;
use crate::program::Sequence;
use crate::runtime::env::Env;
use crate::syntax::{Argument, Comprehension, Expr, ExprKind, Span};
use crate::value::{Charge, List, Value};

/// A list that is being built. It counts towards the limit on values as it grows.
#[derive(Default)]
struct Building {
    /// What comes before `items`, if `each` has spliced a long list.
    parts: Vec<List>,
    items: Vec<Value>,
    charge: Option<Charge>,
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn list(&mut self, elements: &[Expr], span: Span, env: &Env) -> Flow<Value> {
        self.reach(Rule::ValueList);
        self.budget.spend(elements.len())?;
        let mut list =
            Building { items: Vec::with_capacity(elements.len()), ..Building::default() };
        for element in elements {
            self.add_element(element, env, &mut list)?;
        }
        self.finish(list, span).map(Value::List)
    }

    #[inline(always)]
    fn finish(&mut self, Building { mut parts, items, .. }: Building, span: Span) -> Flow<List> {
        if parts.is_empty() {
            return Ok(items.into());
        }
        parts.push(items.into());
        List::join(parts, &mut self.at(span))
    }

    #[inline(always)]
    fn add_element(&mut self, element: &Expr, env: &Env, list: &mut Building) -> Flow<()> {
        let span = element.span;
        match &element.kind {
            ExprKind::Comprehension(comprehension) => match &**comprehension {
                Comprehension::If { condition, then, otherwise } => {
                    self.reach(Rule::ComprehensionIf);
                    let branch =
                        if self.test(condition, env)? { Some(then) } else { otherwise.as_ref() };
                    branch.map_or(Ok(()), |branch| self.add_inner_element(branch, env, list))
                }
                Comprehension::For(variables, body) => {
                    self.add_for(variables, body, span, env, list)
                }
                Comprehension::CFor(header, body) => {
                    self.c_style_loop(header, span, env, &mut |this, turn| {
                        this.add_inner_element(body, turn, list)
                    })
                }
                Comprehension::Each(body) => self.add_each(body, span, env, list),
            },
            ExprKind::Let(bindings, body) => {
                self.reach(Rule::ComprehensionLet);
                self.with_bindings(Sequence::Let, bindings, span, env, |this, inner| {
                    this.add_inner_element(body, inner, list)
                })
            }
            _ => {
                self.reserve(list, 1)?;
                match self.borrowed(element, env) {
                    Some(value) => list.items.push(value.clone()),
                    None => list.items.push(self.eval(element, env)?),
                }
                Ok(())
            }
        }
    }

    #[inline(never)]
    fn add_inner_element(&mut self, element: &Expr, env: &Env, list: &mut Building) -> Flow<()> {
        self.descend(
            #[inline(always)]
            |this| this.add_element(element, env, list),
        )
    }

    #[inline(never)]
    fn add_for(
        &mut self,
        variables: &[Argument],
        body: &Expr,
        span: Span,
        env: &Env,
        list: &mut Building,
    ) -> Flow<()> {
        self.reach(Rule::ComprehensionFor);
        let this_loop = Loop { span, too_many_turns: TOO_MANY_TURNS };
        self.descend(|this| {
            this.nested_loops(variables, this_loop, env, &mut |this, turn| {
                this.add_element(body, turn, list)
            })
        })
    }

    /// Rule `comprehension.each`: before another comprehension it splices each of its values.
    #[inline(never)]
    fn add_each(&mut self, body: &Expr, span: Span, env: &Env, list: &mut Building) -> Flow<()> {
        self.reach(Rule::ComprehensionEach);
        let this_loop = Loop { span, too_many_turns: TOO_MANY_TURNS };
        let mut spliced = Building::default();
        self.add_inner_element(body, env, &mut spliced)?;
        self.finish(spliced, span)?
            .iter()
            .try_for_each(|values| self.splice(values, this_loop, list))
    }

    fn splice(&mut self, values: &Value, this_loop: Loop, list: &mut Building) -> Flow<()> {
        let Value::List(items) = values else {
            return self.for_each_value(values, this_loop, |this, value| {
                this.reserve(list, 1).map(|()| list.items.push(value.clone()))
            });
        };
        if items.len() >= List::WORTH_SHARING {
            list.charge = None;
            list.parts.extend([std::mem::take(&mut list.items).into(), items.clone()]);
            return Ok(());
        }
        self.budget.spend(items.len())?;
        self.reserve(list, items.len())?;
        list.items.extend_from_slice(items);
        Ok(())
    }

    #[inline(always)]
    fn reserve(&mut self, list: &mut Building, more: usize) -> Flow<()> {
        if list.items.capacity() - list.items.len() < more { self.grow(list, more) } else { Ok(()) }
    }

    #[inline(never)]
    fn grow(&mut self, list: &mut Building, more: usize) -> Flow<()> {
        let (length, capacity) = (list.items.len(), list.items.capacity());
        let wanted = (length + more).max(2 * capacity).max(4);
        self.budget.make_room(wanted * size_of::<Value>())?;
        list.items.reserve_exact(wanted - length);
        list.charge = Some(Charge::new(wanted * size_of::<Value>()));
        Ok(())
    }
}
