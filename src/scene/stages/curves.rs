//! Section 2.2.3: each cluster lies along a space-filling curve from its pin.

use super::prelude::*;
use crate::paper::{Ordered, interleave::Interleaving};

struct Curves<'a> {
    ordered: &'a Ordered,
    steps: &'a Interleaving,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Curves { ordered: story.ordered()?, steps: story.interleaving()? }))
}

impl<'a> Stage<'a> for Curves<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "curves", title: "Curves", beats: 1, known: Known::Ranks, cells: Some(&self.steps.overlaid) }
    }

    fn caption(&self, moment: &Moment) -> String {
        format!(
            "Each cluster curls along its own space-filling curve from its pin, as if it were alone. That costs {}.",
            figure(moment.problem.cost(&self.steps.overlaid))
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        why(moment, self.steps)
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        let plane = &camera.plane;
        let share = |vertex: usize| dots::by_rank(moment, &self.ordered.orders, moment.clock.time, vertex);
        let mut dots = dots::each(moment, plane, |vertex| {
            (
                dots::floating(moment, plane, vertex).towards(plane.cell(self.steps.overlaid[vertex]), share(vertex)),
                0.0,
                1.0,
            )
        });
        dots::part_sharers(&mut dots, &self.steps.overlaid, |vertex| {
            if moment.problem.pin_index(vertex).is_some() { 0.0 } else { share(vertex) }
        });
        dots
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        board.curves(&self.ordered.orders, &self.steps.overlaid, moment.clock.time);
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
    Why {
        section: "Section 2.2.3",
        formula: "‖curve(i) − curve(j)‖ = O(|i − j|^(1/d))",
        reading: "The curve is Hilbert's, starting at the pin.",
        here: super::colours::why(moment, steps).here,
    }
}
