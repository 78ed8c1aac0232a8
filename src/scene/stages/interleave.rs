//! Section 2.2.4: each cluster is dilated onto the cells of its colour.

use super::curves::CODE;
use super::prelude::*;
use crate::views::costs;
use pinlay_core::paper::interleave::Interleaving;

struct Interleave<'a> {
    steps: &'a Interleaving,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Interleave { steps: story.interleaving()? }))
}

impl<'a> Stage<'a> for Interleave<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            cells: Some(&self.steps.dilated),
            is_idle: self.steps.spread == 1,
            quotes_edge_costs: true,
            beats: vec![beat("result", 2.5)],
            ..Outline::step(Act::Place, "interleave", "Interleave", "Interleave the clusters")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Ranks
    }

    fn caption(&self, moment: &Moment) -> String {
        if self.steps.spread == 1 {
            return "With one cluster, ℓ = 1 and nothing moves.".into();
        }
        let [before, after] = self.costs(moment).map(number_text);
        format!(
            "Stretch each cluster by ℓ = {}, onto the cells of its own colour. Now no two vertices can share a \
             cell. The price is that every edge inside a cluster grows {} times: the cost goes from {before} to \
             {after}.",
            self.steps.spread, self.steps.spread
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code { lines: &CODE, lit: 3..4 }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        super::colours::formula(moment, self.steps)
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        Layout::on_cells(moment, &space.plane, &self.steps.dilated, camera::spread(moment, &space.plane))
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        super::colours::colours(moment, board, self.steps, 1.0);
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let [before, after] = self.costs(moment);
        Some(costs::before_and_after(
            moment,
            size,
            "What the edges cost",
            [("on the curves", before), ("interleaved", after)],
        ))
    }
}

impl Interleave<'_> {
    fn costs(&self, moment: &Moment) -> [f64; 2] {
        [&self.steps.overlaid, &self.steps.dilated].map(|cells| moment.problem.cost(cells))
    }
}
