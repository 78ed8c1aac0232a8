//! Every placement is one of the LP's candidates, so none costs less than the LP.

use super::prelude::*;
use pinlay_core::paper::baseline;
use pinlay_core::solve::{Algorithm, Settings};

const PLACEMENTS: usize = 8;

struct Bound {
    problem: Problem,
    /// From the dearest to an optimal one.
    placements: Vec<Vec<Cell>>,
    lp: f64,
}

pub fn new() -> Made {
    let problem = small::example("tiny")?;
    let solver = small::solved(&problem, Algorithm::Bounded, 1)?;
    let mut placements: Vec<Vec<Cell>> = (1..=3).map(|seed| baseline::random(&problem, seed)).collect();
    for seed in 1..=4 {
        placements.push(solver.solution_with_trace(&Settings { seed, ..Settings::default() })?.0.placement);
    }
    placements.push(small::solved(&problem, Algorithm::Best, 1)?.solution()?.placement);
    placements.sort_by(|a, b| problem.cost(b).total_cmp(&problem.cost(a)));
    Ok(Box::new(Bound { lp: solver.solution()?.lower_bound, problem, placements }))
}

impl Idea for Bound {
    fn controls(&self) -> Controls {
        Controls::whole("Placement", [1, 3, PLACEMENTS], 2)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let Self { problem, placements, lp } = self;
        let (area, placement) = (sheet.area(), &placements[now.whole() - 1]);
        let (ink, length) = (sheet.palette.ink, sheet.palette.length);
        let grid = Grid::new(band(area, 0.03, 0.66), problem.board.block());
        sheet.cells(&grid);
        for edge in &problem.graph.edges {
            let [from, to] = [edge.u, edge.v].map(|end| grid.at(placement[end as usize]));
            sheet.edge(&grid, from, to, sheet.palette.plain_edge(), 1.3 * edge.weight);
        }
        for (vertex, &cell) in placement.iter().enumerate() {
            match problem.pin_index(vertex) {
                Some(pin) => sheet.pin(grid.at(cell), 0.22 * grid.unit, pin),
                None => sheet.token(
                    grid.at(cell),
                    0.25 * grid.unit,
                    sheet.palette.plain_vertex(),
                    &problem.graph.names[vertex],
                ),
            }
        }
        let on_axis = |cost: f64| within(area, 0.95 * cost / problem.cost(&placements[0]), 0.86);
        let gap = at(0.0, sheet.scaled(22.0));
        sheet.faded(now.reached(1), |sheet| {
            sheet
                .picture
                .rect(Rect { low: on_axis(0.0) - gap * 0.6, high: on_axis(*lp) + gap * 0.6 }, fill(length.faded(0.18)));
            sheet.line(on_axis(*lp) - gap * 0.8, on_axis(*lp) + gap * 0.8, length, 3.0);
            sheet.write(
                on_axis(*lp) + gap * 1.3,
                format!("the LP: {}", number_text(*lp)),
                sheet.font(length).bold().end(),
            );
        });
        sheet.line(on_axis(0.0), within(area, 1.0, 0.86), sheet.palette.muted, 1.0);
        sheet.note(on_axis(0.0) - gap, "cost 0");
        let track: Vec<(f64, Point)> =
            placements.iter().zip(1..).map(|(other, place)| (f64::from(place), on_axis(problem.cost(other)))).collect();
        for &(_, point) in &track {
            sheet.picture.circle(point, sheet.scaled(4.5), fill(sheet.palette.muted));
        }
        let cost = problem.cost(placement);
        sheet.label(on_axis(cost) - gap, number_text(cost), ink);
        sheet.knob(on_axis(cost), track);
    }

    fn caption(&self, now: Now) -> String {
        let cost = number_text(self.problem.cost(&self.placements[now.whole() - 1]));
        match now.beat() {
            0 => format!("Each dot is a placement, and this one costs {cost}. How far to the left could a dot lie?"),
            _ => format!(
                "This placement's distances meet every constraint, so the LP could have chosen them, for {cost}. It \
                 chose the cheapest that do, for {}. So no dot can lie to the left of that.",
                number_text(self.lp)
            ),
        }
    }
}
