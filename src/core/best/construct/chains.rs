//! A graph's chains: its longest runs of free vertices with one or two edges each. O(n) time.

use crate::best::model::Model;

/// Swaps can set a shorter run right.
const MIN_LENGTH: usize = 3;

pub struct Chain {
    /// In order.
    pub vertices: Vec<usize>,
    /// The vertices that it hangs from, before its first and after its last. If only one, then before its first.
    pub anchors: [Option<usize>; 2],
    /// Whether its last vertex is a neighbour of its first, so that it hangs from nothing.
    pub is_ring: bool,
}

pub fn find(model: &Model) -> Vec<Chain> {
    let is_link = |vertex: usize| vertex < model.movers && model.neighbours(vertex).nth(2).is_none();
    let mut is_seen = vec![false; model.movers];
    let mut chains = Vec::new();
    for middle in (0..model.movers).filter(|&vertex| is_link(vertex)) {
        if std::mem::replace(&mut is_seen[middle], true) {
            continue;
        }
        let mut chain = Chain { vertices: vec![middle], anchors: [None; 2], is_ring: false };
        for side in 0..2 {
            chain.vertices.reverse();
            let mut last = middle;
            let mut next = model.neighbours(middle).nth(side).map(|(to, _)| to);
            while let Some(vertex) = next.filter(|&vertex| is_link(vertex) && !is_seen[vertex]) {
                is_seen[vertex] = true;
                chain.vertices.push(vertex);
                next = model.neighbours(vertex).map(|(to, _)| to).find(|&to| to != last);
                last = vertex;
            }
            chain.is_ring = next.is_some_and(is_link);
            chain.anchors[side] = next.filter(|_| !chain.is_ring);
        }
        if chain.anchors[0].is_none() {
            chain.vertices.reverse();
            chain.anchors.reverse();
        }
        if chain.vertices.len() >= MIN_LENGTH {
            chains.push(chain);
        }
    }
    chains
}
