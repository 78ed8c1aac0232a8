//! One edge goes through every inequality of the proof, with its means over many draws.

use super::prelude::*;
use pinlay_core::paper::{self, Chosen, Replacements, Seeds, Trace};
use pinlay_core::solve::Algorithm;

const DRAWS: u32 = 200;
/// This many of the draws are pictured.
const SHOWN: usize = 40;

struct OneEdge {
    problem: Problem,
    traces: Vec<Trace>,
    /// The edges between free vertices, the heaviest first, each with the means of its four lengths.
    edges: Vec<(usize, [f64; 4])>,
}

pub fn new() -> Made {
    let problem = small::example("sensor")?;
    let lengths = small::solved(&problem, Algorithm::Bounded, 1)?.metric().lengths;
    let draw =
        |seed| paper::bounded(&problem, &lengths, Seeds::all(seed, &Chosen::default(), &Replacements::default()));
    let traces: Vec<Trace> = (1..=DRAWS).map(draw).collect::<Result<_>>()?;
    let mut means = vec![[0.0; 4]; lengths.len()];
    for trace in &traces {
        for (mean, rungs) in means.iter_mut().zip(paper::ladder_by_edge(&problem, &lengths, trace)) {
            mean.iter_mut().zip(rungs).for_each(|(mean, rung)| *mean += rung / f64::from(DRAWS));
        }
    }
    let all = &problem.graph.edges;
    let is_free = |end: u32| problem.pin_index(end as usize).is_none();
    let mut edges: Vec<_> =
        means.into_iter().enumerate().filter(|&(edge, _)| is_free(all[edge].u) && is_free(all[edge].v)).collect();
    edges.sort_by(|a, b| all[b.0].weight.total_cmp(&all[a.0].weight));
    Ok(Box::new(OneEdge { problem, traces, edges }))
}

impl OneEdge {
    fn ends(&self, now: Now) -> [usize; 2] {
        self.problem.graph.edges[self.edges[now.whole() - 1].0].ends().into()
    }
}

fn is_cut(trace: &Trace, [u, v]: [usize; 2]) -> bool {
    trace.ordered.clustering.cluster_of[u] != trace.ordered.clustering.cluster_of[v]
}

impl Idea for OneEdge {
    fn controls(&self) -> Controls {
        Controls::whole("The edge", [1, 1, self.edges.len()], 4)
    }

    fn reading(&self, now: Now) -> String {
        self.ends(now).map(|end| self.problem.graph.names[end].as_str()).join("–")
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.45);
        let (ends, [length, rerouted, by_ranks, placed]) = (self.ends(now), self.edges[now.whole() - 1].1);
        let grid = Grid::new(band(left, 0.0, 0.9), self.problem.board.block());
        sheet.cells(&grid);
        for (index, trace) in self.traces.iter().take(SHOWN).enumerate() {
            // A little apart, so that draws on the same cells can be counted.
            let [from, to] =
                ends.map(|end| grid.at(trace.placement[end]).around(0.2 * grid.unit, 0.382 * index as f64));
            let colour = if is_cut(trace, ends) && now.beat() > 0 { sheet.palette.chance } else { sheet.palette.muted };
            sheet.line(from, to, colour.faded(0.6), 1.5);
            [from, to].into_iter().for_each(|end| sheet.picture.circle(end, sheet.scaled(2.2), fill(colour)));
        }
        for (index, pin) in self.problem.pins.iter().enumerate() {
            sheet.pin(grid.at(pin.cell), 0.28 * grid.unit, index);
        }
        let key = if now.beat() > 0 { "; purple where it is cut" } else { "" };
        sheet.note(within(left, 0.5, 0.96), format!("the edge in {SHOWN} draws{key}"));
        let bars = [
            Bar::new("D, its length in the LP", length, sheet.palette.length),
            Bar::new("Rerouted: at most O(log k) times that", rerouted, sheet.palette.chance).shown(now.reached(1)),
            Bar::new("√Δ: at most O(log n) times that", by_ranks, sheet.palette.ranks).shown(now.reached(2)),
            Bar::new("Placed: at most O(√k) times that", placed, sheet.palette.price).shown(now.reached(3)),
        ];
        sheet.bars(right, &bars, bars.iter().map(|bar| bar.value).fold(1.0, f64::max));
    }

    fn caption(&self, now: Now) -> String {
        let [length, rerouted, by_ranks, placed] = self.edges[now.whole() - 1].1.map(number_text);
        let cuts = self.traces.iter().filter(|trace| is_cut(trace, self.ends(now))).count();
        match now.beat() {
            0 => format!(
                "The LP gives the edge {} the length {length}. The other bars are its means over {DRAWS} draws.",
                self.reading(now)
            ),
            1 => format!(
                "It is cut in {cuts} of the {DRAWS} draws, and then counts as its detour. That takes its mean from {length} to {rerouted}."
            ),
            2 => format!(
                "Now charge each part of it √Δ, for ends that are Δ ranks apart. That takes its mean from {rerouted} to {by_ranks}."
            ),
            _ => format!(
                "On real cells its mean length is {placed}. The last factor is O(k) in the paper, and O(√k) by our own \
                 count of the pairs."
            ),
        }
    }
}
