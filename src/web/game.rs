//! The moves and hints of "Beat the algorithm".

use super::convert::{OrThrow, Thrown, flatten, to_ts};
use super::scenes::Scene;
use pinlay_core::problem::Cell;
use pinlay_core::words::number_text;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Swap {
    placement: Vec<i32>,
    change: String,
}

#[derive(Serialize, Tsify)]
pub struct Hint {
    name: String,
    cells: [Vec<i32>; 2],
    change: String,
}

#[wasm_bindgen]
impl Scene {
    #[wasm_bindgen(js_name = randomPlacement)]
    pub fn random_placement(&self) -> Vec<i32> {
        flatten(
            &self.story.problem,
            &pinlay_core::paper::baseline::random(&self.story.problem, self.story.solution.settings.seed),
        )
    }

    /// The last placement with `vertex` swapped onto `cell`, and the change in cost as text.
    pub fn swapped(&self, vertex: usize, cell: &[i32]) -> Thrown<Ts<Swap>> {
        let (placement, change) = self.story.swapped(vertex, self.cell(cell)).or_throw()?;
        to_ts(&Swap { placement: flatten(&self.story.problem, &placement), change: signed(change) })
    }

    pub fn hint(&self) -> Thrown<Option<Ts<Hint>>> {
        let cell = |cell: Cell| flatten(&self.story.problem, &[cell]);
        let Some((vertex, to, change)) = self.story.hint() else { return Ok(None) };
        let cells = [self.story.last().placement[vertex], to].map(cell);
        to_ts(&Hint { name: self.story.problem.graph.names[vertex].clone(), cells, change: signed(change) }).map(Some)
    }
}

fn signed(change: f64) -> String {
    format!(
        "{}{}",
        if change < -1e-9 { "−" } else { "+" },
        number_text(if change.abs() < 1e-9 { 0.0 } else { change.abs() })
    )
}
