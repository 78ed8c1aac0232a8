//! What the course needs from the solver: its exhibits, its questions, and the numbers that its text quotes.

mod answer;
pub mod exhibit;
mod questions;
#[cfg(test)]
mod tests;
pub mod values;

pub use answer::number;
pub use questions::question;
