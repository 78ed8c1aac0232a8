//! Annealing on a line by slides: a vertex is lifted out and put back elsewhere, and those between move up by one.
//!
//! Sliding past k places prices all k stops in O(k + degree), and the stop is drawn from all of them at once
//! (heat bath, by Gumbel noise). Vertices have widths, so that the same code anneals coarse copies of the graph.

use super::cooling::{Cooling, EXPONENTIAL, NOISE_VALUES};
use super::fuse::Beads;
use crate::random::Random;
use std::sync::LazyLock;

/// Twice over, so that a slide can read on from any offset.
static GUMBEL: LazyLock<Vec<f32>> =
    LazyLock::new(|| EXPONENTIAL.iter().chain(&*EXPONENTIAL).map(|&value| -libm::logf(value)).collect());

impl Beads {
    /// The middle of each bead when they are strung in `order`.
    pub fn centres(&self, order: &[u32]) -> Vec<f64> {
        let mut centres = vec![0.0; order.len()];
        let mut end = 0.0;
        for &bead in order {
            let width = f64::from(self.widths[bead as usize]);
            centres[bead as usize] = end + width / 2.0;
            end += width;
        }
        centres
    }

    pub fn cost(&self, order: &[u32]) -> f64 {
        let centres = self.centres(order);
        let pulls = |bead: usize| {
            self.arcs(bead)
                .iter()
                .map(|&(to, weight)| f64::from(weight) * (centres[to as usize] - centres[bead]).max(0.0))
                .sum::<f64>()
        };
        (0..order.len()).map(pulls).sum()
    }
}

#[derive(Clone, Copy)]
struct Place {
    bead: u32,
    width: f32,
    /// The weight of the bead's edges to the right, less that to the left.
    pull: f32,
    /// The weight of the edge to the bead that is sliding.
    link: f32,
}

pub struct Line<'a> {
    beads: &'a Beads,
    places: Vec<Place>,
    place_of: Vec<u32>,
    pub work: u64,
}

impl<'a> Line<'a> {
    pub fn new(beads: &'a Beads, order: &[u32]) -> Self {
        let mut place_of = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&bead, place)| place_of[bead as usize] = place);
        let place = |&bead: &u32| {
            let signed = |&(to, weight): &(u32, f32)| {
                if place_of[to as usize] > place_of[bead as usize] { weight } else { -weight }
            };
            Place {
                bead,
                width: beads.widths[bead as usize],
                pull: beads.arcs(bead as usize).iter().map(signed).sum(),
                link: 0.0,
            }
        };
        Self { beads, places: order.iter().map(place).collect(), place_of, work: 3 * beads.arcs.len() as u64 }
    }

    pub fn order(&self) -> Vec<u32> {
        self.places.iter().map(|place| place.bead).collect()
    }

    fn link(&mut self, bead: usize, factor: f32) {
        for &(to, weight) in self.beads.arcs(bead) {
            self.places[self.place_of[to as usize] as usize].link = factor * weight;
        }
    }

    /// The change in cost after each step of `slider` past `others`, which lie in the direction `sign`.
    #[inline(always)]
    fn prices<'p>(slider: Place, others: impl Iterator<Item = &'p Place>, sign: f32) -> impl Iterator<Item = f32> {
        let mut pull = sign * slider.pull;
        let mut change = 0.0;
        others.map(move |other| {
            change += slider.width * (sign * other.pull + other.link) - other.width * (pull - other.link);
            pull -= 2.0 * other.link;
            change
        })
    }

    fn slide(&mut self, from: usize, to: usize) {
        let mut slider = self.places[from];
        let sign = if to > from { 2.0 } else { -2.0 };
        let mut at = from;
        while at != to {
            let next = if to > from { at + 1 } else { at - 1 };
            let mut passed = self.places[next];
            passed.pull += sign * passed.link;
            slider.pull -= sign * passed.link;
            self.place_of[passed.bead as usize] = at as u32;
            self.places[at] = passed;
            at = next;
        }
        self.place_of[slider.bead as usize] = to as u32;
        self.places[to] = slider;
    }

    pub fn anneal(&mut self, cooling: Cooling, random: &mut Random) {
        let start = self.work;
        let count = self.places.len();
        let mean_width = self.beads.widths.iter().sum::<f32>() / count as f32;
        let mean_degree = self.beads.arcs.iter().map(|arc| arc.1).sum::<f32>() / count as f32;
        let mut bead = 0;
        for (temperature, until) in cooling.geometric() {
            // A slide gives up once it has climbed further than heat and the roughness of the line could undo.
            let give_up = 4.0 * (temperature + mean_width * mean_degree);
            while self.work < start + until {
                bead = if bead + 1 < count { bead + 1 } else { 0 };
                let from = self.place_of[bead] as usize;
                let noise = &GUMBEL[random.below(NOISE_VALUES)..][..NOISE_VALUES];
                self.link(bead, 1.0);
                let give_up = if random.below(16) == 0 { 4.0 * give_up } else { give_up };
                let (left, rest) = self.places.split_at(from);
                let rightward = draw(
                    Self::prices(rest[0], rest[1..].iter(), 1.0),
                    &noise[1..NOISE_VALUES / 2],
                    temperature,
                    give_up,
                );
                let leftward = draw(
                    Self::prices(rest[0], left.iter().rev(), -1.0),
                    &noise[NOISE_VALUES / 2..],
                    temperature,
                    give_up,
                );
                let to = match -temperature * noise[0] {
                    staying if staying <= rightward.0 && staying <= leftward.0 => from,
                    _ if rightward.0 < leftward.0 => from + rightward.1,
                    _ => from - leftward.1,
                };
                let stops = rightward.2 + leftward.2;
                self.slide(from, to);
                self.link(bead, 0.0);
                self.work += (60 + 3 * self.beads.arcs(bead).len() + 2 * (stops + from.abs_diff(to))) as u64;
            }
        }
    }
}

/// The lowest noisy price, the steps that lead to it, and how many stops were priced.
#[inline(always)]
fn draw(prices: impl Iterator<Item = f32>, noise: &[f32], temperature: f32, give_up: f32) -> (f32, usize, usize) {
    // A score's bits, made to sort as it does, above its steps. Browsers take the lesser of two whole numbers
    // without a branch, but not of two floats.
    let sortable = |bits: i32| bits ^ (bits >> 31 & i32::MAX);
    let key = |score: f32, steps: u32| i64::from(sortable(score.to_bits() as i32)) << 32 | i64::from(steps);
    let mut best = key(f32::INFINITY, 0);
    let mut seen = 0;
    for (price, noise) in prices.zip(noise) {
        seen += 1;
        best = best.min(key(price - temperature * noise, seen));
        if price > give_up {
            break;
        }
    }
    (f32::from_bits(sortable((best >> 32) as i32) as u32), best as u32 as usize, seen as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slides_are_priced_as_a_recount_does() {
        for problem in crate::testing::problems(40, 14) {
            let mut beads = Beads::new(&super::super::model::Model::new(&problem));
            beads.widths.iter_mut().zip([1.0, 3.0, 2.0].into_iter().cycle()).for_each(|(width, new)| *width = new);
            let count = beads.widths.len();
            let mut line = Line::new(&beads, &(0..count as u32).collect::<Vec<_>>());
            for (from, to) in (0..count).map(|from| (from, from * 5 % count)).filter(|(from, to)| from != to) {
                let bead = line.places[from].bead as usize;
                let before = beads.cost(&line.order());
                line.link(bead, 1.0);
                let price = match to > from {
                    true => Line::prices(line.places[from], line.places[from + 1..=to].iter(), 1.0).last(),
                    false => Line::prices(line.places[from], line.places[to..from].iter().rev(), -1.0).last(),
                };
                line.slide(from, to);
                line.link(bead, 0.0);
                assert!((beads.cost(&line.order()) - before - f64::from(price.unwrap())).abs() < 1e-3);
            }
        }
    }
}
