//! Section 2.2.3: each cluster lies along a space-filling curve from its pin.

use super::prelude::*;
use super::threading;
use crate::draw::easing::between;
use crate::views::board::strings::{Strings, WAITING_SHARE};
use pinlay_core::paper::{Ordered, interleave::Interleaving};
use pinlay_core::words::tex_root;

pub const CODE: [&str; 5] = [
    "for each cluster:",
    "  lay its order along a Hilbert curve from its pin",
    "paint the lattice in ℓ × ℓ ≥ k repeating colours",
    "stretch each cluster by ℓ onto a colour of its own",
    "swap each pin onto its cell",
];

/// The share of the first beat in which the strings go to wait beside the lattice.
const ARRIVAL: f64 = 0.4;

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
            beats: vec![beat("drawn", 3.6), beat("result", threading::SECONDS)],
            quotes_edge_costs: true,
            ..Outline::step(Act::Place, "curves", "Curves", "A curve for each cluster")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Ranks
    }

    fn caption(&self, moment: &Moment) -> String {
        if moment.clock.beat == 0 {
            return "The lattice has no border, so each cluster can be laid out as if it were alone. Draw a Hilbert curve \
                    from each pin. It winds so that close places get close cells."
                .into();
        }
        format!(
            "Thread each string onto its curve, bead by bead. The edges stay attached, and grow hot as they stretch. So \
             far they cost {}.",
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

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let frame = camera::overview_for_cells(moment, &space.plane, &self.steps.overlaid);
        match moment.clock.beat {
            0 => Layout { frame, ..Strings::waiting(moment, space).layout(moment, space, WAITING_SHARE) }
                .reached_by(ARRIVAL),
            _ => threading::threaded(moment, Layout::sharing(moment, &space.plane, &self.steps.overlaid, frame)),
        }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let time = moment.clock.time;
        board.cells();
        board.cluster_curves(&self.ordered.orders, &self.steps.overlaid, between(time, ARRIVAL, 1.0));
        let strings = Strings::waiting(moment, &board.space);
        board.faded(between(time, 0.7 * ARRIVAL, ARRIVAL), |board| board.threads(&strings));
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
