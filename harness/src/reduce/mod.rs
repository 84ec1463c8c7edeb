//! Makes a program as small as it can be while something about it stays true.
//!
//! Edits are made on the syntax trees of all its files. A program that no tree can stand for,
//! because it does not parse or the spelling is what matters, is cut by lines and tokens instead.

pub(crate) mod builtins;
mod calls;
mod edits;
mod reads;
mod rename;
#[cfg(test)]
mod tests;
mod text;
pub(crate) mod tokens;
pub(crate) mod trees;
mod values;

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use scad_corpus::Program;
use scad_reference::QuirkSet;

use edits::Pass;
use tokens::Kind;
use trees::Trees;

/// What a test says of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Keeps,
    Loses,
    /// Stop here, with the smallest program so far.
    GiveUp,
}

impl From<bool> for Answer {
    fn from(keeps: bool) -> Self {
        if keeps { Self::Keeps } else { Self::Loses }
    }
}

/// The smallest form of `program` that `test` keeps. No candidate is tested twice.
///
/// `quirks` are tried first for reading it. Edits do not preserve termination: `test` must cope.
pub(crate) fn reduce(
    program: &Program,
    quirks: QuirkSet,
    test: &mut dyn FnMut(&Program) -> Answer,
) -> Program {
    let (hasher, lost) = (RandomState::new(), HashSet::new());
    let mut search = Search { best: program.clone(), test, hasher, lost, has_given_up: false };
    if !search.shrink_trees(quirks) {
        while text::shrink(&mut search) && !search.shrink_trees(quirks) {}
    }
    rename::canonically(&mut search);
    search.best
}

struct Search<'a> {
    best: Program,
    test: &'a mut dyn FnMut(&Program) -> Answer,
    hasher: RandomState,
    lost: HashSet<u64>,
    has_given_up: bool,
}

impl Search<'_> {
    /// Makes `candidate` the best if the test keeps it.
    fn adopt(&mut self, candidate: Program) -> bool {
        if candidate == self.best {
            return true;
        }
        let hash = self.hasher.hash_one(&candidate);
        if self.has_given_up || self.lost.contains(&hash) {
            return false;
        }
        match (self.test)(&candidate) {
            Answer::Keeps => {
                self.best = candidate;
                return true;
            }
            Answer::Loses => _ = self.lost.insert(hash),
            Answer::GiveUp => self.has_given_up = true,
        }
        false
    }

    /// Taking only what is smaller is what makes the search end.
    fn adopt_if_smaller(&mut self, candidate: Program) -> bool {
        let candidate = without_unnamed_files(candidate);
        size(&candidate) < size(&self.best) && self.adopt(candidate)
    }

    /// False if no trees stand for the program.
    fn shrink_trees(&mut self, quirks: QuirkSet) -> bool {
        let Some(mut trees) = Trees::parse(&self.best, quirks) else { return false };
        if !self.adopt(trees.print()) {
            return false;
        }
        self.cut_trees(&mut trees);
        // A value can be longer than its name, so this is not repeated without end.
        for _ in 0..2 {
            if !edits::put_in_values(&mut trees, self, quirks) {
                break;
            }
            self.cut_trees(&mut trees);
        }
        if edits::echo_alone(&mut trees, self) || reads::echo_at_source(&mut trees, self) {
            self.cut_trees(&mut trees);
        }
        true
    }

    fn cut_trees(&mut self, trees: &mut Trees) {
        loop {
            let before = size(&self.best);
            for pass in Pass::ALL {
                edits::run(pass, trees, self);
            }
            if self.has_given_up || size(&self.best) == before && !calls::simplify(trees, self) {
                return;
            }
        }
    }
}

/// Fewer of an earlier field is smaller.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    /// `echo()` is short, but no one could tell which of them has printed. Nor does anyone write
    /// `for ([1, 2])`.
    oddities: usize,
    files_and_defines: usize,
    /// `=` counts as three, so that `echo(x);` is preferred to `a = x;`.
    tokens: usize,
    names: usize,
    library_folders: usize,
    bytes: usize,
}

fn size(program: &Program) -> Size {
    let mut size = Size {
        files_and_defines: program.files.len() + program.defines.len(),
        library_folders: program.library_path.len(),
        ..Size::default()
    };
    let defines = program.defines.iter().map(String::as_bytes);
    for source in program.files.values().map(Vec::as_slice).chain(defines) {
        let mut last = [&b""[..]; 3];
        for token in tokens::scan(source).filter(|token| token.kind != Kind::Gap) {
            size.oddities += usize::from(match (last, token.bytes) {
                ([_, b"echo", b"("], b")") => true,
                ([b"for", b"(", first], next) => !matches!(first, b")" | b";") && next != b"=",
                _ => false,
            });
            last = [last[1], last[2], token.bytes];
            size.tokens += if token.bytes == b"=" { 3 } else { 1 };
            size.names += usize::from(token.kind == Kind::Word);
        }
        size.bytes += source.len();
    }
    size
}

/// Drops the files that no file reached from the main one mentions.
fn without_unnamed_files(mut program: Program) -> Program {
    let mut unreached = std::mem::take(&mut program.files);
    let mut reached: Vec<_> = unreached.remove_entry(Program::MAIN).into_iter().collect();
    while let Some((path, source)) = reached.pop() {
        if !unreached.is_empty() {
            let text = String::from_utf8_lossy(&source);
            let named = unreached.keys().filter(|path| text.contains(file_name(path)));
            let named: Vec<_> = named.cloned().collect();
            reached.extend(named.iter().filter_map(|path| unreached.remove_entry(path)));
        }
        program.files.insert(path, source);
    }
    program
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The stretches of `0..length` to try cutting out: halves, then quarters, down to single items.
/// `cut` says whether the stretch is gone. Later items go first, as they depend on earlier ones.
fn cut_stretches(mut length: usize, mut cut: impl FnMut(std::ops::Range<usize>) -> bool) {
    let mut width = length;
    while width > 1 || width == length && width > 0 {
        width = if width <= 4 { 1 } else { width.div_ceil(2) };
        let mut end = length;
        while end > 0 {
            let start = end.saturating_sub(width);
            if cut(start..end) {
                length -= end - start;
            }
            end = start;
        }
        if width == 1 {
            return;
        }
    }
}
