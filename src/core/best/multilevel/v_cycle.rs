//! Linear arrangement by a V-cycle: the graph is coarsened again and again, and each level is annealed on the way back.
//!
//! Besides the annealing, which has a budget, a level takes O(n log n + edges) time.

use super::matching::{Coarsening, coarsen};
use crate::best::anneal::cooling::Cooling;
use crate::best::anneal::{Observer, insertion};
use crate::best::model::SizedGraph;
use crate::random::Random;

/// A graph this small is annealed from a random order. Coarser levels would have too few vertices to move.
const COARSEST: usize = 12;
/// A level that keeps this percentage of the vertices is too like the last to be worth its work.
const STALLED_PERCENT: usize = 90;
/// The share of the work left that a level keeps for itself. More favours details over the global order.
const OWN_SHARE: f64 = 0.4;
/// No level gets more work than this for each pair of its vertices, which a small level could not use.
const MAX_WORK_PER_PAIR: u64 = 2000;
/// How far a vertex leans from its parent towards its neighbours. At 0 the two of a pair would be in no order.
const LEAN: f64 = 0.6;

// Temperatures, tuned on linear arrangements.
/// The first from a random order, over the cost per vertex.
const RANDOM_HEAT: f64 = 1.0;
/// The last on the finest level, over the cost per vertex; and the limits on it, in mean weights.
const FINEST_LAST_HEAT: f64 = 0.03;
const MIN_FINEST_LAST_TEMPERATURE: f64 = 0.15;
const MAX_FINEST_LAST_TEMPERATURE: f64 = 2.0;
/// The last on a coarse level, over the first. It need not freeze, since the next level heats its details again.
const COARSE_COOLING: f64 = 0.3;

mod work {
    pub const LEVEL_PER_ARC: u64 = 30;
}

pub struct VCycle<'a> {
    pub random: &'a mut Random,
    /// The first temperature on each level, over the cost per vertex.
    pub heat: f64,
    pub work: u64,
    /// Whether any coarser graph was used.
    pub has_coarsened: bool,
}

impl VCycle<'_> {
    /// A new arrangement, found through at most `levels` coarser graphs. With a `guide`, matching and order follow it.
    /// Only the anneal of `graph` itself is observed.
    pub fn run(
        &mut self,
        graph: &SizedGraph,
        guide: Option<&[u32]>,
        levels: usize,
        budget: u64,
        observe: Observer<Vec<u32>>,
    ) -> Vec<u32> {
        let centres = guide.map(|guide| graph.centres(guide));
        let coarsening = if levels > 0 { self.coarsen(graph, centres.as_deref()) } else { None };
        match (coarsening, guide) {
            (Some(coarse), _) => {
                self.has_coarsened = true;
                let coarse_guide = centres.map(|centres| restrict(graph, &coarse, &centres));
                let own_budget = (budget as f64 * OWN_SHARE) as u64;
                let arrangement =
                    self.run(&coarse.graph, coarse_guide.as_deref(), levels - 1, budget - own_budget, &mut |_, _| {});
                self.anneal(graph, &interpolate(graph, &coarse, &arrangement), self.heat, own_budget, observe)
            }
            (None, Some(guide)) => self.anneal(graph, guide, self.heat, budget, observe),
            (None, None) => {
                let arrangement = self.random.permutation(graph.order());
                self.anneal(graph, &arrangement, RANDOM_HEAT, budget, observe)
            }
        }
    }

    /// `None` if the graph is small enough, or will not shrink.
    fn coarsen(&mut self, graph: &SizedGraph, centres: Option<&[f64]>) -> Option<Coarsening> {
        if graph.order() <= COARSEST {
            return None;
        }
        let apart = |a: usize, b: usize| centres.map_or(0.0, |centres| (centres[a] - centres[b]).abs());
        let coarse = coarsen(graph, apart, self.random);
        (coarse.graph.order() * 100 < graph.order() * STALLED_PERCENT).then_some(coarse)
    }

    fn anneal(
        &mut self,
        graph: &SizedGraph,
        start: &[u32],
        heat: f64,
        budget: u64,
        observe: Observer<Vec<u32>>,
    ) -> Vec<u32> {
        let cost_per_vertex = graph.cost(start) / graph.order() as f64;
        let is_finest = graph.sizes.iter().all(|&size| size == 1.0);
        let last = if is_finest {
            (FINEST_LAST_HEAT * cost_per_vertex).clamp(MIN_FINEST_LAST_TEMPERATURE, MAX_FINEST_LAST_TEMPERATURE)
        } else {
            COARSE_COOLING * self.heat * cost_per_vertex
        };
        let budget = budget.min(MAX_WORK_PER_PAIR * (graph.order() as u64).pow(2));
        let cooling = Cooling::new(heat * cost_per_vertex, last, budget);
        let (arrangement, spent) = insertion::anneal(graph, start, cooling, self.random, observe);
        self.work += spent + work::LEVEL_PER_ARC * graph.arcs.len() as u64;
        arrangement
    }
}

/// An arrangement of the coarse graph: each vertex goes to the mean of its members' `centres`.
fn restrict(graph: &SizedGraph, coarse: &Coarsening, centres: &[f64]) -> Vec<u32> {
    let mut means = vec![0.0; coarse.graph.order()];
    for ((&parent, &size), centre) in coarse.parent.iter().zip(&graph.sizes).zip(centres) {
        means[parent as usize] += centre * f64::from(size / coarse.graph.sizes[parent as usize]);
    }
    sorted_by(&means)
}

/// An arrangement of the fine graph: each vertex goes between its parent and its neighbours' parents.
fn interpolate(graph: &SizedGraph, coarse: &Coarsening, coarse_arrangement: &[u32]) -> Vec<u32> {
    let coarse_centres = coarse.graph.centres(coarse_arrangement);
    let parent_centre = |vertex: usize| coarse_centres[coarse.parent[vertex] as usize];
    let position = |vertex: usize| {
        let own = parent_centre(vertex);
        let mut pull = 0.0;
        let mut total_weight = f64::MIN_POSITIVE;
        for &(to, weight) in graph.arcs(vertex) {
            pull += f64::from(weight) * (parent_centre(to as usize) - own);
            total_weight += f64::from(weight);
        }
        own + LEAN * pull / total_weight
    };
    sorted_by(&(0..graph.order()).map(position).collect::<Vec<_>>())
}

/// The vertices in the order of their `positions`.
pub fn sorted_by(positions: &[f64]) -> Vec<u32> {
    let mut arrangement: Vec<u32> = (0..positions.len() as u32).collect();
    arrangement.sort_by(|&a, &b| positions[a as usize].total_cmp(&positions[b as usize]));
    arrangement
}
