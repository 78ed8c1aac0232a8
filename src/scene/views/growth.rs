//! Cost over the LP's value against k or n, with its spread over seeds and the guarantee's shape.

use crate::draw::picture::{Picture, Point, at, fill, stroke};
use crate::draw::plot::Plot;
use crate::draw::theme::Theme;
use pinlay_core::relax::Quality;
use pinlay_core::solve::Algorithm;
use pinlay_core::solve::growth::{self, Family};
use pinlay_core::words::number_text;

/// The guarantee as text, and its value but for the constant.
fn guarantee(algorithm: Algorithm, point: &growth::Point) -> Option<(&'static str, f64)> {
    let shape = match algorithm {
        Algorithm::Bounded => "k log² n",
        Algorithm::Unbounded => "√k log k log n",
        Algorithm::UnboundedTree => "√k log n",
        Algorithm::Slack => "√(k/ε) log n",
        Algorithm::Best | Algorithm::Random => return None,
    };
    Some((shape, point.guarantee))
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
    if let Some(((shape, from), (_, to))) = guarantee(algorithm, first).zip(guarantee(algorithm, last)) {
        text += &format!(
            " The guarantee, {shape}, grows by {}. It names no constant, so its line is drawn through the \
             first point.",
            number_text(to / from)
        );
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
    let scale = guarantee(algorithm, first).map(|(_, value)| first.mean / value);
    let promised = |point: &growth::Point| Some(guarantee(algorithm, point)?.1 * scale?);
    let top = points.iter().flat_map(|point| [Some(point.high), promised(point)]).flatten().fold(2.0, f64::max);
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
    let shape = palette.pen(palette.quiet(), 4.0);
    let measured = palette.pen(palette.ink, 2.2);
    picture.line(points.iter().filter_map(|point| Some(pixel(point, promised(point)?))).collect::<Vec<_>>(), shape);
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
    let mut key = at(12.0, area.low.y - 1.7 * font.size);
    for (pen, label) in [(measured, "mean, and range over seeds")]
        .into_iter()
        .chain(guarantee(algorithm, first).map(|(text, _)| (shape, text)))
    {
        picture.line([key, key + at(18.0, 0.0)], pen);
        picture.text(key + at(24.0, 0.0), label, font.start());
        key.x += 36.0 + font.width(label);
    }
    picture
}
