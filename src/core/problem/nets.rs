//! Nets, and the choice between their half-perimeters and the edges' lengths as the cost.

use super::{Block, Board, Cell, Edge, Graph, Opposites, Problem, Sum, check_size, limits};
use crate::error::{Result, refuse};
use crate::memory;
use crate::named_enum;
use crate::words::count;
use serde::{Deserialize, Serialize};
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Net {
    /// In a graph they are sorted and distinct, and at least two.
    pub members: Vec<u32>,
    pub weight: f64,
}

/// What a graph with nets was made from. Its own edges are these edges plus the nets' cliques.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Netlist {
    pub edges: Vec<Edge>,
    /// At least one, and each of positive weight.
    pub nets: Vec<Net>,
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
    let can_grow = |axis: usize, side: i64| board.sides.as_ref().is_none_or(|most| side < most[axis].into());
    // For a given sum of sides, the volume is greatest when they are most alike.
    while sides.iter().fold(1_u64, |volume, &side| volume.saturating_mul(side as u64)) < cells
        && let Some(axis) = (0..sides.len()).filter(|&axis| can_grow(axis, sides[axis])).min_by_key(|&axis| sides[axis])
    {
        sides[axis] += 1;
    }
    sides.iter().map(|side| side - 1).sum()
}

impl Graph {
    /// This graph, which must have no nets yet, with those of `nets` that have a cost.
    pub fn with_nets(self, mut nets: Vec<Net>, notices: &mut Vec<String>) -> Result<Self> {
        nets.retain(Net::has_cost);
        if nets.is_empty() {
            return Ok(self);
        }
        let total = self.edges.len() as u64 + nets.iter().map(Net::pairs).sum::<u64>();
        check_size(0, total)?;
        memory::check(size_of::<Edge>() as u64 * total, || format!("listing {}", count(total as usize, "edge")))?;
        let mut all = Vec::with_capacity(total as usize);
        all.extend_from_slice(&self.edges);
        for net in &nets {
            let weight = net.pair_weight();
            for (index, &u) in net.members.iter().enumerate() {
                all.extend(net.members[..index].iter().map(|&v| Edge { u, v, weight }));
            }
        }
        let mut graph = Self::new(self.names, all, Opposites::Add, notices)?.with_aliases(self.aliases);
        graph.netlist = Some(Netlist { edges: self.edges, nets });
        Ok(graph)
    }

    pub fn nets(&self) -> &[Net] {
        self.netlist.as_ref().map_or(&[], |netlist| &netlist.nets)
    }

    /// The edges without what the nets' cliques add to them.
    pub fn explicit_edges(&self) -> &[Edge] {
        self.netlist.as_ref().map_or(&self.edges, |netlist| &netlist.edges)
    }

    /// The terms of the half-perimeter wirelength: the nets, and then each explicit edge as a net of two.
    pub fn wires(&self) -> impl Iterator<Item = Cow<'_, Net>> {
        let as_net = |edge: &Edge| Cow::Owned(Net { members: vec![edge.u, edge.v], weight: edge.weight });
        self.nets().iter().map(Cow::Borrowed).chain(self.explicit_edges().iter().map(as_net))
    }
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
