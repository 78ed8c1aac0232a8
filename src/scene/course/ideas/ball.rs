//! Spreading lets a ball of radius r hold only O(r²) vertices, so the ranks in one part are close.

use super::prelude::*;
use pinlay_core::problem::cube_side;
use pinlay_core::relax::lattice_norms;

const MAX_CROWD: usize = 90;

struct Ball {
    /// R(m), from m = 0.
    required: Vec<f64>,
}

pub fn new() -> Made {
    let mut required = vec![0.0];
    for norm in lattice_norms(2, Norm::L1, MAX_CROWD) {
        required.push(required[required.len() - 1] + norm);
    }
    Ok(Box::new(Ball { required }))
}

impl Ball {
    /// The most vertices that can lie within `radius` of one more.
    fn most(&self, radius: f64) -> usize {
        (0..=MAX_CROWD).rfind(|&crowd| self.required[crowd] <= crowd as f64 * radius).unwrap_or(0)
    }
}

impl Idea for Ball {
    fn controls(&self) -> Controls {
        Controls { label: "The radius r", least: 1.0, most: 4.0, step: 0.5, value: 3.0, beats: 2, first_beat: 0 }
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.58);
        let (radius, most) = (now.value, self.most(now.value));
        let (length, price, ranks) = (sheet.palette.length, sheet.palette.price, sheet.palette.ranks);
        let plot = Rect { low: left.low + at(4.0, 4.0), high: left.high - at(4.0, sheet.scaled(24.0)) };
        let spot = |crowd: usize, sum: f64| {
            within(plot, crowd as f64 / MAX_CROWD as f64, 1.0 - sum / self.required[MAX_CROWD])
        };
        let meeting = spot(most, self.required[most]);
        sheet.picture.rect(Rect { low: within(plot, 0.0, 0.97), high: at(meeting.x, plot.high.y) }, fill(ranks));
        sheet.picture.line([plot.low, within(plot, 0.0, 1.0), plot.high], sheet.palette.pen(sheet.palette.muted, 1.0));
        sheet.line(spot(0, 0.0), spot(MAX_CROWD, MAX_CROWD as f64 * radius), length, 2.5);
        let curve: Vec<Point> = self.required.iter().enumerate().map(|(crowd, &sum)| spot(crowd, sum)).collect();
        sheet.picture.line(curve, sheet.palette.pen(price, 2.5));
        sheet.picture.line([meeting, at(meeting.x, plot.high.y)], sheet.palette.pen(ranks, 1.5).dashed(true));
        sheet.label(at(meeting.x, plot.high.y + sheet.scaled(14.0)), format!("m = {most}"), ranks);
        let key =
            [("Distances to m others add up to", sheet.palette.ink), ("at least R(m)", price), ("at most m·r", length)];
        for (line, (text, colour)) in (0..).zip(key) {
            sheet.write(
                plot.low + at(10.0, sheet.scaled(10.0 + 20.0 * f64::from(line))),
                text,
                sheet.font(colour).start(),
            );
        }

        let side = cube_side(most, 2) as usize;
        let widest = cube_side(self.most(self.controls().most), 2);
        let grid = Grid::new(band(right, 0.0, 0.86), Block::with_sides(&[widest; 2]));
        let margin = at(1.0, 1.0) * (grid.unit * (widest as usize - side) as f64 / 2.0);
        sheet.faded(now.reached(1), |sheet| {
            for rank in 0..most {
                sheet.token(grid.at(cell(rank % side, rank / side)) + margin, 0.4 * grid.unit, ranks, "");
            }
            sheet.label(within(right, 0.5, 0.94), format!("√{most} = {}", number_text((most as f64).sqrt())), ranks);
        });
    }

    fn caption(&self, now: Now) -> String {
        let (radius, most) = (now.value, self.most(now.value));
        match now.beat() {
            0 => format!(
                "If m vertices lie within r = {radius} of a centre, their distances add up to at most m·r. Spreading \
                 demands R(m), which grows faster. Both can hold only up to m = {most}."
            ),
            _ => format!(
                "So two vertices of this part are at most {most} ranks apart. The root of that is {} times r, and stays \
                 near 2 as r grows.",
                number_text((most as f64).sqrt() / radius)
            ),
        }
    }
}
