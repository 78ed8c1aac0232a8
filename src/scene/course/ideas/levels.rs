//! An edge's mean distance in the tree is a sum of chance × price over the levels, and each adds about the same.

use super::prelude::*;
use pinlay_core::paper::tree;
use pinlay_core::random::{Random, Stream};

const DRAWS: u32 = 500;
/// The line has 2 to this power of vertices.
const POWERS: [usize; 3] = [3, 5, 6];

/// How often the edge's ends part at one level, and how far apart in the tree they then are.
#[derive(Clone, Copy, Default)]
struct Level {
    chance: f64,
    mean: f64,
}

struct Levels {
    /// For each length of line, from the lowest level up.
    lines: Vec<Vec<Level>>,
}

pub fn new() -> Made {
    let line = |power: usize| {
        let vertices = 1 << power;
        let (path, lengths) = small::path(vertices, &[])?;
        let mut levels = vec![Level::default(); power + 1];
        for seed in 0..DRAWS {
            let tree = tree::embed(&path, &lengths, &mut Random::new(seed, Stream::Tree));
            let distance = tree.distance(vertices / 2 - 1, vertices / 2);
            let level = &mut levels[(libm::log2(distance) as usize - 1).min(power)];
            level.chance += 1.0 / f64::from(DRAWS);
            level.mean += distance / f64::from(DRAWS);
        }
        levels.retain(|level| level.chance > 0.0);
        Ok(levels)
    };
    Ok(Box::new(Levels { lines: (POWERS[0]..=POWERS[2]).map(line).collect::<Result<_>>()? }))
}

impl Levels {
    fn at(&self, now: Now) -> &[Level] {
        &self.lines[now.whole() - POWERS[0]]
    }
}

fn total(levels: &[Level]) -> f64 {
    levels.iter().map(|level| level.mean).sum()
}

impl Idea for Levels {
    fn controls(&self) -> Controls {
        Controls::whole("Vertices on the line, n", POWERS, 2)
    }

    fn reading(&self, now: Now) -> String {
        (1 << now.whole()).to_string()
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.6);
        let levels = self.at(now);
        let (chance, price) = (sheet.palette.chance, sheet.palette.price);
        let plot = Rect { low: left.low + at(6.0, sheet.scaled(22.0)), high: left.high - at(8.0, sheet.scaled(42.0)) };
        let top = levels.iter().map(|level| level.mean / level.chance).fold(1.0, f64::max);
        let mut start = 0.0;
        for level in levels {
            let height = level.mean / level.chance;
            let rect = Rect {
                low: within(plot, start, 1.0 - height / top),
                high: within(plot, start + level.chance, 1.0) - at(3.0, 0.0),
            };
            sheet.chance_by_price(rect);
            sheet.label(at(rect.centre().x, rect.low.y - sheet.scaled(11.0)), format!("{height:.0}"), price);
            let text = format!("{:.0}%", 100.0 * level.chance);
            if let Some(font) = sheet.font(chance).bold().shrunk(&text, rect.size().x + 6.0, 10.0) {
                sheet.write(at(rect.centre().x, plot.high.y + sheet.scaled(15.0)), text, font);
            }
            start += level.chance;
        }
        sheet.write(within(plot, 0.0, 0.0), "price: T, the distance in the tree", sheet.font(price).start());
        sheet.write(
            within(plot, 0.5, 1.0) + at(0.0, sheet.scaled(34.0)),
            "chance of parting at each level",
            sheet.font(chance),
        );
        let colour = sheet.wash(chance.towards(price, 0.5), 0.45);
        let area =
            |(level, number): (&Level, u32)| Bar::new(number.to_string(), level.mean, colour).shown(now.reached(1));
        let mut bars: Vec<Bar> = levels.iter().zip(1..).map(area).collect();
        bars.push(Bar::new("sum", total(levels), sheet.palette.ink).shown(now.reached(1)));
        let most = self.lines.iter().map(|levels| total(levels)).fold(1.0, f64::max);
        sheet.faded(now.reached(1), |sheet| drop(sheet.columns(right, "Each level's area", &bars, most)));
    }

    fn caption(&self, now: Now) -> String {
        let (levels, vertices) = (self.at(now), self.reading(now));
        match now.beat() {
            0 => format!(
                "The middle edge of a line of {vertices}, in {DRAWS} random trees. Each level has its rectangle: parting \
                 low down is likely and cheap, and parting high up is rare and dear."
            ),
            _ => format!(
                "No level's area is more than a few times the edge's length, which is 1. Together they are its mean \
                 distance in the tree, {}. Doubling n adds one level, so the sum grows as log n.",
                number_text(total(levels))
            ),
        }
    }
}
