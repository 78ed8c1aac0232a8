//! The best of two linear arrangements, stretch by stretch, in O(n + edges) time.
//!
//! The cost of an arrangement is the sum of the cuts between adjacent places. Wherever two arrangements have the same
//! vertices to the left, the stretches between are interchangeable, so taking the cheaper is no worse than either.

use crate::best::model::SizedGraph;

/// Every vertex must have size 1.
pub fn splice(graph: &SizedGraph, first: &[u32], second: &[u32]) -> Vec<u32> {
    let arrangements = [first, second];
    let centres = arrangements.map(|arrangement| graph.centres(arrangement));
    let mut spliced = Vec::new();
    let mut cuts = [0.0; 2];
    let mut stretch_costs = [0.0; 2];
    let mut furthest_in_second = 0;
    for place in 0..first.len() {
        for side in 0..2 {
            let vertex = arrangements[side][place] as usize;
            let centres = &centres[side];
            let signed =
                |&(to, weight): &(u32, f32)| f64::from(weight).copysign(centres[to as usize] - centres[vertex]);
            cuts[side] += graph.arcs(vertex).iter().map(signed).sum::<f64>();
            stretch_costs[side] += cuts[side];
        }
        furthest_in_second = furthest_in_second.max(centres[1][first[place] as usize] as usize);
        if furthest_in_second == place {
            let cheaper = if stretch_costs[0] <= stretch_costs[1] { first } else { second };
            spliced.extend(&cheaper[spliced.len()..=place]);
            stretch_costs = [0.0; 2];
        }
    }
    spliced
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::best::model::Model;
    use crate::problem::{Board, Norm, Problem};

    #[test]
    fn each_arrangement_mends_the_others_fault() {
        let path = crate::testing::graph(8, (1..8).map(|vertex| (vertex - 1, vertex, 1.0)));
        let problem = Problem::new(path, Board::bounded(&[8]), Norm::L1, Vec::new(), Vec::new()).unwrap();
        let graph = SizedGraph::new(&Model::new(&problem));
        assert_eq!(splice(&graph, &[0, 2, 1, 3, 4, 5, 6, 7], &[0, 1, 2, 3, 6, 4, 5, 7]), [0, 1, 2, 3, 4, 5, 6, 7]);
    }
}
