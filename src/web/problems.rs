//! Reading, editing and writing problems.

use super::convert::{OrThrow, Thrown, flatten, from_ts, pack, to_ts, unflatten, unpack};
use super::moves::OwnPlacement;
use super::scores::Score;
use js_sys::Uint8Array;
use pinlay_core::examples::{self, Parameters};
use pinlay_core::problem::{Draft, Edit, Norm, Problem, Start};
use pinlay_core::solve::{Settings, Solution};
use pinlay_formats::read::{self as formats, File, Format, Listing, QaplibScale, ReadOptions};
use pinlay_run::{Overrides, Request, Source, Stored};
use pinlay_scene::story::Story;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Deserialize, Tsify)]
pub struct InputFile {
    pub name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub bytes: Uint8Array,
}

/// What a file held.
#[derive(Serialize, Tsify)]
pub struct Reading {
    /// Of the file that held the graph.
    name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    problem: Uint8Array,
    format: Format,
    notices: Vec<String>,
    #[tsify(type = "Scale | undefined")]
    qaplib: Option<QaplibScale>,
    result: Option<StoredResult>,
    /// A placement that came with the graph.
    own: Option<OwnPlacement>,
}

/// A legal placement that came with a file, and the settings that the file gives for it.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StoredResult {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    placement: js_sys::Int32Array,
    settings: Settings,
    by_hand: bool,
    /// The cost of the placement from which its search went on, if it did.
    start_cost: Option<f64>,
    score: Score,
}

impl StoredResult {
    fn new(problem: &Problem, listing: &Listing) -> Result<Self, pinlay_core::Error> {
        let solution = Stored::new(problem, listing)?.solution;
        let score = Score::of(problem, &solution);
        let Solution { placement, settings, by_hand, start_cost, .. } = solution;
        Ok(Self { placement: flatten(problem, &placement).as_slice().into(), settings, by_hand, start_cost, score })
    }
}

/// Reads the graph among the files, and any tables that go with it. `board` overrides the file's unless it is empty.
#[wasm_bindgen]
pub fn read(files: Vec<Ts<InputFile>>, options: Ts<ReadOptions>, board: &str) -> Thrown<Ts<Reading>> {
    let board = (!board.is_empty()).then(|| board.parse()).transpose().or_throw()?;
    let overrides = Overrides { board, ..Overrides::default() };
    open(Request { reading: from_ts(options)?, overrides, ..Request::new(source(files)?) })
}

/// As `read`, with a caller's own options as JSON.
#[wasm_bindgen(js_name = readWith)]
pub fn read_with(files: Vec<Ts<InputFile>>, options: &str) -> Thrown<Ts<Reading>> {
    open(Request::reading_from_json(source(files)?, options).or_throw()?)
}

fn source(files: Vec<Ts<InputFile>>) -> Thrown<Source> {
    let named = |file| from_ts(file).map(|InputFile { name, bytes }| (name, bytes.to_vec()));
    Ok(Source::Files(files.into_iter().map(named).collect::<Thrown<_>>()?))
}

fn open(request: Request) -> Thrown<Ts<Reading>> {
    let mut notices = Vec::new();
    let input = request.open(&mut notices).or_throw()?;
    let stored = input.stored.as_ref().map(|listing| StoredResult::new(&input.problem, listing));
    let result = stored.transpose().unwrap_or_else(|fault| {
        notices.push(format!("the stored result is left out: {fault}"));
        None
    });
    input.start.as_ref().map(|own| Start::new(&input.problem, own, &mut notices)).transpose().or_throw()?;
    let own = input.start.map(OwnPlacement);
    let problem = pack(&input.problem)?.as_slice().into();
    to_ts(&Reading { name: input.name, problem, format: input.format, notices, qaplib: input.qaplib, result, own })
}

/// A file's text and, taking it as a table, its first rows.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    text: String,
    rows: Vec<Vec<String>>,
    /// Only a workbook has any.
    sheets: Vec<String>,
    is_pins: bool,
}

#[wasm_bindgen]
pub fn preview(bytes: &[u8], options: Ts<ReadOptions>) -> Thrown<Ts<Preview>> {
    let file = File { name: "", bytes };
    let sheets = formats::sheets(file);
    // A sheet that cannot be read must not hide the choice of another.
    let peeked = formats::peek(file, &from_ts(options)?);
    let (text, rows) = if sheets.is_empty() { peeked.or_throw()? } else { peeked.unwrap_or_default() };
    to_ts(&Preview { text, rows, sheets, is_pins: formats::is_pins(file) })
}

/// What a file is to others that are opened with it: a "table" of cells, part of a "circuit", or a "graph".
#[wasm_bindgen(js_name = kindOfFile)]
pub fn kind_of_file(name: &str, bytes: &[u8]) -> String {
    let file = File { name, bytes };
    let others = if formats::is_part_of_circuit(file) { "circuit" } else { "graph" };
    if formats::is_side_table(file) { "table" } else { others }.to_owned()
}

#[wasm_bindgen(js_name = isUnheadedTableOf)]
pub fn is_unheaded_table_of(name: &str, bytes: &[u8], graph_name: &str, graph_bytes: &[u8]) -> bool {
    formats::is_unheaded_table_of(File { name, bytes }, File { name: graph_name, bytes: graph_bytes })
}

#[wasm_bindgen]
pub fn example(name: &str, parameters: Ts<Parameters>) -> Thrown<Vec<u8>> {
    pack(&examples::find(name).or_throw()?.problem(&from_ts(parameters)?).or_throw()?)
}

#[wasm_bindgen]
pub fn edit(problem: &[u8], edits: Vec<Ts<Edit>>) -> Thrown<Vec<u8>> {
    let edits: Vec<Edit> = edits.into_iter().map(from_ts).collect::<Thrown<_>>()?;
    pack(&unpack::<Problem>(problem)?.edited(&edits).or_throw()?)
}

/// What `{kind: "refit"}` would do if it followed `edits`, such as "move 2 pins to the nearest cells".
#[wasm_bindgen]
pub fn remedy(problem: &[u8], edits: Vec<Ts<Edit>>) -> Thrown<Option<String>> {
    let edits: Vec<Edit> = edits.into_iter().map(from_ts).collect::<Thrown<_>>()?;
    Ok(unpack::<Problem>(problem)?.remedy(&edits))
}

#[wasm_bindgen(js_name = blankProblem)]
pub fn blank_problem() -> Thrown<Vec<u8>> {
    pack(&Problem::blank().or_throw()?)
}

/// What a table of pins says of a problem's vertices.
#[derive(Serialize, Tsify)]
pub struct PinsRead {
    pins: Vec<(u32, Vec<i32>)>,
    notices: Vec<String>,
}

#[wasm_bindgen(js_name = readPins)]
pub fn read_pins(problem: &[u8], file: Ts<InputFile>) -> Thrown<Ts<PinsRead>> {
    let problem: Problem = unpack(problem)?;
    let InputFile { name, bytes } = from_ts(file)?;
    let mut notices = Vec::new();
    let pins = formats::read_pins(File { name: &name, bytes: &bytes.to_vec() }, &problem.graph, &mut notices);
    let draft = Draft { pins: pins.or_throw()?, ..Draft::new(problem.graph.clone()) };
    let pins = draft.named_pins(&problem.board).or_throw()?;
    let pins = pins.iter().map(|pin| (pin.vertex, flatten(&problem, &[pin.cell]))).collect();
    to_ts(&PinsRead { pins, notices })
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Summary {
    vertices: usize,
    edges: f64,
    nets: usize,
    total_weight: f64,
    pins: usize,
    board: Option<Vec<i32>>,
    dimension: usize,
    norm: Norm,
}

#[wasm_bindgen]
pub fn summary(problem: &[u8]) -> Thrown<Ts<Summary>> {
    let problem: Problem = unpack(problem)?;
    to_ts(&Summary {
        vertices: problem.order(),
        edges: problem.graph.edge_count() as f64,
        nets: problem.graph.nets().len(),
        total_weight: problem.graph.total_weight(),
        pins: problem.pins.len(),
        board: problem.board.sides.clone(),
        dimension: problem.dimension(),
        norm: problem.norm,
    })
}

/// The problem file, with a result if one is given.
#[wasm_bindgen(js_name = problemFile)]
pub fn problem_file(problem: &[u8], solution: Option<Vec<u8>>, qaplib: Option<Ts<QaplibScale>>) -> Thrown<String> {
    let solution: Option<Solution> = solution.as_deref().map(unpack).transpose()?;
    Ok(pinlay_formats::write::problem_file(&unpack(problem)?, solution.as_ref(), qaplib.map(from_ts).transpose()?))
}

/// A story with one placement, for a thumbnail. If none is given, it is a rough one.
#[wasm_bindgen]
pub fn thumbnail(problem: &[u8], placement: Option<Vec<i32>>) -> Thrown<Vec<u8>> {
    let problem: Problem = unpack(problem)?;
    let placement = match placement {
        Some(coordinates) => unflatten(&problem, &coordinates),
        None => pinlay_core::best::rough_placement(&problem),
    };
    problem.check(&placement).or_throw()?;
    super::story_reader::pack_story(&Story::still(&problem, placement, None))
}

/// The story for an example's thumbnail. An exhibit shows the placement that it is about.
#[wasm_bindgen(js_name = exampleThumbnail)]
pub fn example_thumbnail(name: &str) -> Thrown<Vec<u8>> {
    let example = examples::find(name).or_throw()?;
    let parameters = Parameters::default();
    if let examples::Source::Exhibit(kind) = example.source
        && let Some(pose) =
            pinlay_scene::course::exhibit::poses(kind, &kind.build(&parameters).or_throw()?).or_throw()?.last()
    {
        return super::story_reader::pack_story(&pose.story);
    }
    thumbnail(&pack(&example.problem(&parameters).or_throw()?)?, None)
}

#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Thrown<u32> {
    pinlay_core::random::fresh_seed().or_throw()
}
