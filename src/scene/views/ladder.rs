//! Costs as rungs, each with its factor over the one before.

use crate::draw::picture::{Picture, Point, Rect, at, fill};
use crate::draw::plot::Plot;
use crate::views::context::Context;
use pinlay_core::words::number_text;

pub struct Rung {
    pub name: &'static str,
    pub value: f64,
    /// Over many draws.
    pub mean: Option<f64>,
    /// What the factor is allowed to be, if a theorem covers the run.
    pub allowed: Option<String>,
}

/// `to` over `from`, as "×2.3".
pub fn factor(from: f64, to: f64) -> String {
    if from > 0.0 { format!("×{}", number_text(to / from)) } else { "×1".into() }
}

/// The first `shown` of `rungs`, with the last of those stressed.
pub fn ladder(context: &Context, size: Point, rungs: &[Rung], shown: usize) -> Picture {
    let palette = &context.palette;
    let has_means = rungs.iter().all(|rung| rung.mean.is_some());
    let title = if has_means { "The ladder: this run (mean over seeds)" } else { "The ladder" };
    let Plot { mut picture, area, .. } = Plot::new(size, palette, title);
    let font = palette.font(13.5);
    let pitch = ((area.size().y + 10.0) / rungs.len() as f64).min(62.0 * palette.scale);
    let most = rungs.iter().map(|rung| rung.value).fold(f64::MIN_POSITIVE, f64::max);
    for (index, rung) in rungs.iter().enumerate().take(shown) {
        let top = area.low.y - 6.0 + index as f64 * pitch;
        let line = top + 0.6 * font.size;
        let font = if index + 1 == shown { font.bold() } else { font };
        let step = index.checked_sub(1).map_or(String::new(), |before| {
            let mean = rungs[before]
                .mean
                .zip(rung.mean)
                .map_or(String::new(), |(from, to)| format!(" ({})", factor(from, to)));
            let allowed = rung.allowed.as_ref().map_or(String::new(), |allowed| format!("; {allowed}"));
            format!("{}{mean}{allowed}", factor(rungs[before].value, rung.value))
        });
        let own = format!("{}: {}", rung.name, number_text(rung.value));
        let font = font
            .shrunk(&format!("{own}  {step}"), area.size().x, palette.least_text)
            .unwrap_or(font.sized(palette.least_text));
        picture.text(at(area.low.x, line), own, font.start());
        picture.plate(at(area.high.x, line), step.clone(), font.end());
        let height = (pitch - 1.9 * font.size).clamp(3.0, 16.0);
        let bar = Rect::new(area.low.x, line + 0.75 * font.size, (area.size().x * rung.value / most).max(1.0), height);
        picture.rect(bar, fill(if index + 1 == shown { palette.ink } else { palette.quiet() }));
        picture.readings.push([title.to_owned(), format!("{} {step}", rung.name), number_text(rung.value)]);
    }
    picture
}

/// The factors as a long multiplication, in `area` of `picture`.
pub fn product(context: &Context, picture: &mut Picture, area: Rect, rungs: &[Rung]) {
    let palette = &context.palette;
    let pitch = (area.size().y / (rungs.len() as f64 + 1.2)).min(84.0 * palette.scale);
    let large = palette.font(1.0).sized((0.42 * pitch).min(0.1 * area.size().x).max(palette.least_text)).bold().end();
    let font = palette.font(1.0).sized((0.55 * large.size).max(palette.least_text)).start();
    let has_bounds = pitch >= 2.6 * font.size;
    let right = area.low.x + (3.6 * large.size).max(area.size().x / 2.0 - 2.0 * large.size);
    let top = area.centre().y - pitch * rungs.len() as f64 / 2.0;
    let mut row = |index: usize, number: String, name: &str, bound: String| {
        let y = top + index as f64 * pitch;
        picture.text(at(right, y), number, large);
        let [first, second] = if has_bounds && !bound.is_empty() { [-0.6, 0.6] } else { [0.0; 2] };
        picture.text(at(right + 14.0, y + first * font.size), name, font);
        if has_bounds {
            picture.text(at(right + 14.0, y + second * font.size), bound, font.coloured(palette.muted));
        }
    };
    row(0, number_text(rungs[0].value), rungs[0].name, String::new());
    for (index, pair) in rungs.windows(2).enumerate() {
        row(index + 1, factor(pair[0].value, pair[1].value), pair[1].name, pair[1].allowed.clone().unwrap_or_default());
    }
    row(rungs.len(), number_text(rungs[rungs.len() - 1].value), "The cost", String::new());
    let rule = top + (rungs.len() as f64 - 0.5) * pitch;
    picture
        .line([at(right - 3.4 * large.size, rule), at(right + 4.0 * large.size, rule)], palette.pen(palette.ink, 2.0));
}
