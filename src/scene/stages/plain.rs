//! Solve's picture of the result. It stands in for whatever stage a view names, and is in no story's list.

use super::placement::verdict;
use super::prelude::*;
use crate::views::view::Colouring;
use crate::views::{colouring, costs, plain};
use pinlay_core::problem::Cell;

struct Plain<'a> {
    story: &'a Story,
}

fn colouring(moment: &Moment) -> Option<Colouring> {
    colouring::or_automatic(moment, moment.view.plain.as_ref()?.colouring)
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
            ..Outline::step("plain", "Result", "The placement")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::FinalPlacement
    }

    fn caption(&self, moment: &Moment) -> String {
        let last = self.story.last();
        let size = match moment.problem.dimension() {
            1 => "span",
            2 => "box's width plus height",
            _ => "box's sides",
        };
        let meaning = match self.story.is_hpwl() {
            true => format!("The half-perimeter wirelength, each net's weight times its {size} added up"),
            false if last.hpwl.is_some() => {
                "The cost, each edge's weight times its length with the nets as cliques".into()
            }
            false => "The cost, each edge's weight times its length added up".into(),
        };
        format!("{meaning}, is {}. {}", number_text(last.cost), verdict(moment))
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
        result_frame(moment, plane, &self.story.last().placement)
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        let cells = &self.story.last().placement;
        let mut dots = dots::placed(moment, plane, cells);
        if let Some(colouring) = colouring(moment) {
            colouring::apply(moment, colouring, cells, &mut dots);
        }
        dots
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let Some(look) = &moment.view.plain else { return };
        plain::draw(board, look, colouring(moment).is_some());
        if let Some(colouring) = colouring(moment) {
            colouring::key(board, colouring);
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        if self.story.is_hpwl() {
            return Some(costs::costliest_nets(moment, size, &self.story.last().placement));
        }
        let costliest = self.story.final_placement.as_ref().map_or(&self.story.facts.costliest, |last| &last.costliest);
        (!costliest.is_empty()).then(|| costs::costliest(moment, size, costliest, &self.story.last().placement))
    }
}

/// The board, or on the lattice the part of it that `cells` use.
fn result_frame(moment: &Moment, plane: &Plane, cells: &[Cell]) -> Rect {
    if camera::follows_vertices(moment) { camera::around_cells(moment, plane, cells) } else { camera::whole(plane) }
}
