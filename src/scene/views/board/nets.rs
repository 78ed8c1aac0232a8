//! The boxes of the nets that are pointed at.

use super::{Board, Glyph};
use crate::draw::picture::{Colour, Point, Rect, stroke};
use crate::draw::theme::HUES;
use pinlay_core::problem::Net;

/// More boxes than this hide one another.
const MAX_BOXES: usize = 12;
/// Boxes take these of the [`HUES`] in turn, which are those least like the edges' colours.
const BOX_HUES: [usize; 4] = [5, 2, 3, 0];

impl Board<'_> {
    pub(super) fn net_boxes(&mut self) {
        let context = self.context;
        let focus = context.view.hover.or(context.view.selection).filter(|_| !context.view.bare);
        let (Some(focus), Some(_)) = (focus, context.net_cells()) else { return };
        let nets = context.nets_at(focus);
        for (turn, &net) in nets.iter().take(MAX_BOXES).enumerate() {
            self.net_box(&context.problem.graph.nets()[net], HUES[BOX_HUES[turn % BOX_HUES.len()]], turn);
        }
        let meaning = match nets.len() {
            0 => return,
            1 => "the net's box (measured between centres)".to_owned(),
            2..=MAX_BOXES => "each net's box (measured between centres)".to_owned(),
            more => format!("the boxes of {MAX_BOXES} of its {more} nets"),
        };
        self.key(Glyph::Frame(stroke(HUES[BOX_HUES[0]], 2.5)), &meaning);
    }

    fn net_box(&mut self, net: &Net, hue: Colour, turn: usize) {
        // The outline runs between the cells, where it crosses no name. Boxes that share a side are set apart.
        let unit = self.camera.unit;
        let margin = (0.49 * unit - (0.04 * unit).min(3.5) * (turn % BOX_HUES.len()) as f64).max(2.0);
        for corners in self.box_corners(net, margin) {
            self.front.polygon(corners, self.context.palette.pen(hue, 2.5).filled(hue.faded(0.1)));
        }
    }

    /// One outline for each layer of the board that the box meets.
    fn box_corners(&self, net: &Net, margin: f64) -> Vec<Vec<Point>> {
        match self.context.net_cells().filter(|_| self.context.problem.dimension() > 2) {
            Some(cells) => {
                let layers = self.camera.plane.layers(net.bounding_box(cells));
                layers.map(|layer| self.camera.corners(layer, 0.5 - margin / self.camera.unit).to_vec()).collect()
            }
            // On the plane the box follows the vertices while they glide or are carried.
            None => vec![
                Rect::around(net.members.iter().map(|&member| self.pixel(member as usize))).grown(margin).corners(),
            ],
        }
    }
}
