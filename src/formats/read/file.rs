//! A file as it is given, and the place of a fault in it.

use super::text;
use pinlay_core::error::Error;

#[derive(Clone, Copy)]
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

/// The ending of a file's name, in lower case and less any `.gz`.
pub fn extension(name: &str) -> String {
    let name = name.to_lowercase();
    name.trim_end_matches(".gz").rsplit_once('.').map_or(String::new(), |(_, ending)| ending.to_owned())
}

/// Gives `error` its file and the text of its line. A fault of the file as a whole stands at the first line.
pub fn locate(error: Error, name: &str, text: &str) -> Error {
    let line = error.line().and_then(|line| text::lines(text).nth(line.saturating_sub(1)));
    error.showing(line.map_or("", |line| line.1)).on_line(1).in_file(name)
}
