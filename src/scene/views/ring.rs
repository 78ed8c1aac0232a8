//! A sub-cluster as a ring, which turns against the fixed places of its region.

use crate::scene::context::Context;
use crate::scene::draw::picture::{Picture, Point, Rect, at};
use crate::scene::draw::plot::Plot;
use crate::scene::view::Focus;

/// A sub-cluster as a ring. `curled` is how far the row has closed, and `turned` the shift so far.
pub fn ring(context: &Context, size: Point, cluster: usize, members: &[u32], curled: f64, turned: f64) -> Picture {
    let palette = &context.palette;
    let Plot { mut picture, area, .. } = Plot::new(size, palette, "The run as a ring: drag to turn it");
    let count = members.len();
    let hue = context.hue(cluster);
    let centre = area.centre();
    let is_roomy = area.size().y > 150.0;
    let radius = (area.size().y.min(area.size().x) / 2.0 - if is_roomy { 25.0 * palette.scale } else { 7.0 }).max(12.0);
    let dot = (2.6 * radius / count as f64).clamp(1.5, 12.0);
    let around = |place: f64, radius: f64| centre.around(radius, (place + 0.5) / count as f64);
    picture.circle(centre, radius, palette.pen(hue, 2.0).faded(curled));
    for place in (0..count).step_by(count / 120 + 1) {
        let vertex = members[place] as usize;
        let in_row = at(area.low.x + area.size().x * (place as f64 + 0.5) / count as f64, centre.y);
        let point = in_row.towards(around(place as f64 + turned, radius), curled);
        let body = if place == 0 { hue } else { palette.paper };
        picture.circle(
            point,
            dot,
            palette.pen(if context.is_vertex_lit(vertex) { palette.ink } else { hue }, 1.6).filled(body),
        );
        let mut font = palette.font(1.0).coloured(body.ink());
        font.size = 1.05 * dot;
        if dot >= 7.5 && font.width(&context.name(vertex)) <= 2.0 * dot {
            picture.text(point, context.name(vertex), font);
        }
        if is_roomy && radius > 3.5 * count as f64 {
            picture.text(
                around(place as f64, radius + dot + 9.0),
                place.to_string(),
                palette.note().coloured(palette.muted.faded(curled)),
            );
        }
        picture.targets.push((Rect::around([around(place as f64, radius)]).grown(0.8 * radius), Focus::Turn(place)));
    }
    picture.line(
        [centre - at(0.0, radius - dot - 4.0), centre - at(0.0, radius + dot + 12.0)],
        palette.pen(palette.ink, 2.5).faded(curled),
    );
    let font = palette.font(12.0).coloured(palette.ink.faded(curled));
    picture.text(centre - at(0.0, radius - dot - 13.0), if radius > 45.0 { "seam" } else { "" }, font);
    picture.text(
        centre + at(0.0, 3.0),
        format!("τ = {}", turned.round()),
        palette.font(15.0).bold().coloured(font.colour),
    );
    picture
}
