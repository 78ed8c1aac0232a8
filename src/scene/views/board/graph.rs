//! The layers that nearly every beat paints, in their order.

use super::edges::EdgeLook;
use super::painter::Board;
use super::vertices::Labels;

impl Board<'_> {
    /// The edges, the vertices and the pins.
    pub fn graph(&mut self, look: &EdgeLook, labels: Labels) {
        if self.is_crowded {
            self.pixels();
        }
        self.trails();
        self.ties();
        self.edges(look);
        self.layer_names();
        self.vertices(labels);
        self.pins();
        self.edge_numbers(look);
        self.names_beside(labels);
    }
}
