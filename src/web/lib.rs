//! The wasm-bindgen API. It converts and forwards.
//!
//! Problems, stories and jobs cross as opaque bytes, which JavaScript can keep for undo and post between workers.
//! Those bytes are never stored: what users keep is the problem file.

#![cfg(target_arch = "wasm32")]

mod canvas;
mod catalogue;
mod charts;
mod convert;
mod course;
mod exercises;
mod exhibits;
mod exports;
mod game;
mod ideas;
mod moves;
mod painting;
mod problems;
mod runs;
mod sampling;
mod scenes;
mod scores;
mod story_reader;
#[cfg(test)]
mod tests;
mod words;
