//! Give each vertex of a weighted graph its own cell of a d-dimensional grid, with some vertices pinned, so that
//! the total weighted edge length is least.
//!
//! ```
//! use pinlay::{Options, Problem, petgraph::graph::UnGraph};
//!
//! let graph = UnGraph::<(), f64>::from_edges([(0, 1, 2.0), (1, 2, 1.0), (2, 3, 1.0), (3, 0, 1.0)]);
//! let problem = Problem::builder(&graph, |&weight| weight).board(&[3, 2]).pin::<u32>(0.into(), &[0, 0]).build()?;
//! let solution = problem.solve(&Options::default())?;
//! assert_eq!(solution.cells().next(), Some(&[0, 0][..]));
//! assert_eq!(solution.cost(), 5.0);
//! assert!(solution.is_optimal());
//! # Ok::<(), pinlay::Error>(())
//! ```
//!
//! A *placement* gives each vertex a *cell* of the *board*. It is *legal* if no two vertices share a cell, none is
//! on a *blocked* cell, and each *pin* is on its own. Its *cost* is the sum of weight × length over the edges.
//!
//! [`Algorithm::Best`] finds the cheapest placements. The other algorithms, bar the random baseline, are those of
//! Gupta and Sidiropoulos, "Minimum d-dimensional arrangement with fixed points". They come with guarantees, and
//! cost more: about twice as much for [`Algorithm::Bounded`] on small graphs, and more again for the others.
//! Every [`Solution`] carries a certified lower bound.

#![warn(missing_docs)]

mod api;

pub use api::{Builder, Options, Problem, Solution};
/// The version of petgraph whose graphs [`Problem::builder`] takes.
pub use petgraph;
pub use pinlay_core::Error;
pub use pinlay_core::problem::{Norm, Objective};
pub use pinlay_core::relax::Rows;
pub use pinlay_core::solve::Algorithm;
