//! The jigsaw, placed by one method after another.

use super::prelude::*;
use crate::draw::picture::{Colour, Tile};
use pinlay_core::examples::{self, Parameters};
use pinlay_core::paper::Step;
use pinlay_core::problem::Edit;
use pinlay_core::solve::{Algorithm, Settings, Solver};
use std::cell::OnceCell;

const SIDE: usize = 24;
/// The pins stand in a square of so many rows.
const ROWS: [usize; 3] = [2, 2, 6];
/// Enough for this size, and little enough that the page does not stall.
const EFFORT: u64 = 40_000;

/// Each with its name, and the step that it leaves out.
const METHODS: [(&str, Algorithm, Option<Step>); 5] = [
    ("Random", Algorithm::Random, None),
    ("Bounded, without the quadtree", Algorithm::Bounded, Some(Step::Quadtree)),
    ("Bounded", Algorithm::Bounded, None),
    ("Bounded, tree first", Algorithm::BoundedTree, None),
    ("Best, which is not in the paper", Algorithm::Best, None),
];

struct Jigsaw {
    /// For each number of pins, the problem and each method's placement, which is made when it is first shown.
    problems: Vec<(Problem, [OnceCell<Vec<Cell>>; METHODS.len()])>,
}

pub fn new() -> Made {
    let whole = examples::find("jigsaw")?.problem(&Parameters { size: Some(SIDE as u32), ..Parameters::default() })?;
    let pinned = |rows: usize| {
        let pin = |place: Cell| {
            let [x, y] = [0, 1].map(|axis| (2 * place.0[axis] as usize + 1) * SIDE / (2 * rows));
            Edit::Pin { vertex: (y * SIDE + x) as u32, cell: vec![x as i64, y as i64] }
        };
        let freed = whole.pins.iter().map(|pin| Edit::Free { vertex: pin.vertex });
        let edits: Vec<Edit> = freed.chain(Block::with_sides(&[rows as i32; 2]).cells().map(pin)).collect();
        Ok((whole.edited(&edits)?, Default::default()))
    };
    Ok(Box::new(Jigsaw { problems: (ROWS[0]..=ROWS[2]).map(pinned).collect::<Result<_>>()? }))
}

impl Jigsaw {
    fn problem(&self, now: Now) -> &Problem {
        &self.problems[now.whole() - ROWS[0]].0
    }

    fn placement(&self, now: Now, method: usize) -> &[Cell] {
        let (problem, placements) = &self.problems[now.whole() - ROWS[0]];
        placements[method].get_or_init(|| {
            let (_, algorithm, without) = METHODS[method];
            let settings = Settings {
                algorithm,
                effort: Some(EFFORT),
                without: without.into_iter().collect(),
                ..Settings::default()
            };
            let solution = Solver::new(problem, &settings, None).and_then(|solver| solver.run().solution());
            solution.map(|solution| solution.placement).expect("every method suits the jigsaw")
        })
    }
}

impl Idea for Jigsaw {
    fn controls(&self) -> Controls {
        Controls::whole("Pins", ROWS, METHODS.len())
    }

    fn reading(&self, now: Now) -> String {
        now.whole().pow(2).to_string()
    }

    fn draw(&self, sheet: &mut Sheet, now: Now) {
        let (left, right) = sheet.split(0.56);
        let (problem, method) = (self.problem(now), now.beat());
        let grid = Grid::new(left, problem.board.block());
        let (before, after) = (self.placement(now, method.saturating_sub(1)), self.placement(now, method));
        let colours = problem.appearance.image.iter().flat_map(|image| &image.colours);
        let tile = |(vertex, &[red, green, blue]): (usize, &[u8; 3])| Tile {
            centre: grid.at(before[vertex]).towards(grid.at(after[vertex]), now.reached(method)),
            half: grid.unit / 2.0,
            colour: Colour([red, green, blue, 255]),
        };
        sheet.picture.tiles(colours.enumerate().map(tile).collect());
        for pin in &problem.pins {
            sheet.picture.circle(
                grid.at(pin.cell),
                0.3 * grid.unit,
                sheet.palette.pen(Colour::hex(0xffffff), 1.2).filled(Colour::hex(0)),
            );
        }
        let bar = |(other, (name, ..)): (usize, &(&str, Algorithm, Option<Step>))| {
            let cost = if other <= method { problem.cost(self.placement(now, other)) } else { 0.0 };
            Bar::new(*name, cost, if other == method { sheet.palette.price } else { sheet.palette.quiet() })
                .shown(now.reached(other))
        };
        let bars: Vec<Bar> = METHODS.iter().enumerate().map(bar).collect();
        sheet.bars(right, &bars, 1.04 * bars[0].value);
    }

    fn caption(&self, now: Now) -> String {
        let cost = number_text(self.problem(now).cost(self.placement(now, now.beat())));
        let seen = [
            "Each pixel of an image is a vertex, joined to its four neighbours. Placed at random, they make noise",
            "Clusters and regions bring each colour near its pin, but rows smear it into stripes",
            "The quadtree turns the stripes into patches",
            "With the tree first the guarantee is better, though an ordinary run need not be",
            "A search that is not in the paper puts the image together",
        ];
        format!("{}. The cost is {cost}.", seen[now.beat()])
    }
}
