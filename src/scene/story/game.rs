//! "Beat the algorithm": a player swaps vertices by hand.

use super::{FinalPlacement, Origin, Story};
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::problem::{Block, Cell, NetsByVertex};
use pinlay_core::solve::{Settings, Solution};

/// A hint tries each of this many vertices on the cells round each of its neighbours.
const MAX_HINTED: usize = 2000;

impl Story {
    /// Makes `placement`, which must be legal, the story's last stage.
    pub fn show(&mut self, origin: Origin, placement: Vec<Cell>, settings: Settings) -> Result<()> {
        self.problem.check(&placement)?;
        let settings = Settings { objective: self.objective(), ..settings };
        let cost = self.problem.cost_by(settings.objective, &placement);
        let lower_bound = self.bound();
        let optimal = pinlay_core::solve::is_optimal(&self.problem, settings.objective, cost, lower_bound);
        let board = self.problem.board.clone();
        let solution = Solution {
            settings,
            metric: None,
            lp_gap: None,
            bounded_cost: None,
            board,
            cost,
            hpwl: self.problem.hpwl(&placement),
            lower_bound,
            certificate: self.certificate(),
            optimal,
            start_cost: None,
            by_hand: origin == Origin::Game,
            placement,
        };
        self.final_placement = Some(FinalPlacement::new(&self.problem, origin, solution, None));
        Ok(())
    }

    /// The placement with `vertex` on `cell` and that cell's occupant in its place, and the change in cost.
    pub fn swapped(&self, vertex: usize, cell: Cell) -> Result<(Vec<Cell>, f64)> {
        let mut placement = self.last().placement.clone();
        let other = placement.iter().position(|&other| other == cell);
        if let Some(pin) = [vertex].into_iter().chain(other).find(|&moved| self.problem.pin_index(moved).is_some()) {
            refuse!("{} is pinned, and pins stay locked", quoted(&self.problem.graph.names[pin]));
        }
        if !self.problem.board.block().contains(cell) || self.problem.is_blocked(cell) {
            refuse!("{} is not a free cell of the board", cell.show(self.problem.dimension()));
        }
        let change = self.price(&self.nets_by_vertex(), vertex, cell, other);
        let left = std::mem::replace(&mut placement[vertex], cell);
        other.into_iter().for_each(|other| placement[other] = left);
        Ok((placement, change))
    }

    /// Under the objective hpwl, the terms of the cost that each vertex is in.
    fn nets_by_vertex(&self) -> Option<NetsByVertex<'_>> {
        self.is_hpwl().then(|| NetsByVertex::new(&self.problem.graph))
    }

    fn price(&self, nets: &Option<NetsByVertex>, vertex: usize, cell: Cell, other: Option<usize>) -> f64 {
        let placement = &self.last().placement;
        if let Some(nets) = nets {
            let half = |mover: usize, to: Cell, partner: Option<usize>| {
                let changed = nets.of(mover).filter(|net| !partner.is_some_and(|partner| net.contains(partner as u32)));
                changed.fold(0.0, |sum, net| {
                    let moved = |&member: &u32| if member as usize == mover { to } else { placement[member as usize] };
                    let after = Block::around(net.members.iter().map(moved)).half_perimeter();
                    sum + net.weight * (after - net.bounding_box(placement).half_perimeter()) as f64
                })
            };
            return half(vertex, cell, other) + other.map_or(0.0, |other| half(other, placement[vertex], Some(vertex)));
        }
        let norm = self.problem.norm;
        let half = |mover: usize, to: Cell, partner: Option<usize>| {
            let edges = self.problem.graph.neighbours(mover).filter(|&(neighbour, _)| Some(neighbour) != partner);
            edges.fold(0.0, |sum, (neighbour, weight)| {
                sum + weight
                    * (norm.distance(to, placement[neighbour]) - norm.distance(placement[mover], placement[neighbour]))
            })
        };
        half(vertex, cell, other) + other.map_or(0.0, |other| half(other, placement[vertex], Some(vertex)))
    }

    /// The best swap found that brings a vertex next to one of its neighbours, if it lowers the cost.
    pub fn hint(&self) -> Option<(usize, Cell, f64)> {
        let problem = &self.problem;
        let placement = &self.last().placement;
        let vacancies = problem.vacancies();
        let occupants: rustc_hash::FxHashMap<Cell, usize> = placement.iter().copied().zip(0..).collect();
        let near =
            |vertex: usize| {
                problem.graph.neighbours(vertex).take(8).flat_map(|(other, _)| {
                    Block::around([placement[other]]).grown(1, problem.dimension().min(3)).cells()
                })
            };
        let nets = self.nets_by_vertex();
        // A net is priced member by member, so the vertices tried are fewer where nets are large.
        let members = if self.is_hpwl() { problem.graph.edges.len() / problem.order() / 4 } else { 0 };
        let offers = problem
            .free_vertices()
            .take((MAX_HINTED / members.max(1)).max(1))
            .flat_map(|vertex| near(vertex).map(move |cell| (vertex, cell)));
        let priced = offers
            .filter(|offer| vacancies.is_vacant(offer.1))
            .map(|(vertex, cell)| (vertex, cell, self.price(&nets, vertex, cell, occupants.get(&cell).copied())));
        priced.min_by(|a, b| a.2.total_cmp(&b.2)).filter(|best| best.2 < -1e-9)
    }
}
