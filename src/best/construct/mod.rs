//! Starts: legal layouts with the right global shape, which swaps alone cannot find since they never undo a fold.
//!
//! [`Start`] composes the rest. The shape comes from Pivot MDS, from constructive placement or from a coarser level,
//! and is then smoothed and legalised in turn.

mod components;
pub mod constructive;
mod embedding;
mod legalise;
mod pivot_mds;
mod smoothing;
mod start;

pub use embedding::Choices;
pub use start::{Start, rough_placement, rough_shape};
