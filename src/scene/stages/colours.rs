//! Section 2.2.4: the lattice is painted in ℓ^d colours.

use super::prelude::*;
use crate::paper::{Ordered, interleave::Interleaving};

struct Colours<'a> {
    ordered: &'a Ordered,
    steps: &'a Interleaving,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Colours { ordered: story.ordered()?, steps: story.interleaving()? }))
}

impl<'a> Stage<'a> for Colours<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "colours", title: "Colours", beats: 1, known: Known::Ranks, cells: Some(&self.steps.overlaid) }
    }

    fn caption(&self, moment: &Moment) -> String {
        let spread = self.steps.spread;
        let colours = count(spread.pow(moment.problem.dimension() as u32) as usize, "colour");
        let clusters = count(self.ordered.orders.len(), "cluster");
        format!(
            "Paint the lattice in {colours}, repeating every ℓ = {spread} cells: enough to give each of {clusters} its own."
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        why(moment, self.steps)
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane).towards(camera::spread(moment, plane), moment.clock.now())
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        super::overlaps::overlaid(moment, &camera.plane, self.steps)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        board.colours(self.steps, moment.clock.now());
        board.graph(&EdgeLook::FAINT);
        Legend::stretch(None)
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        strip::all_clusters(moment, size, &self.ordered.orders, moment.chosen_cluster(), &strip::Look::default())
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        super::order::grown_tree(moment, size, self.ordered, None)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        costs::overview(moment, size, vec![costs::cost_bar(moment, "on curves", &self.steps.overlaid)])
    }
}

pub fn why(moment: &Moment, steps: &Interleaving) -> Why {
    let clusters = count(moment.story.facts.by_size.len(), "cluster");
    let here = format!("With {clusters} and d = {}, ℓ = {}.", moment.problem.dimension(), steps.spread);
    Why {
        section: "Section 2.2.4",
        formula: "(ℓ − 1)^d < k ≤ ℓ^d, and a cell's colour is its coordinates mod ℓ",
        reading: "A cluster starts in the ℓ-block that holds its pin, so sending pins home only permutes colours inside blocks.",
        here,
    }
}
