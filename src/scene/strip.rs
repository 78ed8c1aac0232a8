//! The order strip: the vertices in a row for each cluster, with edges as arches and runs as brackets.

use super::facts::EdgeKind;
use super::moment::{Moment, ease, in_turn};
use super::picture::{Picture, Point, Rect, at, fill, stroke};
use super::story::Stage;
use super::theme::mark;
use super::view::Focus;

const LEAST_ROW_HEIGHT: f64 = 14.0;
/// Closer than this many pixels, dots give way to bars.
const LEAST_SPACING: f64 = 5.0;

struct Row<'a> {
    moment: &'a Moment<'a>,
    /// `None` for the row of all vertices, before there are clusters.
    cluster: Option<usize>,
    vertices: &'a [u32],
    left: f64,
    y: f64,
    spacing: f64,
    radius: f64,
}

pub fn strip(moment: &Moment, size: Point) -> Picture {
    let mut picture = Picture::new(size, moment.palette.paper);
    let palette = &moment.palette;
    let mut members: Vec<Vec<u32>>;
    let left = 62.0 * palette.scale;
    let row = |cluster, vertices, y: f64, longest: usize, height: f64| {
        let spacing = ((size.x - left - 10.0) / longest as f64).min(44.0);
        Row { moment, cluster, vertices, left, y, spacing, radius: (0.38 * spacing).min(0.4 * height).min(13.0) }
    };
    let Some(ordered) = moment.ordered().filter(|_| moment.has_reached(Stage::Clusters)) else {
        let all: Vec<u32> = (0..moment.problem.order() as u32).collect();
        let row = row(None, &all, size.y - 22.0, all.len(), 30.0);
        row.arches(&mut picture, 1.0, |vertex| vertex as f64);
        row.draw(&mut picture);
        picture.plate(at(8.0, 11.0), "Vertices as listed, with their edges", palette.note().start());
        return picture;
    };

    let chosen = if moment.stage == Stage::Regions {
        moment.story.bounded().map_or(0, |steps| steps.subclusters[moment.chosen_run()].cluster)
    } else {
        moment.chosen_cluster()
    };
    if matches!(moment.stage, Stage::Order | Stage::Subclusters | Stage::Quadtree | Stage::Shift) {
        let order = &ordered.orders[chosen];
        let row = row(Some(chosen), order, size.y - 34.0 * palette.scale, order.len(), 30.0);
        let share = if moment.stage == Stage::Order { ease(4.0 * moment.during(moment.beats - 1) - 3.0) } else { 1.0 };
        row.arches(&mut picture, share, |vertex| moment.story.facts.rank[vertex].into());
        row.draw(&mut picture);
        row.ruler(&mut picture);
        return picture;
    }
    let clusters = &moment.story.facts.by_size;
    let least_height = LEAST_ROW_HEIGHT * palette.scale;
    // If some clusters must be left out, the note that says so takes a row's place.
    let rows_end = if clusters.len() as f64 * least_height <= size.y - 4.0 { size.y } else { size.y - least_height };
    let room = ((rows_end - 4.0) / least_height).max(1.0) as usize;
    let mut shown: Vec<usize> =
        [chosen].into_iter().chain(clusters.iter().copied().filter(|&cluster| cluster != chosen)).take(room).collect();
    shown.sort_unstable();
    let height = ((rows_end - 4.0) / shown.len() as f64).min(34.0);
    members = shown.iter().map(|&cluster| ordered.orders[cluster].clone()).collect();
    // Until the tree has ordered it, a cluster is just a set.
    members.iter_mut().filter(|_| moment.stage == Stage::Clusters).for_each(|members| members[1..].sort_unstable());
    for (index, &cluster) in shown.iter().enumerate() {
        let y = rows_end / 2.0 + (index as f64 + 0.5 - shown.len() as f64 / 2.0) * height;
        row(Some(cluster), &members[index], y, ordered.orders[clusters[0]].len(), height).draw(&mut picture);
    }
    if shown.len() < clusters.len() {
        picture.plate(
            at(size.x - 6.0, size.y - 0.6 * least_height),
            format!("{} of {} clusters", shown.len(), clusters.len()),
            palette.note().end(),
        );
    }
    picture
}

impl Row<'_> {
    fn point(&self, place: f64) -> Point {
        at(self.left + (place + 0.5) * self.spacing, self.y)
    }

    fn span(&self, from: f64, to: f64) -> Rect {
        let half = self.radius.max(4.0) + 1.5;
        Rect::new(
            self.left + from * self.spacing + 0.5,
            self.y - half,
            ((to - from) * self.spacing - 1.0).max(0.5),
            2.0 * half,
        )
    }

    fn draw(&self, picture: &mut Picture) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let count = self.vertices.len();
        let hue = self.cluster.map_or(palette.muted, |cluster| moment.hue(cluster));
        let label =
            self.cluster.map_or("all".to_owned(), |cluster| moment.owner(cluster).replace("the centre", "no pin"));
        picture.text(at(8.0, self.y), label, palette.font(12.0).bold().start());
        let arrived = match (moment.stage, self.cluster) {
            (Stage::Clusters, Some(cluster)) => moment.claimed(cluster),
            (Stage::Order, _) => moment.during(moment.beats - 1),
            _ => 1.0,
        };
        if self.spacing < LEAST_SPACING {
            picture.rect(self.span(0.0, count as f64), stroke(palette.grid, 1.0));
            picture.rect(self.span(0.0, arrived * count as f64), fill(palette.tint(hue, 3)));
        }
        self.runs(picture);
        let placed = moment.has_reached(Stage::Placement);
        for (place, vertex) in self.vertices.iter().map(|&vertex| vertex as usize).enumerate() {
            let centre = self.point(place as f64);
            if self.spacing >= LEAST_SPACING {
                let is_pin = moment.problem.pin_index(vertex).is_some();
                let share = if is_pin { 1.0 } else { ease(in_turn(arrived, place, count)) };
                let hue = moment.cluster_of(vertex).filter(|_| is_pin).map_or(hue, |pin| moment.hue(pin));
                let body = if placed || is_pin { hue } else { palette.paper };
                let landed = centre - at(0.0, 14.0 * (1.0 - share));
                picture.circle(centre, self.radius, stroke(palette.grid, 1.0).faded(1.0 - share));
                let outline = self.cluster.map_or(0, |cluster| moment.hue_number(cluster));
                mark(
                    picture,
                    outline,
                    landed,
                    0.92 * self.radius,
                    stroke(if is_pin { palette.ink } else { hue }, 1.4).filled(body).faded(share),
                );
                let mut font = palette.font(1.0).coloured(body.ink().faded(share));
                font.size = 1.05 * self.radius;
                if font.size >= 8.0 && font.width(&moment.name(vertex)) <= 2.0 * self.radius {
                    picture.text(landed + at(0.0, 0.5), moment.name(vertex), font);
                }
                picture
                    .targets
                    .push((Rect { low: centre, high: centre }.grown(self.radius + 1.0), Focus::Vertex(vertex)));
            }
            if moment.is_vertex_lit(vertex)
                && !moment.story.facts.run.get(vertex).is_some_and(|&run| moment.is_run_lit(run as usize))
            {
                picture.circle(centre, self.radius + 3.0, palette.pen(palette.ink, 2.0));
            }
        }
    }

    /// A box behind each run. When the cuts are made, they slide from the powers of two by the factor γ.
    fn runs(&self, picture: &mut Picture) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let Some((steps, cluster)) =
            moment.story.bounded().zip(self.cluster).filter(|_| moment.has_reached(Stage::Subclusters))
        else {
            return;
        };
        let slid = if moment.stage == Stage::Subclusters { ease(moment.during(0) / 0.6) } else { 1.0 };
        let cut = |rank: usize| match rank {
            0 => 0.0,
            _ if rank == self.vertices.len() => rank as f64,
            _ => f64::from(1 << rank.ilog2()) * (1.0 - slid) + rank as f64 * slid,
        };
        let in_focus =
            matches!(moment.stage, Stage::Regions | Stage::Quadtree | Stage::Shift).then(|| moment.chosen_run());
        for (index, run) in steps.subclusters.iter().enumerate().filter(|(_, run)| run.cluster == cluster) {
            let area = self.span(cut(run.ranks.start), cut(run.ranks.end));
            let is_lit = in_focus == Some(index) || moment.is_run_lit(index);
            let pen = if is_lit { palette.pen(palette.ink, 2.2) } else { stroke(palette.muted, 0.8) };
            picture.rect(area, pen.filled(palette.board.towards(palette.tint(moment.hue(cluster), run.level), 0.75)));
            picture.targets.push((area.grown(3.0), Focus::Run(index)));
        }
    }

    /// Under the row: ranks, powers of two, or the chosen run's places on its thread.
    fn ruler(&self, picture: &mut Picture) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let below = at(0.0, self.radius.max(4.0) + 12.0 * palette.scale);
        let (title, marks): (_, Vec<(usize, usize)>) = match moment
            .story
            .bounded()
            .filter(|_| moment.has_reached(Stage::Quadtree))
        {
            Some(steps) => {
                let index = moment.chosen_run();
                let run = &steps.subclusters[moment.chosen_run()];
                let tau =
                    if moment.stage == Stage::Shift && moment.during(1) > 0.5 { moment.turns(steps)(index) } else { 0 };
                (
                    "cell",
                    run.ranks
                        .clone()
                        .step_by(run.ranks.len() / 200 + 1)
                        .map(|rank| (rank, crate::paper::shift::slot(run, rank, tau)))
                        .collect(),
                )
            }
            None if moment.stage == Stage::Subclusters => {
                ("rank", (0..=self.vertices.len().ilog2()).map(|power| (1 << power, 1 << power)).collect())
            }
            None => (
                "rank",
                (0..self.vertices.len()).step_by(self.vertices.len() / 200 + 1).map(|rank| (rank, rank)).collect(),
            ),
        };
        picture.text(at(8.0, self.y) + below, title, palette.note().start());
        let mut free_from = 0.0;
        for (rank, number) in marks.into_iter().filter(|mark| mark.0 < self.vertices.len()) {
            let point = self.point(rank as f64) + below;
            let half = palette.note().width(&number.to_string()) / 2.0 + 2.0;
            if point.x - half >= free_from && point.x + half <= picture.size.x {
                picture.text(point, number.to_string(), palette.note());
                free_from = point.x + half;
            }
        }
    }

    /// The edges among the row's vertices. Those that the stage severs are dashed.
    fn arches(&self, picture: &mut Picture, opacity: f64, place: impl Fn(usize) -> f64) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let facts = &self.moment.story.facts;
        let edges = &moment.problem.graph.edges;
        let is_inside = |&edge: &usize| {
            self.cluster.is_none_or(|cluster| {
                [edges[edge].u, edges[edge].v].iter().all(|&end| facts.cluster[end as usize] as usize == cluster)
            })
        };
        let steps = moment.story.bounded().filter(|_| moment.has_reached(Stage::Subclusters));
        let turns = steps.map(|steps| moment.turns(steps));
        let severed = match moment.stage {
            Stage::Subclusters if moment.during(0) > 0.6 => Some(EdgeKind::BetweenRuns),
            Stage::Shift if moment.during(1) == 1.0 => Some(EdgeKind::Seam),
            _ => None,
        };
        let top = self.y - self.radius.max(4.0) - 1.0;
        let sample = (0..edges.len()).step_by(edges.len() / 600 + 1).map(|edge| (edge, false));
        for (edge, is_lit) in
            sample.chain(moment.lit_edges().into_iter().map(|edge| (edge, true))).filter(|edge| is_inside(&edge.0))
        {
            let (u, v) = edges[edge].ends();
            let [from, to] = [u, v].map(|end| at(self.point(place(end)).x, top));
            let is_severed = severed.is_some()
                && steps.zip(turns.as_ref()).map(|(steps, turns)| facts.kind(steps, (u, v), turns)) == severed;
            let pen = match () {
                () if is_lit => palette.pen(palette.ink, 2.5),
                () if is_severed => palette.pen(palette.ink, 1.3).dashed(true),
                () => stroke(palette.muted.faded(if edges.len() > 300 { 0.25 } else { 0.55 }), palette.scale),
            };
            let rise = (top - 4.0) * ((from.x - to.x).abs() / (self.spacing * self.vertices.len() as f64)).sqrt();
            picture.arch(from, to, rise, pen.faded(opacity));
        }
    }
}
