//! Charts of what edges and nets cost.

use crate::draw::focus::Focus;
use crate::draw::picture::{Picture, Point, Rect, at, fill};
use crate::draw::plot::{Bar, Plot};
use crate::draw::theme::log_share;
use crate::story::facts::STRETCH_COLUMNS;
use crate::views::context::Context;
use pinlay_core::error::printable;
use pinlay_core::paper;
use pinlay_core::problem::Cell;
use pinlay_core::words::{joined, number_text};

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
    Plot::new(size, &context.palette, &format!("Which edges make up the {}", number_text(solution.cost)))
        .bars(&[0, 1, 2, 3].map(bar), None)
}

const MAX_LISTED: usize = 10;

/// One term of a cost: an edge or a net.
struct Term {
    focus: Focus,
    members: Vec<u32>,
    weight: f64,
    length: f64,
}

/// The first few of `costliest`, each with what it costs on `cells`.
pub fn costliest(context: &Context, size: Point, costliest: &[u32], cells: &[Cell]) -> Picture {
    let term = |&index: &u32| {
        let edge = &context.problem.graph.edges[index as usize];
        let length = context.problem.length(edge, cells);
        Term { focus: Focus::Edge(index as usize), members: vec![edge.u, edge.v], weight: edge.weight, length }
    };
    list(context, size, "The costliest edges: weight × length", costliest.iter().take(MAX_LISTED).map(term).collect())
}

/// The nets that cost most on `cells`, with any explicit edges among them.
pub fn costliest_nets(context: &Context, size: Point, cells: &[Cell]) -> Picture {
    let graph = &context.problem.graph;
    let measured = graph.wires().enumerate().map(|(index, net)| {
        let length = net.bounding_box(cells).half_perimeter() as f64;
        (net.weight * length, length, index, net)
    });
    let mut measured: Vec<_> = measured.collect();
    measured.sort_by(|a, b| b.0.total_cmp(&a.0));
    let terms = measured.into_iter().take(MAX_LISTED).map(|(_, length, index, net)| {
        let ends = (net.members[0] as usize, net.members[1] as usize);
        let edge = || Focus::Edge(graph.edges.partition_point(|edge| edge.ends() < ends));
        let focus = if index < graph.nets().len() { Focus::Net(index) } else { edge() };
        Term { focus, members: net.members.clone(), weight: net.weight, length }
    });
    list(context, size, "The costliest nets: weight × half-perimeter", terms.collect())
}

fn list(context: &Context, size: Point, title: &str, terms: Vec<Term>) -> Picture {
    const MAX_NAMES: usize = 40;
    let palette = &context.palette;
    let font = palette.font(13.0);
    let pitch = 1.7 * font.size;
    let Plot { mut picture, area, .. } = Plot::new(size, palette, title);
    let mut most = f64::MIN_POSITIVE;
    for (row, Term { focus, members, weight, length }) in
        terms.into_iter().take((area.size().y / pitch) as usize).enumerate()
    {
        let cost = weight * length;
        most = most.max(cost);
        // The bar lies behind the words, which leaves the names the whole width.
        let line = Rect::new(area.low.x, area.low.y + row as f64 * pitch, area.size().x, 0.9 * pitch);
        let bar = Rect::new(line.low.x, line.low.y, line.size().x * cost / most, line.size().y);
        picture.rect(bar, fill(palette.grid));
        if context.is_lit(focus) {
            picture.rect(line, palette.pen(palette.ink, 2.0));
        }
        let sum = format!("{} × {}", number_text(weight), number_text(length));
        let room = line.size().x - font.width(&sum) - 20.0;
        let name = |&member: &u32| printable(&context.problem.graph.names[member as usize], 80);
        let names = if let Focus::Net(net) = focus {
            format!("net {}: {}", net + 1, joined(members.iter().take(MAX_NAMES).map(name), ", "))
        } else {
            let v = name(&members[1]);
            let u = font.fitted(&name(&members[0]), (room - font.width(&format!(" – {v}"))).max(0.45 * room));
            format!("{u} – {v}")
        };
        let names = font.fitted(&names, room);
        picture.text(at(line.low.x + 5.0, line.centre().y), names.clone(), font.start());
        picture.text(at(line.high.x - 5.0, line.centre().y), sum, font.end());
        picture.targets.push((line, focus));
        picture.readings.push([picture.title.clone(), names, number_text(cost)]);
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
        let label = number_text(length) + if index + 1 == STRETCH_COLUMNS { "+" } else { "" };
        Bar {
            focus: Some(focus),
            is_lit: context.is_lit(focus),
            ..Bar::new(label, count.into(), context.palette.heat(log_share(length, context.story.facts.longest)))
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
