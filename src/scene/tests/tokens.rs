//! One continuous picture: the same tokens from first to last.

use super::{SIZE, bounded, each_beat, small, story};
use crate::draw::focus::Focus;
use crate::draw::picture::{Point, Rect, at};
use crate::stages::{self, Beat, Moment};
use crate::story::Story;
use crate::views::view::{HeldCamera, View};
use crate::{board, hit};
use pinlay_core::paper::lp::objective;
use pinlay_core::solve::Algorithm;
use pinlay_core::testing::assert_close;
use std::sync::LazyLock;

const PHONE: Point = at(390.0, 520.0);

/// Every algorithm in one, two and three dimensions, with dots and with tiles.
static STORIES: LazyLock<Vec<Story>> = LazyLock::new(|| {
    let problems = ["row", "sensor", "cube", "jigsaw"].map(small);
    problems
        .iter()
        .flat_map(|problem| Algorithm::ALL.iter().filter_map(|&algorithm| story(problem, algorithm)))
        .collect()
});

fn view_at(story: &Story, id: &str, time: f64) -> View {
    View {
        stage: stages::of(story).iter().position(|stage| stage.outline().id == id).unwrap(),
        time,
        ..View::default()
    }
}

fn view_of(story: &Story, id: &str, beat: &str) -> View {
    view_at(story, id, stages::time_of(story, id, &Beat::Id(beat.into())))
}

fn pixels(story: &Story, view: &View, size: Point) -> Vec<Point> {
    board(&Moment::new(story, view), size, &[]).dots.iter().map(|dot| dot.pixel).collect()
}

#[test]
fn no_token_jumps_between_beats_or_within_one() {
    // A bead that is threaded crosses the picture in a tenth of its beat.
    const FRAMES: usize = 120;
    for story in STORIES.iter().filter(|story| story.problem.order() < 100) {
        let mut last = pixels(story, &View { stage: 0, ..View::default() }, SIZE);
        for (stage, outline) in stages::of(story).iter().map(|stage| stage.outline()).enumerate().skip(1) {
            for frame in 0..=FRAMES * outline.beats.len() {
                let time = frame as f64 / FRAMES as f64;
                let now = pixels(story, &View { stage, time, ..View::default() }, SIZE);
                let step = last.iter().zip(&now).map(|(was, is)| was.distance(*is)).fold(0.0, f64::max);
                // An anneal has some thirty frames, in each of which a token may cross the board.
                let most = if frame == 0 {
                    1e-6
                } else if outline.id == "best" {
                    0.5 * SIZE.x
                } else {
                    0.16 * SIZE.x
                };
                assert!(
                    step <= most,
                    "{step} at {time} of {} under {:?}",
                    outline.id,
                    story.solution.settings.algorithm
                );
                last = now;
            }
        }
    }
}

#[test]
fn every_token_is_in_the_picture_unless_the_camera_has_gone_closer() {
    for (story, size) in STORIES.iter().flat_map(|story| [(story, SIZE), (story, PHONE)]) {
        each_beat(story, |moment| {
            let outline = moment.stage.outline();
            let beat = outline.beats[moment.clock.beat].id.as_str();
            let is_close = matches!(
                (outline.id, beat),
                ("order", "root" | "split-1" | "split-2" | "leaves")
                    | ("quadtree", "cover" | "prune" | "order")
                    | ("shift", "unshifted" | "shifted")
            );
            let board = board(moment, size, &[]);
            for (vertex, dot) in board.dots.iter().enumerate() {
                let is_seen = dot.opacity > 0.0 && Rect { low: Point::default(), high: size }.contains(dot.pixel);
                let may_hide = is_close
                    && (moment.problem.pin_index(vertex).is_some()
                        || moment.cluster_of(vertex) != Some(moment.chosen_cluster()));
                assert!(is_seen || may_hide, "{vertex} at {beat} of {}, in {size:?}", outline.id);
            }
        });
    }
}

#[test]
fn each_cluster_is_a_string_in_the_order_of_its_ranks() {
    for story in STORIES.iter().filter(|story| story.made.is_some() && story.problem.order() < 100) {
        let pixels = pixels(story, &view_at(story, "order", f64::MAX), SIZE);
        for pair in story.ordered().unwrap().orders.iter().flat_map(|order| order.windows(2)) {
            let [first, second] = [pair[0], pair[1]].map(|vertex| pixels[vertex as usize]);
            assert!((first.y - second.y).abs() < 1e-9 && first.x + 6.0 < second.x);
        }
    }
}

#[test]
fn the_counter_goes_from_the_lps_value_to_the_cost_by_whole_edges() {
    for story in STORIES.iter().filter(|story| story.made.is_some()) {
        let counter = |view: View| board(&Moment::new(story, &view), SIZE, &[]).running_cost().unwrap();
        let lengths = &story.made.as_ref().unwrap().0.lengths;
        let (id, start) = match (story.bounded(), story.tiling()) {
            (Some(_), _) => ("placement", 0.0),
            (_, Some(_)) => ("shares", 0.0),
            _ => ("curves", 1.0),
        };
        assert_close(counter(view_at(story, id, start + 1e-9)), objective(&story.problem, lengths));
        assert_close(counter(view_at(story, "placement", f64::MAX)), story.solution.cost);
        assert_close(counter(View::default()), story.last().cost);

        let view = view_at(story, id, start + 0.5);
        let moment = Moment::new(story, &view);
        let board = board(&moment, SIZE, &[]);
        let term = |(edge, rest): (&pinlay_core::problem::Edge, &f64)| {
            let has_landed = [edge.u, edge.v].iter().all(|&end| board.dots[end as usize].progress == 1.0);
            edge.weight * if has_landed { story.problem.length(edge, moment.cells.unwrap()) } else { *rest }
        };
        assert_close(board.running_cost().unwrap(), story.problem.graph.edges.iter().zip(lengths).map(term).sum());
        assert!(board.dots.iter().any(|dot| dot.progress == 0.0) && board.dots.iter().any(|dot| dot.progress == 1.0));
    }
}

#[test]
fn small_pieces_land_before_large_ones() {
    let story = bounded("sensor");
    let steps = story.bounded().unwrap();
    for time in (1..10).map(|tenth| f64::from(tenth) / 10.0) {
        let view = view_at(&story, "placement", time);
        let moment = Moment::new(&story, &view);
        let dots = board(&moment, SIZE, &[]).dots;
        let mut by_level: Vec<_> = (0..dots.len())
            .map(|vertex| (steps.subclusters[story.facts.subcluster[vertex] as usize].level, -dots[vertex].progress))
            .collect();
        by_level.sort_by(|a, b| a.partial_cmp(b).unwrap());
        assert!(by_level.is_sorted_by_key(|each| each.1));
    }
}

#[test]
fn the_counter_follows_a_vertex_that_is_pulled() {
    for story in STORIES.iter().filter(|story| story.solution.settings.algorithm == Algorithm::Bounded) {
        let vertex = story.problem.free_vertices().next().unwrap();
        let mut moved = story.solution.placement.clone();
        moved[vertex].0[0] += 3;
        let coordinates = moved[vertex].0[..story.problem.dimension()].iter().map(|&at| at.into()).collect();
        let view = View { drag: Some((vertex, coordinates)), ..view_at(story, "placement", f64::MAX) };
        assert_close(board(&Moment::new(story, &view), SIZE, &[]).running_cost().unwrap(), story.problem.cost(&moved));
    }
}

#[test]
fn pointing_finds_each_token_and_each_region() {
    for story in STORIES.iter().filter(|story| story.solution.settings.algorithm == Algorithm::Bounded) {
        for (id, beat) in [("order", "strings"), ("regions", "level-1"), ("shift", "opened"), ("placement", "result")] {
            let view = view_of(story, id, beat);
            let moment = Moment::new(story, &view);
            for (vertex, pixel) in
                pixels(story, &view, SIZE).into_iter().enumerate().step_by(story.problem.order() / 100 + 1)
            {
                let found = hit(&moment, SIZE, pixel).vertex.unwrap();
                // Among tiles a pushpin is wider than its cell.
                assert!(
                    found == vertex || (moment.is_tiled() && story.problem.pin_index(found).is_some()),
                    "{vertex} at {id}"
                );
            }
        }
        let view = view_of(story, "quadtree", "curves");
        let moment = Moment::new(story, &view);
        let camera = board(&moment, SIZE, &[]).camera;
        for (index, region) in story.bounded().unwrap().regions.iter().enumerate() {
            assert_eq!(hit(&moment, SIZE, camera.cell(region.cells[0])).target, Some(Focus::SubCluster(index)));
        }
    }
}

#[test]
fn a_pin_in_the_hand_has_cells_under_it_and_a_camera_that_keeps_still() {
    let story = bounded("sensor");
    let camera = HeldCamera { unit: 50.0, origin: at(40.0, 40.0) };
    each_beat(&story, |moment| {
        let drag = Some((story.problem.pins[0].vertex as usize, vec![1.0, 2.0]));
        let view = View { drag, camera: Some(camera), ..moment.view.clone() };
        let found = hit(&Moment::new(&story, &view), SIZE, at(90.0, 140.0));
        assert!(found.on_board && found.cell == [1, 2], "{}", moment.stage.outline().id);
    });
}

#[test]
fn a_pin_keeps_its_letter_and_its_colour_when_another_is_added() {
    let looks = |problem: &pinlay_core::problem::Problem| {
        let story = story(problem, Algorithm::Bounded).unwrap();
        let view = View::default();
        let moment = Moment::new(&story, &view);
        problem
            .pins
            .iter()
            .enumerate()
            .map(|(index, pin)| (pin.vertex, moment.letter(index), moment.hue(index)))
            .collect::<Vec<_>>()
    };
    let mut problem = small("mesh");
    for (vertex, x) in (0..8).rev().zip(0..) {
        let more = problem.edited(&[pinlay_core::problem::Edit::Pin { vertex, cell: vec![x, 4] }]).unwrap();
        assert_eq!(looks(&more)[1..], looks(&problem));
        problem = more;
    }
}
