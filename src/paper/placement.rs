//! Step 7: each vertex takes the cell at its shifted place on its run's thread.

use super::{Bounded, shift};
use crate::problem::Cell;

pub fn assign(orders: &[Vec<u32>], steps: &Bounded) -> Vec<Cell> {
    let mut placement = vec![Cell::default(); orders.iter().map(Vec::len).sum()];
    for ((run, thread), &tau) in steps.subclusters.iter().zip(&steps.regions).zip(&steps.shifts) {
        for rank in run.ranks.clone() {
            placement[orders[run.cluster][rank] as usize] = thread.cells[shift::slot(run, rank, tau)];
        }
    }
    placement
}
