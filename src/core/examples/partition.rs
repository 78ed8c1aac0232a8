//! Appendix B: 3-Partition as a placement. Each number is a star of that many vertices, and pins leave only
//! distant holes of B cells. The stars pack if and only if the numbers split into triples of sum B.
//!
//! As the paper states them the instances are astronomically large, so these are scale models.

use super::blueprint::{Blueprint, Exhibit, placed, slab};
use crate::best::Search;
use crate::error::{Result, refuse};
use crate::problem::{Block, Board, Cell, Norm, Spiral, Vacancies, cube_side};
use rustc_hash::FxHashMap;

pub const USUAL_GAP: i32 = 12;
/// Deciding 3-Partition is NP-hard, and is done here by search.
const MAX_NUMBERS: usize = 24;
const MAX_NUMBER: u32 = 1000;

pub fn sample(solvable: bool) -> &'static [u32] {
    if solvable { &[4, 4, 5, 4, 4, 5] } else { &[4, 4, 4, 4, 4, 6] }
}

/// B, the sum of each triple.
fn target(numbers: &[u32]) -> Result<u32> {
    let not_an_instance = "these numbers are not a 3-Partition instance";
    if numbers.is_empty() || !numbers.len().is_multiple_of(3) {
        refuse!("{not_an_instance}: there are {}, which is not a positive multiple of 3", numbers.len());
    }
    if numbers.len() > MAX_NUMBERS || numbers.iter().any(|&number| number > MAX_NUMBER) {
        refuse!("this exhibit is too large to build: the limit is {MAX_NUMBERS} numbers, each up to {MAX_NUMBER}");
    }
    let sum = numbers.iter().sum::<u32>();
    let triples = numbers.len() as u32 / 3;
    if sum % triples != 0 {
        refuse!("{not_an_instance}: their sum, {sum}, does not divide among {triples} triples");
    }
    let target = sum / triples;
    match numbers.iter().find(|&&number| 4 * number <= target || 2 * number >= target) {
        Some(number) => refuse!(
            "{not_an_instance}: with B = {target}, each must lie strictly between B/4 and B/2, but {number} does not"
        ),
        None => Ok(target),
    }
}

pub fn is_solvable(numbers: &[u32]) -> Result<bool> {
    Ok(arrange(&mut numbers.to_vec(), target(numbers)?))
}

/// Reorders `numbers` so that each three in a row add up to `target`, and tells whether that can be done.
fn arrange(numbers: &mut [u32], target: u32) -> bool {
    let mut tried = Vec::new();
    for (second, third) in (1..numbers.len()).flat_map(|third| (1..third).map(move |second| (second, third))) {
        let smaller = numbers[second].min(numbers[third]);
        if numbers[0] + numbers[second] + numbers[third] == target && !tried.contains(&smaller) {
            tried.push(smaller);
            let mut trial = numbers.to_vec();
            trial.swap(1, second);
            trial.swap(2, third);
            if arrange(&mut trial[3..], target) {
                numbers.copy_from_slice(&trial);
                return true;
            }
        }
    }
    numbers.is_empty()
}

/// The stars in their holes. One arrangement serves every gap, so that the cost follows the gap and not the luck of a search.
pub struct Packing {
    /// Each three in a row share a hole.
    numbers: Vec<u32>,
    target: u32,
    dimension: usize,
    is_solvable: bool,
    /// For each vertex of the stars, its place among the holes' cells.
    places: Vec<usize>,
}

impl Packing {
    pub fn new(numbers: &[u32], dimension: usize) -> Result<Self> {
        let target = target(numbers)?;
        let mut numbers = numbers.to_vec();
        let is_solvable = arrange(&mut numbers, target);
        // In many dimensions the usual gap makes too large a slab.
        let mut tries = (1..=USUAL_GAP).rev().map(|gap| arrangement(&numbers, target, gap, dimension));
        let places = tries.find(Result::is_ok).unwrap_or_else(|| arrangement(&numbers, target, 1, dimension))?;
        Ok(Self { numbers, target, dimension, is_solvable, places })
    }

    pub fn build(&self, gap: i32, bounded: bool) -> Result<Exhibit> {
        let Self { ref numbers, target, dimension, .. } = *self;
        let (slab, holes) = dig(numbers.len() / 3, target, gap, dimension, bounded)?;
        let mut blueprint = stars(numbers, slab, dimension);
        let star_edges = blueprint.edges.len();
        let pin_on = blueprint.fill(slab, &holes);
        let placement = self.places.iter().map(|&index| holes[index]).chain(blueprint.pins.iter().map(|pin| pin.cell));
        let placements = vec![(if self.is_solvable { "Packed" } else { "Split" }, placement.collect())];

        if !bounded {
            let mut vacancies = Vacancies::new(&Board::unbounded(dimension), 0);
            for &hole in &holes {
                vacancies.take(hole);
            }
            let centre = vacancies.take_nearest(slab.centre());
            let weight = tie_weight(slab, centre, &holes, star_edges, dimension);
            (0..holes.len()).for_each(|vertex| blueprint.join(vertex, pin_on[&centre], weight));
            blueprint.board = Board::unbounded(dimension);
        }
        Ok(Exhibit { problem: blueprint.finish()?, fractional: None, placements })
    }
}

/// The slab, and the cells of its holes, one hole after another.
fn dig(hole_count: usize, target: u32, gap: i32, dimension: usize, bounded: bool) -> Result<(Block, Vec<Cell>)> {
    let spacing = (cube_side(target as usize, dimension) | 1) + gap;
    let places: Vec<Cell> =
        Block::with_sides(&vec![cube_side(hole_count, dimension); dimension]).cells().take(hole_count).collect();
    let rows = Block::around(places.iter().copied());
    let mut sides: Vec<i64> = (0..dimension).map(|axis| rows.side(axis) * i64::from(spacing)).collect();
    if !bounded {
        // The slab is padded to a cube that reaches further from its centre than any hole does.
        let across = sides.iter().map(|&side| ((side - i64::from(gap)) as f64).powi(2)).sum::<f64>().sqrt();
        sides = vec![(across as i64 + i64::from(gap) + 4) | 1; dimension];
    }
    let slab = slab(&sides)?;
    let mut vacancies = Vacancies::new(&Board::unbounded(dimension), 0);
    let mut holes = Vec::new();
    for place in places {
        let margin = |axis: usize| (sides[axis] as i32 - rows.side(axis) as i32 * spacing + spacing - 1) / 2;
        let mut spiral = Spiral::new(Cell::from_axes(dimension, |axis| margin(axis) + place.0[axis] * spacing));
        holes.extend((0..target).map(|_| spiral.take_next(&mut vacancies)));
    }

    Ok((slab, holes))
}

fn stars(numbers: &[u32], slab: Block, dimension: usize) -> Blueprint {
    let sides: Vec<i32> = (0..dimension).map(|axis| slab.side(axis) as i32).collect();
    let mut blueprint = Blueprint::new(Board::bounded(&sides), 0);
    for (&number, letter) in numbers.iter().zip('A'..) {
        let centre = blueprint.vertex(letter.to_string());
        for leaf in 1..number {
            let leaf = blueprint.vertex(format!("{}{leaf}", letter.to_ascii_lowercase()));
            blueprint.join(centre, leaf, 1.0);
        }
    }
    blueprint
}

/// For each vertex of the stars, its place among the holes' cells: packed by rule, then tidied by a short search.
fn arrangement(numbers: &[u32], target: u32, gap: i32, dimension: usize) -> Result<Vec<usize>> {
    let (slab, holes) = dig(numbers.len() / 3, target, gap, dimension, true)?;
    let mut blueprint = stars(numbers, slab, dimension);
    blueprint.fill(slab, &holes);
    let problem = blueprint.finish()?;
    let start = placed(&problem, &pack(numbers, &holes, target));
    let mut search = Search::new(&problem, 1, Some(&start));
    // These two jobs anneal the start. Later ones would begin afresh, and take far longer.
    for job in search.jobs().clone() {
        search.absorb(search.engine.run(&job));
    }
    let index_of: FxHashMap<Cell, usize> = holes.iter().copied().zip(0..).collect();
    Ok(search.placement().unwrap_or(start)[..holes.len()].iter().map(|cell| index_of[cell]).collect())
}

/// A hole for each star, such that few vertices are left over: stars change places until no exchange helps.
fn share_holes(numbers: &[u32], target: u32) -> Vec<usize> {
    let holes = numbers.len() / 3;
    let left_over = |hole_of: &[usize]| {
        let mut loads = vec![0; holes];
        hole_of.iter().zip(numbers).for_each(|(&hole, number)| loads[hole] += number);
        loads.iter().map(|load: &u32| load.saturating_sub(target)).sum::<u32>()
    };
    let mut hole_of: Vec<usize> = (0..numbers.len()).map(|star| star / 3).collect();
    loop {
        let pairs = (0..numbers.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let exchanged = pairs.map(|(a, b)| {
            let mut trial = hole_of.clone();
            trial.swap(a, b);
            trial
        });
        match exchanged.min_by_key(|trial| left_over(trial)) {
            Some(better) if left_over(&better) < left_over(&hole_of) => hole_of = better,
            _ => return hole_of,
        }
    }
}

/// A cell for each vertex of the stars. Only leaves go to another hole, since each then costs one long edge.
fn pack(numbers: &[u32], holes: &[Cell], target: u32) -> Vec<Cell> {
    let hole_of = share_holes(numbers, target);
    // A hole's cells come from its middle outwards.
    let mut free: Vec<_> = holes.chunks(target as usize).map(|cells| cells.iter().copied()).collect();
    let centres: Vec<Option<Cell>> = hole_of.iter().map(|&hole| free[hole].next()).collect();
    let mut wanted = Vec::new();
    for ((&number, &hole), centre) in numbers.iter().zip(&hole_of).zip(centres) {
        wanted.push((hole, centre));
        wanted.extend((1..number).map(|_| (hole, free[hole].next())));
    }
    let mut spare: Vec<Cell> = free.into_iter().flatten().collect();
    let mut nearest_spare = |hole: usize| {
        let apart = |index: &usize| spare[*index].squared_distance(holes[hole * target as usize]);
        let nearest = (0..spare.len()).min_by(|a, b| apart(a).total_cmp(&apart(b)));
        spare.swap_remove(nearest.unwrap_or(0))
    };
    wanted.into_iter().map(|(hole, cell)| cell.unwrap_or_else(|| nearest_spare(hole))).collect()
}

/// The weight that makes one vertex outside the slab dearer than any use of the holes. Full holes cost the same
/// in ties however they are filled, so the way out must outweigh every star edge at its longest.
fn tie_weight(slab: Block, centre: Cell, holes: &[Cell], star_edges: usize, dimension: usize) -> f64 {
    let way_out =
        (0..dimension).map(|axis| (centre.0[axis] + 1).min(slab.high.0[axis] + 1 - centre.0[axis])).min().unwrap_or(0);
    let farthest = holes.iter().fold(0.0, |max: f64, &hole| max.max(Norm::L2.distance(centre, hole)));
    (star_edges as f64 * 2.0 * farthest / (f64::from(way_out) - farthest)).ceil()
}
