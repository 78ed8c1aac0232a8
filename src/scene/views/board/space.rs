//! The room in a picture, which the board may have to share with a shelf.

use super::camera::Plane;
use super::legend::legend_height;
use crate::draw::picture::{Point, Rect, at};
use crate::views::context::Context;
use crate::views::title::title_height;

/// The board keeps at least this share of the room. A larger shelf covers it.
const MIN_BOARD_SHARE: f64 = 0.28;

#[derive(Clone, Copy)]
pub struct Space {
    pub size: Point,
    /// All but the title and the legend.
    pub area: Rect,
    pub plane: Plane,
    /// Whether the shelf is beside the board. Otherwise it is below.
    pub is_beside: bool,
}

impl Space {
    pub fn new(context: &Context, size: Point) -> Self {
        // On a large board, a pin on the rim is wider than its cell.
        let margin = if context.problem.order() > 400 && !context.view.bare { 16.0 } else { 4.0 };
        let mut area = Rect { low: Point::default(), high: size }.grown(-margin);
        area.low.y += title_height(context, size.x);
        area.high.y -= legend_height(context, size);
        area.high = at(area.high.x.max(area.low.x + 1.0), area.high.y.max(area.low.y + 1.0));
        let aspect = area.size().x / area.size().y;
        Self {
            size,
            area,
            plane: Plane::new(context, aspect),
            is_beside: aspect > 1.1 && context.problem.dimension() > 1,
        }
    }

    /// `rect` in two parts, of which the second has `share` of it and lies where the shelf does.
    pub fn split(&self, rect: Rect, share: f64) -> [Rect; 2] {
        let cut = rect.high.towards(rect.low, share);
        match self.is_beside {
            true => [Rect { high: at(cut.x, rect.high.y), ..rect }, Rect { low: at(cut.x, rect.low.y), ..rect }],
            false => [Rect { high: at(rect.high.x, cut.y), ..rect }, Rect { low: at(rect.low.x, cut.y), ..rect }],
        }
    }

    pub fn shelf(&self, share: f64) -> Rect {
        self.split(self.area, share)[1]
    }

    /// What is left for the board by a shelf of this share.
    pub fn board(&self, share: f64) -> Rect {
        self.split(self.area, share.min(1.0 - MIN_BOARD_SHARE))[0]
    }

    /// How far `pixel` is past the near edge of a shelf of this share. On the board's side it is negative.
    #[inline]
    pub fn depth_in_shelf(&self, share: f64, pixel: Point) -> f64 {
        let offset = pixel - self.area.high.towards(self.area.low, share);
        match (share > 0.0, self.is_beside) {
            (false, _) => f64::MIN,
            (true, true) => offset.x,
            (true, false) => offset.y,
        }
    }
}
