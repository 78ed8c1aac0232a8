//! Runs on problems with nets.

use super::*;
use crate::best::Engine;
use crate::problem::{Graph, Net, Norm, Opposites};
use crate::testing::{self, assert_close, recount_hpwl};

fn settings(algorithm: Algorithm, effort: u64) -> Settings {
    Settings { objective: Objective::Hpwl, ..testing::settings(algorithm, 1, effort) }
}

fn solve(problem: &Problem, effort: u64, start: Option<&[Cell]>) -> Solution {
    Solver::new(problem, &settings(Algorithm::Best, effort), start).unwrap().run().solution().unwrap()
}

/// A net on each square of four cells, on a board that the vertices fill. The optimum is 2 for each net.
fn quilt(side: u32) -> Problem {
    let corners = (0..side * (side - 1)).filter(|vertex| vertex % side < side - 1);
    let nets = corners.map(|at| Net::new(vec![at, at + 1, at + side, at + side + 1], 1.0).unwrap()).collect();
    let names = (0..side * side).map(|vertex| vertex.to_string()).collect();
    let graph = Graph::new(names, vec![], Opposites::Add, &mut vec![]).unwrap().with_nets(nets).unwrap();
    Problem::new(graph.into(), Board::bounded(&[side as i32; 2]), Norm::L2, vec![], vec![]).unwrap()
}

#[test]
fn the_bound_on_hpwl_is_never_above_the_enumerated_optimum_and_best_reaches_that() {
    let (mut enumerated, mut tight) = (0, 0);
    for problem in testing::netlists(200, 8, 5) {
        let Some(optimum) = testing::enumerated_least(&problem, recount_hpwl, 6e3) else { continue };
        let bound = hpwl_bound(&problem);
        assert!(bound <= optimum * (1.0 + 1e-15), "{bound} above {optimum}: {problem:?}");
        let solution = solve(&problem, 100_000, None);
        assert_close(solution.cost, optimum);
        assert!(solution.optimal, "{problem:?}");
        enumerated += 1;
        tight += usize::from(bound > optimum - 1e-9);
    }
    assert!(enumerated > 80 && tight > 10, "{enumerated} and {tight}");
}

#[test]
fn the_bound_counts_the_room_in_a_box_and_the_way_between_pins() {
    let bound = |rest: &str| hpwl_bound(&testing::parse(&format!(r#"{{"pinlay": 1, "edges": [], {rest}}}"#)).unwrap());
    assert_eq!(bound(r#""board": [9, 9], "nets": [[1, 2, 3, 4, 5]]"#), 3.0);
    assert_eq!(bound(r#""board": [9, 1], "nets": [[1, 2, 3, 4, 5]]"#), 4.0);
    assert_eq!(bound(r#""board": [9], "nets": [[1, 2, 3]], "pins": {"1": [0], "2": [2]}, "blocked": [[1]]"#), 3.0);
    assert_eq!(
        bound(r#""board": [9, 9], "nets": [[1, 2, 5], [2, 3], [3, 4]], "pins": {"1": [0, 0], "4": [8, 5]}"#),
        13.0
    );
}

#[test]
fn every_algorithm_reports_both_measures_and_is_bounded_in_its_objective() {
    for problem in testing::netlists(24, 40, 12) {
        for &algorithm in Algorithm::ALL {
            let Ok(solver) = Solver::new(&problem, &settings(algorithm, 1500), None) else { continue };
            let solution = solver.run().solution().unwrap();
            problem.on_board(solution.board.clone()).unwrap().check(&solution.placement).unwrap();
            assert_close(solution.cost, recount_hpwl(&problem, &solution.placement));
            assert_eq!(solution.hpwl, Some(solution.cost));
            assert!(solution.lower_bound <= solution.cost);
            assert!(matches!(solution.certificate, Certificate::Nets | Certificate::BranchAndBound));
            assert!(solution.guarantee(&problem).is_err());
        }
        let by_edges = testing::solve(&problem, Algorithm::Best, 1, 500);
        assert_close(by_edges.cost, testing::recount(&problem, &by_edges.placement));
        assert_close(by_edges.hpwl.unwrap(), recount_hpwl(&problem, &by_edges.placement));
    }
}

#[test]
fn hpwl_without_nets_is_refused() {
    let refusal = Solver::new(&testing::example("tiny"), &settings(Algorithm::Best, 1), None).err().unwrap();
    assert!(refusal.to_string().contains("needs nets"));
}

#[test]
fn a_planted_netlist_is_recovered_and_proved() {
    let solution = solve(&quilt(8), 300_000, None);
    assert_eq!((solution.cost, solution.optimal), (98.0, true));
}

#[test]
fn strips_give_one_legal_result_on_threads_and_in_workers() {
    let problem = quilt(46);
    let start = paper::baseline::random(&problem, 1);
    let solver = || Solver::new(&problem, &settings(Algorithm::Best, 16_000), Some(&start)).unwrap();
    let alone = solver().run();
    let mut threaded = solver();
    threaded.threads = 3;
    let (mut remote, helper) = (solver(), Engine::new(&problem));
    assert_eq!(remote.jobs_wanted().len(), 2);
    let finish = |solver: &mut Solver, is_remote: bool| {
        while solver.improvements < 2 {
            solver.jobs_wanted().iter().filter(|_| is_remote).for_each(|job| solver.supply(helper.run(job)));
            solver.step();
        }
        solver.solution().unwrap()
    };
    let solution = finish(&mut { alone }, false);
    problem.check(&solution.placement).unwrap();
    assert!(solution.cost < 0.9 * solution.start_cost.unwrap());
    assert_eq!(finish(&mut threaded, false), solution);
    assert_eq!(finish(&mut remote, true), solution);
}

#[test]
fn a_start_is_never_made_worse_however_far_flung() {
    for problem in testing::netlists(20, 30, 6) {
        let start = solve(&problem, 3000, None).placement;
        let solution = solve(&problem, 300, Some(&start));
        assert!(solution.cost <= solution.start_cost.unwrap());
    }
    let text =
        r#"{"pinlay": 1, "board": null, "edges": [], "nets": [[1, 2, 3], [3, 4]], "pins": {"1": [-1000000000, 0]}}"#;
    let problem = testing::parse(text).unwrap();
    let start = [[-1_000_000_000, 0], [i32::MAX, 5], [-i32::MAX, 0], [0, i32::MAX]].map(|at| Cell::new(&at));
    assert_eq!(solve(&problem, 5000, Some(&start)).cost, 3.0);
}

#[test]
fn large_nets_have_no_cliques_until_the_edges_are_asked_for() {
    let names = (0..600).map(|vertex| vertex.to_string()).collect();
    let nets = [0..400, 300..600, 290..310].map(|members| Net::new(members.collect(), 2.0).unwrap());
    let graph = Graph::new(names, Vec::new(), Opposites::Add, &mut Vec::new()).unwrap();
    let graph = graph.with_nets(nets.into()).unwrap();
    let lean = Problem::new(graph.into(), Board::bounded(&[25, 25]), Norm::L2, Vec::new(), Vec::new()).unwrap();
    let whole = lean.with_cliques().unwrap();
    assert_eq!((lean.graph.edges.len(), lean.graph.edge_count()), (190, whole.graph.edges.len() as u64));
    let placement = solve(&lean, 1000, None).placement;
    let is_close = |a: f64, b: f64| (a - b).abs() < 1e-9 * b;
    assert!(is_close(lean.cost(&placement), whole.cost(&placement)));
    assert!(is_close(lean.graph.total_weight(), whole.graph.total_weight()));
    let edges_under = |objective| {
        Solver::new(&lean, &Settings { objective, ..Settings::default() }, None).unwrap().problem.graph.edges.len()
    };
    assert_eq!([Objective::Hpwl, Objective::Edges].map(edges_under), [190, whole.graph.edges.len()]);
}

#[test]
fn a_peko_netlist_is_placed_near_its_known_optimum() {
    let solution = solve(&crate::examples::families::peko(900).unwrap(), 200_000, None);
    assert!(solution.cost < 1.15 * solution.lower_bound && solution.still_gaining, "{}", solution.cost);
}
