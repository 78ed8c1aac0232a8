use super::*;
use crate::paper::baseline;
use crate::problem::{Board, Edge, Graph, Net, Norm, Opposites, Pin};
use crate::solve::{Settings, Solver};

/// Six vertices on seven usable cells, one of them pinned, with a start that lacks a vertex now and then.
fn small(seed: u32) -> Charged {
    let mut random = Random::new(seed, Stream::Search);
    let mut edge =
        |_| Edge { u: random.below(6) as u32, v: random.below(6) as u32, weight: 1.0 + random.below(5) as f64 };
    let names = (0..6).map(|vertex| vertex.to_string()).collect();
    let graph = Graph::new(names, (0..8).map(&mut edge).collect(), Opposites::Add, &mut Vec::new()).unwrap();
    let graph = graph.with_nets(vec![Net::new(vec![0, 2, 4], 2.0).unwrap()]).unwrap();
    let norm = [Norm::L1, Norm::L2][seed as usize % 2];
    let free = Problem::new(graph.into(), Board::bounded(&[4, 2]), norm, Vec::new(), Vec::new()).unwrap();
    let cells = baseline::random(&free, seed).into_iter().map(|cell| cell.0[..2].iter().map(|&at| at.into()).collect());
    let named: Vec<_> =
        free.graph.names.iter().cloned().zip(cells).take(6 - usize::from(seed.is_multiple_of(5))).collect();
    let pins = vec![Pin { vertex: 1, cell: Cell::new(&[1, 0]) }];
    let problem = Problem::new(free.graph, free.board, norm, pins, vec![Cell::new(&[3, 1])]).unwrap();
    Charged {
        start: Start::new(&problem, &named, &mut Vec::new()).unwrap(),
        objective: if seed.is_multiple_of(3) { Objective::Hpwl } else { Objective::Edges },
        move_cost: random.between(0.2, 6.0),
        problem,
    }
}

fn least_sum(asked: &Charged, placed: &mut Vec<Cell>) -> f64 {
    let problem = &asked.problem;
    if placed.len() == problem.order() {
        return if problem.check(placed).is_ok() { asked.sum(placed) } else { f64::INFINITY };
    }
    let cells: Vec<Cell> = problem.board.block().cells().filter(|cell| !placed.contains(cell)).collect();
    let pin = problem.pin_cell(placed.len());
    cells.into_iter().filter(|&cell| pin.is_none_or(|pin| pin == cell)).fold(f64::INFINITY, |least, cell| {
        placed.push(cell);
        let sum = least_sum(asked, placed);
        placed.pop();
        least.min(sum)
    })
}

#[test]
fn small_cases_are_optimal_and_say_so() {
    for seed in 0..30 {
        let asked = small(seed);
        let Charged { problem, objective, start, move_cost } = asked.clone();
        let settings = Settings { objective, move_cost, ..Settings::default() };
        let solution = Solver::with_start(&problem, &settings, Some(start.clone())).unwrap().run().solution().unwrap();
        let sum = solution.cost + move_cost * solution.moved.unwrap() as f64;
        assert!((sum - least_sum(&asked, &mut Vec::new())).abs() < 1e-9 && solution.optimal, "seed {seed}");
        assert_eq!(solution.cost, problem.cost_by(objective, &solution.placement));
        assert!(solution.lower_bound <= least_sum(&Charged { move_cost: 0.0, ..asked }, &mut Vec::new()) + 1e-9);
    }
}

#[test]
fn the_proof_finds_the_optimum_with_no_anneal() {
    for asked in (0..30).map(small) {
        let mut proof = Proof::new(&asked).unwrap();
        let mut sum = f64::INFINITY;
        while !proof.is_complete {
            sum = proof.search(sum - 1e-9, 1000).map_or(sum, |placement| asked.sum(&placement));
        }
        assert!((sum - least_sum(&asked, &mut Vec::new())).abs() < 1e-8);
    }
}

#[test]
fn each_trade_off_is_the_optimum_at_its_move_cost() {
    for asked in (0..8).map(small) {
        let settings = Settings { objective: asked.objective, ..Settings::default() };
        let best = Solver::new(&asked.problem, &settings, None).unwrap().run().solution().unwrap().placement;
        let points = trade_offs(&asked, best, 1);
        assert!(points.is_sorted_by(|a, b| a.moved < b.moved && a.cost > b.cost));
        for TradeOff { move_cost, placement, .. } in points {
            let asked = Charged { move_cost, ..asked.clone() };
            assert!((asked.sum(&placement) - least_sum(&asked, &mut Vec::new())).abs() < 1e-9);
        }
    }
}

#[test]
fn two_misplaced_vertices_of_a_mesh_are_the_ones_that_move() {
    let edge = |(u, v)| Edge { u, v, weight: 1.0 };
    let pairs =
        (0..144).flat_map(|u| [(u, if u % 12 < 11 { u + 1 } else { u }), (u, if u < 132 { u + 12 } else { u })]);
    let names = (0..144).map(|vertex| vertex.to_string()).collect();
    let graph = Graph::new(names, pairs.map(edge).collect(), Opposites::Add, &mut Vec::new()).unwrap();
    let problem = Problem::new(graph.into(), Board::bounded(&[12, 12]), Norm::L2, Vec::new(), Vec::new()).unwrap();
    let mut cells: Vec<Cell> = problem.board.block().cells().collect();
    cells.swap(14, 100);
    let settings = Settings { move_cost: 3.0, effort: Some(100_000), ..Settings::default() };
    let solution = Solver::new(&problem, &settings, Some(&cells)).unwrap().run().solution().unwrap();
    assert_eq!((solution.cost, solution.moved), (264.0, Some(2)));
}
