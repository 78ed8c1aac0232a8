//! Simulated annealing, with one annealer for each kind of problem.
//!
//! [`dense`] prices swaps from a table of gains, [`sparse`] prices them from the edges, and [`insertion`] moves
//! vertices along a line, as [`row`] does among pins. [`parallel`] shares one long sparse anneal among regions of the
//! board.

pub mod cooling;
pub mod dense;
pub mod gain_table;
pub mod insertion;
mod kernel;
pub mod occupants;
pub mod parallel;
pub mod region;
pub mod row;
pub mod sparse;

/// Watches an anneal. It is called at the start and after each stage, with the temperature and a way to get the
/// present state, which costs nothing unless it is used.
pub type Observer<'a, State> = &'a mut dyn FnMut(f32, &dyn Fn() -> State);
