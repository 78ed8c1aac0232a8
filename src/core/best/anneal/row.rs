//! Annealing by insertion on a row that has pins or blocked cells.
//!
//! As in [`super::insertion`], a vertex slides along the row and its stop is drawn from all that it passes, in
//! O(stops + degree) time. Here it steps over the fixed cells, and empty cells slide too: one that crosses a whole
//! clump of vertices shifts the clump by one, which no series of swaps would.

use super::cooling::Cooling;
use super::insertion::{GUMBEL, destination, draw};
use super::observer::Observer;
use crate::best::model::{Layout, Model};
use crate::noise::NOISE_VALUES;
use crate::problem::{Block, Cell, NONE};
use crate::random::Random;

/// A window with more cells than this for each vertex, and so many more, is too empty to slide through.
const MAX_CELLS_PER_VERTEX: u64 = 16;
const EXTRA_CELLS: u64 = 4096;
/// A slide gives up once it has climbed this many times what heat and the roughness of the row could undo.
const PATIENCE: f32 = 4.0;
/// One slide in this many never gives up.
const SLIDES_PER_LONG_SLIDE: usize = 64;
/// Sliding empty cells takes at most one part in this many of the work.
const HOLE_SHARE: u64 = 6;

mod work {
    pub const SITE: u64 = 10;
    pub const SLIDE: u64 = 60;
    pub const ARC: u64 = 3;
    /// To price a stop, or to pass it.
    pub const STEP: u64 = 3;
}

/// Whether the problem is a row, and the window holds `layout` and is not too empty.
pub fn suits(model: &Model, layout: &[i32]) -> bool {
    model.dimension == 1
        && model.window.volume() <= MAX_CELLS_PER_VERTEX * model.order() as u64 + EXTRA_CELLS
        && (0..model.movers).all(|mover| model.window.contains(model.cell(layout, mover)))
}

/// Returns the annealed layout with the work done.
pub fn anneal(
    model: &Model,
    layout: &[i32],
    cooling: Cooling,
    random: &mut Random,
    observe: Observer<Layout>,
) -> (Layout, u64) {
    let mut row = Row::new(model, layout);
    let mean_degree = (2.0 * model.movable_edges().map(|edge| edge.2).sum::<f64>() / model.movers as f64) as f32;
    let setup = work::SITE * row.places.len() as u64 + work::ARC * 2 * model.edges.len() as u64;
    let (mut spent, mut spent_on_holes) = (0, 0);
    let mut mover = 0;
    observe(cooling.from as f32, &|| row.layout());
    for (temperature, until) in cooling.geometric() {
        let give_up = PATIENCE * (temperature + mean_degree);
        while spent < until {
            mover = if mover + 1 < model.movers { mover + 1 } else { 0 };
            let give_up = if random.below(SLIDES_PER_LONG_SLIDE) == 0 { f32::INFINITY } else { give_up };
            spent += row.reinsert(row.site_of[mover] as usize, temperature, give_up, random);

            let site = row.site_of[mover] as usize;
            let beside = if random.below(2) == 0 { site + 1 } else { site.wrapping_sub(1) };
            if HOLE_SHARE * spent_on_holes < spent && row.places.get(beside).is_some_and(|place| place.mover == NONE) {
                let work = row.reinsert(beside, temperature, f32::INFINITY, random);
                spent_on_holes += work;
                spent += work;
            }
        }
        observe(temperature, &|| row.layout());
    }
    (row.layout(), setup + spent)
}

#[derive(Clone, Copy)]
struct Place {
    /// [`NONE`] on an empty cell.
    mover: u32,
    /// The weight of its edges to the right, less that to the left.
    pull: f32,
    /// The weight of the edge to the vertex that is sliding.
    link: f32,
}

/// The free cells of the window are its *sites*.
struct Row<'a> {
    model: &'a Model,
    /// Each site's coordinate.
    xs: Vec<i32>,
    places: Vec<Place>,
    site_of: Vec<u32>,
    /// For each mover, the coordinate and weight of each of its pins.
    ties: Vec<Vec<(i32, f32)>>,
}

impl<'a> Row<'a> {
    fn new(model: &'a Model, layout: &[i32]) -> Self {
        let vacancies = model.problem.vacancies();
        let Block { low, high } = model.window;
        let xs: Vec<i32> = (low.0[0]..=high.0[0]).filter(|&x| vacancies.is_vacant(Cell::new(&[x]))).collect();
        let mut places = vec![Place { mover: NONE, pull: 0.0, link: 0.0 }; xs.len()];
        let (mut site_of, mut ties) = (Vec::new(), Vec::new());
        for mover in 0..model.movers {
            let site = xs.partition_point(|&x| x < layout[mover]);
            let signed = |(to, weight): (usize, f32)| if layout[to] > layout[mover] { weight } else { -weight };
            places[site] = Place { mover: mover as u32, pull: model.neighbours(mover).map(signed).sum(), link: 0.0 };
            site_of.push(site as u32);
            let pins = model.neighbours(mover).filter(|&(to, _)| to >= model.movers);
            ties.push(pins.map(|(pin, weight)| (layout[pin], weight)).collect());
        }
        Self { model, xs, places, site_of, ties }
    }

    fn layout(&self) -> Layout {
        self.model.layout(|mover| Cell::new(&[self.xs[self.site_of[mover] as usize]]))
    }

    /// Draws a new site for whatever is on the site `from`, moves it there, and returns the work done.
    #[inline(always)]
    fn reinsert(&mut self, from: usize, temperature: f32, give_up: f32, random: &mut Random) -> u64 {
        let noise = &GUMBEL[random.below(NOISE_VALUES)..][..NOISE_VALUES];
        let mover = self.places[from].mover;
        let arcs = self.set_links(mover, 1.0);
        let right = draw(self.prices(from, from + 1..self.xs.len()), &noise[1..NOISE_VALUES / 2], temperature, give_up);
        let left = draw(self.prices(from, (0..from).rev()), &noise[NOISE_VALUES / 2..], temperature, give_up);
        let to = destination(from, -temperature * noise[0], &left, &right);
        self.slide(from, to);
        self.set_links(mover, 0.0);
        work::SLIDE + work::ARC * arcs + work::STEP * (right.priced + left.priced + from.abs_diff(to)) as u64
    }

    /// A `factor` of 1 marks the neighbours of `mover` before it slides, and 0 clears them. Returns how many.
    fn set_links(&mut self, mover: u32, factor: f32) -> u64 {
        let mut arcs = 0;
        if mover != NONE {
            for (to, weight) in self.model.neighbours(mover as usize).filter(|&(to, _)| to < self.model.movers) {
                self.places[self.site_of[to] as usize].link = factor * weight;
                arcs += 1;
            }
        }
        arcs
    }

    /// The weight of the edges from `mover` to pins between the coordinates `from` and `to`, and their cost at `to`.
    #[cold]
    fn crossed(&self, mover: u32, from: i32, to: i32) -> (f32, f32) {
        let ties = self.ties.get(mover as usize).into_iter().flatten();
        let between = ties.filter(|&&(x, _)| (from < x) == (x < to));
        between.fold((0.0, 0.0), |(sum, cost), &(x, weight)| (sum + weight, cost + weight * x.abs_diff(to) as f32))
    }

    /// The change in cost after each step of whatever is on `from` past `sites`, which lead away from it.
    #[inline(always)]
    fn prices(&self, from: usize, sites: impl Iterator<Item = usize>) -> impl Iterator<Item = f32> {
        let Place { mover, mut pull, .. } = self.places[from];
        let mut x = self.xs[from];
        let mut change = 0.0;
        sites.map(move |site| {
            let (other, next) = (self.places[site], self.xs[site]);
            let sign = if site > from { 2.0 } else { -2.0 };
            pull -= sign * other.link;
            change += (next - x) as f32 * (other.pull - pull);
            if next.abs_diff(x) > 1 {
                // The pulls see an edge to a pin shrink all the way, though it grows again once the pin is passed.
                let (weight, cost) = self.crossed(mover, x, next);
                change += 2.0 * (cost + self.crossed(other.mover, next, x).1);
                pull -= sign * weight;
            }
            x = next;
            change
        })
    }

    fn slide(&mut self, from: usize, to: usize) {
        let mut slider = self.places[from];
        // An edge that changes sides changes a pull by twice its weight.
        let sign = if to > from { 2.0 } else { -2.0 };
        let mut at = from;
        while at != to {
            let next = if to > from { at + 1 } else { at - 1 };
            let mut passed = self.places[next];
            passed.pull += sign * passed.link;
            slider.pull -= sign * passed.link;
            if self.xs[next].abs_diff(self.xs[at]) > 1 {
                passed.pull += sign * self.crossed(passed.mover, self.xs[next], self.xs[at]).0;
                slider.pull -= sign * self.crossed(slider.mover, self.xs[at], self.xs[next]).0;
            }
            self.put(passed, at);
            at = next;
        }
        self.put(slider, to);
    }

    fn put(&mut self, place: Place, site: usize) {
        self.places[site] = place;
        if let Some(site_of) = self.site_of.get_mut(place.mover as usize) {
            *site_of = site as u32;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slides_past_pins_and_of_empty_cells_are_priced_as_a_recount_does() {
        let mut compared = 0;
        for problem in crate::testing::problems(240, 14).filter(|problem| problem.dimension() == 1) {
            let model = Model::new(&problem);
            let layout = model.layout_of(&crate::paper::baseline::random(&problem, 1));
            if !suits(&model, &layout) {
                continue;
            }
            let mut row = Row::new(&model, &layout);
            let count = row.places.len();
            for (from, to) in (0..3 * count).map(|turn| (turn % count, (turn * 5 + turn / count) % count)) {
                let (mover, before) = (row.places[from].mover, model.cost(&row.layout()));
                row.set_links(mover, 1.0);
                let price = if to > from {
                    row.prices(from, from + 1..=to).last()
                } else {
                    row.prices(from, (to..from).rev()).last()
                };
                row.slide(from, to);
                row.set_links(mover, 0.0);
                assert!((model.cost(&row.layout()) - before - f64::from(price.unwrap_or(0.0))).abs() < 1e-2);
                compared += usize::from(model.order() > model.movers);
            }
        }
        assert!(compared > 300);
    }
}
