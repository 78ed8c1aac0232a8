use super::boxes::{Boxes, corner, total};
use super::hypergraph::Hypergraph;
use super::proof::Proof;
use crate::paper::baseline;
use crate::problem::Cell;
use crate::random::{Random, Stream};
use crate::testing::{self, assert_close};

#[test]
fn a_swap_is_priced_as_a_recount_prices_it() {
    for problem in testing::netlists(60, 60, 45).filter(|problem| problem.board.sides.is_some()) {
        let graph = Hypergraph::new(&problem);
        let original = |vertex: usize| graph.model.original[vertex] as usize;
        let wires = problem.graph.wires().map(|net| net.weight).collect::<Vec<_>>();
        let unit = wires.iter().sum::<f64>() / wires.len() as f64;
        let mut placement = baseline::random(&problem, 1);
        let order = graph.model.order();
        let mut boxes =
            Boxes::<2>::new(&graph, (0..order).map(|vertex| corner(&placement[original(vertex)].0)).collect());
        let mut random = Random::new(1, Stream::Example);
        for _ in 0..60 {
            let (u, v) = (random.below(order), random.below(order));
            let before = testing::recount_hpwl(&problem, &placement);
            let here = placement[original(u)];
            // Every other move goes to a point anywhere, as one to an empty cell does.
            let alone = u == v || random.below(2) == 0;
            let anywhere = Cell::from_axes(problem.dimension(), |_| random.below(9) as i32);
            let there = if alone { anywhere } else { placement[original(v)] };
            let (from, to) = (corner(&here.0), corner(&there.0));
            let mut change = boxes.change(u, from, to);
            if !alone {
                let correction = boxes.shared_correction(u, v);
                assert!(total(correction) >= 0.0);
                change += boxes.change(v, to, from) + correction;
                boxes.relocate(v, from);
                placement[original(v)] = here;
            }
            boxes.relocate(u, to);
            placement[original(u)] = there;
            let after = testing::recount_hpwl(&problem, &placement);
            assert!((unit * f64::from(total(change)) - (after - before)).abs() < 1e-3, "{problem:?}");
        }
    }
}

#[test]
fn the_proof_alone_finds_what_enumeration_finds() {
    let mut proved = 0;
    for problem in testing::netlists(150, 7, 5) {
        let graph = Hypergraph::new(&problem);
        let optimum = testing::enumerated_least(&problem, testing::recount_hpwl, 6e3);
        let Some((optimum, mut proof)) = optimum.zip(Proof::new(&graph)) else { continue };
        let mut least = f64::INFINITY;
        while !proof.is_complete {
            if let Some(layout) = proof.search(&graph, least, 1000) {
                let placement = graph.model.placement(&layout);
                problem.check(&placement).unwrap();
                least = testing::recount_hpwl(&problem, &placement).min(least);
            }
        }
        assert_close(least, optimum);
        proved += 1;
    }
    assert!(proved > 40, "{proved}");
}
