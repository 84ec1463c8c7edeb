//! Titles for an `echo` that ran too seldom, too often or out of turn.

use super::words::{Phrase, code};
use super::{Scene, Title};
use crate::faults::construct::{Construct, Role};

/// Begins a record that names the `echo` that printed it.
const MARK: &str = "\"echo number\", ";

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
                format!("{} before {}", first.general, second.general),
            ));
        };
        // As many records with other contents is a matter of values.
        if expected.len() == actual.len() {
            return None;
        }
        let (Phrase { particular, general }, line) = (self.occasion(echo), self.outline.line(echo));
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
            true => Title::with_gist(text, format!("{:?} {general}", does.cmp(&should))),
            false => Title::plain(text),
        })
    }

    /// A call ran the `echo` of another module.
    pub(super) fn other_module(&self) -> Option<Title> {
        let (expected, actual) = self.sources()?;
        let (&expected, &actual) =
            expected.iter().zip(&actual).find(|(one, other)| one != other)?;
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

    /// For each expected and each actual record, the `echo` that printed it.
    fn sources(&self) -> Option<(Vec<usize>, Vec<usize>)> {
        let echoes: Vec<_> = self.outline.all(|node| node.construct == Construct::Echo).collect();
        let arguments = |echo| {
            let all = self.outline.children(echo, Role::Header).map(|it| self.outline.text(it));
            all.collect::<Vec<_>>().join(", ")
        };
        // One at a time, since one `echo` can be inside another.
        let mut expected = vec![None; self.expected.echoes.len()];
        for &echo in &echoes {
            let marked = self.outline.text(echo).replacen('(', &format!("({MARK}"), 1);
            let records = self.with(&[(echo, marked.replace(", )", ")"))]).echoes;
            for (source, record) in expected.iter_mut().zip(records) {
                if record.starts_with(MARK.trim_end_matches([',', ' '])) {
                    *source = Some(echo);
                }
            }
        }
        let expected: Vec<_> = expected.into_iter().collect::<Option<_>>()?;
        let source = |record: &String| {
            let known = self.expected.echoes.iter().position(|it| self.same(it, record));
            let by_text = || echoes.iter().copied().find(|&it| self.same(&arguments(it), record));
            let only = || Some(echoes[0]).filter(|_| echoes.len() == 1);
            known
                .map(|at| expected[at])
                .or_else(by_text)
                .or_else(|| echoes.first().and_then(|_| only()))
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
