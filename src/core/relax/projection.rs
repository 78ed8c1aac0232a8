//! The projection bound of Hadley, Rendl and Wolkowicz, which is far above the LP's value on dense graphs.
//!
//! With A the weights and D the distances, twice the cost of the permutation X is tr(A X D Xᵀ). Off the all-ones
//! vector that is at least the sum of their eigenvalues paired in opposite orders, and what is left is linear in X,
//! as are the edges to pins. Spare cells hold weightless vertices, and blocked cells are left out.
//!
//! The bound is then tuned. Any amount may be taken from A's diagonal, since D's is 0, and any positive amount from
//! a pair, if it is paid for at the least distance, 1. The bound is concave in those amounts, and each step climbs
//! along a supergradient, in O(cells³) time. Every step's value is a bound by itself.

use super::spectrum::{Spectrum, weighted_projector};
use crate::assignment;
use crate::problem::{Cell, Problem};
use nalgebra::{DMatrix, DVector};

/// On this many cells a step takes about a third of a second.
const MAX_CELLS: u64 = 500;
/// With more cells than this for each free vertex, the bound is below the LP's.
const MAX_CELLS_PER_VERTEX: u64 = 3;

// Tuned on sko42, sko64 and tho30, where further steps gain less than 0.02%.
const STEPS: u32 = 80;
const FIRST_STEP_LENGTH: f64 = 0.3;
const STEPS_TO_HALVE_THE_LENGTH: f64 = 30.0;
const MOMENTUM: f64 = 0.8;

/// The share of the terms' magnitude that is given up for rounding. Each is a sum of at most [`MAX_CELLS`]² products,
/// and so is off by less than a thirtieth of this.
const ROUNDING: f64 = 1e-9;

mod work {
    pub const PER_CUBED_CELL: u64 = 2;
    pub const PER_SQUARED_CELL: u64 = 60;
    pub const PER_EDGE_AND_CELL: u64 = 5;
}

pub struct Projection {
    problem: Problem,
    cells: usize,
    /// Made by the first step, since a short search may never get so far.
    tuning: Option<Tuning>,
    steps_left: u32,
    bound: f64,
    work: u64,
}

impl Projection {
    /// `None` unless the board is small, and most of it is needed.
    pub fn new(problem: &Problem) -> Option<Self> {
        let cells = problem.board.block().volume() - problem.fixed_cells().count() as u64;
        let max = MAX_CELLS.min(MAX_CELLS_PER_VERTEX * problem.free_vertices().count() as u64);
        ((2..=max).contains(&cells) && !problem.graph.edges.is_empty()).then(|| Self {
            problem: problem.clone(),
            cells: cells as usize,
            tuning: None,
            steps_left: STEPS,
            bound: 0.0,
            work: 0,
        })
    }

    /// Certified: no legal placement costs less, rounding included.
    pub fn bound(&self) -> f64 {
        self.bound
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// What [`Projection::work`] will be after the next step. `None` if there is none to take.
    pub fn work_after_step(&self) -> Option<u64> {
        let cells = self.cells as u64;
        let step = (work::PER_CUBED_CELL * cells + work::PER_SQUARED_CELL) * cells * cells;
        let setup = step + work::PER_EDGE_AND_CELL * self.problem.graph.edges.len() as u64 * self.has_pins() * cells;
        (self.steps_left > 0).then(|| self.work + step + if self.tuning.is_none() { setup } else { 0 })
    }

    fn has_pins(&self) -> u64 {
        u64::from(!self.problem.pins.is_empty())
    }

    pub fn step(&mut self) {
        let Some(work) = self.work_after_step() else { return };
        self.work = work;
        self.steps_left -= 1;
        if self.tuning.is_none() {
            self.tuning = Tuning::new(&self.problem);
        }
        let taken = f64::from(STEPS - self.steps_left);
        match self.tuning.as_mut().and_then(|tuning| tuning.step(taken)) {
            Some(bound) => self.bound = self.bound.max(bound),
            None => self.steps_left = 0,
        }
        // A sparse graph's bound starts far below 0, and tuning does not bring it up to the LP's.
        if self.bound <= 0.0 {
            self.steps_left = 0;
        }
    }
}

/// Weights are in units of `scale`.
struct Tuning {
    scale: f64,
    weights: DMatrix<f64>,
    /// What is taken from `weights`, and its last change.
    taken: DMatrix<f64>,
    change: DMatrix<f64>,
    /// The cost of each vertex's edges to pins, on each cell, if there are any.
    pulls: Option<DMatrix<f64>>,
    /// The cost of the edges between pins.
    fixed_cost: f64,
    /// Of the distances: the eigenvalues, falling, with their error; the sums of the rows; the Frobenius norm.
    distance_values: DVector<f64>,
    distance_error: f64,
    distance_sums: DVector<f64>,
    distance_norm: f64,
    /// Weight for each unit of distance, which gives steps their size.
    step_unit: Option<f64>,
}

impl Tuning {
    fn new(problem: &Problem) -> Option<Self> {
        let vacancies = problem.vacancies();
        let cells: Vec<Cell> = problem.board.block().cells().filter(|&cell| vacancies.is_vacant(cell)).collect();
        let size = cells.len();
        let distances = DMatrix::from_fn(size, size, |a, b| problem.norm.distance(cells[a], cells[b]));
        let spectrum = Spectrum::new(&distances)?;

        let scale = problem.graph.edges.iter().fold(f64::MIN_POSITIVE, |max, edge| max.max(edge.weight));
        let mut rows = vec![None; problem.order()];
        problem.free_vertices().enumerate().for_each(|(row, vertex)| rows[vertex] = Some(row));
        let mut weights = DMatrix::zeros(size, size);
        let mut pulls = None;
        let mut fixed_cost = crate::problem::Sum::default();
        for edge in &problem.graph.edges {
            let (u, v) = edge.ends();
            let weight = edge.weight / scale;
            match (rows[u].or(rows[v]), problem.pin_cell(u).or(problem.pin_cell(v))) {
                (None, _) => fixed_cost.add(weight * problem.fixed_length(edge)?),
                (Some(row), Some(pin)) => {
                    let pulls = pulls.get_or_insert_with(|| DMatrix::zeros(size, size));
                    (0..size).for_each(|at| pulls[(row, at)] += weight * problem.norm.distance(cells[at], pin));
                }
                (Some(row), None) => {
                    weights[(row, rows[v]?)] = weight;
                    weights[(rows[v]?, row)] = weight;
                }
            }
        }
        Some(Self {
            scale,
            weights,
            taken: DMatrix::zeros(size, size),
            change: DMatrix::zeros(size, size),
            pulls,
            fixed_cost: fixed_cost.nearest(),
            distance_values: DVector::from_iterator(size - 1, spectrum.values.iter().rev().copied()),
            distance_error: spectrum.error,
            distance_sums: distances.column_sum(),
            distance_norm: distances.norm(),
            step_unit: None,
        })
    }

    /// The bound at the present amounts, which then move. `None` if the numbers have gone wrong.
    fn step(&mut self, number: f64) -> Option<f64> {
        let size = self.weights.nrows() as f64;
        let weights = &self.weights - &self.taken;
        let spectrum = Spectrum::new(&weights)?;
        let sums = weights.column_sum();
        let (linear, sum_at) = self.linear_term(&(&sums * (2.0 / size)))?;
        let mean_distance = self.distance_sums.sum() / (size * size);
        let paid = self.taken.sum() - self.taken.trace();
        let quadratic = spectrum.values.dot(&self.distance_values);
        let twice = quadratic + linear - sums.sum() * mean_distance + paid + 2.0 * self.fixed_cost;

        let eigenvalue_error = spectrum.error * (self.distance_values.norm() + self.distance_error)
            + self.distance_error * spectrum.values.norm();
        let magnitude = (weights.norm() + self.taken.norm() + 1.0) * (self.distance_norm + size)
            + 2.0 * (self.fixed_cost + self.pulls.as_ref().map_or(0.0, |pulls| size * pulls.amax()));
        let bound = (0.5 * (twice - eigenvalue_error - ROUNDING * magnitude) * self.scale).next_down();

        // The distance that the relaxation gives each pair is the bound's slope in that pair's weight.
        let relaxed = weighted_projector(&spectrum.vectors, &self.distance_values);
        let unit = *self.step_unit.get_or_insert(spectrum.values.norm() / self.distance_values.norm());
        let length = unit * FIRST_STEP_LENGTH / (1.0 + number / STEPS_TO_HALVE_THE_LENGTH);
        for u in 0..sum_at.len() {
            for v in 0..=u {
                let distance = relaxed[(u, v)] + (sum_at[u] + sum_at[v]) / size - mean_distance;
                let (price, least) = if u == v { (0.0, f64::MIN) } else { (1.0, 0.0) };
                let before = self.taken[(u, v)];
                let after = (before + MOMENTUM * self.change[(u, v)] + length * (price - distance)).max(least);
                self.change[(u, v)] = after - before;
                self.taken[(u, v)] = after;
                self.taken[(v, u)] = after;
            }
        }
        bound.is_finite().then_some(bound)
    }

    /// The least total, over assignments, of each vertex's `factor` times its cell's sum of distances, and twice its
    /// pulls. With it, the sum of distances that each vertex gets.
    fn linear_term(&self, factors: &DVector<f64>) -> Option<(f64, Vec<f64>)> {
        let size = factors.len();
        let mut sum_at = vec![0.0; size];
        let Some(pulls) = &self.pulls else {
            let rising = |values: &DVector<f64>| {
                let mut order: Vec<usize> = (0..size).collect();
                order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
                order
            };
            for (vertex, cell) in rising(factors).into_iter().rev().zip(rising(&self.distance_sums)) {
                sum_at[vertex] = self.distance_sums[cell];
            }
            return Some((factors.iter().zip(&sum_at).map(|(factor, sum)| factor * sum).sum(), sum_at));
        };
        // Matrices are stored by columns, so in the transpose each vertex's costs lie together.
        let costs = (factors * self.distance_sums.transpose() + 2.0 * pulls).transpose();
        let solved = assignment::solve(costs.as_slice(), size, f64::INFINITY)?;
        solved.holders.iter().zip(&self.distance_sums).for_each(|(&vertex, &sum)| sum_at[vertex] = sum);
        Some((solved.total, sum_at))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Board, Norm, Pin};
    use crate::random::{Random, Stream};
    use crate::testing::{self, assert_close};

    fn tuned(problem: &Problem) -> Option<f64> {
        let mut projection = Projection::new(problem)?;
        while projection.work_after_step().is_some() {
            projection.step();
        }
        Some(projection.bound())
    }

    /// Dense graphs on boards of up to nine cells, some of them pinned, blocked or spare.
    fn dense(seed: u32) -> Problem {
        let mut random = Random::new(seed, Stream::Example);
        let board = Board::bounded([&[3, 3][..], &[4, 2], &[7], &[2, 2, 2]][random.below(4)]);
        let mut cells: Vec<Cell> = board.block().cells().collect();
        random.shuffle(&mut cells);
        let blocked = cells.split_off(cells.len() - random.below(3));
        let order = (cells.len() - random.below(3)).min(7);
        let pins = (0..random.below(3)).map(|vertex| Pin { vertex: vertex as u32, cell: cells[vertex] }).collect();
        let norm = [Norm::L1, Norm::L2][random.below(2)];
        let unit = [1.0, 1e-300, 1e12 + 1.0, 0.1][random.below(4)];
        let spread = [1, 3, 10][random.below(3)];
        let pairs = (0..order).flat_map(|u| (0..u).map(move |v| (u, v)));
        let edges = pairs.map(|(u, v)| (u, v, unit * (1 + random.below(spread)) as f64));
        Problem::new(testing::graph(order, edges), board, norm, pins, blocked).unwrap()
    }

    #[test]
    fn the_bound_is_close_below_the_optimum_with_pins_blocked_and_spare_cells() {
        let mut shares = Vec::new();
        for problem in (0..150).map(dense) {
            let Some((bound, optimum)) = tuned(&problem).zip(testing::enumerated_optimum(&problem)) else { continue };
            assert!(bound <= optimum, "{bound} > {optimum} on {problem:?}");
            shares.push(bound / optimum);
        }
        assert!(shares.len() > 100 && shares.iter().sum::<f64>() > 0.93 * shares.len() as f64, "{shares:?}");
    }

    #[test]
    fn the_bound_holds_on_sparse_problems_too() {
        for problem in testing::problems(200, 7) {
            let both = tuned(&problem).zip(testing::enumerated_optimum(&problem));
            assert!(both.is_none_or(|(bound, optimum)| bound <= optimum), "{problem:?}");
        }
    }

    #[test]
    fn sorting_gives_what_the_assignment_solver_does() {
        for problem in (0..40).map(dense).filter(|problem| problem.pins.is_empty()) {
            let mut tuning = Tuning::new(&problem).unwrap();
            let factors = tuning.weights.column_sum();
            let sorted = tuning.linear_term(&factors).unwrap().0;
            tuning.pulls = Some(DMatrix::zeros(factors.len(), factors.len()));
            assert_close(tuning.linear_term(&factors).unwrap().0, sorted);
        }
    }
}
