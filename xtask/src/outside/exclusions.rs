//! The scripts that cannot be compared, each with its reason: `xtask/outside.toml`.

use anyhow::{Context, ensure};
use scad_reference::Dialect;
use serde::Deserialize;

use super::judge::Part;

const FORMAT: u32 = 1;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exclusions {
    format: u32,
    #[serde(default)]
    exclusion: Vec<Exclusion>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Exclusion {
    reason: String,
    /// The one release that it holds for, if not both.
    dialect: Option<String>,
    /// The one part that is not compared, if the rest is.
    only: Option<Part>,
    files: Vec<String>,
}

impl Exclusions {
    /// Reads the list, and checks it against the ids of all scripts.
    pub fn parse(text: &str, ids: &[&str]) -> anyhow::Result<Self> {
        let list: Self = toml::from_str(text)?;
        ensure!(list.format == FORMAT, "format {} is not the known one, {FORMAT}", list.format);
        for Exclusion { reason, dialect, files, .. } in &list.exclusion {
            ensure!(!reason.trim().is_empty(), "the exclusion of {files:?} gives no reason");
            dialect.as_deref().map(str::parse::<Dialect>).transpose().context("bad `dialect`")?;
            for file in files {
                ensure!(ids.contains(&&**file), "{file} is excluded, but there is no such script");
            }
        }
        Ok(list)
    }

    /// Why the script `id`, or only a part of it, is not compared with the release of `dialect`.
    pub fn reason(&self, id: &str, dialect: Dialect) -> Option<(Option<Part>, &str)> {
        let applies = |exclusion: &&Exclusion| {
            exclusion.dialect.as_ref().is_none_or(|only| only == dialect.id())
                && exclusion.files.iter().any(|file| file == id)
        };
        self.exclusion.iter().find(applies).map(|exclusion| (exclusion.only, &*exclusion.reason))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIST: &str = "format = 1\n[[exclusion]]\nreason = 'deep'\ndialect = '2025.07'\n\
        files = ['a.scad']";

    #[test]
    fn an_exclusion_holds_for_its_files_and_its_release_only() {
        let list = Exclusions::parse(LIST, &["a.scad", "b.scad"]).unwrap();
        assert_eq!(list.reason("a.scad", Dialect::V2025_07), Some((None, "deep")));
        assert_eq!(list.reason("a.scad", Dialect::V2021_01), None);
        assert_eq!(list.reason("b.scad", Dialect::V2025_07), None);
    }

    #[test]
    fn a_faulty_list_is_refused() {
        for (from, to, expected) in [
            ("a.scad", "gone.scad", "no such script"),
            ("deep", " ", "no reason"),
            ("2025.07", "2025", "unknown dialect"),
            ("format = 1", "format = 2", "format 2"),
        ] {
            let error = Exclusions::parse(&LIST.replace(from, to), &["a.scad"]).unwrap_err();
            assert!(format!("{error:#}").contains(expected), "{error:#}");
        }
    }
}
