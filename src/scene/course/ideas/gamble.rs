//! The chance of a cut times its price. One picture serves the tree, the clusters and the sub-clusters.
//!
//! Vertices lie on a line, and one number drawn between 1 and 2 says where a border falls among them. Under the line,
//! the price that one edge pays is plotted against that number. The plot is a rectangle, whose area is the mean price.

use super::prelude::*;
use pinlay_core::paper::subclusters;

/// Each case is twice as large as the one before. The middle one is shown first.
const SCALES: [usize; 3] = [4, 8, 16];
/// The chances are counted over this many draws, evenly spread.
const DRAWS: usize = 160;
/// The k of the price of a cut between sub-clusters.
const PINS: f64 = 4.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Radius,
    Alpha,
    Gamma,
}

struct Case {
    scale: usize,
    /// The edge joins this vertex and the next.
    edge: usize,
    price: f64,
    /// For a draw, the part that each vertex is in.
    parts: Box<dyn Fn(f64) -> Vec<usize>>,
    /// The draws that cut the edge start here, and are this share of all.
    first_cut: f64,
    chance: f64,
}

struct Gamble {
    kind: Kind,
    cases: Vec<Case>,
    /// The draw that the obvious way always makes.
    fixed: f64,
}

impl Case {
    fn new(scale: usize, edge: usize, price: f64, parts: impl Fn(f64) -> Vec<usize> + 'static) -> Self {
        let mut case = Self { scale, edge, price, parts: Box::new(parts), first_cut: 0.0, chance: 0.0 };
        let cuts: Vec<usize> =
            (0..DRAWS).filter(|&step| case.is_cut(1.0 + (step as f64 + 0.5) / DRAWS as f64)).collect();
        case.first_cut = cuts.first().map_or(0.0, |&step| step as f64 / DRAWS as f64);
        case.chance = cuts.len() as f64 / DRAWS as f64;
        case
    }

    fn is_cut(&self, draw: f64) -> bool {
        let parts = (self.parts)(draw);
        parts[self.edge] != parts[self.edge + 1]
    }

    fn chance_text(&self) -> String {
        format!("1/{}", number_text(1.0 / self.chance))
    }

    fn product(&self) -> String {
        format!("{} × {} = {}", self.chance_text(), number_text(self.price), number_text(self.chance * self.price))
    }
}

pub fn radius() -> Made {
    let case = |scale: usize| {
        let parts =
            move |draw: f64| (0..=2 * scale).map(|vertex| usize::from(vertex as f64 > draw * scale as f64)).collect();
        Case::new(scale, 3 * scale / 2, 2.0 * scale as f64, parts)
    };
    Ok(Box::new(Gamble { kind: Kind::Radius, cases: SCALES.map(case).into(), fixed: 1.55 }))
}

pub fn alpha() -> Made {
    let case = |scale: usize| {
        let last = 2 * scale + 1;
        let (path, lengths) = small::path(last + 1, &[0, last])?;
        let detour = (scale + last + scale) as f64;
        Ok(Case::new(scale, scale, detour, move |alpha| small::joined_pins(&path, &lengths, alpha, vec![0, 1])))
    };
    Ok(Box::new(Gamble { kind: Kind::Alpha, cases: SCALES.into_iter().map(case).collect::<Result<_>>()?, fixed: 1.0 }))
}

pub fn gamma() -> Made {
    let case = |scale: usize| {
        let rank = 3 * scale / 2;
        let level =
            move |rank: usize, gamma: f64| subclusters::cuts(16 * scale, gamma).filter(|&cut| cut <= rank).count();
        let parts = move |gamma: f64| (0..=2 * scale).map(|rank| level(rank, gamma)).collect();
        Case::new(scale, rank - 1, (PINS * rank as f64).sqrt(), parts)
    };
    Ok(Box::new(Gamble { kind: Kind::Gamma, cases: SCALES.map(case).into(), fixed: 1.55 }))
}

impl Gamble {
    fn symbol(&self) -> &'static str {
        match self.kind {
            Kind::Radius => "β",
            Kind::Alpha => "α",
            Kind::Gamma => "γ",
        }
    }

    fn name_of(&self, case: &Case) -> String {
        match self.kind {
            Kind::Radius => format!("r = {}", case.scale),
            Kind::Alpha => format!("near = {}", case.scale),
            Kind::Gamma => format!("q = {}", case.edge + 1),
        }
    }

    fn draw_at(&self, now: Now) -> f64 {
        mix(self.fixed, now.value, now.reached(1))
    }

    /// The vertices of `case` from `start` on, `pitch` apart. With less `detail`, the words fade away.
    fn line(&self, sheet: &mut Sheet, case: &Case, draw: f64, start: Point, pitch: f64, detail: f64) {
        let parts = (case.parts)(draw);
        let spot = |vertex: usize| start + at(vertex as f64 * pitch, 0.0);
        let (last, radius) = (parts.len() - 1, (0.42 * pitch).min(sheet.scaled(15.0)));
        let [u, v] = [spot(case.edge), spot(case.edge + 1)];
        let height = mix(0.9 * pitch, sheet.scaled(46.0), detail);
        let (price, length) = (sheet.palette.price, sheet.palette.length);
        if self.kind == Kind::Radius {
            let reach = at(draw * case.scale as f64 * pitch, 1.5 * radius);
            sheet
                .picture
                .rect(Rect { low: start - at(1.2 * radius, reach.y), high: start + reach }, fill(hue(0).faded(0.16)));
        }
        sheet.line(start, spot(last), sheet.palette.quiet(), 1.5);
        for vertex in (0..last).filter(|&vertex| parts[vertex] != parts[vertex + 1] && self.kind != Kind::Radius) {
            let middle = spot(vertex).towards(spot(vertex + 1), 0.5);
            sheet.line(middle - at(0.0, 1.6 * radius), middle + at(0.0, 1.6 * radius), sheet.palette.ink, 1.5);
        }
        let is_cut = case.is_cut(draw);
        if is_cut && self.kind == Kind::Alpha {
            sheet.arch(u, start, 0.5 * height, price, 2.5);
            sheet.arch(start, spot(last), height, price, 2.5);
            sheet.arch(spot(last), v, 0.5 * height, price, 2.5);
        } else if is_cut {
            sheet.arch(u, v, height, price, 3.0);
        } else {
            sheet.arch(u, v, 1.7 * radius, length, 3.0);
        }
        for (vertex, &part) in parts.iter().enumerate() {
            let colour = match self.kind {
                Kind::Radius if part == 1 => sheet.palette.plain_vertex(),
                Kind::Gamma => sheet.palette.tint(hue(0), part),
                _ => hue(part),
            };
            let is_pin = self.kind != Kind::Radius && vertex == 0 || self.kind == Kind::Alpha && vertex == last;
            if is_pin {
                sheet.pin(spot(vertex), radius, part);
            } else {
                let name = ["u", "v"].get(vertex.wrapping_sub(case.edge)).copied().unwrap_or_default();
                sheet.token(spot(vertex), radius, colour, name);
            }
        }
        sheet.faded(detail, |sheet| {
            let top = u.towards(v, 0.5) - at(0.0, if is_cut { height } else { 1.7 * radius } + sheet.scaled(13.0));
            match (is_cut, self.kind) {
                (true, Kind::Alpha) => {
                    sheet.label(top, format!("cut: the detour is {}", number_text(case.price)), price)
                }
                (true, _) => sheet.label(top, format!("cut: pays {}", number_text(case.price)), price),
                (false, Kind::Gamma) => sheet.label(top, "Δ = 1, not cut", sheet.palette.ranks),
                (false, _) => sheet.label(top, "D = 1, not cut", length),
            }
            let marks = match self.kind {
                Kind::Radius => {
                    vec![(0, "centre".to_owned()), (case.scale, self.name_of(case)), (last, format!("2r = {last}"))]
                }
                Kind::Alpha => {
                    vec![(0, "first".to_owned()), (case.edge, self.name_of(case)), (last, "second".to_owned())]
                }
                Kind::Gamma => vec![(0, "rank 0".to_owned()), (case.edge + 1, self.name_of(case))],
            };
            for (vertex, text) in marks {
                sheet.note(spot(vertex) + at(0.0, 1.7 * radius + sheet.scaled(10.0)), text);
            }
        });
    }

    fn lines(&self, sheet: &mut Sheet, area: Rect, now: Now) {
        let (draw, compared) = (self.draw_at(now), now.reached(2));
        let room = 0.92 * area.size().x;
        let [own_pitch, shared_pitch] = [1, 2].map(|index| room / (2 * SCALES[index] + 1) as f64);
        for (index, case) in self.cases.iter().enumerate() {
            let start = within(area, 0.05, 0.2 + 0.33 * index as f64);
            if index == 1 {
                let start = within(area, 0.05, 0.66).towards(start, compared);
                self.line(sheet, case, draw, start, mix(own_pitch, shared_pitch, compared), 1.0 - compared);
            } else {
                sheet.faded(compared, |sheet| self.line(sheet, case, draw, start, shared_pitch, 0.0));
            }
            let end = start + at((2 * case.scale + 2) as f64 * shared_pitch, 0.0);
            let place = if index == 2 { start + at(0.0, shared_pitch + sheet.scaled(8.0)) } else { end };
            sheet.faded(compared, |sheet| sheet.write(place, self.name_of(case), sheet.palette.note().start()));
        }
    }

    fn plot(&self, sheet: &mut Sheet, area: Rect, now: Now) {
        let (drawn, compared) = (now.reached(1), now.reached(2));
        let (chance, price, ink) = (sheet.palette.chance, sheet.palette.price, sheet.palette.ink);
        let plot = Rect {
            low: area.low + at(sheet.scaled(34.0), sheet.scaled(22.0)),
            high: area.high - at(10.0, sheet.scaled(42.0)),
        };
        let top_price = mix(self.cases[1].price, self.cases[2].price, compared);
        let under = |point: Point, lines: f64| point + at(0.0, lines * 17.0 * sheet.palette.scale);
        let (first_line, second_line) = (under(plot.high, 1.15).y, under(plot.high, 2.1).y);
        sheet.line(within(plot, 0.0, 1.0), plot.high, sheet.palette.muted, 1.0);
        for (index, case) in self.cases.iter().enumerate() {
            let width = if index == 1 { mix(1.0, case.chance, drawn) } else { case.chance };
            let beside = (index as f64 + 0.5) / 3.0 - width / 2.0;
            let left = if index == 1 { mix(drawn * case.first_cut, beside, compared) } else { beside };
            let rect =
                Rect { low: within(plot, left, 1.0 - case.price / top_price), high: within(plot, left + width, 1.0) };
            let is_sure = index == 1 && drawn < 0.5;
            sheet.faded(if index == 1 { 1.0 } else { compared }, |sheet| {
                sheet.chance_by_price(rect);
                let beside = at(rect.low.x - sheet.scaled(7.0), rect.centre().y);
                sheet.write(beside, number_text(case.price), sheet.font(price).bold().end());
                let chance_text = if is_sure { "1".to_owned() } else { case.chance_text() };
                sheet.label(at(rect.centre().x, first_line), format!("chance {chance_text}"), chance);
                let mean = if is_sure { case.price } else { case.chance * case.price };
                sheet.label(
                    at(rect.centre().x, rect.low.y - sheet.scaled(11.0)),
                    format!("mean {}", number_text(mean)),
                    ink,
                );
                sheet.faded(compared, |sheet| sheet.note(at(rect.centre().x, second_line), self.name_of(case)));
            });
        }
        sheet.faded(drawn * (1.0 - compared), |sheet| {
            sheet.note(at(plot.low.x, second_line), format!("{} = 1", self.symbol()));
            sheet.note(at(plot.high.x, second_line), format!("{} = 2", self.symbol()));
            let on_axis = |draw: f64| within(plot, draw - 1.0, 1.0);
            sheet
                .knob(on_axis(self.draw_at(now)), self.controls().values().map(|draw| (draw, on_axis(draw))).collect());
        });
    }
}

impl Idea for Gamble {
    fn controls(&self) -> Controls {
        let label = match self.kind {
            Kind::Radius => "The draw β",
            Kind::Alpha => "The draw α",
            Kind::Gamma => "The draw γ",
        };
        Controls { label, least: 1.0, most: 1.99, step: 0.01, value: 1.3, beats: 3, first_beat: 1 }
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let area = sheet.area();
        self.lines(sheet, band(area, 0.0, 0.43), now);
        self.plot(sheet, band(area, 0.46, 1.0), now);
    }

    fn reading(&self, now: Now) -> String {
        number_text(self.draw_at(now))
    }

    fn caption(&self, now: Now) -> String {
        let case = &self.cases[1];
        let (price, product) = (number_text(case.price), case.product());
        match (now.beat(), self.kind) {
            (0, Kind::Radius) => format!(
                "A ball of fixed radius. An input can put a heavy edge just on its border. That edge, of length 1, is \
                 then always cut. Its ends may land as far apart as the largest ball is long, so it pays 2r = {price}."
            ),
            (1, Kind::Radius) => format!(
                "Now the radius is β·r, for a random β between 1 and 2. Only the draws under the rectangle cut the edge. \
                 Its area is the mean price: {product}."
            ),
            (_, Kind::Radius) => {
                "Double r, and the price doubles while the chance halves. The three areas are equal: on \
                 average the edge pays twice its length, at every scale."
                    .to_owned()
            }
            (0, Kind::Alpha) => format!(
                "Each vertex joins its nearest pin. The middle edge, of length 1, is always cut, and pays for the detour \
                 through both pins: {price}."
            ),
            (1, Kind::Alpha) => format!(
                "Now A goes first, and takes each vertex that is at most α times as far from A as from its nearest pin. \
                 Only the draws under the rectangle cut the edge. Its area is the mean price: {product}."
            ),
            (_, Kind::Alpha) => "Move the pins apart, and the detour grows while the chance shrinks. The three areas \
                 are about equal: on average the edge pays about four times its length."
                .to_owned(),
            (0, Kind::Gamma) => format!(
                "The cuts are at fixed ranks, so the edge at rank q = {} is always cut. Its ends then lie in different \
                 regions, about √(kq) = {price} apart if there are k = {PINS} pins.",
                case.edge + 1
            ),
            (1, Kind::Gamma) => format!(
                "Now the cuts are at γ, 2γ, 4γ, …, for a random γ between 1 and 2. Only the draws under the rectangle \
                 cut the edge. Its area is the mean price: {product}."
            ),
            (_, Kind::Gamma) => format!(
                "Double q, and the chance halves while the price grows only by √2. So the areas shrink, and all are \
                 below √(kΔ) = {}.",
                number_text(PINS.sqrt())
            ),
        }
    }
}
