//! A workbook once it is unpacked.

use super::marks::{Marks, Place, cell_name};
use crate::read::tables::layout::at_lines;
use pinlay_core::error::{Error, Result, quoted};

pub struct Workbook {
    pub sheets: Vec<Sheet>,
    /// The most bytes to which it may grow.
    pub limit: usize,
}

pub struct Sheet {
    pub name: String,
    pub is_visible: bool,
    /// Those that hold anything, by row and column. A rectangle round them could be vast.
    pub cells: Result<Vec<SheetCell>>,
    pub marks: Marks,
}

impl Sheet {
    /// Refuses a sheet with a cell whose value is not known, and tells of hidden rows.
    pub fn check(&self, notices: &mut Vec<String>) -> Result<()> {
        let cells = self.cells.as_ref().map_err(Error::clone)?;
        let refusal = |at: Place, cause: String| {
            Err(Error::new(format!("the cell {} {cause}", cell_name(at))).on_line(at.0 as usize + 1))
        };
        if let Some(at) = self.marks.uncomputed {
            let advice = "open the workbook in a spreadsheet program, and save it again";
            return refusal(at, format!("has a formula with no stored value: {advice}"));
        }
        if let Some(at) = self.marks.error {
            let shown = cells.iter().find(|cell| (cell.row, cell.column) == at).map_or("", |cell| &cell.text);
            return refusal(at, format!("holds the error {}: correct it or clear it", quoted(shown)));
        }
        let hidden = &self.marks.hidden_rows;
        let is_hidden = |row: &u32| {
            hidden.get(hidden.partition_point(|rows| rows.end <= *row)).is_some_and(|rows| rows.contains(row))
        };
        let rows = cells.chunk_by(|a, b| a.row == b.row).map(|row| row[0].row).filter(is_hidden);
        let rows = at_lines(rows.map(|row| row as usize + 1), "hidden row");
        notices.extend(rows.map(|rows| format!("{rows} read like any other")));
        Ok(())
    }
}

#[derive(Clone)]
pub struct SheetCell {
    pub row: u32,
    pub column: u32,
    /// As a person sees it, with a decimal point.
    pub text: String,
    pub is_number: bool,
}

pub fn too_large(limit: usize) -> Error {
    Error::new(format!("the workbook unzips to more than {} MiB, the limit for a file of its size", limit >> 20))
}
