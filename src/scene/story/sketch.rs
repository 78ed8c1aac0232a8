//! Where to draw vertices that have no cell yet. These are pictures only: no algorithm reads them.

use crate::problem::{Block, Cell, Problem};
use crate::random::{Random, Stream};
use crate::relax::{Metric, Paths};
use serde::{Deserialize, Serialize};

/// Up to this many vertices, a sketch is fitted to every distance of the metric.
const MOST_FITTED: usize = 300;
const FITTING_SWEEPS: usize = 20;
/// Dots are set this many cells apart, whatever the metric says, so that none hides another.
const LEAST_GAP: f32 = 0.8;
const PARTING_SWEEPS: usize = 20;

/// Fractional coordinates for each vertex. A row gets a second axis, so that vertices can float above it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Sketch {
    axes: usize,
    coordinates: Vec<f32>,
}

impl Sketch {
    pub fn of_cells(problem: &Problem, cells: &[Cell]) -> Self {
        let axes = problem.dimension().max(2);
        Self {
            axes,
            coordinates: cells.iter().flat_map(|cell| cell.0.into_iter().take(axes)).map(|at| at as f32).collect(),
        }
    }

    pub fn at(&self, vertex: usize) -> &[f32] {
        &self.coordinates[vertex * self.axes..][..self.axes]
    }

    pub fn at_mut(&mut self, vertex: usize) -> &mut [f32] {
        &mut self.coordinates[vertex * self.axes..][..self.axes]
    }

    fn gap(&self, u: usize, v: usize) -> f32 {
        self.at(u).iter().zip(self.at(v)).map(|(a, b)| (a - b) * (a - b)).sum::<f32>().sqrt().max(1e-3)
    }

    /// Stress majorisation: each free vertex moves to where its distances to all others fit `lengths` best.
    fn fit(&mut self, problem: &Problem, lengths: &[f64], bounds: Block) {
        let order = problem.order();
        let mut paths = Paths::new(problem.order());
        let from = |source: usize| {
            paths.clear();
            paths.search(problem, lengths, &[source as u32], |_, _| true);
            (source, (0..order).map(|vertex| paths.distance(vertex) as f32).collect::<Vec<_>>())
        };
        let distances: Vec<(usize, Vec<f32>)> = problem.free_vertices().map(from).collect();
        for (vertex, wanted) in (0..FITTING_SWEEPS).flat_map(|_| &distances) {
            let mut sum = [0.0; crate::problem::limits::DIMENSION];
            let mut total = 0.0;
            for other in (0..order).filter(|other| other != vertex) {
                let gap = self.gap(*vertex, other);
                let wanted = wanted[other].max(LEAST_GAP);
                let weight = wanted.powi(-2);
                if weight > 0.0 {
                    let pairs = self.at(*vertex).iter().zip(self.at(other));
                    sum.iter_mut()
                        .zip(pairs)
                        .for_each(|(sum, (own, other))| *sum += weight * (other + (own - other) * wanted / gap));
                    total += weight;
                }
            }
            for (axis, own) in self.at_mut(*vertex).iter_mut().enumerate().filter(|_| total > 0.0) {
                *own = within(bounds, axis, sum[axis] / total);
            }
        }
        self.part(problem, bounds);
    }

    fn part(&mut self, problem: &Problem, bounds: Block) {
        for _ in 0..PARTING_SWEEPS {
            for vertex in problem.free_vertices() {
                for other in (0..problem.order()).filter(|&other| other != vertex) {
                    let gap = self.gap(vertex, other);
                    for axis in (0..self.axes).filter(|_| gap < LEAST_GAP) {
                        let own = self.at(vertex)[axis];
                        // The nudge parts two dots that lie on one point.
                        let away =
                            (own - self.at(other)[axis]) / gap + if (vertex + axis) % 2 == 0 { 0.05 } else { -0.05 };
                        self.at_mut(vertex)[axis] = within(bounds, axis, own + 0.6 * (LEAST_GAP - gap) * away);
                    }
                }
            }
        }
    }

    pub fn coordinates(&self) -> &[f32] {
        &self.coordinates
    }

    /// Does nothing unless there is a finite number for every coordinate.
    pub fn set_coordinates(&mut self, coordinates: &[f32]) {
        if coordinates.len() == self.coordinates.len() && coordinates.iter().all(|at| at.is_finite()) {
            self.coordinates = coordinates.to_vec();
        }
    }
}

fn within(bounds: Block, axis: usize, coordinate: f32) -> f32 {
    coordinate.clamp(bounds.low.0[axis] as f32 - 0.15, bounds.high.0[axis] as f32 + 0.15)
}

/// The loose sketch, in which every edge wants to be one cell long, and then the metric's.
pub fn sketches(problem: &Problem, metric: Option<&Metric>) -> Vec<Sketch> {
    let mut loose = Sketch::of_cells(problem, &crate::best::rough_placement(problem));
    let mut random = Random::new(0, Stream::Example);
    let mut bounds = problem.board.block();
    let height = (problem.order() as f64 / 5.0).clamp(2.0, 1e4);
    if problem.dimension() == 1 {
        bounds.low.0[1] = -height.ceil() as i32;
        bounds.high.0[1] = -1;
    }
    for vertex in problem.free_vertices() {
        loose.at_mut(vertex).iter_mut().for_each(|at| *at += random.between(-0.25, 0.25) as f32);
        if problem.dimension() == 1 {
            loose.at_mut(vertex)[1] = -random.between(1.0, height) as f32;
        }
    }
    // Layers side by side would hide whatever a fit gained.
    if problem.order() > MOST_FITTED || problem.dimension() > 2 {
        return vec![loose];
    }
    loose.fit(problem, &vec![1.0; problem.graph.edges.len()], bounds);
    let fitted = metric.map(|metric| {
        let mut fitted = loose.clone();
        fitted.fit(problem, &metric.lengths, bounds);
        fitted
    });
    [loose].into_iter().chain(fitted).collect()
}
