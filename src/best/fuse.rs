//! Coarser copies of a graph, made by fusing neighbours in pairs.

use super::model::Model;
use crate::problem::NONE;
use crate::random::Random;

/// No bead grows past this many times the mean of the level below.
const WIDEST: f32 = 4.0;

/// A graph whose vertices (beads) each stand for several of the model's.
pub struct Beads {
    /// How many vertices each bead stands for.
    pub widths: Vec<f32>,
    pub first_arc: Vec<u32>,
    pub arcs: Vec<(u32, f32)>,
}

impl Beads {
    pub fn new(model: &Model) -> Self {
        let mut beads = Self { widths: vec![1.0; model.order()], first_arc: vec![0], arcs: Vec::new() };
        for vertex in 0..model.order() {
            beads.arcs.extend(model.neighbours(vertex).map(|(to, weight)| (to as u32, weight)));
            beads.first_arc.push(beads.arcs.len() as u32);
        }
        beads
    }

    pub fn count(&self) -> usize {
        self.widths.len()
    }

    pub fn arcs(&self, bead: usize) -> &[(u32, f32)] {
        &self.arcs[self.first_arc[bead] as usize..self.first_arc[bead + 1] as usize]
    }

    /// Pairs each bead with the neighbour to which it is most tightly bound, for their widths and for how far
    /// `apart` they lie. Returns the coarser graph, and each bead's parent in it.
    pub fn fuse(&self, apart: impl Fn(usize, usize) -> f64, random: &mut Random) -> (Self, Vec<u32>) {
        let mut parent = vec![NONE; self.count()];
        let mut pairs = Vec::new();
        let widest = WIDEST * self.widths.iter().sum::<f32>() / self.count() as f32;
        let mut queue = random.permutation(self.count());
        queue.sort_by(|&a, &b| f64::from(self.widths[a as usize]).total_cmp(&self.widths[b as usize].into()));
        for bead in queue.into_iter().map(|bead| bead as usize) {
            if parent[bead] != NONE {
                continue;
            }
            let mut strongest = 0.0_f64;
            let mut chosen = (0.0, bead);
            for (to, weight) in self.arcs(bead).iter().map(|&(to, weight)| (to as usize, f64::from(weight))) {
                let width = self.widths[bead] + self.widths[to];
                let bond = weight * random.between(1.0, 1.3) / (f64::from(width) + apart(bead, to));
                strongest = strongest.max(bond);
                if parent[to] == NONE && width <= widest && bond > chosen.0 {
                    chosen = (bond, to);
                }
            }
            let partner = if chosen.0 >= 0.3 * strongest { chosen.1 } else { bead };
            (parent[bead], parent[partner]) = (pairs.len() as u32, pairs.len() as u32);
            pairs.push([bead, partner]);
        }
        (self.contracted(&pairs, &parent), parent)
    }

    fn contracted(&self, pairs: &[[usize; 2]], parent: &[u32]) -> Self {
        let mut coarse = Self { widths: Vec::new(), first_arc: vec![0], arcs: Vec::new() };
        let mut slot = vec![usize::MAX; pairs.len()];
        for (index, pair) in pairs.iter().enumerate() {
            let start = coarse.arcs.len();
            let members = &pair[..if pair[0] == pair[1] { 1 } else { 2 }];
            for &(to, weight) in members.iter().flat_map(|&bead| self.arcs(bead)) {
                let to = parent[to as usize] as usize;
                if (start..coarse.arcs.len()).contains(&slot[to]) {
                    coarse.arcs[slot[to]].1 += weight;
                } else if to != index {
                    slot[to] = coarse.arcs.len();
                    coarse.arcs.push((to as u32, weight));
                }
            }
            coarse.widths.push(members.iter().map(|&bead| self.widths[bead]).sum());
            coarse.first_arc.push(coarse.arcs.len() as u32);
        }
        coarse
    }
}
