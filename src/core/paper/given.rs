//! Steps that someone else has done: checked against the problem, and turned from names into numbers.
//!
//! Orders say which cluster each vertex is in, and sub-clusters say the orders too, so a later step stands in for
//! an earlier one that is not given. Every refusal names a vertex.

use super::clusters::Clustering;
use super::subclusters::SubCluster;
use crate::error::{Error, Result, quoted, refuse};
use crate::problem::{Cell, NONE, Problem, limits};
use crate::relax::Paths;
use crate::words::count;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// The tree halves a radius until it parts the nearest two vertices, and keeps distances in single precision.
const LENGTHS: RangeInclusive<f64> = 1e-9..=1e18;

/// Steps to take as they are. A sub-cluster is known by its first vertex.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct Given {
    /// Each edge's ends and length.
    pub metric: Option<Vec<(String, String, f64)>>,
    /// Each vertex and its pin.
    pub clusters: Option<Vec<(String, Option<String>)>>,
    /// Each cluster's vertices by rank.
    pub order: Option<Vec<Vec<String>>>,
    /// Each sub-cluster's pin and vertices.
    pub subclusters: Option<Vec<(Option<String>, Vec<String>)>>,
    pub regions: Option<Vec<(String, Vec<Vec<i64>>)>>,
    pub quadtree: Option<Vec<(String, Vec<Vec<i64>>)>>,
    pub shift: Option<Vec<(String, usize)>>,
}

impl Given {
    /// Every vertex that a step lists, with repeats.
    fn names(&self) -> impl Iterator<Item = &String> + Clone {
        let ends = self.metric.iter().flatten().flat_map(|(from, to, _)| [from, to]);
        let clustered = self.clusters.iter().flatten().map(|member| &member.0);
        let ranked = self.order.iter().flatten().chain(self.subclusters.iter().flatten().map(|list| &list.1));
        let regions = self.regions.iter().chain(&self.quadtree).flatten().map(|region| &region.0);
        let shifted = self.shift.iter().flatten().map(|shift| &shift.0);
        ends.chain(clustered).chain(ranked.flatten()).chain(regions).chain(shifted)
    }
}

/// Something for each sub-cluster, by its first vertex.
type BySubCluster<T> = Vec<(u32, T)>;

#[derive(Clone, Debug, Default)]
pub struct GivenSteps {
    pub lengths: Option<Vec<f64>>,
    pub cluster_of: Option<Vec<u32>>,
    /// For each cluster, its vertices by rank.
    pub orders: Option<Vec<Vec<u32>>>,
    /// Each as its cluster and its vertices. Those of one cluster are in order.
    pub subclusters: Option<Vec<(u32, Vec<u32>)>>,
    pub regions: Option<BySubCluster<Vec<Cell>>>,
    pub quadtrees: Option<BySubCluster<Vec<Cell>>>,
    pub shifts: Option<BySubCluster<usize>>,
}

impl GivenSteps {
    pub fn new(problem: &Problem, given: &Given) -> Result<Self> {
        let checker = |step| Checker { problem, vertices: problem.graph.vertices_for(given.names()), step };
        let mut steps = Self {
            lengths: given.metric.as_ref().map(|metric| checker("metric").lengths(metric)).transpose()?,
            cluster_of: given.clusters.as_ref().map(|clusters| checker("clusters").clusters(clusters)).transpose()?,
            orders: given.order.as_ref().map(|order| checker("order").orders(order)).transpose()?,
            subclusters: given.subclusters.as_ref().map(|list| checker("subclusters").subclusters(list)).transpose()?,
            regions: given.regions.as_ref().map(|regions| checker("regions").cells(regions)).transpose()?,
            quadtrees: given.quadtree.as_ref().map(|regions| checker("quadtree").cells(regions)).transpose()?,
            shifts: given.shift.as_ref().map(|shifts| checker("shift").keyed(shifts, |_, &tau| Ok(tau))).transpose()?,
        };
        if let Some(subclusters) = steps.subclusters.as_ref().filter(|_| steps.orders.is_none()) {
            steps.orders = Some(end_to_end(subclusters));
        }
        if let Some(orders) = steps.orders.as_ref().filter(|_| steps.cluster_of.is_none()) {
            let mut cluster_of = vec![0; problem.order()];
            for (order, cluster) in orders.iter().zip(0..) {
                order.iter().for_each(|&vertex| cluster_of[vertex as usize] = cluster);
            }
            steps.cluster_of = Some(cluster_of);
        }
        if let Some(cluster_of) = &steps.cluster_of {
            check_pinless(problem, cluster_of)?;
        }
        steps.regions = steps.regions.or_else(|| steps.quadtrees.clone());
        Ok(steps)
    }
}

fn name(problem: &Problem, vertex: u32) -> String {
    quoted(&problem.graph.names[vertex as usize])
}

fn cluster_name(problem: &Problem, cluster: u32) -> String {
    match problem.pins.get(cluster as usize) {
        Some(pin) => format!("the cluster of pin {}", name(problem, pin.vertex)),
        None => "the cluster with no pin".to_owned(),
    }
}

fn fault(step: &str, cause: String) -> Error {
    Error::new(format!("in the given {step}, {cause}"))
}

/// Each cluster's sub-clusters, one after another.
fn end_to_end(subclusters: &[(u32, Vec<u32>)]) -> Vec<Vec<u32>> {
    let mut orders = vec![Vec::new(); subclusters.iter().map(|&(cluster, _)| cluster as usize + 1).max().unwrap_or(0)];
    for (cluster, vertices) in subclusters {
        orders[*cluster as usize].extend(vertices);
    }
    orders
}

/// Only a vertex that reaches no pin may be in the cluster that has none.
fn check_pinless(problem: &Problem, cluster_of: &[u32]) -> Result<()> {
    let pins: Vec<u32> = problem.pins.iter().map(|pin| pin.vertex).collect();
    let mut paths = Paths::new(problem.order());
    paths.search(problem, &vec![1.0; problem.graph.edges.len()], &pins, |_, _| true);
    if let Some(&vertex) = paths.settled.iter().find(|&&vertex| cluster_of[vertex as usize] as usize == pins.len()) {
        refuse!("the given steps put vertex {} with no pin, though a path joins it to one", name(problem, vertex));
    }
    Ok(())
}

/// Reads one step.
struct Checker<'a> {
    problem: &'a Problem,
    vertices: FxHashMap<&'a str, u32>,
    step: &'static str,
}

impl Checker<'_> {
    fn refuse<T>(&self, cause: String) -> Result<T> {
        Err(fault(self.step, cause))
    }

    fn vertex(&self, name: &str) -> Result<u32> {
        match self.vertices.get(name) {
            Some(&vertex) => Ok(vertex),
            None => self.refuse(format!("{} is not a vertex of the graph", quoted(name))),
        }
    }

    fn each_once<'n>(&self, names: impl Iterator<Item = &'n String>) -> Result<()> {
        let mut is_listed = vec![false; self.problem.order()];
        for listed in names {
            if std::mem::replace(&mut is_listed[self.vertex(listed)? as usize], true) {
                return self.refuse(format!("vertex {} is listed twice", quoted(listed)));
            }
        }
        match is_listed.iter().position(|&is_listed| !is_listed) {
            Some(missing) => self.refuse(format!("vertex {} is missing", name(self.problem, missing as u32))),
            None => Ok(()),
        }
    }

    /// The cluster of `pin`, in which `member` is said to be.
    fn cluster(&self, member: &str, pin: Option<&String>) -> Result<u32> {
        let Some(pin) = pin else { return Ok(self.problem.pins.len() as u32) };
        match self.vertices.get(pin.as_str()).and_then(|&vertex| self.problem.pin_index(vertex as usize)) {
            Some(cluster) => Ok(cluster as u32),
            None => self.refuse(format!("vertex {} goes to {}, which is not a pin", quoted(member), quoted(pin))),
        }
    }

    fn check_pin_is_home(&self, vertex: u32, cluster: u32) -> Result<()> {
        if self.problem.pin_index(vertex as usize).is_none_or(|own| own == cluster as usize) {
            return Ok(());
        }
        let other = cluster_name(self.problem, cluster);
        self.refuse(format!("pin {} is in {other}, outside its own", name(self.problem, vertex)))
    }

    fn lengths(&self, metric: &[(String, String, f64)]) -> Result<Vec<f64>> {
        let edges = &self.problem.graph.edges;
        let mut lengths = vec![0.0; edges.len()];
        for (from, to, length) in metric {
            let u = self.vertex(from)? as usize;
            let v = self.vertex(to)? as usize;
            let between = || format!("between {} and {}", quoted(from), quoted(to));
            let Ok(edge) = edges.binary_search_by_key(&(u.min(v), u.max(v)), |edge| edge.ends()) else {
                return self.refuse(format!("there is a length {}, but the graph has no such edge", between()));
            };
            if !LENGTHS.contains(length) {
                let range = format!("from {:e} to {:e}", LENGTHS.start(), LENGTHS.end());
                return self.refuse(format!("the length {} is {length}, but must be {range}", between()));
            }
            if std::mem::replace(&mut lengths[edge], *length) > 0.0 {
                return self.refuse(format!("the edge {} is listed twice", between()));
            }
        }
        if let Some(missing) = lengths.iter().position(|&length| length == 0.0) {
            let [u, v] = [edges[missing].u, edges[missing].v].map(|end| name(self.problem, end));
            return self.refuse(format!("the edge between {u} and {v} is missing"));
        }
        Ok(lengths)
    }

    fn clusters(&self, clusters: &[(String, Option<String>)]) -> Result<Vec<u32>> {
        self.each_once(clusters.iter().map(|(member, _)| member))?;
        let mut cluster_of = vec![NONE; self.problem.order()];
        for (member, pin) in clusters {
            let vertex = self.vertex(member)?;
            cluster_of[vertex as usize] = self.cluster(member, pin.as_ref())?;
            self.check_pin_is_home(vertex, cluster_of[vertex as usize])?;
        }
        Ok(cluster_of)
    }

    fn orders(&self, lists: &[Vec<String>]) -> Result<Vec<Vec<u32>>> {
        self.each_once(lists.iter().flatten())?;
        let problem = self.problem;
        let mut orders = vec![Vec::new(); problem.pins.len()];
        for list in lists.iter().filter(|list| !list.is_empty()) {
            let order = list.iter().map(|listed| self.vertex(listed)).collect::<Result<Vec<u32>>>()?;
            let first = quoted(&list[0]);
            let own_pin = order.iter().find_map(|&vertex| problem.pin_index(vertex as usize));
            match own_pin {
                Some(pin) if problem.pins[pin].vertex != order[0] => {
                    let pin = name(problem, problem.pins[pin].vertex);
                    return self.refuse(format!("a list starts at vertex {first}, and not at its pin {pin}"));
                }
                Some(pin) => {
                    order.iter().try_for_each(|&vertex| self.check_pin_is_home(vertex, pin as u32))?;
                    orders[pin] = order;
                }
                None if orders.len() == problem.pins.len() => orders.push(order),
                None => {
                    return self.refuse(format!("the list that starts at vertex {first} is the second with no pin"));
                }
            }
        }
        Ok(orders)
    }

    fn subclusters(&self, lists: &[(Option<String>, Vec<String>)]) -> Result<Vec<(u32, Vec<u32>)>> {
        self.each_once(lists.iter().flat_map(|(_, members)| members))?;
        let mut has_begun = vec![false; self.problem.pins.len() + 1];
        let mut subclusters = Vec::new();
        for (pin, members) in lists.iter().filter(|(_, members)| !members.is_empty()) {
            let cluster = self.cluster(&members[0], pin.as_ref())?;
            let vertices = members.iter().map(|listed| self.vertex(listed)).collect::<Result<Vec<u32>>>()?;
            vertices.iter().try_for_each(|&vertex| self.check_pin_is_home(vertex, cluster))?;
            let is_first = !std::mem::replace(&mut has_begun[cluster as usize], true);
            if let Some(pin) = pin.as_ref().filter(|_| is_first)
                && let Some(other) = members.iter().find(|&member| member != pin)
            {
                let [pin, other] = [pin, other].map(|name| quoted(name));
                return self
                    .refuse(format!("the first sub-cluster of pin {pin} must be the pin alone, but has {other}"));
            }
            subclusters.push((cluster, vertices));
        }
        Ok(subclusters)
    }

    fn keyed<A, B>(&self, entries: &[(String, A)], read: impl Fn(&str, &A) -> Result<B>) -> Result<BySubCluster<B>> {
        entries.iter().map(|(first, value)| Ok((self.vertex(first)?, read(first, value)?))).collect()
    }

    fn cells(&self, regions: &[(String, Vec<Vec<i64>>)]) -> Result<BySubCluster<Vec<Cell>>> {
        self.keyed(regions, |first, cells| {
            let owner = || format!("in the given {}, a cell of the sub-cluster at {}", self.step, quoted(first));
            cells.iter().map(|at| self.problem.board.cell(at, limits::COORDINATE, owner)).collect()
        })
    }
}

/// The given `orders`, if they agree with the clusters.
pub fn orders(problem: &Problem, orders: &[Vec<u32>], clustering: &Clustering) -> Result<Vec<Vec<u32>>> {
    for (order, cluster) in orders.iter().zip(0..) {
        if let Some(&vertex) = order.iter().find(|&&vertex| clustering.cluster_of[vertex as usize] != cluster) {
            let listed = cluster_name(problem, cluster);
            let actual = cluster_name(problem, clustering.cluster_of[vertex as usize]);
            let vertex = name(problem, vertex);
            let cause = format!("vertex {vertex} is listed with {listed}, but the clusters have it in {actual}");
            return Err(fault("order", format!("{cause}: mend one of the two, or drop the steps after the clusters")));
        }
    }
    Ok(orders.to_vec())
}

/// The given sub-clusters in the order in which Step 4 serves them, if they are stretches of `orders`.
pub fn subclusters(problem: &Problem, given: &[(u32, Vec<u32>)], orders: &[Vec<u32>]) -> Result<Vec<SubCluster>> {
    let mut subclusters = Vec::new();
    // For each cluster, the level and the first rank of its next sub-cluster.
    let mut next = vec![(0, 0); problem.pins.len() + 1];
    for (cluster, vertices) in given {
        let cluster = *cluster as usize;
        let (level, start) = next[cluster];
        let ranks = start..start + vertices.len();
        let is_astray =
            |&(rank, vertex): &(usize, &u32)| orders.get(cluster).and_then(|order| order.get(rank)) != Some(vertex);
        if let Some((rank, &vertex)) = ranks.clone().zip(vertices).find(is_astray) {
            let cause =
                format!("vertex {} comes at rank {rank}, which it does not have in the order", name(problem, vertex));
            return Err(fault(
                "subclusters",
                format!("{cause}: mend one of the two, or drop the steps after the order"),
            ));
        }
        next[cluster] = (level + 1, ranks.end);
        subclusters.push(SubCluster { cluster, level, ranks });
    }
    subclusters.sort_by_key(|subcluster| (subcluster.level, subcluster.cluster));
    Ok(subclusters)
}

/// The sub-clusters of a run, against which the steps after them are checked.
pub struct Split<'a> {
    pub problem: &'a Problem,
    pub orders: &'a [Vec<u32>],
    pub subclusters: &'a [SubCluster],
}

impl Split<'_> {
    fn first_vertex(&self, index: usize) -> u32 {
        let subcluster = &self.subclusters[index];
        self.orders[subcluster.cluster][subcluster.ranks.start]
    }

    fn refuse<T>(&self, step: &str, index: usize, cause: String) -> Result<T> {
        let first = name(self.problem, self.first_vertex(index));
        Err(fault(step, format!("the sub-cluster that starts at vertex {first} {cause}")))
    }

    /// One of `entries` for each sub-cluster, in their order.
    fn matched<T: Clone>(&self, step: &str, entries: &[(u32, T)]) -> Result<Vec<T>> {
        let index_of: FxHashMap<u32, usize> =
            (0..self.subclusters.len()).map(|index| (self.first_vertex(index), index)).collect();
        let mut values = vec![None; self.subclusters.len()];
        for (first, value) in entries {
            let Some(&index) = index_of.get(first) else {
                let cause = format!("vertex {} starts no sub-cluster of this run", name(self.problem, *first));
                return Err(fault(step, format!("{cause}: give the subclusters that go with it")));
            };
            if values[index].replace(value.clone()).is_some() {
                return self.refuse(step, index, "is listed twice".to_owned());
            }
        }
        match values.iter().position(Option::is_none) {
            Some(index) => self.refuse(step, index, "is missing".to_owned()),
            None => Ok(values.into_iter().flatten().collect()),
        }
    }

    pub fn regions(&self, entries: &[(u32, Vec<Cell>)]) -> Result<Vec<Vec<Cell>>> {
        let problem = self.problem;
        let regions = self.matched("regions", entries)?;
        let mut vacancies = problem.vacancies();
        for (index, cells) in regions.iter().enumerate() {
            let size = self.subclusters[index].ranks.len();
            if cells.len() != size {
                let cause = format!("has {} but {}", count(size, "vertex"), count(cells.len(), "cell"));
                return self.refuse("regions", index, cause);
            }
            let pin_cell = problem.pin_cell(self.first_vertex(index) as usize);
            for &cell in cells {
                let cause = match pin_cell {
                    Some(pin_cell) if pin_cell == cell => continue,
                    Some(_) => "is not its pin's",
                    None if vacancies.take(cell) => continue,
                    None if !problem.board.block().contains(cell) => "is off the board",
                    None if problem.is_blocked(cell) => "is blocked",
                    None => "is taken already",
                };
                return self.refuse(
                    "regions",
                    index,
                    format!("has the cell {}, which {cause}", cell.show(problem.dimension())),
                );
            }
        }
        Ok(regions)
    }

    /// The cells of each of `regions`, in the given order.
    pub fn quadtrees(&self, entries: &[(u32, Vec<Cell>)], regions: &[Vec<Cell>]) -> Result<Vec<Vec<Cell>>> {
        let sorted = |cells: &[Cell]| {
            let mut cells = cells.to_vec();
            cells.sort_unstable();
            cells
        };
        let ordered = self.matched("quadtree", entries)?;
        match ordered.iter().zip(regions).position(|(ordered, region)| sorted(ordered) != sorted(region)) {
            Some(index) => self.refuse("quadtree", index, "does not list each cell of its region once".to_owned()),
            None => Ok(ordered),
        }
    }

    pub fn shifts(&self, entries: &[(u32, usize)]) -> Result<Vec<usize>> {
        let shifts = self.matched("shift", entries)?;
        Ok(shifts.iter().zip(self.subclusters).map(|(tau, subcluster)| tau % subcluster.ranks.len()).collect())
    }
}
