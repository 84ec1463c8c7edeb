//! What a script means: a walk over its tree, to be read beside `docs/rules.md`.
//!
//! Begin with `statement`, `expression` and `call`. Each other file is a chapter of the rules,
//! under that chapter's name; `include`, `library` and `syntax` are over before the walk begins, in
//! `program/` and `syntax/`.
//!
//! A file's first `impl` is the rules, and its second the quirks that need more than a line, each
//! under its own name. Read every `self.quirks.has(..)` as false and you have 2025.07. Calls of
//! `reach`, `coverage`, `observe`, `budget` and `descend` only keep the books.

mod argument;
mod assert;
mod assignment;
mod builtin;
mod builtin_module;
mod call;
mod children;
mod closure;
mod comprehension;
mod declaration;
mod echo;
mod expression;
mod r#for;
mod r#let;
pub(crate) mod modifier;
mod namespace;
mod operator;
mod parameter;
mod recursion;
mod scope;
mod services;
mod special;
mod statement;
mod tail_call;
mod r#use;
mod value;

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtins::modules::BuiltinModule;
use crate::builtins::{self, BuiltinFunction};
use crate::message::{Halt, Reporter};
use crate::program::{self, KnownNames, Script};
use crate::runtime::budget::Budget;
use crate::runtime::cache::{ByPairing, BySymbol, Pairing};
use crate::runtime::closure::Captured;
use crate::runtime::env::Env;
use crate::runtime::observer::Observer;
use crate::runtime::specials::Specials;
use crate::syntax::Name;
use crate::syntax::sources::Sources;
use crate::value::Value;
use crate::{FastPath, Loader, Options, Outcome, Quirk, QuirkSet, RuleSet, Run, Sink};
use argument::matching::Matching;
pub(crate) use r#for::TOO_MANY_TURNS;
use modifier::Nodes;

/// The state of one run. After a [`Halt`] it is only dropped, so no path restores it on errors.
struct Evaluator<'a> {
    script: &'a Script,
    sources: &'a Sources,
    known: &'a KnownNames,
    loader: &'a dyn Loader,
    quirks: QuirkSet,
    reporter: Reporter<'a>,

    /// The scope around every file.
    globals: Env,
    specials: Specials,
    /// The user modules under way, the innermost last.
    modules_under_way: Vec<Name>,
    nodes: Nodes,
    builtin_state: builtins::State,

    /// For `used-file-sees-user-declarations`: the scope of the main file.
    main: Option<Env>,
    /// For `used-file-evaluated-once`, by unit: the file's scope, and whether it has been evaluated.
    kept_files: Vec<Option<(Env, bool)>>,
    /// For `tail-call-defaults-cached`: the values of the defaults that each tail call needed.
    kept_defaults: FxHashMap<Pairing, Vec<Value>>,

    rules: RuleSet,
    literals_called: FxHashSet<usize>,
    observer: Option<&'a mut dyn Observer>,
    budget: Budget,
    captured: Captured,
    reads_silently: bool,
    matchings: ByPairing<Matching>,
    builtin_functions: BySymbol<BuiltinFunction>,
    builtin_modules: BySymbol<BuiltinModule>,
}

/// Runs the script at `main`, and sends what it prints to `sink`.
pub(crate) fn evaluate(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    sink: &mut dyn Sink,
) -> Run {
    let (mut rules, mut reporter) = (RuleSet::default(), Reporter::new(sink, options));
    match program::load(main, loader, &mut reporter, &mut rules) {
        Ok(script) => run(&script, loader, reporter, rules, None),
        Err(outcome) => Run { outcome, rules },
    }
}

/// Runs a loaded script. `rules` are those that loading it has reached.
pub(crate) fn run<'a>(
    script: &'a Script,
    loader: &'a dyn Loader,
    reporter: Reporter<'a>,
    rules: RuleSet,
    observer: Option<&'a mut dyn Observer>,
) -> Run {
    run_with(script, loader, reporter, rules, observer, Nodes::default()).0
}

/// As [`run`], and adds what the script makes to `nodes`.
pub(crate) fn run_with<'a>(
    script: &'a Script,
    loader: &'a dyn Loader,
    reporter: Reporter<'a>,
    rules: RuleSet,
    observer: Option<&'a mut dyn Observer>,
    nodes: Nodes,
) -> (Run, Nodes) {
    let (options, symbol_count) = (reporter.options, script.names.count());
    let reads_have_effects = options.quirks.has(Quirk::USED_FILE_EVALUATED_ONCE)
        || observer.as_ref().is_some_and(|observer| observer.wants_reads());
    let mut evaluator = Evaluator {
        script,
        sources: &script.sources,
        known: &script.known,
        loader,
        quirks: options.quirks,
        reporter,
        globals: Env::root(),
        specials: Specials::new(symbol_count),
        modules_under_way: Vec::new(),
        nodes,
        builtin_state: builtins::State::new(options.version),
        main: None,
        kept_files: Vec::new(),
        kept_defaults: FxHashMap::default(),
        rules,
        observer,
        literals_called: FxHashSet::default(),
        budget: Budget::new(options.limits),
        captured: Captured::default(),
        reads_silently: FastPath::Shortcuts.is_on() && !reads_have_effects,
        matchings: ByPairing::new(),
        builtin_functions: BySymbol::new(symbol_count),
        builtin_modules: BySymbol::new(symbol_count),
    };
    let ended = match evaluator.run_main_file() {
        limit @ Err(Halt::Limit(_)) => limit,
        ended => evaluator.finish_tree(ended.is_err()).and(ended),
    };
    let outcome = match ended {
        Ok(()) => Outcome::Completed,
        Err(Halt::Error) => Outcome::Stopped,
        Err(Halt::Limit(limit)) => evaluator.reporter.exhausted(limit, None),
    };
    (Run { outcome, rules: evaluator.rules }, evaluator.nodes)
}
