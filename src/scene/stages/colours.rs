//! Section 2.2.4: the lattice is painted in ℓ^d colours.

use super::curves::CODE;
use super::prelude::*;
use pinlay_core::paper::{Ordered, interleave::Interleaving};
use pinlay_core::words::tex_root;

struct Colours<'a> {
    ordered: &'a Ordered,
    steps: &'a Interleaving,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Colours { ordered: story.ordered()?, steps: story.interleaving()? }))
}

impl<'a> Stage<'a> for Colours<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            cells: Some(&self.steps.overlaid),
            is_idle: self.steps.spread == 1,
            has_edges: false,
            ..Outline::step(Act::Place, "colours", "Colours", "A colour for each cluster")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Ranks
    }

    fn caption(&self, moment: &Moment) -> String {
        let spread = self.steps.spread;
        if spread == 1 {
            return "One cluster needs only one colour: the whole lattice is its own.".into();
        }
        let colours = count(spread.pow(moment.problem.dimension() as u32) as usize, "colour");
        format!(
            "Paint the lattice in {colours} that repeat every ℓ = {spread} cells, and give each of the {} a \
             colour of its own. The cells of one colour are a copy of the whole lattice, {spread} times as \
             coarse.",
            count(self.ordered.orders.len(), "cluster")
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code { lines: &CODE, lit: 2..3 }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        formula(moment, self.steps)
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let layout = Layout::sharing(moment, &space.plane, &self.steps.overlaid, camera::spread(moment, &space.plane));
        layout.with_edges(EdgeLook { opacity: 0.0, ..EdgeLook::STRETCHED })
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        colours(moment, board, self.steps, moment.clock.now());
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}

pub fn formula(moment: &Moment, steps: &Interleaving) -> Formula {
    Formula {
        tex: format!(r"\ell = \left\lceil {} \right\rceil", tex_root("k", moment.problem.dimension())),
        here: format!(
            "A cell's colour is its coordinates mod ℓ. With {}, ℓ = {}. This is where k enters the guarantee.",
            count(moment.story.facts.by_size.len(), "cluster"),
            steps.spread
        ),
        section: "Section 2.2.4",
        reading: "A cluster starts in the ℓ-block that holds its pin, so sending pins home only permutes colours \
             inside blocks.",
    }
}

pub fn colours(moment: &Moment, board: &mut Board, steps: &Interleaving, strength: f64) {
    board.cells();
    board.colours(steps, strength);
    board.key(Glyph::Swatch(moment.palette.tint(moment.hue(0), 3)), "cells kept for the cluster of that colour");
}
