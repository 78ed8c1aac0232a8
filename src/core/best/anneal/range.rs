//! The range limit: how far from a vertex the cells that it is offered lie. It follows the share of offers that pass.
//!
//! Offers are drawn from a table of offsets, made anew at each temperature, so that one takes O(1) time.

use crate::problem::Block;
use crate::random::Random;

/// An offset is chosen by one byte of a random number.
pub const OFFSETS: usize = 256;

/// The share of offers passing at which the radius holds steady. On meshes and circuits, half or twice it does as well.
const ACCEPTANCE: f64 = 0.1;
// A wide radius wastes offers on far cells, and a narrow one misses the moves that matter.
const MIN_FIRST_RADIUS: f64 = 2.0;
const MIN_RADIUS: f64 = 1.5;
/// Where edges are long, so are the moves that matter.
const MIN_RADIUS_PER_MEAN_LENGTH: f64 = 0.65;
/// The radius changes by a factor between these at each temperature, so that it does not overshoot.
const FASTEST_NARROWING: f64 = 0.7;
const FASTEST_WIDENING: f64 = 1.4;

pub struct RangeLimit {
    window: Block,
    radius: f64,
    narrowest: f64,
    widest: f64,
}

impl RangeLimit {
    /// For edges of `mean_length`. No offset goes further than `reach` along any axis.
    pub fn new(window: Block, mean_length: f64, reach: u32) -> Self {
        let longest = (0..window.low.0.len()).map(|axis| window.side(axis) as f64).fold(1.0, f64::max);
        let within_reach = |radius: f64| radius.min(reach.into());
        Self {
            window,
            radius: within_reach(mean_length.max(MIN_FIRST_RADIUS)),
            narrowest: within_reach((MIN_RADIUS_PER_MEAN_LENGTH * mean_length).max(MIN_RADIUS)),
            widest: within_reach(longest),
        }
    }

    /// Takes the count of one temperature's offers, which is not 0, and of those that passed.
    pub fn steer(&mut self, offered: u64, accepted: u64) {
        self.radius *= (accepted as f64 / offered as f64 / ACCEPTANCE).clamp(FASTEST_NARROWING, FASTEST_WIDENING);
        self.radius = self.radius.min(self.widest).max(self.narrowest);
    }

    /// Offsets within the radius, in opposite pairs, with short ones the likeliest.
    pub fn offsets<const D: usize>(&self, random: &mut Random) -> [[i32; D]; OFFSETS] {
        let mut offsets = [[0; D]; OFFSETS];
        for [forth, back] in offsets.as_chunks_mut::<2>().0 {
            while *forth == [0; D] {
                let reach = 0.5 + self.radius * libm::sqrt(random.unit() * random.unit());
                for axis in (0..D).filter(|&axis| self.window.side(axis) > 1) {
                    forth[axis] = random.between(-reach, reach).round() as i32;
                }
                // A window of one cell has no offset to find.
                if self.window.volume() == 1 {
                    forth[0] = 1;
                }
            }
            *back = forth.map(|step| -step);
        }
        offsets
    }
}
