//! Step 7: the algorithm's result.

use super::prelude::*;
use super::threading;
use crate::draw::easing::{between, mix};
use crate::views::board::strings::Strings;
use crate::views::{costs, scatter};
use pinlay_core::paper::{Merge, interleave::Interleaving, tiles::Tiling};
use pinlay_core::problem::Cell;
use pinlay_core::solve::{Algorithm, Certificate, Factor, Guarantee};
use pinlay_core::words::{joined, ratio};

/// The cost is written out as a sum of at most this many terms.
const MAX_TERMS: usize = 16;

struct Placement<'a> {
    story: &'a Story,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Placement { story }))
}

impl<'a> Stage<'a> for Placement<'a> {
    fn outline(&self) -> Outline<'a> {
        let role = if self.story.made.is_some() { Role::Step } else { Role::Other("A baseline") };
        let thread = self.story.bounded().map(|_| beat("thread", threading::SECONDS));
        Outline {
            role,
            beats: thread.into_iter().chain([beat("result", USUAL_SECONDS)]).collect(),
            cells: Some(&self.story.solution.placement),
            ..Outline::step(Act::Place, "placement", "Placement", "The placement")
        }
    }

    fn known(&self, beat: usize) -> Known {
        if self.is_threading(beat) { Known::Shifts } else { Known::Placement }
    }

    fn caption(&self, moment: &Moment) -> String {
        let solution = &self.story.solution;
        if self.is_threading(moment.clock.beat) {
            return format!(
                "Thread each piece onto its curve, bead by bead, the small pieces first. The edges stay attached, and \
                 the further one is stretched past its {} length, the hotter it grows.{}",
                moment.metric_name(),
                moment.about_cliques()
            );
        }
        let moves_pins = |cells: &[Cell]| moment.problem.pins.iter().any(|pin| cells[pin.vertex as usize] != pin.cell);
        let lead = match self.story.trace().map(|trace| &trace.merge) {
            None => "Each free vertex takes a free cell at random.",
            Some(Merge::Regions(_)) => "With every region filled, each vertex has its own cell.",
            Some(
                Merge::Interleaved(Interleaving { dilated: cells, .. }) | Merge::Tiled(Tiling { dealt: cells, .. }),
            ) if moves_pins(cells) => "Each pin goes back to its own cell, changing places with any vertex there.",
            Some(_) => "Every vertex now has a cell of its own.",
        };
        let measure = match (self.story.is_hpwl(), self.story.made.is_some()) {
            (true, true) => "The algorithm saw only the cliques; the nets' half-perimeter wirelength is",
            (true, false) => "The nets' half-perimeter wirelength is",
            (false, _) => "The edges cost",
        };
        format!("{lead} {measure} {}. {}", number_text(solution.cost), verdict(moment))
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        if self.story.made.is_some() { self.story.caveat() } else { Some("not in the paper") }
    }

    fn code(&self, _: &Moment) -> Code {
        match self.story.trace().map(|trace| &trace.merge) {
            None => Code::default(),
            Some(Merge::Regions(_)) => {
                Code { lines: &["for each sub-cluster:", "  each vertex takes the cell at its place"], lit: 0..2 }
            }
            Some(Merge::Interleaved(_)) => Code { lines: &super::curves::CODE, lit: 4..5 },
            Some(Merge::Tiled(_)) => Code { lines: &super::tiles::CODE, lit: 3..4 },
        }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let here = if self.is_threading(moment.clock.beat) { at_rest(moment) } else { written_sum(moment) };
        let Ok(guarantee) = self.story.guarantee() else { return Formula { here, ..unguaranteed(moment) } };
        let reading = match self.story.solution.settings.algorithm {
            Algorithm::Slack => "The cost and the bound refer to the enlarged board.",
            _ if self.story.bounded().is_some() => {
                "The theorem is for a near-square board, and states no constant. Blocked cells count in k."
            }
            _ => {
                "At classroom sizes, spreading by ℓ can lose even to a random placement. A vertex on a blocked cell takes \
                 the nearest empty one, and blocked cells count in k."
            }
        };
        Formula { tex: theorem(moment, &guarantee), here, section: guarantee.source, reading }
    }

    fn controls(&self, _: &Moment) -> Vec<Control> {
        Vec::new()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        let cells = &self.story.solution.placement;
        match self.is_threading(moment.clock.beat) {
            true => threading::onto(moment, space, cells, camera::overview(moment, &space.plane)),
            false => Layout::on_cells(moment, &space.plane, cells, camera::spread(moment, &space.plane)),
        }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        board.cells();
        let Some(steps) = self.story.bounded().filter(|_| self.is_threading(moment.clock.beat)) else { return };
        // The regions grow pale, so that the edges stand out.
        let fading = between(moment.clock.time, 0.0, 0.12);
        board.all_regions(steps, &|_| mix(0.6, 0.22, fading));
        board.region_curves(steps, 1.0, mix(1.0, 0.3, fading), "a region's curve");
        board.trays(&Strings::waiting(moment, &board.space), &|_| 1.0);
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let cells = &self.story.solution.placement;
        Some(match self.story.made {
            _ if self.is_threading(moment.clock.beat) => {
                scatter::stretch(moment, size, cells, &threading::landed(self.story, moment.clock.time))
            }
            _ if self.story.is_hpwl() => costs::costliest_nets(moment, size, cells),
            Some(_) => scatter::stretch(moment, size, cells, &|_| true),
            None => costs::stretch(moment, size, cells),
        })
    }
}

impl Placement<'_> {
    /// The other algorithms have threaded their beads already.
    fn is_threading(&self, beat: usize) -> bool {
        beat == 0 && self.story.bounded().is_some()
    }
}

/// What the lower bound says about the cost in view.
pub fn verdict(moment: &Moment) -> String {
    if moment.is_optimal() {
        return format!("{} is proved to be the least possible.", number_text(moment.solution().cost));
    }
    let bound = moment.story.bound();
    // The LP has had a stage of its own, and any other source needs naming.
    let source = match moment.story.certificate() {
        Certificate::Lp => "No".to_owned(),
        other => format!("By {}, no", other.in_words()),
    };
    format!(
        "{source} placement costs less than {}, so {} is at most {} times the optimum.",
        number_text(bound),
        number_text(moment.solution().cost),
        ratio(moment.solution().cost, bound)
    )
}

/// The paper's bound, in TeX, with ours under it if there is one.
pub fn theorem(moment: &Moment, guarantee: &Guarantee) -> String {
    let gap = if guarantee.lp_gap > 1.0 {
        format!(r" \cdot {}", ratio(guarantee.lp_gap, 1.0).replace(',', "{,}"))
    } else {
        String::new()
    };
    let bound =
        |factor: Factor| format!(r"O\!\left({}\right){gap} \cdot \text{{LP}}", factor.tex(moment.problem.dimension()));
    let papers = bound(guarantee.papers);
    match guarantee.sharper.map(bound) {
        None => format!(r"\mathrm{{E}}[\text{{cost}}] = {papers}"),
        Some(ours) => format!(
            r"\begin{{array}}{{l}} \text{{The paper's bound:}} \\ \quad \mathrm{{E}}[\text{{cost}}] = {papers} \\ \text{{Ours, not refereed:}} \\ \quad \mathrm{{E}}[\text{{cost}}] = {ours} \end{{array}}"
        ),
    }
}

fn at_rest(moment: &Moment) -> String {
    format!("The counter takes each edge at its {} length until both its ends have landed.", moment.metric_name())
}

/// The cost in view as a sum: edge by edge on a small graph, and otherwise length by length.
pub fn written_sum(moment: &Moment) -> String {
    let solution = moment.solution();
    let graph = &moment.problem.graph;
    let cells = &solution.placement;
    let (measure, count, parts): (_, _, Box<dyn Iterator<Item = (f64, f64)>>) = if moment.story.is_hpwl() {
        let parts = graph.wires().map(|net| (net.weight, net.bounding_box(cells).half_perimeter() as f64));
        ("half-perimeter", graph.nets().len() + graph.explicit_edges().len(), Box::new(parts))
    } else {
        let parts = graph.edges.iter().map(|edge| (edge.weight, moment.problem.length(edge, cells)));
        ("length", graph.edges.len(), Box::new(parts))
    };
    let mut terms: Vec<(f64, f64)> = Vec::new();
    for (weight, length) in parts {
        match terms.iter_mut().find(|term| term.1 == length && count > MAX_TERMS) {
            Some(term) => term.0 += weight,
            None => terms.push((weight, length)),
        }
        if terms.len() > MAX_TERMS {
            return format!(
                "Here the cost is {}, and the lower bound {}.",
                number_text(solution.cost),
                number_text(moment.story.bound())
            );
        }
    }
    terms.sort_by(|a, b| a.1.total_cmp(&b.1));
    let sum = joined(
        terms.iter().map(|(weight, length)| format!("{}×{}", number_text(*weight), number_text(*length))),
        " + ",
    );
    let is_exact = terms.iter().all(|term| term.0.fract() == 0.0 && term.1.fract() == 0.0);
    if terms.is_empty() {
        "With no edges, the cost is 0.".into()
    } else {
        format!("Weight × {measure}: {sum} {} {}.", if is_exact { "=" } else { "≈" }, number_text(solution.cost))
    }
}

/// For a placement that is not the paper's.
pub fn unguaranteed(moment: &Moment) -> Formula {
    Formula {
        tex: r"\text{lower bound} \le \text{optimum} \le \text{cost}".into(),
        here: written_sum(moment),
        section: "Not in the paper",
        reading: "This placement comes with no guarantee of its own. The certified bound says how far from the \
             optimum it can be.",
    }
}
