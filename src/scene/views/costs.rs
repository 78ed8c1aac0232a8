//! Charts of what edges cost.

use crate::paper;
use crate::problem::Cell;
use crate::scene::context::Context;
use crate::scene::draw::picture::{Picture, Point};
use crate::scene::draw::plot::{Bar, Plot};
use crate::scene::story::facts::STRETCH_COLUMNS;
use crate::scene::view::Focus;
use crate::words::figure;

/// Two costs, of which the second is the news.
pub fn before_and_after(context: &Context, size: Point, title: &str, costs: [(&str, f64); 2]) -> Picture {
    let palette = &context.palette;
    let [before, after] = costs;
    Plot::new(size, palette, title)
        .bars(&[Bar::new(before.0, before.1, palette.quiet()), Bar::new(after.0, after.1, palette.ink)], None)
}

/// A placement's cost between the lower bound and a random placement's.
pub fn among_others(context: &Context, size: Point, label: &str) -> Picture {
    let palette = &context.palette;
    let bars = [
        Bar::new("lower bound", context.story.bound(), palette.quiet()),
        Bar::new(label, context.solution().cost, palette.ink),
        Bar::new("a random one", context.story.facts.random_cost, palette.quiet()),
    ];
    Plot::new(size, palette, "The placement's cost").bars(&bars, None)
}

/// The bounded algorithm's cost, by the step that parted each edge's ends.
pub fn by_kind(context: &Context, size: Point, steps: &paper::Bounded) -> Picture {
    let solution = &context.story.solution;
    let mut costs = [0.0; 4];
    for edge in &context.problem.graph.edges {
        costs[context.story.facts.kind(steps, edge.ends()) as usize] +=
            edge.weight * context.problem.length(edge, &solution.placement);
    }
    let labels = ["between clusters", "between sub-clusters", "across a seam", "all other edges"];
    let bar = |kind: usize| {
        let focus = Focus::Kind(kind);
        Bar {
            focus: Some(focus),
            is_lit: context.is_lit(focus),
            ..Bar::new(labels[kind], costs[kind], context.palette.muted)
        }
    };
    Plot::new(size, &context.palette, &format!("Which edges make up the {}", figure(solution.cost)))
        .bars(&[0, 1, 2, 3].map(bar), None)
}

/// The first few of `costliest`, each with what it costs on `cells`.
pub fn costliest(context: &Context, size: Point, costliest: &[u32], cells: &[Cell]) -> Picture {
    const MOST_LISTED: usize = 10;
    let problem = context.problem;
    let bar = |&index: &u32| {
        let edge = &problem.graph.edges[index as usize];
        let (u, v) = edge.ends();
        let length = problem.length(edge, cells);
        let focus = Focus::Edge(index as usize);
        let colour = context.palette.stretch(length, context.story.facts.longest);
        Bar {
            focus: Some(focus),
            is_lit: context.is_lit(focus),
            ..Bar::new(format!("{} – {}", context.name(u), context.name(v)), edge.weight * length, colour)
        }
    };
    let bars: Vec<Bar> = costliest.iter().take(MOST_LISTED).map(bar).collect();
    Plot::new(size, &context.palette, "The costliest edges: weight × length").bars(&bars, None)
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
