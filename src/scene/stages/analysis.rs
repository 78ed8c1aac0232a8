//! The ladder from the LP's value to the placement's cost: which step costs which factor.

use super::prelude::*;
use super::{instead, metric::quality_tag};
use crate::views::board::{parts, strings::Strings};
use crate::views::costs;
use crate::views::ladder::{Rung, factor, ladder, product};
use pinlay_core::paper::{self, Trace};
use pinlay_core::solve::Algorithm;
use pinlay_core::words::{grouped, root, tex_root};

/// The share of the room that the product of the factors takes.
const PRODUCT_SHARE: f64 = 0.4;

/// The way from one rung to the next.
#[derive(Clone, Copy, PartialEq)]
enum Climb {
    Reroute,
    Ranks,
    Tree,
    TreeReroute,
    Cells,
}

impl Climb {
    fn beat_id(self) -> &'static str {
        match self {
            Self::Reroute | Self::TreeReroute => "reroute",
            Self::Ranks => "ranks",
            Self::Tree => "tree",
            Self::Cells => "cells",
        }
    }
}

/// A rung's way back to its stage.
#[derive(serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Link {
    label: &'static str,
    stage: &'static str,
}

struct Analysis<'a> {
    story: &'a Story,
    lengths: &'a [f64],
    trace: &'a Trace,
}

pub fn of(story: &Story) -> Found<'_> {
    let (metric, trace) = story.made.as_ref()?;
    Some(Box::new(Analysis { story, lengths: &metric.lengths, trace }))
}

impl<'a> Stage<'a> for Analysis<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            beats: climbs(self.trace)
                .map(Climb::beat_id)
                .into_iter()
                .chain(["product"])
                .map(|id| beat(id, USUAL_SECONDS))
                .collect(),
            has_edges: false,
            quotes_edge_costs: true,
            ..Outline::aside("The analysis", "analysis", "Analysis", "Which step costs which factor")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Placement
    }

    fn caption(&self, moment: &Moment) -> String {
        let rungs = self.rungs(moment);
        let Some(climb) = self.climb(moment) else {
            let whole = factor(rungs[0].value, rungs[3].value);
            let mean = rungs[0]
                .mean
                .zip(rungs[3].mean)
                .map_or(String::new(), |(from, to)| format!(", and {} on average over seeds", factor(from, to)));
            let promise = match self.story.solution.metric.and_then(quality_tag).or(instead::tag(self.story)) {
                None => {
                    "The guarantee is the product of the three bounds: it holds in expectation, for every input, and \
             names no constant."
                }
                Some(_) => "The paper's guarantee is the product of the three bounds, but it does not cover this run.",
            };
            return format!("The three factors multiply to {whole} in this run{mean}. {promise}");
        };
        let [from, to] = [0, 1].map(|offset| rungs[moment.clock.beat + offset].value);
        let change = format!("{} to {}, or {}", number_text(from), number_text(to), factor(from, to));
        let root = root("Δ", moment.problem.dimension());
        match climb {
            Climb::Reroute => format!(
                "Start from what the edges cost in the metric. Sending the cut edges through their pins takes that \
             from {change}. CKR keeps this factor to O(log k) in expectation."
            ),
            Climb::Ranks => format!(
                "Now charge each edge of the rerouted graph {root}, for ends Δ ranks apart; an edge between pins \
             keeps its true length. That goes from {change}. The random tree keeps this factor to O(log n)."
            ),
            Climb::Tree => format!(
                "Start from what the edges cost in the metric. Measuring them in the tree takes that from \
             {change}. FRT keeps this factor to O(log n) in expectation."
            ),
            Climb::TreeReroute => format!(
                "Sending the cut edges through their pins, still in the tree, goes from {change}. On a tree this \
             factor is at most a constant, which is what saves the log k."
            ),
            Climb::Cells => format!(
                "Giving out real cells goes from {change}. The paper bounds this factor by {}. It can be below 1, \
             since a real edge need not take its detour.",
                rungs[3].allowed
            ),
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        instead::tag(self.story).or(self.story.solution.metric.and_then(quality_tag))
    }

    fn code(&self, _: &Moment) -> Code {
        Code::default()
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let root = |tex: &str| tex_root(tex, moment.problem.dimension());
        let last = match self.story.solution.settings.algorithm {
            Algorithm::Bounded => "k".to_owned(),
            Algorithm::Slack => root(r"k/\varepsilon"),
            _ => root("k"),
        };
        let (first, second) = if self.trace.ordered.is_tree_first { (r"\log n", "1") } else { (r"\log k", r"\log n") };
        let (section, reading) = match self.story.solution.settings.algorithm {
            Algorithm::Bounded => ("Theorem 3.5", "The theorem writes log k as log n, which gives its k log² n."),
            Algorithm::Unbounded => {
                ("Section 2.2", "Theorem 2.2 has no log k: it needs the tree first, as in Section 2.3.")
            }
            Algorithm::Slack => ("Theorem C.1", "The costs refer to the enlarged board."),
            _ => ("Theorem 2.2", "The last factor covers both the curves and their interleaving."),
        };
        Formula {
            tex: format!(
                r"\mathrm{{E}}[\text{{cost}}] \le \text{{LP}} \cdot O({first}) \cdot O({second}) \cdot O({last})"
            ),
            here: format!(
                "Here k = {} and n = {}.",
                grouped((moment.problem.pins.len() + moment.problem.blocked.len()) as u128),
                grouped(moment.problem.order() as u128)
            ),
            section,
            reading,
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let plane = &space.plane;
        let placed = || Layout::on_cells(moment, plane, &self.trace.placement, camera::spread(moment, plane));
        let mut layout = match self.climb(moment) {
            Some(Climb::Tree) => Layout::in_metric(moment, plane),
            Some(Climb::Reroute | Climb::TreeReroute) => parts::clusters_apart(moment, plane).with_edges(EdgeLook::CUT),
            Some(Climb::Ranks) => Strings::by_rank(moment, space).layout(moment, space, 1.0),
            Some(Climb::Cells) => placed(),
            None => Layout { shelf: PRODUCT_SHARE, ..placed() },
        };
        layout.edges.follows = false;
        layout
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let settled = moment.clock.settled();
        match self.climb(moment) {
            Some(Climb::Tree) => board.behind_sketch(),
            Some(Climb::Reroute | Climb::TreeReroute) => board.faded(settled, |board| board.cluster_outlines(|_| true)),
            Some(Climb::Ranks) => {
                let strings = Strings::by_rank(moment, &board.space);
                board.faded(settled, |board| board.threads(&strings));
            }
            Some(Climb::Cells) => board.cells(),
            None => {
                board.cells();
                let area = board.space.shelf(PRODUCT_SHARE).grown(-12.0);
                board.faded(settled, |board| product(moment, &mut board.shelf, area, &self.rungs(moment)));
            }
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        Some(match (self.climb(moment), self.story.bounded()) {
            (None, Some(steps)) if !self.story.is_hpwl() => costs::by_kind(moment, size, steps),
            (None, _) => costs::among_others(moment, size, "this placement"),
            (Some(_), _) => ladder(moment, size, &self.rungs(moment), moment.clock.beat + 2),
        })
    }
}

fn climbs(trace: &Trace) -> [Climb; 3] {
    if trace.ordered.is_tree_first {
        [Climb::Tree, Climb::TreeReroute, Climb::Cells]
    } else {
        [Climb::Reroute, Climb::Ranks, Climb::Cells]
    }
}

impl Analysis<'_> {
    /// The last beat has none: it multiplies them.
    fn climb(&self, moment: &Moment) -> Option<Climb> {
        climbs(self.trace).get(moment.clock.beat).copied()
    }

    fn rungs(&self, moment: &Moment) -> Vec<Rung> {
        let d = moment.problem.dimension();
        let values = paper::ladder(moment.problem, self.lengths, self.trace);
        let cells = match self.story.solution.settings.algorithm {
            Algorithm::Bounded => "k".to_owned(),
            Algorithm::Slack => root("(k/ε)", d),
            _ => root("k", d),
        };
        let climbed = climbs(self.trace).map(|climb| match climb {
            Climb::Reroute => ("Rerouted", "log k"),
            Climb::Ranks => ("By ranks", "log n"),
            Climb::Tree => ("In the tree", "log n"),
            Climb::TreeReroute => ("Rerouted", "1"),
            Climb::Cells => ("Placed", cells.as_str()),
        });
        let mean = |index: usize| self.story.facts.tally.as_ref().map(|tally| tally.ladder[index]);
        let rung = |(index, (name, allowed)): (usize, (&'static str, &str))| Rung {
            name,
            value: values[index],
            mean: mean(index),
            allowed: format!("O({allowed})"),
        };
        [("The metric", "")].into_iter().chain(climbed).enumerate().map(rung).collect()
    }
}

/// The stages that the rungs come from, while the ladder is in view.
pub fn links(moment: &Moment) -> Vec<Link> {
    let Some(trace) = moment.story.trace().filter(|_| moment.stage.outline().id == "analysis") else {
        return Vec::new();
    };
    let link = |climb| match (climb, &trace.merge) {
        (Climb::Reroute | Climb::TreeReroute, _) => Link { label: "Rerouting", stage: "clusters" },
        (Climb::Ranks, _) => Link { label: "Ranks", stage: "order" },
        (Climb::Tree, _) => Link { label: "The tree", stage: "tree" },
        (Climb::Cells, paper::Merge::Regions(_)) => Link { label: "Regions", stage: "regions" },
        (Climb::Cells, paper::Merge::Interleaved(_)) => Link { label: "Interleaving", stage: "interleave" },
        (Climb::Cells, paper::Merge::Tiled(_)) => Link { label: "Tiles", stage: "tiles" },
    };
    [Link { label: "The LP", stage: "metric" }].into_iter().chain(climbs(trace).map(link)).collect()
}
