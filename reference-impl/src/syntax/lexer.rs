//! The text of one file to tokens.

use std::rc::Rc;

use super::names::Names;
use super::sources::Sources;
use super::token::Token;
use super::{Span, token};
use crate::base::encoding;
use crate::{Quirk, QuirkSet};

/// Something odd in the text that is not an error.
#[derive(Clone, Debug)]
pub(crate) enum Remark {
    NameStartsWithDigit(String),
    ImpreciseInteger(String),
    HexTooLarge(String),
    UndefinedEscape,
    /// A CR or LF inside the `<...>` of `use` or `include`.
    NewlineInPath {
        is_use: bool,
    },
    /// Upstream's words for what the invalid token that follows never closes.
    Unterminated(&'static str),
    /// The literal was left out of the tokens, silently so in upstream.
    NumberOutOfRange(String),
    /// A NUL or a byte that is not UTF-8, which upstream takes for the end of the input.
    EndsEarly,
}

pub(crate) struct Lexer {
    text: Rc<str>,
    file: u32,
    at: usize,
    quirks: QuirkSet,
    pub remarks: Vec<(Remark, Span)>,
    /// Whether a `0x` number has been read.
    pub saw_hex: bool,
}

impl Lexer {
    pub fn new(sources: &Sources, file: u32, quirks: QuirkSet) -> Self {
        let text = sources.file(file).text.clone();
        Self { text, file, at: 0, quirks, remarks: Vec::new(), saw_hex: false }
    }

    pub fn next_token(&mut self, names: &mut Names) -> (Token, Span) {
        loop {
            let start = self.at;
            if let Some(token) = self.scan(names) {
                return (token, self.span_from(start));
            }
        }
    }

    fn span_from(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: self.at as u32 }
    }

    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    /// Reads one token, or one stretch of text that gives none.
    fn scan(&mut self, names: &mut Names) -> Option<Token> {
        let rest = self.rest();
        let skipped = match rest.as_bytes() {
            [] => return Some(Token::End),
            [b' ' | b'\t' | b'\r' | b'\n' | 0x03, ..] => {
                count(rest.as_bytes(), |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n' | 0x03))
            }
            [b'/', b'/', ..] => {
                let line = &rest[..rest.find('\n').unwrap_or(rest.len())];
                line.find('\0').unwrap_or(line.len())
            }
            [b'/', b'*', ..] => match rest[2..].find("*/") {
                Some(length) if !rest[..length + 2].contains('\0') => length + 4,
                _ => return self.unterminated(2, "comment", "this comment is never closed"),
            },
            [b'"', ..] => return self.string(),
            [b'.', b'0'..=b'9', ..] | [b'0'..=b'9', ..] => return self.number_or_name(names),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$', ..] => return self.word(names),
            bytes => match token::punctuation(bytes) {
                Some(spelling) => {
                    self.at += spelling.len();
                    return Some(Token::Fixed(spelling));
                }
                None => return self.stray_character(),
            },
        };
        self.at += skipped;
        None
    }

    fn invalid(&mut self, length: usize, cause: String) -> Option<Token> {
        self.at += length;
        Some(Token::Invalid(cause))
    }

    fn unterminated(&mut self, length: usize, what: &'static str, cause: &str) -> Option<Token> {
        self.remarks.push((Remark::Unterminated(what), self.span_from(self.at)));
        self.invalid(length, cause.to_owned())
    }

    fn stray_character(&mut self) -> Option<Token> {
        let stray = self.rest().chars().next()?;
        match (stray, encoding::raw_byte(stray)) {
            // A no-break space, in UTF-8 or Latin-1.
            ('\u{A0}', _) | (_, Some(0xA0)) => {
                self.at += stray.len_utf8();
                None
            }
            ('\u{FEFF}', _) if self.quirks.has(Quirk::BYTE_ORDER_MARK_IS_SPACE) => {
                self.at += stray.len_utf8();
                None
            }
            ('\0', _) | (_, Some(_)) => {
                self.remarks.push((Remark::EndsEarly, self.span_from(self.at)));
                self.at = self.text.len();
                Some(Token::End)
            }
            _ => self.invalid(stray.len_utf8(), format!("unexpected character {stray:?}")),
        }
    }

    fn word(&mut self, names: &mut Names) -> Option<Token> {
        let start = self.at;
        self.at += 1;
        self.at += count(self.rest().as_bytes(), is_word_byte);
        let word = &self.text[start..self.at];
        if word == "$" && self.quirks.has(Quirk::NO_BARE_DOLLAR) {
            return self.invalid(0, "`$` alone is not a name".to_owned());
        }
        if let Some(keyword) = token::keyword(word) {
            return Some(Token::Fixed(keyword));
        }
        let after = self.rest().trim_start_matches([' ', '\t', '\r', '\n']);
        if !matches!(word, "use" | "include") || !after.starts_with('<') {
            return Some(Token::Name(names.occurrence(word, self.span_from(start))));
        }
        let (is_use, path_start) = (word == "use", self.text.len() - after.len() + 1);
        let closed = self.text[path_start..].split_once('>');
        let (inside, following) = closed.unwrap_or((&self.text[path_start..], ""));
        for (offset, _) in inside.match_indices(['\r', '\n']) {
            let next = (path_start + offset + 1) as u32;
            let span = Span { file: self.file, start: next, end: next };
            self.remarks.push((Remark::NewlineInPath { is_use }, span));
        }
        if closed.is_none() {
            // Upstream ends the text with two line feeds of its own.
            let end = self.text.len() as u32;
            let span = Span { file: self.file, start: end, end };
            self.remarks.extend([span; 2].map(|span| (Remark::NewlineInPath { is_use }, span)));
            let what = if is_use { "use statement" } else { "include statement" };
            return self.unterminated(0, what, "this file name is never closed by `>`");
        }
        let path = inside.split(['\t', '\r', '\n']).rfind(|piece| !piece.is_empty());
        let path = path.unwrap_or_default().to_owned();
        let token = if is_use { Token::Use(path) } else { Token::Include(path) };
        self.at = self.text.len() - following.len();
        Some(token)
    }

    /// Names may start with digits, so the longer reading wins: `1e5` is a number, `1e5x` a name.
    fn number_or_name(&mut self, names: &mut Names) -> Option<Token> {
        let (text, start) = (self.text.clone(), self.at);
        let rest = &text[start..];
        let (number, word) = (number_length(rest.as_bytes()), count(rest.as_bytes(), is_word_byte));
        self.at += number.max(word);
        let (spelling, span) = (&text[start..self.at], self.span_from(start));
        let (token, remark) = if number >= word {
            self.decimal(spelling)
        } else if let Some(digits) = spelling.strip_prefix("0x")
            && !digits.is_empty()
            && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
            && !self.quirks.has(Quirk::NO_HEX_LITERALS)
        {
            self.saw_hex = true;
            match u64::from_str_radix(digits, 16) {
                Ok(whole) => (Some(Token::Number(whole as f64)), imprecision(whole, spelling)),
                Err(_) => (
                    Some(Token::Number(u64::MAX as f64)),
                    Some(Remark::HexTooLarge(spelling.into())),
                ),
            }
        } else {
            let name = Token::Name(names.occurrence(spelling, span));
            (Some(name), Some(Remark::NameStartsWithDigit(spelling.into())))
        };
        self.remarks.extend(remark.map(|remark| (remark, span)));
        token
    }

    fn decimal(&self, spelling: &str) -> (Option<Token>, Option<Remark>) {
        let number: f64 = spelling.parse().unwrap_or(f64::INFINITY);
        let is_tiny = number < f64::MIN_POSITIVE && {
            let mut significand = spelling.bytes().take_while(|byte| !byte.is_ascii_alphabetic());
            significand.any(|digit| matches!(digit, b'1'..=b'9'))
        };
        if number.is_infinite() || is_tiny && !self.quirks.has(Quirk::TINY_LITERAL_IS_ZERO) {
            return (None, Some(Remark::NumberOutOfRange(spelling.into())));
        }
        let is_long_integer = spelling.len() > 15 && spelling.bytes().all(|b| b.is_ascii_digit());
        let remark =
            is_long_integer.then(|| imprecision(spelling.parse().unwrap_or(u64::MAX), spelling));
        (Some(Token::Number(number)), remark.flatten())
    }

    fn string(&mut self) -> Option<Token> {
        let source = self.text.clone();
        let mut rest = &source[self.at + 1..];
        let mut text = String::new();
        while let Some(at) = rest.find(['"', '\\', '\n', '\0']) {
            text.push_str(&rest[..at]);
            let delimiter = rest.as_bytes()[at];
            rest = &rest[at + 1..];
            match delimiter {
                b'"' => {
                    self.at = self.text.len() - rest.len();
                    return Some(Token::Text(text.into()));
                }
                // The backslash of an unknown escape is dropped, and so is a line break.
                b'\\' => {
                    if let Some((character, length)) = escape(rest) {
                        encoding::push_code_point(&mut text, character);
                        rest = &rest[length..];
                    } else {
                        let end = (source.len() - rest.len()) as u32;
                        let backslash = Span { file: self.file, start: end - 1, end };
                        self.remarks.push((Remark::UndefinedEscape, backslash));
                    }
                }
                b'\n' => {}
                _ => break,
            }
        }
        self.unterminated(1, "string", "this string is never closed")
    }
}

/// The character that an escape stands for and its length, given the text after the backslash.
fn escape(rest: &str) -> Option<(char, usize)> {
    let letter = rest.chars().next()?;
    let digits = match letter {
        'n' => return Some(('\n', 1)),
        't' => return Some(('\t', 1)),
        'r' => return Some(('\r', 1)),
        '\\' | '"' => return Some((letter, 1)),
        'x' => 2,
        'u' => 4,
        'U' => 6,
        _ => return None,
    };
    let hex = rest.get(1..=digits).filter(|hex| hex.bytes().all(|b| b.is_ascii_hexdigit()))?;
    let code = u32::from_str_radix(hex, 16).ok().filter(|&code| letter != 'x' || code < 0x80)?;
    Some((char::from_u32(code).filter(|&character| character != '\0').unwrap_or(' '), digits + 1))
}

fn imprecision(whole: u64, spelling: &str) -> Option<Remark> {
    (whole as f64 as u128 != u128::from(whole)).then(|| Remark::ImpreciseInteger(spelling.into()))
}

fn number_length(bytes: &[u8]) -> usize {
    let digits = |from: usize| count(&bytes[from..], |byte| byte.is_ascii_digit());
    let mut length = digits(0);
    if bytes.get(length) == Some(&b'.') {
        length += 1 + digits(length + 1);
    }
    match bytes[length..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => length + 2 + digits(length + 2),
        [b'e' | b'E', b'0'..=b'9', ..] => length + 1 + digits(length + 1),
        _ => length,
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn count(bytes: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    bytes.iter().take_while(|&&byte| belongs(byte)).count()
}
