//! Titles for an expression with the wrong value.

use super::words::code;
use super::{Gist, Scene, Title};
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
            [self.outline.text(argument), &actual[at], &expected[at]].map(code);
        let text = format!("{expression}{line} gives {gave}, not {gives}");
        if differ_in_last_digit(&expected[at], &actual[at]) {
            let text = format!("Rounds the last digit otherwise: {text}");
            return Some(Title::new(text, Some(Gist::Rounds("the last digit"))));
        } else if let Some(inexact) = self.inexact_part(value) {
            let node = &self.outline.nodes[inexact];
            let gist = Gist::Rounds(family(node.word).unwrap_or(node.word));
            return Some(Title::new(
                format!("Rounds {} otherwise: {text}", node.noun()),
                Some(gist),
            ));
        }
        let is_undef = [&expected[at], &actual[at]].map(|record| self.same("undef", record));
        Some(match self.operation(value).filter(|_| is_alone) {
            Some(operation) => {
                let (operation, operands) =
                    (format!("{operation}: {is_undef:?}"), self.operands(value));
                Title::new(text, Some(Gist::Computes(operation, operands)))
            }
            None => Title::plain(text),
        })
    }

    /// The innermost call of a built-in in `value` whose last bits account for the difference.
    fn inexact_part(&self, value: usize) -> Option<usize> {
        const MOST_BITS_OFF: i32 = 128;
        let inside = (value + 1..self.outline.nodes.len())
            .filter(|&it| self.outline.outwards(it).any(|it| it == value));
        let calls =
            inside.filter(|&it| self.outline.nodes[it].construct == Construct::BuiltinFunction);
        calls.rev().find(|&call| {
            (-MOST_BITS_OFF..=MOST_BITS_OFF).any(|bits| {
                let text = self.outline.text(call);
                let nudged = format!("({text} + {text} * {bits} / pow(2, 53))");
                // To nudge what is no number would change more than its last bits.
                let keeps = || self.with(&[(call, format!("({text} + {text} * 0)"))]).echoes;
                self.is_actual(&self.with(&[(call, nudged)])) && keeps() == self.expected.echoes
            })
        })
    }

    /// Which of a range and a string are among the operands of `value`, if it is defined for them.
    fn operands(&self, value: usize) -> [bool; 2] {
        let is_operator =
            matches!(self.outline.nodes[value].construct, Construct::Operator | Construct::Member);
        let is_defined = is_operator && self.warning().is_none();
        ["a range", "a string"].map(|kind| {
            let mut operands = self.outline.children(value, Role::Part);
            is_defined && operands.any(|it| self.outline.nodes[it].noun() == kind)
        })
    }

    /// The kind of the reference's first warning, unless that is only about how a range is written.
    fn warning(&self) -> Option<&'static str> {
        let mut kinds = self.expected.warnings.iter().map(|warning| warning.kind);
        kinds.find(|kind| !kind.contains("range") && *kind != "deprecated")
    }

    /// What `value` applies to constants. Its wrong answers of one sort are one fault.
    fn operation(&self, value: usize) -> Option<String> {
        use Construct::{
            Argument, BuiltinFunction, List, Literal, Member, Operator, Range, Spelling,
        };
        // `each` stands only in a list.
        let is_each = |&it: &usize| self.outline.nodes[it].construct == Construct::Each;
        let value = self.outline.children(value, Role::Part).find(is_each).unwrap_or(value);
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
        let warning = self.warning();
        match (node.construct, warning) {
            _ if !inside.all(is_constant) => None,
            // No implementation forgets to count for one built-in alone.
            (BuiltinFunction, Some(kind @ "argument-count")) => Some(kind.to_owned()),
            (Operator | BuiltinFunction, _) => {
                Some(format!("{} {warning:?}", family(node.word).unwrap_or(node.word)))
            }
            (Construct::Each | Member | Range, _) => Some(format!("{} {warning:?}", node.noun())),
            _ => None,
        }
    }
}

/// Whether two records differ only in numbers that are a unit of their sixth digit apart.
fn differ_in_last_digit(one: &str, other: &str) -> bool {
    let parts = |record| str::split(record, ['[', ']', ',', ' ', '"']);
    let is_near = |(one, other): (&str, &str)| {
        let [Ok(one), Ok(other)] = [one, other].map(str::parse::<f64>) else { return false };
        let unit = 10_f64.powf(one.abs().min(other.abs()).log10().floor() - 5.0);
        // To be off by 1 is no rounding, nor is another notation.
        unit != 1.0 && one != other && (one - other).abs() < 1.5 * unit
    };
    parts(one).count() == parts(other).count()
        && parts(one).zip(parts(other)).all(|pair| pair.0 == pair.1 || is_near(pair))
        && parts(one).ne(parts(other))
}

#[cfg(test)]
mod tests {
    use super::differ_in_last_digit;

    #[test]
    fn another_notation_is_no_rounding() {
        assert!(differ_in_last_digit("[1, 0.311404]", "[1, 0.311405]"));
        assert!(!differ_in_last_digit("\"0.00004\"", "\"4e-5\""));
    }
}
