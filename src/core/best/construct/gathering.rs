//! A start that gathers the vertices round their pins, for pins that are many or far apart.
//!
//! A breadth-first search runs from all pins at once. Each vertex takes a free cell near the neighbour that found it,
//! or else the next free cell round its pin. O(n log n + edges) time, however large the board.

use super::lattice::{nearest_offsets, plus};
use super::partial::Partial;
use super::start::Start;
use crate::best::model::Model;
use crate::problem::NONE;

/// With fewer pins than this on a snug board, the graph's shape says more than they do.
const MANY_PINS: usize = 16;
/// A core with this many cells for each vertex is too roomy to be spread over.
const ROOMY: u64 = 2;
/// How many cells round its neighbour a vertex tries. More keeps edges shorter in a crowd, and is slower.
const NEARBY: usize = 25;
/// A pin tries this many cells for each of its vertices, and leaves those that find none to the legaliser.
const TRIES_PER_VERTEX: usize = 4;

mod work {
    pub const EDGE: u64 = 10;
    pub const OFFSET: u64 = 150;
}

pub fn suits(model: &Model) -> bool {
    let pins = model.order() - model.movers;
    pins >= MANY_PINS || (pins > 1 && model.core.volume() >= ROOMY * model.order() as u64)
}

pub fn gather(model: &Model) -> Start {
    // For each vertex, its pin's number among the pins.
    let mut pin_of = vec![NONE; model.movers];
    pin_of.extend(0..(model.order() - model.movers) as u32);
    let mut tries = vec![NEARBY; model.order() - model.movers];
    // Each vertex, with the one that found it.
    let mut queue: Vec<(usize, usize)> = (model.movers..model.order()).map(|pin| (pin, pin)).collect();
    let mut next = 0;
    while let Some(&(vertex, _)) = queue.get(next) {
        for (neighbour, _) in model.neighbours(vertex) {
            if pin_of[neighbour] == NONE {
                pin_of[neighbour] = pin_of[vertex];
                tries[pin_of[vertex] as usize] += TRIES_PER_VERTEX;
                queue.push((neighbour, vertex));
            }
        }
        next += 1;
    }

    let most_tries = tries.iter().copied().fold(NEARBY, usize::max);
    let offsets = nearest_offsets(most_tries, model.dimension, model.problem.norm);
    let mut untried: Vec<_> = tries.iter().map(|&tries| offsets[..tries].iter()).collect();
    let mut partial = Partial::new(model, model.layout(|_| model.core.centre()));
    partial.work += work::EDGE * model.edges.len() as u64 + work::OFFSET * most_tries as u64;
    for &(vertex, finder) in &queue[tries.len()..] {
        let pin = pin_of[vertex] as usize;
        let (near, home) = (partial.cell(finder), partial.cell(model.movers + pin));
        let nearby = offsets[1..NEARBY].iter().map(|&offset| plus(near, offset));
        let round_pin = untried[pin].by_ref().map(|&offset| plus(home, offset));
        match nearby.chain(round_pin).find(|&cell| partial.is_free(cell)) {
            Some(cell) => partial.place(vertex, cell),
            None => partial.wish(vertex, near),
        }
    }
    partial.finish()
}
