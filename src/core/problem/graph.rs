//! The weighted, undirected graph, in compressed rows.

use super::{Net, limits};
use crate::error::{Result, quoted, refuse};
use crate::memory;
use crate::words::count;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub u: u32,
    pub v: u32,
    pub weight: f64,
}

impl Edge {
    pub fn ends(&self) -> (usize, usize) {
        (self.u as usize, self.v as usize)
    }

    /// The lower end, then the higher.
    fn pair(&self) -> (usize, usize) {
        (self.u.min(self.v) as usize, self.u.max(self.v) as usize)
    }
}

/// An edge as seen from one of its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Arc {
    pub to: u32,
    pub edge: u32,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Parts")]
pub struct Graph {
    pub names: Vec<String>,
    /// Empty, or each vertex's other name in its file: its id if labels are the names, and its label if ids are.
    pub aliases: Vec<String>,
    /// Sorted and distinct, with `u < v` and a positive weight. The nets' cliques are among them, unless it is
    /// abridged: see [`Graph::omitted_nets`].
    pub edges: Vec<Edge>,
    pub netlist: Option<Netlist>,
    #[serde(skip)]
    pub has_whole_weights: bool,
    #[serde(skip)]
    offsets: Vec<u32>,
    #[serde(skip)]
    arcs: Vec<Arc>,
}

/// What a graph with nets was made from. Its own edges are these edges plus the nets' cliques.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Netlist {
    pub edges: Vec<Edge>,
    /// At least one, and each of positive weight.
    pub nets: Vec<Net>,
    /// Whether the cliques of the large nets are left out of the edges.
    pub is_abridged: bool,
}

/// Between the page's threads a graph travels as its names, edges and nets, since the rest is quicker to rebuild.
type Parts = (Vec<String>, Vec<String>, Vec<Edge>, Option<Netlist>);

impl From<Parts> for Graph {
    fn from((names, aliases, edges, netlist): Parts) -> Self {
        Self { aliases, ..Self::from_clean_edges(names, edges) }.with_netlist(netlist)
    }
}

/// What the entries u→v and v→u of a file mean together.
#[derive(Clone, Copy, PartialEq)]
pub enum Opposites {
    /// Edge lists: two edges, whose weights add up.
    Add,
    /// Matrices and adjacency lists: one edge if they are equal.
    Mirror,
}

impl Graph {
    /// Drops loops and weightless pairs, merges the rest, and adds what it did to `notices`.
    pub fn new(
        names: Vec<String>,
        mut raw: Vec<Edge>,
        opposites: Opposites,
        notices: &mut Vec<String>,
    ) -> Result<Self> {
        check_size(names.len() as u64, raw.len() as u64)?;
        if let Some(edge) = raw.iter().find(|edge| !(edge.weight >= 0.0 && edge.weight.is_finite())) {
            let u = quoted(&names[edge.u as usize]);
            let v = quoted(&names[edge.v as usize]);
            refuse!("the edge from {u} to {v} has weight {}: weights must be finite and not negative", edge.weight);
        }
        memory::check(building_bytes(names.len(), raw.len()), || format!("a graph of {}", count(raw.len(), "edge")))?;
        let listed = raw.len();
        raw.retain(|edge| edge.u != edge.v);
        let loops = listed - raw.len();
        let sorted = sorted_by_pair(&raw, names.len());
        let mut edges = raw;
        edges.clear();

        let mut added = 0;
        let mut lopsided = 0;
        let mut weightless = 0;
        for entries in sorted.chunk_by(|a, b| a.pair() == b.pair()) {
            let sum = |up: bool| entries.iter().filter(|e| (e.u < e.v) == up).map(|e| e.weight).sum::<f64>();
            let up = sum(true);
            let down = sum(false);
            let both_ways = opposites == Opposites::Mirror && up > 0.0 && down > 0.0;
            added += entries.len() - 1 - usize::from(both_ways);
            lopsided += usize::from(both_ways && up != down);
            let weight = if both_ways && up == down { up } else { up + down };
            let Edge { u, v, .. } = entries[0];
            if weight > 0.0 {
                edges.push(Edge { u: u.min(v), v: u.max(v), weight });
            } else {
                weightless += 1;
            }
        }
        drop(sorted);
        edges.shrink_to_fit();
        let changes = [
            (loops, "loop", "dropped"),
            (added, "parallel or opposite edge", "merged, with weights added up"),
            (lopsided, "pair", "with different weights in the two directions: added up"),
            (weightless, "edge", "of weight 0 dropped"),
        ];
        let made = changes.into_iter().filter(|change| change.0 > 0);
        notices.extend(made.map(|(number, noun, change)| format!("{} {change}", count(number, noun))));

        let graph = Self::from_clean_edges(names, edges);
        if graph.total_weight() > limits::TOTAL_WEIGHT {
            refuse!(
                "the weights add up to more than {:e}, so costs could overflow: scale them down",
                limits::TOTAL_WEIGHT
            );
        }
        Ok(graph)
    }

    fn from_clean_edges(names: Vec<String>, edges: Vec<Edge>) -> Self {
        let mut offsets = vec![0_u32; names.len() + 1];
        for edge in &edges {
            offsets[edge.u as usize] += 1;
            offsets[edge.v as usize] += 1;
        }
        for vertex in 1..offsets.len() {
            offsets[vertex] += offsets[vertex - 1];
        }
        let mut arcs = vec![Arc::default(); 2 * edges.len()];
        for (index, edge) in edges.iter().enumerate().rev() {
            for (from, to) in [(edge.u, edge.v), (edge.v, edge.u)] {
                offsets[from as usize] -= 1;
                arcs[offsets[from as usize] as usize] = Arc { to, edge: index as u32 };
            }
        }
        let has_whole_weights = edges.iter().all(|edge| edge.weight.fract() == 0.0);
        Self { names, aliases: Vec::new(), edges, netlist: None, has_whole_weights, offsets, arcs }
    }

    pub fn with_aliases(self, aliases: Vec<String>) -> Self {
        Self { aliases, ..self }
    }

    /// The same edges and nets under other names, of which there may be more.
    pub fn renamed(&self, names: Vec<String>, aliases: Vec<String>) -> Result<Self> {
        check_size(names.len() as u64, 0)?;
        Ok((names, aliases, self.edges.clone(), self.netlist.clone()).into())
    }

    pub fn order(&self) -> usize {
        self.names.len()
    }

    #[inline]
    pub fn arcs(&self, vertex: usize) -> &[Arc] {
        &self.arcs[self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize]
    }

    /// Each neighbour of `vertex`, with the weight of the edge to it.
    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.arcs(vertex).iter().map(|arc| (arc.to as usize, self.edges[arc.edge as usize].weight))
    }

    pub fn total_weight(&self) -> f64 {
        let omitted = self.omitted_nets().map(|net| net.weight * net.members.len() as f64 / 2.0);
        self.edges.iter().map(|edge| edge.weight).chain(omitted).fold(0.0, |total, weight| total + weight)
    }

    /// The vertices by name and by alias. A name wins over another vertex's alias.
    pub fn vertices_by_name(&self) -> FxHashMap<&str, u32> {
        numbered(&self.aliases).chain(numbered(&self.names)).collect()
    }

    /// The lookup for a file that lists these names. If they are all aliases and not all names, the file was written
    /// in aliases, which then win: the ids 0, 1, 2 still mean their own vertices under the labels 1, 2, 3.
    pub fn vertices_for<'n>(&self, listed: impl Iterator<Item = &'n String> + Clone) -> FxHashMap<&str, u32> {
        let covers = |known: &[String]| {
            let known: FxHashSet<&String> = known.iter().collect();
            listed.clone().all(|name| known.contains(name))
        };
        match !self.aliases.is_empty() && covers(&self.aliases) && !covers(&self.names) {
            true => numbered(&self.aliases).collect(),
            false => self.vertices_by_name(),
        }
    }

    pub(super) fn with_netlist(self, netlist: Option<Netlist>) -> Self {
        let is_abridged = netlist.as_ref().is_some_and(|netlist| netlist.is_abridged);
        Self { has_whole_weights: self.has_whole_weights && !is_abridged, netlist, ..self }
    }

    pub fn nets(&self) -> &[Net] {
        self.netlist.as_ref().map_or(&[], |netlist| &netlist.nets)
    }

    /// The edges without what the nets' cliques add to them.
    pub fn explicit_edges(&self) -> &[Edge] {
        self.netlist.as_ref().map_or(&self.edges, |netlist| &netlist.edges)
    }

    /// The terms of the half-perimeter wirelength: the nets, and then each explicit edge as a net of two.
    pub fn wires(&self) -> impl Iterator<Item = Cow<'_, Net>> {
        let as_net = |edge: &Edge| Cow::Owned(Net { members: vec![edge.u, edge.v], weight: edge.weight });
        self.nets().iter().map(Cow::Borrowed).chain(self.explicit_edges().iter().map(as_net))
    }
}

fn numbered(names: &[String]) -> impl Iterator<Item = (&str, u32)> {
    names.iter().map(String::as_str).zip(0..)
}

/// What [`Graph::new`] claims: a sorted copy of the edges, and then as much for their arcs.
fn building_bytes(vertices: usize, edges: usize) -> u64 {
    (size_of::<Edge>() as u64) * edges as u64 + 8 * vertices as u64
}

/// A counting sort by the lower end leaves only short stretches to compare.
fn sorted_by_pair(edges: &[Edge], order: usize) -> Vec<Edge> {
    let mut starts = vec![0_u32; order + 1];
    edges.iter().for_each(|edge| starts[edge.pair().0] += 1);
    (1..=order).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
    let mut sorted = edges.to_vec();
    for edge in edges.iter().rev() {
        starts[edge.pair().0] -= 1;
        sorted[starts[edge.pair().0] as usize] = *edge;
    }
    for stretch in starts.windows(2).map(|ends| ends[0] as usize..ends[1] as usize) {
        // Weights break ties so that sums do not depend on the order of the file.
        sorted[stretch]
            .sort_unstable_by(|a, b| a.pair().1.cmp(&b.pair().1).then_with(|| a.weight.total_cmp(&b.weight)));
    }
    sorted
}

/// Readers call this with the counts that a header announces, before they claim memory for them.
pub fn check_size(vertices: u64, edges: u64) -> Result<()> {
    for (number, max, noun) in [(vertices, limits::VERTICES, "vertices"), (edges, limits::EDGES, "edges")] {
        if number > max as u64 {
            refuse!("{number} {noun} are too many: the limit is {max}");
        }
    }
    Ok(())
}
