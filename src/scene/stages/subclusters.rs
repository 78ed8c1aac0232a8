//! Step 3: each cluster's order is cut into sub-clusters.

use super::prelude::*;
use crate::views::board::{Dashes, strings::Strings};
use pinlay_core::paper::subclusters::{SubCluster, cuts};
use pinlay_core::paper::{Bounded, Ordered};
use pinlay_core::words::{grouped, listed};

struct SubClusters<'a> {
    ordered: &'a Ordered,
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(SubClusters { ordered: story.ordered()?, steps: story.bounded()? }))
}

impl<'a> Stage<'a> for SubClusters<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline::step(Act::Order, "subclusters", "Sub-clusters", "Sub-clusters that double")
    }

    fn known(&self, _: usize) -> Known {
        Known::SubClusters
    }

    fn caption(&self, moment: &Moment) -> String {
        let cluster = moment.chosen_cluster();
        let sizes: Vec<usize> = self.own(cluster).map(|subcluster| subcluster.ranks.len()).collect();
        let name = moment.cluster_name(cluster);
        let first = if cluster < moment.problem.pins.len() { "the pin alone" } else { "the first vertex alone" };
        let gamma = self.steps.gammas[cluster];
        match &sizes[..] {
            [_, middle @ .., last] if !middle.is_empty() => format!(
                "Cut each string into pieces, called sub-clusters, at the ranks γ, 2γ, 4γ, …, rounded down, for a random γ = \
             {gamma:.2}. In {name} that gives {first}, then {}, and a last one that takes all the rest: {}. The \
             early ones will sit nearest to {}.",
                listed(middle.iter().map(|&size| grouped(size as u128))),
                grouped(*last as u128),
                moment.owner(cluster)
            ),
            [_, last] => format!(
                "A large cluster is cut into sub-clusters at the ranks γ, 2γ, 4γ, …, for a random γ. With under 8 \
             vertices, {name} gets just one cut: {first}, and then all the rest, {last}."
            ),
            _ => {
                format!("A large cluster is cut into sub-clusters that double in size, but {name} has only one vertex.")
            }
        }
    }

    fn tag(&self, moment: &Moment) -> Option<&'static str> {
        (!moment.story.solution.settings.chosen.gammas.is_empty()).then_some(NoGuarantee::ChosenByHand.in_words())
    }

    fn code(&self, _: &Moment) -> Code {
        let lines = &[
            "for each cluster, draw γ in [1, 2)",
            "cut its order at ranks ⌊γ⌋, ⌊2γ⌋, ⌊4γ⌋, …",
            "  stopping short of half its size",
            "the last sub-cluster takes the rest",
        ];
        Code { lines, lit: 1..4 }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let size = self.ordered.orders[moment.chosen_cluster()].len();
        let gamma = self.steps.gammas[moment.chosen_cluster()];
        Formula {
            tex: r"\Pr[\text{a cut parts } u \text{ and } v] = O\!\left(\frac{q(v) - q(u)}{q(v)}\right)".into(),
            here: format!(
                "Since γ is random, an edge between close ranks is seldom cut. With {} and γ = {gamma:.2}, the \
             cuts fall at the ranks {}.",
                count(size, "vertex"),
                listed(cuts(size, gamma))
            ),
            section: "Section 3, Step 3",
            reading: "As printed, no sub-cluster gets rank 0. We give the pin one of its own, and drop those that are \
             empty.",
        }
    }

    fn controls(&self, moment: &Moment) -> Vec<Control> {
        let cluster = moment.chosen_cluster();
        let can_vary = self.own(cluster).count() > 2;
        can_vary.then(|| Control::Gamma { cluster, value: self.steps.gammas[cluster] }).into_iter().collect()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let layout = Strings::alone(moment, space).layout(moment, space, 1.0);
        let edges = EdgeLook { dashes: Dashes::BetweenSubClusters, between_clusters: 0.25, ..EdgeLook::PLAIN };
        layout.with_edges(edges)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let strings = Strings::alone(moment, &board.space);
        board.faded(moment.clock.now(), |board| board.trays(&strings, &|_| 1.0));
        board.key(
            Glyph::Swatch(moment.palette.tint(moment.hue(moment.chosen_cluster()), 2)),
            "a sub-cluster, with its size",
        );
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}

impl SubClusters<'_> {
    fn own(&self, cluster: usize) -> impl Iterator<Item = &SubCluster> {
        self.steps.subclusters.iter().filter(move |subcluster| subcluster.cluster == cluster)
    }
}
