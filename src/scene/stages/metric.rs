//! Section 2.1: the LP chooses a length for each edge, and so bounds the cost from below.

use super::prelude::*;
use crate::draw::picture::{Rect, at, stroke};
use crate::draw::plot::{Bar, Plot};
use crate::story::facts::least_lengths;
use pinlay_core::problem::{Block, Cell};
use pinlay_core::relax::{Crowd, Metric, Paths, Quality, Rows, Spreading};

struct Lp<'a> {
    metric: &'a Metric,
    /// The row that the first beat shows broken, if any is.
    crowd: Option<Crowd>,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Lp { metric: &story.made.as_ref()?.0, crowd: story.facts.crowd }))
}

impl<'a> Stage<'a> for Lp<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            role: Role::Other("The linear program (LP)"),
            beats: self.crowd.map(|_| beat("crowd", 0.8)).into_iter().chain([beat("lengths", USUAL_SECONDS)]).collect(),
            quotes_edge_costs: true,
            ..Outline::step(Act::Cluster, "metric", "LP", "Lengths before cells")
        }
    }

    fn known(&self, beat: usize) -> Known {
        if beat == 0 && self.crowd.is_some() { Known::Graph } else { Known::Metric }
    }

    fn caption(&self, moment: &Moment) -> String {
        if let Some(crowd) = self.broken(moment) {
            return format!(
                "Could every edge be as short as {} at once? Then the distances from {} to its {} nearest would \
             add up to {}. But cells are too few for that: the LP, a linear program, demands at least {}.",
                number_text(self.least(moment)),
                moment.called(crowd.source as usize),
                crowd.size,
                number_text(crowd.sum),
                number_text(crowd.required)
            );
        }
        let bound = number_text(self.bound());
        let hops = if moment.problem.pins.len() > 1 { ", which may hop from pin to pin" } else { "" };
        match self.metric.quality {
            Quality::Exact => format!(
                "The LP finds the cheapest edge lengths that crowd no vertex and keep the pins their true distance \
             apart. Every placement does both, so none costs less than {bound}. From now on, an edge is at \
             rest at this length, and distance means the shortest path{hops}."
            ),
            Quality::Approximate => {
                let gap = self.metric.gap.map_or(String::new(), |gap| {
                    format!(
                        ", and its lengths cost at most {} times that, once scaled to crowd no vertex",
                        pinlay_core::words::ratio(gap, 1.0)
                    )
                });
                format!(
                    "The LP seeks the cheapest edge lengths that crowd no vertex and keep the pins their true distance \
                     apart. Stopped early, it still proves that no placement costs less than {bound}{gap}. From now on, \
                     an edge is at rest at this length, and distance means the shortest path{hops}."
                )
            }
            Quality::Hops => format!(
                "The LP, a linear program, would choose a length for each edge, but it has not had time for one \
             round. So distance will mean the number of edges on a shortest path{hops}. No placement costs less than \
             {bound}."
            ),
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        let stronger = (self.metric.rows != Rows::Paper).then_some("stronger constraints than the paper's");
        quality_tag(self.metric).or(stronger)
    }

    fn code(&self, moment: &Moment) -> Code {
        let lines = &[
            "choose edge lengths; D = shortest paths, with pin hops",
            "for each vertex u and any m others:",
            "  their distances from u add up to ≥ R(m)",
            "between two pins, D is their true distance",
            "minimise Σ weight × length",
        ];
        Code { lines, lit: if self.broken(moment).is_some() { 1..3 } else { 3..5 } }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let m = self.crowd.map_or(4, |crowd| crowd.size).min(moment.problem.order() - 1);
        let required = number_text(Spreading::required(moment.problem, self.metric.rows, m)[m]);
        let meaning = match self.metric.rows {
            Rows::Paper => "R(m) = m^(1+1/d)/4 is a little less than the m nearest cells can offer",
            Rows::Lattice | Rows::Board => "R(m) adds up the distances from a cell to its m nearest cells",
        };
        Formula {
            tex: r"\min \sum_{uv} w_{uv} D(u,v), \quad \sum_{v \in S} D(u,v) \ge R(|S|)".into(),
            here: format!("D is the distance, and S any set of vertices other than u. {meaning}: R({m}) = {required}."),
            section: "Section 2.1",
            reading: "The paper's R(m) is m^(1+1/d)/4. By default we add up the m smallest lattice norms, which is \
             never weaker.",
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        match self.broken(moment) {
            Some(_) => Layout::loose(moment, &space.plane).with_edges(EdgeLook { follows: false, ..EdgeLook::PLAIN }),
            None => {
                Layout::in_metric(moment, &space.plane).with_edges(EdgeLook { shade: Shade::Metric, ..EdgeLook::PLAIN })
            }
        }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        board.behind_sketch();
        let Some(crowd) = self.broken(moment) else {
            return board.key(Glyph::None, "a sketch of the distances, not a placement");
        };
        let source = crowd.source as usize;
        let nearest = nearest(moment, &least_lengths(moment.problem, self.metric.rows), crowd);
        let members: Vec<u32> = nearest.iter().map(|&(vertex, _)| vertex).collect();
        board.light(
            &members,
            moment.clock.now(),
            &format!("the {} nearest to {}, with their distances", crowd.size, moment.called(source)),
        );
        board.single_out(source);
        for (vertex, distance) in nearest {
            board.note_beside(vertex as usize, &number_text(distance), moment.palette.font(15.0).bold());
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let crowd = self.crowd?;
        let source = moment.called(crowd.source as usize);
        if self.broken(moment).is_some() && moment.problem.dimension() == 2 && self.metric.rows != Rows::Paper {
            return Some(nearest_cells(moment, size, crowd));
        }
        let mut bars = vec![Bar::new("at first", crowd.sum, moment.palette.quiet())];
        if self.broken(moment).is_none() {
            let sum = nearest(moment, &self.metric.lengths, crowd).iter().map(|&(_, distance)| distance).sum();
            bars.push(Bar::new("now", sum, moment.palette.ink));
        }
        let title = format!("The distances from {source} to its {} nearest, added up", crowd.size);
        Some(
            Plot::new(size, &moment.palette, &title)
                .bars(&bars, Some((crowd.required, format!("at least {}", number_text(crowd.required))))),
        )
    }
}

impl Lp<'_> {
    fn bound(&self) -> f64 {
        self.metric.bounds[self.metric.bounds.len() - 1]
    }

    fn least(&self, moment: &Moment) -> f64 {
        Spreading::required(moment.problem, self.metric.rows, 1)[1]
    }

    fn broken(&self, moment: &Moment) -> Option<Crowd> {
        self.crowd.filter(|_| moment.clock.beat == 0)
    }
}

/// As many vertices as `crowd` has, the nearest to its source under `lengths`, with their distances.
fn nearest(moment: &Moment, lengths: &[f64], crowd: Crowd) -> Vec<(u32, f64)> {
    let mut found = Vec::new();
    Paths::new(moment.problem.order()).search(moment.problem, lengths, &[crowd.source], |vertex, distance| {
        found.push((vertex as u32, distance));
        found.len() <= crowd.size
    });
    found.split_off(1)
}

/// The cells round one cell, each with its distance, and the nearest of them lit.
fn nearest_cells(moment: &Moment, size: Point, crowd: Crowd) -> Picture {
    let palette = &moment.palette;
    let title = format!("The {} nearest cells add up to {}", crowd.size, number_text(crowd.required));
    let Plot { mut picture, area, .. } = Plot::new(size, palette, &title);
    let middle = Cell::default();
    let distance = |cell: &Cell| moment.problem.norm.distance(middle, *cell);
    let mut cells: Vec<Cell> = Block::around([middle]).grown(1, 2).cells().collect();
    cells.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    let side = (area.size().y.min(area.size().x) / 3.0).min(64.0 * palette.scale);
    for (index, cell) in cells.iter().enumerate() {
        let centre = at(area.centre().x, area.low.y + 1.5 * side) + at(cell.0[0].into(), cell.0[1].into()) * side;
        let body = if (1..=crowd.size).contains(&index) { palette.glow } else { palette.board };
        picture.rect(Rect::around([centre]).grown(side / 2.0), stroke(palette.muted, 1.0).filled(body));
        if index == 0 {
            picture.circle(centre, 0.3 * side, palette.pen(palette.ink, 2.5));
        } else {
            picture.text(centre, number_text(distance(cell)), palette.font(13.0).bold());
        }
    }
    picture
}

/// What an LP that stopped early does to the guarantee.
fn quality_tag(metric: &Metric) -> Option<&'static str> {
    match (metric.quality, metric.gap) {
        (Quality::Exact, _) => None,
        (Quality::Approximate, Some(_)) => Some("the LP stopped early: not its optimum"),
        (Quality::Approximate, None) => Some(NoGuarantee::GapUnknown.in_words()),
        (Quality::Hops, _) => Some(NoGuarantee::HopCounts.in_words()),
    }
}
