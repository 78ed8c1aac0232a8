//! Simulated annealing, with one annealer for each kind of problem.
//!
//! [`dense`] prices swaps from a table of gains, [`sparse`] prices them from the edges, and [`local`] prices short ones
//! on a plane from each cell's gains. [`insertion`] moves vertices along a line, as [`row`] does among pins.
//! [`parallel`] shares one long anneal of a sparse graph among regions of the board.

pub mod cooling;
pub mod dense;
pub mod gain_table;
pub mod insertion;
mod kernel;
mod local;
mod local_gains;
mod observer;
pub mod occupants;
pub mod parallel;
mod range;
pub mod region;
pub mod row;
pub mod schedule;
mod sparse;

pub use observer::Observer;

use super::model::{Layout, Model};
use crate::random::Random;
use region::Region;
use schedule::Schedule;

/// Anneals the part of `layout` that is in `region`, and returns the whole with the work done.
pub fn anneal_sparse(
    model: &Model,
    layout: &[i32],
    region: &Region,
    schedule: Schedule,
    random: &mut Random,
    observe: Observer<Layout>,
) -> (Layout, u64) {
    let by_short_swaps = local::suits(model, schedule, random);
    let annealed = by_short_swaps.then(|| local::anneal(model, layout, region, schedule, random, observe));
    annealed.flatten().unwrap_or_else(|| sparse::anneal(model, layout, region, schedule, random, observe))
}
