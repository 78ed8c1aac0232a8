//! One long anneal, shared among jobs that can run side by side.
//!
//! Two separate anneals would keep two cores busy, but one of them is thrown away. Here the board is cut into
//! slabs, and each job moves only the vertices of its own, for a small part of the cooling. Then their layouts
//! are merged and the board is cut elsewhere, so no seam stays frozen and no work is lost.

use super::cooling::Cooling;
use super::job::Task;
use super::model::{Layout, Model};
use super::sparse::Schedule;
use crate::random::Random;
use serde::{Deserialize, Serialize};

/// The cuts are placed by about this many vertices.
const SAMPLE: usize = 1000;
const VERTICES_PER_SLAB: usize = 8000;
const MOST_SLABS: usize = 8;
/// On meshes, results stop improving at a few dozen phases.
const MOST_PHASES: u64 = 96;
/// Each job reads the whole layout, and on the page crosses to a worker, so it must have at least this much work.
const SHORTEST_JOB: u64 = 10_000_000;
const SHORTEST_JOB_PER_ITEM: u64 = 120;

/// The cells whose coordinate on one axis lies between two cuts. The first slab also has those past the last cut.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Slab {
    axis: usize,
    cuts: Vec<i32>,
    index: usize,
}

impl Slab {
    pub fn whole() -> Self {
        Self { axis: 0, cuts: vec![0], index: 0 }
    }

    /// `coordinate` gives a cell's coordinate on an axis.
    pub fn holds(&self, coordinate: impl Fn(usize) -> i32) -> bool {
        let at = coordinate(self.axis);
        self.cuts.partition_point(|&cut| cut <= at) % self.cuts.len() == self.index
    }
}

pub struct SharedAnneal {
    /// What the present jobs started from, and that with the outcomes so far merged in.
    base: Layout,
    merged: Layout,
    schedule: Schedule,
    slabs: usize,
    phases: u64,
    issued: u64,
}

impl SharedAnneal {
    pub fn new(model: &Model, layout: Layout, schedule: Schedule) -> Self {
        let slabs = (model.movers / VERTICES_PER_SLAB).next_power_of_two().clamp(2, MOST_SLABS);
        let shortest = SHORTEST_JOB.max(SHORTEST_JOB_PER_ITEM * (model.order() + model.edges.len()) as u64);
        let phases = (schedule.cooling.work / slabs as u64 / shortest).clamp(2, MOST_PHASES);
        Self { base: Layout::new(), merged: layout, schedule, slabs, phases, issued: 0 }
    }

    /// Whether the last job is out, whose outcome is the whole anneal's.
    pub fn is_finishing(&self) -> bool {
        self.issued > self.phases
    }

    /// The next generation: one job for each slab or, at the end, one that freezes the whole.
    pub fn next(&mut self, model: &Model, random: &mut Random) -> Vec<(Task, u64)> {
        self.base.clone_from(&self.merged);
        let Cooling { from, to, work, .. } = self.schedule.cooling;
        let temperature = |phase: u64| from + (to - from) * phase as f64 / self.phases as f64;
        let (slabs, cooling) = if self.issued < self.phases {
            let work = work / self.phases / self.slabs as u64;
            let from = temperature(self.issued);
            let to = temperature(self.issued + 1);
            (self.cut(model, random), Cooling { from, to, work, freezes: false })
        } else {
            (vec![Slab::whole()], Cooling { from: to, to: 0.0, work: work / 100, freezes: true })
        };
        self.issued += 1;
        let schedule = Schedule { cooling, ..self.schedule };
        slabs.into_iter().map(|slab| (Task::Slab { layout: self.base.clone(), slab, schedule }, cooling.work)).collect()
    }

    /// Slabs with about as many vertices each. Long axes are cut the most.
    fn cut(&self, model: &Model, random: &mut Random) -> Vec<Slab> {
        let d = model.dimension;
        let sample = |axis: usize| {
            let mut coordinates: Vec<i32> = self.base[..model.movers * d]
                .iter()
                .skip(axis)
                .step_by(d * (model.movers / SAMPLE + 1))
                .copied()
                .collect();
            coordinates.sort_unstable();
            coordinates
        };
        let scored = (0..d).map(|axis| {
            let coordinates = sample(axis);
            (coordinates.chunk_by(|a, b| a == b).count() as f64 * random.between(0.5, 1.0), axis, coordinates)
        });
        let Some((_, axis, coordinates)) = scored.max_by(|a, b| a.0.total_cmp(&b.0)) else { return Vec::new() };
        let first = random.below(coordinates.len());
        let cuts: Vec<i32> =
            (0..self.slabs).map(|cut| coordinates[(first + cut * coordinates.len()) / self.slabs]).collect();
        (0..self.slabs).map(|index| Slab { axis, cuts: cuts.clone(), index }).collect()
    }

    pub fn merge(&mut self, layout: &[i32]) {
        for ((merged, base), now) in self.merged.iter_mut().zip(&self.base).zip(layout) {
            if now != base {
                *merged = *now;
            }
        }
    }
}
