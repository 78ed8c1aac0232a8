//! Rows of fields, as spreadsheets and scripts save them. Edge tables, matrices and tables of cells build on this.

use super::decimal::is_number;
use crate::error::{Error, Result};
use crate::formats::text;

/// How many leading rows decide the separator, and may be titles above a header.
pub const SAMPLE_ROWS: usize = 40;
/// Stands for any run of spaces and tabs.
pub const SPACES: u8 = b' ';

/// The rows that hold anything, with fields trimmed and trailing empty fields dropped.
pub struct Table {
    pub separator: u8,
    fields: String,
    field_ends: Vec<u32>,
    /// For each row, its line and the end of its entries in `field_ends`.
    rows: Vec<(u32, u32)>,
    /// The line of the first quoted field that runs over a line break and does not end as a field should.
    open_quote: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub line: usize,
    fields: &'a str,
    /// Where the first field starts, then where each ends.
    bounds: &'a [u32],
}

impl<'a> Row<'a> {
    pub fn width(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The field in `column`; empty past the end of the row.
    #[inline]
    pub fn get(&self, column: usize) -> &'a str {
        match self.bounds.get(column..column + 2) {
            Some(&[start, end]) => &self.fields[start as usize..end as usize],
            _ => "",
        }
    }

    pub fn fields(self) -> impl Iterator<Item = &'a str> {
        (0..self.width()).map(move |column| self.get(column))
    }

    /// The fields from `column` on, run together.
    pub fn tail(self, column: usize) -> &'a str {
        &self.fields[self.bounds[column.min(self.width())] as usize..self.bounds[self.width()] as usize]
    }

    pub fn filled(self) -> usize {
        self.fields().filter(|field| !field.is_empty()).count()
    }

    /// The column headed by the earliest of `headings`, whatever its case, spacing or bracketed unit.
    pub fn column(self, headings: &[&str]) -> Option<usize> {
        let plain = |field: &str| -> String {
            let letters = field.chars().take(40).take_while(|c| !"([".contains(*c)).filter(|c| c.is_alphanumeric());
            letters.flat_map(char::to_lowercase).collect()
        };
        let fields: Vec<String> = self.fields().take(1000).map(plain).collect();
        headings.iter().find_map(|heading| fields.iter().position(|field| field == heading))
    }
}

impl Table {
    /// Splits `text` on `separator`, or on the one that fits best. `is_header` helps to tell which does.
    pub fn read(text: &str, separator: Option<u8>, is_header: impl Fn(Row) -> bool) -> Result<Self> {
        let declared = text::lines(text).next().and_then(|(_, line)| line.trim_matches('"').strip_prefix("sep="));
        let separator = separator.or(declared.and_then(|rest| rest.bytes().next()).filter(u8::is_ascii));
        let separator = separator.unwrap_or_else(|| likeliest_separator(text, is_header));
        let mut table = Self::split(text, separator, usize::MAX);
        if declared.is_some() && !table.rows.is_empty() {
            table.rows[0].0 = 0;
        }
        // An open quote swallows the rows after it, which must not pass in silence.
        match table.open_quote {
            Some(line) => Err(Error::new("a quote is opened and never closed").on_line(line)),
            None => Ok(table),
        }
    }

    fn split(text: &str, separator: u8, most_rows: usize) -> Self {
        let mut table =
            Self { separator, fields: String::new(), field_ends: vec![0], rows: Vec::new(), open_quote: None };
        if separator == SPACES {
            let lines = text::content_lines(text, &['#', '%']).filter(|(_, line)| !line.starts_with("//"));
            for (number, line) in lines.take(most_rows) {
                // A NetworkX attribute dictionary is one field, spaces and all.
                let dictionary = line.ends_with('}').then(|| line.find(" {").or(line.find("\t{"))).flatten();
                let (words, dictionary) = line.split_at(dictionary.unwrap_or(line.len()));
                let words = words_and_tuples(words).take_while(|word| !matches!(*word, "#" | "//"));
                table.push_row(number, words.chain([text::trimmed(dictionary)]));
            }
            return table;
        }
        // Remarks above the table go before the csv crate can take a quote in one for the start of a field.
        let first_row =
            text::lines(text).find(|(_, line)| !line.trim().is_empty() && !is_opening_remark(line, separator));
        let Some((mut line, first)) = first_row else { return table };
        let text = &text[first.as_ptr() as usize - text.as_ptr() as usize..];
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let mut record = csv::StringRecord::new();
        let mut counted = 0;
        // Reading from memory, with text known to be UTF-8 and rows of any width, cannot fail.
        while table.rows.len() < most_rows && reader.read_record(&mut record).unwrap_or(false) {
            let start = record.position().map_or(counted, |position| position.byte() as usize);
            let start = start + text[start..].bytes().take_while(|byte| b"\r\n".contains(byte)).count();
            line += text::line_at(&text[counted..], start - counted) - 1;
            counted = start;
            let raw = &text[start..];
            let written = &raw.as_bytes()[..(reader.position().byte() as usize).saturating_sub(start)];
            let quotes = written.contains(&b'"');
            if quotes
                && record.iter().any(|field| field.trim_end().contains(['\n', '\r']) && !is_quoted_in(written, field))
            {
                table.open_quote.get_or_insert(line);
            }
            if !raw.starts_with("# ") && !raw.starts_with("% ") {
                // Spaces inside quotes are the user's own; those around a bare field are layout.
                table.push_row(
                    line,
                    record.iter().map(|field| if quotes { tidy(field, raw) } else { text::trimmed(field) }),
                );
            }
        }
        table
    }

    fn push_row<'f>(&mut self, line: usize, fields: impl Iterator<Item = &'f str>) {
        let first = self.field_ends.len();
        let mut kept = first;
        for field in fields {
            self.fields.push_str(field);
            self.field_ends.push(self.fields.len() as u32);
            if !field.is_empty() {
                kept = self.field_ends.len();
            }
        }
        self.field_ends.truncate(kept);
        if kept > first {
            self.rows.push((line as u32, kept as u32));
        }
    }

    /// Whether any field at all holds a point or a comma.
    pub fn has_decimal_marks(&self) -> bool {
        memchr::memchr2(b'.', b',', self.fields.as_bytes()).is_some()
    }

    /// The rows in order, less a leading `sep=` line.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        let first = usize::from(self.rows.first().is_some_and(|row| row.0 == 0));
        (first..self.rows.len()).map(|index| {
            let start = if index == 0 { 0 } else { self.rows[index - 1].1 as usize - 1 };
            let (line, end) = self.rows[index];
            Row { line: line as usize, fields: &self.fields, bounds: &self.field_ends[start..end as usize] }
        })
    }
}

/// "#made in May, by script" is a remark, but "#rust,#wasm" is an edge.
fn is_opening_remark(line: &str, separator: u8) -> bool {
    line.starts_with(['#', '%'])
        && line.split_once(char::from(separator)).is_none_or(|(first, _)| first.trim_end().contains(' '))
}

/// Like [`text::quoted_words`], but a tuple such as `(0, 1)`, NetworkX's name for a vertex of a grid, is one word.
fn words_and_tuples(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches([' ', '\t']);
        let (word, after) =
            tuple_length(rest).map(|length| rest.split_at(length)).or_else(|| text::first_word(rest))?;
        rest = after;
        Some(word)
    })
}

fn tuple_length(text: &str) -> Option<usize> {
    const LONGEST: usize = 200;
    let mut depth = 1;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    let length = 2 + text.strip_prefix('(')?.bytes().take(LONGEST).position(closes)?;
    matches!(text.as_bytes().get(length), None | Some(b' ' | b'\t')).then_some(length)
}

/// A field of a row that has quotes, where `raw` starts with that row.
fn tidy<'a>(field: &'a str, raw: &str) -> &'a str {
    let trimmed = field.trim();
    if trimmed.len() == field.len() {
        return field;
    }
    // After "a, " the csv crate no longer sees a quote as opening a field.
    if let Some(inside) = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        return inside;
    }
    let nearby = &raw.as_bytes()[..raw.len().min(4096)];
    if is_quoted_in(nearby, field) && !trimmed.is_empty() { field } else { trimmed }
}

fn is_quoted_in(written: &[u8], field: &str) -> bool {
    memchr::memmem::find(written, format!("\"{}\"", field.replace('"', "\"\"")).as_bytes()).is_some()
}

/// The separator under which a header shows or, failing that, most rows have the same width of two or more.
fn likeliest_separator(text: &str, is_header: impl Fn(Row) -> bool) -> u8 {
    let score = |separator: u8| {
        let sample = Table::split(text, separator, SAMPLE_ROWS);
        let splits = |row: &Row| match separator {
            // "a b 1,5", "(0, 1) (0, 2)" and "a b {'x': 1, 'y': 2}" have commas, but are not parted by them.
            b',' => {
                let cuts_tuple = row.get(0).starts_with('(') && !row.get(0).contains(')');
                row.width() >= 2 && !row.get(0).contains(" {") && !cuts_tuple && !is_decimal_comma_line(*row)
            }
            _ => row.width() >= 2,
        };
        let split = sample.rows().filter(splits).count();
        let share = 4 * split / sample.rows().len().max(1);
        (sample.rows().any(&is_header), share.min(2), separator != SPACES && share >= 2, split > 0)
    };
    // `max_by_key` keeps the last of equals, so the separators least likely to occur inside a field come last.
    let best = [SPACES, b',', b'|', b';', b'\t'].into_iter().max_by_key(|&separator| score(separator));
    match best {
        Some(b'\t') if mixes_tabs_and_spaces(text) => SPACES,
        best => best.unwrap_or(SPACES),
    }
}

/// Whether some edges are parted by tabs and others by spaces, so that both are just white space.
fn mixes_tabs_and_spaces(text: &str) -> bool {
    let [tabbed, spaced] = [b'\t', SPACES].map(|separator| Table::split(text, separator, SAMPLE_ROWS));
    let titles = tabbed.rows().take(3).take_while(|row| row.width() < 2).count();
    // A line above the first tab is a title, unless its words look like the vertices below it.
    let is_edge = |row: Row| {
        let recurs = |word: &str| {
            !is_number(word) && spaced.rows().skip(titles).any(|later| later.fields().any(|field| field == word))
        };
        row.fields().take(2).all(is_number) || row.fields().take(2).any(recurs)
    };
    (tabbed.rows().skip(titles).any(|row| row.width() < 2) || spaced.rows().take(titles).any(is_edge))
        && spaced.rows().all(|row| (2..=3).contains(&row.width()))
}

fn is_decimal_comma_line(row: Row) -> bool {
    let digits = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let words: Vec<&str> = row.get(0).split_whitespace().collect();
    row.width() == 2 && digits(row.get(1)) && matches!(words[..], [_, _, last] if digits(last))
}
