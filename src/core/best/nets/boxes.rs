//! The box of every net, kept up to date as vertices move.
//!
//! Each side of a box records the outermost member's coordinate and the gap to the next one in, which is 0 if several
//! share the rim. A move is thus priced in O(1) for each of the mover's nets, however large, and with no branch.
//! Only a move that is made may need a net's members, and then only if the mover was among the outermost two.

use super::hypergraph::Hypergraph;
use wide::{CmpEq, CmpGt, CmpLt, f32x4, i32x4};

/// Coordinates two by two, each pair as (x, y, −x, −y), so that every side of a box is a maximum.
pub type Corner<const PAIRS: usize> = [i32x4; PAIRS];

/// A search of a large net's members checks this often whether it can stop.
const MEMBERS_PER_CHECK: usize = 16;

/// `point` has twice `PAIRS` coordinates, none of them negative.
#[inline(always)]
pub fn corner<const PAIRS: usize>(point: &[i32]) -> Corner<PAIRS> {
    std::array::from_fn(|pair| {
        let (x, y) = (point[2 * pair], point[2 * pair + 1]);
        i32x4::new([x, y, -x, -y])
    })
}

/// The four sides of a box on two axes.
#[derive(Clone, Copy)]
struct Sides {
    outermost: i32x4,
    /// From there to the second member, so never positive.
    gap: i32x4,
}

impl Sides {
    /// How far each side moves out when a member goes from `from` to `to`.
    #[inline(always)]
    fn growth(self, from: i32x4, to: i32x4) -> i32x4 {
        (to - self.outermost).max(from.cmp_eq(self.outermost) & self.gap)
    }
}

/// The two greatest values so far in each lane.
#[derive(Clone, Copy)]
struct TopTwo(i32x4, i32x4);

impl TopTwo {
    #[inline(always)]
    fn with(self, value: i32x4) -> Self {
        Self(self.0.max(value), self.1.max(self.0.min(value)))
    }
}

pub struct Boxes<'a, const PAIRS: usize> {
    graph: &'a Hypergraph,
    corners: Vec<Corner<PAIRS>>,
    boxes: Vec<[Sides; PAIRS]>,
    /// How many members have been looked at since the boxes were made.
    pub scanned: u64,
}

impl<'a, const PAIRS: usize> Boxes<'a, PAIRS> {
    pub fn new(graph: &'a Hypergraph, corners: Vec<Corner<PAIRS>>) -> Self {
        let mut boxes = Self { graph, corners, boxes: Vec::new(), scanned: 0 };
        let unreachable = [i32x4::splat(i32::MAX); PAIRS];
        boxes.boxes = (0..graph.net_count()).map(|net| boxes.scan(net, unreachable)).collect();
        boxes
    }

    /// Finds the box of `net`. No member but the outermost lies beyond `limit`, so two that reach it end the search.
    #[inline(always)]
    fn scan(&mut self, net: usize, limit: Corner<PAIRS>) -> [Sides; PAIRS] {
        let members = self.graph.members(net);
        let [first, second] = [0, 1].map(|index| self.corners[members[index] as usize]);
        let mut top: [TopTwo; PAIRS] =
            std::array::from_fn(|pair| TopTwo(first[pair].max(second[pair]), first[pair].min(second[pair])));
        for chunk in members[2..].chunks(MEMBERS_PER_CHECK) {
            for &member in chunk {
                let corner = self.corners[member as usize];
                top = std::array::from_fn(|pair| top[pair].with(corner[pair]));
            }
            self.scanned += chunk.len() as u64;
            if (0..PAIRS).all(|pair| top[pair].1.cmp_lt(limit[pair]).none()) {
                break;
            }
        }
        top.map(|TopTwo(outermost, second)| Sides { outermost, gap: second - outermost })
    }

    #[inline(always)]
    fn net_change(&self, net: u32, weight: f32, from: Corner<PAIRS>, to: Corner<PAIRS>) -> f32x4 {
        let sides = &self.boxes[net as usize];
        let growth = |pair: usize| sides[pair].growth(from[pair], to[pair]).round_float();
        (1..PAIRS).fold(growth(0), |sum, pair| sum + growth(pair)) * f32x4::splat(weight)
    }

    /// The change in cost if `vertex` alone went from `from` to `to`, in four parts.
    #[inline(always)]
    pub fn change(&self, vertex: usize, from: Corner<PAIRS>, to: Corner<PAIRS>) -> f32x4 {
        let nets = self.graph.nets_of(vertex).iter();
        nets.fold(f32x4::ZERO, |sum, on| sum + self.net_change(on.net, on.weight, from, to))
    }

    /// What to add to the changes of `u` and `v` when they swap. A net that has both keeps its box, where each alone
    /// could only have shrunk it. So this is never negative, and a swap that is too dear without it can be refused.
    #[inline(always)]
    pub fn shared_correction(&self, u: usize, v: usize) -> f32x4 {
        let (at_u, at_v) = (self.corners[u], self.corners[v]);
        let (mut ours, mut theirs) = (self.graph.nets_of(u), self.graph.nets_of(v));
        let mut correction = f32x4::ZERO;
        while let (Some(a), Some(b)) = (ours.first(), theirs.first()) {
            if a.net == b.net {
                correction -=
                    self.net_change(a.net, a.weight, at_u, at_v) + self.net_change(a.net, a.weight, at_v, at_u);
            }
            ours = &ours[usize::from(a.net <= b.net)..];
            theirs = &theirs[usize::from(b.net <= a.net)..];
        }
        correction
    }

    #[inline(always)]
    pub fn relocate(&mut self, vertex: usize, to: Corner<PAIRS>) {
        let from = std::mem::replace(&mut self.corners[vertex], to);
        for on in self.graph.nets_of(vertex) {
            let net = on.net as usize;
            let sides = self.boxes[net];
            let second = sides.map(|sides| sides.outermost + sides.gap);
            let is_within = |pair: usize| (second[pair].cmp_gt(from[pair]) & second[pair].cmp_gt(to[pair])).all();
            if self.graph.members(net).len() <= MEMBERS_PER_CHECK || !(0..PAIRS).all(is_within) {
                self.boxes[net] = self.scan(net, std::array::from_fn(|pair| sides[pair].outermost.max(to[pair])));
            }
        }
    }

    /// The lowest and the highest coordinate on `axis` of the members of `net` other than `vertex`.
    #[inline(always)]
    pub fn span_without(&self, net: u32, vertex: usize, axis: usize) -> [i32; 2] {
        let sides = self.boxes[net as usize][axis / 2];
        let rest = (sides.outermost + (self.corners[vertex][axis / 2].cmp_eq(sides.outermost) & sides.gap)).to_array();
        [-rest[2 + axis % 2], rest[axis % 2]]
    }
}

/// In a fixed order, so that every platform rounds alike.
#[inline(always)]
pub fn total(parts: f32x4) -> f32 {
    let [a, b, c, d] = parts.to_array();
    (a + c) + (b + d)
}
