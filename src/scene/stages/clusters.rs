//! Step 1: each vertex joins a pin, and the edges that this cuts are rerouted.

use super::prelude::*;
use super::stage::{BeatInfo, PinChip};
use crate::draw::easing::between;
use crate::draw::focus::Focus;
use crate::draw::plot::{Bar, Plot};
use crate::story::levels::Levels;
use crate::views::board::{layout::Token, parts, tree::Tree};
use crate::views::costs;
use pinlay_core::paper::{Ordered, clusters::Draw};
use pinlay_core::relax::Paths;
use pinlay_core::words::{agreeing, capitalised, grouped, joined};

const MAX_BARS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Beat {
    FirstPin,
    AllPins,
    Apart,
    Reroute,
}

impl Beat {
    fn info(self) -> BeatInfo {
        match self {
            Self::FirstPin => beat("first-pin", 2.0),
            Self::AllPins => beat("all-pins", 3.0),
            Self::Apart => beat("apart", USUAL_SECONDS),
            Self::Reroute => beat("reroute", USUAL_SECONDS),
        }
    }
}

struct Clusters<'a> {
    ordered: &'a Ordered,
    lengths: &'a [f64],
    beats: Vec<Beat>,
}

pub fn of(story: &Story) -> Found<'_> {
    let (metric, trace) = story.made.as_ref()?;
    let ordered = &trace.ordered;
    let takes_turns = ordered.clustering.draw.is_some() && story.problem.pins.len() > 1;
    let beats = [
        takes_turns.then_some(Beat::FirstPin),
        Some(Beat::AllPins),
        (ordered.orders.len() > 1).then_some(Beat::Apart),
        (!ordered.altered.cut.is_empty()).then_some(Beat::Reroute),
    ];
    Some(Box::new(Clusters { ordered, lengths: &metric.lengths, beats: beats.into_iter().flatten().collect() }))
}

impl<'a> Stage<'a> for Clusters<'a> {
    fn outline(&self) -> Outline<'a> {
        let heading = if self.ordered.clustering.draw.is_some() {
            "A cluster for each pin (CKR)"
        } else {
            "Clusters from the tree"
        };
        Outline {
            beats: self.beats.iter().map(|beat| beat.info()).collect(),
            ..Outline::step(Act::Cluster, "clusters", "Clusters", heading)
        }
    }

    fn known(&self, beat: usize) -> Known {
        if self.beats[beat] == Beat::FirstPin { Known::Metric } else { Known::Clusters }
    }

    fn caption(&self, moment: &Moment) -> String {
        match (self.beat(moment), &self.ordered.clustering.draw) {
            _ if moment.problem.pins.is_empty() => {
                "With no pins, all the vertices form one cluster, which will gather at the centre of the board. No \
             edge is cut."
                    .into()
            }
            (Beat::Apart, _) => self.apart_caption(moment),
            (Beat::Reroute, _) => self.reroute_caption(moment),
            (_, None) => {
                "Each branch of the tree joins a pin below it, or else goes with its parent. So each pin's cluster \
             is a connected piece of the tree."
                    .into()
            }
            (Beat::FirstPin, Some(draw)) => {
                let first = draw.pin_order[0] as usize;
                let example = self.example(moment).map_or(String::new(), |(vertex, reach)| {
                    format!(": for {}, out to {}", moment.called(vertex), number_text(reach))
                });
                let claimed = match self.ordered.orders[first].len() - 1 {
                    0 => "no vertex reaches it".to_owned(),
                    claimed => format!(
                        "takes the {} that {} it",
                        count(claimed, "vertex").trim_start_matches("1 "),
                        agreeing(claimed, "reaches", "reach")
                    ),
                };
                format!(
                    "Each vertex reaches α = {:.2} times as far as its nearest pin{example}. The pins take turns in a \
             random order. {} is first, and {claimed}.",
                    draw.alpha,
                    capitalised(&moment.owner(first))
                )
            }
            (Beat::AllPins, Some(_)) if moment.problem.pins.len() == 1 => format!(
                "With one pin there is nothing to choose: every vertex with a path to {} joins its cluster.",
                moment.owner(0)
            ),
            (Beat::AllPins, Some(draw)) => {
                let example = self.example(moment).map_or(String::new(), |(vertex, _)| {
                    let clustering = &self.ordered.clustering;
                    let although = if clustering.to_pin[vertex] > 1.001 * draw.nearest[vertex] {
                        ", though another is nearer"
                    } else {
                        ""
                    };
                    format!(
                        " So {} joins {}{although}.",
                        moment.called(vertex),
                        moment.owner(clustering.cluster_of[vertex] as usize)
                    )
                });
                format!("Each pin in turn takes the vertices left that reach it: they are its cluster.{example}")
            }
        }
    }

    fn tag(&self, moment: &Moment) -> Option<&'static str> {
        let pinless = (self.ordered.orders.len() > moment.problem.pins.len())
            .then_some("a cluster with no pin: not in the paper");
        let chosen = &moment.story.solution.settings.chosen;
        let by_hand = self.ordered.clustering.draw.is_some() && (chosen.alpha.is_some() || chosen.pin_order.is_some());
        pinless.or(by_hand.then_some(NoGuarantee::ChosenByHand.in_words()))
    }

    fn code(&self, moment: &Moment) -> Code {
        let beat = self.beat(moment);
        if self.ordered.clustering.draw.is_none() {
            let lines = &[
                "going up, a node takes the pin of a child",
                "going down, any other takes its parent's",
                "reroute each cut edge through its two pins",
            ];
            return Code { lines, lit: if beat == Beat::Reroute { 2..3 } else { 0..2 } };
        }
        let lines = &[
            "draw α in [1, 2), and an order of the pins",
            "reach(v) = α × distance to its nearest pin",
            "for each pin in turn:",
            "  take the vertices left that reach it",
            "reroute each cut edge through its two pins",
        ];
        Code {
            lines,
            lit: match beat {
                Beat::FirstPin => 0..2,
                Beat::AllPins | Beat::Apart => 2..4,
                Beat::Reroute => 4..5,
            },
        }
    }

    fn formula(&self, moment: &Moment) -> Formula {
        let reading = "The rerouted graph serves the analysis: no later step reads its edges. Vertices that reach no pin \
             form one more cluster.";
        let altered = &self.ordered.altered;
        let costs = format!(
            "Rerouting {} takes the cost from {} to {}.",
            count(altered.cut.len(), "edge"),
            number_text(altered.cost_before),
            number_text(altered.cost_after)
        );
        match (self.beat(moment), &self.ordered.clustering.draw) {
            (_, None) => Formula {
                tex: r"D_T(u,t_u) + D_T(t_u,t_v) + D_T(t_v,v) \le 3\, D_T(u,v)".into(),
                here: format!(
                    "A cut edge uv goes through the pins of its ends. D_T is the distance in the tree. {costs}"
                ),
                section: "Section 2.3",
                reading: "On this tree the connected 0-extension needs no randomness.",
            },
            (Beat::Reroute, _) => Formula {
                tex: r"\mathrm{E}[\text{cost once rerouted}] = O(\log k) \cdot \text{LP}".into(),
                here: format!("A detour is long only far from the pins, where a cut is unlikely. {costs}"),
                section: "Section 2.2.2",
                reading,
            },
            _ => Formula {
                tex: r"\Pr[uv \text{ is cut}] = O(\log k)\, \frac{D(u,v)}{\mathrm{near}(u) + \mathrm{near}(v)}".into(),
                here:
                    "near(u) is u's distance to its nearest pin. So a short edge far from the pins is seldom cut. The \
             method is Călinescu, Karloff and Rabani's (CKR)."
                        .into(),
                section: "Theorem 2.1",
                reading,
            },
        }
    }

    fn controls(&self, moment: &Moment) -> Vec<Control> {
        let Some(draw) = self
            .ordered
            .clustering
            .draw
            .as_ref()
            .filter(|draw| draw.pin_order.len() > 1 && self.beat(moment) != Beat::Reroute)
        else {
            return Vec::new();
        };
        let chip = |&pin: &u32| {
            let index = pin as usize;
            Some(PinChip { index, letter: moment.letter(index)?, colour: moment.hue(index).css() })
        };
        let pins: Option<Vec<PinChip>> = draw.pin_order.iter().map(chip).collect();
        [Control::Alpha { value: draw.alpha }]
            .into_iter()
            .chain(pins.filter(|pins| pins.len() <= MAX_BARS).map(|pins| Control::PinOrder { pins }))
            .collect()
    }

    fn layout(&self, moment: &Moment, space: &Space) -> Layout<'a> {
        match self.beat(moment) {
            Beat::Apart => parts::clusters_apart(moment, &space.plane).with_edges(EdgeLook::CUT),
            Beat::Reroute => {
                let route = self.route(moment);
                let edges = EdgeLook { follows: false, ..EdgeLook::CUT };
                parts::clusters_apart(moment, &space.plane)
                    .with_edges(edges)
                    .dimmed_but(|vertex| route.contains(&vertex))
            }
            Beat::FirstPin | Beat::AllPins => {
                let mut layout = Layout::in_metric(moment, &space.plane);
                for (vertex, turn) in self.claimed(moment) {
                    let cluster = self.ordered.clustering.cluster_of[vertex] as usize;
                    layout.tokens[vertex] =
                        Token { turn, ..layout.tokens[vertex].coloured(moment, vertex, Some(cluster)) };
                }
                Layout { shelf: if self.ordered.is_tree_first { super::tree::SHELF_SHARE } else { 0.0 }, ..layout }
            }
        }
    }

    fn marks(&self, moment: &Moment, board: &mut Board) {
        match self.beat(moment) {
            Beat::Apart => board.faded(moment.clock.now(), |board| board.cluster_outlines(|_| true)),
            Beat::Reroute => {
                board.cluster_outlines(|_| true);
                self.draw_route(moment, board);
            }
            Beat::FirstPin | Beat::AllPins => self.draw_claims(moment, board),
        }
    }

    fn support(&self, moment: &Moment, size: Point) -> Option<Picture> {
        let altered = &self.ordered.altered;
        match (self.beat(moment), &self.ordered.clustering.draw) {
            (Beat::Reroute, draw) => {
                let title =
                    if draw.is_some() { "What the metric's distances cost" } else { "What the tree's distances cost" };
                Some(costs::before_and_after(
                    moment,
                    size,
                    title,
                    [("as the edges are", altered.cost_before), ("all cuts rerouted", altered.cost_after)],
                ))
            }
            (_, Some(draw)) => {
                self.example(moment).map(|(vertex, reach)| self.reach_bars(moment, size, draw, vertex, reach))
            }
            (_, None) => None,
        }
    }
}

impl Clusters<'_> {
    fn beat(&self, moment: &Moment) -> Beat {
        self.beats[moment.clock.beat]
    }

    /// The vertices that have a cluster by the end of this beat, each with the shares of the beat in which the colour
    /// reaches it. It spreads outwards from one pin after another.
    fn claimed(&self, moment: &Moment) -> Vec<(usize, [f64; 2])> {
        const DWELL: f64 = 0.3;
        let Ordered { clustering, orders, .. } = self.ordered;
        let drawn = clustering.draw.iter().flat_map(|draw| &draw.pin_order).map(|&pin| pin as usize);
        let in_turn: Vec<usize> = drawn.clone().chain(drawn.count()..orders.len()).collect();
        let turns = match (self.beat(moment), self.beats[0]) {
            (Beat::FirstPin, _) => 0..1,
            (_, Beat::FirstPin) => 1..in_turn.len(),
            _ => 0..in_turn.len(),
        };
        let mut claimed = Vec::new();
        for (turn, &cluster) in in_turn.iter().enumerate().take(turns.end) {
            let distance =
                |vertex: &u32| Some(clustering.to_pin[*vertex as usize]).filter(|far| far.is_finite()).unwrap_or(0.0);
            let farthest = orders[cluster].iter().map(distance).fold(f64::MIN_POSITIVE, f64::max);
            claimed.extend(orders[cluster].iter().map(|vertex| {
                let start = turn as f64 - turns.start as f64 + (1.0 - DWELL) * distance(vertex) / farthest;
                (*vertex as usize, [start, start + DWELL].map(|time| time / turns.len() as f64))
            }));
        }
        claimed
    }

    fn draw_claims(&self, moment: &Moment, board: &mut Board) {
        let palette = &moment.palette;
        let cluster_of = &self.ordered.clustering.cluster_of;
        let share = moment.clock.during(moment.clock.beat);
        let is_first = self.beat(moment) == Beat::FirstPin;
        board.behind_sketch();
        // An image keeps its own colours, so the patches alone must show the clusters.
        let strength = if moment.problem.appearance.image.is_some() { 1.0 } else { 0.3 };
        let halo = |(vertex, [start, end]): (usize, [f64; 2])| {
            (
                vertex,
                palette.paper.towards(moment.hue(cluster_of[vertex] as usize), strength),
                between(share, start, end),
            )
        };
        board.haloes(self.claimed(moment).into_iter().map(halo));
        if self.ordered.is_tree_first {
            let levels = Levels::new(&self.ordered.tree, &self.ordered.tree.leaves);
            let colour = |leaves: &std::ops::Range<usize>| {
                let mut clusters = levels.leaves[leaves.clone()].iter().map(|&vertex| cluster_of[vertex as usize]);
                let first = clusters.next().filter(|&first| clusters.all(|other| other == first));
                first.map_or(palette.quiet(), |cluster| moment.hue(cluster as usize))
            };
            board.tree(&Tree::new(moment, board.shelf_area(), &levels), f64::MAX, &colour);
        }
        let Some((vertex, _)) = self.example(moment) else { return };
        board.single_out(vertex);
        let first_pin = self.ordered.clustering.draw.as_ref().filter(|_| is_first).map(|draw| draw.pin_order[0]);
        board.call_out(moment.problem.pins[first_pin.unwrap_or(cluster_of[vertex]) as usize].vertex as usize);
    }

    fn apart_caption(&self, moment: &Moment) -> String {
        let lead = format!("Draw the {} apart.", count(self.ordered.orders.len(), "cluster"));
        match self.ordered.altered.cut.len() {
            0 => format!("{lead} No edge joins two of them, so each can be laid out alone."),
            cut => format!(
                "{lead} What still joins them is {} of the {}: {} cut.",
                grouped(cut as u128),
                count(moment.problem.graph.edges.len(), "edge"),
                agreeing(cut, "it is", "they are")
            ),
        }
    }

    /// The vertex that shows the rule at work, and its reach.
    fn example(&self, moment: &Moment) -> Option<(usize, f64)> {
        let draw = self.ordered.clustering.draw.as_ref().filter(|draw| draw.pin_order.len() > 1)?;
        let vertex = moment.chosen_vertex();
        let reach = draw.alpha * draw.nearest[vertex];
        (reach.is_finite() && reach > 0.0).then_some((vertex, reach))
    }

    /// The distance from `vertex` to each pin, in their order, against its reach.
    fn reach_bars(&self, moment: &Moment, size: Point, draw: &Draw, vertex: usize, reach: f64) -> Picture {
        let problem = moment.problem;
        let mut paths = Paths::new(problem.order());
        let mut unseen = problem.pins.len();
        paths.search(problem, self.lengths, &[vertex as u32], |reached, _| {
            unseen -= usize::from(problem.pin_index(reached).is_some());
            unseen > 0
        });
        let own = self.ordered.clustering.cluster_of[vertex];
        let turn = draw.pin_order.iter().position(|&pin| pin == own).unwrap_or(0);
        let bar = |&pin: &u32| {
            let pinned = problem.pins[pin as usize].vertex as usize;
            let is_lit = pin == own && (turn == 0 || moment.known >= Known::Clusters);
            Bar {
                is_lit,
                focus: Some(Focus::Vertex(pinned)),
                ..Bar::new(moment.owner(pin as usize), paths.distance(pinned), moment.hue(pin as usize))
            }
        };
        let shown = draw.pin_order.iter().skip((turn + 1).saturating_sub(MAX_BARS)).take(MAX_BARS);
        let bars: Vec<Bar> = shown.map(bar).filter(|bar| bar.value.is_finite()).collect();
        let limit =
            format!("reach = {:.2} × {} = {}", draw.alpha, number_text(draw.nearest[vertex]), number_text(reach));
        let title = format!("How far {} is from each pin, in their order", moment.called(vertex));
        Plot::new(size, &moment.palette, &title).bars(&bars, Some((reach, limit)))
    }

    /// The followed edge if it is cut, and otherwise a cut edge between two free vertices if there is one.
    fn rerouted(&self, moment: &Moment) -> usize {
        let cut = &self.ordered.altered.cut;
        let merit = |&&edge: &&u32| {
            let (u, v) = moment.problem.graph.edges[edge as usize].ends();
            let to_pin = &self.ordered.clustering.to_pin;
            (moment.followed_edge() == Some(edge as usize), to_pin[u].min(to_pin[v]).min(2.0).to_bits())
        };
        *cut.iter().max_by_key(merit).unwrap_or(&cut[0]) as usize
    }

    /// One end of the rerouted edge, its pin, the other's pin, and the other.
    fn route(&self, moment: &Moment) -> [usize; 4] {
        let (u, v) = moment.problem.graph.edges[self.rerouted(moment)].ends();
        // A vertex that reaches no pin stands in for its own.
        let pin = |end: usize| {
            moment
                .problem
                .pins
                .get(self.ordered.clustering.cluster_of[end] as usize)
                .map_or(end, |pin| pin.vertex as usize)
        };
        [u, pin(u), pin(v), v]
    }

    /// The length of the edge, and of the three legs of its route.
    fn legs(&self, moment: &Moment) -> (f64, [f64; 3]) {
        let [u, first, second, v] = self.route(moment);
        let clustering = &self.ordered.clustering;
        let (own, between) =
            match (&clustering.draw, moment.problem.pin_cell(first).zip(moment.problem.pin_cell(second))) {
                (Some(_), Some((a, b))) => (self.lengths[self.rerouted(moment)], moment.problem.norm.distance(a, b)),
                _ => (self.ordered.tree.distance(u, v), self.ordered.tree.distance(first, second)),
            };
        (own, [clustering.to_pin[u], between, clustering.to_pin[v]])
    }

    fn reroute_caption(&self, moment: &Moment) -> String {
        let [u, .., v] = self.route(moment);
        let (own, legs) = self.legs(moment);
        let sum = joined(legs.iter().filter(|&&leg| leg > 0.0).map(|&leg| number_text(leg)), " + ");
        let measure = if self.ordered.clustering.draw.is_some() { "" } else { " in the tree" };
        format!(
            "For the proof, send each cut edge through the pins of its two ends: {} – {} then counts as \
             {sum}{measure} in place of {}. Now no edge runs straight from one cluster into another, so each \
             cluster can be laid out alone.",
            moment.label(u),
            moment.label(v),
            number_text(own)
        )
    }

    fn draw_route(&self, moment: &Moment, board: &mut Board) {
        let route = self.route(moment);
        let [u, first, second, v] = route.map(|vertex| board.pixel(vertex));
        let now = moment.clock.now();
        let pen = moment.palette.pen(moment.palette.ink, 3.5);
        // Over the dimmed tokens, but short of those that it joins.
        let stops = [u, u.towards(v, 0.33).towards(first, now), u.towards(v, 0.67).towards(second, now), v];
        for (leg, ends) in stops.windows(2).enumerate().filter(|(_, ends)| ends[0].distance(ends[1]) > 1.0) {
            let clearance = |stop: usize| board.radius(route[stop]) * if stop.is_multiple_of(3) { 1.0 } else { now };
            let [from, to] = [leg, leg + 1].map(|stop| (clearance(stop) / ends[0].distance(ends[1])).min(0.5));
            board.front.line([ends[0].towards(ends[1], from), ends[1].towards(ends[0], to)], pen);
        }
        board.key(Glyph::Line(pen), "one cut edge, rerouted");
        route.into_iter().for_each(|vertex| board.call_out(vertex));
        for (ends, length) in route.windows(2).zip(self.legs(moment).1).filter(|leg| leg.1 > 0.0 && now == 1.0) {
            let points =
                [0.5, 0.4, 0.6, 0.3, 0.7].map(|share| board.pixel(ends[0]).towards(board.pixel(ends[1]), share));
            let font = moment.palette.font(15.0).bold();
            if !board.write_at_one_of(&points, &number_text(length), font) {
                board.front.plate(points[0], number_text(length), font);
            }
        }
    }
}
