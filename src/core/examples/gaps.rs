//! Appendix A: instances on which a feasible metric costs far less than every placement.

use super::blueprint::{Blueprint, Exhibit, placed, slab};
use crate::error::Result;
use crate::problem::{Block, Board, Cell};

/// Pins fill all but two opposite corners, and the one edge joins the two free vertices.
pub fn bounded(side: i32, dimension: usize) -> Result<Exhibit> {
    let board = slab(&vec![side.into(); dimension])?;
    let mut blueprint = Blueprint::new(Board::bounded(&vec![side; dimension]), 0);
    let u = blueprint.vertex("u".into());
    let v = blueprint.vertex("v".into());
    blueprint.join(u, v, 1.0);
    blueprint.fill(board, &[board.low, board.high]);
    let problem = blueprint.finish()?;
    let placements = vec![("On the board", placed(&problem, &[board.low, board.high]))];
    Ok(Exhibit { problem, fractional: Some(vec![1.0]), placements })
}

/// A slab of pins whose middle third has holes `t` apart. Free vertices come in matched pairs, and each is tied
/// by an edge of weight 1/t to an anchor beside its own hole.
///
/// The distances that the paper prints break the triangle inequality, so the metric is that of its graph G′.
pub fn unbounded(t: i32, dimension: usize) -> Result<Exhibit> {
    // The paper's √n is t², rounded up so that the holes pair off.
    let per_side = t + t % 2;
    let slab = slab(&vec![3 * i64::from(per_side) * i64::from(t); dimension])?;
    let third = per_side * t;
    let places = Block::with_sides(&vec![per_side; dimension]).cells();
    let holes: Vec<Cell> = places.map(|place| Cell::from_axes(dimension, |axis| third + t * place.0[axis])).collect();
    let mut blueprint = Blueprint::new(Board::unbounded(dimension), holes.len());
    let pin_on = blueprint.fill(slab, &holes);
    let mut outside = holes.clone();
    for (vertex, &hole) in holes.iter().enumerate() {
        let mut anchor = hole;
        anchor.0[0] += 1;
        blueprint.join(vertex, pin_on[&anchor], 1.0 / f64::from(t));
        if vertex % 2 == 1 {
            blueprint.join(vertex - 1, vertex, 1.0);
        }
        // A pair leaves together, by the nearer end of the last axis, and pairs that share an exit queue along the rim.
        let first = holes[vertex - vertex % 2];
        let row = (first.0[dimension - 1] - third) / t;
        let is_low = row < per_side / 2;
        let second = (vertex % 2) as i32;
        outside[vertex] = first;
        if dimension == 1 {
            outside[vertex].0[0] = if is_low { -1 - row - second } else { 3 * third + per_side - 1 - row - second };
        } else {
            outside[vertex].0[0] += (t + 1 - per_side) / 2 + 2 * (row % (per_side / 2)) + second;
            outside[vertex].0[dimension - 1] = if is_low { -1 } else { 3 * third };
        }
    }
    let problem = blueprint.finish()?;
    let lengths = problem
        .graph
        .edges
        .iter()
        .map(|edge| if problem.pin_index(edge.v as usize).is_some() { t.into() } else { 1.0 });
    let placements = vec![("In the holes", placed(&problem, &holes)), ("Outside the slab", placed(&problem, &outside))];
    Ok(Exhibit { fractional: Some(lengths.collect()), problem, placements })
}
