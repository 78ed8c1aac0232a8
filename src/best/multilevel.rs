//! Linear arrangement by levels: neighbours are fused in pairs, again and again, and each level is annealed on the
//! way back. A coarse slide moves a whole patch of the graph, which no run of single slides would.

use super::cooling::Cooling;
use super::fuse::Beads;
use super::line::Line;
use crate::random::Random;

const COARSEST: usize = 12;
/// The share of the work left that a level keeps for itself.
const OWN_SHARE: f64 = 0.4;
/// How far a bead leans from its parent towards its neighbours.
const LEAN: f64 = 0.6;

pub struct Cycle<'a> {
    pub random: &'a mut Random,
    /// The first temperature on each level, as a share of the cost per bead.
    pub heat: f64,
    pub work: u64,
}

impl Cycle<'_> {
    /// A new order, found through at most `levels` coarser graphs. With a `guide`, fusing and order follow it.
    pub fn run(&mut self, beads: &Beads, guide: Option<&[u32]>, levels: usize, budget: u64) -> Vec<u32> {
        let count = beads.widths.len();
        let centres = guide.map(|order| beads.centres(order));
        let apart = |a: usize, b: usize| centres.as_ref().map_or(0.0, |centres| (centres[a] - centres[b]).abs());
        let fused = (levels > 0 && count > COARSEST).then(|| beads.fuse(apart, self.random));
        let (order, share, heat) = match fused.filter(|(coarse, _)| coarse.widths.len() * 10 < count * 9) {
            Some((coarse, parent)) => {
                let coarse_guide =
                    centres.as_ref().map(|centres| sorted_by(&mean_by_parent(beads, &parent, &coarse, centres)));
                let own = (budget as f64 * OWN_SHARE) as u64;
                let coarse_order = self.run(&coarse, coarse_guide.as_deref(), levels - 1, budget - own);
                (unfuse(beads, &parent, &coarse.centres(&coarse_order)), own, self.heat)
            }
            None => match guide {
                Some(order) => (order.to_vec(), budget, self.heat),
                None => (self.random.permutation(count), budget, 1.0),
            },
        };
        let per_bead = beads.cost(&order) / count as f64;
        let mut line = Line::new(beads, &order);
        let is_finest = beads.widths.iter().all(|&width| width == 1.0);
        // A coarse level need not freeze, since the next one melts its details again.
        let to = if is_finest { (0.03 * per_bead).clamp(0.15, 2.0) } else { 0.3 * self.heat * per_bead };
        line.anneal(Cooling::new(heat * per_bead, to, share.min(2000 * (count as u64).pow(2))), self.random);
        self.work += line.work + 30 * beads.arcs.len() as u64;
        line.order()
    }
}

fn mean_by_parent(beads: &Beads, parent: &[u32], coarse: &Beads, centres: &[f64]) -> Vec<f64> {
    let mut means = vec![0.0; coarse.widths.len()];
    for ((&parent, &width), centre) in parent.iter().zip(&beads.widths).zip(centres) {
        means[parent as usize] += centre * f64::from(width / coarse.widths[parent as usize]);
    }
    means
}

/// Each bead goes between its parent and its neighbours' parents.
fn unfuse(beads: &Beads, parent: &[u32], coarse_centres: &[f64]) -> Vec<u32> {
    let position = |bead: usize| {
        let own = coarse_centres[parent[bead] as usize];
        let add = |(sum, total): (f64, f64), &(to, weight): &(u32, f32)| {
            let gap = coarse_centres[parent[to as usize] as usize] - own;
            (sum + f64::from(weight) * gap, total + f64::from(weight))
        };
        let (sum, total) = beads.arcs(bead).iter().fold((0.0, f64::MIN_POSITIVE), add);
        own + LEAN * sum / total
    };
    sorted_by(&(0..parent.len()).map(position).collect::<Vec<_>>())
}

pub fn sorted_by(positions: &[f64]) -> Vec<u32> {
    let mut order: Vec<u32> = (0..positions.len() as u32).collect();
    order.sort_by(|&a, &b| positions[a as usize].total_cmp(&positions[b as usize]));
    order
}

/// Wherever two orders have the same vertices to the left, the stretches between are interchangeable.
/// Takes the cheaper of each, so the result is no worse than either.
pub fn splice(beads: &Beads, first: &[u32], second: &[u32]) -> Vec<u32> {
    let ranks = [first, second].map(|order| beads.centres(order));
    let mut spliced = Vec::new();
    let mut cuts = [0.0; 2];
    let mut costs = [0.0; 2];
    let mut furthest = 0.0_f64;
    for place in 0..first.len() {
        for (side, bead) in [first[place] as usize, second[place] as usize].into_iter().enumerate() {
            let signed =
                |&(to, weight): &(u32, f32)| f64::from(weight).copysign(ranks[side][to as usize] - ranks[side][bead]);
            cuts[side] += beads.arcs(bead).iter().map(signed).sum::<f64>();
            costs[side] += cuts[side];
        }
        furthest = furthest.max(ranks[1][first[place] as usize]);
        if furthest as usize == place {
            spliced.extend(&if costs[0] <= costs[1] { first } else { second }[spliced.len()..=place]);
            costs = [0.0; 2];
        }
    }
    spliced
}
