//! `children` and `child`.

use super::Evaluator;
use crate::builtins::modules::signatures::CHILDREN;
use crate::message::{Flow, Warning};
use crate::program::ModuleCall;
use crate::runtime::env::{Children, Env, OwnerKind};
use crate::value::{Value, print};
use crate::{Quirk, Rule};

/// A range of this many indices is refused, with a warning.
const TOO_MANY_INDICES: u32 = 10_000;

/// Rule `children.lexical`: those of the module in whose body the call is written.
fn enclosing_children(env: &Env) -> Option<&Children> {
    env.chain().find_map(|scope| match &scope.owner.as_ref()?.kind {
        OwnerKind::Module(children) => Some(children),
        _ => None,
    })
}

impl Evaluator<'_> {
    pub(super) fn children_statement(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        let Some(children) = enclosing_children(env) else {
            self.reach(Rule::ChildrenOutsideModule);
            if !self.quirks.has(Quirk::CHILDREN_OUTSIDE_MODULE_NOT_EVALUATED) {
                self.index_argument(call, env)?;
            }
            return Ok(());
        };

        self.pass_on_loop_specials(env);
        let Some(index) = self.index_argument(call, env)? else {
            self.open_group(Some(&call.name), false, call.span);
            return self.run_children(children, None);
        };
        self.reach(Rule::ChildrenSelection);
        let chosen = match &index {
            Value::Number(_) => return self.run_one_child(&index, call, children),
            Value::Undef if self.quirks.has(Quirk::UNDEF_INDEX_SELECTS_ALL) => {
                self.open_group(Some(&call.name), false, call.span);
                return self.run_children(children, None);
            }
            Value::List(list) => list.to_vec(),
            Value::Range(range) if range.count(self.quirks) < TOO_MANY_INDICES => {
                range.numbers(self.quirks).map(Value::from).collect()
            }
            Value::Range(range) => {
                return self.warn(
                    Warning::TooManyElements {
                        place: "for children",
                        count: range.count(self.quirks),
                    },
                    call.span,
                );
            }
            _ => {
                let printed = self.printed(&index, call.span)?;
                return self.warn(
                    Warning::ChildIndexType { printed: &printed, in_list: false },
                    call.span,
                );
            }
        };
        self.open_group(Some(&call.name), false, call.span);
        // An evaluator that has no block left to evaluate runs each child as it checks the index.
        if children.is_assigned {
            return chosen.iter().try_for_each(|index| {
                let position = self.child_position(index, call, children)?;
                position.map_or(Ok(()), |position| self.run_children(children, Some(&[position])))
            });
        }
        let mut positions = Vec::new();
        for index in &chosen {
            positions.extend(self.child_position(index, call, children)?);
        }
        if self.quirks.has(Quirk::LIST_SELECTION_SKIPS_ASSIGNMENTS) {
            let Children { block, env, count_at_call, .. } = children;
            let bare = Children {
                block: block.clone(),
                env: self.scope_of(block, env),
                is_assigned: true,
                count_at_call: count_at_call.clone(),
            };
            return self.run_children(&bare, Some(&positions));
        }
        if positions.is_empty() && self.quirks.has(Quirk::EMPTY_SELECTION_SKIPS_BLOCK) {
            return Ok(());
        }
        self.run_children(children, Some(&positions))
    }

    pub(super) fn child_statement(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        self.reach(Rule::ChildrenChildModule);
        self.warn(Warning::ChildModule, call.span)?;
        let is_lenient = self.quirks.has(Quirk::CHILD_IGNORES_BAD_INDEX);
        let index = self
            .index_argument(call, env)?
            .filter(|index| matches!(index, Value::Number(_)) || !is_lenient);
        match enclosing_children(env) {
            Some(children) => self.run_one_child(&index.unwrap_or(0.0.into()), call, children),
            None => match index
                .and_then(|index| index.number())
                .map(|number| self.whole_index(number))
            {
                Some(index) if index < 0 && is_lenient => self
                    .warn(Warning::ChildIndex { module: &call.name, index, count: 0 }, call.span),
                _ => Ok(()),
            },
        }
    }

    /// Rule `special.on-children`: `children($a = 1)` sets `$a`. 2021.01 reads the 1 as the index.
    fn index_argument(&mut self, call: &ModuleCall, env: &Env) -> Flow<Option<Value>> {
        if call.arguments.iter().flat_map(|argument| &argument.name).any(|name| name.has_dollar) {
            self.reach(Rule::SpecialOnChildren);
        }
        if self.quirks.has(Quirk::CHILDREN_ARGUMENT_IS_INDEX) {
            return call.arguments.first().map(|first| self.eval(&first.value, env)).transpose();
        }
        Ok(self.builtin_arguments(call, &CHILDREN, env)?.into_iter().next().map(|(_, value)| value))
    }

    fn run_one_child(&mut self, index: &Value, call: &ModuleCall, children: &Children) -> Flow<()> {
        match self.child_position(index, call, children)? {
            Some(position) => {
                self.run_single_child(call, |this| this.run_children(children, Some(&[position])))
            }
            None => Ok(()),
        }
    }

    /// Rule `children.selection`: a fraction is cut towards zero.
    fn whole_index(&self, number: f64) -> i32 {
        let fits = (f64::from(i32::MIN)..=f64::from(i32::MAX)).contains(&number);
        if !fits && self.quirks.has(Quirk::CHILD_INDEX_NAN_IS_NEGATIVE) {
            i32::MIN
        } else {
            number as i32
        }
    }

    fn child_position(
        &mut self,
        index: &Value,
        call: &ModuleCall,
        children: &Children,
    ) -> Flow<Option<usize>> {
        self.budget.tick()?;
        let Value::Number(number) = *index else {
            let mut printed = String::new();
            print::write_unquoted(&mut printed, index, &mut self.at(call.span))?;
            return self
                .warn(Warning::ChildIndexType { printed: &printed, in_list: true }, call.span)
                .map(|()| None);
        };
        let (index, count) = (self.whole_index(number), children.block.statements.len());
        let position = usize::try_from(index).ok().filter(|&position| position < count);
        if position.is_none() {
            self.warn(Warning::ChildIndex { module: &call.name, index, count }, call.span)?;
        }
        Ok(position)
    }

    /// Rule `special.children`: they run on top of the calls under way, and so see the `$`
    /// variables of the module that asks for them.
    fn run_children(&mut self, children: &Children, positions: Option<&[usize]>) -> Flow<()> {
        self.rules.extend([Rule::ChildrenLexical, Rule::SpecialChildren]);
        let Children { block, env, is_assigned, count_at_call } = children;
        if !block.assignments.is_empty() {
            self.reach(Rule::ChildrenBlockAssignments);
        }
        let level = self.specials.open();
        if let Some(count) = count_at_call {
            self.specials.set(&self.known.children, count.clone());
        }
        let inner = if *is_assigned { env.clone() } else { self.enter_block(block, env)? };
        match positions {
            None => self.run_statements(block, &inner)?,
            Some(positions) => {
                for &position in positions {
                    self.run_statement(&block.statements[position], &inner)?;
                }
            }
        }
        self.specials.close(level);
        Ok(())
    }
}
