//! Cohesive crossover: a child has one parent's layout in a ball of the board, and the other's outside it.
//!
//! Layouts are compared and combined up to the board's symmetries. O(n × (symmetries + sites)) time.

use crate::best::model::{Layout, Model, Sites, cheapest};
use crate::problem::NONE;
use crate::random::Random;

// The ball holds a share of the vertices between these. Near 0 or 1 the child would be a copy of one parent.
const MIN_SHARE: f64 = 0.3;
const MAX_SHARE: f64 = 0.7;

/// Each mover's site in both layouts, the second under the symmetry that brings it nearest to the first.
fn aligned(model: &Model, sites: &Sites, layouts: [&Layout; 2]) -> [Vec<u32>; 2] {
    let [first, second] = layouts.map(|layout| sites.assignment(model, layout)[..model.movers].to_vec());
    let image = |symmetry: &Vec<u32>| second.iter().map(|&site| symmetry[site as usize]).collect::<Vec<u32>>();
    let nearest = cheapest(sites.symmetries.iter().map(image), |image| total_distance(sites, &first, image));
    [first, nearest.unwrap_or(second)]
}

fn total_distance(sites: &Sites, first: &[u32], second: &[u32]) -> f64 {
    first.iter().zip(second).map(|(&a, &b)| sites.distance(a as usize, b as usize)).sum()
}

/// The mean distance between a vertex's cells in the two layouts.
pub fn distance(model: &Model, sites: &Sites, layouts: [&Layout; 2]) -> f64 {
    let [first, second] = aligned(model, sites, layouts);
    total_distance(sites, &first, &second) / model.movers as f64
}

/// The first parent on the sites nearest to a random one, and the second elsewhere as far as it fits.
pub fn child(model: &Model, sites: &Sites, parents: [&Layout; 2], random: &mut Random) -> Layout {
    let [first, second] = aligned(model, sites, parents);
    let centre = first[random.below(model.movers)] as usize;
    let from_centre = |site: u32| sites.distance(centre, site as usize);
    let mut radii: Vec<f64> = first.iter().map(|&site| from_centre(site)).collect();
    radii.sort_unstable_by(f64::total_cmp);
    let radius = radii[(radii.len() as f64 * random.between(MIN_SHARE, MAX_SHARE)) as usize];

    let mut child = vec![NONE; model.movers];
    let mut is_used = vec![false; sites.count()];
    for mover in 0..model.movers {
        if from_centre(first[mover]) <= radius {
            child[mover] = first[mover];
        } else if from_centre(second[mover]) > radius {
            child[mover] = second[mover];
        } else {
            continue;
        }
        is_used[child[mover] as usize] = true;
    }
    // A mover that neither parent could place takes the free site nearest to where the first has it.
    for mover in random.permutation(model.movers).into_iter().map(|mover| mover as usize) {
        if child[mover] == NONE {
            let free_sites = (0..sites.count()).filter(|&site| !is_used[site]);
            let nearest = cheapest(free_sites, |&site| sites.distance(first[mover] as usize, site)).unwrap_or(0);
            child[mover] = nearest as u32;
            is_used[nearest] = true;
        }
    }
    sites.layout(model, &child)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Cell, Norm, Problem};
    use crate::random::Stream;
    use crate::testing;

    fn random_layout(model: &Model, sites: &Sites, random: &mut Random) -> Layout {
        sites.layout(model, &random.permutation(sites.count()))
    }

    fn unpinned_grid() -> Model {
        let grid = testing::planted(&[8, 8], 1);
        Model::new(&Problem::new(grid.graph, grid.board, Norm::L2, Vec::new(), Vec::new()).unwrap())
    }

    #[test]
    fn every_child_is_legal() {
        let random = &mut Random::new(1, Stream::Search);
        let mut children = 0;
        for problem in testing::problems(120, 30) {
            let model = Model::new(&problem);
            let Some(sites) = Sites::new(&model) else { continue };
            let first = random_layout(&model, &sites, random);
            let second = random_layout(&model, &sites, random);
            let child = child(&model, &sites, [&first, &second], random);
            assert_eq!(problem.check(&model.placement(&child)), Ok(()));
            children += 1;
        }
        assert!(children > 60);
    }

    #[test]
    fn a_child_takes_after_both_parents() {
        let model = unpinned_grid();
        let sites = Sites::new(&model).unwrap();
        let random = &mut Random::new(2, Stream::Search);
        let mut from_second = 0;
        for _ in 0..20 {
            let parents = [&random_layout(&model, &sites, random), &random_layout(&model, &sites, random)];
            let [first, second] = aligned(&model, &sites, parents);
            let child = sites.assignment(&model, &child(&model, &sites, parents, random));
            let shared_with = |parent: &[u32]| parent.iter().zip(&child).filter(|(a, b)| a == b).count();
            assert!(shared_with(&first) as f64 >= MIN_SHARE * 64.0);
            from_second += shared_with(&second);
        }
        // Unrelated parents both have about a quarter of the vertices outside the ball. Chance would give one in 64.
        assert!(from_second > 20 * 64 / 6, "{from_second}");
    }

    #[test]
    fn a_rotated_layout_counts_as_the_same() {
        let model = unpinned_grid();
        let sites = Sites::new(&model).unwrap();
        let random = &mut Random::new(3, Stream::Search);
        let layout = random_layout(&model, &sites, random);
        let rotated = model.layout(|mover| Cell::new(&[7 - layout[2 * mover + 1], layout[2 * mover]]));
        assert_eq!(distance(&model, &sites, [&layout, &rotated]), 0.0);
        assert_eq!(child(&model, &sites, [&layout, &rotated], random), layout);
        assert!(distance(&model, &sites, [&layout, &random_layout(&model, &sites, random)]) > 3.0);
    }
}
