//! Running to the end on a watched thread, with reports on the way.

use super::Solver;
use crate::demand::is_wanted;
use crate::error::Result;
use crate::watch::Reporter;

impl Solver {
    /// Steps until it is done or abandoned. It reports at each improvement, now and then between, and at the end.
    pub fn run_reporting<T>(&mut self, reporter: &mut Reporter<T>, report: impl Fn(&Self) -> Result<T>) {
        let mut improvements = 0;
        while !self.is_done() && is_wanted() {
            let improved = std::mem::replace(&mut improvements, self.history.len()) < self.history.len();
            if self.has_solution() && (improved || reporter.is_due()) {
                reporter.report(|| report(self));
            }
            self.step();
        }
        reporter.report(|| report(self));
    }

    /// Solves the LP and rounds it `runs` times, reporting the tally so far.
    #[cfg(feature = "cli")]
    pub fn sample_reporting(mut self, runs: u32, vary: super::Vary, reporter: &mut Reporter<Sampled>) -> Result<()> {
        while !self.is_done() && is_wanted() {
            self.step();
        }
        let mut sampler = super::Sampler::new(&self, &self.settings, vary)?;
        while sampler.runs() < runs && is_wanted() {
            sampler.draw()?;
            if reporter.is_due() || sampler.runs() == runs {
                let (quality, bound) = (sampler.metric().quality, self.relaxation.bound());
                reporter.report(|| Ok(Sampled { tally: sampler.tally(), quality, bound }));
            }
        }
        Ok(())
    }
}

/// Many roundings of one LP.
#[cfg(feature = "cli")]
pub struct Sampled {
    pub tally: super::Tally,
    pub quality: crate::relax::Quality,
    pub bound: f64,
}
