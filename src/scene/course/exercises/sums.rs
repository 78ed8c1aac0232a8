//! Exercises in counting a placement's cost.

use super::prelude::*;

const EDGES: [(usize, usize); 3] = [(0, 1), (1, 2), (2, 3)];

/// A path of four vertices on a small board.
#[derive(Clone)]
struct Placed {
    cells: Vec<Cell>,
    weights: [f64; 3],
}

fn name(vertex: usize) -> String {
    letter(vertex).to_ascii_lowercase().to_string()
}

impl Placed {
    fn new(random: &mut Random) -> Self {
        let mut cells: Vec<Cell> = Block::with_sides(&[4, 3]).cells().collect();
        loop {
            random.shuffle(&mut cells);
            let placed = Self { cells: cells.clone(), weights: EDGES.map(|_| between(random, 2, 5) as f64) };
            if placed.is_clear() {
                return placed;
            }
        }
    }

    /// Whether no edge comes near a vertex or a weight that is not its own.
    fn is_clear(&self) -> bool {
        let boxes = EDGES.map(|(u, v)| Block::around([self.cells[u], self.cells[v]]));
        let shared = |one: usize, other: usize| boxes[one].clipped(boxes[other]).volume();
        shared(0, 1) == 1 && shared(1, 2) == 1 && shared(0, 2) == 0
    }

    fn length(&self, edge: usize) -> f64 {
        Norm::L1.distance(self.cells[EDGES[edge].0], self.cells[EDGES[edge].1])
    }

    fn cost(&self) -> f64 {
        (0..EDGES.len()).map(|edge| self.weights[edge] * self.length(edge)).sum()
    }

    fn sum(&self) -> String {
        let term = |edge: usize| format!("{}×{}", self.weights[edge], self.length(edge));
        format!("{} = {}", joined((0..EDGES.len()).map(term), " + "), self.cost())
    }

    fn draw(&self, sheet: &mut Sheet, area: Rect, title: &str, stressed: Option<usize>) {
        let grid = Grid::new(band(area, 0.12, 0.98), Block::with_sides(&[4, 3]));
        sheet.note(at(area.centre().x, grid.around(grid.block).low.y - sheet.scaled(16.0)), title);
        sheet.cells(&grid);
        let mut labels = Vec::new();
        for (edge, (u, v)) in EDGES.into_iter().enumerate() {
            let colour = if stressed == Some(edge) { sheet.palette.price } else { sheet.palette.muted };
            labels.push((sheet.edge(&grid, grid.at(self.cells[u]), grid.at(self.cells[v]), colour, 2.5), colour));
        }
        for ((middle, colour), weight) in labels.into_iter().zip(self.weights) {
            sheet.plate(middle, weight.to_string(), colour);
        }
        for vertex in 0..=EDGES.len() {
            sheet.token(grid.at(self.cells[vertex]), 0.22 * grid.unit, sheet.palette.plain_vertex(), &name(vertex));
        }
    }
}

pub fn cost_of_a_placement(random: &mut Random) -> Result<Exercise> {
    let placed = Placed::new(random);
    let edge_move = |(edge, (u, v)): (usize, (usize, usize))| {
        let (weight, length) = (placed.weights[edge], placed.length(edge));
        Move::typed(
            format!("With lengths measured along the grid, what does the edge {}–{} cost?", name(u), name(v)),
            Answer::exactly(weight * length),
            "Count the steps across and the steps down, add them, and multiply by the weight.",
            format!("It weighs {weight} and is {length} long."),
        )
        .with_slip(length, "That is its length. Multiply it by the weight.")
        .with_slip(weight * (length + 1.0), "Count the steps between the cells, not the cells.")
        .with_slip(
            weight * Norm::L2.distance(placed.cells[u], placed.cells[v]),
            "That is in a straight line. Go along the grid.",
        )
    };
    let mut moves: Vec<Move> = EDGES.into_iter().enumerate().map(edge_move).collect();
    let total = Answer::exactly(placed.cost());
    moves.push(Move::typed(
        "What does the placement cost?",
        total,
        "Add the three costs.",
        format!("{}.", placed.sum()),
    ));
    Exercise::new(moves, move |sheet, done| {
        placed.draw(sheet, sheet.area(), "Each edge has its weight on it", Some(done))
    })
}

pub fn anneal(random: &mut Random) -> Result<Exercise> {
    let (before, after) = loop {
        let before = Placed::new(random);
        let mut after = before.clone();
        after.cells.swap(0, 1);
        // The edge that grows passes its old end, which must not lie on it.
        let [one, other] = [0, 2].map(|vertex| [0, 1].map(|axis| after.cells[vertex].0[axis] - after.cells[1].0[axis]));
        if after.cost() > before.cost() && one[0] * other[1] != one[1] * other[0] {
            break (before, after);
        }
    };
    let rise = after.cost() - before.cost();
    let (bound, cost) = (100 * between(random, 2, 4), 100 * between(random, 5, 6));
    let most = cost as f64 / bound as f64;
    let moves = vec![
        Move::typed(
            "Annealing proposes to swap a and b. Along the grid, by how much would that raise the cost?",
            Answer::exactly(rise),
            "Work out weight × length for each edge, before and after.",
            format!("Before, {}. After, {}.", before.sum(), after.sum()),
        )
        .with_slip(after.cost(), "That is the new cost. Take away the old one.")
        .with_slip(-rise, "Take the old cost from the new one, not the new from the old."),
        Move::typed(
            format!("The temperature is T = {rise}. With what chance is the swap made, to two decimal places?"),
            Answer::about(libm::exp(-1.0)),
            "The chance is e^(−δ/T), where δ is the rise, and e is about 2.718.",
            "δ/T = 1, so the chance is 1/e.",
        )
        .with_slip(0.0, "A greedy search would refuse it. Annealing sometimes goes uphill."),
        Move::typed(
            format!("On a larger graph it ends at the cost {cost}, and the LP's value is {bound}. At most how many times the optimum is that?"),
            Answer::about(most),
            "The optimum lies between the two. Which end makes the placement look worst?",
            format!("The optimum is at least {bound}, so the factor is at most {cost}/{bound}. The placement may even be optimal."),
        )
        .with_slip(1.0 / most, "Divide the cost by the bound, not the bound by the cost."),
    ];
    Exercise::new(moves, move |sheet, _| {
        let (left, right) = sheet.split(0.5);
        before.draw(sheet, left, "Before, with the weights", None);
        after.draw(sheet, right, "After the swap", None);
    })
}
