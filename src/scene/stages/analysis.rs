//! The ladder from the LP's value to the placement's cost: which step costs which factor.

use super::placement::{theorem, unguaranteed};
use super::prelude::*;
use crate::views::board::{parts, strings::Strings};
use crate::views::costs;
use crate::views::ladder::{Rung, factor, ladder, product};
use pinlay_core::paper::{self, Trace};
use pinlay_core::solve::Guarantee;
use pinlay_core::words::{grouped, ratio, root};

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
        let Some(climb) = self.climb(moment) else { return self.product_caption(moment, &rungs) };
        let [from, to] = [0, 1].map(|offset| rungs[moment.clock.beat + offset].value);
        let change = format!("{} to {}, or {}", number_text(from), number_text(to), factor(from, to));
        let dimension = moment.problem.dimension();
        let start = "Start from what the edges cost in the metric.";
        let found = match climb {
            Climb::Reroute => format!("{start} Sending the cut edges through their pins takes that from {change}."),
            Climb::Ranks => format!(
                "Now charge each edge of the rerouted graph {}, for ends Δ ranks apart; an edge between pins keeps its \
                 true length. That goes from {change}.",
                root("Δ", dimension)
            ),
            Climb::Tree => format!("{start} Measuring them in the tree takes that from {change}."),
            Climb::TreeReroute => {
                format!("Sending the cut edges through their pins, still in the tree, goes from {change}.")
            }
            Climb::Cells if to < from => {
                format!("Giving out real cells goes from {change}: less, since a real edge need not take its detour.")
            }
            Climb::Cells => format!("Giving out real cells goes from {change}."),
        };
        let Ok(guarantee) = self.story.guarantee() else { return found };
        let promise = match climb {
            Climb::Reroute => "CKR keeps this factor to O(log k) in expectation.".to_owned(),
            Climb::Ranks => "The random tree keeps this factor to O(log n) in expectation.".to_owned(),
            Climb::Tree => "FRT keeps this factor to O(log n) in expectation.".to_owned(),
            Climb::TreeReroute => {
                "On a tree this factor is at most a constant, which is what saves the log k.".to_owned()
            }
            Climb::Cells => {
                let ours = guarantee.sharper.map_or(String::new(), |sharper| {
                    format!(", and our own proof, which is not refereed, by O({})", sharper.of_cells(dimension))
                });
                format!("The paper bounds this factor by O({}){ours}.", guarantee.papers.of_cells(dimension))
            }
        };
        format!("{found} {promise}")
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        self.story.caveat()
    }

    fn code(&self, _: &Moment) -> Code {
        Code::default()
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let Ok(guarantee) = self.story.guarantee() else { return unguaranteed(moment) };
        let gap = match guarantee.lp_gap {
            ..=1.0 => String::new(),
            gap => format!(" The LP stopped early, which costs the further factor {}.", ratio(gap, 1.0)),
        };
        Formula {
            tex: theorem(moment, &guarantee),
            here: format!(
                "Here k = {} and n = {}.{gap}",
                grouped(guarantee.k as u128),
                grouped(moment.problem.order() as u128)
            ),
            section: guarantee.source,
            reading: match (guarantee.sharper, self.trace.ordered.is_tree_first) {
                (Some(_), false) => "The theorem writes log k as log n. Ours counts the pairs of Lemma 3.6 once more.",
                (Some(_), true) => {
                    "The paper does not put the tree first on a bounded board, but its own analysis gives the first line."
                }
                (None, _) => {
                    "The last factor covers both the layout of each cluster and fitting the clusters together."
                }
            },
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

    fn product_caption(&self, moment: &Moment, rungs: &[Rung]) -> String {
        let [first, last] = [&rungs[0], &rungs[3]];
        let mean = first
            .mean
            .zip(last.mean)
            .map_or(String::new(), |(from, to)| format!(", and {} on average", factor(from, to)));
        let mut caption =
            format!("The three factors multiply to {} in this run{mean}.", factor(first.value, last.value));
        let bound = self.story.bound();
        if !self.story.is_hpwl() && !moment.is_optimal() && number_text(bound) != number_text(first.value) {
            caption += &format!(
                " That is over the metric's {}, while the ratio of {}× is over another number, the lower bound of {}.",
                number_text(first.value),
                ratio(last.value, bound),
                number_text(bound)
            );
        }
        if self.story.guarantee().is_ok() {
            caption +=
                " The guarantee is the product of their three bounds: it holds in expectation, and names no constant.";
        }
        caption
    }

    fn rungs(&self, moment: &Moment) -> Vec<Rung> {
        let d = moment.problem.dimension();
        let values = paper::ladder(moment.problem, self.lengths, self.trace);
        let guarantee = self.story.guarantee().ok();
        let cells = guarantee.map_or(String::new(), |Guarantee { papers, sharper, .. }| {
            let ours = sharper.map_or(String::new(), |sharper| format!(", ours O({})", sharper.of_cells(d)));
            format!("O({}){ours}", papers.of_cells(d))
        });
        let climbed = climbs(self.trace).map(|climb| match climb {
            Climb::Reroute => ("Rerouted", "O(log k)"),
            Climb::Ranks => ("By ranks", "O(log n)"),
            Climb::Tree => ("In the tree", "O(log n)"),
            Climb::TreeReroute => ("Rerouted", "O(1)"),
            Climb::Cells => ("Placed", cells.as_str()),
        });
        let mean = |index: usize| self.story.facts.tally.as_ref().map(|tally| tally.ladder[index]);
        let rung = |(index, (name, allowed)): (usize, (&'static str, &str))| Rung {
            name,
            value: values[index],
            mean: mean(index),
            allowed: guarantee.map(|_| allowed.to_owned()),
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
    [Link { label: if moment.metric_name() == "LP" { "The LP" } else { "The metric" }, stage: "metric" }]
        .into_iter()
        .chain(climbs(trace).map(link))
        .collect()
}
