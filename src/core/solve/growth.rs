//! How cost over the LP's value grows with the number of pins or of vertices, on families of generated problems.

use crate::error::{Result, quoted, refuse};
use crate::examples::families;
use crate::problem::Problem;
use crate::relax::Quality;
use crate::solve::{Algorithm, Factor, Sampler, Settings, Solver, Vary};
use crate::words::joined;
use serde::{Deserialize, Serialize};

/// For each size's LP: a third of a second.
const LP_EFFORT: u64 = 300_000;
const MAX_PINS: u32 = 4096;
const MAX_VERTICES: u32 = 250_000;

pub struct Family {
    pub name: &'static str,
    pub about: &'static str,
    /// What its size counts: "k" for pins, or "n" for vertices.
    pub axis: &'static str,
    pub sizes: &'static [u32],
    /// Whether `bounded` loses the root of k on it.
    pub shows_root_of_k: bool,
    /// Builds the problem of a size.
    pub shape: fn(u32) -> Result<Problem>,
}

const fn in_k(name: &'static str, about: &'static str, shape: fn(u32) -> Result<Problem>) -> Family {
    Family { name, about, axis: "k", sizes: &[1, 4, 9, 16, 36, 64], shows_root_of_k: false, shape }
}

const fn in_n(name: &'static str, about: &'static str, shape: fn(u32) -> Result<Problem>) -> Family {
    Family { name, about, axis: "n", sizes: &[36, 64, 144, 256, 576, 1024], shows_root_of_k: false, shape }
}

pub const FAMILIES: &[Family] = &[
    in_k("grids-apart", "k separate 6×6 grids side by side, each pinned at its centre", families::grids_apart),
    in_k("grids-crowded", "k separate 6×6 grids whose pins are crowded together", families::grids_crowded),
    in_k("one-heavy-grid", "k crowded 6×6 grids, of which one is far heavier than the rest", families::one_heavy_grid),
    Family {
        sizes: &[4, 16, 36, 64, 144, 256],
        shows_root_of_k: true,
        ..in_k(
            "crowded-stars",
            "k stars that fill the board, with a heavy one that chooses last",
            families::crowded_stars,
        )
    },
    in_k(
        "pinned-mesh",
        "A triangulated 16×16 grid with k vertices pinned to their own cells",
        families::mesh_with_pins,
    ),
    in_n("mesh", "A triangulated square grid with four vertices pinned to their own cells", families::mesh),
    in_n("tree", "A binary tree with its root and two leaves pinned", families::tree),
    in_n("peko", "A netlist made round a known placement, with its nets as cliques and no pins", families::peko),
    in_n("ring", "A cycle with three pins", families::ring),
];

pub fn find(name: &str) -> Result<&'static Family> {
    match FAMILIES.iter().find(|family| family.name == name) {
        Some(family) => Ok(family),
        None => {
            let names = joined(FAMILIES.iter().map(|family| family.name), ", ");
            refuse!("unknown family {}: use one of {names}", quoted(name))
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "GrowthPoint"))]
pub struct Point {
    pub size: u32,
    pub vertices: usize,
    pub pins: usize,
    /// The certified bound, which is the LP's value if `quality` is exact and otherwise a little below it.
    pub lp: f64,
    pub quality: Quality,
    /// The cost over `lp`: its mean, least and greatest over the seeds.
    pub mean: f64,
    pub low: f64,
    pub high: f64,
    /// The paper's bound, and our sharper one if there is one. See [`Factor::value`].
    pub guarantee: f64,
    pub sharper: Option<f64>,
}

/// Solves one LP, and rounds it with the seeds from 1 to `seeds`.
pub fn measure(family: &Family, size: u32, algorithm: Algorithm, seeds: u32) -> Result<Point> {
    let max = if family.axis == "k" { MAX_PINS } else { MAX_VERTICES };
    if !(1..=max).contains(&size) {
        refuse!("the size {} is {size}, but must be from 1 to {max}", family.axis);
    }
    algorithm.check_is_papers("growth")?;
    let problem = (family.shape)(size)?;
    let settings = Settings { algorithm, effort: Some(LP_EFFORT), ..Settings::default() };
    let solver = Solver::new(&problem, &settings, None)?.run();
    let mut sampler = Sampler::new(&solver, &settings, Vary::Everything)?;
    while sampler.runs() < seeds.max(1) {
        sampler.draw()?;
    }
    let tally = sampler.tally();
    let lp = solver.relaxation.bound();
    let value =
        |factor: Factor| factor.value(problem.pins.len(), problem.order(), problem.dimension(), settings.epsilon);
    Ok(Point {
        size,
        vertices: problem.order(),
        pins: problem.pins.len(),
        lp,
        quality: sampler.metric().quality,
        mean: tally.cost / lp,
        low: tally.lowest / lp,
        high: tally.highest / lp,
        guarantee: Factor::of_paper(algorithm, settings.epsilon).map_or(f64::INFINITY, |(factor, _)| value(factor)),
        sharper: Factor::sharper(algorithm).map(value),
    })
}

pub fn csv(points: &[Point]) -> String {
    let row = |&Point { size, vertices, pins, lp, quality, mean, low, high, guarantee, sharper }: &Point| {
        let sharper = sharper.map_or(String::new(), |sharper| format!("{sharper:.4}"));
        format!(
            "{size},{vertices},{pins},{lp:.4},{},{mean:.4},{low:.4},{high:.4},{guarantee:.4},{sharper}\n",
            quality.name()
        )
    };
    "size,vertices,pins,lp,quality,mean,low,high,guarantee,sharper\n".to_owned() + &joined(points.iter().map(row), "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_has_the_size_asked_for() {
        for family in FAMILIES {
            for size in (1..=20).chain(family.sizes.iter().copied()) {
                let problem = (family.shape)(size).unwrap();
                match family.axis {
                    "k" => assert_eq!(problem.pins.len(), size as usize),
                    _ => assert!(problem.order() + 1 >= size as usize && problem.order() <= 2 * size as usize + 16),
                }
            }
            let point = measure(family, family.sizes[0], Algorithm::Bounded, 5).unwrap();
            assert!(1.0 <= point.low && point.low <= point.mean && point.mean <= point.high, "{point:?}");
            assert_eq!(csv(&[point]).lines().map(|line| line.split(',').count()).collect::<Vec<_>>(), [10, 10]);
        }
    }

    #[test]
    fn crowded_stars_make_regions_lose_the_root_of_k() {
        for k in [16, 64, 256] {
            let mean = measure(find("crowded-stars").unwrap(), k, Algorithm::Bounded, 10).unwrap().mean;
            assert!((0.8..2.0).contains(&(mean / f64::from(k).sqrt())), "at {k}: {mean}");
        }
    }

    #[test]
    fn interleaving_loses_the_root_of_k_where_regions_lose_nothing() {
        let growth = |algorithm| {
            let [few, many] = [1, 16].map(|k| measure(find("grids-apart").unwrap(), k, algorithm, 20).unwrap().mean);
            many / few
        };
        assert!((3.5..4.5).contains(&growth(Algorithm::Unbounded)));
        assert!(growth(Algorithm::Bounded) < 1.3);
    }
}
