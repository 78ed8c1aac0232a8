//! A name and its coordinates in each row: a table of pins, or a whole placement.

use super::tables::{Decimal, Row, SAMPLE_ROWS, Table, is_number};
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::NamedCell;
use pinlay_core::words::count;

/// The headings of the coordinates, which exports write too.
pub const AXES: [&str; pinlay_core::problem::limits::DIMENSION] = ["x", "y", "z", "x4", "x5", "x6", "x7", "x8"];
const NAME_HEADINGS: [&str; 6] = ["name", "vertex", "node", "pin", "id", "label"];
pub const PINNED_HEADINGS: [&str; 3] = ["pinned", "fixed", "locked"];

/// The column of the names, and those of the coordinates.
pub fn headed_columns(row: Row) -> Option<(usize, Vec<usize>)> {
    let mut axes: Vec<usize> = AXES.iter().map_while(|axis| row.column(&[axis])).collect();
    if axes.is_empty() {
        axes =
            [&["column", "col"][..], &["row"], &["layer"]].iter().map_while(|headings| row.column(headings)).collect();
    }
    let name = row.column(&NAME_HEADINGS).or_else(|| (0..row.width()).find(|column| !axes.contains(column)))?;
    (!axes.is_empty() && !row.fields().any(is_number)).then_some((name, axes))
}

/// A table of named cells, less its title and header.
pub struct CellTable {
    table: Table,
    skipped: usize,
    /// The column of the names and those of the coordinates, if a header gives them.
    columns: Option<(usize, Vec<usize>)>,
    pinned: Option<usize>,
}

impl CellTable {
    pub fn new(text: &str) -> Result<Self> {
        let table = Table::read(text, None, |row| headed_columns(row).is_some())?;
        let headed = |(at, row): (usize, Row)| Some((at + 1, Some(headed_columns(row)?), row.column(&PINNED_HEADINGS)));
        let header = table.rows().take(SAMPLE_ROWS).enumerate().find_map(headed);
        let titles = || table.rows().take(3).take_while(|row| !row.fields().skip(1).any(is_number)).count();
        let (skipped, columns, pinned) = header.unwrap_or_else(|| (titles(), None, None));
        if columns.is_none() && skipped == table.rows().len() {
            return Err(Error::new("no row has a name and coordinates: write NAME,X,Y").on_line(1));
        }
        Ok(Self { table, skipped, columns, pinned })
    }

    /// With the names in this column, if there is a header.
    pub fn named_by(self, column: usize) -> Self {
        Self { columns: self.columns.map(|(_, axes)| (column, axes)), ..self }
    }

    /// Whether a column says which rows are pinned.
    pub fn marks_pins(&self) -> bool {
        self.pinned.is_some()
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.table.rows().skip(self.skipped)
    }

    fn cell(&self, row: Row) -> Result<NamedCell> {
        let unheaded = (0, (1..row.width()).collect());
        let (name, axes) = self.columns.as_ref().unwrap_or(&unheaded);
        if axes.is_empty() {
            refuse!("{} has no coordinates: write NAME,X,Y", quoted(row.get(*name)));
        }
        let coordinates = axes.iter().map(|&column| coordinate(row.get(column))).collect::<Result<_>>()?;
        Ok((row.get(*name).to_owned(), coordinates))
    }

    /// Every row's cell.
    pub fn placement(&self) -> Result<Vec<NamedCell>> {
        self.rows().map(|row| self.cell(row).map_err(|error| error.on_line(row.line))).collect()
    }

    /// The cells of the rows that are pinned, each with its line.
    pub fn pins(&self, notices: &mut Vec<String>) -> Result<Vec<(usize, NamedCell)>> {
        let pin = |row: Row| Ok(if self.is_pinned(row)? { Some((row.line, self.cell(row)?)) } else { None });
        let rows = self.rows().map(|row| pin(row).map_err(|error: Error| error.on_line(row.line)));
        let pins: Vec<_> = rows.filter_map(Result::transpose).collect::<Result<_>>()?;
        let free = self.rows().count() - pins.len();
        if free > 0 {
            let why = if self.pinned.is_some() { "not marked as pinned" } else { "with no coordinates" };
            notices.push(format!("{} {why} left free", count(free, "row")));
        }
        Ok(pins)
    }

    fn is_pinned(&self, row: Row) -> Result<bool> {
        let Some(column) = self.pinned else {
            return Ok(self
                .columns
                .as_ref()
                .is_none_or(|(_, axes)| axes.iter().any(|&axis| !row.get(axis).is_empty())));
        };
        match row.get(column).to_lowercase().as_str() {
            "1" | "1.0" | "true" | "yes" | "y" | "x" => Ok(true),
            "" | "0" | "0.0" | "false" | "no" | "n" => Ok(false),
            _ => refuse!("pinned should be 1 or 0, but is {}", quoted(row.get(column))),
        }
    }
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
