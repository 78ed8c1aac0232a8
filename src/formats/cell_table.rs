//! A name and its coordinates in each row: a table of pins, or a whole placement.

use super::tables::{Decimal, Row, SAMPLE_ROWS, Table, is_number};
use crate::error::{Error, Result, quoted, refuse};
use crate::problem::NamedCell;

/// The headings of the coordinates, which exports write too.
pub const AXES: [&str; crate::problem::limits::DIMENSION] = ["x", "y", "z", "x4", "x5", "x6", "x7", "x8"];
const NAME_HEADINGS: [&str; 6] = ["name", "vertex", "node", "pin", "id", "label"];

/// The column of the names, and those of the coordinates.
fn headed_columns(row: Row) -> Option<(usize, Vec<usize>)> {
    let mut axes: Vec<usize> = AXES.iter().map_while(|axis| row.column(&[axis])).collect();
    if axes.is_empty() {
        axes =
            [&["column", "col"][..], &["row"], &["layer"]].iter().map_while(|headings| row.column(headings)).collect();
    }
    let name = row.column(&NAME_HEADINGS).or_else(|| (0..row.width()).find(|column| !axes.contains(column)))?;
    (!axes.is_empty() && !row.fields().any(is_number)).then_some((name, axes))
}

pub fn read(text: &str) -> Result<Vec<NamedCell>> {
    let table = Table::read(text, None, |row| headed_columns(row).is_some())?;
    let header = table.rows().take(SAMPLE_ROWS).enumerate().find_map(|(at, row)| Some((at, headed_columns(row)?)));
    let (skipped, columns) = match header {
        Some((at, columns)) => (at + 1, Some(columns)),
        None => (table.rows().take(3).take_while(|row| !row.fields().skip(1).any(is_number)).count(), None),
    };
    let read_row = |row: Row| {
        let unheaded = (0, (1..row.width()).collect());
        let (name, axes) = columns.as_ref().unwrap_or(&unheaded);
        if axes.is_empty() {
            refuse!("{} has no coordinates: write NAME,X,Y", quoted(row.get(*name)));
        }
        let coordinates = axes.iter().map(|&column| coordinate(row.get(column))).collect::<Result<_>>()?;
        Ok((row.get(*name).to_owned(), coordinates))
    };
    let cells: Vec<NamedCell> = table
        .rows()
        .skip(skipped)
        .map(|row| read_row(row).map_err(|error| error.on_line(row.line)))
        .collect::<Result<_>>()?;
    if cells.is_empty() && columns.is_none() {
        return Err(Error::new("no row has a name and coordinates: write NAME,X,Y").on_line(1));
    }
    Ok(cells)
}

/// A whole number, which a spreadsheet may have written as 3.0 or 3,00.
pub fn coordinate(field: &str) -> Result<i64> {
    let whole = |mark: &Decimal| mark.plain(field.trim()).parse::<f64>().ok().filter(|value| value.fract() == 0.0);
    match Decimal::ALL.iter().filter_map(whole).collect::<Vec<_>>()[..] {
        [value] => Ok(value as i64),
        [a, b] if a == b => Ok(a as i64),
        [a, b] => refuse!("the coordinate {} may mean {a} or {b}: write it with digits alone", quoted(field)),
        _ => refuse!("the coordinate {} is not a whole number", quoted(field)),
    }
}
