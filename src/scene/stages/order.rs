//! Step 2: a random tree puts each cluster's vertices in order.

use super::prelude::*;
use crate::paper::{Bounded, Ordered};
use crate::scene::views::branches::Branches;
use crate::scene::views::tree::{Look, tree};

struct Order<'a> {
    ordered: &'a Ordered,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Order { ordered: story.ordered()? }))
}

impl<'a> Stage<'a> for Order<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            id: "order",
            title: "Tree order",
            beats: if self.builds_tree() { super::tree::BEATS + 1 } else { 1 },
            known: Known::Ranks,
            cells: None,
        }
    }

    fn caption(&self, moment: &Moment) -> String {
        let cluster = moment.chosen_cluster();
        if !moment.clock.is_last_beat() {
            return super::tree::caption(moment, &format!("cluster {}", cluster + 1));
        }
        let gaps = rank_gaps(moment);
        let median =
            gaps.get(gaps.len() / 2).map(|&gap| format!("; the median edge spans {}", count(gap as usize, "place")));
        let members = count(self.ordered.orders[cluster].len(), "vertex");
        format!("A random tree lines up the {members} of cluster {}{}.", cluster + 1, median.unwrap_or_default())
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        let gaps = rank_gaps(moment);
        let d = moment.problem.dimension();
        let roots = gaps.iter().fold(0.0, |sum, &gap| sum + libm::pow(gap.into(), 1.0 / d as f64));
        let here = format!(
            "Over this cluster's {}, |q(u) − q(v)|^(1/{d}) averages {}.",
            count(gaps.len(), "edge"),
            figure(roots / gaps.len().max(1) as f64)
        );
        Why {
            section: "Lemma 3.1",
            formula: "Σ w · |q(u) − q(v)|^(1/d) = O(log n) · Σ w·D, where q is the rank and the pin has rank 0",
            reading: "One tree is built over the whole metric and restricted to each cluster, which need not be connected.",
            here,
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        dots::spotlit(moment, &camera.plane, ease(3.0 * moment.clock.time), 1.0)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let cluster = moment.chosen_cluster();
        let branches = Branches::of_tree(&self.ordered.tree, &self.ordered.orders[cluster]);
        board.nested_outlines(&branches, moment.hue(cluster), self.grown(moment, &branches));
        board.graph(&EdgeLook::PLAIN);
        board.ranks(&self.ordered.orders[cluster], moment.clock.during_last());
        Legend::note(if board.has_badges() {
            "outlines: the tree's branches; badges: ranks"
        } else {
            "outlines: the tree's branches"
        })
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        let cluster = moment.chosen_cluster();
        let order = &self.ordered.orders[cluster];
        let share = moment.clock.during_last();
        let look = strip::Look { arrived: &|_| share, arch_opacity: ease(4.0 * share - 3.0), ..Default::default() };
        let ranks = (0..order.len()).step_by(order.len() / 200 + 1).map(|rank| (rank, rank));
        strip::one_cluster(moment, size, cluster, order, &look, strip::Ruler("rank", ranks.collect()))
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        cluster_tree(moment, size, self.ordered, &|branches| self.grown(moment, branches), None)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let mut counts = Vec::new();
        for band in rank_gaps(moment).into_iter().map(|gap| gap.ilog2() as usize) {
            counts.resize(counts.len().max(band + 1), 0.0);
            counts[band] += 1.0;
        }
        if counts.is_empty() {
            return costs::overview(moment, size, Vec::new());
        }
        let label = |band: usize| {
            if band == 0 { "1".to_owned() } else { format!("{}–{}", 1_u64 << band, (2_u64 << band) - 1) }
        };
        let hue = moment.hue(moment.chosen_cluster());
        let columns: Vec<Bar> =
            counts.iter().enumerate().map(|(band, &count)| Bar::new(label(band), count, hue)).collect();
        Plot::new(size, &moment.palette, "How far the cluster's edges span")
            .columns(&columns, "places apart in the order")
    }
}

impl Order<'_> {
    /// Whether the tree is new here. Section 2.3 has built it already.
    fn builds_tree(&self) -> bool {
        self.ordered.clustering.draw.is_some()
    }

    fn grown(&self, moment: &Moment, branches: &Branches) -> f64 {
        if self.builds_tree() { super::tree::grown(moment, branches) } else { branches.levels() }
    }
}

type Brackets<'a> = Option<(&'a Bounded, Option<usize>)>;

fn cluster_tree(
    moment: &Moment,
    size: Point,
    ordered: &Ordered,
    grown: &dyn Fn(&Branches) -> f64,
    brackets: Brackets,
) -> Picture {
    let cluster = moment.chosen_cluster();
    let branches = Branches::of_tree(&ordered.tree, &ordered.orders[cluster]);
    let title = format!("The tree of cluster {}", cluster + 1);
    tree(
        moment,
        size,
        &branches,
        &Look { title, grown: grown(&branches), has_vertices: true, claimed: &|_| 1.0, brackets },
    )
}

/// The chosen cluster's tree, for the stages that follow.
pub fn grown_tree(moment: &Moment, size: Point, ordered: &Ordered, brackets: Brackets) -> Picture {
    cluster_tree(moment, size, ordered, &Branches::levels, brackets)
}

/// How many places apart the ends of each edge of the chosen cluster are, in rising order.
fn rank_gaps(moment: &Moment) -> Vec<u32> {
    let facts = &moment.story.facts;
    let cluster = moment.chosen_cluster() as u32;
    let inside = moment
        .problem
        .graph
        .edges
        .iter()
        .map(|edge| edge.ends())
        .filter(|&(u, v)| facts.cluster[u] == cluster && facts.cluster[v] == cluster);
    let mut gaps: Vec<u32> = inside.map(|(u, v)| facts.rank[u].abs_diff(facts.rank[v])).collect();
    gaps.sort_unstable();
    gaps
}
