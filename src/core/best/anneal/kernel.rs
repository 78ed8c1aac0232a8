//! Pricing a swap from the two vertices' edges, four edges to a vector, in O(degree) time.
//!
//! The kernel is compiled for `D` axes and one norm. A problem with fewer axes leaves the rest at 0.

use crate::best::model::{Model, Quad};
use wide::{CmpEq, f32x4, i32x4};

pub struct Kernel<'a, const D: usize, const EUCLIDEAN: bool> {
    model: &'a Model,
    /// Where each vertex is.
    pub points: Vec<[i32; D]>,
    /// The focused vertex's neighbours and weights, gathered once for all the cells that it is offered.
    gathered: Vec<([i32x4; D], f32x4)>,
}

impl<'a, const D: usize, const EUCLIDEAN: bool> Kernel<'a, D, EUCLIDEAN> {
    pub fn new(model: &'a Model, points: Vec<[i32; D]>) -> Self {
        Self { model, points, gathered: Vec::new() }
    }

    #[inline(always)]
    fn gather(points: &[[i32; D]], quad: &Quad) -> [i32x4; D] {
        // Spelt out, because `array::map` is not reliably inlined.
        let [a, b, c, d] = quad.to;
        let [a, b, c, d] = [points[a as usize], points[b as usize], points[c as usize], points[d as usize]];
        let mut axes = [i32x4::ZERO; D];
        for (axis, lanes) in axes.iter_mut().enumerate() {
            *lanes = i32x4::new([a[axis], b[axis], c[axis], d[axis]]);
        }
        axes
    }

    #[inline(always)]
    fn lengths(neighbours: &[i32x4; D], point: [i32; D]) -> f32x4 {
        let mut sum = f32x4::ZERO;
        for axis in 0..D {
            let gap = (neighbours[axis] - i32x4::splat(point[axis])).round_float();
            let term = if EUCLIDEAN { gap * gap } else { gap.abs() };
            sum = if axis == 0 { term } else { sum + term };
        }
        if EUCLIDEAN { sum.sqrt() } else { sum }
    }

    #[inline(always)]
    pub fn focus(&mut self, vertex: usize) {
        self.gathered.clear();
        for quad in self.model.quads(vertex) {
            self.gathered.push((Self::gather(&self.points, quad), quad.weights));
        }
    }

    /// What the focused vertex's edges cost with it on `point`.
    #[inline(always)]
    pub fn focused_cost(&self, point: [i32; D]) -> f32 {
        let mut sum = f32x4::ZERO;
        for (neighbours, weights) in &self.gathered {
            sum += *weights * Self::lengths(neighbours, point);
        }
        total(sum)
    }

    /// The rest of a swap's price: `partner` goes from `from` to `to`, where `vertex` is now.
    #[inline(always)]
    pub fn partner_change(&self, partner: usize, vertex: usize, from: [i32; D], to: [i32; D]) -> f32 {
        let mut sum = f32x4::ZERO;
        for quad in self.model.quads(partner) {
            let neighbours = Self::gather(&self.points, quad);
            let [a, b, c, d] = quad.to;
            // Both halves see an edge between the two shrink to nothing, though it keeps its length.
            // So its lane, where the comparison gives −1, adds the length back instead of taking it away.
            let is_vertex = i32x4::new([a as i32, b as i32, c as i32, d as i32]).cmp_eq(i32x4::splat(vertex as i32));
            let signs = ((is_vertex << 1_i32) + 1_i32).round_float();
            sum += quad.weights * (Self::lengths(&neighbours, to) - signs * Self::lengths(&neighbours, from));
        }
        total(sum)
    }
}

/// In a fixed order, which a platform's own horizontal sum does not promise.
#[inline(always)]
fn total(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Norm;

    /// Swaps every two movers, in each problem that the kernel can hold.
    fn compare_with_recount<const D: usize, const EUCLIDEAN: bool>() {
        let mut compared_in_most_axes = 0;
        for problem in crate::testing::problems(120, 14) {
            if problem.dimension() > D || (problem.norm == Norm::L2) != EUCLIDEAN {
                continue;
            }
            let model = Model::new(&problem);
            let layout = model.layout_of(&crate::paper::baseline::random(&problem, 1));
            let point = |vertex: usize| std::array::from_fn(|axis| model.cell(&layout, vertex).0[axis]);
            let mut kernel = Kernel::<D, EUCLIDEAN>::new(&model, (0..model.order()).map(point).collect());
            let recount =
                |points: &[[i32; D]]| model.cost(&model.layout(|mover| crate::problem::Cell::new(&points[mover])));
            for vertex in 0..model.movers {
                for partner in 0..vertex {
                    let from = kernel.points[vertex];
                    let to = kernel.points[partner];
                    let before = recount(&kernel.points);
                    kernel.focus(vertex);
                    let own_change = kernel.focused_cost(to) - kernel.focused_cost(from);
                    let price = own_change + kernel.partner_change(partner, vertex, to, from);
                    kernel.points.swap(vertex, partner);
                    assert!((recount(&kernel.points) - before - f64::from(price)).abs() < 1e-3);
                    compared_in_most_axes += usize::from(problem.dimension() == D.min(4));
                }
            }
        }
        assert!(compared_in_most_axes > 50);
    }

    #[test]
    fn the_plane_kernel_prices_swaps_as_a_recount_does() {
        compare_with_recount::<2, false>();
        compare_with_recount::<2, true>();
    }

    #[test]
    fn the_three_dimensional_kernel_prices_swaps_as_a_recount_does() {
        compare_with_recount::<3, false>();
        compare_with_recount::<3, true>();
    }

    #[test]
    fn the_general_kernel_prices_swaps_as_a_recount_does() {
        compare_with_recount::<8, false>();
        compare_with_recount::<8, true>();
    }
}
