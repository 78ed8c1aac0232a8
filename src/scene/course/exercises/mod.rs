//! Exercises, which are checked move by move. In most, the student does a step of the algorithm by hand, on a case
//! that a seed varies. Where the solver has a function for an answer, the answer is that function's.

mod cells;
mod lines;
mod reasons;
mod sums;

use super::answer::Answer;
use super::sheet::Sheet;
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::random::{Random, Stream};
use pinlay_core::words::{joined, number_text};

type Setter = fn(&mut Random) -> Result<Exercise>;

/// Lessons name these, so an id must never go. Each chapter has one with its own id.
pub const EXERCISES: &[(&str, Setter)] = &[
    ("problem", sums::cost_of_a_placement),
    ("lp", lines::broken_constraint),
    ("lp-why", reasons::lower_bound),
    ("order", lines::carve),
    ("order-why", reasons::chance_by_price),
    ("clusters", lines::join_pins),
    ("clusters-break", lines::break_nearest_pin),
    ("unbounded", cells::interleave),
    ("regions", lines::cut_an_order),
    ("regions-why", reasons::doubling),
    ("quadtree", cells::number_a_region),
    ("quadtree-break", cells::break_no_shift),
    ("analysis", reasons::the_chain),
    ("hardness", reasons::gap_and_hardness),
    ("practice", sums::anneal),
];

pub fn exercise(id: &str, seed: u32) -> Result<Exercise> {
    match EXERCISES.iter().find(|(known, _)| *known == id) {
        Some((_, set)) => set(&mut Random::new(seed, Stream::Example)),
        None => {
            let ids = joined(EXERCISES.iter().map(|exercise| exercise.0), ", ");
            refuse!("unknown question {}: use one of {ids}", quoted(id))
        }
    }
}

type Drawing = Box<dyn Fn(&mut Sheet, usize)>;

pub struct Exercise {
    pub moves: Vec<Move>,
    /// Draws the picture as it is once so many moves have been made.
    pub draw: Drawing,
}

impl Exercise {
    fn new(moves: Vec<Move>, draw: impl Fn(&mut Sheet, usize) + 'static) -> Result<Self> {
        Ok(Self { moves, draw: Box::new(draw) })
    }
}

pub struct Move {
    pub prompt: String,
    /// Empty if the answer is typed.
    pub choices: Vec<String>,
    pub answer: Answer,
    /// The working, which is shown once the answer is right.
    pub reason: String,
    /// Likely wrong answers, each with the hint that fits it.
    slips: Vec<(Answer, String)>,
    /// For any other wrong answer.
    hint: String,
}

impl Move {
    fn typed(prompt: impl Into<String>, answer: Answer, hint: impl Into<String>, reason: impl Into<String>) -> Self {
        Self {
            prompt: prompt.into(),
            choices: Vec::new(),
            answer,
            reason: reason.into(),
            slips: Vec::new(),
            hint: hint.into(),
        }
    }

    /// Each choice comes with what is said to it: the reason if it is the one numbered `right`, and otherwise a hint.
    fn chosen(prompt: impl Into<String>, choices: Vec<(String, String)>, right: usize) -> Self {
        let (answer, reason) = choices[right].clone();
        Self {
            choices: choices.iter().map(|choice| choice.0.clone()).collect(),
            slips: choices.into_iter().map(|(choice, hint)| (Answer::Choice(choice), hint)).collect(),
            ..Self::typed(prompt, Answer::Choice(answer), "Choose one of the answers.", reason)
        }
    }

    /// The first of `choices` is right. They are shown in a random order.
    fn shuffled(random: &mut Random, prompt: impl Into<String>, choices: &[(&str, &str)]) -> Self {
        let order = random.permutation(choices.len());
        let owned = |&index: &u32| (choices[index as usize].0.to_owned(), choices[index as usize].1.to_owned());
        Self::chosen(prompt, order.iter().map(owned).collect(), order.iter().position(|&index| index == 0).unwrap_or(0))
    }

    fn with_slip(mut self, value: f64, hint: impl Into<String>) -> Self {
        self.slips.push((Answer::about(value), hint.into()));
        self
    }

    /// Whether `given` is right, with the reason or a hint.
    pub fn check(&self, given: &str) -> (bool, &str) {
        let slip = self.slips.iter().find(|(slip, _)| slip.matches(given) == Some(true));
        match self.answer.matches(given) {
            Some(true) => (true, &self.reason),
            Some(false) => (false, slip.map_or(&self.hint, |(_, hint)| hint)),
            None => (false, "Write one number, such as 12, 2.5, 3/8 or 40%."),
        }
    }

    /// An answer that is right.
    pub fn solution(&self) -> String {
        match &self.answer {
            Answer::Number { value, .. } => number_text(*value),
            Answer::Choice(choice) => choice.clone(),
        }
    }
}

fn between(random: &mut Random, least: usize, most: usize) -> usize {
    least + random.below(most - least + 1)
}

/// What nearly every exercise uses.
mod prelude {
    pub use super::super::answer::Answer;
    pub use super::super::sheet::{Grid, Sheet, band, hue, letter, within};
    pub(crate) use super::super::small::{self, cell};
    pub(super) use super::between;
    pub use super::{Exercise, Move};
    pub use crate::draw::picture::{Point, Rect, at, fill};
    pub use pinlay_core::error::Result;
    pub use pinlay_core::problem::{Block, Board, Cell, Norm};
    pub use pinlay_core::random::Random;
    pub use pinlay_core::words::{joined, number_text};
}
