//! Shapes, colours and plain charts. Nothing here reads a graph or a run.

pub mod axis;
pub(crate) mod curve;
pub(crate) mod density;
pub(crate) mod easing;
pub(crate) mod fade;
pub mod focus;
pub(crate) mod hull;
pub mod picture;
pub(crate) mod plot;
pub mod raster;
pub mod theme;
pub(crate) mod wrap;
