//! The linear assignment problem, by shortest augmenting paths, in O(rows² × columns) time.

/// The holder of a column that has no row yet.
const VACANT: usize = usize::MAX;

/// The least cost of giving each row its own column, where `costs` lists the rows one after another.
/// Each entry is replaced by its reduced cost: choosing it makes the least total rise by at least that much.
/// `None` as soon as the least cost is known to reach `cutoff`.
pub fn reduce(costs: &mut [f64], columns: usize, cutoff: f64) -> Option<f64> {
    let Solved { total, row_prices, column_prices, .. } = solve(costs, columns, cutoff)?;
    for (row, price) in costs.chunks_mut(columns).zip(&row_prices) {
        for (cost, column_price) in row.iter_mut().zip(&column_prices) {
            *cost -= price + column_price;
        }
    }
    Some(total)
}

pub struct Solved {
    pub total: f64,
    /// For each column, its row if it has one.
    pub holders: Vec<usize>,
    row_prices: Vec<f64>,
    column_prices: Vec<f64>,
}

/// The cheapest assignment, or `None` as soon as its cost is known to reach `cutoff`.
pub fn solve(costs: &[f64], columns: usize, cutoff: f64) -> Option<Solved> {
    let least = |row: &[f64]| row.iter().fold(f64::INFINITY, |least, &cost| if cost < least { cost } else { least });
    let mut row_prices: Vec<f64> = costs.chunks(columns).map(least).collect();
    let mut column_prices = vec![0.0; columns + 1];
    // The prices are a feasible dual throughout, so their total is always a lower bound.
    let mut total = row_prices.iter().sum::<f64>();
    if total >= cutoff {
        return None;
    }
    // The extra column holds the row that is being added.
    let mut holders = vec![VACANT; columns + 1];
    let mut slack = vec![0.0; columns];
    let mut from = vec![0; columns];
    let mut reached = vec![false; columns + 1];
    for row in 0..row_prices.len() {
        let mut column = columns;
        holders[column] = row;
        slack.fill(f64::INFINITY);
        reached.fill(false);
        while holders[column] != VACANT {
            reached[column] = true;
            let holder = holders[column];
            let mut step = f64::INFINITY;
            let mut next = 0;
            for other in (0..columns).filter(|&other| !reached[other]) {
                let reduced = costs[holder * columns + other] - row_prices[holder] - column_prices[other];
                if reduced < slack[other] {
                    slack[other] = reduced;
                    from[other] = column;
                }
                if slack[other] < step {
                    step = slack[other];
                    next = other;
                }
            }
            total += step;
            if total >= cutoff {
                return None;
            }
            for other in 0..=columns {
                if reached[other] {
                    row_prices[holders[other]] += step;
                    column_prices[other] -= step;
                } else {
                    slack[other] -= step;
                }
            }
            column = next;
        }
        while column != columns {
            holders[column] = holders[from[column]];
            column = from[column];
        }
    }
    holders.truncate(columns);
    Some(Solved { total, holders, row_prices, column_prices })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Random, Stream};

    /// The least cost of the rows after those in `chosen`, by trying every way.
    fn enumerate(costs: &[f64], columns: usize, chosen: &mut Vec<usize>) -> f64 {
        let Some(row) = costs.chunks(columns).nth(chosen.len()) else { return 0.0 };
        let mut least = f64::INFINITY;
        for (column, cost) in row.iter().enumerate() {
            if !chosen.contains(&column) {
                chosen.push(column);
                least = least.min(cost + enumerate(costs, columns, chosen));
                chosen.pop();
            }
        }
        least
    }

    /// Tables of whole costs, square and wide, with their numbers of columns. Some entries are forbidden.
    fn tables() -> impl Iterator<Item = (Vec<f64>, usize)> {
        (0..300).map(|seed| {
            let mut random = Random::new(seed, Stream::Example);
            let rows = 1 + random.below(5);
            let columns = rows + random.below(3);
            let mut entry = || if random.below(6) == 0 { f64::INFINITY } else { random.below(12) as f64 };
            ((0..rows * columns).map(|_| entry()).collect(), columns)
        })
    }

    #[test]
    fn the_least_cost_is_what_enumeration_finds_unless_it_reaches_the_cutoff() {
        for (costs, columns) in tables() {
            let least = enumerate(&costs, columns, &mut Vec::new());
            assert_eq!(reduce(&mut costs.clone(), columns, least + 0.5), least.is_finite().then_some(least));
            assert_eq!(reduce(&mut costs.clone(), columns, least), None);
        }
    }

    #[test]
    fn choosing_an_entry_raises_the_least_cost_by_at_least_its_reduced_cost() {
        for (costs, columns) in tables() {
            let mut reduced = costs.clone();
            let Some(least) = reduce(&mut reduced, columns, f64::INFINITY) else { continue };
            for (entry, &rise) in reduced.iter().enumerate() {
                let mut forced = costs.clone();
                forced[entry - entry % columns..][..columns].fill(f64::INFINITY);
                forced[entry] = costs[entry];
                assert!(rise >= 0.0 && least + rise <= enumerate(&forced, columns, &mut Vec::new()));
            }
            assert!(reduced.chunks(columns).all(|row| row.contains(&0.0)));
        }
    }
}
