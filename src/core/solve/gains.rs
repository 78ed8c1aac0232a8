//! Whether a search is still gaining, by a rule that counts work. A default run goes on for as long as it is.

/// A gain counts once the cost is this share below what it was at the last gain that counted.
const GAIN: f64 = 0.005;
/// A search has stopped gaining once its effort is this many times what it was at that gain.
const PATIENCE: u64 = 10;
/// Within this share of its bound it has too little to gain.
const NEAR_BOUND: f64 = 0.02;
/// About ten seconds. Only a large problem's first allowance is more.
const MAX_EFFORT: u64 = 7_000_000;

#[derive(Default)]
pub struct Gains {
    /// The cost and the effort at the last gain that counted.
    last: Option<(f64, u64)>,
}

impl Gains {
    pub fn note(&mut self, cost: f64, effort: u64) {
        if self.last.is_none_or(|(before, _)| cost < before * (1.0 - GAIN)) {
            self.last = Some((cost, effort));
        }
    }

    /// The effort up to which the search counts as gaining, if it finds nothing more.
    pub fn horizon(&self, bound: f64) -> u64 {
        self.last
            .filter(|(cost, _)| *cost > bound * (1.0 + NEAR_BOUND))
            .map_or(0, |(_, at)| PATIENCE.saturating_mul(at))
    }

    /// Where a default run stops, as things stand.
    pub fn default_effort(&self, allowance: u64, bound: f64) -> u64 {
        self.horizon(bound).min(MAX_EFFORT).max(allowance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_default_run_goes_on_only_after_a_late_gain_that_counts() {
        let mut gains = Gains::default();
        gains.note(1000.0, 100);
        gains.note(998.0, 200_000);
        assert_eq!(gains.default_effort(250_000, 500.0), 250_000);
        gains.note(994.0, 210_000);
        assert_eq!([500.0, 990.0].map(|bound| gains.default_effort(250_000, bound)), [2_100_000, 250_000]);
        gains.note(900.0, 2_000_000);
        assert_eq!(gains.default_effort(250_000, 500.0), MAX_EFFORT);
    }
}
