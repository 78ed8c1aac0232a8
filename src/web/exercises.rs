//! The course's exercises, and the check of a lecturer's own question.

use super::canvas;
use super::convert::{OrThrow, Thrown, from_ts, to_ts};
use pinlay_scene::course::answer::Answer;
use pinlay_scene::course::exercises::{self, Move};
use pinlay_scene::course::sheet::Sheet;
use pinlay_scene::draw::{picture::at, theme::Theme};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

#[derive(Serialize, Tsify)]
pub struct Asked {
    prompt: String,
    /// If there are any, the answer is the text of one.
    choices: Vec<String>,
    solution: String,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Checked {
    is_right: bool,
    /// The working if it is right, and otherwise a hint.
    reason: String,
}

#[wasm_bindgen(js_name = exerciseIds)]
pub fn exercise_ids() -> Vec<String> {
    exercises::EXERCISES.iter().map(|(id, _)| (*id).to_owned()).collect()
}

/// Whether `typed` is the number that a lecturer has `written`, or nothing if either is no number.
#[wasm_bindgen(js_name = isSameNumber)]
pub fn is_same_number(written: &str, typed: &str) -> Option<bool> {
    Answer::written(written)?.matches(typed)
}

#[wasm_bindgen]
pub struct Exercise(exercises::Exercise);

#[wasm_bindgen]
impl Exercise {
    #[wasm_bindgen(constructor)]
    pub fn new(id: &str, seed: u32) -> Thrown<Exercise> {
        Ok(Self(exercises::exercise(id, seed).or_throw()?))
    }

    pub fn moves(&self) -> Thrown<Vec<Ts<Asked>>> {
        let asked = |step: &Move| Asked {
            prompt: step.prompt.clone(),
            choices: step.choices.clone(),
            solution: step.solution(),
        };
        self.0.moves.iter().map(|step| to_ts(&asked(step))).collect()
    }

    pub fn check(&self, index: usize, given: &str) -> Thrown<Ts<Checked>> {
        let (is_right, reason) = self.0.moves.get(index).map_or((false, ""), |step| step.check(given));
        to_ts(&Checked { is_right, reason: reason.to_owned() })
    }

    /// The picture once `done` moves have been made.
    pub fn paint(&self, context: &Context, done: usize, theme: Ts<Theme>, width: f64, height: f64) -> Thrown<()> {
        canvas::paint(context, &self.sheet(done, from_ts(theme)?, width, height).picture)
    }

    /// The answer that a tap on this point of that picture gives.
    #[wasm_bindgen(js_name = answerAt)]
    pub fn answer_at(&self, done: usize, width: f64, height: f64, x: f64, y: f64) -> Option<String> {
        self.sheet(done, Theme::default(), width, height).answer_at(at(x, y)).map(str::to_owned)
    }
}

impl Exercise {
    fn sheet(&self, done: usize, theme: Theme, width: f64, height: f64) -> Sheet {
        let mut sheet = Sheet::new(at(width, height), theme);
        (self.0.draw)(&mut sheet, done);
        sheet
    }
}
