//! The OpenSCAD2 proposal, a language of its own: `docs/openscad2.md`.
//!
//! Every script is parsed and every name resolved before anything runs. Tokens, values, operators
//! and built-ins are those of the real language.

mod eval;
mod load;
mod mode;
mod parser;
mod resolve;
#[cfg(test)]
mod tests;
mod tree;

use std::path::Path;

use crate::message::{Halt, Reporter};
use crate::program::Files;
use crate::runtime::budget::Budget;
use crate::syntax::Span;
use crate::syntax::parser::ParseError;
use crate::{Loader, Options, Outcome, Rule, RuleSet, Run, Sink};
use load::Loading;
use mode::ReadOnce;

type Parsed<T> = Result<T, ParseError>;

pub(crate) fn evaluate(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    sink: &mut dyn Sink,
) -> Run {
    let (loader, mut rules) = (ReadOnce::new(loader), RuleSet::default());
    rules.insert(Rule::Openscad2Mode);
    if let Some(outcome) = run(main, &loader, Reporter::new(sink, options), &mut rules) {
        return Run { outcome, rules };
    }
    // Rule `openscad2.compatibility`: a program that is old throughout is plain OpenSCAD.
    let options = Options { accepts_openscad2: false, ..options.clone() };
    let mut run = crate::eval::evaluate(main, &loader, &options, sink);
    run.rules.extend([Rule::Openscad2Mode, Rule::Openscad2Compatibility]);
    run
}

/// Returns nothing, having printed nothing, if the program has old syntax and no new.
fn run(
    main: &Path,
    loader: &dyn Loader,
    mut reporter: Reporter<'_>,
    rules: &mut RuleSet,
) -> Option<Outcome> {
    let options = reporter.options;
    let mut loading = match Files::open(main, loader, &mut reporter) {
        Ok((files, _)) => Loading::new(files, options, rules),
        Err(outcome) => return Some(outcome),
    };
    let loaded = loading.program();
    if loading.is_old_throughout {
        return None;
    }
    let Loading { files, mut names, mut tree, missing, rules, .. } = loading;
    let (sources, mut budget) = (&files.sources, Budget::new(options.limits));
    let resolved =
        loaded.and_then(|()| resolve::all(&mut tree, sources, options.quirks, &mut budget, rules));
    let ran = match resolved {
        Ok(()) => load::warn_of(&missing, sources, &mut reporter).and_then(|()| {
            eval::Evaluator::new(&tree, sources, loader, &mut reporter, budget, rules)
                .run(&mut names)
        }),
        Err(ParseError::Syntax { cause, span }) => {
            let error = files.syntax_error(cause, span);
            return Some(reporter.refused(error, &main.to_string_lossy()));
        }
        Err(ParseError::Limit(limit, span)) => {
            return Some(reporter.exhausted(limit, Some(sources.location(span))));
        }
    };
    Some(match ran {
        Ok(()) => Outcome::Completed,
        Err(Halt::Error) => Outcome::Stopped,
        Err(Halt::Limit(limit)) => reporter.exhausted(limit, None),
    })
}

fn refuse<T>(cause: impl Into<String>, span: Span) -> Parsed<T> {
    Err(ParseError::Syntax { cause: cause.into(), span })
}
