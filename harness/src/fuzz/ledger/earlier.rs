//! The findings that other runs and shards have left in the folder.

use std::path::Path;

use serde_json::Value;

use super::Ledger;
use crate::Program;
use crate::fuzz::saved::{self, Saved};
use crate::fuzz::{Finding, FuzzError, Occurs};

/// Findings that differ in one of these are of another target, or of another question to it.
const IDENTITY: [&str; 4] = ["target", "dialect", "against", "kind"];

impl Ledger<'_> {
    /// Runs those that are new to this campaign. Any that still fails is a known fault from then on.
    pub fn restore_earlier(&mut self) -> Result<(), FuzzError> {
        let folders = self.store.folder.as_deref().and_then(|it| saved::folders(it).ok());
        for folder in folders.unwrap_or_default() {
            if self.clock.is_late() || !self.seen.insert(folder.clone()) {
                continue;
            }
            // One that cannot be read is no more in the way than any other file.
            let Ok(saved) = Saved::read(&folder) else { continue };
            let is_same = |key: &&str| saved.keys.get(*key) == self.store.context.get(*key);
            let is_reduced = saved.keys.get("reduced") == Some(&Value::Bool(true));
            match saved.occurs() {
                _ if !IDENTITY.iter().all(is_same) => {}
                Occurs::Always if is_reduced => self.restore(saved)?,
                occurs @ (Occurs::Once | Occurs::OnLargeInput) => {
                    let verdict = saved.text("verdict").unwrap_or_default().to_owned();
                    self.irreducible.push((occurs, verdict, folder));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn restore(&mut self, saved: Saved) -> Result<(), FuzzError> {
        self.announce(Some("running earlier findings"));
        let id = self.faults.restore(self.judge, saved.program.clone(), &self.clock.effort())?;
        let id = id.filter(|id| !self.reported.contains_key(id));
        let Some((id, fault)) = id.and_then(|id| Some((id, self.faults.get(id)?))) else {
            return Ok(());
        };
        let index = saved.keys.get("index").and_then(Value::as_u64).unwrap_or_default();
        let path = Some(saved.folder.join(Program::MAIN));
        self.reported.insert(id, self.summary.findings.len());
        let mut finding = Finding { is_earlier: true, path, ..self.finding_of(fault, index) };
        finding.expected_under = self.fewest_quirks(&finding);
        self.add(finding)
    }

    pub(super) fn earlier_like(&self, finding: &Finding) -> Option<&Path> {
        let mut all = self.irreducible.iter();
        let like = all.find(|it| it.0 == finding.occurs && it.1 == finding.verdict.id());
        like.map(|(.., folder)| folder.as_path())
    }
}
