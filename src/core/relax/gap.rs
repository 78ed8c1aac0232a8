//! How far a metric is from the LP's optimum, for an LP that was stopped early.
//!
//! Let λ ≥ 1 be the least factor by which the metric must be scaled to meet every row. Every step of the rounding is
//! the same for a scaled metric, so the guarantee holds against λ·Σ w·D. That is κ times the certified bound, and κ is
//! the gap. Finding λ takes a search from every vertex, so it can be paused like the LP itself.

use super::paths::Paths;
use super::rows::Spreading;
use crate::problem::Problem;

/// Larger graphs are not measured: the work grows with the square of their size.
const MAX_VERTICES: usize = 2500;
const MAX_WORK: u64 = 2_000_000_000;

pub struct GapMeter {
    paths: Paths,
    /// The vertices not yet searched from are those below this.
    unsearched: usize,
    /// λ so far, which only grows.
    scale: f64,
    /// κ before any scaling.
    cost_over_bound: f64,
}

impl GapMeter {
    /// At most about how much work a measurement takes, unless that is too much.
    pub fn work_needed(problem: &Problem) -> Option<u64> {
        let [vertices, edges, pins] =
            [problem.order(), problem.graph.edges.len(), problem.pins.len()].map(|count| count as u64);
        let work = vertices * (40 * vertices + 6 * edges + 6 * pins * pins.min(2 * edges + 1));
        (problem.order() <= MAX_VERTICES && work <= MAX_WORK).then_some(work)
    }

    pub(super) fn new(problem: &Problem, cost_over_bound: f64) -> Self {
        Self { paths: Paths::new(problem.order()), unsearched: problem.order(), scale: 1.0, cost_over_bound }
    }

    pub fn work(&self) -> u64 {
        self.paths.work
    }

    /// The gap is no less than this, and is just this once the meter is done.
    pub fn least(&self) -> f64 {
        (self.scale * self.cost_over_bound).max(1.0)
    }

    pub fn is_done(&self) -> bool {
        self.unsearched == 0
    }

    /// Searches from one more vertex.
    pub(super) fn search(&mut self, problem: &Problem, spreading: &Spreading, lengths: &[f64]) {
        self.unsearched -= 1;
        let source = self.unsearched;
        let own_cell = problem.pin_cell(source).filter(|_| !problem.graph.arcs(source).is_empty());
        let free_rows = spreading.free(problem, source);
        let last_step = spreading.any.windows(2).last().map_or(0.0, |pair| pair[1] - pair[0]);
        let scale = &mut self.scale;
        let mut all = Prefix::default();
        let mut free = Prefix::default();
        self.paths.clear();
        self.paths.search(problem, lengths, &[source as u32], |vertex, distance| {
            if vertex == source {
                return true;
            }
            *scale = scale.max(all.add(distance, &spreading.any));
            match (problem.pin_cell(vertex), own_cell) {
                (None, _) => *scale = scale.max(free.add(distance, free_rows)),
                (Some(cell), Some(own)) => *scale = scale.max(problem.norm.distance(own, cell) / distance),
                (Some(_), None) => {}
            }
            // Further vertices each add more than any row asks of them.
            own_cell.is_some() || !free_rows.is_empty() || *scale * distance < last_step
        });
    }
}

/// The nearest vertices so far.
#[derive(Default)]
struct Prefix {
    members: usize,
    sum: f64,
}

impl Prefix {
    /// Takes in one more, and returns the scale at which they meet their row.
    fn add(&mut self, distance: f64, required: &[f64]) -> f64 {
        self.members += 1;
        self.sum += distance;
        required.get(self.members).map_or(0.0, |required| required / self.sum)
    }
}
