//! Small problems that each teach one thing.

use super::Blueprint;
use crate::problem::{Block, Board, Cell};
use crate::random::{Random, Stream};
use rustc_hash::FxHashMap;

/// A grid graph with `sides`, in which the share `braced` of the squares of the first two axes have a diagonal.
fn grid(board: Board, sides: &[i32], braced: f64) -> Blueprint {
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

/// The blocks of a wireless microphone. Its three pads are pins, and the clock line from OSC to RTC is the heaviest
/// edge. The blocks are listed in an order under which seed 1 has something to show at every step.
pub fn sensor() -> Blueprint {
    const BLOCKS: &str = "ADC MAC MIX RAM USB AMP DMA CRC BUS LED LNA PA PHY ROM OSC BUF BAT SPI RST FFT REF IRQ VCO LDO \
                          PLL MOD LPF DSP CHG MIC CLK I2C AGC RTC CPU ANT";
    const WIRES: &str = "USB-PHY USB-CHG CHG-BAT BAT-LDO CHG-LDO LDO-RST LDO-RTC PHY-SPI SPI-BUS I2C-BUS I2C-CHG I2C-LED \
                         CPU-ROM CPU-BUS CPU-IRQ CPU-CLK CPU-RST CPU-DMA RAM-DMA RAM-BUF RAM-ROM DMA-BUS IRQ-RTC CPU-RAM \
                         OSC-PLL PLL-CLK PLL-VCO RST-ROM ANT-LNA ANT-PA LNA-MIX PA-MOD MIX-VCO VCO-MOD MIX-MAC MOD-MAC \
                         MAC-CRC CRC-BUF MAC-CLK MIC-AMP AMP-LPF AMP-AGC LPF-ADC AGC-DSP ADC-DSP ADC-REF REF-LED DSP-FFT \
                         FFT-BUF DSP-DMA SPI-I2C";
    let mut blueprint = Blueprint::new(Board::bounded(&[6, 6]), 0);
    let vertex_of: FxHashMap<&str, usize> =
        BLOCKS.split(' ').map(|name| (name, blueprint.vertex(name.into()))).collect();
    for (from, to) in WIRES.split(' ').filter_map(|wire| wire.split_once('-')) {
        blueprint.join(vertex_of[from], vertex_of[to], 1.0);
    }
    blueprint.join(vertex_of["RTC"], vertex_of["OSC"], 3.0);
    blueprint.pinned(&[(vertex_of["USB"], &[0, 0]), (vertex_of["ANT"], &[4, 5]), (vertex_of["MIC"], &[5, 0])])
}

/// The pins pull the middle of the mesh apart, which gives the LP rounds of work.
pub fn mesh() -> Blueprint {
    grid(Board::bounded(&[8, 8]), &[8, 8], 0.7).pinned(&[(18, &[0, 1]), (21, &[6, 1]), (42, &[1, 6]), (45, &[7, 6])])
}

pub fn ring() -> Blueprint {
    let mut blueprint = Blueprint::new(Board::bounded(&[6, 6]), 36);
    (0..36).for_each(|vertex| blueprint.join(vertex, (vertex + 1) % 36, 1.0));
    blueprint.pinned(&[(0, &[0, 0]), (12, &[5, 1]), (24, &[2, 5])])
}

pub fn tree() -> Blueprint {
    let mut blueprint = Blueprint::new(Board::bounded(&[8, 8]), 63);
    (1..63).for_each(|vertex| blueprint.join(vertex, (vertex - 1) / 2, 1.0));
    blueprint.pinned(&[(0, &[3, 3]), (31, &[0, 0]), (62, &[7, 7])])
}

pub fn communities() -> Blueprint {
    let mut blueprint = Blueprint::new(Board::bounded(&[8, 6]), 48);
    let mut random = Random::new(1, Stream::Example);
    for vertex in 0..48 {
        let first = vertex / 24 * 24;
        blueprint.join(vertex, first + (vertex + 1) % 24, 1.0);
        blueprint.join(vertex, first + (vertex + 2 + random.below(10)) % 24, 1.0);
    }
    [(8, 32), (12, 36), (16, 40)].into_iter().for_each(|(u, v)| blueprint.join(u, v, 1.0));
    blueprint.pinned(&[(0, &[1, 2]), (24, &[6, 3])])
}

pub fn expander() -> Blueprint {
    let mut blueprint = Blueprint::new(Board::bounded(&[7, 7]), 49);
    let mut random = Random::new(2, Stream::Example);
    for cycle in [random.permutation(49), random.permutation(49)] {
        (0..49).for_each(|place| blueprint.join(cycle[place] as usize, cycle[(place + 1) % 49] as usize, 1.0));
    }
    blueprint.pinned(&[(0, &[0, 0]), (1, &[6, 0]), (2, &[0, 6]), (3, &[6, 6])])
}

/// Five lanes of logic from inputs to outputs, with a heavy bus down the middle.
pub fn chip() -> Blueprint {
    let mut blueprint = Blueprint::new(Board::bounded(&[11, 8]), 60);
    let mut random = Random::new(4, Stream::Example);
    for (lane, stage) in (0..5).flat_map(|lane| (1..12).map(move |stage| (lane, stage))) {
        blueprint.join(12 * lane + stage - 1, 12 * lane + stage, if lane == 2 { 3.0 } else { 1.0 });
        if lane > 0 && random.below(2) == 0 {
            blueprint.join(12 * (lane - 1) + stage - random.below(2), 12 * lane + stage, 1.0);
        }
    }
    let macros =
        [([3, 1], [4, 3]), ([6, 4], [8, 5])].map(|(low, high)| Block { low: Cell::new(&low), high: Cell::new(&high) });
    blueprint.blocked.extend(macros.into_iter().flat_map(Block::cells));
    blueprint.pinned(&[(0, &[0, 1]), (48, &[0, 6]), (11, &[10, 0]), (35, &[10, 3]), (59, &[10, 7])])
}

pub fn crowded_pins() -> Blueprint {
    let pins: [(usize, &[i32]); 6] =
        [(9, &[0, 0]), (12, &[1, 0]), (14, &[2, 0]), (49, &[0, 1]), (52, &[1, 1]), (54, &[2, 1])];
    grid(Board::bounded(&[8, 8]), &[8, 8], 0.2).pinned(&pins)
}

pub fn row() -> Blueprint {
    grid(Board::bounded(&[24]), &[8, 3], 0.0).pinned(&[(9, &[3]), (14, &[19])])
}

pub fn cube() -> Blueprint {
    grid(Board::bounded(&[4, 4, 4]), &[4, 4, 4], 0.2).pinned(&[(0, &[0, 0, 0]), (15, &[3, 3, 0]), (54, &[2, 1, 3])])
}

pub fn lattice() -> Blueprint {
    grid(Board::unbounded(2), &[6, 6], 0.2).pinned(&[(7, &[0, 0]), (10, &[3, 0]), (25, &[0, 3]), (28, &[2, 2])])
}

pub fn tiles() -> Blueprint {
    grid(Board::bounded(&[16, 16]), &[16, 16], 0.1).pinned(&[(34, &[2, 2]), (61, &[13, 3]), (215, &[7, 13])])
}
