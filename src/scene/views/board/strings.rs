//! Each cluster as a string of beads on the shelf, in the order of its ranks. A string that is too long for the shelf
//! is folded into a ribbon, whose order still runs from one end to the other.

use super::camera;
use super::layout::{Layout, Spot, Token};
use super::{Board, Dashes, EdgeLook, Glyph, Shade, Space};
use crate::draw::focus::Focus;
use crate::draw::hull;
use crate::draw::picture::{Point, Rect, at, fill, stroke};
use crate::story::facts::MAX_PUSHPINS;
use crate::views::context::{Context, Known};
use pinlay_core::paper::{Bounded, shift::slot};

/// The share of the room that the strings take while they wait beside the board.
pub const WAITING_SHARE: f64 = 0.36;

// In pixels, from one bead to the next.
const MIN_UNFOLDED_PITCH: f64 = 6.5;
const MAX_PITCH: f64 = 58.0;
/// The gap at a cut, in beads.
const GAP: f64 = 0.6;
/// The beads take at most this share of a string's lane. The rest is for arches and labels.
const BEADS_SHARE: f64 = 0.5;
const MAX_RISE: f64 = 150.0;
/// More pieces than this have no trays.
const MAX_TRAYS: usize = 400;

/// The middle of bead `index` of a ribbon that is `thickness` beads thick, in beads along and across it.
pub(super) fn folded(index: usize, thickness: usize) -> Point {
    let (column, row) = (index / thickness, index % thickness);
    at(column as f64 + 0.5, if column % 2 == 0 { row } else { thickness - 1 - row } as f64 + 0.5)
}

pub struct Strings<'a> {
    orders: &'a [Vec<u32>],
    /// The steps that cut the strings, once they have.
    cuts: Option<&'a Bounded>,
    /// For each cluster that has a string, the corner of its first bead.
    corners: Vec<Option<Point>>,
    /// For each sub-cluster, how many beads along its string it starts.
    starts: Vec<f64>,
    /// Unit vectors: the way that the strings run, and the side away from their arches.
    along: Point,
    across: Point,
    pitch: f64,
    thickness: usize,
    /// In pixels: the room for the first bead, which is a pushpin, for the arches, and for the labels.
    head: f64,
    rise: f64,
    label_room: f64,
    /// The radius of the badge that stands for a pin.
    badge: f64,
}

/// One way to fit the strings in: so many beads thick, and so many strings end to end.
struct Fit {
    thickness: usize,
    banks: usize,
    pitch: f64,
}

impl<'a> Strings<'a> {
    /// Over the whole picture.
    pub fn alone(context: &Context<'a>, space: &Space) -> Self {
        Self::zoomed(context, space, context.known)
    }

    /// Likewise, but as they were before they were cut.
    pub fn by_rank(context: &Context<'a>, space: &Space) -> Self {
        Self::zoomed(context, space, Known::Ranks)
    }

    fn zoomed(context: &Context<'a>, space: &Space, known: Known) -> Self {
        let mut strings = Self::fitted(context, space.area, false, known);
        let view = context.view;
        let zoom = view.zoom.clamp(0.1, 1e6);
        let [centre, size] = [space.area.centre(), space.area.size()];
        let pan = at(view.pan.x * size.x, view.pan.y * size.y);
        for corner in strings.corners.iter_mut().flatten() {
            *corner = centre + (*corner - centre + pan) * zoom;
        }
        for length in [&mut strings.pitch, &mut strings.head, &mut strings.rise, &mut strings.label_room] {
            *length *= zoom;
        }
        strings
    }

    /// Beside the board.
    pub fn waiting(context: &Context<'a>, space: &Space) -> Self {
        Self::new(context, space.shelf(WAITING_SHARE), space.is_beside)
    }

    /// `are_hanging` makes them run down, and not across.
    pub fn new(context: &Context<'a>, area: Rect, are_hanging: bool) -> Self {
        Self::fitted(context, area, are_hanging, context.known)
    }

    fn fitted(context: &Context<'a>, area: Rect, are_hanging: bool, known: Known) -> Self {
        let scale = context.palette.scale;
        let orders = context.story.ordered().map_or(&[][..], |ordered| &ordered.orders);
        let cuts = context.story.bounded().filter(|_| known >= Known::SubClusters);
        let pins = context.problem.pins.len();
        let mut shown: Vec<usize> =
            (0..orders.len()).filter(|&cluster| orders[cluster].len() > 1 || pins <= MAX_PUSHPINS).collect();
        shown.sort_by_cached_key(
            |&cluster| if cluster < pins { context.problem.pin_number(cluster) } else { usize::MAX },
        );

        let area = area.grown(-6.0_f64.min(0.1 * area.size().x.min(area.size().y)));
        let (first, along, across, room) = match are_hanging {
            true => (at(area.high.x, area.low.y), at(0.0, 1.0), at(-1.0, 0.0), at(area.size().y, area.size().x)),
            false => (area.low, at(1.0, 0.0), at(0.0, 1.0), area.size()),
        };
        let least_head = if pins <= MAX_PUSHPINS { 30.0 * scale } else { 6.0 };
        let longest = context.story.facts.by_size.first().map_or(1, |&largest| orders[largest].len());
        let pieces = cuts.and_then(|steps| steps.subclusters.last()).map_or(0, |last| last.level);
        let columns = |thickness: usize| {
            let spare = if thickness > 1 { GAP + 0.7 } else { GAP };
            longest.div_ceil(thickness) as f64 + pieces as f64 * spare + 0.5
        };
        let Fit { thickness, banks, pitch } =
            Fit::best(room, shown.len().max(1), least_head, MAX_PITCH * scale, columns);

        let head = least_head.max(pitch).min(0.3 * room.x / banks as f64);
        let lanes = shown.len().div_ceil(banks).max(1);
        let lane = at(room.x / banks as f64, room.y / lanes as f64);
        let beads = pitch * thickness as f64;
        let label_room = (0.45 * (lane.y - beads)).min(38.0 * scale);
        let rise = (lane.y - beads - label_room).min(MAX_RISE * scale);
        let spare = at(lane.x - head - pitch * (columns(thickness) - 1.0), lane.y - beads - label_room - rise) * 0.5;
        let mut corners = vec![None; orders.len()];
        for (index, &cluster) in shown.iter().enumerate() {
            let offset = at(
                (index / lanes) as f64 * lane.x + spare.x.max(0.0),
                (index % lanes) as f64 * lane.y + spare.y + rise,
            );
            corners[cluster] = Some(first + along * offset.x + across * offset.y);
        }

        let mut ends = vec![0.0; orders.len()];
        let start = |subcluster: &pinlay_core::paper::subclusters::SubCluster| {
            let beads = (subcluster.ranks.start.max(1)..subcluster.ranks.end).len();
            let start = ends[subcluster.cluster] + if beads > 0 { GAP } else { 0.0 };
            ends[subcluster.cluster] = start + beads.div_ceil(thickness) as f64;
            start
        };
        let starts = cuts.iter().flat_map(|steps| &steps.subclusters).map(start).collect();
        Self {
            orders,
            cuts,
            corners,
            starts,
            along,
            across,
            pitch,
            thickness,
            head,
            rise,
            label_room,
            badge: (0.4 * head).min(0.45 * lane.y),
        }
    }

    fn pixel(&self, corner: Point, beads: Point) -> Point {
        corner + self.along * (self.head + beads.x * self.pitch) + self.across * (beads.y * self.pitch)
    }

    fn head_pixel(&self, corner: Point) -> Point {
        corner + self.along * (self.head / 2.0) + self.across * (self.pitch * self.thickness as f64 / 2.0)
    }

    /// The bead at `position` of its string, in the sub-cluster that it has once the string is cut.
    #[inline]
    fn bead(&self, corner: Point, subcluster: Option<usize>, position: usize) -> Point {
        if position == 0 {
            return self.head_pixel(corner);
        }
        let (start, first) = match self.cuts.zip(subcluster) {
            Some((steps, index)) => (self.starts[index], steps.subclusters[index].ranks.start.max(1)),
            None => (0.0, 1),
        };
        self.pixel(corner, folded(position - first, self.thickness) + at(start, 0.0))
    }

    fn bead_of(&self, context: &Context, vertex: usize) -> Option<Point> {
        let facts = &context.story.facts;
        let corner = self.corners[facts.cluster[vertex] as usize]?;
        let rank = facts.rank[vertex] as usize;
        let subcluster = facts.subcluster.get(vertex).map(|&index| index as usize);
        let position = match self.cuts.zip(subcluster).filter(|_| context.known >= Known::Shifts) {
            Some((steps, index)) => {
                steps.subclusters[index].ranks.start + slot(&steps.subclusters[index], rank, steps.shifts[index])
            }
            None => rank,
        };
        Some(self.bead(corner, subcluster, position))
    }

    /// Every token on its string. With a shelf that leaves room for the board, the pins are on their cells.
    pub fn layout<'b>(&self, context: &Context, space: &Space, shelf: f64) -> Layout<'b> {
        let size = self.pitch * if context.is_tiled() { 0.5 } else { 0.41 };
        let arch = self.across * -(self.rise + self.pitch * self.thickness as f64 / 2.0);
        let token = |vertex: usize| match (self.bead_of(context, vertex), context.problem.pin_cell(vertex)) {
            (None, Some(cell)) => Token::on_cell(context, &space.plane, vertex, cell),
            (_, Some(cell)) if shelf < 1.0 => Token::on_cell(context, &space.plane, vertex, cell),
            (pixel, _) => Token::new(context, vertex, Spot::Shelf { pixel: pixel.unwrap_or_default(), arch }, size),
        };
        let tokens = (0..context.problem.order()).map(token).collect();
        let edges = match shelf < 1.0 {
            true => EdgeLook::FAINT,
            false => EdgeLook {
                shade: Shade::RankGap,
                dashes: Dashes::BetweenClusters,
                between_clusters: 0.2,
                ..EdgeLook::PLAIN
            },
        };
        Layout { shelf, edges, has_board: shelf < 1.0, ..Layout::new(tokens, camera::overview(context, &space.plane)) }
    }

    /// The box round the middles of a sub-cluster's beads.
    fn tray(&self, steps: &Bounded, index: usize) -> Option<Rect> {
        let subcluster = &steps.subclusters[index];
        let corner = self.corners[subcluster.cluster]?;
        let ranks = &subcluster.ranks;
        let positions = ranks.clone().take(self.thickness).chain([ranks.end - 1]);
        Some(Rect::around(positions.map(|position| self.bead(corner, Some(index), position))))
    }

    /// The end of a sub-cluster's tray that is nearest to the board.
    pub fn tray_side(&self, index: usize) -> Option<Point> {
        let tray = self.tray(self.cuts?, index)?.grown(0.5 * self.pitch);
        Some(if self.along.y > 0.0 { at(tray.low.x, tray.centre().y) } else { at(tray.centre().x, tray.low.y) })
    }
}

impl Fit {
    /// The one with the largest beads. A string is folded, or shares its lane, only where that gains much.
    fn best(room: Point, strings: usize, head: f64, max_pitch: f64, columns: impl Fn(usize) -> f64) -> Self {
        let growing = |most: usize| {
            std::iter::successors(Some(1), |&count: &usize| Some(count + 1 + count / 6))
                .take_while(move |&count| count <= most)
        };
        let fit = |thickness: usize, banks: usize| {
            let lane = at(room.x / banks as f64, room.y / strings.div_ceil(banks) as f64);
            let along = (lane.x - head.min(0.3 * lane.x)) / columns(thickness);
            Self { thickness, banks, pitch: along.min(BEADS_SHARE * lane.y / thickness as f64).clamp(1e-6, max_pitch) }
        };
        let merit = |fit: &Self| {
            let unfolded = if fit.thickness == 1 && fit.pitch >= MIN_UNFOLDED_PITCH { 4.0 } else { 1.0 };
            fit.pitch * unfolded * if fit.banks == 1 { 1.3 } else { 1.0 }
        };
        let fits = growing(600).flat_map(|thickness| growing(strings).map(move |banks| (thickness, banks)));
        fits.map(|(thickness, banks)| fit(thickness, banks))
            .max_by(|a, b| merit(a).total_cmp(&merit(b)))
            .unwrap_or(fit(1, 1))
    }
}

impl Board<'_> {
    /// The thread on which each cluster's beads hang, and their ranks.
    pub fn threads(&mut self, strings: &Strings) {
        let context = self.context;
        let palette = &context.palette;
        for (cluster, corner) in strings.corners.iter().enumerate().take(MAX_TRAYS) {
            let Some(corner) = *corner else { continue };
            let order = &strings.orders[cluster];
            let bead = |rank: usize| strings.bead_of(context, order[rank] as usize).unwrap_or(corner);
            if strings.thickness == 1 {
                self.shelf.line([bead(0), bead(order.len() - 1)], palette.pen(context.hue(cluster), 3.0));
            }
            if self.shelf_share < 1.0 && cluster < context.problem.pins.len() {
                self.pin_badge(cluster, bead(0), strings.badge);
            }
            if strings.along.x > 0.0 && strings.label_room >= 1.3 * palette.note().size {
                let foot = corner.y + strings.pitch * strings.thickness as f64;
                self.ranks(order.len(), strings.pitch / strings.thickness as f64, |rank| at(bead(rank).x, foot));
            }
        }
    }

    /// Writes the ranks under a row of `count` beads that are `pitch` apart: all, or as many as there is room for.
    pub(super) fn ranks(&mut self, count: usize, pitch: f64, foot: impl Fn(usize) -> Point) {
        let font = self.context.palette.note();
        let needed = (font.width(&count.to_string()) + 4.0) / pitch;
        let round = (0..).flat_map(|power| [1, 2, 5].map(|first| first * 10_usize.pow(power)));
        let step =
            round.take(24).find(|&step| step as f64 >= needed * if step > 2 { 2.5 } else { 1.0 }).unwrap_or(usize::MAX);
        for rank in (0..count).step_by(step).filter(|_| !self.context.view.bare) {
            // A pin's needle is where its 0 would be.
            let lower = if rank == 0 { 0.35 * font.size } else { 0.0 };
            self.shelf.text(foot(rank) + at(0.0, 0.85 * font.size + lower), rank.to_string(), font);
        }
        self.key(Glyph::Text("0, 1, 2".into()), "rank in the order");
    }

    /// A tray under each sub-cluster, with its name. `lit` says how far each has the colour of its region.
    pub fn trays(&mut self, strings: &Strings, lit: &dyn Fn(usize) -> f64) {
        let context = self.context;
        let palette = &context.palette;
        let Some(steps) = strings.cuts.filter(|steps| steps.subclusters.len() <= MAX_TRAYS) else { return };
        let mut written: Vec<Rect> = Vec::new();
        for (index, subcluster) in steps.subclusters.iter().enumerate().rev() {
            let Some(tray) = strings.tray(steps, index) else { continue };
            let is_pin = subcluster.ranks.end == 1 && subcluster.cluster < context.problem.pins.len();
            if is_pin {
                self.pin_badge(subcluster.cluster, tray.centre(), strings.badge);
                continue;
            }
            let colour = palette.grid.faded(0.6).towards(context.tint(subcluster), lit(index));
            let rim = if context.is_subcluster_lit(index) { palette.pen(palette.ink, 2.0) } else { Default::default() };
            let margin = 0.5 * strings.pitch + (0.12 * strings.pitch).max(2.0).min(0.25 * strings.pitch);
            let shape = match strings.thickness {
                1 if !context.is_tiled() => hull::outline(&tray.corners(), margin),
                _ => tray.grown(margin).corners(),
            };
            self.shelf.polygon(shape, rim.filled(colour));
            self.shelf.targets.push((tray.grown(margin), Focus::SubCluster(index)));

            let font = palette.font(13.0);
            let name = context.subcluster_name(subcluster);
            let is_hanging = strings.along.y > 0.0;
            let (point, font, room) = match is_hanging {
                true => (at(tray.low.x - margin - 3.0, tray.centre().y), font.end(), strings.label_room),
                false => (
                    at(tray.centre().x, tray.high.y + margin + 0.8 * font.size),
                    font,
                    tray.size().x + 2.0 * margin + 6.0,
                ),
            };
            let texts = [format!("{name}: {}", subcluster.ranks.len()), name];
            let fitting = texts.into_iter().skip(usize::from(is_hanging)).find(|text| font.width(text) <= room);
            if let Some(text) = fitting.filter(|_| !context.view.bare && strings.label_room >= 1.3 * font.size) {
                let bounds = font.bounds(point, &text);
                if !written.iter().any(|other| other.overlaps(bounds)) {
                    written.push(bounds);
                    self.shelf.text(point, text, font);
                }
            }
        }
    }

    /// Stands at the head of a string for the pin that has gone to its cell.
    fn pin_badge(&mut self, pin: usize, centre: Point, radius: f64) {
        let context = self.context;
        let palette = &context.palette;
        let radius = radius.min(14.0 * palette.scale);
        self.shelf.circle(centre, radius, stroke(context.hue(pin), 2.0).filled(palette.paper));
        match context.letter(pin).filter(|_| 1.5 * radius >= palette.least_text) {
            Some(letter) => {
                let font = palette.font(1.0).sized((1.1 * radius).max(palette.least_text)).bold();
                self.shelf.text(centre + at(0.0, 0.5), letter, font);
            }
            None => self.shelf.circle(centre, 0.5 * radius, fill(context.hue(pin))),
        }
    }
}
