//! The strip along the foot of the board: the edges' colour scale, what is left out, and the minimap.

use super::BoardPainter;
use crate::scene::picture::{Rect, at, fill, stroke};
use crate::scene::story::Stage;
use crate::words::{figure, grouped};

pub const HEIGHT: f64 = 24.0;

impl BoardPainter<'_> {
    pub fn legend(&mut self) {
        let moment = self.moment;
        let palette = &self.moment.palette;
        let size = self.picture.size;
        let height = HEIGHT * palette.scale;
        let font = palette.note();
        self.picture.rect(Rect::new(0.0, size.y - height, size.x, height), fill(palette.paper));
        let mut x = 8.0;
        let y = size.y - height / 2.0;
        if moment.cells().is_some() || moment.stage == Stage::Metric {
            let longest = moment.story.facts.longest;
            let lead = if moment.stage == Stage::Metric { "LP length: 1" } else { "edge length: 1" };
            x += font.width(lead);
            self.picture.text(at(x, y), lead, font.end());
            for step in 0..24 {
                let colour = palette.stretch(libm::pow(longest, f64::from(step) / 23.0), longest);
                self.picture.rect(Rect::new(x + 5.0 + 3.0 * f64::from(step), y - 4.0, 3.4, 8.0), fill(colour));
            }
            let tail = format!("{}+ cells", figure(longest));
            self.picture.text(at(x + 82.0, y), tail.clone(), font.start());
            x += 92.0 + font.width(&tail);
        }

        let has_reach = moment.ordered().is_some_and(|ordered| ordered.clustering.draw.is_some())
            && !moment.problem.pins.is_empty()
            && moment.problem.dimension() <= 2;
        let mut notes = Vec::new();
        notes.extend(
            moment
                .problem
                .pins
                .iter()
                .any(|pin| self.is_stud(pin.vertex as usize))
                .then(|| "grey cells: pins".to_owned()),
        );
        if !self.shows_all_edges() && !matches!(moment.stage, Stage::Regions | Stage::Quadtree) {
            let drawn = self.drawn_edges().len();
            let all = moment.problem.graph.edges.len();
            notes.push(format!("{} of {} edges drawn", grouped(drawn as u128), grouped(all as u128)));
        }
        notes.extend(
            match moment.stage {
                Stage::Input => Some("a loose sketch, not a placement"),
                Stage::Metric | Stage::Tree => Some("approximate picture of a metric"),
                Stage::Clusters if moment.is_last_beat() => Some("dashed: cut edges, rerouted through their pins"),
                Stage::Clusters if has_reach => Some("dashed circle: one vertex's reach"),
                Stage::Order if self.has_badges() => Some("outlines: the tree's branches; badges: ranks"),
                Stage::Order => Some("outlines: the tree's branches"),
                Stage::Subclusters if self.has_badges() => Some("badges: ranks; dashed: edges between runs"),
                Stage::Subclusters => Some("dashed: edges between runs"),
                Stage::Overlaps => Some("boxed: a cell that vertices share"),
                Stage::Tiles | Stage::Shares => Some("a cell's tint: the cluster that may use it"),
                Stage::Regions if self.camera.unit >= 22.0 => Some("a cell's number is its run's"),
                Stage::Quadtree if moment.beat == 0 => Some("outlines: the halving of the region"),
                Stage::Quadtree => Some("dashed: a jump of the thread"),
                Stage::Shift => Some("heavy lines: edges across the seam"),
                Stage::Best if moment.problem.graph.edges.len() <= 400 && moment.problem.dimension() == 2 => {
                    Some("faint lines: the paper's placement")
                }
                _ => None,
            }
            .map(String::from),
        );
        while font.width(&notes.join(" · ")) > size.x - x - 8.0 && notes.pop().is_some() {}
        self.picture.text(at(size.x - 8.0, y), notes.join(" · "), font.end());
        self.minimap();
    }

    /// Where the picture lies on the board, once zoom has hidden part of it.
    fn minimap(&mut self) {
        let camera = &self.camera;
        let palette = &self.moment.palette;
        if self.moment.view.zoom < 1.5 {
            return;
        }
        let scale = 80.0 / camera.frame.size().x.max(camera.frame.size().y);
        let size = camera.frame.size() * scale;
        let map = Rect::new(self.picture.size.x - size.x - 10.0, 10.0, size.x, size.y);
        let on_map = |point| {
            let point = map.low + (point - camera.frame.low) * scale;
            at(point.x.clamp(map.low.x, map.high.x), point.y.clamp(map.low.y, map.high.y))
        };
        self.picture.rect(map, stroke(palette.muted, 1.0).filled(palette.paper.faded(0.92)));
        for (index, pin) in self.moment.problem.pins.iter().enumerate().take(40) {
            self.picture.circle(on_map(camera.plane.cell(pin.cell)), 2.5, fill(self.moment.hue(index)));
        }
        let seen = Rect { low: on_map(camera.point(camera.area.low)), high: on_map(camera.point(camera.area.high)) };
        self.picture.rect(seen.grown(1.0), stroke(palette.ink, 1.5).filled(palette.ink.faded(0.12)));
    }
}
