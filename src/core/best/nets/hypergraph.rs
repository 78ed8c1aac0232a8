//! The nets as the search sees them: in compressed rows, on the vertices of the surrogate's [`Model`].

use super::anneal::PhaseOutcome;
use super::surrogate::surrogate;
use crate::best::construct::Start;
use crate::best::model::Model;
use crate::problem::{NONE, Problem, Sum};
use crate::random::{Random, Stream};

/// A net as seen from one of its members.
#[derive(Clone, Copy, Default)]
pub struct Incidence {
    pub net: u32,
    /// Over the mean weight of a net, which is the unit of temperature.
    pub weight: f32,
}

pub struct Hypergraph {
    /// Of the surrogate. It numbers the vertices, and has the window.
    pub model: Model,
    pub weights: Vec<f64>,
    /// The weight that a quarter of the nets are below, over the mean.
    pub light_weight: f64,
    members: Vec<u32>,
    first_member: Vec<u32>,
    incidences: Vec<Incidence>,
    first_incidence: Vec<u32>,
}

impl Hypergraph {
    pub fn new(problem: &Problem) -> Self {
        let model = Model::new(&surrogate(problem));
        let mut number = vec![NONE; problem.order()];
        model.original.iter().zip(0..).for_each(|(&vertex, index)| number[vertex as usize] = index);
        let mut nets: Vec<(Vec<u32>, f64)> = Vec::new();
        for net in problem.graph.wires() {
            let members = net.members.iter().map(|&member| number[member as usize]);
            let mut members: Vec<u32> = members.filter(|&member| member != NONE).collect();
            members.sort_unstable();
            nets.extend((members.len() > 1).then_some((members, net.weight)));
        }
        // Nets near each other in the graph come to lie near each other in memory, and equal nets become one.
        nets.sort_by(|a, b| a.0.cmp(&b.0));
        let usual_weight = nets.iter().map(|net| net.1).sum::<f64>() / nets.len().max(1) as f64;
        nets.dedup_by(|later, kept| {
            let is_same = later.0 == kept.0;
            kept.1 += if is_same { later.1 } else { 0.0 };
            is_same
        });

        let mut first_incidence = vec![0_u32; model.order() + 1];
        nets.iter().flat_map(|net| &net.0).for_each(|&member| first_incidence[member as usize] += 1);
        (1..=model.order()).for_each(|vertex| first_incidence[vertex] += first_incidence[vertex - 1]);
        let mut incidences = vec![Incidence::default(); first_incidence[model.order()] as usize];
        for (index, (members, weight)) in nets.iter().enumerate().rev() {
            for &member in members {
                first_incidence[member as usize] -= 1;
                incidences[first_incidence[member as usize] as usize] =
                    Incidence { net: index as u32, weight: (weight / usual_weight) as f32 };
            }
        }
        let mut first_member = vec![0];
        let mut members = Vec::with_capacity(incidences.len());
        for net in &nets {
            members.extend_from_slice(&net.0);
            first_member.push(members.len() as u32);
        }
        let weights: Vec<f64> = nets.iter().map(|net| net.1).collect();
        let mut sorted = weights.clone();
        sorted.sort_by(f64::total_cmp);
        let light_weight = sorted.get(sorted.len() / 4).map_or(1.0, |weight| (weight / usual_weight).min(1.0));
        Self { model, weights, light_weight, members, first_member, incidences, first_incidence }
    }

    /// A start that follows the nets' shape.
    pub fn spread(&self, seed: u32) -> PhaseOutcome {
        let Start { layout, work } = Start::spread(&self.model, &mut Random::new(seed, Stream::Search));
        PhaseOutcome { layout, range: 0.0, work }
    }

    pub fn net_count(&self) -> usize {
        self.weights.len()
    }

    /// The sum of the nets' sizes.
    pub fn size(&self) -> u64 {
        self.members.len() as u64
    }

    /// Sorted, so the movers come first.
    #[inline(always)]
    pub fn members(&self, net: usize) -> &[u32] {
        &self.members[self.first_member[net] as usize..self.first_member[net + 1] as usize]
    }

    /// Sorted by net.
    #[inline(always)]
    pub fn nets_of(&self, vertex: usize) -> &[Incidence] {
        &self.incidences[self.first_incidence[vertex] as usize..self.first_incidence[vertex + 1] as usize]
    }

    pub fn half_perimeter(&self, layout: &[i32], net: usize) -> i64 {
        let dimension = self.model.dimension;
        let span = |axis: usize| {
            let along = self.members(net).iter().map(|&member| layout[member as usize * dimension + axis]);
            let (low, high) = along.fold((i32::MAX, i32::MIN), |(low, high), at| (low.min(at), high.max(at)));
            i64::from(high) - i64::from(low)
        };
        (0..dimension).map(span).sum()
    }

    /// In the problem's own weights.
    pub fn cost(&self, layout: &[i32]) -> f64 {
        let mut cost = Sum::default();
        for (net, weight) in self.weights.iter().enumerate() {
            cost.add(weight * self.half_perimeter(layout, net) as f64);
        }
        cost.nearest()
    }
}
