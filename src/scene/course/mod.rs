//! What the course needs from the solver: its figures, exhibits and exercises, and the numbers that its text quotes.

pub mod answer;
mod charts;
pub mod exercises;
pub mod exhibit;
pub mod ideas;
pub mod sheet;
pub(crate) mod small;
#[cfg(test)]
mod tests;
pub mod values;
