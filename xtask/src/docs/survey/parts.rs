//! Each preset's part of the page is kept as it is made, since all of them take half an hour.

use std::io::Write;

use anyhow::Context;
use scad_conformance::cli;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Part {
    /// Its rows of the table.
    pub scores: Vec<Vec<String>>,
    pub section: String,
}

pub(super) struct Parts<'a> {
    /// The presets whose kept parts do not count. `None` is all of them.
    pub redone: Option<&'a [String]>,
}

impl Parts<'_> {
    pub fn get(
        &self,
        preset: &str,
        make: impl FnOnce() -> anyhow::Result<Part>,
    ) -> anyhow::Result<Part> {
        let folder = crate::root().join("target/survey");
        let path = folder.join(format!("{preset}.json"));
        let place = || path.display().to_string();
        if self.redone.is_some_and(|redone| redone.iter().all(|it| it != preset)) && path.exists() {
            return serde_json::from_slice(&std::fs::read(&path).with_context(place)?)
                .with_context(place);
        }
        writeln!(cli::stdout(), "running {preset}")?;
        let part = make()?;
        std::fs::create_dir_all(&folder).with_context(place)?;
        std::fs::write(&path, serde_json::to_vec(&part)?).with_context(place)?;
        Ok(part)
    }
}
