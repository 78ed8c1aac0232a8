//! Step 7: the algorithm's result.

use super::prelude::*;
use crate::paper::Merge;
use crate::problem::Cell;
use crate::scene::draw::picture::at;
use crate::solve::Algorithm;
use crate::words::ratio;

struct Placement<'a> {
    story: &'a Story,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Placement { story }))
}

impl<'a> Stage<'a> for Placement<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            id: "placement",
            title: "Placement",
            beats: 1,
            known: Known::Placement,
            cells: Some(&self.story.solution.placement),
        }
    }

    fn caption(&self, moment: &Moment) -> String {
        let lead = match self.story.trace().map(|trace| &trace.merge) {
            None => "A random placement",
            Some(Merge::Interleaved(_) | Merge::Tiled(_)) if !moment.problem.pins.is_empty() => {
                "The pins snap home. This placement"
            }
            Some(_) => "This placement",
        };
        format!("{lead} costs {}, {}.", figure(self.story.solution.cost), verdict(moment))
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        if self.story.solution.settings.algorithm == Algorithm::Random {
            Some("not in the paper")
        } else {
            self.story.solution.metric.and_then(super::metric::quality_tag)
        }
    }

    fn why(&self, moment: &Moment) -> Why {
        let here = cost_over_bound(moment);
        match self.story.solution.settings.algorithm {
            Algorithm::Bounded => Why {
                section: "Theorem 3.5",
                formula: "E[cost] = O(k · log² n) · LP, on a near-square board",
                reading: "The constant is not stated. Blocked cells count in k.",
                here,
            },
            Algorithm::Unbounded => Why {
                section: "Section 2.2",
                formula: "E[cost] = O(k^(1/d) · log k · log n) · LP",
                reading: "At classroom sizes, spreading by ℓ can lose even to a random placement. A vertex on a blocked cell takes the nearest empty one.",
                here,
            },
            Algorithm::UnboundedTree => Why {
                section: "Theorem 2.2",
                formula: "E[cost] = O(k^(1/d) · log n) · LP",
                reading: "At classroom sizes, spreading by ℓ can lose even to a random placement. A vertex on a blocked cell takes the nearest empty one.",
                here,
            },
            Algorithm::Slack => Why {
                section: "Theorem C.1",
                formula: "E[cost] = O((k/ε)^(1/d) · log n) · LP",
                reading: "The cost and the bound refer to the enlarged board. Clusters come from the tree, as in Section 2.3.",
                here,
            },
            Algorithm::Best | Algorithm::Random => super::sequel::why(moment),
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::spread(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        let plane = &camera.plane;
        let cell = |vertex: usize| plane.cell(self.story.solution.placement[vertex]);
        let now = moment.clock.now();
        let from = |cells: &[Cell]| {
            dots::each_with_pins(moment, |vertex| (plane.cell(cells[vertex]).towards(cell(vertex), now), now, 1.0))
        };
        let Some(trace) = self.story.trace() else {
            return dots::each(moment, plane, |vertex| {
                (dots::floating(moment, plane, vertex).towards(cell(vertex), now), now, 1.0)
            });
        };
        match &trace.merge {
            Merge::Interleaved(steps) => from(&steps.dilated),
            Merge::Tiled(tiling) => from(&tiling.dealt),
            Merge::Regions(steps) => {
                // Each sub-cluster comes up from the strip, which lies under the board.
                let facts = &self.story.facts;
                let below = camera.point(at(camera.area.low.x, camera.area.high.y + 30.0));
                let spacing = camera.area.size().x / camera.unit / trace.ordered.orders[facts.by_size[0]].len() as f64;
                dots::each(moment, plane, |vertex| {
                    let share = ease(
                        moment.clock.time * 3.0
                            - 2.0 * f64::from(facts.subcluster[vertex]) / steps.subclusters.len() as f64,
                    );
                    let start = below + at(f64::from(facts.rank[vertex]) * spacing, 0.0);
                    (start.towards(cell(vertex), share), share, f64::from((4.0 * share as f32).min(1.0)))
                })
            }
        }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        // While stretch is shown the tints fade.
        match self.story.trace().map(|trace| &trace.merge) {
            Some(Merge::Regions(steps)) => {
                board.regions(steps, &vec![1.0; steps.regions.len()], &|index| {
                    if moment.is_subcluster_lit(index) { 1.0 } else { 0.3 }
                });
            }
            Some(Merge::Interleaved(steps)) => board.colours(steps, 1.0 - 0.65 * moment.clock.time),
            Some(Merge::Tiled(tiling)) => board.tiles(tiling, 1.0, 0.35, false),
            None => {}
        }
        board.graph(&EdgeLook::STRETCHED);
        Legend::stretch(None)
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        rows(moment, size)
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        costs::stretch(moment, size, &self.story.solution.placement)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let Some(steps) = self.story.bounded() else { return costs::overview(moment, size, bars(moment)) };
        let costs: Vec<(usize, f64)> =
            costs::by_kind(moment, steps).into_iter().map(|kind| kind.1).enumerate().collect();
        Plot::new(size, &moment.palette, &format!("Where the cost of {} goes", figure(self.story.solution.cost)))
            .bars(&costs::kinds(moment, &costs), None)
    }
}

pub fn is_optimal(moment: &Moment) -> bool {
    moment.solution().optimal || crate::solve::is_optimal(moment.problem, moment.solution().cost, moment.story.bound())
}

pub fn verdict(moment: &Moment) -> String {
    if is_optimal(moment) {
        "which is proved optimal".into()
    } else {
        format!("at most {} times the optimum", ratio(moment.solution().cost, moment.story.bound()))
    }
}

pub fn cost_over_bound(moment: &Moment) -> String {
    let k = moment.problem.pins.len() + moment.problem.blocked.len();
    let cost = moment.solution().cost;
    let bound = moment.story.bound();
    format!(
        "With n = {} and k = {k}, cost / bound = {} / {} ≤ {}.",
        moment.problem.order(),
        figure(cost),
        figure(bound),
        ratio(cost, bound)
    )
}

pub fn rows(moment: &Moment, size: Point) -> Picture {
    match moment.story.ordered() {
        Some(ordered) => {
            strip::all_clusters(moment, size, &ordered.orders, moment.chosen_cluster(), &strip::Look::default())
        }
        None => strip::listed(moment, size),
    }
}

/// What the paper's algorithm cost on its way.
pub fn bars(moment: &Moment) -> Vec<Bar> {
    let story = moment.story;
    let mut bars = story.interleaving().map_or(Vec::new(), |steps| super::interleave::bars(moment, steps));
    bars.extend(story.tiling().map(|tiling| costs::cost_bar(moment, "in tiles", &tiling.dealt)));
    bars.extend(
        story
            .trace()
            .map(|_| Bar::new(story.solution.settings.algorithm.name(), story.solution.cost, moment.palette.ink)),
    );
    bars
}
