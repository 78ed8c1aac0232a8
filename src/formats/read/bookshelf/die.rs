//! The die, and where on it each fixed pad lies.

use super::lines::{entries, length};
use crate::read::text;
use pinlay_core::error::Result;

/// A pad this near to the die's edge, as a share of the die, is on it. Pads are often set in a little, or staggered.
const EDGE_MARGIN: f64 = 0.01;

/// A die this much narrower than it is long is only a line of pads.
const LINE_BREADTH: f64 = 0.25;

/// In the circuit's own units.
#[derive(Clone, Copy, PartialEq)]
pub struct Rectangle {
    low: [f64; 2],
    high: [f64; 2],
}

impl Rectangle {
    pub fn new(low: [f64; 2], size: [f64; 2]) -> Self {
        Self { low, high: [0, 1].map(|axis| low[axis] + size[axis].max(0.0)) }
    }

    fn side(self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// How far across `die` the centre lies on each axis: 0 or 1 if the rectangle is at an edge or beyond it.
    pub fn shares_of(self, die: Self) -> [f64; 2] {
        [0, 1].map(|axis| {
            let span = die.side(axis);
            let before = self.low[axis] - die.low[axis];
            let after = die.high[axis] - self.high[axis];
            match [before, after].map(|gap| gap <= EDGE_MARGIN * span) {
                [true, false] => 0.0,
                [false, true] => 1.0,
                // Pads in one line give the die no breadth. Such a line through the origin is an edge.
                [true, true] if self.low[axis] == 0.0 && span <= LINE_BREADTH * die.side(1 - axis) => 0.0,
                [true, true] => 0.5,
                [false, false] => (before + span - after) / (2.0 * span),
            }
        })
    }
}

/// The rectangle around the rows of an `.scl` file.
pub fn around_rows(text: &str) -> Result<Option<Rectangle>> {
    let mut die: Option<Rectangle> = None;
    let (mut y, mut height, mut x) = (0.0, 0.0, 0.0);
    let (mut site_width, mut site_spacing) = (None, None);
    text::each_line(entries(text), |line| {
        let mut words = line.split([' ', '\t', ':']).filter(|word| !word.is_empty());
        while let (Some(key), Some(value)) = (words.next(), words.next()) {
            match key.to_lowercase().as_str() {
                "corerow" => (site_width, site_spacing) = (None, None),
                "coordinate" => y = length(value, key)?,
                "height" => height = length(value, key)?,
                "sitewidth" => site_width = Some(length(value, key)?),
                "sitespacing" => site_spacing = Some(length(value, key)?),
                "subroworigin" => x = length(value, key)?,
                "numsites" => {
                    let width = length(value, key)? * site_spacing.or(site_width).unwrap_or(1.0);
                    let row = Rectangle::new([x, y], [width, height]);
                    die = Some(die.map_or(row, |die| die.union(row)));
                }
                _ => {}
            }
        }
        Ok(())
    })?;
    Ok(die)
}
