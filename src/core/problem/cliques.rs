//! The cliques that nets add to the edges. A clique costs the square of its net's size, so a graph leaves out those of
//! its large nets until someone needs them. Half-perimeter wirelength never does.

use super::{Edge, Graph, Net, Netlist, Opposites, Problem, check_size, limits};
use crate::error::{Result, refuse};
use crate::memory;
use crate::words::count;
use rustc_hash::FxHashMap;
use std::mem::replace;

/// A net with more members than this is large.
pub const LARGE_NET: usize = 64;
/// Large nets with no more pairs than this in all keep their cliques.
const FEW_PAIRS: u64 = 100_000;
/// Up to this many, making them takes a fraction of a second.
const AFFORDABLE_PAIRS: u64 = 1_500_000;

fn large(nets: &[Net]) -> impl Iterator<Item = &Net> {
    nets.iter().filter(|net| net.members.len() > LARGE_NET)
}

impl Net {
    pub fn clique(&self) -> impl Iterator<Item = Edge> {
        let weight = self.pair_weight();
        let to_earlier =
            move |(index, &u): (usize, &u32)| self.members[..index].iter().map(move |&v| Edge { u, v, weight });
        self.members.iter().enumerate().flat_map(to_earlier)
    }
}

impl Graph {
    /// This graph, which must have no nets yet, with those of `nets` that have a cost.
    pub fn with_nets(self, mut nets: Vec<Net>) -> Result<Self> {
        nets.retain(Net::has_cost);
        if nets.is_empty() {
            return Ok(self);
        }
        let is_abridged = large(&nets).map(Net::pairs).sum::<u64>() > FEW_PAIRS;
        Self::of_netlist(self.names, self.aliases, Netlist { edges: self.edges, nets, is_abridged })
    }

    fn of_netlist(names: Vec<String>, aliases: Vec<String>, netlist: Netlist) -> Result<Self> {
        let kept = netlist.nets.iter().filter(|net| !netlist.is_abridged || net.members.len() <= LARGE_NET);
        let total = netlist.edges.len() as u64 + kept.clone().map(Net::pairs).sum::<u64>();
        check_size(0, total)?;
        memory::check(size_of::<Edge>() as u64 * total, || format!("listing {}", count(total as usize, "edge")))?;
        let mut all = Vec::with_capacity(total as usize);
        all.extend(netlist.edges.iter().copied().chain(kept.flat_map(Net::clique)));
        // Cliques overlap as a matter of course, which calls for no notice.
        let graph =
            Self::new(names, all, Opposites::Add, &mut Vec::new())?.with_aliases(aliases).with_netlist(Some(netlist));
        if graph.total_weight() > limits::TOTAL_WEIGHT {
            refuse!("the nets weigh more than {:e}, so costs could overflow: scale them down", limits::TOTAL_WEIGHT);
        }
        Ok(graph)
    }

    /// The nets whose cliques are not among the edges.
    pub fn omitted_nets(&self) -> impl Iterator<Item = &Net> {
        large(self.netlist.as_ref().filter(|netlist| netlist.is_abridged).map_or(&[], |netlist| &netlist.nets))
    }

    /// Whether its cliques are few enough to be made for a purpose that could do without them.
    pub fn has_affordable_cliques(&self) -> bool {
        large(self.nets()).map(Net::pairs).sum::<u64>() <= AFFORDABLE_PAIRS
    }

    /// The graph with every clique, if this one lacks any.
    pub fn unabridged(&self) -> Result<Option<Self>> {
        let Some(netlist) = self.netlist.as_ref().filter(|netlist| netlist.is_abridged) else { return Ok(None) };
        let netlist = Netlist { is_abridged: false, ..netlist.clone() };
        Self::of_netlist(self.names.clone(), self.aliases.clone(), netlist).map(Some)
    }

    /// How many edges it has with every clique. Vertices on the same omitted nets are counted together.
    pub fn edge_count(&self) -> u64 {
        let nets: Vec<&Net> = self.omitted_nets().collect();
        let mut nets_of: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
        for (index, net) in nets.iter().enumerate() {
            net.members.iter().for_each(|&member| nets_of.entry(member).or_default().push(index));
        }
        let mut alike: FxHashMap<Vec<usize>, Vec<u32>> = FxHashMap::default();
        nets_of.into_iter().for_each(|(vertex, own)| alike.entry(own).or_default().push(vertex));
        let mut reached_by = vec![usize::MAX; self.order()];
        let omitted_arcs = |(group, (own, vertices)): (usize, (Vec<usize>, Vec<u32>))| {
            let members = own.iter().flat_map(|&net| &nets[net].members);
            let reached = members.filter(|&&member| replace(&mut reached_by[member as usize], group) != group).count();
            let listed = |vertex: u32| {
                self.arcs(vertex as usize).iter().filter(|arc| reached_by[arc.to as usize] == group).count()
            };
            vertices.into_iter().map(|vertex| (reached - 1 - listed(vertex)) as u64).sum::<u64>()
        };
        self.edges.len() as u64 + alike.into_iter().enumerate().map(omitted_arcs).sum::<u64>() / 2
    }
}

impl Problem {
    /// With every net's clique among its edges, as the objective `edges` and the paper's algorithms need.
    pub fn with_cliques(&self) -> Result<Self> {
        let too_many = |cause| {
            crate::Error::new(format!(
                "as cliques, the nets are too large, though the objective hpwl can take them: {cause}"
            ))
        };
        let mut problem = self.clone();
        problem.graph = self.graph.unabridged().map_err(too_many)?.map_or(problem.graph, Into::into);
        Ok(problem)
    }
}
