//! `best`: a search of its own, which makes no use of the paper's placement.
//!
//! With a replay it has two beats: the winning attempt's start, and its anneal. Without one it has the result alone.

use super::placement::{unguaranteed, verdict};
use super::prelude::*;
use crate::draw::picture::at;
use crate::draw::plot::{Bar, Plot, Series};
use crate::story::replay::{self, Instant};
use crate::story::{FinalPlacement, Origin};
use crate::views::colouring;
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
        self.frames().first().filter(|_| beat == 0)
    }

    fn instant(&self, moment: &Moment) -> Option<Instant<'a>> {
        replay::instant(self.final_placement.replay.as_ref()?, moment.clock.during(1))
    }

    fn comparison(&self, moment: &Moment) -> String {
        let story = moment.story;
        let other = if story.made.is_some() { "the paper's" } else { "the random" };
        format!(
            "{}, where {other} placement costs {}",
            number_text(self.final_placement.solution.cost),
            number_text(story.solution.cost)
        )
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
        Outline {
            role: Role::Other("For comparison"),
            beats: if self.frames().is_empty() { beat_ids(["result"]) } else { beat_ids(["start", "result"]) },
            motion: Motion::Own,
            cells: Some(&self.final_placement.solution.placement),
            ..Outline::step("best", "Best", "A separate search")
        }
    }

    fn known(&self, beat: usize) -> Known {
        if self.start(beat).is_some() { Known::Graph } else { Known::FinalPlacement }
    }

    fn caption(&self, moment: &Moment) -> String {
        let Some(replay) = &self.final_placement.replay else {
            let measure = if moment.story.is_hpwl() { "a half-perimeter wirelength of " } else { "" };
            return format!(
                "A search of its own has reached {measure}{}. {}",
                self.comparison(moment),
                verdict(moment)
            );
        };
        let from = replay::start_in_words(replay.start_kind);
        if let Some(start) = self.start(moment.clock.beat) {
            return format!(
                "Best is a search of its own, which tries many starts and anneals each. Attempt {} of {} won, and it \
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
            StartKind::BranchAndBound | StartKind::Forced => format!("This placement comes from {from}. It costs"),
            _ => format!("A search of its own did best from {from}. It reached"),
        };
        format!("{how} {}. {}", self.comparison(moment), verdict(moment))
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        Some("not in the paper")
    }

    fn code(&self, moment: &Moment) -> Code {
        match moment.clock.beat {
            _ if self.frames().is_empty() => Code::default(),
            0 => Code { lines: &CODE, lit: 0..1 },
            _ => Code { lines: &CODE, lit: 1..4 },
        }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        match self.start(moment.clock.beat) {
            Some(_) => Formula { tex: String::new(), here: String::new(), ..unguaranteed(moment) },
            None => unguaranteed(moment),
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        if camera::follows_vertices(moment) {
            let placements =
                self.frames().iter().map(|frame| &frame.placement).chain([&self.final_placement.solution.placement]);
            Rect::around(placements.flat_map(|cells| camera::around_cells(moment, plane, cells).corners()))
        } else {
            camera::overview(moment, plane)
        }
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        let cells = &self.final_placement.solution.placement;
        let mut dots = dots::placed(moment, plane, cells);
        if let Some(colouring) = colouring::or_automatic(moment, None) {
            colouring::apply(moment, colouring, cells, &mut dots);
        }
        if let Some(Instant { before, after, share, .. }) = self.instant(moment) {
            for (vertex, dot) in dots.iter_mut().enumerate() {
                dot.point = plane.cell(before.placement[vertex]).towards(plane.cell(after.placement[vertex]), share);
            }
        }
        dots
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        board.cells();
        // Across layers, lengths are read from the result's cells, which the vertices have only at the end.
        let has_lengths = moment.problem.dimension() <= 2 || self.frames().is_empty() || moment.clock.during(1) == 1.0;
        board.graph(if has_lengths { &EdgeLook::STRETCHED } else { &EdgeLook::PLAIN }, Labels::Names);
        if let Some(colouring) = colouring::or_automatic(moment, None) {
            colouring::key(board, colouring);
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        if self.start(moment.clock.beat).is_some() {
            return None;
        }
        if let Some(instant) = self.instant(moment) {
            return Some(self.chart(moment, size, instant.nearest));
        }
        let palette = &moment.palette;
        let other = if moment.story.made.is_some() { "the paper's" } else { "random" };
        let bars = [
            Bar::new("lower bound", moment.story.bound(), palette.quiet()),
            Bar::new("best", self.final_placement.solution.cost, palette.ink),
            Bar::new(other, moment.story.solution.cost, palette.quiet()),
        ];
        Some(Plot::new(size, palette, "The two placements' costs").bars(&bars, None))
    }
}
