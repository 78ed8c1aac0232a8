//! The course's figures, one for each idea.

use super::canvas;
use super::convert::{OrThrow, Thrown, from_ts, to_ts};
use pinlay_scene::course::ideas::{self, Controls, Now};
use pinlay_scene::course::sheet::Sheet;
use pinlay_scene::draw::{picture::at, theme::Theme};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

#[derive(Deserialize, Tsify)]
pub struct IdeaView {
    value: f64,
    time: f64,
    theme: Theme,
    width: f64,
    height: f64,
}

#[derive(Serialize, Tsify)]
pub struct IdeaWords {
    caption: String,
    /// The slider's value.
    reading: String,
}

#[wasm_bindgen(js_name = ideaNames)]
pub fn idea_names() -> Vec<String> {
    ideas::IDEAS.iter().map(|(name, _)| (*name).to_owned()).collect()
}

#[wasm_bindgen]
pub struct Idea(Box<dyn ideas::Idea>);

#[wasm_bindgen]
impl Idea {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str) -> Thrown<Idea> {
        Ok(Self(ideas::idea(name).or_throw()?))
    }

    pub fn controls(&self) -> Thrown<Ts<Controls>> {
        to_ts(&self.0.controls())
    }

    pub fn words(&self, value: f64, time: f64) -> Thrown<Ts<IdeaWords>> {
        let now = self.now(value, time);
        to_ts(&IdeaWords { caption: self.0.caption(now), reading: self.0.reading(now) })
    }

    pub fn paint(&self, context: &Context, view: Ts<IdeaView>) -> Thrown<()> {
        canvas::paint(context, &self.sheet(view)?.picture)
    }

    #[wasm_bindgen(js_name = isOnKnob)]
    pub fn is_on_knob(&self, view: Ts<IdeaView>, x: f64, y: f64) -> Thrown<bool> {
        Ok(self.sheet(view)?.is_on_knob(at(x, y)))
    }

    /// The value that dragging the knob to this point gives.
    #[wasm_bindgen(js_name = valueAt)]
    pub fn value_at(&self, view: Ts<IdeaView>, x: f64, y: f64) -> Thrown<Option<f64>> {
        Ok(self.sheet(view)?.value_at(at(x, y)))
    }
}

impl Idea {
    fn now(&self, value: f64, time: f64) -> Now {
        self.0.controls().now(value, time)
    }

    fn sheet(&self, view: Ts<IdeaView>) -> Thrown<Sheet> {
        let IdeaView { value, time, theme, width, height } = from_ts(view)?;
        let mut sheet = Sheet::new(at(width, height), theme);
        self.0.draw(&mut sheet, self.now(value, time));
        Ok(sheet)
    }
}
