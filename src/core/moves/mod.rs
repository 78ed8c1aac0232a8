//! `best` with a charge for each vertex that leaves its cell in a start. It minimises the *sum* of cost and charges.
//!
//! The ordinary search runs beside this one and offers what it finds, which is the answer where the charge is small.

mod anneal;
mod proof;
#[cfg(test)]
mod tests;
mod trade_offs;

pub use trade_offs::{TradeOff, trade_offs};

use crate::problem::{Cell, Isometry, Objective, Problem, Start};
use crate::random::{Random, Stream};
use anneal::Annealer;
use proof::Proof;

/// Sums that differ by less than this share differ only by rounding.
const ROUNDING: f64 = 1e-13;
/// An anneal takes one part in this many of the work so far, within a range, and at least so much for each vertex.
const ANNEAL_SHARE: u64 = 30;
const ANNEAL_WORK: [u64; 2] = [300_000, 200_000_000];
const WORK_PER_VERTEX: u64 = 30_000;
/// An anneal starts at a power of two in this range, times the mean price of a move.
const HEAT_POWERS: [f64; 2] = [-6.0, -0.5];
/// Past this many vertices a mirror image of the start is not worth looking for.
const MAX_ALIGNED: usize = 2000;

/// What is asked.
#[derive(Clone)]
pub struct Charged {
    pub problem: Problem,
    pub objective: Objective,
    pub start: Start,
    pub move_cost: f64,
}

impl Charged {
    fn sum(&self, placement: &[Cell]) -> f64 {
        self.problem.cost_by(self.objective, placement) + self.move_cost * self.start.moved(placement).count() as f64
    }
}

pub struct MoveSearch {
    asked: Charged,
    random: Random,
    pub best: Vec<Cell>,
    pub sum: f64,
    /// The last placement that was offered.
    offered: Option<Vec<Cell>>,
    proof: Option<Proof>,
    anneal_work: u64,
}

impl MoveSearch {
    pub fn new(asked: Charged, seed: u32) -> Self {
        Self {
            // The other searches have the last two numbers.
            random: Random::numbered(seed, Stream::Search, u32::MAX - 2),
            best: asked.start.placement.clone(),
            sum: asked.sum(&asked.start.placement),
            offered: None,
            proof: Proof::new(&asked),
            anneal_work: 0,
            asked,
        }
    }

    /// Takes a legal placement as a place to search from, and as the best if it is.
    pub fn offer(&mut self, placement: Vec<Cell>) {
        let placement = aligned(&self.asked.problem, &self.asked.start, placement);
        self.offered = Some(placement.clone());
        self.keep_if_better(placement);
    }

    fn keep_if_better(&mut self, placement: Vec<Cell>) {
        let sum = self.asked.sum(&placement);
        if sum < self.sum * (1.0 - ROUNDING) {
            (self.best, self.sum) = (placement, sum);
        }
    }

    pub fn work(&self) -> u64 {
        self.anneal_work + self.proof.as_ref().map_or(0, |proof| proof.work)
    }

    /// One anneal, or as much work on the proof.
    pub fn step(&mut self) {
        let least = (WORK_PER_VERTEX * self.best.len() as u64).max(self.anneal_work / ANNEAL_SHARE);
        let work = least.clamp(ANNEAL_WORK[0], ANNEAL_WORK[1]);
        if let Some(proof) = self.proof.as_mut().filter(|proof| proof.work < self.anneal_work && !proof.is_complete) {
            let found = proof.search(self.sum * (1.0 - ROUNDING), work);
            return found.into_iter().for_each(|placement| self.keep_if_better(placement));
        }
        let from = match (self.random.below(4), &self.offered) {
            (0, Some(offered)) => offered,
            (1, _) => &self.asked.start.placement,
            _ => &self.best,
        };
        let heat = libm::exp2(self.random.between(HEAT_POWERS[0], HEAT_POWERS[1]));
        let (placement, spent) = Annealer::new(&self.asked, from.clone(), &mut self.random).run(heat, work);
        self.anneal_work += spent;
        self.keep_if_better(placement);
    }

    /// Whether no placement has a lower sum, given that none costs less than `bound`.
    pub fn is_proved(&self, bound: f64) -> bool {
        let Charged { problem, start, move_cost, .. } = &self.asked;
        let has_no_choice = |vertex: usize| start.homes[vertex] == Some(start.placement[vertex]);
        // Where every free vertex is at home, any other placement moves one more.
        let further = usize::from(problem.free_vertices().all(has_no_choice));
        let least = bound + move_cost * (start.moved(&start.placement).count() + further) as f64;
        self.sum * (1.0 - ROUNDING) <= least || self.proof.as_ref().is_some_and(|proof| proof.is_complete)
    }
}

/// The legal mirror image or rotation of `placement` on its board that leaves the most vertices at home.
pub fn aligned(problem: &Problem, start: &Start, placement: Vec<Cell>) -> Vec<Cell> {
    let Some(sides) = problem.board.sides.as_ref().filter(|_| problem.order() <= MAX_ALIGNED) else { return placement };
    let image = |isometry: Isometry| {
        let turn = |cell: &Cell| {
            Cell::from_axes(sides.len(), |axis| match cell.0[isometry.source[axis]] {
                at if isometry.reverses(axis) => sides[axis] - 1 - at,
                at => at,
            })
        };
        placement.iter().map(turn).collect::<Vec<Cell>>()
    };
    let images = Isometry::all(sides.len()).map(image).filter(|image| problem.check(image).is_ok());
    images.min_by_key(|image| start.moved(image).count()).unwrap_or(placement)
}
