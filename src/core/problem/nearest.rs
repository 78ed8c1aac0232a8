//! The vacant cell nearest to each of many cells, in the order of a [`Spiral`](super::Spiral).
//!
//! A spiral crosses every taken cell on its way, so many spirals in one crowd take quadratic time. This k-d tree
//! keeps a box round the cells of each node that may be vacant. It is grown and tightened only where a search goes.

use super::{Block, Cell, Vacancies, limits};

/// The L∞ distance, the squared distance, and the cell itself to break ties.
type Rank = (u32, f64, Cell);

struct Node {
    /// `None` once all of its cells are known to be taken.
    bounds: Option<Block>,
    /// Where its two halves are among the nodes; 0 until it is split.
    halves: usize,
}

pub struct Nearest(Vec<Node>);

impl Nearest {
    /// Only the cells of `within` are offered.
    pub fn new(within: Block) -> Self {
        Self(vec![Node { bounds: Some(within), halves: 0 }])
    }

    /// Takes the vacant cell nearest to `centre`, if there is one.
    pub fn take(&mut self, centre: Cell, vacancies: &mut Vacancies) -> Option<Cell> {
        let mut best = None;
        self.search(0, centre, vacancies, &mut best);
        best.map(|(_, _, cell)| cell).filter(|&cell| vacancies.take(cell))
    }

    /// No cell of the node ranks before this.
    fn least_rank(&self, node: usize, centre: Cell) -> Option<Rank> {
        let Block { low, high } = self.0[node].bounds?;
        let cell = Cell(std::array::from_fn(|axis| centre.0[axis].clamp(low.0[axis], high.0[axis])));
        Some((cell.reach(centre), cell.squared_distance(centre), cell))
    }

    fn search(&mut self, node: usize, centre: Cell, vacancies: &Vacancies, best: &mut Option<Rank>) {
        let Some(bounds) = self.0[node].bounds else { return };
        if bounds.low == bounds.high {
            match vacancies.is_vacant(bounds.low) {
                true => *best = self.least_rank(node, centre),
                false => self.0[node].bounds = None,
            }
            return;
        }
        if self.0[node].halves == 0 {
            self.split(node, bounds);
        }
        let first = self.0[node].halves;
        let mut halves = [first, first + 1].map(|half| (self.least_rank(half, centre), half));
        if halves[1].0 < halves[0].0 {
            halves.reverse();
        }
        for (rank, half) in halves {
            if rank.is_some_and(|rank| best.is_none_or(|best| rank < best)) {
                self.search(half, centre, vacancies, best);
            }
        }
        self.0[node].bounds = self.0[first..first + 2].iter().filter_map(|half| half.bounds).reduce(Block::union);
    }

    fn split(&mut self, node: usize, bounds: Block) {
        let axis = (0..limits::DIMENSION).max_by_key(|&axis| bounds.side(axis)).unwrap_or(0);
        let mut halves = [bounds; 2];
        halves[0].high.0[axis] = bounds.centre().0[axis];
        halves[1].low.0[axis] = bounds.centre().0[axis] + 1;
        self.0[node].halves = self.0.len();
        self.0.extend(halves.map(|half| Node { bounds: Some(half), halves: 0 }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Board;
    use crate::random::{Random, Stream};

    #[test]
    fn the_tree_takes_the_cells_that_spirals_do() {
        for seed in 0..60 {
            let mut random = Random::new(seed, Stream::Example);
            let sides = [&[90][..], &[12, 9], &[5, 4, 6]][seed as usize % 3];
            let board = if seed % 2 == 0 { Board::bounded(sides) } else { Board::unbounded(sides.len()) };
            let mut cell = || Cell::from_axes(sides.len(), |axis| random.below(sides[axis] as usize) as i32);
            let [mut by_tree, mut by_spiral] = [(); 2].map(|()| Vacancies::new(&board, 100));
            let mut nearest = Nearest::new(board.block());
            for _ in 0..45 {
                let (blocked, centre) = (cell(), cell());
                assert_eq!(by_tree.take(blocked), by_spiral.take(blocked));
                assert_eq!(nearest.take(centre, &mut by_tree), Some(by_spiral.take_nearest(centre)));
            }
        }
    }
}
