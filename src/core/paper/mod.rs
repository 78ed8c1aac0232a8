//! The algorithms of Gupta and Sidiropoulos, "Minimum d-dimensional arrangement with fixed points".
//!
//! One file per step. The functions here only compose steps, and each returns a trace of them all.
//! Beside each step is the obvious way that can take its place. A function fails only if the coordinates grow too
//! large, or a given step contradicts an earlier one.
//! `docs/reference/paper.md` maps the paper to these files, and lists where we read it differently.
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
mod bounded;
mod chosen;
pub mod clusters;
pub mod curve;
pub mod given;
pub mod interleave;
mod ladder;
pub mod lp;
pub mod order;
mod ordered;
pub mod placement;
pub mod quadtree;
pub mod regions;
#[cfg(test)]
mod sharper_tests;
pub mod shift;
mod steps;
pub mod subclusters;
#[cfg(test)]
mod tests;
pub mod tiles;
pub mod tour;
pub mod tree;
pub mod tree_clusters;

pub use bounded::Bounded;
pub use chosen::Chosen;
pub use ladder::{ladder, ladder_by_edge};
pub use ordered::Ordered;
pub use steps::{Replacements, Step};

use crate::error::Result;
use crate::problem::{Cell, Problem};
use crate::random::{Random, Stream};
use serde::{Deserialize, Serialize};

/// A seed for each random choice, the choices that were made by hand, and the steps that are replaced.
#[derive(Clone, Copy, Debug)]
pub struct Seeds<'a> {
    pub clusters: u32,
    pub tree: u32,
    pub gamma: u32,
    pub shifts: u32,
    pub chosen: &'a Chosen,
    pub replacements: &'a Replacements,
}

impl<'a> Seeds<'a> {
    pub fn all(seed: u32, chosen: &'a Chosen, replacements: &'a Replacements) -> Self {
        Self { clusters: seed, tree: seed, gamma: seed, shifts: seed, chosen, replacements }
    }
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
pub fn bounded(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Result<Trace> {
    in_regions(problem, cluster_and_order(problem, lengths, seeds, Clusters::ByCkr)?, seeds)
}

/// Steps 3 to 7 of Section 3, after the tree of Section 2.3. The paper does not put the two together.
pub fn bounded_tree(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Result<Trace> {
    in_regions(problem, cluster_and_order(problem, lengths, seeds, Clusters::OffTheTree)?, seeds)
}

fn in_regions(problem: &Problem, ordered: Ordered, seeds: Seeds) -> Result<Trace> {
    let Replacements { given, .. } = seeds.replacements;
    let leaves_out = |step| seeds.replacements.leaves_out(step);
    let orders = &ordered.orders;

    let gammas = subclusters::draw(orders, seeds.chosen, &mut Random::new(seeds.gamma, Stream::Gamma));
    let subclusters = match &given.subclusters {
        _ if leaves_out(Step::SubClusters) => subclusters::all_at_once(orders),
        Some(given) => given::subclusters(problem, given, orders)?,
        None => subclusters::split(orders, &gammas),
    };
    let split = given::Split { problem, orders, subclusters: &subclusters };
    let claimed = match &given.regions {
        Some(given) => split.regions(given)?,
        None => regions::claim(problem, &ordered.clustering, &subclusters),
    };
    let regions = match &given.quadtrees {
        _ if leaves_out(Step::Quadtree) => claimed.into_iter().map(quadtree::row_by_row).collect(),
        Some(given) => split.quadtrees(given, &claimed)?.into_iter().map(quadtree::Region::in_this_order).collect(),
        None => claimed.into_iter().map(|cells| quadtree::order_cells(cells, problem.dimension())).collect(),
    };
    let shifts = match &given.shifts {
        _ if leaves_out(Step::Shift) => shift::none(&subclusters),
        Some(given) => split.shifts(given)?,
        None => shift::draw(&subclusters, seeds.chosen, &mut Random::new(seeds.shifts, Stream::Shifts)),
    };
    let steps = Bounded { gammas, subclusters, regions, shifts };
    let placement = placement::assign(orders, &steps);
    Ok(Trace { ordered, merge: Merge::Regions(steps), placement })
}

/// Section 2.2. The board must be the unbounded lattice.
pub fn unbounded(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Result<Trace> {
    interleaved(problem, cluster_and_order(problem, lengths, seeds, Clusters::ByCkr)?)
}

/// Section 2.3: one tree serves both to cluster and to order.
pub fn unbounded_tree(problem: &Problem, lengths: &[f64], seeds: Seeds) -> Result<Trace> {
    interleaved(problem, cluster_and_order(problem, lengths, seeds, Clusters::OffTheTree)?)
}

/// Appendix C. The board must already be enlarged, by [`tiles::enlarge`].
///
/// The sketch clusters by CKR, which would miss Theorem C.1 by the factor log k. So this clusters as Section 2.3 does.
pub fn slack(problem: &Problem, lengths: &[f64], seeds: Seeds, epsilon: f64) -> Result<Trace> {
    let ordered = cluster_and_order(problem, lengths, seeds, Clusters::OffTheTree)?;
    let tiling = tiles::deal(problem, &ordered, epsilon);
    let placement = interleave::snap_home(problem, &tiling.dealt);
    Ok(Trace { ordered, merge: Merge::Tiled(tiling), placement })
}

/// How an algorithm clusters, unless that step is replaced.
#[derive(PartialEq)]
enum Clusters {
    ByCkr,
    OffTheTree,
}

fn cluster_and_order(problem: &Problem, lengths: &[f64], seeds: Seeds, way: Clusters) -> Result<Ordered> {
    let Replacements { given, .. } = seeds.replacements;
    let leaves_out = |step| seeds.replacements.leaves_out(step);
    let tree = tree::embed(problem, lengths, &mut Random::new(seeds.tree, Stream::Tree));

    let is_tree_first = way == Clusters::OffTheTree && !leaves_out(Step::Clusters) && given.cluster_of.is_none();
    let clustering = match &given.cluster_of {
        _ if leaves_out(Step::Clusters) => clusters::nearest_pin(problem, lengths),
        Some(cluster_of) => clusters::as_given(problem, lengths, cluster_of),
        None if is_tree_first => tree_clusters::extend(problem, &tree),
        None => clusters::ckr(problem, lengths, seeds.chosen, &mut Random::new(seeds.clusters, Stream::Clusters)),
    };
    let altered = if is_tree_first {
        altered::reroute_on_tree(problem, &tree, &clustering)
    } else {
        altered::reroute(problem, lengths, &clustering)
    };
    let orders = match &given.orders {
        _ if leaves_out(Step::Order) => order::by_distance(problem, lengths, &clustering),
        Some(given) => given::orders(problem, given, &clustering)?,
        None => order::read_leaves(problem, &tree, &clustering),
    };
    Ok(Ordered { clustering, altered, tree, orders, is_tree_first })
}

fn interleaved(problem: &Problem, ordered: Ordered) -> Result<Trace> {
    let interleaving = interleave::dilate(problem, &ordered)?;
    let placement = interleave::snap_home(problem, &interleaving.dilated);
    Ok(Trace { ordered, merge: Merge::Interleaved(interleaving), placement })
}
