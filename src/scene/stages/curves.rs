//! Section 2.2.3: each cluster lies along a space-filling curve from its pin.

use super::prelude::*;
use crate::views::board::Glyph;
use pinlay_core::paper::{Ordered, interleave::Interleaving};
use pinlay_core::words::tex_root;

pub const CODE: [&str; 5] = [
    "for each cluster:",
    "  lay its order along a Hilbert curve from its pin",
    "paint the lattice in ℓ × ℓ ≥ k repeating colours",
    "stretch each cluster by ℓ onto a colour of its own",
    "swap each pin onto its cell",
];

struct Curves<'a> {
    ordered: &'a Ordered,
    steps: &'a Interleaving,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Curves { ordered: story.ordered()?, steps: story.interleaving()? }))
}

impl<'a> Stage<'a> for Curves<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            cells: Some(&self.steps.overlaid),
            quotes_edge_costs: true,
            ..Outline::step("curves", "Curves", "A curve for each cluster")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Ranks
    }

    fn caption(&self, moment: &Moment) -> String {
        format!(
            "The lattice has no border, so lay each cluster out as if it were alone: by rank, along a Hilbert \
             curve from its pin. This curve winds so that close ranks get close cells. So far the edges cost \
             {}.",
            number_text(moment.problem.cost(&self.steps.overlaid))
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code { lines: &CODE, lit: 0..2 }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        formula(moment)
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::overview_for_cells(moment, plane, &self.steps.overlaid)
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        dots::sharing(moment, plane, &self.steps.overlaid)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        curves(moment, board, self.ordered, self.steps, moment.clock.now());
        board.graph(&EdgeLook::FAINT, Labels::Ranks);
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}

pub fn formula(moment: &Moment) -> Formula {
    Formula {
        tex: format!(
            r"\lVert \text{{curve}}(i) - \text{{curve}}(j) \rVert = O\!\left({}\right)",
            tex_root("|i - j|", moment.problem.dimension())
        ),
        here: "So the sum that the tree kept small is, up to a constant, the cost inside each cluster.".into(),
        section: "Section 2.2.3",
        reading: "The paper asks for any space-filling curve. Ours is Hilbert's, starting at the pin.",
    }
}

pub fn curves(moment: &Moment, board: &mut Board, ordered: &Ordered, steps: &Interleaving, share: f64) {
    board.cells();
    board.curves(&ordered.orders, &steps.overlaid, share);
    board.key(Glyph::Line(moment.palette.pen(moment.hue(0).faded(0.45), 7.0)), "a cluster's curve");
}
