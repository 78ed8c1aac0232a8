//! One anneal, as a sequence of phases. On a large problem each phase is shared out among strips of the board.

use super::anneal::{Phase, PhaseOutcome};
use super::hypergraph::Hypergraph;
use crate::best::model::Layout;
use crate::problem::Block;
use crate::random::Random;

/// A phase takes no more work than this, so that the search can be stopped.
const MAX_PHASE_WORK: u64 = 25_000_000;
/// The temperature falls along a straight line in each phase, and this many lines follow its curve well enough.
const MIN_PHASES: u64 = 10;
/// A strip sees the others as they were when the phase began, so strips need many phases, ...
const STRIP_PHASES: u64 = 256;
/// ... as long as each has this much work for each member of a net, which repays its setting up.
const MIN_STRIP_WORK: u64 = 400;
/// From each of these numbers of movers on there is one more strip. Each costs a little in quality.
const MOVERS_FOR_A_STRIP: [usize; 3] = [2000, 20_000, 40_000];
/// How far a cut between strips strays from its place, in strips, so that no border lasts.
const CUT_JITTER: f64 = 0.4;
/// Below this temperature, over the weight of a light net, little changes. It then falls to 0 in this share of the work.
const COLD: f64 = 0.35;
const FREEZING_SHARE: f64 = 0.07;
/// An anneal that starts above the first of these, in the same unit, has melted a circuit, which settles only at the second.
const MELTED: f64 = 2.5;
const COLD_AFTER_MELTING: f64 = 0.2;
/// This power of the temperature falls at an even pace: between a linear schedule and a geometric one.
const COOLING_POWER: f64 = 0.3;

pub struct Chain {
    pub layout: Layout,
    window: Block,
    heat: f64,
    range: f32,
    work: u64,
    phase: u64,
    phases: u64,
}

fn strips(graph: &Hypergraph) -> usize {
    1 + MOVERS_FOR_A_STRIP.iter().filter(|&&least| graph.model.movers >= least).count()
}

impl Chain {
    /// An anneal from the temperature `heat`. `None` if `layout` is too far flung for 32-bit differences.
    pub fn new(graph: &Hypergraph, layout: Layout, heat: f64, work: u64) -> Option<Self> {
        let model = &graph.model;
        let window = Block::around((0..model.order()).map(|vertex| model.cell(&layout, vertex))).union(model.window);
        let phases = match strips(graph) as u64 {
            1 => work / MAX_PHASE_WORK,
            strips => (work / (strips * graph.size() * MIN_STRIP_WORK)).min(STRIP_PHASES.max(work / MAX_PHASE_WORK)),
        };
        let fits = (0..model.dimension).all(|axis| window.side(axis) <= i32::MAX.into());
        fits.then_some(Self { layout, window, heat, range: 2.0, work, phase: 0, phases: phases.max(MIN_PHASES) })
    }

    pub fn is_finished(&self) -> bool {
        self.phase == self.phases
    }

    /// The next phase, as one job for each strip.
    pub fn advance(&mut self, graph: &Hypergraph, random: &mut Random) -> Vec<Phase> {
        let temperatures = [self.phase, self.phase + 1].map(|phase| self.temperature(graph, phase));
        self.phase += 1;
        let strips = self.split(graph, random);
        let job = |(region, share): (Block, f64)| Phase {
            seed: random.bits(),
            layout: self.layout.clone(),
            window: self.window,
            region,
            temperatures,
            range: self.range,
            work: (share * (self.work / self.phases) as f64) as u64,
        };
        strips.into_iter().map(job).collect()
    }

    pub fn absorb(&mut self, phase: &Phase, outcome: &PhaseOutcome) {
        // A job changes only the coordinates of its own strip's vertices.
        let changes = phase.layout.iter().zip(&outcome.layout).zip(&mut self.layout);
        changes.filter(|((before, after), _)| before != after).for_each(|((_, after), at)| *at = *after);
        self.range = outcome.range;
    }

    fn temperature(&self, graph: &Hypergraph, phase: u64) -> f64 {
        let progress = phase as f64 / self.phases as f64 / (1.0 - FREEZING_SHARE);
        let cold = if self.heat > MELTED * graph.light_weight { COLD_AFTER_MELTING } else { COLD };
        let cold = (cold * graph.light_weight).min(self.heat);
        if progress >= 1.0 {
            return cold * (self.phases - phase) as f64 / self.phases as f64 / FREEZING_SHARE;
        }
        let [hot, cold] = [self.heat, cold].map(|end| libm::pow(end, COOLING_POWER));
        libm::pow(hot + (cold - hot) * progress, 1.0 / COOLING_POWER)
    }

    /// Cuts the window into strips along a random axis, and gives each with its share of the movers.
    fn split(&self, graph: &Hypergraph, random: &mut Random) -> Vec<(Block, f64)> {
        let model = &graph.model;
        let count = strips(graph);
        let axis = random.below(model.dimension);
        let mut along: Vec<i32> = (0..model.movers).map(|mover| self.layout[mover * model.dimension + axis]).collect();
        let mut strips = Vec::new();
        let mut rest = self.window;
        let mut taken = 0;
        for cut in 1..count {
            let share = (cut as f64 + random.between(-CUT_JITTER, CUT_JITTER)) / count as f64;
            let at = *along.select_nth_unstable((share * model.movers as f64) as usize).1;
            let below = along.iter().filter(|&&other| other < at).count();
            if below > taken {
                let mut strip = rest;
                (strip.high.0[axis], rest.low.0[axis]) = (at - 1, at);
                strips.push((strip, below - std::mem::replace(&mut taken, below)));
            }
        }
        strips.push((rest, model.movers - taken));
        strips.into_iter().map(|(strip, movers)| (strip, movers as f64 / model.movers.max(1) as f64)).collect()
    }
}
