//! Marks on a sketch of the metric: crowds, reach, the tree's balls and ranks.

use super::{Board, MOST_DOTS};
use crate::paper::clusters::Draw;
use crate::relax::Paths;
use crate::scene::clock::{ease, one_by_one};
use crate::scene::draw::picture::Colour;
use crate::scene::draw::picture::{at, fill, outline, stroke};
use crate::scene::story::rounds::Round;
use crate::scene::views::branches::Branches;
use crate::words::figure;

/// Outlines and borders are drawn round up to this many cells or vertices.
pub const MOST_OUTLINED: usize = 4000;

impl Board<'_> {
    /// A ring round the set that this round of the LP finds most crowded.
    pub fn crowd(&mut self, round: &Round, opacity: f64) {
        let context = self.context;
        let palette = &self.context.palette;

        let mut paths = Paths::new(context.problem.order());
        let mut seen = 0;
        paths.search(context.problem, &round.lengths, &[round.crowd.source], |_, _| {
            seen += 1;
            seen <= round.crowd.size
        });
        let ring = outline(paths.settled.iter().map(|&vertex| self.pixel(vertex as usize)), self.radius + 7.0);
        self.picture.polygon(ring, palette.pen(palette.ink, 2.5).filled(palette.ink.faded(0.06)).faded(opacity));
        self.picture.circle(self.pixel(round.crowd.source as usize), self.radius + 3.0, palette.pen(palette.ink, 3.0));
    }

    /// The order of the pins' turns, and how far the chosen vertex reaches.
    pub fn reach(&mut self, draw: &Draw, fading: f64) {
        let context = self.context;
        let palette = &self.context.palette;

        let vertex = context.chosen_vertex();

        let centre = self.pixel(vertex);
        let reach = draw.alpha * draw.nearest[vertex];
        if reach.is_finite() && reach > 0.0 && context.problem.dimension() <= 2 {
            self.picture.circle(
                centre,
                reach * self.camera.unit,
                palette.pen(palette.ink, 1.5).dashed(true).faded(fading),
            );
            self.picture.circle(centre, self.radius + 4.0, palette.pen(palette.ink, 2.5).faded(fading));
            let font = palette.font(13.0).bold().coloured(palette.ink.faded(fading));
            self.picture.plate(centre + at(0.0, self.radius + 16.0), format!("reach {}", figure(reach)), font);
        }
        for (turn, &pin) in draw.pin_order.iter().enumerate().filter(|_| draw.pin_order.len() <= 12) {
            let suffix = ["st", "nd", "rd"].get(turn).unwrap_or(&"th");
            let font = palette.font(13.0).bold().coloured(palette.ink.faded(fading)).start();
            let size = self.pin_size();
            self.picture.plate(
                self.camera.cell(context.problem.pins[pin as usize].cell) + at(size + 3.0, -1.2 * size),
                format!("{}{suffix}", turn + 1),
                font,
            );
        }
    }

    pub fn nested_outlines(&mut self, branches: &Branches, hue: Colour, grown: f64) {
        let palette = &self.context.palette;
        if branches.leaves.len() > 4 * MOST_OUTLINED {
            return;
        }
        for branch in branches.nodes.iter().filter(|branch| branch.leaves.len() > 1).take(200) {
            let depth = branch.depth as f64;
            let margin = self.radius * (1.0 + 0.28 * (3.4 - branch.depth as f64).max(0.6));
            let members = branches.leaves[branch.leaves.clone()].iter().map(|&vertex| self.pixel(vertex as usize));
            let style = palette.pen(hue, 1.8).filled(hue.faded(0.09));
            self.picture.polygon(outline(members, margin), style.faded(ease(grown - depth)));
        }
    }

    pub fn has_badges(&self) -> bool {
        self.radius >= 9.0
    }

    /// Each vertex of the chosen cluster with its rank.
    pub fn ranks(&mut self, order: &[u32], share: f64) {
        let palette = &self.context.palette;
        if !self.has_badges() {
            return;
        }
        for (rank, &vertex) in order.iter().enumerate().take(MOST_DOTS) {
            let badge = self.pixel(vertex as usize) + at(1.1, 0.95) * self.radius;
            let opacity = one_by_one(share, rank, order.len());
            let mut font = palette.font(1.0).bold().coloured(palette.paper.faded(opacity));
            font.size = 0.72 * self.radius.max(13.0);
            if self.is_in_sight(badge) && opacity > 0.0 {
                self.picture.circle(badge, 0.8 * font.size, fill(palette.ink.faded(opacity)));
                self.picture.text(badge, rank.to_string(), font);
            }
        }
    }

    /// The paper's placement, faintly, behind `best`'s.
    pub fn ghost(&mut self) {
        let story = self.context.story;
        let palette = &self.context.palette;
        for edge in story.problem.graph.edges.iter().filter(|_| {
            story.problem.graph.edges.len() <= 400 && story.problem.dimension() == 2 && !self.context.view.bare
        }) {
            let ends = [edge.u, edge.v].map(|vertex| self.camera.cell(story.solution.placement[vertex as usize]));
            self.picture.line(ends, stroke(palette.muted.faded(0.09), 1.0));
        }
    }
}
