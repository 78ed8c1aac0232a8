//! A step that was left out, or that the user gave. It takes the place of the paper's stage, under the same id.

use super::prelude::*;
use super::{quadtree, shift::Shift, subclusters::SubClusters};
use crate::views::why;
use crate::views::{board::Lengths, strip};
use pinlay_core::paper::{Ordered, Step, lp::objective};
use pinlay_core::solve::Replaced;
use pinlay_core::words::{grouped, listed};

struct Instead<'a> {
    story: &'a Story,
    ordered: &'a Ordered,
    step: Step,
    how: Replaced,
    papers: Box<dyn Stage<'a> + 'a>,
}

/// `papers`, unless its step was replaced.
pub fn of<'a>(story: &'a Story, papers: Box<dyn Stage<'a> + 'a>) -> Box<dyn Stage<'a> + 'a> {
    let replaced = papers.outline().id.parse().ok().and_then(|step| Some((step, story.replaced(step)?)));
    match replaced.zip(story.ordered()) {
        Some(((step, how), ordered)) => Box::new(Instead { story, ordered, step, how, papers }),
        None => papers,
    }
}

impl<'a> Stage<'a> for Instead<'a> {
    fn outline(&self) -> Outline<'a> {
        let heading = match (self.how, self.step) {
            (Replaced::LeftOut, step) => why::about(step).map_or("Left out", |about| about.obvious),
            (_, Step::Metric) => "Your lengths",
            (_, Step::Clusters) => "Your clusters",
            (_, Step::Order) => "Your order",
            (_, Step::SubClusters) => "Your sub-clusters",
            (_, Step::Regions) => "Your regions",
            (_, Step::Quadtree) => "Your order of the cells",
            (_, Step::Shift) => "Your shifts",
        };
        Outline { heading, beats: beat_ids(["replaced"]), is_idle: false, ..self.papers.outline() }
    }

    fn known(&self, _: usize) -> Known {
        self.papers.known(self.papers.outline().beats.len() - 1)
    }

    fn caption(&self, moment: &Moment) -> String {
        let cluster = moment.chosen_cluster();
        let name = moment.cluster_name(cluster);
        let lead = match (self.how, self.step) {
            (Replaced::Given, _) => "This step comes from your file.",
            (_, Step::Metric) => {
                "Solve no LP: take the distance between two vertices to be the number of edges on a shortest path, \
             whatever their weights. Two pins keep their true distance."
            }
            (_, Step::Clusters) => "Draw nothing: each vertex joins its nearest pin.",
            (_, Step::Order) => "Use no tree: rank each cluster's vertices by their distance from its pin.",
            (_, Step::SubClusters) => "Make no cuts: after its pin, each cluster is a single sub-cluster.",
            (_, Step::Regions | Step::Quadtree) => "Use no quadtree: number a region's cells row by row.",
            (_, Step::Shift) => "Draw no τ: the vertices take the places in order of rank.",
        };
        let region = || self.story.bounded().map(|steps| (steps, moment.chosen_subcluster(steps)));
        let found = match (self.step, region()) {
            (Step::Metric, _) => {
                format!(
                    "At these lengths the edges cost {}.{}",
                    number_text(objective(moment.problem, self.lengths())),
                    moment.about_cliques()
                )
            }
            (Step::Clusters, _) => format!(
                "It cuts {} of the {}.",
                grouped(self.ordered.altered.cut.len() as u128),
                count(moment.problem.graph.edges.len(), "edge")
            ),
            (Step::Order, _) | (_, None) => super::order::spans(moment).trim_start().to_owned(),
            (Step::SubClusters, Some((steps, _))) => {
                let own = steps.subclusters.iter().filter(|subcluster| subcluster.cluster == cluster);
                format!("In {name} the sizes are {}.", listed(own.map(|subcluster| subcluster.ranks.len())))
            }
            (Step::Regions, Some((steps, _))) => {
                format!("It has {}, one for each sub-cluster.", count(steps.regions.len(), "region"))
            }
            (Step::Quadtree, Some((steps, index))) => {
                let longest = quadtree::steps_along(moment, &steps.regions[index]).into_iter().fold(0.0, f64::max);
                format!(
                    "In region {} the longest step is {}.",
                    moment.subcluster_name(&steps.subclusters[index]),
                    number_text(longest)
                )
            }
            (Step::Shift, Some((steps, index))) => format!(
                "Sub-cluster {} has τ = {}.",
                moment.subcluster_name(&steps.subclusters[index]),
                steps.shifts[index]
            ),
        };
        format!("{lead} {found}").trim_end().to_owned()
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        Some(tag_for(self.how))
    }

    fn code(&self, _: &Moment) -> Code {
        Code::default()
    }

    fn formula(&self, _: &Moment) -> Formula {
        Formula {
            here: "The paper's lemma for this step does not apply, and so neither does its guarantee.".into(),
            section: "Not in the paper",
            ..Formula::default()
        }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        // With no quadtree to draw, the region alone is in view, as it is for the shift.
        match self.story.bounded().filter(|_| self.step == Step::Quadtree) {
            Some(steps) => Shift { steps }.frame(moment, plane),
            None => self.papers.frame(moment, plane),
        }
    }

    fn dots(&self, moment: &Moment, plane: &Plane) -> Vec<Dot> {
        match (self.step, self.story.bounded()) {
            (Step::Metric | Step::Clusters, _) => dots::in_metric(moment, plane),
            (Step::Order, _) | (_, None) => {
                let mut dots = dots::one_cluster(moment, plane);
                if !Board::can_group(dots.len()) {
                    dots::colour_by_rank(moment, &mut dots, &self.ordered.orders[moment.chosen_cluster()]);
                }
                dots
            }
            (Step::SubClusters, Some(steps)) => SubClusters { ordered: self.ordered, steps }.shaded_dots(moment, plane),
            (Step::Regions | Step::Quadtree, _) => dots::pins_alone(moment, plane),
            (Step::Shift, Some(steps)) => Shift { steps }.on_places(moment, plane, true),
        }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let cluster = &self.story.facts.cluster;
        match (self.step, self.story.bounded()) {
            (Step::Metric, _) => {
                board.behind_sketch();
                board.graph(
                    &EdgeLook { lengths: Lengths::Metric(self.lengths()), ..EdgeLook::STRETCHED },
                    Labels::Names,
                );
            }
            (Step::Clusters, _) => {
                board.behind_sketch();
                board.graph(
                    &EdgeLook { is_cut: &|u, v| cluster[u] != cluster[v], cut_key: "a cut edge", ..EdgeLook::PLAIN },
                    Labels::Names,
                );
            }
            (Step::Order, _) | (_, None) => {
                board.behind_sketch();
                board.shade_ranks(&self.ordered.orders[moment.chosen_cluster()]);
                board.graph(&EdgeLook::PLAIN, Labels::Ranks);
            }
            (Step::SubClusters, Some(steps)) => SubClusters { ordered: self.ordered, steps }.shades(moment, board),
            (Step::Regions, Some(steps)) => {
                let cells = quadtree::all_cells(steps);
                board.cells();
                board.regions(steps, &cells, &|_| 1.0);
                board.region_names(steps, &cells);
                board.pins();
            }
            (Step::Quadtree, Some(steps)) => {
                quadtree::one_region(moment, board, steps, 0.15);
                let colour = quadtree::path(moment, board, steps, moment.clock.now());
                board.places(&steps.regions[moment.chosen_subcluster(steps)].cells, colour, false);
                board.pins();
            }
            (Step::Shift, Some(steps)) => Shift { steps }.along_order(moment, board, true),
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let steps = self.story.bounded().filter(|_| self.step == Step::SubClusters)?;
        let cluster = moment.chosen_cluster();
        Some(strip::one_cluster(moment, size, steps, cluster, &self.ordered.orders[cluster]))
    }
}

impl Instead<'_> {
    fn lengths(&self) -> &[f64] {
        self.story.made.as_ref().map_or(&[], |made| &made.0.lengths)
    }
}

fn tag_for(how: Replaced) -> &'static str {
    match how {
        Replaced::LeftOut => "a step left out: no guarantee",
        Replaced::Given => "your own step: no guarantee",
    }
}

/// What a result must own up to, if any of its steps was not the paper's.
pub fn tag(story: &Story) -> Option<&'static str> {
    Step::ALL.iter().find_map(|&step| story.replaced(step)).map(tag_for)
}
