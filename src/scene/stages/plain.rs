//! Solve's picture of the result. It stands in for whatever stage a view names, and is in no story's list.

use super::placement::verdict;
use super::prelude::*;
use crate::views::view::Colouring;
use crate::views::{colouring, costs, matrix, moves, plain};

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
        Outline { cells: Some(&self.story.last().placement), ..Outline::aside("", "plain", "Result", "The placement") }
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
        let change = moves::in_words(self.story).map_or(String::new(), |words| words + " ");
        format!("{meaning}, is {}. {change}{}", number_text(last.cost), verdict(moment))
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

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let plane = &space.plane;
        let cells = &self.story.last().placement;
        // On the lattice, only the part that is used.
        let frame = if camera::follows_vertices(moment) {
            camera::around_cells(moment, plane, cells)
        } else {
            camera::whole(plane)
        };
        let opacity = if moment.is_tiled() { 1.0 } else { 0.6 };
        let edges = EdgeLook { shade: Shade::Length, opacity, follows: false, ..EdgeLook::PLAIN };
        let mut layout = Layout::on_cells(moment, plane, cells, frame).with_edges(edges);
        if let Some(colouring) = colouring(moment) {
            colouring::apply(moment, colouring, cells, &mut layout.tokens);
        }
        layout
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let Some(look) = &moment.view.plain else { return };
        plain::draw(board, look, colouring(moment).is_some());
        if let Some(colouring) = colouring(moment) {
            colouring::key(board, colouring);
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        if moment.problem.dimension() == 1 {
            return Some(matrix::before_and_after(moment, size));
        }
        if self.story.is_hpwl() {
            return Some(costs::costliest_nets(moment, size, &self.story.last().placement));
        }
        let costliest = self.story.final_placement.as_ref().map_or(&self.story.facts.costliest, |last| &last.costliest);
        (!costliest.is_empty()).then(|| costs::costliest(moment, size, costliest, &self.story.last().placement))
    }
}
