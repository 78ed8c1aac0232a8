//! Annealing on a line by insertion: a vertex is lifted out and put back elsewhere, and those between move up by one.
//!
//! Sliding it past k places prices all k stops in O(k + degree) time, and the stop is drawn from all of them at once
//! (heat bath, by Gumbel noise). Vertices have sizes, so that the same code anneals coarse copies of the graph.

use super::cooling::Cooling;
use super::observer::Observer;
use crate::best::model::SizedGraph;
use crate::noise::{EXPONENTIAL, NOISE_VALUES};
use crate::random::Random;
use std::sync::LazyLock;

/// A slide gives up once it has climbed this many times what heat and the roughness of the line could undo.
/// More crosses higher ridges, and prices more stops in vain.
const PATIENCE: f32 = 4.0;
/// One slide in this many is a long one, with [`LONG_PATIENCE`] times the patience.
const SLIDES_PER_LONG_SLIDE: usize = 16;
const LONG_PATIENCE: f32 = 4.0;

mod work {
    pub const SLIDE: usize = 60;
    pub const ARC: usize = 3;
    /// To price a stop, or to pass it.
    pub const STEP: usize = 2;
}

/// Twice over, so that a slide can read on from any offset.
pub(super) static GUMBEL: LazyLock<Vec<f32>> =
    LazyLock::new(|| EXPONENTIAL.iter().chain(&*EXPONENTIAL).map(|&value| -libm::logf(value)).collect());

/// Anneals `arrangement`, and returns the result with the work done.
pub fn anneal(
    graph: &SizedGraph,
    arrangement: &[u32],
    cooling: Cooling,
    random: &mut Random,
    observe: Observer<Vec<u32>>,
) -> (Vec<u32>, u64) {
    let order = graph.order();
    let mean_size = graph.sizes.iter().sum::<f32>() / order as f32;
    let mean_degree = graph.arcs.iter().map(|&(_, weight)| weight).sum::<f32>() / order as f32;
    let mut line = Line::new(graph, arrangement);
    let mut spent = 0;
    let mut vertex = 0;
    observe(cooling.from as f32, &|| line.arrangement());
    for (temperature, until) in cooling.geometric() {
        let give_up = PATIENCE * (temperature + mean_size * mean_degree);
        while spent < until {
            vertex = if vertex + 1 < order { vertex + 1 } else { 0 };
            spent += line.reinsert(vertex, temperature, give_up, random);
        }
        observe(temperature, &|| line.arrangement());
    }
    (line.arrangement(), spent + (work::ARC * graph.arcs.len()) as u64)
}

#[derive(Clone, Copy)]
struct Place {
    vertex: u32,
    size: f32,
    /// The weight of the vertex's edges to the right, less that to the left.
    pull: f32,
    /// The weight of the edge to the vertex that is sliding.
    link: f32,
}

struct Line<'a> {
    graph: &'a SizedGraph,
    places: Vec<Place>,
    place_of: Vec<u32>,
}

impl<'a> Line<'a> {
    fn new(graph: &'a SizedGraph, arrangement: &[u32]) -> Self {
        let mut place_of = vec![0; arrangement.len()];
        for (&vertex, place) in arrangement.iter().zip(0..) {
            place_of[vertex as usize] = place;
        }
        let place = |&vertex: &u32| {
            let signed = |&(to, weight): &(u32, f32)| {
                if place_of[to as usize] > place_of[vertex as usize] { weight } else { -weight }
            };
            let pull = graph.arcs(vertex as usize).iter().map(signed).sum();
            Place { vertex, size: graph.sizes[vertex as usize], pull, link: 0.0 }
        };
        Self { graph, places: arrangement.iter().map(place).collect(), place_of }
    }

    fn arrangement(&self) -> Vec<u32> {
        self.places.iter().map(|place| place.vertex).collect()
    }

    /// Draws a new place for `vertex`, moves it there, and returns the work done.
    #[inline(always)]
    fn reinsert(&mut self, vertex: usize, temperature: f32, give_up: f32, random: &mut Random) -> u64 {
        let noise = &GUMBEL[random.below(NOISE_VALUES)..][..NOISE_VALUES];
        let is_long = random.below(SLIDES_PER_LONG_SLIDE) == 0;
        let give_up = if is_long { LONG_PATIENCE * give_up } else { give_up };
        self.set_links(vertex, 1.0);

        let from = self.place_of[vertex] as usize;
        let slider = self.places[from];
        let rightward = prices(slider, self.places[from + 1..].iter(), 1.0);
        let leftward = prices(slider, self.places[..from].iter().rev(), -1.0);
        let right = draw(rightward, &noise[1..NOISE_VALUES / 2], temperature, give_up);
        let left = draw(leftward, &noise[NOISE_VALUES / 2..], temperature, give_up);
        let to = destination(from, -temperature * noise[0], &left, &right);

        self.slide(from, to);
        self.set_links(vertex, 0.0);
        let steps = right.priced + left.priced + from.abs_diff(to);
        (work::SLIDE + work::ARC * self.graph.arcs(vertex).len() + work::STEP * steps) as u64
    }

    /// A `factor` of 1 marks the neighbours of `vertex` before it slides, and 0 clears them.
    fn set_links(&mut self, vertex: usize, factor: f32) {
        for &(to, weight) in self.graph.arcs(vertex) {
            self.places[self.place_of[to as usize] as usize].link = factor * weight;
        }
    }

    fn slide(&mut self, from: usize, to: usize) {
        let mut slider = self.places[from];
        // An edge that changes sides changes a pull by twice its weight.
        let factor = if to > from { 2.0 } else { -2.0 };
        let mut at = from;
        while at != to {
            let next = if to > from { at + 1 } else { at - 1 };
            let mut passed = self.places[next];
            passed.pull += factor * passed.link;
            slider.pull -= factor * passed.link;
            self.place_of[passed.vertex as usize] = at as u32;
            self.places[at] = passed;
            at = next;
        }
        self.place_of[slider.vertex as usize] = to as u32;
        self.places[to] = slider;
    }
}

/// The change in cost after each step of `slider` past `others`, which lie in the direction `sign`.
#[inline(always)]
fn prices<'a>(slider: Place, others: impl Iterator<Item = &'a Place>, sign: f32) -> impl Iterator<Item = f32> {
    let mut pull = sign * slider.pull;
    let mut change = 0.0;
    others.map(move |other| {
        change += slider.size * (sign * other.pull + other.link) - other.size * (pull - other.link);
        pull -= 2.0 * other.link;
        change
    })
}

/// The stop that was drawn in one direction.
pub(super) struct Stop {
    /// Its price, less the noise.
    score: f32,
    steps: usize,
    /// How many stops were priced to find it.
    pub priced: usize,
}

#[inline(always)]
pub(super) fn draw(prices: impl Iterator<Item = f32>, noise: &[f32], temperature: f32, give_up: f32) -> Stop {
    // A score's bits, made to sort as it does, above its steps. Browsers take the lesser of two whole numbers
    // without a branch, but not of two floats.
    let sortable = |bits: i32| bits ^ (bits >> 31 & i32::MAX);
    let key = |score: f32, steps: u32| i64::from(sortable(score.to_bits() as i32)) << 32 | i64::from(steps);
    let mut best = key(f32::INFINITY, 0);
    let mut priced = 0;
    for (price, noise) in prices.zip(noise) {
        priced += 1;
        best = best.min(key(price - temperature * noise, priced));
        if price > give_up {
            break;
        }
    }
    let score = f32::from_bits(sortable((best >> 32) as i32) as u32);
    Stop { score, steps: best as u32 as usize, priced: priced as usize }
}

/// The place with the least score, where `staying` is that of `from`.
#[inline(always)]
pub(super) fn destination(from: usize, staying: f32, left: &Stop, right: &Stop) -> usize {
    if staying <= right.score && staying <= left.score {
        from
    } else if right.score < left.score {
        from + right.steps
    } else {
        from - left.steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::best::model::Model;

    #[test]
    fn slides_are_priced_as_a_recount_does() {
        for problem in crate::testing::problems(40, 14) {
            let mut graph = SizedGraph::new(&Model::new(&problem));
            let order = graph.order();
            graph.sizes = [1.0, 3.0, 2.0].into_iter().cycle().take(order).collect();
            let mut line = Line::new(&graph, &(0..order as u32).collect::<Vec<_>>());
            for from in 0..order {
                let to = from * 5 % order;
                let vertex = line.places[from].vertex as usize;
                let before = graph.cost(&line.arrangement());
                line.set_links(vertex, 1.0);
                let price = if to > from {
                    prices(line.places[from], line.places[from + 1..=to].iter(), 1.0).last()
                } else {
                    prices(line.places[from], line.places[to..from].iter().rev(), -1.0).last()
                };
                line.slide(from, to);
                line.set_links(vertex, 0.0);
                let change = graph.cost(&line.arrangement()) - before;
                assert!((change - f64::from(price.unwrap_or(0.0))).abs() < 1e-3);
            }
        }
    }
}
