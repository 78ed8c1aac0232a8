//! Step 3: each cluster's order is cut into sub-clusters.

use super::prelude::*;
use crate::views::{board::Glyph, strip};
use pinlay_core::paper::subclusters::{SubCluster, cuts};
use pinlay_core::paper::{Bounded, Ordered};
use pinlay_core::words::{grouped, listed};

pub struct SubClusters<'a> {
    pub ordered: &'a Ordered,
    pub steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(SubClusters { ordered: story.ordered()?, steps: story.bounded()? }))
}

impl<'a> Stage<'a> for SubClusters<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline::step("subclusters", "Sub-clusters", "Sub-clusters that double")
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
                "Cut the order into sub-clusters at the ranks γ, 2γ, 4γ, …, rounded down, for a random γ = \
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
        (!moment.story.solution.settings.chosen.gammas.is_empty()).then_some(super::stage::BY_HAND)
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

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::close_up(
            moment,
            plane,
            self.ordered.orders[moment.chosen_cluster()].iter().map(|&vertex| vertex as usize),
        )
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        self.shaded_dots(moment, plane)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        self.shades(moment, board)
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let cluster = moment.chosen_cluster();
        Some(strip::one_cluster(moment, size, self.steps, cluster, &self.ordered.orders[cluster]))
    }
}

impl SubClusters<'_> {
    pub fn shaded_dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        let mut dots = dots::one_cluster(moment, plane);
        let cluster = moment.chosen_cluster();
        for subcluster in
            self.own(cluster).filter(|subcluster| subcluster.level > 0 && !Board::can_group(moment.problem.order()))
        {
            let shade = moment.palette.tint(moment.hue(cluster), subcluster.level);
            self.members(subcluster).iter().for_each(|&vertex| dots[vertex as usize].colour = shade);
        }
        dots
    }

    pub fn shades(&self, moment: &Moment, board: &mut Board) {
        let palette = &moment.palette;
        let facts = &moment.story.facts;
        let cluster = moment.chosen_cluster();
        let hue = moment.hue(cluster);
        board.behind_sketch();
        for subcluster in self.own(cluster).filter(|_| Board::can_group(moment.problem.order())) {
            board.shade(self.members(subcluster), palette.tint(hue, subcluster.level).faded(moment.clock.now()));
        }
        board.key(Glyph::Disc(palette.tint(hue, 2)), "one shade for each sub-cluster");
        let is_cut = &|u: usize, v: usize| {
            [u, v].iter().all(|&end| facts.cluster[end] as usize == cluster)
                && facts.subcluster[u] != facts.subcluster[v]
        };
        board.graph(&EdgeLook { is_cut, cut_key: "an edge between sub-clusters", ..EdgeLook::PLAIN }, Labels::Ranks);
    }

    fn own(&self, cluster: usize) -> impl Iterator<Item = &SubCluster> {
        self.steps.subclusters.iter().filter(move |subcluster| subcluster.cluster == cluster)
    }

    fn members(&self, subcluster: &SubCluster) -> &[u32] {
        &self.ordered.orders[subcluster.cluster][subcluster.ranks.clone()]
    }
}
