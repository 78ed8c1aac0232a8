//! Laying whole chains afresh, each as a self-avoiding walk of its own length. Swaps cannot undo a crossing.
//!
//! A walk between two anchors starts as a shortest path, and one with a loose end as the deepest branch of a
//! depth-first search under Warnsdorff's rule. It then bulges into free cells, two at a time. While it is still
//! too short, random stretches of it are ripped up and routed again, and it takes loops from its neighbours. Those two
//! have a budget, and the rest takes about O(n) time.

use super::chains::{self, Chain};
use super::lattice::{adjacent, minus, plus};
use super::partial::Partial;
use super::start::Start;
use super::walk::{Walk, take_loop};
use crate::best::model::{Layout, Model};
use crate::problem::{Cell, NONE, Norm};
use crate::random::Random;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A search gives up after this many cells for each vertex that it has to place, and so many more.
const VISITS_PER_VERTEX: usize = 8;
const EXTRA_VISITS: usize = 32;
/// A chain that hangs from nothing tries this many first cells, since one may lie in a pocket.
const MAX_FIRST_CELLS: usize = 8;
/// Rerouting stops after this many fruitless tries for each of the chain's vertices.
const PATIENCE_PER_VERTEX: usize = 2;
/// Rerouting and the moving of loops may each take this many times the budget, since they gain more than annealing.
const MENDING: u64 = 16;

mod work {
    pub const VISIT: u64 = 80;
    pub const REROUTE: u64 = 300;
}

/// Whether at least half of the free vertices lie in chains.
pub fn suits(model: &Model) -> bool {
    model.dimension > 1
        && 2 * chains::find(model).iter().map(|chain| chain.vertices.len()).sum::<usize>() >= model.movers
}

/// `layout` with its chains laid afresh. `budget` is the work of the anneal that will follow.
pub fn route(model: &Model, layout: Layout, budget: u64, random: &mut Random) -> Start {
    let patience = MENDING * budget;
    let mut partial = Partial::new(model, layout);
    let mut chains = chains::find(model);
    // One that is pulled taut has no walk.
    chains.retain(|chain| match chain.anchors {
        [Some(a), Some(b)] => steps_between(partial.cell(a), partial.cell(b)) <= chain.vertices.len() + 1,
        _ => true,
    });
    let mut is_routed = vec![false; model.movers];
    chains.iter().flat_map(|chain| &chain.vertices).for_each(|&vertex| is_routed[vertex] = true);
    for mover in (0..model.movers).filter(|&mover| !is_routed[mover]) {
        partial.place(mover, partial.cell(mover));
    }
    random.shuffle(&mut chains);
    chains.sort_by_key(|chain| (Reverse(chain.anchors.iter().flatten().count()), Reverse(chain.vertices.len())));

    let mut steps: Vec<Cell> = adjacent(Cell::default(), model.dimension).collect();
    random.shuffle(&mut steps);
    let mut router = Router { partial, steps, random };
    // Every chain gets its way through before any spreads.
    let passages: Vec<Option<Vec<Cell>>> = chains.iter().map(|chain| router.passage(chain)).collect();
    let mut first_cells = model.core.cells();
    let (mut routed, mut walks) = (Vec::new(), Vec::new());
    for (chain, passage) in chains.iter().zip(passages) {
        let patience = patience / model.movers as u64 * chain.vertices.len() as u64;
        let walk = match (chain.anchors, passage) {
            (_, Some(cells)) => Some(Walk { cells, length: chain.vertices.len() + 2, fixed_ends: 2 }),
            ([Some(anchor), _], None) => Some(router.loose(router.partial.cell(anchor), chain.vertices.len() + 1, 1)),
            ([None, _], None) => router.unanchored(chain, &mut first_cells),
        };
        if let Some(mut walk) = walk {
            router.lengthen(&mut walk, patience);
            routed.push(chain);
            walks.push(walk);
        }
    }
    router.share_cells(&mut walks, patience);
    for (chain, walk) in routed.into_iter().zip(walks) {
        router.settle(chain, walk);
    }
    router.partial.finish()
}

fn steps_between(from: Cell, to: Cell) -> usize {
    Norm::L1.distance(from, to).min(f64::from(NONE / 2)) as usize
}

struct Router<'a> {
    partial: Partial<'a>,
    /// The unit steps, in the order in which they break ties.
    steps: Vec<Cell>,
    random: &'a mut Random,
}

impl Router<'_> {
    /// Claims a shortest way between the anchors of `chain`, if it has two and is long enough.
    fn passage(&mut self, chain: &Chain) -> Option<Vec<Cell>> {
        let [from, to] = [self.partial.cell(chain.anchors[0]?), self.partial.cell(chain.anchors[1]?)];
        let cells = self.shortest(from, to, chain.vertices.len())?;
        self.claim(&cells[1..cells.len() - 1]);
        Some(cells)
    }

    /// A path from `from` to `to` through at least one and at most `max` free cells, by A*.
    fn shortest(&mut self, from: Cell, to: Cell, max: usize) -> Option<Vec<Cell>> {
        let mut came_from = FxHashMap::<Cell, Cell>::default();
        let mut frontier = BinaryHeap::from([(Reverse(0), 0, from, from)]);
        while let Some((_, depth, cell, previous)) = frontier.pop() {
            if came_from.contains_key(&cell) {
                continue;
            }
            came_from.insert(cell, previous);
            self.partial.work += 2 * work::VISIT;
            if depth > 0 && steps_between(cell, to) == 1 {
                let back = std::iter::successors(Some(cell), |cell| (*cell != from).then(|| came_from[cell]));
                let mut cells: Vec<Cell> = [to].into_iter().chain(back).collect();
                cells.reverse();
                return Some(cells);
            }
            if came_from.len() > VISITS_PER_VERTEX * max + EXTRA_VISITS {
                break;
            }
            for next in self.steps.iter().map(|&step| plus(cell, step)) {
                let least = depth + steps_between(next, to);
                if least <= max && self.partial.is_free(next) {
                    frontier.push((Reverse(least), depth + 1, next, cell));
                }
            }
        }
        None
    }

    /// Claims a walk from `first`, which is taken already.
    fn loose(&mut self, first: Cell, length: usize, fixed_ends: usize) -> Walk {
        let mut cells = vec![first];
        cells.extend(self.deepest(first, None, length - 1).unwrap_or_default());
        self.claim(&cells[1..]);
        Walk { cells, length, fixed_ends }
    }

    /// Claims the longest of the walks from the next few of `first_cells` that are free.
    fn unanchored(&mut self, chain: &Chain, first_cells: &mut impl Iterator<Item = Cell>) -> Option<Walk> {
        let count = chain.vertices.len();
        let mut best: Option<Walk> = None;
        for _ in 0..MAX_FIRST_CELLS {
            let Some(first) = first_cells.find(|&cell| self.partial.is_free(cell)) else { break };
            self.partial.claim(first);
            let mut walk = if chain.is_ring {
                let cells = self.shortest(first, first, 1).unwrap_or_else(|| vec![first; 2]);
                self.claim(&cells);
                Walk { cells, length: count + 1, fixed_ends: 2 }
            } else {
                self.loose(first, count, 0)
            };
            walk.cells = self.bulged(walk.cells, walk.length);
            // An odd ring falls one short.
            if walk.cells.len() + usize::from(chain.is_ring && count % 2 == 1) >= walk.length {
                return Some(walk);
            }
            self.release(&walk.cells);
            best = best.filter(|best| best.cells.len() >= walk.cells.len()).or(Some(walk));
        }
        best.inspect(|walk| self.claim(&walk.cells))
    }

    /// The cells after `from` on the deepest branch of a search through free cells, at most `max` of them. With a
    /// goal `to`, the branch must end beside it.
    fn deepest(&mut self, from: Cell, to: Option<Cell>, max: usize) -> Option<Vec<Cell>> {
        // Each cell visited, with the place in this list of the one before it.
        let mut visits = vec![(from, 0)];
        let mut seen = FxHashSet::default();
        let (mut at, mut depth) = (0, 0);
        let mut best = None;
        while visits.len() <= VISITS_PER_VERTEX * max + EXTRA_VISITS {
            let cell = visits[at].0;
            if to.is_none_or(|to| steps_between(cell, to) == 1) && best.is_none_or(|(_, deepest)| depth > deepest) {
                best = Some((at, depth));
                if depth == max {
                    break;
                }
            }
            let can_return = to.is_none_or(|to| depth + steps_between(cell, to) <= max + 1);
            match (depth < max && can_return).then(|| self.warnsdorff(cell, &seen)).flatten() {
                Some(next) => {
                    seen.insert(next);
                    visits.push((next, at));
                    (at, depth) = (visits.len() - 1, depth + 1);
                }
                None if depth == 0 => break,
                None => (at, depth) = (visits[at].1, depth - 1),
            }
            self.partial.work += work::VISIT;
        }
        let (end, depth) = best?;
        let back = std::iter::successors(Some(visits[end]), |&(_, before)| Some(visits[before]));
        let mut cells: Vec<Cell> = back.take(depth).map(|(cell, _)| cell).collect();
        cells.reverse();
        Some(cells)
    }

    /// The free cell beside `cell` with the fewest ways on, so that none is cut off.
    fn warnsdorff(&mut self, cell: Cell, seen: &FxHashSet<Cell>) -> Option<Cell> {
        let mut is_open = |cell: Cell| self.partial.is_free(cell) && !seen.contains(&cell);
        let mut best = None;
        for next in self.steps.iter().map(|&step| plus(cell, step)) {
            if is_open(next) {
                let ways = self.steps.iter().filter(|&&step| is_open(plus(next, step))).count();
                best = best.filter(|&(_, fewest)| fewest <= ways).or(Some((next, ways)));
            }
        }
        best.map(|(next, _)| next)
    }

    /// Pushes edges of the walk sideways into pairs of free cells, which it claims, up to `length` cells in all.
    fn bulged(&mut self, mut ahead: Vec<Cell>, length: usize) -> Vec<Cell> {
        ahead.reverse();
        let mut behind = Vec::new();
        while let Some(cell) = ahead.pop() {
            let has_room = behind.len() + ahead.len() + 3 <= length;
            match ahead.last().filter(|_| has_room).and_then(|&next| self.bulge(cell, next)) {
                Some([first, second]) => {
                    self.claim(&[first, second]);
                    ahead.extend([second, first, cell]);
                }
                None => behind.push(cell),
            }
        }
        behind
    }

    /// The pair of free cells beside an edge that has the fewest free cells round it.
    fn bulge(&mut self, from: Cell, to: Cell) -> Option<[Cell; 2]> {
        let mut best = None;
        for &step in self.steps.iter().filter(|_| from != to) {
            let pair = [plus(from, step), plus(to, step)];
            if pair.iter().all(|&cell| self.partial.is_free(cell)) {
                let round = pair.iter().flat_map(|&cell| self.steps.iter().map(move |&step| plus(cell, step)));
                let ways = round.filter(|&cell| self.partial.is_free(cell)).count();
                best = best.filter(|&(_, fewest)| fewest <= ways).or(Some((pair, ways)));
            }
        }
        best.map(|(pair, _)| pair)
    }

    fn lengthen(&mut self, walk: &mut Walk, patience: u64) {
        walk.cells = self.bulged(std::mem::take(&mut walk.cells), walk.length);
        let until = self.partial.work + patience;
        let mut fruitless = 0;
        // Between fixed ends a walk grows only by twos.
        while walk.cells.len() + walk.fixed_ends / 2 < walk.length
            && self.partial.work < until
            && fruitless < PATIENCE_PER_VERTEX * walk.length
        {
            let before = walk.cells.len();
            self.reroute(walk);
            fruitless = if walk.cells.len() > before { 0 } else { fruitless + 1 };
        }
    }

    /// Rips up a random stretch, and routes it again unless that makes it shorter.
    fn reroute(&mut self, walk: &mut Walk) {
        self.partial.work += work::REROUTE;
        self.random.shuffle(&mut self.steps);
        let count = walk.cells.len();
        if walk.fixed_ends == 0 && self.random.below(count.isqrt()) == 0 {
            walk.cells.reverse();
        }
        // Short stretches are the likeliest, and each scale gets like work.
        let span = libm::pow(count as f64, self.random.unit().powi(2)) as usize + 1;
        let frees_end = walk.fixed_ends < 2 && (span >= count || self.random.below(4) == 0);
        let span = span.min(count - 1);
        let first = if frees_end { count - 1 - span } else { self.random.below(count - span) };
        let to = (!frees_end).then(|| walk.cells[first + span]);
        let stretch = first + 1..first + span + usize::from(frees_end);
        let max = stretch.len() + walk.length - count;

        self.release(&walk.cells[stretch.clone()]);
        let inner = self.deepest(walk.cells[first], to, max);
        if let Some(inner) = inner {
            self.claim(&inner);
            let ends = 1 + usize::from(!frees_end);
            let whole = self.bulged([walk.cells[first]].into_iter().chain(inner).chain(to).collect(), max + ends);
            let inner = &whole[1..whole.len() + 1 - ends];
            if inner.len() >= stretch.len() {
                walk.cells.splice(stretch, inner.iter().copied());
                return;
            }
            self.release(inner);
        }
        self.claim(&walk.cells[stretch]);
    }

    /// A walk that is hemmed in takes loops from its neighbours, which may have free cells to make them up from.
    fn share_cells(&mut self, walks: &mut [Walk], budget: u64) {
        let until = self.partial.work + budget;
        let mut hemmed_in: Vec<usize> = (0..walks.len()).filter(|&walk| self.is_hemmed_in(&walks[walk])).collect();
        while walks.len() > 1 && !hemmed_in.is_empty() && self.partial.work < until {
            let taker = hemmed_in.swap_remove(self.random.below(hemmed_in.len()));
            let d = self.partial.model.dimension;
            let giver = take_loop(walks, taker, d, self.random, &mut self.partial.work);
            for changed in giver.into_iter().chain([taker]) {
                let walk = &mut walks[changed];
                walk.cells = self.bulged(std::mem::take(&mut walk.cells), walk.length);
                if !hemmed_in.contains(&changed) && self.is_hemmed_in(walk) {
                    hemmed_in.push(changed);
                }
            }
        }
    }

    /// Whether it lacks a pair of cells, and more than are free beside it.
    fn is_hemmed_in(&mut self, walk: &Walk) -> bool {
        let beside = walk.cells.iter().flat_map(|&cell| self.steps.iter().map(move |&step| plus(cell, step)));
        walk.lacking() >= 2
            && beside.filter(|&cell| self.partial.is_free(cell)).collect::<FxHashSet<_>>().len() < walk.lacking()
    }

    /// Gives the chain's vertices their cells. A walk that is too short takes in the free cells beside it, and leaves
    /// any vertices that remain to the legaliser.
    fn settle(&mut self, chain: &Chain, walk: Walk) {
        let mut lacking = walk.lacking();
        let mut cells = Vec::new();
        for (index, &cell) in walk.cells.iter().enumerate() {
            if index > 0 || chain.anchors[0].is_none() {
                cells.push(cell);
            }
            let Some(&next) = walk.cells.get(index + 1) else { break };
            for &step in &self.steps {
                let beside = plus(cell, step);
                if lacking > 0 && step != minus(cell, next) && self.partial.is_free(beside) {
                    self.partial.claim(beside);
                    cells.push(beside);
                    lacking -= 1;
                }
            }
        }
        cells.truncate(cells.len() - walk.fixed_ends / 2);
        for (index, &vertex) in chain.vertices.iter().enumerate() {
            match cells.get(index) {
                Some(&cell) => self.partial.place(vertex, cell),
                None => self.partial.wish(vertex, walk.cells[walk.cells.len() - 1]),
            }
        }
    }

    fn claim(&mut self, cells: &[Cell]) {
        cells.iter().for_each(|&cell| self.partial.claim(cell));
    }

    fn release(&mut self, cells: &[Cell]) {
        cells.iter().for_each(|&cell| self.partial.release(cell));
    }
}
