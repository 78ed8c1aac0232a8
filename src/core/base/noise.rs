//! Tabulated noise, which makes the Metropolis test one multiplication, and the same on every platform.

use super::random::{Random, Stream};
use std::sync::LazyLock;

/// More values reach further into the tail of the distribution. These take 16 kB, and so stay in the cache.
pub const NOISE_VALUES: usize = 4096;

/// −ln U at evenly spaced U, shuffled. A move passes if its cost is below the temperature times one of these.
pub static EXPONENTIAL: LazyLock<[f32; NOISE_VALUES]> = LazyLock::new(|| {
    let mut values = std::array::from_fn(|index| -libm::log((index as f64 + 0.5) / NOISE_VALUES as f64) as f32);
    Random::new(0, Stream::Search).shuffle(&mut values);
    values
});
