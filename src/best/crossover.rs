//! Comparing and combining two layouts of a small window, up to the board's symmetries.

use super::model::{Layout, Model};
use super::sites::Sites;
use crate::problem::NONE;
use crate::random::Random;

/// Both layouts as sites, the second turned to lie as near the first as it can, and how far apart that leaves them.
fn aligned(model: &Model, sites: &Sites, layouts: [&Layout; 2]) -> ([Vec<u32>; 2], f64) {
    let [first, second] = layouts.map(|layout| sites.assignment(model, layout)[..model.movers].to_vec());
    let turned =
        sites.symmetries.iter().map(|image| second.iter().map(|&site| image[site as usize]).collect::<Vec<u32>>());
    let apart = |turned: &[u32]| {
        first.iter().zip(turned).map(|(&a, &b)| sites.distances[a as usize * sites.count() + b as usize]).sum::<f64>()
    };
    let (distance, second) =
        turned.map(|turned| (apart(&turned), turned)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    ([first, second], distance / model.movers as f64)
}

/// The mean distance between a vertex's cells in the two layouts.
pub fn distance(model: &Model, sites: &Sites, layouts: [&Layout; 2]) -> f64 {
    aligned(model, sites, layouts).1
}

/// The first parent on the sites nearest to a random one, and the second elsewhere as far as it fits.
pub fn child(model: &Model, sites: &Sites, parents: [&Layout; 2], random: &mut Random) -> Layout {
    let ([first, second], _) = aligned(model, sites, parents);
    let count = sites.count();
    let from_centre = &sites.distances[first[random.below(model.movers)] as usize * count..][..count];
    let mut radii: Vec<f64> = first.iter().map(|&site| from_centre[site as usize]).collect();
    radii.sort_unstable_by(f64::total_cmp);
    let radius = radii[(radii.len() as f64 * random.between(0.3, 0.7)) as usize];

    let mut child = vec![NONE; model.movers];
    let mut used = vec![false; count];
    for (parent, inside) in [(&first, true), (&second, false)] {
        for (chosen, &site) in child.iter_mut().zip(parent) {
            if *chosen == NONE && !used[site as usize] && (from_centre[site as usize] <= radius) == inside {
                (*chosen, used[site as usize]) = (site, true);
            }
        }
    }
    for mover in random.permutation(model.movers).into_iter().map(|mover| mover as usize) {
        if child[mover] == NONE {
            let from_first = &sites.distances[first[mover] as usize * count..];
            let nearest = (0..count)
                .filter(|&site| !used[site])
                .min_by(|&a, &b| from_first[a].total_cmp(&from_first[b]))
                .unwrap_or(0);
            (child[mover], used[nearest]) = (nearest as u32, true);
        }
    }
    sites.layout(model, &child)
}
