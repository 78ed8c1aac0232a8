//! The problem as the search sees it: only vertices with edges, renumbered for locality, in a window of the board.
//!
//! A free vertex without edges is as good as an empty cell, and a pin without edges as a blocked one.
//! O(n log n + edges) time to build, and O(n + edges) memory.

mod sites;
mod sized_graph;
mod window;

pub use sites::Sites;
pub use sized_graph::SizedGraph;

use crate::problem::{Block, Cell, NONE, Norm, Problem, Spiral, cube_side};
use wide::f32x4;

/// The coordinates of the model's vertices, one vertex after another.
pub type Layout = Vec<i32>;

/// A layout whose edges are this long on average is tangled: the graph has no shape that suits the board.
/// Lower, more graphs get the long moves and long anneals that only such graphs repay.
pub const TANGLED: f64 = 3.5;

/// Four edges of one vertex, padded with weightless ones.
#[derive(Clone, Copy)]
pub struct Quad {
    pub to: [u32; 4],
    pub weights: f32x4,
}

impl Quad {
    /// From one to four arcs, each a neighbour and a weight.
    fn new(arcs: &[(u32, f64)]) -> Self {
        let mut to = [arcs[0].0; 4];
        let mut weights = [0.0; 4];
        for (lane, &(neighbour, weight)) in arcs.iter().enumerate() {
            to[lane] = neighbour;
            weights[lane] = weight as f32;
        }
        Self { to, weights: f32x4::new(weights) }
    }
}

pub struct Model {
    pub problem: Problem,
    pub dimension: usize,
    /// The first `movers` vertices are free; the rest are pins.
    pub movers: usize,
    /// Each vertex's number in the problem.
    pub original: Vec<u32>,
    /// The problem's weights over these: a power of two that brings the mean near 1 and keeps whole numbers exact.
    pub weight_scale: f64,
    /// Each as its lower end, its higher end and its weight, sorted by the lower end.
    pub edges: Vec<(u32, u32, f64)>,
    quads: Vec<Quad>,
    first_quad: Vec<u32>,
    /// The least box with room for every vertex, in which starts are laid out.
    pub core: Block,
    /// The box in which vertices may move.
    pub window: Block,
    /// Whether the window is sure to hold an optimal placement.
    pub window_suffices: bool,
    /// The blocked cells and edgeless pins in the window.
    pub obstacles: Vec<Cell>,
}

impl Model {
    pub fn new(problem: &Problem) -> Self {
        let graph = &problem.graph;
        let mut original = breadth_first(problem);
        original.sort_by_key(|&vertex| problem.pin_index(vertex as usize).is_some());
        let movers = original.partition_point(|&vertex| problem.pin_index(vertex as usize).is_none());
        let mut renumbered = vec![NONE; problem.order()];
        for (&vertex, number) in original.iter().zip(0..) {
            renumbered[vertex as usize] = number;
        }

        let mean_weight = graph.total_weight() / graph.edges.len().max(1) as f64;
        let weight_scale = libm::exp2(libm::log2(mean_weight.max(f64::MIN_POSITIVE)).round());
        let mut edges = Vec::with_capacity(graph.edges.len());
        let mut quads = Vec::new();
        let mut first_quad = vec![0];
        for (&vertex, number) in original.iter().zip(0..) {
            let arcs: Vec<(u32, f64)> =
                graph.neighbours(vertex as usize).map(|(to, weight)| (renumbered[to], weight / weight_scale)).collect();
            edges.extend(arcs.iter().filter(|&&(to, _)| to > number).map(|&(to, weight)| (number, to, weight)));
            quads.extend(arcs.chunks(4).map(Quad::new));
            first_quad.push(quads.len() as u32);
        }

        let anchors: Vec<Cell> =
            original[movers..].iter().filter_map(|&vertex| problem.pin_cell(vertex as usize)).collect();
        let core = window::core(problem, &anchors, movers);
        let (window, window_suffices) = window::around(problem, core, movers);
        let idle_pins = problem.pins.iter().filter(|pin| renumbered[pin.vertex as usize] == NONE).map(|pin| pin.cell);
        let obstacles =
            idle_pins.chain(problem.blocked.iter().copied()).filter(|&cell| window.contains(cell)).collect();
        Self {
            problem: problem.clone(),
            dimension: problem.dimension(),
            movers,
            original,
            weight_scale,
            edges,
            quads,
            first_quad,
            core,
            window,
            window_suffices,
            obstacles,
        }
    }

    pub fn order(&self) -> usize {
        self.original.len()
    }

    #[inline]
    pub fn quads(&self, vertex: usize) -> &[Quad] {
        &self.quads[self.first_quad[vertex] as usize..self.first_quad[vertex + 1] as usize]
    }

    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = (usize, f32)> {
        let lanes = self.quads(vertex).iter().flat_map(|quad| quad.to.into_iter().zip(quad.weights.to_array()));
        lanes.filter(|&(_, weight)| weight > 0.0).map(|(to, weight)| (to as usize, weight))
    }

    pub fn pin_cell(&self, vertex: usize) -> Cell {
        self.problem.pin_cell(self.original[vertex] as usize).unwrap_or_default()
    }

    pub fn cell(&self, layout: &[i32], vertex: usize) -> Cell {
        Cell::new(&layout[vertex * self.dimension..][..self.dimension])
    }

    /// The layout that puts each mover on `cell_of` it.
    pub fn layout(&self, mut cell_of: impl FnMut(usize) -> Cell) -> Layout {
        let cells =
            (0..self.order()).map(|vertex| if vertex < self.movers { cell_of(vertex) } else { self.pin_cell(vertex) });
        cells.flat_map(|cell| cell.0.into_iter().take(self.dimension)).collect()
    }

    /// The layout of a placement of the whole problem.
    pub fn layout_of(&self, placement: &[Cell]) -> Layout {
        self.layout(|mover| placement[self.original[mover] as usize])
    }

    /// A legal placement of the whole problem: vertices without edges fill cells near the centre.
    pub fn placement(&self, layout: &[i32]) -> Vec<Cell> {
        let mut vacancies = self.problem.vacancies();
        let mut cells: Vec<Option<Cell>> =
            (0..self.problem.order()).map(|vertex| self.problem.pin_cell(vertex)).collect();
        for vertex in 0..self.movers {
            vacancies.take(self.cell(layout, vertex));
            cells[self.original[vertex] as usize] = Some(self.cell(layout, vertex));
        }
        let mut spiral = Spiral::new(self.core.centre());
        cells.into_iter().map(|cell| cell.unwrap_or_else(|| spiral.take_next(&mut vacancies))).collect()
    }

    /// The cost of whole or fractional coordinates, in the model's weights.
    #[inline]
    pub fn cost<T: Copy + Into<f64>>(&self, layout: &[T]) -> f64 {
        self.edges.iter().fold(0.0, |cost, &(u, v, weight)| cost + weight * self.length(layout, u as usize, v as usize))
    }

    #[inline]
    pub fn length<T: Copy + Into<f64>>(&self, layout: &[T], u: usize, v: usize) -> f64 {
        let d = self.dimension;
        let gaps = layout[u * d..][..d].iter().zip(&layout[v * d..][..d]).map(|(&a, &b)| a.into() - b.into());
        match self.problem.norm {
            Norm::L2 => gaps.map(|gap| gap * gap).sum::<f64>().sqrt(),
            Norm::L1 => gaps.map(f64::abs).sum(),
        }
    }

    /// The weighted mean length of the edges that can move. Any longer than the graph is wide count as that wide,
    /// since far pins say nothing about the rest.
    pub fn mean_length(&self, layout: &[i32]) -> f64 {
        let longest = 2.0 * f64::from(cube_side(self.order(), self.dimension));
        let mut cost = 0.0;
        let mut total_weight = f64::MIN_POSITIVE;
        for &(u, v, weight) in self.movable_edges() {
            cost += weight * self.length(layout, u as usize, v as usize).min(longest);
            total_weight += weight;
        }
        cost / total_weight
    }

    pub fn movable_edges(&self) -> impl Iterator<Item = &(u32, u32, f64)> {
        self.edges.iter().take_while(|&&(u, _, _)| (u as usize) < self.movers)
    }

    /// Whether the problem is a plain linear arrangement: a row with nothing fixed among the vertices.
    pub fn is_line(&self) -> bool {
        self.dimension == 1 && self.movers == self.order() && self.obstacles.is_empty()
    }
}

/// The vertices that have edges, component by component, with neighbours close together.
fn breadth_first(problem: &Problem) -> Vec<u32> {
    let mut seen = vec![false; problem.order()];
    let mut queue = Vec::new();
    for root in 0..problem.order() {
        if seen[root] || problem.graph.arcs(root).is_empty() {
            continue;
        }
        let mut next = queue.len();
        seen[root] = true;
        queue.push(root as u32);
        while let Some(&vertex) = queue.get(next) {
            for arc in problem.graph.arcs(vertex as usize) {
                if !seen[arc.to as usize] {
                    seen[arc.to as usize] = true;
                    queue.push(arc.to);
                }
            }
            next += 1;
        }
    }
    queue
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A layout's coordinates as real numbers.
pub fn fractional(layout: &[i32]) -> Vec<f64> {
    layout.iter().copied().map(f64::from).collect()
}

/// The first of the `candidates` whose `cost` is least. Each cost is worked out once, in order.
pub fn cheapest<T>(candidates: impl IntoIterator<Item = T>, mut cost: impl FnMut(&T) -> f64) -> Option<T> {
    let priced = candidates.into_iter().map(|candidate| (cost(&candidate), candidate));
    priced.min_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, candidate)| candidate)
}
