//! Bounds and claims of optimality, against enumeration, where rounding is at its worst.

use super::*;
use crate::best::Search;
use crate::problem::{Norm, Pin};
use crate::random::{Random, Stream};
use crate::relax::Rows;
use crate::testing::{self, relaxed, settings, solve};

const ALL_ROWS: [Rows; 3] = [Rows::Paper, Rows::Lattice, Rows::Board];
/// A fifth of a second, in work.
const SMALL_LP_WORK: u64 = 200_000_000;

/// Tiny problems with their optima. The weights are large and close, or far apart, or near the limits of a float.
fn hard_to_round(count: u32) -> impl Iterator<Item = (Problem, f64)> {
    testing::problems(count, 7).zip(0..).filter_map(|(problem, seed)| {
        let mut random = Random::new(seed, Stream::Example);
        let kind = random.below(7);
        let mut weight = || {
            let small = (1 + random.below(5)) as f64;
            let is_heavy = random.below(3) == 0;
            match kind {
                0 => 1e8 + small,
                1 if is_heavy => 1e12 + small,
                2 if is_heavy => 1e15 + small,
                3 => 2e14 + small,
                4 => libm::exp10(random.between(-30.0, 30.0)),
                5 => 1e-300 * small,
                _ => small,
            }
        };
        let edges = problem.graph.edges.iter().map(|edge| (edge.u as usize, edge.v as usize, weight()));
        let graph = testing::graph(problem.order(), edges);
        let problem = Problem::new(graph, problem.board, problem.norm, problem.pins, problem.blocked).unwrap();
        let optimum = testing::enumerated_optimum(&problem)?;
        Some((problem, optimum))
    })
}

/// Enumeration's own sums are rounded, unless costs are exact.
fn enumeration_error(problem: &Problem, optimum: f64) -> f64 {
    if problem.is_exact_cost(optimum) { 0.0 } else { 4.0 * f64::EPSILON * optimum }
}

#[test]
fn no_raw_bound_passes_the_optimum_and_every_small_lp_ends_soon() {
    let mut solved = 0;
    let mut exact = 0;
    for (problem, optimum) in hard_to_round(400) {
        for rows in ALL_ROWS {
            let relaxation = relaxed(&problem, rows);
            assert!(relaxation.bound() <= optimum + enumeration_error(&problem, optimum), "{rows:?} on {problem:?}");
            assert!(relaxation.is_finished() && relaxation.work() < SMALL_LP_WORK, "{rows:?} on {problem:?}");
            solved += 1;
            exact += usize::from(relaxation.is_exact());
        }
    }
    assert!(solved > 600 && 100 * exact > 99 * solved, "{exact} of {solved}");
}

#[test]
fn only_an_optimum_is_called_optimal_and_best_proves_it() {
    let mut exact_costs = 0;
    for (problem, optimum) in hard_to_round(400) {
        let tolerance = if problem.is_exact_cost(optimum) { 0.0 } else { 1e-12 * optimum };
        let best = solve(&problem, Algorithm::Best, 1, 2_000_000);
        assert!(best.optimal && (best.cost - optimum).abs() <= tolerance, "{} on {problem:?}", best.cost);

        let mut search = Search::new(&problem, 1, Some(&paper::baseline::random(&problem, 1)));
        while !search.is_proved() {
            search.prove(PROOF_STEP);
        }
        assert!((problem.cost(&search.placement().unwrap()) - optimum).abs() <= tolerance, "{problem:?}");

        let solver = Solver::new(&problem, &settings(Algorithm::Random, 0, 5_000), None).unwrap().run();
        for seed in 0..20 {
            let (drawn, _) = solver.solution_with_trace(&settings(Algorithm::Random, seed, 0)).unwrap();
            assert!(drawn.lower_bound <= optimum + tolerance, "{problem:?}");
            assert!(!drawn.optimal || drawn.cost <= optimum + tolerance, "{problem:?}");
        }
        exact_costs += usize::from(tolerance == 0.0 && optimum > 1e12);
    }
    assert!(exact_costs > 25, "{exact_costs}");
}

#[test]
fn far_pins_do_not_round_a_bound_up() {
    // Two pins a long diagonal apart, joined by a path through one vertex. The optimum is their distance.
    for side in [3, 1_001, 123_456_789, 1_000_000_000] {
        let path = testing::graph(3, [(0, 1, 3.0), (1, 2, 3.0)]);
        let pins = vec![Pin { vertex: 0, cell: Cell::default() }, Pin { vertex: 2, cell: Cell::new(&[side, side]) }];
        let problem = Problem::new(path, Board::unbounded(2), Norm::L2, pins, Vec::new()).unwrap();
        let bound = relaxed(&problem, Rows::Lattice).bound();
        // 3·√2·side to 28 binary places, rounded down.
        let optimum = ((18 * (side as u128).pow(2)) << 56).isqrt();
        assert!((bound * f64::from(1 << 28)) as u128 <= optimum);
        testing::assert_close(bound, 18_f64.sqrt() * f64::from(side));
    }
}

#[test]
fn large_whole_weights_get_true_bounds_and_exact_proofs() {
    for (file, optimum) in [
        (include_str!("../../../tests/faults/bound-above-1e8.json"), 600_000_008.0),
        (include_str!("../../../tests/faults/false-optimal.json"), 1_000_000_000_026.0),
        (include_str!("../../../tests/faults/spread-weights.json"), 1_000_000_000_020.0),
    ] {
        let problem = testing::parse(file).unwrap();
        assert!(testing::enumerated_optimum(&problem).is_none_or(|enumerated| enumerated == optimum));
        for rows in ALL_ROWS {
            let relaxation = relaxed(&problem, rows);
            assert!(relaxation.is_exact() && relaxation.bound() <= optimum && relaxation.work() < SMALL_LP_WORK);
        }
        for seed in 0..10 {
            let best = solve(&problem, Algorithm::Best, seed, 2_000_000);
            assert_eq!((best.cost, best.optimal), (optimum, true));
            let random = solve(&problem, Algorithm::Random, seed, 5_000);
            assert!(!random.optimal || random.cost == optimum);
        }
    }
}

#[test]
fn a_bound_proves_a_cost_only_from_just_below() {
    let whole = testing::parse(include_str!("../../../tests/faults/false-optimal.json")).unwrap();
    for cost in [26.0, 1e12, 9e15] {
        assert!(is_optimal(&whole, Objective::Edges, cost, cost));
        assert!(!is_optimal(&whole, Objective::Edges, cost, cost - 1.0));
        assert!(!is_optimal(&whole, Objective::Edges, cost, cost.next_up()));
    }
    assert!(is_optimal(&whole, Objective::Edges, 26.0, 25.01));
    let euclidean = testing::example("mesh");
    assert!(is_optimal(&euclidean, Objective::Edges, 26.0, 26_f64.next_down()));
    assert!(!is_optimal(&euclidean, Objective::Edges, 26.0, 26.0 - 1e-11));
    assert!(!is_optimal(&euclidean, Objective::Edges, 26.0, 26.0 + 1e-11));
}

#[test]
fn a_tight_lp_proves_an_optimum_that_is_no_whole_number() {
    let problem = testing::example("bounded-gap");
    assert!(is_optimal(&problem, Objective::Edges, 7.0 * 2_f64.sqrt(), relaxed(&problem, Rows::Board).bound()));

    // However many terms there are, their rounding must not open a gap.
    let grid = testing::planted(&[150, 150], 1);
    let edges = grid.graph.edges.iter().map(|edge| (edge.u as usize, edge.v as usize, 0.1));
    let problem = Problem::new(testing::graph(grid.order(), edges), grid.board, Norm::L2, grid.pins, vec![]).unwrap();
    assert!(solve(&problem, Algorithm::Best, 1, 3_000_000).optimal);
}

#[test]
fn a_result_names_the_certificate_of_its_bound() {
    let mut random = Random::new(1, Stream::Example);
    let pairs = (0..25).flat_map(|u| (0..u).map(move |v| (u, v)));
    let graph = testing::graph(25, pairs.map(|(u, v)| (u, v, random.below(6) as f64)));
    let dense = Problem::new(graph, Board::bounded(&[5, 5]), Norm::L1, Vec::new(), Vec::new()).unwrap();
    let best = solve(&dense, Algorithm::Best, 1, 40_000);
    let lp = solve(&dense, Algorithm::Bounded, 1, 40_000);
    assert_eq!((best.certificate, lp.certificate), (Certificate::Projection, Certificate::Lp));
    assert!(lp.lower_bound < 0.8 * best.cost && (0.9 * best.cost..best.cost).contains(&best.lower_bound));
    assert_eq!(solve(&testing::example("tiny"), Algorithm::Best, 1, 40_000).certificate, Certificate::BranchAndBound);
}
