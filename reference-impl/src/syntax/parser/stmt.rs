//! Statements.

use std::rc::Rc;

use super::{GaveUp, Parsed, Parser};
use crate::syntax::token::Token;
use crate::syntax::{Function, Modifier, Name, Stmt, StmtKind};
use crate::{Quirk, Rule};

/// What kind of block a statement is in, which decides what it may be.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// A file or a module's body.
    Body,
    /// The block of a module call or of `if`.
    Children,
}

impl Parser<'_> {
    pub(super) fn file(&mut self) -> Parsed<Vec<Stmt>> {
        let mut statements = Vec::new();
        loop {
            match self.take()? {
                Token::End => return Ok(statements),
                Token::Use(path) => statements.push(self.node(self.last, StmtKind::Use(path))),
                other => {
                    self.put_back(other);
                    statements.push(self.statement(Place::Body)?);
                }
            }
        }
    }

    fn statement(&mut self, place: Place) -> Parsed<Stmt> {
        let start = self.next_span()?;
        let kind = match self.take()? {
            Token::Fixed(";") => StmtKind::Empty,
            Token::Fixed("{") => StmtKind::Braces(self.nested(|this| this.until_brace(place))?),
            Token::Fixed(keyword @ ("function" | "module")) => self.declaration(keyword, place)?,
            Token::Include(path) => StmtKind::Include(path),
            Token::Use(_) => return self.refuse("`use` is legal only at the top of a file", start),
            other => {
                self.put_back(other);
                match self.label()? {
                    Some(name) => self.assignment(name, place)?,
                    None => return self.instantiation(),
                }
            }
        };
        Ok(self.node(start, kind))
    }

    fn until_brace(&mut self, place: Place) -> Parsed<Vec<Stmt>> {
        let mut statements = Vec::new();
        while !self.eat("}")? {
            if matches!(self.peek()?, Token::End) {
                // Upstream's mark of the end passes for a statement, but not for a child.
                if place == Place::Body {
                    self.tokens.gave_up(GaveUp::EndOfInput);
                }
                return self.unexpected("`}`");
            }
            statements.push(self.statement(place)?);
        }
        Ok(statements)
    }

    fn assignment(&mut self, name: Name, place: Place) -> Parsed<StmtKind> {
        if place == Place::Children {
            self.tokens.reach(Rule::AssignmentInBlock);
            if self.quirks.has(Quirk::NO_ASSIGNMENTS_IN_BLOCKS) {
                let cause = "an assignment is legal only in a file or a module's body";
                return self.refuse(cause, name.span);
            }
        }
        let value = self.expr()?;
        self.expect(";")?;
        self.tokens.assigned(&name)?;
        Ok(StmtKind::Assign(name, value))
    }

    fn declaration(&mut self, keyword: &str, place: Place) -> Parsed<StmtKind> {
        if place == Place::Children {
            self.tokens.reach(Rule::DeclarationPlacement);
        }
        if place == Place::Children && !self.quirks.has(Quirk::DECLARATIONS_IN_BLOCKS) {
            let cause = format!("a {keyword} can be declared only in a file or a module's body");
            return self.refuse(&cause, self.last);
        }
        let (name, parameters) = (self.name()?, self.parameters()?);
        if keyword == "module" {
            return Ok(StmtKind::Module { name, parameters, body: self.block(Place::Body)? });
        }
        self.expect("=")?;
        let body = self.expr()?;
        self.expect(";")?;
        Ok(StmtKind::Function(name, Rc::new(Function { parameters, body })))
    }

    /// What follows a module's parameters, a call's arguments or a condition: a scope of its own.
    fn block(&mut self, place: Place) -> Parsed<Vec<Stmt>> {
        if self.eat(";")? {
            return Ok(Vec::new());
        }
        self.tokens.scope_opened();
        let statements = self.nested(|this| match place {
            _ if this.eat("{")? => this.until_brace(place),
            Place::Body => Ok(vec![this.statement(place)?]),
            Place::Children => Ok(vec![this.instantiation()?]),
        })?;
        self.tokens.scope_closed();
        Ok(statements)
    }

    fn instantiation(&mut self) -> Parsed<Stmt> {
        let start = self.next_span()?;
        let kind = match self.take()? {
            Token::Fixed("!") => self.modified(Modifier::Root)?,
            Token::Fixed("#") => self.modified(Modifier::Highlight)?,
            Token::Fixed("%") => self.modified(Modifier::Background)?,
            Token::Fixed("*") => self.modified(Modifier::Disable)?,
            Token::Fixed("if") => {
                let (condition, then) = (self.condition()?, self.block(Place::Children)?);
                let otherwise =
                    self.eat("else")?.then(|| self.block(Place::Children)).transpose()?;
                StmtKind::If { condition, then, otherwise }
            }
            Token::Fixed(keyword @ ("for" | "let" | "echo" | "assert" | "each")) => {
                let name = self.tokens.name(keyword, start);
                self.module_call(name)?
            }
            Token::Name(name) => self.module_call(name)?,
            other => {
                self.put_back(other);
                return self.unexpected("a statement");
            }
        };
        Ok(self.node(start, kind))
    }

    fn modified(&mut self, modifier: Modifier) -> Parsed<StmtKind> {
        Ok(StmtKind::Modified(modifier, Box::new(self.nested(Self::instantiation)?)))
    }

    fn module_call(&mut self, name: Name) -> Parsed<StmtKind> {
        self.expect("(")?;
        let arguments = self.arguments_until(&[")", ";"])?;
        if self.peek()?.is(";") && matches!(name.as_str(), "for" | "intersection_for") {
            self.tokens.reach(Rule::ForCStyleStatement);
            if !self.quirks.has(Quirk::C_STYLE_FOR_STATEMENT) {
                let span = self.next_span()?;
                return self.refuse("a C-style `for` is legal only inside a list", span);
            }
            let header = Box::new(self.c_for_header(arguments)?);
            return Ok(StmtKind::CFor { name, header, body: self.block(Place::Children)? });
        }
        self.expect(")")?;
        Ok(StmtKind::Call { name, arguments, children: self.block(Place::Children)? })
    }
}
