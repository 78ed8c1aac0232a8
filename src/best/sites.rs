//! For a small window: its free cells (sites), and tables of every weight and distance.

use super::model::{Layout, Model};
use crate::problem::{Block, Cell, NONE};

const MOST_SITES: u64 = 1024;
/// The window may be much larger than its sites when most of it is blocked.
const MOST_CELLS: u64 = 1 << 20;

pub struct Sites {
    pub cells: Vec<Cell>,
    /// Between movers, row by row, with a row and a column for each site so that holes are weightless movers.
    pub weights: Vec<f64>,
    pub distances: Vec<f64>,
    /// The permutations of the sites that change no cost, the identity first.
    pub symmetries: Vec<Vec<u32>>,
    window: Block,
    site_at: Vec<u32>,
}

impl Sites {
    pub fn new(model: &Model) -> Option<Self> {
        let window = model.window;
        let pins = model.order() - model.movers;
        if model.movers == 0 || window.volume() > MOST_CELLS.min(MOST_SITES + (model.obstacles.len() + pins) as u64) {
            return None;
        }
        let vacancies = model.problem.vacancies();
        let cells: Vec<Cell> = window.cells().filter(|&cell| vacancies.is_vacant(cell)).collect();
        let mut site_at = vec![NONE; window.volume() as usize];
        cells.iter().zip(0..).for_each(|(&cell, site)| site_at[window.index(cell)] = site);
        let mut weights = vec![0.0; cells.len() * cells.len()];
        for &(u, v, weight) in model.edges.iter().filter(|edge| (edge.1 as usize) < model.movers) {
            weights[u as usize * cells.len() + v as usize] = weight;
            weights[v as usize * cells.len() + u as usize] = weight;
        }
        let distances =
            cells.iter().flat_map(|&a| cells.iter().map(move |&b| model.problem.norm.distance(a, b))).collect();
        let mut sites = Self { cells, weights, distances, symmetries: Vec::new(), window, site_at };
        sites.symmetries = Turn::all(model.dimension).filter_map(|turn| sites.permutation(model, &turn)).collect();
        Some(sites)
    }

    pub fn count(&self) -> usize {
        self.cells.len()
    }

    fn site(&self, cell: Cell) -> Option<u32> {
        self.window.contains(cell).then(|| self.site_at[self.window.index(cell)]).filter(|&site| site != NONE)
    }

    /// What `turn` does to the sites, if it keeps them and every pin in place.
    fn permutation(&self, model: &Model, turn: &Turn) -> Option<Vec<u32>> {
        let Block { low, high } = self.window;
        let image = |cell: Cell| {
            Cell::from_axes(model.dimension, |axis| {
                let offset = cell.0[turn.source[axis]] - low.0[turn.source[axis]];
                if turn.flips(axis) { high.0[axis] - offset } else { low.0[axis] + offset }
            })
        };
        let keeps_pins = (model.movers..model.order()).map(|pin| model.pin_cell(pin)).all(|cell| image(cell) == cell);
        self.cells.iter().map(|&cell| self.site(image(cell)).filter(|_| keeps_pins)).collect()
    }

    /// Each mover's site. A mover outside the window, as a user's start may have, takes a spare site.
    pub fn assignment(&self, model: &Model, layout: &[i32]) -> Vec<u32> {
        self.completed((0..model.movers).map(|mover| self.site(model.cell(layout, mover)).unwrap_or(NONE)).collect())
    }

    /// `partial` with the unused sites given to its movers that have none, and then to holes.
    pub fn completed(&self, mut partial: Vec<u32>) -> Vec<u32> {
        let mut used = vec![false; self.count()];
        partial.iter().filter(|&&site| site != NONE).for_each(|&site| used[site as usize] = true);
        partial.resize(self.count(), NONE);
        let spare = (0..self.count() as u32).filter(|&site| !used[site as usize]);
        partial.iter_mut().filter(|site| **site == NONE).zip(spare).for_each(|(site, spare)| *site = spare);
        partial
    }

    pub fn layout(&self, model: &Model, assignment: &[u32]) -> Layout {
        model.layout(|mover| self.cells[assignment[mover] as usize])
    }
}

/// A reflection or rotation of a box.
pub struct Turn {
    /// For each axis, the axis that it is read from.
    pub source: Vec<usize>,
    flipped: u32,
}

impl Turn {
    pub fn flips(&self, axis: usize) -> bool {
        self.flipped >> axis & 1 == 1
    }

    /// Every turn of the first three axes, the identity first.
    pub fn all(dimension: usize) -> impl Iterator<Item = Self> {
        let turned = dimension.min(3);
        let orders = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 1, 0], [1, 2, 0], [2, 0, 1]];
        orders.into_iter().take((1..=turned).product()).flat_map(move |order| {
            (0..1 << turned)
                .map(move |flipped| Self { source: order.into_iter().chain(3..).take(dimension).collect(), flipped })
        })
    }
}
