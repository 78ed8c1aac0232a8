//! What a placement costs and what has been proved beside it, in the form that the page keeps.

use super::convert::{OrThrow, Thrown, from_ts, settings_from_js, to_ts, unflatten, unpack};
use super::scenes::Scene;
use pinlay_core::problem::Problem;
use pinlay_core::solve::{Certificate, Settings, Solution, is_optimal};
use pinlay_formats::write;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Deserialize, Tsify)]
pub struct Score {
    /// Of the problem, the board and the objective. Only scores that share it can be compared.
    fingerprint: String,
    /// The sides, which some algorithms choose for themselves. The unbounded lattice has none.
    board: Option<Vec<i32>>,
    cost: f64,
    bound: f64,
    certificate: Certificate,
}

impl Score {
    pub fn of(problem: &Problem, solution: &Solution) -> Self {
        Self {
            fingerprint: write::fingerprint(problem, &solution.board, solution.settings.objective),
            board: solution.board.sides.clone(),
            cost: solution.cost,
            bound: solution.lower_bound,
            certificate: solution.certificate,
        }
    }
}

/// The fingerprint of the scores on the problem's own board.
#[wasm_bindgen]
pub fn fingerprint(problem: &[u8], settings: Ts<Settings>) -> Thrown<String> {
    let problem: Problem = unpack(problem)?;
    Ok(write::fingerprint(&problem, &problem.board, settings_from_js(settings)?.objective))
}

/// The cost of a placement. One that is not legal is refused.
#[wasm_bindgen]
pub fn recount(problem: &[u8], placement: &[i32], settings: Ts<Settings>) -> Thrown<f64> {
    let problem: Problem = unpack(problem)?;
    let placement = unflatten(&problem, placement);
    problem.check(&placement).or_throw()?;
    Ok(problem.cost_by(settings_from_js(settings)?.objective, &placement))
}

#[wasm_bindgen]
impl Scene {
    /// Of the last stage.
    pub fn score(&self) -> Thrown<Ts<Score>> {
        to_ts(&Score::of(&self.story.problem, self.story.last()))
    }

    /// Takes the bound of an earlier run, if it is for this very problem and no placement here costs less.
    #[wasm_bindgen(js_name = takeBound)]
    pub fn take_bound(&mut self, score: Ts<Score>) -> Thrown<()> {
        let earlier: Score = from_ts(score)?;
        let story = &mut self.story;
        if let Some(last) = &mut story.final_placement
            && earlier.fingerprint == Score::of(&story.problem, &last.solution).fingerprint
            && earlier.bound <= last.solution.cost.min(story.solution.cost)
        {
            last.solution.raise_bound(&story.problem, earlier.bound, earlier.certificate);
        }
        Ok(())
    }
}

impl Scene {
    /// A bound that came with a link is only a claim, which a cheaper placement refutes.
    pub(super) fn drop_refuted_bound(&mut self) {
        let story = &mut self.story;
        let Some(last) = story.final_placement.as_mut().map(|last| &mut last.solution) else { return };
        if last.lower_bound > last.cost && !last.optimal {
            last.lower_bound = story.solution.lower_bound;
            last.certificate = story.solution.certificate;
            last.optimal = is_optimal(&story.problem, last.settings.objective, last.cost, last.lower_bound);
        }
        last.lower_bound = last.lower_bound.min(last.cost);
    }
}
