//! Shapes, colours and plain charts. Nothing here reads a graph or a run.

pub mod axis;
pub(crate) mod density;
pub(crate) mod easing;
pub mod focus;
pub mod picture;
pub(crate) mod plot;
pub mod theme;
pub(crate) mod wrap;
