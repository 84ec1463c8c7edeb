//! Statements: where the walk begins.

use super::Evaluator;
use crate::message::Flow;
use crate::program::{Block, Script, Statement};
use crate::runtime::coverage;
use crate::runtime::env::Env;
use crate::runtime::machine::Machine;

impl Evaluator<'_> {
    pub(super) fn run_main_file(&mut self) -> Flow<()> {
        if let Some((message, span)) = &self.script.failure {
            return Err(self.error(message.clone(), *span));
        }
        self.bind_predefined();
        self.specials.open();
        let (block, env) = (&self.script.units[Script::MAIN].block, self.file_scope(Script::MAIN));
        self.specials.declare(&env);
        self.main = Some(env.clone());
        coverage::of_block(&mut self.rules, block);
        self.assign_all(block, &env)?;
        self.run_statements(block, &env)
    }

    pub(super) fn run_statements(&mut self, block: &Block, env: &Env) -> Flow<()> {
        block.statements.iter().try_for_each(|statement| self.run_statement(statement, env))
    }

    pub(super) fn run_statement(&mut self, statement: &Statement, env: &Env) -> Flow<()> {
        self.budget.tick()?;
        let mark = self.open_node_mark();
        self.descend(|this| match statement {
            Statement::Call(call) => this.call_module(call, env),
            Statement::If { condition, then, otherwise, span } => this
                .if_statement(condition, then, otherwise.as_ref(), *span, env)
                .map_err(|halt| this.trace(halt, || "if".to_owned(), *span)),
            Statement::CFor { header, body, span } => {
                this.c_style_for_statement(header, body, *span, env)
            }
            Statement::Gap => Ok(()),
            marked => this.run_marked(marked, env),
        })?;
        self.close_nodes(mark);
        Ok(())
    }
}
