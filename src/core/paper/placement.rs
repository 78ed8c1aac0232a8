//! Step 7: the placement f(v) = b_{i,j}⁻¹(q̃_{i,j}(v)). Each vertex of C_{i,j} takes the cell of Y_{i,j} whose place in
//! the quadtree order is the vertex's shifted rank.

use super::bounded::Bounded;
use super::shift;
use crate::problem::Cell;

pub fn assign(orders: &[Vec<u32>], steps: &Bounded) -> Vec<Cell> {
    let mut placement = vec![Cell::default(); orders.iter().map(Vec::len).sum()];
    for ((subcluster, region), &tau) in steps.subclusters.iter().zip(&steps.regions).zip(&steps.shifts) {
        for rank in subcluster.ranks.clone() {
            let vertex = orders[subcluster.cluster][rank];
            placement[vertex as usize] = region.cells[shift::slot(subcluster, rank, tau)];
        }
    }
    placement
}
