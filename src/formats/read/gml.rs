//! GML: nested lists of keys and values. Labels name the vertices where they are distinct; otherwise ids do.

use super::cell_table::{AXES, PINNED_HEADINGS};
use super::collector::Collector;
use super::tables::is_yes;
use super::text::{line_at, line_of, number};
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::limits;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    fn next(&mut self) -> Result<Option<Token<'a>>> {
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.at) {
            let start = self.at;
            let run = |from: usize, ends: fn(u8) -> bool| {
                bytes[from..].iter().position(|&b| ends(b)).map(|length| from + length)
            };
            self.at += 1;
            match byte {
                b'[' => return Ok(Some(Token::Open)),
                b']' => return Ok(Some(Token::Close)),
                b'#' => self.at = run(start, |b| b == b'\n' || b == b'\r').unwrap_or(bytes.len()),
                b'"' => {
                    let Some(end) = run(start + 1, |b| b == b'"') else {
                        refuse!("a quote is opened and never closed")
                    };
                    self.at = end + 1;
                    return Ok(Some(Token::Word(&self.text[start + 1..end])));
                }
                _ if byte.is_ascii_whitespace() => {}
                _ => {
                    self.at = run(start, |b| b.is_ascii_whitespace() || b == b'[' || b == b']').unwrap_or(bytes.len());
                    return Ok(Some(Token::Word(&self.text[start..self.at])));
                }
            }
        }
        Ok(None)
    }
}

pub fn is_gml(text: &str) -> bool {
    let mut lexer = Lexer { text, at: 0 };
    let tokens: Vec<Token> = std::iter::from_fn(|| lexer.next().ok().flatten()).take(24).collect();
    tokens.windows(2).any(|pair| matches!(pair, [Token::Word(key), Token::Open] if key.eq_ignore_ascii_case("graph")))
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let mut lexer = Lexer { text, at: 0 };
    let edges =
        read_lists(&mut lexer, into).map_err(|error| error.on_line(line_at(text, lexer.at.saturating_sub(1))))?;
    // Edges may come before the nodes that they name.
    for (source, target, weight) in edges {
        let end = |id: &str| into.declared(id).map_err(|error| error.on_line(line_of(text, id)));
        let u = end(source)?;
        let v = end(target)?;
        into.edge(u, v, weight)?;
    }
    Ok(())
}

fn read_lists<'a>(lexer: &mut Lexer<'a>, into: &mut Collector) -> Result<Vec<(&'a str, &'a str, f64)>> {
    let mut path = Vec::<&str>::new();
    let mut fields = Vec::<(&str, &str)>::new();
    let mut edges = Vec::new();
    let is = |word: &str, key: &str| word.eq_ignore_ascii_case(key);
    while let Some(token) = lexer.next()? {
        match token {
            Token::Open => refuse!("a list has no key before it"),
            Token::Word(key) => match lexer.next()? {
                Some(Token::Word(value)) => fields.extend((path.len() == 2).then_some((key, value))),
                Some(Token::Open) if path.len() >= limits::NESTING => {
                    refuse!("lists are nested past the limit of {}", limits::NESTING)
                }
                Some(Token::Open) if path.is_empty() && is(key, "graph") && into.order() > 0 => {
                    refuse!("a second graph starts here: keep one to a file")
                }
                Some(Token::Open) => {
                    // A list inside a node or an edge, such as "graphics", is an attribute with no value to read.
                    fields.extend((path.len() == 2).then_some((key, "")));
                    path.push(key);
                }
                _ => refuse!("the key {} has no value", quoted(key)),
            },
            Token::Close => {
                let Some(list) = path.pop() else { refuse!("a \"]\" closes nothing") };
                if path.len() != 1 {
                    continue;
                }
                let field = |key: &str| fields.iter().find(|field| is(field.0, key)).map(|field| field.1);
                let required = |key: &str| field(key).ok_or_else(|| Error::new(format!("this {list} has no {key}")));
                if is(path[0], "graph") && is(list, "node") {
                    let vertex = into.declare(required("id")?)?;
                    into.label(vertex, &unescape(field("label").or(field("name")).unwrap_or("")));
                    fields.iter().for_each(|field| into.attributes.note_on_vertex(field.0));
                    if PINNED_HEADINGS.into_iter().filter_map(field).any(is_yes) {
                        let at = AXES.into_iter().map_while(field).map(|word| number(word, "the coordinate"));
                        match at.collect::<Result<Vec<f64>>>()? {
                            at if at.len() > 1 => into.fix(vertex, at)?,
                            _ => into.leave_free(),
                        }
                    }
                } else if is(path[0], "graph") && is(list, "edge") {
                    let written = into.weight_keys().into_iter().find_map(field);
                    let weight = into
                        .weight(written)
                        .map_err(|error| error.on_line(line_of(lexer.text, written.unwrap_or(list))))?;
                    fields.iter().for_each(|(key, value)| into.attributes.note_on_edge(key, value));
                    edges.push((required("source")?, required("target")?, weight));
                }
                fields.clear();
            }
        }
    }
    match path.last() {
        Some(list) => {
            Err(Error::new(format!("the list {} is never closed", quoted(list))).on_line(line_of(lexer.text, list)))
        }
        None => Ok(edges),
    }
}

/// GML writes quotes and letters outside ASCII as entities. A lone ampersand stands for itself.
pub fn unescape(text: &str) -> Cow<'_, str> {
    let mut parts = text.split('&');
    let mut plain = Cow::Borrowed(parts.next().unwrap_or(""));
    for part in parts {
        // One at a time, since the library would take a lone ampersand for the start of the next entity.
        html_escape::decode_html_entities_to_string(format!("&{part}"), plain.to_mut());
    }
    plain
}
