//! The numbers of a run that a lesson's text may quote, each by its name.

use crate::story::{Origin, Story};
use pinlay_core::paper::{self, Trace};
use pinlay_core::problem::Edge;
use pinlay_core::relax::Metric;
use pinlay_core::words::{grouped, joined, listed, number_text, ratio};

type Reader = fn(&Story) -> Option<String>;

/// A run that lacks a value gives `None` for it.
pub const VALUES: &[(&str, Reader)] = &[
    ("n", |story| whole(story.problem.order())),
    ("k", |story| whole(story.problem.pins.len())),
    ("edges", |story| whole(story.problem.graph.edges.len())),
    ("board", |story| Some(story.problem.board.describe())),
    ("total_weight", |story| Some(number_text(story.problem.graph.total_weight()))),
    ("cost", |story| Some(number_text(story.solution.cost))),
    // Not the story's best bound, which a proof by `best` would raise to the optimum.
    ("bound", |story| Some(number_text(story.solution.lower_bound))),
    ("ratio", |story| Some(ratio(story.solution.cost, story.solution.lower_bound))),
    ("random", |story| Some(number_text(story.facts.random_cost))),
    ("best", |story| best(story).map(number_text)),
    ("best_ratio", |story| factor(story.solution.cost, best(story)?)),
    ("crowd_vertex", |story| Some(story.problem.graph.names[story.facts.crowd?.source as usize].clone())),
    ("crowd_size", |story| whole(story.facts.crowd?.size)),
    ("crowd_sum", |story| Some(number_text(story.facts.crowd?.sum))),
    ("crowd_required", |story| Some(number_text(story.facts.crowd?.required))),
    ("cut", |story| whole(story.ordered()?.altered.cut.len())),
    ("rerouted", |story| Some(number_text(story.ordered()?.altered.cost_after))),
    ("lp", |story| Some(number_text(ladder(story)?[0]))),
    ("sizes", sizes),
    ("spread", |story| Some(story.interleaving()?.spread.to_string())),
    ("sum", written_sum),
    ("factor_1", |story| rung_factor(story, 1)),
    ("factor_2", |story| rung_factor(story, 2)),
    ("factor_3", |story| rung_factor(story, 3)),
];

pub fn of(story: &Story) -> impl Iterator<Item = (&'static str, String)> {
    VALUES.iter().filter_map(move |(name, read)| Some((*name, read(story)?)))
}

fn whole(number: usize) -> Option<String> {
    Some(grouped(number as u128))
}

fn factor(above: f64, below: f64) -> Option<String> {
    (below > 0.0).then(|| format!("{:.2}", above / below))
}

fn best(story: &Story) -> Option<f64> {
    story.final_placement.as_ref().filter(|last| last.origin == Origin::Best).map(|last| last.solution.cost)
}

fn ladder(story: &Story) -> Option<[f64; 4]> {
    let of = |(metric, trace): &(Metric, Trace)| paper::ladder(&story.problem, &metric.lengths, trace);
    story.made.as_ref().map(of)
}

fn rung_factor(story: &Story, rung: usize) -> Option<String> {
    let ladder = ladder(story)?;
    factor(ladder[rung], ladder[rung - 1])
}

/// Of the sub-clusters of the cluster that the story follows.
fn sizes(story: &Story) -> Option<String> {
    let own = story
        .bounded()?
        .subclusters
        .iter()
        .filter(|subcluster| subcluster.cluster == story.facts.default_focus.cluster);
    Some(listed(own.map(|subcluster| subcluster.ranks.len())))
}

/// The cost of the last placement, as weight × length for each edge, if that can be read.
fn written_sum(story: &Story) -> Option<String> {
    const MAX_TERMS: usize = 20;
    let problem = &story.problem;
    let placement = &story.final_placement.as_ref().map_or(&story.solution, |last| &last.solution).placement;
    let term = |edge: &Edge| format!("{}×{}", number_text(edge.weight), number_text(problem.length(edge, placement)));
    (problem.graph.edges.len() <= MAX_TERMS).then(|| joined(problem.graph.edges.iter().map(term), " + "))
}
