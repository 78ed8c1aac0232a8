//! What a swap of two cells' occupants does to the cost, under either objective.

use super::{Block, Cell, NetsByVertex, Objective, Problem};

pub struct SwapPrices<'a> {
    problem: &'a Problem,
    /// Under the objective hpwl.
    nets: Option<NetsByVertex<'a>>,
}

impl<'a> SwapPrices<'a> {
    pub fn new(problem: &'a Problem, objective: Objective) -> Self {
        Self { problem, nets: (objective == Objective::Hpwl).then(|| NetsByVertex::new(&problem.graph)) }
    }

    /// The change in cost if `vertex` went to `cell`, and `other`, which is there, took its place.
    pub fn change(&self, placement: &[Cell], vertex: usize, cell: Cell, other: Option<usize>) -> f64 {
        let back = other.map_or(0.0, |other| self.half(placement, other, placement[vertex], Some(vertex)));
        self.half(placement, vertex, cell, other) + back
    }

    /// How many cells are looked at to price a move of `vertex`.
    pub fn work(&self, vertex: usize) -> usize {
        match &self.nets {
            Some(nets) => nets.of(vertex).map(|net| 2 * net.members.len()).sum(),
            None => self.problem.graph.arcs(vertex).len(),
        }
    }

    /// A term that holds the `partner` too keeps its length.
    fn half(&self, placement: &[Cell], mover: usize, to: Cell, partner: Option<usize>) -> f64 {
        if let Some(nets) = &self.nets {
            let changed = nets.of(mover).filter(|net| !partner.is_some_and(|partner| net.contains(partner as u32)));
            return changed.fold(0.0, |sum, net| {
                let moved = |&member: &u32| if member as usize == mover { to } else { placement[member as usize] };
                let after = Block::around(net.members.iter().map(moved)).half_perimeter();
                sum + net.weight * (after - net.bounding_box(placement).half_perimeter()) as f64
            });
        }
        let norm = self.problem.norm;
        let edges = self.problem.graph.neighbours(mover).filter(|&(neighbour, _)| Some(neighbour) != partner);
        edges.fold(0.0, |sum, (neighbour, weight)| {
            let end = placement[neighbour];
            sum + weight * (norm.distance(to, end) - norm.distance(placement[mover], end))
        })
    }
}
