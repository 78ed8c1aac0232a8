//! The pace of a motion.

/// Eases a share in and out, after holding it to 0 … 1.
pub fn ease(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// How far along the `index`th of `count` things is, when they go one after another during `share`.
pub fn one_by_one(share: f64, index: usize, count: usize) -> f64 {
    (share * count as f64 - index as f64).clamp(0.0, 1.0)
}
