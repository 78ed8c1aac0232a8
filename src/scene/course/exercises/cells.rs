//! Exercises in giving out cells.

use super::prelude::*;
use pinlay_core::paper::{curve, quadtree};
use pinlay_core::problem::cube_side;

/// `size` cells of a square of side 4 that reach all its sides, in the quadtree's order.
fn region(random: &mut Random, size: usize) -> Vec<Cell> {
    let square = Block::with_sides(&[4, 4]);
    loop {
        let mut cells: Vec<Cell> = square.cells().collect();
        random.shuffle(&mut cells);
        cells.truncate(size);
        if Block::around(cells.iter().copied()) == square {
            return quadtree::order_cells(cells, 2).cells;
        }
    }
}

/// A letter that says nothing of the cell's place: the region's cells are lettered row by row.
fn name(cells: &[Cell], cell: Cell) -> String {
    let earlier = cells.iter().filter(|other| (other.0[1], other.0[0]) < (cell.0[1], cell.0[0])).count();
    letter(earlier).to_ascii_lowercase().to_string()
}

fn quarter(cell: Cell) -> [i32; 2] {
    [cell.0[0] / 2, cell.0[1] / 2]
}

pub fn number_a_region(random: &mut Random) -> Result<Exercise> {
    let cells = region(random, 6);
    let place_move = |place: usize| {
        let said = |other: usize| match other {
            _ if other == place => "The curve meets it before any other cell that is left.".to_owned(),
            _ if other < place => format!("That cell has place {other} already."),
            _ if quarter(cells[other]) == quarter(cells[place]) => {
                "That is the right quarter. Follow the curve inside it.".to_owned()
            }
            _ => "That cell lies in a later quarter. Finish each quarter before you leave it.".to_owned(),
        };
        let mut choices: Vec<(String, String)> =
            (0..cells.len()).map(|other| (name(&cells, cells[other]), said(other))).collect();
        choices.sort();
        let right = choices.iter().position(|choice| choice.0 == name(&cells, cells[place])).unwrap_or(0);
        Move::chosen(
            format!(
                "The grey curve visits the quarters in the quadtree's order. Which cell of the region has place {place}?"
            ),
            choices,
            right,
        )
    };
    let moves = (0..cells.len() - 1).map(place_move).collect();
    Exercise::new(moves, move |sheet, done| {
        let grid = Grid::new(sheet.area(), Block::with_sides(&[4, 4]));
        let done = if done + 1 == cells.len() { cells.len() } else { done };
        sheet.cells(&grid);
        cells.iter().for_each(|&cell| sheet.paint_cell(&grid, cell, sheet.wash(hue(0), 0.3)));
        for corner in [cell(0, 0), cell(2, 0), cell(0, 2), cell(2, 2)] {
            let high = Cell::from_axes(2, |axis| corner.0[axis] + 1);
            sheet.picture.rect(grid.around(Block { low: corner, high }), sheet.palette.pen(sheet.palette.muted, 1.6));
        }
        let whole: Vec<Point> = (0..16).map(|place| grid.at(curve::cell(place, 2, 2))).collect();
        sheet.note(whole[0] - at(0.0, 0.38 * grid.unit), "start");
        sheet.picture.line(whole, sheet.palette.pen(sheet.palette.quiet(), 3.0));
        for (place, &cell) in cells.iter().enumerate() {
            let (colour, text) =
                if place < done { (hue(0), place.to_string()) } else { (sheet.palette.paper, name(&cells, cell)) };
            sheet.token(grid.at(cell), 0.24 * grid.unit, colour, &text);
            sheet.taps.push((grid.square(cell), name(&cells, cell)));
        }
    })
}

pub fn break_no_shift(random: &mut Random) -> Result<Exercise> {
    const SIZE: usize = 5;
    let (cells, lengths, longest) = loop {
        let cells = region(random, SIZE);
        let lengths: Vec<f64> =
            (0..SIZE).map(|place| Norm::L1.distance(cells[place], cells[(place + 1) % SIZE])).collect();
        let is_longest = |&place: &usize| (0..SIZE - 1).all(|other| other == place || lengths[other] < lengths[place]);
        if let Some(longest) = (0..SIZE - 1).find(is_longest).filter(|&place| lengths[place] >= 4.0) {
            break (cells, lengths, longest);
        }
    };
    let said = |place: usize| match place == longest {
        true => format!("It is {} long every time, and no other is as long.", lengths[place]),
        false => format!("That edge is {} long. Another is longer.", lengths[place]),
    };
    let sum: f64 = lengths.iter().sum();
    let moves = vec![
        Move::chosen(
            "Break the obvious way. A path takes these places in order, with no shift. Which of its edges would you make heavy?",
            (0..SIZE - 1).map(|place| (format!("{place}–{}", place + 1), said(place))).collect(),
            longest,
        ),
        Move::typed(
            "Now shift by a random τ, from 0 to 4. Along the grid, what is that edge's mean length?",
            Answer::about(sum / SIZE as f64),
            "It lands on each of the five pairs of places equally often.",
            format!(
                "({}) / {SIZE}. Every edge of the path has this same mean, so the input has nothing to aim at.",
                joined(&lengths, " + ")
            ),
        )
        .with_slip(
            (sum - lengths[SIZE - 1]) / (SIZE - 1) as f64,
            "You left out the pair across the seam, from place 4 back to place 0.",
        )
        .with_slip(sum, "That is the sum over the five shifts. Divide by five."),
    ];
    Exercise::new(moves, move |sheet, done| {
        let grid = Grid::new(sheet.area().grown(-6.0), Block::with_sides(&[4, 4]));
        sheet.cells(&grid);
        for place in 0..if done > 0 { SIZE } else { SIZE - 1 } {
            let colour = if done > 0 && place == longest { sheet.palette.price } else { sheet.palette.muted };
            let middle = sheet.edge(&grid, grid.at(cells[place]), grid.at(cells[(place + 1) % SIZE]), colour, 2.5);
            if done == 0 {
                sheet.taps.push((Rect::around([middle]).grown(0.3 * grid.unit), format!("{place}–{}", place + 1)));
            }
        }
        for (place, &cell) in cells.iter().enumerate() {
            sheet.token(grid.at(cell), 0.24 * grid.unit, sheet.wash(hue(0), 0.4), &place.to_string());
        }
    })
}

pub fn interleave(random: &mut Random) -> Result<Exercise> {
    const BLOCKS: usize = 2;
    let pins = between(random, 5, 9);
    let spread = cube_side(pins, 2) as usize;
    let (x, y) = (random.below(spread), random.below(2).min((pins - 1) / spread - 1));
    let side = BLOCKS * spread;
    let place = move |rank: usize| {
        let step = curve::cell(rank, 1, 2);
        cell(x + spread * step.0[0] as usize, y + spread * step.0[1] as usize)
    };
    let number = move |cell: Cell| (cell.0[1] as usize * side + cell.0[0] as usize + 1) as f64;
    let mut moves = vec![
        Move::typed(
            format!("There are {pins} clusters, and each needs a colour of its own in every ℓ × ℓ block. What is the least ℓ that will do?"),
            Answer::exactly(spread as f64),
            "A block has ℓ² cells.",
            format!("A 2 × 2 block has only 4 colours, and one of {spread} × {spread} has {}.", spread * spread),
        )
        .with_slip(pins as f64, "That would do, but a block has ℓ² cells, not ℓ.")
        .with_slip(2.0, "That gives only 4 colours. Round √k up."),
    ];
    for (rank, way) in [(1, "down"), (2, "to the right")] {
        let unstretched = number(place(rank - 1)) + if rank == 1 { side as f64 } else { 1.0 };
        let step = Move::typed(
            format!(
                "A's curve goes one step {way}. Once it is stretched, which cell does the vertex of rank {rank} take?"
            ),
            Answer::exactly(number(place(rank))),
            "Go one whole block on, to the cell that has the same position in its block.",
            format!("It is the cell of A's colour in the next block, ℓ = {spread} away."),
        );
        moves.push(
            step.with_slip(unstretched, "That is the step before stretching. The cell has another cluster's colour."),
        );
    }
    Exercise::new(moves, move |sheet, done| {
        let grid = Grid::new(sheet.area(), Block::with_sides(&[side as i32; 2]));
        sheet.cells(&grid);
        for cell in grid.block.cells() {
            sheet.note(grid.at(cell), number(cell).to_string());
            if done > 0 {
                sheet.taps.push((grid.square(cell), number(cell).to_string()));
            }
        }
        for block in Block::with_sides(&[BLOCKS as i32; 2]).cells().filter(|_| done > 0) {
            let [low, high] =
                [0, spread as i32 - 1].map(|offset| Cell::from_axes(2, |axis| block.0[axis] * spread as i32 + offset));
            sheet.picture.rect(grid.around(Block { low, high }), sheet.palette.pen(sheet.palette.muted, 1.8));
        }
        for rank in (1..done).rev() {
            sheet.edge(&grid, grid.at(place(rank - 1)), grid.at(place(rank)), hue(0), 2.5);
            sheet.token(grid.at(place(rank)), 0.34 * grid.unit, hue(0), &rank.to_string());
        }
        sheet.pin(grid.at(place(0)), 0.32 * grid.unit, 0);
    })
}
