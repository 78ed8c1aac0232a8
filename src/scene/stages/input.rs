//! The problem, before anything is solved.

use super::prelude::*;
use crate::views::key::key;
use pinlay_core::problem::Norm;
use pinlay_core::words::grouped;

struct Input<'a> {
    story: &'a Story,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Input { story }))
}

impl<'a> Stage<'a> for Input<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline::aside("The problem", "input", "Input", "Short edges on a grid")
    }

    fn known(&self, _: usize) -> Known {
        Known::Graph
    }

    fn caption(&self, _: &Moment) -> String {
        let problem = &self.story.problem;
        let task = match problem.order() {
            1 => "Give the one vertex a cell.".to_owned(),
            order if self.story.is_hpwl() => format!(
                "Give each of these {} a cell of its own, so that the half-perimeters of the boxes round the {}, each \
             counted by its weight, add up to least. The paper knows only edges, so each net is drawn as a clique.",
                count(order, "vertex"),
                count(problem.graph.nets().len() + problem.graph.explicit_edges().len(), "net")
            ),
            order => format!(
                "Give each of these {} a cell of its own, so that the total length of the edges, each counted by \
             its weight, is least.",
                count(order, "vertex")
            ),
        };
        match problem.pins.len() {
            0 => format!("{task} No vertex is pinned to a cell yet."),
            1 => format!("{task} One vertex is a pin: its cell is fixed in advance."),
            pins => {
                format!("{task} {} of the vertices are pins: their cells are fixed in advance.", grouped(pins as u128))
            }
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn code(&self, _: &Moment) -> Code {
        Code::default()
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let problem = moment.problem;
        let ruler = match problem.norm {
            Norm::L2 => "in a straight line",
            Norm::L1 => "along the grid",
        };
        if self.story.is_hpwl() {
            return Formula {
                tex: r"\text{cost} = \sum_{N} w_N \sum_{i} \left(\max_{v \in N} f_i(v) - \min_{v \in N} f_i(v)\right)"
                    .into(),
                here: "N is a net, w its weight, and fᵢ(v) the coordinate of v on axis i. An edge is a net of two."
                    .into(),
                section: "Not in the paper",
                reading: "The paper's cost is the weighted length of the edges. Its algorithms take a net of p vertices \
             as a clique whose edges weigh 1/(p−1) of the net.",
            };
        }
        Formula {
            tex: r"\text{cost} = \sum_{uv} w_{uv} \, \lVert f(u) - f(v) \rVert".into(),
            here: format!(
                "f(v) is the cell of v, and w an edge's weight. Lengths are measured {ruler}. Here n = {} and k = \
             {}, on the {}.",
                count(problem.order(), "vertex"),
                count(problem.pins.len(), "pin"),
                problem.board.describe()
            ),
            section: "Section 1",
            reading: "Blocked cells are obstacles here. The paper makes them pins, so a guarantee must count them in \
             k.",
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        Layout::loose(moment, &space.plane).with_edges(EdgeLook { shade: Shade::Weight, ..EdgeLook::PLAIN })
    }

    fn marks(&self, _: &Moment, board: &mut Board) {
        board.cells();
        board.key(Glyph::None, "a loose sketch, not yet a placement");
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        Some(key(moment, size))
    }
}
