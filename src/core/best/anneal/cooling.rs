//! What the annealers share: a cooling schedule.

use serde::{Deserialize, Serialize};

/// Enough temperatures that each is close to the last.
const STAGES: u64 = 48;
/// The same for a part of a longer run, which spans few temperatures.
const PART_STAGES: u64 = 8;

/// A run of annealing, whose length is counted in work.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Cooling {
    pub from: f64,
    pub to: f64,
    pub work: u64,
    /// Whether it ends with a stage at zero, as all but the parts of a longer run do.
    pub freezes: bool,
}

impl Cooling {
    pub fn new(from: f64, to: f64, work: u64) -> Self {
        Self { from, to, work, freezes: true }
    }

    /// Temperatures that fall by equal factors.
    pub fn geometric(self) -> impl Iterator<Item = (f32, u64)> {
        self.stages(libm::pow)
    }

    /// Temperatures that fall by equal steps, which leaves less of the work to the cold end.
    pub fn linear(self) -> impl Iterator<Item = (f32, u64)> {
        self.stages(|ratio, progress| 1.0 + (ratio - 1.0) * progress)
    }

    /// Each temperature, with the work at which it ends.
    fn stages(self, fall: fn(f64, f64) -> f64) -> impl Iterator<Item = (f32, u64)> {
        let ratio = (self.to / self.from).min(1.0);
        let warm = if self.freezes { STAGES } else { PART_STAGES };
        let all = warm + u64::from(self.freezes);
        (0..all).take_while(|_| !crate::cancellation::is_cancelled()).map(move |stage| {
            let temperature =
                if stage == warm { 0.0 } else { self.from * fall(ratio, stage as f64 / (warm - 1) as f64) };
            (temperature as f32, self.work / all * (stage + 1))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cooling_ends_once_nobody_waits_for_it() {
        let waiter = std::sync::Arc::new(());
        crate::cancellation::Token::of(&waiter).make_current();
        let mut stages = Cooling::new(2.0, 1.0, 1000).linear();
        assert!(stages.next().is_some());
        drop(waiter);
        assert!(stages.next().is_none());
        crate::cancellation::Token::default().make_current();
    }
}
