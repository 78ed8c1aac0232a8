//! Starts: legal layouts with the right global shape, which swaps alone cannot find since they never undo a fold.
//!
//! [`Start`] composes the rest. The shape comes from Pivot MDS, from constructive placement or from a coarser level,
//! and is then smoothed and legalised in turn.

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
