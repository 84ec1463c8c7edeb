//! Titles for a name that reached the wrong binding.
//!
//! Each binding of a reduced program has a value of its own. If the reference prints what the target
//! did once a name is replaced by one of those values, then that is the binding which the target read.

use super::words::code;
use super::{Scene, Title};
use crate::faults::construct::{Construct, Role};

const UNDEF: &str = "undef";

/// Where a value comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// No binding gives it.
    Nothing,
    Binding(usize),
}

impl Scene<'_> {
    pub(super) fn misreading(&self) -> Option<Title> {
        let reads = self.outline.all(|node| {
            matches!(
                node.construct,
                Construct::Variable | Construct::Call | Construct::BuiltinFunction
            ) && node.name.is_some()
                && !node.is_statement
        });
        let guesses = reads.filter_map(|read| {
            let (expected, actual) = self.origins(read)?;
            let fit = |origin: Option<Origin>| match origin {
                Some(Origin::Binding(binding)) => self.fit(read, binding),
                _ => 0,
            };
            let fit = fit(expected) + fit(Some(actual));
            // What a default read wrongly, the body only passes on.
            let rank = (self.setting(read) == Some(Construct::Parameter), fit);
            (fit > 0 && expected != Some(actual)).then_some((rank, read, expected, actual))
        });
        let (_, read, expected, actual) = guesses.max_by_key(|guess| guess.0)?;
        Some(self.misread(read, expected, actual))
    }

    /// A `$` parameter that makes no difference to the target, whatever is read in its place.
    pub(super) fn missed_parameter(&self) -> Option<Title> {
        let mut parameters =
            self.outline.all(|it| it.construct == Construct::Parameter && it.is_special());
        parameters.find_map(|parameter| {
            let name = self.outline.nodes[parameter].name.as_ref()?;
            let renamed = self.outline.text(parameter).replacen(name, "another_name", 1);
            self.is_actual(&self.with(&[(parameter, renamed)])).then_some(())?;
            let read = self
                .outline
                .all(|it| it.construct == Construct::Variable && it.name.as_ref() == Some(name))
                .next()?;
            let [line, own] = [read, parameter].map(|it| self.outline.line(it));
            let text =
                format!("`{name}` on {line} missed the parameter ({own}): {}", self.difference());
            Some(Title::with_gist(text, self.gist_of_missed(parameter)))
        })
    }

    /// Of two declarations with one name, the target took the one that it should not.
    pub(super) fn other_declaration(&self) -> Option<Title> {
        let nodes = &self.outline.nodes;
        let declarations: Vec<_> =
            self.outline.all(|it| it.construct == Construct::Declaration).collect();
        let &[one, other] = &declarations[..] else { return None };
        let mut calls =
            self.outline.all(|it| it.construct == Construct::Call && it.name == nodes[one].name);
        let (Some(call), None) = (calls.next(), calls.next()) else { return None };
        if (&nodes[one].name, nodes[one].word) != (&nodes[other].name, nodes[other].word) {
            return None;
        }
        let mut orders = [(one, other), (other, one)].into_iter();
        let (right, taken) = orders.find(|&(right, _)| self.is_as_without(right))?;
        Some(self.misread(call, Some(Origin::Binding(right)), Origin::Binding(taken)))
    }

    fn misread(&self, read: usize, expected: Option<Origin>, actual: Origin) -> Title {
        let node = &self.outline.nodes[read];
        let is_call = node.construct != Construct::Variable;
        let (did, does) = if is_call { ("called", "calls") } else { ("read", "reads") };
        let [one, other] = [Some(actual), expected].map(|origin| match origin {
            Some(Origin::Binding(binding)) => Some(self.outline.line(binding)),
            _ => None,
        });
        let describe = |origin: Option<Origin>, verb: &str, finds: &str| match origin {
            Some(Origin::Binding(binding)) if self.outline.nodes[binding].role == Role::Define => {
                format!("{verb} {}", self.binding(binding).particular)
            }
            Some(Origin::Binding(binding)) => {
                let particular = self.binding(binding).particular;
                // A line does not tell two bindings on it apart.
                let place = if one == other {
                    code(self.outline.text(binding))
                } else {
                    self.outline.line(binding)
                };
                format!("{verb} {particular} ({place})")
            }
            Some(Origin::Nothing) => format!("{finds} nothing"),
            None if node.word.is_empty() || node.construct == Construct::Call => {
                let printed =
                    self.expected.echoes.first().map_or("nothing".to_owned(), |it| code(it));
                format!("prints {printed}")
            }
            None => format!("{verb} the built-in"),
        };
        let gist = self.gist_of_misreading(read, expected, actual);
        let (actual, expected) =
            (describe(Some(actual), did, "found"), describe(expected, does, "finds"));
        let name = node.name.as_deref().unwrap_or_default();
        let (line, standard) = (self.outline.line(read), self.standard());
        Title::with_gist(format!("`{name}` on {line} {actual}; {standard} {expected}"), gist)
    }

    /// Where the value of `read` should come from, if that can be told, and where it came from.
    fn origins(&self, read: usize) -> Option<(Option<Origin>, Origin)> {
        let literals = self.outline.all(|node| node.construct == Construct::Literal);
        let bound = literals.filter_map(|literal| {
            let binding = self.outline.outwards(literal).find(|&it| self.gives_value(it))?;
            let is_inside = self.outline.outwards(literal).any(|it| it == read);
            (!is_inside).then(|| (self.outline.text(literal), Origin::Binding(binding)))
        });
        let defines =
            self.outline.all(|node| node.role == Role::Define).zip(&self.trial.program.defines);
        let defined =
            defines.filter_map(|(node, it)| Some((it.split_once('=')?.1, Origin::Binding(node))));
        let (mut expected, mut actual) = (None, None);
        for (value, origin) in bound.chain(defined).chain([(UNDEF, Origin::Nothing)]) {
            let guessed = self.with(&[(read, value.to_owned())]);
            if guessed.echoes == self.expected.echoes {
                expected.get_or_insert(origin);
            } else if self.is_actual(&guessed) {
                actual.get_or_insert(origin);
            }
        }
        Some((expected, actual?))
    }

    /// Whether `node` binds a name, or is an argument that a parameter may take.
    fn gives_value(&self, node: usize) -> bool {
        let own = &self.outline.nodes[node];
        let is_passed = self.outline.parent(node).is_some_and(|it| it.construct == Construct::Call);
        own.construct.binds() && (own.name.is_some() || is_passed)
    }

    /// 3 if `binding` is of the name that `read` has. For an argument, 2 if it stands where a
    /// parameter of that name does, and 1 if there is such a parameter.
    fn fit(&self, read: usize, binding: usize) -> usize {
        let (name, own) = (&self.outline.nodes[read].name, &self.outline.nodes[binding]);
        let parameters =
            self.outline.all(|it| it.construct == Construct::Parameter && it.name == *name);
        let fit = |parameter| 1 + usize::from(self.position(parameter) == self.position(binding));
        match own.construct {
            _ if own.name == *name => 3,
            Construct::Argument => parameters.map(fit).max().unwrap_or(0),
            _ => 0,
        }
    }

    /// The nearest construct around `read` that has rules of its own for names.
    pub(super) fn setting(&self, read: usize) -> Option<Construct> {
        use Construct::{Argument, Assignment, Declaration, FunctionLiteral, Parameter};
        let around =
            self.outline.outwards(read).skip(1).map(|it| (it, self.outline.nodes[it].construct));
        let mut has_rules = around.filter(|&(node, construct)| {
            matches!(construct, Parameter | FunctionLiteral | Declaration | Assignment)
                || construct == Argument && self.gives_value(node)
        });
        has_rules.next().map(|(_, construct)| construct)
    }
}
