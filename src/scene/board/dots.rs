//! Where each vertex is at a moment, and how it looks. A vertex is the same dot from start to finish.

use super::MOST_DOTS;
use super::camera::Camera;
use super::lattice::shared_cells;
use crate::problem::Cell;
use crate::scene::moment::{Moment, ease, in_turn};
use crate::scene::picture::{Point, at};
use crate::scene::story::Stage;
use std::f64::consts::TAU;

#[derive(Clone, Copy)]
pub struct Dot {
    /// On the camera's plane.
    pub point: Point,
    /// 0 for the hollow dot of an unplaced vertex, 1 for a placed one.
    pub solid: f32,
    pub opacity: f32,
    /// How much of its cluster's hue it has taken on.
    pub claimed: f32,
}

pub fn dots(moment: &Moment, camera: &Camera) -> Vec<Dot> {
    let story = moment.story;
    let problem = moment.problem;
    let plane = &camera.plane;
    let claims: Vec<f32> = (0..=problem.pins.len()).map(|cluster| moment.claimed(cluster) as f32).collect();
    let dot = |vertex: usize, point: Point, solid: f64, opacity: f64| {
        let claimed = story.facts.cluster.get(vertex).map_or(0.0, |&cluster| claims[cluster as usize]);
        Dot { point, solid: solid as f32, opacity: opacity as f32, claimed }
    };
    let each = |make: &dyn Fn(usize) -> Dot| (0..problem.order()).map(make).collect::<Vec<Dot>>();
    let sketched =
        |index: usize, vertex: usize| plane.sketched(story.sketches[index.min(story.sketches.len() - 1)].at(vertex));
    let floating = |vertex: usize| sketched(usize::MAX, vertex);
    let now = ease(moment.during(moment.beat));
    let chosen = moment.chosen_cluster();
    let is_chosen = |vertex: usize| moment.cluster_of(vertex) == Some(chosen);
    let dimmed = |vertex: usize, share: f64| if is_chosen(vertex) { 1.0 } else { 1.0 - 0.72 * share };
    let staggered = |vertex: usize| {
        let rank = story.facts.rank.get(vertex).map_or(0.0, |&rank| f64::from(rank));
        let size = moment
            .ordered()
            .zip(moment.cluster_of(vertex))
            .map_or(1, |(ordered, cluster)| ordered.orders[cluster].len());
        ease(2.0 * moment.during(0) - rank / size as f64)
    };
    let flying = |from: &dyn Fn(usize) -> Point, to: &[Cell], share: &dyn Fn(usize) -> f64, solid: (f64, f64)| {
        each(&|vertex| {
            dot(
                vertex,
                from(vertex).towards(plane.cell(to[vertex]), share(vertex)),
                solid.0 + (solid.1 - solid.0) * share(vertex),
                1.0,
            )
        })
    };

    let mut dots = match (moment.stage, story.bounded(), moment.cells()) {
        (Stage::Input, ..) => each(&|vertex| {
            dot(vertex, sketched(0, vertex).towards(camera.frame.centre(), 0.25 * (1.0 - now)), 0.0, 1.0)
        }),
        (Stage::Metric, ..) => each(&|vertex| {
            dot(vertex, sketched(moment.beat, vertex).towards(sketched(moment.beat + 1, vertex), now), 0.0, 1.0)
        }),
        (Stage::Order, ..) => {
            each(&|vertex| dot(vertex, floating(vertex), 0.0, dimmed(vertex, ease(3.0 * moment.time))))
        }
        (Stage::Subclusters, ..) => each(&|vertex| dot(vertex, floating(vertex), 0.0, dimmed(vertex, 1.0))),
        // The vertices wait in the strip while the board is divided.
        (Stage::Regions | Stage::Tiles, ..) => {
            each(&|vertex| dot(vertex, floating(vertex), 0.0, dimmed(vertex, 1.0) * (1.0 - ease(5.0 * moment.time))))
        }
        (Stage::Quadtree, ..) => each(&|vertex| dot(vertex, floating(vertex), 0.0, 0.0)),
        (Stage::Shift, Some(steps), _) => {
            let run = moment.chosen_run();
            let turned = moment.turns(steps)(run) as f64 * ease(moment.during(1));
            each(&|vertex| match story.facts.run[vertex] as usize == run {
                true => {
                    let [from, to] = [turned.floor(), turned.ceil()]
                        .map(|tau| plane.cell(moment.turned_cell(steps, vertex, tau as usize)));
                    dot(vertex, from.towards(to, turned.fract()), 0.0, ease(moment.during(0)))
                }
                false => dot(vertex, floating(vertex), 0.0, 0.0),
            })
        }
        (Stage::Placement, Some(steps), Some(cells)) => {
            // Each run comes up from the strip, which lies under the board.
            let count = steps.subclusters.len();
            let below = camera.point(at(camera.area.low.x, camera.area.high.y + 30.0));
            let spacing = camera.area.size().x
                / camera.unit
                / moment.ordered().map_or(1, |ordered| ordered.orders[story.facts.by_size[0]].len()) as f64;
            let share = |vertex: usize| {
                ease(in_turn(moment.during(0), 0, 1) * 3.0 - 2.0 * f64::from(story.facts.run[vertex]) / count as f64)
            };
            let mut dots = flying(
                &|vertex| below + at(f64::from(story.facts.rank[vertex]) * spacing, 0.0),
                cells,
                &share,
                (0.0, 1.0),
            );
            dots.iter_mut().for_each(|dot| dot.opacity = (4.0 * dot.solid).min(1.0));
            dots
        }
        (Stage::Curves, _, Some(cells)) => flying(&floating, cells, &staggered, (0.0, 0.0)),
        (Stage::Shares, _, Some(cells)) => {
            each(&|vertex| dot(vertex, plane.cell(cells[vertex]), 0.0, staggered(vertex)))
        }
        (Stage::Best | Stage::Saved | Stage::Game, _, Some(cells)) => {
            flying(&|vertex| plane.cell(story.solution.placement[vertex]), cells, &|_| now, (1.0, 1.0))
        }
        (stage, _, Some(cells)) => {
            let before = match (stage, moment.interleaving(), moment.tiling()) {
                (Stage::Placement, Some(steps), _) => Some(&steps.dilated),
                (_, Some(steps), _) => Some(&steps.overlaid),
                (.., steps) => steps.map(|steps| &steps.dealt),
            };
            let from = |vertex: usize| before.map_or_else(|| floating(vertex), |cells| plane.cell(cells[vertex]));
            flying(&from, cells, &|_| now, (0.0, f64::from(u8::from(stage == Stage::Placement))))
        }
        (.., None) => each(&|vertex| dot(vertex, floating(vertex), 0.0, 1.0)),
    };

    // Vertices that share a cell stand a little apart, so that each name can be read.
    if let Some(steps) = moment.interleaving().filter(|_| problem.order() <= MOST_DOTS) {
        let shared = shared_cells(&steps.overlaid);
        let mut seated = vec![0; shared.len()];
        for (vertex, dot) in dots.iter_mut().enumerate() {
            let share = match moment.stage {
                Stage::Curves => staggered(vertex),
                Stage::Overlaps | Stage::Colours => 1.0,
                Stage::Interleave => 1.0 - now,
                _ => break,
            };
            let Ok(index) = shared.binary_search_by_key(&steps.overlaid[vertex], |shared| shared.0) else { continue };
            seated[index] += 1;
            let (sin, cos) = libm::sincos(TAU * (0.125 + f64::from(seated[index]) / shared[index].1 as f64));
            dot.point = dot.point + at(0.24 * share * cos, 0.24 * share * sin);
        }
    }

    // Only interleaving and dealing move the pins, and they end by sending them home.
    let pins_travel = story.bounded().is_none()
        && story.made.is_some()
        && matches!(moment.stage, Stage::Interleave | Stage::Shares | Stage::Placement);
    for pin in &problem.pins {
        let dot = &mut dots[pin.vertex as usize];
        *dot = Dot {
            point: if pins_travel { dot.point } else { plane.cell(pin.cell) },
            solid: 1.0,
            opacity: 1.0,
            claimed: 1.0,
        };
    }
    if let Some((vertex, cell)) = &moment.view.drag
        && let Some(dot) = dots.get_mut(*vertex).filter(|_| cell.len() <= crate::problem::limits::DIMENSION)
    {
        dot.point = plane.cell(Cell::new(cell));
    }
    dots
}
