//! The linear assignment problem, by shortest augmenting paths, in O(rows² × columns) time.

/// The least cost of giving each row its own column, where `costs` lists the rows one after another.
/// Each entry is replaced by its reduced cost: choosing it makes the least total rise by at least that much.
/// `None` as soon as the least cost is known to reach `cutoff`.
pub fn reduce(costs: &mut [f64], columns: usize, cutoff: f64) -> Option<f64> {
    let least = |row: &[f64]| row.iter().fold(f64::INFINITY, |least, &cost| if cost < least { cost } else { least });
    let mut row_prices: Vec<f64> = costs.chunks(columns).map(least).collect();
    let mut column_prices = vec![0.0; columns + 1];
    // The prices are a feasible dual throughout, so their total is always a lower bound.
    let mut total = Some(row_prices.iter().sum::<f64>()).filter(|&total| total < cutoff)?;
    // The extra column holds the row that is being added.
    let mut holders = vec![usize::MAX; columns + 1];
    let mut slack = vec![0.0; columns];
    let mut from = vec![0; columns];
    let mut reached = vec![false; columns + 1];
    for row in 0..row_prices.len() {
        let mut column = columns;
        holders[column] = row;
        slack.fill(f64::INFINITY);
        reached.fill(false);
        while holders[column] != usize::MAX {
            reached[column] = true;
            let holder = holders[column];
            let mut step = f64::INFINITY;
            let mut next = 0;
            for other in (0..columns).filter(|&other| !reached[other]) {
                let reduced = costs[holder * columns + other] - row_prices[holder] - column_prices[other];
                if reduced < slack[other] {
                    (slack[other], from[other]) = (reduced, column);
                }
                if slack[other] < step {
                    (step, next) = (slack[other], other);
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
    for (row, price) in costs.chunks_mut(columns).zip(&row_prices) {
        row.iter_mut().zip(&column_prices).for_each(|(cost, column_price)| *cost -= price + column_price);
    }
    Some(total)
}
