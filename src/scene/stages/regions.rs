//! Step 4: each sub-cluster takes the free cells nearest to its pin.

use super::prelude::*;
use crate::paper::{Bounded, Ordered};
use crate::paper::{clusters::Clustering, subclusters::SubCluster};
use crate::scene::clock::one_by_one;
use crate::scene::view::Focus;
use crate::scene::views::board::reach;

/// With more levels than this, the first ones share a beat.
const MOST_BEATS: usize = 6;

struct Regions<'a> {
    ordered: &'a Ordered,
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Regions { ordered: story.ordered()?, steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Regions<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "regions", title: "Regions", beats: self.beats(), known: Known::SubClusters, cells: None }
    }

    fn caption(&self, moment: &Moment) -> String {
        let index = self.chosen(moment);
        let subcluster = &self.steps.subclusters[index];
        let region = &self.steps.regions[index];
        let lead = if moment.clock.beat == 0 { "Pins take turns, smallest runs first. " } else { "" };
        let out = count(reach(Clustering::anchor(moment.problem, subcluster.cluster), region) as usize, "cell");
        let cells = count(region.cells.len(), "nearest free cell");
        format!(
            "{lead}Run {} of {} takes the {}, reaching {out} out.",
            subcluster.level,
            moment.owner(subcluster.cluster),
            cells.trim_start_matches("1 ")
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        let size = self.steps.regions[self.chosen(moment)].cells.len();
        let k = (moment.problem.pins.len() + moment.problem.blocked.len()).max(1);
        let d = moment.problem.dimension();
        let here = format!(
            "For this run, (k · size)^(1/d) = ({k} · {size})^(1/{d}) = {}.",
            figure(libm::pow((k * size) as f64, 1.0 / d as f64))
        );
        Why {
            section: "Section 3, Step 4",
            formula: "each run takes free cells that minimise the largest ‖cell − pin‖∞; they lie within O((k · size)^(1/d))",
            reading: "The paper breaks ties arbitrarily. We go by Euclidean distance, then by coordinates.",
            here,
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        // The vertices wait in the strip while the board is divided.
        dots::spotlit(moment, &camera.plane, 1.0, 1.0 - ease(5.0 * moment.clock.time))
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let progress = self.progress(moment);
        let taken = board.regions(self.steps, &progress, &|_| 1.0);
        board.borders(&taken, 0.03, |_| moment.palette.ink.faded(0.75));
        board.region_labels(self.steps, &taken, &progress, self.chosen(moment));
        board.graph(&EdgeLook::PLAIN);
        Legend {
            scale: None,
            note: (board.camera.unit >= 22.0).then_some("a cell's number is its run's"),
            hides_edges: true,
        }
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        let chosen = self.chosen(moment);
        let look = strip::Look { stressed: Some(chosen), ..Default::default() };
        strip::all_clusters(moment, size, &self.ordered.orders, self.steps.subclusters[chosen].cluster, &look)
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        super::order::grown_tree(moment, size, self.ordered, Some((self.steps, Some(self.chosen(moment)))))
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let steps = self.steps;
        let largest = &moment.story.facts.by_size[..moment.story.facts.by_size.len().min(6)];
        let shown =
            steps.subclusters.iter().enumerate().filter(|(_, run)| run.level > 0 && largest.contains(&run.cluster));
        let column = |(index, run): (usize, &SubCluster)| {
            let is_taken = self.beat_of_level(run.level) <= moment.clock.beat;
            let cells = if is_taken {
                reach(Clustering::anchor(moment.problem, run.cluster), &steps.regions[index])
            } else {
                0
            };
            let is_lit = moment.is_subcluster_lit(index) || index == self.chosen(moment);
            Bar {
                focus: Some(Focus::SubCluster(index)),
                is_lit,
                ..Bar::new(run.level.to_string(), cells.into(), moment.hue(run.cluster))
            }
        };
        Plot::new(size, &moment.palette, "How many cells out each run reaches")
            .columns(&shown.map(column).collect::<Vec<_>>(), "runs, in the order in which they choose")
    }
}

impl Regions<'_> {
    /// A pin's own sub-cluster needs no beat.
    fn levels(&self) -> usize {
        self.steps.subclusters.last().map_or(1, |last| last.level.max(1))
    }

    fn beats(&self) -> usize {
        self.levels().min(MOST_BEATS)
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
