//! Source text to trees and back.
#![allow(missing_docs)]

mod ast;
mod echo_form;
pub(crate) mod lexer;
pub(crate) mod line_count;
pub(crate) mod names;
mod operator;
pub(crate) mod parser;
mod print;
pub(crate) mod refusal;
pub(crate) mod sources;
pub(crate) mod token;
mod visit;

pub use crate::base::Text;
pub use ast::*;
pub(crate) use echo_form::EchoForm;
pub(crate) use operator::Precedence;
pub use operator::{BinaryOp, LogicalOp, UnaryOp};
pub use print::{print, print_expr};

use crate::{Limits, QuirkSet, SyntaxError};
use lexer::Lexer;
use names::Names;
use parser::{ParseError, TokenSource};
use sources::Sources;
use token::Token;

/// Parses one file on its own, keeping `use` and `include` as statements.
pub fn parse(source: &[u8], quirks: QuirkSet) -> Result<Vec<Stmt>, SyntaxError> {
    let mut sources = Sources::default();
    let file = sources.add("input".into(), "input".into(), source);
    let mut tokens = OneFile { lexer: Lexer::new(&sources, file, quirks), names: Names::default() };
    parser::parse_file(&mut tokens, quirks, Limits::default().nesting).map_err(
        |error| match error {
            ParseError::Syntax { cause, span } => sources.syntax_error(cause, span),
            ParseError::Limit(limit, span) => {
                sources.syntax_error(format!("the {limit} limit was reached"), span)
            }
        },
    )
}

/// The tokens of `source`, each with its bytes in the decoded text. A keyword, operator or mark
/// comes with its spelling, and any other token with "".
pub fn tokens(source: &[u8], quirks: QuirkSet) -> Vec<(&'static str, Span)> {
    let (mut sources, mut names) = (Sources::default(), Names::default());
    let file = sources.add("input".into(), "input".into(), source);
    let mut lexer = Lexer::new(&sources, file, quirks);
    std::iter::from_fn(|| match lexer.next_token(&mut names) {
        (Token::End, _) => None,
        (Token::Fixed(spelling), span) => Some((spelling, span)),
        (_, span) => Some(("", span)),
    })
    .collect()
}

struct OneFile {
    lexer: Lexer,
    names: Names,
}

impl TokenSource for OneFile {
    fn next_token(&mut self) -> Result<(Token, Span), ParseError> {
        Ok(self.lexer.next_token(&mut self.names))
    }

    fn name(&mut self, keyword: &str, span: Span) -> Name {
        self.names.occurrence(keyword, span)
    }
}
