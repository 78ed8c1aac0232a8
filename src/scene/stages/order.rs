//! Step 2: a random tree puts each cluster's vertices in order.

use super::prelude::*;
use super::tree::{CODE, Growth};
use crate::story::levels::Levels;
use crate::views::board::parts::{clusters_apart, part_colour};
use crate::views::board::strings::Strings;
use crate::views::board::tree::Tree;
use pinlay_core::words::{root, tex_root};

/// The share of the room that the tree takes once its leaves hold their tokens.
const SHELF_SHARE: f64 = 0.72;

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
        let beats = self.growth.beats().chain([beat("ranks", 2.2), beat("strings", 2.2)]).collect();
        Outline { beats, ..Outline::step(Act::Order, "order", "Order", "An order from a random tree (FRT)") }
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
        if !moment.clock.is_last_beat() {
            return format!(
                "Each vertex drops to its leaf. Read the leaves from left to right{first}. A vertex's position in this \
                 order is its rank."
            );
        }
        let lead = match self.growth.ordered.orders.len() {
            1 => "The graph is now a string of beads",
            _ => "The other clusters are ordered in the same way, so each is now a string of beads",
        };
        format!("{lead}, with its edges as arcs. A long arc will be a dear edge.{}", spans(moment))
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

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let cluster = moment.chosen_cluster();
        if self.is_growing(moment) {
            return self.growth.layout(moment, space, &self.levels(moment), Some(cluster));
        }
        if moment.clock.is_last_beat() {
            return Strings::alone(moment, space).layout(moment, space, 1.0);
        }
        let mut layout = clusters_apart(moment, &space.plane).dimmed_but(|_| false);
        let levels = Levels::new(&self.growth.ordered.tree, self.order(moment));
        Tree::new(moment, space.shelf(SHELF_SHARE), &levels).hang(moment, &mut layout.tokens);
        Layout { shelf: SHELF_SHARE, edges: EdgeLook { between_clusters: 0.0, ..EdgeLook::FAINT }, ..layout }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let cluster = moment.chosen_cluster();
        if self.is_growing(moment) {
            return self.growth.marks(moment, board, &self.levels(moment), Some(cluster));
        }
        if moment.clock.is_last_beat() {
            let strings = Strings::alone(moment, &board.space);
            return board.faded(moment.clock.settled(), |board| board.threads(&strings));
        }
        let levels = Levels::new(&self.growth.ordered.tree, self.order(moment));
        let tree = Tree::new(moment, board.shelf_area(), &levels);
        board.tree(&tree, f64::MAX, &|leaves| part_colour(moment, leaves, levels.leaves.len(), moment.hue(cluster)));
        board.faded(moment.clock.settled(), |board| {
            board.cluster_outlines(|other| other != cluster);
            board.ranks_under_leaves(&tree);
        });
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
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
    gaps.get(gaps.len() / 2).map_or(String::new(), |gap| {
        format!(" In {name}, at least half of the edges span at most {}.", count(*gap as usize, "rank"))
    })
}
