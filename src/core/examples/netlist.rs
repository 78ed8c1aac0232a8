//! A small netlist.

use super::blueprint::Blueprint;
use crate::problem::{Board, Net, Norm};

/// A four-bit accumulator. In each bit, five gates add the input to what a flip-flop holds, and pass the carry on.
/// The pads are pins, and the clock counts double.
pub fn accumulator() -> Blueprint {
    const PADS: [(&str, [i32; 2]); 8] = [
        ("A0", [1, 0]),
        ("A1", [2, 0]),
        ("A2", [4, 0]),
        ("A3", [5, 0]),
        ("CIN", [0, 2]),
        ("COUT", [6, 2]),
        ("CLK", [2, 5]),
        ("RST", [4, 5]),
    ];
    let mut circuit = Blueprint::new(Board::bounded(&[7, 6]), 0);
    circuit.norm = Norm::L1;
    let pads = PADS.map(|(name, _)| circuit.vertex(name.to_owned()));
    let [inputs @ .., carry_in, carry_out, clock, reset] = pads;
    let mut wires = Vec::new();
    let mut flip_flops = Vec::new();
    let mut carry = carry_in;
    for (bit, input) in inputs.into_iter().enumerate() {
        let [half, sum, generate, propagate, either, flip_flop] =
            ["XOR", "SUM", "GEN", "PRO", "OR", "FF"].map(|kind| circuit.vertex(format!("{kind}{bit}")));
        wires.extend(
            [[input, half, generate], [flip_flop, half, generate], [half, sum, propagate], [carry, sum, propagate]]
                .map(Vec::from),
        );
        wires.extend([[sum, flip_flop], [generate, either], [propagate, either]].map(Vec::from));
        flip_flops.push(flip_flop);
        carry = either;
    }
    wires.push(vec![carry, carry_out]);
    let to_flip_flops = |pad: usize| [&[pad], &flip_flops[..]].concat();
    let weighted = [(to_flip_flops(clock), 2.0), (to_flip_flops(reset), 1.0)];
    for (mut members, weight) in weighted.into_iter().chain(wires.into_iter().map(|wire| (wire, 1.0))) {
        members.sort_unstable();
        circuit.nets.push(Net { members: members.into_iter().map(|member| member as u32).collect(), weight });
    }
    let pins: Vec<(usize, &[i32])> = pads.into_iter().zip(&PADS).map(|(pad, (_, cell))| (pad, &cell[..])).collect();
    circuit.pinned(&pins)
}
