//! The curves overlap, so this is not yet a placement.

use super::prelude::*;
use crate::paper::{Ordered, interleave::Interleaving};
use crate::scene::views::board::shared_cells;

struct Overlaps<'a> {
    ordered: &'a Ordered,
    steps: &'a Interleaving,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Overlaps { ordered: story.ordered()?, steps: story.interleaving()? }))
}

impl<'a> Stage<'a> for Overlaps<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "overlaps", title: "Overlaps", beats: 1, known: Known::Ranks, cells: Some(&self.steps.overlaid) }
    }

    fn caption(&self, _: &Moment) -> String {
        if shared_cells(&self.steps.overlaid).is_empty() {
            return "Here no two curves happen to meet, but the algorithm cannot count on that.".into();
        }
        format!("But the curves overlap, with {}: this is not yet a placement.", collisions(self.steps))
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        super::curves::why(moment, self.steps)
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        overlaid(moment, &camera.plane, self.steps)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        board.curves(&self.ordered.orders, &self.steps.overlaid, 1.0);
        board.graph(&EdgeLook::FAINT);
        board.collisions(&self.steps.overlaid, moment.clock.time);
        Legend::stretch(Some("boxed: a cell that vertices share"))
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

pub fn collisions(steps: &Interleaving) -> String {
    count(shared_cells(&steps.overlaid).iter().map(|shared| shared.1 - 1).sum(), "collision")
}

pub fn overlaid(moment: &Moment, plane: &Plane, steps: &Interleaving) -> Vec<Dot> {
    let mut dots = dots::each(moment, plane, |vertex| (plane.cell(steps.overlaid[vertex]), 0.0, 1.0));
    dots::part_sharers(&mut dots, &steps.overlaid, |vertex| f64::from(moment.problem.pin_index(vertex).is_none()));
    dots
}
