//! Shapes, colours and plain charts. Nothing here knows what a graph is.

pub mod axis;
pub mod density;
pub mod picture;
pub mod plot;
pub mod theme;
pub mod wrap;
