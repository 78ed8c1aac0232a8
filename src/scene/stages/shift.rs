//! Step 6: each sub-cluster is shifted round its region by a random τ.

use super::prelude::*;
use super::quadtree;
use crate::draw::easing::ease;
use crate::story::facts::EdgeKind;
use crate::views::{board::Glyph, ring::ring};
use pinlay_core::paper::{Bounded, shift::slot};
use pinlay_core::problem::Block;
use pinlay_core::words::agreeing;

pub struct Shift<'a> {
    pub steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Shift { steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Shift<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            beats: beat_ids(["unshifted", "shifted"]),
            is_idle: self.steps.regions.iter().all(|region| region.cells.len() == 1),
            ..Outline::step("shift", "Shift", "A random shift")
        }
    }

    fn known(&self, beat: usize) -> Known {
        if beat == 0 { Known::SubClusters } else { Known::Shifts }
    }

    fn caption(&self, moment: &Moment) -> String {
        let index = moment.chosen_subcluster(self.steps);
        let subcluster = &self.steps.subclusters[index];
        let size = subcluster.ranks.len();
        let name = moment.subcluster_name(subcluster);
        if size == 1 {
            return format!("Sub-cluster {name} has one vertex, so no shift can move it.");
        }
        if moment.clock.beat == 0 {
            let lengths = quadtree::steps_along(moment, &self.steps.regions[index]);
            let (place, &longest) = lengths.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1)).unwrap_or((0, &1.0));
            let rank = subcluster.ranks.start + place;
            let harm = if longest > 1.0 {
                format!(
                    "Then ranks {rank} and {} would always land {} apart, however heavy an edge between them.",
                    rank + 1,
                    number_text(longest)
                )
            } else {
                "This region has no jump, but in another the same two ranks would always pay for one.".into()
            };
            return format!("The vertices of {name} could simply take the places in order of rank. {harm}");
        }
        let tau = self.steps.shifts[index];
        let crossing =
            moment.problem.graph.edges.iter().filter(|edge| self.crosses_seam(moment, index, edge.ends())).count();
        let outcome = match (tau, crossing) {
            (0, _) => "This time τ = 0, so nothing moves.".to_owned(),
            (_, 0) => "The last ones wrap round to place 0, past the seam, and no edge crosses it.".to_owned(),
            _ => format!(
                "The last ones wrap round to place 0, past the seam, and {} {} it.",
                count(crossing, "edge"),
                agreeing(crossing, "crosses", "cross")
            ),
        };
        format!(
            "So move every vertex on by the same random number of places, τ = {tau}. Now each edge is unlikely \
             to meet any given jump. {outcome}"
        )
    }

    fn tag(&self, moment: &Moment) -> Option<&'static str> {
        (moment.clock.beat == 1 && !moment.story.solution.settings.chosen.shifts.is_empty())
            .then_some(super::stage::BY_HAND)
    }

    fn code(&self, moment: &Moment) -> Code {
        let lines = &[
            "number the sub-cluster's vertices from 0, by rank",
            "draw τ from 0 … size − 1",
            "vertex i takes the place (i + τ) mod size",
        ];
        Code { lines, lit: if moment.clock.beat == 0 { 0..1 } else { 1..3 } }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let index = moment.chosen_subcluster(self.steps);
        let subcluster = &self.steps.subclusters[index];
        Formula {
            tex: r"\Pr[uv \text{ crosses the seam}] = \frac{|q(u) - q(v)|}{\text{size}}".into(),
            here: format!("The seam lies between the last place and place 0. Here size = {}.", subcluster.ranks.len()),
            section: "Section 3, Step 6",
            reading: "The paper draws τ from 0 … size, one value too many. We draw it from 0 … size − 1.",
        }
    }

    fn controls(&self, moment: &Moment) -> Vec<Control> {
        let subcluster = moment.chosen_subcluster(self.steps);
        let size = self.steps.regions[subcluster].cells.len();
        (moment.clock.beat == 1 && size > 1)
            .then(|| Control::Tau { subcluster, value: self.steps.shifts[subcluster], size })
            .into_iter()
            .collect()
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        if moment.problem.dimension() > 2 {
            return camera::overview(moment, plane);
        }
        let cells = &self.steps.regions[moment.chosen_subcluster(self.steps)].cells;
        camera::at_least(Rect::around(plane.corners(Block::around(cells.iter().copied()), -0.25)), 3.0)
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        self.on_places(moment, plane, moment.clock.beat == 1)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        self.along_order(moment, board, moment.clock.during(1) == 1.0)
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let index = moment.chosen_subcluster(self.steps);
        let subcluster = &self.steps.subclusters[index];
        let turned = self.steps.shifts[index] as f64 * ease(moment.clock.during(1));
        (subcluster.ranks.len() > 1).then(|| ring(moment, size, subcluster, turned, moment.clock.beat == 1))
    }
}

impl Shift<'_> {
    pub fn on_places(&self, moment: &Moment, plane: &Plane, is_shifted: bool) -> Vec<Dot> {
        let index = moment.chosen_subcluster(self.steps);
        let subcluster = &self.steps.subclusters[index];
        let facts = &moment.story.facts;
        let tau = if is_shifted { self.steps.shifts[index] } else { 0 };
        let mut dots = dots::pins_alone(moment, plane);
        for vertex in moment.problem.free_vertices().filter(|&vertex| facts.subcluster[vertex] as usize == index) {
            let rank = facts.rank[vertex] as usize;
            dots[vertex].point = plane.cell(self.steps.regions[index].cells[slot(subcluster, rank, tau)]);
            dots[vertex].opacity = 1.0;
            if !Board::can_group(moment.problem.order()) {
                dots[vertex].colour =
                    moment.palette.sequence((rank - subcluster.ranks.start) as f64 / subcluster.ranks.len() as f64);
            }
        }
        dots
    }

    pub fn along_order(&self, moment: &Moment, board: &mut Board, shows_seam: bool) {
        let index = moment.chosen_subcluster(self.steps);
        quadtree::one_region(moment, board, self.steps, 0.15);
        let colour = quadtree::path(moment, board, self.steps, 1.0);
        board.places(&self.steps.regions[index].cells, colour, true);
        let is_cut = &|u, v| shows_seam && self.crosses_seam(moment, index, (u, v));
        // The order is a line too, so of the other edges only those that matter here are drawn.
        board.graph(
            &EdgeLook { is_cut, cut_key: "an edge across the seam", opacity: 0.0, ..EdgeLook::PLAIN },
            Labels::Ranks,
        );
        if !Board::can_group(moment.problem.order()) {
            board.key(Glyph::Sequence, "rank, from first to last");
        }
    }

    fn crosses_seam(&self, moment: &Moment, subcluster: usize, ends: (usize, usize)) -> bool {
        let facts = &moment.story.facts;
        facts.subcluster[ends.0] as usize == subcluster && facts.kind(self.steps, ends) == EdgeKind::Seam
    }
}
