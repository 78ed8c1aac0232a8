//! Charts of what edges cost.

use crate::error::printable;
use crate::paper;
use crate::problem::Cell;
use crate::scene::context::Context;
use crate::scene::draw::picture::{Picture, Point, Rect, at, fill};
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
    let palette = &context.palette;
    let font = palette.font(13.0);
    let pitch = 1.7 * font.size;
    let Plot { mut picture, area, .. } = Plot::new(size, palette, "The costliest edges: weight × length");
    let mut most = f64::MIN_POSITIVE;
    for (row, &index) in costliest.iter().take(MOST_LISTED.min((area.size().y / pitch) as usize)).enumerate() {
        let edge = &problem.graph.edges[index as usize];
        let length = problem.length(edge, cells);
        let cost = edge.weight * length;
        most = most.max(cost);
        // The bar lies behind the words, which leaves the names the whole width.
        let line = Rect::new(area.low.x, area.low.y + row as f64 * pitch, area.size().x, 0.9 * pitch);
        let bar = Rect::new(line.low.x, line.low.y, line.size().x * cost / most, line.size().y);
        let focus = Focus::Edge(index as usize);
        picture.rect(bar, fill(palette.grid));
        if context.is_lit(focus) {
            picture.rect(line, palette.pen(palette.ink, 2.0));
        }
        let sum = format!("{} × {}", figure(edge.weight), figure(length));
        let room = line.size().x - font.width(&sum) - 20.0;
        let [u, v] = [edge.u, edge.v].map(|end| printable(&problem.graph.names[end as usize], 80));
        let u = font.fitted(&u, (room - font.width(&format!(" – {v}"))).max(0.45 * room));
        let names = font.fitted(&format!("{u} – {v}"), room);
        picture.text(at(line.low.x + 5.0, line.centre().y), names.clone(), font.start());
        picture.text(at(line.high.x - 5.0, line.centre().y), sum, font.end());
        picture.targets.push((line, focus));
        picture.readings.push([picture.title.clone(), names, figure(cost)]);
    }
    picture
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
