//! A graph whose L1 edge lengths add up to about the nets' half-perimeters.
//!
//! The problem's own cliques will not do: a net of p weighs p/2 there, while its box grows far more slowly.

use crate::problem::{Edge, Graph, Norm, Opposites, Problem};

/// A larger net covers much of the board wherever its members are, and its clique would hide the graph's shape.
const MAX_CLIQUE_MEMBERS: usize = 40;

/// `problem` with other edges and no nets. Every vertex that is on a net has an edge.
pub fn surrogate(problem: &Problem) -> Problem {
    let mut edges = Vec::new();
    let mut has_edge = vec![false; problem.order()];
    let (small, large): (Vec<_>, Vec<_>) =
        problem.graph.wires().partition(|net| net.members.len() <= MAX_CLIQUE_MEMBERS);
    for net in small {
        let weight = (net.weight * (clique_weight(net.members.len()) / net.pairs() as f64)).max(f64::MIN_POSITIVE);
        for (index, &u) in net.members.iter().enumerate() {
            has_edge[u as usize] = true;
            edges.extend(net.members[..index].iter().map(|&v| Edge { u, v, weight }));
        }
    }
    // Members of nothing but large nets are tied to one another in a tree, which keeps them together.
    for net in large {
        let size = net.members.len();
        let weight = (net.weight * (clique_weight(size) / size as f64)).max(f64::MIN_POSITIVE);
        for (index, &u) in net.members.iter().enumerate().filter(|&(_, &u)| !has_edge[u as usize]) {
            edges.push(Edge { u, v: net.members[if index == 0 { 1 } else { (index - 1) / 2 }], weight });
        }
    }
    let graph = Graph::new(vec![String::new(); problem.order()], edges, Opposites::Add, &mut Vec::new());
    let mut surrogate = problem.clone();
    surrogate.norm = Norm::L1;
    // Should memory be short, the problem's own cliques serve.
    surrogate.graph = graph.map_or(surrogate.graph, Into::into);
    surrogate
}

/// About the half-perimeter of so many points over the mean distance between two of them. Exact for two and three.
fn clique_weight(members: usize) -> f64 {
    match members {
        2 => 1.0,
        _ => 1.5 * libm::pow(members as f64 / 3.0, 0.3),
    }
}
