//! What each stage draws on the board besides the graph, and the marks of the stages that all algorithms share.

use super::{BoardPainter, MOST_DOTS};
use crate::relax::Paths;
use crate::scene::branches::Branches;
use crate::scene::moment::{ease, in_turn};
use crate::scene::picture::{at, fill, outline, stroke};
use crate::scene::story::Stage;
use crate::words::figure;

/// Outlines and borders are drawn round up to this many cells or vertices.
pub const MOST_OUTLINED: usize = 4000;

impl BoardPainter<'_> {
    /// What lies under the edges.
    pub fn underlay(&mut self) {
        let moment = self.moment;
        match (moment.stage, moment.story.bounded()) {
            (Stage::Tree | Stage::Order, _) => self.nested_outlines(),
            (Stage::Regions | Stage::Quadtree | Stage::Shift | Stage::Placement, Some(steps)) => self.regions(steps),
            (Stage::Curves | Stage::Overlaps, _) => self.curves(),
            (Stage::Colours | Stage::Interleave | Stage::Placement, _) if moment.interleaving().is_some() => {
                self.colours()
            }
            (Stage::Tiles | Stage::Shares | Stage::Placement, _) => self.tiles(),
            (Stage::Best, _) => self.ghost(),
            _ => {}
        }
        if let (Stage::Quadtree | Stage::Shift, Some(steps)) = (moment.stage, moment.story.bounded()) {
            self.thread(&steps.regions[moment.chosen_run()], steps.subclusters[moment.chosen_run()].cluster);
        }
    }

    /// What lies over the vertices.
    pub fn overlay(&mut self) {
        match self.moment.stage {
            Stage::Metric => self.crowd(),
            Stage::Clusters => self.reach(),
            Stage::Order | Stage::Subclusters => self.ranks(),
            Stage::Overlaps => self.collisions(),
            _ => {}
        }
    }

    /// A ring round the set that this round of the LP finds most crowded.
    fn crowd(&mut self) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let round = moment
            .story
            .made
            .as_ref()
            .and_then(|made| made.0.pictures.get(moment.beat))
            .filter(|_| !moment.is_last_beat());
        let Some(round) = round else { return };
        let mut paths = Paths::new(moment.problem.order());
        let mut seen = 0;
        paths.search(moment.problem, &round.lengths, &[round.source], |_, _| {
            seen += 1;
            seen <= round.size
        });
        let ring = outline(paths.settled.iter().map(|&vertex| self.pixel(vertex as usize)), self.radius + 7.0);
        self.picture.polygon(
            ring,
            palette.pen(palette.ink, 2.5).filled(palette.ink.faded(0.06)).faded(ease(2.0 * moment.during(moment.beat))),
        );
        self.picture.circle(self.pixel(round.source as usize), self.radius + 3.0, palette.pen(palette.ink, 3.0));
    }

    /// The order of the pins' turns, and how far the chosen vertex reaches.
    fn reach(&mut self) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let Some(draw) = moment.ordered().and_then(|ordered| ordered.clustering.draw.as_ref()) else { return };
        let vertex = moment.chosen_vertex();
        let fading = 1.0 - ease(3.0 * moment.during(moment.beats - 1));
        let centre = self.pixel(vertex);
        let reach = draw.alpha * draw.nearest[vertex];
        if reach.is_finite() && reach > 0.0 && moment.problem.dimension() <= 2 {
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
                self.camera.cell(moment.problem.pins[pin as usize].cell) + at(size + 3.0, -1.2 * size),
                format!("{}{suffix}", turn + 1),
                font,
            );
        }
    }

    fn nested_outlines(&mut self) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let Some(branches) = Branches::of(moment).filter(|branches| branches.leaves.len() <= 4 * MOST_OUTLINED) else {
            return;
        };
        let hue = if moment.stage == Stage::Tree { palette.muted } else { moment.hue(moment.chosen_cluster()) };
        let grown = branches.grown(moment);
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
    fn ranks(&mut self) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let Some(order) =
            moment.ordered().map(|ordered| &ordered.orders[moment.chosen_cluster()]).filter(|_| self.has_badges())
        else {
            return;
        };
        let share = if moment.stage == Stage::Order { moment.during(moment.beats - 1) } else { 1.0 };
        for (rank, &vertex) in order.iter().enumerate().take(MOST_DOTS) {
            let badge = self.pixel(vertex as usize) + at(1.1, 0.95) * self.radius;
            let opacity = in_turn(share, rank, order.len());
            let mut font = palette.font(1.0).bold().coloured(palette.paper.faded(opacity));
            font.size = 0.72 * self.radius.max(13.0);
            if self.is_in_sight(badge) && opacity > 0.0 {
                self.picture.circle(badge, 0.8 * font.size, fill(palette.ink.faded(opacity)));
                self.picture.text(badge, rank.to_string(), font);
            }
        }
    }

    /// The paper's placement, faintly, behind `best`'s.
    fn ghost(&mut self) {
        let story = self.moment.story;
        let palette = &self.moment.palette;
        for edge in story.problem.graph.edges.iter().filter(|_| {
            story.problem.graph.edges.len() <= 400 && story.problem.dimension() == 2 && !self.moment.view.bare
        }) {
            let ends = [edge.u, edge.v].map(|vertex| self.camera.cell(story.solution.placement[vertex as usize]));
            self.picture.line(ends, stroke(palette.muted.faded(0.09), 1.0));
        }
    }
}
