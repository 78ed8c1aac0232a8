//! Step 5: a quadtree puts a region's cells in order.

use super::prelude::*;
use crate::paper::{Bounded, Ordered};
use crate::paper::{quadtree::Region, shift::slot};
use crate::scene::views::branches::Branches;
use crate::scene::views::tree::{Look, tree};

struct Quadtree<'a> {
    ordered: &'a Ordered,
    steps: &'a Bounded,
}

pub fn of(story: &Story) -> Found<'_> {
    Some(Box::new(Quadtree { ordered: story.ordered()?, steps: story.bounded()? }))
}

impl<'a> Stage<'a> for Quadtree<'a> {
    fn outline(&self) -> Outline<'a> {
        Outline { id: "quadtree", title: "Quadtree", beats: 2, known: Known::SubClusters, cells: None }
    }

    fn caption(&self, moment: &Moment) -> String {
        let index = moment.chosen_subcluster(self.steps);
        let subcluster = &self.steps.subclusters[index];
        let region = &self.steps.regions[index];
        let cells = count(region.cells.len(), "cell");
        let tree = noun(moment);
        if moment.clock.beat == 0 {
            return format!(
                "Run {} of {} has {cells} of no neat shape. The {tree} covers them, halving each side down to single cells.",
                subcluster.level,
                moment.owner(subcluster.cluster)
            );
        }
        let filled = 100.0 * region.cells.len() as f64 / square_cells(moment, region);
        let shape = ["stretch", "square"].get(moment.problem.dimension() - 1).unwrap_or(&"cube");
        let longest = figure(jumps(moment, region).into_iter().fold(0.0, f64::max));
        format!("The {tree} threads these {cells}, {filled:.0}% of their {shape}; its longest jump is {longest}.")
    }

    fn tag(&self, _: &Moment) -> Option<&'static str> {
        None
    }

    fn why(&self, moment: &Moment) -> Why {
        let region = &self.steps.regions[moment.chosen_subcluster(self.steps)];
        let sum = jumps(moment, region).into_iter().fold(0.0, |sum, jump| sum + jump);
        let here =
            format!("For Δ = 1 the sum is {}, and size / ε is {}.", figure(sum), figure(square_cells(moment, region)));
        Why {
            section: "Lemma 3.6",
            formula: "Σ ‖cell(i) − cell(i+Δ)‖ = O(size · Δ^(1/d) / ε), where the region fills the share ε of its square",
            reading: "The paper leaves the order of a square's quarters open. We take Hilbert's, which makes shorter jumps.",
            here,
        }
    }

    fn frame(&self, moment: &Moment, plane: &Plane) -> Rect {
        camera::usual(moment, plane)
    }

    fn dots(&self, moment: &Moment, camera: &Camera) -> Vec<Dot> {
        dots::each(moment, &camera.plane, |vertex| (dots::floating(moment, &camera.plane, vertex), 0.0, 0.0))
    }

    fn marks(&self, moment: &Moment, board: &mut Board) -> Legend {
        let index = moment.chosen_subcluster(self.steps);
        let region = &self.steps.regions[index];
        one_region(moment, board, self.steps, 1.0 - 0.7 * ease(3.0 * moment.clock.time));
        board.quadtree(region, moment.clock.during(0));
        board.region_order(region, self.steps.subclusters[index].cluster, moment.clock.during(1), true);
        board.graph(&EdgeLook::PLAIN);
        let note =
            if moment.clock.beat == 0 { "outlines: the halving of the region" } else { "dashed: a jump of the thread" };
        Legend { hides_edges: true, ..Legend::note(note) }
    }

    fn strip(&self, moment: &Moment, size: Point) -> Picture {
        places(moment, size, self.ordered, self.steps, 0, &|_, _| false)
    }

    fn structure(&self, moment: &Moment, size: Point) -> Picture {
        let region = &self.steps.regions[moment.chosen_subcluster(self.steps)];
        let branches = Branches::of_region(region);
        let title = format!("The region's {}", noun(moment));
        let grown = 1.0 + moment.clock.during(0) * branches.levels();
        tree(moment, size, &branches, &Look { title, grown, has_vertices: false, claimed: &|_| 1.0, brackets: None })
    }

    fn chart(&self, moment: &Moment, size: Point) -> Picture {
        let region = &self.steps.regions[moment.chosen_subcluster(self.steps)];
        let lengths = jumps(moment, region);
        let stride = lengths.len() / 80 + 1;
        let column = |(index, steps): (usize, &[f64])| {
            let longest = steps.iter().copied().fold(0.0, f64::max);
            Bar::new(
                (index * stride + 1).to_string(),
                longest,
                moment.palette.stretch(longest, moment.story.facts.longest),
            )
        };
        let columns: Vec<Bar> = lengths.chunks(stride).enumerate().map(column).collect();
        Plot::new(size, &moment.palette, "The length of each step of the thread").columns(&columns, "step")
    }
}

fn noun(moment: &Moment) -> &'static str {
    ["binary tree", "quadtree", "octree"].get(moment.problem.dimension() - 1).unwrap_or(&"2^d-tree")
}

fn jumps(moment: &Moment, region: &Region) -> Vec<f64> {
    region.cells.windows(2).map(|pair| moment.problem.norm.distance(pair[0], pair[1])).collect()
}

fn square_cells(moment: &Moment, region: &Region) -> f64 {
    libm::exp2(f64::from(region.depth) * moment.problem.dimension() as f64)
}

/// The regions, with all but the chosen one faded to `others`.
pub fn one_region(moment: &Moment, board: &mut Board, steps: &Bounded, others: f64) {
    let chosen = moment.chosen_subcluster(steps);
    let strength = |index: usize| {
        if moment.is_subcluster_lit(index) {
            1.0
        } else if index == chosen {
            0.9
        } else {
            others
        }
    };
    let taken = board.regions(steps, &vec![1.0; steps.regions.len()], &strength);
    board.borders(&taken, 0.03, |index| moment.palette.ink.faded(0.75 * strength(index)));
}

/// The strip, with the chosen sub-cluster's places in its region after a shift by `tau`.
pub fn places(
    moment: &Moment,
    size: Point,
    ordered: &Ordered,
    steps: &Bounded,
    tau: usize,
    is_severed: &dyn Fn(usize, usize) -> bool,
) -> Picture {
    let cluster = moment.chosen_cluster();
    let index = moment.chosen_subcluster(steps);
    let subcluster = &steps.subclusters[index];
    let ranks = subcluster.ranks.clone().step_by(subcluster.ranks.len() / 200 + 1);
    let ruler = strip::Ruler("cell", ranks.map(|rank| (rank, slot(subcluster, rank, tau))).collect());
    let look = strip::Look { stressed: Some(index), is_severed, ..Default::default() };
    strip::one_cluster(moment, size, cluster, &ordered.orders[cluster], &look, ruler)
}
