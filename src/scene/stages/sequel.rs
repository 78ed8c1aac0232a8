//! A placement that is not the paper's: `best`'s, a stored one, or a player's.

use super::placement;
use super::prelude::*;
use crate::scene::draw::picture::at;
use crate::scene::draw::plot::Series;
use crate::scene::story::{Origin, Sequel};

struct Other<'a> {
    sequel: &'a Sequel,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Other { sequel: story.sequel.as_ref()? }))
}

impl<'a> Stage<'a> for Other<'a> {
    fn outline(&self) -> Outline<'a> {
        let title = match self.sequel.origin {
            Origin::Best => "Best",
            Origin::Saved => "Saved",
            Origin::Game => "Your turn",
        };
        Outline {
            id: self.sequel.origin.name(),
            title,
            beats: 1,
            known: Known::Sequel,
            cells: Some(&self.sequel.solution.placement),
        }
    }

    fn caption(&self, moment: &Moment) -> String {
        let story = moment.story;
        let [cost, paper, bound] = [self.sequel.solution.cost, story.solution.cost, story.bound()].map(figure);
        let verdict = placement::verdict(moment);
        match self.sequel.origin {
            Origin::Best if self.sequel.solution.cost >= story.solution.cost => {
                format!("Local search has reached {cost}, {verdict}; the paper's placement costs {paper}.")
            }
            Origin::Best if placement::is_optimal(moment) => {
                format!("Local search cuts the cost from {paper} to {cost}, {verdict}.")
            }
            Origin::Best => format!(
                "Local search cuts the cost from {paper} to {cost}; the optimum lies between {bound} and {cost}."
            ),
            Origin::Saved => format!("The stored placement costs {cost}, {verdict}."),
            Origin::Game => format!("Your placement costs {cost}, {verdict}."),
        }
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        (self.sequel.origin == Origin::Best).then_some("not in the paper")
    }

    fn why(&self, moment: &Moment) -> Why {
        why(moment)
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        let spread = camera::spread(moment, plane);
        if !camera::follows_vertices(moment) {
            return spread;
        }
        spread.towards(camera::around_cells(moment, plane, &self.sequel.solution.placement), moment.clock.now())
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        dots::each(moment, &camera.plane, |vertex| {
            let [from, to] = [&moment.story.solution, &self.sequel.solution]
                .map(|solution| camera.plane.cell(solution.placement[vertex]));
            (from.towards(to, moment.clock.now()), 1.0, 1.0)
        })
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let has_ghost = self.sequel.origin == Origin::Best
            && moment.problem.graph.edges.len() <= 400
            && moment.problem.dimension() == 2;
        if has_ghost {
            board.ghost();
        }
        board.graph(&EdgeLook::STRETCHED);
        Legend::stretch(has_ghost.then_some("faint lines: the paper's placement"))
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        placement::rows(moment, size)
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        costs::stretch(moment, size, &self.sequel.solution.placement)
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let story = moment.story;
        if self.sequel.history.is_empty() {
            let mut bars = placement::bars(moment);
            bars.push(Bar::new(
                if self.sequel.origin == Origin::Game { "you" } else { "this one" },
                self.sequel.solution.cost,
                moment.palette.ink,
            ));
            return costs::overview(moment, size, bars);
        }
        // Against effort, all but the last improvements would crowd into the first pixel.
        let costs = [story.solution.cost].into_iter().chain(self.sequel.history.iter().copied());
        let points: Vec<Point> = costs.zip(0..).map(|(cost, step)| at(step.into(), cost)).collect();
        let end = points[points.len() - 1];
        let bound = Series {
            label: "lower bound".into(),
            points: vec![at(0.0, story.bound()), at(end.x, story.bound())],
            is_reference: true,
        };
        let cost = Series { label: format!("cost, now {}", figure(end.y)), points, is_reference: false };
        Plot::new(size, &moment.palette, "From the paper's cost towards the bound").lines(
            &[cost, bound],
            "improvements",
            Some(end),
        )
    }
}

pub fn why(moment: &Moment) -> Why {
    Why {
        section: "Not in the paper",
        formula: "lower bound ≤ optimum ≤ cost",
        reading: "This placement comes with no guarantee of its own. The certified bound says how far from the optimum it can be.",
        here: placement::cost_over_bound(moment),
    }
}
