//! Canonical names, numbers and file names, so that one fault reads the same each time.

use std::collections::{BTreeSet, HashMap};

use scad_corpus::Program;

use super::builtins::any_builtin;
use super::tokens::{self, Kind, Token};
use super::{Search, file_name};

const VARIABLES: &str = "abcdeijklouw";
const FUNCTIONS: &str = "fgh";
const MODULES: &str = "mnpq";
/// Numbers below this are more likely to be an index or a count than a label.
const LEAST_LABEL: u32 = 10;

type Renames = HashMap<Vec<u8>, Vec<u8>>;

/// Also drops each `$`, and each name of a built-in that is bound or has one, where it is not needed.
pub(super) fn canonically(search: &mut Search) {
    for (number, name) in (2000..).zip(bound_builtins(&search.best).into_iter().take(4)) {
        let dollar = if name.starts_with('$') { "$" } else { "" };
        let plain = Renames::from([(name.into(), format!("{dollar}a{number}").into_bytes())]);
        search.adopt(replaced(&search.best, &plain));
    }
    let all = all_tokens(&search.best);
    let specials = all.iter().filter(|token| token.is_placeholder() && token.bytes[0] == b'$');
    let specials: BTreeSet<_> = specials.map(|token| token.bytes.to_vec()).collect();
    for (number, special) in (1000..).zip(specials.into_iter().take(4)) {
        let plain = Renames::from([(special, format!("a{number}").into_bytes())]);
        search.adopt(replaced(&search.best, &plain));
    }
    // A name can matter: 2021.01 evaluates arguments in the order of their names' hashes.
    for (skipped, renames_letters) in [(0, true), (0, false), (1, false), (2, false), (3, false)] {
        if search.adopt(replaced(&search.best, &names(&search.best, skipped, renames_letters))) {
            break;
        }
    }
    search.adopt(replaced(&search.best, &numbers(&search.best)));
    search.adopt(with_plain_file_names(&search.best));
}

fn bound_builtins(program: &Program) -> BTreeSet<&'static str> {
    let all = all_tokens(program);
    let bound = all.windows(2).filter_map(|pair| match (pair[0].bytes, pair[1].bytes) {
        (b"module" | b"function", _) => Some(pair[1]),
        (_, b"=") | ([b'$', ..], _) => Some(pair[0]),
        _ => None,
    });
    let names = bound.filter(|token| token.kind == Kind::Word);
    names.filter_map(|token| any_builtin(str::from_utf8(token.bytes).ok()?)).collect()
}

/// The tokens of the main file, then of the others, then of the defines.
fn all_tokens(program: &Program) -> Vec<Token<'_>> {
    let mut files: Vec<_> = program.files.iter().collect();
    files.sort_by_key(|(path, _)| *path != Program::MAIN);
    let defines = program.defines.iter().map(String::as_bytes);
    let sources = files.into_iter().map(|(_, source)| source.as_slice()).chain(defines);
    sources.flat_map(tokens::scan).filter(|token| token.kind != Kind::Gap).collect()
}

fn names(program: &Program, skipped: usize, renames_letters: bool) -> Renames {
    let all = all_tokens(program);
    let is_renamed = |at: usize| {
        let is_member = at > 0 && all[at - 1].bytes == b".";
        let is_numbered = all[at].bytes.last().is_some_and(u8::is_ascii_digit);
        all[at].is_placeholder() && !is_member && (renames_letters || is_numbered)
    };
    let kept = (0..all.len()).filter(|&at| !is_renamed(at));
    let mut taken: Vec<_> = kept.map(|at| all[at].bytes.to_vec()).collect();
    let mut renames = Renames::new();
    for name in (0..all.len()).filter(|&at| is_renamed(at)).map(|at| all[at].bytes) {
        let stands = |before: &[u8], after: &[u8]| {
            all.windows(2).any(|pair| pair[0].bytes == before && pair[1].bytes == after)
        };
        if renames.contains_key(name) {
            continue;
        }
        let letters = match () {
            () if stands(b"module", name) => MODULES,
            () if stands(name, b"(") => FUNCTIONS,
            () => VARIABLES,
        };
        let dollar = if name.starts_with(b"$") { "$" } else { "" };
        let fresh = letters.chars().skip(skipped).chain(VARIABLES.chars());
        let mut fresh = fresh.map(|letter| format!("{dollar}{letter}").into_bytes());
        let Some(fresh) = fresh.find(|fresh| !taken.contains(fresh)) else { return Renames::new() };
        taken.push(fresh.clone());
        renames.insert(name.to_vec(), fresh);
    }
    renames
}

fn numbers(program: &Program) -> Renames {
    let all = all_tokens(program);
    let whole = all.iter().filter_map(|token| {
        let number: u32 = str::from_utf8(token.bytes).ok()?.parse().ok()?;
        Some((number, token.bytes))
    });
    let (labels, kept): (Vec<_>, Vec<_>) = whole.partition(|&(number, _)| number >= LEAST_LABEL);
    let mut fresh = (1..).filter(|fresh| kept.iter().all(|(number, _)| number != fresh));
    let mut renames = Renames::new();
    for (_, bytes) in labels {
        let next = || fresh.next().unwrap_or_default().to_string().into_bytes();
        renames.entry(bytes.to_vec()).or_insert_with(next);
    }
    renames
}

fn with_plain_file_names(program: &Program) -> Program {
    let mut renames = Renames::new();
    for token in all_tokens(program) {
        let is_generated = token.bytes.starts_with(b"<lib") && !token.bytes.contains(&b'/');
        if token.kind == Kind::Path && is_generated {
            let number =
                if renames.is_empty() { String::new() } else { (renames.len() + 1).to_string() };
            renames.entry(token.bytes.to_vec()).or_insert(format!("<lib{number}.scad>").into());
        }
    }
    let mut renamed = replaced(program, &renames);
    for (path, source) in std::mem::take(&mut renamed.files) {
        let name = file_name(&path);
        let new = renames.get(format!("<{name}>").as_bytes()).map(|it| String::from_utf8_lossy(it));
        let new = new.as_deref().map_or(name, |new| new.trim_matches(['<', '>']));
        renamed.files.insert(format!("{}{new}", &path[..path.len() - name.len()]), source);
    }
    renamed
}

fn replaced(program: &Program, renames: &Renames) -> Program {
    let replace = |source: &[u8]| -> Vec<u8> {
        let renamed =
            tokens::scan(source).map(|it| renames.get(it.bytes).map_or(it.bytes, |new| new));
        renamed.flatten().copied().collect()
    };
    let mut program = program.clone();
    for source in program.files.values_mut() {
        *source = replace(source);
    }
    for define in &mut program.defines {
        *define = String::from_utf8_lossy(&replace(define.as_bytes())).into_owned();
    }
    program
}
