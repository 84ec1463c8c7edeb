//! Hoisting: from statements in source order to a [`Block`].

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::block::{Functions, Inert};
use super::{Assignment, Block, Module, ModuleCall, Statement};
use crate::base::stack::with_room;
use crate::builtins::BuiltinFunction;
use crate::builtins::modules::nodes::Modifiers;
use crate::syntax::{ExprKind, Modifier, Stmt, StmtKind, Symbol};
use crate::{Quirk, QuirkSet, Rule};

impl Block {
    pub fn hoist(statements: Vec<Stmt>, quirks: QuirkSet) -> Rc<Self> {
        let positions = FxHashMap::default();
        let mut hoister = Hoister { block: Self::default(), positions, quirks };
        hoister.add_all(statements);
        hoister.reach_if_sequential();
        if quirks.has(Quirk::ASSIGNMENTS_SEE_LATER_ONES) {
            hoister.order_by_need();
        }
        Rc::new(hoister.block)
    }
}

struct Hoister {
    block: Block,
    /// Where each name's winning assignment is.
    positions: FxHashMap<Symbol, usize>,
    quirks: QuirkSet,
}

impl Hoister {
    fn add_all(&mut self, statements: Vec<Stmt>) {
        with_room(|| statements.into_iter().for_each(|statement| self.add(statement)));
    }

    fn reach(&mut self, rule: Rule) {
        if !self.block.rules.contains(&rule) {
            self.block.rules.push(rule);
        }
    }

    fn reach_if_sequential(&mut self) {
        let is_own = |part: &ExprKind| matches!(part, ExprKind::Variable(name) if self.positions.contains_key(&name.symbol));
        if self.block.assignments.iter().any(|assignment| assignment.value.has_part(is_own)) {
            self.reach(Rule::AssignmentSequential);
        }
    }

    fn inner(&mut self, statements: Vec<Stmt>) -> Rc<Block> {
        Block::hoist(statements, self.quirks)
    }

    fn add(&mut self, mut statement: Stmt) {
        let (mut is_disabled, mut modifiers) = (false, Modifiers::default());
        while let StmtKind::Modified(modifier, inner) = &mut statement.kind {
            is_disabled |= *modifier == Modifier::Disable;
            modifiers.root |= *modifier == Modifier::Root;
            modifiers.highlight |= *modifier == Modifier::Highlight;
            modifiers.background |= *modifier == Modifier::Background;
            self.reach(if is_disabled { Rule::ModifierDisable } else { Rule::ModifierDisplay });
            statement = std::mem::take(inner);
        }
        let span = statement.span;
        let runnable = match std::mem::take(&mut statement.kind) {
            StmtKind::Empty | StmtKind::Use(_) | StmtKind::Include(_) | StmtKind::Modified(..) => {
                return;
            }
            StmtKind::Braces(statements) => {
                // Rule `scope.bare-braces`: their statements are this block's.
                let binds = |inner: &Stmt| {
                    matches!(
                        inner.kind,
                        StmtKind::Assign(..) | StmtKind::Function(..) | StmtKind::Module { .. }
                    )
                };
                if statements.iter().any(binds) {
                    self.reach(Rule::ScopeBareBraces);
                }
                return self.add_all(statements);
            }
            StmtKind::Assign(name, value) => return self.assign(Assignment { name, value }),
            StmtKind::Function(name, function) => {
                if BuiltinFunction::named(name.as_str(), self.quirks).is_some() {
                    self.reach(Rule::DeclarationOverridesBuiltin);
                }
                self.block.declares_specials |= name.has_dollar;
                let earlier = self.block.functions.insert(name.symbol, (name, function));
                return self
                    .redeclared(earlier.map(|(name, old)| Inert::RedeclaredFunction(name, old)));
            }
            StmtKind::Module { name, parameters, body } => {
                self.block.declares_specials |= name.has_dollar;
                let module = Module { name, parameters, body: self.inner(body), span };
                let earlier = self.block.modules.insert(module.name.symbol, Rc::new(module));
                return self.redeclared(earlier.map(Inert::RedeclaredModule));
            }
            StmtKind::Call { name, arguments, children } => Statement::Call(ModuleCall {
                name,
                arguments,
                children: self.inner(children),
                span,
            }),
            StmtKind::If { condition, then, otherwise } => {
                let (then, otherwise) =
                    (self.inner(then), otherwise.map(|block| self.inner(block)));
                Statement::If { condition, then, otherwise, span }
            }
            StmtKind::CFor { header, body, .. } => {
                Statement::CFor { header, body: self.inner(body), span }
            }
        };
        // Rule `modifier.disable`: the statement is not even a child.
        match is_disabled {
            true => {
                self.block.inert.push(Inert::Disabled(runnable));
                self.block.statements.extend(
                    self.quirks.has(Quirk::DISABLED_CHILDREN_COUNTED).then_some(Statement::Gap),
                );
            }
            false if modifiers != Modifiers::default() => {
                self.block.statements.push(Statement::Marked(Box::new(runnable), modifiers, span))
            }
            false => self.block.statements.push(runnable),
        }
    }

    /// Rule `declaration.last-wins`: the table of the block has dropped `earlier`.
    fn redeclared(&mut self, earlier: Option<Inert>) {
        if let Some(earlier) = earlier {
            self.reach(Rule::DeclarationLastWins);
            self.block.inert.push(earlier);
        }
    }

    /// Rule `assignment.last-wins`: a name has one assignment in a block.
    fn assign(&mut self, assignment: Assignment) {
        if !self.block.statements.is_empty() {
            self.reach(Rule::AssignmentHoisted);
        }
        let assignments = &mut self.block.assignments;
        match self.positions.entry(assignment.name.symbol) {
            // Rule `assignment.first-position`: the last expression takes the place of the first, so
            // in `a = 1; b = 2; a = b;` it is evaluated before `b` has a value.
            Entry::Occupied(first) if !self.quirks.has(Quirk::EVERY_ASSIGNMENT_EVALUATED) => {
                let is_adjacent = *first.get() + 1 == assignments.len();
                let earlier = std::mem::replace(&mut assignments[*first.get()], assignment);
                self.reach(Rule::AssignmentLastWins);
                if !is_adjacent || !earlier.value.is_literal() {
                    self.reach(Rule::AssignmentFirstPosition);
                }
                self.block.inert.push(Inert::Overwritten(earlier));
            }
            entry => {
                entry.insert_entry(assignments.len());
                assignments.push(assignment);
            }
        }
    }

    /// Moves each assignment ahead of the first one that mentions its name, itself or in a
    /// function of this block that it names.
    fn order_by_need(&mut self) {
        let mut waiting: Vec<_> = self.block.assignments.drain(..).map(Some).collect();
        let functions = std::mem::take(&mut self.block.functions);
        (0..waiting.len()).for_each(|position| self.place(position, &mut waiting, &functions));
        self.block.functions = functions;
    }

    fn place(
        &mut self,
        position: usize,
        waiting: &mut [Option<Assignment>],
        functions: &Functions,
    ) {
        let Some(assignment) = waiting[position].take() else { return };
        let mut followed = FxHashSet::default();
        let mut unvisited = vec![&assignment.value];
        while let Some(expr) = unvisited.pop() {
            match &expr.kind {
                ExprKind::Variable(name) if name.symbol != assignment.name.symbol => {
                    if let Some(&needed) = self.positions.get(&name.symbol) {
                        with_room(|| self.place(needed, waiting, functions));
                    }
                    if let Some((_, function)) = functions.get(&name.symbol)
                        && followed.insert(name.symbol)
                    {
                        unvisited.push(&function.body);
                    }
                }
                ExprKind::Function(_) => {}
                _ => unvisited.extend(expr.parts().into_iter().rev()),
            }
        }
        self.block.assignments.push(assignment);
    }
}
