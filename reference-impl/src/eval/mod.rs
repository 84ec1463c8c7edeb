//! The evaluator: a walk over the tree, with one module for each chapter of the rules.

mod arguments;
mod assertion;
mod block;
mod builtin;
mod builtin_module;
mod children;
mod closure;
mod comprehension;
mod descend;
mod expr;
mod function;
mod hash_order;
pub(crate) mod iteration;
mod library;
mod matching;
pub(crate) mod modifier;
mod module;
mod namespace;
mod observer;
mod operation;
mod sequential;
mod variable;

use std::path::Path;

use crate::message::{Flow, Halt, Reporter, Warning};
use crate::program::{self, KnownNames, Script};
use crate::runtime::budget::Budget;
use crate::runtime::closure::Captured;
use crate::runtime::env::Env;
use crate::runtime::observer::Observer;
use crate::runtime::specials::Specials;
use crate::syntax::sources::Sources;
use crate::syntax::{Name, Span};
use crate::{Loader, Options, Outcome, QuirkSet, Rule, RuleSet, Run, Sink, builtins};
use matching::Matchings;
use modifier::Nodes;
use namespace::Builtins;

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
    let options = reporter.options;
    let mut evaluator = Evaluator {
        sources: &script.sources,
        script,
        known: &script.known,
        observer,
        loader,
        quirks: options.quirks,
        reporter,
        rules,
        budget: Budget::new(options.limits),
        globals: Env::root(),
        main: None,
        kept_files: Vec::new(),
        specials: Specials::new(script.names.count()),
        modules_under_way: Vec::new(),
        captured: Captured::default(),
        nodes,
        matchings: Matchings::default(),
        builtins: Builtins::new(script.names.count()),
        builtin_state: builtins::State::new(options.version),
    };
    let ended = match evaluator.run_main_file() {
        limit @ Err(Halt::Limit(_)) => limit,
        ended => evaluator.warn_of_second_root(ended.is_err()).and(ended),
    };
    let outcome = match ended {
        Ok(()) => Outcome::Completed,
        Err(Halt::Error) => Outcome::Stopped,
        Err(Halt::Limit(limit)) => evaluator.reporter.exhausted(limit, None),
    };
    (Run { outcome, rules: evaluator.rules }, evaluator.nodes)
}

/// The state of one run. After a [`Halt`] it is only dropped, so no path restores it on errors.
struct Evaluator<'a> {
    sources: &'a Sources,
    script: &'a Script,
    known: &'a KnownNames,
    observer: Option<&'a mut dyn Observer>,
    loader: &'a dyn Loader,
    quirks: QuirkSet,
    reporter: Reporter<'a>,
    rules: RuleSet,
    budget: Budget,
    /// The scope around every file.
    globals: Env,
    /// The scope of the main file.
    main: Option<Env>,
    /// Under `used-file-evaluated-once`, by unit: the file's scope, and whether it has been evaluated.
    kept_files: Vec<Option<(Env, bool)>>,
    specials: Specials,
    /// The user modules under way, the innermost last.
    modules_under_way: Vec<Name>,
    captured: Captured,
    nodes: Nodes,
    matchings: Matchings,
    builtins: Builtins,
    builtin_state: builtins::State,
}

impl Evaluator<'_> {
    /// Notes that `rule` is being applied, for the fuzzer's coverage report.
    #[inline]
    fn reach(&mut self, rule: Rule) {
        self.rules.insert(rule);
    }

    #[cold]
    fn warn(&mut self, warning: Warning<'_>, span: Span) -> Flow<()> {
        self.reporter.warn(warning, self.sources.location(span))
    }

    #[cold]
    fn error(&mut self, message: String, span: Span) -> Halt {
        self.reporter.error(message, self.sources.location(span))
    }

    /// Passes `halt` on through the call of `callee` at `span`.
    #[cold]
    fn trace(&mut self, halt: Halt, callee: impl FnOnce() -> String, span: Span) -> Halt {
        if halt == Halt::Error {
            let sources = self.sources;
            self.reporter.trace(|| (format!("called by '{}'", callee()), sources.location(span)));
        }
        halt
    }
}
