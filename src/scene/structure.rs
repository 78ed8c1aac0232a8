//! The upper side view: what the stage is built on. Mostly a tree; before there is one, a key or one vertex's view.

use super::board::pushpin;
use super::branches::Branches;
use super::moment::{Moment, STRETCH_COLUMNS, ease};
use super::picture::{Picture, Point, Rect, at, fill, stroke};
use super::plot::{Bar, Plot, Series};
use super::story::Stage;
use super::theme::HUES;
use super::view::Focus;
use crate::relax::{Paths, Spreading};
use crate::words::figure;

/// One vertex's distances are followed this far.
const MOST_NEAREST: usize = 400;

pub fn structure(moment: &Moment, size: Point) -> Picture {
    let drawn = match moment.stage {
        Stage::Input => None,
        Stage::Metric => spreading(moment, size),
        Stage::Clusters => reach(moment, size).or_else(|| tree(moment, size)),
        Stage::Shift => ring(moment, size),
        _ if moment.has_reached(Stage::Placement) => stretch(moment, size),
        _ => tree(moment, size),
    };
    drawn.unwrap_or_else(|| key(moment, size))
}

fn key(moment: &Moment, size: Point) -> Picture {
    let palette = &moment.palette;
    let Plot { mut picture, area, .. } = Plot::new(size, palette, "How to read the board");
    let entries = [
        "A pin: a vertex fixed on its cell",
        "Hollow: a vertex with no cell yet",
        "Solid: a vertex on its cell",
        "An edge: wider is heavier",
        "A blocked cell",
    ];
    let pitch = (area.size().y / entries.len() as f64).min(42.0 * palette.scale);
    let font = palette.font(13.0).start();
    let radius = (0.3 * pitch).min(11.0);
    let point = |row: usize| at(area.low.x + 16.0, area.low.y + (row as f64 + 0.5) * pitch);
    entries
        .iter()
        .enumerate()
        .for_each(|(row, text)| picture.text(point(row) + at(26.0, 0.0), font.fitted(text, size.x - 58.0), font));
    pushpin(&mut picture, palette, point(0) + at(0.0, 0.6 * radius), radius, HUES[0], Some(1));
    picture.circle(point(1), 0.85 * radius, palette.pen(palette.muted, 2.0));
    picture.circle(point(2), 0.9 * radius, fill(HUES[0]));
    picture.line([point(3) - at(13.0, 0.0), point(3) + at(13.0, 0.0)], palette.pen(palette.stretch(1.0, 2.0), 3.0));
    let square = Rect { low: point(4), high: point(4) }.grown(radius);
    picture.rect(square, fill(palette.grid.towards(palette.muted, 0.25)));
    picture.line([square.corners()[1], square.corners()[3]], palette.pen(palette.muted, 1.2));
    picture
}

/// How the distances from one vertex add up, against what the rows require.
fn spreading(moment: &Moment, size: Point) -> Option<Picture> {
    let problem = moment.problem;
    let metric = &moment.story.made.as_ref()?.0;
    let round = metric.pictures.get(moment.beat).filter(|_| !moment.is_last_beat());
    let source =
        round.filter(|_| moment.view.selection.is_none()).map_or(moment.chosen_vertex(), |round| round.source as usize);
    // A small crowd's shortfall would not show on the scale of the whole graph.
    let crowd = round.filter(|round| round.source as usize == source);
    let nearest = crowd.map_or(MOST_NEAREST, |round| (2 * round.size).clamp(8, MOST_NEAREST));
    let mut paths = Paths::new(problem.order());
    let mut sums = Vec::<Point>::new();
    paths.search(problem, round.map_or(&metric.lengths, |round| &round.lengths), &[source as u32], |_, distance| {
        sums.push(at(sums.len() as f64, sums.last().map_or(0.0, |sum| sum.y) + distance));
        sums.len() <= nearest
    });
    let required = Spreading::required(problem, metric.rows, sums.len() - 1)
        .into_iter()
        .zip(0..)
        .map(|(sum, m)| at(m.into(), sum))
        .collect();
    let marked = crowd.and_then(|round| sums.get(round.size).copied());
    let series = [
        Series { label: "in the metric".into(), points: sums, is_reference: false },
        Series { label: "required".into(), points: required, is_reference: true },
    ];
    Some(Plot::new(size, &moment.palette, &format!("Distances from {}, added up", moment.name(source))).lines(
        &series,
        "m nearest vertices",
        marked,
    ))
}

/// The chosen vertex's distance to each pin, in their turns, against its reach.
fn reach(moment: &Moment, size: Point) -> Option<Picture> {
    let problem = moment.problem;
    let vertex = moment.chosen_vertex();
    let draw = moment.ordered()?.clustering.draw.as_ref().filter(|draw| draw.nearest[vertex].is_finite())?;
    let mut paths = Paths::new(problem.order());
    let mut unseen = problem.pins.len();
    paths.search(problem, &moment.story.made.as_ref()?.0.lengths, &[vertex as u32], |reached, _| {
        unseen -= usize::from(problem.pin_index(reached).is_some());
        unseen > 0
    });
    let joined = draw.pin_order.iter().position(|&pin| moment.cluster_of(vertex) == Some(pin as usize)).unwrap_or(0);
    let bar = |&pin: &u32| {
        let (pin, pinned) = (pin as usize, problem.pins[pin as usize].vertex as usize);
        let is_lit = moment.cluster_of(vertex) == Some(pin) && moment.claimed(pin) > 0.5;
        Bar {
            is_lit,
            focus: Some(Focus::Vertex(pinned)),
            ..Bar::new(moment.owner(pin), paths.distance(pinned), moment.hue(pin))
        }
    };
    let bars: Vec<Bar> = draw
        .pin_order
        .iter()
        .skip(joined.saturating_sub(4))
        .take(8)
        .map(bar)
        .filter(|bar| bar.value.is_finite())
        .collect();
    let limit =
        (draw.alpha * draw.nearest[vertex], format!("reach = {:.2} × {}", draw.alpha, figure(draw.nearest[vertex])));
    Some(
        Plot::new(size, &moment.palette, &format!("From {} to each pin, in turn", moment.name(vertex)))
            .bars(&bars, Some(limit)),
    )
}

fn tree(moment: &Moment, size: Point) -> Option<Picture> {
    let palette = &moment.palette;
    let steps = moment.story.bounded();
    let thread = steps.filter(|_| moment.stage == Stage::Quadtree).map(|steps| &steps.regions[moment.chosen_run()]);
    let branches = thread.map(Branches::of_thread).or_else(|| Branches::of(moment))?;
    let title = match (thread, moment.has_reached(Stage::Order) || moment.ordered()?.clustering.draw.is_some()) {
        (Some(_), _) => format!("The region's {}", super::captions::quadtree_noun(moment)),
        (_, true) => format!("The tree of cluster {}", moment.chosen_cluster() + 1),
        (_, false) => "One tree over all the vertices".to_owned(),
    };
    let Plot { mut picture, area, .. } = Plot::new(size, palette, &title);
    let spacing = area.size().x / branches.leaves.len() as f64;
    let foot = area.high.y - 26.0 * palette.scale;
    let grown = branches.grown(moment);
    let radius = (0.4 * spacing).clamp(1.2, 6.0);
    let point = |index: usize| {
        let node = &branches.nodes[index];
        let level = if node.leaves.len() == 1 { 1.0 } else { node.depth as f64 / branches.height().max(1) as f64 };
        at(
            area.low.x + (node.leaves.start + node.leaves.end) as f64 / 2.0 * spacing,
            area.low.y + 4.0 + level * (foot - area.low.y - 4.0),
        )
    };
    let has_vertices = thread.is_none();
    let members =
        |index: usize| branches.leaves[branches.nodes[index].leaves.clone()].iter().map(|&leaf| leaf as usize);
    let anything_lit = has_vertices && moment.view.hover.or(moment.view.selection).is_some();
    for (index, node) in branches.nodes.iter().enumerate().rev() {
        let here = point(index);
        let opacity = ease(grown - node.depth as f64);
        let first = members(index).next()?;
        let cluster = if has_vertices { moment.cluster_of(first) } else { Some(moment.chosen_cluster()) };
        let is_one_part = !has_vertices
            || moment.has_reached(Stage::Order)
            || members(index).all(|vertex| moment.cluster_of(vertex) == cluster);
        let is_pin = has_vertices && node.leaves.len() == 1 && moment.problem.pin_index(first).is_some();
        let hue = cluster
            .filter(|&cluster| is_pin || (is_one_part && moment.claimed(cluster) > 0.5))
            .map_or(palette.muted, |cluster| moment.hue(cluster));
        let is_lit = anything_lit && members(index).any(|vertex| moment.is_vertex_lit(vertex));
        let pen = if is_lit {
            palette.pen(palette.ink, 2.6)
        } else {
            stroke(hue, (0.25 * spacing).clamp(0.8, 1.8) * palette.scale)
        };
        if let Some(parent) = node.parent.map(point) {
            picture.line(
                [parent, at(here.x, parent.y), at(here.x, parent.y + (here.y - parent.y) * opacity)],
                pen.faded(opacity),
            );
        }
        let style = match node.leaves.len() {
            1 if is_pin => stroke(palette.ink, 1.5).filled(hue),
            1 => pen.filled(palette.paper),
            _ => fill(hue),
        };
        picture.circle(
            here,
            if node.leaves.len() == 1 { radius + f64::from(u8::from(is_pin)) } else { 0.7 * radius },
            style.faded(opacity),
        );
        if node.leaves.len() == 1 && has_vertices {
            picture
                .targets
                .push((Rect::new(here.x - spacing / 2.0, here.y - 24.0, spacing, 32.0), Focus::Vertex(first)));
        }
    }

    let font = palette.note();
    let below = foot + radius + 5.0;
    match steps.filter(|_| has_vertices && moment.has_reached(Stage::Subclusters)) {
        Some(steps) => {
            for (index, run) in
                steps.subclusters.iter().enumerate().filter(|(_, run)| run.cluster == moment.chosen_cluster())
            {
                let [left, right] =
                    [run.ranks.start as f64 + 0.1, run.ranks.end as f64 - 0.1].map(|rank| area.low.x + rank * spacing);
                let is_lit =
                    moment.is_run_lit(index) || (moment.stage == Stage::Regions && moment.chosen_run() == index);
                let bracket =
                    [at(left, below - 3.0), at(left, below + 2.0), at(right, below + 2.0), at(right, below - 3.0)];
                picture.line(bracket, palette.pen(palette.ink, if is_lit { 3.0 } else { 1.2 }));
                let label = [format!("run {}", run.level), run.level.to_string()]
                    .into_iter()
                    .find(|label| font.width(label) < right - left + 2.0);
                picture.text(at((left + right) / 2.0, below + 4.0 + 0.7 * font.size), label.unwrap_or_default(), font);
                picture.targets.push((Rect::new(left, below - 3.0, right - left, 24.0), Focus::Run(index)));
            }
        }
        None => {
            let footer = if has_vertices {
                "each level at least halves the radius"
            } else {
                "leaves: the cells, in the thread's order"
            };
            picture.text(at(area.centre().x, below + font.size), font.fitted(footer, size.x), font);
        }
    }
    Some(picture)
}

/// The chosen run as a ring, which turns against the fixed places of its thread.
fn ring(moment: &Moment, size: Point) -> Option<Picture> {
    let palette = &moment.palette;
    let steps = moment.story.bounded()?;
    let index = moment.chosen_run();
    let run = &steps.subclusters[index];
    let tau = moment.turns(steps)(index);
    let Plot { mut picture, area, .. } = Plot::new(size, palette, "The run as a ring: drag to turn it");
    let count = run.ranks.len();
    let hue = moment.hue(run.cluster);
    let centre = area.centre();
    let is_roomy = area.size().y > 150.0;
    let radius = (area.size().y.min(area.size().x) / 2.0 - if is_roomy { 25.0 * palette.scale } else { 7.0 }).max(12.0);
    let curled = ease(moment.during(0));
    let turned = tau as f64 * ease(moment.during(1));
    let dot = (2.6 * radius / count as f64).clamp(1.5, 12.0);
    let around = |place: f64, radius: f64| centre.around(radius, (place + 0.5) / count as f64);
    picture.circle(centre, radius, palette.pen(hue, 2.0).faded(curled));
    for place in (0..count).step_by(count / 120 + 1) {
        let vertex = moment.ordered()?.orders[run.cluster][run.ranks.start + place] as usize;
        let in_row = at(area.low.x + area.size().x * (place as f64 + 0.5) / count as f64, centre.y);
        let point = in_row.towards(around(place as f64 + turned, radius), curled);
        let body = if place == 0 { hue } else { palette.paper };
        picture.circle(
            point,
            dot,
            palette.pen(if moment.is_vertex_lit(vertex) { palette.ink } else { hue }, 1.6).filled(body),
        );
        let mut font = palette.font(1.0).coloured(body.ink());
        font.size = 1.05 * dot;
        if dot >= 7.5 && font.width(&moment.name(vertex)) <= 2.0 * dot {
            picture.text(point, moment.name(vertex), font);
        }
        if is_roomy && radius > 3.5 * count as f64 {
            picture.text(
                around(place as f64, radius + dot + 9.0),
                place.to_string(),
                palette.note().coloured(palette.muted.faded(curled)),
            );
        }
        picture.targets.push((Rect::around([around(place as f64, radius)]).grown(0.8 * radius), Focus::Turn(place)));
    }
    picture.line(
        [centre - at(0.0, radius - dot - 4.0), centre - at(0.0, radius + dot + 12.0)],
        palette.pen(palette.ink, 2.5).faded(curled),
    );
    let font = palette.font(12.0).coloured(palette.ink.faded(curled));
    picture.text(centre - at(0.0, radius - dot - 13.0), if radius > 45.0 { "seam" } else { "" }, font);
    picture.text(
        centre + at(0.0, 3.0),
        format!("τ = {}", turned.round()),
        palette.font(15.0).bold().coloured(font.colour),
    );
    Some(picture)
}

fn stretch(moment: &Moment, size: Point) -> Option<Picture> {
    let cells = moment.cells()?;
    let mut counts = [0; STRETCH_COLUMNS];
    moment
        .problem
        .graph
        .edges
        .iter()
        .for_each(|edge| counts[moment.stretch_column(moment.problem.length(edge, cells))] += 1);
    let column = |(index, &count): (usize, &u32)| {
        let length = moment.stretch_start(index);
        let focus = Focus::Stretch(index);
        let label = figure(length) + if index + 1 == STRETCH_COLUMNS { "+" } else { "" };
        Bar {
            focus: Some(focus),
            is_lit: moment.is_lit(focus),
            ..Bar::new(label, count.into(), moment.palette.stretch(length, moment.story.facts.longest))
        }
    };
    // Every placement of a graph gets the same columns, unless it has longer edges than the colour ramp.
    let longest =
        counts.iter().rposition(|&count| count > 0).max(Some(moment.stretch_column(moment.story.facts.longest)))?;
    Some(Plot::new(size, &moment.palette, "How many edges have each length").columns(
        &counts[..=longest].iter().enumerate().map(column).collect::<Vec<_>>(),
        if moment.stretch_start(2) > 3.0 { "length in cells, from" } else { "length in cells" },
    ))
}
