//! The algorithms of Gupta and Sidiropoulos, "Minimum d-dimensional arrangement with fixed points".
//!
//! One file per step. The four functions here only compose steps, and each returns a trace of them all.
//! `docs/paper.md` maps the paper to these files, and lists where we read it differently.
//!
//! | The paper's | Is | Here |
//! | --- | --- | --- |
//! | t_i, f_0(t_i) | The ith terminal and its cell | `problem.pins[i]` |
//! | d(u, v) | The LP's metric, which we write D | `lengths`; see [`lp`] |
//! | C_i | The cluster of t_i | [`clusters::Clustering`] |
//! | H | The altered graph | [`altered::Altered`] |
//! | q_i | The rank of each vertex of C_i | [`Ordered::orders`] lists its inverse |
//! | C_{i,j} | A sub-cluster | [`Bounded::subclusters`] |
//! | Y_{i,j} | Its region | [`Bounded::regions`] |
//! | b_{i,j} | The region's quadtree order | [`quadtree::Region::cells`] lists its inverse |
//! | τ_{i,j} | The sub-cluster's shift | [`Bounded::shifts`] |
//! | f | The placement | [`Trace::placement`] |

pub mod altered;
pub mod baseline;
mod chosen;
pub mod clusters;
pub mod curve;
pub mod interleave;
pub mod lp;
pub mod order;
pub mod placement;
pub mod quadtree;
pub mod regions;
pub mod shift;
pub mod subclusters;
#[cfg(test)]
mod tests;
pub mod tiles;
pub mod tour;
pub mod tree;
pub mod tree_clusters;

pub use chosen::Chosen;

use crate::error::Result;
use crate::problem::{Cell, Problem};
use crate::random::{Random, Stream};
use serde::{Deserialize, Serialize};

/// A seed for each random choice, and the choices that were made by hand.
#[derive(Clone, Copy, Debug)]
pub struct Seeds<'a> {
    pub clusters: u32,
    pub tree: u32,
    pub gamma: u32,
    pub shifts: u32,
    pub chosen: &'a Chosen,
}

/// What every algorithm does first: clusters, and an order within each.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ordered {
    pub clustering: clusters::Clustering,
    pub altered: altered::Altered,
    pub tree: tree::Tree,
    /// For each cluster C_i, its vertices by their rank q_i.
    pub orders: Vec<Vec<u32>>,
}

/// Steps 3 to 6 of the bounded algorithm. The last three lists have one entry per sub-cluster.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Bounded {
    /// For each cluster, the γ that cut it.
    pub gammas: Vec<f64>,
    /// C_{i,j}, by j and then by i.
    pub subclusters: Vec<subclusters::SubCluster>,
    /// Y_{i,j}, each in its order b_{i,j}.
    pub regions: Vec<quadtree::Region>,
    /// τ_{i,j}.
    pub shifts: Vec<usize>,
}

/// How an algorithm fits the clusters together.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Merge {
    Regions(Bounded),
    Interleaved(interleave::Interleaving),
    Tiled(tiles::Tiling),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trace {
    pub ordered: Ordered,
    pub merge: Merge,
    pub placement: Vec<Cell>,
}

/// Section 3. The board must be bounded.
pub fn bounded(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Trace {
    let ordered = cluster_then_order(problem, lengths, seeds);
    let gammas = subclusters::draw(&ordered.orders, seeds.chosen, &mut Random::new(seeds.gamma, Stream::Gamma));
    let subclusters = subclusters::split(&ordered.orders, &gammas);
    let claimed = regions::claim(problem, &ordered.clustering, &subclusters);
    let regions = claimed.into_iter().map(|cells| quadtree::order_cells(cells, problem.dimension())).collect();
    let shifts = shift::draw(&subclusters, seeds.chosen, &mut Random::new(seeds.shifts, Stream::Shifts));
    let steps = Bounded { gammas, subclusters, regions, shifts };
    let placement = placement::assign(&ordered.orders, &steps);
    Trace { ordered, merge: Merge::Regions(steps), placement }
}

/// Section 2.2. The board must be the unbounded lattice.
pub fn unbounded(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Result<Trace> {
    interleaved(problem, cluster_then_order(problem, lengths, seeds))
}

/// Section 2.3: one tree serves both to cluster and to order.
pub fn unbounded_tree(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Result<Trace> {
    interleaved(problem, cluster_on_tree(problem, lengths, seeds))
}

/// Appendix C. The board must already be enlarged, by [`tiles::enlarge`].
///
/// The sketch clusters by CKR, which would miss Theorem C.1 by the factor log k. So this clusters as Section 2.3 does.
pub fn slack(problem: &Problem, lengths: &[f64], seeds: Seeds, epsilon: f64) -> Trace {
    let ordered = cluster_on_tree(problem, lengths, seeds);
    let tiling = tiles::deal(problem, &ordered, epsilon);
    let placement = interleave::snap_home(problem, &tiling.dealt);
    Trace { ordered, merge: Merge::Tiled(tiling), placement }
}

fn cluster_then_order(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Ordered {
    let clustering = clusters::ckr(problem, lengths, seeds.chosen, &mut Random::new(seeds.clusters, Stream::Clusters));
    let tree = tree::embed(problem, lengths, &mut Random::new(seeds.tree, Stream::Tree));
    let altered = altered::reroute(problem, lengths, &clustering);
    let orders = order::read_leaves(problem, &tree, &clustering);
    Ordered { clustering, altered, tree, orders }
}

fn cluster_on_tree(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Ordered {
    let tree = tree::embed(problem, lengths, &mut Random::new(seeds.tree, Stream::Tree));
    let clustering = tree_clusters::extend(problem, &tree);
    let altered = altered::reroute_on_tree(problem, &tree, &clustering);
    let orders = order::read_leaves(problem, &tree, &clustering);
    Ordered { clustering, altered, tree, orders }
}

fn interleaved(problem: &Problem, ordered: Ordered) -> Result<Trace> {
    let interleaving = interleave::dilate(problem, &ordered)?;
    let placement = interleave::snap_home(problem, &interleaving.dilated);
    Ok(Trace { ordered, merge: Merge::Interleaved(interleaving), placement })
}
