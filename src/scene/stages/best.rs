//! `best`: a search of its own, which makes no use of the paper's placement.

use super::placement::{unguaranteed, verdict};
use super::prelude::*;
use crate::scene::story::{Origin, Sequel};
use crate::scene::views::costs;

struct Best<'a> {
    sequel: &'a Sequel,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Best { sequel: story.sequel.as_ref().filter(|sequel| sequel.origin == Origin::Best)? }))
}

impl<'a> Stage<'a> for Best<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            role: Role::Other("For comparison"),
            motion: Motion::Own,
            cells: Some(&self.sequel.solution.placement),
            ..Outline::step("best", "Best", "A separate search")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Sequel
    }

    fn caption(&self, moment: &Moment) -> String {
        format!(
            "A search of its own has reached {}, where the paper's placement costs {}. {}",
            figure(self.sequel.solution.cost),
            figure(moment.story.solution.cost),
            verdict(moment)
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        Some("not in the paper")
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

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        if camera::follows_vertices(moment) {
            camera::around_cells(moment, plane, &self.sequel.solution.placement)
        } else {
            camera::usual(moment, plane)
        }
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        dots::placed(moment, plane, &self.sequel.solution.placement)
    }

    fn marks(&self, _: &Moment, board: &mut Board) {
        board.cells();
        board.graph(&EdgeLook::STRETCHED, Labels::Names);
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        Some(costs::stretch(moment, size, &self.sequel.solution.placement))
    }
}
