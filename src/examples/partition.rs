//! Appendix B: 3-Partition as a placement. Each number is a star of that many vertices, and pins leave only
//! distant holes of B cells. The stars pack if and only if the numbers split into triples of sum B.
//!
//! As the paper states them the instances are astronomically large, so these are scale models.

use super::{Blueprint, Exhibit, placed, slab};
use crate::best::Search;
use crate::error::{Result, refuse};
use crate::problem::{Block, Board, Cell, Norm, Spiral, Vacancies, cube_side};

/// Deciding 3-Partition is NP-hard, and is done here by search.
const MOST_NUMBERS: usize = 24;
const LARGEST_NUMBER: u32 = 1000;

pub fn sample(solvable: bool) -> &'static [u32] {
    if solvable { &[4, 4, 5, 4, 4, 5] } else { &[4, 4, 4, 4, 4, 6] }
}

/// B, the sum of each triple.
fn target(numbers: &[u32]) -> Result<u32> {
    let not_an_instance = "these numbers are not a 3-Partition instance";
    if numbers.is_empty() || !numbers.len().is_multiple_of(3) {
        refuse!("{not_an_instance}: there are {}, which is not a positive multiple of 3", numbers.len());
    }
    if numbers.len() > MOST_NUMBERS || numbers.iter().any(|&number| number > LARGEST_NUMBER) {
        refuse!("this exhibit is too large to build: the limit is {MOST_NUMBERS} numbers, each up to {LARGEST_NUMBER}");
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

pub fn build(numbers: &[u32], gap: i32, dimension: usize, bounded: bool) -> Result<Exhibit> {
    let target = target(numbers)?;
    let mut numbers = numbers.to_vec();
    let solvable = arrange(&mut numbers, target);
    let hole_count = numbers.len() / 3;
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

    let mut blueprint = Blueprint::new(Board::bounded(&sides.iter().map(|&side| side as i32).collect::<Vec<_>>()), 0);
    for (&number, letter) in numbers.iter().zip('A'..) {
        let centre = blueprint.vertex(letter.to_string());
        for leaf in 1..number {
            let leaf = blueprint.vertex(format!("{}{leaf}", letter.to_ascii_lowercase()));
            blueprint.join(centre, leaf, 1.0);
        }
    }
    let star_edges = blueprint.edges.len();
    let pin_on = blueprint.fill(slab, &holes);

    // The stars fill the holes in order. Two short runs of the search then tidy them.
    let in_slab = blueprint.clone().finish()?;
    let mut search = Search::new(&in_slab, 1, Some(&placed(&in_slab, &holes)));
    for _ in 0..2 {
        search.absorb(search.engine.run(&search.jobs()[0]));
    }
    let placements = search.placement().map(|placement| (if solvable { "Packed" } else { "Split" }, placement));

    if !bounded {
        let centre = vacancies.take_nearest(slab.centre());
        let weight = tie_weight(slab, centre, &holes, star_edges, dimension);
        (0..holes.len()).for_each(|vertex| blueprint.join(vertex, pin_on[&centre], weight));
        blueprint.board = Board::unbounded(dimension);
    }
    Ok(Exhibit { problem: blueprint.finish()?, fractional: None, placements: placements.into_iter().collect() })
}

/// The weight that makes one vertex outside the slab dearer than any use of the holes. Full holes cost the same
/// in ties however they are filled, so the way out must outweigh every star edge at its longest.
fn tie_weight(slab: Block, centre: Cell, holes: &[Cell], star_edges: usize, dimension: usize) -> f64 {
    let way_out =
        (0..dimension).map(|axis| (centre.0[axis] + 1).min(slab.high.0[axis] + 1 - centre.0[axis])).min().unwrap_or(0);
    let farthest = holes.iter().fold(0.0, |most: f64, &hole| most.max(Norm::L2.distance(centre, hole)));
    (star_edges as f64 * 2.0 * farthest / (f64::from(way_out) - farthest)).ceil()
}
