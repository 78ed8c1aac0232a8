//! What the colours and dashes of the edges mean in a layout.

use super::Glyph;
use crate::draw::picture::Colour;
use crate::draw::theme::log_share;
use crate::story::facts::EdgeKind;
use crate::views::context::{Context, Known};
use pinlay_core::words::number_text;

/// What an edge's colour shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Shade {
    Plain,
    /// Nothing, but its weight is written.
    Weight,
    /// Its length at rest.
    Metric,
    /// How many ranks apart its ends are.
    RankGap,
    /// Over many draws, its mean length or how often it was cut.
    MeanLength,
    CutChance,
    /// Its length on the board, or that over its length at rest.
    Length,
    Stretch,
}

/// The edges that a step separates. They are dashed, which means nothing else.
#[derive(Clone, Copy, PartialEq)]
pub enum Dashes {
    None,
    BetweenClusters,
    BetweenSubClusters,
    /// In this sub-cluster.
    AcrossSeam(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub struct EdgeLook {
    pub shade: Shade,
    pub dashes: Dashes,
    pub opacity: f64,
    /// A further factor for the edges between clusters, which cross the strings in between.
    pub between_clusters: f64,
    /// A sub-cluster whose own edges alone are drawn.
    pub only_within: Option<usize>,
    /// Whether to mark the followed edge.
    pub follows: bool,
}

impl EdgeLook {
    pub const PLAIN: Self = Self {
        shade: Shade::Plain,
        dashes: Dashes::None,
        opacity: 1.0,
        between_clusters: 1.0,
        only_within: None,
        follows: true,
    };
    pub const CUT: Self = Self { dashes: Dashes::BetweenClusters, ..Self::PLAIN };
    pub const FAINT: Self = Self { opacity: 0.35, between_clusters: 0.4, follows: false, ..Self::PLAIN };
    pub const STRETCHED: Self = Self { shade: Shade::Stretch, ..Self::PLAIN };

    #[inline]
    pub(super) fn opacity(&self, context: &Context, (u, v): (usize, usize)) -> f64 {
        let facts = &context.story.facts;
        if self.only_within.is_some_and(|only| [u, v].iter().any(|&end| facts.subcluster[end] as usize != only)) {
            return 0.0;
        }
        let is_between = self.between_clusters < 1.0
            && context.known >= Known::Clusters
            && facts.cluster.get(u) != facts.cluster.get(v);
        self.opacity * if is_between { self.between_clusters } else { 1.0 }
    }

    #[inline]
    pub(super) fn is_dashed(&self, context: &Context, (u, v): (usize, usize)) -> bool {
        let facts = &context.story.facts;
        match self.dashes {
            Dashes::None => false,
            Dashes::BetweenClusters => facts.cluster[u] != facts.cluster[v],
            Dashes::BetweenSubClusters => {
                facts.cluster[u] == facts.cluster[v] && facts.subcluster[u] != facts.subcluster[v]
            }
            Dashes::AcrossSeam(subcluster) => {
                facts.subcluster[u] as usize == subcluster
                    && context.story.bounded().is_some_and(|steps| facts.kind(steps, (u, v)) == EdgeKind::Seam)
            }
        }
    }

    /// The number that `edge` shows, if it is `length` long on the board.
    #[inline]
    pub(super) fn value(&self, context: &Context, edge: usize, length: f64) -> Option<f64> {
        let facts = &context.story.facts;
        let (u, v) = context.problem.graph.edges[edge].ends();
        match self.shade {
            Shade::Plain | Shade::Weight => None,
            Shade::Metric => Some(context.rest_length(edge)),
            Shade::RankGap => {
                (facts.cluster[u] == facts.cluster[v]).then(|| facts.rank[u].abs_diff(facts.rank[v]).into())
            }
            Shade::MeanLength => facts.tally.as_ref().map(|tally| tally.edges[edge].length),
            Shade::CutChance => facts.tally.as_ref().map(|tally| tally.edges[edge].cut),
            Shade::Length => Some(length),
            Shade::Stretch => Some(length / context.rest_length(edge).max(1e-9)),
        }
    }

    /// The value at which the colours end.
    fn top(&self, context: &Context) -> f64 {
        let longest = context.story.facts.longest;
        if self.shade == Shade::RankGap { (context.problem.order() as f64 / 4.0).round().max(4.0) } else { longest }
    }

    /// How far along its colours `value` is.
    #[inline]
    pub(super) fn share(&self, context: &Context, value: f64) -> f64 {
        if self.shade == Shade::CutChance { value } else { log_share(value, self.top(context)) }
    }

    pub(super) fn colour(&self, context: &Context, share: f64) -> Colour {
        match self.shade {
            Shade::Length | Shade::Stretch => context.palette.heat(share),
            _ => context.palette.blue(share),
        }
    }

    pub(super) fn key(&self, context: &Context) -> Option<(Glyph, String)> {
        let top = number_text(self.top(context));
        let blues = Glyph::Blues("1".into(), format!("{top}+"));
        let name = context.metric_name();
        Some(match self.shade {
            Shade::Plain | Shade::Weight => return None,
            Shade::Metric => (blues, format!("{name} length")),
            Shade::RankGap => (blues, "ranks apart".into()),
            Shade::MeanLength => (blues, "mean length".into()),
            Shade::CutChance => (Glyph::Blues("0".into(), "100%".into()), "of draws cut it".into()),
            Shade::Stretch if context.story.made.is_some() => {
                (Glyph::Heat("×1".into(), format!("×{top}+")), format!("stretch: length ÷ {name} length"))
            }
            Shade::Length | Shade::Stretch => (Glyph::Heat("1".into(), format!("{top}+")), "edge length".into()),
        })
    }

    pub(super) fn dashes_key(&self) -> &'static str {
        match self.dashes {
            Dashes::None | Dashes::BetweenClusters => "a cut edge",
            Dashes::BetweenSubClusters => "an edge between sub-clusters",
            Dashes::AcrossSeam(_) => "an edge across the seam",
        }
    }
}
