//! Titles for an expression with the wrong value.

use super::words::code;
use super::{Scene, Title};
use crate::faults::construct::{Construct, Role};
use crate::faults::traits::family;

impl Scene<'_> {
    /// Of the first record that differs, if it is the value of one expression.
    pub(super) fn wrong_value(&self) -> Option<Title> {
        let (expected, actual) = (&self.expected.echoes, &self.actual.echoes);
        let at = expected.iter().zip(actual).position(|(one, other)| !self.same(one, other))?;
        let echo = *self.expected_sources()?.get(at).filter(|_| expected.len() == actual.len())?;
        let mut arguments = self.outline.children(echo, Role::Header);
        let (Some(argument), None) = (arguments.next(), arguments.next()) else { return None };
        let value = self.outline.children(argument, Role::Value).next()?;

        let is_alone = self.outline.all(|node| node.is_statement).count() == 1;
        let line =
            if is_alone { String::new() } else { format!(" on {}", self.outline.line(value)) };
        let [expression, gave, gives] =
            [self.outline.text(value), &actual[at], &expected[at]].map(code);
        let text = format!("{expression}{line} gives {gave}, not {gives}");
        let is_undef = [&expected[at], &actual[at]].map(|record| self.same("undef", record));
        Some(match self.operation(value).filter(|_| is_alone) {
            Some(operation) => Title::with_gist(text, format!("{operation}: {is_undef:?}")),
            None => Title::plain(text),
        })
    }

    /// What `value` applies to constants. Its wrong answers of one sort are one fault.
    fn operation(&self, value: usize) -> Option<String> {
        use Construct::{
            Argument, BuiltinFunction, List, Literal, Member, Operator, Range, Spelling,
        };
        let node = &self.outline.nodes[value];
        let is_constant = |inner: usize| {
            let own = &self.outline.nodes[inner];
            // That is how negative numbers, `nan` and `inf` are written.
            let is_number = own.construct == Operator && matches!(own.word, "-" | "/");
            is_number
                || matches!(
                    own.construct,
                    Argument | Literal | List | Range | Spelling | Construct::FunctionLiteral
                )
        };
        let mut inside = (value + 1..self.outline.nodes.len())
            .filter(|&it| self.outline.outwards(it).any(|it| it == value));
        let warning = self.expected.warnings.first().map(|warning| warning.kind);
        match (node.construct, warning) {
            _ if !inside.all(is_constant) => None,
            // No implementation forgets to count for one built-in alone.
            (BuiltinFunction, Some(kind @ "argument-count")) => Some(kind.to_owned()),
            (Operator, _) => {
                Some(format!("{} {warning:?}", family(node.word).unwrap_or(node.word)))
            }
            (BuiltinFunction | Member | Range, _) => Some(format!("{} {warning:?}", node.noun())),
            _ => None,
        }
    }
}
