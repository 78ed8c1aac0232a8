//! A workbook once it is unpacked.

/// A value, or the cause for which the file is refused.
pub type Checked<T> = Result<T, String>;

pub struct Workbook {
    pub sheets: Vec<Sheet>,
    /// The most bytes to which it may grow.
    pub limit: usize,
}

pub struct Sheet {
    pub name: String,
    pub is_visible: bool,
    /// Those that hold anything, by row and column. A rectangle round them could be vast.
    pub cells: Checked<Vec<SheetCell>>,
}

pub struct SheetCell {
    pub row: u32,
    pub column: u32,
    /// As a person sees it, with a decimal point.
    pub text: String,
    pub is_number: bool,
}

pub fn too_large(limit: usize) -> String {
    format!("the workbook unzips to more than {} MiB, the limit for a file of its size", limit >> 20)
}
