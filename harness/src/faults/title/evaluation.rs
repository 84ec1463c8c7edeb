//! Titles for an `echo` that ran too seldom, too often or out of turn.

use std::collections::BTreeSet;

use super::words::{Phrase, code};
use super::{Scene, Title};
use crate::faults::construct::{Construct, Role};

/// An argument by which an `echo`'s records are known.
const MARK: &str = "\"this very echo\"";

impl Scene<'_> {
    pub(super) fn evaluation(&self) -> Option<Title> {
        let (expected, actual) = self.sources()?;
        let count = |all: &[usize], echo| all.iter().filter(|&&it| it == echo).count();
        let mut echoes = expected.iter().chain(&actual).copied();
        let Some(echo) = echoes.find(|&it| count(&expected, it) != count(&actual, it)) else {
            let (first, second) = actual.iter().zip(&expected).find(|(one, other)| one != other)?;
            let ([first, second], standard) =
                ([first, second].map(|&it| self.occasion(it)), self.standard());
            return Some(Title::with_gist(
                format!(
                    "Evaluates {} before {}; {standard} does it the other way",
                    first.particular, second.particular
                ),
                format!(
                    "order of {:?}",
                    BTreeSet::from(
                        [first, second].map(|it| it
                            .general
                            .split(" of ")
                            .next()
                            .map(str::to_owned))
                    )
                ),
            ));
        };
        // As many records with other contents is a matter of values.
        if expected.len() == actual.len() {
            return None;
        }
        let (particular, line) = (self.occasion(echo).particular, self.outline.line(echo));
        let (should, does, standard) =
            (count(&expected, echo), count(&actual, echo), self.standard());
        let text = match (should, does) {
            (_, 0) => format!("Does not evaluate {particular} ({line})"),
            (0, _) => format!("Evaluates {particular} ({line}), which {standard} leaves alone"),
            _ => format!(
                "Evaluates {particular} ({line}) {}; {standard} does it {}",
                times(does),
                times(should)
            ),
        };
        // What has no place of its own may have been skipped for any reason.
        let is_placed = !self.outline.nodes[echo].is_statement || should * does > 0;
        Some(match is_placed {
            true => Title::with_gist(text, self.count_gist(echo, does.cmp(&should))),
            false => Title::plain(text),
        })
    }

    /// A call ran another module or child than it should.
    pub(super) fn other_module(&self) -> Option<Title> {
        let (expected, actual) = self.sources()?;
        let (&expected, &actual) =
            expected.iter().zip(&actual).find(|(one, other)| one != other)?;
        // Otherwise it may be the right `echo` with a wrong value.
        self.expected.echoes.contains(&self.arguments(expected)).then_some(())?;
        let [ran, runs] = [actual, expected].map(|echo| {
            let mut outwards = self.outline.outwards(echo);
            let module =
                outwards.find(|&it| self.outline.nodes[it].construct == Construct::Declaration);
            let place = module
                .map_or_else(|| code(self.outline.text(echo)), |it| self.binding(it).particular);
            format!("{place} ({})", self.outline.line(module.unwrap_or(echo)))
        });
        Some(Title::plain(format!("Runs {ran}; {} runs {runs}", self.standard())))
    }

    /// The place whose evaluation runs `echo`.
    fn occasion(&self, echo: usize) -> Phrase {
        match self.outline.parent(echo) {
            None if self.outline.nodes[echo].file == 0 => Phrase {
                particular: code(self.outline.text(echo)),
                general: "a statement".to_owned(),
            },
            _ => self.seat(echo),
        }
    }

    fn echoes(&self) -> impl Iterator<Item = usize> {
        self.outline.all(|node| node.construct == Construct::Echo)
    }

    fn arguments(&self, echo: usize) -> String {
        let all = self.outline.children(echo, Role::Header).map(|it| self.outline.text(it));
        all.collect::<Vec<_>>().join(", ")
    }

    /// For each expected record, the `echo` that printed it.
    pub(super) fn expected_sources(&self) -> Option<Vec<usize>> {
        let mut sources = vec![None; self.expected.echoes.len()];
        // One at a time, since one `echo` can be inside another.
        for echo in self.echoes() {
            let comma = if self.arguments(echo).is_empty() { "" } else { ", " };
            let marked = self.outline.text(echo).replacen('(', &format!("({MARK}{comma}"), 1);
            for (source, record) in sources.iter_mut().zip(self.with(&[(echo, marked)]).echoes) {
                if record.contains(MARK) {
                    source.get_or_insert(echo);
                }
            }
        }
        sources.into_iter().collect()
    }

    /// The same for the expected and for the actual records.
    fn sources(&self) -> Option<(Vec<usize>, Vec<usize>)> {
        let expected = self.expected_sources()?;
        let mut is_taken = vec![false; expected.len()];
        let source = |record: &String| {
            let alike =
                (0..expected.len()).filter(|&at| self.same(&self.expected.echoes[at], record));
            if let Some(at) = alike.min_by_key(|&at| is_taken[at]) {
                is_taken[at] = true;
                return Some(expected[at]);
            }
            let only = || self.echoes().next().filter(|_| self.echoes().count() == 1);
            self.echoes().find(|&it| self.same(&self.arguments(it), record)).or_else(only)
        };
        let actual = self.actual.echoes.iter().map(source).collect::<Option<_>>()?;
        Some((expected, actual))
    }
}

fn times(count: usize) -> String {
    match count {
        1 => "once".to_owned(),
        2 => "twice".to_owned(),
        _ => format!("{count} times"),
    }
}
