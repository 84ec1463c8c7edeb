//! Titles for a name that reached the wrong binding.
//!
//! Each binding of a reduced program has a value of its own. If the reference prints what the target
//! did once a name is replaced by one of those values, then that is the binding which the target read.

use super::words::{Phrase, code};
use super::{Scene, Title};
use crate::faults::construct::Construct;

const UNDEF: &str = "undef";

/// Where a value comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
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
            (fit > 0 && expected != Some(actual)).then_some((fit, read, expected, actual))
        });
        let (_, read, expected, actual) = guesses.max_by_key(|guess| guess.0)?;
        Some(self.misread(read, expected, actual))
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
            Some(Origin::Binding(binding)) => {
                let Phrase { particular, general } = self.binding(binding);
                // A line does not tell two bindings on it apart.
                let place = if one == other {
                    code(self.outline.text(binding))
                } else {
                    self.outline.line(binding)
                };
                (format!("{verb} {particular} ({place})"), general)
            }
            Some(Origin::Nothing) => (format!("{finds} nothing"), String::new()),
            None if node.word.is_empty() || node.construct == Construct::Call => {
                let printed =
                    self.expected.echoes.first().map_or("nothing".to_owned(), |it| code(it));
                (format!("prints {printed}"), "?".to_owned())
            }
            None => (format!("{verb} the built-in"), "built-in".to_owned()),
        };
        // Which of two namespaces a call looks in does not depend on where the bindings are.
        let namespaces = [Some(actual), expected].map(|origin| match origin {
            Some(Origin::Binding(binding)) => {
                let binding = &self.outline.nodes[binding];
                Some((
                    binding.construct == Construct::Declaration,
                    binding.file,
                    binding.is_special(),
                ))
            }
            _ => None,
        });
        let is_of_variable = is_call && namespaces.iter().flatten().any(|it| !it.0);
        let (actual, expected) =
            (describe(Some(actual), did, "found"), describe(expected, does, "finds"));
        let name = node.name.as_deref().unwrap_or_default();
        let (line, standard) = (self.outline.line(read), self.standard());
        // What is bound in some special place is missed wherever it is read.
        let is_missed = actual.1.is_empty() && !expected.1.ends_with("in the file");
        let setting = self.setting(read).filter(|&it| !is_missed || it == Construct::Parameter);
        let gist = match is_of_variable {
            true => format!("calls {namespaces:?}"),
            false => format!("{did} {setting:?}: {} for {}", actual.1, expected.1),
        };
        Title::with_gist(
            format!("`{name}` on {line} {}; {standard} {}", actual.0, expected.0),
            gist,
        )
    }

    /// Where the value of `read` should come from, if that can be told, and where it came from.
    fn origins(&self, read: usize) -> Option<(Option<Origin>, Origin)> {
        let literals = self.outline.all(|node| node.construct == Construct::Literal);
        let bound = literals.filter_map(|literal| {
            let binding = self.outline.outwards(literal).find(|&it| self.gives_value(it))?;
            let is_inside = self.outline.outwards(literal).any(|it| it == read);
            (!is_inside).then(|| (self.outline.text(literal), Origin::Binding(binding)))
        });
        let (mut expected, mut actual) = (None, None);
        for (value, origin) in bound.chain([(UNDEF, Origin::Nothing)]) {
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

    /// 2 if `binding` is of the name that `read` has, 1 if it is an argument that may be.
    fn fit(&self, read: usize, binding: usize) -> usize {
        let (name, binding) = (&self.outline.nodes[read].name, &self.outline.nodes[binding]);
        let mut parameters =
            self.outline.all(|it| it.construct == Construct::Parameter && it.name == *name);
        match binding.construct {
            _ if binding.name == *name => 2,
            Construct::Argument => usize::from(parameters.next().is_some()),
            _ => 0,
        }
    }

    /// The nearest construct around `read` that has rules of its own for names.
    fn setting(&self, read: usize) -> Option<Construct> {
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
