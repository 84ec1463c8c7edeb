//! The evaluator: definitions when they are needed, statements in order.

pub(super) mod built_in;
mod call;
mod definition;
mod expr;
mod frame;
mod generator;
mod geometry;
mod object;
mod print;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tree::{ScopeId, Tree};
use crate::base::stack::with_room;
use crate::builtins::variables::{PREDEFINED, predefined};
use crate::message::{Flow, Halt, Reporter, Warning};
use crate::runtime::budget::Budget;
use crate::syntax::Span;
use crate::syntax::names::Names;
use crate::syntax::sources::Sources;
use crate::{Loader, Quirk, QuirkSet, Rule, RuleSet, builtins};
use frame::{Binding, Frame, Knots, Specials};

/// The state of one run. After a [`Halt`] it is only dropped, so no path restores it on errors.
pub(super) struct Evaluator<'a, 'r> {
    tree: &'a Tree,
    sources: &'a Sources,
    loader: &'a dyn Loader,
    quirks: QuirkSet,
    reporter: &'a mut Reporter<'r>,
    budget: Budget,
    rules: &'a mut RuleSet,
    builtin_state: builtins::State,
    /// The `$` variables that exist before a script starts.
    predefined: Specials,
    /// The files of `use <path>` that have been needed.
    libraries: FxHashMap<ScopeId, Rc<Frame>>,
    /// The definitions that are being evaluated, the latest last.
    under_way: Vec<(Rc<Frame>, usize)>,
    knots: Knots,
}

impl<'a, 'r> Evaluator<'a, 'r> {
    pub fn new(
        tree: &'a Tree,
        sources: &'a Sources,
        loader: &'a dyn Loader,
        reporter: &'a mut Reporter<'r>,
        budget: Budget,
        rules: &'a mut RuleSet,
    ) -> Self {
        Self {
            tree,
            sources,
            loader,
            quirks: reporter.options.quirks,
            builtin_state: builtins::State::new(reporter.options.version),
            reporter,
            budget,
            rules,
            predefined: Specials::default(),
            libraries: FxHashMap::default(),
            under_way: Vec::new(),
            knots: Knots::default(),
        }
    }

    pub fn run(mut self, names: &mut Names) -> Flow<()> {
        let values = predefined(self.quirks.has(Quirk::OLD_VIEWPORT_DEFAULTS));
        let variables = PREDEFINED.iter().map(|name| names.built_in(name).symbol);
        self.predefined = Specials::default().with(variables.zip(values.map(Binding::Value)));
        let main = self.frame(ScopeId::MAIN, None, &self.predefined.clone())?;
        self.statements(&main, &mut Self::place_item)
    }

    fn reach(&mut self, rule: Rule) {
        self.rules.insert(rule);
    }

    /// Runs one level of recursion. Every cycle of calls in the evaluator passes through here.
    fn descend<T>(&mut self, span: Span, level: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        self.budget.depth += 1;
        if self.budget.is_too_deep() {
            return Err(self.runaway(span));
        }
        self.budget.tick()?;
        let result = with_room(|| level(self));
        self.budget.depth -= 1;
        result
    }

    #[cold]
    fn runaway(&mut self, span: Span) -> Halt {
        self.error(Rule::RecursionRunaway, "Recursion detected".to_owned(), span)
    }

    #[cold]
    fn error(&mut self, broken: Rule, message: String, span: Span) -> Halt {
        self.reach(broken);
        self.reporter.error(message, self.sources.location(span))
    }

    #[cold]
    fn warn(&mut self, warning: Warning<'_>, span: Span) -> Flow<()> {
        self.reporter.warn(warning, self.sources.location(span))
    }

    fn source(&self, span: Span) -> &'a str {
        let text = &self.sources.file(span.file).text;
        text.get(span.start as usize..span.end as usize).unwrap_or_default()
    }
}
