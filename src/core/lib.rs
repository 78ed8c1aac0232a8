//! The problem, its lower bounds, the paper's algorithms and `best`, behind one solver that the caller steps.
//!
//! Nothing here opens a user's file, draws a picture or reads a clock. Each module uses only those above it.

mod base;

pub mod problem;

pub mod best;
pub mod moves;
pub mod relax;

pub mod paper;

pub mod examples;
pub mod solve;

#[cfg(any(test, feature = "testing"))]
pub mod testing;

use base::{assignment, heap_key, noise};
pub use base::{cancellation, error, memory, random, words};
pub use error::Error;
