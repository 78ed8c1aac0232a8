//! The two lemmas behind our sharper bound, with their constants. `docs/reference/paper.md` proves them.

use super::*;
use crate::problem::{Block, Board, Norm, Pin};
use crate::testing;
use clusters::Clustering;

/// The side of a cubic board of a few hundred cells, in each dimension.
const SIDES: [(usize, i32); 4] = [(1, 300), (2, 20), (3, 7), (4, 5)];

/// Paths on a full board. The pins are scattered for an even `seed`, and crowded into a corner for an odd one.
fn full_board(dimension: usize, side: i32, seed: u32) -> Problem {
    let mut random = Random::new(seed, Stream::Example);
    let board = Board::bounded(&vec![side; dimension]);
    let mut cells: Vec<Cell> = board.block().cells().collect();
    let order = cells.len();
    let k = [1, 2, 5, 16, 60][seed as usize / 2 % 5];
    match seed % 2 {
        0 => cells = random.permutation(order).into_iter().map(|index| cells[index as usize]).collect(),
        _ => cells.sort_by_key(|cell| cell.reach(Cell::default())),
    }
    let pinned = random.permutation(order).into_iter().take(k);
    let pins = pinned.zip(cells).map(|(vertex, cell)| Pin { vertex, cell }).collect();
    let path = testing::graph(order, (1..order).map(|vertex| (vertex - 1, vertex, 1.0)));
    Problem::new(path, board, Norm::L2, pins, Vec::new()).unwrap()
}

fn runs() -> impl Iterator<Item = (Problem, Bounded)> {
    let problems = SIDES
        .into_iter()
        .flat_map(|(dimension, side)| (0..10).map(move |seed| (full_board(dimension, side, seed), seed)));
    problems.flat_map(|(problem, seed)| {
        let chosen = Chosen::default();
        let replacements = Replacements::default();
        [bounded, bounded_tree].map(|algorithm| {
            match algorithm(&problem, &lp::hops(&problem), Seeds::all(seed, &chosen, &replacements)).unwrap().merge {
                Merge::Regions(steps) => (problem.clone(), steps),
                _ => unreachable!(),
            }
        })
    })
}

/// The mean distance of cells Δ places apart over its bound, at the worst Δ.
fn share_of_bound(region: &quadtree::Region, dimension: usize) -> f64 {
    let size = region.cells.len();
    let d = dimension as f64;
    let emptiness = libm::exp2(f64::from(region.depth) * d) / size as f64;
    let share = |delta: usize| {
        let distance = |place: usize| Norm::L2.distance(region.cells[place], region.cells[(place + delta) % size]);
        let mean = (0..size).map(distance).sum::<f64>() / size as f64;
        let bound = if dimension == 1 { 2.0 } else { 3.0 * d.sqrt() } * libm::pow(delta as f64 * emptiness, 1.0 / d);
        mean / bound
    };
    (1..size).map(share).fold(0.0, f64::max)
}

#[test]
fn cells_delta_places_apart_are_on_average_within_the_root_of_delta_over_the_density() {
    for (problem, steps) in runs() {
        assert!(steps.regions.iter().all(|region| share_of_bound(region, problem.dimension()) <= 1.0));
    }
    let mut random = Random::new(1, Stream::Example);
    for (dimension, side) in [(1, 512), (2, 32), (3, 8), (4, 8)] {
        for density in [0.004, 0.03, 0.12] {
            let cells = Block::with_sides(&vec![side; dimension]).cells().filter(|_| random.unit() < density);
            let cells: Vec<Cell> = [Cell::new(&vec![side; dimension])].into_iter().chain(cells).collect();
            assert!(share_of_bound(&quadtree::order_cells(cells, dimension), dimension) <= 1.0);
        }
    }
}

#[test]
fn row_by_row_breaks_that_bound() {
    let square = Block::with_sides(&[128, 128]).cells().collect();
    let rows = quadtree::row_by_row(square).cells;
    let distance = |place: usize| Norm::L2.distance(rows[place], rows[(place + 64) % rows.len()]);
    assert!((0..rows.len()).map(distance).sum::<f64>() / rows.len() as f64 > 3.0 * 2_f64.sqrt() * 8.0);
}

#[test]
fn a_region_of_s_cells_lies_within_the_root_of_8_k_s_of_its_pin() {
    for (problem, steps) in runs() {
        let k = problem.pins.len();
        for (subcluster, region) in steps.subclusters.iter().zip(&steps.regions).filter(|(own, _)| own.level > 0) {
            // The pin alone is level 0, so round j is level j + 1.
            let round = subcluster.level - 1;
            let size = subcluster.ranks.len();
            assert!(size >= 1 << round && subcluster.ranks.end <= 1 << (round + 3));
            let anchor = Clustering::anchor(&problem, subcluster.cluster);
            let reach = region.cells.iter().map(|cell| cell.reach(anchor)).max().unwrap();
            assert!((reach as usize).pow(problem.dimension() as u32) < 8 * k * size);
        }
    }
}
