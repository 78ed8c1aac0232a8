//! The curves overlap, so this is not yet a placement.

use super::curves::{CODE, curves};
use super::prelude::*;
use crate::views::board::shared_cells;
use pinlay_core::paper::{Ordered, interleave::Interleaving};
use pinlay_core::words::agreeing;

struct Overlaps<'a> {
    ordered: &'a Ordered,
    steps: &'a Interleaving,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Overlaps { ordered: story.ordered()?, steps: story.interleaving()? }))
}

impl<'a> Stage<'a> for Overlaps<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            cells: Some(&self.steps.overlaid),
            is_idle: self.ordered.orders.len() == 1,
            has_edges: false,
            ..Outline::step("overlaps", "Overlaps", "The curves collide")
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

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::overview_for_cells(moment, plane, &self.steps.overlaid)
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        dots::sharing(moment, plane, &self.steps.overlaid)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        curves(moment, board, self.ordered, self.steps, 1.0);
        // The curves alone tell whether they meet.
        board.graph(
            &EdgeLook { opacity: 0.3 * (1.0 - moment.clock.now()), follows: false, ..EdgeLook::PLAIN },
            Labels::Ranks,
        );
        board.collisions(&self.steps.overlaid, moment.clock.time);
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}
