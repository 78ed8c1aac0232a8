use super::answer::Answer;
use super::questions::QUESTIONS;
use super::*;
use crate::story::{FinalPlacement, Origin, Story};
use pinlay_core::solve::{Algorithm, Settings, Solver};
use pinlay_core::testing::{example, solve};
use pinlay_core::words::joined;
use std::collections::{BTreeMap, BTreeSet};

/// The numbers that `text` holds, in order.
fn numbers(text: &str) -> Vec<f64> {
    let words = text.split(|letter: char| !letter.is_ascii_digit() && letter != '.');
    words.filter_map(|word| word.trim_end_matches('.').parse().ok()).collect()
}

/// The answer as a student would work it out, from the prompt alone.
fn worked_out(id: &str, prompt: &str) -> String {
    match (id, &numbers(prompt)[..]) {
        ("problem", &[ax, ay, bx, by, cx, cy, ab, bc, ac]) => {
            let length = |x: f64, y: f64| x.abs() + y.abs();
            (ab * length(ax - bx, ay - by) + bc * length(bx - cx, by - cy) + ac * length(ax - cx, ay - cy)).to_string()
        }
        ("lp", &[others]) => (others + (others - 4.0) + (others - 12.0).max(0.0)).to_string(),
        ("order", &[weight, near, _, far]) => (weight * near.sqrt() + far.sqrt()).to_string(),
        ("clusters", &[a, b, c, alpha]) => {
            let is_in_reach = |pin: &char| [a, b, c][*pin as usize - 'A' as usize] <= alpha * a.min(b).min(c);
            let order = prompt.split_once("order").unwrap().1.chars().filter(|letter| ('A'..='C').contains(letter));
            order.filter(is_in_reach).take(1).collect()
        }
        ("unbounded", &[pins]) => pins.sqrt().ceil().to_string(),
        ("regions", &[size, _, gamma, ref multiples @ ..]) => {
            let starts = [0.0, 1.0].iter().chain(multiples).map(|multiple| (multiple * gamma).floor());
            let bounds: Vec<f64> = starts.chain([size]).collect();
            joined(bounds.windows(2).map(|pair| pair[1] - pair[0]), ", ")
        }
        ("quadtree", &[size, apart]) => format!("{:.0}%", 100.0 * apart / size),
        ("analysis", &[_, first, second, third]) => format!("{:.1}", first * second * third),
        ("hardness", &[side, ..]) => format!("{:.1}", (side - 1.0).hypot(side - 1.0)).replace('.', ","),
        ("practice", &[cost, bound]) => {
            format!("It costs at most {:.0}% more than the optimum", 100.0 * (cost / bound - 1.0))
        }
        _ => panic!("{id}: {prompt}"),
    }
}

#[test]
fn every_question_can_be_worked_out_from_its_prompt_and_varies_with_the_seed() {
    for (id, _) in QUESTIONS {
        let mut prompts = BTreeSet::new();
        for seed in 0..300 {
            let question = question(id, seed).unwrap();
            let right = worked_out(id, &question.prompt);
            assert_eq!(question.check(&right), (true, question.reason.as_str()), "{}", question.prompt);
            let accepted = question.choices.iter().filter(|choice| question.check(choice).0).count();
            assert_eq!(accepted, usize::from(!question.choices.is_empty()));
            match question.answer {
                Answer::Number { value, .. } => assert!(!question.check(&(1.1 * value + 0.01).to_string()).0),
                _ => assert!(!question.check("1, 2").0),
            }
            assert_eq!(question.check(" "), (false, question.answer.how_to_write()));
            prompts.insert(question.prompt);
        }
        assert!(prompts.len() >= 12, "{id}");
    }
    assert!(question("metric", 1).is_err());
}

#[test]
fn a_number_may_be_typed_in_any_usual_way() {
    for typed in ["0.25", " .25 ", "0,25", "25%", "25 %", "1/4", "2 / 8", "0.25×"] {
        assert_eq!(number(typed), Some(0.25), "{typed}");
    }
    for typed in ["", "many", "1/0", "NaN", "inf", "1 2", "%"] {
        assert_eq!(number(typed), None, "{typed}");
    }
    assert_eq!(Answer::List(vec![1, 2, 9]).matches("1, 2 and 9"), Some(true));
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
