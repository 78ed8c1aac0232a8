//! Branch and bound for half-perimeter wirelength, which proves small netlists optimal.
//!
//! Movers take sites in turn, depth first. A net costs at least the least box that holds its placed members and has a
//! cell for every member. The search keeps its own stack, so it can stop and go on.

use super::hypergraph::Hypergraph;
use crate::best::model::{Layout, Sites};
use crate::problem::{Block, Cell, least_half_perimeter};

/// With more movers than this the bound is too weak for a proof to end.
const MAX_MOVERS: usize = 12;
const MAX_SITES: usize = 64;

mod work {
    pub const NODE: u64 = 20;
    pub const PER_NET: u64 = 40;
}

/// A mover on a site, with the bound so far and what its nets were before.
struct Choice {
    site: usize,
    bound: f64,
    replaced: Vec<(Option<Block>, i64)>,
}

pub struct Proof {
    sites: Vec<Cell>,
    /// Whether a symmetry of the problem takes the site to an earlier one, so that the first mover need not try it.
    is_mirrored: Vec<bool>,
    is_taken: Vec<bool>,
    /// The movers, each as closely tied to the earlier ones and the pins as may be.
    order: Vec<usize>,
    /// For each net, the box round its placed members and the least half-perimeter that it can end with.
    nets: Vec<(Option<Block>, i64)>,
    root_bound: f64,
    stack: Vec<Choice>,
    next_site: usize,
    pub is_complete: bool,
    pub work: u64,
}

impl Proof {
    /// `None` unless the problem is small, and its window sure to hold an optimum.
    pub fn new(graph: &Hypergraph) -> Option<Self> {
        let model = &graph.model;
        if model.movers > MAX_MOVERS || !model.window_suffices {
            return None;
        }
        let sites = Sites::new(model).filter(|sites| sites.count() <= MAX_SITES)?;
        let is_mirrored = |site: usize| sites.symmetries.iter().any(|image| (image[site] as usize) < site);
        let with_pins = |net: usize| {
            let pins = graph.members(net).iter().filter(|&&member| member as usize >= model.movers);
            let block = pins.map(|&pin| Block::around([model.pin_cell(pin as usize)])).reduce(Block::union);
            (block, least(graph, net, block.unwrap_or(Block::around([]))))
        };
        let nets: Vec<_> = (0..graph.net_count()).map(with_pins).collect();
        Some(Self {
            is_mirrored: (0..sites.count()).map(is_mirrored).collect(),
            is_taken: vec![false; sites.count()],
            sites: sites.cells,
            order: branching_order(graph),
            root_bound: nets.iter().zip(&graph.weights).map(|(net, weight)| weight * net.1 as f64).sum(),
            nets,
            stack: Vec::new(),
            next_site: 0,
            is_complete: false,
            work: 0,
        })
    }

    /// Goes on for about `work`, or until it finds a layout that costs less than `cutoff`.
    pub fn search(&mut self, graph: &Hypergraph, cutoff: f64, work: u64) -> Option<Layout> {
        let until = self.work + work;
        while !self.is_complete && self.work < until {
            self.work += work::NODE;
            let site = self.next_site;
            self.next_site += 1;
            if site == self.sites.len() {
                self.is_complete = self.stack.is_empty();
                self.undo(graph);
            } else if !(self.is_taken[site] || self.stack.is_empty() && self.is_mirrored[site]) {
                let is_promising = self.place(graph, site) < cutoff;
                let layout = (is_promising && self.stack.len() == self.order.len()).then(|| self.layout(graph));
                if !is_promising || layout.is_some() {
                    self.undo(graph);
                }
                if layout.is_some() {
                    return layout;
                }
            }
        }
        None
    }

    /// Puts the next mover on `site`, and returns the bound.
    fn place(&mut self, graph: &Hypergraph, site: usize) -> f64 {
        let cell = Block::around([self.sites[site]]);
        let mut bound = self.stack.last().map_or(self.root_bound, |choice| choice.bound);
        let mut replaced = Vec::new();
        for on in graph.nets_of(self.order[self.stack.len()]) {
            let net = on.net as usize;
            let block = self.nets[net].0.map_or(cell, |block| block.union(cell));
            let length = least(graph, net, block);
            bound += graph.weights[net] * (length - self.nets[net].1) as f64;
            replaced.push(std::mem::replace(&mut self.nets[net], (Some(block), length)));
            self.work += work::PER_NET;
        }
        self.is_taken[site] = true;
        self.stack.push(Choice { site, bound, replaced });
        self.next_site = 0;
        bound
    }

    fn undo(&mut self, graph: &Hypergraph) {
        let Some(Choice { site, replaced, .. }) = self.stack.pop() else { return };
        for (on, before) in graph.nets_of(self.order[self.stack.len()]).iter().zip(replaced) {
            self.nets[on.net as usize] = before;
        }
        self.is_taken[site] = false;
        self.next_site = site + 1;
    }

    fn layout(&self, graph: &Hypergraph) -> Layout {
        let mut cells = vec![Cell::default(); self.order.len()];
        self.order.iter().zip(&self.stack).for_each(|(&mover, choice)| cells[mover] = self.sites[choice.site]);
        graph.model.layout(|mover| cells[mover])
    }
}

fn least(graph: &Hypergraph, net: usize, placed: Block) -> i64 {
    least_half_perimeter(&graph.model.problem.board, placed, graph.members(net).len() as u64)
}

fn branching_order(graph: &Hypergraph) -> Vec<usize> {
    let movers = graph.model.movers;
    let mut order: Vec<usize> = Vec::new();
    while order.len() < movers {
        let is_placed = |&member: &u32| member as usize >= movers || order.contains(&(member as usize));
        let tie = |mover: usize| {
            let share = |net: usize| if graph.members(net).iter().any(is_placed) { 1.0 } else { 0.1 };
            graph.nets_of(mover).iter().map(|on| on.weight * share(on.net as usize)).sum::<f32>()
        };
        let next = (0..movers).filter(|mover| !order.contains(mover)).max_by(|&a, &b| tie(a).total_cmp(&tie(b)));
        order.extend(next);
    }
    order
}
