//! The curves overlap, so this is not yet a placement.

use super::curves::CODE;
use super::prelude::*;
use crate::views::board::shared_cells;
use pinlay_core::paper::{Ordered, interleave::Interleaving};
use pinlay_core::words::agreeing;

struct Overlaps<'a> {
    ordered: &'a Ordered,
    steps: &'a Interleaving,
    collide: bool,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Overlaps {
        ordered: story.ordered()?,
        steps: story.interleaving()?,
        collide: story.facts.curves_collide,
    }))
}

impl<'a> Stage<'a> for Overlaps<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            cells: Some(&self.steps.overlaid),
            is_idle: self.ordered.orders.len() == 1,
            has_edges: false,
            ..Outline::step(
                Act::Place,
                "overlaps",
                "Overlaps",
                if self.collide { "The curves collide" } else { "The curves might collide" },
            )
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Ranks
    }

    fn caption(&self, _: &Moment) -> String {
        match shared_cells(&self.steps.overlaid).len() {
            0 if self.ordered.orders.len() == 1 => {
                "With one cluster there is only one curve, so no two vertices share a cell.".into()
            }
            0 => "Here no two curves happen to meet. But pins may lie side by side, so the algorithm cannot count \
             on that, and goes on as if they did."
                .into(),
            shared => format!(
                "Each curve ignored the others, and now {} {} more than one vertex. This is not yet a placement.",
                count(shared, "cell"),
                agreeing(shared, "holds", "hold")
            ),
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code { lines: &CODE, lit: 0..2 }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        super::curves::formula(moment)
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let frame = camera::overview_for_cells(moment, &space.plane, &self.steps.overlaid);
        // The curves alone tell whether they meet.
        Layout::sharing(moment, &space.plane, &self.steps.overlaid, frame)
            .with_edges(EdgeLook { opacity: 0.0, ..EdgeLook::STRETCHED })
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        board.cells();
        board.cluster_curves(&self.ordered.orders, &self.steps.overlaid, 1.0);
        board.collisions(&self.steps.overlaid, moment.clock.time);
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}
