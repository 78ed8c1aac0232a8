//! Lattice points, distances between them, and boxes of them.

use super::limits;
use crate::named_enum;
use crate::words::joined;
use serde::{Deserialize, Serialize};

/// A lattice point. Axes past the board's dimension are zero, so cells compare without knowing it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(pub [i32; limits::DIMENSION]);

/// As bytes, less the trailing zeros: cells are most of what the page's main thread unpacks.
impl Serialize for Cell {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let used = self.0.iter().rposition(|&at| at != 0).map_or(0, |last| last + 1);
        serializer.serialize_bytes(self.0.map(i32::to_le_bytes)[..used].as_flattened())
    }
}

impl<'de> Deserialize<'de> for Cell {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let coordinates = <&[u8]>::deserialize(deserializer)?.as_chunks().0;
        Ok(Self::from_axes(coordinates.len(), |axis| i32::from_le_bytes(coordinates[axis])))
    }
}

impl Cell {
    pub fn new(coordinates: &[i32]) -> Self {
        Self::from_axes(coordinates.len(), |axis| coordinates[axis])
    }

    pub fn from_axes(dimension: usize, mut coordinate: impl FnMut(usize) -> i32) -> Self {
        Self(std::array::from_fn(|axis| if axis < dimension { coordinate(axis) } else { 0 }))
    }

    pub fn show(self, dimension: usize) -> String {
        format!("({})", joined(&self.0[..dimension], ", "))
    }

    fn gaps(self, other: Self) -> impl Iterator<Item = u32> {
        self.0.into_iter().zip(other.0).map(|(a, b)| a.abs_diff(b))
    }

    /// The L∞ distance.
    pub fn reach(self, other: Self) -> u32 {
        self.gaps(other).max().unwrap_or(0)
    }

    pub fn squared_distance(self, other: Self) -> f64 {
        self.gaps(other).map(|gap| f64::from(gap) * f64::from(gap)).sum()
    }
}

named_enum! {
    /// How the length of an edge is measured.
    #[derive(Default)]
    pub enum Norm as "norm" {
        /// Straight-line (Euclidean) distance.
        #[default]
        L2 = "l2",
        /// Manhattan distance.
        L1 = "l1",
    }
}

impl Norm {
    #[inline]
    pub fn distance(self, a: Cell, b: Cell) -> f64 {
        match self {
            Self::L2 => a.squared_distance(b).sqrt(),
            Self::L1 => a.gaps(b).map(f64::from).sum(),
        }
    }
}

/// The cells from `low` to `high`, both included. Empty if `low` exceeds `high` on any axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Block {
    pub low: Cell,
    pub high: Cell,
}

impl Block {
    pub fn with_sides(sides: &[i32]) -> Self {
        Self { low: Cell::default(), high: Cell::from_axes(sides.len(), |axis| sides[axis] - 1) }
    }

    /// The least block that holds `cells`; the origin if there are none.
    pub fn around(cells: impl IntoIterator<Item = Cell>) -> Self {
        let blocks = cells.into_iter().map(|cell| Self { low: cell, high: cell });
        blocks.reduce(Self::union).unwrap_or(Self::with_sides(&[]))
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            low: Cell(std::array::from_fn(|axis| self.low.0[axis].min(other.low.0[axis]))),
            high: Cell(std::array::from_fn(|axis| self.high.0[axis].max(other.high.0[axis]))),
        }
    }

    pub fn clipped(self, to: Self) -> Self {
        Self {
            low: Cell(std::array::from_fn(|axis| self.low.0[axis].max(to.low.0[axis]))),
            high: Cell(std::array::from_fn(|axis| self.high.0[axis].min(to.high.0[axis]))),
        }
    }

    pub fn grown(self, margin: i32, dimension: usize) -> Self {
        Self {
            low: Cell::from_axes(dimension, |axis| self.low.0[axis].saturating_sub(margin)),
            high: Cell::from_axes(dimension, |axis| self.high.0[axis].saturating_add(margin)),
        }
    }

    pub fn side(&self, axis: usize) -> i64 {
        (i64::from(self.high.0[axis]) - i64::from(self.low.0[axis]) + 1).max(0)
    }

    /// The number of cells, or `u64::MAX` if there are more.
    pub fn volume(&self) -> u64 {
        (0..limits::DIMENSION).fold(1, |volume: u64, axis| volume.saturating_mul(self.side(axis) as u64))
    }

    pub fn centre(&self) -> Cell {
        Cell(std::array::from_fn(|axis| (i64::from(self.low.0[axis]) + (self.side(axis) - 1) / 2) as i32))
    }

    pub fn contains(&self, cell: Cell) -> bool {
        (0..limits::DIMENSION).all(|axis| (self.low.0[axis]..=self.high.0[axis]).contains(&cell.0[axis]))
    }

    /// The position of `cell` in [`Block::cells`].
    pub fn index(&self, cell: Cell) -> usize {
        let offset = |axis: usize| cell.0[axis].abs_diff(self.low.0[axis]) as usize;
        (0..limits::DIMENSION).rev().fold(0, |index, axis| index * self.side(axis) as usize + offset(axis))
    }

    /// Every cell, x fastest.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        std::iter::successors((self.volume() > 0).then_some(self.low), move |&(mut cell)| {
            for axis in 0..limits::DIMENSION {
                if cell.0[axis] < self.high.0[axis] {
                    cell.0[axis] += 1;
                    return Some(cell);
                }
                cell.0[axis] = self.low.0[axis];
            }
            None
        })
    }
}

/// The least side whose cube in `dimension` dimensions has at least `count` cells.
pub fn cube_side(count: usize, dimension: usize) -> i32 {
    let guess = (libm::pow(count as f64, 1.0 / dimension as f64) as u64).max(1);
    (guess..).find(|side| side.saturating_pow(dimension as u32) >= count as u64).unwrap_or(guess) as i32
}
