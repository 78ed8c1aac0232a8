//! One module for each stage, with its beats, words, pseudocode, formula, marks and view.
//!
//! A stage holds the parts of the run that it shows, so a story that lacks them lacks the stage, and a stage that
//! exists can draw everything. The trait has no default methods: a missing piece fails to compile.

mod analysis;
mod best;
mod clusters;
mod colours;
mod curves;
mod input;
mod instead;
mod interleave;
mod metric;
mod order;
mod overlaps;
mod placement;
mod plain;
mod quadtree;
mod regions;
mod shares;
mod shift;
mod stored;
mod subclusters;
mod tally;
mod tiles;
mod tree;

// What the stages share, and what puts them together.
mod clock;
mod list;
mod paint;
mod prelude;
mod released;
mod stage;
mod threading;

pub use analysis::{Link, links};
pub use list::{ids, of};
pub use paint::{Panel, board, draw, hit};
pub use released::{Beat, time_of};
pub use stage::{Act, BeatInfo, Control, Moment, Outline, Role};
pub use tally::beside_lemmas;
