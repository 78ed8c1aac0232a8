//! Graphs too large to draw dot by dot and line by line: cells become pixels, and edges a density.

use super::{Board, EdgeLook, Glyph};
use crate::draw::density::{Density, Line};
use crate::draw::picture::{Colour, Point, Rect};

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
/// Edges take their colours from a table of this many lengths, evenly spaced in their logarithms.
const RAMP_STEPS: usize = 25;
/// The fractional parts of its multiples are spread evenly.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

// The amount of line at which a pixel is half covered, over the mean amount, and at least.
const HALF_ALONE: f64 = 0.6;
const HALF_OVER_CELLS: f64 = 1.2;
const MIN_HALF: f64 = 0.5;

/// Cells are pale, so that the edges show over them.
const CELL_OPACITY: f64 = 0.6;

impl Board<'_> {
    /// Whether the vertices are drawn as coloured cells. In a large sketch their colours go to the edges instead.
    fn has_pixels(&self) -> bool {
        self.is_crowded && (self.context.cells.is_some() || self.edges_in_sight().is_some())
    }

    /// The vertices as pixels, each in its dot's colour.
    pub fn pixels(&mut self) {
        if self.has_pixels() {
            let shown = self.dots.iter().enumerate().filter(|(vertex, _)| !self.is_stud(*vertex));
            self.raster(
                shown.map(|(_, dot)| (dot.point, dot.colour.faded(CELL_OPACITY * f64::from(dot.opacity)))).collect(),
            );
        }
    }

    /// The edges, when there are too many in sight for a line each. A still frame has every one of them.
    pub fn dense_edges(&mut self, look: &EdgeLook) {
        let context = self.context;
        let edges = &context.problem.graph.edges;
        let quality = if self.is_moving { MOVING } else { STILL };
        let pixels: Vec<Point> = (0..self.dots.len()).map(|vertex| self.pixel(vertex)).collect();
        let line = |edge: usize| {
            let (u, v) = edges[edge].ends();
            Line { from: pixels[u], to: pixels[v], rise: self.rise(pixels[u], pixels[v]) }
        };
        let mut density = Density::new(self.inked_area(&pixels), quality.step);
        // An odd stride does not fall in step with a grid's two edges to a vertex.
        let stride = (edges.len() / quality.most_edges) | 1;
        let measuring_stride = (edges.len() / MEASURED_EDGES) | 1;
        let measured = (0..edges.len()).step_by(measuring_stride).filter_map(|edge| density.visible(line(edge)));
        let length = measured.map(|(_, _, length)| length).sum::<f64>() * measuring_stride as f64 / stride as f64;
        let spacing = (length / quality.most_samples).max(1.0);

        let ramp = Ramp::new(self);
        let has_pixels = self.has_pixels();
        let colours_vertices = self.is_crowded && !has_pixels;
        let mut has_cut = false;
        let mut has_length = false;
        for edge in (0..edges.len()).step_by(stride) {
            let (u, v) = edges[edge].ends();
            let opacity = self.edge_opacity(edge);
            if opacity == 0.0 {
                continue;
            }
            let colour = if (look.is_cut)(u, v) {
                has_cut = true;
                context.palette.ink
            } else if let Some(length) = self.shown_length(look.lengths, edge) {
                has_length = true;
                ramp.colour(length)
            } else if colours_vertices {
                self.dots[u].colour
            } else {
                context.palette.muted
            };
            let heaviness = (edges[edge].weight / context.story.facts.mean_weight).sqrt().clamp(0.45, 3.2);
            let phase = edge as f64 * GOLDEN_RATIO;
            let weight = opacity * heaviness * stride as f64 / quality.step;
            density.line(line(edge), colour, weight, spacing, phase - f64::from(phase as u32));
        }
        if colours_vertices {
            for vertex in
                context.problem.free_vertices().filter(|&vertex| context.problem.graph.arcs(vertex).is_empty())
            {
                density.point(pixels[vertex], self.dots[vertex].colour, 3.0 * f64::from(self.dots[vertex].opacity));
            }
        }

        let half = (density.mean() * if has_pixels { HALF_OVER_CELLS } else { HALF_ALONE }).max(MIN_HALF);
        self.picture.shapes.push(density.shape(half, if colours_vertices { 1.0 } else { look.opacity }));
        if has_cut {
            self.key(Glyph::Line(context.palette.pen(context.palette.ink, 1.8)), look.cut_key);
        }
        if has_length {
            self.length_key(look.lengths);
        }
    }

    /// The part of the picture that edges between `pixels` can reach.
    fn inked_area(&self, pixels: &[Point]) -> Rect {
        let whole = self.picture.area();
        let mut area = Rect::around(pixels.iter().copied()).grown(3.0);
        if self.context.problem.dimension() == 1 {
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

/// Right at the powers of two, and straight between them, so within 0.09: a float's bits are just that.
fn rough_log2(value: f64) -> f64 {
    f64::from((value as f32).to_bits() - 1_f32.to_bits()) / f64::from(1 << 23)
}

/// The colours of lengths, with no mixing and no true logarithm for each edge.
struct Ramp {
    steps_per_doubling: f64,
    colours: Vec<Colour>,
}

impl Ramp {
    fn new(board: &Board) -> Self {
        let longest = board.context.story.facts.longest;
        let length = |step: f64| libm::pow(longest, step / (RAMP_STEPS - 1) as f64);
        Self {
            steps_per_doubling: (RAMP_STEPS - 1) as f64 / rough_log2(longest),
            colours: (0..RAMP_STEPS).map(|step| board.context.palette.stretch(length(step as f64), longest)).collect(),
        }
    }

    fn colour(&self, length: f64) -> Colour {
        self.colours[((rough_log2(length.max(1.0)) * self.steps_per_doubling + 0.5) as usize).min(RAMP_STEPS - 1)]
    }
}
