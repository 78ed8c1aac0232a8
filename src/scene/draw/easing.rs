//! The pace of a motion.

/// Eases a share in and out, after holding it to 0 … 1.
pub fn ease(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// How far `share` has come from `start` to `end`, eased.
pub fn between(share: f64, start: f64, end: f64) -> f64 {
    if share >= end { 1.0 } else { ease((share - start) / (end - start).max(1e-9)) }
}

pub fn mix(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}
