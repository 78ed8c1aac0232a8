//! A step that was left out, or that the user gave. It takes the place of the paper's stage, under the same id.

use super::prelude::*;
use super::quadtree;
use super::stage::Finder;
use crate::views::why;
use pinlay_core::paper::{Ordered, Step, lp::objective};
use pinlay_core::solve::Replaced;
use pinlay_core::words::{grouped, listed};

struct Instead<'a> {
    story: &'a Story,
    ordered: &'a Ordered,
    step: Step,
    how: Replaced,
    papers: Box<dyn Stage<'a> + 'a>,
    find_papers: Finder,
}

/// The stage that `find_papers` finds, unless its step was replaced.
pub fn of(story: &Story, find_papers: Finder) -> Found<'_> {
    let papers = find_papers(story)?;
    let replaced = papers.outline().id.parse().ok().and_then(|step| Some((step, story.replaced(step)?)));
    Some(match replaced.zip(story.ordered()) {
        Some(((step, how), ordered)) => Box::new(Instead { story, ordered, step, how, papers, find_papers }),
        None => papers,
    })
}

impl<'a> Stage<'a> for Instead<'a> {
    fn outline(&self) -> Outline<'a> {
        let heading = match (self.how, self.step) {
            (Replaced::LeftOut, step) => {
                why::about(step, self.story.solution.settings.algorithm).map_or("Left out", |about| about.obvious)
            }
            (_, Step::Metric) => "Your lengths",
            (_, Step::Clusters) => "Your clusters",
            (_, Step::Order) => "Your order",
            (_, Step::SubClusters) => "Your sub-clusters",
            (_, Step::Regions) => "Your regions",
            (_, Step::Quadtree) => "Your order of the cells",
            (_, Step::Shift) => "Your shifts",
        };
        Outline { heading, beats: vec![beat("replaced", 2.5)], is_idle: false, ..self.papers.outline() }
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
        Some(if self.how == Replaced::LeftOut { NoGuarantee::StepLeftOut } else { NoGuarantee::StepGiven }.in_words())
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

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        self.papers.layout(&self.shown(moment), space)
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        self.papers.marks(&self.shown(moment), board);
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}

impl Instead<'_> {
    /// The same instant of the beat in which the paper's stage shows its outcome, and nothing of its method.
    fn shown<'m>(&self, moment: &Moment<'m>) -> Moment<'m> {
        let beats = self.papers.outline().beats;
        let beat = beats.iter().position(|beat| beat.id == "apart").unwrap_or(beats.len() - 1);
        let time = beat as f64 + moment.clock.time.max(1e-9);
        let papers = (self.find_papers)(moment.story).expect("this story had the stage when this one was made");
        Moment::of(moment.story, moment.view, papers, moment.index, time)
    }

    fn lengths(&self) -> &[f64] {
        self.story.made.as_ref().map_or(&[], |made| &made.0.lengths)
    }
}
