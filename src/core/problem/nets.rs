//! A net: several vertices that one wire joins.

use super::{Block, Cell, limits};
use crate::error::{Result, refuse};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Net {
    /// In a graph they are sorted and distinct, and at least two.
    pub members: Vec<u32>,
    pub weight: f64,
}

impl Net {
    pub fn new(mut members: Vec<u32>, weight: f64) -> Result<Self> {
        check_net_size(members.len())?;
        if !(weight >= 0.0 && weight.is_finite()) {
            refuse!("a net has weight {weight}: weights must be finite and not negative");
        }
        members.sort_unstable();
        members.dedup();
        Ok(Self { members, weight })
    }

    /// As [`Net::new`], for a caller's list of nets, in which it has this number.
    pub fn numbered(number: usize, members: Vec<u32>, weight: f64) -> Result<Self> {
        if members.is_empty() {
            refuse!("net {number} is empty: a net lists the vertices that it joins");
        }
        Self::new(members, weight).map_err(|cause| crate::Error::new(format!("net {number}: {cause}")))
    }

    /// Whether it adds to the cost of a placement.
    pub fn has_cost(&self) -> bool {
        self.members.len() > 1 && self.weight > 0.0
    }

    /// How many edges its clique has.
    pub fn pairs(&self) -> u64 {
        (self.members.len() * self.members.len().saturating_sub(1) / 2) as u64
    }

    /// The weight of each edge of its clique.
    pub fn pair_weight(&self) -> f64 {
        self.weight / (self.members.len() - 1) as f64
    }

    pub fn contains(&self, vertex: u32) -> bool {
        self.members.binary_search(&vertex).is_ok()
    }

    pub fn bounding_box(&self, placement: &[Cell]) -> Block {
        Block::around(self.members.iter().map(|&member| placement[member as usize]))
    }
}

pub fn check_net_size(members: usize) -> Result<()> {
    if members > limits::NET_MEMBERS {
        refuse!("a net has more members than the limit of {}", limits::NET_MEMBERS);
    }
    Ok(())
}
