//! Reads a CSG export, whoever has written it.
//!
//! The language's own parser will not do: upstream escapes nothing in the strings of `text`, and
//! writes `inf` and `-nan` as numbers.

use super::{Node, Token, Tree};
use crate::text;

/// Why an export could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("line {line} of the CSG export: {cause}")]
#[non_exhaustive]
pub struct TreeError {
    /// Counted from 1.
    pub line: usize,
    /// Such as ``expected `(`, found `;` ``.
    pub cause: String,
}

impl Tree {
    /// Reads what `openscad -o out.csg` writes, with any spacing, comments and number format.
    pub fn read(export: &[u8]) -> Result<Self, TreeError> {
        let source = match encoding_rs::Encoding::for_bom(export) {
            Some((encoding, length)) if encoding == encoding_rs::UTF_8 => {
                text::decode(&export[length..])
            }
            Some((encoding, _)) => encoding.decode(export).0.into_owned(),
            None => text::decode(export),
        };
        // Where the lines end in CRLF, so do those inside a string.
        let has_crlf = source.ends_with("\r\n");
        let source = if has_crlf { source.replace("\r\n", "\n") } else { source };
        let mut reader = Reader { rest: &source };
        reader.tree().map_err(|cause| {
            let read = &source[..source.len() - reader.rest.len()];
            TreeError { line: 1 + read.matches('\n').count(), cause }
        })
    }
}

struct Reader<'s> {
    rest: &'s str,
}

/// How a node that is open holds its children.
#[derive(PartialEq)]
enum Holder {
    Braces,
    NextStatement,
}

impl<'s> Reader<'s> {
    fn tree(&mut self) -> Result<Tree, String> {
        let (mut nodes, mut open) = (Vec::new(), Vec::new());
        loop {
            self.skip_space();
            if self.rest.is_empty() {
                return if open.is_empty() {
                    Ok(Tree { nodes })
                } else {
                    Err(self.expected("`}`"))
                };
            }
            let is_ended = self.eat(';')
                || (open.last() == Some(&Holder::Braces) && self.eat('}') && open.pop().is_some());
            if is_ended {
                while open.pop_if(|holder| *holder == Holder::NextStatement).is_some() {}
            } else {
                nodes.push(self.node(open.len())?);
                open.push(if self.eat('{') { Holder::Braces } else { Holder::NextStatement });
                self.skip_space();
                if self.rest.is_empty() && open.last() == Some(&Holder::NextStatement) {
                    return Err(self.expected("`;`"));
                }
            }
        }
    }

    fn node(&mut self, depth: usize) -> Result<Node, String> {
        let (mut is_background, mut is_highlighted) = (false, false);
        loop {
            match () {
                () if self.eat('%') => is_background = true,
                () if self.eat('#') => is_highlighted = true,
                () if self.eat('!') => {}
                () => break,
            }
        }
        let module = self.word().ok_or_else(|| self.expected("the name of a module"))?;
        if !self.eat('(') {
            return Err(self.expected(&format!("`(` after `{module}`")));
        }
        let mut parameters = Vec::new();
        while !self.eat(')') {
            let name = match (self.label(), module, parameters.len()) {
                (Some(label), ..) => label.to_owned(),
                (None, "multmatrix", 0) => "m".to_owned(),
                (None, "color", 0) => "c".to_owned(),
                (None, _, position) => (position + 1).to_string(),
            };
            let value = self.value(module, &name)?;
            parameters.push((name, value));
            self.eat(',');
        }
        // When a file was changed says nothing about the script.
        parameters.retain(|(name, _)| name != "timestamp");
        parameters.sort_by(|(one, _), (other, _)| one.cmp(other));
        Ok(Node { depth, is_background, is_highlighted, module: module.to_owned(), parameters })
    }

    /// Takes `name =`, if that comes next.
    fn label(&mut self) -> Option<&'s str> {
        let mut ahead = Self { rest: self.rest };
        let name = ahead.word().filter(|_| ahead.eat('='))?;
        self.rest = ahead.rest;
        Some(name)
    }

    /// Takes all up to the `,` or `)` that ends the parameter.
    fn value(&mut self, module: &str, name: &str) -> Result<Vec<Token>, String> {
        let (mut tokens, mut nesting) = (Vec::new(), 0_usize);
        loop {
            self.skip_space();
            match self.rest.chars().next() {
                Some(',' | ')') if nesting == 0 && !tokens.is_empty() => return Ok(tokens),
                Some(',' | ')' | ']') if nesting == 0 => return Err(self.expected("a value")),
                None | Some(';' | '{' | '}') if nesting == 0 => return Err(self.expected("`)`")),
                None => return Err(self.expected("`]`")),
                Some('"') => tokens.push(Token::Text(self.string(module, name)?)),
                Some(next) => {
                    let token = self.number().or_else(|| Some(Token::Word(self.word()?.into())));
                    tokens.push(token.unwrap_or_else(|| {
                        self.rest = &self.rest[next.len_utf8()..];
                        Token::Mark(next)
                    }));
                    match next {
                        '[' | '(' => nesting += 1,
                        ']' | ')' => nesting -= 1,
                        _ => {}
                    }
                    if tokens.ends_with(&[Token::Mark(','), Token::Mark(']')]) {
                        tokens.swap_remove(tokens.len() - 2);
                    }
                }
            }
        }
    }

    /// Also `inf`, `Infinity` and `NaN`, in either case.
    fn number(&mut self) -> Option<Token> {
        let bytes = self.rest.as_bytes();
        let belongs = |&(at, byte): &(usize, &u8)| match byte {
            b'+' | b'-' => at == 0 || bytes[at - 1].eq_ignore_ascii_case(&b'e'),
            _ => byte.is_ascii_alphanumeric() || *byte == b'.',
        };
        let (digits, rest) =
            self.rest.split_at(bytes.iter().enumerate().take_while(belongs).count());
        let number = digits.parse().ok()?;
        self.rest = rest;
        Some(Token::number(number))
    }

    fn string(&mut self, module: &str, name: &str) -> Result<String, String> {
        let body = &self.rest[1..];
        let is_escaped = matches!(name, "file" | "layer" | "id");
        let mut quotes = body.match_indices('"').map(|(at, _)| at);
        let end = quotes.find(|&at| {
            let mut after = Self { rest: &body[at + 1..] };
            match module {
                _ if is_escaped => {
                    body[..at].bytes().rev().take_while(|&b| b == b'\\').count() % 2 == 0
                }
                // A quote can be part of the text, so what follows it has to tell.
                "text" if after.eat(',') => after.label().is_some(),
                "text" => after.eat(')') && (after.eat(';') || after.eat('{')),
                _ => !after.rest.starts_with(|next: char| next.is_alphanumeric() || next == '"'),
            }
        });
        let end = end.ok_or("a string is not closed")?;
        self.rest = &body[end + 1..];
        Ok(if is_escaped { unescape(&body[..end]) } else { body[..end].to_owned() })
    }

    fn word(&mut self) -> Option<&'s str> {
        self.skip_space();
        let belongs = |next: char| next.is_ascii_alphanumeric() || matches!(next, '_' | '$');
        let (word, rest) =
            self.rest.split_at(self.rest.find(|next| !belongs(next)).unwrap_or(self.rest.len()));
        self.rest = rest;
        (!word.is_empty()).then_some(word)
    }

    fn eat(&mut self, mark: char) -> bool {
        self.skip_space();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn skip_space(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            let end = match self.rest.get(..2) {
                Some("//") => "\n",
                Some("/*") => "*/",
                _ => return,
            };
            self.rest = self.rest[2..].split_once(end).map_or("", |(_, rest)| rest);
        }
    }

    fn expected(&self, what: &str) -> String {
        let line = self.rest.lines().next().unwrap_or_default();
        match text::encode(&line.chars().take(20).collect::<String>()) {
            found if found.is_empty() => format!("expected {what}, found the end"),
            found => format!("expected {what}, found `{}`", text::printable(found)),
        }
    }
}

pub(super) fn unescape(escaped: &str) -> String {
    let (mut characters, mut text) = (escaped.chars(), String::new());
    while let Some(character) = characters.next() {
        text.push(match (character == '\\').then(|| characters.next()).flatten() {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('r') => '\r',
            other => other.unwrap_or(character),
        });
    }
    text
}
