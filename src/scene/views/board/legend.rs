//! The strip along the foot of the board: the edges' colour scale, what is left out, and the minimap.

use super::Board;
use crate::scene::draw::picture::{Rect, at, fill, stroke};
use crate::words::{figure, grouped};

pub const HEIGHT: f64 = 24.0;

#[derive(Default)]
pub struct Legend {
    /// What the edges' colours measure, if anything.
    pub scale: Option<&'static str>,
    /// What the marks mean.
    pub note: Option<&'static str>,
    pub hides_edges: bool,
}

impl Legend {
    pub fn note(note: &'static str) -> Self {
        Self { note: Some(note), ..Self::default() }
    }

    pub fn stretch(note: Option<&'static str>) -> Self {
        Self { scale: Some("edge length: 1"), note, hides_edges: false }
    }
}

impl Board<'_> {
    pub fn legend(&mut self, legend: &Legend) {
        let context = self.context;
        let palette = &self.context.palette;
        let size = self.picture.size;
        let height = HEIGHT * palette.scale;
        let font = palette.note();
        self.picture.rect(Rect::new(0.0, size.y - height, size.x, height), fill(palette.paper));
        let mut x = 8.0;
        let y = size.y - height / 2.0;
        if let Some(lead) = legend.scale {
            let longest = context.story.facts.longest;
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

        let mut notes = Vec::new();
        notes.extend(
            context
                .problem
                .pins
                .iter()
                .any(|pin| self.is_stud(pin.vertex as usize))
                .then(|| "grey cells: pins".to_owned()),
        );
        if !self.shows_all_edges() && !legend.hides_edges {
            let drawn = self.drawn_edges().len();
            let all = context.problem.graph.edges.len();
            notes.push(format!("{} of {} edges drawn", grouped(drawn as u128), grouped(all as u128)));
        }
        notes.extend(legend.note.map(String::from));
        while font.width(&notes.join(" · ")) > size.x - x - 8.0 && notes.pop().is_some() {}
        self.picture.text(at(size.x - 8.0, y), notes.join(" · "), font.end());
        self.minimap();
    }

    /// Where the picture lies on the board, once zoom has hidden part of it.
    fn minimap(&mut self) {
        let camera = &self.camera;
        let palette = &self.context.palette;
        if self.context.view.zoom < 1.5 {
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
        for (index, pin) in self.context.problem.pins.iter().enumerate().take(40) {
            self.picture.circle(on_map(camera.plane.cell(pin.cell)), 2.5, fill(self.context.hue(index)));
        }
        let seen = Rect { low: on_map(camera.point(camera.area.low)), high: on_map(camera.point(camera.area.high)) };
        self.picture.rect(seen.grown(1.0), stroke(palette.ink, 1.5).filled(palette.ink.faded(0.12)));
    }
}
