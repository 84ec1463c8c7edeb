//! Tokens to the tree, by recursive descent. Scopes and their entries are recorded on the way.

mod definition;
mod expr;
mod list;
mod old;
mod statement;

use super::load::{Loading, Tokens};
use super::tree::{
    Address, Expr, Mention, MentionId, Namespace, Node, NodeId, Position, Reference, ReferenceId,
    Scope, ScopeId, ScopeKind,
};
use super::{Parsed, refuse};
use crate::base::stack::with_room;
use crate::syntax::parser::ParseError;
use crate::syntax::token::Token;
use crate::syntax::{Name, Span};
use crate::{Limit, Quirk, Rule};

/// How one run of tokens is to be read.
#[derive(Clone, Copy)]
pub(super) struct Syntax {
    /// Where the script first shows that it is old.
    pub old_since: Option<Span>,
    /// Whether these are the `-D` arguments, which go into the main script.
    pub is_command_line: bool,
}

pub(super) struct Parser<'l, 'a> {
    loading: &'l mut Loading<'a>,
    tokens: Tokens,
    /// For each `(`, the index after its `)`.
    after_closer: Vec<usize>,
    next: usize,
    syntax: Syntax,
    declares_script: bool,
    pub saw_new_syntax: bool,
    at: Position,
    items: u32,
    nesting_left: usize,
    /// Parsed before it was known to be the start of a larger expression.
    started: Option<NodeId>,
}

impl<'l, 'a> Parser<'l, 'a> {
    pub fn new(loading: &'l mut Loading<'a>, mut tokens: Tokens, syntax: Syntax) -> Self {
        let (mut after_closer, mut openers) = (vec![tokens.len(); tokens.len()], Vec::new());
        for (index, (token, span)) in tokens.iter_mut().enumerate() {
            match *token {
                Token::Fixed("(") => openers.push(index),
                Token::Fixed(")") => openers.pop().into_iter().for_each(|opener| {
                    after_closer[opener] = index + 1;
                }),
                // Rule `openscad2.lexical`: these are bindings of the global scope, like `cos`.
                Token::Fixed(word @ ("true" | "false" | "undef")) => {
                    *token = Token::Name(loading.names.occurrence(word, *span));
                }
                _ => {}
            }
        }
        Self {
            nesting_left: loading.options.limits.nesting,
            declares_script: old::declares_script(&tokens),
            loading,
            tokens,
            after_closer,
            next: 0,
            syntax,
            saw_new_syntax: false,
            at: Position { scope: ScopeId::MAIN, item: 0 },
            items: 0,
            started: None,
        }
    }

    pub fn file(&mut self) -> Parsed<()> {
        if !self.syntax.is_command_line {
            self.at.scope = self.add_scope(ScopeKind::Script, None);
        }
        while *self.peek(0) != Token::End {
            self.script_item()?;
        }
        Ok(())
    }

    fn is_old(&self) -> bool {
        self.syntax.old_since.is_some()
    }

    /// Rule `openscad2.mode`: notes a construct that only the proposal has.
    fn new_syntax(&mut self, what: &str, rule: Rule, span: Span) -> Parsed<()> {
        self.saw_new_syntax = true;
        self.loading.rules.insert(rule);
        let Some(old) = self.syntax.old_since else { return Ok(()) };
        let old = self.loading.files.sources.location(old);
        refuse(format!("{what} is new syntax, and cannot be mixed with the old syntax {old}"), span)
    }

    fn token(&self, index: usize) -> &(Token, Span) {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn peek(&self, ahead: usize) -> &Token {
        &self.token(self.next + ahead).0
    }

    /// The spelling of the next token if it is a name, a keyword or punctuation, and otherwise "".
    fn spelling(&self) -> &str {
        match self.peek(0) {
            Token::Fixed(spelling) => spelling,
            Token::Name(name) => name.as_str(),
            _ => "",
        }
    }

    fn next_span(&self) -> Span {
        self.token(self.next).1
    }

    /// Takes the next token, and returns its place.
    fn advance(&mut self) -> Span {
        self.next += 1;
        self.token(self.next - 1).1
    }

    fn eat(&mut self, spelling: &str) -> bool {
        let found = self.peek(0).is(spelling);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, spelling: &str) -> Parsed<()> {
        if self.eat(spelling) { Ok(()) } else { self.unexpected(&format!("`{spelling}`")) }
    }

    fn name(&mut self) -> Parsed<Name> {
        let Token::Name(name) = self.peek(0).clone() else { return self.unexpected("a name") };
        self.advance();
        Ok(name)
    }

    fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        let last = self.token(self.next.saturating_sub(1)).1;
        match self.token(self.next) {
            (Token::Invalid(cause), span) => refuse(cause, *span),
            (found @ Token::End, _) => refuse(
                format!("expected {expected}, found {found}"),
                Span { start: last.end, ..last },
            ),
            (found, span) => refuse(format!("expected {expected}, found {found}"), *span),
        }
    }

    /// Items separated by commas, up to and with `closer`.
    fn separated(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<()>,
    ) -> Parsed<()> {
        while !self.eat(closer) {
            item(self)?;
            if !self.eat(",") && !self.peek(0).is(closer) {
                return self.unexpected(&format!("`,` or `{closer}`"));
            }
        }
        Ok(())
    }

    /// Counts one level of the tree until the enclosing [`Self::nested`] returns.
    fn deepen(&mut self) -> Parsed<()> {
        let left = self.nesting_left.checked_sub(1);
        self.nesting_left = left.ok_or(ParseError::Limit(Limit::Nesting, self.next_span()))?;
        Ok(())
    }

    /// Parses one level down. The scopes that `parse` opens end with it.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let before = (self.nesting_left, self.at);
        self.deepen()?;
        let parsed = with_room(|| parse(self));
        (self.nesting_left, self.at) = before;
        parsed
    }

    /// From `start` to the last token taken. An `include` can put the two in different files.
    fn span_from(&self, start: Span) -> Span {
        let last = self.token(self.next.saturating_sub(1)).1;
        Span {
            end: if last.file == start.file { last.end.max(start.end) } else { start.end },
            ..start
        }
    }

    fn node(&mut self, start: Span, expr: Expr) -> NodeId {
        let span = self.span_from(start);
        self.loading.tree.nodes.push(Node { expr, span });
        NodeId(self.loading.tree.nodes.len() - 1)
    }

    fn span_of(&self, node: NodeId) -> Span {
        self.loading.tree[node].span
    }

    fn mention(&mut self, name: Name, namespace: Namespace, is_optional: bool) -> MentionId {
        let mentions = &mut self.loading.tree.mentions;
        mentions.push(Mention {
            name,
            namespace,
            at: self.at,
            is_optional,
            address: Address::Missing,
        });
        MentionId(mentions.len() - 1)
    }

    fn variable(&mut self, name: Name, namespace: Namespace, is_optional: bool) -> NodeId {
        let (span, mention) = (name.span, self.mention(name, namespace, is_optional));
        self.node(span, Expr::Variable(mention))
    }

    fn reference(&mut self, path: String, span: Span, by: Option<MentionId>) -> ReferenceId {
        self.loading.tree.references.push(Reference { path, span, by, script: None });
        ReferenceId(self.loading.tree.references.len() - 1)
    }

    fn scope(&mut self) -> &mut Scope {
        &mut self.loading.tree[self.at.scope]
    }

    /// Enters a new scope, which lasts until the enclosing [`Self::nested`] returns.
    fn open(&mut self, kind: ScopeKind) -> ScopeId {
        self.at = Position { scope: self.add_scope(kind, Some(self.at)), item: Position::END };
        self.at.scope
    }

    fn add_scope(&mut self, kind: ScopeKind, outer: Option<Position>) -> ScopeId {
        // Rule `openscad2.script-scope`: in `echo(y); y = x; x = 1;` both names are in scope.
        let is_sequential = kind != ScopeKind::Script
            || self.is_old()
            || self.loading.options.quirks.has(Quirk::SCOPE_BEGINS_AT_NEXT_STATEMENT);
        let scope = Scope {
            kind,
            outer,
            is_old: self.is_old(),
            is_sequential,
            span: self.next_span(),
            entries: Vec::new(),
            by_name: Default::default(),
            specials: Vec::new(),
            imports: Vec::new(),
            libraries: Vec::new(),
            statements: Vec::new(),
        };
        self.loading.tree.scopes.push(scope);
        ScopeId(self.loading.tree.scopes.len() - 1)
    }

    /// Starts the next definition, parameter or statement of the scope.
    fn begin_item(&mut self) {
        self.items += 1;
        // A `-D` that adds a name has no place in the script, so it comes before everything.
        let is_added = self.syntax.is_command_line && self.at.scope == ScopeId::MAIN;
        self.at.item = if is_added { 0 } else { self.items };
    }
}
