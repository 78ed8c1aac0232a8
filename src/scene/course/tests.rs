use super::answer::{Answer, readings};
use super::exercises::{EXERCISES, exercise};
use super::ideas::{IDEAS, idea};
use super::sheet::Sheet;
use super::*;
use crate::draw::picture::{Point, Shape, at};
use crate::draw::theme::Theme;
use crate::story::{FinalPlacement, Origin, Story};
use pinlay_core::solve::{Algorithm, Settings, Solver};
use pinlay_core::testing::{example, solve};
use std::collections::{BTreeMap, BTreeSet};

/// An article, a phone and a slide.
const SIZES: [Point; 3] = [at(660.0, 380.0), at(328.0, 440.0), at(1200.0, 500.0)];

fn assert_legible(sheet: &Sheet, place: &str) {
    assert!(sheet.picture.shapes.len() > 5 && crate::tests::is_finite(&sheet.picture), "{place}");
    for shape in &sheet.picture.shapes {
        if let Shape::Text { point, text, font } = shape {
            let (bounds, area) = (font.bounds(*point, text), sheet.picture.area().grown(3.0));
            assert!(area.contains(bounds.low) && area.contains(bounds.high) && font.size >= 10.0, "{text} in {place}");
        }
    }
}

#[test]
fn every_idea_fits_its_sheet_and_changes_with_each_beat_and_with_its_slider() {
    for (name, make) in IDEAS {
        let idea = make().unwrap();
        let controls = idea.controls();
        let drawn = |size, value, time| {
            let mut sheet = Sheet::new(size, Theme::Light);
            idea.draw(&mut sheet, controls.now(value, time));
            assert_legible(&sheet, &format!("{name} at {value}, {time}, {size:?}"));
            sheet.picture
        };
        for size in SIZES {
            for time in (2..=2 * controls.beats).map(|half| half as f64 / 2.0) {
                [controls.least, controls.most].into_iter().for_each(|value| drop(drawn(size, value, time)));
            }
        }
        for beat in (1..controls.beats).map(|beat| beat as f64) {
            let [before, after] = [beat, beat + 1.0].map(|time| idea.caption(controls.now(controls.value, time)));
            assert!(before != after && after.ends_with('.') && !after.contains("  "), "{after}");
            assert!(drawn(SIZES[0], controls.value, beat) != drawn(SIZES[0], controls.value, beat + 1.0), "{name}");
        }
        let time = (controls.first_beat + 1) as f64;
        assert!(drawn(SIZES[0], controls.least, time) != drawn(SIZES[0], controls.most, time), "{name}");
    }
    assert!(idea("chance").is_err());
}

#[test]
fn the_ideas_have_the_numbers_that_are_worked_out_by_hand() {
    for (name, value, time, words) in [
        ("crowd", 9.0, 2.0, "R(9) = 14"),
        ("bound", 8.0, 2.0, "for 23. It chose the cheapest that do, for 21"),
        ("separation", 6.0, 1.0, "add up to 6, less than 8"),
        ("separation", 6.0, 2.0, "which is enough"),
        ("radius", 1.3, 2.0, "1/8 × 16 = 2."),
        ("alpha", 1.3, 2.0, "1/8 × 33 = 4.1"),
        ("gamma", 1.3, 2.0, "1/8 × 6.93 = 0.87"),
        ("ball", 2.0, 1.0, "up to m = 16"),
        ("curve", 16.0, 1.0, "16 cells long"),
        ("curve", 16.0, 2.0, "4 cells long"),
        ("pairs", 2.0, 5.0, "add up to 224"),
        ("pairs", 2.0, 6.0, "add up to 116"),
        ("gap", 8.0, 2.0, "9.9 apart"),
        ("jigsaw", 2.0, 5.0, "The cost is 1,104"),
    ] {
        let idea = idea(name).unwrap();
        let caption = idea.caption(idea.controls().now(value, time));
        assert!(caption.contains(words), "{name}: {caption}");
    }
}

#[test]
fn each_move_has_one_right_answer_and_a_hint_for_any_other() {
    for (id, _) in EXERCISES {
        let mut cases = BTreeSet::new();
        for seed in 0..12 {
            let exercise = exercise(id, seed).unwrap();
            for (done, step) in exercise.moves.iter().enumerate() {
                assert_eq!(step.check(&step.solution()), (true, step.reason.as_str()), "{}", step.prompt);
                let right = step.choices.iter().filter(|choice| step.check(choice).0).count();
                assert_eq!(right, usize::from(!step.choices.is_empty()), "{}", step.prompt);
                for wrong in step
                    .choices
                    .iter()
                    .map(String::as_str)
                    .chain(["1000", " "])
                    .filter(|given| *given != step.solution())
                {
                    assert!(
                        matches!(step.check(wrong), (false, hint) if !hint.is_empty() && hint != step.reason),
                        "{wrong}"
                    );
                }
                let mut sheet = Sheet::new(SIZES[seed as usize % SIZES.len()], Theme::Light);
                (exercise.draw)(&mut sheet, done);
                assert_legible(&sheet, id);
                let is_right = |(area, _): &(crate::draw::picture::Rect, String)| {
                    step.check(sheet.answer_at(area.centre()).unwrap()).0
                };
                assert!(sheet.taps.is_empty() || sheet.taps.iter().any(is_right), "{}", step.prompt);
                cases.insert(format!("{} {:?} {}", step.prompt, step.choices, step.solution()));
            }
        }
        assert!(cases.len() > 2 * exercise(id, 1).unwrap().moves.len(), "{id}");
    }
    assert!(exercise("metric", 1).is_err());
}

#[test]
fn a_likely_slip_gets_the_hint_that_fits_it() {
    let cut = &exercise("regions", 1).unwrap().moves[0];
    assert_eq!(
        [cut.check("2").1, cut.check("7").1],
        ["Round down, not up.", "The cuts are at γ, 2γ, 4γ and so on, rounded down."]
    );
}

#[test]
fn a_number_may_be_written_in_any_usual_way() {
    for typed in ["0.25", " .25 ", "0,25", "25%", "25 %", "1/4", "2 / 8", "0.25×", "0,250"] {
        assert_eq!(readings(typed), [0.25], "{typed}");
    }
    for typed in ["", "many", "1/0", "NaN", "inf", "1 2", "%", "1,2,3"] {
        assert!(readings(typed).is_empty(), "{typed}");
    }
    let is_right = |written, typed| Answer::written(written).unwrap().matches(typed) == Some(true);
    for (written, typed) in [
        ("1/4", "0.25"),
        ("25%", "1/4"),
        ("2,5", "2.5"),
        ("1,797", "1797"),
        ("1797", "1,797"),
        ("1.797", "1,797"),
        ("-1234.5", "−1 234,5"),
    ] {
        assert!(is_right(written, typed), "{written}, {typed}");
    }
    assert!(!is_right("1/4", "1") && !is_right("25%", "25") && !is_right("2,5", "2") && !is_right("1,797", "1"));
}

#[test]
fn the_tiny_example_has_a_gap_at_every_level_and_each_value_has_a_run() {
    let problem = example("tiny");
    let story = |algorithm| {
        let settings = Settings { algorithm, ..Settings::default() };
        Story::new(&Solver::new(&problem, &settings, None).unwrap().run(), &settings).unwrap()
    };
    let mut bounded = story(Algorithm::Bounded);
    let best = solve(&problem, Algorithm::Best, 1, 2_000_000);
    assert!(best.optimal);
    bounded.final_placement = Some(FinalPlacement::new(&problem, Origin::Best, best, None));
    let found: BTreeMap<_, _> = values::of(&story(Algorithm::Unbounded)).chain(values::of(&bounded)).collect();
    assert_eq!(found.len(), values::VALUES.len());

    let value = |name: &str| found[name].parse::<f64>().unwrap();
    assert_eq!(["total_weight", "lp", "bound", "best"].map(value), [19.0, 21.0, 21.0, 23.0]);
    assert!(value("cost") > 1.3 * value("best") && value("crowd_sum") < value("crowd_required"));
    assert!((value("factor_1") * value("factor_2") * value("factor_3") - value("ratio")).abs() < 0.05);
}
