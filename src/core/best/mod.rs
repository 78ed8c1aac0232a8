//! The `best` solver, which is not in the paper: one anytime search for every dimension, norm and board.
//!
//! A [`Search`] hands out [`Job`]s and takes back their outcomes, in order. Whoever drives it may run the jobs of
//! one generation side by side. It keeps the best layout so far, and on small problems tries to prove it optimal.
//! `README.md` beside this file says which technique serves which problem.
//!
//! Budgets count *work*, in units of about a nanosecond. A file's `work` module lists what its steps are charged.
//! Those numbers only share out the time, but changing one changes the placement that a seed gives.

// Each module uses only those above it.
mod model;

mod anneal;
mod construct;
mod exact;

mod multilevel;

mod search;

mod nets;

mod dispatch;

pub use construct::{rough_placement, rough_shape};
pub use dispatch::{AnySearch, Engine};
pub use nets::{Job, Outcome};
pub use search::{Frame, Replay, Search, StartKind};
