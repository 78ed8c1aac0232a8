//! The spreading LP (Section 2.1), with one variable per edge, as a process that can be stopped after any step.
//!
//! Rounds of the proximal method come first, so a certified bound is always in hand. Whenever the rows that
//! bind are few enough, minilp starts from them and tries to finish exactly. The sequence of steps does not
//! depend on how many will be taken.

mod certificate;
mod exact;
mod gap;
mod net_boxes;
mod paths;
mod projection;
mod proximal;
mod rows;
mod separate;
mod spectrum;
#[cfg(test)]
mod tests;

pub use gap::GapMeter;
pub use net_boxes::hpwl_bound;
pub use paths::Paths;
pub use projection::Projection;
pub use rows::lattice_norms;
pub use rows::{Rows, Spreading};
pub use separate::{Crowd, most_crowded};

use crate::named_enum;
use crate::problem::Problem;
use crate::random::{Random, Stream};
use certificate::Certifier;
use proximal::Proximal;
use separate::Separator;
use serde::{Deserialize, Serialize};

/// A step stops after about this much work, which is a few milliseconds.
const STEP_WORK: u64 = 4_000_000;
/// The first round looks at sets this large, and each later one at twice the size, so early rounds are quick.
const FIRST_REACH: usize = 32;
/// The default for [`Relaxation::exact_allowance`].
const EXACT_ALLOWANCE: u64 = 20_000_000;
/// A bound is called exact when a feasible metric costs at most this share more.
const EXACT_TO: f64 = 3e-7;
/// An LP that is still open after this much work, and so much more for each vertex times each edge, is given up.
/// Its numbers must be spread too wide to close the gap. Only graphs of a few dozen vertices get so far.
const PATIENCE: u64 = 50_000_000;
const PATIENCE_PER_VERTEX_AND_EDGE: u64 = 1_000_000;

named_enum! {
    /// What the lengths handed to the rounding are.
    pub enum Quality as "metric" {
        Exact = "exact",
        Approximate = "approximate",
        Hops = "hops",
    }
}

/// The metric that the paper's algorithms round, and how it came about.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Metric {
    pub quality: Quality,
    pub rows: Rows,
    pub lengths: Vec<f64>,
    /// The certified bound at the start and after each round.
    pub bounds: Vec<f64>,
    /// The factor by which these lengths weaken the guarantee: 1 at the LP's optimum, and `None` if it is not known.
    pub gap: Option<f64>,
}

pub struct Relaxation {
    problem: Problem,
    rows: Rows,
    separator: Separator,
    proximal: Proximal,
    certifier: Certifier,
    random: Random,
    weight_scale: f64,
    bounds: Vec<f64>,
    round: Round,
    optimum: Option<Vec<f64>>,
    /// The work after which minilp may try again.
    next_exact: u64,
    exact_work: u64,
    /// What minilp may always spend on one try, which cannot be paused.
    pub exact_allowance: u64,
}

#[derive(Default)]
struct Round {
    /// The vertices not yet searched from.
    sources: Vec<u32>,
    reach: usize,
    rows_found: usize,
    search_work: u64,
    ascent_work: u64,
    ascents: u32,
}

impl Round {
    /// Ascent gets about a third of the work that the searches did.
    fn wants_ascent(&self) -> bool {
        self.ascents < 4 || (self.ascents < 50 && 3 * self.ascent_work < self.search_work)
    }
}

impl Relaxation {
    pub fn new(problem: &Problem, rows: Rows) -> Self {
        let spreading = Spreading::new(problem, rows);
        let weight_scale = problem.graph.edges.iter().fold(f64::MIN_POSITIVE, |max, edge| max.max(edge.weight));
        // A weight too small to divide by is raised. Bounds are certified against the true weights.
        let weights = problem.graph.edges.iter().map(|edge| (edge.weight / weight_scale).max(1e-100)).collect();
        let least = spreading.least_lengths(problem);
        let mut relaxation = Self {
            problem: problem.clone(),
            rows,
            bounds: vec![certificate::star_bound(problem, &spreading, &least)],
            certifier: Certifier::new(problem, &least),
            proximal: Proximal::new(weights, least),
            separator: Separator::new(problem, spreading),
            random: Random::new(0, Stream::Separation),
            weight_scale,
            round: Round::default(),
            optimum: problem.graph.edges.is_empty().then(Vec::new),
            next_exact: 0,
            exact_work: 0,
            exact_allowance: EXACT_ALLOWANCE,
        };
        relaxation.start_round(FIRST_REACH);
        relaxation
    }

    /// Keeps minilp out of it, for a caller that has seen it fail on this problem.
    pub fn without_exact_solver(mut self) -> Self {
        self.next_exact = u64::MAX;
        self
    }

    /// Certified: no legal placement costs less, rounding included.
    pub fn bound(&self) -> f64 {
        self.bounds[self.bounds.len() - 1]
    }

    /// Whether further steps would change nothing.
    pub fn is_finished(&self) -> bool {
        let size = self.problem.order() as u64 * self.problem.graph.edges.len() as u64;
        self.optimum.is_some() || self.work().saturating_sub(PATIENCE) / PATIENCE_PER_VERTEX_AND_EDGE > size
    }

    /// Whether the bound is the optimum of the LP that was asked for.
    pub fn is_exact(&self) -> bool {
        self.optimum.is_some()
            && self.separator.spreading.complete
            && self.problem.pins.len() <= paths::MAX_PINS_WITH_HOPS
    }

    pub fn work(&self) -> u64 {
        self.separator.paths.work + self.proximal.work + self.exact_work
    }

    pub fn metric(&self) -> Metric {
        let (quality, lengths) = match &self.optimum {
            Some(lengths) => (if self.is_exact() { Quality::Exact } else { Quality::Approximate }, lengths.clone()),
            None if self.bounds.len() > 1 => (Quality::Approximate, self.proximal.lengths.clone()),
            None => (
                Quality::Hops,
                self.problem.graph.edges.iter().map(|edge| self.problem.fixed_length(edge).unwrap_or(1.0)).collect(),
            ),
        };
        Metric { quality, rows: self.rows, lengths, bounds: self.bounds.clone(), gap: self.is_exact().then_some(1.0) }
    }

    /// Whether a first round has ended. Until then the metric is that of hop counts.
    pub fn has_lengths(&self) -> bool {
        self.optimum.is_some() || self.bounds.len() > 1
    }

    /// A meter for the present lengths, once there are any. No step may be taken while it is in use.
    pub fn gap_meter(&self) -> Option<GapMeter> {
        let cost = self.cost(self.lengths());
        self.has_lengths().then(|| GapMeter::new(&self.problem, if cost > 0.0 { cost / self.bound() } else { 1.0 }))
    }

    /// Advances `meter` for a few milliseconds, or until the gap is known to be above `limit`.
    pub fn measure(&self, meter: &mut GapMeter, limit: f64) {
        let until = meter.work() + STEP_WORK;
        while !meter.is_done() && meter.work() < until && meter.least() <= limit {
            meter.search(&self.problem, &self.separator.spreading, self.lengths());
        }
    }

    fn lengths(&self) -> &[f64] {
        self.optimum.as_ref().unwrap_or(&self.proximal.lengths)
    }

    pub fn step(&mut self) {
        let until = self.work() + STEP_WORK;
        let rounds = self.bounds.len();
        while !self.is_finished() && self.work() < until && self.bounds.len() == rounds {
            let before = self.work();
            if let Some(source) = self.round.sources.pop() {
                for row in
                    self.separator.violated(&self.problem, &self.proximal.lengths, source as usize, self.round.reach)
                {
                    self.round.rows_found += 1;
                    self.proximal.add(row);
                }
                self.round.search_work += self.work() - before;
            } else if self.proximal.entries() > 0 && self.round.wants_ascent() {
                self.round.ascents += 1;
                self.proximal.ascend_pool(&mut self.random);
                self.round.ascent_work += self.work() - before;
            } else {
                self.finish_round();
            }
        }
    }

    fn start_round(&mut self, reach: usize) {
        self.round = Round { sources: self.random.permutation(self.problem.order()), reach, ..Round::default() };
        self.proximal.recentre();
    }

    fn finish_round(&mut self) {
        let certified = self.proximal.certify(&self.certifier, self.weight_scale);
        self.bounds.push(self.bound().max(certified));
        if self.round.reach >= self.problem.order() - 1 {
            if self.round.rows_found == 0 && self.proximal.lengths == self.proximal.least {
                self.optimum = Some(self.proximal.least.clone());
                return;
            }
            self.try_exact();
        }
        if !self.is_finished() {
            self.proximal.prune();
            self.start_round(self.round.reach.saturating_mul(2));
        }
    }

    /// Gives minilp half as much work as has been done so far, and waits for that to double before the next try.
    fn try_exact(&mut self) {
        let budget = self.exact_allowance.max(self.work() / 2);
        if self.work() < self.next_exact {
            return;
        }
        let rows = self.proximal.likely_basis();
        if exact::start_work(&rows, self.problem.graph.edges.len()) > budget / 2 {
            return;
        }
        let searched = self.separator.paths.work;
        let weights = &self.proximal.weights;
        let least = &self.proximal.least;
        let mut attempt =
            exact::Attempt { problem: &self.problem, separator: &mut self.separator, weights, least, budget, work: 0 };
        let outcome = attempt.run(rows);
        self.exact_work += attempt.work.saturating_sub(self.separator.paths.work - searched);
        self.next_exact = 2 * self.work();
        if let Some(outcome) = outcome {
            let dual = outcome.dual.iter().map(|(row, multiplier)| (row, multiplier * self.weight_scale));
            self.bounds.push(self.bound().max(self.certifier.bound(dual)));
            if outcome.is_feasible && self.meets_bound(&outcome.lengths) {
                self.optimum = Some(outcome.lengths);
                return;
            }
        }
        // Where many metrics are optimal, minilp finds the value long before it finds one of them.
        if self.meets_bound(&self.proximal.lengths) {
            let mended = self.mended(EXACT_TO / 10.0);
            self.optimum = self.meets_bound(&mended).then_some(mended);
        }
    }

    fn meets_bound(&self, lengths: &[f64]) -> bool {
        self.cost(lengths) <= self.bound() * (1.0 + EXACT_TO)
    }

    fn cost(&self, lengths: &[f64]) -> f64 {
        self.problem.graph.edges.iter().zip(lengths).fold(0.0, |cost, (edge, length)| cost + edge.weight * length)
    }

    /// The cost of a metric that meets every row, which bounds the LP's value from above.
    pub fn feasible_cost(&mut self) -> f64 {
        let lengths = self.optimum.clone().unwrap_or_else(|| self.mended(1e-5));
        self.cost(&lengths)
    }

    /// The present lengths, raised until they meet every row, by up to the share `excess` more than needed.
    /// Lengthening an edge breaks no row, so it is enough to mend each source's rows in turn.
    fn mended(&mut self, excess: f64) -> Vec<f64> {
        let mut lengths = self.proximal.lengths.clone();
        let order = self.problem.order();
        let weights = &self.proximal.weights;
        // Mending the worst violations first, all round, adds less than finishing each source at once.
        for (least_share, source) in
            [3e-2, 1e-2, 3e-3, 1e-3, 0.0].into_iter().flat_map(|share| (0..order).map(move |source| (share, source)))
        {
            let is_bad = |row: &separate::Row, lengths: &[f64]| row.total(lengths) < (1.0 - least_share) * row.demand;
            while let Some(row) = self
                .separator
                .violated(&self.problem, &lengths, source, order)
                .into_iter()
                .find(|row| is_bad(row, &lengths))
            {
                let pull = |&(edge, times): &(u32, f32)| f64::from(times) / weights[edge as usize];
                let curvature: f64 = row.entries.iter().map(|entry| pull(entry) * f64::from(entry.1)).sum();
                let step = ((1.0 + excess) * row.demand - row.total(&lengths)) / curvature;
                row.entries.iter().for_each(|entry| lengths[entry.0 as usize] += step * pull(entry));
            }
        }
        lengths
    }
}
