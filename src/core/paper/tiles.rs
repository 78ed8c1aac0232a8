//! Appendix C: a slightly larger board is cut into tiles, and every tile holds a share of every cluster.
//!
//! The appendix is a sketch whose constants disagree, so we promise the theorem's form and run the sketch with
//! ε′ = min(ε/4, ½). Tiles are equal stretches of a closed tour, which wastes no cell on squaring them. If
//! rounding leaves too few tiles for the quotas of the size buckets, each quota becomes just what its cluster needs.

use super::clusters::Clustering;
use super::ordered::Ordered;
use super::tour::Tour;
use crate::error::{Result, refuse};
use crate::problem::{Board, Cell, Problem};
use serde::{Deserialize, Serialize};

/// The tour lists every cell, so the board may have this many, or so many for each vertex if that is more.
const MAX_CELLS: u64 = 1 << 21;
const MAX_CELLS_PER_VERTEX: u64 = 16;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tiling {
    /// The unblocked cells, tile after tile.
    pub tour: Vec<Cell>,
    /// Where in `tour` each tile starts, and the last one ends.
    pub bounds: Vec<usize>,
    /// How many cells each cluster has in every tile.
    pub quotas: Vec<usize>,
    /// Whether the quotas were cut from the buckets' to what the clusters need.
    pub trimmed: bool,
    /// Each vertex on its cell in a tile. The pins are not yet home.
    pub dealt: Vec<Cell>,
}

/// The board with each side s grown to ⌈s·(1+ε)^(1/d)⌉.
pub fn enlarge(sides: &[i32], epsilon: f64, vertices: usize) -> Result<Board> {
    let factor = libm::pow(1.0 + epsilon, 1.0 / sides.len() as f64);
    // Without the margin, a product that should be whole could round up a cell too far.
    let grown: Vec<f64> = sides.iter().map(|&side| (f64::from(side) * factor * (1.0 - 1e-12)).ceil()).collect();
    let max = MAX_CELLS.max(MAX_CELLS_PER_VERTEX * vertices as u64);
    if grown.iter().product::<f64>() > max as f64 {
        refuse!(
            "slack tiles the whole board, which at ε = {epsilon:?} would pass the limit of {max} cells: \
             use a smaller board or ε"
        );
    }
    Ok(Board::bounded(&grown.iter().map(|&side| side as i32).collect::<Vec<_>>()))
}

pub fn deal(problem: &Problem, ordered: &Ordered, epsilon: f64) -> Tiling {
    let curve = Tour::new(problem.board.sides.as_deref().unwrap_or_default());
    let mut tour: Vec<Cell> = problem.board.block().cells().filter(|&cell| !problem.is_blocked(cell)).collect();
    tour.sort_by_cached_key(|&cell| curve.key(cell));
    let sizes: Vec<usize> = ordered.orders.iter().map(Vec::len).collect();
    let Shares { tiles, quotas, trimmed } = share_out(&sizes, tour.len(), (epsilon / 4.0).min(0.5));
    let bounds: Vec<usize> =
        (0..=tiles as u64).map(|tile| (tile * tour.len() as u64 / tiles as u64) as usize).collect();

    // A row is folded: out along the even tiles and back along the odd ones.
    let visits: Vec<usize> = if curve.is_row() {
        (0..tiles).step_by(2).chain((1..tiles).step_by(2).rev()).collect()
    } else {
        (0..tiles).collect()
    };
    let mut dealt = vec![Cell::default(); problem.order()];
    let mut first_slot = 0;
    for (cluster, (order, &quota)) in ordered.orders.iter().zip(&quotas).enumerate() {
        let anchor = curve.key(Clustering::anchor(problem, cluster));
        let home = bounds[1..tiles].partition_point(|&start| curve.key(tour[start]) <= anchor);
        let onward = visits.iter().cycle().skip_while(|&&tile| tile != home);
        for (share, &tile) in order.chunks(quota).zip(onward) {
            for (slot, &vertex) in share.iter().enumerate() {
                dealt[vertex as usize] = tour[bounds[tile] + first_slot + slot];
            }
        }
        first_slot += quota;
    }
    Tiling { tour, bounds, quotas, trimmed, dealt }
}

struct Shares {
    tiles: usize,
    quotas: Vec<usize>,
    trimmed: bool,
}

/// The number of tiles and each cluster's quota, such that the quotas fit a tile and every cluster fits its quotas.
fn share_out(sizes: &[usize], cells: usize, epsilon: f64) -> Shares {
    let smallest_bucket = epsilon * sizes.iter().sum::<usize>() as f64 / sizes.len() as f64;
    let bucket_quota = |&size: &usize| {
        let bucket = (libm::log(size as f64 / smallest_bucket) / libm::log1p(epsilon)).ceil().max(0.0);
        libm::exp(bucket * libm::log1p(epsilon)).ceil().clamp(1.0, size as f64) as usize
    };
    let quotas: Vec<usize> = sizes.iter().map(|size| bucket_quota(size).max(1)).collect();
    let tiles = cells / quotas.iter().sum::<usize>();
    if sizes.iter().zip(&quotas).all(|(&size, &quota)| size.div_ceil(quota) <= tiles) {
        return Shares { tiles, quotas, trimmed: false };
    }
    let needs = |tiles: usize| sizes.iter().map(move |size| size.div_ceil(tiles));
    // One tile always fits, since the board holds every vertex.
    let tiles = (1..=tiles).rev().find(|&tiles| needs(tiles).sum::<usize>() <= cells / tiles).unwrap_or(1);
    Shares { tiles, quotas: needs(tiles).collect(), trimmed: true }
}
