//! One small figure for each idea of the proof, with one thing to drag. Its numbers come from the real steps.

mod ball;
mod bound;
mod carving;
mod centres;
mod crowd;
mod curve;
mod gamble;
mod gap;
mod interleave;
mod jigsaw;
mod levels;
mod one_edge;
mod pairs;
mod reduction;
mod room;
mod separation;
mod shift;
mod walled_in;

use super::sheet::Sheet;
use crate::draw::easing::ease;
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::words::{joined, number_text};

type Made = Result<Box<dyn Idea>>;
type Maker = fn() -> Made;

/// Lessons name these, so a name must never go.
pub const IDEAS: &[(&str, Maker)] = &[
    ("crowd", crowd::new),
    ("bound", bound::new),
    ("separation", separation::new),
    ("radius", gamble::radius),
    ("carving", carving::new),
    ("levels", levels::new),
    ("centres", centres::new),
    ("ball", ball::new),
    ("curve", curve::new),
    ("alpha", gamble::alpha),
    ("interleave", interleave::new),
    ("walled-in", walled_in::new),
    ("gamma", gamble::gamma),
    ("room", room::new),
    ("pairs", pairs::new),
    ("shift", shift::new),
    ("one-edge", one_edge::new),
    ("gap", gap::new),
    ("reduction", reduction::new),
    ("jigsaw", jigsaw::new),
];

pub fn idea(name: &str) -> Made {
    match IDEAS.iter().find(|(known, _)| *known == name) {
        Some((_, make)) => make(),
        None => refuse!("unknown idea {}: use one of {}", quoted(name), joined(IDEAS.iter().map(|idea| idea.0), ", ")),
    }
}

pub trait Idea {
    fn controls(&self) -> Controls;
    fn draw(&self, sheet: &mut Sheet, now: Now);
    fn caption(&self, now: Now) -> String;

    /// The slider's value, as it is written beside it.
    fn reading(&self, now: Now) -> String {
        number_text(now.value)
    }
}

/// A figure's slider, and how many beats it has.
#[derive(Clone, Copy, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "IdeaControls"))]
pub struct Controls {
    pub label: &'static str,
    pub least: f64,
    pub most: f64,
    pub step: f64,
    pub value: f64,
    pub beats: usize,
    /// Before this beat, counted from 0, the figure shows the obvious way, in which the slider has no part.
    pub first_beat: usize,
}

impl Controls {
    /// A slider of whole numbers: the least, the first to be shown, and the most.
    fn whole(label: &'static str, values: [usize; 3], beats: usize) -> Self {
        let [least, value, most] = values.map(|value| value as f64);
        Self { label, least, most, step: 1.0, value, beats, first_beat: 0 }
    }

    pub fn values(self) -> impl Iterator<Item = f64> {
        let steps = ((self.most - self.least) / self.step).round() as usize;
        (0..=steps).map(move |step| self.least + step as f64 * self.step)
    }

    /// The nearest moment that the figure has. The first beat ends at the time 1.
    pub fn now(self, value: f64, time: f64) -> Now {
        Now { value: value.max(self.least).min(self.most), time: time.max(1.0).min(self.beats as f64) }
    }
}

#[derive(Clone, Copy)]
pub struct Now {
    value: f64,
    time: f64,
}

impl Now {
    fn whole(self) -> usize {
        self.value.round() as usize
    }

    /// The beat that is under way or has just ended, from 0.
    fn beat(self) -> usize {
        self.time.ceil() as usize - 1
    }

    /// How far the motion of `beat` has come, from 0 before it to 1 after.
    fn reached(self, beat: usize) -> f64 {
        ease(self.time - beat as f64)
    }
}

/// What nearly every figure uses.
mod prelude {
    pub use super::super::charts::{Bar, filled_to};
    pub use super::super::sheet::{Grid, Sheet, band, hue, letter, within};
    pub(crate) use super::super::small::{self, cell};
    pub(super) use super::Made;
    pub use super::{Controls, Idea, Now};
    pub use crate::draw::easing::mix;
    pub use crate::draw::picture::{Point, Rect, at, fill};
    pub use pinlay_core::error::Result;
    pub use pinlay_core::problem::{Block, Board, Cell, Norm, Problem};
    pub use pinlay_core::words::{count, number_text};
}
