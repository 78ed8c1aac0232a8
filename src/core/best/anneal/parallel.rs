//! Region-parallel annealing: one long anneal, shared among jobs that can run side by side.
//!
//! Two separate anneals would keep two cores busy, but one of them is thrown away. Here the board is cut into
//! regions, and each job moves only the vertices of its own, for one *phase* of the cooling. Then their layouts are
//! merged and the board is cut elsewhere, so no border stays frozen and no work is lost. Each job costs O(n) extra.

use super::cooling::Cooling;
use super::region::Region;
use super::schedule::Schedule;
use crate::best::model::{Layout, Model};
use crate::random::Random;
use serde::{Deserialize, Serialize};

/// The cuts are placed by about this many vertices. More would balance the regions better, and take longer.
const SAMPLE: usize = 1000;
/// Smaller regions keep more cores busy, but hold more of their vertices at a border.
const VERTICES_PER_REGION: usize = 8000;
const MIN_REGIONS: usize = 2;
const MAX_REGIONS: usize = 8;
/// The borders must move at least once.
const MIN_PHASES: u64 = 2;
/// On meshes, results stop improving at a few dozen phases.
const MAX_PHASES: u64 = 96;
/// Each job reads the whole layout, and on the page crosses to a worker, so it must have at least this much work.
const MIN_JOB_WORK: u64 = 10_000_000;
const MIN_JOB_WORK_PER_ITEM: u64 = 120;
/// The last job, which freezes the whole board on one core, gets one part in this many of the work.
const FREEZING_SHARE: u64 = 100;
/// An axis's score is scaled by a random factor from this to 1, so that axes of like length take turns to be cut.
const MIN_AXIS_FACTOR: f64 = 0.5;

/// One job's part of the anneal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Part {
    pub layout: Layout,
    pub region: Region,
    pub schedule: Schedule,
}

pub struct ParallelAnneal {
    /// What the present phase started from.
    base: Layout,
    /// The base, with this phase's outcomes so far merged in.
    merged: Layout,
    schedule: Schedule,
    regions: usize,
    phases: u64,
    issued: u64,
}

impl ParallelAnneal {
    pub fn new(model: &Model, layout: Layout, schedule: Schedule) -> Self {
        let regions = (model.movers / VERTICES_PER_REGION).next_power_of_two().clamp(MIN_REGIONS, MAX_REGIONS);
        let shortest = MIN_JOB_WORK.max(MIN_JOB_WORK_PER_ITEM * (model.order() + model.edges.len()) as u64);
        let phases = (schedule.cooling.work / regions as u64 / shortest).clamp(MIN_PHASES, MAX_PHASES);
        Self { base: Layout::new(), merged: layout, schedule, regions, phases, issued: 0 }
    }

    /// Whether the last part is out, whose outcome is the whole anneal's.
    pub fn is_finishing(&self) -> bool {
        self.issued > self.phases
    }

    /// One part for each region or, at the end, one that freezes the whole board.
    pub fn next_phase(&mut self, model: &Model, random: &mut Random) -> Vec<Part> {
        self.base.clone_from(&self.merged);
        let regions = if self.issued < self.phases { self.cut(model, random) } else { vec![Region::whole_board()] };
        let schedule = Schedule { cooling: self.cooling(self.issued), ..self.schedule };
        self.issued += 1;
        regions.into_iter().map(|region| Part { layout: self.base.clone(), region, schedule }).collect()
    }

    fn cooling(&self, phase: u64) -> Cooling {
        let Cooling { from, to, work, .. } = self.schedule.cooling;
        if phase >= self.phases {
            return Cooling::new(to, 0.0, work / FREEZING_SHARE);
        }
        let temperature = |phase: u64| from + (to - from) * phase as f64 / self.phases as f64;
        let work = work / self.phases / self.regions as u64;
        Cooling { from: temperature(phase), to: temperature(phase + 1), work, freezes: false }
    }

    /// Regions with about as many vertices each. Long axes are cut the most.
    fn cut(&self, model: &Model, random: &mut Random) -> Vec<Region> {
        let samples: Vec<Vec<i32>> = (0..model.dimension).map(|axis| self.sorted_sample(model, axis)).collect();
        let distinct = |sample: &Vec<i32>| sample.chunk_by(|a, b| a == b).count() as f64;
        let scores: Vec<f64> =
            samples.iter().map(|sample| distinct(sample) * random.between(MIN_AXIS_FACTOR, 1.0)).collect();
        let axis = (0..model.dimension).max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap_or(0);
        let sample = &samples[axis];
        let first = random.below(sample.len());
        let cuts: Vec<i32> = (0..self.regions).map(|cut| sample[(first + cut * sample.len()) / self.regions]).collect();
        Region::partition(axis, &cuts)
    }

    fn sorted_sample(&self, model: &Model, axis: usize) -> Vec<i32> {
        let movers = (0..model.movers).step_by(model.movers / SAMPLE + 1);
        let mut coordinates: Vec<i32> = movers.map(|mover| self.base[mover * model.dimension + axis]).collect();
        coordinates.sort_unstable();
        coordinates
    }

    /// Takes the moves that one part of the present phase made.
    pub fn merge(&mut self, layout: &[i32]) {
        merge(&mut self.merged, &self.base, layout);
    }
}

/// Copies into `merged` whatever `layout` has changed of `base`.
pub fn merge(merged: &mut [i32], base: &[i32], layout: &[i32]) {
    for ((merged, base), now) in merged.iter_mut().zip(base).zip(layout) {
        if now != base {
            *merged = *now;
        }
    }
}
