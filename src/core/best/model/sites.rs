//! A small window as a quadratic assignment problem: its free cells (*sites*), and every weight and distance.
//!
//! An *assignment* gives each mover a site, and the sites left over to *holes*, which are weightless movers.
//! O(sites²) time and memory.

use super::{Layout, Model};
use crate::problem::{Block, Cell, Isometry, NONE};

/// At this many sites the two tables take 16 MB.
const MAX_SITES: u64 = 1024;
/// The window may be much larger than its sites when most of it is blocked.
const MAX_CELLS: u64 = 1 << 20;

pub struct Sites {
    pub cells: Vec<Cell>,
    /// The permutations of the sites that change no cost, the identity first.
    pub symmetries: Vec<Vec<u32>>,
    /// Between movers and holes, row by row.
    weights: Vec<f64>,
    distances: Vec<f64>,
    window: Block,
    site_at: Vec<u32>,
}

impl Sites {
    /// `None` if the window is large, or nothing moves.
    pub fn new(model: &Model) -> Option<Self> {
        let window = model.window;
        let fixed = model.obstacles.len() + model.order() - model.movers;
        if model.movers == 0 || window.volume() > MAX_CELLS.min(MAX_SITES + fixed as u64) {
            return None;
        }
        let vacancies = model.problem.vacancies();
        let cells: Vec<Cell> = window.cells().filter(|&cell| vacancies.is_vacant(cell)).collect();
        let count = cells.len();
        let mut site_at = vec![NONE; window.volume() as usize];
        let mut distances = Vec::with_capacity(count * count);
        for (&cell, site) in cells.iter().zip(0..) {
            site_at[window.index(cell)] = site;
            distances.extend(cells.iter().map(|&other| model.problem.norm.distance(cell, other)));
        }
        let mut weights = vec![0.0; count * count];
        for &(u, v, weight) in model.edges.iter().filter(|&&(_, v, _)| (v as usize) < model.movers) {
            weights[u as usize * count + v as usize] = weight;
            weights[v as usize * count + u as usize] = weight;
        }
        let mut sites = Self { cells, weights, distances, symmetries: Vec::new(), window, site_at };
        let isometries = Isometry::all(model.dimension);
        sites.symmetries = isometries.filter_map(|isometry| sites.permutation(model, &isometry)).collect();
        Some(sites)
    }

    pub fn count(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn weight(&self, mover: usize, other: usize) -> f64 {
        self.weights[mover * self.count() + other]
    }

    #[inline]
    pub fn distance(&self, site: usize, other: usize) -> f64 {
        self.distances[site * self.count() + other]
    }

    fn site(&self, cell: Cell) -> Option<u32> {
        if !self.window.contains(cell) {
            return None;
        }
        Some(self.site_at[self.window.index(cell)]).filter(|&site| site != NONE)
    }

    /// What `isometry` does to the sites, if it maps them to sites and keeps every pin in place.
    fn permutation(&self, model: &Model, isometry: &Isometry) -> Option<Vec<u32>> {
        let Block { low, high } = self.window;
        let image = |cell: Cell| {
            Cell::from_axes(model.dimension, |axis| {
                let offset = cell.0[isometry.source[axis]] - low.0[isometry.source[axis]];
                if isometry.reverses(axis) { high.0[axis] - offset } else { low.0[axis] + offset }
            })
        };
        let mut pin_cells = (model.movers..model.order()).map(|pin| model.pin_cell(pin));
        if pin_cells.any(|cell| image(cell) != cell) {
            return None;
        }
        self.cells.iter().map(|&cell| self.site(image(cell))).collect()
    }

    /// Each mover's site, then each hole's. A mover outside the window, as a user's start may have, takes a spare site.
    pub fn assignment(&self, model: &Model, layout: &[i32]) -> Vec<u32> {
        let mut assignment = vec![NONE; self.count()];
        let mut is_used = vec![false; self.count()];
        for (mover, assigned) in assignment[..model.movers].iter_mut().enumerate() {
            if let Some(site) = self.site(model.cell(layout, mover)) {
                *assigned = site;
                is_used[site as usize] = true;
            }
        }
        let spare_sites = (0..self.count() as u32).filter(|&site| !is_used[site as usize]);
        for (assigned, spare) in assignment.iter_mut().filter(|site| **site == NONE).zip(spare_sites) {
            *assigned = spare;
        }
        assignment
    }

    pub fn layout(&self, model: &Model, assignment: &[u32]) -> Layout {
        model.layout(|mover| self.cells[assignment[mover] as usize])
    }
}
