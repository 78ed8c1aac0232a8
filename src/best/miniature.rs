//! The problem in miniature: patches of the graph as vertices, on a board scaled down to suit.
//!
//! Annealing a miniature moves whole patches, and so finds where a mesh is best torn and folded. Patches differ in
//! size, so its layout is only a guide, which the legaliser then makes true.

use super::fuse::Beads;
use super::model::Model;
use crate::problem::{Board, Cell, Edge, Graph, Opposites, Pin, Problem, Vacancies};
use crate::random::Random;

pub struct Miniature {
    pub problem: Problem,
    /// For each of the model's vertices, its patch.
    patch_of: Vec<u32>,
    /// For each axis, how many of the model's cells one of the miniature's spans.
    scales: Vec<f64>,
}

impl Miniature {
    /// About a quarter of the size. `None` if the graph will not shrink, as a star will not.
    pub fn new(model: &Model, random: &mut Random) -> Option<Self> {
        let mut beads = Beads::new(model);
        let mut patch_of = (0..model.order() as u32).collect::<Vec<_>>();
        for _ in 0..2 {
            let (coarse, parent) = beads.fuse(|_, _| 0.0, random);
            patch_of.iter_mut().for_each(|patch| *patch = parent[*patch as usize]);
            beads = coarse;
        }
        if 2 * beads.count() > model.order() {
            return None;
        }
        let core = model.core;
        let d = model.dimension;
        let shrink = libm::pow(beads.count() as f64 / model.order() as f64, 1.0 / d as f64);
        let sides: Vec<i32> = (0..d).map(|axis| ((core.side(axis) as f64 * shrink) as i32).max(1)).collect();
        let covered = model.obstacles.iter().filter(|&&cell| core.contains(cell));
        let board =
            Board::bounded(&sides).grown_to(beads.count() + covered.clone().count() * beads.count() / model.order());
        let scales: Vec<f64> = (0..d).map(|axis| core.side(axis) as f64 / board.block().side(axis) as f64).collect();
        let shrunk = |cell: Cell| {
            Cell::from_axes(d, |axis| {
                ((f64::from(cell.0[axis]) - f64::from(core.low.0[axis]) + 0.5) / scales[axis]) as i32
            })
        };

        // The cells that obstacles cover most are blocked, as far as the board has room.
        let mut cover = indexmap::IndexMap::<Cell, usize, rustc_hash::FxBuildHasher>::default();
        covered.for_each(|&cell| *cover.entry(shrunk(cell)).or_default() += 1);
        let mut cover: Vec<(Cell, usize)> =
            cover.into_iter().filter(|&(_, cells)| 2.0 * cells as f64 > scales.iter().product()).collect();
        cover.sort_by_key(|&(_, cells)| std::cmp::Reverse(cells));
        let room = board.block().volume() - beads.count() as u64;
        let blocked: Vec<Cell> =
            cover.into_iter().map(|(cell, _)| cell).take(room.min(u32::MAX.into()) as usize).collect();

        let mut vacancies = Vacancies::new(&board, beads.count());
        blocked.iter().for_each(|&cell| _ = vacancies.take(cell));
        let mut is_pinned = vec![false; beads.count()];
        let pinned = (model.movers..model.order())
            .filter(|&pin| !std::mem::replace(&mut is_pinned[patch_of[pin] as usize], true));
        let pins = pinned
            .map(|pin| Pin { vertex: patch_of[pin], cell: vacancies.take_nearest(shrunk(model.pin_cell(pin))) })
            .collect();

        let arcs = (0..beads.count() as u32)
            .flat_map(|u| beads.arcs(u as usize).iter().map(move |&(v, weight)| Edge { u, v, weight: weight.into() }));
        let graph = Graph::new(
            vec![String::new(); beads.count()],
            arcs.filter(|edge| edge.u < edge.v).collect(),
            Opposites::Add,
            &mut Vec::new(),
        );
        let problem = Problem::new(graph.ok()?.into(), board, model.problem.norm, pins, blocked).ok()?;
        Some(Self { problem, patch_of, scales })
    }

    /// Positions for the model's vertices, each at the middle of its patch's cell.
    pub fn enlarge(&self, model: &Model, placement: &[Cell]) -> Vec<f64> {
        let position = |patch: u32, axis: usize| {
            (f64::from(placement[patch as usize].0[axis]) + 0.5) * self.scales[axis] + f64::from(model.core.low.0[axis])
                - 0.5
        };
        self.patch_of.iter().flat_map(|&patch| (0..model.dimension).map(move |axis| position(patch, axis))).collect()
    }
}
