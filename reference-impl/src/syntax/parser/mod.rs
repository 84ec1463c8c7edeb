//! Tokens to a tree, by recursive descent.

pub(crate) mod expr;
mod list;
mod stmt;

use super::token::Token;
use super::{Expr, Name, Node, Span, Stmt};
use crate::base::stack::with_room;
use crate::{Limit, QuirkSet, Rule};

#[derive(Debug)]
pub(crate) enum ParseError {
    Syntax { cause: String, span: Span },
    Limit(Limit, Span),
}

/// Where upstream's parser notices a syntax error, if not at the fault itself.
#[derive(Clone, Copy)]
pub(crate) enum GaveUp {
    At(Span),
    /// After the file's own text.
    EndOfText,
    /// After the assignments of `-D` too.
    EndOfInput,
    /// In its lexer, which has these words for what is never closed.
    Unterminated(&'static str),
}

type Parsed<T> = Result<T, ParseError>;

/// Feeds the parser, and hears of what upstream warns about while it parses.
pub(crate) trait TokenSource {
    fn next_token(&mut self) -> Parsed<(Token, Span)>;

    /// A keyword that is being used as the name of a module.
    fn name(&mut self, keyword: &str, span: Span) -> Name;

    fn scope_opened(&mut self) {}

    fn scope_closed(&mut self) {}

    /// An assignment statement has ended.
    fn assigned(&mut self, _name: &Name) -> Parsed<()> {
        Ok(())
    }

    fn reach(&mut self, _rule: Rule) {}

    /// A syntax error is about to be returned. The first word counts.
    fn gave_up(&mut self, _at: GaveUp) {}
}

pub(crate) fn parse_file(
    tokens: &mut dyn TokenSource,
    quirks: QuirkSet,
    nesting_limit: usize,
) -> Parsed<Vec<Stmt>> {
    let (ahead, last) = (Vec::with_capacity(2), Span::default());
    Parser { tokens, quirks, ahead, last, nesting_left: nesting_limit, parenthesised: None }.file()
}

struct Parser<'a> {
    tokens: &'a mut dyn TokenSource,
    quirks: QuirkSet,
    /// Tokens read but not taken, the next one last. Read late, so that warnings come in order.
    ahead: Vec<(Token, Span)>,
    /// Of the last token taken.
    last: Span,
    nesting_left: usize,
    /// Parsed on the chance that it was a comprehension; it starts the next expression.
    parenthesised: Option<Expr>,
}

impl Parser<'_> {
    fn peek_with_span(&mut self) -> Parsed<&(Token, Span)> {
        if self.ahead.is_empty() {
            self.ahead.push(self.tokens.next_token()?);
        }
        Ok(&self.ahead[self.ahead.len() - 1])
    }

    fn peek(&mut self) -> Parsed<&Token> {
        Ok(&self.peek_with_span()?.0)
    }

    /// The spelling of the next token if it is a keyword or punctuation, and otherwise "".
    fn peek_fixed(&mut self) -> Parsed<&'static str> {
        Ok(if let Token::Fixed(spelling) = self.peek()? { spelling } else { "" })
    }

    fn next_span(&mut self) -> Parsed<Span> {
        Ok(self.peek_with_span()?.1)
    }

    fn take(&mut self) -> Parsed<Token> {
        let (token, span) = match self.ahead.pop() {
            Some(next) => next,
            None => self.tokens.next_token()?,
        };
        if !matches!(token, Token::End) {
            self.last = span;
        }
        Ok(token)
    }

    fn put_back(&mut self, token: Token) {
        self.ahead.push((token, self.last));
    }

    fn eat(&mut self, spelling: &str) -> Parsed<bool> {
        let found = self.peek()?.is(spelling);
        if found {
            self.take()?;
        }
        Ok(found)
    }

    fn expect(&mut self, spelling: &str) -> Parsed<()> {
        if self.eat(spelling)? { Ok(()) } else { self.unexpected(&format!("`{spelling}`")) }
    }

    fn name(&mut self) -> Parsed<Name> {
        match self.take()? {
            Token::Name(name) => Ok(name),
            other => {
                self.put_back(other);
                self.unexpected("a name")
            }
        }
    }

    /// Takes `name =` if that comes next.
    fn label(&mut self) -> Parsed<Option<Name>> {
        if !matches!(self.peek()?, Token::Name(_)) {
            return Ok(None);
        }
        let name = self.name()?;
        if self.eat("=")? {
            return Ok(Some(name));
        }
        self.put_back(Token::Name(name));
        Ok(None)
    }

    fn unexpected<T>(&mut self, expected: &str) -> Parsed<T> {
        let last = self.last;
        let (cause, span) = match self.peek_with_span()? {
            (Token::Invalid(cause), span) => (cause.clone(), *span),
            (found @ Token::End, _) => {
                (format!("expected {expected}, found {found}"), Span { start: last.end, ..last })
            }
            (found, span) => (format!("expected {expected}, found {found}"), *span),
        };
        if matches!(self.peek()?, Token::End) {
            self.tokens.gave_up(GaveUp::EndOfText);
        }
        Err(ParseError::Syntax { cause, span })
    }

    fn refuse<T>(&self, cause: &str, span: Span) -> Parsed<T> {
        Err(ParseError::Syntax { cause: cause.to_owned(), span })
    }

    /// Counts one level of the tree until the enclosing [`Self::nested`] returns.
    fn deepen(&mut self) -> Parsed<()> {
        let left = self.nesting_left.checked_sub(1);
        self.nesting_left = left.ok_or(ParseError::Limit(Limit::Nesting, self.last))?;
        Ok(())
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let before = self.nesting_left;
        self.deepen()?;
        let parsed = with_room(|| parse(self));
        self.nesting_left = before;
        parsed
    }

    /// A node from `start` to the last token taken. An `include` can put the two in different files.
    fn node<Kind: Default>(&self, start: Span, kind: Kind) -> Node<Kind> {
        let end =
            if self.last.file == start.file { self.last.end.max(start.end) } else { start.end };
        Node { kind, span: Span { end, ..start } }
    }
}
