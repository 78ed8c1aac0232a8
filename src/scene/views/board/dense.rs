//! Edges that are too many to draw line by line, as a density.

use super::Board;
use crate::draw::density::{Density, Line};
use crate::draw::picture::{Point, Rect};

/// How much care a frame gets.
struct Quality {
    /// A raster pixel's side.
    step: f64,
    /// Past this many, the samples along every edge are spread more thinly.
    most_samples: f64,
    /// Past this many, only an even share of the edges is drawn.
    most_edges: usize,
}

const STILL: Quality = Quality { step: 1.0, most_samples: 1_300_000.0, most_edges: usize::MAX };
const MOVING: Quality = Quality { step: 2.0, most_samples: 150_000.0, most_edges: 40_000 };

/// The total length of the edges is estimated from about this many.
const MEASURED_EDGES: usize = 4000;
/// The fractional parts of its multiples are spread evenly.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

// The amount of line at which a pixel is half covered, over the mean amount, and at least.
const HALF_OVER_MEAN: f64 = 1.2;
const MIN_HALF: f64 = 0.5;
/// The tiles must show through.
const OPACITY: f64 = 0.7;

impl Board<'_> {
    /// A still frame has every edge. If any is of the look's dashed kind, tells that those have no dashes here.
    pub(super) fn dense_edges(&mut self) -> Option<bool> {
        let edges = self.context.problem.graph.edges.len();
        let opacity = self.looks[1].opacity;
        if opacity == 0.0 {
            return None;
        }
        let quality = if self.is_moving { MOVING } else { STILL };
        let line = |edge: usize| {
            let curve = self.curve(edge);
            Line { from: curve.from, to: curve.to, rise: (-curve.bend.y).max(0.0) }
        };
        let mut density = Density::new(self.inked_area(), quality.step);
        // An odd stride does not fall in step with a grid's two edges to a vertex.
        let stride = (edges / quality.most_edges) | 1;
        let measuring_stride = (edges / MEASURED_EDGES) | 1;
        let measured = (0..edges).step_by(measuring_stride).filter_map(|edge| density.visible(line(edge)));
        let length = measured.map(|(_, _, length)| length).sum::<f64>() * measuring_stride as f64 / stride as f64;
        let spacing = (length / quality.most_samples).max(1.0);

        let inks = self.inks();
        let mut has_cut = false;
        for edge in (0..edges).step_by(stride) {
            let ink = self.ink(&inks, edge);
            if ink.opacity > 0.0 {
                has_cut |= ink.is_dashed;
                let phase = edge as f64 * GOLDEN_RATIO;
                let weight = ink.opacity * self.heaviness(edge) * stride as f64 / quality.step;
                density.line(line(edge), ink.colour, weight, spacing, phase - f64::from(phase as u32));
            }
        }
        let half = (density.mean() * HALF_OVER_MEAN).max(MIN_HALF);
        self.ground.shapes.push(density.shape(half, OPACITY * opacity));
        has_cut.then_some(false)
    }

    /// The part of the picture that edges can reach.
    fn inked_area(&self) -> Rect {
        let whole = self.ground.area();
        let mut area = Rect::around(self.dots.iter().map(|dot| dot.pixel)).grown(3.0);
        if self.context.problem.dimension() == 1 || self.shelf_share > 0.0 {
            // Room for the arches.
            area.low.y = whole.low.y;
        }
        let within = |point: Point| Point {
            x: point.x.round().clamp(whole.low.x, whole.high.x),
            y: point.y.round().clamp(whole.low.y, whole.high.y),
        };
        Rect { low: within(area.low), high: within(area.high) }
    }
}
