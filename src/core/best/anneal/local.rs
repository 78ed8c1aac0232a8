//! Annealing for sparse graphs on a plane under L1, by short swaps that are priced from [`LocalGains`].
//!
//! An offer takes O(1) time, where the sparse annealer's takes O(degree). Nine in ten are turned down, so this makes
//! several times as many in the same time.

use super::local_gains::{LocalGains, REACH, Step};
use super::observer::Observer;
use super::range::{OFFSETS, RangeLimit};
use super::region::Region;
use super::schedule::Schedule;
use crate::best::model::{Layout, Model};
use crate::noise::{EXPONENTIAL, NOISE_VALUES};
use crate::problem::Norm;
use crate::random::Random;

/// How many cells a vertex is offered on each visit, until one passes. On meshes, half or twice as many do as well.
const OFFERS: usize = 8;
/// A visit's offsets are this far apart in the table, so that one random number serves and no two are opposites.
const OFFSET_STRIDE: usize = 37;
/// On random and scale-free graphs, short swaps win up to about this mean edge length, and lose 1% at twice it.
const MAX_MEAN_LENGTH: f64 = 9.0;
/// No short swap crosses a thick wall, so among many fixed cells this share of anneals is left to longer ones.
const LONG_SWAP_SHARE: f64 = 0.5;

mod work {
    pub const SETUP_PER_CELL: u64 = 10;
    pub const SETUP_PER_VERTEX: u64 = 30;
    pub const SETUP_PER_EDGE: u64 = 10;
    pub const VISIT: u64 = 8;
    pub const OFFER: u64 = 4;
    pub const SWAP: u64 = 32;
    pub const ARC: u64 = 3;
}

/// Whether to try short swaps for this anneal.
pub fn suits(model: &Model, schedule: Schedule, random: &mut Random) -> bool {
    let is_planar_l1 = model.dimension == 2 && model.problem.norm == Norm::L1;
    let fixed = model.order() - model.movers + model.obstacles.len();
    let may_have_walls = fixed >= model.movers.isqrt();
    is_planar_l1 && schedule.mean_length <= MAX_MEAN_LENGTH && !(may_have_walls && random.unit() < LONG_SWAP_SHARE)
}

/// As [`super::anneal_sparse`], for a problem that it [`suits`]. `None`, with nothing done, if its gains cannot be kept.
pub fn anneal(
    model: &Model,
    layout: &[i32],
    region: &Region,
    schedule: Schedule,
    random: &mut Random,
    observe: Observer<Layout>,
) -> Option<(Layout, u64)> {
    let mut table = LocalGains::new(model, layout, region)?;
    let setup = work::SETUP_PER_CELL * table.window.volume()
        + work::SETUP_PER_VERTEX * model.order() as u64
        + work::SETUP_PER_EDGE * model.edges.len() as u64;
    let mut range = RangeLimit::new(table.window, schedule.mean_length, REACH as u32);
    let mut progress = Progress { next: 0, spent: 0 };
    observe(schedule.cooling.from as f32, &|| table.layout());
    for (temperature, until) in schedule.stages() {
        let steps = range.offsets(random).map(|offset| table.step(offset));
        let (offered, accepted) = sweep(&mut table, &steps, temperature, until, &mut progress, random);
        range.steer(offered, accepted);
        observe(temperature, &|| table.layout());
    }
    Some((table.layout(), setup + progress.spent))
}

struct Progress {
    /// Among the active vertices, the one last visited.
    next: usize,
    spent: u64,
}

/// Visits the vertices in turn `until` so much work is spent. Returns how many offers were made, and how many passed.
// A browser optimises a wasm function only between calls, and gives a small one its registers more wisely.
#[inline(never)]
fn sweep(
    table: &mut LocalGains,
    steps: &[Step; OFFSETS],
    temperature: f32,
    until: u64,
    progress: &mut Progress,
    random: &mut Random,
) -> (u64, u64) {
    let noise = &*EXPONENTIAL;
    let scaled_temperature = temperature * table.scale;
    let Progress { mut next, mut spent } = *progress;
    let (mut offered, mut accepted) = (1, 0);
    while spent < until && !table.active.is_empty() {
        next = if next + 1 < table.active.len() { next + 1 } else { 0 };
        let mover = table.mover(table.active[next] as usize);
        let bits = random.bits() as usize;
        let (first_step, first_noise) = (bits % OFFSETS, bits / OFFSETS);
        let step = |offer: usize| steps[(first_step + OFFSET_STRIDE * offer) % OFFSETS];
        let walked = table.arcs_walked;
        let mut refused = 0;
        while refused < OFFERS {
            let threshold = scaled_temperature * noise[(first_noise + refused) % NOISE_VALUES];
            if table.passes(&mover, step(refused), threshold) {
                break;
            }
            refused += 1;
        }
        let offers = (refused + 1).min(OFFERS) as u64;
        if refused < OFFERS {
            table.swap(&mover, step(refused));
            accepted += 1;
            spent += work::SWAP;
        }
        offered += offers;
        spent += work::VISIT + work::OFFER * offers + work::ARC * (table.arcs_walked - walked);
    }
    *progress = Progress { next, spent };
    (offered, accepted)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::best::anneal::{anneal_sparse, sparse};
    use crate::problem::{Board, Cell, Problem};
    use crate::random::Stream;
    use crate::testing::{graph, planted};

    fn shuffled_grid(sides: &[i32]) -> (Model, Layout) {
        let mut problem = planted(sides, 1);
        problem.norm = Norm::L1;
        let model = Model::new(&problem);
        let start = model.layout_of(&crate::paper::baseline::random(&problem, 1));
        (model, start)
    }

    #[test]
    fn an_anneal_is_legal_and_as_good_as_the_sparse_annealers() {
        let (model, start) = shuffled_grid(&[12, 10]);
        let (board, schedule) = (Region::whole_board(), Schedule::new(&model, &start, 1.0, 5_000_000));
        let (mut ours, mut theirs) = (0.0, 0.0);
        for seed in 1..=6 {
            let random = &mut Random::new(seed, Stream::Search);
            let (layout, _) = anneal(&model, &start, &board, schedule, random, &mut |_, _| {}).unwrap();
            assert_eq!(model.problem.check(&model.placement(&layout)), Ok(()));
            ours += model.cost(&layout);
            theirs += model.cost(&sparse::anneal(&model, &start, &board, schedule, random, &mut |_, _| {}).0);
        }
        assert!(ours <= 1.1 * theirs, "{ours} against {theirs}");
    }

    #[test]
    fn vertices_neither_enter_nor_leave_a_region() {
        let (model, start) = shuffled_grid(&[12, 9]);
        let schedule = Schedule::new(&model, &start, 1.0, 300_000);
        for region in Region::partition(0, &[3, 9]) {
            let random = &mut Random::new(1, Stream::Search);
            let (layout, _) = anneal(&model, &start, &region, schedule, random, &mut |_, _| {}).unwrap();
            assert_ne!(layout, start);
            for (before, after) in start.chunks(2).zip(layout.chunks(2)).filter(|(before, after)| before != after) {
                assert!(region.holds(|axis| before[axis]) && region.holds(|axis| after[axis]));
            }
        }
    }

    #[test]
    fn some_anneals_carry_a_vertex_over_a_thick_wall() {
        // A path of 30 fills one side of the wall but for a cell, and its last vertex is stranded on the other.
        let wall = (5..9).flat_map(|x| (0..6).map(move |y| Cell::new(&[x, y]))).collect();
        let path = graph(30, (1..30).map(|vertex| (vertex - 1, vertex, 1.0)));
        let problem = Problem::new(path, Board::bounded(&[10, 6]), Norm::L1, Vec::new(), wall).unwrap();
        let winding = |at: i32| Cell::new(&[if at / 5 % 2 == 0 { at % 5 } else { 4 - at % 5 }, at / 5]);
        let placement: Vec<Cell> = (0..29).map(winding).chain([Cell::new(&[9, 5])]).collect();
        let model = Model::new(&problem);
        let start = model.layout_of(&placement);
        let schedule = Schedule::new(&model, &start, 0.3, 300_000);
        let crosses = |seed: u32| {
            let random = &mut Random::new(seed, Stream::Search);
            let (layout, _) = anneal_sparse(&model, &start, &Region::whole_board(), schedule, random, &mut |_, _| {});
            layout.chunks(2).all(|cell| cell[0] < 5)
        };
        assert!((1..=8).any(crosses));
    }
}
