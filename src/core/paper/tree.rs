//! The random tree of Fakcharoenphol, Rao and Talwar (FRT), on which Step 2 and Section 2.3 build.
//!
//! Draw an order of all vertices, as centres, and a scale β in [1, 2). At the radius β·2^i, each vertex goes to
//! the first centre within that radius; the radius halves until every part is one vertex. A vertex's
//! least-element list (the centres nearer to it than all earlier ones) holds every centre that it can go to,
//! and has O(log n) entries, so the whole takes O(m log² n) expected time and O(n log n) memory.

use crate::problem::{NONE, Problem};
use crate::random::Random;
use crate::relax::Paths;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tree {
    /// The root first, and every parent before its children. No node has just one child.
    pub nodes: Vec<Node>,
    /// The vertices from left to right.
    pub leaves: Vec<u32>,
    /// For each vertex, its node.
    pub leaf_of: Vec<u32>,
    /// β, in [1, 2). Every radius is β times a power of two.
    pub beta: f64,
    /// All the vertices, in the order in which they claim others as centres.
    pub centre_order: Vec<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Node {
    pub parent: u32,
    /// The stretch of [`Tree::leaves`] below this node.
    pub span: Range<u32>,
    /// The least radius at which these vertices share a centre: 0 at a leaf, and infinite over several components.
    pub radius: f64,
    /// That centre: the first vertex of [`Tree::centre_order`] within `radius` of each of them. It need not be one of
    /// them. A leaf is its own centre, and a node over several components has [`NONE`].
    pub centre: u32,
}

impl Tree {
    /// `node`, its parent, and so on to the root.
    pub fn ancestors(&self, node: u32) -> impl Iterator<Item = &Node> {
        std::iter::successors(self.nodes.get(node as usize), |node| self.nodes.get(node.parent as usize))
    }

    /// The distance in the tree: twice the radius of the lowest common ancestor, so never below the metric's.
    pub fn distance(&self, u: usize, v: usize) -> f64 {
        let place = self.nodes[self.leaf_of[v] as usize].span.start;
        self.ancestors(self.leaf_of[u])
            .find(|node| node.span.contains(&place))
            .map_or(f64::INFINITY, |node| 2.0 * node.radius)
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The centre's place in the order.
    centre: u32,
    distance: f32,
}

/// All the lists, end to end, each from its farthest centre to the vertex itself.
struct Lists {
    entries: Vec<Entry>,
    /// For each vertex, its entry for the present radius.
    cursors: Vec<u32>,
}

impl Lists {
    fn build(problem: &Problem, lengths: &[f64], centres: &[u32]) -> Self {
        let mut found = Vec::new();
        let mut paths = Paths::new(problem.order());
        let mut cursors = vec![0_u32; problem.order()];
        for (centre, &source) in centres.iter().enumerate() {
            paths.search(problem, lengths, &[source], |vertex, distance| {
                found.push((vertex as u32, Entry { centre: centre as u32, distance: distance as f32 }));
                cursors[vertex] += 1;
                true
            });
        }
        for vertex in 1..cursors.len() {
            cursors[vertex] += cursors[vertex - 1];
        }
        let mut entries = vec![Entry::default(); found.len()];
        for (vertex, entry) in found.into_iter().rev() {
            cursors[vertex as usize] -= 1;
            entries[cursors[vertex as usize] as usize] = entry;
        }
        Self { entries, cursors }
    }

    /// The place in the order of the first centre within `radius` of `vertex`. Radii must not grow from call to call.
    fn centre(&mut self, vertex: u32, radius: f64) -> u32 {
        let cursor = &mut self.cursors[vertex as usize];
        while f64::from(self.entries[*cursor as usize].distance) > radius {
            *cursor += 1;
        }
        self.entries[*cursor as usize].centre
    }
}

/// A vertex, with the place in the order of the centre that it goes to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Member {
    centre: u32,
    vertex: u32,
}

pub fn embed(problem: &Problem, lengths: &[f64], random: &mut Random) -> Tree {
    let order = problem.order();
    let beta = libm::exp2(random.unit());
    let centre_order = random.permutation(order);
    let mut lists = Lists::build(problem, lengths, &centre_order);
    let farthest = lists.entries.iter().fold(0.0, |max: f32, entry| max.max(entry.distance));
    let mut top_radius = beta;
    while top_radius < f64::from(farthest) {
        top_radius *= 2.0;
    }

    let mut nodes = vec![Node { parent: NONE, span: 0..order as u32, radius: f64::INFINITY, centre: NONE }];
    let mut leaf_of = vec![0; order];
    let mut members: Vec<Member> = (0..order as u32).map(|vertex| Member { centre: 0, vertex }).collect();
    let mut next = 0;
    while let Some(node) = nodes.get_mut(next) {
        let part = &mut members[node.span.start as usize..node.span.end as usize];
        if let [Member { vertex, .. }] = *part {
            node.radius = 0.0;
            node.centre = vertex;
            leaf_of[vertex as usize] = next as u32;
        } else {
            // The node's ball shrinks for as long as its vertices stay together.
            let radius = loop {
                let radius = (node.radius / 2.0).min(top_radius);
                for member in part.iter_mut() {
                    member.centre = lists.centre(member.vertex, radius);
                }
                if part.iter().any(|member| member.centre != part[0].centre) {
                    break radius;
                }
                node.radius = radius;
                node.centre = centre_order[part[0].centre as usize];
            };
            part.sort_unstable();
            let mut start = node.span.start;
            for child in part.chunk_by(|a, b| a.centre == b.centre) {
                let end = start + child.len() as u32;
                let centre = centre_order[child[0].centre as usize];
                nodes.push(Node { parent: next as u32, span: start..end, radius, centre });
                start = end;
            }
        }
        next += 1;
    }
    let leaves = members.into_iter().map(|member| member.vertex).collect();
    Tree { nodes, leaves, leaf_of, beta, centre_order }
}
