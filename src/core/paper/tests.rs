//! Each step is tested for what the paper claims of it.

use super::*;
use crate::problem::{Block, Board, NONE, Norm, Pin};
use crate::relax::Rows;
use crate::testing::{self, distances, example, relaxed};
use clusters::Clustering;

static NOTHING_CHOSEN: Chosen = Chosen { alpha: None, pin_order: None, gammas: Vec::new(), shifts: Vec::new() };

fn seeds(seed: u32) -> Seeds<'static> {
    static NOTHING_REPLACED: std::sync::LazyLock<Replacements> = std::sync::LazyLock::new(Replacements::default);
    Seeds::all(seed, &NOTHING_CHOSEN, &NOTHING_REPLACED)
}

/// Problems with their LP's lengths and its whole table of distances.
fn with_metrics(
    problems: impl IntoIterator<Item = Problem>,
) -> impl Iterator<Item = (Problem, Vec<f64>, Vec<Vec<f64>>)> {
    problems.into_iter().map(|problem| {
        let lengths = relaxed(&problem, Rows::Lattice).metric().lengths;
        let table = distances(&problem, &lengths);
        (problem, lengths, table)
    })
}

fn unit_lengths(problem: &Problem) -> Vec<f64> {
    vec![1.0; problem.graph.edges.len()]
}

fn harmonic(count: usize) -> f64 {
    (1..=count).map(|term| 1.0 / term as f64).sum()
}

#[test]
fn ckr_keeps_pins_home_and_sends_each_vertex_to_the_first_pin_in_reach() {
    for ((problem, lengths, table), seed) in with_metrics(testing::problems(80, 16)).zip(0..) {
        let clustering = clusters::ckr(&problem, &lengths, &NOTHING_CHOSEN, &mut Random::new(seed, Stream::Clusters));
        let draw = clustering.draw.as_ref().unwrap();
        for (vertex, row) in table.iter().enumerate() {
            let to = |pin: u32| row[problem.pins[pin as usize].vertex as usize];
            let nearest = draw.pin_order.iter().map(|&pin| to(pin)).fold(f64::INFINITY, f64::min);
            let first =
                draw.pin_order.iter().copied().find(|&pin| nearest.is_finite() && to(pin) <= draw.alpha * nearest);
            assert_eq!(clustering.cluster_of[vertex], first.unwrap_or(problem.pins.len() as u32));
            // Theorem 2.1 (a) and (b).
            assert!(problem.pin_index(vertex).is_none_or(|pin| first == Some(pin as u32)));
            assert!(first.is_none_or(|pin| to(pin) <= 2.0 * nearest));
        }
    }
}

#[test]
fn ckr_cuts_an_edge_with_probability_at_most_log_k_times_its_share() {
    const DRAWS: u32 = 600;
    let long_path = testing::graph(200, (1..200).map(|vertex| (vertex - 1, vertex, 1.0)));
    let pins = [0, 90, 199].map(|at| Pin { vertex: at as u32, cell: Cell::new(&[at]) }).to_vec();
    let path = Problem::new(long_path, Board::bounded(&[200]), Norm::L2, pins, vec![]).unwrap();
    for (problem, lengths, table) in with_metrics([path, testing::planted(&[14, 14], 1)]) {
        let mut cuts = vec![0; lengths.len()];
        for seed in 0..DRAWS {
            let clustering =
                clusters::ckr(&problem, &lengths, &NOTHING_CHOSEN, &mut Random::new(seed, Stream::Clusters));
            for edge in altered::reroute(&problem, &lengths, &clustering).cut {
                cuts[edge as usize] += 1;
            }
        }
        let nearest = |vertex: usize| {
            problem.pins.iter().map(|pin| table[vertex][pin.vertex as usize]).fold(f64::INFINITY, f64::min)
        };
        for ((u, v), &cuts) in problem.graph.edges.iter().map(|edge| edge.ends()).zip(&cuts) {
            // Theorem 2.1 (c). Always taking the nearest pin would cut the border's edges every time, and fail this.
            let share = table[u][v] / (nearest(u) + nearest(v));
            assert!(f64::from(cuts) / f64::from(DRAWS) <= 4.0 * harmonic(problem.pins.len()) * share);
        }
        assert!(cuts.iter().filter(|&&cuts| cuts > 0).count() > 20);
    }
}

#[test]
fn the_tree_never_shrinks_a_distance_and_stretches_an_edge_by_log_n_on_average() {
    const DRAWS: u32 = 200;
    let ring = testing::graph(256, (0..256).map(|vertex| (vertex, (vertex + 1) % 256, 1.0)));
    let ring = Problem::new(ring, Board::bounded(&[16, 16]), Norm::L2, vec![], vec![]).unwrap();
    for (problem, lengths, table) in with_metrics([ring, example("mesh")]) {
        let mut stretches = vec![0.0; lengths.len()];
        for seed in 0..DRAWS {
            let tree = tree::embed(&problem, &lengths, &mut Random::new(seed, Stream::Tree));
            let source = seed as usize % problem.order();
            for (v, distance) in table[source].iter().enumerate() {
                assert!(tree.distance(source, v) >= distance * (1.0 - 1e-6));
            }
            for (stretch, (u, v)) in stretches.iter_mut().zip(problem.graph.edges.iter().map(|edge| edge.ends())) {
                *stretch += tree.distance(u, v) / table[u][v] / f64::from(DRAWS);
            }
        }
        // Any one tree stretches some edge of the ring 256-fold or more.
        assert!(stretches.iter().all(|&stretch| stretch <= 10.0 * harmonic(problem.order())), "{stretches:?}");
    }
}

#[test]
fn a_nodes_centre_is_the_first_within_its_radius_of_each_of_its_vertices() {
    for ((problem, lengths, table), seed) in with_metrics(testing::problems(80, 16).chain([example("mesh")])).zip(0..) {
        let tree = tree::embed(&problem, &lengths, &mut Random::new(seed, Stream::Tree));
        assert!((1.0..2.0).contains(&tree.beta));
        for node in &tree.nodes {
            if node.radius.is_infinite() {
                assert_eq!(node.centre, NONE);
                continue;
            }
            assert!(node.radius == 0.0 || libm::log2(node.radius / tree.beta).fract() == 0.0);
            for &vertex in &tree.leaves[node.span.start as usize..node.span.end as usize] {
                let is_in_reach = |&&centre: &&u32| table[centre as usize][vertex as usize] <= node.radius;
                assert_eq!(tree.centre_order.iter().find(is_in_reach), Some(&node.centre));
            }
        }
    }
}

/// The left side of Lemma 3.1 over its right, for the edges inside clusters:
/// Σ w·|q_i(u) − q_i(v)|^(1/d) over Σ w·D(u, v).
fn ordering_ratio(problem: &Problem, lengths: &[f64], ordered: &Ordered) -> f64 {
    let mut q = vec![0.0_f64; problem.order()];
    for order in &ordered.orders {
        for (rank, &vertex) in order.iter().enumerate() {
            q[vertex as usize] = rank as f64;
        }
    }
    let mut rank_gaps = Vec::new();
    let mut inside_lengths = lengths.to_vec();
    for edge in &problem.graph.edges {
        let (u, v) = edge.ends();
        rank_gaps.push((q[u] - q[v]).abs().powf(1.0 / problem.dimension() as f64));
    }
    for &edge in &ordered.altered.cut {
        rank_gaps[edge as usize] = 0.0;
        inside_lengths[edge as usize] = 0.0;
    }
    lp::objective(problem, &rank_gaps) / lp::objective(problem, &inside_lengths)
}

/// The mean of [`ordering_ratio`] over several draws, after `alter` has had each cluster's order.
fn mean_ordering_ratio(problem: &Problem, lengths: &[f64], mut alter: impl FnMut(&mut [u32])) -> f64 {
    const DRAWS: u32 = 20;
    let mut sum = 0.0;
    for seed in 0..DRAWS {
        let mut ordered = cluster_and_order(problem, lengths, seeds(seed), Clusters::ByCkr).unwrap();
        for (pin, order) in problem.pins.iter().zip(&ordered.orders) {
            assert_eq!(order[0], pin.vertex);
        }
        ordered.orders.iter_mut().for_each(|order| alter(order));
        sum += ordering_ratio(problem, lengths, &ordered);
    }
    sum / f64::from(DRAWS)
}

#[test]
fn the_order_keeps_the_inequality_of_lemma_3_1() {
    // The lemma's constant is not given. Ours holds for the LP's solutions, and a random order breaks it on grids.
    let bound = |problem: &Problem| (problem.order() as f64).ln();
    for (problem, lengths, _) in
        with_metrics(["mesh", "ring", "tree", "communities", "expander", "row", "cube"].map(example))
    {
        let ratio = mean_ordering_ratio(&problem, &lengths, |_| {});
        assert!(ratio <= bound(&problem), "{ratio} on {} vertices", problem.order());
    }
    // A grid's own distances are those of a placement, and so meet every row.
    let mut random = Random::new(1, Stream::Example);
    for sides in [&[500][..], &[60, 60], &[24, 24, 24]] {
        let problem = testing::planted(sides, 1);
        let lengths = unit_lengths(&problem);
        let ratio = mean_ordering_ratio(&problem, &lengths, |_| {});
        let shuffled_ratio = mean_ordering_ratio(&problem, &lengths, |order| random.shuffle(&mut order[1..]));
        assert!(ratio <= bound(&problem) && bound(&problem) < shuffled_ratio, "{sides:?}: {ratio}, {shuffled_ratio}");
    }
}

#[test]
fn tree_clusters_are_connected_and_have_property_iii() {
    for ((problem, lengths, _), seed) in
        with_metrics(testing::problems(80, 16).chain([example("crowded-pins")])).zip(0..)
    {
        let tree = tree::embed(&problem, &lengths, &mut Random::new(seed, Stream::Tree));
        let labels = tree_clusters::label_nodes(&problem, &tree);
        let clustering = tree_clusters::extend(&problem, &tree);
        for (pin, index) in problem.pins.iter().zip(0..) {
            assert_eq!(clustering.cluster_of[pin.vertex as usize], index);
            let is_top =
                |&node: &usize| labels[node] == index && labels.get(tree.nodes[node].parent as usize) != Some(&index);
            assert_eq!((0..tree.nodes.len()).filter(is_top).count(), 1);
        }
        for edge in altered::reroute(&problem, &lengths, &clustering).cut {
            let (u, v) = problem.graph.edges[edge as usize].ends();
            let [first, second] = [u, v].map(|end| problem.pins[clustering.cluster_of[end] as usize].vertex as usize);
            let detour = tree.distance(u, first) + tree.distance(first, second) + tree.distance(second, v);
            assert!(detour <= 3.0 * tree.distance(u, v) * (1.0 + 1e-12));
        }
    }
}

#[test]
fn rerouting_on_the_tree_costs_what_the_trees_own_distances_say() {
    let mut cut_edges = 0;
    for (problem, seed) in testing::problems(80, 30).chain([example("mesh")]).zip(0..) {
        let Ordered { clustering, altered, tree, .. } =
            cluster_and_order(&problem, &unit_lengths(&problem), seeds(seed), Clusters::OffTheTree).unwrap();
        let pin_of = |vertex: usize| problem.pins[clustering.cluster_of[vertex] as usize].vertex as usize;
        let mut before = 0.0;
        let mut after = 0.0;
        for edge in &problem.graph.edges {
            let (u, v) = edge.ends();
            let is_cut = clustering.cluster_of[u] != clustering.cluster_of[v];
            let route = if is_cut { vec![u, pin_of(u), pin_of(v), v] } else { vec![u, v] };
            before += edge.weight * tree.distance(u, v);
            after += edge.weight * route.windows(2).map(|leg| tree.distance(leg[0], leg[1])).sum::<f64>();
        }
        testing::assert_close(altered.cost_before, before);
        testing::assert_close(altered.cost_after, after);
        // The triangle inequality, and property (iii).
        assert!(before <= after && after <= 3.0 * before * (1.0 + 1e-12));
        cut_edges += altered.cut.len();
    }
    assert!(cut_edges > 100);
}

#[test]
fn slack_clusters_as_section_2_3_does() {
    let problem = example("mesh").on_board(Board::bounded(&[10, 10])).unwrap();
    let lengths = unit_lengths(&problem);
    for seed in 0..5 {
        let on_tree = unbounded_tree(&problem.on_board(Board::unbounded(2)).unwrap(), &lengths, seeds(seed)).unwrap();
        assert_eq!(slack(&problem, &lengths, seeds(seed), 0.5).unwrap().ordered.orders, on_tree.ordered.orders);
    }
}

#[test]
fn pins_have_rank_zero_and_regions_are_disjoint_of_the_right_size_and_nearest() {
    for (problem, seed) in testing::problems(150, 60).filter(|problem| problem.board.sides.is_some()).zip(0..) {
        let Trace { ordered, merge: Merge::Regions(steps), .. } =
            bounded(&problem, &unit_lengths(&problem), seeds(seed)).unwrap()
        else {
            panic!()
        };
        assert!(problem.pins.iter().zip(&ordered.orders).all(|(pin, order)| order[0] == pin.vertex));
        let mut free: Vec<Cell> = problem.board.block().cells().filter(|&cell| !problem.is_blocked(cell)).collect();
        for (subcluster, region) in steps.subclusters.iter().zip(&steps.regions) {
            let anchor = Clustering::anchor(&problem, subcluster.cluster);
            let before = free.len();
            free.retain(|cell| !region.cells.contains(cell));
            assert_eq!(region.cells.len(), subcluster.ranks.len());
            assert_eq!(before - free.len(), subcluster.ranks.len());
            let reach = region.cells.iter().map(|cell| cell.reach(anchor)).max().unwrap();
            assert!(free.iter().all(|cell| cell.reach(anchor) >= reach));
        }
    }
}

#[test]
fn a_choice_made_by_hand_replaces_its_own_draw_and_no_other() {
    let problem = example("mesh");
    let run = |chosen: Chosen| {
        let trace = bounded(&problem, &unit_lengths(&problem), Seeds { chosen: &chosen, ..seeds(1) }).unwrap();
        assert_eq!(problem.check(&trace.placement), Ok(()));
        let Merge::Regions(steps) = trace.merge else { panic!() };
        (trace.ordered.clustering.draw.unwrap(), steps)
    };
    let (drawn, drawn_steps) = run(Chosen::default());

    let (draw, steps) = run(Chosen { alpha: Some(1.25), gammas: vec![(1, 1.75), (99, 1.0)], ..Chosen::default() });
    assert_eq!(draw.alpha, 1.25);
    assert_eq!(draw.pin_order, drawn.pin_order);
    assert_eq!(steps.gammas[..2], [drawn_steps.gammas[0], 1.75]);

    let mut rotated = drawn.pin_order.clone();
    rotated.rotate_right(1);
    let (draw, _) = run(Chosen { pin_order: Some(vec![99, rotated[0]]), ..Chosen::default() });
    assert_eq!(draw.alpha, drawn.alpha);
    assert_eq!(draw.pin_order, rotated);

    let last = drawn_steps.shifts.len() - 1;
    let size = drawn_steps.subclusters[last].ranks.len();
    let (_, steps) = run(Chosen { shifts: vec![(last, size + 2), (999, 1)], ..Chosen::default() });
    assert_eq!(steps.shifts, [&drawn_steps.shifts[..last], &[2]].concat());

    for bad in [r#"{"alpha": 2}"#, r#"{"gammas": [[0, 0.5]]}"#, r#"{"pin_order": [1, 0, 1]}"#] {
        assert!(serde_json::from_str::<Chosen>(bad).unwrap().check().is_err(), "{bad}");
    }
}

#[test]
fn subclusters_start_at_gamma_times_the_powers_of_two() {
    assert_eq!(subclusters::cuts(40, 1.7).collect::<Vec<_>>(), [1, 3, 6, 13]);
    assert_eq!(subclusters::cuts(3, 1.99).collect::<Vec<_>>(), [1]);
    let found = subclusters::split(&[vec![0], vec![1; 3]], &[1.5, 1.5]);
    let subcluster = |cluster, level, ranks| subclusters::SubCluster { cluster, level, ranks };
    assert_eq!(found, [subcluster(0, 0, 0..1), subcluster(1, 0, 0..1), subcluster(1, 1, 1..3)]);
}

#[test]
fn the_quadtree_order_keeps_the_sum_of_lemma_3_6() {
    for (dimension, depth, kept) in [(1, 9, 0.3), (2, 6, 1.0), (2, 6, 0.2), (3, 4, 0.3), (4, 3, 0.5)] {
        let square = Block::with_sides(&vec![1 << depth; dimension]);
        let mut random = Random::new(1, Stream::Example);
        let cells = quadtree::order_cells(square.cells().filter(|_| random.unit() < kept).collect(), dimension).cells;
        for gap in [1, 2, 5, 16, 50] {
            let sum: f64 = cells.iter().zip(&cells[gap..]).map(|(a, &b)| a.squared_distance(b).sqrt()).sum();
            // |Y| / ε is the square's volume.
            let bound = 1.5 * square.volume() as f64 * (gap as f64).powf(1.0 / dimension as f64);
            assert!(sum <= bound, "d = {dimension}, Δ = {gap}");
        }
    }
}

#[test]
fn the_curve_takes_unit_steps_and_its_two_directions_agree() {
    for (dimension, depth) in [(1, 5), (2, 4), (3, 3), (4, 2), (8, 1)] {
        let cells: Vec<Cell> =
            (0..1 << (dimension as u32 * depth)).map(|index| curve::cell(index, depth, dimension)).collect();
        assert!(cells.windows(2).all(|pair| pair[0].squared_distance(pair[1]) == 1.0));
        assert!(cells.iter().zip(0..).all(|(&cell, index)| curve::position(cell, depth, dimension) == (0, index)));
        assert_eq!(cells[0], Cell::default());
        assert_eq!(cells[cells.len() - 1], Cell::new(&[(1 << depth) - 1]));
    }
}

#[test]
fn the_tour_is_closed_and_local_on_any_box() {
    for sides in [&[16, 16][..], &[23, 17], &[7, 90], &[9, 10, 11], &[12, 1, 12], &[5, 5, 6, 6]] {
        let tour = tour::Tour::new(sides);
        let mut cells = Block::with_sides(sides).cells().collect::<Vec<_>>();
        cells.sort_by_key(|&cell| tour.key(cell));
        for gap in [1, 9, 40] {
            let farthest =
                (0..cells.len()).map(|place| cells[place].reach(cells[(place + gap) % cells.len()])).max().unwrap();
            assert!(
                f64::from(farthest) <= 1.0 + 3.0 * (gap as f64).sqrt(),
                "{sides:?}: {farthest} cells apart at Δ = {gap}"
            );
        }
    }
}

#[test]
fn interleaving_gives_each_cluster_one_colour_and_starts_it_in_its_pins_block() {
    for problem in
        testing::problems(60, 40).map(|problem| problem.on_board(Board::unbounded(problem.dimension())).unwrap())
    {
        let Trace { ordered, merge: Merge::Interleaved(steps), .. } =
            unbounded(&problem, &unit_lengths(&problem), seeds(1)).unwrap()
        else {
            panic!()
        };
        let spread = steps.spread;
        let dimension = problem.dimension() as u32;
        let clusters = ordered.orders.len() as i32;
        assert!((spread - 1).pow(dimension) < clusters && clusters <= spread.pow(dimension));
        let colour = |vertex: &u32| steps.dilated[*vertex as usize].0.map(|at| at.rem_euclid(spread));
        assert!(ordered.orders.iter().all(|order| order.iter().all(|vertex| colour(vertex) == colour(&order[0]))));
        let block = |cell: Cell| cell.0.map(|at| at.div_euclid(spread));
        assert!(problem.pins.iter().all(|pin| block(pin.cell) == block(steps.dilated[pin.vertex as usize])));
    }
}

#[test]
fn slack_keeps_the_theorems_board_and_uses_several_tiles_when_it_can() {
    assert_eq!(tiles::enlarge(&[10, 7], 0.44, 70).unwrap(), Board::bounded(&[12, 9]));
    assert_eq!(tiles::enlarge(&[8, 8], 0.01, 64).unwrap(), Board::bounded(&[9, 9]));
    assert_eq!(tiles::enlarge(&[10], 0.1, 10).unwrap(), Board::bounded(&[11]));
    let problem = example("tiles").on_board(tiles::enlarge(&[16, 16], 0.5, 256).unwrap()).unwrap();
    let Merge::Tiled(tiling) = slack(&problem, &unit_lengths(&problem), seeds(1), 0.5).unwrap().merge else { panic!() };
    assert!(tiling.bounds.len() > 8 && !tiling.trimmed);
}
