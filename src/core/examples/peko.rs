//! Netlists whose least wirelength is known, after Chang, Cong and Xie's PEKO.
//!
//! The vertices fill a square, and each net lies in a least box that holds its members. So that placement is optimal.

use super::blueprint::Blueprint;
use crate::problem::{Block, Board, Cell, Net, Norm, cube_side};
use crate::random::{Random, Stream};

const NETS_PER_VERTEX: f64 = 1.125;
const SHARE_OF_PAIRS: f64 = 0.56;
const MAX_MEMBERS: usize = 16;

/// Past two, the chance of p members falls as (p − 1)^−1.5, much as in real circuits.
fn members(random: &mut Random) -> usize {
    let chance = |members: usize| libm::pow((members - 1) as f64, -1.5);
    if random.unit() < SHARE_OF_PAIRS {
        return 2;
    }
    let mut left = random.unit() * (3..=MAX_MEMBERS).map(chance).sum::<f64>();
    let is_reached = |&members: &usize| {
        left -= chance(members);
        left < 0.0
    };
    (3..MAX_MEMBERS).find(is_reached).unwrap_or(MAX_MEMBERS)
}

/// `side` must be at least 4. The names are shuffled.
pub fn peko(side: i32) -> Blueprint {
    let random = &mut Random::new(side as u32, Stream::Example);
    let square = Block::with_sides(&[side; 2]);
    let order = square.volume() as usize;
    let vertex_at = random.permutation(order);
    let mut blueprint = Blueprint::new(Board::bounded(&[side; 2]), order);
    blueprint.norm = Norm::L1;
    for _ in 0..(NETS_PER_VERTEX * order as f64).round() as usize {
        let members = members(random);
        let width = cube_side(members, 2);
        let mut sides = [width, members.div_ceil(width as usize) as i32];
        random.shuffle(&mut sides);
        let low = sides.map(|own| random.below((side - own + 1) as usize) as i32);
        let shifted = |cell: Cell| vertex_at[square.index(Cell::from_axes(2, |axis| low[axis] + cell.0[axis]))];
        let mut inside: Vec<u32> = Block::with_sides(&sides).cells().map(shifted).collect();
        random.shuffle(&mut inside);
        inside.truncate(members);
        inside.sort_unstable();
        blueprint.nets.push(Net { members: inside, weight: 1.0 });
    }
    blueprint
}
