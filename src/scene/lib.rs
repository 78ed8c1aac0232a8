//! From a run and a time to shapes and words. There are no browser types here, so it is tested natively.
//!
//! The layers are listed in order. Each uses only those before it.

// Shapes, colours and plain charts.
pub mod draw;

// A run, with the facts and sketches that its pictures need.
pub mod story;

// The board, trees, charts and tables.
pub mod views;

// What each stage shows and says, beat by beat.
pub mod stages;

// All the words of one beat.
pub mod narration;

// Pictures and results as files.
pub mod export;

// The figures, exhibits and exercises of the course, and the numbers that lessons quote.
pub mod course;

#[cfg(test)]
mod tests;

pub use stages::{Panel, board, draw, hit};
