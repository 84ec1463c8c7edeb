//! The tokens of one unit, with its `include`s and the `-D` assignments spliced in.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Files;
use super::load::Loading;
use crate::language::Wording;
use crate::message::{Halt, Warning};
use crate::syntax::lexer::{Lexer, Remark};
use crate::syntax::parser::{GaveUp, ParseError, TokenSource};
use crate::syntax::sources::Gap;
use crate::syntax::token::Token;
use crate::syntax::{Name, Span, Symbol};
use crate::{Limit, Quirk, Rule, Severity};

pub(super) struct Tokens<'l, 'a, 'r> {
    loading: &'l mut Loading<'a, 'r>,
    /// The unit's own file.
    file: u32,
    /// The file being read is last.
    lexers: Vec<Lexer>,
    /// The files of the `include`s under way.
    included: Vec<u32>,
    /// Every file that has been entered.
    entered: FxHashSet<u32>,
    /// How many brackets of any kind are open, and whether a statement is under way outside them.
    brackets: usize,
    is_in_statement: bool,
    defines_file: Option<u32>,
    used: Vec<(u32, Span)>,
    /// For each open scope, where each name was assigned.
    assigned: Vec<FxHashMap<Symbol, Span>>,
}

impl<'l, 'a, 'r> Tokens<'l, 'a, 'r> {
    pub fn new(loading: &'l mut Loading<'a, 'r>, file: u32) -> Result<Self, ParseError> {
        let (lexers, included, used) = (Vec::new(), Vec::new(), Vec::new());
        let assigned = vec![FxHashMap::default()];
        let mut tokens = Self {
            loading,
            file,
            lexers,
            included,
            entered: FxHashSet::default(),
            brackets: 0,
            is_in_statement: false,
            defines_file: None,
            used,
            assigned,
        };
        let (start, options) = (Span { file, ..Span::default() }, tokens.loading.reporter.options);
        let is_main = tokens.loading.units.len() == 1;
        // Rule `assignment.command-line`: the assignments end every used file too. The values of a
        // Customizer set come after them, and only in the main file.
        let defines =
            options.defines.iter().chain(options.parameter_values.iter().filter(|_| is_main));
        let text: String = defines.map(|define| format!("{define};\n")).collect();
        if !text.is_empty() {
            tokens.reach(Rule::AssignmentCommandLine);
            let sources = &mut tokens.loading.files.sources;
            let name = if is_main {
                "-D".to_owned()
            } else {
                format!("-D after {}", sources.file(file).name)
            };
            let defines_file = sources.add_after(file, name, &text);
            tokens.defines_file = Some(defines_file);
            tokens.enter(defines_file, start)?;
        }
        tokens.enter(file, start)?;
        Ok(tokens)
    }

    /// In source order, each with its `use`.
    pub fn into_used_files(self) -> Vec<(u32, Span)> {
        self.used
    }

    fn enter(&mut self, file: u32, at: Span) -> Result<(), ParseError> {
        let Loading { files, reporter, .. } = &mut *self.loading;
        files.spend_on(file).map_err(|limit| ParseError::Limit(limit, at))?;
        self.entered.insert(file);
        self.lexers.push(Lexer::new(&files.sources, file, reporter.options.quirks));
        match files.misread_cause(file) {
            Some(cause) => self.misread(cause, Span { file, ..Span::default() }),
            None => Ok(()),
        }
    }

    fn find(
        &mut self,
        path: &str,
        at: Span,
        skip_included: bool,
    ) -> Result<Option<u32>, ParseError> {
        let skipped = if skip_included { &self.included[..] } else { &[] };
        let found = self.loading.files.find(path, at.file, skipped);
        let found = found.map_err(|limit| ParseError::Limit(limit, at))?;
        // For a file beside the main file, every way of searching gives the same.
        let sources = &self.loading.files.sources;
        let beside_main = sources.file(Files::MAIN).folder().join(path);
        if found.is_some_and(|file| sources.file(file).path != beside_main) {
            self.reach(Rule::LibrarySearchPath);
        }
        Ok(found)
    }

    /// Rule `include.textual`: it happens among the tokens, so even in the middle of an expression.
    fn include(&mut self, path: &str, at: Span) -> Result<(), ParseError> {
        self.reach(Rule::IncludeTextual);
        let quirks = self.loading.reporter.options.quirks;
        if (self.brackets > 0 || self.is_in_statement) && quirks.has(Quirk::INCLUDE_ONLY_AT_TOP) {
            let cause = "`include` is legal only among the statements of a file".to_owned();
            return Err(ParseError::Syntax { cause, span: at });
        }
        if let Some(file) = self.find(path, at, true)? {
            if self.entered.contains(&file) && quirks.has(Quirk::FILE_INCLUDED_ONCE) {
                return Ok(());
            }
            self.included.push(file);
            return self.enter(file, at);
        }
        let is_cycle = self.find(path, at, false)?.is_some();
        self.reach(if is_cycle { Rule::IncludeCycle } else { Rule::LibraryMissing });
        if !is_cycle {
            self.missing(path, at);
        }
        if !is_cycle && quirks.has(Quirk::MISSING_INCLUDE_IS_ERROR) {
            self.loading.failure.get_or_insert((format!("Can't open include file '{path}'"), at));
            return Ok(());
        }
        self.warn(Warning::MissingInclude(path), closing_bracket(at))
    }

    fn follow_nesting(&mut self, token: &Token) {
        match token {
            Token::Fixed("(" | "[" | "{") => self.brackets += 1,
            Token::Fixed(")" | "]" | "}") => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        self.is_in_statement = !matches!(token, Token::Fixed(";" | "}"));
    }

    fn use_file(&mut self, path: &str, at: Span) -> Result<(), ParseError> {
        let is_font = [".ttf", ".otf"].iter().any(|ending| path.to_lowercase().ends_with(ending));
        let mut found = self.find(path, at, true)?;
        if found.is_none() {
            self.reach(Rule::LibraryMissing);
            self.warn(Warning::MissingLibrary(path), closing_bracket(at))?;
            // In spite of the warning there is a second try, from the file that does the including.
            found = self.find(path, Span { file: self.file, ..Span::default() }, false)?;
        }
        if found.is_none() && !is_font {
            self.missing(path, at);
        }
        self.used.extend(found.filter(|_| !is_font).map(|file| (file, at)));
        Ok(())
    }

    fn remark(&mut self, remark: Remark, at: Span) -> Result<(), ParseError> {
        match remark {
            Remark::NameStartsWithDigit(name) => self.warn(Warning::NameStartsWithDigit(&name), at),
            Remark::ImpreciseInteger(digits) => self.warn(Warning::ImpreciseInteger(&digits), at),
            Remark::HexTooLarge(digits) => self.warn(Warning::HexTooLarge(&digits), at),
            Remark::NewlineInPath { is_use } => self.warn(Warning::NewlineInPath { is_use }, at),
            Remark::Unterminated(what) => {
                self.gave_up(GaveUp::Unterminated(what));
                Ok(())
            }
            Remark::UndefinedEscape => self.warn(Warning::UndefinedEscape, at),
            Remark::NumberOutOfRange(digits) => self
                .note(format!("`{digits}` does not fit a double, so OpenSCAD leaves it out"), at),
            Remark::EndsEarly => {
                self.lexers.clear();
                if self.loading.files.misread_cause(at.file).is_some() {
                    return Ok(());
                }
                let cause = "OpenSCAD reads no further than this NUL or byte that is not UTF-8";
                self.misread(cause, at)
            }
        }
    }

    fn warn(&mut self, warning: Warning<'_>, at: Span) -> Result<(), ParseError> {
        let location = self.loading.files.sources.location(at);
        self.loading.reporter.warn(warning, location).map_err(|halt| match halt {
            Halt::Limit(limit) => ParseError::Limit(limit, at),
            Halt::Error => ParseError::Syntax {
                cause: "--hardwarnings stops at this warning".into(),
                span: at,
            },
        })
    }

    fn missing(&mut self, path: &str, at: Span) {
        let sources = &self.loading.files.sources;
        let (beside, at) = (sources.file(at.file).folder().to_owned(), sources.true_location(at));
        self.loading.gaps.push(Gap::Missing { path: path.to_owned(), beside, at });
    }

    fn misread(&mut self, cause: &str, at: Span) -> Result<(), ParseError> {
        let location = self.loading.files.sources.true_location(at);
        self.loading.gaps.push(Gap::Misread(cause.to_owned(), location));
        self.note(cause.to_owned(), at)
    }

    fn note(&mut self, message: String, at: Span) -> Result<(), ParseError> {
        let location = self.loading.files.sources.true_location(at);
        let noted = self.loading.reporter.emit(Severity::Note, message, Some(location));
        noted.map_err(|_| ParseError::Limit(Limit::OutputBytes, at))
    }

    /// Rule `include.override`: overriding what an included file assigned is the usual way to
    /// configure it, and draws no warning. Nor does including a file twice.
    fn overwritten(&mut self, name: &Name, first: Span) -> Result<(), ParseError> {
        let sources = &self.loading.files.sources;
        let (earlier, later) = (sources.location(first), sources.location(name.span));
        let (earlier_file, line) = earlier.as_printed();
        let file = match (first.file, name.span.file) {
            (Files::MAIN, Files::MAIN) => None,
            (Files::MAIN, _) => Some(earlier_file),
            (one, other) if one == other && earlier.line != later.line => Some(earlier_file),
            _ => {
                self.reach(Rule::IncludeOverride);
                return Ok(());
            }
        };
        self.warn(Warning::Overwritten { name, line, file }, name.span)
    }
}

/// Upstream looks for a library once it has read the whole path.
fn closing_bracket(directive: Span) -> Span {
    Span { start: directive.end - 1, ..directive }
}

impl TokenSource for Tokens<'_, '_, '_> {
    fn next_token(&mut self) -> Result<(Token, Span), ParseError> {
        while let Some(lexer) = self.lexers.last_mut() {
            let (token, span) = lexer.next_token(&mut self.loading.names);
            if lexer.saw_hex {
                self.loading.rules.insert(Rule::SyntaxHexLiteral);
            }
            if !lexer.remarks.is_empty() {
                for (remark, at) in std::mem::take(&mut lexer.remarks) {
                    self.remark(remark, at)?;
                }
            }
            match &token {
                Token::End => {
                    self.lexers.pop();
                    self.included.pop();
                }
                Token::Include(path) => self.include(path, span)?,
                Token::Use(path) => {
                    self.use_file(path, span)?;
                    return Ok((token, span));
                }
                _ => {
                    self.follow_nesting(&token);
                    return Ok((token, span));
                }
            }
        }
        Ok((Token::End, Span::default()))
    }

    fn name(&mut self, keyword: &str, span: Span) -> Name {
        self.loading.names.occurrence(keyword, span)
    }

    fn scope_opened(&mut self) {
        self.assigned.push(FxHashMap::default());
    }

    fn scope_closed(&mut self) {
        self.assigned.pop();
    }

    fn assigned(&mut self, name: &Name) -> Result<(), ParseError> {
        let Some(scope) = self.assigned.last_mut() else { return Ok(()) };
        let Some(&first) = scope.get(&name.symbol) else {
            scope.insert(name.symbol, name.span);
            return Ok(());
        };
        // 2021.01 holds an assignment against the one before it, and 2025.07 against the first.
        if self.loading.reporter.wording() == Wording::BareNames {
            scope.insert(name.symbol, name.span);
        }
        if Some(name.span.file) == self.defines_file {
            return Ok(());
        }
        if self.loading.reporter.options.quirks.has(Quirk::REASSIGNMENT_IS_ERROR) {
            let cause = format!("`{name}` is already assigned in this scope");
            return Err(ParseError::Syntax { cause, span: name.span });
        }
        self.overwritten(name, first)
    }

    fn gave_up(&mut self, at: GaveUp) {
        self.loading.gave_up.get_or_insert(at);
    }

    fn reach(&mut self, rule: Rule) {
        self.loading.rules.insert(rule);
    }
}
