//! Step 1: each vertex joins a pin, and the edges that this cuts are rerouted.

use super::prelude::*;
use crate::paper::{Ordered, clusters::Draw};
use crate::relax::Paths;
use crate::scene::view::Focus;
use crate::scene::views::branches::Branches;
use crate::scene::views::tree::{Look, tree};
use crate::words::grouped;

/// With more pins than this they all claim their vertices in one beat.
const MOST_CLAIM_BEATS: usize = 6;

struct Clusters<'a> {
    ordered: &'a Ordered,
    lengths: &'a [f64],
}

pub fn of(story: &Story) -> Found<'_> {
    let (metric, trace) = story.made.as_ref()?;
    Some(Box::new(Clusters { ordered: &trace.ordered, lengths: &metric.lengths }))
}

impl<'a> Stage<'a> for Clusters<'a> {
    fn outline(&self) -> Outline<'a> {
        let pins = self.ordered.clustering.draw.as_ref().map_or(0, |draw| draw.pin_order.len());
        let beats = if (1..=MOST_CLAIM_BEATS).contains(&pins) { pins + 1 } else { 2 };
        Outline { id: "clusters", title: "Clusters", beats, known: Known::Clusters, cells: None }
    }

    fn caption(&self, moment: &Moment) -> String {
        let ordered = self.ordered;
        let edges = grouped(moment.problem.graph.edges.len() as u128);
        let cut = grouped(ordered.altered.cut.len() as u128);
        match (&ordered.clustering.draw, moment.clock.is_last_beat()) {
        _ if moment.problem.pins.is_empty() => "With no pins, all the vertices form one cluster, which gathers at the centre. No edge is cut.".to_owned(),
        (None, false) => "Each branch of the tree takes the colour of a pin below it, or else its parent's, so every part is connected.".to_owned(),
        (None, true) => format!("One tree serves both to cluster and to order; {cut} of {edges} edges are cut."),
        (Some(_), true) => format!("Each vertex joins the first pin within its reach; {cut} of {edges} edges are cut and rerouted."),
        (Some(draw), false) if moment.clock.beats > 2 || draw.pin_order.len() == 1 => {
            let pin = draw.pin_order[moment.clock.beat] as usize;
            let claimed = count(ordered.orders[pin].len() - 1, "vertex");
            match moment.clock.beat {
                0 => format!("A vertex reaches α = {:.2} times as far as its nearest pin. Pin {} goes first, and claims the {claimed} that reach it.", draw.alpha, pin + 1),
                _ => format!("Pin {} is next in the random order. Of those left, it claims the {claimed} that reach it.", pin + 1),
            }
        }
        (Some(draw), false) => format!("A vertex reaches α = {:.2} times as far as its nearest pin. The pins claim vertices in a random order.", draw.alpha),
    }
    }

    fn tag(&self, moment: &Moment) -> Option<&'static str> {
        (self.ordered.orders.len() > moment.problem.pins.len()).then_some("a cluster with no pin: not in the paper")
    }

    fn why(&self, _: &Moment) -> Why {
        let altered = &self.ordered.altered;
        let here = format!(
            "With {} cut, rerouting takes the metric's cost from {} to {}.",
            count(altered.cut.len(), "edge"),
            figure(altered.cost_before),
            figure(altered.cost_after)
        );
        match self.ordered.clustering.draw {
            Some(_) => Why {
                section: "Theorem 2.1 and Section 2.2.2",
                formula: "Pr[u and v are parted] ≤ O(log k) · D(u,v) / (A(u) + A(v)), where A is the distance to the nearest pin",
                reading: "The rerouted graph serves the analysis: no later step reads its edges. Vertices that reach no pin form one more cluster.",
                here,
            },
            None => Why {
                section: "Section 2.3",
                formula: "if u and v are parted, D_tree(u,g(u)) + D_tree(g(u),g(v)) + D_tree(g(v),v) ≤ 3 · D_tree(u,v)",
                reading: "On this tree the connected 0-extension needs no randomness.",
                here,
            },
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        let mut dots =
            dots::each(moment, &camera.plane, |vertex| (dots::floating(moment, &camera.plane, vertex), 0.0, 1.0));
        let claims: Vec<f64> = (0..self.ordered.orders.len()).map(|cluster| self.claimed(moment, cluster)).collect();
        for vertex in moment.problem.free_vertices() {
            dots[vertex].claimed = claims[moment.story.facts.cluster[vertex] as usize] as f32;
        }
        dots
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let rerouting = ease(moment.clock.during_last());
        let cluster = &moment.story.facts.cluster;
        let is_marked = &|u: usize, v: usize| rerouting > 0.0 && cluster[u] != cluster[v];
        board.graph(&EdgeLook { is_marked, rerouting, plain: 0.8 - 0.3 * rerouting, ..EdgeLook::PLAIN });
        let draw = self.ordered.clustering.draw.as_ref();
        if let Some(draw) = draw {
            board.reach(draw, 1.0 - ease(3.0 * moment.clock.during_last()));
        }
        let has_reach = draw.is_some() && !moment.problem.pins.is_empty() && moment.problem.dimension() <= 2;
        if moment.clock.is_last_beat() {
            Legend::note("dashed: cut edges, rerouted through their pins")
        } else {
            Legend { note: has_reach.then_some("dashed circle: one vertex's reach"), ..Legend::default() }
        }
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        let look = strip::Look { arrived: &|cluster| self.claimed(moment, cluster), ..Default::default() };
        strip::all_clusters(moment, size, &self.ordered.orders, moment.chosen_cluster(), &look)
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        let vertex = moment.chosen_vertex();
        let (leaves, title) = match &self.ordered.clustering.draw {
            Some(draw) if draw.nearest[vertex].is_finite() => return self.reach_bars(moment, size, draw, vertex),
            Some(_) => (
                &self.ordered.orders[moment.chosen_cluster()],
                format!("The tree of cluster {}", moment.chosen_cluster() + 1),
            ),
            None => (&self.ordered.tree.leaves, "One tree over all the vertices".into()),
        };
        let branches = Branches::of_tree(&self.ordered.tree, leaves);
        let claimed = &|cluster| self.claimed(moment, cluster);
        tree(
            moment,
            size,
            &branches,
            &Look { title, grown: branches.levels(), has_vertices: true, claimed, brackets: None },
        )
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let altered = &self.ordered.altered;
        let mut bars = vec![Bar::new("on the graph", altered.cost_before, moment.palette.muted)];
        if moment.clock.is_last_beat() {
            bars.push(Bar::new("once rerouted", altered.cost_after, moment.palette.ink));
        }
        Plot::new(size, &moment.palette, "What the metric costs").bars(&bars, None)
    }
}

impl Clusters<'_> {
    /// How far the pins have got with claiming `cluster`'s vertices.
    fn claimed(&self, moment: &Moment, cluster: usize) -> f64 {
        let clock = moment.clock;
        match &self.ordered.clustering.draw {
            Some(draw) if clock.beats > 2 => {
                clock.during(draw.pin_order.iter().position(|&pin| pin as usize == cluster).unwrap_or(clock.beats - 2))
            }
            _ => clock.during(0),
        }
    }

    /// The distance from `vertex` to each pin, in their order, against its reach.
    fn reach_bars(&self, moment: &Moment, size: Point, draw: &Draw, vertex: usize) -> Picture {
        let problem = moment.problem;
        let mut paths = Paths::new(problem.order());
        let mut unseen = problem.pins.len();
        paths.search(problem, self.lengths, &[vertex as u32], |reached, _| {
            unseen -= usize::from(problem.pin_index(reached).is_some());
            unseen > 0
        });
        let joined =
            draw.pin_order.iter().position(|&pin| moment.cluster_of(vertex) == Some(pin as usize)).unwrap_or(0);
        let bar = |&pin: &u32| {
            let pin = pin as usize;
            let pinned = problem.pins[pin].vertex as usize;
            let is_lit = moment.cluster_of(vertex) == Some(pin) && self.claimed(moment, pin) > 0.5;
            Bar {
                is_lit,
                focus: Some(Focus::Vertex(pinned)),
                ..Bar::new(moment.owner(pin), paths.distance(pinned), moment.hue(pin))
            }
        };
        let bars: Vec<Bar> = draw
            .pin_order
            .iter()
            .skip(joined.saturating_sub(4))
            .take(8)
            .map(bar)
            .filter(|bar| bar.value.is_finite())
            .collect();
        let limit = (
            draw.alpha * draw.nearest[vertex],
            format!("reach = {:.2} × {}", draw.alpha, figure(draw.nearest[vertex])),
        );
        Plot::new(size, &moment.palette, &format!("From {} to each pin, in turn", moment.name(vertex)))
            .bars(&bars, Some(limit))
    }
}
