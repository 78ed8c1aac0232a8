//! Small problems that each teach one thing. Each is laid out at its usual size, and scaled to any other.

use super::blueprint::Blueprint;
use crate::problem::{Block, Board, Cell, Norm, Pin};
use crate::random::{Random, Stream};
use rustc_hash::FxHashMap;

/// A grid graph with `sides`, in which the share `braced` of the squares of the first two axes have a diagonal.
pub fn grid(board: Board, sides: &[i32], braced: f64) -> Blueprint {
    let block = Block::with_sides(sides);
    let mut random = Random::new(3, Stream::Example);
    let mut blueprint = Blueprint::new(board, block.volume() as usize);
    let shifted = |cell: Cell, steps: [i32; 3]| Cell::from_axes(3, |axis| cell.0[axis] + steps[axis]);
    for cell in block.cells() {
        let diagonal = if random.below(2) == 0 { ([0, 0, 0], [1, 1, 0]) } else { ([1, 0, 0], [0, 1, 0]) };
        let along_axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|step| ([0; 3], step));
        for (from, to) in along_axes.into_iter().chain((random.unit() < braced).then_some(diagonal)) {
            let from = shifted(cell, from);
            let to = shifted(cell, to);
            if block.contains(from) && block.contains(to) {
                blueprint.join(block.index(from), block.index(to), 1.0);
            }
        }
    }
    blueprint
}

/// Carries coordinates from a side of `usual` cells to one of `side`.
#[derive(Clone, Copy)]
struct Scale {
    usual: i32,
    side: i32,
}

impl Scale {
    fn at(self, coordinate: i32) -> i32 {
        (2 * coordinate * (self.side - 1) + self.usual - 1) / (2 * (self.usual - 1))
    }

    fn cell<const D: usize>(self, coordinates: [i32; D]) -> Cell {
        Cell::new(&coordinates.map(|coordinate| self.at(coordinate)))
    }

    /// Pins some vertices of a square or cubic grid. Each is given by its place in the grid, and then its cell.
    fn pin_grid<const D: usize>(self, mut grid: Blueprint, pins: &[([i32; D], [i32; D])]) -> Blueprint {
        let block = Block::with_sides(&[self.side; D]);
        let pin = |&(place, cell): &_| Pin { vertex: block.index(self.cell(place)) as u32, cell: self.cell(cell) };
        grid.pins.extend(pins.iter().map(pin));
        grid
    }

    fn pin(self, mut blueprint: Blueprint, pins: &[(usize, [i32; 2])]) -> Blueprint {
        blueprint.pins.extend(pins.iter().map(|&(vertex, cell)| Pin { vertex: vertex as u32, cell: self.cell(cell) }));
        blueprint
    }
}

fn square_grid(side: i32, braced: f64) -> Blueprint {
    grid(Board::bounded(&[side, side]), &[side, side], braced)
}

/// A binary tree of `order` vertices, level by level, on a square board.
pub fn binary_tree(side: i32, order: usize) -> Blueprint {
    let mut blueprint = Blueprint::new(Board::bounded(&[side, side]), order);
    (1..order).for_each(|vertex| blueprint.join(vertex, (vertex - 1) / 2, 1.0));
    blueprint
}

/// The blocks of a wireless microphone. Its three pads are pins, and the clock line from OSC to RTC is the heaviest
/// edge. The blocks are listed in an order under which seed 1 has something to show at every step.
pub fn sensor() -> Blueprint {
    const BLOCKS: &str = "ADC MAC MIX RAM USB AMP DMA CRC BUS LED LNA PA PHY ROM OSC BUF BAT SPI RST FFT REF IRQ VCO \
                          LDO PLL MOD LPF DSP CHG MIC CLK I2C AGC RTC CPU ANT";
    const WIRES: &str = "USB-PHY USB-CHG CHG-BAT BAT-LDO CHG-LDO LDO-RST LDO-RTC PHY-SPI SPI-BUS I2C-BUS I2C-CHG \
                         I2C-LED CPU-ROM CPU-BUS CPU-IRQ CPU-CLK CPU-RST CPU-DMA RAM-DMA RAM-BUF RAM-ROM DMA-BUS \
                         IRQ-RTC CPU-RAM OSC-PLL PLL-CLK PLL-VCO RST-ROM ANT-LNA ANT-PA LNA-MIX PA-MOD MIX-VCO \
                         VCO-MOD MIX-MAC MOD-MAC MAC-CRC CRC-BUF MAC-CLK MIC-AMP AMP-LPF AMP-AGC LPF-ADC AGC-DSP \
                         ADC-DSP ADC-REF REF-LED DSP-FFT FFT-BUF DSP-DMA SPI-I2C";
    let mut blueprint = Blueprint::new(Board::bounded(&[6, 6]), 0);
    let vertex_of: FxHashMap<&str, usize> =
        BLOCKS.split(' ').map(|name| (name, blueprint.vertex(name.into()))).collect();
    for (from, to) in WIRES.split(' ').filter_map(|wire| wire.split_once('-')) {
        blueprint.join(vertex_of[from], vertex_of[to], 1.0);
    }
    blueprint.join(vertex_of["RTC"], vertex_of["OSC"], 3.0);
    blueprint.pinned(&[(vertex_of["USB"], &[0, 0]), (vertex_of["ANT"], &[4, 5]), (vertex_of["MIC"], &[5, 0])])
}

/// Whole weights under L1, so that every cost can be counted by hand. CPU has six neighbours, and a cell only four.
pub fn tiny() -> Blueprint {
    const BLOCKS: [&str; 12] = ["IN", "PRE", "MIX", "CPU", "RAM", "ROM", "CLK", "IO", "DAC", "AMP", "LED", "OUT"];
    const WIRES: [(&str, &str, f64); 14] = [
        ("IN", "PRE", 2.0),
        ("PRE", "MIX", 1.0),
        ("MIX", "CPU", 1.0),
        ("CPU", "RAM", 3.0),
        ("CPU", "ROM", 1.0),
        ("CPU", "CLK", 1.0),
        ("CPU", "IO", 1.0),
        ("CPU", "DAC", 2.0),
        ("RAM", "ROM", 1.0),
        ("IO", "LED", 1.0),
        ("DAC", "AMP", 1.0),
        ("AMP", "OUT", 2.0),
        ("CLK", "DAC", 1.0),
        ("MIX", "IO", 1.0),
    ];
    let mut blueprint = Blueprint { norm: Norm::L1, ..Blueprint::new(Board::bounded(&[4, 3]), 0) };
    let vertex_of: FxHashMap<&str, usize> = BLOCKS.iter().map(|&name| (name, blueprint.vertex(name.into()))).collect();
    for (from, to, weight) in WIRES {
        blueprint.join(vertex_of[from], vertex_of[to], weight);
    }
    blueprint.pinned(&[(vertex_of["IN"], &[0, 0]), (vertex_of["OUT"], &[3, 2])])
}

/// The pins pull the middle of the mesh apart, which gives the LP rounds of work.
pub fn mesh(side: i32) -> Blueprint {
    let pins = [([2, 2], [0, 1]), ([5, 2], [6, 1]), ([2, 5], [1, 6]), ([5, 5], [7, 6])];
    Scale { usual: 8, side }.pin_grid(square_grid(side, 0.7), &pins)
}

pub fn ring(side: i32) -> Blueprint {
    let order = (side * side) as usize;
    let mut blueprint = Blueprint::new(Board::bounded(&[side, side]), order);
    (0..order).for_each(|vertex| blueprint.join(vertex, (vertex + 1) % order, 1.0));
    Scale { usual: 6, side }.pin(blueprint, &[(0, [0, 0]), (order / 3, [5, 1]), (2 * order / 3, [2, 5])])
}

pub fn tree(side: i32) -> Blueprint {
    let order = (side * side - 1) as usize;
    Scale { usual: 8, side }.pin(binary_tree(side, order), &[(0, [3, 3]), (order / 2, [0, 0]), (order - 1, [7, 7])])
}

pub fn communities(side: i32) -> Blueprint {
    let height = side * 3 / 4;
    let half = (side * height / 2) as usize;
    let mut blueprint = Blueprint::new(Board::bounded(&[side, height]), 2 * half);
    let mut random = Random::new(1, Stream::Example);
    for vertex in 0..2 * half {
        let first = vertex / half * half;
        blueprint.join(vertex, first + (vertex + 1) % half, 1.0);
        blueprint.join(vertex, first + (vertex + 2 + random.below(half / 2 - 2)) % half, 1.0);
    }
    [half / 3, half / 2, 2 * half / 3].into_iter().for_each(|vertex| blueprint.join(vertex, half + vertex, 1.0));
    Scale { usual: 8, side }.pin(blueprint, &[(0, [1, 2]), (half, [6, 3])])
}

pub fn expander(side: i32) -> Blueprint {
    let order = (side * side) as usize;
    let mut blueprint = Blueprint::new(Board::bounded(&[side, side]), order);
    let mut random = Random::new(2, Stream::Example);
    for cycle in [random.permutation(order), random.permutation(order)] {
        (0..order).for_each(|place| blueprint.join(cycle[place] as usize, cycle[(place + 1) % order] as usize, 1.0));
    }
    Scale { usual: 7, side }.pin(blueprint, &[(0, [0, 0]), (1, [6, 0]), (2, [0, 6]), (3, [6, 6])])
}

/// Lanes of logic from inputs to outputs, with a heavy bus down the middle.
pub fn chip(side: i32) -> Blueprint {
    let scale = Scale { usual: 11, side };
    let lanes = (side * 5 / 11) as usize;
    let stages = (side * 12 / 11) as usize;
    let bus = lanes / 2;
    let mut blueprint = Blueprint::new(Board::bounded(&[side, scale.at(7) + 1]), lanes * stages);
    let mut random = Random::new(4, Stream::Example);
    for (lane, stage) in (0..lanes).flat_map(|lane| (1..stages).map(move |stage| (lane, stage))) {
        blueprint.join(stages * lane + stage - 1, stages * lane + stage, if lane == bus { 3.0 } else { 1.0 });
        if lane > 0 && random.below(2) == 0 {
            blueprint.join(stages * (lane - 1) + stage - random.below(2), stages * lane + stage, 1.0);
        }
    }
    let macros =
        [([3, 1], [4, 3]), ([6, 4], [8, 5])].map(|(low, high)| Block { low: scale.cell(low), high: scale.cell(high) });
    blueprint.blocked.extend(macros.into_iter().flat_map(Block::cells));
    let input = |lane: usize| stages * lane;
    let output = |lane: usize| stages * (lane + 1) - 1;
    let last = lanes - 1;
    let pins = [
        (input(0), [0, 1]),
        (input(last), [0, 6]),
        (output(0), [10, 0]),
        (output(bus), [10, 3]),
        (output(last), [10, 7]),
    ];
    scale.pin(blueprint, &pins)
}

/// The pins stay side by side in the corner, whatever the size.
pub fn crowded_pins(side: i32) -> Blueprint {
    let places = [[1, 1], [4, 1], [6, 1], [1, 6], [4, 6], [6, 6]];
    let mut blueprint = Scale { usual: 8, side }.pin_grid(square_grid(side, 0.2), &places.map(|place| (place, place)));
    for (pin, cell) in blueprint.pins.iter_mut().zip(Block::with_sides(&[3, 2]).cells()) {
        pin.cell = cell;
    }
    blueprint
}

pub fn crowded_stars(side: i32) -> Blueprint {
    super::families::stars((side / 2) * (side / 2), side / 2, Board::bounded(&[side, side]))
}

pub fn row(length: i32) -> Blueprint {
    let columns = length / 3;
    let vertex = |column: i32| (columns + Scale { usual: 8, side: columns }.at(column)) as usize;
    let along = Scale { usual: 24, side: length };
    grid(Board::bounded(&[length]), &[columns, 3], 0.0)
        .pinned(&[(vertex(1), &[along.at(3)]), (vertex(6), &[along.at(19)])])
}

pub fn cube(side: i32) -> Blueprint {
    let pins = [[0, 0, 0], [3, 3, 0], [2, 1, 3]].map(|place| (place, place));
    Scale { usual: 4, side }.pin_grid(grid(Board::bounded(&[side; 3]), &[side; 3], 0.2), &pins)
}

pub fn lattice(side: i32) -> Blueprint {
    let pins = [([1, 1], [0, 0]), ([4, 1], [3, 0]), ([1, 4], [0, 3]), ([4, 4], [2, 2])];
    Scale { usual: 6, side }.pin_grid(grid(Board::unbounded(2), &[side, side], 0.2), &pins)
}

pub fn tiles(side: i32) -> Blueprint {
    Scale { usual: 16, side }.pin_grid(square_grid(side, 0.1), &[[2, 2], [13, 3], [7, 13]].map(|place| (place, place)))
}
