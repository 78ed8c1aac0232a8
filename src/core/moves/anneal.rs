//! Annealing the sum of cost and charges, by swaps. Some of them send a vertex home.

use super::Charged;
use crate::noise::{EXPONENTIAL, NOISE_VALUES};
use crate::problem::{Cell, NONE, SwapPrices, Vacancies};
use crate::random::Random;
use rustc_hash::FxHashMap;

/// The temperature falls by one factor in each of this many stages, and is 0 in the last.
const STAGES: u64 = 24;
const COOLING: f64 = 0.87;
/// The mean price of a move is taken over this many.
const SAMPLES: usize = 40;

mod work {
    pub const PROPOSAL: u64 = 45;
    pub const PER_CELL_PRICED: u64 = 9;
    pub const SETUP_PER_VERTEX: u64 = 100;
}

struct Swap {
    vertex: usize,
    cell: Cell,
    other: Option<usize>,
    change: f64,
}

pub struct Annealer<'a> {
    asked: &'a Charged,
    prices: SwapPrices<'a>,
    /// The cells that are neither pinned nor blocked.
    usable: Vacancies,
    movers: Vec<usize>,
    placement: Vec<Cell>,
    occupants: FxHashMap<Cell, u32>,
    random: &'a mut Random,
    work: u64,
}

impl<'a> Annealer<'a> {
    pub fn new(asked: &'a Charged, placement: Vec<Cell>, random: &'a mut Random) -> Self {
        let problem = &asked.problem;
        Self {
            asked,
            prices: SwapPrices::new(problem, asked.objective),
            usable: problem.vacancies(),
            movers: problem.free_vertices().collect(),
            occupants: placement.iter().copied().zip(0..).collect(),
            work: work::SETUP_PER_VERTEX * placement.len() as u64,
            placement,
            random,
        }
    }

    /// Starts at `heat` times the mean price of a move. Returns the placement, and the work that it took.
    pub fn run(mut self, heat: f64, work: u64) -> (Vec<Cell>, u64) {
        let prices: Vec<f64> = (0..SAMPLES).filter_map(|_| self.propose()).map(|swap| swap.change.abs()).collect();
        let mut temperature = heat * prices.iter().sum::<f64>() / prices.len().max(1) as f64;
        for stage in (1..=STAGES).take_while(|_| !crate::cancellation::is_cancelled()) {
            let until = self.work + work / STAGES;
            while self.work < until {
                let allowance = temperature * f64::from(EXPONENTIAL[self.random.below(NOISE_VALUES)]);
                self.propose().filter(|swap| swap.change <= allowance).into_iter().for_each(|swap| self.make(swap));
            }
            temperature *= if stage + 1 < STAGES { COOLING } else { 0.0 };
        }
        (self.placement, self.work)
    }

    fn any_mover(&mut self) -> Option<usize> {
        self.movers.get(self.random.below(self.movers.len().max(1))).copied()
    }

    /// A vertex's home, a cell beside its own or a neighbour's, or any other vertex's cell.
    fn target(&mut self, vertex: usize) -> Option<Cell> {
        let Charged { problem, start, .. } = self.asked;
        let arcs = problem.graph.arcs(vertex);
        let near = match self.random.below(8) {
            0 | 1 if start.is_away(vertex, self.placement[vertex]) => return start.homes[vertex],
            2 => return self.any_mover().map(|other| self.placement[other]),
            3..=5 if !arcs.is_empty() => arcs[self.random.below(arcs.len())].to as usize,
            _ => vertex,
        };
        let mut cell = self.placement[near];
        for _ in 0..=self.random.below(2) {
            let at = &mut cell.0[self.random.below(problem.dimension())];
            *at = at.checked_add(2 * self.random.below(2) as i32 - 1)?;
        }
        Some(cell)
    }

    fn propose(&mut self) -> Option<Swap> {
        self.work += work::PROPOSAL;
        let Charged { problem, start, move_cost, .. } = self.asked;
        let vertex = self.any_mover()?;
        let here = self.placement[vertex];
        let is_usable =
            |cell: &Cell, usable: &Vacancies| problem.board.block().contains(*cell) && usable.is_vacant(*cell);
        let cell = self.target(vertex).filter(|cell| *cell != here && is_usable(cell, &self.usable))?;
        let other = self.occupants.get(&cell).filter(|&&other| other != NONE).map(|&other| other as usize);
        let leaves =
            |mover, from, to| f64::from(i8::from(start.is_away(mover, to)) - i8::from(start.is_away(mover, from)));
        let moves = leaves(vertex, here, cell) + other.map_or(0.0, |other| leaves(other, cell, here));
        let priced = self.prices.work(vertex) + other.map_or(0, |other| self.prices.work(other));
        self.work += work::PER_CELL_PRICED * priced as u64;
        let change = self.prices.change(&self.placement, vertex, cell, other) + move_cost * moves;
        Some(Swap { vertex, cell, other, change })
    }

    fn make(&mut self, Swap { vertex, cell, other, .. }: Swap) {
        let left = std::mem::replace(&mut self.placement[vertex], cell);
        self.occupants.insert(cell, vertex as u32);
        self.occupants.insert(left, other.map_or(NONE, |other| other as u32));
        other.into_iter().for_each(|other| self.placement[other] = left);
    }
}
