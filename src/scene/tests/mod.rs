mod claims;
mod layers;
mod nets;
mod results;
mod tokens;

use crate::course::exhibit;
use crate::draw::focus::Focus;
use crate::draw::picture::Picture;
use crate::draw::picture::{Point, Shape, at};
use crate::narration::narrate;
use crate::stages::{Beat, Moment};
use crate::story::{FinalPlacement, Origin, Story};
use crate::views::board::Space;
use crate::views::view::{Shading, View};
use crate::views::{context, why};
use crate::*;
use pinlay_core::examples::{EXAMPLES, Parameters, Source};
use pinlay_core::paper::Step;
use pinlay_core::problem::{Edit, Problem};
use pinlay_core::solve::catalogue::AlgorithmInfo;
use pinlay_core::solve::{Algorithm, Sampler, Settings, Solver, Vary};
use pinlay_core::testing::{self, example, settings};
use pinlay_core::words::{number_text, percent};
use std::sync::LazyLock;

const SIZE: Point = at(700.0, 500.0);

/// Three algorithms need a board. `slack` tiles all of it, so it also refuses the one that is a billion cells wide.
fn is_refused(problem: &Problem, algorithm: Algorithm) -> bool {
    match (algorithm, &problem.board.sides) {
        (Algorithm::Bounded | Algorithm::BoundedTree | Algorithm::Slack, None) => true,
        (Algorithm::Slack, Some(sides)) => sides[0] > 1_000_000_000,
        _ => false,
    }
}

/// `None` for just the combinations that [`is_refused`] names.
fn story(problem: &Problem, algorithm: Algorithm) -> Option<Story> {
    let first = Story::paper_settings(problem, &settings(algorithm, 1, 5_000));
    let solver = Solver::new(problem, &first, None);
    assert_eq!(solver.is_err(), is_refused(problem, algorithm), "{algorithm:?}: {:?}", solver.err());
    let mut story = Story::new(&solver.ok()?.run(), &first).unwrap();
    if algorithm == Algorithm::Best {
        let search = Solver::new(problem, &settings(algorithm, 1, 2_000), None).unwrap().run();
        story.final_placement =
            Some(FinalPlacement::new(problem, Origin::Best, search.solution().unwrap(), search.replay()));
    }
    Some(story)
}

pub fn bounded(name: &str) -> Story {
    let settings = Settings { algorithm: Algorithm::Bounded, ..Settings::default() };
    Story::new(&Solver::new(&example(name), &settings, None).unwrap().run(), &settings).unwrap()
}

/// An example at its usual size, but for the jigsaw, which is just large enough to be tiles.
fn small(name: &str) -> Problem {
    let size = (name == "jigsaw").then_some(18);
    pinlay_core::examples::find(name).unwrap().problem(&Parameters { size, ..Parameters::default() }).unwrap()
}

/// Every example of the gallery, with its pins and with none, under every algorithm that suits it.
static GALLERY: LazyLock<Vec<Story>> = LazyLock::new(|| {
    let problems =
        EXAMPLES.iter().filter(|example| matches!(example.source, Source::Gallery(_))).map(|entry| small(entry.name));
    let both = problems.flat_map(|problem| [problem.edited(&[Edit::Clear {}]).unwrap(), problem]);
    both.flat_map(|problem| Algorithm::ALL.iter().filter_map(move |&algorithm| story(&problem, algorithm))).collect()
});

fn each_beat(story: &Story, mut visit: impl FnMut(&Moment)) {
    for (stage, outline) in stages::of(story).iter().map(|stage| stage.outline()).enumerate() {
        for beat in 1..=outline.beats.len() {
            visit(&Moment::new(story, &View { stage, time: beat as f64, ..View::default() }));
        }
    }
}

fn texts(picture: &Picture) -> impl Iterator<Item = (Point, String)> {
    picture.shapes.iter().filter_map(|shape| match shape {
        Shape::Text { point, text, .. } => Some((*point, text.clone())),
        _ => None,
    })
}

pub fn is_finite(picture: &Picture) -> bool {
    let finite = |point: &Point| point.x.is_finite() && point.y.is_finite();
    picture.shapes.iter().all(|shape| match shape {
        Shape::Path { points, .. } => points.iter().all(finite),
        Shape::Circle { centre, radius, .. } => finite(centre) && radius.is_finite(),
        Shape::Text { point, text, .. } => finite(point) && !text.contains("NaN") && !text.contains("inf"),
        Shape::Pixels { area, columns, colours } => finite(&area.high) && colours.len() % columns == 0,
        Shape::Strokes(strokes) => strokes.iter().all(|stroke| finite(&stroke.curve.at(0.5))),
        Shape::Tiles(tiles) => tiles.iter().all(|tile| finite(&tile.centre) && tile.half.is_finite()),
    })
}

#[test]
fn every_beat_of_every_algorithm_has_a_caption_and_finite_pictures() {
    let far = pinlay_formats::parse(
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
            for (stage, beats) in stages::of(&story).iter().map(|stage| stage.outline().beats.len()).enumerate() {
                for time in (0..=2 * beats).map(|half| half as f64 / 2.0) {
                    let view = View { stage, time, selection, zoom: [1.0, 1.0, 9.0][index % 3], ..View::default() };
                    let moment = Moment::new(&story, &view);
                    let words = moment.stage.caption(&moment) + &moment.stage.formula(&moment).here;
                    assert!(words.ends_with('.') && !words.contains("NaN") && !words.contains("inf"), "{words}");
                    for panel in [Panel::Board, Panel::Support] {
                        let picture = draw(&moment, panel, SIZE, &[]);
                        // A close view may fall between the vertices.
                        let may_be_blank = panel == Panel::Support || view.zoom > 1.0;
                        assert!(
                            (may_be_blank || picture.shapes.len() > 1) && is_finite(&picture),
                            "{:?} at {time} of problem {index}, panel {}: {:?}",
                            moment.stage.outline().id,
                            panel as u8,
                            picture.shapes
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn the_first_example_fits_the_words() {
    let story = bounded("sensor");
    let names: Vec<&str> = stages::of(&story).iter().map(|stage| stage.outline().id).collect();
    assert_eq!(
        names[..9],
        ["input", "metric", "clusters", "order", "subclusters", "regions", "quadtree", "shift", "placement"]
    );
    let steps = story.bounded().unwrap();
    let focus = story.facts.default_focus;
    let own = steps.subclusters.iter().filter(|subcluster| subcluster.cluster == focus.cluster);
    assert_eq!(own.map(|subcluster| subcluster.ranks.len()).collect::<Vec<_>>(), [1, 2, 4, 9]);
    let (u, v) = story.problem.graph.edges[focus.edge.unwrap()].ends();
    assert!([u, v].iter().all(|&end| story.facts.subcluster[end] as usize == steps.subclusters.len() - 1));
}

#[test]
fn the_first_examples_words_are_as_recorded() {
    let mut told = String::new();
    each_beat(&bounded("sensor"), |moment| {
        let narration::Narration { kicker, heading, caption, here, support, .. } = narrate(moment);
        let legend = texts(&draw(moment, Panel::Board, SIZE, &[]))
            .filter(|text| text.0.y > SIZE.y - 45.0)
            .map(|text| text.1)
            .collect::<Vec<_>>();
        told += &format!("{kicker} · {heading}\n{caption}\n{here}\nlegend: {legend:?}\nview: {support:?}\n\n");
    });
    insta::assert_snapshot!(told);
}

#[test]
fn each_press_shows_something_new_and_nothing_comes_before_its_step() {
    for story in GALLERY.iter() {
        let mut before = None;
        each_beat(story, |moment| {
            let narration = narrate(moment);
            let place = format!("{} at {}", narration.caption, moment.stage.outline().id);
            let pictures = [Panel::Board, Panel::Support].map(|panel| draw(moment, panel, SIZE, &[]).shapes);
            assert!(moment.stage.outline().is_idle || before.as_ref() != Some(&pictures), "nothing changes: {place}");
            before = Some(pictures);
            assert_eq!(narration.costs.is_some(), moment.known >= context::Known::Placement, "{place}");
            assert!(narration.lit.iter().all(|&line| line < narration.code.len()), "{place}");
            for wrong in ["the 1 ", " 1 vertices", " 1 cells", " 1 edges", " 1 parts", " 0 vertices", "  ", ".."] {
                assert!(!narration.caption.contains(wrong), "{wrong:?} in {place}");
            }
        });
    }
}

#[test]
fn the_legend_and_the_words_name_only_what_is_drawn() {
    for story in GALLERY.iter() {
        each_beat(story, |moment| {
            let picture = draw(moment, Panel::Board, SIZE, &[]);
            let caption = moment.stage.caption(moment);
            let foot = Space::new(moment, SIZE).area.high.y + 4.0;
            let has_dashes = |in_legend: bool| {
                picture.shapes.iter().any(|shape| {
                matches!(shape, Shape::Path { points, style, .. } if style.dashed && points.iter().all(|point| point.y > foot && point.y < SIZE.y) == in_legend)
            })
            };
            assert!(has_dashes(false) || !has_dashes(true), "a key for dashes that are not there: {caption}");
            let labels: Vec<String> = texts(&picture).map(|text| text.1).collect();
            let words: Vec<&str> = caption.split([' ', ',', '.', ':']).collect();
            for pair in words.windows(2).filter(|pair| pair[0] == "vertex" && pair[1].parse::<u32>().is_ok()) {
                assert!(labels.iter().any(|label| label == pair[1]), "vertex {} has no label: {caption}", pair[1]);
            }
        });
    }
}

fn without(name: &str, algorithm: Algorithm, steps: &[Step]) -> Story {
    let settings = Settings { algorithm, without: steps.to_vec(), ..Settings::default() };
    let solver = Solver::new(&example(name), &settings, None).unwrap().run();
    let mut story = Story::new(&solver, &settings).unwrap();
    let mut sampler = Sampler::new(&solver, &settings, Vary::Everything).unwrap();
    (0..60).for_each(|_| sampler.draw().unwrap());
    story.facts.tally = Some(sampler.tally());
    story
}

#[test]
fn a_step_that_is_left_out_keeps_its_stage_and_says_so_to_the_end() {
    for &algorithm in Algorithm::ALL {
        for &step in AlgorithmInfo::of(algorithm).steps.iter() {
            let ids = |story: &Story| stages::of(story).iter().map(|stage| stage.outline().id).collect::<Vec<_>>();
            let story = without("sensor", algorithm, &[step]);
            assert_eq!(ids(&story), ids(&without("sensor", algorithm, &[])));
            each_beat(&story, |moment| {
                let narration = narrate(moment);
                if [step.name(), "placement", "analysis"].contains(&moment.stage.outline().id) {
                    assert!(
                        narration.tag.is_some_and(|tag| tag.contains("left out")),
                        "{step:?}: {}",
                        narration.caption
                    );
                }
                assert!([Panel::Board, Panel::Support].iter().all(|&panel| is_finite(&draw(moment, panel, SIZE, &[]))));
            });
        }
    }
}

#[test]
fn the_verdict_says_where_the_obvious_way_is_better() {
    let verdict = |name: &str, step: Step| {
        let [paper, obvious] =
            [&[][..], &[step]].map(|steps| without(name, Algorithm::Bounded, steps).facts.tally.unwrap());
        (why::compare(step, &paper, &obvious).verdict, obvious.cost / paper.cost)
    };
    let (punished, ratio) = verdict(pinlay_core::examples::punishing(Step::Clusters), Step::Clusters);
    assert!(ratio > 1.1 && punished.contains("more here"), "{punished}");
    let (spared, ratio) = verdict("sensor", Step::SubClusters);
    assert!(ratio < 1.03 && !spared.contains("more here") && spared.contains(" here"), "{spared}");
}

#[test]
fn a_tally_sets_the_followed_edge_beside_each_lemma() {
    let story = without("sensor", Algorithm::Bounded, &[]);
    for shading in [Shading::Cut, Shading::Length] {
        let view = View { tally: Some(shading), ..View::default() };
        let moment = Moment::new(&story, &view);
        let narration = narrate(&moment);
        let rows = narration.table.unwrap().rows;
        let seen = &story.facts.tally.as_ref().unwrap().edges[story.facts.default_focus.edge.unwrap()];
        assert_eq!((rows.len(), &rows[0][1], &rows[4][1]), (5, &percent(seen.cut), &number_text(seen.length)));
        assert!(narration.caption.contains("60 draws") && is_finite(&draw(&moment, Panel::Board, SIZE, &[])));
    }
}

#[test]
fn a_projector_gets_no_label_under_16_pixels() {
    let story = bounded("sensor");
    for (stage, outline) in stages::of(&story).iter().map(|stage| stage.outline()).enumerate() {
        for beat in 1..=outline.beats.len() {
            let view = View { stage, time: beat as f64, theme: draw::theme::Theme::Present, ..View::default() };
            for (panel, size) in [(Panel::Board, at(900.0, 660.0)), (Panel::Support, at(480.0, 260.0))] {
                for shape in draw(&Moment::new(&story, &view), panel, size, &[]).shapes {
                    assert!(
                        !matches!(&shape, Shape::Text { font, .. } if font.size < 16.0),
                        "{}: {shape:?}",
                        outline.id
                    );
                }
            }
        }
    }
}

#[test]
fn a_beat_of_version_1_leads_to_the_beat_that_shows_the_same() {
    let story = bounded("mesh");
    let caption = |id: &str, beat: f64| {
        let stages = stages::of(&story);
        let stage = stages.iter().position(|stage| stage.outline().id == id).unwrap();
        let time = stages::time_of(&story, id, &Beat::Release1(beat));
        let view = View { stage, time, ..View::default() };
        narrate(&Moment::new(&story, &view)).caption
    };
    for (id, beat, words) in [
        ("metric", 2.0, "too few"),
        ("metric", 5.0, "none costs less"),
        ("clusters", 1.0, "is first"),
        ("clusters", 3.0, "Each pin in turn"),
        ("clusters", 5.0, "send each cut edge"),
        ("order", 1.0, "At the root"),
        ("order", 3.0, "every vertex is alone"),
        ("order", 4.0, "its rank"),
        ("quadtree", 1.0, "Cover them"),
        ("shift", 2.0, "τ\u{a0}="),
    ] {
        assert!(caption(id, beat).contains(words), "{id} {beat}: {}", caption(id, beat));
    }
}

#[test]
fn each_beat_is_found_by_its_id_and_those_of_release_2_by_their_numbers() {
    const NEWER: [&str; 8] = ["apart", "strings", "prune", "curves", "opened", "thread", "drawn", "relax"];
    let steps = AlgorithmInfo::of(Algorithm::Bounded).steps;
    let left_out: Vec<_> = steps.iter().map(|&step| without("sensor", Algorithm::Bounded, &[step])).collect();
    for story in GALLERY.iter().chain(&left_out) {
        for outline in stages::of(story).iter().map(|stage| stage.outline()) {
            let time = |beat| stages::time_of(story, outline.id, &beat).min(outline.beats.len() as f64);
            let mut released = 0.0;
            for (id, number) in outline.beats.iter().map(|beat| &beat.id).zip((1..).map(f64::from)) {
                assert!(id.starts_with(char::is_alphabetic), "{id}");
                assert_eq!(time(Beat::Id(id.clone())), number, "{id} of {}", outline.id);
                if !NEWER.contains(&id.as_str()) {
                    released += 1.0;
                    assert_eq!(time(Beat::Release2(released)), number, "{id} of {}", outline.id);
                    assert_eq!(time(Beat::Release2(released - 0.5)), number - 0.5, "{id} of {}", outline.id);
                }
            }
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
        let scalable = kind.at_any_size(&Default::default()).unwrap();
        for pose in exhibit::poses(kind, &scalable.build(kind.sizes().2).unwrap()).unwrap() {
            let view = View { stage: pose.stage, ..View::default() };
            assert!(
                is_finite(&draw(&Moment::new(&pose.story, &view), Panel::Board, SIZE, &[]))
                    && pose.caption.ends_with('.')
            );
        }
        let plot = exhibit::Trend::new(kind, &scalable).unwrap().picture(SIZE, Default::default(), 3);
        assert!(is_finite(&plot) && plot.readings.len() >= 10);
    }
}
