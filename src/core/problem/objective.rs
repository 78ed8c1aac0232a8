//! The choice between the nets' half-perimeters and the edges' lengths as the cost.

use super::{Block, Board, Cell, Graph, Net, Problem, Sum, limits};
use crate::error::{Result, refuse};
use crate::named_enum;
use std::borrow::Cow;

named_enum! {
    /// What the cost of a placement is.
    #[derive(Default)]
    pub enum Objective as "objective" {
        /// The sum of weight × length over the edges, among which are the nets' cliques.
        #[default]
        Edges = "edges",
        /// Half-perimeter wirelength: the sum over the nets of weight × the width plus height of the box round the
        /// net. An edge counts as a net of two, and the norm plays no part.
        Hpwl = "hpwl",
    }
}

impl Block {
    /// The L1 distance between its corners.
    pub fn half_perimeter(&self) -> i64 {
        (0..limits::DIMENSION).map(|axis| self.side(axis) - 1).sum()
    }
}

/// The least half-perimeter of a box on `board` that holds `inner` and has `cells` cells.
pub fn least_half_perimeter(board: &Board, inner: Block, cells: u64) -> i64 {
    let mut sides = [1; limits::DIMENSION];
    let sides = &mut sides[..board.dimension];
    sides.iter_mut().enumerate().for_each(|(axis, side)| *side = inner.side(axis));
    let can_grow = |axis: usize, side: i64| board.sides.as_ref().is_none_or(|max| side < max[axis].into());
    // For a given sum of sides, the volume is greatest when they are most alike.
    while sides.iter().fold(1_u64, |volume, &side| volume.saturating_mul(side as u64)) < cells
        && let Some(axis) = (0..sides.len()).filter(|&axis| can_grow(axis, sides[axis])).min_by_key(|&axis| sides[axis])
    {
        sides[axis] += 1;
    }
    sides.iter().map(|side| side - 1).sum()
}

/// The terms of the half-perimeter wirelength, found by member.
pub struct NetsByVertex<'a> {
    pub nets: Vec<Cow<'a, Net>>,
    /// For each vertex, its places in `nets`.
    pub indices: Vec<Vec<u32>>,
}

impl<'a> NetsByVertex<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let nets: Vec<Cow<Net>> = graph.wires().collect();
        let mut indices = vec![Vec::new(); graph.order()];
        for (net, index) in nets.iter().zip(0..) {
            net.members.iter().for_each(|&member| indices[member as usize].push(index));
        }
        Self { nets, indices }
    }

    pub fn of(&self, vertex: usize) -> impl Iterator<Item = &Net> {
        self.indices[vertex].iter().map(|&index| &*self.nets[index as usize])
    }
}

impl Problem {
    /// The half-perimeter wirelength, if there are nets.
    pub fn hpwl(&self, placement: &[Cell]) -> Option<f64> {
        self.graph.netlist.as_ref().map(|_| self.cost_by(Objective::Hpwl, placement))
    }

    pub fn cost_by(&self, objective: Objective, placement: &[Cell]) -> f64 {
        if objective == Objective::Edges {
            return self.cost(placement);
        }
        let mut cost = Sum::default();
        for net in self.graph.wires() {
            cost.add(net.weight * net.bounding_box(placement).half_perimeter() as f64);
        }
        cost.nearest()
    }

    /// As [`Problem::is_exact_cost`], for either objective.
    pub fn is_exact_cost_by(&self, objective: Objective, cost: f64) -> bool {
        if objective == Objective::Edges {
            return self.is_exact_cost(cost);
        }
        let edges = self.graph.explicit_edges().iter().map(|edge| edge.weight);
        let mut weights = self.graph.nets().iter().map(|net| net.weight).chain(edges);
        cost < super::placement::EXACT_WHOLE_NUMBERS && weights.all(|weight| weight.fract() == 0.0)
    }

    pub fn check_objective(&self, objective: Objective) -> Result<()> {
        if objective == Objective::Hpwl && self.graph.netlist.is_none() {
            refuse!(
                "the objective hpwl needs nets, but this problem has none: give it \"nets\" of two or more vertices, \
                 or use the norm l1, under which an edge's length is its half-perimeter"
            );
        }
        Ok(())
    }
}
