//! Small problems, on which the course's figures and exercises run the real steps.

use pinlay_core::error::Result;
use pinlay_core::examples::{self, Parameters};
use pinlay_core::paper::clusters::Clustering;
use pinlay_core::paper::subclusters::SubCluster;
use pinlay_core::paper::{Chosen, regions};
use pinlay_core::problem::{Board, Cell, Edge, Graph, Norm, Opposites, Pin, Problem};
use pinlay_core::random::{Random, Stream};
use pinlay_core::solve::{Algorithm, Settings, Solver};

pub fn cell(x: usize, y: usize) -> Cell {
    Cell::new(&[x as i32, y as i32])
}

pub fn example(name: &str) -> Result<Problem> {
    examples::find(name)?.problem(&Parameters::default())
}

/// With edges of weight 1, and lengths measured along the grid.
pub fn problem(
    vertices: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
    board: Board,
    pins: impl IntoIterator<Item = (usize, Cell)>,
) -> Result<Problem> {
    let edges = edges.into_iter().map(|(u, v)| Edge { u: u as u32, v: v as u32, weight: 1.0 }).collect();
    let graph = Graph::new(vec![String::new(); vertices], edges, Opposites::Add, &mut Vec::new())?;
    let pins = pins.into_iter().map(|(vertex, cell)| Pin { vertex: vertex as u32, cell }).collect();
    Problem::new(graph.into(), board, Norm::L1, pins, Vec::new())
}

/// A path with `pins` pinned at their own places along it, and the length 1 for each edge.
pub fn path(vertices: usize, pins: &[usize]) -> Result<(Problem, Vec<f64>)> {
    let pins = pins.iter().map(|&vertex| (vertex, cell(vertex, 0)));
    let path = problem(vertices, (1..vertices).map(|next| (next - 1, next)), Board::unbounded(1), pins)?;
    Ok((path, vec![1.0; vertices - 1]))
}

pub fn solved(problem: &Problem, algorithm: Algorithm, seed: u32) -> Result<Solver> {
    Ok(Solver::new(problem, &Settings { algorithm, seed, ..Settings::default() }, None)?.run())
}

/// For each vertex, the pin that it joins by CKR with these choices.
pub fn joined_pins(problem: &Problem, lengths: &[f64], alpha: f64, pin_order: Vec<u32>) -> Vec<usize> {
    let chosen = Chosen { alpha: Some(alpha), pin_order: Some(pin_order), ..Chosen::default() };
    let clustering =
        pinlay_core::paper::clusters::ckr(problem, lengths, &chosen, &mut Random::new(1, Stream::Clusters));
    clustering.cluster_of.into_iter().map(|pin| pin as usize).collect()
}

/// Clusters that are already in order, each with its pin first.
pub struct Clusters {
    pub problem: Problem,
    pub clustering: Clustering,
    pub orders: Vec<Vec<u32>>,
}

impl Clusters {
    /// Each cluster is given by its pin's cell and its size.
    pub fn new(board: Board, clusters: &[(Cell, usize)]) -> Result<Self> {
        let mut cluster_of = Vec::new();
        let mut orders: Vec<Vec<u32>> = Vec::new();
        for (&(_, size), cluster) in clusters.iter().zip(0..) {
            orders.push((cluster_of.len() as u32..).take(size).collect());
            cluster_of.extend(std::iter::repeat_n(cluster, size));
        }
        let pins = orders.iter().zip(clusters).map(|(order, &(cell, _))| (order[0] as usize, cell));
        let problem = problem(cluster_of.len(), [], board, pins)?;
        Ok(Self { problem, clustering: Clustering { cluster_of, to_pin: Vec::new(), draw: None }, orders })
    }

    /// Each sub-cluster with the region that it takes, in the order in which they choose.
    pub fn regions(&self, subclusters: Vec<SubCluster>) -> Vec<(SubCluster, Vec<Cell>)> {
        let regions = regions::claim(&self.problem, &self.clustering, &subclusters);
        subclusters.into_iter().zip(regions).collect()
    }
}
