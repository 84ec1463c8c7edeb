//! Reading and parsing a program: its main file, what that includes, and the files that it uses.

use std::path::Path;
use std::rc::Rc;

use super::tokens::Tokens;
use super::{Block, Files, KnownNames};
use crate::message::Reporter;
use crate::syntax::names::Names;
use crate::syntax::parser::{self, GaveUp, ParseError};
use crate::syntax::sources::{Gap, Sources};
use crate::syntax::{Span, refusal};
use crate::{
    Limit, Loader, Location, Outcome, Quirk, QuirkSet, Rule, RuleSet, Severity, SyntaxError,
};

/// A program that is ready to run.
pub(crate) struct Script {
    pub sources: Sources,
    pub names: Names,
    pub known: KnownNames,
    /// An error of loading that stops the script before it starts, with its place.
    pub failure: Option<(String, Span)>,
    pub gaps: Vec<Gap>,
    /// The main file first.
    pub units: Vec<Unit>,
}

/// The main file or a used one, with what it includes.
#[derive(Default)]
pub(crate) struct Unit {
    pub file: u32,
    pub block: Rc<Block>,
    /// The units that it uses, in the order in which they are searched.
    pub uses: Vec<usize>,
}

impl Script {
    /// The index of the main file's unit.
    pub const MAIN: usize = 0;

    /// The unit whose declaration replaces what a call that has come as far as `unit` would find.
    #[inline(always)]
    pub fn overriding_unit(
        &self,
        unit: usize,
        quirks: QuirkSet,
        declares: impl Fn(&Block) -> bool,
    ) -> Option<usize> {
        if unit == Self::MAIN || !quirks.has(Quirk::USED_FILE_SEES_USER_DECLARATIONS) {
            return None;
        }
        let mut searched =
            [Self::MAIN].into_iter().chain(self.units[Self::MAIN].uses.iter().copied());
        searched.find(|&other| declares(&self.units[other].block)).filter(|&winner| winner != unit)
    }
}

/// On failure the sink has been told, and the outcome is that of the whole run.
pub(crate) fn load(
    main: &Path,
    loader: &dyn Loader,
    reporter: &mut Reporter<'_>,
    rules: &mut RuleSet,
) -> Result<Script, Outcome> {
    let (files, main_file) = Files::open(main, loader, reporter)?;
    let mut loading = Loading {
        files,
        names: Names::default(),
        units: Vec::new(),
        failure: None,
        gave_up: None,
        gaps: Vec::new(),
        reporter,
        rules,
    };
    loading.rules.insert(Rule::SyntaxGrammar);
    match loading.unit(main_file, 0) {
        Ok(_) => Ok(Script {
            known: KnownNames::intern(&mut loading.names),
            failure: loading.failure,
            gaps: loading.gaps,
            sources: loading.files.sources,
            names: loading.names,
            units: loading.units,
        }),
        Err(ParseError::Syntax { cause, span }) => {
            let (error, place) = loading.refusal(cause, span, main_file);
            Err(loading.reporter.refused_at(place, error, &main.to_string_lossy()))
        }
        Err(ParseError::Limit(limit, span)) => {
            Err(loading.reporter.exhausted(limit, Some(loading.files.sources.location(span))))
        }
    }
}

pub(super) struct Loading<'a, 'r> {
    pub files: Files<'a>,
    pub names: Names,
    pub units: Vec<Unit>,
    pub failure: Option<(String, Span)>,
    pub gaps: Vec<Gap>,
    pub gave_up: Option<GaveUp>,
    pub reporter: &'a mut Reporter<'r>,
    pub rules: &'a mut RuleSet,
}

impl Loading<'_, '_> {
    /// Parses `file` and, after it, the files that it uses. Returns the index of its unit.
    fn unit(&mut self, file: u32, depth: usize) -> Result<usize, ParseError> {
        let (index, options) = (self.units.len(), self.reporter.options);
        self.units.push(Unit { file, ..Unit::default() });
        let mut tokens = Tokens::new(self, file)?;
        let statements = parser::parse_file(&mut tokens, options.quirks, options.limits.nesting)?;
        let used = tokens.into_used_files();
        self.units[index].block = Block::hoist(statements, options.quirks);
        // Rule `use.order`: the last `use` is searched first.
        for (file, span) in used.into_iter().rev() {
            if depth >= options.limits.nesting {
                return Err(ParseError::Limit(Limit::Nesting, span));
            }
            let unit = crate::base::stack::with_room(|| self.used_unit(file, span, depth + 1))?;
            if !self.units[index].uses.contains(&unit) {
                self.units[index].uses.push(unit);
            }
        }
        Ok(index)
    }

    /// The error in the unit of `file`, and upstream's place for it.
    fn refusal(&mut self, cause: String, span: Span, file: u32) -> (SyntaxError, Location) {
        let (sources, gave_up) = (&self.files.sources, self.gave_up.take());
        let place = refusal::printed_place(span, gave_up, file, sources, self.reporter);
        (self.files.syntax_error(cause, span), place)
    }

    fn used_unit(&mut self, file: u32, at: Span, depth: usize) -> Result<usize, ParseError> {
        // A main file that is used is a library like any other, with a unit of its own.
        if let Some(earlier) = self.units[1..].iter().position(|unit| unit.file == file) {
            return Ok(earlier + 1);
        }
        let index = self.units.len();
        match self.unit(file, depth) {
            // A used file with a syntax error counts as empty, and the script still runs.
            Err(ParseError::Syntax { cause, span }) => {
                let (error, place) = self.refusal(cause, span, file);
                self.reporter.syntax_error(place);
                self.gaps.push(Gap::Refused(error.clone()));
                let noted = self.reporter.emit(Severity::Note, error.cause, Some(error.location));
                noted.map(|()| index).map_err(|_| ParseError::Limit(Limit::OutputBytes, at))
            }
            other => other,
        }
    }
}
