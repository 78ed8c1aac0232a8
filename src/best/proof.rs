//! Branch and bound, which proves a placement of a few vertices optimal or finds a better one.
//!
//! The bound is Gilmore and Lawler's: price a vertex on a site by its edges to placed vertices, plus half of
//! pairing its heaviest other edges with the nearest open sites, and solve the assignment problem. It branches on
//! the vertex with the fewest sites left, and skips symmetries of the board and of interchangeable vertices.

use super::assignment;
use super::model::{Layout, Model};
use super::sites::Sites;
use crate::problem::NONE;

const MOST_MOVERS: usize = 16;
const MOST_SITES: usize = 256;

struct Node {
    /// Each mover's site, or [`NONE`].
    placed: [u32; MOST_MOVERS],
    bound: f64,
}

pub struct Proof {
    open: Vec<Node>,
    /// What each mover's edges to pins cost on each site.
    pin_costs: Vec<f64>,
    between_pins: f64,
    /// Each mover's others by falling weight, and each site's by rising distance.
    heaviest: Vec<Vec<usize>>,
    nearest: Vec<Vec<usize>>,
    /// For each mover, the first that could change places with it at no cost.
    twin: Vec<usize>,
    pub work: u64,
}

impl Proof {
    /// `None` if the problem is out of reach.
    pub fn new(model: &Model) -> Option<Self> {
        let movers = model.movers;
        let sites = model
            .sites
            .as_ref()
            .filter(|sites| model.window_suffices && movers <= MOST_MOVERS && sites.count() <= MOST_SITES)?;
        let count = sites.count();
        let norm = model.problem.norm;
        let mut pin_costs = vec![0.0; movers * count];
        let mut between_pins = 0.0;
        for &(u, pin, weight) in model.edges.iter().filter(|edge| edge.1 as usize >= movers) {
            let to_pin = |cell| weight * norm.distance(cell, model.pin_cell(pin as usize));
            match pin_costs.chunks_mut(count).nth(u as usize) {
                Some(row) => row.iter_mut().zip(&sites.cells).for_each(|(cost, &cell)| *cost += to_pin(cell)),
                None => between_pins += to_pin(model.pin_cell(u as usize)),
            }
        }
        let ranked = |among: usize, table: &[f64], sign: f64| -> Vec<Vec<usize>> {
            let others_of = |one: usize| {
                let mut others: Vec<usize> =
                    (0..among).filter(|&other| other != one && table[one * count + other] > 0.0).collect();
                others.sort_by(|&a, &b| (sign * table[one * count + a]).total_cmp(&(sign * table[one * count + b])));
                others
            };
            (0..among).map(others_of).collect()
        };
        let alike = |u: usize, v: usize| {
            pin_costs[u * count..][..count] == pin_costs[v * count..][..count]
                && (0..movers).all(|x| x == u || x == v || sites.weights[u * count + x] == sites.weights[v * count + x])
        };
        let twin = (0..movers).map(|v| (0..v).find(|&u| alike(u, v)).unwrap_or(v)).collect();
        let heaviest = ranked(movers, &sites.weights, -1.0);
        let nearest = ranked(count, &sites.distances, 1.0);
        Some(Self {
            open: vec![Node { placed: [NONE; MOST_MOVERS], bound: 0.0 }],
            pin_costs,
            between_pins,
            heaviest,
            nearest,
            twin,
            work: 0,
        })
    }

    pub fn is_complete(&self) -> bool {
        self.open.is_empty()
    }

    /// Searches for about `work`, or until it finds a layout that costs less than `to_beat`.
    pub fn search(&mut self, model: &Model, to_beat: f64, work: u64) -> Option<Layout> {
        let sites = model.sites.as_ref()?;
        let until = self.work + work;
        while self.work < until {
            let node = self.open.pop()?;
            if node.bound >= to_beat {
                continue;
            }
            if node.placed[..model.movers].contains(&NONE) {
                self.branch(sites, &node.placed[..model.movers], to_beat);
            } else if model.cost(&sites.layout(model, &node.placed)) < to_beat {
                return Some(sites.layout(model, &node.placed));
            }
        }
        None
    }

    fn branch(&mut self, sites: &Sites, placed: &[u32], to_beat: f64) {
        let count = sites.count();
        let movers = placed.len();
        let (settled, waiting): (Vec<usize>, Vec<usize>) = (0..movers).partition(|&mover| placed[mover] != NONE);
        let mut is_open = [true; MOST_SITES];
        settled.iter().for_each(|&mover| is_open[placed[mover] as usize] = false);
        let open_sites: Vec<usize> = (0..count).filter(|&site| is_open[site]).collect();
        let to_settled = |mover: usize, site: usize, among: &[usize]| {
            let edge = |&other: &usize| {
                sites.weights[mover * count + other] * sites.distances[site * count + placed[other] as usize]
            };
            self.pin_costs[mover * count + site] + among.iter().map(edge).sum::<f64>()
        };
        let fixed: f64 = settled
            .iter()
            .enumerate()
            .map(|(index, &mover)| to_settled(mover, placed[mover] as usize, &settled[..index]))
            .sum();

        let mut gaps = vec![0.0; open_sites.len() * waiting.len()];
        for (row, &site) in gaps.chunks_mut(waiting.len()).zip(&open_sites) {
            let others = self.nearest[site].iter().filter(|&&other| is_open[other]);
            row.iter_mut().zip(others).for_each(|(gap, &other)| *gap = sites.distances[site * count + other]);
        }
        let mut costs = Vec::with_capacity(gaps.len());
        for &mover in &waiting {
            let others = self.heaviest[mover].iter().filter(|&&other| placed[other] == NONE);
            let weights: Vec<f64> = others.map(|&other| sites.weights[mover * count + other] / 2.0).collect();
            // Interchangeable movers take their sites in order.
            let twins: Vec<usize> =
                settled.iter().copied().filter(|&other| self.twin[other] == self.twin[mover]).collect();
            costs.extend(open_sites.iter().zip(gaps.chunks(waiting.len())).map(|(&site, gaps)| {
                match twins.iter().all(|&other| (other < mover) == ((placed[other] as usize) < site)) {
                    true => to_settled(mover, site, &settled) + super::shape::dot(&weights, gaps),
                    false => f64::INFINITY,
                }
            }));
        }
        self.work += 300 + (costs.len() * (2 * movers + 10)) as u64;
        let fixed = fixed + self.between_pins;
        let Some(rest) = assignment::reduce(&mut costs, open_sites.len(), to_beat - fixed) else { return };
        let bound = fixed + rest;

        // A symmetry can still be used if it moves nothing placed, and upsets no order among interchangeable movers.
        let is_alone = |mover: usize| (0..movers).all(|other| other == mover || self.twin[other] != self.twin[mover]);
        let is_unspent = |image: &&Vec<u32>| {
            settled.iter().all(|&mover| image[placed[mover] as usize] == placed[mover] && is_alone(mover))
        };
        let symmetries: Vec<&Vec<u32>> = sites.symmetries.iter().skip(1).filter(is_unspent).collect();
        let choices = |(&mover, reduced): (&usize, &[f64])| {
            let is_mirrored =
                |site: usize| symmetries.iter().any(|image| (image[site] as usize) < site) && is_alone(mover);
            let bounds = open_sites.iter().zip(reduced).map(|(&site, reduced)| (bound + reduced, site));
            (mover, bounds.filter(|&(bound, site)| bound < to_beat && !is_mirrored(site)).collect::<Vec<_>>())
        };
        // Between equally narrow choices, the one whose bounds rise most.
        let room = |children: &[(f64, usize)]| children.iter().map(|child| to_beat - child.0).sum::<f64>();
        let narrowest = waiting
            .iter()
            .zip(costs.chunks(open_sites.len()))
            .map(choices)
            .min_by(|a, b| room(&a.1).total_cmp(&room(&b.1)));
        let Some((mover, mut children)) = narrowest else { return };
        children.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.open.extend(children.into_iter().map(|(bound, site)| {
            let site_of =
                |other: usize| if other == mover { site as u32 } else { placed.get(other).copied().unwrap_or(NONE) };
            Node { placed: std::array::from_fn(site_of), bound }
        }));
    }
}
