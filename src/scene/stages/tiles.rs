//! Appendix C: the enlarged board is cut into tiles along a closed tour.

use super::prelude::*;
use crate::paper::{Ordered, tiles::Tiling};
use crate::words::joined;

pub const NOTE: &str = "a cell's tint: the cluster that may use it";

struct Tiles<'a> {
    ordered: &'a Ordered,
    tiling: &'a Tiling,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Tiles { ordered: story.ordered()?, tiling: story.tiling()? }))
}

impl<'a> Stage<'a> for Tiles<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "tiles", title: "Tiles", beats: 1, known: Known::Ranks, cells: None }
    }

    fn caption(&self, moment: &Moment) -> String {
        let epsilon = figure(moment.story.solution.settings.epsilon);
        let tiles = count(self.tiling.bounds.len() - 1, "tile");
        format!(
            "With ε = {epsilon}, there is room for a {}, cut into {tiles} along a closed tour.",
            moment.problem.board.describe()
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, _: &Moment) -> Why {
        why(self.tiling)
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        dots::spotlit(moment, &camera.plane, 1.0, 1.0 - ease(5.0 * moment.clock.time))
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        board.tiles(self.tiling, moment.clock.time, 1.0, true);
        board.graph(&EdgeLook::PLAIN);
        Legend::note(NOTE)
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        strip::all_clusters(moment, size, &self.ordered.orders, moment.chosen_cluster(), &strip::Look::default())
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        super::order::grown_tree(moment, size, self.ordered, None)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        costs::overview(moment, size, Vec::new())
    }
}

pub fn why(tiling: &Tiling) -> Why {
    let trimmed = if tiling.trimmed {
        " Rounding left too few tiles for the buckets, so each quota is just what its cluster needs."
    } else {
        ""
    };
    let here = format!(
        "The first quotas are {}, in each of {}.{trimmed}",
        joined(tiling.quotas.iter().take(8), ", "),
        count(tiling.bounds.len() - 1, "tile")
    );
    Why {
        section: "Appendix C",
        formula: "a cluster in size bucket i gets ⌈(1 + ε′)^i⌉ cells in every tile",
        reading: "The appendix is a sketch whose constants disagree. We run it with ε′ = min(ε/4, ½), so that sides grow by at most (1+ε)^(1/d), rounded up.",
        here,
    }
}
