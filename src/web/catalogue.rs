//! The lists and limits that the page asks for, so that it keeps none of its own.

use super::convert::{Thrown, to_ts};
use pinlay_core::examples::{EXAMPLES, Example, Source};
use pinlay_core::problem::limits;
use pinlay_core::relax::Rows;
use pinlay_core::solve::catalogue::AlgorithmInfo;
use pinlay_core::solve::{Algorithm, Settings};
use pinlay_formats::read::Format;
use pinlay_scene::views::view::Colouring;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    algorithms: Vec<AlgorithmInfo>,
    /// The paper's algorithm that is told when none is chosen, on a board and on the lattice.
    paper_on_board: Algorithm,
    paper_on_lattice: Algorithm,
    defaults: Settings,
    rows: Vec<Rows>,
    formats: Vec<FormatInfo>,
    examples: Vec<ExampleInfo>,
    /// What a first visit opens.
    first_example: &'static str,
    colourings: Vec<Colouring>,
    largest_file_bytes: f64,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FormatInfo {
    name: Format,
    is_table: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ExampleInfo {
    name: &'static str,
    lesson: &'static str,
    is_exhibit: bool,
    /// The algorithm that it was made for.
    algorithm: Algorithm,
    /// The objective that it was made for, if not the default.
    objective: Option<pinlay_core::problem::Objective>,
}

impl ExampleInfo {
    fn of(example: &Example) -> Self {
        Self {
            name: example.name,
            lesson: example.lesson,
            is_exhibit: matches!(example.source, Source::Exhibit(_)),
            objective: (example.name == "accumulator").then_some(pinlay_core::problem::Objective::Hpwl),
            algorithm: match example.name {
                "lattice" => Algorithm::Unbounded,
                "tiles" => Algorithm::Slack,
                _ => Algorithm::default(),
            },
        }
    }
}

#[wasm_bindgen]
pub fn catalogue() -> Thrown<Ts<Catalogue>> {
    let format =
        |&name: &Format| FormatInfo { name, is_table: matches!(name, Format::Csv | Format::EdgeList | Format::Matrix) };
    to_ts(&Catalogue {
        algorithms: Algorithm::ALL.iter().copied().map(AlgorithmInfo::of).collect(),
        paper_on_board: Algorithm::Bounded,
        paper_on_lattice: Algorithm::Unbounded,
        defaults: Settings::default(),
        rows: Rows::ALL.to_vec(),
        formats: Format::ALL.iter().map(format).collect(),
        examples: EXAMPLES.iter().map(ExampleInfo::of).collect(),
        first_example: EXAMPLES[0].name,
        colourings: Colouring::ALL.to_vec(),
        largest_file_bytes: limits::FILE_BYTES as f64,
    })
}
