//! Step 4: each sub-cluster takes the free cells nearest to its pin.

use super::prelude::*;
use crate::draw::curve::Curve;
use crate::draw::easing::{between, mix};
use crate::views::board::layout::DIMMED;
use crate::views::board::reach;
use crate::views::board::strings::{Strings, WAITING_SHARE};
use pinlay_core::paper::{Bounded, Step, clusters::Clustering, subclusters::SubCluster};
use pinlay_core::problem::Block;
use pinlay_core::solve::Replaced;
use pinlay_core::words::tex_root;

/// With more rounds than this, the first ones share a beat.
const MAX_BEATS: usize = 6;
/// The share of the first beat in which the strings go to wait beside the board.
const ARRIVAL: f64 = 0.45;

struct Regions<'a> {
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Regions { steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Regions<'a> {
    fn outline(&self) -> Outline<'a> {
        let first = self.levels() - self.beats() + 1;
        let levels = first..=self.levels();
        Outline {
            beats: levels
                .map(|level| beat(&format!("level-{level}"), if level == first { 3.6 } else { 2.0 }))
                .collect(),
            has_edges: false,
            ..Outline::step(Act::Order, "regions", "Regions", "A region for each sub-cluster")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::SubClusters
    }

    fn caption(&self, moment: &Moment) -> String {
        let index = self.chosen(moment);
        let subcluster = &self.steps.subclusters[index];
        let cells = count(subcluster.ranks.len(), "free cell");
        let takes = format!(
            "{} takes the {} nearest to {}, out to {} away",
            moment.subcluster_name(subcluster),
            cells.trim_start_matches("1 "),
            moment.owner(subcluster.cluster),
            count(self.reach(moment, index) as usize, "cell")
        );
        if subcluster.level == 0 && subcluster.cluster < moment.problem.pins.len() {
            return "Every vertex is a pin, so each region is just its pin's cell.".into();
        }
        if moment.story.replaced(Step::SubClusters) == Some(Replaced::LeftOut) {
            return format!(
                "With no sub-clusters, each cluster takes all its cells at once, one cluster after another. \
             Last of all, {takes}."
            );
        }
        match (moment.clock.beat, moment.clock.is_last_beat()) {
            (0, _) => format!(
                "The strings wait beside the board, and each piece claims a region with a cell for each bead. They \
             choose in rounds, the small ones first. Sub-cluster {takes}."
            ),
            (_, false) => {
                let crowding = match self.reach(moment, index) > self.reach_alone(moment, subcluster) {
                    true => {
                        "Nearer cells were not free, but the earlier rounds were small, which limits how far it must look."
                    }
                    false => "The earlier rounds took few cells, so there was still room near the pin.",
                };
                format!("In the next round, sub-cluster {takes}. {crowding}")
            }
            (_, true) => format!(
                "In the last round, sub-cluster {takes}. It gets whatever the others have left, so its region can \
             have any shape."
            ),
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        let lines = &[
            "each pin keeps its own cell",
            "for round j = 1, 2, …:",
            "  for each cluster in turn:",
            "    its sub-cluster j takes the nearest free cells",
        ];
        Code { lines, lit: 1..4 }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let index = self.chosen(moment);
        let size = self.steps.regions[index].cells.len();
        let k = (moment.problem.pins.len() + moment.problem.blocked.len()).max(1);
        let d = moment.problem.dimension();
        Formula {
            tex: format!(r"\text{{distance from the pin}} = O\!\left({}\right)", tex_root(r"k \cdot \text{size}", d)),
            here: format!(
                "Before it, each of the k clusters has taken cells only of the order of its size. Here k = {k} and \
             size = {size}, which gives {}; it reaches {}.",
                number_text(libm::pow((k * size) as f64, 1.0 / d as f64)),
                self.reach(moment, index)
            ),
            section: "Section 3, Step 4",
            reading: "Nearest means along every axis (L∞). The paper breaks ties arbitrarily; we go by Euclidean \
             distance, then by coordinates. Blocked cells count in k.",
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let mut layout = Strings::waiting(moment, space).layout(moment, space, WAITING_SHARE);
        let turns = self.turns(moment);
        for vertex in moment.problem.free_vertices() {
            let token = &mut layout.tokens[vertex];
            let (beat, [start, end]) = turns[moment.story.facts.subcluster[vertex] as usize];
            // A piece is dim until it has a region.
            token.opacity = if beat <= moment.clock.beat { 1.0 } else { 2.0 * DIMMED };
            token.turn = [start, (start + end) / 2.0];
        }
        if moment.clock.beat == 0 { layout.reached_by(ARRIVAL) } else { layout }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let progress = self.progress(moment);
        let mut taken = Vec::new();
        for (index, region) in self.steps.regions.iter().enumerate().filter(|(index, _)| progress[*index] > 0.0) {
            // A region's cells are taken from the nearest outwards.
            let anchor = Clustering::anchor(moment.problem, self.steps.subclusters[index].cluster);
            let mut cells = region.cells.clone();
            if progress[index] < 1.0 {
                cells.sort_by_cached_key(|cell| (cell.reach(anchor), cell.squared_distance(anchor) as u64));
                cells.truncate((progress[index] * cells.len() as f64).ceil() as usize);
            }
            taken.extend(cells.into_iter().map(|cell| (cell, index)));
        }
        board.cells();
        board.regions(self.steps, &taken, &|_| 1.0);
        let chosen = self.chosen(moment);
        let subcluster = &self.steps.subclusters[chosen];
        let name = moment.subcluster_name(subcluster);
        if progress[chosen] == 1.0 {
            let anchor = Clustering::anchor(moment.problem, subcluster.cluster);
            board.reach_square(anchor, self.reach(moment, chosen), &format!("how far {name} had to look"));
        }
        board.region_names(self.steps, &taken);
        board.key(Glyph::Swatch(moment.tint(subcluster)), &format!("{name}, and its region"));
        if let Some(pin) = moment.problem.pins.get(subcluster.cluster) {
            board.call_out(pin.vertex as usize);
        }

        let strings = Strings::waiting(moment, &board.space);
        let arrived = between(moment.clock.time, 0.7 * ARRIVAL, ARRIVAL);
        board.faded(arrived, |board| board.trays(&strings, &|index| (3.0 * progress[index]).min(1.0)));
        // A line leads from the piece whose turn it is to the cell that it is taking.
        let taking = taken.last().filter(|last| progress[last.1] < 1.0);
        if let Some((from, &(cell, index))) = taking.and_then(|last| strings.tray_side(last.1)).zip(taking) {
            let to = board.camera.cell(cell);
            let pen = moment.palette.pen(board.curve_colour(self.steps.subclusters[index].cluster), 3.0);
            board.front.curve(Curve::bowed(from, to, -0.1 * from.distance(to)), pen);
            board.front.circle(to, 4.0, pen.filled(pen.stroke));
        }
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}

impl Regions<'_> {
    fn reach(&self, moment: &Moment, index: usize) -> u32 {
        reach(Clustering::anchor(moment.problem, self.steps.subclusters[index].cluster), &self.steps.regions[index])
    }

    /// How far a sub-cluster would have to look if its cluster had an empty board to itself.
    fn reach_alone(&self, moment: &Moment, subcluster: &SubCluster) -> u32 {
        let anchor = Block::around([Clustering::anchor(moment.problem, subcluster.cluster)]);
        let within =
            |radius: u32| anchor.grown(radius as i32, moment.problem.dimension()).clipped(moment.problem.board.block());
        (0..).find(|&radius| within(radius).volume() >= subcluster.ranks.end as u64).unwrap_or(0)
    }

    /// A pin's own sub-cluster needs no beat.
    fn levels(&self) -> usize {
        self.steps.subclusters.last().map_or(1, |last| last.level.max(1))
    }

    fn beats(&self) -> usize {
        self.levels().min(MAX_BEATS)
    }

    /// The beat, from 0, in which the sub-clusters of `level` take their regions.
    fn beat_of_level(&self, level: usize) -> usize {
        (level.max(1) - 1).saturating_sub(self.levels() - self.beats())
    }

    /// The sub-cluster that this beat is about.
    fn chosen(&self, moment: &Moment) -> usize {
        let all = &self.steps.subclusters;
        let cluster = moment.chosen_cluster();
        let in_beat = |subcluster: &SubCluster| self.beat_of_level(subcluster.level) == moment.clock.beat;
        all.iter()
            .rposition(|subcluster| in_beat(subcluster) && subcluster.cluster == cluster)
            .or(all.iter().rposition(in_beat))
            .unwrap_or(0)
    }

    /// For each sub-cluster, the beat in which it takes its region, and from which share of that to which.
    fn turns(&self, moment: &Moment) -> Vec<(usize, [f64; 2])> {
        let pins = moment.problem.pins.len();
        let mut turns = vec![(0, [0.0; 2]); pins];
        for together in
            self.steps.subclusters[pins..].chunk_by(|a, b| self.beat_of_level(a.level) == self.beat_of_level(b.level))
        {
            let beat = self.beat_of_level(together[0].level);
            let first = if beat == 0 { ARRIVAL } else { 0.0 };
            let time = |index: usize| mix(first, 1.0, index as f64 / together.len() as f64).min(1.0);
            turns.extend((0..together.len()).map(|index| (beat, [time(index), time(index + 1)])));
        }
        turns
    }

    /// How far each sub-cluster has got with taking its region.
    fn progress(&self, moment: &Moment) -> Vec<f64> {
        let progress = |(beat, [start, end]): (usize, [f64; 2])| match moment.clock.during(beat) {
            share if share >= end => 1.0,
            share => ((share - start) / (end - start)).max(0.0),
        };
        self.turns(moment).into_iter().map(progress).collect()
    }
}
