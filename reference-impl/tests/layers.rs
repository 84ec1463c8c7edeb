//! The folders of `src/` are layers: each uses only those before it, so there is no circle.
#![cfg(test)]

use std::collections::HashMap;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 14] = [
    "base",
    "language",
    "message",
    "syntax",
    "value",
    "builtins",
    "program",
    "runtime",
    "eval",
    "scopes",
    "openscad2",
    "tree",
    "invocation",
    "inspect",
];

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

/// Without comments, and without the tests at the end, which may use the whole crate.
fn code(source: &str) -> String {
    let before_tests = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    before_tests.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// The first name of each path that follows `prefix`: `a` and `c` of `prefix{a::b, c}`.
fn names_after<'c>(code: &'c str, prefix: &str) -> Vec<&'c str> {
    let first_name = |text: &'c str| {
        text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
    };
    let mut names = Vec::new();
    for rest in code.split(prefix).skip(1) {
        names.push(first_name(rest));
        let mut depth = 0;
        for (at, character) in rest.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match (depth, character) {
                (..=0, _) => break,
                (1, '{' | ',') => names.push(first_name(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// The names at the root of the crate that `source` uses and `layer` may not. `depth` is the
/// number of `super`s that lead from it to the root.
fn uses_from_above(source: &str, layer: usize, depth: usize) -> Vec<String> {
    let root = code(&std::fs::read_to_string(source_folder().join("lib.rs")).unwrap());
    let mut layer_of = HashMap::new();
    for (index, name) in LAYERS.into_iter().enumerate() {
        layer_of.insert(name, index);
        layer_of
            .extend(names_after(&root, &format!("use {name}::")).into_iter().map(|it| (it, index)));
    }
    let code = code(source);
    let used =
        [names_after(&code, "crate::"), names_after(&code, &"super::".repeat(depth))].concat();
    let above = used.into_iter().filter(|name| layer_of.get(name).is_none_or(|&its| its > layer));
    above.map(String::from).collect()
}

#[test]
fn each_layer_uses_only_those_before_it() {
    let mut faults = Vec::new();
    for path in files_in(&source_folder()) {
        let relative = path.strip_prefix(source_folder()).unwrap();
        let is_outside = relative.starts_with("bin") || relative == Path::new("lib.rs");
        if is_outside || path.ends_with("tests.rs") || path.extension().is_none_or(|it| it != "rs")
        {
            continue;
        }
        let layer = LAYERS.iter().position(|layer| relative.starts_with(layer));
        let layer = layer.unwrap_or_else(|| panic!("{} is in no layer", relative.display()));
        let depth = relative.components().count() - usize::from(path.ends_with("mod.rs"));
        let above = uses_from_above(&std::fs::read_to_string(&path).unwrap(), layer, depth);
        faults.extend(above.iter().map(|name| format!("{} uses {name}", relative.display())));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_way_to_name_a_later_layer_is_noticed() {
    let source = "use crate::eval::run;\nuse crate::{Rule, program::{Block, Script}, Loader};\n\
        fn f() { crate::evaluate(); super::super::runtime::g(); super::sibling(); crate::base::h() }";
    let syntax = LAYERS.iter().position(|&layer| layer == "syntax").unwrap();
    assert_eq!(
        uses_from_above(source, syntax, 2),
        ["eval", "program", "Loader", "evaluate", "runtime"]
    );
}
