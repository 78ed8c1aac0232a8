//! Seeded problems of every kind, and slow twins to compare the real code with.

use crate::problem::{Board, Cell, Edge, Graph, Net, Norm, Opposites, Pin, Problem};
use crate::random::{Random, Stream};
use crate::relax::{Relaxation, Rows};
use crate::solve::{Algorithm, Settings, Solution, Solver};

pub fn graph(order: usize, edges: impl IntoIterator<Item = (usize, usize, f64)>) -> std::sync::Arc<Graph> {
    let edges = edges.into_iter().map(|(u, v, weight)| Edge { u: u as u32, v: v as u32, weight }).collect();
    Graph::new((0..order).map(|vertex| format!("v{vertex}")).collect(), edges, Opposites::Add, &mut Vec::new())
        .unwrap()
        .into()
}

/// Problems of up to `max` vertices, in dimensions 1 to 4 and both norms, with and without pins, blocked cells,
/// spare cells, edges and an edge to the board.
pub fn problems(count: u32, max: usize) -> impl Iterator<Item = Problem> {
    (0..count).map(move |seed| {
        let mut random = Random::new(seed, Stream::Example);
        let order = 1 + random.below(max);
        let dimension = 1 + seed as usize % 4;
        let pins = random.below(order.min(5) + 1) * random.below(4).min(1);
        let blocked = random.below(3) * random.below(2);
        let board = Board::near_square(dimension, order + blocked + random.below(3) * random.below(2), []);
        let mut cells: Vec<Cell> = board.block().cells().collect();
        random.shuffle(&mut cells);
        let step = if seed % 3 == 0 { 0.37 } else { 1.0 };
        let edges: Vec<_> = (0..random.below(3 * order))
            .map(|_| (random.below(order), random.below(order), step * (1 + random.below(5)) as f64))
            .collect();
        let pins = random
            .permutation(order)
            .into_iter()
            .zip(cells.split_off(blocked))
            .take(pins)
            .map(|(vertex, cell)| Pin { vertex, cell })
            .collect();
        let board = if seed % 5 == 4 { Board::unbounded(dimension) } else { board };
        Problem::new(graph(order, edges), board, if seed / 4 % 2 == 0 { Norm::L2 } else { Norm::L1 }, pins, cells)
            .unwrap()
    })
}

/// Those [`problems`] that have two vertices or more, with nets of up to `largest` beside a few of their edges.
pub fn netlists(count: u32, max: usize, largest: usize) -> impl Iterator<Item = Problem> {
    problems(count, max).zip(0..).filter(|(problem, _)| problem.order() > 1).map(move |(problem, seed)| {
        let mut random = Random::numbered(seed, Stream::Example, 1);
        let order = problem.order();
        let step = if seed % 3 == 0 { 0.37 } else { 1.0 };
        let mut nets = Vec::new();
        for _ in 0..1 + random.below(order + 1) {
            let mut members = random.permutation(order);
            members.truncate(2 + random.below(largest - 1));
            nets.push(Net::new(members, step * (1 + random.below(3)) as f64).unwrap());
        }
        let edges = problem.graph.edges.iter().copied().step_by(4).collect();
        let graph = Graph::new(problem.graph.names.clone(), edges, Opposites::Add, &mut Vec::new()).unwrap();
        let graph = graph.with_nets(nets).unwrap();
        Problem::new(graph.into(), problem.board, problem.norm, problem.pins, problem.blocked).unwrap()
    })
}

/// The half-perimeter wirelength, counted without any of the problem's own code.
pub fn recount_hpwl(problem: &Problem, placement: &[Cell]) -> f64 {
    let size = |members: &[u32]| {
        let span = |axis: usize| {
            let along = || members.iter().map(|&member| f64::from(placement[member as usize].0[axis]));
            along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
        };
        (0..problem.dimension()).map(span).sum::<f64>()
    };
    let netlist = problem.graph.netlist.as_ref().unwrap();
    let edges: f64 = netlist.edges.iter().map(|edge| edge.weight * size(&[edge.u, edge.v])).sum();
    edges + netlist.nets.iter().map(|net| net.weight * size(&net.members)).sum::<f64>()
}

/// A shuffled grid graph on its own board, with four vertices pinned to their own cells.
pub fn planted(sides: &[i32], seed: u32) -> Problem {
    planted_round(sides, &[], seed)
}

/// The same, with no vertices on the cells that are `blocked`.
pub fn planted_round(sides: &[i32], blocked: &[Cell], seed: u32) -> Problem {
    let board = Board::bounded(sides);
    let mut random = Random::new(seed, Stream::Example);
    let cells: Vec<Cell> = board.block().cells().filter(|cell| !blocked.contains(cell)).collect();
    let vertex: std::collections::BTreeMap<Cell, u32> =
        cells.iter().copied().zip(random.permutation(cells.len())).collect();
    let steps = cells.iter().flat_map(|&cell| {
        (0..sides.len()).map(move |axis| (cell, Cell::from_axes(sides.len(), |at| cell.0[at] + i32::from(at == axis))))
    });
    let edges = steps.filter_map(|(a, b)| Some((vertex[&a] as usize, *vertex.get(&b)? as usize, 1.0)));
    let pinned = random.permutation(cells.len()).into_iter().take(4).map(|index| cells[index as usize]);
    let pins = pinned.map(|cell| Pin { vertex: vertex[&cell], cell }).collect();
    Problem::new(graph(cells.len(), edges), board, Norm::L2, pins, blocked.to_vec()).unwrap()
}

pub fn example(name: &str) -> Problem {
    crate::examples::find(name).unwrap().problem(&Default::default()).unwrap()
}

/// The problem in a well-formed problem file. Reading real files is the job of the formats crate, above this one.
#[cfg(test)]
pub fn parse(text: &str) -> crate::error::Result<Problem> {
    use crate::problem::{BoardChoice, Draft};
    use serde_json::{Value, from_value};
    let file: Value = serde_json::from_str(text).unwrap();
    let list = |key: &str| file[key].as_array().cloned().unwrap_or_default();
    let mut names: indexmap::IndexSet<String> =
        from_value(list("vertices").into()).map(Vec::into_iter).unwrap().collect();
    let text_of = |name: &Value| name.as_str().map_or_else(|| name.to_string(), str::to_owned);
    let mut vertex = |name: &Value| names.insert_full(text_of(name)).0 as u32;
    let weight = |weight: &Value| weight.as_f64().unwrap_or(1.0);
    let edge = |edge: &Value| Edge { u: vertex(&edge[0]), v: vertex(&edge[1]), weight: weight(&edge[2]) };
    let edges = list("edges").iter().map(edge).collect();
    let net = |net: &Value| {
        let members = net.get("members").unwrap_or(net).as_array().unwrap();
        Net::new(members.iter().map(&mut vertex).collect(), weight(&net["weight"]))
    };
    let nets = list("nets").iter().map(net).collect::<Result<Vec<_>, _>>()?;
    let graph = Graph::new(names.into_iter().collect(), edges, Opposites::Add, &mut Vec::new())?;
    let mut draft = Draft::new(graph.with_nets(nets)?);
    draft.dimension = from_value(file["dimension"].clone()).unwrap();
    draft.norm = file["norm"].as_str().unwrap_or("l2").parse()?;
    draft.blocked = from_value(list("blocked").into()).unwrap();
    for (name, cell) in file["pins"].as_object().into_iter().flatten() {
        draft.pins.push((name.clone(), from_value(cell.clone()).unwrap()));
    }
    draft.board = match file.get("board") {
        None => BoardChoice::Auto,
        Some(Value::Null) => BoardChoice::Unbounded,
        Some(sides) => BoardChoice::Sides(from_value(sides.clone()).unwrap()),
    };
    draft.build()
}

pub fn settings(algorithm: Algorithm, seed: u32, effort: u64) -> Settings {
    Settings { algorithm, seed, effort: Some(effort), ..Settings::default() }
}

pub fn solve(problem: &Problem, algorithm: Algorithm, seed: u32, effort: u64) -> Solution {
    Solver::new(problem, &settings(algorithm, seed, effort), None).unwrap().run().solution().unwrap()
}

pub fn relaxed(problem: &Problem, rows: Rows) -> Relaxation {
    let mut relaxation = Relaxation::new(problem, rows);
    while !relaxation.is_finished() && relaxation.work() < 2_000_000_000 {
        relaxation.step();
    }
    relaxation
}

/// The cost, counted without any of the problem's own code.
pub fn recount(problem: &Problem, placement: &[Cell]) -> f64 {
    let length = |edge: &Edge| {
        let gaps = (0..problem.dimension())
            .map(|axis| f64::from(placement[edge.u as usize].0[axis]) - f64::from(placement[edge.v as usize].0[axis]));
        if problem.norm == Norm::L1 { gaps.map(f64::abs).sum() } else { gaps.map(|gap| gap * gap).sum::<f64>().sqrt() }
    };
    problem.graph.edges.iter().map(|edge| edge.weight * length(edge)).sum()
}

/// The optimum on a bounded board, by trying every placement; `None` if there are too many.
pub fn enumerated_optimum(problem: &Problem) -> Option<f64> {
    enumerated_least(problem, recount, 4e5)
}

type Count = fn(&Problem, &[Cell]) -> f64;

/// The same for any way to `count` the cost, if there are at most `max` placements.
pub fn enumerated_least(problem: &Problem, count: Count, max: f64) -> Option<f64> {
    fn least(problem: &Problem, count: Count, free: &[usize], cells: &mut [Cell], placement: &mut [Cell]) -> f64 {
        let [vertex, rest @ ..] = free else { return count(problem, placement) };
        let mut with_cell = |index: usize| {
            cells.swap(0, index);
            placement[*vertex] = cells[0];
            let cost = least(problem, count, rest, &mut cells[1..], placement);
            cells.swap(0, index);
            cost
        };
        (0..problem.board.block().volume() as usize - problem.blocked.len() - (problem.order() - free.len()))
            .map(&mut with_cell)
            .fold(f64::INFINITY, f64::min)
    }
    problem.board.sides.as_ref()?;
    let (free, vacancies): (Vec<usize>, _) = (problem.free_vertices().collect(), problem.vacancies());
    let mut cells: Vec<Cell> = problem.board.block().cells().filter(|&cell| vacancies.is_vacant(cell)).collect();
    let mut placement: Vec<Cell> =
        (0..problem.order()).map(|vertex| problem.pin_cell(vertex).unwrap_or_default()).collect();
    ((0..free.len()).map(|placed| (cells.len() - placed) as f64).product::<f64>() <= max)
        .then(|| least(problem, count, &free, &mut cells, &mut placement))
}

/// The metric's whole table, by petgraph's Dijkstra on the graph plus a clique on the pins.
pub fn distances(problem: &Problem, lengths: &[f64]) -> Vec<Vec<f64>> {
    let mut graph = petgraph::graph::UnGraph::<(), f64>::default();
    let nodes: Vec<_> = (0..problem.order()).map(|_| graph.add_node(())).collect();
    graph.extend_with_edges(problem.graph.edges.iter().zip(lengths).map(|(edge, &length)| (edge.u, edge.v, length)));
    graph.extend_with_edges(
        problem
            .pins
            .iter()
            .flat_map(|a| problem.pins.iter().map(|b| (a.vertex, b.vertex, problem.norm.distance(a.cell, b.cell)))),
    );
    let row = |&source| {
        let found = petgraph::algo::dijkstra(&graph, source, None, |edge| *edge.weight());
        nodes.iter().map(|node| found.get(node).copied().unwrap_or(f64::INFINITY)).collect()
    };
    nodes.iter().map(row).collect()
}

/// Whether the lengths meet every row of the LP, checked on the whole table.
pub fn is_feasible(problem: &Problem, lengths: &[f64], rows: Rows) -> bool {
    let table = distances(problem, lengths);
    let required = crate::relax::Spreading::required(problem, rows, problem.order() - 1);
    let keeps = |a: &Pin, b: &Pin| {
        table[a.vertex as usize][b.vertex as usize] >= problem.norm.distance(a.cell, b.cell) * (1.0 - 1e-6)
    };
    let spreads = |row: &Vec<f64>| {
        let mut sorted = row.clone();
        let mut sum = 0.0;
        sorted.sort_by(f64::total_cmp);
        sorted.iter().zip(&required).all(|(distance, required)| {
            sum += distance;
            sum >= required * (1.0 - 1e-6)
        })
    };
    problem.pins.iter().all(|a| problem.pins.iter().all(|b| keeps(a, b))) && table.iter().all(spreads)
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-6 * expected.abs().max(1.0), "found {found}, expected {expected}");
}

/// Names that a careless writer would let run as markup, formulas or code.
pub const AWKWARD_NAMES: [&str; 14] = [
    "<b>&amp;</b>",
    "say \"hi\"",
    "back\\slash",
    "ends\\",
    "two\nlines",
    "=1+1",
    "'=1+1",
    " padded ",
    "01",
    "1",
    "a,b;c",
    "# 1",
    "$\\x{%}_",
    "crème",
];

/// A solved problem with the [`AWKWARD_NAMES`].
pub fn awkward() -> (Problem, Solution) {
    let edges = (1..AWKWARD_NAMES.len() as u32)
        .map(|v| Edge { u: v - 1, v, weight: [0.1, 3.0, 1e-7, 2.5e20][v as usize % 4] })
        .collect();
    let graph = Graph::new(AWKWARD_NAMES.map(String::from).into(), edges, Opposites::Add, &mut Vec::new()).unwrap();
    let pins = vec![Pin { vertex: 1, cell: Cell::new(&[3, 2]) }, Pin { vertex: 3, cell: Cell::new(&[0, 1]) }];
    let problem = Problem::new(graph.into(), Board::bounded(&[4, 4]), Norm::L2, pins, Vec::new()).unwrap();
    let solution = solve(&problem, Algorithm::Bounded, 1, 1000);
    (problem, solution)
}
