//! The few moves that matter: placements from the start to the best, each of which is the answer at some move cost.

use super::{Charged, MoveSearch};
use crate::problem::Cell;
use serde::{Deserialize, Serialize};

const MAX_SEARCHES: usize = 20;
/// The work of each, for each vertex and edge, and its range.
const WORK_PER_ITEM: u64 = 150_000;
const WORK: [u64; 2] = [10_000_000, 120_000_000];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TradeOff {
    pub moved: usize,
    pub cost: f64,
    /// At which this is the best of them.
    pub move_cost: f64,
    pub placement: Vec<Cell>,
}

/// What each further vertex saves, from one to the other.
fn saving_per_move(fewer: &TradeOff, more: &TradeOff) -> f64 {
    (fewer.cost - more.cost) / (more.moved as f64 - fewer.moved as f64)
}

/// By the number moved, each cheaper than the one before. `best` is the cheapest placement that is known.
pub fn trade_offs(asked: &Charged, best: Vec<Cell>, seed: u32) -> Vec<TradeOff> {
    let Charged { problem, objective, start, .. } = asked;
    let measured = |placement: Vec<Cell>| TradeOff {
        moved: start.moved(&placement).count(),
        cost: problem.cost_by(*objective, &placement),
        move_cost: 0.0,
        placement,
    };
    let work = (WORK_PER_ITEM * (problem.order() + problem.graph.edges.len()) as u64).clamp(WORK[0], WORK[1]);
    let mut points = hull([start.placement.clone(), super::aligned(problem, start, best)].map(measured).into());
    let mut tried = Vec::new();
    while tried.len() < MAX_SEARCHES {
        // Between two neighbours, only a move cost at which they tie can find a better one. The steep end matters most.
        let untried = points.windows(2).filter(|pair| !tried.contains(&[pair[0].moved, pair[1].moved]));
        let Some([fewer, more]) = untried.max_by(|a, b| (a[0].cost - a[1].cost).total_cmp(&(b[0].cost - b[1].cost)))
        else {
            break;
        };
        tried.push([fewer.moved, more.moved]);
        let mut search = MoveSearch::new(Charged { move_cost: saving_per_move(fewer, more), ..asked.clone() }, seed);
        [fewer, more].into_iter().for_each(|point| search.offer(point.placement.clone()));
        while search.work() < work && !search.is_proved(0.0) {
            search.step();
        }
        points.push(measured(search.best));
        points = hull(points);
    }
    let ties: Vec<f64> = points.windows(2).map(|pair| saving_per_move(&pair[0], &pair[1])).collect();
    for (index, &below) in ties.iter().enumerate() {
        points[index].move_cost = index.checked_sub(1).map_or(2.0 * below, |before| (ties[before] + below) / 2.0);
    }
    points
}

/// Those that are the best at some move cost.
fn hull(mut points: Vec<TradeOff>) -> Vec<TradeOff> {
    points.sort_by(|a, b| a.moved.cmp(&b.moved).then(a.cost.total_cmp(&b.cost)));
    let mut kept: Vec<TradeOff> = Vec::new();
    for point in points {
        if kept.last().is_some_and(|last| point.cost >= last.cost * (1.0 - super::ROUNDING)) {
            continue;
        }
        while matches!(&kept[..], [.., before, last] if saving_per_move(before, last) <= saving_per_move(last, &point))
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}
