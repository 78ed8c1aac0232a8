//! The runs behind a lesson's figures, and the values that its text quotes.

use super::convert::{OrThrow, Thrown, from_ts, pack, unpack};
use super::scenes::Scene;
use pinlay_core::problem::{Edit, Problem};
use pinlay_core::solve::Algorithm;
use pinlay_scene::course::values;
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = withoutPins)]
pub fn without_pins(problem: &[u8]) -> Thrown<Vec<u8>> {
    let problem: Problem = unpack(problem)?;
    let freed: Vec<Edit> = problem.pins.iter().map(|pin| Edit::Free { vertex: pin.vertex }).collect();
    pack(&problem.edited(&freed).or_throw()?)
}

/// The stages that `algorithm` has on a problem. It throws if the two do not suit each other.
#[wasm_bindgen(js_name = stageIds)]
pub fn stage_ids(problem: &[u8], algorithm: Ts<Algorithm>) -> Thrown<Vec<String>> {
    let ids = pinlay_scene::stages::ids(&unpack(problem)?, from_ts(algorithm)?).or_throw()?;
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
