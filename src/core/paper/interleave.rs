//! Sections 2.2.3 and 2.2.4: each cluster lies along a curve from its pin, and is dilated onto cells of its own colour.
//!
//! A cluster starts in the ℓ-block that holds its pin's cell, so sending the pins home only permutes the colours
//! inside blocks that hold pins. Not in the paper: a vertex that lands on a blocked cell takes the nearest empty one.

use super::clusters::Clustering;
use super::curve;
use super::ordered::Ordered;
use crate::error::{Result, refuse};
use crate::problem::{Block, Cell, Problem, cube_side, limits};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Interleaving {
    /// ℓ: the least integer whose d-th power is at least the number of clusters.
    pub spread: i32,
    /// Each cluster along its own curve. Cells may be shared.
    pub overlaid: Vec<Cell>,
    /// Each cluster on the cells of its colour. The pins are not yet home.
    pub dilated: Vec<Cell>,
}

pub fn dilate(problem: &Problem, ordered: &Ordered) -> Result<Interleaving> {
    let dimension = problem.dimension();
    let spread = cube_side(ordered.orders.len(), dimension);
    let colours = Block::with_sides(&vec![spread; dimension]).cells();
    let mut overlaid = vec![Cell::default(); problem.order()];
    let mut dilated = vec![Cell::default(); problem.order()];
    for (cluster, (order, colour)) in ordered.orders.iter().zip(colours).enumerate() {
        let anchor = Clustering::anchor(problem, cluster);
        let depth = (cube_side(order.len(), dimension) as u32).next_power_of_two().ilog2();
        if i64::from(spread) << depth > limits::COORDINATE {
            refuse!("spreading by ℓ = {spread} would pass the limit of {} on coordinates", limits::COORDINATE);
        }
        for (rank, &vertex) in order.iter().enumerate() {
            let step = curve::cell(rank, depth, dimension);
            overlaid[vertex as usize] = Cell::from_axes(dimension, |axis| anchor.0[axis] + step.0[axis]);
            dilated[vertex as usize] = Cell::from_axes(dimension, |axis| {
                (anchor.0[axis].div_euclid(spread) + step.0[axis]) * spread + colour.0[axis]
            });
        }
    }
    Ok(Interleaving { spread, overlaid, dilated })
}

/// Each pin changes places with whatever lies on its cell. `cells` must be distinct.
pub fn snap_home(problem: &Problem, cells: &[Cell]) -> Vec<Cell> {
    let mut cells = cells.to_vec();
    let mut occupants: FxHashMap<Cell, usize> = cells.iter().copied().zip(0..).collect();
    for pin in &problem.pins {
        let left = std::mem::replace(&mut cells[pin.vertex as usize], pin.cell);
        occupants.remove(&left);
        if let Some(evicted) = occupants.insert(pin.cell, pin.vertex as usize) {
            cells[evicted] = left;
            occupants.insert(left, evicted);
        }
    }
    problem.nearest_legal(&cells)
}
