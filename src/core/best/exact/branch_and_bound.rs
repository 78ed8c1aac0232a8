//! Branch and bound, depth first, which proves a placement of a few vertices optimal or finds a better one.
//!
//! The bound is Gilmore and Lawler's: price a vertex on a site by its edges to placed vertices, plus half of
//! pairing its heaviest other edges with the nearest open sites, and solve the assignment problem. It branches on
//! the vertex with the fewest sites left, and skips symmetries of the board and of interchangeable vertices (*twins*).
//! A node takes O(movers² × sites) time, and there may be exponentially many.

use crate::assignment;
use crate::best::model::{Layout, Model, Sites, cheapest, dot};
use crate::problem::NONE;

// Past these sizes a proof is unlikely to end, and its work is better spent on the search.
const MAX_MOVERS: usize = 16;
const MAX_SITES: usize = 256;

mod work {
    pub const NODE: usize = 300;
    // For each entry of a node's assignment problem.
    pub const ENTRY: usize = 10;
    pub const ENTRY_PER_MOVER: usize = 2;
}

struct Node {
    /// Each mover's site, or [`NONE`].
    site_of: [u32; MAX_MOVERS],
    bound: f64,
}

/// A node's movers and sites, sorted into those that it has settled and those that it has not.
struct Partial<'a> {
    site_of: &'a [u32],
    placed: Vec<usize>,
    waiting: Vec<usize>,
    is_open: [bool; MAX_SITES],
    open_sites: Vec<usize>,
}

impl<'a> Partial<'a> {
    fn new(site_of: &'a [u32], sites: usize) -> Self {
        let (placed, waiting): (Vec<usize>, _) = (0..site_of.len()).partition(|&mover| site_of[mover] != NONE);
        let mut is_open = [true; MAX_SITES];
        for &mover in &placed {
            is_open[site_of[mover] as usize] = false;
        }
        let open_sites = (0..sites).filter(|&site| is_open[site]).collect();
        Self { site_of, placed, waiting, is_open, open_sites }
    }

    fn site(&self, mover: usize) -> usize {
        self.site_of[mover] as usize
    }
}

/// A way to extend a node.
struct Child {
    mover: usize,
    site: usize,
    bound: f64,
}

pub struct BranchAndBound {
    open: Vec<Node>,
    /// What each mover's edges to pins cost on each site.
    pin_costs: Vec<f64>,
    between_pins: f64,
    /// Each mover's neighbours, by falling weight.
    heaviest: Vec<Vec<usize>>,
    /// Each site's others, by rising distance.
    nearest: Vec<Vec<usize>>,
    /// For each mover, the first that could change places with it at no cost.
    first_twin: Vec<usize>,
    pub work: u64,
}

impl BranchAndBound {
    /// `None` if the problem is out of reach.
    pub fn new(model: &Model, sites: &Sites) -> Option<Self> {
        let movers = model.movers;
        let count = sites.count();
        if !model.window_suffices || movers > MAX_MOVERS || count > MAX_SITES {
            return None;
        }
        let mut pin_costs = vec![0.0; movers * count];
        let mut between_pins = 0.0;
        for &(u, pin, weight) in model.edges.iter().filter(|&&(_, v, _)| v as usize >= movers) {
            let u = u as usize;
            let to_pin = |cell| weight * model.problem.norm.distance(cell, model.pin_cell(pin as usize));
            if u >= movers {
                between_pins += to_pin(model.pin_cell(u));
                continue;
            }
            for (cost, &cell) in pin_costs[u * count..].iter_mut().zip(&sites.cells) {
                *cost += to_pin(cell);
            }
        }
        let heaviest_first = |mover: usize| {
            let mut others: Vec<usize> = (0..movers).filter(|&other| sites.weight(mover, other) > 0.0).collect();
            others.sort_by(|&a, &b| sites.weight(mover, b).total_cmp(&sites.weight(mover, a)));
            others
        };
        let nearest_first = |site: usize| {
            let mut others: Vec<usize> = (0..count).filter(|&other| other != site).collect();
            others.sort_by(|&a, &b| sites.distance(site, a).total_cmp(&sites.distance(site, b)));
            others
        };
        let are_twins = |u: usize, v: usize| {
            let mut others = (0..movers).filter(|&other| other != u && other != v);
            pin_costs[u * count..][..count] == pin_costs[v * count..][..count]
                && others.all(|other| sites.weight(u, other) == sites.weight(v, other))
        };
        Some(Self {
            open: vec![Node { site_of: [NONE; MAX_MOVERS], bound: 0.0 }],
            heaviest: (0..movers).map(heaviest_first).collect(),
            nearest: (0..count).map(nearest_first).collect(),
            first_twin: (0..movers).map(|v| (0..v).find(|&u| are_twins(u, v)).unwrap_or(v)).collect(),
            pin_costs,
            between_pins,
            work: 0,
        })
    }

    pub fn is_complete(&self) -> bool {
        self.open.is_empty()
    }

    /// Searches for about `work`, or until it finds a layout that costs less than `to_beat`.
    /// Branches whose bounds reach `cutoff` are dropped.
    pub fn search(&mut self, model: &Model, sites: &Sites, to_beat: f64, cutoff: f64, work: u64) -> Option<Layout> {
        let until = self.work + work;
        while self.work < until {
            let node = self.open.pop()?;
            if node.bound >= cutoff {
                continue;
            }
            let site_of = &node.site_of[..model.movers];
            if !site_of.contains(&NONE) {
                let layout = sites.layout(model, site_of);
                if model.cost(&layout) < to_beat {
                    return Some(layout);
                }
                continue;
            }
            let mut children = self.branch(sites, &Partial::new(site_of, sites.count()), cutoff);
            // The most promising goes on the stack last.
            children.sort_by(|a, b| b.bound.total_cmp(&a.bound));
            for Child { mover, site, bound } in children {
                let mut site_of = node.site_of;
                site_of[mover] = site as u32;
                self.open.push(Node { site_of, bound });
            }
        }
        None
    }

    /// The sites on which one waiting mover might still lead to a cost below `cutoff`.
    fn branch(&mut self, sites: &Sites, partial: &Partial, cutoff: f64) -> Vec<Child> {
        let settled_cost = self.settled_cost(sites, partial);
        let mut costs = self.gilmore_lawler_costs(sites, partial);
        let entry_work = work::ENTRY + work::ENTRY_PER_MOVER * partial.site_of.len();
        self.work += (work::NODE + costs.len() * entry_work) as u64;
        let columns = partial.open_sites.len();
        let Some(rest) = assignment::reduce(&mut costs, columns, cutoff - settled_cost) else { return Vec::new() };
        let bound = settled_cost + rest;

        let symmetries = self.unbroken_symmetries(sites, partial);
        let children = |(&mover, reduced_costs): (&usize, &[f64])| {
            let is_mirrored =
                |site: usize| symmetries.iter().any(|image| (image[site] as usize) < site) && !self.has_twin(mover);
            let choices = partial.open_sites.iter().zip(reduced_costs);
            let all = choices.map(|(&site, reduced)| Child { mover, site, bound: bound + reduced });
            all.filter(|child| child.bound < cutoff && !is_mirrored(child.site)).collect::<Vec<_>>()
        };
        // A child counts for less the nearer its bound is to ending it.
        let room = |children: &Vec<Child>| children.iter().map(|child| cutoff - child.bound).sum();
        cheapest(partial.waiting.iter().zip(costs.chunks(columns)).map(children), room).unwrap_or_default()
    }

    /// What the edges from `mover` to the pins and to the placed movers `others` cost with it on `site`.
    #[inline]
    fn cost_on_site(&self, sites: &Sites, partial: &Partial, mover: usize, site: usize, others: &[usize]) -> f64 {
        let edge_cost = |&other: &usize| sites.weight(mover, other) * sites.distance(site, partial.site(other));
        self.pin_costs[mover * sites.count() + site] + others.iter().map(edge_cost).sum::<f64>()
    }

    /// The cost of the edges whose ends both have cells.
    fn settled_cost(&self, sites: &Sites, partial: &Partial) -> f64 {
        let to_earlier = |(index, &mover): (usize, &usize)| {
            self.cost_on_site(sites, partial, mover, partial.site(mover), &partial.placed[..index])
        };
        partial.placed.iter().enumerate().map(to_earlier).sum::<f64>() + self.between_pins
    }

    /// For each waiting mover and each open site, the least that its share of the other edges could cost there.
    fn gilmore_lawler_costs(&self, sites: &Sites, partial: &Partial) -> Vec<f64> {
        let Partial { placed, waiting, open_sites, .. } = partial;
        let mut nearest_distances = vec![0.0; open_sites.len() * waiting.len()];
        for (row, &site) in nearest_distances.chunks_mut(waiting.len()).zip(open_sites) {
            let others = self.nearest[site].iter().filter(|&&other| partial.is_open[other]);
            for (distance, &other) in row.iter_mut().zip(others) {
                *distance = sites.distance(site, other);
            }
        }
        let mut costs = Vec::with_capacity(nearest_distances.len());
        for &mover in waiting {
            let others = self.heaviest[mover].iter().filter(|&&other| partial.site_of[other] == NONE);
            let half_weights: Vec<f64> = others.map(|&other| sites.weight(mover, other) / 2.0).collect();
            let twins: Vec<usize> =
                placed.iter().copied().filter(|&other| self.first_twin[other] == self.first_twin[mover]).collect();
            for (&site, distances) in open_sites.iter().zip(nearest_distances.chunks(waiting.len())) {
                // Twins take their sites in order.
                let keeps_order = twins.iter().all(|&twin| (twin < mover) == (partial.site(twin) < site));
                costs.push(if keeps_order {
                    self.cost_on_site(sites, partial, mover, site, placed) + dot(&half_weights, distances)
                } else {
                    f64::INFINITY
                });
            }
        }
        costs
    }

    /// A symmetry can still be used if it moves nothing placed, and upsets no order among twins.
    fn unbroken_symmetries<'a>(&self, sites: &'a Sites, partial: &Partial) -> Vec<&'a Vec<u32>> {
        let keeps =
            |image: &[u32], mover: usize| image[partial.site(mover)] == partial.site_of[mover] && !self.has_twin(mover);
        let all_but_identity = sites.symmetries.iter().skip(1);
        all_but_identity.filter(|image| partial.placed.iter().all(|&mover| keeps(image, mover))).collect()
    }

    fn has_twin(&self, mover: usize) -> bool {
        (0..self.first_twin.len()).any(|other| other != mover && self.first_twin[other] == self.first_twin[mover])
    }
}
