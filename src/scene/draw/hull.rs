//! Outlines round groups of points, and a way to move groups until their outlines are clear of each other.

use super::picture::{Point, Rect};
use std::sync::LazyLock;

const SIDES: usize = 32;
/// More groups than this are only spread out, since parting them pair by pair would be slow.
const MAX_PARTED: usize = 40;
const SPREAD: f64 = 0.45;
const SWEEPS: usize = 40;

static DIRECTIONS: LazyLock<[Point; SIDES]> =
    LazyLock::new(|| std::array::from_fn(|side| Point::default().around(1.0, side as f64 / SIDES as f64)));

/// A convex outline with round corners, `margin` outside `points`. There must be at least one.
pub fn outline(points: &[Point], margin: f64) -> Vec<Point> {
    let corner = |&direction: &Point| {
        let mut farthest = points[0];
        let mut reach = farthest.dot(direction);
        for &point in points {
            if point.dot(direction) > reach {
                farthest = point;
                reach = point.dot(direction);
            }
        }
        farthest + direction * margin
    };
    DIRECTIONS.iter().map(corner).collect()
}

/// Some points, by their indices, and the room that they need round them.
pub struct Group<'a> {
    pub members: &'a [u32],
    pub margin: f64,
}

/// Moves each group as a whole, the larger ones less, until no two of their outlines meet.
pub fn draw_apart(points: &mut [Point], groups: &[Group]) {
    let own = |group: &Group| group.members.iter().map(|&member| points[member as usize]).collect::<Vec<_>>();
    let centres: Vec<Point> = groups.iter().map(|group| mean(&own(group))).collect();
    let offsets = if groups.len() > MAX_PARTED {
        let middle = Rect::around(centres.iter().copied()).centre();
        centres.iter().map(|&centre| (centre - middle) * SPREAD).collect()
    } else {
        let outlines: Vec<Vec<Point>> = groups.iter().map(|group| outline(&own(group), group.margin)).collect();
        parting_offsets(groups, &centres, &outlines)
    };
    for (group, offset) in groups.iter().zip(offsets) {
        group.members.iter().for_each(|&member| points[member as usize] = points[member as usize] + offset);
    }
}

fn mean(points: &[Point]) -> Point {
    points.iter().fold(Point::default(), |sum, &point| sum + point) * (1.0 / points.len() as f64)
}

fn parting_offsets(groups: &[Group], centres: &[Point], outlines: &[Vec<Point>]) -> Vec<Point> {
    // For each group and direction, how far its outline reaches.
    let reaches: Vec<Vec<f64>> = outlines
        .iter()
        .map(|outline| outline.iter().zip(&*DIRECTIONS).map(|(corner, &direction)| corner.dot(direction)).collect())
        .collect();
    let mut offsets = vec![Point::default(); groups.len()];
    for _ in 0..SWEEPS {
        let mut has_moved = false;
        for (a, b) in (0..groups.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let shift = offsets[b] - offsets[a];
            let away = centres[b] - centres[a] + shift;
            let overlap =
                |side: usize| reaches[a][side] + reaches[b][(side + SIDES / 2) % SIDES] - shift.dot(DIRECTIONS[side]);
            let sides = (0..SIDES).filter(|&side| away.dot(DIRECTIONS[side]) >= 0.0);
            let least = sides.map(|side| (overlap(side), side)).min_by(|one, other| one.0.total_cmp(&other.0));
            let Some((overlap, side)) = least.filter(|least| least.0 > 0.01) else { continue };
            let [size_a, size_b] = [a, b].map(|group| groups[group].members.len() as f64);
            let push = DIRECTIONS[side] * (1.05 * overlap / (size_a + size_b));
            offsets[a] = offsets[a] - push * size_b;
            offsets[b] = offsets[b] + push * size_a;
            has_moved = true;
        }
        if !has_moved {
            break;
        }
    }
    offsets
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::picture::at;

    #[test]
    fn groups_that_are_mixed_up_come_clear_of_each_other_and_keep_their_shapes() {
        let before: Vec<Point> = (0..36).map(|index| at(f64::from(index % 6), f64::from(index / 6))).collect();
        let members: Vec<Vec<u32>> = (0..5).map(|first| (first..36).step_by(5).collect()).collect();
        let groups: Vec<Group> = members.iter().map(|members| Group { members, margin: 1.0 }).collect();
        let mut after = before.clone();
        draw_apart(&mut after, &groups);
        for (a, b) in (0..36).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let distance = after[a].distance(after[b]);
            assert!(if a % 5 == b % 5 {
                (distance - before[a].distance(before[b])).abs() < 1e-9
            } else {
                distance > 1.9
            });
        }
    }
}
