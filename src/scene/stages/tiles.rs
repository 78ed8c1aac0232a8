//! Appendix C: the enlarged board is cut into tiles along a closed tour.

use super::prelude::*;
use crate::draw::easing::between;
use crate::draw::plot::{Bar, Plot};
use crate::views::board::strings::{Strings, WAITING_SHARE};
use pinlay_core::paper::tiles::Tiling;

pub const CODE: [&str; 4] = [
    "enlarge the board, and cut it into tiles",
    "give each cluster a quota of cells in every tile",
    "fill its quotas by rank, from its pin's tile on",
    "swap each pin onto its cell",
];

/// The share of the beat in which the strings go to wait beside the board.
const ARRIVAL: f64 = 0.4;

struct Tiles<'a> {
    tiling: &'a Tiling,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Tiles { tiling: story.tiling()? }))
}

impl<'a> Stage<'a> for Tiles<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            beats: vec![beat("result", 3.6)],
            has_edges: false,
            ..Outline::step(Act::Place, "tiles", "Tiles", "Tiles on a larger board")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Ranks
    }

    fn caption(&self, moment: &Moment) -> String {
        let epsilon = number_text(moment.story.solution.settings.epsilon);
        let lead = format!(
            "Allow a share ε = {epsilon} more cells: with its sides rounded up, that is a {}.",
            moment.problem.board.describe()
        );
        match self.tiling.bounds.len() - 1 {
            1 => format!(
                "{lead} So small a board is a single tile, in which each cluster gets a quota of cells by its \
             size."
            ),
            tiles => format!(
                "{lead} Cut it into {} along a closed tour. Each cluster gets a quota of cells by its size, \
                 the same in every tile.",
                count(tiles, "tile")
            ),
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code { lines: &CODE, lit: 0..2 }
    }

    fn formula(&self, _: &Moment) -> Formula {
        formula(self.tiling)
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        Strings::waiting(moment, space).layout(moment, space, WAITING_SHARE).reached_by(ARRIVAL)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let time = moment.clock.time;
        tiles(moment, board, self.tiling, between(time, ARRIVAL, 1.0), true);
        let strings = Strings::waiting(moment, &board.space);
        board.faded(between(time, 0.7 * ARRIVAL, ARRIVAL), |board| board.threads(&strings));
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let bar =
            |&cluster: &usize| Bar::new(moment.owner(cluster), self.tiling.quotas[cluster] as f64, moment.hue(cluster));
        let bars: Vec<Bar> = moment.story.facts.by_size.iter().take(8).map(bar).collect();
        Some(Plot::new(size, &moment.palette, "Each cluster's quota of cells in a tile").bars(&bars, None))
    }
}

pub fn formula(tiling: &Tiling) -> Formula {
    let trimmed = if tiling.trimmed {
        " Rounding left too few tiles for that here, so each quota is just what its cluster needs."
    } else {
        ""
    };
    Formula {
        tex: r"\text{quota} = \lceil (1 + \varepsilon')^i \rceil".into(),
        here: format!(
            "Clusters are put in buckets i by size, each 1 + ε′ times the last, so a tile has about k/ε \
             cells.{trimmed}"
        ),
        section: "Appendix C",
        reading: "The appendix is a sketch whose constants disagree. We run it with ε′ = min(ε/4, ½), and with the \
             clusters of Section 2.3, which its theorem needs.",
    }
}

pub fn tiles(moment: &Moment, board: &mut Board, tiling: &Tiling, share: f64, with_tour: bool) {
    board.cells();
    board.tiling(tiling, share, 1.0, with_tour);
    board.key(Glyph::Swatch(moment.palette.tint(moment.hue(0), 3)), "cells kept for the cluster of that colour");
}
