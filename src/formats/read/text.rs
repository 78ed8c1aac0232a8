//! From bytes to text, and from text to numbered lines and numbers.

use encoding_rs::{UTF_8, WINDOWS_1252};
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::memory;
use pinlay_core::problem::limits;
use std::borrow::Cow;
use std::io::Read;

pub fn check_file_size(bytes: u64) -> Result<()> {
    if bytes > limits::FILE_BYTES as u64 {
        refuse!("the file is larger than the limit of {} MiB", limits::FILE_BYTES >> 20);
    }
    Ok(())
}

/// Every parser keeps an entry or two for each word. The graph's own memory is checked as it grows.
pub fn check_memory_to_parse(text: &str) -> Result<()> {
    const BYTES_PER_WORD: u64 = 16;
    const SAMPLE_BYTES: usize = 1 << 18;
    let starts_word = |pair: &&[u8]| !pair[0].is_ascii_alphanumeric() && !pair[1].is_ascii_whitespace();
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let words = sample.windows(2).filter(starts_word).count() as u64 * text.len() as u64 / sample.len().max(1) as u64;
    memory::check(text.len() as u64 + BYTES_PER_WORD * words, || "reading it".into())
}

/// Unzips and decodes a file, whichever of UTF-8, UTF-16 and Windows-1252 it is in.
pub fn decode<'a>(bytes: &'a [u8], notices: &mut Vec<String>) -> Result<Cow<'a, str>> {
    check_file_size(bytes.len() as u64)?;
    if bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(Cow::Owned(decode_plain(&unzip(bytes)?, notices)?.into_owned()));
    }
    decode_plain(bytes, notices)
}

/// How many bytes a packed file of `bytes` may unpack to.
pub fn unzipped_limit(bytes: usize) -> usize {
    bytes.saturating_mul(limits::UNZIPPED_RATIO).clamp(limits::UNZIPPED_ALLOWANCE, limits::FILE_BYTES)
}

fn unzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let max = unzipped_limit(bytes.len());
    // Unpacking into a sink first means that a bomb claims no memory.
    let unpack = || flate2::read::MultiGzDecoder::new(bytes).take(max as u64 + 1);
    let damaged = |cause: std::io::Error| Error::new(format!("the gzip data is damaged: {cause}"));
    let size = std::io::copy(&mut unpack(), &mut std::io::sink()).map_err(damaged)? as usize;
    if size > max {
        refuse!("the file unzips to more than {} MiB, the limit for a gzip file of its size", max >> 20);
    }
    memory::check(size as u64, || "unzipping it".into())?;
    let mut plain = Vec::with_capacity(size);
    unpack().read_to_end(&mut plain).map_err(damaged)?;
    Ok(plain)
}

fn decode_plain<'a>(bytes: &'a [u8], notices: &mut Vec<String>) -> Result<Cow<'a, str>> {
    if bytes.starts_with(b"PK\x03\x04") {
        refuse!("this is a zip archive or a workbook, where text is expected: unpack it");
    }
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        refuse!("this is an old workbook (.xls), or one with a password: save it as .xlsx or CSV, without one");
    }
    // A byte-order mark overrules this choice.
    let unmarked = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let (text, encoding, is_damaged) = unmarked.decode(bytes);
    if is_damaged {
        let cause = format!("the file starts as {} text, but is damaged", encoding.name());
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(Error::new(cause).on_line(line_at(&text, offset)));
    }
    if let Some(offset) = memchr::memchr(0, text.as_bytes()) {
        let cause = "this is binary data, or UTF-16 text without a byte-order mark: save it as UTF-8 text";
        return Err(Error::new(cause).on_line(line_at(&text, offset)));
    }
    if encoding == WINDOWS_1252 {
        notices.push("the file is not UTF-8: read as Windows-1252".to_owned());
    }
    Ok(text)
}

/// Lines with their numbers, whether they end in LF, CRLF or CR.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut rest = text;
    let next = move || {
        if rest.is_empty() {
            return None;
        }
        let (line, after) = rest.split_at(memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len()));
        rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or("");
        Some(line)
    };
    (1..).zip(std::iter::from_fn(next))
}

/// As `str::trim`, but quicker where there is nothing to trim.
#[inline]
pub fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [] => text,
        _ => text.trim(),
    }
}

/// Trimmed lines that are neither blank nor start with one of `comments`.
pub fn content_lines<'a>(text: &'a str, comments: &'a [char]) -> impl Iterator<Item = (usize, &'a str)> + Clone {
    let lines = lines(text).map(|(number, line)| (number, trimmed(line)));
    lines.filter(move |(_, line)| !line.is_empty() && !line.starts_with(comments))
}

/// Runs `read` on each line, and gives any error that line's number.
pub fn each_line<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    mut read: impl FnMut(&'a str) -> Result<()>,
) -> Result<()> {
    lines.into_iter().try_for_each(|(number, line)| read(line).map_err(|error| error.on_line(number)))
}

/// The number of the line that holds byte `offset`.
pub fn line_at(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[..offset.min(bytes.len())]);
    1 + ends.filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n')).count()
}

/// The number of the line on which `part`, a slice of `text`, starts.
pub fn line_of(text: &str, part: &str) -> usize {
    line_at(text, (part.as_ptr() as usize).saturating_sub(text.as_ptr() as usize))
}

pub fn starts_with_word(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// Words parted by white space, where a word in double quotes may hold some.
pub fn quoted_words(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line;
    std::iter::from_fn(move || {
        let (word, after) = first_word(rest.trim_start_matches([' ', '\t']))?;
        rest = after;
        Some(word)
    })
}

/// The word, bare or in double quotes, with which `text` starts, and what follows it.
#[inline]
pub fn first_word(text: &str) -> Option<(&str, &str)> {
    let in_quotes = text.strip_prefix('"').and_then(|inside| inside.split_once('"'));
    let bare = || text.split_at(text.bytes().position(|byte| byte == b' ' || byte == b'\t').unwrap_or(text.len()));
    in_quotes.or_else(|| (!text.is_empty()).then(bare))
}

pub fn whole(word: Option<&str>, what: &str) -> Result<u64> {
    let Some(word) = word else { refuse!("{what} is missing") };
    word.parse().map_err(|_| Error::new(format!("{what} should be a whole number, but is {}", quoted(word))))
}

pub fn number(word: &str, what: &str) -> Result<f64> {
    match word.trim().parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => refuse!("{what} {} is not finite", quoted(word)),
        Err(_) => refuse!("{what} {} is not a number", quoted(word)),
    }
}
