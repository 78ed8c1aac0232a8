//! Finds the parts of a table that has an edge in each row.

use super::decimal::is_number;
use super::headings::{are_default, count_up, is_header, is_header_with_numbers, is_total};
use super::layout::Layout;
use super::row::{LinePrefix, Row};
use super::table::{SAMPLE_ROWS, SPACES, Table};
use crate::read::options::ReadOptions;

pub fn find<'t>(table: &'t Table, options: &ReadOptions, notices: &mut Vec<String>) -> Layout<'t> {
    let mut layout = match options.header {
        Some(false) => Layout::new(table, 0, false),
        _ => find_header(table, options, notices),
    };
    layout.find_notes(|row| row.filled() == 1 && is_sentence(row.tail(0)));
    find_row_labels(&mut layout);
    // A row of totals has a number, and no name but the word for it.
    let holds_totals = |row: Row| {
        let words = row.fields().filter(|field| !field.is_empty() && !is_number(field));
        let gaps = row.width() - row.filled();
        is_number(row.get(row.width() - 1))
            && match words.collect::<Vec<_>>()[..] {
                [] => row.indent() >= layout.left + 2,
                [word] => is_total(word) && (gaps > layout.left || row.width() < layout.sample_width()),
                _ => false,
            }
    };
    let last = layout.rows.clone().skip(1).next_back();
    layout.margin_rows = last.filter(|&index| holds_totals(table.row(index))).into_iter().collect();
    layout
}

fn is_sentence(text: &str) -> bool {
    text.contains(": ") || text.split_whitespace().count() > 2
}

pub fn is_word(field: &str) -> bool {
    !field.is_empty() && !is_number(field) && !field.starts_with('{')
}

fn has_numbered_ends(row: &Row) -> bool {
    is_number(row.get(0)) && is_number(row.get(1))
}

fn is_data(row: &Row) -> bool {
    let last = row.get(row.width() - 1);
    has_numbered_ends(row) || (row.width() > 2 && (!is_word(last) || super::fields::answer(last).is_some()))
}

pub fn is_arrow(field: &str) -> bool {
    (1..=3).contains(&field.chars().count()) && field.chars().all(|c| "-–—<=>→↔".contains(c))
}

/// What the second column holds, if it stands between an edge's ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Connector {
    Arrow,
    /// As in Cytoscape's SIF.
    Kind,
    /// A kind, and after it several words.
    KindOfMany,
    Weight,
}

pub fn connector(table: &Table) -> Option<Connector> {
    let rows: Vec<Row> = table.rows().take(SAMPLE_ROWS).filter(|row| row.width() > 1).collect();
    if rows.is_empty() || rows.iter().any(|row| row.width() < 3) {
        return None;
    }
    if rows.iter().all(|row| is_arrow(row.get(1))) {
        return Some(Connector::Arrow);
    }
    let is_source = |name: &str| rows.iter().any(|row| row.get(0) == name);
    let is_end = |name: &str| is_source(name) || rows.iter().any(|row| row.fields().skip(2).any(|end| end == name));
    let joins_names = |row: &Row| is_word(row.get(0)) && row.fields().skip(2).all(is_word) && !is_end(row.get(1));
    if !rows.iter().all(joins_names) || !rows.iter().any(|row| is_source(row.get(2))) {
        return None;
    }
    let (between, is_wide) = (rows.iter().map(|row| row.get(1)), rows.iter().any(|row| row.width() > 3));
    if between.clone().all(is_number) {
        return Some(if is_wide { Connector::KindOfMany } else { Connector::Weight });
    }
    let are_kinds = between.clone().all(is_word) && !super::fields::are_distinct(between);
    are_kinds.then_some(if is_wide { Connector::KindOfMany } else { Connector::Kind })
}

/// Whether either of a row's first two fields names a vertex further down.
pub fn reappears(row: Row, rest: &[Row]) -> bool {
    let mut ends = row.fields().take(2).filter(|field| !field.is_empty());
    ends.any(|end| rest.iter().any(|later| later.fields().take(2).any(|field| field == end)))
}

fn find_header<'t>(table: &'t Table, options: &ReadOptions, notices: &mut Vec<String>) -> Layout<'t> {
    let sample: Vec<Row> = table.rows().take(SAMPLE_ROWS).collect();
    let is_named = |row: &Row| {
        let mut names = options.columns.iter().flatten().filter(|name| is_word(name.trim()));
        names.any(|name| row.fields().any(|field| field.to_lowercase() == name.trim().to_lowercase()))
    };
    let known = sample.iter().position(|row| is_header(*row) || is_named(row));
    if let Some(at) = known.filter(|&at| at < 4 || !sample[..at].iter().any(has_numbered_ends)) {
        return Layout::new(table, at, true);
    }
    let is_title = |at: &usize| {
        let (row, rest) = (sample[*at], &sample[at + 1..]);
        let is_lone =
            table.separator != SPACES && row.filled() == 1 && !is_number(row.tail(1)) && !reappears(row, rest);
        is_lone || (is_remark(row, rest) && rest.first().is_some_and(|next| is_remark(*next, &rest[1..])))
    };
    let title = Some((0..sample.len()).take_while(is_title).count()).filter(|&title| title < sample.len()).unwrap_or(0);
    let guessed = match options.header {
        Some(_) => Some(title),
        None => guess_header(table, &sample, title),
    };
    let Some(at) = guessed.filter(|&at| at < sample.len()) else {
        if let Some((first, rest)) = sample[title..].split_first() {
            notices.extend(doubts(table, *first, rest, table.rows().len() - title - 1));
        }
        return Layout::new(table, title, false);
    };
    if options.header.is_none() {
        notices.push(format!("line {} taken for a header (--header no reads it as an edge)", sample[at].line));
    }
    let layout = Layout::new(table, at, true);
    // A title in the place of a header says nothing about the columns.
    let fits = match layout.body().next().map(|next| next.width()) {
        Some(width) if table.separator == SPACES => width == sample[at].width(),
        width => width.is_none_or(|width| width <= sample[at].width()),
    };
    if fits || lacks_corner(&layout) { layout } else { Layout::new(table, at + 1, false) }
}

/// A marked line of words that has the table's columns, but none of its vertices.
fn is_remark(row: Row, rest: &[Row]) -> bool {
    let is_only_mark = || rest.iter().all(|later| later.prefix != LinePrefix::Mark);
    row.prefix == LinePrefix::Mark
        && !rest.is_empty()
        && !row.fields().skip(1).any(is_number)
        && !reappears(row, rest)
        && (row.get(0).contains(' ') || is_only_mark())
}

/// A header whose words are not known shows by being unlike the rows under it.
fn guess_header(table: &Table, sample: &[Row], title: usize) -> Option<usize> {
    let (&first, rest) = sample[title..].split_first().filter(|(_, rest)| !rest.is_empty())?;
    let is_new = !reappears(first, rest);
    let over_labels = first.indent() == 1 && first.filled() > 1 && rest.iter().all(|row| row.indent() == 0);
    let last = first.width() - 1;
    let is_bad_weight =
        first.get(last).starts_with(|c: char| c.is_ascii_digit()) || super::fields::is_missing(first.get(last));
    let edges = rest.iter().filter(|row| row.filled() > 1);
    let over_weights = first.width() > 2
        && !is_data(&first)
        && !is_bad_weight
        && edges.clone().next().is_some()
        && edges.clone().all(is_data);
    let over_column = first.fields().all(is_word)
        && first.width() > 2
        && rest.len() > 1
        && (0..last).any(|column| rest.iter().all(|row| row.width() == first.width() && is_number(row.get(column))));
    if over_labels
        || (is_new && is_header_with_numbers(first))
        || is_remark(first, rest)
        || is_numbered_header(table, first, rest)
        || lacks_corner(&Layout::new(table, title, true))
        || (is_new && first.width() > 1 && are_default(first.fields()))
    {
        return Some(title);
    }
    let numbered = sample.iter().position(has_numbered_ends).unwrap_or(0);
    let over_numbers = (1..=4).contains(&numbered)
        && sample.len() > numbered + 1
        && !sample[..numbered].iter().any(|row| is_data(row) || is_number(row.get(0)) || is_number(row.get(1)))
        && table.rows().skip(numbered).all(|row| has_numbered_ends(&row) || row.filled() == 1);
    if over_numbers { Some(numbered - 1) } else { (is_new && (over_weights || over_column)).then_some(title) }
}

fn counts_from_zero(row: Row) -> bool {
    row.width() > 1 && row.get(0) == "0" && count_up(row.fields())
}

/// Whether a first row `0,1,2` is pandas' header, and no edge from 0 to 1 of weight 2.
fn is_numbered_header(table: &Table, first: Row, rest: &[Row]) -> bool {
    let is_unlike = |column: usize| {
        let fields = rest.iter().map(|row| row.get(column)).filter(|field| !field.is_empty());
        // Whatever writes 4.0 would have written 2.0, and among many fractions a whole number is unlikely.
        let are_floats = fields.clone().all(|field| field.contains('.'))
            && (fields.clone().any(|field| field.ends_with(".0")) || fields.clone().count() >= 8);
        are_floats || (fields.clone().next().is_some() && !fields.clone().any(is_number))
    };
    let mut from_zero = rest.iter().take_while(|row| row.get(0) == "0");
    // A list that has no other pair twice is unlikely to have this one twice.
    let pairs = rest.iter().map(|row| (row.get(0).min(row.get(1)), row.get(0).max(row.get(1))));
    let is_simple = table.separator != SPACES && rest.len() > 1 && super::fields::are_distinct(pairs);
    let is_repeated = is_simple && from_zero.any(|row| row.get(1) == "1");
    counts_from_zero(first) && (is_repeated || (0..first.width()).any(is_unlike))
}

/// Other ways to read a table whose first row was taken for an edge.
fn doubts(table: &Table, first: Row, rest: &[Row], rows_below: usize) -> Vec<String> {
    let mut doubts = Vec::new();
    let counts_rows = |column: usize| first.width() == 2 && first.get(column).parse() == Ok(rows_below);
    if counts_rows(0) && rest.iter().any(|row| row.width() > 2) && rest.iter().any(|row| row.width() == 2) {
        doubts.push("the rows are read as edges (--format hmetis reads them as nets)".to_owned());
    }
    let is_odd = !is_data(&first) && !reappears(first, rest) && !rest.is_empty();
    let may_be_header = match table.separator {
        SPACES => is_odd && rest.iter().all(is_data),
        _ => is_odd || (table.separator == b',' && counts_from_zero(first)),
    };
    if may_be_header || (counts_rows(1) && has_numbered_ends(&first)) {
        doubts.push(format!("line {} read as an edge (--header yes skips it)", first.line));
    }
    doubts
}

/// Whether every row has a label in front that the header has no field for. R quotes those labels.
fn lacks_corner(layout: &Layout) -> bool {
    let Some(header) = layout.header.as_ref().filter(|header| header.row.fields().all(is_word)) else { return false };
    // With its weight headed too, a header leaves nothing for a further column to be but the rows' numbers.
    let is_counted = header.row.width() > 2 && is_header(header.row) && count_up(layout.sample_of(0));
    let is_labelled = |row: Row| {
        let is_quoted = row.prefix == LinePrefix::Quote;
        let has_names = row.fields().skip(1).take(2).all(is_word);
        row.width() == header.row.width() + 1
            && match row.get(0).parse::<u64>() {
                Ok(_) => is_quoted || is_counted || has_names || are_default(header.row.fields()),
                Err(_) => is_quoted && has_names && layout.sample_of(1).all(|name| name != row.get(0)),
            }
    };
    let labels: Vec<&str> = layout.sample_of(0).collect();
    header.row.width() > 1
        && !labels.is_empty()
        && super::fields::are_distinct(labels)
        && layout.sample().all(is_labelled)
}

/// Row labels stand under an empty corner or a heading such as "id", or count up beside two columns of names.
fn find_row_labels(layout: &mut Layout) {
    if lacks_corner(layout) {
        layout.header.iter_mut().for_each(|header| header.add_corner());
    }
    layout.left = layout.sample().map(Row::indent).min().unwrap_or(0);
    let plain = layout.plain_headings();
    let has_names = |column: usize| layout.sample_of(column).any(is_word) && !layout.sample_of(column).any(is_number);
    let is_label = |column: usize| {
        let counts = count_up(layout.sample_of(column));
        let beside = layout.sample_width().saturating_sub(column + 1 + usize::from(plain.weight().is_some()));
        let is_tree = plain.column(&["parent", "parentid"]).is_some();
        let is_headed = plain.is_id(column) && (layout.heading(column).is_empty() || (counts && !is_tree));
        let is_end = plain.ends().is_some_and(|(source, target)| column == source || column == target);
        let before_ends = plain.ends().is_some() || (has_names(column + 1) && has_names(column + 2));
        beside >= 2 && !is_end && plain.weight() != Some(column) && (is_headed || (counts && before_ends))
    };
    // A table that was saved, loaded and saved again has two.
    layout.left += (layout.left..).take(2).take_while(|&column| is_label(column)).count();
}
