//! Tables, from text or from a workbook.
//!
//! `table` splits text into rows. `edge_layout` and `chart_layout` find the parts that `layout` names, and `edges` and
//! `matrix` read the graph in the body.

mod adjacency;
mod chart_layout;
mod columns;
mod decimal;
mod dictionary;
mod edge_layout;
mod edges;
mod ends;
mod fields;
mod headings;
mod labels;
mod layout;
mod likeness;
mod margins;
mod matrix;
mod printed;
mod row;
mod sense;
mod separator;
mod table;
mod units;
pub mod workbook;

pub use adjacency::{has_banner as has_adjacency_banner, is_lgl, read_lgl};
pub use decimal::{Decimal, is_number};
pub use fields::is_yes;
pub use headings::{is_header, name_ends};
pub use layout::skipped;
pub use row::Row;
pub use table::{SAMPLE_ROWS, Table};

use super::collector::Collector;
use super::options::{Format, ReadOptions};
use pinlay_core::error::{Result, refuse};
use row::LinePrefix;
use table::SPACES;

/// Reads the graph in a table that is thought to be of `format`, and tells which kind it was.
pub fn read(text: &str, format: Format, into: &mut Collector) -> Result<Format> {
    let options = into.options;
    into.is_table = true;
    let is_two_mode = ends::is_marked_two_mode(text);
    let is_open = options.format.is_none() && format == Format::EdgeList && options.columns.is_none() && !is_two_mode;
    let may_be_chart = is_open || format == Format::Matrix;
    let from_r = (may_be_chart && options.separator.is_none()).then(|| printed::from_r(text)).flatten();
    let table = from_r.map_or_else(|| split(text, options), Ok)?;
    let is_list = format == Format::AdjacencyList;
    if format == Format::MultilineList || ((is_open || is_list) && adjacency::is_multiline(&table)) {
        return adjacency::read_multiline(&table, into).map(|()| Format::MultilineList);
    }
    let aligned = may_be_chart.then(|| printed::align(&table, text)).flatten();
    let chart = aligned.as_ref().and_then(|table| chart_layout::find(table, options.header));
    if let Some(chart) = chart.filter(chart_layout::Chart::is_labelled_twice) {
        return matrix::read(chart, into).map(|()| Format::Matrix);
    }
    let chart = match format {
        Format::Matrix => chart_layout::assume(&table, options.header),
        _ => is_open.then(|| chart_layout::find(&table, options.header)).flatten(),
    };
    if let Some(chart) = chart {
        printed::check_short_rows(&chart)?;
        return matrix::read(chart, into).map(|()| Format::Matrix);
    }
    if format == Format::Matrix {
        refuse!("this is no matrix, which is square or has both a header and row labels, and has cells in its rows");
    }
    if is_list || (is_open && adjacency::is_list(&table)) {
        if !is_list {
            into.notices.push("each row read as a vertex and its neighbours, with no weights".to_owned());
        }
        return adjacency::read(&table, into).map(|()| Format::AdjacencyList);
    }
    edges::read(&table, is_two_mode, into)?;
    let has_header = table.rows().take(SAMPLE_ROWS).any(|row| row.prefix != LinePrefix::Mark && is_header(row));
    let is_plain = matches!(table.separator, b'\t' | SPACES) && !has_header;
    Ok(options.format.unwrap_or(if is_plain { Format::EdgeList } else { Format::Csv }))
}

pub fn split(text: &str, options: &ReadOptions) -> Result<Table> {
    let separator = match options.separator {
        Some(separator) if !separator.is_ascii() => refuse!("the separator must be an ASCII character"),
        separator => separator.map(|separator| separator as u8),
    };
    Table::read(text, separator, is_header)
}
