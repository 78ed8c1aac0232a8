//! The LP past the exact solver's reach: a proximal point method over a pool of generated rows.
//!
//! Each step minimises w·x + Σ (x − centre)² / 2t subject to the pool, by Hildreth's coordinate ascent on the
//! rows' multipliers, and then moves the centre to x. An edge's t is proportional to its length over its weight,
//! so a step changes every edge by a like share. At a fixed point the multipliers are an optimal dual.
//!
//! Until then each step overcharges some edges, and repairing that costs a bound several percent. The errors cancel
//! from step to step, so the multipliers' running averages certify a much better one.

use super::certificate::Certifier;
use super::separate::Row;
use crate::random::Random;

// These were tuned on scale-free graphs and on d = 1, which converge slowest.
/// The share by which an edge that no row charges shrinks in one step.
const PACE: f64 = 0.1;
const PASSES: usize = 4;
/// For how many rounds a row may be idle. Dropping rows at once makes the method cycle.
const PATIENCE: u32 = 3;
/// The averages look back over about this share of the steps so far.
const MEMORY: f64 = 0.15;
/// An idle row is kept for its average until that counts for less than this share of a typical row's.
const FADED: f64 = 0.01;

/// The pool stops growing at this many entries, which is 8 bytes each.
const MAX_ENTRIES: usize = 20_000_000;

struct Pooled {
    row: Row,
    multiplier: f64,
    /// The multiplier's running average over the latest steps.
    average: f64,
    /// For how many calls of `prune` the multiplier has been zero.
    idle: u32,
}

#[derive(Clone, Copy)]
struct Variable {
    /// centre + t × (charge − weight), which is the length unless it is below the least.
    unclamped: f64,
    least: f64,
    step: f64,
}

pub struct Proximal {
    /// Scaled so that the heaviest is 1.
    pub weights: Vec<f64>,
    pub least: Vec<f64>,
    pub lengths: Vec<f64>,
    pub work: u64,
    centre: Vec<f64>,
    variables: Vec<Variable>,
    pool: Vec<Pooled>,
    entries: usize,
    steps: u32,
}

impl Proximal {
    pub fn new(weights: Vec<f64>, least: Vec<f64>) -> Self {
        let variables = least.iter().map(|&least| Variable { unclamped: least, least, step: 1.0 }).collect();
        Self {
            weights,
            lengths: least.clone(),
            centre: least.clone(),
            least,
            work: 0,
            variables,
            pool: Vec::new(),
            entries: 0,
            steps: 0,
        }
    }

    pub fn entries(&self) -> usize {
        self.entries
    }

    /// The rows that count most, a few more than an optimal basis has.
    pub fn likely_basis(&self) -> Vec<Row> {
        let mut binding: Vec<&Pooled> = self.pool.iter().filter(|pooled| pooled.multiplier > 0.0).collect();
        binding.sort_by(|a, b| (b.multiplier * b.row.demand).total_cmp(&(a.multiplier * a.row.demand)));
        let loose = self.lengths.iter().zip(&self.least).filter(|(length, least)| length > least).count();
        binding.into_iter().take(3 * loose / 2 + 10).map(|pooled| pooled.row.clone()).collect()
    }

    /// Adds a violated row and satisfies it at once, so that the next search sees the new lengths.
    pub fn add(&mut self, row: Row) {
        if self.entries + row.entries.len() <= MAX_ENTRIES {
            self.entries += row.entries.len();
            self.pool.push(Pooled { row, multiplier: 0.0, average: 0.0, idle: 0 });
            self.ascend(self.pool.len() - 1);
        }
    }

    /// One proximal step, solved roughly: a few passes in random order, of which only the first tries idle rows.
    pub fn ascend_pool(&mut self, random: &mut Random) {
        self.recentre();
        for pass in 0..PASSES {
            for index in random.permutation(self.pool.len()).into_iter().map(|index| index as usize) {
                let Pooled { multiplier, idle, .. } = self.pool[index];
                if multiplier > 0.0 || (pass == 0 && idle <= PATIENCE) {
                    self.ascend(index);
                }
            }
        }
        self.steps += 1;
        let rate = 1.0 / (1.0 + MEMORY * f64::from(self.steps));
        self.pool.iter_mut().for_each(|pooled| pooled.average += rate * (pooled.multiplier - pooled.average));
    }

    /// A Newton step on one multiplier, with a curvature large enough that it never overshoots.
    fn ascend(&mut self, index: usize) {
        let Pooled { row, multiplier, .. } = &mut self.pool[index];
        let variables = &mut self.variables;
        let mut shortfall = row.demand;
        let mut curvature = 0.0;
        for &(edge, times) in &row.entries {
            let variable = variables[edge as usize];
            let times = f64::from(times);
            let is_loose = variable.unclamped > variable.least;
            shortfall -= times * if is_loose { variable.unclamped } else { variable.least };
            curvature += f64::from(u8::from(is_loose)) * times * times * variable.step;
        }
        self.work += 20 + row.entries.len() as u64;
        if shortfall <= 0.0 && *multiplier == 0.0 {
            return;
        }
        if shortfall > 0.0 {
            // Edges at their least length may come loose on the way.
            let furthest = shortfall / curvature;
            curvature = row.entries.iter().fold(0.0, |sum, &(edge, times)| {
                let variable = variables[edge as usize];
                let times = f64::from(times);
                let comes_loose = variable.unclamped + furthest * times * variable.step > variable.least;
                sum + f64::from(u8::from(comes_loose)) * times * times * variable.step
            });
        }
        let change = if shortfall == 0.0 { 0.0 } else { (shortfall / curvature).max(-*multiplier) };
        *multiplier += change;
        for &(edge, times) in &row.entries {
            let variable = &mut variables[edge as usize];
            variable.unclamped += change * f64::from(times) * variable.step;
            self.lengths[edge as usize] =
                if variable.unclamped > variable.least { variable.unclamped } else { variable.least };
        }
        self.work += 2 * row.entries.len() as u64;
    }

    /// Moves the centre to the present lengths.
    pub fn recentre(&mut self) {
        for (edge, variable) in self.variables.iter_mut().enumerate() {
            let first = self.pool.is_empty();
            let excess =
                if first { -self.weights[edge] } else { (variable.unclamped - self.centre[edge]) / variable.step };
            self.centre[edge] = self.lengths[edge];
            variable.step = PACE * self.centre[edge] / self.weights[edge];
            variable.unclamped = self.centre[edge] + variable.step * excess;
            self.lengths[edge] = variable.unclamped.max(variable.least);
        }
        self.work += 4 * self.variables.len() as u64;
    }

    /// Drops the rows that have been idle for a while, and whose averages have faded.
    pub fn prune(&mut self) {
        let faded = FADED * self.pool.iter().map(|pooled| pooled.average * pooled.row.demand).sum::<f64>()
            / self.pool.len() as f64;
        self.pool.retain_mut(|pooled| {
            pooled.idle = if pooled.multiplier > 0.0 { 0 } else { pooled.idle + 1 };
            pooled.idle <= PATIENCE || pooled.average * pooled.row.demand > faded
        });
        self.entries = self.pool.iter().map(|pooled| pooled.row.entries.len()).sum();
    }

    /// The better bound of the multipliers and their averages. `weight_scale` is what the weights were divided by.
    pub fn certify(&mut self, certifier: &Certifier, weight_scale: f64) -> f64 {
        self.work += 7 * self.entries as u64 + 8 * self.weights.len() as u64;
        let bound = |multiplier: fn(&Pooled) -> f64| {
            certifier.bound(self.pool.iter().map(|pooled| (&pooled.row, multiplier(pooled) * weight_scale)))
        };
        bound(|pooled| pooled.multiplier).max(bound(|pooled| pooled.average))
    }
}
