//! Step 6: each sub-cluster is shifted round its region by a random τ.

use super::prelude::*;
use crate::paper::shift::slot;
use crate::paper::{Bounded, Ordered};
use crate::problem::Cell;
use crate::scene::story::facts::EdgeKind;
use crate::scene::view::Focus;
use crate::scene::views::ring::ring;

/// How many edge lengths the chart of turns may measure.
const TURN_CHART_LENGTHS: usize = 300_000;

struct Shift<'a> {
    ordered: &'a Ordered,
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Shift { ordered: story.ordered()?, steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Shift<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "shift", title: "Shift", beats: 2, known: Known::Shifts, cells: None }
    }

    fn caption(&self, moment: &Moment) -> String {
        if moment.clock.beat == 0 {
            return "Laid straight along the thread, the same edges would always meet its long jumps. So curl the run into a ring.".into();
        }
        let index = moment.chosen_subcluster(self.steps);
        let own = moment
            .problem
            .graph
            .edges
            .iter()
            .filter(|edge| moment.story.facts.subcluster[edge.u as usize] as usize == index);
        let crosses = self.crosses_seam(moment);
        let crossing = own.filter(|edge| crosses(edge.u as usize, edge.v as usize)).count();
        let verb = if crossing == 1 { "crosses" } else { "cross" };
        let tau = tau(moment, self.steps);
        let drawn = self.steps.shifts[index];
        if tau == drawn {
            format!(
                "A random turn, here τ = {tau}, shares the risk of long jumps among all edges; {crossing} now {verb} the seam."
            )
        } else {
            format!("Trying τ = {tau} in place of the {drawn} that was drawn: {crossing} now {verb} the seam.")
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        let region = &self.steps.regions[moment.chosen_subcluster(self.steps)];
        let here = format!("Here size = {} and τ = {}.", region.cells.len(), tau(moment, self.steps));
        Why {
            section: "Section 3, Step 6",
            formula: "place = (rank in the run + τ) mod size, so an edge that spans Δ places crosses the seam with probability Δ/size",
            reading: "The paper draws τ from 0 … size, one value too many. We draw it from 0 … size − 1.",
            here,
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        let plane = &camera.plane;
        let index = moment.chosen_subcluster(self.steps);
        let turned = self.turned(moment);
        dots::each(moment, plane, |vertex| {
            if moment.story.facts.subcluster[vertex] as usize != index {
                return (dots::floating(moment, plane, vertex), 0.0, 0.0);
            }
            let [from, to] =
                [turned.floor(), turned.ceil()].map(|tau| plane.cell(self.cell(moment, vertex, tau as usize)));
            (from.towards(to, turned.fract()), 0.0, ease(moment.clock.during(0)))
        })
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let index = moment.chosen_subcluster(self.steps);
        super::quadtree::one_region(moment, board, self.steps, 0.3);
        board.region_order(&self.steps.regions[index], self.steps.subclusters[index].cluster, 1.0, false);
        let crosses = self.crosses_seam(moment);
        let is_marked = &|u, v| moment.clock.during(1) == 1.0 && crosses(u, v);
        // The jumps between cells are dashed already.
        board.graph(&EdgeLook { is_marked, dashes_marked: false, plain: 0.55, ..EdgeLook::PLAIN });
        Legend::note("heavy lines: edges across the seam")
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        let tau = if moment.clock.during(1) > 0.5 { tau(moment, self.steps) } else { 0 };
        let crosses = self.crosses_seam(moment);
        super::quadtree::places(moment, size, self.ordered, self.steps, tau, &|u, v| {
            moment.clock.during(1) == 1.0 && crosses(u, v)
        })
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        let subcluster = &self.steps.subclusters[moment.chosen_subcluster(self.steps)];
        let members = &self.ordered.orders[subcluster.cluster][subcluster.ranks.clone()];
        ring(moment, size, subcluster.cluster, members, ease(moment.clock.during(0)), self.turned(moment))
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let steps = self.steps;
        let problem = moment.problem;
        let facts = &moment.story.facts;
        let index = moment.chosen_subcluster(steps);
        let count = steps.subclusters[index].ranks.len();
        let current = tau(moment, steps);
        let is_in_run = |vertex: usize| facts.subcluster[vertex] as usize == index;
        let edges: Vec<_> = problem
            .graph
            .edges
            .iter()
            .filter(|edge| is_in_run(edge.u as usize) || is_in_run(edge.v as usize))
            .collect();
        let stride = count.div_ceil((TURN_CHART_LENGTHS / edges.len().max(1)).clamp(4, 64));
        let column = |tau: usize| {
            let cell = |vertex: u32| {
                if is_in_run(vertex as usize) {
                    self.cell(moment, vertex as usize, tau)
                } else {
                    moment.story.solution.placement[vertex as usize]
                }
            };
            let cost = edges
                .iter()
                .map(|edge| edge.weight * problem.norm.distance(cell(edge.u), cell(edge.v)))
                .fold(0.0, |sum, cost| sum + cost);
            let colour = if tau == steps.shifts[index] {
                moment.hue(steps.subclusters[index].cluster)
            } else {
                moment.palette.grid.towards(moment.palette.muted, 0.4)
            };
            Bar { focus: Some(Focus::Turn(tau)), is_lit: tau == current, ..Bar::new(tau.to_string(), cost, colour) }
        };
        let shown = (0..count).filter(|&tau| tau % stride == 0 || tau == current || tau == steps.shifts[index]);
        Plot::new(size, &moment.palette, "What the run's edges cost at each turn")
            .columns(&shown.map(column).collect::<Vec<_>>(), "turn τ; the one drawn is coloured")
    }
}

impl Shift<'_> {
    fn turned(&self, moment: &Moment) -> f64 {
        tau(moment, self.steps) as f64 * ease(moment.clock.during(1))
    }

    /// The cell of `vertex`, were its sub-cluster shifted by `tau`.
    fn cell(&self, moment: &Moment, vertex: usize, tau: usize) -> Cell {
        let facts = &moment.story.facts;
        let index = facts.subcluster[vertex] as usize;
        self.steps.regions[index].cells[slot(&self.steps.subclusters[index], facts.rank[vertex] as usize, tau)]
    }

    fn crosses_seam(&self, moment: &Moment) -> impl Fn(usize, usize) -> bool {
        let chosen = moment.chosen_subcluster(self.steps);
        let tried = tau(moment, self.steps);
        let shift = move |index: usize| if index == chosen { tried } else { self.steps.shifts[index] };
        move |u, v| moment.story.facts.kind(self.steps, (u, v), shift) == EdgeKind::Seam
    }
}

/// The chosen sub-cluster's shift: the one drawn, unless another is being tried.
pub fn tau(moment: &Moment, steps: &Bounded) -> usize {
    let index = moment.chosen_subcluster(steps);
    moment.view.tau.map_or(steps.shifts[index], |tau| tau % steps.subclusters[index].ranks.len())
}
