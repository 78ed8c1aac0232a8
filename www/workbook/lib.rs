//! The wasm module that unpacks workbooks. `sheet.rs` says why it stands apart.
#![cfg(target_arch = "wasm32")]

#[path = "../../src/formats/tables/workbook/archive.rs"]
mod archive;
#[path = "../../src/formats/tables/workbook/sheet.rs"]
mod sheet;
#[path = "../../src/formats/tables/workbook/unpack.rs"]
mod unpack;

use wasm_bindgen::prelude::*;

/// The workbook's cells, or its fault, as bytes that the main module reads in place of the file.
#[wasm_bindgen]
pub fn unpack(bytes: &[u8], limit: usize) -> Result<Vec<u8>, JsError> {
    let packed = postcard::to_extend(&unpack::unpack(bytes, limit), sheet::UNPACKED.to_vec());
    packed.map_err(|cause| JsError::new(&cause.to_string()))
}
