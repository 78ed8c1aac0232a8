//! `best`: a search of its own, which makes no use of the paper's placement.
//!
//! The tokens first go straight to its result, so that the edges are seen to relax. With a replay, the winning attempt's
//! start and its anneal follow.

use super::placement::{unguaranteed, verdict};
use super::prelude::*;
use crate::draw::picture::{Rect, at};
use crate::draw::plot::{Bar, Plot, Series};
use crate::story::replay::{self, Instant};
use crate::story::{FinalPlacement, Origin};
use crate::views::board::layout::Arrival;
use crate::views::scatter;
use pinlay_core::best::{Frame, StartKind};
use pinlay_core::words::grouped;

/// Below this, the axes and labels of two charts leave no room for their curves.
const MIN_HEIGHT_FOR_TWO_CHARTS: f64 = 220.0;

struct Best<'a> {
    final_placement: &'a FinalPlacement,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Best { final_placement: story.final_placement.as_ref().filter(|last| last.origin == Origin::Best)? }))
}

const CODE: [&str; 5] = [
    "make a start",
    "while the temperature T falls:",
    "  propose a move, which adds Δ to the cost",
    "  make it if Δ ≤ 0, or else by a chance that falls with Δ/T",
    "do this many times, and keep the cheapest",
];

impl<'a> Best<'a> {
    fn frames(&self) -> &'a [Frame] {
        self.final_placement.replay.as_ref().map_or(&[], |replay| &replay.frames)
    }

    /// The winning attempt's start, if this is the beat that shows it.
    fn start(&self, beat: usize) -> Option<&'a Frame> {
        self.frames().first().filter(|_| beat == 1)
    }

    fn instant(&self, moment: &Moment) -> Option<Instant<'a>> {
        let replay = self.final_placement.replay.as_ref().filter(|_| moment.clock.beat == 2)?;
        replay::instant(replay, moment.clock.during(2))
    }

    fn comparison(&self, moment: &Moment) -> String {
        let story = moment.story;
        let [own, other] = [self.final_placement.solution.cost, story.solution.cost].map(number_text);
        format!("{own}, where {} costs {other}", story.placement_name())
    }

    /// The cost and the temperature at each frame, one chart above the other. A low panel has the cost alone.
    fn chart(&self, moment: &Moment, size: Point, now: usize) -> Picture {
        let chart = |title: &str, label: &str, height: f64, value: fn(&Frame) -> f64| {
            let percent = |index: usize| 100.0 * index as f64 / (self.frames().len() - 1) as f64;
            let points: Vec<Point> =
                self.frames().iter().enumerate().map(|(index, frame)| at(percent(index), value(frame))).collect();
            let marked = points.get(now).copied();
            let series = [Series { label: label.to_owned(), points, is_reference: false }];
            Plot::new(at(size.x, height), &moment.palette, title).lines(&series, "% of the anneal", marked)
        };
        if size.y < MIN_HEIGHT_FOR_TWO_CHARTS {
            return chart("The anneal that won", "cost", size.y, |frame| frame.cost);
        }
        let mut picture = chart("The anneal that won", "cost", 0.58 * size.y, |frame| frame.cost);
        let mut below = chart("", "temperature", 0.42 * size.y, |frame| frame.temperature);
        picture.readings.append(&mut below.readings);
        picture.append_below(below);
        picture
    }
}

impl<'a> Stage<'a> for Best<'a> {
    fn outline(&self) -> Outline<'a> {
        let beats = match self.frames() {
            [] => vec![beat("result", 2.5)],
            _ => vec![beat("relax", 2.5), beat("start", USUAL_SECONDS), beat("result", 4.0)],
        };
        Outline {
            beats,
            cells: Some(&self.final_placement.solution.placement),
            ..Outline::aside("For comparison", "best", "Best", "A separate search")
        }
    }

    fn known(&self, beat: usize) -> Known {
        if self.start(beat).is_some() { Known::Search } else { Known::FinalPlacement }
    }

    fn caption(&self, moment: &Moment) -> String {
        let is_relaxing = moment.clock.beat == 0 && !self.frames().is_empty();
        let Some(replay) = self.final_placement.replay.as_ref().filter(|_| !is_relaxing) else {
            let measure = if moment.story.is_hpwl() { "a half-perimeter wirelength of " } else { "" };
            return format!(
                "Best is a separate search, and no further step of this algorithm. It has reached {measure}{}. {}",
                self.comparison(moment),
                verdict(moment)
            );
        };
        let from = replay::start_in_words(replay.start_kind);
        if let Some(start) = self.start(moment.clock.beat) {
            return format!(
                "The search tries many starts, and anneals each. Attempt {} of {} won, and it \
                 began from {from}. That start costs {}.",
                grouped(replay.attempt.into()),
                grouped(replay.attempts.into()),
                number_text(start.cost)
            );
        }
        let how = match replay.start_kind {
            _ if !replay.frames.is_empty() => {
                "Annealing moves vertices at random: while it is hot it allows moves that \
                 raise the cost, and as it cools it allows fewer. This attempt reached"
                    .to_owned()
            }
            StartKind::BranchAndBound | StartKind::Forced | StartKind::Bounded => {
                format!("This placement comes from {from}. It costs")
            }
            _ => format!("A search of its own did best from {from}. It reached"),
        };
        format!("{how} {}. {}", self.comparison(moment), verdict(moment))
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        Some("not in the paper")
    }

    fn code(&self, moment: &Moment) -> Code {
        match moment.clock.beat {
            0 => Code::default(),
            1 => Code { lines: &CODE, lit: 0..1 },
            _ => Code { lines: &CODE, lit: 1..4 },
        }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        match self.start(moment.clock.beat) {
            Some(_) => Formula { tex: String::new(), here: String::new(), ..unguaranteed(moment) },
            None if self.final_placement.solution.bounded_cost.is_some() => Formula {
                reading: "The bounded algorithm's placement with this seed was one of the search's starts. So the search \
                          never costs more than that, and whatever is guaranteed of that holds of this too.",
                ..unguaranteed(moment)
            },
            None => unguaranteed(moment),
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let plane = &space.plane;
        let result = &self.final_placement.solution.placement;
        let frame = match camera::follows_vertices(moment) {
            true => {
                let placements = self.frames().iter().map(|frame| &frame.placement).chain([result]);
                Rect::around(placements.flat_map(|cells| camera::around_cells(moment, plane, cells).corners()))
            }
            false => camera::overview(moment, plane),
        };
        let on = |cells| Layout::on_cells(moment, plane, cells, frame);
        match (self.start(moment.clock.beat), self.instant(moment)) {
            (Some(start), _) => on(&start.placement),
            (_, Some(Instant { before, after, share, .. })) => {
                Layout { arrival: Arrival::From(Box::new(on(&before.placement)), share), ..on(&after.placement) }
            }
            _ => on(result),
        }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        board.cells();
        let other = format!("{} costs {}", moment.story.placement_name(), number_text(moment.story.solution.cost));
        board.key(Glyph::Text("best".to_owned()), &format!("is a separate search; {other}"));
        let has_clusters = moment.story.facts.by_size.len() > 1 && moment.story.facts.piece.is_empty();
        if has_clusters && moment.problem.appearance.image.is_none() {
            board.key(Glyph::Disc(moment.hue(0)), "its cluster in the steps before");
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        if self.start(moment.clock.beat).is_some() {
            return None;
        }
        if let Some(instant) = self.instant(moment) {
            return Some(self.chart(moment, size, instant.nearest));
        }
        if moment.story.made.is_some() && !moment.story.is_hpwl() && !self.frames().is_empty() {
            return Some(scatter::stretch(moment, size, &self.final_placement.solution.placement, &|_| true));
        }
        let palette = &moment.palette;
        let other = moment.story.placement_name();
        let bars = [
            Bar::new("lower bound", moment.story.bound(), palette.quiet()),
            Bar::new("best", self.final_placement.solution.cost, palette.ink),
            Bar::new(other, moment.story.solution.cost, palette.quiet()),
        ];
        Some(Plot::new(size, palette, "The two placements' costs").bars(&bars, None))
    }
}
