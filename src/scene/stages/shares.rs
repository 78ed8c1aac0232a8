//! Appendix C: each cluster fills its share of the tiles.

use super::prelude::*;
use super::threading;
use super::tiles::CODE;
use crate::views::board::strings::Strings;
use pinlay_core::paper::tiles::Tiling;

struct Shares<'a> {
    tiling: &'a Tiling,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Shares { tiling: story.tiling()? }))
}

impl<'a> Stage<'a> for Shares<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            cells: Some(&self.tiling.dealt),
            quotes_edge_costs: true,
            beats: vec![beat("result", threading::SECONDS)],
            ..Outline::step(Act::Place, "shares", "Shares", "Each cluster fills its quotas")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Ranks
    }

    fn caption(&self, moment: &Moment) -> String {
        let cost = number_text(moment.problem.cost(&self.tiling.dealt));
        match self.tiling.bounds.len() - 1 {
            1 => format!("Each cluster fills its quota in order of rank. So far the edges cost {cost}."),
            _ => format!(
                "Each cluster fills its quota in its pin's tile, in order of rank, and then goes on along the \
             tour. So close ranks land in the same tile or in tiles close by. So far the edges cost {cost}."
            ),
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code { lines: &CODE, lit: 2..3 }
    }

    fn formula(&self, _: &Moment) -> Formula {
        super::tiles::formula(self.tiling)
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        threading::onto(moment, space, &self.tiling.dealt, camera::overview(moment, &space.plane))
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        super::tiles::tiles(moment, board, self.tiling, 1.0, false);
        board.threads(&Strings::waiting(moment, &board.space));
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}
