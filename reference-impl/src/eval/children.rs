//! Children: the block of a call of a user module, and `children` and `child`, which run it.

use super::Evaluator;
use crate::builtins::modules::signatures::CHILDREN;
use crate::message::{Flow, Warning};
use crate::program::ModuleCall;
use crate::runtime::env::{Children, Env, OwnerKind};
use crate::runtime::specials::Level;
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
    /// Rule `children.block-assignments`: nothing of the block is evaluated until `children()`.
    #[inline(always)]
    pub(super) fn children_of(
        &mut self,
        call: &ModuleCall,
        level: Level,
        env: &Env,
    ) -> Flow<Children> {
        let is_assigned = self.quirks.has(Quirk::CHILD_BLOCK_ASSIGNMENTS_FIRST);
        let env = match is_assigned {
            true => self.child_block_assignments_first(call, level, env)?,
            false => env.clone(),
        };
        let count_at_call = self.children_count_follows_calls();
        Ok(Children { block: call.children.clone(), env, is_assigned, count_at_call, level })
    }

    /// Rule `children.selection`: all of them, or those that a number, a list or a range names.
    pub(super) fn children_statement(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        let Some(children) = enclosing_children(env) else {
            return self.children_outside_module(call, env);
        };
        if self.loop_specials_are_lexical() {
            self.pass_on_loop_specials(env);
        }
        let Some(index) = self.index_argument(call, env)? else {
            return self.run_all_children(call, children);
        };
        self.reach(Rule::ChildrenSelection);
        match &index {
            Value::Number(_) => self.run_one_child(&index, call, children),
            Value::List(list) => self.run_some_children(list, call, children),
            Value::Range(range) => match range.count(self.quirks) {
                count @ TOO_MANY_INDICES.. => {
                    self.warn(Warning::TooManyElements { place: "for children", count }, call.span)
                }
                _ => {
                    let indices: Vec<_> = range.numbers(self.quirks).map(Value::from).collect();
                    self.run_some_children(&indices, call, children)
                }
            },
            Value::Undef if self.quirks.has(Quirk::UNDEF_INDEX_SELECTS_ALL) => {
                self.run_all_children(call, children)
            }
            _ => {
                let printed = &self.printed(&index, call.span)?;
                self.warn(Warning::ChildIndexType { printed, in_list: false }, call.span)
            }
        }
    }

    /// Rule `children.outside-module`: only the arguments are evaluated.
    fn children_outside_module(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        self.reach(Rule::ChildrenOutsideModule);
        if !self.quirks.has(Quirk::CHILDREN_OUTSIDE_MODULE_NOT_EVALUATED) {
            self.index_argument(call, env)?;
        }
        Ok(())
    }

    /// Rule `children.child-module`: one child, the first if none is named.
    pub(super) fn child_statement(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        self.reach(Rule::ChildrenChildModule);
        self.warn(Warning::ChildModule, call.span)?;
        let index = self.index_argument(call, env)?.unwrap_or(0.0.into());
        match enclosing_children(env) {
            children if self.quirks.has(Quirk::CHILD_IGNORES_BAD_INDEX) => {
                self.child_ignores_bad_index(&index, call, children)
            }
            Some(children) => self.run_one_child(&index, call, children),
            None => Ok(()),
        }
    }

    /// Rule `special.on-children`: `children($a = 1)` sets `$a`. 2021.01 reads the 1 as the index.
    fn index_argument(&mut self, call: &ModuleCall, env: &Env) -> Flow<Option<Value>> {
        // A block of its own draws a warning.
        if call.arguments.is_empty()
            && call.children.statements.is_empty()
            && !call.children.binds_names()
        {
            return Ok(None);
        }
        if call.arguments.iter().flat_map(|argument| &argument.name).any(|name| name.has_dollar) {
            self.reach(Rule::SpecialOnChildren);
        }
        if self.quirks.has(Quirk::CHILDREN_ARGUMENT_IS_INDEX) {
            return call.arguments.first().map(|first| self.eval(&first.value, env)).transpose();
        }
        Ok(self.builtin_arguments(call, &CHILDREN, env)?.into_iter().next().map(|(_, value)| value))
    }

    fn run_all_children(&mut self, call: &ModuleCall, children: &Children) -> Flow<()> {
        self.open_group(Some(&call.name), false, call.span);
        self.run_children(children, 0..children.block.statements.len())
    }

    fn run_one_child(&mut self, index: &Value, call: &ModuleCall, children: &Children) -> Flow<()> {
        let Some(position) = self.child_position(index, call, children)? else { return Ok(()) };
        self.run_single_child(call, |this| this.run_children(children, [position]))
    }

    /// Every index is checked first, and the block's assignments are evaluated once for all.
    fn run_some_children(
        &mut self,
        indices: &[Value],
        call: &ModuleCall,
        children: &Children,
    ) -> Flow<()> {
        self.open_group(Some(&call.name), false, call.span);
        if children.is_assigned {
            return self.run_assigned_children(indices, call, children);
        }
        let mut positions = Vec::new();
        for index in indices {
            positions.extend(self.child_position(index, call, children)?);
        }
        if self.quirks.has(Quirk::LIST_SELECTION_SKIPS_ASSIGNMENTS) {
            return self.list_selection_skips_assignments(children, positions);
        }
        if positions.is_empty() && self.quirks.has(Quirk::EMPTY_SELECTION_SKIPS_BLOCK) {
            return Ok(());
        }
        self.run_children(children, positions)
    }

    /// `None`, with a warning, if there is no such child.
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
            self.warn(Warning::ChildIndexType { printed: &printed, in_list: true }, call.span)?;
            return Ok(None);
        };
        let (index, count) = (self.whole_index(number), children.block.statements.len());
        let position = usize::try_from(index).ok().filter(|&position| position < count);
        if position.is_none() {
            self.warn(Warning::ChildIndex { module: &call.name, index, count }, call.span)?;
        }
        Ok(position)
    }

    /// A fraction is cut towards zero.
    fn whole_index(&self, number: f64) -> i32 {
        let fits = (f64::from(i32::MIN)..=f64::from(i32::MAX)).contains(&number);
        match !fits && self.quirks.has(Quirk::CHILD_INDEX_NAN_IS_NEGATIVE) {
            true => i32::MIN,
            false => number as i32,
        }
    }

    /// Rule `special.children`: they run on top of the calls under way, and so see the `$`
    /// variables of the module that asks for them.
    fn run_children(
        &mut self,
        children: &Children,
        positions: impl IntoIterator<Item = usize>,
    ) -> Flow<()> {
        let Children { block, env, is_assigned, count_at_call, .. } = children;
        if !block.statements.is_empty() {
            self.reach(Rule::ChildrenLexical);
            self.reach_if(Rule::SpecialChildren, |this| this.specials.has_any_from(children.level));
        }
        self.reach_if(Rule::ChildrenBlockAssignments, |_| !block.assignments.is_empty());
        let level = self.specials.open();
        if let Some(count) = count_at_call {
            self.specials.set(&self.known.children, count.clone());
        }
        let inner = if *is_assigned { env.clone() } else { self.enter_block(block, env)? };
        for position in positions {
            self.run_statement(&block.statements[position], &inner)?;
        }
        self.specials.close(level);
        Ok(())
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// The block's scope is filled at the call and the arguments are evaluated in it, so in
    /// `x = 1; m(x) { x = 2; }` the argument is 2.
    fn child_block_assignments_first(
        &mut self,
        call: &ModuleCall,
        level: Level,
        env: &Env,
    ) -> Flow<Env> {
        self.specials.open();
        self.enter_block_beneath(level, &call.children, env)
    }

    /// With no assignments left to evaluate, each child runs as soon as its index is checked.
    fn run_assigned_children(
        &mut self,
        indices: &[Value],
        call: &ModuleCall,
        children: &Children,
    ) -> Flow<()> {
        for index in indices {
            if let Some(position) = self.child_position(index, call, children)? {
                self.run_children(children, [position])?;
            }
        }
        Ok(())
    }

    /// Where `$children` is dynamic but for children: the value that they are to see.
    fn children_count_follows_calls(&self) -> Option<Value> {
        self.quirks.has(Quirk::CHILDREN_COUNT_FOLLOWS_CALLS).then(|| {
            let count = self.specials.get(self.known.children.symbol);
            count.map(|count| count.value.clone()).unwrap_or_default()
        })
    }

    fn list_selection_skips_assignments(
        &mut self,
        children: &Children,
        positions: Vec<usize>,
    ) -> Flow<()> {
        let env = self.scope_of(&children.block, &children.env);
        self.run_children(&Children { env, is_assigned: true, ..children.clone() }, positions)
    }

    /// What is no number is 0, and a negative index is refused even outside a module.
    fn child_ignores_bad_index(
        &mut self,
        index: &Value,
        call: &ModuleCall,
        children: Option<&Children>,
    ) -> Flow<()> {
        let number = index.number().unwrap_or(0.0);
        match (children, self.whole_index(number)) {
            (Some(children), _) => self.run_one_child(&number.into(), call, children),
            (None, index @ ..0) => {
                self.warn(Warning::ChildIndex { module: &call.name, index, count: 0 }, call.span)
            }
            (None, _) => Ok(()),
        }
    }
}
