//! The order strip: the vertices in a row for each cluster, with edges as arches and runs as brackets.

use crate::scene::clock::{ease, one_by_one};
use crate::scene::context::{Context, Known};
use crate::scene::draw::picture::{Picture, Point, Rect, at, fill, stroke};
use crate::scene::draw::theme::mark;
use crate::scene::view::Focus;

const LEAST_ROW_HEIGHT: f64 = 14.0;
/// Closer than this many pixels, dots give way to bars.
const LEAST_SPACING: f64 = 5.0;

pub struct Look<'a> {
    /// How many of a cluster's vertices have arrived in its row, as a share.
    pub arrived: &'a dyn Fn(usize) -> f64,
    /// How far the cuts have slid from the powers of two by the factor γ.
    pub slid: f64,
    /// The sub-cluster to stress.
    pub stressed: Option<usize>,
    pub arch_opacity: f64,
    /// Whether the edge between two vertices is severed, and so dashed.
    pub is_severed: &'a dyn Fn(usize, usize) -> bool,
}

impl Default for Look<'_> {
    fn default() -> Self {
        Self { arrived: &|_| 1.0, slid: 1.0, stressed: None, arch_opacity: 1.0, is_severed: &|_, _| false }
    }
}

/// Numbers under a row: their title, and for each a rank and what to write there.
pub struct Ruler(pub &'static str, pub Vec<(usize, usize)>);

struct Row<'a> {
    look: &'a Look<'a>,
    context: &'a Context<'a>,
    /// `None` for the row of all vertices, before there are clusters.
    cluster: Option<usize>,
    vertices: &'a [u32],
    left: f64,
    y: f64,
    spacing: f64,
    radius: f64,
}

/// All the vertices, as the graph lists them.
pub fn listed(context: &Context, size: Point) -> Picture {
    let mut picture = Picture::new(size, context.palette.paper);
    let all: Vec<u32> = (0..context.problem.order() as u32).collect();
    let look = Look::default();
    let row = Row::new(context, &look, None, &all, at(size.x, size.y - 22.0), all.len(), 30.0);
    row.arches(&mut picture, |vertex| vertex as f64);
    row.draw(&mut picture);
    picture.plate(at(8.0, 11.0), "Vertices as listed, with their edges", context.palette.note().start());
    picture
}

pub fn one_cluster(
    context: &Context,
    size: Point,
    cluster: usize,
    order: &[u32],
    look: &Look,
    ruler: Ruler,
) -> Picture {
    let mut picture = Picture::new(size, context.palette.paper);
    let end = at(size.x, size.y - 34.0 * context.palette.scale);
    let row = Row::new(context, look, Some(cluster), order, end, order.len(), 30.0);
    row.arches(&mut picture, |vertex| context.story.facts.rank[vertex].into());
    row.draw(&mut picture);
    row.ruler(&mut picture, ruler);
    picture
}

/// A row for each cluster that there is room for, `chosen` among them.
pub fn all_clusters(context: &Context, size: Point, orders: &[Vec<u32>], chosen: usize, look: &Look) -> Picture {
    let palette = &context.palette;
    let mut picture = Picture::new(size, palette.paper);
    let clusters = &context.story.facts.by_size;
    let least_height = LEAST_ROW_HEIGHT * palette.scale;
    // If some clusters must be left out, the note that says so takes a row's place.
    let rows_end = if clusters.len() as f64 * least_height <= size.y - 4.0 { size.y } else { size.y - least_height };
    let room = ((rows_end - 4.0) / least_height).max(1.0) as usize;
    let others = clusters.iter().copied().filter(|&cluster| cluster != chosen);
    let mut shown: Vec<usize> = [chosen].into_iter().chain(others).take(room).collect();
    shown.sort_unstable();
    let height = ((rows_end - 4.0) / shown.len() as f64).min(34.0);
    for (index, &cluster) in shown.iter().enumerate() {
        let mut members = orders[cluster].clone();
        if context.known < Known::Ranks {
            // Until the tree has ordered it, a cluster is just a set.
            members[1..].sort_unstable();
        }
        let y = rows_end / 2.0 + (index as f64 + 0.5 - shown.len() as f64 / 2.0) * height;
        Row::new(context, look, Some(cluster), &members, at(size.x, y), orders[clusters[0]].len(), height)
            .draw(&mut picture);
    }
    if shown.len() < clusters.len() {
        let note = format!("{} of {} clusters", shown.len(), clusters.len());
        picture.plate(at(size.x - 6.0, size.y - 0.6 * least_height), note, palette.note().end());
    }
    picture
}

impl<'a> Row<'a> {
    /// A row that runs to `end`, and is spaced as one of `longest` vertices would be.
    fn new(
        context: &'a Context,
        look: &'a Look,
        cluster: Option<usize>,
        vertices: &'a [u32],
        end: Point,
        longest: usize,
        height: f64,
    ) -> Self {
        let left = 62.0 * context.palette.scale;
        let spacing = ((end.x - left - 10.0) / longest as f64).min(44.0);
        Self {
            context,
            look,
            cluster,
            vertices,
            left,
            y: end.y,
            spacing,
            radius: (0.38 * spacing).min(0.4 * height).min(13.0),
        }
    }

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
        let context = self.context;
        let palette = &self.context.palette;
        let count = self.vertices.len();
        let hue = self.cluster.map_or(palette.muted, |cluster| context.hue(cluster));
        let label =
            self.cluster.map_or("all".to_owned(), |cluster| context.owner(cluster).replace("the centre", "no pin"));
        picture.text(at(8.0, self.y), label, palette.font(12.0).bold().start());
        let arrived = self.cluster.map_or(1.0, self.look.arrived);
        if self.spacing < LEAST_SPACING {
            picture.rect(self.span(0.0, count as f64), stroke(palette.grid, 1.0));
            picture.rect(self.span(0.0, arrived * count as f64), fill(palette.tint(hue, 3)));
        }
        self.runs(picture);
        let placed = context.known >= Known::Placement;
        for (place, vertex) in self.vertices.iter().map(|&vertex| vertex as usize).enumerate() {
            let centre = self.point(place as f64);
            if self.spacing >= LEAST_SPACING {
                let is_pin = context.problem.pin_index(vertex).is_some();
                let share = if is_pin { 1.0 } else { ease(one_by_one(arrived, place, count)) };
                let hue = context.cluster_of(vertex).filter(|_| is_pin).map_or(hue, |pin| context.hue(pin));
                let body = if placed || is_pin { hue } else { palette.paper };
                let landed = centre - at(0.0, 14.0 * (1.0 - share));
                picture.circle(centre, self.radius, stroke(palette.grid, 1.0).faded(1.0 - share));
                let outline = self.cluster.map_or(0, |cluster| context.hue_number(cluster));
                mark(
                    picture,
                    outline,
                    landed,
                    0.92 * self.radius,
                    stroke(if is_pin { palette.ink } else { hue }, 1.4).filled(body).faded(share),
                );
                let mut font = palette.font(1.0).coloured(body.ink().faded(share));
                font.size = 1.05 * self.radius;
                if font.size >= 8.0 && font.width(&context.name(vertex)) <= 2.0 * self.radius {
                    picture.text(landed + at(0.0, 0.5), context.name(vertex), font);
                }
                picture
                    .targets
                    .push((Rect { low: centre, high: centre }.grown(self.radius + 1.0), Focus::Vertex(vertex)));
            }
            if context.is_vertex_lit(vertex)
                && !context
                    .story
                    .facts
                    .subcluster
                    .get(vertex)
                    .is_some_and(|&run| context.is_subcluster_lit(run as usize))
            {
                picture.circle(centre, self.radius + 3.0, palette.pen(palette.ink, 2.0));
            }
        }
    }

    /// A box behind each run. When the cuts are made, they slide from the powers of two by the factor γ.
    fn runs(&self, picture: &mut Picture) {
        let context = self.context;
        let palette = &self.context.palette;
        let Some((steps, cluster)) =
            context.story.bounded().zip(self.cluster).filter(|_| context.known >= Known::SubClusters)
        else {
            return;
        };
        let slid = self.look.slid;
        let cut = |rank: usize| match rank {
            0 => 0.0,
            _ if rank == self.vertices.len() => rank as f64,
            _ => f64::from(1 << rank.ilog2()) * (1.0 - slid) + rank as f64 * slid,
        };
        let in_focus = self.look.stressed;
        for (index, run) in steps.subclusters.iter().enumerate().filter(|(_, run)| run.cluster == cluster) {
            let area = self.span(cut(run.ranks.start), cut(run.ranks.end));
            let is_lit = in_focus == Some(index) || context.is_subcluster_lit(index);
            let pen = if is_lit { palette.pen(palette.ink, 2.2) } else { stroke(palette.muted, 0.8) };
            picture.rect(area, pen.filled(palette.board.towards(palette.tint(context.hue(cluster), run.level), 0.75)));
            picture.targets.push((area.grown(3.0), Focus::SubCluster(index)));
        }
    }

    /// Under the row: ranks, powers of two, or the chosen run's places on its thread.
    fn ruler(&self, picture: &mut Picture, Ruler(title, marks): Ruler) {
        let palette = &self.context.palette;
        let below = at(0.0, self.radius.max(4.0) + 12.0 * palette.scale);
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
    fn arches(&self, picture: &mut Picture, place: impl Fn(usize) -> f64) {
        let context = self.context;
        let palette = &self.context.palette;
        let facts = &self.context.story.facts;
        let edges = &context.problem.graph.edges;
        let is_inside = |&edge: &usize| {
            self.cluster.is_none_or(|cluster| {
                [edges[edge].u, edges[edge].v].iter().all(|&end| facts.cluster[end as usize] as usize == cluster)
            })
        };
        let top = self.y - self.radius.max(4.0) - 1.0;
        let sample = (0..edges.len()).step_by(edges.len() / 600 + 1).map(|edge| (edge, false));
        for (edge, is_lit) in
            sample.chain(context.lit_edges().into_iter().map(|edge| (edge, true))).filter(|edge| is_inside(&edge.0))
        {
            let (u, v) = edges[edge].ends();
            let [from, to] = [u, v].map(|end| at(self.point(place(end)).x, top));
            let pen = if is_lit {
                palette.pen(palette.ink, 2.5)
            } else if (self.look.is_severed)(u, v) {
                palette.pen(palette.ink, 1.3).dashed(true)
            } else {
                stroke(palette.muted.faded(if edges.len() > 300 { 0.25 } else { 0.55 }), palette.scale)
            };
            let rise = (top - 4.0) * ((from.x - to.x).abs() / (self.spacing * self.vertices.len() as f64)).sqrt();
            picture.arch(from, to, rise, pen.faded(self.look.arch_opacity));
        }
    }
}
