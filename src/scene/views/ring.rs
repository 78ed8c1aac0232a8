//! A sub-cluster as a ring, which turns against the fixed places of its region.

use crate::draw::focus::Focus;
use crate::draw::picture::{Picture, Point, Rect, at, stroke};
use crate::draw::plot::Plot;
use crate::views::context::Context;
use pinlay_core::paper::subclusters::SubCluster;

const MAX_DOTS: usize = 120;

/// `turned` is the shift so far. Only a ring that `can_turn` takes the pointer.
pub fn ring(context: &Context, size: Point, subcluster: &SubCluster, turned: f64, can_turn: bool) -> Picture {
    let palette = &context.palette;
    let title = if can_turn {
        "The ranks, turned against the places outside"
    } else {
        "The ranks as a ring, with their places outside"
    };
    let Plot { mut picture, area, .. } = Plot::new(size, palette, title);
    let count = subcluster.ranks.len();
    let hue = context.hue(subcluster.cluster);
    let centre = area.centre();
    let note = palette.note();
    let outer = (area.size().y.min(area.size().x) / 2.0).min(150.0 * palette.scale);
    let has_places = outer > 60.0 && 6.0 * (outer - note.size) > 1.2 * note.width(&count.to_string()) * count as f64;
    let room = (outer - if has_places { 1.3 * note.size } else { 4.0 }).max(14.0);
    let dot = (2.3 * room / (count as f64 + 2.3)).clamp(1.5, 14.0 * palette.scale).min(room / 4.0);
    let radius = room - dot;
    let around = |place: f64, radius: f64| centre.around(radius, (place + 0.5) / count as f64);
    picture.circle(centre, radius, palette.pen(hue, 2.0));
    for place in (0..count).step_by(count / MAX_DOTS + 1) {
        let point = around(place as f64 + turned, radius);
        let body = if place == 0 { palette.tint(hue, 2) } else { palette.paper };
        picture.circle(point, dot, stroke(hue, 1.6).filled(body));
        let rank = (subcluster.ranks.start + place).to_string();
        if let Some(font) = palette
            .font(1.0)
            .sized(dot)
            .bold()
            .shrunk(&rank, 1.9 * dot, palette.least_text)
            .filter(|font| font.size < 1.6 * dot)
        {
            picture.text(point + at(0.0, 0.5), rank, font.coloured(body.ink()));
        }
        if has_places {
            picture.text(around(place as f64, room + 0.75 * note.size), place.to_string(), note);
        }
        if can_turn {
            picture
                .targets
                .push((Rect::around([around(place as f64, radius)]).grown(0.8 * radius), Focus::Turn(place)));
        }
    }
    let top = centre - at(0.0, room + 0.6 * note.size);
    picture.line([top, centre - at(0.0, radius - dot)], palette.pen(palette.ink, 2.5));
    let font = palette.font(13.0);
    if radius - dot > 3.0 * font.size {
        picture.text(centre - at(0.0, radius - dot - 0.8 * font.size), "seam", font);
    } else {
        picture.plate(top + at(room + 4.0, 4.0), "← the bar is the seam", font.start());
    }
    picture.text(centre + at(0.0, 3.0), format!("τ = {}", turned.round()), palette.font(15.0).bold());
    picture
}
