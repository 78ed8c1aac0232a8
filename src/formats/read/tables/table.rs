//! Rows of fields, as spreadsheets and scripts save them. Edge tables, matrices and tables of cells build on this.

use super::decimal::is_number;
use super::fields::is_missing;
use super::headings;
use super::row::{LinePrefix, Row};
use crate::read::text;
use pinlay_core::error::{Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many leading rows decide the separator, and may be titles above a header.
pub const SAMPLE_ROWS: usize = 40;
/// Stands for any run of spaces and tabs.
pub const SPACES: u8 = b' ';
pub const COMMENT_MARKS: [char; 2] = ['#', '%'];
/// How many rows show what the table's columns are, and how many comments a sample may hold.
const LONG_SAMPLE: usize = 1000;

/// The rows that hold anything, with fields trimmed and trailing empty fields dropped.
pub struct Table {
    pub separator: u8,
    /// The lines that were left out as comments.
    pub comments: Vec<u32>,
    fields: String,
    field_ends: Vec<u32>,
    rows: Vec<Entry>,
    /// The line of the first quoted field that runs over a line break and does not end as a field should.
    open_quote: Option<usize>,
    /// Whether a quoted field runs over a line break and holds the separator, as rows that it swallowed would.
    may_swallow_rows: bool,
    /// By line and column, the fields that would stand for nothing if they were not in quotes.
    quoted: FxHashMap<(usize, usize), Box<str>>,
}

#[derive(Clone, Copy)]
struct Entry {
    line: u32,
    /// The row's first and last place in `field_ends`.
    start: u32,
    end: u32,
    prefix: LinePrefix,
}

impl Table {
    pub(super) fn drop_first_row(&mut self) {
        if !self.rows.is_empty() {
            self.rows.remove(0);
        }
    }

    /// An open quote swallows the rows after it, which must not pass in silence.
    pub(super) fn check_quotes(&self) -> Result<()> {
        match self.open_quote {
            Some(line) => Err(Error::new("a quote is opened and never closed").on_line(line)),
            None => Ok(()),
        }
    }

    /// The text in a field such as `"NA"` or `" "`, which its quotes make a name.
    pub fn quoted(&self, row: Row, column: usize) -> Option<&str> {
        self.quoted.get(&(row.line, column)).map(AsRef::as_ref)
    }

    /// The table in which quotes are plain text, if one here swallows rows that are then all as wide as the others.
    pub(super) fn with_plain_quotes(&self, text: &str) -> Option<Self> {
        let plain = self.may_swallow_rows.then(|| Self::split_with(text, self.separator, usize::MAX, false))?;
        let mut widths = plain.rows().map(|row| row.width()).skip_while(|&width| width == 1);
        let is_even = widths.next().is_some_and(move |first| widths.all(|width| width == first));
        // Programs that write tabs seldom quote. Elsewhere it takes a quote that is a field by itself.
        let is_likely = self.separator == b'\t' || plain.rows().flat_map(Row::fields).any(|field| field == "\"");
        (is_even && is_likely).then_some(plain)
    }

    pub(super) fn split(text: &str, separator: u8, max_rows: usize) -> Self {
        Self::split_with(text, separator, max_rows, true)
    }

    fn split_with(text: &str, separator: u8, max_rows: usize, has_quoting: bool) -> Self {
        let (comments, fields, rows, open_quote, may_swallow_rows, quoted) = Default::default();
        let mut table =
            Self { separator, comments, fields, field_ends: vec![0], rows, open_quote, may_swallow_rows, quoted };
        if separator == SPACES {
            table.split_words(text, max_rows);
        } else {
            table.split_fields(text, max_rows, has_quoting);
        }
        table.comments.sort_unstable();
        table
    }

    /// The table's first rows, on the same lines but with other fields.
    pub(super) fn with_fields(&self, rows: Vec<Vec<&str>>) -> Self {
        let mut table = Self::split("", self.separator, 0);
        table.comments.clone_from(&self.comments);
        for (row, fields) in self.rows().zip(rows) {
            table.push_row(row.line, row.prefix, fields.into_iter());
        }
        table
    }

    /// Any sentence has words enough to pass for a row, so a marked line needs more than that to be one.
    fn split_words(&mut self, text: &str, max_rows: usize) {
        let lines = text::content_lines(text, &[]);
        let is_comment = |line: &str| line.starts_with(COMMENT_MARKS) || line.starts_with("//");
        let is_tag =
            |word: &str| word.strip_prefix(COMMENT_MARKS).is_some_and(|s| s.starts_with(char::is_alphanumeric));
        let mut sample = lines.clone().map(|line| line.1).filter(|line| !is_comment(line)).take(LONG_SAMPLE).peekable();
        let width = sample.peek().map_or(0, |line| words(line).count());
        let has_tags = sample.any(|line| words(line).nth(1).is_some_and(is_tag));
        let last_above = lines.clone().take_while(|line| is_comment(line.1)).last().map(|line| line.0);
        // NumPy writes a matrix's names after a `#`. Such a matrix has a row for each, with 0 on its diagonal.
        let names_columns = |header: &str| {
            let rows = lines.clone().map(|line| line.1).filter(|line| !is_comment(line)).take(width + 1).enumerate();
            let is_hollow = |(at, row): (usize, &str)| words(row).nth(at).is_some_and(|word| word.parse() == Ok(0.0));
            width > 2
                && super::fields::are_distinct(words(header))
                && rows.clone().count() == width
                && rows.clone().all(is_hollow)
        };
        let is_header =
            |bare: &str| words(bare).count() == width && (headings::name_ends(words(bare)) || names_columns(bare));
        for (number, line) in lines.clone() {
            if self.rows.len() >= max_rows {
                break;
            }
            let bare = line.trim_start_matches(COMMENT_MARKS);
            if !is_comment(line) || (has_tags && is_tag(line) && words(line).count() == width) {
                self.push_row(number, LinePrefix::of(line), words(line));
                if line.contains('"') {
                    let is_quoted = |word: &str| line[..word.as_ptr().addr() - line.as_ptr().addr()].ends_with('"');
                    let names = words(line).enumerate().filter(|(_, word)| needs_quotes(word) && is_quoted(word));
                    self.quoted.extend(names.map(|(column, word)| ((number, column), word.into())));
                }
            } else if last_above == Some(number) && is_header(bare) {
                self.push_row(number, LinePrefix::Mark, words(bare));
            } else {
                self.comments.push(number as u32);
            }
        }
    }

    fn split_fields(&mut self, text: &str, max_rows: usize, has_quoting: bool) {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(self.separator)
            .has_headers(false)
            .quoting(has_quoting)
            .flexible(true)
            .from_reader(std::io::Cursor::new(text));
        let mut record = csv::StringRecord::new();
        let (mut line, mut counted) = (1, 0);
        let mut lengths = FxHashSet::default();
        let mut marked_lengths = Vec::new();
        // Reading from memory, with text known to be UTF-8 and rows of any width, cannot fail.
        while self.rows.len() - marked_lengths.len() < max_rows
            && marked_lengths.len() < max_rows.max(LONG_SAMPLE)
            && reader.read_record(&mut record).unwrap_or(false)
        {
            let start = record.position().map_or(counted, |position| position.byte() as usize);
            let start = start + text[start..].bytes().take_while(|byte| b"\r\n".contains(byte)).count();
            line += text::line_at(&text[counted..], start - counted) - 1;
            counted = start;
            let raw = &text[start..];
            let prefix = LinePrefix::of(raw);
            let written = &raw.as_bytes()[..(reader.position().byte() as usize).saturating_sub(start)];
            let quotes = has_quoting && written.contains(&b'"');
            let mut broken = record.iter().filter(|field| quotes && field.trim_end().contains(['\n', '\r'])).peekable();
            if prefix == LinePrefix::Mark && broken.peek().is_some() {
                // A quote in a comment opens no field.
                let mut next = csv::Position::new();
                next.set_byte((start + raw.find(['\n', '\r']).unwrap_or(raw.len())) as u64);
                if reader.seek(next).is_ok() {
                    self.comments.push(line as u32);
                    continue;
                }
            }
            self.may_swallow_rows |= broken.clone().any(|field| field.contains(char::from(self.separator)));
            // Between tabs, two quotes that are names look like a tab in quotes.
            self.may_swallow_rows |= quotes && self.separator == b'\t' && record.iter().any(|field| field == "\t");
            if broken.any(|field| !is_quoted_in(written, field)) {
                self.open_quote.get_or_insert(line);
            }
            if quotes && record.iter().map(inside_quotes).any(needs_quotes) {
                let fields = record.iter().zip(open_with_quotes(written, self.separator)).enumerate();
                let fields = fields.map(|(column, (field, is_quoted))| (column, inside_quotes(field), is_quoted));
                let names = fields.filter(|&(_, field, is_quoted)| is_quoted && needs_quotes(field));
                self.quoted.extend(names.map(|(column, field, _)| ((line, column), field.into())));
            }
            // Spaces inside quotes are the user's own; those around a bare field are layout.
            let fields = record.iter().map(|field| if quotes { tidy(field, raw) } else { text::trimmed(field) });
            let width = self.push_row(line, prefix, fields);
            if prefix == LinePrefix::Mark {
                marked_lengths.push(record.len());
            } else if width > 0 && self.rows.len() - marked_lengths.len() <= LONG_SAMPLE {
                lengths.extend([width, record.len()]);
            }
        }
        if !marked_lengths.is_empty() {
            self.drop_comments(&lengths, marked_lengths);
        }
    }

    /// Keeps a marked line if it has the table's columns: as many as a plain row has, with numbers where they have.
    fn drop_comments(&mut self, lengths: &FxHashSet<usize>, marked_lengths: Vec<usize>) {
        let plain: Vec<Row> = self.rows().filter(|row| row.prefix != LinePrefix::Mark).take(SAMPLE_ROWS).collect();
        let first_line = plain.first().map_or(0, |row| row.line);
        let below = plain.get(1..).filter(|rows| !rows.is_empty()).unwrap_or(&plain);
        let holds_numbers = |column: usize| !below.is_empty() && below.iter().all(|row| is_number(row.get(column)));
        let has_columns = |row: Row, length: usize| {
            let is_above = row.line < first_line;
            let is_misfit = |column| row.get(column).starts_with(char::is_alphabetic) && holds_numbers(column);
            length > 1
                && (lengths.is_empty()
                    || lengths.contains(&length)
                    || lengths.contains(&row.width()) && row.width() > 1)
                && (row.filled() > 1 || !(is_above || row.get(0).contains(' ')))
                && (is_above || !(2..row.width()).any(is_misfit))
        };
        let marked = self.rows().filter(|row| row.prefix == LinePrefix::Mark).zip(marked_lengths);
        let dropped = marked.filter(|&(row, length)| !has_columns(row, length)).map(|(row, _)| row.line as u32);
        let dropped: Vec<u32> = dropped.collect();
        self.rows.retain(|row| dropped.binary_search(&row.line).is_err());
        self.comments.extend(dropped);
    }

    /// Adds a row unless it is empty, and gives its width.
    fn push_row<'f>(&mut self, line: usize, prefix: LinePrefix, fields: impl Iterator<Item = &'f str>) -> usize {
        let first = self.field_ends.len();
        let mut kept = first;
        for field in fields {
            self.fields.push_str(field);
            self.field_ends.push(self.fields.len() as u32);
            if !field.is_empty() {
                kept = self.field_ends.len();
            }
        }
        // A table that was copied from Markdown may still have its fences.
        let start = self.field_ends[first - 1] as usize;
        if kept == first + 1 && self.fields[start..].starts_with("```") {
            self.fields.truncate(start);
            self.comments.push(line as u32);
            kept = first;
        }
        self.field_ends.truncate(kept);
        if kept > first {
            self.rows.push(Entry { line: line as u32, start: first as u32 - 1, end: kept as u32 - 1, prefix });
        }
        kept - first
    }

    /// Whether any field at all holds a point or a comma.
    pub fn has_decimal_marks(&self) -> bool {
        memchr::memchr2(b'.', b',', self.fields.as_bytes()).is_some()
    }

    #[inline]
    pub fn row(&self, index: usize) -> Row<'_> {
        let Entry { line, start, end, prefix } = self.rows[index];
        let bounds = &self.field_ends[start as usize..=end as usize];
        Row { line: line as usize, prefix, fields: &self.fields, bounds }
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|index| self.row(index))
    }
}

/// A line's words, up to any remark. A NetworkX attribute dictionary is one, spaces and all.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    let dictionary = line.ends_with('}').then(|| line.find(" {").or(line.find("\t{"))).flatten();
    let (words, dictionary) = line.split_at(dictionary.unwrap_or(line.len()));
    let words = words_and_tuples(words).take_while(|word| !matches!(*word, "#" | "//"));
    words.chain((!dictionary.is_empty()).then(|| text::trimmed(dictionary)))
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
    const MAX_LENGTH: usize = 200;
    let mut depth = 1;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    let length = 2 + text.strip_prefix('(')?.bytes().take(MAX_LENGTH).position(closes)?;
    matches!(text.as_bytes().get(length), None | Some(b' ' | b'\t')).then_some(length)
}

/// A field of a row that has quotes, where `raw` starts with that row.
fn tidy<'a>(field: &'a str, raw: &str) -> &'a str {
    let trimmed = field.trim();
    if trimmed.len() == field.len() {
        return field;
    }
    if inside_quotes(field).len() < field.len() {
        return inside_quotes(field);
    }
    let nearby = &raw.as_bytes()[..raw.len().min(4096)];
    if is_quoted_in(nearby, field) && !trimmed.is_empty() { field } else { trimmed }
}

fn is_quoted_in(written: &[u8], field: &str) -> bool {
    memchr::memmem::find(written, format!("\"{}\"", field.replace('"', "\"\"")).as_bytes()).is_some()
}

/// After "a, " the csv crate no longer sees a quote as opening a field.
fn inside_quotes(field: &str) -> &str {
    field.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field)
}

fn needs_quotes(field: &str) -> bool {
    is_missing(field) || (!field.is_empty() && field.trim().is_empty())
}

/// For each field of the row that is `written` so, whether it opens with a quote.
fn open_with_quotes(written: &[u8], separator: u8) -> impl Iterator<Item = bool> {
    let mut is_inside = false;
    let fields = written.split(move |&byte| {
        is_inside ^= byte == b'"';
        byte == separator && !is_inside
    });
    fields.map(|field| field.trim_ascii_start().starts_with(b"\""))
}
