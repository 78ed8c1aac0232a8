use super::*;
use crate::problem::{Block, Cell, Norm};
use crate::testing::{self, assert_close, relaxed};

fn references() -> Vec<(Problem, serde_json::Value)> {
    let entries: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../../tests/lp-reference.json")).unwrap();
    entries.into_iter().map(|entry| (testing::parse(&entry["problem"].to_string()).unwrap(), entry)).collect()
}

#[test]
fn the_lp_matches_the_reference_values() {
    for (problem, entry) in references() {
        for (rows, key) in [(Rows::Paper, "lp_paper"), (Rows::Lattice, "lp_lattice")] {
            let relaxation = relaxed(&problem, rows);
            assert!(relaxation.is_exact(), "{} {key}", entry["name"]);
            assert_close(relaxation.bound(), entry[key].as_f64().unwrap());
            assert!(testing::is_feasible(&problem, &relaxation.metric().lengths, rows), "{} {key}", entry["name"]);
        }
    }
}

#[test]
fn the_proximal_bound_alone_is_always_valid_and_soon_close() {
    for (problem, entry) in references() {
        let mut relaxation = Relaxation::new(&problem, Rows::Lattice).without_exact_solver();
        let value = entry["lp_lattice"].as_f64().unwrap();
        for _ in 0..150 {
            relaxation.step();
            assert!(relaxation.bound() <= value * (1.0 + 1e-8), "{}", entry["name"]);
        }
        assert!(relaxation.bound() >= 0.99 * value, "{}: {}", entry["name"], relaxation.bound());
        assert!((value * (1.0 - 1e-7)..1.02 * value).contains(&relaxation.feasible_cost()), "{}", entry["name"]);
    }
}

#[test]
fn each_family_of_rows_holds_the_one_before_and_none_passes_the_optimum() {
    let mut enumerated = 0;
    let mut board_gains = 0;
    for problem in testing::problems(240, 8) {
        let [paper, lattice, board] =
            [Rows::Paper, Rows::Lattice, Rows::Board].map(|rows| relaxed(&problem, rows).bound());
        let optimum = testing::enumerated_optimum(&problem).inspect(|_| enumerated += 1).unwrap_or(f64::INFINITY);
        assert!(
            paper <= lattice + 1e-5 && lattice <= board + 1e-5 && board <= optimum + 1e-6,
            "{paper} {lattice} {board} {optimum}: {problem:?}"
        );
        board_gains += usize::from(board > lattice + 1e-3);
    }
    assert!(enumerated > 100 && board_gains > 20, "{enumerated} enumerated, {board_gains} gains");
}

#[test]
fn board_rows_close_the_bounded_gap() {
    assert_close(relaxed(&testing::example("bounded-gap"), Rows::Board).bound(), 7.0 * 2_f64.sqrt());
}

#[test]
fn the_bound_scales_with_the_weights() {
    let problem = testing::example("communities");
    let value = relaxed(&problem, Rows::Lattice).bound();
    for scale in [1e-30, 1e30] {
        let graph = testing::graph(
            problem.order(),
            problem.graph.edges.iter().map(|edge| (edge.u as usize, edge.v as usize, scale * edge.weight)),
        );
        let scaled =
            Problem::new(graph, problem.board.clone(), problem.norm, problem.pins.clone(), Vec::new()).unwrap();
        assert_close(relaxed(&scaled, Rows::Lattice).bound() / scale, value);
    }
}

#[test]
fn the_bound_closes_in_on_a_graph_with_hubs() {
    // Each vertex joins the ends of three earlier edges, so the rich get richer.
    let mut edges = vec![(0, 1, 1.0)];
    let mut random = Random::new(1, Stream::Example);
    for vertex in (2..200).flat_map(|vertex| [vertex; 3]) {
        let (u, v, _) = edges[random.below(edges.len())];
        edges.push((if random.below(2) == 0 { u } else { v }, vertex, 1.0));
    }
    let board = crate::problem::Board::unbounded(2);
    let problem = Problem::new(testing::graph(200, edges), board, Norm::L2, Vec::new(), Vec::new()).unwrap();
    let mut relaxation = Relaxation::new(&problem, Rows::Lattice).without_exact_solver();
    while relaxation.work() < 250_000_000 {
        relaxation.step();
    }
    let ratio = relaxation.bound() / relaxation.feasible_cost();
    assert!((0.99..=1.0).contains(&ratio), "{ratio}");
}

#[test]
fn lattice_norms_agree_with_listing_the_points() {
    for (dimension, norm) in (1..=4).flat_map(|dimension| [(dimension, Norm::L1), (dimension, Norm::L2)]) {
        let cells = Block::with_sides(&[]).grown(if dimension == 1 { 40 } else { 6 }, dimension).cells();
        let mut listed: Vec<f64> = cells.map(|cell| norm.distance(cell, Cell::default())).collect();
        listed.sort_by(f64::total_cmp);
        assert_eq!(rows::lattice_norms(dimension, norm, 70), listed[1..=70]);
    }
}

#[test]
fn searches_agree_with_petgraph() {
    for problem in testing::problems(60, 30) {
        let lengths = Relaxation::new(&problem, Rows::Paper).proximal.least;
        let mut paths = Paths::new(problem.order());
        for (source, expected) in testing::distances(&problem, &lengths).into_iter().enumerate() {
            paths.clear();
            paths.search(&problem, &lengths, &[source as u32], |_, _| true);
            assert!(expected.iter().enumerate().all(|(vertex, &distance)| distance == paths.distance(vertex)
                || (distance - paths.distance(vertex)).abs() < 1e-6));
        }
    }
}
