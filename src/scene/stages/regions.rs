//! Step 4: each sub-cluster takes the free cells nearest to its pin.

use super::prelude::*;
use crate::draw::easing::one_by_one;
use crate::views::board::{Glyph, reach};
use crate::views::strip;
use pinlay_core::paper::{Bounded, Step, clusters::Clustering, subclusters::SubCluster};
use pinlay_core::solve::Replaced;
use pinlay_core::words::tex_root;

/// With more rounds than this, the first ones share a beat.
const MAX_BEATS: usize = 6;

struct Regions<'a> {
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Regions { steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Regions<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            beats: (self.levels() - self.beats() + 1..=self.levels()).map(|level| format!("level-{level}")).collect(),
            has_edges: false,
            ..Outline::step("regions", "Regions", "A region for each sub-cluster")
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
                "Each sub-cluster now claims a region: as many cells as it has vertices. They choose in rounds, so \
             the early ones of every cluster go before any later one. Sub-cluster {takes}."
            ),
            (_, false) => format!(
                "In the next round, sub-cluster {takes}. The earlier rounds took few cells, so there is still room \
             near the pin."
            ),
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

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::overview(moment, plane)
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        dots::pins_alone(moment, plane)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let progress = self.progress(moment);
        let mut taken = Vec::new();
        for (index, region) in self.steps.regions.iter().enumerate().filter(|(index, _)| progress[*index] > 0.0) {
            let anchor = Clustering::anchor(moment.problem, self.steps.subclusters[index].cluster);
            let radius = if progress[index] < 1.0 {
                progress[index] * f64::from(self.reach(moment, index)) + 0.5
            } else {
                f64::MAX
            };
            taken.extend(
                region.cells.iter().filter(|cell| f64::from(cell.reach(anchor)) <= radius).map(|&cell| (cell, index)),
            );
        }
        board.cells();
        board.regions(self.steps, &taken, &|_| 1.0);
        let chosen = self.chosen(moment);
        let subcluster = &self.steps.subclusters[chosen];
        let name = moment.subcluster_name(subcluster);
        if progress[chosen] == 1.0 {
            board.reach_square(
                Clustering::anchor(moment.problem, subcluster.cluster),
                self.reach(moment, chosen),
                &format!("how far {name} had to look"),
            );
        }
        board.region_names(self.steps, &taken);
        board.key(
            Glyph::Swatch(moment.palette.tint(moment.hue(subcluster.cluster), subcluster.level)),
            &format!("the region of {name}"),
        );
        board.pins();
        if let Some(pin) = moment.problem.pins.get(subcluster.cluster) {
            board.call_out(pin.vertex as usize);
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let progress = self.progress(moment);
        Some(strip::sizes(moment, size, self.steps, &|index| progress[index] > 0.0, self.chosen(moment)))
    }
}

impl Regions<'_> {
    fn reach(&self, moment: &Moment, index: usize) -> u32 {
        reach(Clustering::anchor(moment.problem, self.steps.subclusters[index].cluster), &self.steps.regions[index])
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

    /// How far each sub-cluster has got with taking its region.
    fn progress(&self, moment: &Moment) -> Vec<f64> {
        let all = &self.steps.subclusters;
        let pins = moment.problem.pins.len();
        let mut progress = vec![1.0; pins];
        for together in all[pins..].chunk_by(|a, b| self.beat_of_level(a.level) == self.beat_of_level(b.level)) {
            let share = moment.clock.during(self.beat_of_level(together[0].level));
            progress.extend((0..together.len()).map(|index| one_by_one(share, index, together.len())));
        }
        progress
    }
}
