//! The pictures. Each takes what to draw as arguments, and knows no stage.

pub mod board;
pub mod colouring;
pub mod costs;
pub mod key;
pub mod ladder;
pub mod plain;
pub mod ring;
pub mod strip;
pub mod tables;
pub mod tree;
