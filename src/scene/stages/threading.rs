//! The last act of every algorithm: the beads leave their strings for their cells, one after another.

use super::prelude::*;
use crate::draw::picture::Rect;
use crate::views::board::layout::one_after_another;
use crate::views::board::strings::WAITING_SHARE;
use pinlay_core::paper::shift::slot;
use pinlay_core::problem::Cell;

/// Long enough to see each bead of a small graph land.
pub const SECONDS: f64 = 9.0;

/// When each vertex sets out and lands. A bead of a small piece gets more time than one of a large piece.
pub fn turns(story: &Story) -> Vec<[f64; 2]> {
    let Some(ordered) = story.ordered() else { return Vec::new() };
    let mut queue: Vec<(u32, f64)> = Vec::new();
    match story.bounded() {
        Some(steps) => {
            for (subcluster, &tau) in steps.subclusters.iter().zip(&steps.shifts) {
                let mut ranks: Vec<usize> = subcluster.ranks.clone().collect();
                ranks.rotate_left(subcluster.ranks.len() - slot(subcluster, subcluster.ranks.start, tau));
                let weight = 1.0 / (ranks.len() as f64).sqrt().sqrt();
                queue.extend(ranks.into_iter().map(|rank| (ordered.orders[subcluster.cluster][rank], weight)));
            }
        }
        None => {
            let vertices = (0..story.problem.order() as u32).map(|vertex| (vertex, story.facts.rank[vertex as usize]));
            let mut by_rank: Vec<(u32, u32)> = vertices.collect();
            by_rank.sort_by_key(|&(_, rank)| rank);
            queue.extend(by_rank.into_iter().map(|(vertex, rank)| (vertex, 1.0 / f64::from(rank + 1).sqrt().sqrt())));
        }
    }
    queue.retain(|&(vertex, _)| story.problem.pin_index(vertex as usize).is_none());
    one_after_another(story.problem.order(), &queue)
}

/// `placed`, reached bead by bead while the shelf stays.
pub fn threaded<'a>(moment: &Moment, placed: Layout<'a>) -> Layout<'a> {
    let opacity = if moment.problem.appearance.image.is_some() { 0.35 } else { 1.0 };
    Layout { shelf: WAITING_SHARE, edges: EdgeLook { opacity, ..EdgeLook::STRETCHED }, ..placed }
        .in_turns(&turns(moment.story))
}

/// The tokens on `cells`, which are a placement.
pub fn onto<'a>(moment: &Moment, space: &Space, cells: &'a [Cell], frame: Rect) -> Layout<'a> {
    threaded(moment, Layout::on_cells(moment, &space.plane, cells, frame))
}

/// Whether both ends of an edge have landed, `share` of the way through the threading.
pub fn landed(story: &Story, share: f64) -> impl Fn(usize) -> bool {
    let turns = turns(story);
    move |edge| {
        let (u, v) = story.problem.graph.edges[edge].ends();
        [u, v].iter().all(|&end| turns[end][1] <= share)
    }
}
