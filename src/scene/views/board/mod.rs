//! The main picture: the board, the edges and the vertices. A stage paints it layer by layer.
//!
//! Whatever draws a mark also enters it in the legend, so the legend explains just what is there.

pub(crate) mod camera;
mod dense;
pub(crate) mod dots;
mod edges;
mod graph;
mod ground;
mod groups;
mod lattice;
mod legend;
mod nets;
mod painter;
mod pointing;
mod regions;
mod vertices;

pub use crate::draw::density::MAX_DOTS;
pub use dots::shared_cells;
pub use edges::{EdgeLook, Lengths};
use painter::MAX_OUTLINED;
pub use painter::{Board, Glyph};
pub use pointing::Hit;
pub use regions::reach;
pub use vertices::{Labels, pushpin};
