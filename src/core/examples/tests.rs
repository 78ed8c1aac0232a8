use super::*;
use crate::problem::{Block, Cell, Edge};
use crate::relax::Rows;
use crate::testing::{self, assert_close};

fn build(kind: Kind, size: u32, dimension: usize) -> Exhibit {
    kind.build(&Parameters { size: Some(size), dimension: Some(dimension), numbers: None }).unwrap()
}

#[test]
fn the_papers_fractional_metrics_are_feasible_and_their_placements_legal() {
    let bounded = [(9, 1), (8, 2), (4, 3), (3, 4)].map(|(size, dimension)| build(Kind::BoundedGap, size, dimension));
    let unbounded = [(2, 1), (5, 1), (2, 2)].map(|(size, dimension)| build(Kind::UnboundedGap, size, dimension));
    for Exhibit { problem, fractional, placements } in bounded.into_iter().chain(unbounded) {
        assert!(testing::is_feasible(&problem, &fractional.unwrap(), Rows::Paper));
        assert!(placements.iter().all(|placement| problem.check(&placement.1).is_ok()));
    }
}

#[test]
fn the_gaps_cost_what_the_appendix_says() {
    let cost = |exhibit: Exhibit| exhibit.problem.cost(&exhibit.placements[0].1);
    assert_close(cost(build(Kind::BoundedGap, 8, 2)), 7.0 * 2_f64.sqrt());
    // Eight pairs, each 4 apart and with two anchors of weight 1/4 at distance 1.
    assert_close(cost(build(Kind::UnboundedGap, 4, 2)), 8.0 * 4.5);
    assert_eq!(build(Kind::UnboundedGap, 2, 3).problem.order(), 12 * 12 * 12);
}

#[test]
fn every_placement_of_a_no_instance_costs_more_than_the_packed_yes_instance() {
    for (bounded, dimension, gap) in [(true, 1, 30), (true, 2, 12), (true, 3, 12), (false, 1, 30), (false, 2, 12)] {
        let [yes, no] = [true, false].map(|solvable| build(reduction(bounded, solvable), gap, dimension));
        let is_star = |edge: &&Edge| edge.v < 26;
        let stars = |exhibit: &Exhibit| {
            exhibit
                .problem
                .graph
                .edges
                .iter()
                .filter(is_star)
                .map(|edge| exhibit.problem.length(edge, &exhibit.placements[0].1))
                .sum::<f64>()
        };
        // In the holes, some edge of a no instance crosses the gap, and the other 19 are at least 1 long.
        let least_no = 19.0 + f64::from(gap + 1);
        assert!(
            stars(&yes) < least_no && least_no <= stars(&no),
            "d = {dimension}: {} and {}",
            stars(&yes),
            stars(&no)
        );
        assert!([yes, no].iter().all(|exhibit| exhibit.problem.check(&exhibit.placements[0].1).is_ok()));
    }
}

#[test]
fn leaving_the_slab_is_dearer_than_any_use_of_the_holes() {
    for (dimension, gap) in [(1, 5), (2, 2), (2, 12), (3, 3)] {
        let Exhibit { problem, placements, .. } = build(reduction(false, false), gap, dimension);
        let holes = &placements[0].1[..26];
        let tie = problem.graph.edges.iter().find(|edge| edge.v >= 26).unwrap();
        let centre = problem.pin_cell(tie.v as usize).unwrap();
        let slab = Block::around(problem.pins.iter().map(|pin| pin.cell));
        let farthest = |from: Cell| holes.iter().map(|&hole| problem.norm.distance(from, hole)).fold(0.0, f64::max);
        let way_out = slab
            .grown(1, dimension)
            .cells()
            .filter(|&cell| !slab.contains(cell))
            .map(|cell| problem.norm.distance(centre, cell))
            .fold(f64::INFINITY, f64::min);
        let dearest_stars = 20.0 * holes.iter().map(|&hole| farthest(hole)).fold(0.0, f64::max);
        assert!(tie.weight * (way_out - farthest(centre)) >= dearest_stars, "d = {dimension}, gap {gap}");
    }
}

#[test]
fn bad_parameters_are_refused_with_their_cause() {
    let refusal = |name: &str, size, numbers: &[u32]| {
        let parameters = Parameters { size, dimension: None, numbers: (!numbers.is_empty()).then(|| numbers.to_vec()) };
        find(name).and_then(|example| example.problem(&parameters)).unwrap_err().to_string()
    };
    assert!(refusal("bounded-partition-yes", None, &[4, 4]).contains("multiple of 3"));
    assert!(refusal("bounded-partition-yes", None, &[4, 4, 4, 4, 4, 5]).contains("does not divide"));
    assert!(refusal("bounded-partition-yes", None, &[1, 6, 6]).contains("between B/4 and B/2"));
    assert!(refusal("bounded-partition-yes", None, &[4, 4, 4, 4, 4, 6]).contains("-no"));
    assert!(refusal("unbounded-gap", Some(u32::MAX), &[]).contains("too large"));
    assert!(refusal("bounded-gap", Some(1), &[]).contains("at least 3"));
    assert_eq!(partition::is_solvable(&[6, 6, 6, 7, 7, 8, 7, 7, 6]), Ok(true));
}

#[test]
fn a_no_instance_splits_as_little_as_it_can_and_costs_more_as_the_holes_part() {
    let cost = |numbers: &[u32], gap: u32| {
        let parameters = Parameters { size: Some(gap), dimension: None, numbers: Some(numbers.to_vec()) };
        let exhibit = reduction(true, false).build(&parameters).unwrap();
        exhibit.problem.cost(&exhibit.placements[0].1)
    };
    assert!(cost(&[10, 10, 10, 10, 10, 12], 12) < 92.93, "{}", cost(&[10, 10, 10, 10, 10, 12], 12));
    for numbers in [&[10, 10, 10, 10, 10, 12][..], &[4, 4, 4, 4, 4, 6], &[6, 6, 6, 6, 6, 6, 6, 9, 9]] {
        let costs: Vec<f64> = (2..=24).step_by(2).map(|gap| cost(numbers, gap)).collect();
        assert!(costs.is_sorted(), "{numbers:?}: {costs:?}");
    }
}

#[test]
fn pairs_that_leave_the_slab_sit_side_by_side() {
    for (t, dimension) in (2..=6).flat_map(|t| [(t, 1), (t, 2)]).chain([(2, 3), (3, 3)]) {
        let Exhibit { problem, placements, .. } = build(Kind::UnboundedGap, t, dimension);
        let slab = Block::around(problem.pins.iter().map(|pin| pin.cell));
        let cells: Vec<Cell> = problem.free_vertices().map(|vertex| placements[1].1[vertex]).collect();
        assert!(cells.iter().all(|&cell| !slab.contains(cell)));
        assert!(cells.chunks(2).all(|pair| pair[0].squared_distance(pair[1]) == 1.0), "t = {t}, d = {dimension}");
    }
}

#[test]
fn the_gallery_builds_at_every_size_and_grows_with_it() {
    for example in EXAMPLES {
        let Source::Gallery(Design { min, max, .. }) = example.source else { continue };
        let at = |size: u32| example.problem(&Parameters { size: Some(size), ..Parameters::default() });
        let order = |size: u32| at(size).unwrap_or_else(|fault| panic!("{} at {size}: {fault}", example.name)).order();
        let orders: Vec<usize> = (min..=max.min(min + 24)).map(order).collect();
        assert!(orders.is_sorted() && (min == max || orders[0] < orders[24]), "{}", example.name);
        assert!(at(min - 1).is_err() && at(max + 1).is_err());
    }
}

#[test]
fn every_small_instance_of_3_partition_builds() {
    for numbers in [&[1, 1, 1][..], &[1; 6], &[2, 2, 2], &[2, 2, 3], &[26, 27, 47, 30, 31, 39]] {
        for (bounded, dimension) in [(true, 1), (true, 2), (false, 2), (true, 3)] {
            let parameters = Parameters { size: Some(3), dimension: Some(dimension), numbers: Some(numbers.to_vec()) };
            let exhibit = reduction(bounded, true).build(&parameters).unwrap();
            assert_eq!(exhibit.problem.check(&exhibit.placements[0].1), Ok(()));
        }
    }
}
