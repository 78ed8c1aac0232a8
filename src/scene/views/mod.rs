//! The pictures. Each takes what to draw as arguments, and knows no stage.

mod attention;
pub mod board;
pub(crate) mod colouring;
pub mod context;
pub(crate) mod costs;
pub mod growth;
pub(crate) mod key;
pub(crate) mod ladder;
pub(crate) mod matrix;
pub mod moves;
pub(crate) mod plain;
pub(crate) mod scatter;
pub mod tables;
mod title;
pub mod view;
pub mod why;
