//! A graph whose vertices have sizes: the model's own, in which every size is 1, or a coarser copy of it.
//!
//! On a line, a vertex's size is its width. Compressed rows, in O(n + edges) memory.

use super::Model;
use crate::problem::{Edge, Graph, Opposites};

pub struct SizedGraph {
    /// How many of the model's vertices each vertex stands for.
    pub sizes: Vec<f32>,
    /// Where each vertex's arcs start, and the last one's end.
    pub first_arc: Vec<u32>,
    /// Each as a neighbour and a weight.
    pub arcs: Vec<(u32, f32)>,
}

impl SizedGraph {
    pub fn new(model: &Model) -> Self {
        let mut graph = Self { sizes: vec![1.0; model.order()], first_arc: vec![0], arcs: Vec::new() };
        for vertex in 0..model.order() {
            graph.arcs.extend(model.neighbours(vertex).map(|(to, weight)| (to as u32, weight)));
            graph.first_arc.push(graph.arcs.len() as u32);
        }
        graph
    }

    /// The model's edges among the sorted `members`, each of which is numbered by its place there.
    pub fn induced(model: &Model, members: &[u32]) -> Self {
        let mut graph = Self { sizes: vec![1.0; members.len()], first_arc: vec![0], arcs: Vec::new() };
        for &vertex in members {
            let inner = |(to, weight): (usize, f32)| Some((members.binary_search(&(to as u32)).ok()? as u32, weight));
            graph.arcs.extend(model.neighbours(vertex as usize).filter_map(inner));
            graph.first_arc.push(graph.arcs.len() as u32);
        }
        graph
    }

    /// The same edges as a problem's graph, with no names and no sizes.
    pub fn unnamed(&self) -> Option<Graph> {
        let mut edges = Vec::new();
        for u in 0..self.order() as u32 {
            let upward = self.arcs(u as usize).iter().filter(|&&(v, _)| u < v);
            edges.extend(upward.map(|&(v, weight)| Edge { u, v, weight: weight.into() }));
        }
        Graph::new(vec![String::new(); self.order()], edges, Opposites::Add, &mut Vec::new()).ok()
    }

    pub fn order(&self) -> usize {
        self.sizes.len()
    }

    pub fn arcs(&self, vertex: usize) -> &[(u32, f32)] {
        &self.arcs[self.first_arc[vertex] as usize..self.first_arc[vertex + 1] as usize]
    }

    /// The middle of each vertex when they lie end to end on a line, in `arrangement`.
    pub fn centres(&self, arrangement: &[u32]) -> Vec<f64> {
        let mut centres = vec![0.0; arrangement.len()];
        let mut end = 0.0;
        for &vertex in arrangement {
            let size = f64::from(self.sizes[vertex as usize]);
            centres[vertex as usize] = end + size / 2.0;
            end += size;
        }
        centres
    }

    pub fn cost(&self, arrangement: &[u32]) -> f64 {
        let centres = self.centres(arrangement);
        let rightward_cost = |vertex: usize| {
            let length = |to: u32| (centres[to as usize] - centres[vertex]).max(0.0);
            self.arcs(vertex).iter().map(|&(to, weight)| f64::from(weight) * length(to)).sum::<f64>()
        };
        (0..arrangement.len()).map(rightward_cost).sum()
    }
}
