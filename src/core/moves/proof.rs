//! Branch and bound for the sum of cost and charges. Movers take sites in turn, depth first.
//!
//! A waiting mover costs at least its cheapest free site, given those placed. An edge between two that wait has a
//! length of at least 1, and a larger net at least the box round its placed members.

use super::Charged;
use crate::problem::{Block, Cell, Net, Norm, Objective};

const MAX_MOVERS: usize = 16;
const MAX_CELLS: u64 = 1024;
const WORK_PER_PRICE: u64 = 2;

/// What holds once some movers are placed.
#[derive(Clone)]
struct Level {
    /// The charges and the edges of the movers that are placed.
    paid: f64,
    /// For each mover and site: its charge there, and its edges to the pins and to those placed.
    prices: Vec<f64>,
    /// The sites that the next mover has yet to try, the cheapest last.
    untried: Vec<usize>,
}

pub struct Proof {
    sites: Vec<Cell>,
    movers: Vec<usize>,
    /// Between the movers, row by row.
    weights: Vec<f64>,
    /// Of three or more.
    nets: Vec<Net>,
    norm: Norm,
    /// The pins' cells, and those of the movers that are placed.
    cells: Vec<Option<Cell>>,
    is_taken: Vec<bool>,
    path: Vec<usize>,
    levels: Vec<Level>,
    pub is_complete: bool,
    pub work: u64,
}

impl Proof {
    /// `None` unless the problem is small.
    pub fn new(asked: &Charged) -> Option<Self> {
        let Charged { problem, objective, start, move_cost } = asked;
        let mut movers: Vec<usize> = problem.free_vertices().take(MAX_MOVERS + 1).collect();
        // An empty line beyond every home and fixed cell can be closed up, so this box holds an optimum.
        let anchors = Block::around(start.placement.iter().copied().chain(problem.fixed_cells()));
        let window = anchors.grown(movers.len() as i32, problem.dimension()).clipped(problem.board.block());
        if movers.len() > MAX_MOVERS || window.volume() > MAX_CELLS {
            return None;
        }
        let weight_of = |vertex: &usize| problem.graph.neighbours(*vertex).map(|(_, weight)| weight).sum::<f64>();
        movers.sort_by(|a, b| weight_of(b).total_cmp(&weight_of(a)));
        let vacancies = problem.vacancies();
        let sites: Vec<Cell> = window.cells().filter(|&cell| vacancies.is_vacant(cell)).collect();
        let as_net = |edge: &crate::problem::Edge| Net { members: vec![edge.u, edge.v], weight: edge.weight };
        let (norm, terms): (Norm, Vec<Net>) = match objective {
            Objective::Edges => (problem.norm, problem.graph.edges.iter().map(as_net).collect()),
            Objective::Hpwl => (Norm::L1, problem.graph.wires().map(|net| net.into_owned()).collect()),
        };
        let (edges, nets): (Vec<Net>, Vec<Net>) = terms.into_iter().partition(|net| net.members.len() == 2);
        let cells: Vec<Option<Cell>> = (0..problem.order()).map(|vertex| problem.pin_cell(vertex)).collect();

        let charge = |vertex: usize, cell: Cell| if start.is_away(vertex, cell) { *move_cost } else { 0.0 };
        let mut paid: f64 = problem.pins.iter().map(|pin| charge(pin.vertex as usize, pin.cell)).sum();
        let mut prices: Vec<f64> =
            movers.iter().flat_map(|&mover| sites.iter().map(move |&site| charge(mover, site))).collect();
        let mut weights = vec![0.0; movers.len().pow(2)];
        for Net { members, weight } in edges {
            let [u, v] = [0, 1].map(|end| members[end] as usize);
            let index = |vertex| movers.iter().position(|&mover| mover == vertex);
            match (index(u), index(v), cells[u].or(cells[v])) {
                (Some(a), Some(b), _) => weights[a.min(b) * movers.len() + a.max(b)] += weight,
                (Some(mover), None, Some(pin)) | (None, Some(mover), Some(pin)) => {
                    let row = prices[mover * sites.len()..].iter_mut().zip(&sites);
                    row.for_each(|(price, &site)| *price += weight * norm.distance(site, pin));
                }
                _ => paid += weight * cells[u].zip(cells[v]).map_or(0.0, |(u, v)| norm.distance(u, v)),
            }
        }
        let (is_complete, is_taken) = (movers.is_empty(), vec![false; sites.len()]);
        let (path, levels) = Default::default();
        let mut proof =
            Self { sites, movers, weights, nets, norm, cells, is_taken, path, levels, is_complete, work: 0 };
        proof.descend(paid, prices);
        Some(proof)
    }

    /// Goes on for about `work`, or until it finds a placement whose sum is below `cutoff`.
    pub fn search(&mut self, cutoff: f64, work: u64) -> Option<Vec<Cell>> {
        let until = self.work + work;
        while !self.is_complete && self.work < until {
            let Some(site) = self.levels.last_mut()?.untried.pop() else {
                self.levels.pop();
                self.is_complete = self.levels.is_empty();
                self.lift_last();
                continue;
            };
            let (paid, prices) = self.place(site);
            let is_promising = self.bound(paid, &prices) < cutoff;
            if is_promising && self.path.len() < self.movers.len() {
                self.descend(paid, prices);
                continue;
            }
            let found = is_promising.then(|| self.cells.iter().flatten().copied().collect());
            self.lift_last();
            if found.is_some() {
                return found;
            }
        }
        None
    }

    fn row<'a>(&self, prices: &'a [f64], mover: usize) -> &'a [f64] {
        prices.get(mover * self.sites.len()..(mover + 1) * self.sites.len()).unwrap_or_default()
    }

    fn descend(&mut self, paid: f64, prices: Vec<f64>) {
        let row = self.row(&prices, self.path.len());
        let mut untried: Vec<usize> = (0..row.len()).filter(|&site| !self.is_taken[site]).collect();
        untried.sort_by(|&a, &b| row[b].total_cmp(&row[a]));
        self.levels.push(Level { paid, prices, untried });
    }

    /// Puts the next mover on `site`, and returns what is then paid, and the prices.
    fn place(&mut self, site: usize) -> (f64, Vec<f64>) {
        let (mover, count) = (self.path.len(), self.movers.len());
        let Level { paid, prices, .. } = &self.levels[mover];
        let (paid, mut prices) = (paid + self.row(prices, mover)[site], prices.clone());
        for (other, &at) in self.sites.iter().enumerate().filter(|(other, _)| !self.is_taken[*other]) {
            let length = self.norm.distance(at, self.sites[site]);
            for later in mover + 1..count {
                prices[later * self.sites.len() + other] += self.weights[mover * count + later] * length;
            }
        }
        self.work += WORK_PER_PRICE * (prices.len() + 20 * self.nets.len() + 50) as u64;
        self.is_taken[site] = true;
        self.cells[self.movers[mover]] = Some(self.sites[site]);
        self.path.push(site);
        (paid, prices)
    }

    fn lift_last(&mut self) {
        if let Some(site) = self.path.pop() {
            self.is_taken[site] = false;
            self.cells[self.movers[self.path.len()]] = None;
        }
    }

    fn bound(&self, paid: f64, prices: &[f64]) -> f64 {
        let cheapest = |mover: usize| {
            let free = self.row(prices, mover).iter().zip(&self.is_taken).filter(|(_, is_taken)| !**is_taken);
            free.fold(f64::INFINITY, |least, (price, _)| least.min(*price))
        };
        let so_far = |net: &Net| {
            let placed = net.members.iter().filter_map(|&member| self.cells[member as usize]);
            net.weight * Block::around(placed).half_perimeter().max(1) as f64
        };
        let among_waiting: f64 = self.weights[self.path.len() * self.movers.len()..].iter().sum();
        let waiting: f64 = (self.path.len()..self.movers.len()).map(cheapest).sum();
        paid + waiting + among_waiting + self.nets.iter().map(so_far).sum::<f64>()
    }
}
