//! Reading, editing and writing problems.

use super::{OrThrow, Thrown, flatten, from_js, pack, to_js, unpack};
use crate::examples::{self, EXAMPLES, Source};
use crate::formats::{self, File, Format, ReadOptions};
use crate::problem::{Draft, Edit, Overrides, Problem};
use crate::scene::story::Story;
use crate::solve::Solution;
use js_sys::Uint8Array;
use serde_json::json;
use wasm_bindgen::prelude::*;

/// What a file held.
#[wasm_bindgen(getter_with_clone)]
pub struct Reading {
    pub problem: Vec<u8>,
    /// `format`, `notices`, `qaplib`, and the `settings` of a stored result.
    pub details: JsValue,
    /// The stored result's placement.
    pub placement: Option<Vec<i32>>,
}

/// Reads the first of the files. `board` overrides the file's unless it is empty.
#[wasm_bindgen]
pub fn read(names: Vec<String>, contents: Vec<Uint8Array>, options: JsValue, board: &str) -> Thrown<Reading> {
    let contents: Vec<Vec<u8>> = contents.iter().map(Uint8Array::to_vec).collect();
    let files: Vec<File> = names.iter().zip(&contents).map(|(name, bytes)| File { name, bytes }).collect();
    let mut loaded = formats::read(&files, &from_js(options)?).or_throw()?;
    let board = (!board.is_empty()).then(|| board.parse()).transpose().or_throw()?;
    let problem = loaded.draft.overridden(Overrides { board, ..Overrides::default() }).build().or_throw()?;
    let stored = loaded.listing.as_ref().map(|listing| {
        let placement = problem.placement_from(&listing.cells)?;
        listing.problem(&problem)?.check(&placement).map(|()| flatten(&problem, &placement))
    });
    let placement = stored.transpose().unwrap_or_else(|fault| {
        loaded.notices.push(format!("the stored result is left out: {fault}"));
        None
    });
    let settings = loaded.listing.map(|listing| listing.settings);
    let details =
        json!({"format": loaded.format, "notices": loaded.notices, "qaplib": loaded.qaplib, "settings": settings});
    Ok(Reading { problem: pack(&problem)?, details: to_js(&details)?, placement })
}

/// A file's `text` and first `rows`, for the import preview.
#[wasm_bindgen]
pub fn peek(bytes: &[u8], options: JsValue) -> Thrown<JsValue> {
    let (text, rows) = formats::peek(File { name: "", bytes }, &from_js::<ReadOptions>(options)?).or_throw()?;
    to_js(&json!({"text": text, "rows": rows}))
}

/// The names of the formats, and the examples.
#[wasm_bindgen]
pub fn catalogue() -> Thrown<JsValue> {
    let entry = |example: &examples::Example| json!({"name": example.name, "lesson": example.lesson, "isExhibit": matches!(example.source, Source::Exhibit(_))});
    to_js(&json!({"formats": Format::ALL, "examples": EXAMPLES.iter().map(entry).collect::<Vec<_>>()}))
}

#[wasm_bindgen]
pub fn example(name: &str, parameters: JsValue) -> Thrown<Vec<u8>> {
    pack(&examples::find(name).or_throw()?.problem(&from_js(parameters)?).or_throw()?)
}

#[wasm_bindgen]
pub fn edit(problem: &[u8], edits: JsValue) -> Thrown<Vec<u8>> {
    pack(&unpack::<Problem>(problem)?.edited(&from_js::<Vec<Edit>>(edits)?).or_throw()?)
}

/// The problem with the pins of a pasted table added.
#[wasm_bindgen(js_name = addPins)]
pub fn add_pins(problem: &[u8], table: &str) -> Thrown<Vec<u8>> {
    let problem: Problem = unpack(problem)?;
    let pins = formats::read_listing(File { name: "", bytes: table.as_bytes() }).or_throw()?.cells;
    let pins = Draft { pins, ..Draft::new(problem.graph.clone()) }.named_pins(&problem.board).or_throw()?;
    let edits = pins.iter().map(|pin| Edit::Pin {
        vertex: pin.vertex,
        cell: pin.cell.0.into_iter().take(problem.dimension()).map(i64::from).collect(),
    });
    pack(&problem.edited(&edits.collect::<Vec<_>>()).or_throw()?)
}

#[wasm_bindgen]
pub fn summary(problem: &[u8]) -> Thrown<JsValue> {
    let problem: Problem = unpack(problem)?;
    to_js(&json!({
        "vertices": problem.order(), "edges": problem.graph.edges.len(), "totalWeight": problem.graph.total_weight(),
        "pins": problem.pins.len(), "board": problem.board.sides, "dimension": problem.dimension(), "norm": problem.norm,
    }))
}

/// The problem file, with a result if one is given.
#[wasm_bindgen(js_name = problemFile)]
pub fn problem_file(problem: &[u8], solution: Option<Vec<u8>>) -> Thrown<String> {
    let solution: Option<Solution> = solution.as_deref().map(unpack).transpose()?;
    Ok(crate::export::problem_file(&unpack(problem)?, solution.as_ref()))
}

/// A story with one rough placement, for a thumbnail.
#[wasm_bindgen]
pub fn glimpse(problem: &[u8]) -> Thrown<Vec<u8>> {
    let problem: Problem = unpack(problem)?;
    super::parcel::pack_story(&Story::still(&problem, crate::best::rough_placement(&problem), None))
}

#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Thrown<u32> {
    crate::random::fresh_seed().or_throw()
}
