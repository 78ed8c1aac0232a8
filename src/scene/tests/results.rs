//! The plain picture, large graphs, and the replay of `best`.

use crate::draw::picture::{Picture, Point};
use crate::draw::picture::{Shape, at};
use crate::draw::theme::Theme;
use crate::export::PictureContents;
use crate::stages::Moment;
use crate::story::{FinalPlacement, Origin, Story};
use crate::views::view::PlainLook;
use crate::views::view::{Colouring, View};
use crate::*;
use pinlay_core::problem::{Board, Edge, Graph, Norm, Opposites, Problem};
use pinlay_core::solve::{Algorithm, Solver};
use pinlay_core::testing::{self, settings};

const SIZE: Point = at(700.0, 600.0);

fn searched(problem: &Problem, effort: u64) -> Story {
    let mut first = Story::paper_settings(problem, &settings(Algorithm::Best, 1, 0));
    first.effort = Some(0);
    let mut story = Story::new(&Solver::new(problem, &first, None).unwrap(), &first).unwrap();
    let search = Solver::new(problem, &settings(Algorithm::Best, 1, effort), None).unwrap().run();
    story.final_placement =
        Some(FinalPlacement::new(problem, Origin::Best, search.solution().unwrap(), search.replay()));
    story
}

fn plain(edges: bool, colouring: Option<Colouring>) -> View {
    let look = PlainLook { title: "Ground floor".to_owned(), edges, colouring };
    View { plain: Some(look), theme: Theme::Print, ..View::default() }
}

/// Every letter that is written, in order.
fn letters(picture: &Picture) -> String {
    let texts = picture.shapes.iter().filter_map(|shape| match shape {
        Shape::Text { text, .. } => Some(text.replace(' ', "")),
        _ => None,
    });
    texts.collect()
}

#[test]
fn the_plain_picture_has_the_title_and_every_name_whole_on_any_board() {
    let kinds = ["Main entrance and reception", "Otorhinolaryngology", "clock_bufferOut", "x", "東京都立総合病院"];
    for order in [12, 60] {
        let names: Vec<String> = (0..order).map(|index| format!("{} {index}", kinds[index % kinds.len()])).collect();
        let edges = (1..order as u32).map(|v| Edge { u: v / 2, v, weight: 1.0 }).collect();
        let graph = std::sync::Arc::new(Graph::new(names.clone(), edges, Opposites::Add, &mut Vec::new()).unwrap());
        let boards = (1..=4).map(|dimension| Board::near_square(dimension, order, []));
        for board in boards.chain([Board::unbounded(2)]) {
            let story = searched(&Problem::new(graph.clone(), board.clone(), Norm::L2, vec![], vec![]).unwrap(), 2_000);
            let written = letters(&PictureContents::default().picture(&Moment::new(&story, &plain(true, None))));
            assert!(written.contains("Groundfloor") && !written.contains("paper"));
            for name in &names {
                assert!(written.contains(&name.replace(' ', "")), "{name} of {order} on {board:?}");
            }
        }
    }
}

#[test]
fn the_plain_picture_draws_any_problem_at_any_zoom() {
    for (problem, index) in testing::problems(40, 20).chain([testing::planted(&[50, 50], 1)]).zip(0..) {
        let story = searched(&problem, 1_000);
        let colouring = [None, Some(Colouring::Shape), Some(Colouring::Stretch)][index % 3];
        for zoom in [0.3, 1.0, 40.0] {
            let view = View { zoom, ..plain(index % 2 == 0, colouring) };
            let moment = Moment::new(&story, &view);
            let shapes = format!("{:?}", draw(&moment, Panel::Board, SIZE, &[]));
            assert!(!shapes.contains("NaN") && !shapes.contains("inf"), "{problem:?}");
            let has_chart = problem.dimension() == 1 || !problem.graph.edges.is_empty();
            assert_eq!(moment.stage.support(&moment, SIZE).is_some(), has_chart);
        }
    }
}

#[test]
fn a_still_frame_of_a_large_graph_has_ink_on_every_edge() {
    let story = searched(&testing::planted(&[70, 60], 1), 100_000);
    let view = plain(true, None);
    let moment = Moment::new(&story, &view);
    let board = board(&moment, SIZE, &[]);
    let picture = draw(&moment, Panel::Board, SIZE, &[]);
    let shapes = crate::export::simple_shapes::without_batches(&picture);
    let raster = shapes.iter().rfind(|shape| matches!(shape, Shape::Pixels { .. }));
    let Some(Shape::Pixels { area, columns, colours }) = raster else { panic!("no raster") };
    for edge in &story.problem.graph.edges {
        let middle = board.pixel(edge.u as usize).towards(board.pixel(edge.v as usize), 0.5) - area.low;
        assert!(colours[middle.y as usize * columns + middle.x as usize].is_visible());
    }
    // Between the lines of a mesh there is none.
    assert!(3 * colours.iter().filter(|colour| !colour.is_visible()).count() > colours.len());
    assert!(crate::export::simple_shapes::vectors(&picture).len() < 20_000);
}

#[test]
fn best_relaxes_the_placement_before_it_and_then_goes_from_its_own_start_to_its_result() {
    let story = searched(&testing::example("mesh"), 50_000);
    let final_placement = story.final_placement.as_ref().unwrap();
    let start = &final_placement.replay.as_ref().unwrap().frames[0];
    let result = &final_placement.solution.placement;
    for (time, cells) in [(0.0, &story.solution.placement), (1.0, result), (2.0, &start.placement), (3.0, result)] {
        let view = View { time, ..View::default() };
        let moment = Moment::new(&story, &view);
        let board = board(&moment, SIZE, &[]);
        assert!(cells.iter().enumerate().all(|(vertex, &cell)| board.pixel(vertex) == board.camera.cell(cell)));
        assert_eq!(narration::narrate(&moment).costs.is_some(), time != 2.0);
    }
}
