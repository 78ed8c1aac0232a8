//! The jth nearest centre can cut an edge only if it comes before all the nearer ones, which has chance 1/j.

use super::prelude::*;

const CENTRES: usize = 8;

struct Centres;

pub fn new() -> Made {
    Ok(Box::new(Centres))
}

impl Idea for Centres {
    fn controls(&self) -> Controls {
        Controls::whole("The centre j", [1, 4, CENTRES], 3)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (area, chosen) = (sheet.area(), now.whole());
        let (chance, price, quiet) = (sheet.palette.chance, sheet.palette.price, sheet.palette.quiet());
        // The ends are at 0 and 1, and the centres at 2, 3 and so on.
        let spot = |place: f64, down: f64| within(area, 0.05 + 0.9 * place / (CENTRES + 1) as f64, down);
        let radius = (0.036 * area.size().x).min(sheet.scaled(15.0));
        let reach = chosen as f64 + 0.5;
        for centre in 1..=chosen {
            let (place, down) = (centre as f64 + 1.0, 0.19 + 0.034 * (chosen - centre) as f64);
            let (opacity, colour) = if centre == chosen { (1.0, price) } else { (now.reached(1), quiet) };
            sheet.faded(opacity, |sheet| {
                sheet.line(
                    spot((place - reach).max(-0.4), down),
                    spot((place + reach).min(CENTRES as f64 + 1.4), down),
                    colour,
                    4.0,
                );
                sheet.token(spot(place, down), sheet.scaled(4.5), colour, "");
            });
        }
        sheet.picture.line([spot(0.5, 0.1), spot(0.5, 0.45)], sheet.palette.pen(price, 1.2).dashed(true));
        sheet.arch(spot(0.0, 0.1), spot(1.0, 0.1), 1.7 * radius, sheet.palette.length, 3.0);
        for (place, name) in [(0.0, "v"), (1.0, "u")] {
            sheet.token(spot(place, 0.1), radius, sheet.palette.ink, name);
        }
        for centre in 1..=CENTRES {
            let colour = if centre == chosen { sheet.wash(price, 0.45) } else { sheet.palette.plain_vertex() };
            sheet.token(spot(centre as f64 + 1.0, 0.1), radius, colour, &centre.to_string());
        }
        let share = |centre: usize| mix(1.0, 1.0 / centre as f64, now.reached(2));
        let bar = |centre: usize| {
            let label = if now.beat() == 2 { format!("1/{centre}") } else { centre.to_string() };
            Bar::new(label, share(centre), sheet.wash(chance, if centre == chosen { 1.0 } else { 0.4 }))
        };
        let bars: Vec<Bar> = (1..=CENTRES).map(bar).collect();
        let sum = number_text((1..=CENTRES).map(share).sum());
        let title = if now.beat() == 2 {
            format!("The chance to come first: {sum} in all")
        } else {
            format!("If every centre counted fully: {sum} in all")
        };
        sheet.columns(band(area, 0.52, 1.0), &title, &bars, 1.0);
    }

    fn caption(&self, now: Now) -> String {
        let chosen = now.whole();
        match (now.beat(), chosen) {
            (0, _) => format!(
                "Centres are numbered by their distance from the edge. At this radius the ball of centre {chosen} holds u \
                 but not v. Each of the n centres has such a radius: must we pay n times?"
            ),
            (1, 1) => "No centre is nearer than this one, so it may well be the first to reach the edge.".to_owned(),
            (1, _) => format!(
                "At the same radius, the ball of every nearer centre reaches the edge too. If one of them has its turn \
                 first, it takes u, and centre {chosen} cuts nothing."
            ),
            _ => format!(
                "So centre {chosen} counts only if it is first among the {chosen} nearest, which has chance 1/{chosen}. \
                 Over n centres, 1 + 1/2 + … + 1/n is about ln n."
            ),
        }
    }
}
