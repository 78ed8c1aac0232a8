//! The parts of a table. Any but the body may be missing.
//!
//! ```text
//! title
//! corner      header  header  margin
//! row label   body    body    margin
//! margin      margin  margin  margin
//! notes
//! ```

use super::headings::Plain;
use super::row::{LinePrefix, Row};
use super::table::{COMMENT_MARKS, SAMPLE_ROWS, Table};
use crate::read::attributes::not_used;
use pinlay_core::error::quoted;
use pinlay_core::words::count;
use std::ops::Range;

#[derive(Clone)]
pub struct Header<'t> {
    pub row: Row<'t>,
    /// By the column of the body that each stands over.
    pub headings: Vec<&'t str>,
}

impl<'t> Header<'t> {
    pub fn new(row: Row<'t>) -> Self {
        let mut headings: Vec<&str> = row.fields().collect();
        if row.prefix == LinePrefix::Mark {
            headings[0] = headings[0].trim_start_matches(COMMENT_MARKS).trim_start();
        }
        Self { row, headings }
    }

    /// R writes no field for the corner, so that each heading stands one column too far left.
    pub fn add_corner(&mut self) {
        self.headings.insert(0, "");
    }

    pub fn get(&self, column: usize) -> &'t str {
        self.headings.get(column).copied().unwrap_or("")
    }
}

#[derive(Clone)]
pub struct Layout<'t> {
    pub table: &'t Table,
    /// How many rows the title takes.
    pub title: usize,
    pub header: Option<Header<'t>>,
    /// The body's first column. Row labels, if there are any, stand just left of it.
    pub left: usize,
    /// The rows of the body and the margins. What follows them is notes.
    pub rows: Range<usize>,
    pub margin_rows: Vec<usize>,
    pub margin_columns: Vec<usize>,
}

impl<'t> Layout<'t> {
    /// A title of so many rows, perhaps a header, and the rest for the body.
    pub fn new(table: &'t Table, title: usize, has_header: bool) -> Self {
        let end = table.rows().len();
        let header = (has_header && title < end).then(|| Header::new(table.row(title)));
        let rows = (title + usize::from(header.is_some())).min(end)..end;
        Self { table, title, header, left: 0, rows, margin_rows: Vec::new(), margin_columns: Vec::new() }
    }

    pub fn body(&self) -> impl Iterator<Item = Row<'t>> + Clone {
        self.rows.clone().filter(|index| !self.margin_rows.contains(index)).map(|index| self.table.row(index))
    }

    /// The body's first rows, by which its columns are judged.
    pub fn sample(&self) -> impl Iterator<Item = Row<'t>> + Clone {
        self.body().take(SAMPLE_ROWS)
    }

    pub fn sample_of(&self, column: usize) -> impl Iterator<Item = &'t str> + Clone {
        self.sample().map(move |row| row.get(column))
    }

    pub fn sample_width(&self) -> usize {
        self.sample().map(|row| row.width()).max().unwrap_or(0)
    }

    pub fn heading(&self, column: usize) -> &'t str {
        self.header.as_ref().map_or("", |header| header.get(column))
    }

    /// A column as messages call it.
    pub fn name_of(&self, column: usize) -> String {
        match self.heading(column) {
            "" => (column + 1).to_string(),
            heading => quoted(heading),
        }
    }

    pub fn plain_headings(&self) -> Plain {
        Plain::of(self.header.iter().flat_map(|header| header.headings.iter().copied()))
    }

    /// The notice that `columns` are not used.
    pub fn unused(&self, columns: impl IntoIterator<Item = usize>) -> Option<String> {
        not_used("the column", columns.into_iter().map(|column| self.name_of(column)))
    }

    /// Takes for notes the last rows that a blank line sets apart, if `is_note` holds for each.
    pub fn find_notes(&mut self, is_note: impl Fn(Row) -> bool) {
        let table = self.table;
        let last = self.rows.clone().skip(1).rev().take(SAMPLE_ROWS).take_while(|&index| is_note(table.row(index)));
        let is_set_apart = |&index: &usize| table.row(index).line > table.row(index - 1).line + 1;
        self.rows.end = last.filter(is_set_apart).last().unwrap_or(self.rows.end);
    }

    /// Tells of every part that is left out.
    pub fn report(&self, notices: &mut Vec<String>) {
        let line = |index: usize| self.table.row(index).line;
        let under_header = self.title + usize::from(self.header.is_some())..self.rows.start;
        notices.extend(skipped(self.table.comments.iter().map(|&line| line as usize), "comment line"));
        notices.extend(skipped((0..self.title).chain(under_header).map(line), "title row"));
        notices.extend(skipped(self.margin_rows.iter().copied().map(line), "total row"));
        notices.extend(self.margin_columns.iter().map(|&column| match self.heading(column) {
            "" => format!("column {} skipped: it holds totals", column + 1),
            heading => format!("the column {} skipped: it holds totals", quoted(heading)),
        }));
        notices.extend(skipped((self.rows.end..self.table.rows().len()).map(line), "footnote"));
        let marked = self.body().filter(|row| row.prefix == LinePrefix::Mark).map(|row| row.line);
        let marked = at_lines(marked, "row");
        notices
            .extend(marked.map(|rows| format!("{rows} read in spite of a leading # or %, having the table's columns")));
    }
}

/// "1 row (line 4)", or "3 rows (from line 4)".
pub fn at_lines(mut lines: impl Iterator<Item = usize>, noun: &str) -> Option<String> {
    let first = lines.next()?;
    let others = lines.count();
    Some(format!("{} ({}line {first})", count(others + 1, noun), if others > 0 { "from " } else { "" }))
}

pub fn skipped(lines: impl Iterator<Item = usize>, noun: &str) -> Option<String> {
    at_lines(lines, noun).map(|lines| format!("{lines} skipped"))
}
