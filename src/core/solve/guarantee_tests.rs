//! A guarantee is claimed exactly when a theorem covers the run.

use super::*;
use crate::examples::{self, Parameters};
use crate::paper::{Chosen, Step};
use crate::problem::Edit;
use crate::relax::{Rows, Spreading};
use crate::testing::{self, example, settings};

fn solved(problem: &Problem, settings: &Settings) -> Solution {
    Solver::new(problem, settings, None).unwrap().run().solution().unwrap()
}

fn by_default(algorithm: Algorithm) -> Settings {
    Settings { algorithm, ..Settings::default() }
}

fn sized(name: &str, size: u32) -> Problem {
    examples::find(name).unwrap().problem(&Parameters { size: Some(size), ..Parameters::default() }).unwrap()
}

#[test]
fn each_case_that_no_theorem_covers_has_its_reason() {
    let ring = example("ring");
    let on = |board: &str| ring.edited(&[Edit::Clear, Edit::Board { board: board.into() }]).unwrap();
    let bounded = by_default(Algorithm::Bounded);
    let by_hand = Chosen { alpha: Some(1.5), ..Chosen::default() };
    for (problem, settings, expected) in [
        (ring.clone(), bounded.clone(), None),
        (ring.clone(), by_default(Algorithm::BoundedTree), None),
        (on("40x1"), bounded.clone(), Some(NoGuarantee::ThinBoard)),
        (on("12x3"), by_default(Algorithm::BoundedTree), Some(NoGuarantee::ThinBoard)),
        (on("40x1"), by_default(Algorithm::Slack), Some(NoGuarantee::ThinBoard)),
        (on("40x1"), by_default(Algorithm::Best), Some(NoGuarantee::ThinBoard)),
        (on("40x1"), by_default(Algorithm::Unbounded), None),
        (on("40"), bounded.clone(), None),
        (on("400x6"), bounded.clone(), None),
        (ring.clone(), Settings { without: vec![Step::Shift], ..bounded.clone() }, Some(NoGuarantee::StepLeftOut)),
        (ring.clone(), Settings { chosen: by_hand, ..bounded.clone() }, Some(NoGuarantee::ChosenByHand)),
        (ring.clone(), by_default(Algorithm::Random), Some(NoGuarantee::NotThePapers)),
        (sized("expander", 30), settings(Algorithm::Bounded, 1, 0), Some(NoGuarantee::HopCounts)),
        (sized("expander", 30), settings(Algorithm::Best, 1, 1), Some(NoGuarantee::NotInherited)),
        (sized("expander", 60), bounded.clone(), Some(NoGuarantee::GapUnknown)),
        (example("accumulator"), Settings { objective: Objective::Hpwl, ..bounded }, Some(NoGuarantee::HalfPerimeters)),
    ] {
        assert_eq!(
            solved(&problem, &settings).guarantee(&problem).err(),
            expected,
            "{:?}, {settings:?}",
            problem.board
        );
    }
}

#[test]
fn blocked_cells_count_in_k_and_much_slack_is_no_help() {
    let chip = example("chip");
    for algorithm in [Algorithm::Bounded, Algorithm::Unbounded] {
        assert_eq!(solved(&chip, &by_default(algorithm)).guarantee(&chip).unwrap().k, 5 + 12);
    }
    let text = |epsilon| Factor::of_paper(Algorithm::Slack, epsilon).unwrap().0.text(2);
    assert_eq!([text(0.5), text(3.0)], ["√(k/ε) log n", "√k log n"]);
}

#[test]
fn the_gap_is_the_least_scale_that_meets_every_row_times_the_cost_over_the_bound() {
    let mut early = 0;
    for problem in [sized("expander", 9), sized("tree", 10), sized("mesh", 9), sized("crowded-pins", 9)] {
        for effort in [300, 1500, 4000] {
            let settings = Settings { exact_solver: false, ..settings(Algorithm::Bounded, 1, effort) };
            let solver = Solver::new(&problem, &settings, None).unwrap().run();
            let metric = solver.metric();
            let Some(gap) = metric.gap.filter(|_| metric.quality == Quality::Approximate) else { continue };
            let required = Spreading::required(&problem, Rows::Lattice, problem.order() - 1);
            let mut scale = 1.0_f64;
            for (vertex, mut row) in testing::distances(&problem, &metric.lengths).into_iter().enumerate() {
                for (pin, own) in problem
                    .pins
                    .iter()
                    .filter(|pin| pin.vertex as usize != vertex)
                    .zip(problem.pin_cell(vertex).into_iter().cycle())
                {
                    scale = scale.max(problem.norm.distance(own, pin.cell) / row[pin.vertex as usize]);
                }
                row.sort_by(f64::total_cmp);
                scale = (1..row.len()).map(|m| required[m] / row[..=m].iter().sum::<f64>()).fold(scale, f64::max);
            }
            testing::assert_close(
                gap,
                scale * paper::lp::objective(&problem, &metric.lengths) / solver.relaxation.bound(),
            );
            early += 1;
        }
    }
    assert!(early >= 6);
}

#[test]
fn by_default_an_lp_that_stops_early_has_a_narrow_gap_which_its_effort_repeats() {
    for problem in [sized("expander", 20), sized("tree", 20), sized("mesh", 20)] {
        let solution = solved(&problem, &by_default(Algorithm::Bounded));
        assert!(solution.guarantee(&problem).unwrap().lp_gap < 1.25);
        assert_eq!(solved(&problem, &solution.settings), solution);
    }
}

#[test]
fn best_never_costs_more_than_bounded_with_the_same_seed() {
    let gallery = ["sensor", "mesh", "chip", "cube", "row", "crowded-stars"].map(example);
    for (problem, seed) in gallery.into_iter().zip(1..) {
        let [best, bounded] = [Algorithm::Best, Algorithm::Bounded]
            .map(|algorithm| solved(&problem, &Settings { seed, ..by_default(algorithm) }));
        assert!(best.cost <= bounded.cost && best.guarantee(&problem).is_ok());
        assert!(best.optimal || best.bounded_cost == Some(bounded.cost));
    }
}

#[test]
fn a_search_takes_the_bounded_placement_only_if_it_is_better() {
    let problem = example("sensor");
    let [random, bounded] =
        [Algorithm::Random, Algorithm::Bounded].map(|algorithm| solved(&problem, &by_default(algorithm)));
    let mut search = crate::best::Search::new(&problem, 1, Some(&random.placement));
    for offered in [&bounded, &random] {
        search.offer_bounded(&offered.placement);
        assert_eq!(search.placement().unwrap(), bounded.placement);
    }
}
