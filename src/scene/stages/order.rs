//! Step 2: a random tree puts each cluster's vertices in order.

use super::prelude::*;
use super::tree::{CODE, Growth};
use crate::story::levels::Levels;
use crate::views::tree::{Look, tree};
use pinlay_core::words::{root, tex_root};

struct Order<'a> {
    growth: Growth<'a>,
}

pub fn of(story: &Story) -> Found<'_> {
    let mut growth = Growth::of(story)?;
    if story.starts_with_tree() {
        // Section 2.3 has grown the tree already.
        growth.beats = 0;
    }
    Some(Box::new(Order { growth }))
}

impl<'a> Stage<'a> for Order<'a> {
    fn outline(&self) -> Outline<'a> {
        let beats = beat_ids(self.growth.beat_ids().chain(["ranks"]));
        Outline { beats, ..Outline::step("order", "Order", "An order from a random tree (FRT)") }
    }

    fn known(&self, beat: usize) -> Known {
        if beat < self.growth.beats { Known::Clusters } else { Known::Ranks }
    }

    fn caption(&self, moment: &Moment) -> String {
        let cluster = moment.chosen_cluster();
        let name = moment.cluster_name(cluster);
        if self.is_growing(moment) {
            return self.growth.caption(moment, &self.levels(moment), &name);
        }
        let first = if cluster < moment.problem.pins.len() {
            ", the pin's branch first, so that the pin has rank 0"
        } else {
            ""
        };
        let spans = spans(moment);
        format!("Read the leaves from left to right{first}. A vertex's position in this order is its rank.{spans}")
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, moment: &Moment) -> Code {
        Code { lines: &CODE, lit: if self.is_growing(moment) { self.growth.lit(moment) } else { 4..5 } }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let d = moment.problem.dimension();
        let root = root("Δ", d);
        let mut here =
            format!("q is the rank. Ranks Δ apart will get cells about {root} apart, so this sum foretells the cost.");
        if !self.is_growing(moment) {
            let gaps = rank_gaps(moment);
            let roots = gaps.iter().fold(0.0, |sum, &gap| sum + libm::pow(gap.into(), 1.0 / d as f64));
            here += &format!(
                " Over this cluster's {}, {root} averages {}.",
                count(gaps.len(), "edge"),
                number_text(roots / gaps.len().max(1) as f64)
            );
        }
        Formula {
            tex: format!(
                r"\sum_{{uv}} w_{{uv}} {} = O(\log n) \sum_{{uv}} w_{{uv}} D(u,v)",
                tex_root("|q(u) - q(v)|", d)
            ),
            here,
            section: "Lemma 3.1",
            reading: "The tree is that of Fakcharoenphol, Rao and Talwar (FRT). One is built over the whole metric and \
             restricted to each cluster, so a centre may lie in another cluster.",
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        let levels = self.levels(moment);
        let shown = levels.levels.iter().take(self.growth.beats).filter(|_| self.is_growing(moment));
        let centres = shown.flat_map(|level| &level.parts).filter_map(|part| part.centre);
        camera::close_up(moment, plane, self.order(moment).iter().map(|&vertex| vertex as usize).chain(centres))
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        let mut dots = dots::one_cluster(moment, plane);
        if self.is_growing(moment) {
            let levels = self.levels(moment);
            self.growth.colour_parts(moment, &levels, &mut dots);
            for centre in self.growth.level(moment, &levels).parts.iter().filter_map(|part| part.centre) {
                dots[centre].opacity = dots[centre].opacity.max(0.7);
            }
        } else if !Board::can_group(dots.len()) {
            dots::colour_by_rank(moment, &mut dots, self.order(moment));
        }
        dots
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        if self.is_growing(moment) {
            return self.growth.marks(moment, board, &self.levels(moment), moment.hue(moment.chosen_cluster()));
        }
        board.behind_sketch();
        board.shade_ranks(self.order(moment));
        board.graph(&EdgeLook::PLAIN, Labels::Ranks);
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let cluster = moment.chosen_cluster();
        let levels = self.levels(moment);
        let is_growing = self.is_growing(moment);
        let title = &format!(
            "The tree of {}{}",
            moment.cluster_name(cluster),
            if is_growing { "" } else { ", with its ranks" }
        );
        let grown = if is_growing { self.growth.grown(moment, &levels) } else { f64::MAX };
        let labels = if is_growing { Labels::Names } else { Labels::Ranks };
        // Centres go by name, and names are put away once ranks are the subject.
        let levels = if is_growing { levels } else { Levels::new(&self.growth.ordered.tree, self.order(moment)) };
        Some(tree(moment, size, &levels, &Look { title, grown, labels, colour: &|_| moment.hue(cluster) }))
    }
}

impl<'a> Order<'a> {
    fn is_growing(&self, moment: &Moment) -> bool {
        moment.clock.beat < self.growth.beats
    }

    fn order(&self, moment: &Moment) -> &'a [u32] {
        &self.growth.ordered.orders[moment.chosen_cluster()]
    }

    fn levels(&self, moment: &Moment) -> Levels<'a> {
        self.growth.levels(moment, self.order(moment))
    }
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

/// A sentence, with a space before it, on how far apart the chosen cluster's edges have their ends.
pub fn spans(moment: &Moment) -> String {
    let gaps = rank_gaps(moment);
    let name = moment.cluster_name(moment.chosen_cluster());
    gaps.get(gaps.len() / 2)
        .map_or(String::new(), |gap| format!(" In {name}, at least half of the edges join ranks at most {gap} apart."))
}
