//! The course's figures, values and questions.

use super::convert::{OrThrow, Thrown, from_ts, pack, to_ts};
use super::scenes::Scene;
use pinlay_core::examples::{self, Parameters};
use pinlay_core::problem::{Edit, Problem};
use pinlay_core::solve::Algorithm;
use pinlay_scene::course::{self, values};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

fn example(name: &str, size: Option<u32>) -> Thrown<Problem> {
    examples::find(name).or_throw()?.problem(&Parameters { size, ..Parameters::default() }).or_throw()
}

#[wasm_bindgen(js_name = figureProblem)]
pub fn figure_problem(name: &str, size: Option<u32>, no_pins: bool) -> Thrown<Vec<u8>> {
    let problem = example(name, size)?;
    let freed = problem.pins.iter().filter(|_| no_pins).map(|pin| Edit::Free { vertex: pin.vertex });
    pack(&problem.edited(&freed.collect::<Vec<_>>()).or_throw()?)
}

/// The stages that `algorithm` has on an example. It throws if the example is unknown, or does not suit the algorithm.
#[wasm_bindgen(js_name = stageIds)]
pub fn stage_ids(name: &str, algorithm: Ts<Algorithm>) -> Thrown<Vec<String>> {
    let ids = pinlay_scene::stages::ids(&example(name, None)?, from_ts(algorithm)?).or_throw()?;
    Ok(ids.into_iter().map(String::from).collect())
}

#[wasm_bindgen(js_name = valueNames)]
pub fn value_names() -> Vec<String> {
    values::VALUES.iter().map(|(name, _)| (*name).to_owned()).collect()
}

#[wasm_bindgen]
impl Scene {
    /// The numbers that a lesson may quote. Those that this run lacks are absent.
    #[wasm_bindgen(unchecked_return_type = "Record<string, string>")]
    pub fn values(&self) -> Thrown<js_sys::Object> {
        let object = js_sys::Object::new();
        for (name, value) in values::of(&self.story) {
            js_sys::Reflect::set(&object, &name.into(), &value.into())?;
        }
        Ok(object)
    }
}

#[derive(Serialize, Tsify)]
pub struct Question {
    prompt: String,
    /// If there are any, the answer is the text of one.
    choices: Option<Vec<String>>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Checked {
    is_right: bool,
    reason: String,
}

#[wasm_bindgen]
pub fn question(id: &str, seed: u32) -> Thrown<Ts<Question>> {
    let question = course::question(id, seed).or_throw()?;
    to_ts(&Question { prompt: question.prompt, choices: Some(question.choices).filter(|choices| !choices.is_empty()) })
}

#[wasm_bindgen(js_name = checkAnswer)]
pub fn check_answer(id: &str, seed: u32, answer: &str) -> Thrown<Ts<Checked>> {
    let question = course::question(id, seed).or_throw()?;
    let (is_right, reason) = question.check(answer);
    to_ts(&Checked { is_right, reason: reason.to_owned() })
}

/// A typed answer as a number, read as the course's own questions read it.
#[wasm_bindgen(js_name = readNumber)]
pub fn read_number(answer: &str) -> Option<f64> {
    course::number(answer)
}
