//! Any table can be read as edges, so one that does not say that it lists edges must at least make sense as a graph.

use super::columns::Columns;
use super::decimal::is_number;
use super::edge_layout::is_word;
use super::fields::{answer, are_distinct, is_time};
use super::layout::Layout;
use super::row::Row;
use super::table::SAMPLE_ROWS;
use pinlay_core::error::{Result, refuse};
use rustc_hash::FxHashSet;

pub fn check(layout: &Layout, ends: Columns, notices: &mut Vec<String>) -> Result<()> {
    let cause = if collapses(layout, ends) {
        "its only vertices would be 0 and 1, as in a matrix that is not square or lacks its labels"
    } else if is_block_of_numbers(layout, ends) {
        "it is a block of numbers like a matrix, but not one square"
    } else if has_rows_of_every_width(layout) {
        "its rows have one, two and more numbers, as lists of neighbours do"
    } else if is_separate_pairs(layout, ends) {
        "no two rows share a vertex, and the names are numbers"
    } else if let Some((column, are_varied)) = values_beside_names(layout, ends) {
        let column = layout.name_of(column);
        if are_varied {
            refuse!("each name has one row, and column {column} looks like counts and not vertices {CONFIRM}");
        }
        notices.push(format!("the numbers in column {column} read as vertices, though they may be counts"));
        return Ok(());
    } else {
        return Ok(());
    };
    refuse!("this does not look like a list of edges: {cause} {CONFIRM}")
}

const CONFIRM: &str = "(if each row is an edge after all, --format edgelist says so)";

fn pairs<'t>(layout: &Layout<'t>, ends: Columns) -> impl Iterator<Item = [&'t str; 2]> + Clone {
    layout.body().map(move |row| [row.get(ends.source), row.get(ends.target)]).filter(|pair| !pair[1].is_empty())
}

fn collapses(layout: &Layout, ends: Columns) -> bool {
    let is_bit = |field: &str| matches!(field.parse(), Ok(0.0 | 1.0)) || (field.len() > 1 && answer(field).is_some());
    let has_loop = || pairs(layout, ends).any(|[u, v]| u == v);
    pairs(layout, ends).flatten().all(is_bit)
        && (pairs(layout, ends).nth(2).is_some() || (layout.sample_width() > 3 && has_loop()))
}

/// Edges with several numbers each come in many rows, of which few are loops or weigh nothing.
fn is_block_of_numbers(layout: &Layout, ends: Columns) -> bool {
    let (width, rows) = (layout.sample_width().saturating_sub(layout.left), layout.rows.len());
    let is_cell = |field: &str| !is_word(field) && !field.starts_with('{') && !is_time(field);
    let is_zero = |field: &str| field.parse() == Ok(0.0);
    let has_labels = layout.sample_of(0).any(is_word);
    if width < 3 || !layout.sample().all(|row| row.fields().skip(1).all(is_cell)) {
        return false;
    }
    let is_void = |row: &Row| row.get(ends.source) == row.get(ends.target) || is_zero(row.get(ends.target + 1));
    let has_many_voids = || width > 3 && 4 * layout.body().filter(is_void).count() > rows;
    if has_labels {
        return layout.header.is_none() && are_distinct(layout.sample_of(0)) && has_many_voids();
    }
    let is_order = |row: Row| row.width() == 1 && row.get(0).parse() == Ok(width);
    let is_announced =
        width > 3 && layout.table.rows().take(4).any(is_order) && (width..=2 * width + 2).contains(&rows);
    let is_squat = (rows <= width + 2 && layout.sample().filter(|row| row.width() > 4).count() > 1) || width > 8 * rows;
    let ends_in_square = (width + 1..=3 * width + 2).contains(&rows)
        && layout.body().skip(rows - width).zip(layout.left..).all(|(row, column)| is_zero(row.get(column)));
    is_announced || is_squat || ends_in_square || has_many_voids()
}

fn has_rows_of_every_width(layout: &Layout) -> bool {
    // A count may stand above the edges.
    let widths = layout.body().skip(1).map(|row| row.width().min(3));
    layout.header.is_none()
        && layout.sample().all(|row| row.fields().all(is_number))
        && (1..=3).all(|width| widths.clone().any(|other| other == width))
}

fn is_separate_pairs(layout: &Layout, ends: Columns) -> bool {
    let names = pairs(layout, ends).flatten();
    pairs(layout, ends).nth(2).is_some() && are_distinct(names.clone()) && names.into_iter().all(is_number)
}

/// The end that is all numbers while the other is words that never repeat, and whether most of its numbers differ.
fn values_beside_names(layout: &Layout, ends: Columns) -> Option<(usize, bool)> {
    // Under a header, several columns of numbers get advice of their own.
    if layout.header.is_some() && ends.candidates(layout).len() > 1 {
        return None;
    }
    let headings = layout.sample().take_while(|row| is_word(row.get(ends.source)) && is_word(row.get(ends.target)));
    let headings = headings.take(3).count();
    // A header in words that are not known is still among the rows, and a few names such as "10" may be numbers.
    let pairs = pairs(layout, ends).skip(headings);
    let fits = |at: usize| move |pair: &[&str; 2]| is_number(pair[at]) && is_word(pair[1 - at]);
    let sample = pairs.clone().take(SAMPLE_ROWS);
    let values = (0..2).find(|&at| 10 * sample.clone().filter(fits(at)).count() >= 9 * sample.clone().count())?;
    let side = |side: usize| pairs.clone().map(move |pair| pair[side]);
    let rows = pairs.clone().count();
    let are_varied = || 4 * side(values).collect::<FxHashSet<_>>().len() >= 3 * rows;
    (rows > 2 && are_distinct(side(1 - values))).then(|| ([ends.source, ends.target][values], are_varied()))
}
