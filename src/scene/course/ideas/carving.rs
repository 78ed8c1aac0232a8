//! The random tree, carved level by level from nine vertices on a line.

use super::prelude::*;
use pinlay_core::paper::tree::{self, Tree};
use pinlay_core::random::{Random, Stream};

const VERTICES: usize = 9;
/// Each level's radius, over β. At the first, one ball holds every vertex.
const RADII: [f64; 5] = [8.0, 4.0, 2.0, 1.0, 0.5];
const SEEDS: usize = 12;

struct Carving {
    trees: Vec<Tree>,
}

pub fn new() -> Made {
    let (path, lengths) = small::path(VERTICES, &[])?;
    let tree = |seed: usize| tree::embed(&path, &lengths, &mut Random::new(seed as u32, Stream::Tree));
    // A radius that is nearly a whole number would leave the eye in doubt.
    let trees = (1..).map(tree).filter(|tree| (1.05..1.2).contains(&tree.beta) || (1.3..1.45).contains(&tree.beta));
    Ok(Box::new(Carving { trees: trees.take(SEEDS).collect() }))
}

fn name(vertex: usize) -> String {
    letter(vertex).to_ascii_lowercase().to_string()
}

/// The turn of the first centre within `radius` of `vertex`.
fn first_centre(tree: &Tree, vertex: usize, radius: f64) -> usize {
    tree.centre_order.iter().position(|&centre| (centre as usize).abs_diff(vertex) as f64 <= radius).unwrap_or(0)
}

/// The parts at a level, from left to right.
fn parts(tree: &Tree, level: usize) -> Vec<Vec<usize>> {
    let part_of = |&vertex: &u32| {
        let ancestors = tree.ancestors(tree.leaf_of[vertex as usize]);
        ancestors.take_while(|node| node.radius <= tree.beta * RADII[level]).last().map(|node| node.span.start)
    };
    let sorted = |part: &[u32]| (0..VERTICES).filter(|&vertex| part.contains(&(vertex as u32))).collect();
    tree.leaves.chunk_by(|a, b| part_of(a) == part_of(b)).map(sorted).collect()
}

impl Idea for Carving {
    fn controls(&self) -> Controls {
        Controls::whole("Draw", [1, 1, SEEDS], RADII.len())
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (tree, area, level) = (&self.trees[now.whole() - 1], sheet.area(), now.beat());
        let across = |place: f64| 0.28 + 0.67 * place / (VERTICES - 1) as f64;
        let radius = (0.033 * area.size().x).min(0.036 * area.size().y);
        let start = sheet.palette.note().start();
        let colour = |vertex: usize, level: usize| hue(first_centre(tree, vertex, tree.beta * RADII[level]));

        let reach = tree.beta * RADII[level];
        let mut turns: Vec<usize> = (0..VERTICES).map(|vertex| first_centre(tree, vertex, reach)).collect();
        turns.sort_unstable();
        turns.dedup();
        sheet.faded(now.reached(level), |sheet| {
            for (lane, &turn) in turns.iter().enumerate() {
                let centre = f64::from(tree.centre_order[turn]);
                let down = 0.185 + if reach < 1.0 { 0.0 } else { 0.027 * lane as f64 };
                let end = |place: f64| within(area, across(place.clamp(-0.4, VERTICES as f64 - 0.6)), down);
                let drawn = if reach < 1.0 { 0.4 } else { reach };
                sheet.line(end(centre - drawn), end(centre + drawn), hue(turn), 3.5);
                sheet.token(end(centre), sheet.scaled(4.5), hue(turn), "");
            }
        });
        for (down, text) in [(0.025, "turn"), (0.105, "the line"), (0.195, "balls")] {
            sheet.write(within(area, 0.0, down), text, start);
        }
        sheet.line(within(area, across(0.0), 0.105), within(area, 0.95, 0.105), sheet.palette.quiet(), 1.5);
        for (turn, &vertex) in tree.centre_order.iter().enumerate() {
            sheet.note(within(area, across(vertex.into()), 0.025), (turn + 1).to_string());
            sheet.token(
                within(area, across(vertex.into()), 0.105),
                radius,
                colour(vertex as usize, level),
                &name(vertex as usize),
            );
        }

        let spot = |vertex: usize, level: usize| {
            let place = parts(tree, level).concat().iter().position(|&other| other == vertex).unwrap_or(0);
            within(area, across(place as f64), 0.41 + 0.135 * level as f64)
        };
        let middle = |part: &[usize], level| Rect::around(part.iter().map(|&vertex| spot(vertex, level)));
        for (level, share) in (0..=level).map(|level| (level, now.reached(level))) {
            let above = level.saturating_sub(1);
            for part in parts(tree, level) {
                let outline = middle(&part, level).grown(1.2 * radius);
                let parent =
                    parts(tree, above).into_iter().find(|parent| parent.contains(&part[0])).unwrap_or_default();
                sheet.faded(share, |sheet| {
                    if level > 0 {
                        let from = middle(&parent, above).grown(1.2 * radius);
                        sheet.line(within(from, 0.5, 1.0), within(outline, 0.5, 0.0), sheet.palette.muted, 1.2);
                    }
                    sheet
                        .picture
                        .rect(outline, sheet.palette.pen(sheet.palette.muted, 1.2).filled(sheet.palette.board));
                });
                for vertex in part {
                    sheet.token(
                        spot(vertex, above).towards(spot(vertex, level), share),
                        radius,
                        colour(vertex, level),
                        &name(vertex),
                    );
                }
            }
            let label = format!("radius {:.1}", tree.beta * RADII[level]);
            sheet.faded(share, |sheet| sheet.write(at(area.low.x, spot(0, level).y), label, start));
        }
    }

    fn caption(&self, now: Now) -> String {
        let (tree, level) = (&self.trees[now.whole() - 1], now.beat());
        let radius = format!("{:.1}", tree.beta * RADII[level]);
        let order = pinlay_core::words::joined(tree.leaves.iter().map(|&vertex| name(vertex as usize)), " ");
        match level {
            0 => format!(
                "Nine vertices lie 1 apart, and take turns as centres in a random order. At radius {radius}, the first \
                 centre's ball holds them all."
            ),
            _ if level + 1 == RADII.len() => {
                format!(
                    "At radius {radius} each vertex is alone. The leaves, from left to right, are the order: {order}."
                )
            }
            _ => format!(
                "At radius {radius}, each vertex takes the colour of the first centre whose ball holds it. Vertices stay \
                 together only if they were together and share a colour: {}.",
                count(parts(tree, level).len(), "part")
            ),
        }
    }
}
