//! A vertex, an edge, a net or a sub-cluster in words, as far as the story has got.

use crate::draw::focus::Focus;
use crate::views::context::{Context, Known};
use pinlay_core::problem::Net;
use pinlay_core::words::{count, joined, listed, number_text};

/// A longer list is counted or added up instead.
const MAX_NAMED: usize = 5;

/// What is known so far about the edge that is followed.
#[derive(serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct EdgeCard {
    pub title: String,
    pub facts: Vec<(&'static str, String)>,
}

/// Whether the paper's algorithm has got as far as `known`, and is still the subject.
fn knows(context: &Context, known: Known) -> bool {
    context.story.made.is_some()
        && context.known >= known
        && !matches!(context.known, Known::Search | Known::FinalPlacement)
}

pub fn edge_card(context: &Context, index: usize) -> Option<EdgeCard> {
    let edge = context.problem.graph.edges.get(index)?;
    let story = context.story;
    let (u, v) = edge.ends();
    let mut facts = vec![("weight", number_text(edge.weight))];
    if knows(context, Known::Metric) {
        let label = if context.metric_name() == "LP" { "LP length" } else { "metric length" };
        facts.push((label, number_text(context.rest_length(index))));
    }
    if knows(context, Known::Clusters) {
        let is_cut = story.facts.cluster[u] != story.facts.cluster[v];
        facts.push(("cut", if is_cut { "yes" } else { "no" }.into()));
        if !is_cut && knows(context, Known::Ranks) {
            let [a, b] = [u, v].map(|end| story.facts.rank[end]);
            facts.push(("ranks", format!("{} and {}, {} apart", a.min(b), a.max(b), a.abs_diff(b))));
        }
    }
    if let Some(cells) = context.cells.filter(|_| context.known != Known::Search) {
        let length = context.problem.length(edge, cells);
        facts.push(("length", number_text(length)));
        if knows(context, Known::Placement) && context.rest_length(index) > 0.0 {
            facts.push(("stretch", format!("×{}", number_text(length / context.rest_length(index)))));
        }
    }
    let label = |end: usize| if context.view.plain.is_some() { context.name(end) } else { context.label(end) };
    Some(EdgeCard { title: format!("{} – {}", label(u), label(v)), facts })
}

/// "half-perimeter 3 + 2 = 5", once the net has a box.
fn half_perimeter(context: &Context, net: &Net) -> Option<String> {
    let block = net.bounding_box(context.net_cells()?);
    let sides = joined((0..context.problem.dimension()).map(|axis| block.side(axis) - 1), " + ");
    Some(match context.problem.dimension() {
        1 => format!("half-perimeter {sides}"),
        _ => format!("half-perimeter {sides} = {}", block.half_perimeter()),
    })
}

/// The nets that a vertex or an edge is on, if any.
fn nets_in_words(context: &Context, focus: Focus) -> Option<String> {
    let nets = context.problem.graph.nets();
    let (which, size) = match context.nets_at(focus)[..] {
        [] => return None,
        [only] => (
            format!("net {} ({})", only + 1, count(nets[only].members.len(), "vertex")),
            half_perimeter(context, &nets[only]),
        ),
        ref several => {
            let lengths = |cells| {
                let each = several.iter().map(|&net| nets[net].bounding_box(cells).half_perimeter());
                match several.len() <= MAX_NAMED {
                    true => format!("half-perimeters {}", listed(each)),
                    false => format!("half-perimeters {} in all", number_text(each.sum::<i64>() as f64)),
                }
            };
            (count(several.len(), "net"), context.net_cells().map(lengths))
        }
    };
    Some(joined([format!("in {which}")].into_iter().chain(size), ", "))
}

/// One line about whatever is pointed at.
pub fn describe(context: &Context, focus: Focus) -> Option<String> {
    let problem = context.problem;
    let facts = &context.story.facts;
    let parts = match focus {
        Focus::Vertex(vertex) if vertex < problem.order() => {
            let letter =
                problem.pin_index(vertex).map(|pin| context.letter(pin).filter(|_| context.view.plain.is_none()));
            let cell = context.cells.map(|cells| cells[vertex]).or(problem.pin_cell(vertex));
            vec![
                Some(format!("vertex {}", context.name(vertex))),
                letter.map(|letter| letter.map_or("pinned".into(), |letter| format!("pinned as {letter}"))),
                knows(context, Known::Clusters).then(|| context.cluster_name(facts.cluster[vertex] as usize)),
                knows(context, Known::Ranks).then(|| format!("rank {}", facts.rank[vertex])),
                cell.map(|cell| format!("on {}", cell.show(problem.dimension()))),
                nets_in_words(context, focus).or(Some(count(problem.graph.arcs(vertex).len(), "edge"))),
            ]
        }
        Focus::Edge(index) => {
            let card = edge_card(context, index)?;
            let facts = card.facts.iter().map(|(label, value)| Some(format!("{label} {value}")));
            [Some(format!("edge {}", card.title))]
                .into_iter()
                .chain(facts)
                .chain([nets_in_words(context, focus)])
                .collect()
        }
        Focus::Net(index) => {
            let net = problem.graph.nets().get(index)?;
            let names = net.members.iter().map(|&member| context.name(member as usize));
            let members =
                if net.members.len() <= MAX_NAMED { listed(names) } else { count(net.members.len(), "vertex") };
            vec![
                Some(format!("net {} ({members})", index + 1)),
                (net.weight != 1.0).then(|| format!("weight {}", number_text(net.weight))),
                half_perimeter(context, net),
            ]
        }
        Focus::SubCluster(index) => {
            let subcluster = context.story.bounded()?.subclusters.get(index)?;
            vec![
                Some(format!(
                    "sub-cluster {} of {}",
                    context.subcluster_name(subcluster),
                    context.owner(subcluster.cluster)
                )),
                Some(format!("ranks {} to {}", subcluster.ranks.start, subcluster.ranks.end - 1)),
            ]
        }
        _ => return None,
    };
    Some(joined(parts.into_iter().flatten(), ", "))
}
