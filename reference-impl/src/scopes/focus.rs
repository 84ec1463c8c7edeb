//! Keeping to one file, or to some of its lines.

use std::fmt;
use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;

use super::{Place, ScopeTable, Target};

/// `N`, `N-M`, `FILE:N`, `FILE:N-M`, or a whole file. The default is the whole main file.
#[derive(Clone, Debug, Default)]
pub struct Focus {
    /// A path as messages give it, or the end of one. `None` for the main file.
    pub file: Option<String>,
    /// `None` for all.
    pub lines: Option<RangeInclusive<usize>>,
}

impl FromStr for Focus {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (file, lines) =
            text.rsplit_once(':').map_or((None, text), |(file, lines)| (Some(file), lines));
        let (first, last) = lines.split_once('-').unwrap_or((lines, lines));
        match (first.parse(), last.parse()) {
            (Ok(first @ 1..), Ok(last)) if first <= last => {
                Ok(Self { file: file.map(str::to_owned), lines: Some(first..=last) })
            }
            _ => Err("expected a line from 1 on, such as 12, 12-20 or parts.scad:12"),
        }
    }
}

/// Why a [`Focus`] fits no place of a program.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct OutOfFocus(pub(crate) String);

impl Focus {
    /// The index among `files`, the main file first, of the one that is meant.
    pub fn file_among(&self, files: &[impl AsRef<str>]) -> Result<usize, OutOfFocus> {
        let Some(wanted) = &self.file else { return Ok(0) };
        let names = || files.iter().map(AsRef::as_ref);
        if let Some(exact) = names().position(|name| Path::new(name) == Path::new(wanted)) {
            return Ok(exact);
        }
        // Either path may have more folders in front: the user's starts from where they are.
        let shared_end = |name: &str| {
            let ends = [name, wanted].map(|path| Path::new(path).components().rev());
            let [ours, theirs] = ends;
            ours.zip(theirs).take_while(|(one, other)| one == other).count()
        };
        let best = names().map(shared_end).max().filter(|&best| best > 0);
        let fitting: Vec<_> =
            names().enumerate().filter(|(_, name)| Some(shared_end(name)) == best).collect();
        match fitting[..] {
            [(only, _)] => Ok(only),
            [] => {
                let closest = names().min_by_key(|name| {
                    strsim::levenshtein(name.rsplit(['/', '\\']).next().unwrap_or(name), wanted)
                });
                let closest = closest.unwrap_or_default();
                Err(OutOfFocus(format!(
                    "the script reads no file {wanted}; the closest is {closest}"
                )))
            }
            _ => {
                let names: Vec<_> = fitting.iter().map(|(_, name)| *name).collect();
                Err(OutOfFocus(format!("{wanted} could be {}", names.join(" or "))))
            }
        }
    }

    /// Whether `line` is among its lines.
    pub fn has_line(&self, line: usize) -> bool {
        self.lines.as_ref().is_none_or(|lines| lines.contains(&line))
    }
}

/// `in`, `on line 3 of` or `on lines 3 to 5 of`, to stand before the file's name.
impl fmt::Display for Focus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lines.clone().map(RangeInclusive::into_inner) {
            None => f.write_str("in"),
            Some((first, last)) if first == last => write!(f, "on line {first} of"),
            Some((first, last)) => write!(f, "on lines {first} to {last} of"),
        }
    }
}

impl ScopeTable {
    /// The uses and bindings whose place is `wanted`, the bindings that those uses can reach, and
    /// the scopes around them all.
    #[doc(hidden)]
    #[must_use]
    pub fn narrowed(mut self, wanted: impl Fn(Place) -> bool) -> Self {
        self.uses.retain(|each| wanted(each.place));
        let mut is_kept: Vec<_> = self.bindings.iter().map(|each| wanted(each.place)).collect();
        for target in self.uses.iter().flat_map(|each| &each.targets) {
            if let Target::Binding(binding) = *target {
                is_kept[binding] = true;
            }
        }
        let binding_at = retain(&mut self.bindings, &is_kept);

        let mut is_kept = vec![false; self.scopes.len()];
        let bindings = self.bindings.iter().map(|each| each.scope);
        // The main file's scope stays the first.
        for scope in self.uses.iter().map(|each| each.scope).chain(bindings).chain([0]) {
            is_kept[scope] = true;
        }
        for (index, scope) in self.scopes.iter().enumerate().rev() {
            if let Some(parent) = scope.parent {
                is_kept[parent] |= is_kept[index];
            }
        }
        let scope_at = retain(&mut self.scopes, &is_kept);

        self.scopes.iter_mut().for_each(|each| each.parent = each.parent.map(|old| scope_at[old]));
        self.bindings.iter_mut().for_each(|each| each.scope = scope_at[each.scope]);
        for each in &mut self.uses {
            each.scope = scope_at[each.scope];
            for target in &mut each.targets {
                if let Target::Binding(binding) = target {
                    *binding = binding_at[*binding];
                }
            }
        }
        self
    }
}

/// Drops the items that are not kept, and gives the new index of each that is.
fn retain<T>(items: &mut Vec<T>, is_kept: &[bool]) -> Vec<usize> {
    let mut flags = is_kept.iter();
    items.retain(|_| flags.next() == Some(&true));
    let indices = is_kept
        .iter()
        .scan(0, |count, &is_kept| Some(std::mem::replace(count, *count + usize::from(is_kept))));
    indices.collect()
}
