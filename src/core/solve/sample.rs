//! One LP solution rounded again and again, for the means that the paper's lemmas are about.

use super::options::Redraw;
use super::rounding::Rounding;
use super::{Guarantee, NoGuarantee, Settings, Solver};
use crate::error::Result;
use crate::named_enum;
use crate::paper::{self, Chosen, Merge, Trace};
use crate::problem::Problem;
use crate::relax::Metric;
use serde::{Deserialize, Serialize};

named_enum! {
    /// Which choices are drawn afresh for each run. Run i draws them from the seed plus i.
    pub enum Vary as "choice of what varies" {
        Everything = "everything",
        /// The choices before the shift are held as the settings make them.
        ShiftOnly = "shift",
    }
}

/// Means over the runs.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tally {
    pub runs: u32,
    pub cost: f64,
    /// The least and the greatest cost of any run.
    pub lowest: f64,
    pub highest: f64,
    /// The rungs of [`paper::ladder`].
    pub ladder: [f64; 4],
    pub edges: Vec<EdgeTally>,
}

/// Δ is how many places apart the edge's ends are in their cluster's order.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct EdgeTally {
    pub length: f64,
    /// How often its ends are in different clusters.
    pub cut: f64,
    pub tree_distance: f64,
    /// How often they are in one cluster but different sub-clusters.
    pub parted: f64,
    /// Δ over the greater rank, in the runs where the edge is not cut.
    pub parted_expected: f64,
    /// How often they share a sub-cluster and the shift takes just one of them round its end.
    pub seam: f64,
    /// Δ over the sub-cluster's size, in the runs where they share one.
    pub seam_expected: f64,
}

pub struct Sampler {
    problem: Problem,
    rounding: Rounding,
    settings: Settings,
    first_seed: u32,
    vary: Vary,
    /// With sums in place of means.
    sums: Tally,
}

impl Sampler {
    /// Holds the metric that `solver` has now.
    /// `settings` may differ from its own as in [`Solver::solution_with_trace`].
    pub fn new(solver: &Solver, settings: &Settings, vary: Vary) -> Result<Self> {
        Self::varying(&solver.problem, solver.metric(), solver.with_own_algorithm(settings), vary)
    }

    /// Rounds the `metric` of a run that has ended, with every choice drawn afresh. `problem` is on that run's board.
    pub fn of_metric(problem: &Problem, metric: Metric, settings: &Settings) -> Result<Self> {
        Self::varying(problem, metric, settings.clone(), Vary::Everything)
    }

    fn varying(problem: &Problem, metric: Metric, mut settings: Settings, vary: Vary) -> Result<Self> {
        settings.algorithm.check_is_papers("sample")?;
        let problem = problem.clone();
        let rounding = Rounding::new(&problem, metric, &settings)?;
        settings.chosen.shifts.clear();
        if vary == Vary::Everything {
            settings.chosen = Chosen::default();
            settings.redraw = Redraw::default();
        }
        let sums = Tally { edges: vec![EdgeTally::default(); problem.graph.edges.len()], ..Tally::default() };
        Ok(Self { problem, rounding, first_seed: settings.seed, settings, vary, sums })
    }

    pub fn runs(&self) -> u32 {
        self.sums.runs
    }

    pub fn metric(&self) -> &Metric {
        &self.rounding.metric
    }

    /// What holds of the means.
    pub fn guarantee(&self) -> std::result::Result<Guarantee, NoGuarantee> {
        let Metric { quality, gap, .. } = self.rounding.metric;
        let guarantee = self.settings.guarantee(&self.problem, &self.problem.board, quality, gap);
        match self.vary {
            Vary::Everything => guarantee,
            Vary::ShiftOnly => guarantee.and(Err(NoGuarantee::ChoicesHeld)),
        }
    }

    /// One more run. It fails only where a given step contradicts what this run drew.
    pub fn draw(&mut self) -> Result<()> {
        let seed = self.first_seed.wrapping_add(self.sums.runs);
        match self.vary {
            Vary::Everything => self.settings.seed = seed,
            Vary::ShiftOnly => self.settings.redraw.shifts = Some(seed),
        }
        let trace = self.rounding.round(&self.problem, &self.settings)?;
        let ladder = paper::ladder(&self.problem, &self.rounding.metric.lengths, &trace);
        let [.., cost] = ladder;
        let sums = &mut self.sums;
        sums.lowest = if sums.runs == 0 { cost } else { sums.lowest.min(cost) };
        sums.highest = sums.highest.max(cost);
        sums.runs += 1;
        sums.cost += cost;
        for (sum, rung) in sums.ladder.iter_mut().zip(ladder) {
            *sum += rung;
        }
        self.add_edges(&trace);
        Ok(())
    }

    fn add_edges(&mut self, trace: &Trace) {
        let ordered = &trace.ordered;
        let ranks = ordered.ranks();
        let steps = match &trace.merge {
            Merge::Regions(steps) => Some((steps, steps.subcluster_of(&ordered.orders))),
            _ => None,
        };
        for (edge, sum) in self.problem.graph.edges.iter().zip(&mut self.sums.edges) {
            let (u, v) = edge.ends();
            sum.length += self.problem.length(edge, &trace.placement);
            sum.tree_distance += ordered.tree.distance(u, v);
            if ordered.clustering.cluster_of[u] != ordered.clustering.cluster_of[v] {
                sum.cut += 1.0;
                continue;
            }
            let Some((steps, subcluster_of)) = &steps else { continue };
            let places_apart = f64::from(ranks[u].abs_diff(ranks[v]));
            sum.parted_expected += places_apart / f64::from(ranks[u].max(ranks[v]));
            if subcluster_of[u] != subcluster_of[v] {
                sum.parted += 1.0;
                continue;
            }
            let index = subcluster_of[u] as usize;
            let own_ranks = &steps.subclusters[index].ranks;
            let wraps = |vertex: usize| ranks[vertex] as usize + steps.shifts[index] >= own_ranks.end;
            sum.seam += f64::from(wraps(u) != wraps(v));
            sum.seam_expected += places_apart / own_ranks.len() as f64;
        }
    }

    pub fn tally(&self) -> Tally {
        let sums = &self.sums;
        let runs = f64::from(sums.runs.max(1));
        let mean = |sum: &EdgeTally| EdgeTally {
            length: sum.length / runs,
            cut: sum.cut / runs,
            tree_distance: sum.tree_distance / runs,
            parted: sum.parted / runs,
            parted_expected: sum.parted_expected / runs,
            seam: sum.seam / runs,
            seam_expected: sum.seam_expected / runs,
        };
        let edges = sums.edges.iter().map(mean).collect();
        Tally { cost: sums.cost / runs, ladder: sums.ladder.map(|sum| sum / runs), edges, ..*sums }
    }
}
