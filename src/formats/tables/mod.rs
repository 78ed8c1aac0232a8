//! Tables, from text or from a workbook.

mod archive;
mod decimal;
mod edges;
mod matrix;
mod table;
pub mod workbook;

pub use decimal::{Decimal, is_number};
pub use edges::is_header;
pub use table::{Row, SAMPLE_ROWS, Table};

use super::collector::Collector;
use super::{Format, ReadOptions};
use crate::error::{Result, refuse};

/// Reads the graph in a table, and tells which kind of table it was.
pub fn read(text: &str, into: &mut Collector) -> Result<Format> {
    let table = split(text, into.options)?;
    let format = into.options.format.unwrap_or(match table.separator {
        _ if matrix::is_matrix(&table) => Format::Matrix,
        b'\t' | table::SPACES if !table.rows().take(SAMPLE_ROWS).any(edges::is_header) => Format::EdgeList,
        _ => Format::Csv,
    });
    if format == Format::Matrix { matrix::read(&table, into) } else { edges::read(&table, into) }?;
    Ok(format)
}

pub fn split(text: &str, options: &ReadOptions) -> Result<Table> {
    let separator = match options.separator {
        Some(separator) if !separator.is_ascii() => refuse!("the separator must be an ASCII character"),
        separator => separator.map(|separator| separator as u8),
    };
    Table::read(text, separator, edges::is_header)
}

/// How much a sheet looks like a graph: most with a known header or as a matrix, least with no two columns.
fn likeness(csv: &str) -> u8 {
    let Ok(table) = Table::read(csv, Some(b','), edges::is_header) else { return 0 };
    if table.rows().take(SAMPLE_ROWS).any(edges::is_header) || matrix::is_matrix(&table) {
        return 2;
    }
    u8::from(2 * table.rows().filter(|row| row.filled() > 1).count() > table.rows().len())
}
