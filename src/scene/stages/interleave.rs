//! Section 2.2.4: each cluster is dilated onto the cells of its colour.

use super::prelude::*;
use crate::paper::{Ordered, interleave::Interleaving};

struct Interleave<'a> {
    ordered: &'a Ordered,
    steps: &'a Interleaving,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Interleave { ordered: story.ordered()?, steps: story.interleaving()? }))
}

impl<'a> Stage<'a> for Interleave<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            id: "interleave",
            title: "Interleave",
            beats: 1,
            known: Known::Ranks,
            cells: Some(&self.steps.dilated),
        }
    }

    fn caption(&self, moment: &Moment) -> String {
        let [before, after] =
            [&self.steps.overlaid, &self.steps.dilated].map(|cells| figure(moment.problem.cost(cells)));
        format!(
            "Spreading by ℓ = {} removes {} and takes the cost from {before} to {after}.",
            self.steps.spread,
            super::overlaps::collisions(self.steps)
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        super::colours::why(moment, self.steps)
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::spread(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        let now = moment.clock.now();
        let mut dots = dots::each_with_pins(moment, |vertex| {
            (
                camera
                    .plane
                    .cell(self.steps.overlaid[vertex])
                    .towards(camera.plane.cell(self.steps.dilated[vertex]), now),
                0.0,
                1.0,
            )
        });
        dots::part_sharers(&mut dots, &self.steps.overlaid, |_| 1.0 - now);
        dots
    }

    fn marks(&self, _: &Moment, board: &mut Board) -> Legend {
        board.colours(self.steps, 1.0);
        board.graph(&EdgeLook::STRETCHED);
        Legend::stretch(None)
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        strip::all_clusters(moment, size, &self.ordered.orders, moment.chosen_cluster(), &strip::Look::default())
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        super::order::grown_tree(moment, size, self.ordered, None)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        costs::overview(moment, size, bars(moment, self.steps))
    }
}

pub fn bars(moment: &Moment, steps: &Interleaving) -> Vec<Bar> {
    vec![costs::cost_bar(moment, "on curves", &steps.overlaid), costs::cost_bar(moment, "interleaved", &steps.dilated)]
}
