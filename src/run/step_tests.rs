//! Steps left out and given, and the means of many draws.

use crate::{GivenSteps, Options};
use pinlay_core::error::Result;
use pinlay_core::examples::punishing;
use pinlay_core::paper::{self, Merge, Step};
use pinlay_core::problem::Problem;
use pinlay_core::relax::Quality;
use pinlay_core::solve::{Algorithm, Sampler, Settings, Solution, Solver, Tally, Vary};
use pinlay_core::testing::{self, assert_close, example, settings};
use pinlay_formats::read::{self as formats, File};
use serde_json::{Value, json};

const PAPERS: [Algorithm; 5] =
    [Algorithm::Bounded, Algorithm::BoundedTree, Algorithm::Unbounded, Algorithm::UnboundedTree, Algorithm::Slack];

fn bounded_problems(count: u32) -> impl Iterator<Item = Problem> {
    testing::problems(count, 30).filter(|problem| problem.board.sides.is_some())
}

fn sample(solver: &Solver, settings: &Settings, vary: Vary, runs: u32) -> Tally {
    let mut sampler = Sampler::new(solver, settings, vary).unwrap();
    (0..runs).for_each(|_| sampler.draw().unwrap());
    sampler.tally()
}

fn trace_of(problem: &Problem, settings: &Settings) -> (Solution, String) {
    let (solution, made) = Solver::new(problem, settings, None).unwrap().run().solution_with_trace(settings).unwrap();
    let (metric, trace) = made.unwrap();
    let file = pinlay_formats::write::trace_file(problem, &solution, &metric.lengths, &trace);
    (solution, file)
}

fn settings_given(trace: &str, seed: u32, effort: u64) -> Result<Settings> {
    let trace = formats::read_trace(File { name: "", bytes: trace.as_bytes() })?;
    let given = Some(GivenSteps::Read(Box::new(trace)));
    let options = Options { given, seed: Some(crate::Seed(seed)), effort: Some(effort), ..Options::default() };
    options.settings(Algorithm::Best, &mut Vec::new())
}

fn solve_given(problem: &Problem, trace: &str, seed: u32) -> Result<Solution> {
    Solver::new(problem, &settings_given(trace, seed, 1_000)?, None)?.run().solution()
}

#[test]
fn any_set_of_steps_can_be_left_out() {
    for (problem, seed) in bounded_problems(40).zip(0..) {
        for algorithm in PAPERS {
            let steps = algorithm.optional_steps();
            let mut settings = settings(algorithm, seed, 1_000);
            let solver = Solver::new(&problem, &settings, None).unwrap().run();
            for set in 0..1 << steps.len() {
                settings.without = (0..steps.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| steps[bit]).collect();
                let (solution, made) = solver.solution_with_trace(&settings).unwrap();
                let (metric, trace) = made.unwrap();
                assert_eq!(solver.problem.check(&solution.placement), Ok(()));
                assert!(paper::ladder(&solver.problem, &metric.lengths, &trace).iter().all(|rung| rung.is_finite()));
                assert!(set == 0 || solution.guarantee(&problem).is_err());
            }
        }
    }
    for (algorithm, step) in
        [(Algorithm::Best, Step::Order), (Algorithm::Slack, Step::Shift), (Algorithm::Bounded, Step::Regions)]
    {
        assert!(
            Solver::new(&example("ring"), &Settings { without: vec![step], ..settings(algorithm, 1, 0) }, None)
                .is_err()
        );
    }
}

#[test]
fn the_obvious_ways_are_what_they_say() {
    let problem = example("mesh");
    let settings = Settings { without: Algorithm::Bounded.optional_steps(), ..settings(Algorithm::Bounded, 1, 5_000) };
    let (metric, trace) =
        Solver::new(&problem, &settings, None).unwrap().run().solution_with_trace(&settings).unwrap().1.unwrap();
    assert!(metric.quality == Quality::Hops && metric.lengths.iter().all(|&length| length == 1.0));
    let table = testing::distances(&problem, &metric.lengths);
    for (pin, order) in problem.pins.iter().zip(&trace.ordered.orders) {
        let from_pin = |&vertex: &u32| table[pin.vertex as usize][vertex as usize];
        assert!(order.iter().map(from_pin).is_sorted());
        let is_nearest = |vertex: &u32| {
            problem.pins.iter().all(|other| from_pin(vertex) <= table[other.vertex as usize][*vertex as usize])
        };
        assert!(order.iter().all(is_nearest));
    }
    let Merge::Regions(steps) = trace.merge else { panic!() };
    assert_eq!(steps.subclusters.len(), 2 * problem.pins.len());
    assert!(steps.regions.iter().all(|region| region.cells.is_sorted_by_key(|cell| [cell.0[1], cell.0[0]])));
    assert!(steps.shifts.iter().all(|&tau| tau == 0));
}

#[test]
fn each_step_has_an_example_that_punishes_the_obvious_way() {
    for step in Algorithm::Bounded.optional_steps() {
        let settings = Settings { algorithm: Algorithm::Bounded, ..Settings::default() };
        let solver = Solver::new(&example(punishing(step)), &settings, None).unwrap().run();
        let vary = if step == Step::Shift { Vary::ShiftOnly } else { Vary::Everything };
        let paper = sample(&solver, &settings, vary, 400).cost;
        let obvious = sample(&solver, &Settings { without: vec![step], ..settings }, vary, 400).cost;
        assert!(obvious > 1.15 * paper, "{step:?}: {obvious} against {paper}");
    }
}

#[test]
fn a_sample_is_the_mean_of_the_runs_from_its_seed_on() {
    let problem = example("chip");
    for algorithm in PAPERS {
        let solver = Solver::new(&problem, &settings(algorithm, 7, 5_000), None).unwrap().run();
        let tally = sample(&solver, &settings(algorithm, 7, 0), Vary::Everything, 10);
        let cost = |seed| solver.solution_with_trace(&settings(algorithm, seed, 0)).unwrap().0.cost;
        assert_close(tally.cost, (7..17).map(cost).sum::<f64>() / 10.0);
        assert_close(
            tally.cost,
            problem.graph.edges.iter().zip(&tally.edges).map(|(edge, means)| edge.weight * means.length).sum(),
        );
        assert_close(tally.ladder[0], solver.relaxation.bound());
        assert!(tally.ladder[0] < tally.ladder[1] && tally.ladder[3] == tally.cost);
    }
}

#[test]
fn an_edge_crosses_the_seam_and_is_parted_as_often_as_the_lemmas_say() {
    let settings = settings(Algorithm::Bounded, 1, 20_000);
    let tally =
        sample(&Solver::new(&example("mesh"), &settings, None).unwrap().run(), &settings, Vary::Everything, 2000);
    for edge in &tally.edges {
        assert!((edge.seam - edge.seam_expected).abs() < 0.04, "{edge:?}");
        assert!(edge.parted <= 2.0 * edge.parted_expected + 0.02, "{edge:?}");
    }
    assert!(tally.edges.iter().any(|edge| edge.seam > 0.1) && tally.edges.iter().any(|edge| edge.cut > 0.3));
}

#[test]
fn the_ladder_of_a_small_case_is_as_counted_by_hand() {
    let file = r#"{"pinlay": 1, "board": [6, 1], "edges": [["a", "b"], ["b", "c"], ["c", "d", 2], ["d", "e"]],
                   "pins": {"a": [0, 0], "e": [4, 0]}}"#;
    let problem = pinlay_formats::parse(file).unwrap();
    let given = r#"{"pinlay_trace": 1, "order": [["a", "b", "c"], ["e", "d"]]}"#;
    let settings = settings_given(given, 1, 0).unwrap();
    let (metric, trace) =
        Solver::new(&problem, &settings, None).unwrap().solution_with_trace(&settings).unwrap().1.unwrap();
    let ladder = paper::ladder(&problem, &metric.lengths, &trace);
    // The cut edge, of weight 2, goes from c to a, across to e, and back to d.
    assert_eq!(ladder[..2], [5.0, 3.0 + 2.0 * (2.0 + 4.0 + 1.0)]);
    assert_close(ladder[2], 3.0 + 2.0 * (2_f64.sqrt() + 4.0 + 1.0));
}

#[test]
fn a_whole_trace_repeats_its_run_under_any_seed_and_holds_its_problem() {
    for (problem, seed) in bounded_problems(60).zip(0..) {
        for algorithm in PAPERS {
            let (solution, trace) = trace_of(&problem, &Settings { epsilon: 0.8, ..settings(algorithm, seed, 2_000) });
            assert_eq!(pinlay_formats::parse(&trace).unwrap(), problem);
            assert_eq!(solve_given(&problem, &trace, seed + 1).unwrap().placement, solution.placement);
        }
    }
}

#[test]
fn any_set_of_steps_can_be_given_and_contradictions_name_a_vertex() {
    let problem = example("chip");
    let (solution, whole) = trace_of(&problem, &settings(Algorithm::Bounded, 1, 1_000));
    let whole: Value = serde_json::from_str(&whole).unwrap();
    for set in 0..1 << Step::ALL.len() {
        let mut trace = json!({"pinlay_trace": 1});
        for (_, step) in Step::ALL.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1) {
            trace[step.name()] = whole[step.name()].clone();
        }
        assert_eq!(solve_given(&problem, &trace.to_string(), 1).unwrap().placement, solution.placement, "{set:b}");
        match solve_given(&problem, &trace.to_string(), 2) {
            Ok(other) => assert_eq!(problem.check(&other.placement), Ok(())),
            Err(fault) => assert!(trace["subclusters"].is_null() && fault.to_string().contains("vertex \""), "{fault}"),
        }
    }
}

#[test]
fn an_invalid_step_is_refused_by_the_name_of_its_vertex() {
    let file = r#"{"pinlay": 1, "board": [3, 2], "edges": [["a", "b"], ["b", "c"], ["c", "d"]],
                   "pins": {"a": [0, 0], "d": [2, 0]}, "blocked": [[2, 1]]}"#;
    let problem = pinlay_formats::parse(file).unwrap();
    let split = r#""subclusters": [{"pin": "a", "vertices": ["a"]}, {"pin": "d", "vertices": ["d"]},
                                   {"pin": "a", "vertices": ["b", "c"]}]"#;
    let regions = |cells: &str| format!(r#"{split}, "regions": {{"a": [[0, 0]], "d": [[2, 0]], "b": {cells}}}"#);
    for (steps, words) in [
        (r#""clusters": {"a": "a", "b": "a", "d": "d"}"#, r#""c" is missing"#),
        (r#""clusters": {"a": "a", "b": "a", "b": "d", "c": "a", "d": "d"}"#, r#""b" is listed twice"#),
        (r#""clusters": {"a": "a", "b": "a", "c": "a", "d": "a"}"#, r#"pin "d" is in the cluster of pin "a""#),
        (r#""clusters": {"a": "a", "b": "c", "c": "a", "d": "d"}"#, r#""b" goes to "c", which is not a pin"#),
        (r#""clusters": {"a": "a", "b": null, "c": "a", "d": "d"}"#, r#""b" with no pin"#),
        (r#""clusters": {"z": "a"}"#, r#""z" is not a vertex"#),
        (r#""order": [["b", "a"], ["d", "c"]]"#, r#"vertex "b", and not at its pin "a""#),
        (r#""order": [["a", "b", "c", "d"]]"#, r#"pin "d" is in"#),
        (r#""order": [["a"], ["d"], ["b"], ["c"]]"#, r#""c" is the second with no pin"#),
        (r#""clusters": {"a": "a", "b": "a", "c": "a", "d": "d"}, "order": [["a", "b"], ["d", "c"]]"#, r#"vertex "c""#),
        (r#""metric": [["a", "b", 1], ["c", "d", 1]]"#, r#""b" and "c" is missing"#),
        (r#""metric": [["a", "b", 0]]"#, r#""a" and "b" is 0"#),
        (r#""metric": [["a", "c", 1]]"#, "no such edge"),
        (
            r#""subclusters": [{"pin": "a", "vertices": ["a", "b", "c"]}, {"pin": "d", "vertices": ["d"]}]"#,
            r#"has "b""#,
        ),
        (&format!(r#"{split}, "order": [["a", "c", "b"], ["d"]]"#), r#""b" comes at rank 1"#),
        (&regions("[[1, 0]]"), r#""b" has 2 vertices but 1 cell"#),
        (&regions("[[1, 0], [2, 1]]"), "is blocked"),
        (&regions("[[1, 0], [0, 0]]"), "is taken already"),
        (&regions("[[1, 0], [-1, 0]]"), "is off the board"),
        (&format!(r#"{split}, "shift": {{"a": 0, "d": 0}}"#), r#""b" is missing"#),
        (&format!(r#"{split}, "shift": {{"c": 0}}"#), r#""c" starts no sub-cluster"#),
    ] {
        let fault = solve_given(&problem, &format!(r#"{{"pinlay_trace": 1, {steps}}}"#), 1).unwrap_err().to_string();
        assert!(fault.contains(words), "{steps}: {fault}");
    }
    assert!(solve_given(&problem, r#"{"pinlay_trace": 2}"#, 1).unwrap_err().to_string().contains("update pinlay"));
}

#[test]
fn any_clusters_will_do_even_across_components() {
    let mut random = pinlay_core::random::Random::new(1, pinlay_core::random::Stream::Example);
    for problem in bounded_problems(120).filter(|problem| !problem.pins.is_empty()) {
        let names = &problem.graph.names;
        let entry = |vertex: usize| {
            let pin = problem.pin_index(vertex).unwrap_or_else(|| random.below(problem.pins.len()));
            (names[vertex].clone(), json!(names[problem.pins[pin].vertex as usize]))
        };
        let clusters: Value = (0..problem.order()).map(entry).collect();
        for algorithm in PAPERS {
            let trace = json!({"pinlay_trace": 1, "algorithm": algorithm, "clusters": clusters});
            let solution = solve_given(&problem, &trace.to_string(), 1).unwrap();
            let written: Value = serde_json::from_str(&trace_of(&problem, &solution.settings).1).unwrap();
            assert_eq!(written["clusters"], clusters);
            assert_eq!(problem.on_board(solution.board).unwrap().check(&solution.placement), Ok(()));
        }
    }
}
