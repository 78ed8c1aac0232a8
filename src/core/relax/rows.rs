//! The right-hand sides of the spreading rows: the least that the distances to m other vertices can add up to.
//!
//! They are rounded down, so that every legal placement meets the rows as they are stored.

use crate::named_enum;
use crate::problem::{Block, Cell, Edge, Norm, Problem, Sum};

named_enum! {
    /// The family of rows in the spreading LP. Each holds the one before it.
    #[derive(Default)]
    pub enum Rows as "family of rows" {
        /// m^(1+1/d) / 4, as the paper prints it.
        Paper = "paper",
        /// The m smallest norms of nonzero lattice points, added up.
        #[default]
        Lattice = "lattice",
        /// Also the m smallest distances to free cells, which sees the board's edges and blocked cells.
        Board = "board",
    }
}

/// How many distances between cells the `board` rows may measure.
const BOARD_ROW_DISTANCES: u64 = 20_000_000;

/// A square root below this that comes out whole is exact.
const EXACT_ROOTS: f64 = (1 << 25) as f64;
/// Any other Euclidean distance is within this share of the truth.
const DISTANCE_ERROR: f64 = 4.0 * f64::EPSILON;

/// The most by which a computed `distance` between two cells can be wrong.
pub fn distance_error(problem: &Problem, distance: f64) -> f64 {
    let is_exact = problem.has_whole_lengths() || (distance < EXACT_ROOTS && f64::from(distance as i32) == distance);
    if is_exact { 0.0 } else { DISTANCE_ERROR * distance }
}

pub fn distance_rounded_down(problem: &Problem, distance: f64) -> f64 {
    distance - distance_error(problem, distance)
}

pub struct Spreading {
    /// R(m) for sets of any vertices, from m = 0.
    pub any: Vec<f64>,
    /// R(m) for sets of free vertices, from a free vertex and from each pin. Empty where it adds nothing.
    free_from_free: Vec<f64>,
    free_from_pin: Vec<Vec<f64>>,
    /// False if some `board` rows were too costly to measure, and `lattice` rows stand in for them.
    pub complete: bool,
}

impl Spreading {
    pub fn new(problem: &Problem, rows: Rows) -> Self {
        let any = Self::required(problem, rows, problem.order() - 1);
        let mut spreading = Self { any, free_from_free: vec![], free_from_pin: vec![], complete: true };
        if rows == Rows::Board {
            spreading.add_board_rows(problem);
        }
        spreading
    }

    /// R(0) to R(`max`) for sets of any vertices.
    pub fn required(problem: &Problem, rows: Rows, max: usize) -> Vec<f64> {
        match rows {
            Rows::Paper => {
                (0..=max).map(|m| libm::pow(m as f64, 1.0 + 1.0 / problem.dimension() as f64) / 4.0).collect()
            }
            _ => running_sums(problem, lattice_norms(problem.dimension(), problem.norm, max)),
        }
    }

    /// R(m) for sets of free vertices seen from `source`.
    pub fn free(&self, problem: &Problem, source: usize) -> &[f64] {
        match problem.pin_index(source) {
            Some(pin) => self.free_from_pin.get(pin).map_or(&[], Vec::as_slice),
            None => &self.free_from_free,
        }
    }

    /// Each edge's least length: R(1), or the true distance between two pins.
    pub fn least_lengths(&self, problem: &Problem) -> Vec<f64> {
        let least = |edge: &Edge| match problem.fixed_length(edge) {
            Some(distance) => distance_rounded_down(problem, distance),
            None => self.any[1],
        };
        problem.graph.edges.iter().map(least).collect()
    }

    fn add_board_rows(&mut self, problem: &Problem) {
        let free = problem.order() - problem.pins.len();
        let mut ruler = Ruler { problem, vacancies: problem.vacancies(), budget: BOARD_ROW_DISTANCES };
        self.free_from_pin = problem.pins.iter().map_while(|pin| ruler.nearest_sums(pin.cell, free)).collect();
        self.complete = self.free_from_pin.len() == problem.pins.len();
        let block = problem.board.block();
        if problem.board.sides.is_none() || free < 2 {
            return;
        }
        // One cell with as much room as the open lattice settles it, and the centre is the likeliest.
        let is_open = |sums: Vec<f64>| sums[free - 1] <= self.any[free - 1] * (1.0 + 1e-12);
        if ruler.vacancies.is_vacant(block.centre())
            && ruler.nearest_sums(block.centre(), free - 1).is_some_and(is_open)
        {
            return;
        }
        let cells = block.volume() - (problem.pins.len() + problem.blocked.len()) as u64;
        if cells.saturating_mul(cells) > BOARD_ROW_DISTANCES {
            self.complete = false;
            return;
        }
        let vacant: Vec<Cell> = block.cells().filter(|&cell| ruler.vacancies.is_vacant(cell)).collect();
        self.free_from_free = vec![f64::INFINITY; free];
        for &from in &vacant {
            let distances = vacant.iter().filter(|&&to| to != from).map(|&to| problem.norm.distance(from, to));
            let sums = smallest_sums(problem, distances.collect(), free - 1);
            for (least, sum) in self.free_from_free.iter_mut().zip(sums) {
                *least = least.min(sum);
            }
        }
    }
}

struct Ruler<'a> {
    problem: &'a Problem,
    vacancies: crate::problem::Vacancies,
    budget: u64,
}

impl Ruler<'_> {
    /// Running sums of the `count` smallest distances from `from` to other vacant cells; `None` past the budget.
    fn nearest_sums(&mut self, from: Cell, count: usize) -> Option<Vec<f64>> {
        let board = self.problem.board.block();
        let mut radius = crate::problem::cube_side(count, self.problem.dimension()) / 2 + 1;
        loop {
            let block = Block::around([from]).grown(radius, self.problem.dimension()).clipped(board);
            self.budget = self.budget.checked_sub(block.volume())?;
            let vacant = block.cells().filter(|&cell| cell != from && self.vacancies.is_vacant(cell));
            let distances = vacant.map(|cell| self.problem.norm.distance(from, cell));
            let sure: Vec<f64> =
                distances.filter(|&distance| block == board || distance <= f64::from(radius + 1)).collect();
            if sure.len() >= count {
                return Some(smallest_sums(self.problem, sure, count));
            }
            radius += radius / 2 + 1;
        }
    }
}

fn smallest_sums(problem: &Problem, mut distances: Vec<f64>, count: usize) -> Vec<f64> {
    distances.sort_unstable_by(f64::total_cmp);
    distances.truncate(count);
    running_sums(problem, distances)
}

fn running_sums(problem: &Problem, distances: Vec<f64>) -> Vec<f64> {
    let mut sum = Sum::default();
    let mut sums = vec![0.0];
    for distance in distances {
        sum.add(distance_rounded_down(problem, distance));
        sums.push(sum.rounded_down());
    }
    sums
}

/// The `count` smallest norms of nonzero lattice points, found by counting the points of each norm axis by axis.
pub fn lattice_norms(dimension: usize, norm: Norm, count: usize) -> Vec<f64> {
    let squared = norm == Norm::L2 && dimension > 1;
    let mut levels = 4;
    loop {
        let mut points = vec![0_usize; levels];
        points[0] = 1;
        for _ in 0..dimension {
            for level in (0..levels).rev() {
                let here = points[level];
                let steps = (1..).map(|step: usize| level + if squared { step * step } else { step });
                for further in steps.take_while(|&further| here > 0 && further < levels) {
                    points[further] = points[further].saturating_add(here.saturating_mul(2));
                }
            }
        }
        let length = |level: usize| if squared { (level as f64).sqrt() } else { level as f64 };
        let norms: Vec<f64> =
            (1..levels).flat_map(|level| std::iter::repeat_n(length(level), points[level])).take(count).collect();
        if norms.len() == count {
            return norms;
        }
        levels *= 2;
    }
}
