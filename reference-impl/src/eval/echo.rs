//! `echo`, as a statement and as an expression.

use super::Evaluator;
use crate::message::Flow;
use crate::runtime::env::Env;
use crate::syntax::{Argument, Span};
use crate::value::{Charge, print};
use crate::{Rule, Severity};

impl Evaluator<'_> {
    /// Rule `echo.statement`: a name is only a label, so `echo($a = 1)` sets nothing.
    pub(super) fn echo(&mut self, arguments: &[Argument], span: Span, env: &Env) -> Flow<()> {
        let (mut line, mut held) = (String::new(), Vec::new());
        for (index, Argument { name, value }) in arguments.iter().enumerate() {
            let (value, length) = (self.eval(value, env)?, line.len());

            line.push_str(if index == 0 { "" } else { ", " });
            line.extend(name.iter().flat_map(|name| [name.as_str(), " = "]));
            print::write_value(&mut line, &value, &mut self.at(span))?;
            // A later argument may recurse, with a line like this one under way at every level.
            held.push(Charge::new(line.len() - length));
        }
        self.budget.echoes += 1;
        self.observe_effect(|| format!("ECHO: {line}"), span);
        self.reporter.emit(Severity::Echo, line, None)
    }

    /// Rule `echo.expression`: the record comes before anything of the expression after it.
    pub(super) fn echo_in_expression(
        &mut self,
        arguments: &[Argument],
        span: Span,
        env: &Env,
    ) -> Flow<()> {
        self.reach(Rule::EchoExpression);
        self.echo(arguments, span, env)
    }
}
