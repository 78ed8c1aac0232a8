//! Annealing for dense graphs on few cells: sweeps over pairs of sites, the nearest first, priced by a gain table.
//!
//! A swap that is turned down takes O(1) time, so the cold end of a run, where nearly all are, is cheap.

use super::cooling::Cooling;
use super::gain_table::{GainTable, Tables};
use super::observer::Observer;
use crate::best::model::Model;
use crate::noise::{EXPONENTIAL, NOISE_VALUES};
use crate::random::Random;

/// The last temperature, over the size of a near swap's cost. Tuned on QAPLIB.
const COLDEST: f64 = 0.07;
/// Every sweep tries this many of the nearest pairs for each site. More finds far swaps sooner, and sweeps less often.
const NEAR_PAIRS_PER_SITE: usize = 3;
/// After this many doublings a sweep has every pair of the largest window.
const MAX_DOUBLINGS: u32 = 12;
/// Free swaps, as of two holes, would take up all the time if every one were made. One sweep in this many makes them.
const SWEEPS_PER_FREE_SWEEP: usize = 4;

mod work {
    pub const SWEEP: u64 = 1;
    pub const PRICE: u64 = 3;
}

/// A `heat` of 1 loosens a layout thoroughly but keeps its shape.
pub fn cooling(model: &Model, heat: f64, work: u64) -> Cooling {
    // The size of a near swap's cost is the root of a vertex's squared weights, on average.
    let squares = |mover: usize| model.neighbours(mover).map(|(_, weight)| f64::from(weight).powi(2)).sum::<f64>();
    let swap_scale = (0..model.movers).map(|mover| squares(mover).sqrt()).sum::<f64>() / model.movers as f64;
    Cooling::new(heat * swap_scale, COLDEST * swap_scale, work)
}

/// The best assignment met on the way from `start`, and the work done.
pub fn anneal(
    tables: &Tables,
    start: &[u32],
    cooling: Cooling,
    random: &mut Random,
    observe: Observer<Vec<u32>>,
) -> (Vec<u32>, u64) {
    let mut gains = GainTable::new(tables, start);
    let occupants = match tables.axes.len() {
        1 => sweep::<1>(tables, &mut gains, cooling, random, observe),
        2 => sweep::<2>(tables, &mut gains, cooling, random, observe),
        _ => sweep::<3>(tables, &mut gains, cooling, random, observe),
    };
    (assignment(&occupants), gains.work)
}

fn assignment(occupants: &[u16]) -> Vec<u32> {
    let mut assignment = vec![0; occupants.len()];
    for (&vertex, site) in occupants.iter().zip(0..) {
        assignment[vertex as usize] = site;
    }
    assignment
}

/// Sweeps until the cooling ends, and returns the vertex on each site when the cost was least.
#[inline(never)]
fn sweep<const AXES: usize>(
    tables: &Tables,
    gains: &mut GainTable,
    cooling: Cooling,
    random: &mut Random,
    observe: Observer<Vec<u32>>,
) -> Vec<u16> {
    let noise = &*EXPONENTIAL;
    let near_pairs = NEAR_PAIRS_PER_SITE * gains.occupants.len();
    let start = gains.work;
    let mut best = gains.occupants.clone();
    // Both costs are measured from the start's.
    let mut cost = 0.0;
    let mut least = 0.0;
    let mut sweeps = 0_u32;
    observe(cooling.from as f32, &|| assignment(&gains.occupants));
    for (temperature, until) in cooling.geometric() {
        while gains.work < start + until || sweeps == 0 {
            sweeps += 1;
            // Far swaps seldom pass, so twice as many pairs are tried a quarter as often.
            let doublings = (sweeps.trailing_zeros() / 2).min(MAX_DOUBLINGS);
            let tried = tables.pairs.len().min(near_pairs << doublings);
            let offset = random.below(NOISE_VALUES);
            let makes_free_swaps = offset.is_multiple_of(SWEEPS_PER_FREE_SWEEP);
            for (index, pair) in tables.pairs[..tried].iter().enumerate() {
                let change = gains.price::<AXES>(pair);
                let threshold = temperature * noise[(offset + index) % NOISE_VALUES];
                let passes = if change == 0.0 { makes_free_swaps } else { change < threshold };
                if !passes {
                    continue;
                }
                // A record need only be copied when the next move would leave it.
                if change > 0.0 && cost < least {
                    least = cost;
                    best.copy_from_slice(&gains.occupants);
                }
                gains.swap(pair);
                cost += f64::from(change);
            }
            gains.work += work::SWEEP + work::PRICE * tried as u64;
        }
        observe(temperature, &|| assignment(&gains.occupants));
    }
    if cost < least { gains.occupants.clone() } else { best }
}
