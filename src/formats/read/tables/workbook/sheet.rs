//! A workbook once it is unpacked.

use pinlay_core::error::{Error, Result};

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
}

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
