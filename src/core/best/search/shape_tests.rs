//! Shapes whose obvious placement the search must match, with little effort.

use super::{Search, StartKind};
use crate::problem::{Block, Board, Cell, Norm, Pin, Problem};
use crate::random::{Random, Stream};
use crate::testing;

type Edges = Vec<(usize, usize)>;

/// Cells are joined if they are at most `reach` apart, squared: 1 for a grid, and 2 with its diagonals.
fn grid(sides: &[i32], reach: f64) -> Edges {
    let cells: Vec<Cell> = Block::with_sides(sides).cells().collect();
    let pairs = (0..cells.len()).flat_map(|u| (0..u).map(move |v| (u, v)));
    pairs.filter(|&(u, v)| cells[u].squared_distance(cells[v]) <= reach).collect()
}

fn path(order: usize) -> Edges {
    (1..order).map(|u| (u - 1, u)).collect()
}

fn ring(order: usize) -> Edges {
    (0..order).map(|u| (u, (u + 1) % order)).collect()
}

fn order(edges: &Edges) -> usize {
    edges.iter().map(|&(u, v)| u.max(v) + 1).max().unwrap()
}

fn copies(count: usize, part: &Edges) -> Edges {
    let size = order(part);
    (0..count).flat_map(|copy| part.iter().map(move |&(u, v)| (copy * size + u, copy * size + v))).collect()
}

fn shuffled(edges: &Edges, sides: &[i32], pins: &[(usize, [i32; 2])], blocked: Vec<Cell>) -> Problem {
    let names = Random::new(1, Stream::Example).permutation(order(edges));
    let graph = testing::graph(names.len(), edges.iter().map(|&(u, v)| (names[u] as usize, names[v] as usize, 1.0)));
    let pins = pins.iter().map(|(vertex, cell)| Pin { vertex: names[*vertex], cell: Cell::new(cell) }).collect();
    Problem::new(graph, Board::bounded(sides), Norm::L1, pins, blocked).unwrap()
}

/// The kind of start that first reached `cost`.
#[track_caller]
fn reaches(problem: &Problem, cost: f64) -> StartKind {
    let mut search = Search::new(problem, 1, None);
    while search.work < 300_000_000 {
        let outcome = search.engine.run(&search.jobs()[0]);
        let start_kind = outcome.start_kind;
        search.absorb(outcome);
        let placement = search.placement().unwrap();
        assert_eq!(problem.check(&placement), Ok(()));
        if testing::recount(problem, &placement) <= cost {
            return start_kind;
        }
    }
    panic!("reached {:?}, not {cost}", search.cost());
}

#[test]
fn grids_are_folded_to_fit() {
    assert_eq!(reaches(&shuffled(&grid(&[40, 10], 1.0), &[20, 20], &[], vec![]), 840.0), StartKind::Unfolded);
    reaches(&shuffled(&grid(&[16, 8, 4], 1.0), &[8, 8, 8], &[], vec![]), 1408.0);
    reaches(&shuffled(&grid(&[32, 16], 1.0), &[8, 8, 8], &[], vec![]), 1024.0);
}

#[test]
fn a_fold_is_turned_to_suit_the_pins() {
    reaches(&shuffled(&grid(&[40, 10], 1.0), &[20, 20], &[(0, [19, 19]), (39, [19, 0])], vec![]), 840.0);
}

#[test]
fn a_stencil_keeps_its_rows_on_any_board_that_holds_it() {
    reaches(&shuffled(&grid(&[24, 24], 2.0), &[24, 24], &[], vec![]), 3220.0);
    reaches(&shuffled(&grid(&[30, 12], 2.0), &[50, 50], &[], vec![]), 1954.0);
}

#[test]
fn a_ring_fills_the_board() {
    assert_eq!(reaches(&shuffled(&ring(400), &[20, 20], &[(0, [0, 1])], vec![]), 400.0), StartKind::Routed);
}

#[test]
fn a_path_follows_a_winding_corridor() {
    let is_wall = |&Cell([x, y, ..]): &Cell| x % 2 == 1 && y != if x % 4 == 1 { 15 } else { 0 };
    let walls: Vec<Cell> = Block::with_sides(&[31, 16]).cells().filter(is_wall).collect();
    for pins in [&[][..], &[(0, [0, 0])], &[(0, [0, 0]), (270, [30, 0])]] {
        reaches(&shuffled(&path(271), &[31, 16], pins, walls.clone()), 270.0);
    }
}

#[test]
fn small_parts_tile_the_board() {
    reaches(&shuffled(&copies(225, &ring(4)), &[30, 30], &[], vec![]), 900.0);
    let grids = shuffled(&copies(40, &grid(&[3, 3], 1.0)), &[15, 24], &[], vec![]);
    assert_eq!(reaches(&grids, 480.0), StartKind::Packed);
}

#[test]
fn parts_settle_round_far_pins() {
    let far = |size: usize| -> Vec<(usize, [i32; 2])> {
        (0..30).map(|copy| (copy as usize * size, [30_000 * copy + 9, 7919 * copy * copy % 900_000 + 9])).collect()
    };
    let stars = shuffled(&copies(30, &(1..5).map(|leaf| (0, leaf)).collect()), &[1_000_000; 2], &far(5), vec![]);
    assert_eq!(reaches(&stars, 120.0), StartKind::Gathered);
    reaches(&shuffled(&copies(30, &grid(&[5, 5], 1.0)), &[1_000_000; 2], &far(25), vec![]), 1200.0);
}

/// Whether or not the method suits the problem.
#[test]
fn every_method_builds_a_legal_start_on_any_problem() {
    use super::method::Method;
    use crate::best::construct::gathering;
    use crate::best::model::Model;

    let mut random = Random::new(1, Stream::Search);
    let sparse = (0..150).map(|seed| {
        let side = 3 + random.below(7) as i32;
        let mut cells: Vec<Cell> = Block::with_sides(&[side, 8]).cells().collect();
        random.shuffle(&mut cells);
        let blocked = cells.split_off(cells.len() - random.below(cells.len() / 2));
        let part = [path(2 + seed % 9), ring(3 + seed % 9), grid(&[2, 3], 1.0)][seed % 3].clone();
        let mut edges = copies(cells.len() / order(&part), &part);
        edges.extend((0..seed % 4).map(|extra| (extra, order(&edges) - 1)).filter(|(u, v)| u != v).collect::<Edges>());
        let pins: Vec<_> = (0..seed % 5).map(|pin| (2 * pin, [cells[pin].0[0], cells[pin].0[1]])).collect();
        shuffled(&edges, &[side, 8], &pins[..pins.len().min(order(&edges) / 2)], blocked)
    });
    let mut random = Random::new(2, Stream::Search);
    for problem in testing::problems(100, 20).chain(sparse) {
        let model = Model::new(&problem);
        if model.movers == 0 {
            continue;
        }
        let guide = model.layout_of(&crate::paper::baseline::random(&problem, 1));
        let built = Method::ALL.map(|method| super::engine::start_by(method, &model, &guide, 50_000, &mut random).1);
        for start in built.into_iter().chain([gathering::gather(&model)]) {
            assert_eq!(problem.check(&model.placement(&start.layout)), Ok(()));
        }
    }
}
