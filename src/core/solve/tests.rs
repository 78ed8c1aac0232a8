use super::*;
use crate::best::{Engine, Search};
use crate::examples::{EXAMPLES, Source};
use crate::problem::Norm;
use crate::testing::{self, assert_close, example, planted, settings, solve};

#[test]
fn every_placement_is_legal_its_cost_recounts_and_its_bound_holds() {
    for (problem, seed) in testing::problems(160, 40).zip(0..) {
        for &algorithm in Algorithm::ALL {
            let settings = Settings {
                epsilon: [0.01, 0.5, 3.0][seed as usize % 3],
                ..settings(algorithm, seed, u64::from(seed % 3) * 1500)
            };
            match Solver::new(&problem, &settings, None) {
                Ok(solver) => {
                    let solver = solver.run();
                    let solution = solver.solution().unwrap();
                    assert!(solver.relaxation.bound() <= solution.cost);
                    assert_eq!(
                        problem.on_board(solution.board).unwrap().check(&solution.placement),
                        Ok(()),
                        "{algorithm:?} on {problem:?}"
                    );
                    assert_close(solution.cost, testing::recount(&problem, &solution.placement));
                    assert!(solution.lower_bound <= solution.cost);
                }
                Err(error) => {
                    assert!(problem.board.sides.is_none() && error.to_string().contains("needs a bounded board"))
                }
            }
        }
    }
}

#[test]
fn best_proves_the_optimum_that_enumeration_finds() {
    let small = testing::problems(300, 9).filter_map(|problem| Some((testing::enumerated_optimum(&problem)?, problem)));
    let mut compared = 0;
    for (optimum, problem) in small {
        let solution = solve(&problem, Algorithm::Best, 1, 2_000_000);
        assert!(solution.optimal);
        assert_close(solution.cost, optimum);
        // The proof must also find the optimum by itself, from a start that is nowhere near it.
        let mut search = Search::new(&problem, 1, Some(&paper::baseline::random(&problem, 1)));
        while !search.is_proved() {
            search.prove(PROOF_STEP);
        }
        assert_close(search.cost().unwrap(), optimum);
        compared += 1;
    }
    assert!(compared > 150);
}

#[test]
fn best_reaches_the_reference_optima() {
    for entry in
        serde_json::from_str::<Vec<serde_json::Value>>(include_str!("../../../tests/lp-reference.json")).unwrap()
    {
        if let Some(optimum) = entry["optimum"].as_f64() {
            assert_close(
                solve(&testing::parse(&entry["problem"].to_string()).unwrap(), Algorithm::Best, 1, 200_000).cost,
                optimum,
            );
        }
    }
}

#[test]
fn best_recovers_shuffled_grids_and_stops() {
    for (sides, seed) in [&[40, 40][..], &[60, 9], &[5, 70], &[7, 7, 7], &[300]].into_iter().zip(0..) {
        let problem = planted(sides, seed);
        let solution = solve(&problem, Algorithm::Best, seed, 3_000_000);
        assert_eq!((solution.cost, solution.optimal), (problem.graph.edges.len() as f64, true), "{sides:?}");
        assert!(solution.settings.effort < Some(3_000_000));
    }
}

#[test]
fn best_recovers_grids_that_have_holes_or_far_too_much_room() {
    let holes = [([4, 5], [10, 9]), ([15, 2], [18, 14]), ([7, 15], [12, 21]), ([20, 18], [26, 22])]
        .map(|(low, high)| crate::problem::Block { low: Cell::new(&low), high: Cell::new(&high) });
    let blocked: Vec<Cell> = holes.into_iter().flat_map(crate::problem::Block::cells).collect();
    for seed in 0..3 {
        let roomy = planted(&[60, 12], seed).on_board(Board::unbounded(2)).unwrap();
        for problem in [testing::planted_round(&[28, 26], &blocked, seed), roomy] {
            let solution = solve(&problem, Algorithm::Best, seed, 1_000_000);
            assert_eq!(problem.check(&solution.placement), Ok(()));
            assert_eq!((solution.cost, solution.optimal), (problem.graph.edges.len() as f64, true), "seed {seed}");
        }
    }
}

#[test]
fn region_parallel_anneals_keep_placements_legal() {
    // Crushing a cube flat keeps the search going, and the spare cells tempt two regions to take the same one.
    let cube = planted(&[20, 12, 2], 1);
    for board in [Board::bounded(&[22, 22]), Board::bounded(&[40, 30]), Board::unbounded(2)] {
        let problem = Problem::new(cube.graph.clone(), board, Norm::L2, Vec::new(), Vec::new()).unwrap();
        let mut search = Search::new(&problem, 1, None);
        for _ in 0..24 {
            let outcome = search.engine.run(&search.jobs()[0]);
            assert_eq!(problem.check(&search.engine.model.placement(&outcome.layout)), Ok(()));
            search.absorb(outcome);
        }
    }
}

/// One problem for each annealer, and one with a coarser level.
fn varied() -> [Problem; 4] {
    let unpinned =
        |problem: Problem, board| Problem::new(problem.graph, board, Norm::L1, Vec::new(), Vec::new()).unwrap();
    [
        example("expander"),
        example("tiles"),
        unpinned(example("tiles"), Board::bounded(&[256])),
        unpinned(planted(&[8, 8, 8], 1), Board::bounded(&[23, 23])),
    ]
}

#[test]
fn the_reported_effort_repeats_a_result_whoever_runs_the_jobs() {
    for problem in varied() {
        let first = solve(&problem, Algorithm::Best, 5, 60_000);
        let new = || Solver::new(&problem, &first.settings, None).unwrap();
        let mut remote = new();
        let helper = Engine::new(&problem);
        while !remote.is_done() {
            let outcomes: Vec<Outcome> = remote.jobs_wanted().iter().map(|job| helper.run(job)).collect();
            for outcome in outcomes {
                remote.supply(outcome);
            }
            remote.step();
        }
        assert_eq!(remote.solution().unwrap(), first);
        assert_eq!(Solver { threads: 3, ..new() }.run().solution().unwrap(), first);
    }
}

#[test]
fn a_replay_cools_through_legal_placements_to_the_result() {
    let mut start_kinds = std::collections::BTreeSet::new();
    for (problem, seed) in testing::problems(24, 40).chain(varied()).chain([example("mesh")]).zip(0..) {
        let solver = Solver::new(&problem, &settings(Algorithm::Best, seed, 100_000), None).unwrap().run();
        let replay = solver.replay().unwrap();
        assert!(replay.attempt <= replay.attempts);
        let [first, .., last] = &replay.frames[..] else { continue };
        start_kinds.insert(replay.start_kind);
        assert!((20..=40).contains(&replay.frames.len()));
        assert!(replay.frames.is_sorted_by(|a, b| a.temperature >= b.temperature));
        assert!(replay.frames.iter().all(|frame| problem.check(&frame.placement).is_ok()));
        assert_eq!(last.placement, solver.solution().unwrap().placement);
        assert!(last.cost < first.cost);
    }
    assert!(start_kinds.len() >= 4, "{start_kinds:?}");
}

#[test]
fn more_effort_is_never_worse_and_neither_is_a_start() {
    for problem in varied() {
        let costs = [0, 5_000, 30_000, 90_000].map(|effort| solve(&problem, Algorithm::Best, 2, effort).cost);
        assert!(costs.is_sorted_by(|a, b| a >= b), "{costs:?}");
        let start = solve(&problem, Algorithm::Best, 2, 90_000);
        let improved = Solver::new(&problem, &settings(Algorithm::Best, 3, 2_000), Some(&start.placement))
            .unwrap()
            .run()
            .solution()
            .unwrap();
        assert_eq!(improved.start_cost, Some(start.cost));
        assert!(improved.cost <= start.cost);
    }
}

#[test]
fn a_search_that_is_stopped_at_any_step_is_no_worse_than_its_start() {
    for problem in testing::problems(40, 30).chain(varied()) {
        let start = solve(&problem, Algorithm::Best, 2, 20_000);
        let mut solver = Solver::new(&problem, &settings(Algorithm::Best, 3, 10_000), Some(&start.placement)).unwrap();
        assert_eq!(solver.solution().unwrap().placement, start.placement);
        while !solver.is_done() {
            solver.step();
            assert!(solver.solution().unwrap().cost <= start.cost);
        }
    }
}

#[test]
fn no_result_depends_on_the_order_of_the_pins_or_of_the_blocked_cells() {
    for problem in testing::problems(40, 20).filter(|problem| problem.board.sides.is_some()).chain([example("chip")]) {
        let pins = problem.pins.iter().rev().copied().collect();
        let blocked = problem.blocked.iter().rev().copied().collect();
        let reversed = Problem::new(problem.graph.clone(), problem.board.clone(), problem.norm, pins, blocked).unwrap();
        assert_eq!(reversed, problem);
        for &algorithm in Algorithm::ALL {
            assert_eq!(solve(&reversed, algorithm, 1, 2_000), solve(&problem, algorithm, 1, 2_000));
        }
    }
}

#[test]
fn a_start_anywhere_on_a_roomy_board_is_improved() {
    for problem in testing::problems(60, 30)
        .filter(|problem| problem.graph.edges.len() > 3 && problem.pins.len() < problem.order() / 2)
    {
        let roomy = problem.on_board(Board::bounded(&vec![1_000_000_000; problem.dimension()])).unwrap();
        let start = paper::baseline::random(&roomy, 1);
        let solution =
            Solver::new(&roomy, &settings(Algorithm::Best, 1, 20_000), Some(&start)).unwrap().run().solution().unwrap();
        assert_eq!(roomy.check(&solution.placement), Ok(()));
        assert!(solution.cost < 1e4, "{} on {roomy:?}", solution.cost);
    }
}

#[test]
fn pins_a_billion_cells_apart_cost_no_memory_for_the_cells_between() {
    for board in ["null", "[1000000001, 1000000001]"] {
        let edges = r#"[["a", "b", 2], ["b", "c"], ["c", "d", 2]]"#;
        let pins = r#"{"a": [0, 0], "d": [1000000000, 0]}"#;
        let file = format!(r#"{{"pinlay": 1, "board": {board}, "edges": {edges}, "pins": {pins}}}"#);
        let problem = testing::parse(&file).unwrap();
        assert_close(solve(&problem, Algorithm::Best, 1, 50_000).cost / 1e9, 1.0);
        for algorithm in [
            Algorithm::Unbounded,
            Algorithm::Random,
            if board == "null" { Algorithm::UnboundedTree } else { Algorithm::Bounded },
        ] {
            let solution = solve(&problem, algorithm, 1, 5_000);
            assert_eq!(problem.on_board(solution.board).unwrap().check(&solution.placement), Ok(()));
        }
    }
}

#[test]
fn bounded_costs_well_under_random_on_a_mesh() {
    let problem = example("tiles");
    let total = |algorithm| (0..5).map(|seed| solve(&problem, algorithm, seed, 20_000).cost).sum::<f64>();
    assert!(total(Algorithm::Bounded) < 0.6 * total(Algorithm::Random));
}

#[test]
fn the_gallery_rounds_the_lps_optimum_at_the_default_effort() {
    let gallery = EXAMPLES.iter().filter(|example| matches!(example.source, Source::Gallery(_)));
    // The jigsaw is there to be large, and PEKO to measure `best` by.
    for name in gallery.map(|example| example.name).filter(|name| !["jigsaw", "peko"].contains(name)) {
        let settings = Settings { algorithm: Algorithm::Unbounded, ..Settings::default() };
        let solution = Solver::new(&example(name), &settings, None).unwrap().run().solution().unwrap();
        assert_eq!(solution.metric, Some(Quality::Exact), "{name}");
    }
}

#[test]
fn a_preview_is_brief_and_is_the_full_result_when_its_lp_ends() {
    let settings = Settings { algorithm: Algorithm::Bounded, ..Settings::default() };
    let preview = |name| {
        let mut solver = Solver::new(&example(name), &settings, None).unwrap();
        solver.hurry();
        solver.run().solution().unwrap()
    };
    assert_eq!(preview("chip"), Solver::new(&example("chip"), &settings, None).unwrap().run().solution().unwrap());
    let cut_short = preview("crowded-pins");
    assert_eq!(cut_short.metric, Some(Quality::Approximate));
    assert!(cut_short.settings.effort < Some(20_000));
}

#[test]
fn the_metric_is_named_for_what_it_is() {
    let metrics = [0, 1, 1_000_000].map(|effort| solve(&example("communities"), Algorithm::Bounded, 1, effort).metric);
    assert_eq!(metrics, [Quality::Hops, Quality::Approximate, Quality::Exact].map(Some));
    assert_eq!(solve(&example("ring"), Algorithm::Random, 1, 0).metric, None);
}
