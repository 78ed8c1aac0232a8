//! What pictures and captions look up about a run, worked out once.

use super::default_focus::DefaultFocus;
use super::levels::Levels;
use crate::draw::theme::HUES;
use pinlay_core::paper::{self, Merge, Trace};
use pinlay_core::problem::{Block, Cell, Problem};
use pinlay_core::relax::{Crowd, Metric, Quality, Rows, Spreading, most_crowded};
use pinlay_core::solve::{Solution, Tally};
use serde::{Deserialize, Serialize};

/// Large graphs show only this many edges.
pub const COSTLIEST_EDGES: usize = 500;

/// A crowd is shown on graphs up to this size, and is small enough to add up by eye.
const MAX_WITH_CROWD: usize = 2000;
const MAX_CROWD: usize = 8;
/// The columns of the stretch histogram.
pub const STRETCH_COLUMNS: usize = 12;

/// Why an edge of the bounded algorithm has the length it has.
#[derive(Clone, Copy, PartialEq)]
pub enum EdgeKind {
    Cut,
    BetweenSubClusters,
    Seam,
    WithinSubCluster,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Facts {
    /// For each vertex: its cluster, its rank in that, and its sub-cluster.
    pub cluster: Vec<u32>,
    pub rank: Vec<u32>,
    pub subcluster: Vec<u32>,
    /// For each vertex, its piece of the graph, where the clusters would make those all one colour. Otherwise empty.
    pub piece: Vec<u8>,
    /// How many vertices are more than studs.
    pub tokens: usize,
    /// For each cluster, its index in [`HUES`].
    pub hues: Vec<u8>,
    /// The clusters, the largest first.
    pub by_size: Vec<usize>,
    /// The row that is broken worst when every edge is as short as it can be.
    pub crowd: Option<Crowd>,
    pub default_focus: DefaultFocus,
    /// Means over many draws from the same metric, once they have been made.
    pub tally: Option<Tally>,
    /// The levels of the tree that is shown: the default cluster's, or the whole graph's where the tree comes first.
    pub tree_levels: usize,
    /// A pin to which every free vertex is tied, by edges that are kept out of the graph that is drawn.
    pub tied_to: Option<Cell>,
    /// Whether two clusters share a cell before they are interleaved.
    pub curves_collide: bool,
    pub costliest: Vec<u32>,
    pub random_cost: f64,
    pub mean_weight: f64,
    /// The length or stretch at which the edges' colours end. It depends on the graph alone, so that boards compare.
    pub longest: f64,
    /// The cells that any stage uses.
    pub extent: Option<Block>,
}

impl Facts {
    pub fn new(problem: &Problem, solution: &Solution, made: Option<&(Metric, Trace)>) -> Self {
        let order = problem.order();
        let mut facts = Self {
            costliest: costliest(problem, &solution.placement),
            random_cost: problem
                .cost_by(solution.settings.objective, &paper::baseline::random(problem, solution.settings.seed)),
            mean_weight: problem.graph.total_weight() / problem.graph.edges.len().max(1) as f64,
            longest: f64::from((pinlay_core::problem::cube_side(order, problem.dimension()) * 2 / 3).max(3)),
            hues: hues(problem),
            tokens: (0..order).filter(|&vertex| !is_stud(problem, vertex)).count(),
            extent: Some(Block::around(solution.placement.iter().chain(&problem.blocked).copied())),
            ..Self::default()
        };
        let Some((metric, trace)) = made else { return Self { piece: pieces(problem, &vec![0; order]), ..facts } };
        let Trace { ordered, merge, .. } = trace;
        facts.cluster = ordered.clustering.cluster_of.clone();
        facts.piece = pieces(problem, &facts.cluster);
        facts.rank = vec![0; order];
        ordered
            .orders
            .iter()
            .flat_map(|order| order.iter().zip(0..))
            .for_each(|(&vertex, rank)| facts.rank[vertex as usize] = rank);
        facts.by_size = (0..ordered.orders.len()).collect();
        facts.by_size.sort_by_key(|&cluster| std::cmp::Reverse(ordered.orders[cluster].len()));
        match merge {
            Merge::Regions(steps) => {
                facts.subcluster = vec![0; order];
                for (subcluster, index) in steps.subclusters.iter().zip(0..) {
                    ordered.orders[subcluster.cluster][subcluster.ranks.clone()]
                        .iter()
                        .for_each(|&vertex| facts.subcluster[vertex as usize] = index);
                }
            }
            Merge::Interleaved(steps) => {
                facts.curves_collide = steps.overlaid.iter().collect::<rustc_hash::FxHashSet<_>>().len() < order;
                facts.extent = facts
                    .extent
                    .map(|extent| extent.union(Block::around(steps.overlaid.iter().chain(&steps.dilated).copied())));
            }
            Merge::Tiled(_) => {}
        }
        facts.default_focus = DefaultFocus::new(problem, trace, &facts.cluster, &facts.rank, facts.by_size[0]);
        let leaves = if solution.settings.algorithm.starts_with_tree() {
            &ordered.tree.leaves
        } else {
            &ordered.orders[facts.default_focus.cluster]
        };
        facts.tree_levels = Levels::new(&ordered.tree, leaves).levels.len();
        if order <= MAX_WITH_CROWD && metric.quality != Quality::Hops {
            facts.crowd = most_crowded(problem, metric.rows, &least_lengths(problem, metric.rows), MAX_CROWD);
        }
        facts
    }

    /// The length at which a column of the stretch histogram starts. On a large board the columns double.
    pub fn stretch_start(&self, column: usize) -> f64 {
        if self.longest <= STRETCH_COLUMNS as f64 { column as f64 + 1.0 } else { f64::from(1 << column) }
    }

    pub fn stretch_column(&self, length: f64) -> usize {
        (1..STRETCH_COLUMNS).take_while(|&column| self.stretch_start(column) <= length + 0.5).count()
    }

    /// The kind of the edge between `u` and `v`.
    pub fn kind(&self, steps: &paper::Bounded, (u, v): (usize, usize)) -> EdgeKind {
        let subcluster = self.subcluster[u] as usize;
        let wraps = |vertex: usize| {
            self.rank[vertex] as usize + steps.shifts[subcluster] >= steps.subclusters[subcluster].ranks.end
        };
        if self.cluster[u] != self.cluster[v] {
            EdgeKind::Cut
        } else if self.subcluster[u] != self.subcluster[v] {
            EdgeKind::BetweenSubClusters
        } else if wraps(u) != wraps(v) {
            EdgeKind::Seam
        } else {
            EdgeKind::WithinSubCluster
        }
    }
}

/// For each pin, and then for a cluster with none. Past the last hue, each pin takes the one least used by the older
/// pins nearest to it. So it keeps its hue across seeds, and when another pin is added.
fn hues(problem: &Problem) -> Vec<u8> {
    const MAX_SPREAD: usize = 500;
    let pins = &problem.pins;
    let mut hues: Vec<u8> = (0..pins.len()).map(|pin| (problem.pin_number(pin) % HUES.len()) as u8).collect();
    let mut by_age: Vec<usize> = (0..pins.len().min(MAX_SPREAD)).collect();
    by_age.sort_by_key(|&pin| problem.pin_number(pin));
    for (age, &pin) in by_age.iter().enumerate().filter(|(_, pin)| problem.pin_number(**pin) >= HUES.len()) {
        let clearance = |hue: &u8| {
            let alike = by_age[..age].iter().filter(|&&other| hues[other] == *hue);
            alike.map(|&other| pins[pin].cell.squared_distance(pins[other].cell)).fold(f64::MAX, f64::min)
        };
        hues[pin] = (0..HUES.len() as u8).max_by(|a, b| clearance(a).total_cmp(&clearance(b))).unwrap_or(0);
    }
    let unused = (0..HUES.len() as u8).find(|hue| !hues.contains(hue));
    hues.push(unused.unwrap_or(0));
    hues
}

pub fn costliest(problem: &Problem, placement: &[Cell]) -> Vec<u32> {
    let edges = &problem.graph.edges;
    let mut indices = (0..problem.graph.edges.len() as u32).collect::<Vec<_>>();
    let cost = |edge: u32| edges[edge as usize].weight * problem.length(&edges[edge as usize], placement);
    indices.sort_by(|&a, &b| cost(b).total_cmp(&cost(a)));
    indices.truncate(COSTLIEST_EDGES);
    indices
}

/// Where the LP starts: each edge as short as its own row allows.
pub fn least_lengths(problem: &Problem, rows: Rows) -> Vec<f64> {
    let least = Spreading::required(problem, rows, 1).last().copied().unwrap_or(1.0);
    problem.graph.edges.iter().map(|edge| problem.fixed_length(edge).unwrap_or(least)).collect()
}

/// Where all the free vertices are in one cluster, yet fall into a few pieces that only pins join, each one's piece.
fn pieces(problem: &Problem, clusters: &[u32]) -> Vec<u8> {
    const MAX_PIECES: u8 = 24;
    let first = problem.free_vertices().next().map(|vertex| clusters[vertex]);
    if problem.free_vertices().any(|vertex| Some(clusters[vertex]) != first) {
        return Vec::new();
    }
    let mut piece_of = vec![u8::MAX; problem.order()];
    let mut count = 0;
    for start in problem.free_vertices() {
        let mut waiting = Vec::from_iter((piece_of[start] == u8::MAX).then_some(start));
        let is_new = !waiting.is_empty();
        while let Some(vertex) = waiting.pop() {
            piece_of[vertex] = count;
            let others = problem.graph.neighbours(vertex).map(|(other, _)| other);
            waiting.extend(others.filter(|&other| piece_of[other] == u8::MAX && problem.pin_index(other).is_none()));
        }
        count += u8::from(is_new);
        if count > MAX_PIECES {
            return Vec::new();
        }
    }
    if count > 1 { piece_of } else { Vec::new() }
}

/// With more pins than this, those without edges are drawn as plain studs.
pub const MAX_PUSHPINS: usize = 40;

#[inline]
pub fn is_stud(problem: &Problem, vertex: usize) -> bool {
    problem.pins.len() > MAX_PUSHPINS && problem.pin_index(vertex).is_some() && problem.graph.arcs(vertex).is_empty()
}
