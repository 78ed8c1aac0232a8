//! JSON read lazily, so that names stay as written and every fault has a line.

use super::text::{line_at, line_of};
use pinlay_core::error::{Error, Result, printable, quoted};
use pinlay_core::problem::limits;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;

/// A value, not yet parsed, inside the text of a file.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    file: &'a str,
    pub raw: &'a str,
}

/// An object's members in order, repeats included.
pub struct Object<'a> {
    pub whole: Json<'a>,
    members: Vec<(Key<'a>, &'a RawValue)>,
}

#[derive(serde::Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

struct Members<'a>(Vec<(Key<'a>, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

impl<'a> Json<'a> {
    /// The file's value. Its syntax is checked as it is opened.
    pub fn file(text: &'a str) -> Result<Self> {
        check_nesting(text)?;
        Ok(Self { file: text, raw: text.trim_start() })
    }

    pub fn error(self, cause: impl Into<String>) -> Error {
        self.locate(Error::new(cause))
    }

    pub fn locate(self, error: Error) -> Error {
        error.on_line(line_of(self.file, self.raw))
    }

    fn parse<T: Deserialize<'a>>(self, what: &str, expected: &str) -> Result<T> {
        serde_json::from_str(self.raw).map_err(|cause| match cause.is_data() {
            true => self.error(format!("{what} should be {expected}, but is {}", printable(self.raw, 40))),
            false => {
                let message = cause.to_string();
                let message = message.split(" at line ").next().unwrap_or_default();
                let line = line_of(self.file, self.raw) + cause.line().saturating_sub(1);
                Error::new(format!("the JSON is malformed: {message}")).on_line(line)
            }
        })
    }

    pub fn object(self, what: &str) -> Result<Object<'a>> {
        Ok(Object { whole: self, members: self.parse::<Members>(what, "an object")?.0 })
    }

    pub fn list(self, what: &str) -> Result<Vec<Json<'a>>> {
        let items: Vec<&RawValue> = self.parse(what, "a list")?;
        Ok(items.into_iter().map(|item| Json { file: self.file, raw: item.get() }).collect())
    }

    /// Calls `read` on the items of each list in this list, and gives any error that list's line.
    pub fn each_row(self, what: &str, row: &str, mut read: impl FnMut(&[Json<'a>]) -> Result<()>) -> Result<()> {
        // Rows of three are the usual kind, and can be opened in one pass.
        if let Ok(triples) = serde_json::from_str::<Vec<[&RawValue; 3]>>(self.raw) {
            let mut rows = triples.into_iter().map(|items| items.map(|item| Json { file: self.file, raw: item.get() }));
            return rows.try_for_each(|items| read(&items).map_err(|error| items[0].locate(error)));
        }
        self.list(what)?.into_iter().try_for_each(|list| read(&list.list(row)?).map_err(|error| list.locate(error)))
    }

    /// Whether it is a string or a number, and so could be a name.
    pub fn is_scalar(self) -> bool {
        self.raw.starts_with(|c: char| c == '"' || c == '-' || c.is_ascii_digit())
    }

    /// A string's contents, or any other value as written.
    pub fn text(self) -> Result<Cow<'a, str>> {
        match self.raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(plain) if !plain.contains('\\') => Ok(plain.into()),
            Some(_) => self.parse::<String>("the name", "text").map(Cow::Owned),
            // NetworkX writes a tuple as a list, and lays it out differently from place to place.
            None if self.raw.starts_with('[') => {
                Ok(self.parse::<serde_json::Value>("the name", "text")?.to_string().into())
            }
            None => Ok(self.raw.into()),
        }
    }

    pub fn number(self, what: &str) -> Result<f64> {
        super::text::number(&self.text()?, what).map_err(|error| self.locate(error))
    }

    pub fn whole(self, what: &str) -> Result<i64> {
        match self.number(what)? {
            value if value.fract() == 0.0 => Ok(value as i64),
            _ => Err(self.error(format!("{what} {} is not a whole number", quoted(self.raw)))),
        }
    }

    pub fn coordinates(self, what: &str) -> Result<Vec<i64>> {
        self.list(what)?.into_iter().map(|item| item.whole("the coordinate")).collect()
    }
}

impl<'a> Object<'a> {
    /// The member called `key`, even if it is null.
    pub fn member(&self, key: &str) -> Option<Json<'a>> {
        self.members().find(|member| member.0.eq_ignore_ascii_case(key)).map(|member| member.1)
    }

    /// The first of `keys` that is there and is not null.
    pub fn get(&self, keys: &[&str]) -> Option<Json<'a>> {
        keys.iter().find_map(|key| self.member(key).filter(|value| value.raw != "null"))
    }

    /// The members in the order of their keys, for an object whose order in the file must decide nothing.
    pub fn sorted_members(&self) -> Vec<(&str, Json<'a>)> {
        let mut members: Vec<_> = self.members().collect();
        members.sort_by_key(|member| member.0);
        members
    }

    pub fn members(&self) -> impl Iterator<Item = (&str, Json<'a>)> {
        self.members.iter().map(|(key, value)| (key.0.as_ref(), Json { file: self.whole.file, raw: value.get() }))
    }
}

/// Python writes `NaN`, `Infinity` and `-Infinity` bare, which JSON does not allow. In quotes they are harmless where
/// they are not used, and are refused by name where a number is needed.
pub fn with_constants_quoted(text: &str) -> Cow<'_, str> {
    const CONSTANTS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];
    if CONSTANTS[..2].iter().all(|word| memchr::memmem::find(text.as_bytes(), word.as_bytes()).is_none()) {
        return text.into();
    }
    let mut mended = String::new();
    let mut copied = 0;
    for (offset, _) in outside_strings(text).filter(|(_, byte)| matches!(byte, b'N' | b'I' | b'-')) {
        if let Some(word) = CONSTANTS.iter().find(|&word| offset >= copied && text[offset..].starts_with(word)) {
            mended.extend([&text[copied..offset], "\"", word, "\""]);
            copied = offset + word.len();
        }
    }
    (mended + &text[copied..]).into()
}

/// The bytes that are not inside a string, with their offsets.
fn outside_strings(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut in_string = false;
    let mut escaped = false;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            _ => {}
        }
        !in_string
    })
}

fn check_nesting(text: &str) -> Result<()> {
    let mut depth = 0_usize;
    for (offset, byte) in outside_strings(text) {
        match byte {
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::NESTING {
            let cause = format!("brackets are nested past the limit of {}", limits::NESTING);
            return Err(Error::new(cause).on_line(line_at(text, offset)));
        }
    }
    Ok(())
}
