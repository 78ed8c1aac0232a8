//! The lower side view: what the stage does to the cost.

use super::board::reach;
use super::captions::{jumps, rank_gaps};
use super::moment::Moment;
use super::picture::{Picture, Point, at};
use super::plot::{Bar, Plot, Series};
use super::story::Stage;
use super::view::Focus;
use crate::paper::{self, clusters::Clustering};
use crate::words::figure;

/// How many edge lengths the chart of turns may measure.
const TURN_CHART_LENGTHS: usize = 300_000;

pub fn chart(moment: &Moment, size: Point) -> Picture {
    stage_chart(moment, size).unwrap_or_else(|| overview(moment, size))
}

fn overview(moment: &Moment, size: Point) -> Picture {
    let story = moment.story;
    let palette = &moment.palette;
    let cost_of =
        |label: &str, cells: &[crate::problem::Cell]| Bar::new(label, moment.problem.cost(cells), palette.muted);
    let mut bars = vec![Bar::new("random", story.facts.random_cost, palette.grid.towards(palette.muted, 0.4))];
    if let Some(steps) = moment.interleaving().filter(|_| moment.has_reached(Stage::Curves)) {
        bars.push(cost_of("on curves", &steps.overlaid));
        bars.extend(moment.has_reached(Stage::Interleave).then(|| cost_of("interleaved", &steps.dilated)));
    }
    bars.extend(
        moment.tiling().filter(|_| moment.has_reached(Stage::Shares)).map(|steps| cost_of("in tiles", &steps.dealt)),
    );
    if moment.has_reached(Stage::Placement) && story.made.is_some() {
        bars.push(Bar::new(story.solution.settings.algorithm.name(), story.solution.cost, palette.ink));
    }
    bars.extend(moment.has_reached(Stage::Best).then(|| {
        Bar::new(if moment.stage == Stage::Game { "you" } else { "this one" }, story.last().cost, palette.ink)
    }));
    bars.push(match moment.stage {
        Stage::Input => Bar::new("every edge 1 long", moment.problem.graph.total_weight(), palette.muted),
        _ => Bar::new("lower bound", story.bound(), palette.grid.towards(palette.muted, 0.4)),
    });
    Plot::new(size, palette, if moment.stage == Stage::Input { "Cost = Σ weight × length: the range" } else { "Cost" })
        .bars(&bars, None)
}

fn stage_chart(moment: &Moment, size: Point) -> Option<Picture> {
    let story = moment.story;
    let palette = &moment.palette;
    let plot = |title: &str| Plot::new(size, palette, title);
    Some(match moment.stage {
        Stage::Metric => {
            let bounds = &story.made.as_ref()?.0.bounds;
            let points: Vec<Point> = bounds.iter().zip(0..).map(|(&bound, round)| at(round.into(), bound)).collect();
            let now = points.get(moment.beat).filter(|_| !moment.is_last_beat()).or(points.last()).copied();
            plot("The certified bound, round by round").lines(
                &[Series { label: "lower bound".into(), points, is_reference: false }],
                "round",
                now,
            )
        }
        Stage::Tree | Stage::Clusters => {
            let altered = &moment.ordered()?.altered;
            let mut bars = vec![Bar::new("on the graph", altered.cost_before, palette.muted)];
            bars.extend(
                (moment.stage == Stage::Clusters && moment.is_last_beat())
                    .then(|| Bar::new("once rerouted", altered.cost_after, palette.ink)),
            );
            plot("What the metric costs").bars(&bars, None)
        }
        Stage::Order => {
            let mut counts = Vec::new();
            for band in rank_gaps(moment).into_iter().map(|gap| gap.ilog2() as usize) {
                counts.resize(counts.len().max(band + 1), 0.0);
                counts[band] += 1.0;
            }
            let label = |band: usize| {
                if band == 0 { "1".to_owned() } else { format!("{}–{}", 1_u64 << band, (2_u64 << band) - 1) }
            };
            let columns: Vec<Bar> = counts
                .iter()
                .enumerate()
                .map(|(band, &count)| Bar::new(label(band), count, moment.hue(moment.chosen_cluster())))
                .collect();
            plot("How far the cluster's edges span")
                .columns(columns.first().map(|_| &columns)?, "places apart in the order")
        }
        Stage::Subclusters => {
            let [cut, between, seam, within] = moment.split(story.bounded()?, |_| true).map(|kind| kind.0 as f64);
            plot("Edges, by what parts their ends")
                .bars(&kinds(moment, &[(0, cut), (1, between), (3, within + seam)]), None)
        }
        Stage::Regions => regions(moment, story.bounded()?, plot("How many cells out each run reaches")),
        Stage::Quadtree => {
            let lengths = jumps(moment, &story.bounded()?.regions[moment.chosen_run()]);
            let stride = lengths.len() / 80 + 1;
            let column = |(index, steps): (usize, &[f64])| {
                let longest = steps.iter().copied().fold(0.0, f64::max);
                Bar::new((index * stride + 1).to_string(), longest, palette.stretch(longest, story.facts.longest))
            };
            plot("The length of each step of the thread")
                .columns(&lengths.chunks(stride).enumerate().map(column).collect::<Vec<_>>(), "step")
        }
        Stage::Shift => turns(moment, story.bounded()?, plot("What the run's edges cost at each turn")),
        Stage::Placement => {
            let costs: Vec<(usize, f64)> =
                moment.split(story.bounded()?, |_| true).into_iter().map(|kind| kind.1).enumerate().collect();
            plot(&format!("Where the cost of {} goes", figure(story.solution.cost))).bars(&kinds(moment, &costs), None)
        }
        Stage::Best => {
            // Against effort, all but the last improvements would crowd into the first pixel.
            let sequel = story.sequel.as_ref().filter(|sequel| !sequel.history.is_empty())?;
            let costs = [story.solution.cost].into_iter().chain(sequel.history.iter().copied());
            let points: Vec<Point> = costs.zip(0..).map(|(cost, step)| at(step.into(), cost)).collect();
            let end = *points.last()?;
            let bound = Series {
                label: "lower bound".into(),
                points: vec![at(0.0, story.bound()), at(end.x, story.bound())],
                is_reference: true,
            };
            let cost = Series { label: format!("cost, now {}", figure(end.y)), points, is_reference: false };
            plot("From the paper's cost towards the bound").lines(&[cost, bound], "improvements", Some(end))
        }
        _ => return None,
    })
}

fn kinds(moment: &Moment, values: &[(usize, f64)]) -> Vec<Bar> {
    let bar = |&(kind, value): &(usize, f64)| {
        let label = ["cut edges", "between runs", "across a seam", "within runs"][kind];
        let focus = Focus::Kind(kind);
        Bar { focus: Some(focus), is_lit: moment.is_lit(focus), ..Bar::new(label, value, moment.palette.muted) }
    };
    values.iter().map(bar).collect()
}

fn regions(moment: &Moment, steps: &paper::Bounded, plot: Plot) -> Picture {
    let largest = &moment.story.facts.by_size[..moment.story.facts.by_size.len().min(6)];
    let shown = steps.subclusters.iter().enumerate().filter(|(_, run)| run.level > 0 && largest.contains(&run.cluster));
    let column = |(index, run): (usize, &paper::subclusters::SubCluster)| {
        let is_taken = moment.story.beat_of_level(run.level) <= moment.beat;
        let cells =
            if is_taken { reach(Clustering::anchor(moment.problem, run.cluster), &steps.regions[index]) } else { 0 };
        let is_lit = moment.is_run_lit(index) || index == moment.chosen_run();
        Bar {
            focus: Some(Focus::Run(index)),
            is_lit,
            ..Bar::new(run.level.to_string(), cells.into(), moment.hue(run.cluster))
        }
    };
    plot.columns(&shown.map(column).collect::<Vec<_>>(), "runs, in the order in which they choose")
}

fn turns(moment: &Moment, steps: &paper::Bounded, plot: Plot) -> Picture {
    let problem = moment.problem;
    let facts = &moment.story.facts;
    let index = moment.chosen_run();
    let count = steps.subclusters[index].ranks.len();
    let current = moment.turns(steps)(index);
    let is_in_run = |vertex: usize| facts.run[vertex] as usize == index;
    let edges: Vec<_> =
        problem.graph.edges.iter().filter(|edge| is_in_run(edge.u as usize) || is_in_run(edge.v as usize)).collect();
    let stride = count.div_ceil((TURN_CHART_LENGTHS / edges.len().max(1)).clamp(4, 64));
    let column = |tau: usize| {
        let cell = |vertex: u32| {
            if is_in_run(vertex as usize) {
                moment.turned_cell(steps, vertex as usize, tau)
            } else {
                moment.story.solution.placement[vertex as usize]
            }
        };
        let cost = edges
            .iter()
            .map(|edge| edge.weight * problem.norm.distance(cell(edge.u), cell(edge.v)))
            .fold(0.0, |sum, cost| sum + cost);
        let colour = if tau == steps.shifts[index] {
            moment.hue(steps.subclusters[index].cluster)
        } else {
            moment.palette.grid.towards(moment.palette.muted, 0.4)
        };
        Bar { focus: Some(Focus::Turn(tau)), is_lit: tau == current, ..Bar::new(tau.to_string(), cost, colour) }
    };
    let shown = (0..count).filter(|&tau| tau % stride == 0 || tau == current || tau == steps.shifts[index]);
    plot.columns(&shown.map(column).collect::<Vec<_>>(), "turn τ; the one drawn is coloured")
}
