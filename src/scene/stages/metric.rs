//! Section 2.1: the LP chooses a metric, round by round.

use super::prelude::*;
use crate::relax::{Metric, Paths, Quality, Rows, Spreading};
use crate::scene::draw::picture::at;
use crate::scene::draw::plot::Series;
use crate::scene::story::rounds::Round;
use crate::scene::views::board::Lengths;

/// One vertex's distances are followed this far.
const MOST_NEAREST: usize = 400;

struct Lp<'a> {
    story: &'a Story,
    metric: &'a Metric,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Lp { story, metric: &story.made.as_ref()?.0 }))
}

impl<'a> Stage<'a> for Lp<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            id: "metric",
            title: "LP",
            beats: self.story.sketches.len().saturating_sub(1).max(1),
            known: Known::Metric,
            cells: None,
        }
    }

    fn caption(&self, moment: &Moment) -> String {
        let metric = self.metric;
        if let Some(round) = self.round(moment) {
            let lead = if moment.clock.beat == 0 {
                "Start with every edge as short as can be. Then".to_owned()
            } else {
                format!("After round {},", moment.clock.beat)
            };
            let size = count(round.crowd.size, "vertex");
            let source = moment.name(round.crowd.source as usize);
            return format!(
                "{lead} the {size} nearest to {source} sit closer than cells allow, so the LP pushes them apart."
            );
        }
        let bound = figure(self.bound());
        let rounds = count(metric.bounds.len() - 1, "round");
        match metric.quality {
            Quality::Exact => {
                format!("The LP chooses distances, not cells: after {rounds} no placement can cost less than {bound}.")
            }
            Quality::Approximate => format!(
                "The LP chooses distances, not cells. Stopped after {rounds}, it proves that no placement costs less than {bound}."
            ),
            Quality::Hops => format!(
                "This graph is too large for the LP, so hop counts stand in for its distances. No placement costs less than {bound}."
            ),
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        let stronger = (self.metric.rows != Rows::Paper).then_some("stronger rows than the paper's");
        quality_tag(self.metric.quality).or(stronger)
    }

    fn why(&self, moment: &Moment) -> Why {
        let m = (moment.problem.order() - 1).min(8);
        let required = figure(Spreading::required(moment.problem, self.metric.rows, m)[m]);
        let here = format!(
            "With {} rows, R({m}) = {required}. The bound reached is {}.",
            self.metric.rows.name(),
            figure(self.bound())
        );
        Why {
            section: "Section 2.1",
            formula: "minimise Σ w·D over metrics D, where Σ D(u,v) ≥ R(m) for every u and any m other vertices v",
            reading: "The paper's R(m) is m^(1+1/d)/4. By default we add up the m smallest lattice norms, which is never weaker.",
            here,
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        let beat = moment.clock.beat;
        dots::each(moment, &camera.plane, |vertex| {
            let [from, to] = [beat, beat + 1].map(|index| dots::sketched(moment, &camera.plane, index, vertex));
            (from.towards(to, moment.clock.now()), 0.0, 1.0)
        })
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let round = self.round(moment);
        let lengths = round.map_or(&self.metric.lengths, |round| &round.lengths);
        board.graph(&EdgeLook { lengths: Lengths::Metric(lengths), ..EdgeLook::PLAIN });
        if let Some(round) = round {
            board.crowd(round, ease(2.0 * moment.clock.during(moment.clock.beat)));
        }
        Legend { scale: Some("LP length: 1"), ..Legend::note("approximate picture of a metric") }
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        strip::listed(moment, size)
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        let problem = moment.problem;
        let metric = self.metric;
        let round = self.round(moment);
        let source = round
            .filter(|_| moment.view.selection.is_none())
            .map_or(moment.chosen_vertex(), |round| round.crowd.source as usize);
        // A small crowd's shortfall would not show on the scale of the whole graph.
        let crowd = round.filter(|round| round.crowd.source as usize == source);
        let nearest = crowd.map_or(MOST_NEAREST, |round| (2 * round.crowd.size).clamp(8, MOST_NEAREST));
        let mut paths = Paths::new(problem.order());
        let mut sums = Vec::<Point>::new();
        paths.search(
            problem,
            round.map_or(&metric.lengths, |round| &round.lengths),
            &[source as u32],
            |_, distance| {
                sums.push(at(sums.len() as f64, sums.last().map_or(0.0, |sum| sum.y) + distance));
                sums.len() <= nearest
            },
        );
        let required = Spreading::required(problem, metric.rows, sums.len() - 1)
            .into_iter()
            .zip(0..)
            .map(|(sum, m)| at(m.into(), sum))
            .collect();
        let marked = crowd.and_then(|round| sums.get(round.crowd.size).copied());
        let series = [
            Series { label: "in the metric".into(), points: sums, is_reference: false },
            Series { label: "required".into(), points: required, is_reference: true },
        ];
        Plot::new(size, &moment.palette, &format!("Distances from {}, added up", moment.name(source))).lines(
            &series,
            "m nearest vertices",
            marked,
        )
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let points: Vec<Point> =
            self.metric.bounds.iter().zip(0..).map(|(&bound, round)| at(round.into(), bound)).collect();
        let now = points.get(moment.clock.beat).filter(|_| !moment.clock.is_last_beat()).or(points.last()).copied();
        let series = Series { label: "lower bound".into(), points, is_reference: false };
        Plot::new(size, &moment.palette, "The certified bound, round by round").lines(&[series], "round", now)
    }
}

impl Lp<'_> {
    fn bound(&self) -> f64 {
        self.metric.bounds[self.metric.bounds.len() - 1]
    }

    /// The round that the beat shows. The last beat shows the final metric.
    fn round(&self, moment: &Moment) -> Option<&Round> {
        self.story.facts.rounds.get(moment.clock.beat).filter(|_| !moment.clock.is_last_beat())
    }
}

pub fn quality_tag(quality: Quality) -> Option<&'static str> {
    match quality {
        Quality::Exact => None,
        Quality::Approximate => Some("approximate metric: not in the paper, no guarantee"),
        Quality::Hops => Some("hop metric: not in the paper, no guarantee"),
    }
}
