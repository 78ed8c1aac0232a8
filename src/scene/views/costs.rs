//! Charts of what edges cost.

use crate::paper;
use crate::problem::Cell;
use crate::scene::context::Context;
use crate::scene::draw::picture::{Picture, Point};
use crate::scene::draw::plot::{Bar, Plot};
use crate::scene::story::facts::{EdgeKind, STRETCH_COLUMNS};
use crate::scene::view::Focus;
use crate::words::figure;

/// `bars`, between a random placement's cost and the lower bound.
pub fn overview(context: &Context, size: Point, bars: Vec<Bar>) -> Picture {
    let bound =
        Bar::new("lower bound", context.story.bound(), context.palette.grid.towards(context.palette.muted, 0.4));
    let bars: Vec<Bar> = [random_bar(context)].into_iter().chain(bars).chain([bound]).collect();
    Plot::new(size, &context.palette, "Cost").bars(&bars, None)
}

pub fn random_bar(context: &Context) -> Bar {
    Bar::new("random", context.story.facts.random_cost, context.palette.grid.towards(context.palette.muted, 0.4))
}

pub fn cost_bar(context: &Context, label: &str, cells: &[Cell]) -> Bar {
    Bar::new(label, context.problem.cost(cells), context.palette.muted)
}

/// The number of edges, and their cost, of each [`EdgeKind`].
pub fn by_kind(context: &Context, steps: &paper::Bounded) -> [(usize, f64); 4] {
    let mut totals = [(0, 0.0); 4];
    for edge in &context.problem.graph.edges {
        let kind: EdgeKind = context.story.facts.kind(steps, edge.ends(), |index| steps.shifts[index]);
        totals[kind as usize].0 += 1;
        totals[kind as usize].1 += edge.weight * context.problem.length(edge, &context.story.solution.placement);
    }
    totals
}

pub fn kinds(context: &Context, values: &[(usize, f64)]) -> Vec<Bar> {
    let bar = |&(kind, value): &(usize, f64)| {
        let label = ["cut edges", "between runs", "across a seam", "within runs"][kind];
        let focus = Focus::Kind(kind);
        Bar { focus: Some(focus), is_lit: context.is_lit(focus), ..Bar::new(label, value, context.palette.muted) }
    };
    values.iter().map(bar).collect()
}

pub fn stretch(context: &Context, size: Point, cells: &[Cell]) -> Picture {
    let mut counts = [0; STRETCH_COLUMNS];
    context
        .problem
        .graph
        .edges
        .iter()
        .for_each(|edge| counts[context.story.facts.stretch_column(context.problem.length(edge, cells))] += 1);
    let column = |(index, &count): (usize, &u32)| {
        let length = context.story.facts.stretch_start(index);
        let focus = Focus::Stretch(index);
        let label = figure(length) + if index + 1 == STRETCH_COLUMNS { "+" } else { "" };
        Bar {
            focus: Some(focus),
            is_lit: context.is_lit(focus),
            ..Bar::new(label, count.into(), context.palette.stretch(length, context.story.facts.longest))
        }
    };
    // Every placement of a graph gets the same columns, unless it has longer edges than the colour ramp.
    let facts = &context.story.facts;
    let longest = counts.iter().rposition(|&count| count > 0).unwrap_or(0).max(facts.stretch_column(facts.longest));
    Plot::new(size, &context.palette, "How many edges have each length").columns(
        &counts[..=longest].iter().enumerate().map(column).collect::<Vec<_>>(),
        if context.story.facts.stretch_start(2) > 3.0 { "length in cells, from" } else { "length in cells" },
    )
}
