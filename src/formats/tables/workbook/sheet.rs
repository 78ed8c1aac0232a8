//! A workbook once it is unpacked.
//!
//! The page unpacks with a wasm module of its own, `www/workbook`, since calamine would add a quarter to the first
//! load. That module is built from this file, `unpack.rs` and `archive.rs`, which use nothing else of the crate.

use serde::{Deserialize, Serialize};

/// What that module's output starts with. It is never stored.
#[cfg(target_arch = "wasm32")]
pub const UNPACKED: &[u8] = b"PK\0unpacked";

/// A value, or the cause for which the file is refused.
pub type Checked<T> = Result<T, String>;

#[derive(Serialize, Deserialize)]
pub struct Workbook {
    pub sheets: Vec<Sheet>,
    /// The most bytes to which it may grow.
    pub limit: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Sheet {
    pub name: String,
    pub is_visible: bool,
    /// Those that hold anything, by row and column. A rectangle round them could be vast.
    pub cells: Checked<Vec<SheetCell>>,
}

#[derive(Serialize, Deserialize)]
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
