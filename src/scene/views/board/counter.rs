//! How long the edges are just now, and the counter that adds them up.

use super::Board;
use crate::draw::easing::mix;
use crate::draw::picture::{Rect, at, fill};
use crate::views::context::Known;
use pinlay_core::problem::{Cell, Norm};
use pinlay_core::words::number_text;

impl Board<'_> {
    /// How far the later end of `edge` has come.
    #[inline]
    fn progress(&self, edge: usize) -> f64 {
        let (u, v) = self.context.problem.graph.edges[edge].ends();
        let [u, v] = [self.dots[u].progress, self.dots[v].progress];
        if u < v { u } else { v }
    }

    #[inline]
    fn length_on(&self, cells: Option<&[Cell]>, index: usize) -> f64 {
        let problem = self.context.problem;
        let edge = &problem.graph.edges[index];
        let Some(cells) = cells else { return self.context.rest_length(index) };
        let (u, v) = edge.ends();
        let Some((held, coordinates)) = self.held().filter(|held| held.0 == u || held.0 == v) else {
            return problem.length(edge, cells);
        };
        let other = &cells[u + v - held].0[..problem.dimension()];
        let gaps = other.iter().zip(coordinates).map(|(&fixed, held)| (f64::from(fixed) - held).abs());
        match problem.norm {
            Norm::L1 => gaps.sum(),
            Norm::L2 => gaps.map(|gap| gap * gap).sum::<f64>().sqrt(),
        }
    }

    /// An edge is at its length at rest while it is off the board, and changes as its later end travels.
    #[inline]
    pub(super) fn length(&self, edge: usize) -> f64 {
        match self.progress(edge) {
            1.0 => self.length_on(self.cells[1], edge),
            progress => mix(self.length_on(self.cells[0], edge), self.length_on(self.cells[1], edge), progress),
        }
    }

    /// The cost, with each edge at its length at rest until both its ends have landed. `None` before there are lengths.
    pub fn running_cost(&self) -> Option<f64> {
        let context = self.context;
        let term = |(index, edge): (usize, &pinlay_core::problem::Edge)| {
            let is_waiting = self.cells[0].is_none() && self.progress(index) < 1.0;
            edge.weight * if is_waiting { context.rest_length(index) } else { self.length(index) }
        };
        let has_lengths = self.cells[1].is_some() || (context.story.made.is_some() && context.known >= Known::Metric);
        has_lengths.then(|| context.problem.graph.edges.iter().enumerate().map(term).fold(0.0, |sum, term| sum + term))
    }

    /// The counter shows once the tokens are on their way to cells.
    pub(super) fn has_counter(&self) -> bool {
        self.cells[1].is_some() && self.context.view.plain.is_none() && self.context.story.facts.tied_to.is_none()
    }

    /// The running cost as a number, over a bar whose grey part is the cost at rest.
    pub(super) fn counter(&mut self, area: Rect) {
        let context = self.context;
        let palette = &context.palette;
        let cost = self.running_cost().unwrap_or(0.0);
        let is_landing = self.cells[0].is_none() && self.dots.iter().any(|dot| dot.progress < 1.0);
        let label = match (context.story.is_hpwl(), is_landing) {
            (true, _) => "Cliques' cost",
            (false, true) => "Cost so far",
            (false, false) => "Cost",
        };
        let is_one_line = area.size().y < 30.0 * palette.scale;
        let font = palette.font(if is_one_line { 16.0 } else { 22.0 }).bold().start();
        let line = area.low + at(0.0, 0.62 * font.size);
        let number = line + at(palette.note().width(label) + 6.0, 0.0);
        self.ground.text(line, label, palette.note().start());
        self.ground.text(number, number_text(cost), font);

        let Some((metric, _)) = &context.story.made else { return };
        let at_rest = pinlay_core::paper::lp::objective(context.problem, &metric.lengths);
        let most = context.problem.cost(&context.story.solution.placement).max(cost).max(at_rest).max(1e-300);
        let start = format!("{} {}", context.metric_name(), number_text(at_rest));
        let small = palette.font(12.0).coloured(palette.muted).start();
        let corner = if is_one_line {
            at(number.x + 4.6 * font.size, line.y)
        } else {
            at(area.low.x, area.high.y - 0.6 * small.size)
        };
        self.ground.text(corner, start.clone(), small);
        let left = corner.x + small.width(&start) + 5.0;
        let bar = |value: f64| Rect::new(left, corner.y - 4.0, (area.high.x - left).max(0.0) * value / most, 8.0);
        self.ground.rect(bar(most), fill(palette.grid.faded(0.5)));
        self.ground.rect(bar(cost), fill(palette.heat(0.65)));
        self.ground.rect(bar(at_rest.min(cost)), fill(palette.heat(0.0)));
    }
}
