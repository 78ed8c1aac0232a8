//! Solve's picture of the result. It stands in for whatever stage a view names, and is in no story's list.

use super::placement::verdict;
use super::prelude::*;
use crate::scene::views::costs;

struct Plain<'a> {
    story: &'a Story,
}

pub fn of(story: &Story) -> Box<dyn Stage<'_> + '_> {
    Box::new(Plain { story })
}

impl<'a> Stage<'a> for Plain<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            role: Role::Other(""),
            motion: Motion::Own,
            cells: Some(&self.story.last().placement),
            ..Outline::step("plain", "Result", "The best placement found")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Sequel
    }

    fn caption(&self, moment: &Moment) -> String {
        format!("The edges cost {}. {}", figure(self.story.last().cost), verdict(moment))
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code::default()
    }

    fn formula(&self, _: &Moment) -> Formula {
        Formula::default()
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        if camera::follows_vertices(moment) {
            camera::around_cells(moment, plane, &self.story.last().placement)
        } else {
            camera::usual(moment, plane)
        }
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        dots::placed(moment, plane, &self.story.last().placement)
    }

    fn marks(&self, _: &Moment, board: &mut Board) {
        board.cells();
        board.graph(&EdgeLook::STRETCHED, Labels::Names);
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        Some(costs::stretch(moment, size, &self.story.last().placement))
    }
}
