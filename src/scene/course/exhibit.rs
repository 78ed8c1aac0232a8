//! The exhibits as pages: boards to toggle between, a caption, a question for the class, and a plot over the slider.

use crate::draw::picture::{Picture, Point, at};
use crate::draw::plot::{Plot, Series};
use crate::draw::theme::Theme;
use crate::story::Story;
use crate::story::sketch::Sketch;
use pinlay_core::error::Result;
use pinlay_core::examples::{Exhibit, Kind, Scalable};
use pinlay_core::problem::{Cell, Edge, Graph, Opposites, Problem};
use pinlay_core::words::{count, number_text};

/// A plot stops before the first size with more vertices than this.
const MAX_PLOTTED_VERTICES: usize = 15_000;

/// One way to look at an exhibit: a stage of a story, with its name and its caption.
pub struct Pose {
    pub name: &'static str,
    pub story: Story,
    pub stage: usize,
    pub zoom: f64,
    pub caption: String,
}

pub fn title(kind: Kind) -> &'static str {
    match kind {
        Kind::BoundedGap => "The bounded gap (Appendix A.1)",
        Kind::UnboundedGap => "The unbounded gap (Appendix A.2)",
        Kind::Partition { bounded: true, .. } => "3-Partition on a bounded board (Appendix B.1)",
        Kind::Partition { bounded: false, .. } => "3-Partition on the unbounded lattice (Appendix B.2)",
    }
}

pub fn question(kind: Kind) -> &'static str {
    match kind {
        Kind::BoundedGap => "Only two cells are free. Why does the LP not notice?",
        Kind::UnboundedGap => "Is it cheaper to stay in the holes, or to leave the slab?",
        Kind::Partition { .. } => "If an algorithm came close to the optimum here, what else could it decide?",
    }
}

/// What the viewer must know to read the exhibit.
pub fn statement(kind: Kind) -> Option<&'static str> {
    matches!(kind, Kind::Partition { .. }).then_some(
        "3-Partition: given 3m numbers that add up to m·B, each with B/4 < a < B/2, can they be split into m triples of \
         sum B? That is NP-hard even when the numbers are written in unary. Here each number a is a star of a vertices, \
         and each hole has B cells. This is a scale model: the paper's holes are far further apart.",
    )
}

fn fractional_cost(exhibit: &Exhibit) -> Option<f64> {
    Some(
        exhibit
            .problem
            .graph
            .edges
            .iter()
            .zip(exhibit.fractional.as_ref()?)
            .map(|(edge, length)| edge.weight * length)
            .sum(),
    )
}

fn least_cost(exhibit: &Exhibit) -> f64 {
    exhibit.placements.iter().map(|placement| exhibit.problem.cost(&placement.1)).fold(f64::INFINITY, f64::min)
}

/// What the edges between free vertices cost, which leaves out the ties to a pin.
fn star_cost(exhibit: &Exhibit, placement: &[Cell]) -> f64 {
    let problem = &exhibit.problem;
    let stars = problem.graph.edges.iter().filter(|edge| problem.pin_index(edge.v as usize).is_none());
    stars.fold(0.0, |cost, edge| cost + edge.weight * problem.length(edge, placement))
}

pub fn poses(kind: Kind, exhibit: &Exhibit) -> Result<Vec<Pose>> {
    let problem = &exhibit.problem;
    let least = least_cost(exhibit);
    let caption = |name: &str, placement: &[Cell]| match (kind, fractional_cost(exhibit)) {
        (Kind::BoundedGap, _) => format!("The paper's metric pays 1; every placement pays {}.", number_text(least)),
        (_, Some(lp)) => format!(
            "{name}, the pairs pay {}. The metric pays {}; the best placement found pays {}. \
             At any size that can be drawn the gap is small: it grows only as k^(1/{}).",
            number_text(problem.cost(placement)),
            number_text(lp),
            number_text(least),
            2 * problem.dimension()
        ),
        _ => {
            let stars = star_cost(exhibit, placement);
            let lead = match name {
                "Packed" => "Exact triples exist, so the stars pack",
                _ => "No exact triples exist, so some edge must span two holes",
            };
            let ties = (problem.board.sides.is_none()).then(|| {
                format!(
                    " The thin lines tie each vertex to the centre, and add {} however the holes are filled. So at any \
                     size that can be drawn, the totals for yes and no are nearly the same: compare the stars' own costs.",
                    number_text(least - stars)
                )
            });
            format!(
                "{lead}: in the best placement found, the stars cost {}.{}",
                number_text(stars),
                ties.unwrap_or_default()
            )
        }
    };
    let lifted = exhibit.fractional.as_ref().map(|_| lift(kind, exhibit));
    let pose = |(name, placement): &(&'static str, Vec<Cell>)| {
        let (story, zoom) = match kind {
            Kind::Partition { bounded, .. } => (stars(problem, placement)?, if bounded { 1.0 } else { 1.45 }),
            // The holes lie in the middle third of the slab.
            Kind::UnboundedGap if *name == "In the holes" => {
                (Story::still(problem, placement.clone(), lifted.clone()), 2.6)
            }
            _ => (Story::still(problem, placement.clone(), lifted.clone()), 1.0),
        };
        Ok(Pose { name, story, stage: 1, zoom, caption: caption(name, placement) })
    };
    let mut poses: Vec<Pose> = exhibit.placements.iter().map(pose).collect::<Result<_>>()?;
    if let Some((lp, first)) = fractional_cost(exhibit).zip(poses.first()) {
        let pins = count(problem.pins.len(), "pin");
        let lp = number_text(lp);
        let caption = format!(
            "A metric need not lie on the board. Lifted clear of the {pins}, \
             each pair stays 1 apart, breaks no constraint, and the whole pays {lp}."
        );
        poses.insert(
            0,
            Pose { name: "Lifted: the LP's view", story: first.story.clone(), stage: 0, zoom: first.zoom, caption },
        );
    }
    Ok(poses)
}

/// The stars, with the ties to the centre set apart, since at their true weight they would hide the stars.
fn stars(problem: &Problem, placement: &[Cell]) -> Result<Story> {
    let edges: Vec<Edge> =
        problem.graph.edges.iter().copied().filter(|edge| problem.pin_index(edge.v as usize).is_none()).collect();
    let graph = Graph::new(problem.graph.names.clone(), edges, Opposites::Add, &mut Vec::new())?;
    let untied = Problem::new(graph.into(), problem.board.clone(), problem.norm, problem.pins.clone(), Vec::new())?;
    let mut story = Story::still(&untied, placement.to_vec(), None);
    story.facts.tied_to = problem.graph.edges.iter().find_map(|edge| problem.pin_cell(edge.v as usize));
    Ok(story)
}

/// Each pair of free vertices one cell apart, hovering over the pins.
fn lift(kind: Kind, exhibit: &Exhibit) -> Sketch {
    let problem = &exhibit.problem;
    let cells = &exhibit.placements[0].1;
    let mut sketch = Sketch::of_cells(problem, cells);
    for vertex in problem.free_vertices() {
        let own = cells[vertex];
        let partner = cells[vertex ^ 1];
        let position = sketch.at_mut(vertex);
        position
            .iter_mut()
            .zip(own.0.iter().zip(partner.0))
            .for_each(|(at, (own, partner))| *at = (own + partner) as f32 / 2.0);
        position[0] += (vertex % 2) as f32 - 0.5;
        position[1] = if kind == Kind::BoundedGap { -1.4 } else { position[1] - 0.8 };
    }
    sketch
}

/// The gap, or the cost, at every size of the slider.
#[derive(serde::Serialize, serde::Deserialize)]
pub struct Trend {
    title: String,
    across: String,
    series: [Series; 2],
    sizes: Vec<u32>,
}

impl Trend {
    pub fn new(kind: Kind, scalable: &Scalable) -> Result<Self> {
        let (meaning, range, _) = kind.sizes();
        let root = if kind == Kind::BoundedGap { 1 } else { 2 } * scalable.dimension;
        let mut measured = Vec::new();
        let mut reference = Vec::new();
        let mut sizes = Vec::new();
        for size in range {
            let built = scalable.build(size);
            let exhibit = if sizes.is_empty() {
                Some(built?)
            } else {
                built.ok().filter(|exhibit| exhibit.problem.order() <= MAX_PLOTTED_VERTICES)
            };
            let Some(exhibit) = exhibit else { break };
            let pins = exhibit.problem.pins.len() as f64;
            let (own, other) = match fractional_cost(&exhibit) {
                Some(lp) => (at(pins, least_cost(&exhibit) / lp), libm::pow(pins, 1.0 / root as f64)),
                None => {
                    let stars = exhibit
                        .problem
                        .graph
                        .edges
                        .iter()
                        .filter(|edge| exhibit.problem.pin_index(edge.v as usize).is_none());
                    (at(size.into(), star_cost(&exhibit, &exhibit.placements[0].1)), stars.count() as f64)
                }
            };
            measured.push(own);
            reference.push(at(own.x, other));
            sizes.push(size);
        }
        let (title, across, own, other) = match kind {
            Kind::Partition { .. } => {
                ("What the stars cost as the holes part", meaning, "best found", "every edge 1 long".to_owned())
            }
            _ => (
                "The gap as the pins grow in number",
                "k, the number of pins",
                "placement / metric",
                if root == 2 { "√k".to_owned() } else { format!("k^(1/{root})") },
            ),
        };
        let series = [
            Series { label: own.into(), points: measured, is_reference: false },
            Series { label: other, points: reference, is_reference: true },
        ];
        Ok(Self { title: title.into(), across: across.into(), series, sizes })
    }

    pub fn picture(&self, size: Point, theme: Theme, marked_size: u32) -> Picture {
        let marked = self.sizes.iter().position(|&size| size == marked_size).map(|index| self.series[0].points[index]);
        Plot::new(size, &theme.palette(), &self.title).lines(&self.series, &self.across, marked)
    }
}
