//! Titles for a built-in that is missing, or that is called in place of the script's own.

use super::words::Phrase;
use super::{Gist, Scene, Title};
use crate::faults::construct::Construct;
use crate::faults::outline::Node;
use crate::faults::spectrum::{Spectrum, Standing};
use crate::faults::traits::Trait;
use crate::{Outcome, Program, Transcript, Warning};

impl Scene<'_> {
    /// A built-in is missing if it acts as an unknown name here, and not only here.
    pub(super) fn missing_builtin(&self, spectrum: &Spectrum) -> Option<Title> {
        self.outline.nodes.iter().enumerate().find_map(|(at, node)| {
            let kind = match node.construct {
                Construct::BuiltinFunction => "function",
                Construct::BuiltinModule => "module",
                Construct::Variable if !node.word.is_empty() => "variable",
                _ => return None,
            };
            let renamed = self.outline.text(at).replacen(node.word, &format!("{}_", node.word), 1);
            let is_missing =
                self.is_actual(&self.with(&[(at, renamed)])) && self.never_works(node, spectrum);
            let text = format!("Lacks the built-in {kind} `{}`", node.word);
            is_missing.then(|| Title::new(text, Some(Gist::Lacks(node.word, Trait::of_word(node)))))
        })
    }

    fn never_works(&self, builtin: &Node, spectrum: &Spectrum) -> bool {
        let says_so = |it: &Warning| it.kind.starts_with("unknown-") && it.name == builtin.word;
        if builtin.construct != Construct::Variable && self.actual.warnings.iter().any(says_so) {
            return true;
        }
        if let Some(works) = self.works_plainly(builtin) {
            return !works;
        }
        // Where the right answer is `undef`, a case passes without the built-in.
        let tally = spectrum.tally([Trait::of_word(builtin)]);
        self.expected.warnings.is_empty()
            && tally.failed_cases() > 2 * tally.of(Standing::PassedCase)
    }

    /// Asks the target, unless plain calls of it do nothing in OpenSCAD either.
    fn works_plainly(&self, builtin: &Node) -> Option<bool> {
        const ARGUMENTS: [&str; 9] = [
            "",
            "1",
            "1, 2",
            "0, 1, 1, 2",
            "\"a\"",
            "[1, 2]",
            "1, [1, 2]",
            "1, [[1, 2]]",
            "[1, 2], [3, 4]",
        ];
        let name = builtin.word;
        let calls = match builtin.construct {
            Construct::BuiltinModule => vec![format!("{name}() echo(1);\n")],
            Construct::BuiltinFunction => {
                let in_module = format!("module m() echo({name}(0));\nm();\n");
                let plain = ARGUMENTS.map(|it| format!("echo({name}({it}));\n"));
                plain.into_iter().chain([in_module]).collect()
            }
            _ => return None,
        };
        let works = |seen: &Transcript| seen.echoes.iter().any(|echo| !self.same("undef", echo));
        let probes = calls.into_iter().map(Program::new).map(|it| (self.judge.expect(&it), it));
        // Any one of them may be a corner that an existing built-in gets wrong.
        let mut verdict = None;
        for (expected, probe) in probes.filter(|(it, _)| works(&it.observation.transcript)) {
            let seen = self.lab.try_out(probe, expected).ok()?.actual.transcript;
            if works(&seen) {
                return Some(true);
            }
            verdict = verdict.or((seen.outcome == Outcome::Completed).then_some(false));
        }
        verdict
    }

    /// The script's own function or module has the name of a built-in, and was not called.
    pub(super) fn builtin_preferred(&self) -> Option<Title> {
        let calls = self.outline.all(|it| {
            matches!(it.construct, Construct::BuiltinFunction | Construct::BuiltinModule)
                || it.word == "intersection_for"
        });
        calls.into_iter().find_map(|call| {
            let node = &self.outline.nodes[call];
            let is_own = |it: &Node| matches!(it.construct, Construct::Declaration | Construct::Assignment) && it.name.as_deref() == Some(node.word);
            let own = self.outline.all(is_own).last().filter(|_| self.is_as_without_all(&is_own))?;
            let (Phrase { particular, general }, standard) = (self.binding(own), self.standard());
            let [line, own_line] = [call, own].map(|it| self.outline.line(it));
            Some(Title::with_gist(
                format!("`{}` on {line} called the built-in; {standard} calls {particular} ({own_line})", node.word),
                format!("built-in for {}", general.split(" in ").next().unwrap_or_default()),
            ))
        })
    }

    fn is_as_without_all(&self, is_meant: &dyn Fn(&Node) -> bool) -> bool {
        let edits: Vec<_> = self.outline.all(is_meant).map(|it| (it, "{}".to_owned())).collect();
        self.is_actual(&self.with(&edits))
    }
}
