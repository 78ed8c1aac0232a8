//! Step 3: each cluster's order is cut into sub-clusters.

use super::prelude::*;
use crate::paper::subclusters::cuts;
use crate::paper::{Bounded, Ordered};
use crate::scene::story::facts::EdgeKind;
use crate::words::joined;

struct SubClusters<'a> {
    ordered: &'a Ordered,
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(SubClusters { ordered: story.ordered()?, steps: story.bounded()? }))
}

impl<'a> Stage<'a> for SubClusters<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "subclusters", title: "Sub-clusters", beats: 1, known: Known::SubClusters, cells: None }
    }

    fn caption(&self, moment: &Moment) -> String {
        let cluster = moment.chosen_cluster();
        let own = self.steps.subclusters.iter().filter(|subcluster| subcluster.cluster == cluster);
        let sizes = joined(own.map(|subcluster| subcluster.ranks.len()), ", ");
        format!(
            "With γ = {:.2}, cluster {} splits into runs of {sizes}, roughly doubling away from the pin.",
            self.steps.gammas[cluster],
            cluster + 1
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        let size = self.ordered.orders[moment.chosen_cluster()].len();
        let gamma = self.steps.gammas[moment.chosen_cluster()];
        let here = format!(
            "With size {size} and γ = {gamma:.2}, the cuts fall at the ranks {}.",
            joined(cuts(size, gamma), ", ")
        );
        Why {
            section: "Section 3, Step 3",
            formula: "runs start at the ranks ⌊γ · 2^j⌋ for j = 0 … ⌊log₂(size/4)⌋, with γ uniform in [1, 2)",
            reading: "As printed, no run gets rank 0. We give the pin a run of its own, and drop empty runs.",
            here,
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        dots::spotlit(moment, &camera.plane, 1.0, 1.0)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let cluster = moment.chosen_cluster();
        let is_marked = &|u, v| moment.cluster_of(u) == Some(cluster) && self.is_severed(moment, u, v);
        board.graph(&EdgeLook { is_marked, ..EdgeLook::PLAIN });
        board.ranks(&self.ordered.orders[cluster], 1.0);
        Legend::note(if board.has_badges() {
            "badges: ranks; dashed: edges between runs"
        } else {
            "dashed: edges between runs"
        })
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        let cluster = moment.chosen_cluster();
        let order = &self.ordered.orders[cluster];
        let is_severed = &|u, v| self.is_severed(moment, u, v);
        let look = strip::Look { slid: ease(moment.clock.time / 0.6), is_severed, ..Default::default() };
        let powers = (0..=order.len().ilog2()).map(|power| (1 << power, 1 << power));
        strip::one_cluster(moment, size, cluster, order, &look, strip::Ruler("rank", powers.collect()))
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        super::order::grown_tree(moment, size, self.ordered, Some((self.steps, None)))
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let [cut, between, seam, within] = costs::by_kind(moment, self.steps).map(|kind| kind.0 as f64);
        let bars = costs::kinds(moment, &[(0, cut), (1, between), (3, within + seam)]);
        Plot::new(size, &moment.palette, "Edges, by what parts their ends").bars(&bars, None)
    }
}

impl SubClusters<'_> {
    fn is_severed(&self, moment: &Moment, u: usize, v: usize) -> bool {
        moment.clock.time > 0.6 && moment.story.facts.kind(self.steps, (u, v), |_| 0) == EdgeKind::BetweenSubClusters
    }
}
