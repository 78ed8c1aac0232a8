//! Matrices as they are printed, where the place of a word on its line tells its column.

use super::chart_layout::{Chart, Naming, amount};
use super::fields::is_cell;
use super::labels::key;
use super::row::Row;
use super::table::{SAMPLE_ROWS, SPACES, Table, words};
use crate::read::text;
use pinlay_core::error::{Error, Result};
use std::ops::Range;

/// How many rows may stand above the header.
const MAX_TITLES: usize = 4;

/// A square matrix from R's console, with `[,1]` over it or `[1,]` beside it, and perhaps wrapped into blocks.
pub fn from_r(text: &str) -> Option<Table> {
    let is_marked = |(_, line): (usize, &str)| line.starts_with("[1,] ") || line.starts_with("[,1] ");
    text::content_lines(text, &[]).take(MAX_TITLES + 2).find(|&line| is_marked(line))?;
    let table = Table::split(text, SPACES, usize::MAX);
    let is_first = |row: Row| row.get(0) == "[1,]";
    let title = table.rows().position(|row| row.get(0) == "[,1]");
    let title = title.or_else(|| table.rows().position(is_first)?.checked_sub(1))?;
    let body: Vec<Row> = table.rows().skip(title).collect();
    let again = body.iter().skip(2).position(|row| row.get(0) == body[1].get(0));
    let order = again.unwrap_or(body.len() - 1);
    let mut rows: Vec<Vec<&str>> = table.rows().take(title).map(|row| row.fields().collect()).collect();
    rows.push(vec![""]);
    rows.extend(body[1..=order].iter().map(|row| vec![without_brackets(row.get(0))]));
    for (index, row) in body.iter().enumerate() {
        let at = index % (order + 1);
        rows[title + at].extend(row.fields().skip(usize::from(at > 0)).map(without_brackets));
    }
    rows[title..].iter().all(|row| row.len() == order + 1).then(|| table.with_fields(rows))
}

fn without_brackets(word: &str) -> &str {
    let inside = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside.map_or(word, |inside| inside.trim_matches(','))
}

/// `table` with each word in the column of the heading above it, if its rows are uneven and all stand so.
pub fn align(table: &Table, text: &str) -> Option<Table> {
    let width = table.rows().take(SAMPLE_ROWS).map(|row| row.width()).max()?;
    let is_even = || table.rows().skip(1).all(|row| row.width() == width);
    if table.separator != SPACES || table.rows().len() > 2 * width + SAMPLE_ROWS || is_even() {
        return None;
    }
    let mut lines = text::lines(text);
    let lines: Option<Vec<&str>> = table.rows().map(|row| Some(lines.find(|line| line.0 == row.line)?.1)).collect();
    let lines = lines?;
    (0..lines.len().min(MAX_TITLES + 1)).find_map(|title| align_under(table, &lines, title))
}

fn align_under(table: &Table, lines: &[&str], title: usize) -> Option<Table> {
    let header = table.row(title);
    let mut headings = spans(lines[title]);
    let has_corner = spans(lines.get(title + 1)?).first()?.end > headings.first()?.start;
    let is_label = |name: &str| table.rows().skip(title + 1).any(|row| key(row.get(0)) == key(name));
    if headings.len() != header.width() || (has_corner && is_label(header.get(0))) {
        return None;
    }
    let mut rows: Vec<Vec<&str>> = table.rows().map(|row| row.fields().collect()).collect();
    if has_corner {
        headings.remove(0);
    } else {
        rows[title].insert(0, "");
    }
    let mut aligned = 0;
    for index in title + 1..rows.len() {
        let row = table.row(index);
        let is_note = !row.fields().any(is_cell) || row.line > table.row(index - 1).line + 1;
        match place(row, lines[index], &headings) {
            Some(fields) => (rows[index], aligned) = (fields, aligned + 1),
            None if is_note && aligned > 1 && !header.fields().any(|name| key(name) == key(row.get(0))) => {}
            None => return None,
        }
    }
    (aligned > 1).then(|| table.with_fields(rows))
}

/// The label and the cells of `row`, if each cell stands under one heading of its own.
fn place<'t>(row: Row<'t>, line: &str, headings: &[Range<usize>]) -> Option<Vec<&'t str>> {
    let mut fields = vec![row.get(0)];
    for (field, span) in row.fields().zip(spans(line)).skip(1) {
        let column = headings.partition_point(|heading| heading.end <= span.start);
        let is_under = |column: usize| headings.get(column).is_some_and(|heading| heading.start < span.end);
        if !is_under(column) || is_under(column + 1) || column + 1 < fields.len() {
            return None;
        }
        fields.resize(column + 1, "");
        fields.push(field);
    }
    Some(fields)
}

/// Where each word of `line` stands, in characters, with tab stops at every eighth.
fn spans(line: &str) -> Vec<Range<usize>> {
    let advance = |at: usize, c: char| if c == '\t' { at / 8 * 8 + 8 } else { at + 1 };
    let (mut byte, mut end) = (0, 0);
    let span = |word: &str| {
        let offset = word.as_ptr().addr() - line.as_ptr().addr();
        let start = line[byte..offset].chars().fold(end, advance);
        (byte, end) = (offset + word.len(), word.chars().fold(start, advance));
        start..end
    };
    words(line).map(span).collect()
}

/// Refuses a chart between spaces that is not aligned, if a row is short and nothing shows which cells it lacks.
pub fn check_short_rows(chart: &Chart) -> Result<()> {
    if chart.layout.table.separator != SPACES || chart.naming != Naming::Both {
        return Ok(());
    }
    let end = chart.columns.last().map_or(0, |last| last + 1);
    let is_short = |row: &Row| (chart.layout.left + 1..end).contains(&row.width());
    let is_lower_triangle = chart.rows.is_sorted_by(|above, below| above.width() < below.width());
    for (row, label) in chart.rows.iter().zip(chart.down()).filter(|(row, _)| is_short(row)) {
        let Some(own) = chart.across().position(|heading| heading == label) else { continue };
        let diagonal = row.get(chart.columns[own]);
        let ends_at_diagonal = row.width() == chart.columns[own];
        if amount(diagonal) != 0.0 && !is_lower_triangle || diagonal.is_empty() && !ends_at_diagonal {
            let advice = "write 0 in the empty cells, or put each value under its heading";
            return Err(
                Error::new(format!("this row has fewer cells than the matrix has columns: {advice}")).on_line(row.line)
            );
        }
    }
    Ok(())
}
