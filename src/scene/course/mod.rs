//! What the course needs from the solver: its questions, and the numbers that its text quotes.

mod answer;
mod questions;
#[cfg(test)]
mod tests;
pub mod values;

pub use answer::number;
pub use questions::question;
