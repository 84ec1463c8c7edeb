//! Reading and parsing the main script and every file that it leads to.

use rustc_hash::FxHashMap;

use super::mode::first_old_syntax;
use super::parser::{Parser, Syntax};
use super::tree::{ScopeId, Tree};
use super::{Parsed, refuse};
use crate::base::stack::with_room;
use crate::message::{Flow, Reporter, Warning};
use crate::program::Files;
use crate::syntax::Span;
use crate::syntax::lexer::{Lexer, Remark};
use crate::syntax::names::Names;
use crate::syntax::parser::ParseError;
use crate::syntax::sources::Sources;
use crate::syntax::token::Token;
use crate::{Limit, Options, RuleSet};

/// The last is `End`.
pub(super) type Tokens = Vec<(Token, Span)>;

pub(super) struct Loading<'a> {
    pub files: Files<'a>,
    pub names: Names,
    pub tree: Tree,
    pub options: &'a Options,
    pub rules: &'a mut RuleSet,
    /// Whether the main file is old and no new syntax has been met, there or elsewhere.
    pub is_old_throughout: bool,
    /// The `include <>` and `use <>` whose files were not found.
    pub missing: Tokens,
    scripts: FxHashMap<u32, ScopeId>,
    is_new: FxHashMap<u32, bool>,
}

impl<'a> Loading<'a> {
    pub fn new(files: Files<'a>, options: &'a Options, rules: &'a mut RuleSet) -> Self {
        Self {
            files,
            names: Names::default(),
            tree: Tree::default(),
            options,
            rules,
            is_old_throughout: false,
            missing: Vec::new(),
            scripts: FxHashMap::default(),
            is_new: FxHashMap::default(),
        }
    }

    pub fn program(&mut self) -> Parsed<()> {
        self.script(Files::MAIN, Span::default())?;
        let mut next = 0;
        while let Some(reference) = self.tree.references.get(next) {
            let (path, span, by) = (reference.path.clone(), reference.span, reference.by);
            match self.find(&path, span, &[])? {
                Some(file) => self.tree.references[next].script = Some(self.script(file, span)?),
                None if by.is_none() => self.missing.push((Token::Use(path), span)),
                None => {}
            }
            next += 1;
        }
        Ok(())
    }

    /// Rule `openscad2.script`: each file is compiled once, on its own.
    fn script(&mut self, file: u32, at: Span) -> Parsed<ScopeId> {
        let scope = ScopeId(self.tree.scopes.len());
        if let Some(&known) = self.scripts.get(&file) {
            return Ok(known);
        }
        self.scripts.insert(file, scope);
        let mut tokens = self.tokens(file, at)?;
        let old_since = first_old_syntax(&tokens);
        self.is_old_throughout |= file == Files::MAIN && old_since.is_some();
        if old_since.is_some() {
            let (written, end) = (std::mem::take(&mut tokens), Span { file, ..Span::default() });
            self.splice(written, &mut Vec::new(), &mut tokens)?;
            tokens.push((Token::End, tokens.last().map_or(end, |last| last.1)));
        }
        let syntax = Syntax { old_since, is_command_line: false };
        self.parse(tokens, syntax)?;
        if file == Files::MAIN && !self.options.defines.is_empty() {
            let defines = self.options.defines.iter();
            let text: String = defines.map(|define| format!("{define};\n")).collect();
            let path = self.files.sources.file(file).path.clone();
            let defines_file = self.files.sources.add(path, "-D".into(), text.as_bytes());
            let tokens = self.tokens(defines_file, at)?;
            self.parse(tokens, Syntax { is_command_line: true, ..syntax })?;
        }
        Ok(scope)
    }

    /// Returns whether there was new syntax.
    fn parse(&mut self, tokens: Tokens, syntax: Syntax) -> Parsed<bool> {
        let mut parser = Parser::new(self, tokens, syntax);
        let (parsed, is_new) = (parser.file(), parser.saw_new_syntax);
        self.is_old_throughout &= !is_new;
        parsed.map(|()| is_new)
    }

    fn find(&mut self, path: &str, at: Span, skipped: &[u32]) -> Parsed<Option<u32>> {
        self.files.find(path, at.file, skipped).map_err(|limit| ParseError::Limit(limit, at))
    }

    fn tokens(&mut self, file: u32, at: Span) -> Parsed<Tokens> {
        self.files.spend_on(file).map_err(|limit| ParseError::Limit(limit, at))?;
        let mut lexer = Lexer::new(&self.files.sources, file, self.options.quirks);
        let mut tokens = Tokens::new();
        while !matches!(tokens.last(), Some((Token::End, _))) {
            let token = lexer.next_token(&mut self.names);
            // OpenSCAD silently drops what it cannot read. The proposal asks for errors.
            tokens.extend(lexer.remarks.drain(..).filter_map(|(remark, span)| {
                let cause = match remark {
                    Remark::NumberOutOfRange(digits) => format!("`{digits}` does not fit a double"),
                    Remark::EndsEarly => "this is a NUL or a byte that is not UTF-8".to_owned(),
                    _ => return None,
                };
                Some((Token::Invalid(cause), span))
            }));
            tokens.push(token);
        }
        Ok(tokens)
    }

    /// `include <path>` stays textual, unless the file has new syntax and so is an object.
    fn splice(&mut self, tokens: Tokens, included: &mut Vec<u32>, out: &mut Tokens) -> Parsed<()> {
        for (token, span) in tokens {
            let Token::Include(path) = &token else {
                out.extend((token != Token::End).then_some((token, span)));
                continue;
            };
            match self.find(path, span, included)? {
                None => self.missing.push((token, span)),
                Some(file) if self.has_new_syntax(file, span)? => out.push((token, span)),
                Some(_) if included.len() >= self.options.limits.nesting => {
                    return Err(ParseError::Limit(Limit::Nesting, span));
                }
                Some(file) => {
                    let inner = self.tokens(file, span)?;
                    included.push(file);
                    with_room(|| self.splice(inner, included, out))?;
                    included.pop();
                }
            }
        }
        Ok(())
    }

    /// Only parsing can tell, so the file is parsed into a tree that is thrown away.
    fn has_new_syntax(&mut self, file: u32, at: Span) -> Parsed<bool> {
        if let Some(&known) = self.is_new.get(&file) {
            return Ok(known);
        }
        let tokens = self.tokens(file, at)?;
        let is_new = first_old_syntax(&tokens).is_none() && {
            let (tree, was_old) = (std::mem::take(&mut self.tree), self.is_old_throughout);
            let parsed = self.parse(tokens, Syntax { old_since: None, is_command_line: false });
            let is_new = matches!(parsed, Ok(true));
            (self.tree, self.is_old_throughout) = (tree, was_old && !is_new);
            is_new
        };
        self.is_new.insert(file, is_new);
        Ok(is_new)
    }
}

pub(super) fn warn_of(missing: &Tokens, sources: &Sources, reporter: &mut Reporter) -> Flow<()> {
    missing.iter().try_for_each(|(token, span)| match token {
        Token::Include(path) => {
            reporter.warn(Warning::MissingInclude(path), sources.location(*span))
        }
        Token::Use(path) => reporter.warn(Warning::MissingLibrary(path), sources.location(*span)),
        _ => Ok(()),
    })
}

/// Rule `openscad2.duplicate`. The later of the two is blamed.
pub(super) fn duplicate<T>(name: &str, one: Span, other: Span, sources: &Sources) -> Parsed<T> {
    let first = sources.location(one.min(other));
    refuse(format!("`{name}` is already defined {first}"), one.max(other))
}
