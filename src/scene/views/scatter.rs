//! Every edge's length on the board against its length at rest.

use crate::draw::focus::Focus;
use crate::draw::picture::{Picture, Point, Rect, Tile, at, fill, stroke};
use crate::draw::plot::Plot;
use crate::draw::theme::log_share;
use crate::views::context::Context;
use pinlay_core::problem::Cell;
use pinlay_core::words::number_text;

/// Up to this many edges are round dots that can be pointed at, and up to `MAX_PLOTTED` are plotted at all.
const MAX_DOTS: usize = 400;
const MAX_PLOTTED: usize = 20_000;

/// An edge stays on the diagonal, at rest, until it `has_landed`.
pub fn stretch(context: &Context, size: Point, cells: &[Cell], has_landed: &dyn Fn(usize) -> bool) -> Picture {
    let palette = &context.palette;
    let edges = &context.problem.graph.edges;
    let name = context.metric_name();
    let stride = edges.len() / MAX_PLOTTED + 1;
    let which = if stride == 1 { "Each edge".to_owned() } else { format!("One edge in {stride}") };
    let Plot { mut picture, area, .. } =
        Plot::new(size, palette, &format!("{which}: its length against its {name} length"));
    let font = palette.note();
    let plotted = || (0..edges.len()).step_by(stride);
    let lengths = |edge: usize| at(context.rest_length(edge), context.problem.length(&edges[edge], cells));
    let most = Rect::around(plotted().map(lengths).chain([at(1.0, 1.0)])).high;
    let top = at((1.1 * most.x).ceil(), most.y.max(most.x).ceil());
    let area = Rect {
        low: area.low + at(font.width(&number_text(top.y)) + 6.0, 0.0),
        high: area.high - at(0.0, 1.5 * font.size),
    };
    let pixel =
        |point: Point| at(area.low.x + area.size().x * point.x / top.x, area.high.y - area.size().y * point.y / top.y);

    picture.line([area.low, pixel(Point::default()), area.high], stroke(palette.muted, 1.0));
    let end = top.x.min(top.y);
    picture.line([pixel(Point::default()), pixel(at(end, end))], stroke(palette.quiet(), 1.5));
    picture.text(pixel(at(end, end)) + at(0.0, -0.9 * font.size), "at rest", font.end());
    picture.text(at(area.low.x - 5.0, area.low.y), number_text(top.y), font.end());
    picture.text(at(area.low.x + 6.0, area.low.y), "length", font.start());
    let foot = area.high.y + 0.95 * font.size;
    picture.text(at(area.low.x, foot), "0", font);
    picture.text(at(area.centre().x, foot), format!("{name} length"), font);
    picture.text(at(area.high.x, foot), number_text(top.x), font.end());

    let mut specks = Vec::new();
    let lit = context.lit_edges();
    for edge in plotted() {
        let Point { x: rest, y: placed } = lengths(edge);
        let length = if has_landed(edge) { placed } else { rest };
        let colour = palette.heat(log_share(length / rest.max(1e-9), context.story.facts.longest));
        // Many edges have the very same two lengths, so each is set off a little to one side.
        let centre = pixel(at(rest, length)) + at(12.0 * ((edge as f64 * 0.618_034).fract() - 0.5), 0.0);
        if edges.len() > MAX_DOTS {
            specks.push(Tile { centre, half: 1.0, colour: colour.faded(0.6) });
            continue;
        }
        if context.followed_edge() == Some(edge) {
            picture.circle(centre, 9.0, fill(palette.band));
        }
        let rim = if lit.contains(&edge) { palette.pen(palette.ink, 2.0) } else { stroke(palette.paper, 0.7) };
        picture.circle(centre, 4.0 * palette.scale, rim.filled(colour));
        picture.targets.push((Rect::around([centre]).grown(7.0), Focus::Edge(edge)));
        let (u, v) = edges[edge].ends();
        let item = format!("{} – {}, of {name} length {}", context.label(u), context.label(v), number_text(rest));
        picture.readings.push([picture.title.clone(), item, number_text(length)]);
    }
    picture.tiles(specks);
    picture
}
