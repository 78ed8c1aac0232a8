//! Clusters as rows, in the order of their ranks, with their sub-clusters as shades.

use crate::draw::focus::Focus;
use crate::draw::picture::{Picture, Point, Rect, at, stroke};
use crate::draw::plot::Plot;
use crate::views::context::Context;
use pinlay_core::paper::{Bounded, subclusters::SubCluster};

/// A longer row has a logarithmic scale, on which its small sub-clusters can still be seen.
const MAX_TO_SCALE: usize = 48;
const MAX_ARCHES: usize = 300;

/// How far along a row of `count` the start of `rank` is, as a share.
fn along(rank: f64, count: usize) -> f64 {
    if count <= MAX_TO_SCALE { rank / count as f64 } else { libm::log1p(rank) / libm::log1p(count as f64) }
}

fn scale_note(count: usize) -> &'static str {
    if count <= MAX_TO_SCALE { "" } else { " (log scale)" }
}

fn span(row: Rect, subcluster: &SubCluster, count: usize) -> Rect {
    let [left, right] =
        [subcluster.ranks.start, subcluster.ranks.end].map(|rank| row.low.x + row.size().x * along(rank as f64, count));
    Rect { low: at(left + 0.5, row.low.y), high: at(right - 0.5, row.high.y) }
}

/// One cluster: its edges as arches, dashed where they join two sub-clusters, and each sub-cluster's size.
pub fn one_cluster(context: &Context, size: Point, steps: &Bounded, cluster: usize, order: &[u32]) -> Picture {
    let palette = &context.palette;
    let facts = &context.story.facts;
    let title = format!("The order of {}, with its edges{}", context.cluster_name(cluster), scale_note(order.len()));
    let Plot { mut picture, area, .. } = Plot::new(size, palette, &title);
    let font = palette.font(13.0);
    let height = 26.0 * palette.scale;
    let row =
        Rect::new(area.low.x, (area.high.y - height - 2.7 * font.size).min(area.low.y + 130.0), area.size().x, height);
    let x = |rank: u32| row.low.x + row.size().x * along(f64::from(rank) + 0.5, order.len());

    let edges = &context.problem.graph.edges;
    let is_inside = |&edge: &usize| {
        [edges[edge].u, edges[edge].v].iter().all(|&end| facts.cluster[end as usize] as usize == cluster)
    };
    let sample = (0..edges.len()).step_by(edges.len() / MAX_ARCHES + 1).map(|edge| (edge, false));
    for (edge, is_followed) in
        context.followed_edge().map(|edge| (edge, true)).into_iter().chain(sample).filter(|edge| is_inside(&edge.0))
    {
        let (u, v) = edges[edge].ends();
        let [from, to] = [u, v].map(|end| at(x(facts.rank[end]), row.low.y));
        let pen = if is_followed {
            stroke(palette.band, 7.0)
        } else if facts.subcluster[u] == facts.subcluster[v] {
            stroke(palette.muted.faded(0.55), palette.scale)
        } else {
            palette.pen(palette.ink, 1.2).dashed(true)
        };
        picture.arch(from, to, (row.low.y - area.low.y) * ((from.x - to.x).abs() / row.size().x).sqrt(), pen);
    }
    for (index, subcluster) in
        steps.subclusters.iter().enumerate().filter(|(_, subcluster)| subcluster.cluster == cluster)
    {
        let area = span(row, subcluster, order.len());
        let shade = palette.tint(context.hue(cluster), subcluster.level);
        picture.rect(area, stroke(palette.ink, if context.is_subcluster_lit(index) { 2.5 } else { 0.8 }).filled(shade));
        picture.targets.push((area.grown(3.0), Focus::SubCluster(index)));
        for rank in subcluster.ranks.clone().filter(|_| order.len() <= MAX_TO_SCALE) {
            let pin = context.problem.pin_index(order[rank] as usize);
            let text = pin.and_then(|pin| context.letter(pin)).map_or(rank.to_string(), String::from);
            let room = row.size().x / order.len() as f64 - 1.0;
            if let Some(font) = font.shrunk("00", room, palette.least_text) {
                picture.text(at(x(rank as u32), row.centre().y), text, font.coloured(shade.ink()));
            }
        }
        let lines = [context.subcluster_name(subcluster), subcluster.ranks.len().to_string()];
        let sized = format!("size {}", lines[1]);
        for (line, text) in
            [&lines[0], if font.width(&sized) < area.size().x { &sized } else { &lines[1] }].into_iter().enumerate()
        {
            if let Some(font) = font.shrunk(text, area.size().x + 4.0, palette.least_text) {
                let point = at(area.centre().x, row.high.y + (0.9 + 1.2 * line as f64) * palette.font(13.0).size);
                picture.text(point, text.clone(), if line == 0 { font.bold() } else { font });
            }
        }
    }
    picture
}

/// A row for each cluster that there is room for, with the size of each sub-cluster. Those with a region are filled.
pub fn sizes(
    context: &Context,
    size: Point,
    steps: &Bounded,
    has_region: &dyn Fn(usize) -> bool,
    stressed: usize,
) -> Picture {
    let palette = &context.palette;
    let by_size = &context.story.facts.by_size;
    let own = |cluster: usize| {
        steps.subclusters.iter().enumerate().filter(move |(_, subcluster)| subcluster.cluster == cluster)
    };
    let longest = own(by_size[0]).map(|(_, subcluster)| subcluster.ranks.end).max().unwrap_or(1);
    let title = format!("Sub-cluster sizes; filled once they have cells{}", scale_note(longest));
    let Plot { mut picture, area, .. } = Plot::new(size, palette, &title);
    let font = palette.font(13.0);
    let chosen = steps.subclusters[stressed].cluster;
    let room = (area.size().y / (1.6 * font.size)).max(1.0) as usize;
    let others = by_size.iter().copied().filter(|&cluster| cluster != chosen);
    let mut shown: Vec<usize> = [chosen].into_iter().chain(others).take(room).collect();
    shown.sort_unstable();
    let pitch = (area.size().y / shown.len() as f64).min(38.0 * palette.scale);
    let label = |cluster: usize| {
        context
            .problem
            .pins
            .get(cluster)
            .map_or("no pin".into(), |pin| font.fitted(&context.label(pin.vertex as usize), 70.0))
    };
    let left = area.low.x + shown.iter().map(|&cluster| font.bold().width(&label(cluster))).fold(0.0, f64::max) + 8.0;
    for (line, &cluster) in shown.iter().enumerate() {
        let row = Rect::new(left, area.low.y + line as f64 * pitch, area.high.x - left, 0.8 * pitch);
        picture.text(at(area.low.x, row.centre().y), label(cluster), font.bold().start());
        for (index, subcluster) in own(cluster) {
            let area = span(row, subcluster, longest);
            let shade =
                if has_region(index) { palette.tint(context.hue(cluster), subcluster.level) } else { palette.paper };
            let is_lit = index == stressed || context.is_subcluster_lit(index);
            picture.rect(
                area,
                if is_lit { palette.pen(palette.ink, 2.5) } else { stroke(palette.muted, 0.8) }.filled(shade),
            );
            let text = subcluster.ranks.len().to_string();
            if let Some(font) = font.shrunk(&text, area.size().x, palette.least_text) {
                picture.text(area.centre(), text, font.coloured(shade.ink()));
            }
            picture.targets.push((area, Focus::SubCluster(index)));
        }
    }
    picture
}
