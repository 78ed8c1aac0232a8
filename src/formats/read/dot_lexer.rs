//! The tokens of Graphviz's DOT language.

use pinlay_core::error::{Result, quoted, refuse};
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// A bare word or numeral, which may be a keyword.
    Word(&'a str),
    /// A quoted or HTML string, which never is.
    Text(Cow<'a, str>),
    EdgeOperator,
    Symbol(u8),
    End,
}

impl Token<'_> {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Token::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    pub fn describe(&self) -> String {
        match self {
            Token::Word(word) => quoted(word),
            Token::Text(text) => quoted(text),
            Token::EdgeOperator => "an edge".to_owned(),
            Token::Symbol(symbol) => quoted(&char::from(*symbol).to_string()),
            Token::End => "the end of the file".to_owned(),
        }
    }
}

pub struct Lexer<'a> {
    rest: &'a str,
    /// The text from the latest token on, for an error's line.
    pub place: &'a str,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, place: text }
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        self.skip_comments()?;
        if !self.rest.is_empty() {
            self.place = self.rest;
        }
        let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.' || byte >= 0x80;
        let (token, length) = match *self.rest.as_bytes() {
            [] => (Token::End, 0),
            [b'-', b'-' | b'>', ..] => (Token::EdgeOperator, 2),
            [b'"', ..] => return self.quoted_text(),
            [b'<', ..] => self.html_text()?,
            [first, ref after @ ..]
                if is_letter(first)
                    || (first == b'-' && after.first().is_some_and(|&b| b.is_ascii_digit() || b == b'.')) =>
            {
                let mut length = 1 + after.iter().take_while(|&&byte| is_letter(byte)).count();
                // Not DOT, but scripts write weight=1e-05 bare.
                if let Some([b'e' | b'E', b'-' | b'+', b'0'..=b'9']) = self.rest.as_bytes().get(length - 1..length + 2)
                    && first.is_ascii_digit()
                {
                    length += 1 + after[length..].iter().take_while(|byte| byte.is_ascii_digit()).count();
                }
                (Token::Word(&self.rest[..length]), length)
            }
            [symbol, ..] => (Token::Symbol(symbol), 1),
        };
        self.rest = &self.rest[length..];
        Ok(token)
    }

    fn skip_comments(&mut self) -> Result<()> {
        loop {
            self.rest = self.rest.trim_ascii_start();
            self.rest = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.rest.find(['\n', '\r']).map_or("", |end| &self.rest[end..]),
                [b'/', b'*', ..] => {
                    self.place = self.rest;
                    let Some((_, after)) = self.rest[2..].split_once("*/") else {
                        refuse!("a comment is never closed")
                    };
                    after
                }
                _ => return Ok(()),
            };
        }
    }

    /// One quoted string, or several joined by `+`.
    fn quoted_text(&mut self) -> Result<Token<'a>> {
        let mut text = self.quoted_part()?;
        while let Some(after) = self.rest.trim_ascii_start().strip_prefix('+').map(str::trim_ascii_start)
            && after.starts_with('"')
        {
            self.rest = after;
            let part = self.quoted_part()?;
            text.to_mut().push_str(&part);
        }
        Ok(Token::Text(text))
    }

    /// Only a quote and a line break can be escaped; any other backslash is kept.
    fn quoted_part(&mut self) -> Result<Cow<'a, str>> {
        let mut text = Cow::Borrowed("");
        let mut rest = &self.rest[1..];
        while let Some(at) = memchr::memchr2(b'"', b'\\', rest.as_bytes()) {
            text += &rest[..at];
            let (kept, length) = match rest.as_bytes()[at..] {
                [b'"', ..] => {
                    self.rest = &rest[at + 1..];
                    return Ok(text);
                }
                [_, b'"', ..] => ("\"", 2),
                [_, b'\\', ..] => ("\\\\", 2),
                [_, b'\r', b'\n', ..] => ("", 3),
                [_, b'\n', ..] => ("", 2),
                _ => ("\\", 1),
            };
            text += kept;
            rest = &rest[at + length..];
        }
        refuse!("a quote is opened and never closed")
    }

    fn html_text(&self) -> Result<(Token<'a>, usize)> {
        let mut depth = 0_i64;
        let closes = |byte: u8| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        };
        match self.rest.bytes().position(closes) {
            Some(end) => Ok((Token::Text(self.rest[1..end].into()), end + 1)),
            None => refuse!("a \"<\" is never closed"),
        }
    }
}
