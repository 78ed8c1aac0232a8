//! Appendix C: each cluster fills its share of the tiles.

use super::prelude::*;
use crate::paper::{Ordered, tiles::Tiling};

struct Shares<'a> {
    ordered: &'a Ordered,
    tiling: &'a Tiling,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Shares { ordered: story.ordered()?, tiling: story.tiling()? }))
}

impl<'a> Stage<'a> for Shares<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "shares", title: "Shares", beats: 1, known: Known::Ranks, cells: Some(&self.tiling.dealt) }
    }

    fn caption(&self, moment: &Moment) -> String {
        let spare = 100.0 * (self.tiling.tour.len() as f64 / moment.problem.order() as f64 - 1.0);
        format!(
            "{spare:.0}% more cells than vertices let each tile hold a share of every cluster; cost {}.",
            figure(moment.problem.cost(&self.tiling.dealt))
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, _: &Moment) -> Why {
        super::tiles::why(self.tiling)
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        dots::each_with_pins(moment, |vertex| {
            (
                camera.plane.cell(self.tiling.dealt[vertex]),
                0.0,
                dots::by_rank(moment, &self.ordered.orders, moment.clock.time, vertex),
            )
        })
    }

    fn marks(&self, _: &Moment, board: &mut Board) -> Legend {
        board.tiles(self.tiling, 1.0, 1.0, false);
        board.graph(&EdgeLook::FAINT);
        Legend::stretch(Some(super::tiles::NOTE))
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        strip::all_clusters(moment, size, &self.ordered.orders, moment.chosen_cluster(), &strip::Look::default())
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        super::order::grown_tree(moment, size, self.ordered, None)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        costs::overview(moment, size, vec![costs::cost_bar(moment, "in tiles", &self.tiling.dealt)])
    }
}
