//! What the page says of a netlist.

use crate::draw::focus::Focus;
use crate::narration::describe::describe;
use crate::narration::narrate;
use crate::stages::Moment;
use crate::story::{Origin, Story};
use crate::views::view::View;
use pinlay_core::problem::{Cell, Objective};
use pinlay_core::solve::{Algorithm, Settings, Solver};
use pinlay_core::testing::{self, assert_close, recount_hpwl};

fn story(problem: &pinlay_core::problem::Problem) -> Story {
    let settings = Settings { objective: Objective::Hpwl, ..testing::settings(Algorithm::Bounded, 1, 2000) };
    Story::new(&Solver::new(problem, &settings, None).unwrap().run(), &settings).unwrap()
}

#[test]
fn pointing_gives_the_half_perimeters_of_the_placement_in_view() {
    let text = r#"{"pinlay": 1, "board": [4, 3], "edges": [], "nets": [["a", "b", "c"], ["c", "d"]]}"#;
    let mut story = story(&pinlay_formats::parse(text).unwrap());
    let cells = [[0, 0], [3, 1], [1, 2], [2, 2]].map(|at| Cell::new(&at));
    story.show(Origin::Game, cells.to_vec(), Settings::default()).unwrap();
    let view = View::default();
    let moment = Moment::new(&story, &view);
    let said = |focus: Focus| describe(&moment, focus).unwrap();
    assert_eq!(said(Focus::Net(0)), "net 1 (a, b and c), half-perimeter 3 + 2 = 5");
    assert_eq!(said(Focus::Vertex(2)), "vertex c, on (1, 2), in 2 nets, half-perimeters 5 and 1");
    assert!(said(Focus::Edge(0)).ends_with("in net 1 (3 vertices), half-perimeter 3 + 2 = 5"));
    assert_eq!(narrate(&moment).costs.unwrap().cost, "6");
}

#[test]
fn the_game_prices_swaps_and_hints_by_half_perimeters() {
    let problem = testing::example("accumulator");
    let story = story(&problem);
    let before = recount_hpwl(&problem, &story.last().placement);
    for cell in problem.board.block().cells() {
        if let Ok((placement, change)) = story.swapped(10, cell) {
            assert_close(before + change, recount_hpwl(&problem, &placement));
        }
    }
    let (vertex, cell, change) = story.hint().unwrap();
    assert_close(before + change, recount_hpwl(&problem, &story.swapped(vertex, cell).unwrap().0));
}
