//! A grid graph whose vertices are the pixels of an image, so that a placement can be judged at a glance.

use super::blueprint::Blueprint;
use super::gallery::grid;
use crate::problem::{Block, Board, Cell, Image, Pin};

type Rgb = [f64; 3];

/// A pixel is the mean of this many points along each side, which smooths the outlines.
const SAMPLES: i32 = 3;
const RAINBOW: [Rgb; 6] = [
    [226.0, 44.0, 48.0],
    [247.0, 140.0, 30.0],
    [252.0, 222.0, 48.0],
    [60.0, 180.0, 80.0],
    [40.0, 100.0, 220.0],
    [130.0, 60.0, 180.0],
];

/// Four pins, each on the cell that its pixel came from.
pub fn jigsaw(side: i32) -> Blueprint {
    let block = Block::with_sides(&[side, side]);
    let mut blueprint = grid(Board::bounded(&[side, side]), &[side, side], 0.0);
    let near = side / 4;
    let far = side - 1 - near;
    let homes = [[near, near], [far, near], [near, far], [far, far]].map(|at| Cell::new(&at));
    blueprint.pins.extend(homes.map(|cell| Pin { vertex: block.index(cell) as u32, cell }));
    let colours = block.cells().map(|cell| pixel(cell, side)).collect();
    blueprint.image = Some(Image { width: side as usize, colours });
    blueprint
}

fn pixel(cell: Cell, side: i32) -> [u8; 3] {
    let mut sum = [0.0; 3];
    for sample in Block::with_sides(&[SAMPLES, SAMPLES]).cells() {
        let [x, y] =
            [0, 1].map(|axis| (f64::from(cell.0[axis] * SAMPLES + sample.0[axis]) + 0.5) / f64::from(side * SAMPLES));
        sum.iter_mut().zip(house_under_rainbow(x, y)).for_each(|(sum, part)| *sum += part);
    }
    sum.map(|part| (part / f64::from(SAMPLES * SAMPLES)).round() as u8)
}

/// The colour at a point of the unit square, with y downwards.
fn house_under_rainbow(x: f64, y: f64) -> Rgb {
    let from = |centre_x: f64, centre_y: f64| libm::hypot(x - centre_x, y - centre_y);
    let is_in = |left: f64, right: f64, top: f64, bottom: f64| (left..right).contains(&x) && (top..bottom).contains(&y);
    let [twelfth, sixteenth] = [1.0 / 12.0, 1.0 / 16.0];
    let band = (0.62 - from(0.5, 0.78)) / 0.038;

    if is_in(5.0 * twelfth - sixteenth, 5.5 * twelfth, 8.5 * twelfth, 10.5 * twelfth) {
        [110.0, 62.0, 34.0] // The door.
    } else if is_in(6.5 * twelfth, 6.5 * twelfth + 2.0 * sixteenth, 8.25 * twelfth, 9.5 * twelfth) {
        [40.0, 110.0, 190.0] // The window.
    } else if is_in(3.5 * twelfth, 8.5 * twelfth, 7.75 * twelfth, 10.5 * twelfth) {
        [255.0, 244.0, 214.0] // The wall.
    } else if y < 7.75 * twelfth && y > 0.43 + 0.76 * (x - 0.5).abs() {
        [196.0, 48.0, 40.0] // The roof.
    } else if y > 0.8 - 0.035 * libm::sin(7.0 * x) {
        mixed([132.0, 204.0, 66.0], [18.0, 104.0, 54.0], 0.5 * x + 2.5 * (y - 0.8)) // The grass.
    } else if from(0.13, 0.12) < 0.095 {
        [255.0, 208.0, 32.0] // The sun.
    } else if from(0.76, 0.11).min(from(0.84, 0.085)).min(from(0.91, 0.125)) < 0.058 {
        [255.0, 255.0, 255.0] // The cloud.
    } else if (0.0..RAINBOW.len() as f64).contains(&band) {
        RAINBOW[band as usize]
    } else {
        mixed([84.0, 164.0, 240.0], [204.0, 236.0, 255.0], 1.6 * y)
    }
}

fn mixed(from: Rgb, to: Rgb, share: f64) -> Rgb {
    [0, 1, 2].map(|part| from[part] + (to[part] - from[part]) * share.clamp(0.0, 1.0))
}
