//! The problem one level coarser: patches of the graph as vertices, on a board scaled down to suit.
//!
//! Annealing it moves whole patches, and so finds where a mesh is best torn and folded. Patches differ in size, so
//! its layout is only a guide, which the legaliser then makes true. O(edges × log n) time to build.

use super::matching::coarsen;
use crate::best::model::{Model, SizedGraph};
use crate::problem::{Block, Board, Cell, Pin, Problem, Vacancies};
use crate::random::Random;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::cmp::Reverse;

/// Two matchings leave about a quarter of the vertices, which halves each side of a plane board.
const MATCHINGS: usize = 2;

pub struct CoarseProblem {
    pub problem: Problem,
    /// For each of the model's vertices, its patch.
    patch_of: Vec<u32>,
    scale: Scale,
}

impl CoarseProblem {
    /// `None` if the graph will not shrink by half, as a star will not.
    pub fn new(model: &Model, random: &mut Random) -> Option<Self> {
        let mut patches = SizedGraph::new(model);
        let mut patch_of: Vec<u32> = (0..model.order() as u32).collect();
        for _ in 0..MATCHINGS {
            let coarse = coarsen(&patches, |_, _| 0.0, random);
            for patch in &mut patch_of {
                *patch = coarse.parent[*patch as usize];
            }
            patches = coarse.graph;
        }
        let order = patches.order();
        if 2 * order > model.order() {
            return None;
        }

        let obstacles: Vec<Cell> = model.obstacles.iter().copied().filter(|&cell| model.core.contains(cell)).collect();
        let shrink = libm::pow(order as f64 / model.order() as f64, 1.0 / model.dimension as f64);
        let side = |axis: usize| ((model.core.side(axis) as f64 * shrink) as i32).max(1);
        let sides: Vec<i32> = (0..model.dimension).map(side).collect();
        let board = Board::bounded(&sides).grown_to(order + obstacles.len() * order / model.order());
        let scale = Scale::new(model.core, &board);

        let mut blocked = most_covered(&obstacles, &scale);
        let spare_cells = board.block().volume() - order as u64;
        blocked.truncate(spare_cells.min(blocked.len() as u64) as usize);
        let mut vacancies = Vacancies::new(&board, order);
        for &cell in &blocked {
            vacancies.take(cell);
        }
        // A patch with several pins follows the first.
        let mut is_pinned = vec![false; order];
        let mut pins = Vec::new();
        for (pin, &patch) in patch_of.iter().enumerate().skip(model.movers) {
            if !is_pinned[patch as usize] {
                is_pinned[patch as usize] = true;
                pins.push(Pin { vertex: patch, cell: vacancies.take_nearest(scale.shrink(model.pin_cell(pin))) });
            }
        }
        let problem = Problem::new(patches.unnamed()?.into(), board, model.problem.norm, pins, blocked).ok()?;
        Some(Self { problem, patch_of, scale })
    }

    /// Positions for the model's vertices, each at the middle of its patch's cell in `placement`.
    pub fn interpolate(&self, placement: &[Cell]) -> Vec<f64> {
        self.patch_of.iter().flat_map(|&patch| self.scale.middle(placement[patch as usize])).collect()
    }
}

/// The map between the model's core and the coarse board.
struct Scale {
    origin: Cell,
    /// For each axis, how many of the model's cells a coarse cell spans.
    spans: Vec<f64>,
}

impl Scale {
    fn new(core: Block, board: &Board) -> Self {
        let spans = (0..board.dimension).map(|axis| core.side(axis) as f64 / board.block().side(axis) as f64);
        Self { origin: core.low, spans: spans.collect() }
    }

    fn shrink(&self, cell: Cell) -> Cell {
        Cell::from_axes(self.spans.len(), |axis| {
            ((f64::from(cell.0[axis]) - f64::from(self.origin.0[axis]) + 0.5) / self.spans[axis]) as i32
        })
    }

    /// The middle of a coarse cell, in the model's coordinates.
    fn middle(&self, cell: Cell) -> impl Iterator<Item = f64> {
        let axes = self.spans.iter().enumerate();
        axes.map(move |(axis, span)| (f64::from(cell.0[axis]) + 0.5) * span + f64::from(self.origin.0[axis]) - 0.5)
    }
}

/// The coarse cells of which `obstacles` cover more than half, the most covered first.
fn most_covered(obstacles: &[Cell], scale: &Scale) -> Vec<Cell> {
    let mut cover = IndexMap::<Cell, usize, FxBuildHasher>::default();
    for &cell in obstacles {
        *cover.entry(scale.shrink(cell)).or_default() += 1;
    }
    let volume: f64 = scale.spans.iter().product();
    let mut covered: Vec<(Cell, usize)> = cover.into_iter().filter(|&(_, cells)| 2.0 * cells as f64 > volume).collect();
    covered.sort_by_key(|&(_, cells)| Reverse(cells));
    covered.into_iter().map(|(cell, _)| cell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;
    use crate::testing;

    #[test]
    fn a_coarse_mesh_keeps_its_pins_and_its_hole_in_place() {
        let hole = Block { low: Cell::new(&[8, 6]), high: Cell::new(&[17, 13]) };
        let model = Model::new(&testing::planted_round(&[30, 24], &hole.cells().collect::<Vec<_>>(), 1));
        let coarse = CoarseProblem::new(&model, &mut Random::new(1, Stream::Search)).unwrap();
        assert!((model.order() / 4..model.order() / 3).contains(&coarse.problem.order()));

        assert!(coarse.problem.blocked.len() >= 12);
        for &cell in &coarse.problem.blocked {
            let middle: Vec<i32> = coarse.scale.middle(cell).map(|at| at.round() as i32).collect();
            assert!(hole.grown(1, 2).contains(Cell::new(&middle)));
        }
        let positions = coarse.interpolate(&crate::paper::baseline::random(&coarse.problem, 1));
        for pin in model.movers..model.order() {
            let gap = |axis: usize| (positions[2 * pin + axis] - f64::from(model.pin_cell(pin).0[axis])).abs();
            assert!(gap(0) < 3.0 && gap(1) < 3.0);
        }
    }

    #[test]
    fn a_star_has_no_coarse_problem() {
        let star = testing::graph(200, (1..200).map(|leaf| (0, leaf, 1.0)));
        let problem = Problem::new(star, Board::bounded(&[15, 15]), Default::default(), vec![], vec![]).unwrap();
        assert!(CoarseProblem::new(&Model::new(&problem), &mut Random::new(1, Stream::Search)).is_none());
    }
}
