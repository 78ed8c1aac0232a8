//! The FRT tree, with a row for each radius, its centres, and its leaves in order.

use super::board::Labels;
use crate::draw::focus::Focus;
use crate::draw::picture::{Colour, Picture, Point, Rect, at, fill, stroke};
use crate::draw::plot::Plot;
use crate::story::levels::{Levels, Part};
use crate::views::context::Context;
use pinlay_core::words::number_text;

/// A level with more parts than this is not drawn.
const MAX_PARTS: usize = 300;
/// Names too wide to stand in one row are staggered over up to this many.
const MAX_NAME_ROWS: usize = 3;

pub struct Look<'a> {
    pub title: &'a str,
    /// How many levels have appeared.
    pub grown: f64,
    pub labels: Labels,
    /// The colour of a part with these vertices.
    pub colour: &'a dyn Fn(&[u32]) -> Colour,
}

pub fn tree(context: &Context, size: Point, tree: &Levels, look: &Look) -> Picture {
    let palette = &context.palette;
    let Plot { mut picture, mut area, .. } = Plot::new(size, palette, look.title);
    let font = palette.font(12.0);
    let gutter = area.low.x + palette.note().width("radius");
    area.low.x = gutter + 8.0;
    let spacing = area.size().x / tree.leaves.len() as f64;
    let label = |place: usize| {
        let vertex = tree.leaves[place] as usize;
        let is_rank = look.labels == Labels::Ranks && context.problem.pin_index(vertex).is_none();
        if is_rank { place.to_string() } else { font.fitted(&context.label(vertex), 70.0 * palette.scale) }
    };
    let widest = if spacing < 4.0 {
        f64::MAX
    } else {
        (0..tree.leaves.len()).map(|place| font.width(&label(place))).fold(0.0, f64::max)
    };
    let name_rows = Some(((widest + 3.0) / spacing).ceil())
        .filter(|&rows| rows <= MAX_NAME_ROWS as f64)
        .map_or(0, |rows| rows as usize);
    let top = area.low.y + 1.5 * font.size;
    let foot = (area.high.y - 8.0 - name_rows as f64 * 1.15 * font.size)
        .min(top + 60.0 * palette.scale * (tree.levels.len() - 1) as f64);
    let pitch = (foot - top).max(0.0) / (tree.levels.len() - 1).max(1) as f64;
    let point = |depth: usize, part: &Part| {
        at(area.low.x + (part.leaves.start + part.leaves.end) as f64 / 2.0 * spacing, top + depth as f64 * pitch)
    };
    let opacity = |depth: usize| (look.grown - depth as f64).clamp(0.0, 1.0);
    picture.text(at(gutter, top - 1.3 * font.size), "radius", palette.note().end());

    let mut centres = Vec::new();
    for (depth, level) in tree.levels.iter().enumerate().filter(|(depth, _)| opacity(*depth) > 0.0) {
        if pitch >= font.size || depth % 3 == 0 {
            let radius = if level.radius.is_finite() { number_text(level.radius) } else { "∞".into() };
            picture.text(at(gutter, top + depth as f64 * pitch), radius, palette.note().end());
        }
        for part in level.parts.iter().filter(|_| level.parts.len() <= MAX_PARTS) {
            let here = point(depth, part);
            let colour = (look.colour)(tree.members(part)).faded(opacity(depth));
            if let Some(above) = depth.checked_sub(1) {
                let parents = &tree.levels[above].parts;
                let parent =
                    point(above, &parents[parents.partition_point(|parent| parent.leaves.end <= part.leaves.start)]);
                picture.line([parent, here], stroke(colour, (0.2 * spacing).clamp(0.7, 1.8) * palette.scale));
            }
            // A vertex that is alone already has no node of its own until the last level.
            if part.leaves.len() > 1 || opacity(depth + 1) == 0.0 || depth + 1 == tree.levels.len() {
                picture.circle(here, (0.3 * spacing).clamp(1.2, 4.5), fill(colour));
            }
            if let Some(centre) = part.centre.filter(|_| pitch >= 1.3 * font.size) {
                centres.push((here, format!("★{}", font.fitted(&context.label(centre), 70.0)), opacity(depth)));
            }
        }
    }
    let mut taken: Vec<Rect> = Vec::new();
    for (here, text, opacity) in centres {
        let bounds = font.bounds(here, &text);
        if bounds.high.x < size.x && !taken.iter().any(|other| other.overlaps(bounds)) {
            picture.plate(here, text, font.bold().coloured(palette.ink.faded(opacity)));
            taken.push(bounds);
        }
    }

    let last = opacity(tree.levels.len() - 1);
    let followed = context.followed_edge().map(|edge| context.problem.graph.edges[edge].ends());
    for place in (0..tree.leaves.len()).filter(|_| last > 0.0 && name_rows > 0) {
        let vertex = tree.leaves[place] as usize;
        let x = area.low.x + (place as f64 + 0.5) * spacing;
        let below = at(x, foot + 6.0 + (0.6 + 1.15 * (place % name_rows) as f64) * font.size);
        if followed.is_some_and(|(u, v)| vertex == u || vertex == v) {
            picture.rect(font.bounds(below, &label(place)), fill(palette.band.faded(last)));
        }
        picture.line([at(x, foot + 5.0), below - at(0.0, 0.6 * font.size)], stroke(palette.grid.faded(last), 1.0));
        let is_bold = context.is_vertex_lit(vertex) || context.problem.pin_index(vertex).is_some();
        picture.text(below, label(place), if is_bold { font.bold() } else { font }.coloured(palette.ink.faded(last)));
        picture.targets.push((Rect::new(x - spacing / 2.0, foot - 10.0, spacing, size.y), Focus::Vertex(vertex)));
    }
    picture
}
