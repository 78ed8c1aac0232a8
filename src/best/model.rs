//! The problem as the search sees it: only vertices with edges, renumbered for locality, in a window of the board.
//!
//! A free vertex without edges is as good as an empty cell, and a pin without edges as a blocked one.

use super::sites::Sites;
use crate::problem::{Block, Cell, NONE, Norm, Problem, cube_side};
use wide::f32x4;

/// The coordinates of the model's vertices, one vertex after another.
pub type Layout = Vec<i32>;

/// Boards with up to this many cells are searched whole, however few the vertices.
const SMALL_WINDOW: u64 = 256;

/// A layout whose edges are this long on average is tangled: the graph has no shape that suits the board.
pub const TANGLED: f64 = 3.5;

/// Four edges of one vertex, padded with weightless ones.
#[derive(Clone, Copy)]
pub struct Quad {
    pub to: [u32; 4],
    pub weights: f32x4,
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
    /// The window's free cells with their tables, if they are few.
    pub sites: Option<Sites>,
}

impl Model {
    pub fn new(problem: &Problem) -> Self {
        let graph = &problem.graph;
        let mut original = breadth_first(problem);
        original.sort_by_key(|&vertex| problem.pin_index(vertex as usize).is_some());
        let movers = original.partition_point(|&vertex| problem.pin_index(vertex as usize).is_none());
        let mut renumbered = vec![NONE; problem.order()];
        original.iter().zip(0..).for_each(|(&vertex, number)| renumbered[vertex as usize] = number);

        let mean_weight = graph.total_weight() / graph.edges.len().max(1) as f64;
        let weight_scale = libm::exp2(libm::log2(mean_weight.max(f64::MIN_POSITIVE)).round());
        let mut edges = Vec::with_capacity(graph.edges.len());
        let mut quads = Vec::new();
        let mut first_quad = vec![0];
        for (&vertex, number) in original.iter().zip(0..) {
            let arcs: Vec<(u32, f64)> =
                graph.neighbours(vertex as usize).map(|(to, weight)| (renumbered[to], weight / weight_scale)).collect();
            edges.extend(arcs.iter().filter(|arc| arc.0 > number).map(|&(to, weight)| (number, to, weight)));
            quads.extend(arcs.chunks(4).map(|four| Quad {
                to: std::array::from_fn(|lane| four.get(lane).unwrap_or(&four[0]).0),
                weights: f32x4::new(std::array::from_fn(|lane| four.get(lane).map_or(0.0, |arc| arc.1 as f32))),
            }));
            first_quad.push(quads.len() as u32);
        }

        let anchors: Vec<Cell> =
            original[movers..].iter().filter_map(|&vertex| problem.pin_cell(vertex as usize)).collect();
        let core = core(problem, &anchors, movers);
        let (window, window_suffices) = window(problem, core, movers);
        let idle_pins = problem.pins.iter().filter(|pin| renumbered[pin.vertex as usize] == NONE).map(|pin| pin.cell);
        let obstacles =
            idle_pins.chain(problem.blocked.iter().copied()).filter(|&cell| window.contains(cell)).collect();
        let (problem, dimension) = (problem.clone(), problem.dimension());
        let mut model = Self {
            problem,
            dimension,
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
            sites: None,
        };
        model.sites = Sites::new(&model);
        model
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
        lanes.filter(|lane| lane.1 > 0.0).map(|(to, weight)| (to as usize, weight))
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

    /// A legal placement of the whole problem: vertices without edges fill cells near the centre.
    pub fn placement(&self, layout: &[i32]) -> Vec<Cell> {
        let mut vacancies = self.problem.vacancies();
        let mut cells: Vec<Option<Cell>> =
            (0..self.problem.order()).map(|vertex| self.problem.pin_cell(vertex)).collect();
        for vertex in 0..self.movers {
            vacancies.take(self.cell(layout, vertex));
            cells[self.original[vertex] as usize] = Some(self.cell(layout, vertex));
        }
        let mut spiral = crate::problem::Spiral::new(self.core.centre());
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
        let lengths = self
            .movable_edges()
            .map(|&(u, v, weight)| weight * self.length(layout, u as usize, v as usize).min(longest));
        lengths.sum::<f64>() / self.movable_edges().fold(f64::MIN_POSITIVE, |total, edge| total + edge.2)
    }

    pub fn movable_edges(&self) -> impl Iterator<Item = &(u32, u32, f64)> {
        self.edges.iter().take_while(|edge| (edge.0 as usize) < self.movers)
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
    for root in (0..problem.order()).filter(|&vertex| !problem.graph.arcs(vertex).is_empty()) {
        let mut next = queue.len();
        if !std::mem::replace(&mut seen[root], true) {
            queue.push(root as u32);
        }
        while let Some(&vertex) = queue.get(next) {
            let neighbours = problem.graph.arcs(vertex as usize).iter().map(|arc| arc.to);
            queue.extend(neighbours.filter(|&to| !std::mem::replace(&mut seen[to as usize], true)));
            next += 1;
        }
    }
    queue
}

/// Grows the box round `anchors`, shortest side first and to each side in turn, until `movers` more fit.
fn core(problem: &Problem, anchors: &[Cell], movers: usize) -> Block {
    let board = problem.board.block();
    let mut core =
        if anchors.is_empty() { Block::around([problem.centre()]) } else { Block::around(anchors.iter().copied()) };
    let mut needed = movers as u64;
    let mut recounts = 0_u32;
    loop {
        // Where fixed cells lie thick, each new slice brings more. Asking for ever more to spare keeps recounts few.
        let wanted = needed + if recounts > 8 { needed / 8 } else { 0 };
        while core.volume() < wanted && core != board {
            let growing = (0..problem.dimension()).filter(|&axis| core.side(axis) < board.side(axis));
            let axis = growing.min_by_key(|&axis| core.side(axis)).unwrap_or(0);
            if core.low.0[axis] == board.low.0[axis]
                || (core.side(axis) % 2 == 1 && core.high.0[axis] < board.high.0[axis])
            {
                core.high.0[axis] += 1;
            } else {
                core.low.0[axis] -= 1;
            }
        }
        (needed, recounts) =
            ((movers + problem.fixed_cells().filter(|&cell| core.contains(cell)).count()) as u64, recounts + 1);
        if core.volume() >= needed {
            break;
        }
    }
    // A board that is all but full is used whole, so that a graph of the board's own shape can take it.
    if board.volume() <= needed + needed / 8 + problem.blocked.len() as u64 { board } else { core }
}

fn window(problem: &Problem, core: Block, movers: usize) -> (Block, bool) {
    let board = problem.board.block();
    let dimension = problem.dimension();
    // Beyond the fixed cells, closing an empty slice shortens edges, so some optimum stays this close to them.
    let fixed = Block::around(problem.fixed_cells().chain([core.centre()]));
    let sure = fixed.grown(movers as i32, dimension).union(core).clipped(board);
    if sure.volume() <= SMALL_WINDOW {
        return (sure, true);
    }
    let margin = (cube_side(movers, dimension) / dimension as i32).max(2);
    let roomy = core.grown(margin, dimension).clipped(board);
    (roomy, roomy.union(sure) == roomy)
}
