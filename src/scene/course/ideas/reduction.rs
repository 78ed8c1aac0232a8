//! Appendix B.1, yes beside no: as the holes part, only the cost of the no instance grows.

use super::prelude::*;
use pinlay_core::examples::{Exhibit, Kind, Parameters};
use pinlay_core::words::joined;

const GAPS: [usize; 3] = [2, 8, 14];

/// One instance of 3-Partition, at each gap between its holes.
struct Instance {
    numbers: String,
    exhibits: Vec<Exhibit>,
}

struct Reduction([Instance; 2]);

pub fn new() -> Made {
    let instance = |solvable: bool| -> Result<Instance> {
        let (kind, parameters) = (Kind::Partition { bounded: true, solvable }, Parameters::default());
        let scalable = kind.at_any_size(&parameters)?;
        let exhibits = (GAPS[0]..=GAPS[2]).map(|gap| scalable.build(gap as u32)).collect::<Result<_>>()?;
        Ok(Instance { numbers: joined(kind.numbers(&parameters).unwrap_or_default(), " "), exhibits })
    };
    Ok(Box::new(Reduction([instance(true)?, instance(false)?])))
}

impl Instance {
    fn at(&self, now: Now) -> (&Problem, &[Cell]) {
        let exhibit = &self.exhibits[now.whole() - GAPS[0]];
        (&exhibit.problem, &exhibit.placements[0].1)
    }

    fn cost(&self, now: Now) -> String {
        let (problem, placement) = self.at(now);
        number_text(problem.cost(placement))
    }

    fn draw(&self, sheet: &mut Sheet, area: Rect, answer: &str, now: Now) {
        let (problem, placement) = self.at(now);
        let holes = Block::around(problem.free_vertices().map(|vertex| placement[vertex]));
        let grid = Grid::new(band(area, 0.17, 1.0), holes.grown(1, 2));
        sheet.label(
            within(area, 0.5, 0.07),
            format!("{answer}: {} costs {}", self.numbers, self.cost(now)),
            sheet.palette.ink,
        );
        sheet.picture.rect(grid.around(grid.block), fill(sheet.palette.grid));
        problem.free_vertices().for_each(|vertex| sheet.paint_cell(&grid, placement[vertex], sheet.palette.paper));
        // A star's centre comes just before its leaves.
        let star_of = |vertex: usize| (0..=vertex).filter(|&other| problem.graph.arcs(other).len() > 1).count() - 1;
        for edge in &problem.graph.edges {
            let [from, to] = [edge.u, edge.v].map(|end| grid.at(placement[end as usize]));
            if problem.length(edge, placement) > now.value + 0.5 && from.distance(to) > 3.0 * grid.unit {
                sheet.line(from, to, sheet.palette.price, 3.5);
            } else {
                sheet.line(from, to, hue(star_of(edge.u as usize)), 2.0);
            }
        }
        for vertex in problem.free_vertices() {
            let size = if problem.graph.arcs(vertex).len() > 1 { 0.42 } else { 0.28 };
            sheet.token(grid.at(placement[vertex]), size * grid.unit, hue(star_of(vertex)), "");
        }
    }
}

impl Idea for Reduction {
    fn controls(&self) -> Controls {
        Controls::whole("The gap between the holes", GAPS, 2)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (area, [yes, no]) = (sheet.area(), &self.0);
        yes.draw(sheet, band(area, 0.0, 0.48), "Yes", now);
        sheet.faded(now.reached(1), |sheet| no.draw(sheet, band(area, 0.52, 1.0), "No", now));
    }

    fn caption(&self, now: Now) -> String {
        let [yes, no] = &self.0;
        match now.beat() {
            0 => format!(
                "Each number is a star of that many vertices. Pins fill the grey, and leave two holes of 13 cells. These \
                 numbers make two triples of 13, so the stars pack, and cost {} at any gap.",
                yes.cost(now)
            ),
            _ => format!(
                "No three of these numbers make 13. So some star is split, and an edge must cross the gap. The best \
                 placement found costs {}, and more for every cell of gap.",
                no.cost(now)
            ),
        }
    }
}
