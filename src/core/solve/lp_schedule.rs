//! When the LP that is to be rounded stops, and when its gap is measured.
//!
//! With an effort, the LP runs until that is spent, and is then measured. By default it is measured after a short
//! allowance, and goes on for as long as its gap is too wide. Measuring is not counted in the effort, so the effort that
//! a result reports leads to the same metric.

use super::WORK_PER_EFFORT;
use super::options::default_lp_effort;
use crate::problem::Problem;
use crate::relax::{GapMeter, Metric, Relaxation};

/// By default the LP stops at this gap, or else at this effort, which is half a minute.
const WANTED_GAP: f64 = 1.24;
const MAX_DEFAULT_EFFORT: u64 = 30_000_000;
/// After a gap that is too wide, the effort grows by one part in this many before the next measurement.
const PARTS_BETWEEN_MEASUREMENTS: u64 = 12;

pub struct LpSchedule {
    /// The effort that the LP has had.
    pub spent: u64,
    /// It stops to be measured at the first of these, and stops for good at the second.
    pause: u64,
    end: u64,
    /// Whether the gap is wanted, and can be had.
    measures: bool,
    meter: Option<GapMeter>,
    /// Whether a first measurement has found the gap too wide.
    is_in_overtime: bool,
    is_done: bool,
}

impl LpSchedule {
    pub fn new(problem: &Problem, effort: Option<u64>, wants_gap: bool) -> Self {
        let measures = wants_gap && GapMeter::work_needed(problem).is_some();
        let pause = effort.unwrap_or_else(|| default_lp_effort(problem));
        let end = if effort.is_none() && measures && pause > 0 { MAX_DEFAULT_EFFORT } else { pause };
        Self { spent: 0, pause, end, measures, meter: None, is_in_overtime: false, is_done: false }
    }

    /// Stops the LP at `effort` if it would have gone on longer.
    pub fn cut_short(&mut self, effort: u64, wants_gap: bool) {
        self.end = self.end.min(effort);
        self.pause = self.pause.min(effort);
        self.measures &= wants_gap;
    }

    pub fn is_in_overtime(&self) -> bool {
        self.is_in_overtime
    }

    /// The share that is done. How long overtime lasts is not known, so there it slows down and never arrives.
    pub fn progress(&self) -> f64 {
        const TYPICAL_OVERTIME: f64 = 1e6;
        let spent = self.spent as f64;
        if self.pause < self.end {
            spent / (spent + TYPICAL_OVERTIME)
        } else {
            (spent / self.end.max(1) as f64).min(1.0)
        }
    }

    pub fn is_done(&self, relaxation: &Relaxation) -> bool {
        let has_stopped = self.spent >= self.end || relaxation.is_finished();
        self.is_done || relaxation.is_exact() || (has_stopped && !(self.measures && relaxation.has_lengths()))
    }

    /// One step of the LP or of a measurement. Returns the work of measuring.
    pub fn step(&mut self, relaxation: &mut Relaxation) -> u64 {
        let is_last = self.spent >= self.end || relaxation.is_finished();
        if self.meter.is_none() && self.measures && (is_last || self.spent >= self.pause) {
            self.meter = relaxation.gap_meter();
            self.is_in_overtime |= self.meter.is_none();
        }
        let Some(meter) = &mut self.meter else {
            let before = relaxation.work();
            relaxation.step();
            self.spent += ((relaxation.work() - before) / WORK_PER_EFFORT).max(1);
            return 0;
        };
        let limit = if is_last { f64::INFINITY } else { WANTED_GAP };
        let before = meter.work();
        relaxation.measure(meter, limit);
        let work = meter.work() - before;
        if meter.least() > limit {
            self.meter = None;
            self.is_in_overtime = true;
            self.pause = (self.spent + 1 + self.spent / PARTS_BETWEEN_MEASUREMENTS).min(self.end);
        } else {
            self.is_done = meter.is_done();
        }
        work
    }

    /// The metric of `relaxation`, with its gap if that has been measured.
    pub fn metric(&self, relaxation: &Relaxation) -> Metric {
        let metric = relaxation.metric();
        let measured = self.meter.as_ref().filter(|_| self.is_done).map(GapMeter::least);
        Metric { gap: metric.gap.or(measured.filter(|gap| gap.is_finite())), ..metric }
    }
}
