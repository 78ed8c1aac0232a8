//! Seeded randomness that is the same natively and in wasm: no `usize` is ever drawn.

use rand_core::RngCore;
use rand_pcg::Pcg32;

/// Each random choice has its own stream, so that one can be redrawn while the others are held.
#[derive(Clone, Copy)]
pub enum Stream {
    Clusters,
    Tree,
    Gamma,
    Shifts,
    Baseline,
    Separation,
    Search,
    Example,
}

pub struct Random(Pcg32);

impl Random {
    pub fn new(seed: u32, stream: Stream) -> Self {
        Self::numbered(seed, stream, 0)
    }

    /// The `number`th of a family of independent streams.
    pub fn numbered(seed: u32, stream: Stream, number: u32) -> Self {
        // PCG streams that start from similar states are correlated, so the state is hashed first.
        let state = u64::from(seed) << 32 | u64::from(number);
        let mut mixer: Pcg32 = rand_core::SeedableRng::seed_from_u64(state ^ (stream as u64) << 28);
        Self(Pcg32::new(mixer.next_u64(), stream as u64))
    }

    #[inline]
    pub fn bits(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// Uniform in `0..bound`, to within `bound` / 2³².
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.bits()) * bound as u64) >> 32) as usize
    }

    /// Uniform in [0, 1).
    pub fn unit(&mut self) -> f64 {
        f64::from(self.bits()) / 4_294_967_296.0
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.unit()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    pub fn permutation(&mut self, count: usize) -> Vec<u32> {
        let mut items: Vec<u32> = (0..count as u32).collect();
        self.shuffle(&mut items);
        items
    }
}

/// A seed from the system, small enough to read out to a class.
pub fn fresh_seed() -> crate::error::Result<u32> {
    let bits = getrandom::u32().map_err(|cause| crate::Error::new(format!("no fresh seed to be had: {cause}")))?;
    Ok(bits % 1_000_000)
}
