use super::draw::picture::Picture;
use super::draw::picture::{Shape, at};
use super::story::{Origin, Sequel, Story};
use super::view::{Focus, View};
use super::*;
use crate::examples::{EXAMPLES, Source};
use crate::problem::Problem;
use crate::solve::{Algorithm, Solver};
use crate::testing::{self, example, settings};

const SIZE: Point = at(700.0, 500.0);

fn story(problem: &Problem, algorithm: Algorithm) -> Option<Story> {
    let first = Story::prequel(problem, &settings(algorithm, 1, 5_000));
    let mut story = Story::new(&Solver::new(problem, &first, None).ok()?.run(), &first).unwrap();
    if algorithm == Algorithm::Best {
        let search = Solver::new(problem, &settings(algorithm, 1, 2_000), None).unwrap().run();
        story.sequel = Some(Sequel::new(problem, Origin::Best, search.solution().unwrap(), search.replay()));
    }
    Some(story)
}

fn is_finite(picture: &Picture) -> bool {
    let finite = |point: &Point| point.x.is_finite() && point.y.is_finite();
    picture.shapes.iter().all(|shape| match shape {
        Shape::Path { points, .. } => points.iter().all(finite),
        Shape::Circle { centre, radius, .. } => finite(centre) && radius.is_finite(),
        Shape::Text { point, text, .. } => finite(point) && !text.contains("NaN") && !text.contains("inf"),
        Shape::Pixels { area, columns, colours } => finite(&area.high) && colours.len() % columns == 0,
    })
}

#[test]
fn every_beat_of_every_algorithm_has_a_caption_and_no_empty_panel() {
    let far = testing::parse(
        r#"{"pinlay": 1, "edges": [["a", "b"], ["b", "c"]], "pins": {"a": [0, 0], "c": [1000000000, 7]}}"#,
    )
    .unwrap();
    let problems = testing::problems(48, 20)
        .chain(["mesh", "chip", "cube", "row", "bounded-gap"].map(example))
        .chain([far, testing::planted(&[50, 50], 1)]);
    for (problem, index) in problems.zip(0..) {
        let selection = [
            None,
            Some(Focus::Vertex(0)),
            Some(Focus::Edge(1)),
            Some(Focus::SubCluster(2)),
            Some(Focus::Vertex(999_999)),
        ][index % 5];
        for story in Algorithm::ALL.iter().filter_map(|&algorithm| story(&problem, algorithm)) {
            for (stage, beats) in stages::of(&story).iter().map(|stage| stage.outline().beats).enumerate() {
                for time in (0..=2 * beats).map(|half| half as f64 / 2.0) {
                    let view = View {
                        stage,
                        time,
                        selection,
                        trails: index % 2 == 0,
                        zoom: [1.0, 1.0, 9.0][index % 3],
                        ..View::default()
                    };
                    let moment = Moment::new(&story, &view);
                    let words = moment.stage.caption(&moment) + &moment.stage.formula(&moment).here;
                    assert!(words.ends_with('.') && !words.contains("NaN") && !words.contains("inf"), "{words}");
                    for panel in [Panel::Board, Panel::Support] {
                        let picture = draw(&moment, panel, SIZE, &[]);
                        assert!(
                            (panel == Panel::Support || picture.shapes.len() > 1) && is_finite(&picture),
                            "{:?}, panel {}, of {problem:?}",
                            moment.stage.outline().id,
                            panel as u8
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn the_first_example_has_something_to_show_at_every_stage() {
    let problem = example("mesh");
    let story = story(&problem, Algorithm::Best).unwrap();
    let names: Vec<&str> = stages::of(&story).iter().map(|stage| stage.outline().id).collect();
    assert_eq!(
        names,
        ["input", "metric", "clusters", "order", "subclusters", "regions", "quadtree", "shift", "placement", "best"]
    );
    assert_eq!(story.solution.metric, Some(crate::relax::Quality::Exact));
    let bounds = &story.made.as_ref().unwrap().0.bounds;
    assert!(story.solution.lower_bound > 1.1 * bounds[0], "the bound's chart must rise");
    assert!(stages::of(&story)[5].outline().beats >= 3);
}

#[test]
fn pins_never_move_in_the_bounded_story_and_pointing_finds_each_vertex() {
    for problem in ["mesh", "cube", "row"].map(example) {
        let story = story(&problem, Algorithm::Bounded).unwrap();
        for stage in 0..stages::of(&story).len() {
            let view = View { stage, time: 0.4, ..View::default() };
            let moment = Moment::new(&story, &view);
            let painter = board(&moment, SIZE, &[]);
            assert!(problem.pins.iter().all(|pin| painter.pixel(pin.vertex as usize) == painter.camera.cell(pin.cell)));
        }
        let view = View::default();
        let moment = Moment::new(&story, &view);
        let painter = board(&moment, SIZE, &[]);
        for (vertex, cell) in story.solution.placement.iter().enumerate() {
            let hit = painter.hit(painter.pixel(vertex));
            assert_eq!((hit.vertex, &hit.cell[..]), (Some(vertex), &cell.0[..problem.dimension()]));
        }
    }
}

#[test]
fn a_hint_lowers_the_cost_by_what_it_says_and_pins_stay_locked() {
    let story = story(&example("chip"), Algorithm::Random).unwrap();
    let (vertex, cell, change) = story.hint().unwrap();
    let (placement, priced) = story.swapped(vertex, cell).unwrap();
    assert!(change < 0.0 && priced == change && story.problem.check(&placement).is_ok());
    testing::assert_close(story.problem.cost(&placement), story.solution.cost + change);
    assert!(
        story.swapped(vertex, story.problem.pins[0].cell).is_err()
            && story.swapped(vertex, story.problem.blocked[0]).is_err()
    );
}

#[test]
fn every_exhibit_has_its_poses_and_its_plot() {
    for example in EXAMPLES {
        let Source::Exhibit(kind) = example.source else { continue };
        for pose in exhibit::poses(kind, &Default::default()).unwrap() {
            let view = View { stage: pose.stage, ..View::default() };
            assert!(
                is_finite(&draw(&Moment::new(&pose.story, &view), Panel::Board, SIZE, &[]))
                    && pose.caption.ends_with('.')
            );
        }
        let plot = exhibit::Trend::new(kind, &Default::default()).unwrap().picture(SIZE, Default::default(), 3);
        assert!(is_finite(&plot) && plot.readings.len() >= 10);
    }
}
