//! The FRT tree over some of the vertices, level by level.

use pinlay_core::paper::tree::Tree;
use pinlay_core::problem::Problem;
use pinlay_core::relax::Paths;
use std::ops::Range;

/// Finding a part's centre takes a search, so only graphs up to this size show them.
const MAX_WITH_CENTRES: usize = 400;

pub struct Levels<'a> {
    /// The vertices from left to right.
    pub leaves: &'a [u32],
    /// From the root down to single vertices. A halving that splits nothing has no level.
    pub levels: Vec<Level>,
}

pub struct Level {
    /// Infinite at a root over several components.
    pub radius: f64,
    pub parts: Vec<Part>,
}

pub struct Part {
    pub leaves: Range<usize>,
    /// The first vertex, in the random order of centres, within the level's radius of each of these.
    pub centre: Option<usize>,
}

impl<'a> Levels<'a> {
    /// `leaves` must be in an order that the tree allows.
    pub fn new(tree: &Tree, leaves: &'a [u32]) -> Self {
        let shared: Vec<f64> =
            leaves.windows(2).map(|pair| tree.distance(pair[0] as usize, pair[1] as usize) / 2.0).collect();
        let widest_below = |limit: f64| shared.iter().copied().filter(|&radius| radius < limit).fold(0.0, f64::max);
        let level = |radius: f64| {
            let ends = (1..=leaves.len()).filter(|&end| shared.get(end - 1).is_none_or(|&shared| shared > radius));
            let mut start = 0;
            Level {
                radius,
                parts: ends.map(|end| Part { leaves: std::mem::replace(&mut start, end)..end, centre: None }).collect(),
            }
        };
        let mut radius = shared.iter().copied().fold(0.0, f64::max);
        let mut levels = vec![level(radius)];
        while radius > 0.0 {
            let next = widest_below(radius);
            levels.push(level(if radius.is_finite() { radius / 2.0 } else { next }));
            radius = next;
        }
        Self { leaves, levels }
    }

    pub fn with_centres(mut self, problem: &Problem, lengths: &[f64], tree: &Tree) -> Self {
        if problem.order() > MAX_WITH_CENTRES {
            return self;
        }
        let mut paths = Paths::new(problem.order());
        for Level { radius, parts } in self.levels.iter_mut().filter(|level| level.radius.is_finite()) {
            for part in parts.iter_mut().filter(|part| part.leaves.len() > 1) {
                paths.clear();
                paths.search(problem, lengths, &[self.leaves[part.leaves.start]], |_, distance| distance <= *radius);
                let mut centres = tree.centre_order.iter().map(|&centre| centre as usize);
                part.centre = centres.find(|&centre| paths.distance(centre) <= *radius);
            }
        }
        self
    }

    pub fn members(&self, part: &Part) -> &'a [u32] {
        &self.leaves[part.leaves.clone()]
    }
}
