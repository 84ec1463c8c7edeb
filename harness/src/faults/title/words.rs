//! Phrases for the parts of a program.

use super::Scene;
use crate::faults::construct::{Construct, Role};
use crate::faults::traits::Sort;

const LONGEST_QUOTE: usize = 48;

/// The first line of `text`, cut short.
pub(super) fn brief(text: &str) -> String {
    shortened(text.lines().next().unwrap_or_default().trim(), 2 * LONGEST_QUOTE)
}

/// `text` on one line, cut short, in backticks.
pub(super) fn code(text: &str) -> String {
    let lines: Vec<_> = text.lines().take(LONGEST_QUOTE).map(str::trim_start).collect();
    match shortened(&crate::printable(lines.join(" ")), LONGEST_QUOTE) {
        text if text.is_empty() => "an empty line".to_owned(),
        text => format!("`{text}`"),
    }
}

fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or(text.to_owned(), |(cut, _)| format!("{}...", &text[..cut]))
}

/// One place in two wordings.
pub(super) struct Phrase {
    /// Such as "the default of `a`".
    pub particular: String,
    /// Such as "a default".
    pub general: String,
}

impl Phrase {
    fn new(particular: String, general: impl Into<String>) -> Self {
        Self { particular, general: general.into() }
    }

    fn alike(text: String) -> Self {
        Self::new(text.clone(), text)
    }
}

impl Scene<'_> {
    /// Whom the expected output is from.
    pub(super) fn standard(&self) -> &str {
        self.judge.subject.against.as_ref().map_or("OpenSCAD", |other| &other.name)
    }

    /// The construct that the passing programs point to, and its place if that matters.
    pub(super) fn culprit(&self) -> Option<String> {
        let (by, node) = self.place?;
        let own = &self.outline.nodes[node];
        let is_everywhere = match own.construct {
            Construct::Variable => own.word.is_empty() && !own.is_special(),
            Construct::Argument => own.name.is_none(),
            other => matches!(other, Construct::Literal | Construct::List | Construct::Call),
        };
        if is_everywhere {
            let statement =
                self.outline.outwards(node).find(|&it| self.outline.nodes[it].is_statement);
            return statement.map(|statement| code(self.outline.text(statement)));
        }
        let noun = match &own.name {
            Some(name) if by.is(Sort::Namesake) && own.construct.binds() => {
                return Some(format!("a second binding of `{name}`"));
            }
            Some(name) if own.is_special() && own.word != name => {
                format!("{} (`{name}`)", own.noun())
            }
            _ => own.noun(),
        };
        let is_token = own.construct == Construct::Spelling && !own.word.contains("comma");
        Some(match self.outline.parent(node).filter(|_| by.is(Sort::Placement) && !is_token) {
            Some(_) => format!("{noun} in {}", self.seat(node).general),
            None => noun,
        })
    }

    /// A node by its name, or else by what it is.
    fn called(&self, node: usize) -> String {
        let node = &self.outline.nodes[node];
        match (&node.name, node.construct) {
            (Some(name), _) => format!("`{name}`"),
            (_, Construct::Loop | Construct::CStyleLoop) => "the loop".to_owned(),
            (_, Construct::Operator) => format!("`{}`", node.word),
            (_, Construct::Call) => "the call".to_owned(),
            _ => node.kind(),
        }
    }

    /// Where `node` stands in its parent.
    pub(super) fn seat(&self, node: usize) -> Phrase {
        let own = &self.outline.nodes[node];
        let Some(at) = own.parent else {
            return Phrase::alike(if own.file == 0 { "the file" } else { "a library" }.to_owned());
        };
        let (parent, called) = (&self.outline.nodes[at], self.called(at));
        let of = |part: &str| {
            Phrase::new(format!("{part} of {called}"), format!("{part} of {}", parent.kind()))
        };
        match (parent.construct, own.role) {
            (Construct::Assignment | Construct::Argument | Construct::Binding, _) => {
                self.binding(at)
            }
            (Construct::Parameter, _) => {
                Phrase::new(format!("the default of {called}"), "a default")
            }
            (Construct::Declaration | Construct::FunctionLiteral, Role::Body) => of("the body"),
            (Construct::Call, Role::Governed) => of("the children"),
            (Construct::Braces | Construct::Modifier, _) => Phrase::alike(parent.noun()),
            (_, Role::Governed) => of(if own.is_statement { "the block" } else { "the body" }),
            (_, Role::Condition) => of("the condition"),
            (_, Role::Callee) => Phrase::alike("the callee".to_owned()),
            (Construct::Operator | Construct::Range, Role::Part) => {
                let is_first = self.outline.children(at, Role::Part).next() == Some(node);
                let part = if parent.construct == Construct::Range { "part" } else { "operand" };
                of(&format!("{} {part}", if is_first { "the first" } else { "a later" }))
            }
            _ => Phrase::alike(parent.noun()),
        }
    }

    /// Of an argument or a parameter in its list, from 1.
    pub(super) fn position(&self, node: usize) -> usize {
        let owner = self.outline.nodes[node].parent;
        let all = owner.into_iter().flat_map(|it| self.outline.children(it, Role::Header));
        1 + all.take_while(|&it| it != node).count()
    }

    /// A node that binds a name or passes a value.
    pub(super) fn binding(&self, node: usize) -> Phrase {
        let (own, called) = (&self.outline.nodes[node], self.called(node));
        let kind = if own.is_special() { "`$` " } else { "" };
        let (owner, owner_noun) = match own.parent {
            Some(parent) => (self.called(parent), self.outline.nodes[parent].kind()),
            None => Default::default(),
        };
        match own.construct {
            _ if own.role == Role::Define => Phrase::alike("the `-D` definition".to_owned()),
            Construct::Assignment | Construct::Declaration => {
                let what = match own.construct {
                    Construct::Assignment => format!("{kind}assignment"),
                    _ => format!("{kind}{}", own.word),
                };
                let Phrase { particular, general } = self.seat(node);
                let article = if what.starts_with('a') { "an" } else { "a" };
                Phrase::new(
                    format!("the {what} in {particular}"),
                    format!("{article} {what} in {general}"),
                )
            }
            Construct::Parameter => {
                Phrase::new(format!("the default in {owner}"), format!("a {kind}default"))
            }
            Construct::Binding => {
                let what = if own.role == Role::Update { "update" } else { "binding" };
                Phrase::new(
                    format!("the {what} of {owner}"),
                    format!("a {kind}{what} of {owner_noun}"),
                )
            }
            _ if own.name.is_some() => Phrase::new(
                format!("the argument {called} of {owner}"),
                format!(
                    "a{} argument of {owner_noun}",
                    if own.is_special() { " `$`" } else { "n" }
                ),
            ),
            _ => {
                let number = self.position(node);
                Phrase::new(
                    format!("argument {number} of {owner}"),
                    format!("an argument of {owner_noun}"),
                )
            }
        }
    }
}
