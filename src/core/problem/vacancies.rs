//! Which cells are still empty, and the nearest of them to a given cell.

use super::{Block, Board, Cell};
use rustc_hash::FxHashSet;

/// Boards with up to this many cells per occupant get a flag per cell; roomier ones a hash set.
const CELLS_PER_FLAGGED_OCCUPANT: u64 = 64;

pub struct Vacancies {
    board: Block,
    dimension: usize,
    taken: Taken,
}

enum Taken {
    Flags(Vec<bool>),
    Set(FxHashSet<Cell>),
}

impl Vacancies {
    /// An empty board that will get about `occupants` occupants.
    pub fn new(board: &Board, occupants: usize) -> Self {
        let block = board.block();
        let taken = if block.volume() <= CELLS_PER_FLAGGED_OCCUPANT * occupants as u64 {
            Taken::Flags(vec![false; block.volume() as usize])
        } else {
            Taken::Set(FxHashSet::default())
        };
        Self { board: block, dimension: board.dimension, taken }
    }

    pub fn is_vacant(&self, cell: Cell) -> bool {
        self.board.contains(cell)
            && match &self.taken {
                Taken::Flags(flags) => !flags[self.board.index(cell)],
                Taken::Set(set) => !set.contains(&cell),
            }
    }

    /// Takes `cell`, and tells whether it was vacant.
    pub fn take(&mut self, cell: Cell) -> bool {
        self.board.contains(cell)
            && match &mut self.taken {
                Taken::Flags(flags) => !std::mem::replace(&mut flags[self.board.index(cell)], true),
                Taken::Set(set) => set.insert(cell),
            }
    }

    /// Takes the vacant cell nearest to `centre`. The board must have one.
    pub fn take_nearest(&mut self, centre: Cell) -> Cell {
        Spiral::new(centre).take_next(self)
    }
}

/// Cells outwards from a centre: by L∞ distance, then Euclidean distance, then coordinates.
/// It resumes where it stopped, so taking many cells scans each shell once.
pub struct Spiral {
    centre: Cell,
    next_radius: i32,
    /// What is left of the current shell, nearest last.
    shell: Vec<(f64, Cell)>,
}

impl Spiral {
    pub fn new(centre: Cell) -> Self {
        Self { centre, next_radius: 0, shell: Vec::new() }
    }

    /// Takes the nearest vacant cell. The board must have one, which `Problem` guarantees for each vertex.
    pub fn take_next(&mut self, vacancies: &mut Vacancies) -> Cell {
        loop {
            match self.shell.pop() {
                Some((_, cell)) if vacancies.take(cell) => return cell,
                Some(_) => {}
                None => self.scan_shell(vacancies),
            }
        }
    }

    fn scan_shell(&mut self, vacancies: &Vacancies) {
        let centre = self.centre;
        let radius = self.next_radius;
        self.next_radius += 1;
        let mut inner = Block::around([centre]).grown(radius, vacancies.dimension);
        // Peeling two faces off the cube for each axis visits every cell of the shell once.
        for axis in 0..vacancies.dimension {
            for at in [inner.low.0[axis], inner.high.0[axis]].into_iter().take(if radius == 0 { 1 } else { 2 }) {
                let mut face = inner;
                (face.low.0[axis], face.high.0[axis]) = (at, at);
                let vacant = face.clipped(vacancies.board).cells().filter(|&cell| vacancies.is_vacant(cell));
                self.shell.extend(vacant.map(|cell| (cell.squared_distance(centre), cell)));
            }
            inner.low.0[axis] += 1;
            inner.high.0[axis] -= 1;
        }
        self.shell.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
    }
}
