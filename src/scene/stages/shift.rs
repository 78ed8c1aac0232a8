//! Step 6: each sub-cluster is shifted round its region by a random τ.

use super::prelude::*;
use super::quadtree;
use crate::draw::easing::{between, ease};
use crate::story::facts::EdgeKind;
use crate::views::board::strings::{Strings, WAITING_SHARE};
use crate::views::board::{Dashes, layout::Arrival, ring::Ring};
use pinlay_core::paper::{Bounded, Ordered};
use pinlay_core::problem::Block;
use pinlay_core::words::agreeing;

struct Shift<'a> {
    ordered: &'a Ordered,
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Shift { ordered: story.ordered()?, steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Shift<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            beats: vec![beat("unshifted", 2.0), beat("shifted", 2.4), beat("opened", 2.0)],
            is_idle: self.steps.regions.iter().all(|region| region.cells.len() == 1),
            ..Outline::step(Act::Place, "shift", "Shift", "A random shift")
        }
    }

    fn known(&self, beat: usize) -> Known {
        if beat < 2 { Known::SubClusters } else { Known::Shifts }
    }

    fn caption(&self, moment: &Moment) -> String {
        let index = moment.chosen_subcluster(self.steps);
        let subcluster = &self.steps.subclusters[index];
        let size = subcluster.ranks.len();
        let name = moment.subcluster_name(subcluster);
        if moment.clock.is_last_beat() {
            return "Open the ring at its seam, and it is a piece of string again, with other beads in front. Every other \
                    piece turns by a τ of its own."
                .into();
        }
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
            return format!(
                "Close {name} into a ring, against the places of its region. Its beads could simply take them in order of rank. {harm}"
            );
        }
        let tau = self.steps.shifts[index];
        let crossing =
            moment.problem.graph.edges.iter().filter(|edge| self.crosses_seam(moment, index, edge.ends())).count();
        let outcome = match (tau, crossing) {
            (0, _) => "This time the ring comes round to where it began.".to_owned(),
            (_, 0) => "The last ones wrap round to place 0, past the seam, and no edge crosses it.".to_owned(),
            _ => format!(
                "The last ones wrap round to place 0, past the seam, and {} {} it.",
                count(crossing, "edge"),
                agreeing(crossing, "crosses", "cross")
            ),
        };
        format!(
            "So turn the ring by a random number of places, τ = {tau}. Now each edge is unlikely \
             to meet any given jump. {outcome}"
        )
    }

    fn tag(&self, moment: &Moment) -> Option<&'static str> {
        (moment.clock.beat > 0 && !moment.story.solution.settings.chosen.shifts.is_empty())
            .then_some(NoGuarantee::ChosenByHand.in_words())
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
        (moment.clock.beat > 0 && size > 1)
            .then(|| Control::Tau { subcluster, value: self.steps.shifts[subcluster], size })
            .into_iter()
            .collect()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        if moment.clock.is_last_beat() {
            return Strings::waiting(moment, space).layout(moment, space, WAITING_SHARE);
        }
        let index = moment.chosen_subcluster(self.steps);
        let subcluster = &self.steps.subclusters[index];
        let mut layout = quadtree::close_up(
            moment,
            space,
            self.steps,
            Block::around(self.steps.regions[index].cells.iter().copied()),
        );
        if subcluster.ranks.len() == 1 {
            return layout;
        }
        let ring = Ring::new(moment, quadtree::beside_strings(space), subcluster);
        ring.hang(
            moment,
            &self.ordered.orders[subcluster.cluster],
            self.turned(moment).unwrap_or(0.0),
            &mut layout.tokens,
        );
        let dashes = if moment.clock.during(1) == 1.0 { Dashes::AcrossSeam(index) } else { Dashes::None };
        let arrival = if moment.clock.beat == 0 { Arrival::FromBeatBefore } else { Arrival::AtOnce };
        Layout { arrival, edges: EdgeLook { dashes, only_within: Some(index), ..EdgeLook::PLAIN }, ..layout }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let clock = moment.clock;
        if clock.is_last_beat() {
            board.cells();
            board.all_regions(self.steps, &|_| 0.6);
            board.region_curves(self.steps, 1.0, 1.0, "a region's order, from its dot");
            let strings = Strings::waiting(moment, &board.space);
            return board.faded(clock.settled(), |board| board.trays(&strings, &|_| 1.0));
        }
        let index = moment.chosen_subcluster(self.steps);
        let subcluster = &self.steps.subclusters[index];
        quadtree::one_region(moment, board, self.steps, ease(clock.time));
        quadtree::numbered_curve(moment, board, self.steps, 1.0, subcluster.ranks.len() - 1);
        if subcluster.ranks.len() > 1 {
            let ring = Ring::new(moment, quadtree::beside_strings(&board.space), subcluster);
            board.faded(between(clock.time, 0.7, 1.0), |board| board.ring(&ring, self.turned(moment)));
        }
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}

impl Shift<'_> {
    /// How many places the ring has turned, once it has begun. A shift of 0 is a whole turn, so that it is seen to be drawn.
    fn turned(&self, moment: &Moment) -> Option<f64> {
        let index = moment.chosen_subcluster(self.steps);
        let places = match self.steps.shifts[index] {
            0 => self.steps.subclusters[index].ranks.len(),
            tau => tau,
        };
        (moment.clock.beat > 0).then(|| places as f64 * ease(moment.clock.during(1)))
    }

    fn crosses_seam(&self, moment: &Moment, subcluster: usize, ends: (usize, usize)) -> bool {
        let facts = &moment.story.facts;
        facts.subcluster[ends.0] as usize == subcluster && facts.kind(self.steps, ends) == EdgeKind::Seam
    }
}
