//! A line that may be bent.

use super::picture::{Point, at};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    pub from: Point,
    pub to: Point,
    /// How far its middle lies from the middle of the straight line.
    pub bend: Point,
    /// 0 for a bow, and 1 for an arch, which leaves its ends in the direction of the bend.
    pub roundness: f64,
}

impl Curve {
    pub fn straight(from: Point, to: Point) -> Self {
        Self { from, to, bend: Point::default(), roundness: 0.0 }
    }

    /// Bent to its left by `height`.
    pub fn bowed(from: Point, to: Point, height: f64) -> Self {
        let along = (to - from) * (1.0 / from.distance(to).max(1e-9));
        Self { bend: at(along.y, -along.x) * height, ..Self::straight(from, to) }
    }

    #[inline]
    pub fn at(&self, share: f64) -> Point {
        let along = share + self.roundness * (share * share * (3.0 - 2.0 * share) - share);
        self.from.towards(self.to, along) + self.bend * (4.0 * share * (1.0 - share))
    }

    /// How many straight pieces make it look smooth.
    #[inline]
    pub fn pieces(&self) -> usize {
        match self.bend.x.abs() + self.bend.y.abs() {
            ..0.5 => 1,
            height => (2.0 + 2.2 * height.sqrt()).min(24.0) as usize,
        }
    }

    pub fn points(&self) -> Vec<Point> {
        let pieces = self.pieces();
        (0..=pieces).map(|piece| self.at(piece as f64 / pieces as f64)).collect()
    }

    pub fn distance(&self, point: Point) -> f64 {
        let from_piece = |ends: &[Point]| {
            let along = ends[1] - ends[0];
            let share = (point - ends[0]).dot(along) / along.dot(along).max(1e-9);
            ends[0].towards(ends[1], share.clamp(0.0, 1.0)).distance(point)
        };
        self.points().windows(2).map(from_piece).fold(f64::INFINITY, f64::min)
    }
}
