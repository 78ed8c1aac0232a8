//! "Beat the algorithm": a player swaps vertices by hand.

use super::{FinalPlacement, Origin, Story};
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::problem::{Block, Cell, SwapPrices};
use pinlay_core::solve::{Settings, Solution};

/// A hint tries each of this many vertices on the cells round each of its neighbours.
const MAX_HINTED: usize = 2000;

impl Story {
    /// Makes `placement`, which must be legal, the story's last stage.
    pub fn show(&mut self, origin: Origin, placement: Vec<Cell>, settings: Settings) -> Result<()> {
        self.problem.check(&placement)?;
        let objective = self.objective();
        let move_cost = if origin == Origin::Best { settings.move_cost } else { 0.0 };
        let counted = Solution::counted(&self.problem, Settings { objective, move_cost, ..settings }, placement);
        let lower_bound = self.bound();
        let solution = Solution {
            lower_bound,
            certificate: self.certificate(),
            optimal: move_cost == 0.0
                && pinlay_core::solve::is_optimal(&self.problem, objective, counted.cost, lower_bound),
            start_cost: self.start.as_ref().map(|start| self.problem.cost_by(objective, &start.placement)),
            moved: self.start.as_ref().map(|start| start.moved(&counted.placement).count()),
            by_hand: origin == Origin::Game,
            ..counted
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
        let change = SwapPrices::new(&self.problem, self.objective()).change(&placement, vertex, cell, other);
        let left = std::mem::replace(&mut placement[vertex], cell);
        other.into_iter().for_each(|other| placement[other] = left);
        Ok((placement, change))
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
        let prices = SwapPrices::new(problem, self.objective());
        // A net is priced member by member, so the vertices tried are fewer where nets are large.
        let members = if self.is_hpwl() { problem.graph.edges.len() / problem.order() / 4 } else { 0 };
        let offers = problem
            .free_vertices()
            .take((MAX_HINTED / members.max(1)).max(1))
            .flat_map(|vertex| near(vertex).map(move |cell| (vertex, cell)));
        let priced = offers.filter(|offer| vacancies.is_vacant(offer.1)).map(|(vertex, cell)| {
            (vertex, cell, prices.change(placement, vertex, cell, occupants.get(&cell).copied()))
        });
        priced.min_by(|a, b| a.2.total_cmp(&b.2)).filter(|best| best.2 < -1e-9)
    }
}
