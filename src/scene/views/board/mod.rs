//! The main picture. Each vertex is one token, from the first beat to the last.
//!
//! A stage says where the tokens are at the end of each beat, as a [`Layout`]: on the plane of the board, or on a
//! shelf beside it. [`Board`] moves them from one layout to the next, and draws them with their edges. The stage adds
//! only the scenery. Whatever draws a mark also enters it in the legend, so the legend explains just what is there.

// Where things are.
pub(crate) mod camera;
mod dots;
pub(crate) mod layout;
mod space;

// The tokens and their edges, which every beat has.
mod counter;
mod dense;
mod edge_look;
mod edges;
mod labels;
mod legend;
mod painter;
mod pointing;
pub(crate) mod vertices;

// Arrangements of the tokens, and scenery.
mod ground;
mod highlights;
mod lattice;
mod nets;
pub(crate) mod parts;
pub(crate) mod quadtree;
mod regions;
pub(crate) mod ring;
pub(crate) mod strings;
pub(crate) mod tree;

pub use edge_look::{Dashes, EdgeLook, Shade};
pub use lattice::shared_cells;
pub use layout::Layout;
pub use painter::{Board, Glyph, Layers};
pub use pointing::Hit;
pub use regions::reach;
pub use space::Space;
pub use vertices::pushpin;
