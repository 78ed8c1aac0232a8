//! A placement that no run here made: a stored one, or a player's.

use super::placement::{unguaranteed, verdict};
use super::prelude::*;
use crate::story::{FinalPlacement, Origin};
use crate::views::costs;

struct Given<'a> {
    final_placement: &'a FinalPlacement,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Given {
        final_placement: story.final_placement.as_ref().filter(|last| last.origin != Origin::Best)?,
    }))
}

impl<'a> Stage<'a> for Given<'a> {
    fn outline(&self) -> Outline<'a> {
        let (title, heading) = if self.final_placement.origin == Origin::Game {
            ("Your turn", "Your placement")
        } else {
            ("Saved", "The stored placement")
        };
        Outline {
            cells: Some(&self.final_placement.solution.placement),
            ..Outline::aside("", self.final_placement.origin.name(), title, heading)
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::FinalPlacement
    }

    fn caption(&self, moment: &Moment) -> String {
        let verb = if moment.story.is_hpwl() { "has a half-perimeter wirelength of" } else { "costs" };
        format!(
            "{} {verb} {}. {}",
            self.outline().heading,
            number_text(self.final_placement.solution.cost),
            verdict(moment)
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code::default()
    }

    fn formula(&self, moment: &Moment) -> Formula {
        unguaranteed(moment)
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let cells = &self.final_placement.solution.placement;
        Layout::on_cells(moment, &space.plane, cells, camera::overview_for_cells(moment, &space.plane, cells))
    }

    fn marks(&self, _: &Moment, board: &mut Board) {
        board.cells();
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let chart = if moment.story.is_hpwl() { costs::costliest_nets } else { costs::stretch };
        Some(chart(moment, size, &self.final_placement.solution.placement))
    }
}
