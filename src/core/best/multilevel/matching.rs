//! Coarsening by heavy-edge matching: each vertex is paired with the neighbour to which it is most tightly bound,
//! and each pair is contracted to one vertex. O(n log n + edges) time.

use crate::best::model::SizedGraph;
use crate::problem::NONE;
use crate::random::Random;

/// No pair is larger than this many times the mean size. Lower keeps sizes even, and leaves more vertices unmatched.
const MAX_PAIR_SIZE: f32 = 4.0;
/// Each bond is scaled by a random factor up to this. Higher varies the matchings more, and heeds the weights less.
const MAX_NOISE: f64 = 1.3;
/// A vertex stays single rather than take a bond below this share of its strongest. Higher coarsens more slowly.
const WEAKEST_BOND: f64 = 0.3;

pub struct Coarsening {
    pub graph: SizedGraph,
    /// For each vertex of the finer graph, the vertex of `graph` that holds it.
    pub parent: Vec<u32>,
}

/// A bond is an edge's weight, over the size of the pair plus how far `apart` its ends lie.
pub fn coarsen(graph: &SizedGraph, apart: impl Fn(usize, usize) -> f64, random: &mut Random) -> Coarsening {
    let largest = MAX_PAIR_SIZE * graph.sizes.iter().sum::<f32>() / graph.order() as f32;
    let mut smallest_first = random.permutation(graph.order());
    smallest_first.sort_by(|&a, &b| graph.sizes[a as usize].total_cmp(&graph.sizes[b as usize]));
    let mut parent = vec![NONE; graph.order()];
    let mut pairs = Vec::new();
    for vertex in smallest_first.into_iter().map(|vertex| vertex as usize) {
        if parent[vertex] != NONE {
            continue;
        }
        let mut strongest = 0.0_f64;
        let mut partner = vertex;
        let mut partner_bond = 0.0;
        for &(to, weight) in graph.arcs(vertex) {
            let to = to as usize;
            let size = graph.sizes[vertex] + graph.sizes[to];
            let bond = f64::from(weight) * random.between(1.0, MAX_NOISE) / (f64::from(size) + apart(vertex, to));
            strongest = strongest.max(bond);
            if parent[to] == NONE && size <= largest && bond > partner_bond {
                partner = to;
                partner_bond = bond;
            }
        }
        if partner_bond < WEAKEST_BOND * strongest {
            partner = vertex;
        }
        parent[vertex] = pairs.len() as u32;
        parent[partner] = pairs.len() as u32;
        pairs.push([vertex, partner]);
    }
    Coarsening { graph: contract(graph, &pairs, &parent), parent }
}

/// A vertex that stays single is paired with itself.
fn contract(graph: &SizedGraph, pairs: &[[usize; 2]], parent: &[u32]) -> SizedGraph {
    let mut coarse = SizedGraph { sizes: Vec::new(), first_arc: vec![0], arcs: Vec::new() };
    let mut latest_arc_to = vec![usize::MAX; pairs.len()];
    for (index, pair) in pairs.iter().enumerate() {
        let first_arc = coarse.arcs.len();
        let members = if pair[0] == pair[1] { &pair[..1] } else { &pair[..] };
        for &(to, weight) in members.iter().flat_map(|&vertex| graph.arcs(vertex)) {
            let to = parent[to as usize] as usize;
            if (first_arc..coarse.arcs.len()).contains(&latest_arc_to[to]) {
                coarse.arcs[latest_arc_to[to]].1 += weight;
            } else if to != index {
                latest_arc_to[to] = coarse.arcs.len();
                coarse.arcs.push((to as u32, weight));
            }
        }
        coarse.sizes.push(members.iter().map(|&vertex| graph.sizes[vertex]).sum());
        coarse.first_arc.push(coarse.arcs.len() as u32);
    }
    coarse
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::best::model::Model;
    use crate::problem::{Board, Norm, Problem};
    use crate::random::Stream;
    use crate::testing;

    fn weight(graph: &SizedGraph, u: usize, v: usize) -> f32 {
        graph.arcs(u).iter().find(|&&(to, _)| to as usize == v).map_or(0.0, |&(_, weight)| weight)
    }

    #[test]
    fn coarsening_pairs_neighbours_and_adds_up_their_sizes_and_weights() {
        let mut random = Random::new(1, Stream::Search);
        for problem in testing::problems(60, 30) {
            let mut fine = SizedGraph::new(&Model::new(&problem));
            for _ in 0..3 {
                let Coarsening { graph: coarse, parent } = coarsen(&fine, |_, _| 0.0, &mut random);
                let mut members = vec![Vec::new(); coarse.order()];
                for (vertex, &parent) in parent.iter().enumerate() {
                    members[parent as usize].push(vertex);
                }
                for (a, own) in members.iter().enumerate() {
                    assert!(own.len() == 1 || (own.len() == 2 && weight(&fine, own[0], own[1]) > 0.0));
                    assert_eq!(coarse.sizes[a], own.iter().map(|&vertex| fine.sizes[vertex]).sum::<f32>());
                    for (b, others) in members.iter().enumerate() {
                        let to_others = |&u: &usize| others.iter().map(|&v| weight(&fine, u, v)).sum::<f32>();
                        let expected = if a == b { 0.0 } else { own.iter().map(to_others).sum() };
                        assert!((weight(&coarse, a, b) - expected).abs() < 1e-4);
                    }
                }
                fine = coarse;
            }
        }
    }

    #[test]
    fn the_heavy_edges_are_the_ones_matched() {
        let ring = testing::graph(20, (0..20).map(|u| (u, (u + 1) % 20, if u % 2 == 0 { 2.0 } else { 1.0 })));
        let model = Model::new(&Problem::new(ring, Board::bounded(&[20]), Norm::L1, Vec::new(), Vec::new()).unwrap());
        for seed in 0..10 {
            let parent = coarsen(&SizedGraph::new(&model), |_, _| 0.0, &mut Random::new(seed, Stream::Search)).parent;
            for &(u, v, weight) in &model.edges {
                assert_eq!(parent[u as usize] == parent[v as usize], weight * model.weight_scale == 2.0);
            }
        }
    }
}
