//! The edges: which are drawn, and how each looks.

use super::BoardPainter;
use crate::scene::facts::{COSTLIEST_EDGES, EdgeKind};
use crate::scene::moment::ease;
use crate::scene::picture::{Point, Style};
use crate::scene::story::Stage;

/// With more edges than this, only the costliest are drawn.
const MOST_EDGES: usize = 6000;

impl BoardPainter<'_> {
    pub fn shows_all_edges(&self) -> bool {
        self.moment.problem.graph.edges.len() <= COSTLIEST_EDGES
            || (self.moment.problem.graph.edges.len() <= MOST_EDGES && !self.is_crowded)
    }

    pub fn drawn_edges(&self) -> Vec<usize> {
        let story = self.moment.story;
        let graph = &self.moment.problem.graph;
        if self.shows_all_edges() {
            return (0..graph.edges.len()).collect();
        }
        // Zoomed in on a large graph, the edges of the vertices in sight are few enough.
        let seen = (0..graph.order()).filter(|&vertex| !self.is_crowded && self.is_in_sight(self.pixel(vertex)));
        let mut edges: Vec<usize> =
            seen.flat_map(|vertex| graph.arcs(vertex)).map(|arc| arc.edge as usize).take(2 * MOST_EDGES + 1).collect();
        if self.is_crowded || edges.len() > 2 * MOST_EDGES {
            let sequel = story.sequel.as_ref().filter(|_| self.moment.has_reached(Stage::Best));
            edges = sequel
                .map_or(&story.facts.costliest, |sequel| &sequel.costliest)
                .iter()
                .map(|&edge| edge as usize)
                .collect();
        }
        edges.sort_unstable();
        edges.dedup();
        edges
    }

    /// The length in cells that the edge's colour shows: the LP's until the vertices have cells.
    pub(super) fn shown_length(&self, edge: usize) -> Option<f64> {
        let moment = self.moment;
        let found = &self.moment.problem.graph.edges[edge];
        let (u, v) = found.ends();
        if moment.stage == Stage::Metric {
            let metric = &moment.story.made.as_ref()?.0;
            return Some(
                metric
                    .pictures
                    .get(moment.beat)
                    .filter(|_| !moment.is_last_beat())
                    .map_or(&metric.lengths, |round| &round.lengths)[edge],
            );
        }
        let cells = moment.cells()?;
        let Point { x, y } = self.dots[u].point - self.dots[v].point;
        Some(match moment.problem.norm {
            _ if moment.problem.dimension() > 2 => moment.problem.length(found, cells),
            crate::problem::Norm::L1 => x.abs() + y.abs(),
            crate::problem::Norm::L2 => (x * x + y * y).sqrt(),
        })
    }

    pub(super) fn edges(&mut self) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let facts = &self.moment.story.facts;
        let graph = &moment.problem.graph;
        let lit = moment.lit_edges();
        let density = (2.2 * graph.order() as f64 / graph.edges.len().max(1) as f64).clamp(0.3, 1.0).sqrt();
        let base = (0.032 * self.camera.unit).clamp(0.9, 2.4) * density;
        let width = |edge: usize| {
            (4.0 * base * (graph.edges[edge].weight / facts.mean_weight).sqrt().clamp(0.45, 3.2)).round() / 4.0
        };
        let rerouting = if moment.stage == Stage::Clusters { ease(moment.during(moment.beats - 1)) } else { 0.0 };
        let severed = moment.story.bounded().filter(|_| matches!(moment.stage, Stage::Subclusters | Stage::Shift));
        let turns = severed.map(|steps| moment.turns(steps));

        let is_about_cells = matches!(moment.stage, Stage::Curves | Stage::Overlaps | Stage::Colours | Stage::Shares);
        let mut strokes = Vec::new();
        for edge in self.drawn_edges() {
            let (u, v) = graph.edges[edge].ends();
            let opacity = f64::from(self.dots[u].opacity.min(self.dots[v].opacity));
            let kind = severed.zip(turns.as_ref()).map(|(steps, turns)| facts.kind(steps, (u, v), turns));
            let is_marked = match moment.stage {
                Stage::Subclusters => kind == Some(EdgeKind::BetweenRuns) && opacity == 1.0 && moment.during(0) > 0.6,
                Stage::Shift => kind == Some(EdgeKind::Seam) && moment.during(1) == 1.0,
                _ => rerouting > 0.0 && facts.cluster[u] != facts.cluster[v],
            };
            let length = self.shown_length(edge);
            let pen = match length {
                // The thread's jumps are dashed already.
                _ if is_marked && moment.stage == Stage::Shift => palette.pen(palette.ink, width(edge) + 1.5),
                _ if is_marked => palette.pen(palette.ink, width(edge)).dashed(true),
                Some(length) => palette.pen(palette.stretch(length, facts.longest), width(edge)),
                None => palette
                    .pen(palette.stretch(1.0, facts.longest), width(edge))
                    .faded(if moment.stage == Stage::Shift { 0.55 } else { 0.8 - 0.3 * rerouting }),
            };
            let others_lit = !lit.is_empty() && moment.view.hover.is_some();
            strokes.push((
                length.unwrap_or(f64::from(u8::from(is_marked))),
                edge,
                pen.faded(
                    opacity
                        * if is_about_cells {
                            0.25
                        } else if others_lit {
                            0.5
                        } else {
                            1.0
                        },
                ),
                is_marked,
            ));
        }
        // Long edges lie on top, and edges of one look come together.
        strokes.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, edge, pen, is_marked) in strokes {
            self.edge(
                edge,
                pen.faded(if is_marked && rerouting > 0.0 { 1.0 - 0.45 * rerouting } else { 1.0 }),
                if is_marked { rerouting } else { 0.0 },
            );
        }
        for edge in lit {
            let (u, v) = graph.edges[edge].ends();
            let colour = self.shown_length(edge).map_or(palette.ink, |length| palette.stretch(length, facts.longest));
            if self.dots[u].opacity.min(self.dots[v].opacity) > 0.0 {
                self.edge(edge, palette.pen(palette.ink, width(edge) + 3.5), 0.0);
                self.edge(
                    edge,
                    palette.pen(if colour == palette.ink { palette.paper } else { colour }, width(edge) + 0.5),
                    0.0,
                );
            }
        }
    }

    /// How far an edge arches: on a row, straight edges would hide each other.
    pub fn rise(&self, from: Point, to: Point) -> f64 {
        let on_row = self.moment.problem.dimension() == 1 && (from.y - to.y).abs() < 0.2 * self.camera.unit;
        if on_row && (from.x - to.x).abs() > 1.2 * self.camera.unit {
            (0.42 * (from.x - to.x).abs()).min(0.28 * self.camera.frame.size().x * self.camera.unit)
        } else {
            0.0
        }
    }

    /// `bend` is how far the edge has been pulled through the pins of its ends' clusters.
    pub(super) fn edge(&mut self, edge: usize, pen: Style, bend: f64) {
        let (u, v) = self.moment.problem.graph.edges[edge].ends();
        let from = self.pixel(u);
        let to = self.pixel(v);
        let pin = |vertex: usize| {
            self.moment.problem.pins.get(self.moment.cluster_of(vertex)?).map(|pin| self.camera.cell(pin.cell))
        };
        match (pin(u).zip(pin(v)).filter(|_| bend > 0.0), self.rise(from, to)) {
            (Some((first, second)), _) => {
                self.picture.line(
                    [
                        from,
                        from.towards(to, 0.33).towards(first, bend),
                        from.towards(to, 0.67).towards(second, bend),
                        to,
                    ],
                    pen,
                );
            }
            (None, 0.0) => self.picture.line([from, to], pen),
            (None, rise) => self.picture.arch(from, to, rise, pen),
        }
    }
}
