//! Cost over the LP's value against k or n, with its spread over seeds and the guarantee's shape.

use crate::draw::picture::{Picture, Point, at, fill, stroke};
use crate::draw::plot::Plot;
use crate::draw::theme::Theme;
use pinlay_core::relax::Quality;
use pinlay_core::solve::growth::{self, Family};
use pinlay_core::solve::{Algorithm, Factor, Settings};
use pinlay_core::words::number_text;

/// A bound to draw through the first point: its name, and its value at each point but for the constant.
struct Reference {
    name: String,
    is_ours: bool,
    value: fn(&growth::Point) -> f64,
}

/// The paper's bound, and ours if there is one. On a family that shows it, that is the root of k alone.
fn references(family: &Family, algorithm: Algorithm) -> Vec<Reference> {
    let papers = Factor::of_paper(algorithm, Settings::default().epsilon).map(|(factor, _)| Reference {
        name: format!("the paper's {}", factor.text(2)),
        is_ours: false,
        value: |point| point.guarantee,
    });
    let ours = Factor::sharper(algorithm).map(|factor| match family.shows_root_of_k {
        true => Reference { name: "√k".into(), is_ours: true, value: |point| (point.pins as f64).sqrt() },
        false => Reference {
            name: format!("our {}", factor.text(2)),
            is_ours: true,
            value: |point| point.sharper.unwrap_or(1.0),
        },
    });
    papers.into_iter().chain(ours).collect()
}

fn along(family: &Family, point: &growth::Point) -> f64 {
    (if family.axis == "k" { point.pins } else { point.vertices } as f64).max(1.0)
}

pub fn caption(family: &Family, algorithm: Algorithm, points: &[growth::Point]) -> String {
    let [first, .., last] = points else { return "Measuring…".into() };
    let axis = family.axis;
    let mut text = format!(
        "From {axis} = {} to {}, the mean cost goes from {} to {} times the LP's value: a factor of {}.",
        number_text(along(family, first)),
        number_text(along(family, last)),
        number_text(first.mean),
        number_text(last.mean),
        number_text(last.mean / first.mean)
    );
    let growth = |reference: &Reference| {
        format!("{} grows by {}", reference.name, number_text((reference.value)(last) / (reference.value)(first)))
    };
    let references = references(family, algorithm);
    if !references.is_empty() {
        text += &format!(
            " Meanwhile {}. A bound names no constant, so its line is drawn through the first point.",
            pinlay_core::words::joined(references.iter().map(growth), ", and ")
        );
    }
    if let Some(sharper) = Factor::sharper(algorithm) {
        text += &format!(" The bound {} is our own, and is not refereed.", sharper.text(2));
    }
    if points.iter().any(|point| point.quality != Quality::Exact) {
        text += " At a hollow point the LP was not solved to the end, and its certified bound stands in for its \
             value.";
    }
    text
}

pub fn picture(family: &Family, algorithm: Algorithm, points: &[growth::Point], theme: Theme, size: Point) -> Picture {
    let palette = theme.palette();
    let Plot { mut picture, mut area, .. } = Plot::new(size, &palette, "Cost over the LP's value, on logarithmic axes");
    let [first, .., last] = points else { return picture };
    let font = palette.note();
    area.low = area.low + at(font.width("1,000") + 6.0, 1.8 * font.size);
    area.high = area.high - at(14.0, 2.8 * font.size);
    let references = references(family, algorithm);
    let promised =
        |reference: &Reference, point: &growth::Point| first.mean * (reference.value)(point) / (reference.value)(first);
    let highest = references.iter().flat_map(|reference| points.iter().map(move |point| promised(reference, point)));
    let top = points.iter().map(|point| point.high).chain(highest).fold(2.0, f64::max);
    let span = libm::log(along(family, last) / along(family, first)).max(1e-9);
    let pixel = |point: &growth::Point, ratio: f64| {
        at(
            area.low.x + area.size().x * libm::log(along(family, point) / along(family, first)) / span,
            area.high.y - area.size().y * libm::log(ratio.max(1.0)) / libm::log(top),
        )
    };
    let stride = (libm::log2(top) * 1.6 * font.size / area.size().y.max(1.0)).ceil().max(1.0) as usize;
    for ratio in (0..60).step_by(stride).map(|power| libm::exp2(power.into())).take_while(|&ratio| ratio <= top) {
        let y = pixel(first, ratio).y;
        picture.line([at(area.low.x, y), at(area.high.x, y)], stroke(palette.grid, 1.0));
        picture.text(at(area.low.x - 10.0, y), number_text(ratio), font.end());
    }
    let pen =
        |reference: &Reference| palette.pen(if reference.is_ours { palette.blue(0.3) } else { palette.quiet() }, 4.0);
    let measured = palette.pen(palette.ink, 2.2);
    for reference in &references {
        picture.line(
            points.iter().map(|point| pixel(point, promised(reference, point))).collect::<Vec<_>>(),
            pen(reference),
        );
    }
    picture.line(points.iter().map(|point| pixel(point, point.mean)).collect::<Vec<_>>(), measured);
    for point in points {
        let centre = pixel(point, point.mean);
        picture.line([pixel(point, point.low), pixel(point, point.high)], palette.pen(palette.ink, 1.2));
        picture.circle(
            centre,
            4.0,
            if point.quality == Quality::Exact {
                fill(palette.ink)
            } else {
                stroke(palette.ink, 1.5).filled(palette.paper)
            },
        );
        picture.text(at(centre.x, area.high.y + font.size), number_text(along(family, point)), font);
        picture.readings.push([family.axis.to_owned(), number_text(along(family, point)), number_text(point.mean)]);
    }
    let across = if family.axis == "k" { "k, the number of pins" } else { "n, the number of vertices" };
    picture.text(at(area.centre().x, area.high.y + 2.3 * font.size), across, font);
    // The curves rise to the right, so the upper left corner is free.
    let mut key = area.low + at(6.0, -0.8 * font.size);
    let named = references.iter().map(|reference| (pen(reference), reference.name.as_str()));
    for (pen, label) in named.chain([(measured, "mean, and range over seeds")]) {
        picture.line([key, key + at(18.0, 0.0)], pen);
        picture.plate(key + at(24.0, 0.0), label, font.start());
        key.y += 1.35 * font.size;
    }
    picture
}
