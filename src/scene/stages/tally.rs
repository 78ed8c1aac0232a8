//! Many draws from one metric, edge by edge. It stands in for whatever stage a view names, and is in no story's list.

use super::prelude::*;
use crate::views::tables::Table;
use crate::views::view::Shading;
use pinlay_core::paper::Step;
use pinlay_core::solve::Tally;
use pinlay_core::words::percent;

struct Draws<'a> {
    tally: &'a Tally,
    shading: Shading,
}

pub fn of(story: &Story, shading: Shading) -> Found<'_> {
    story.made.as_ref()?;
    Some(Box::new(Draws { tally: story.facts.tally.as_ref().filter(|tally| tally.runs > 0)?, shading }))
}

impl<'a> Stage<'a> for Draws<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline {
            quotes_edge_costs: true,
            ..Outline::aside("Draw it again", "tally", "Draws", "The same metric, many draws")
        }
    }

    fn known(&self, _: usize) -> Known {
        Known::Metric
    }

    fn caption(&self, moment: &Moment) -> String {
        let draws = count(self.tally.runs as usize, "draw");
        let values = self.values();
        let Some(worst) = (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])) else {
            return format!("With no edges, each of {draws} costs 0.");
        };
        let (u, v) = moment.problem.graph.edges[worst].ends();
        let edge = format!("{} – {}", moment.label(u), moment.label(v));
        let remark = match moment.story.guarantee() {
            Ok(_) => " The guarantee bounds the mean cost, whichever edges are the heavy ones.",
            Err(_) if moment.story.solution.settings.chosen != Default::default() => {
                " The draws set aside the choices that were made by hand."
            }
            Err(_) => "",
        };
        match self.shading {
            Shading::Cut if values[worst] == 0.0 => {
                format!("In {draws}, no edge has been cut. The mean cost is {}.", number_text(self.tally.cost))
            }
            Shading::Cut => format!(
                "Each edge is shaded by how often it was cut in {draws}. The most often is {edge}, at {}. The mean \
             cost is {}.",
                percent(values[worst]),
                number_text(self.tally.cost)
            ),
            Shading::Length => format!(
                "Each edge is shaded by its mean length in {draws}. The longest is {edge}, at {}, and the mean \
                 cost is {}.{remark}",
                number_text(values[worst]),
                number_text(self.tally.cost)
            ),
        }
    }

    fn tag(&self, moment: &Moment) -> Option<&'static str> {
        moment.story.guarantee_of_draws().err().map(NoGuarantee::in_words)
    }

    fn code(&self, _: &Moment) -> Code {
        Code::default()
    }

    fn formula(&self, _: &Moment) -> Formula {
        Formula::default()
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let shade = if self.shading == Shading::Cut { Shade::CutChance } else { Shade::MeanLength };
        Layout::in_metric(moment, &space.plane).with_edges(EdgeLook { shade, ..EdgeLook::PLAIN })
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        let values = self.values();
        board.behind_sketch();
        if let Some(worst) = (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])) {
            let (u, v) = moment.problem.graph.edges[worst].ends();
            [u, v].into_iter().for_each(|end| board.call_out(end));
        }
    }

    fn support(&self, _: &Moment, _: Point) -> Option<Picture> {
        None
    }
}

impl Draws<'_> {
    fn values(&self) -> Vec<f64> {
        self.tally.edges.iter().map(|edge| if self.shading == Shading::Cut { edge.cut } else { edge.length }).collect()
    }
}

/// What happened to the followed edge, beside each lemma's formula with this edge's numbers. Logarithms are to base 2.
pub fn beside_lemmas(moment: &Moment) -> Option<Table> {
    let story = moment.story;
    let index = moment.followed_edge()?;
    let seen = story.facts.tally.as_ref()?.edges.get(index)?;
    let (metric, trace) = story.made.as_ref()?;
    let (u, v) = moment.problem.graph.edges[index].ends();
    let length = metric.lengths[index];
    let log_k = libm::log2(moment.problem.pins.len().max(1) as f64);
    let log_n = libm::log2(moment.problem.order() as f64);
    let [d, log_k_text, log_n_text] = [length, log_k, log_n].map(number_text);
    let row = |name: &str, observed: String, step: Step, lemma: String| {
        let lemma = if story.replaced(step).is_some() { "none, without the paper's step".to_owned() } else { lemma };
        vec![name.to_owned(), observed, lemma]
    };
    let cut = match &trace.ordered.clustering.draw {
        Some(draw) if (draw.nearest[u] + draw.nearest[v]).is_finite() && draw.nearest[u] + draw.nearest[v] > 0.0 => {
            let [a, b] = [u, v].map(|end| draw.nearest[end]);
            format!(
                "log k · D / (near u + near v) = {log_k_text} × {d} / ({} + {}) = {}",
                number_text(a),
                number_text(b),
                percent(log_k * length / (a + b))
            )
        }
        _ => "none for this edge".to_owned(),
    };
    let mut rows = vec![
        row("Cut", percent(seen.cut), Step::Clusters, cut),
        row(
            "Stretch in the tree",
            format!("×{}", number_text(seen.tree_distance / length)),
            Step::Order,
            format!("log n = {log_n_text}"),
        ),
    ];
    if story.bounded().is_some() {
        rows.push(row(
            "Parted by γ",
            percent(seen.parted),
            Step::SubClusters,
            format!("Δ / higher rank = {} on average", percent(seen.parted_expected)),
        ));
        rows.push(row(
            "Across the seam",
            percent(seen.seam),
            Step::Shift,
            format!("Δ / size = {} on average, exactly", percent(seen.seam_expected)),
        ));
    }
    let dimension = moment.problem.dimension();
    let whole = story.guarantee_of_draws().map_or("none for this run".to_owned(), |guarantee| {
        let bound = |factor: pinlay_core::solve::Factor| {
            let value = factor.value(guarantee.k, moment.problem.order(), dimension, story.solution.settings.epsilon);
            format!("{} · D = {} × {d} = {}", factor.text(dimension), number_text(value), number_text(value * length))
        };
        let ours =
            guarantee.sharper.map_or(String::new(), |sharper| format!("; ours, not refereed: {}", bound(sharper)));
        bound(guarantee.papers) + &ours
    });
    rows.push(vec!["Mean length".to_owned(), number_text(seen.length), whole]);
    Some(Table::whole(&["This edge", "Observed", "Its lemma, up to a constant"], rows))
}
