//! A certified lower bound on half-perimeter wirelength.
//!
//! A net's box holds its pins and a cell for each member. And along a path of nets from one pin to another, the
//! half-perimeters add up to at least the pins' distance. Each net's weight is shared out between the two, greedily.
//! Lengths are whole numbers and weights are rounded down, so no rounding can raise the bound.

use crate::problem::{
    Block, Cell, NONE, Net, NetsByVertex, Norm, Objective, Problem, Sum, add_down, least_half_perimeter,
};
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The searches for paths look at this many members of nets in all, which takes a few hundredths of a second.
const PATH_WORK: usize = 3_000_000;
/// Fixed cells are looked for among a net's pins if the box round those has at most this many cells for each member.
const COUNTED_CELLS_PER_MEMBER: u64 = 16;

/// No placement of `problem` has a lower half-perimeter wirelength.
pub fn hpwl_bound(problem: &Problem) -> f64 {
    let NetsByVertex { nets, indices: nets_of } = NetsByVertex::new(&problem.graph);
    let fixed: FxHashSet<Cell> = problem.fixed_cells().collect();
    let mut packing = Packing {
        problem,
        least: nets.iter().map(|net| least_for_net(problem, net, &fixed)).collect(),
        left: nets.iter().map(|net| net.weight).collect(),
        nets_of,
        nets,
        total: Sum::default(),
        work: 0,
    };
    packing.pack_paths();
    let Packing { least, left, mut total, .. } = packing;
    left.into_iter().zip(least).for_each(|(weight, length)| total.add_product(weight, length as f64));
    let bound = total.rounded_down();
    if problem.is_exact_cost_by(Objective::Hpwl, bound) { bound.ceil() } else { bound }
}

fn least_for_net(problem: &Problem, net: &Net, fixed: &FxHashSet<Cell>) -> i64 {
    let pins: Vec<Cell> = net.members.iter().filter_map(|&member| problem.pin_cell(member as usize)).collect();
    let inner = Block::around(pins.iter().copied());
    let members = net.members.len() as u64;
    let is_counted = pins.len() > 1 && inner.volume() <= COUNTED_CELLS_PER_MEMBER * members;
    let others = if is_counted { inner.cells().filter(|cell| fixed.contains(cell)).count() - pins.len() } else { 0 };
    least_half_perimeter(&problem.board, inner, members + others as u64)
}

struct Packing<'a> {
    problem: &'a Problem,
    nets: Vec<Cow<'a, Net>>,
    nets_of: Vec<Vec<u32>>,
    /// Each net's least half-perimeter, and the weight that no path has taken.
    least: Vec<i64>,
    left: Vec<f64>,
    total: Sum,
    work: usize,
}

impl Packing<'_> {
    fn pack_paths(&mut self) {
        let mut sources: Vec<u32> = self.problem.pins.iter().map(|pin| pin.vertex).collect();
        while sources.len() > 1 && self.work < PATH_WORK {
            sources.retain(|&source| self.work < PATH_WORK && self.pack_path_from(source));
        }
    }

    /// Takes the path from the pin `source` whose ends lie furthest beyond what its nets cost anyway, if any does.
    fn pack_path_from(&mut self, source: u32) -> bool {
        let Some((path, distance)) = self.best_path(source) else { return false };
        let amount = path.iter().map(|&net| self.left[net]).fold(f64::INFINITY, f64::min);
        path.iter().for_each(|&net| self.left[net] = add_down(self.left[net], -amount));
        self.total.add_product(amount, distance as f64);
        true
    }

    /// Dijkstra's search over the nets that have weight left. Returns a path's nets, and the distance between its ends.
    fn best_path(&mut self, source: u32) -> Option<(Vec<usize>, i64)> {
        let from = self.problem.pin_cell(source as usize)?;
        let mut net_to = vec![NONE; self.problem.order()];
        let mut entered_at = vec![NONE; self.nets.len()];
        let mut queue = BinaryHeap::new();
        let mut best: Option<(i64, u32, i64)> = None;
        let mut reached = vec![(source, 0)];
        self.work += (net_to.len() + entered_at.len()) / 16;
        loop {
            for (vertex, length) in reached.drain(..) {
                if let Some(cell) = self.problem.pin_cell(vertex as usize) {
                    let distance = Norm::L1.distance(from, cell) as i64;
                    best = best.max((distance > length).then_some((distance - length, vertex, distance)));
                }
                for &net in &self.nets_of[vertex as usize] {
                    if self.left[net as usize] > 0.0 && entered_at[net as usize] == NONE {
                        entered_at[net as usize] = vertex;
                        queue.push(Reverse((length + self.least[net as usize], net)));
                    }
                }
            }
            let Some(Reverse((length, net))) = queue.pop() else { break };
            self.work += 2 + self.nets[net as usize].members.len();
            for &member in &self.nets[net as usize].members {
                if member != source && net_to[member as usize] == NONE {
                    net_to[member as usize] = net;
                    reached.push((member, length));
                }
            }
        }
        let (_, mut vertex, distance) = best?;
        let mut path = Vec::new();
        while vertex != source {
            path.push(net_to[vertex as usize] as usize);
            vertex = entered_at[net_to[vertex as usize] as usize];
        }
        Some((path, distance))
    }
}
