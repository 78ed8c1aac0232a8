//! The problem, before anything is solved.

use super::prelude::*;
use crate::scene::views::key::key;

struct Input<'a> {
    story: &'a Story,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Input { story }))
}

impl<'a> Stage<'a> for Input<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "input", title: "Input", beats: 1, known: Known::Graph, cells: None }
    }

    fn caption(&self, _: &Moment) -> String {
        let problem = &self.story.problem;
        let vertices = count(problem.order(), "vertex");
        let pins = count(problem.pins.len(), "pin");
        format!(
            "Give {vertices} a cell each, keep {pins} fixed, and make {} short.",
            count(problem.graph.edges.len(), "edge")
        )
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        let problem = moment.problem;
        let k = problem.pins.len() + problem.blocked.len();
        let norm = problem.norm.name().to_ascii_uppercase();
        let here = format!(
            "n = {}, k = {k} and d = {}, in the {norm} norm, on the {}.",
            problem.order(),
            problem.dimension(),
            problem.board.describe()
        );
        Why {
            section: "Section 1",
            formula: "minimise Σ w(u,v) · ‖f(u) − f(v)‖ over one-to-one maps f that keep the pins",
            reading: "Blocked cells are obstacles here. The paper makes them pins, so a guarantee must count them in k.",
            here,
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        let gathered = 0.25 * (1.0 - moment.clock.now());
        dots::each(moment, &camera.plane, |vertex| {
            (dots::sketched(moment, &camera.plane, 0, vertex).towards(camera.frame.centre(), gathered), 0.0, 1.0)
        })
    }

    fn marks(&self, _: &Moment, board: &mut Board) -> Legend {
        board.graph(&EdgeLook::PLAIN);
        Legend::note("a loose sketch, not a placement")
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        strip::listed(moment, size)
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        key(moment, size)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let least = Bar::new("every edge 1 long", moment.problem.graph.total_weight(), moment.palette.muted);
        Plot::new(size, &moment.palette, "Cost = Σ weight × length: the range")
            .bars(&[costs::random_bar(moment), least], None)
    }
}
