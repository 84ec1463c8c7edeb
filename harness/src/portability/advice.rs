//! The words for each cause, from `advice.toml`.

use std::sync::LazyLock;

use scad_reference::{Dialect, Quirk};
use serde::Deserialize;

use super::switch::{Releases, Switch};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Advice {
    pub id: String,
    pub calls: Vec<String>,
    pub argument: Option<String>,
    pub positional: usize,
    cause: Option<String>,
    rewrite: String,
}

#[derive(Default, Deserialize)]
struct File {
    advice: Vec<Advice>,
}

/// A test holds the file to its form.
pub(super) static ADVICE: LazyLock<Vec<Advice>> = LazyLock::new(|| {
    toml::from_str::<File>(include_str!("advice.toml")).unwrap_or_default().advice
});

/// A cause and its rewrite, in the words for one pair of releases.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Words {
    pub id: &'static str,
    pub cause: String,
    pub rewrite: String,
}

impl Switch {
    pub fn id(self) -> &'static str {
        match self {
            Self::Quirk(quirk) => quirk.id(),
            Self::Version => "version",
            Self::Set => "customizer-set",
            Self::Rest => "other",
        }
    }
}

impl Words {
    /// Those that fit any place.
    pub fn general(id: &'static str, releases: Releases) -> Self {
        let unlisted = Advice::default();
        Self::of(ADVICE.iter().rfind(|advice| advice.id == id).unwrap_or(&unlisted), id, releases)
    }

    pub fn of(advice: &Advice, id: &'static str, releases: Releases) -> Self {
        let quirk = id.parse::<Quirk>().ok();
        // What is no quirk, and names a release, is about 2021.01.
        let old = releases.side_of(Dialect::V2021_01).unwrap_or_default();
        let [has, lacks] =
            quirk.map_or([old, 1 - old].map(|side| releases.0[side]), |it| releases.by(it));
        let summary =
            quirk.map(|quirk| format!("In {has}, and not in {lacks}: {}", quirk.summary()));
        let fill = |text: &str| text.replace("{has}", has.id()).replace("{lacks}", lacks.id());
        let cause = advice.cause.as_deref().map(fill).or(summary).unwrap_or_default();
        Self { id, cause, rewrite: fill(&advice.rewrite) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_difference_between_releases_has_a_rewrite() {
        toml::from_str::<File>(include_str!("advice.toml")).unwrap();
        let is_disputed = |quirk: &Quirk| {
            let having = Dialect::RELEASES.iter().filter(|release| release.quirks().has(*quirk));
            (1..Dialect::RELEASES.len()).contains(&having.count())
        };
        let disputed = Quirk::all().filter(is_disputed).filter(|it| *it != Quirk::VERSION_IS_2021);
        let lacking: Vec<_> =
            disputed.filter(|it| ADVICE.iter().all(|row| row.id != it.id())).collect();
        assert!(lacking.is_empty(), "add rows to portability/advice.toml for {lacking:?}");
        for row in ADVICE.iter().filter(|row| row.id.parse::<Quirk>().is_err()) {
            assert!(row.cause.is_some(), "{} is no quirk, so it needs a cause", row.id);
        }
    }
}
