//! Problems that can be made with any number of pins, or of vertices, to see how a cost grows.

use super::blueprint::Blueprint;
use super::gallery::grid;
use crate::error::Result;
use crate::problem::{Block, Board, Cell, Pin, Problem, cube_side};
use crate::random::{Random, Stream};

/// The side of each of several separate grids.
const GRID_SIDE: i32 = 6;
const MESH_SIDE: i32 = 16;
const MESH_PINS: usize = 4;
const HEAVY: f64 = 1e4;

/// `pins` separate grids on a board that just holds them. `home` takes a grid's column and row, and how many
/// there are of each, and gives the cell of its centre. The first grid's edges weigh `first_weight`.
fn grids(pins: u32, first_weight: f64, home: impl Fn([i32; 2], [i32; 2]) -> [i32; 2]) -> Result<Problem> {
    let columns = cube_side(pins as usize, 2);
    let rows = pins.div_ceil(columns as u32) as i32;
    let one = grid(Board::unbounded(2), &[GRID_SIDE; 2], 0.0);
    let order = one.names.len();
    let centre = Block::with_sides(&[GRID_SIDE; 2]).index(Cell::new(&[GRID_SIDE / 2; 2]));
    let mut blueprint = Blueprint::new(Board::bounded(&[columns * GRID_SIDE, rows * GRID_SIDE]), order * pins as usize);
    for index in 0..pins as i32 {
        let first = index as usize * order;
        for edge in &one.edges {
            blueprint.join(
                first + edge.u as usize,
                first + edge.v as usize,
                if index == 0 { first_weight } else { 1.0 },
            );
        }
        let cell = Cell::new(&home([index % columns, index / columns], [columns, rows]));
        blueprint.pins.push(Pin { vertex: (first + centre) as u32, cell });
    }
    blueprint.finish()
}

fn in_the_middle(place: [i32; 2], counts: [i32; 2]) -> [i32; 2] {
    [0, 1].map(|axis| counts[axis] * (GRID_SIDE - 1) / 2 + place[axis])
}

pub fn grids_apart(pins: u32) -> Result<Problem> {
    grids(pins, 1.0, |place, _| place.map(|at| at * GRID_SIDE + GRID_SIDE / 2))
}

pub fn grids_crowded(pins: u32) -> Result<Problem> {
    grids(pins, 1.0, in_the_middle)
}

/// The best placement gives the heavy grid the cells beside its pin. The paper's algorithms share them out equally.
pub fn one_heavy_grid(pins: u32) -> Result<Problem> {
    grids(pins, HEAVY, in_the_middle)
}

/// `count` stars in blocks of 2 × 2 cells, each a pin with three leaves. The one in the middle is heavy, and its pin comes
/// last, so the others take the cells round it first.
pub(super) fn stars(count: i32, columns: i32, board: Board) -> Blueprint {
    const HEAVY_STAR: f64 = 1e5;
    let rows = (count + columns - 1) / columns;
    let middle = ((rows - 1) / 2 * columns + (columns - 1) / 2).min(count - 1);
    let mut blueprint = Blueprint::new(board, 0);
    for star in (0..count).filter(|&star| star != middle).chain([middle]) {
        let number = blueprint.pins.len() + 1;
        let centre = blueprint.vertex(number.to_string());
        blueprint.pins.push(Pin {
            vertex: centre as u32,
            cell: Cell::new(&[2 * (star % columns) + 1, 2 * (star / columns) + 1]),
        });
        for letter in ['a', 'b', 'c'] {
            let leaf = blueprint.vertex(format!("{number}{letter}"));
            blueprint.join(centre, leaf, if star == middle { HEAVY_STAR } else { 1.0 });
        }
    }
    blueprint
}

pub fn crowded_stars(pins: u32) -> Result<Problem> {
    let columns = cube_side(pins as usize, 2);
    let rows = pins.div_ceil(columns as u32) as i32;
    stars(pins as i32, columns, Board::bounded(&[2 * columns, 2 * rows])).finish()
}

/// A triangulated grid with `pins` vertices on their own cells, so that the pins do not swell the LP's value.
fn pinned_mesh(side: i32, pins: usize) -> Result<Problem> {
    let mut blueprint = grid(Board::bounded(&[side, side]), &[side, side], 1.0);
    let cells: Vec<Cell> = Block::with_sides(&[side, side]).cells().collect();
    let vertices = Random::new(1, Stream::Example).permutation(cells.len());
    blueprint.pins.extend(vertices.into_iter().take(pins).map(|vertex| Pin { vertex, cell: cells[vertex as usize] }));
    blueprint.finish()
}

pub fn mesh_with_pins(pins: u32) -> Result<Problem> {
    pinned_mesh(MESH_SIDE.max(cube_side(pins as usize, 2)), pins as usize)
}

/// The side of the least square that holds `vertices`.
fn side(vertices: u32) -> i32 {
    cube_side(vertices as usize, 2).max(4)
}

pub fn mesh(vertices: u32) -> Result<Problem> {
    pinned_mesh(side(vertices), MESH_PINS)
}

pub fn tree(vertices: u32) -> Result<Problem> {
    super::gallery::tree(side(vertices)).finish()
}

pub fn ring(vertices: u32) -> Result<Problem> {
    super::gallery::ring(side(vertices)).finish()
}

pub fn peko(vertices: u32) -> Result<Problem> {
    super::peko::peko(cube_side(vertices as usize, 2).max(4)).finish()
}
