//! A tree with its leaves in a row.

use super::branches::Branches;
use crate::paper;
use crate::scene::clock::ease;
use crate::scene::context::{Context, Known};
use crate::scene::draw::picture::{Picture, Point, Rect, at, fill, stroke};
use crate::scene::draw::plot::Plot;
use crate::scene::view::Focus;

pub struct Look<'a> {
    pub title: String,
    /// How many levels have appeared.
    pub grown: f64,
    /// Whether the leaves are vertices, and not cells.
    pub has_vertices: bool,
    /// How far a cluster has taken on its hue.
    pub claimed: &'a dyn Fn(usize) -> f64,
    /// The sub-clusters to bracket under the leaves, and the one to stress.
    pub brackets: Option<(&'a paper::Bounded, Option<usize>)>,
}

pub fn tree(context: &Context, size: Point, branches: &Branches, look: &Look) -> Picture {
    let Look { title, grown, has_vertices, .. } = look;
    let (grown, has_vertices) = (*grown, *has_vertices);
    let palette = &context.palette;
    let Plot { mut picture, area, .. } = Plot::new(size, palette, title);
    let spacing = area.size().x / branches.leaves.len() as f64;
    let foot = area.high.y - 26.0 * palette.scale;
    let radius = (0.4 * spacing).clamp(1.2, 6.0);
    let point = |index: usize| {
        let node = &branches.nodes[index];
        let level = if node.leaves.len() == 1 { 1.0 } else { node.depth as f64 / branches.height().max(1) as f64 };
        at(
            area.low.x + (node.leaves.start + node.leaves.end) as f64 / 2.0 * spacing,
            area.low.y + 4.0 + level * (foot - area.low.y - 4.0),
        )
    };
    let members =
        |index: usize| branches.leaves[branches.nodes[index].leaves.clone()].iter().map(|&leaf| leaf as usize);
    let anything_lit = has_vertices && context.view.hover.or(context.view.selection).is_some();
    for (index, node) in branches.nodes.iter().enumerate().rev() {
        let here = point(index);
        let opacity = ease(grown - node.depth as f64);
        let first = branches.leaves[node.leaves.start] as usize;
        let cluster = if has_vertices { context.cluster_of(first) } else { Some(context.chosen_cluster()) };
        let is_one_part = !has_vertices
            || context.known >= Known::Ranks
            || members(index).all(|vertex| context.cluster_of(vertex) == cluster);
        let is_pin = has_vertices && node.leaves.len() == 1 && context.problem.pin_index(first).is_some();
        let hue = cluster
            .filter(|&cluster| is_pin || (is_one_part && (look.claimed)(cluster) > 0.5))
            .map_or(palette.muted, |cluster| context.hue(cluster));
        let is_lit = anything_lit && members(index).any(|vertex| context.is_vertex_lit(vertex));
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
    match look.brackets {
        Some((steps, stressed)) => {
            for (index, run) in
                steps.subclusters.iter().enumerate().filter(|(_, run)| run.cluster == context.chosen_cluster())
            {
                let [left, right] =
                    [run.ranks.start as f64 + 0.1, run.ranks.end as f64 - 0.1].map(|rank| area.low.x + rank * spacing);
                let is_lit = context.is_subcluster_lit(index) || stressed == Some(index);
                let bracket =
                    [at(left, below - 3.0), at(left, below + 2.0), at(right, below + 2.0), at(right, below - 3.0)];
                picture.line(bracket, palette.pen(palette.ink, if is_lit { 3.0 } else { 1.2 }));
                let label = [format!("run {}", run.level), run.level.to_string()]
                    .into_iter()
                    .find(|label| font.width(label) < right - left + 2.0);
                picture.text(at((left + right) / 2.0, below + 4.0 + 0.7 * font.size), label.unwrap_or_default(), font);
                picture.targets.push((Rect::new(left, below - 3.0, right - left, 24.0), Focus::SubCluster(index)));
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
    picture
}
