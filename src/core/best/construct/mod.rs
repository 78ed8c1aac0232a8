//! Starts: legal layouts with the right global shape, which swaps alone cannot find since they never undo a fold.
//!
//! In a [`Start`] for the whole graph, the shape comes from Pivot MDS, from constructive placement, from unfolding or
//! from a coarser level, and is then legalised. [`routing`], [`packing`] and [`gathering`] take cells one by one, and
//! leave to the legaliser only the vertices that find none.

mod chains;
pub mod components;
pub mod constructive;
mod embedding;
mod folding;
pub mod gathering;
mod lattice;
mod legalise;
pub mod packing;
mod partial;
mod pivot_mds;
pub mod routing;
mod smoothing;
mod start;
pub mod unfolding;
mod walk;

pub use embedding::Choices;
pub use start::{Start, rough_placement, rough_shape};
