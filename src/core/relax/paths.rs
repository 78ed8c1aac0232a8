//! The metric that a set of edge lengths stands for: shortest paths, where a path may also hop from pin to pin
//! at their true distance. It is searched on demand, so no n × n table is ever built.

use crate::heap_key;
use crate::problem::{NONE, Problem};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Hops cost k² a search, so past this many pins paths keep to the edges.
pub const MAX_PINS_WITH_HOPS: usize = 4096;

#[derive(Clone, Copy)]
pub struct Label {
    pub distance: f64,
    pub parent: u32,
    /// The edge from the parent; [`NONE`] at a source and after a hop.
    pub edge: u32,
    /// The search in which the vertex was last settled.
    settled_in: u32,
}

const UNSEEN: Label = Label { distance: f64::INFINITY, parent: NONE, edge: NONE, settled_in: 0 };

pub struct Paths {
    pub labels: Vec<Label>,
    /// The vertices of the latest search, nearest first.
    pub settled: Vec<u32>,
    pub work: u64,
    touched: Vec<u32>,
    heap: BinaryHeap<Reverse<u64>>,
    search: u32,
}

impl Paths {
    pub fn new(order: usize) -> Self {
        Self {
            labels: vec![UNSEEN; order],
            settled: vec![],
            work: 0,
            touched: vec![],
            heap: BinaryHeap::new(),
            search: 0,
        }
    }

    pub fn distance(&self, vertex: usize) -> f64 {
        self.labels[vertex].distance
    }

    pub fn clear(&mut self) {
        for vertex in self.touched.drain(..) {
            self.labels[vertex as usize] = UNSEEN;
        }
    }

    /// Dijkstra from `sources`, for as long as `go_on(vertex, distance)` holds of each vertex settled.
    ///
    /// Without a [`Paths::clear`] since the last search, it settles only the vertices that are nearer to these
    /// sources than to all earlier ones. That is what least-element lists need.
    pub fn search(
        &mut self,
        problem: &Problem,
        lengths: &[f64],
        sources: &[u32],
        mut go_on: impl FnMut(usize, f64) -> bool,
    ) {
        self.search += 1;
        self.settled.clear();
        self.heap.clear();
        for &source in sources {
            self.reach(source, 0.0, NONE, NONE);
        }
        let hops = problem.pins.len() <= MAX_PINS_WITH_HOPS;
        while let Some(Reverse(key)) = self.heap.pop() {
            let vertex = heap_key::vertex(key);
            let label = self.labels[vertex];
            if label.settled_in == self.search {
                continue;
            }
            self.labels[vertex].settled_in = self.search;
            self.settled.push(vertex as u32);
            if !go_on(vertex, label.distance) {
                break;
            }
            // Two hops in a row are never shorter than one.
            if hops
                && (label.edge != NONE || label.parent == NONE)
                && let Some(from) = problem.pin_cell(vertex)
            {
                self.work += 6 * problem.pins.len() as u64;
                for pin in &problem.pins {
                    self.reach(pin.vertex, label.distance + problem.norm.distance(from, pin.cell), vertex as u32, NONE);
                }
            }
            let arcs = problem.graph.arcs(vertex);
            self.work += 40 + 3 * arcs.len() as u64;
            for arc in arcs {
                self.reach(arc.to, label.distance + lengths[arc.edge as usize], vertex as u32, arc.edge);
            }
        }
    }

    #[inline]
    fn reach(&mut self, vertex: u32, distance: f64, parent: u32, edge: u32) {
        let label = &mut self.labels[vertex as usize];
        if distance < label.distance && label.settled_in != self.search {
            if label.distance.is_infinite() {
                self.touched.push(vertex);
            }
            *label = Label { distance, parent, edge, ..*label };
            self.heap.push(Reverse(heap_key::new(distance, vertex)));
        }
    }
}
