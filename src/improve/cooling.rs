//! What the annealers share: a cooling schedule and tabulated noise.

use crate::random::Random;
use std::sync::LazyLock;

pub const NOISE_VALUES: usize = 4096;
/// Enough temperatures that each is close to the last.
const STAGES: u64 = 48;

/// −ln U at evenly spaced U, shuffled. A move passes if its cost is below the temperature times one of these.
pub static EXPONENTIAL: LazyLock<[f32; NOISE_VALUES]> = LazyLock::new(|| {
    let mut values = std::array::from_fn(|index| -libm::log((index as f64 + 0.5) / NOISE_VALUES as f64) as f32);
    Random::new(0, crate::random::Stream::Search).shuffle(&mut values);
    values
});

/// A run of annealing, whose length is counted in work.
#[derive(Clone, Copy)]
pub struct Cooling {
    pub from: f64,
    pub to: f64,
    pub work: u64,
}

impl Cooling {
    /// Temperatures that fall by equal factors.
    pub fn geometric(self) -> impl Iterator<Item = (f32, u64)> {
        self.stages(libm::pow)
    }

    /// Temperatures that fall by equal steps, which leaves less of the work to the cold end.
    pub fn linear(self) -> impl Iterator<Item = (f32, u64)> {
        self.stages(|ratio, progress| 1.0 + (ratio - 1.0) * progress)
    }

    /// Each temperature, with the work at which it ends. The last is zero.
    fn stages(self, fall: fn(f64, f64) -> f64) -> impl Iterator<Item = (f32, u64)> {
        let ratio = (self.to / self.from).min(1.0);
        (0..=STAGES).map(move |stage| {
            let temperature =
                if stage == STAGES { 0.0 } else { self.from * fall(ratio, stage as f64 / (STAGES - 1) as f64) };
            (temperature as f32, self.work / (STAGES + 1) * (stage + 1))
        })
    }
}
