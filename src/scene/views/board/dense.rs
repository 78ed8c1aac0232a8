//! Graphs too large to draw dot by dot and line by line.

use super::{Board, EdgeLook};

impl Board<'_> {
    /// The vertices as pixels, each in its dot's colour.
    pub fn pixels(&mut self) {
        let shown = self.dots.iter().enumerate().filter(|(vertex, _)| !self.is_stud(*vertex));
        self.raster(shown.map(|(_, dot)| (dot.point, dot.colour.faded(dot.opacity.into()))).collect());
    }

    /// The edges, when there are too many in sight for a line each.
    pub fn dense_edges(&mut self, look: &EdgeLook) {
        let costliest = self.context.story.facts.costliest.iter().map(|&edge| edge as usize);
        self.lines(&costliest.collect::<Vec<_>>(), look);
    }
}
