//! A region of the board to which an anneal is confined: the cells between two cuts across one axis.
//!
//! Testing a cell takes O(log cuts) time.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Region {
    axis: usize,
    cuts: Vec<i32>,
    /// The region ends at this cut. The first also has the cells past the last cut.
    index: usize,
}

impl Region {
    pub fn whole_board() -> Self {
        Self { axis: 0, cuts: vec![0], index: 0 }
    }

    /// One region for each of the sorted `cuts`. Every cell is in exactly one.
    pub fn partition(axis: usize, cuts: &[i32]) -> Vec<Self> {
        (0..cuts.len()).map(|index| Self { axis, cuts: cuts.to_vec(), index }).collect()
    }

    /// `coordinate` gives a cell's coordinate on an axis.
    pub fn holds(&self, coordinate: impl Fn(usize) -> i32) -> bool {
        let at = coordinate(self.axis);
        self.cuts.partition_point(|&cut| cut <= at) % self.cuts.len() == self.index
    }
}
