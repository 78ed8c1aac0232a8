//! A search for shortest paths finds the nearest vertices, and so any spreading constraint that is broken.

use super::prelude::*;
use pinlay_core::paper::lp;
use pinlay_core::relax::{Paths, lattice_norms};
use pinlay_core::solve::Algorithm;

/// The shortest paths from the busiest vertex, under one choice of lengths.
struct Search {
    /// Nearest first, from the source itself.
    found: Vec<u32>,
    paths: Paths,
}

struct Separation {
    problem: Problem,
    /// With every edge 1 long, and with the LP's lengths.
    searches: [Search; 2],
}

pub fn new() -> Made {
    let problem = small::example("tiny")?;
    let busiest = (0..problem.order()).max_by_key(|&vertex| problem.graph.arcs(vertex).len()).unwrap_or(0);
    let lengths = [lp::hops(&problem), small::solved(&problem, Algorithm::Bounded, 1)?.metric().lengths];
    let searches = lengths.map(|lengths| {
        let mut paths = Paths::new(problem.order());
        paths.search(&problem, &lengths, &[busiest as u32], |_, _| true);
        Search { found: paths.settled.clone(), paths }
    });
    Ok(Box::new(Separation { problem, searches }))
}

impl Search {
    fn sum(&self, crowd: usize) -> f64 {
        self.found[..=crowd].iter().map(|&vertex| self.paths.distance(vertex as usize)).sum()
    }

    fn place(&self, vertex: usize) -> usize {
        self.found.iter().position(|&found| found as usize == vertex).unwrap_or(0)
    }
}

fn required(crowd: usize) -> f64 {
    lattice_norms(2, Norm::L1, crowd).iter().sum()
}

impl Idea for Separation {
    fn controls(&self) -> Controls {
        Controls::whole("Nearest vertices, m", [1, 6, self.problem.order() - 1], 2)
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.68);
        let (crowd, vertices) = (now.whole(), self.problem.order());
        let (length, quiet) = (sheet.palette.length, sheet.palette.quiet());
        let search = &self.searches[now.beat()];
        let farthest = |search: &Search| search.paths.distance(search.found[vertices - 1] as usize);
        let widest = self.searches.iter().map(farthest).fold(1.0, f64::max).ceil();
        let across = |distance: f64| 0.04 + 0.8 * distance / widest;
        let spot = |vertex: usize| {
            let [before, after] = self.searches.each_ref().map(|search| {
                within(
                    left,
                    across(search.paths.distance(vertex)),
                    0.04 + 0.8 * search.place(vertex) as f64 / (vertices - 1) as f64,
                )
            });
            before.towards(after, now.reached(1))
        };
        for distance in (0..=widest as u32).map(f64::from) {
            sheet.line(
                within(left, across(distance), 0.0),
                within(left, across(distance), 0.88),
                sheet.palette.grid,
                1.0,
            );
            sheet.note(within(left, across(distance), 0.91), number_text(distance));
        }
        let source = &self.problem.graph.names[search.found[0] as usize];
        sheet.note(within(left, 0.44, 0.98), format!("distance from {source}"));
        for (place, &vertex) in search.found.iter().enumerate().skip(1) {
            let (from, to) = (spot(search.paths.labels[vertex as usize].parent as usize), spot(vertex as usize));
            sheet.line(from, to, if place <= crowd { length } else { quiet }, 1.5);
        }
        for (place, &vertex) in search.found.iter().enumerate() {
            let (point, is_found) = (spot(vertex as usize), place <= crowd);
            let colour = if place == 0 {
                sheet.palette.ink
            } else if is_found {
                length
            } else {
                sheet.palette.plain_vertex()
            };
            sheet.token(point, sheet.scaled(6.0), colour, "");
            let font = sheet.palette.font(13.0).start().coloured(if is_found {
                sheet.palette.ink
            } else {
                sheet.palette.muted
            });
            sheet.picture.plate(
                point + at(sheet.scaled(11.0), 0.0),
                self.problem.graph.names[vertex as usize].clone(),
                font,
            );
        }
        let bars = [
            Bar::new(format!("The {crowd} nearest add up to"), search.sum(crowd), length),
            Bar::new(format!("They must reach R({crowd})"), required(crowd), sheet.palette.price),
        ];
        sheet.bars(right, &bars, self.searches[1].sum(vertices - 1).max(required(vertices - 1)));
    }

    fn caption(&self, now: Now) -> String {
        let crowd = now.whole();
        let (sum, required) = (self.searches[now.beat()].sum(crowd), required(crowd));
        let lengths = ["With every edge 1 long", "With the LP's lengths"][now.beat()];
        let verdict = if sum < required - 1e-6 {
            format!("less than {required}: this constraint is broken, so the LP must lengthen some of these edges")
        } else {
            format!("which is enough. Any other set of {crowd} lies at least as far away, so it passes too")
        };
        format!("{lengths}, the search's first {crowd} add up to {}, {verdict}.", number_text(sum))
    }
}
