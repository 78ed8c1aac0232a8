//! The temperatures at which a sparse graph is annealed, which follow from the cost of its start.
//!
//! Choosing them takes O(edges) time.

use super::cooling::Cooling;
use crate::best::model::{Model, TANGLED};
use crate::problem::Norm;
use serde::{Deserialize, Serialize};

// Tuned on meshes and circuits.
/// The first temperature, over the cost per vertex and axis.
const HOTTEST: f64 = 0.7;
/// The last temperature, over the mean weight. Euclidean lengths differ by less than a step, so they freeze later.
const COLDEST: f64 = 0.3;
const COLDEST_EUCLIDEAN: f64 = 0.11;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Schedule {
    pub cooling: Cooling,
    /// Of the edges before they were heated, which says how far vertices need to move.
    pub mean_length: f64,
}

impl Schedule {
    /// A `heat` of 1 loosens `layout` thoroughly but keeps its shape.
    pub fn new(model: &Model, layout: &[i32], heat: f64, work: u64) -> Self {
        // In equilibrium each vertex adds about the temperature to the cost, for each axis.
        let weight = model.movable_edges().map(|&(_, _, weight)| weight).sum::<f64>();
        let mean_length = model.mean_length(layout);
        let from = heat * HOTTEST * weight * mean_length / (model.movers * model.dimension) as f64;
        let is_euclidean = model.problem.norm == Norm::L2 && model.dimension > 1;
        let coldest = if is_euclidean { COLDEST_EUCLIDEAN } else { COLDEST };
        let to = coldest * weight / model.movable_edges().count() as f64;
        // Even a run that starts cold must cool.
        Self { cooling: Cooling::new(from, to.min(from / 2.0), work), mean_length }
    }

    pub fn is_tangled(self) -> bool {
        self.mean_length >= TANGLED
    }

    /// Each temperature, with the work at which it ends.
    pub fn stages(self) -> Box<dyn Iterator<Item = (f32, u64)>> {
        // Long edges and hubs set at temperatures far above the last, and each scale between needs its share.
        if self.is_tangled() { Box::new(self.cooling.geometric()) } else { Box::new(self.cooling.linear()) }
    }
}
