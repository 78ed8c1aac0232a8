//! The attempt that won, run again to be watched. Jobs are pure, so the search need only keep them.
//!
//! A replay takes the attempt's work once more, and O(frames × n) memory.

use super::engine::Engine;
use super::job::{Job, Outcome, StartKind, Task};
use crate::best::anneal::parallel;
use crate::best::model::Layout;
use crate::problem::Cell;
use serde::{Deserialize, Serialize};

/// Past this, single vertices are too small to be seen moving.
const MAX_VERTICES: usize = 2000;
/// A replay delays the result by its work, so a longer attempt gets none.
const MAX_WORK: u64 = 200_000_000;
/// Enough for a smooth chart.
const MAX_FRAMES: usize = 33;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Frame {
    /// In the units of the cost.
    pub temperature: f64,
    pub cost: f64,
    pub placement: Vec<Cell>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Replay {
    pub start_kind: StartKind,
    /// Its place among the search's attempts, from 1, and how many there were. A proof and a given start have place 0.
    pub attempt: u32,
    pub attempts: u32,
    /// From the start to the result. Empty if the anneal did not lower the cost, or would be too dear to run again.
    pub frames: Vec<Frame>,
}

/// The jobs of one anneal: a single job, or the phases of a region-parallel one, each with its jobs.
#[derive(Clone)]
pub struct Attempt {
    start_kind: StartKind,
    number: u32,
    phases: Vec<Vec<Job>>,
    work: u64,
}

impl Attempt {
    /// One that is no anneal, and so has nothing to replay.
    pub fn without_jobs(start_kind: StartKind) -> Self {
        Self { start_kind, number: 0, phases: Vec::new(), work: 0 }
    }

    fn frames(&self, engine: &Engine, result: &Layout) -> Vec<Frame> {
        let model = &engine.model;
        let mut layouts: Vec<(f32, Layout)> = Vec::new();
        let mut reached = Layout::new();
        for phase in &self.phases {
            let (stages, outcome) = watch(engine, phase);
            // A phase starts where the one before it ended.
            let ended = layouts.pop();
            debug_assert!(ended.is_none_or(|(_, layout)| layout == stages[0].1));
            layouts.extend(stages);
            reached = outcome;
        }
        if layouts.first().is_none_or(|(_, start)| model.cost(start) <= model.cost(result)) {
            return Vec::new();
        }
        debug_assert_eq!(&reached, result);
        // Some annealers keep the best layout that they met, which need not be their last.
        layouts.pop();
        layouts.push((0.0, result.clone()));
        let count = layouts.len().min(MAX_FRAMES);
        let frame = |index: usize| {
            let (temperature, layout) = &layouts[index * (layouts.len() - 1) / (count - 1)];
            let placement = model.placement(layout);
            let temperature = f64::from(*temperature) * model.weight_scale;
            Frame { temperature, cost: model.problem.cost(&placement), placement }
        };
        (0..count).map(frame).collect()
    }
}

/// The temperature and layout at each stage of `jobs`, which run side by side from one layout,
/// and the last one's outcome.
fn watch(engine: &Engine, jobs: &[Job]) -> (Vec<(f32, Layout)>, Layout) {
    let mut outcome = Layout::new();
    let mut merged: Vec<(f32, Layout)> = Vec::new();
    for job in jobs {
        let mut own = Vec::new();
        outcome = engine.run_observed(job, &mut |temperature, layout| own.push((temperature, layout()))).layout;
        if merged.is_empty() {
            merged = own;
            continue;
        }
        for ((_, merged), (_, layout)) in merged.iter_mut().zip(&own) {
            parallel::merge(merged, &own[0].1, layout);
        }
    }
    (merged, outcome)
}

/// Groups the jobs into attempts as they finish, and keeps the one that won.
pub struct Attempts {
    keeps_jobs: bool,
    latest: Attempt,
    /// Whether the latest is a region-parallel anneal with phases to come.
    is_unfinished: bool,
    /// Whether the next job begins a generation.
    is_new_phase: bool,
    pub winner: Option<Attempt>,
}

impl Attempts {
    pub fn new(order: usize) -> Self {
        let latest = Attempt::without_jobs(StartKind::Earlier);
        Self { keeps_jobs: order <= MAX_VERTICES, latest, is_unfinished: false, is_new_phase: true, winner: None }
    }

    pub fn record(&mut self, job: Job, outcome: &Outcome, ends_generation: bool) {
        if !self.is_unfinished {
            self.latest =
                Attempt { number: self.latest.number.saturating_add(1), ..Attempt::without_jobs(outcome.start_kind) };
        }
        self.is_unfinished = matches!(&job.task, Task::Region(part) if !part.schedule.cooling.freezes);
        self.latest.work += outcome.work;
        if !self.keeps_jobs || self.latest.work > MAX_WORK {
            self.latest.phases.clear();
        } else if let Some(phase) = self.latest.phases.last_mut().filter(|_| !self.is_new_phase) {
            phase.push(job);
        } else {
            self.latest.phases.push(vec![job]);
        }
        self.is_new_phase = ends_generation;
    }

    /// The job last recorded gave the best layout so far. `from_given` says that it started from the user's.
    pub fn crown_latest(&mut self, from_given: bool) {
        let mut winner = self.latest.clone();
        // Its outcome holds none of the moves that were made beside it.
        if let Some(phase) = winner.phases.last_mut() {
            phase.drain(..phase.len() - 1);
        }
        if from_given {
            winner.start_kind = StartKind::Given;
        }
        self.winner = Some(winner);
    }

    pub fn replay(&self, engine: &Engine, result: &Layout) -> Option<Replay> {
        let winner = self.winner.as_ref()?;
        let frames = winner.frames(engine, result);
        Some(Replay { start_kind: winner.start_kind, attempt: winner.number, attempts: self.latest.number, frames })
    }
}
