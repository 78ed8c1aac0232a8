//! A start from parts that are placed apart, each in a window of its own, and then packed.
//!
//! A part is a connected component, where an edge between two pins joins nothing. It takes its unfolded shape if that
//! is good enough, and is otherwise solved as a problem of its own, with its share of the work.

use crate::best::construct::packing::{self, Piece};
use crate::best::construct::{Start, components, routing, unfolding};
use crate::best::model::{Layout, Model, SizedGraph, cheapest};
use crate::problem::{Board, Cell, Pin, Problem};
use crate::random::Random;

/// A part this small keeps its unfolded shape even if that is strained. The anneal of the whole can mend it.
const SMALL: usize = 12;

mod work {
    pub const EDGE: u64 = 60;
    pub const PART: u64 = 1000;
}

/// Gives some placements of a part, and adds what it spent to `work`. A rigid part has at most one pin.
type SolvePart = fn(part: &Problem, is_rigid: bool, budget: u64, random: &mut Random, work: &mut u64) -> Vec<Vec<Cell>>;

/// `rest` says where vertices go that find no room. The parts' own anneals get `budget` in all.
pub fn packed(model: &Model, rest: &Layout, budget: u64, random: &mut Random, solve: SolvePart) -> Start {
    // Paths and rings may be packed as rigid pieces, or be routed through the room that the others leave.
    let routes_chains = model.dimension > 1 && random.below(2) == 0;
    let mut work = work::EDGE * model.edges.len() as u64;
    let mut pieces = Vec::new();
    let mut has_chains = false;
    for members in components::parts(model) {
        let graph = SizedGraph::induced(model, &members);
        if routes_chains && (0..graph.order()).all(|member| graph.arcs(member).len() <= 2) {
            has_chains = true;
            continue;
        }
        let budget = budget / model.order() as u64 * members.len() as u64;
        work += work::PART;
        if let Some(cells) = place(model, &members, &graph, budget, random, &mut work, solve) {
            pieces.push(Piece { members, cells });
        }
    }
    let mut start = packing::pack(model, &pieces, rest.clone(), random);
    if has_chains {
        work += start.work;
        start = routing::route(model, start.layout, budget, random);
    }
    start.work += work;
    start
}

/// A cell for each of `members`, heeding their own pins and nothing else on the board.
fn place(
    model: &Model,
    members: &[u32],
    graph: &SizedGraph,
    budget: u64,
    random: &mut Random,
    work: &mut u64,
    solve: SolvePart,
) -> Option<Vec<Cell>> {
    let d = model.dimension;
    let pinned = members.iter().zip(0..).filter(|&(&vertex, _)| vertex as usize >= model.movers);
    let pins: Vec<Pin> = pinned.map(|(&pin, vertex)| Pin { vertex, cell: model.pin_cell(pin as usize) }).collect();
    let is_rigid = pins.len() <= 1;
    let unfolded = is_rigid.then(|| unfolding::unfold(graph, d, random, work)).flatten();
    if unfolded.as_ref().is_some_and(|shape| shape.strain == 0 || members.len() <= SMALL) {
        return unfolded.map(|shape| shape.cells);
    }

    let board = if pins.is_empty() { Board::near_square(d, members.len(), []) } else { model.problem.board.clone() };
    let problem = Problem::new(graph.unnamed()?.into(), board, model.problem.norm, pins, Vec::new()).ok()?;
    let solved = solve(&problem, is_rigid, budget, random, work);
    cheapest(unfolded.map(|shape| shape.cells).into_iter().chain(solved), |cells| problem.cost(cells))
}
