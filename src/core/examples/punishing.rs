//! For each step of the paper, a problem on which the obvious way costs more.
//!
//! The guarantee is about every edge's expected length, since any edge may be the heavy one. So where the obvious way
//! harms only a few edges, one of those is made heavy.

use super::blueprint::Blueprint;
use super::gallery::{binary_tree, grid};
use crate::paper::{self, Chosen, Merge, Replacements, Seeds, Step};
use crate::problem::{Block, Board, Cell};

const HEAVY: f64 = 100.0;

/// The name of the example that punishes leaving `step` out. Regions go with the sub-clusters that claim them.
pub fn punishing(step: Step) -> &'static str {
    match step {
        Step::Metric => "hidden-path",
        Step::Clusters => "tug-of-war",
        Step::Order => "wide-tree",
        Step::SubClusters | Step::Regions => "neighbours",
        Step::Quadtree => "square",
        Step::Shift => "long-jump",
    }
}

/// Joins the vertices of `range` in a row. The edge that leads to `heavy`, if that is one of them, is heavy.
fn path(blueprint: &mut Blueprint, range: std::ops::Range<usize>, heavy: Option<usize>) {
    for vertex in range.skip(1) {
        blueprint.join(vertex - 1, vertex, if heavy == Some(vertex) { HEAVY } else { 1.0 });
    }
}

/// A heavy path in a complete graph, whose light edges put every vertex one hop from every other.
pub fn hidden_path(side: i32) -> Blueprint {
    let order = (side * side) as usize;
    let mut blueprint = Blueprint::new(Board::bounded(&[side, side]), order);
    for v in 1..order {
        // There are so many light edges that the path must be heavier than usual to outweigh them.
        blueprint.join(v - 1, v, 10.0 * HEAVY);
        (0..v - 1).for_each(|u| blueprint.join(u, v, 1.0));
    }
    blueprint.pinned(&[(0, &[0, 0])])
}

/// A taut path between two pins. The nearest pin always cuts it in the middle, where it is heavy.
pub fn tug_of_war(length: i32) -> Blueprint {
    let order = length as usize;
    let mut blueprint = Blueprint::new(Board::bounded(&[length, 5]), order);
    path(&mut blueprint, 0..order, Some(order.div_ceil(2)));
    blueprint.pinned(&[(0, &[0, 2]), (order - 1, &[length - 1, 2])])
}

/// Ordered by distance from the root, a vertex lies a whole level away from its children.
pub fn wide_tree(side: i32) -> Blueprint {
    binary_tree(side, (side * side) as usize - 1).pinned(&[(0, &[side / 2, side / 2])])
}

/// Two paths from adjacent pins. If the first takes all its cells at once, the second's first edge,
/// which is heavy, must cross them.
pub fn neighbours(side: i32) -> Blueprint {
    let half = (side * side / 2) as usize;
    let mut blueprint = Blueprint::new(Board::bounded(&[side, side]), 2 * half);
    path(&mut blueprint, 0..half, None);
    path(&mut blueprint, half..2 * half, Some(half + 1));
    blueprint.pinned(&[(0, &[side / 2 - 1, side / 2]), (half, &[side / 2, side / 2])])
}

/// Row by row, vertices that are a few places apart lie as many cells apart, and not the root of that.
pub fn square(side: i32) -> Blueprint {
    let centre = [side / 2, side / 2];
    let vertex = Block::with_sides(&[side, side]).index(Cell::new(&centre));
    grid(Board::bounded(&[side, side]), &[side, side], 0.0).pinned(&[(vertex, &centre)])
}

/// A path from the middle of a long board, whose last region lies in two pieces. The edge that spans the jump between
/// them under seed 1, unshifted, is the heavy one. No weight changes a path's metric, so that choice undoes nothing.
pub fn long_jump(length: i32) -> Blueprint {
    const HEIGHT: i32 = 4;
    let with_heavy = |heavy: Option<usize>| {
        let order = (length * HEIGHT) as usize;
        let mut blueprint = Blueprint::new(Board::bounded(&[length, HEIGHT]), order);
        path(&mut blueprint, 0..order, heavy);
        blueprint.pinned(&[(0, &[length / 2, HEIGHT / 2])])
    };
    with_heavy(longest_unshifted(with_heavy(None)))
}

/// The higher end of the longest edge whose ends are at most two places apart in one sub-cluster.
fn longest_unshifted(blueprint: Blueprint) -> Option<usize> {
    let problem = blueprint.finish().ok()?;
    let replacements = Replacements { without: vec![Step::Shift], ..Replacements::default() };
    let chosen = Chosen::default();
    let seeds = Seeds::all(1, &chosen, &replacements);
    let trace = paper::bounded(&problem, &paper::lp::hops(&problem), seeds).ok()?;
    let Merge::Regions(steps) = &trace.merge else { return None };
    let subcluster_of = steps.subcluster_of(&trace.ordered.orders);
    let ranks = trace.ordered.ranks();
    let inner = problem.graph.edges.iter().filter(|edge| {
        let (u, v) = edge.ends();
        subcluster_of[u] == subcluster_of[v] && ranks[u].abs_diff(ranks[v]) <= 2
    });
    let longest =
        inner.max_by(|a, b| problem.length(a, &trace.placement).total_cmp(&problem.length(b, &trace.placement)));
    longest.map(|edge| edge.v as usize)
}
