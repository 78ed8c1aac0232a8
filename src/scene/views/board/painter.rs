//! The board at one instant: its camera, its dots, and the layers of scenery that a stage paints.

use super::camera::Camera;
use super::dots::{self, Dot};
use super::edge_look::EdgeLook;
use super::layout::Layout;
use super::space::Space;
use crate::draw::easing::{between, ease, mix};
use crate::draw::fade::cross_fade;
use crate::draw::picture::{Colour, Picture, Point, Rect, Style, at, fill, stroke};
use crate::views::context::Context;
use pinlay_core::problem::Cell;

pub struct Board<'a> {
    pub context: &'a Context<'a>,
    pub space: Space,
    pub camera: Camera,
    pub dots: Vec<Dot>,
    /// The scenery of the plane, which the shelf covers.
    pub ground: Picture,
    /// The scenery of the shelf, under the tokens.
    pub shelf: Picture,
    /// Labels and marks over the tokens.
    pub front: Picture,
    /// The share of the room that the shelf has just now.
    pub shelf_share: f64,
    pub(super) has_board: bool,
    /// Whether this frame will soon give way to the next.
    pub is_moving: bool,
    /// How the edges look, and the cells on which they are measured, in the layout before and in this one.
    pub(super) looks: [EdgeLook; 2],
    pub(super) cells: [Option<&'a [Cell]>; 2],
    pub(super) keys: Vec<(Glyph, String)>,
    /// The pixels that labels have taken.
    pub(super) taken: Vec<Rect>,
    /// The vertices that have a label beside them.
    pub(super) labelled: Vec<usize>,
}

/// Scenery that has been lifted off the board.
pub struct Layers([Picture; 3]);

impl<'a> Board<'a> {
    /// The board at `share` of the way from `before` to `layout`.
    pub fn new(
        context: &'a Context<'a>,
        space: Space,
        before: Option<Layout<'a>>,
        layout: Layout<'a>,
        share: f64,
    ) -> Self {
        let first = before.as_ref().unwrap_or(&layout);
        let moved = between(share, layout.camera_turn[0], layout.camera_turn[1]);
        let shelf_share = if moved < 1.0 { mix(first.shelf, layout.shelf, moved) } else { layout.shelf };
        let frame = if moved < 1.0 { first.frame.towards(layout.frame, moved) } else { layout.frame };
        let camera = Camera::new(context, space.plane, space.board(shelf_share), frame);
        let blank = Picture::new(space.size, context.palette.paper);
        let mut board = Self {
            context,
            dots: dots::on_the_way(context, &space, &camera, before.as_ref(), &layout, share),
            space,
            camera,
            ground: blank.clone(),
            shelf: blank.clone(),
            front: blank,
            shelf_share,
            has_board: layout.has_board,
            is_moving: context.view.moving || context.view.glide < 1.0 || context.view.drag.is_some() || share < 1.0,
            looks: [first.edges, layout.edges],
            cells: [first.cells, layout.cells],
            keys: Vec::new(),
            taken: Vec::new(),
            labelled: Vec::new(),
        };
        if let Some((vertex, coordinates)) = board.held() {
            let pixel = board.camera.pixel(space.plane.fractional(coordinates));
            board.dots[vertex] = Dot { pixel, opacity: 1.0, seated: 0.0, ..board.dots[vertex] };
        }
        board
    }

    /// The vertex in the hand, and where it is in cells.
    #[inline]
    pub(super) fn held(&self) -> Option<(usize, &'a [f64])> {
        let (vertex, coordinates) = self.context.view.drag.as_ref()?;
        (*vertex < self.dots.len() && coordinates.iter().all(|at| at.is_finite())).then_some((*vertex, coordinates))
    }

    /// `earlier` is where another picture had the dots, from which the view is gliding.
    pub fn glide_from(&mut self, earlier: &[Point]) {
        let view = self.context.view;
        if earlier.len() != self.dots.len() || view.glide >= 1.0 {
            return;
        }
        let held = self.held().map(|held| held.0);
        for (_, (dot, was)) in self.dots.iter_mut().zip(earlier).enumerate().filter(|each| Some(each.0) != held) {
            dot.pixel = was.towards(dot.pixel, ease(view.glide));
        }
    }

    /// Enters a mark in the legend, once.
    pub fn key(&mut self, glyph: Glyph, meaning: &str) {
        if !self.keys.iter().any(|key| key.1 == meaning) {
            self.keys.push((glyph, meaning.to_owned()));
        }
    }

    #[inline]
    pub fn pixel(&self, vertex: usize) -> Point {
        self.dots[vertex].pixel
    }

    #[inline]
    pub fn is_in_sight(&self, pixel: Point) -> bool {
        self.ground.area().grown(self.camera.unit + 30.0).contains(pixel)
    }

    /// The shelf as it is just now.
    pub fn shelf_area(&self) -> Rect {
        self.space.shelf(self.shelf_share)
    }

    /// What a pan is measured against, in pixels, and the middle of that.
    pub fn panned(&self) -> (Point, Point) {
        match self.shelf_share < 1.0 {
            true => (self.camera.frame.size() * self.camera.unit, self.camera.area.centre()),
            false => (self.space.area.size() * self.context.view.zoom, self.space.area.centre()),
        }
    }

    /// Paints some scenery with less than its full strength.
    pub fn faded(&mut self, opacity: f64, paint: impl FnOnce(&mut Self)) {
        let before = [&self.ground, &self.shelf, &self.front].map(|layer| layer.shapes.len());
        paint(self);
        for (layer, first) in [&mut self.ground, &mut self.shelf, &mut self.front].into_iter().zip(before) {
            match opacity {
                ..=0.0 => layer.shapes.truncate(first),
                1.0.. => {}
                _ => layer.shapes[first..].iter_mut().for_each(|shape| shape.fade(opacity)),
            }
        }
    }

    /// Takes off all the scenery so far, with its keys and labels.
    pub fn lift_scenery(&mut self) -> Layers {
        self.keys.clear();
        self.taken.clear();
        self.labelled.clear();
        let blank = Picture::new(self.space.size, self.context.palette.paper);
        Layers(
            [&mut self.ground, &mut self.shelf, &mut self.front].map(|layer| std::mem::replace(layer, blank.clone())),
        )
    }

    pub fn fade_in_scenery(&mut self, Layers(before): Layers, share: f64) {
        for (was, layer) in before.into_iter().zip([&mut self.ground, &mut self.shelf, &mut self.front]) {
            cross_fade(was.shapes, &mut layer.shapes, share);
        }
    }

    /// Lays the shelf over the ground, and the edges and tokens over both.
    pub fn graph(&mut self) {
        let palette = &self.context.palette;
        if self.shelf_share > 0.0 {
            let Rect { low, high } = self.shelf_area();
            let [corner, end] = match self.space.is_beside {
                true => [at(low.x, 0.0), at(low.x, high.y)],
                false => [at(0.0, low.y), at(self.space.size.x, low.y)],
            };
            let first = if self.shelf_share < 1.0 { corner } else { Point::default() };
            self.ground.rect(Rect { low: first, high: self.space.size }, fill(palette.paper));
            let strength = (8.0 * self.shelf_share.min(1.0 - self.shelf_share)).min(1.0);
            self.ground.line([corner, end], stroke(palette.grid.faded(strength), 1.0));
        }
        self.ground.shapes.append(&mut self.shelf.shapes);
        self.ties();
        let is_tiled = self.context.is_tiled();
        // On the board, tiles leave no gap in which an edge could show.
        let over_tiles = self.edges_in_layers(is_tiled);
        if is_tiled {
            self.tiles();
        } else {
            self.vertices();
        }
        self.ground.shapes.extend(over_tiles);
        self.pins();
        self.labels();
    }

    pub fn finish(mut self) -> Picture {
        self.ground.shapes.append(&mut self.front.shapes);
        self.pointers();
        self.ground.shapes.append(&mut self.front.shapes);
        if !self.context.view.bare {
            self.legend();
        }
        Picture { is_moving: self.is_moving, ..self.ground }
    }
}

#[derive(Clone, PartialEq)]
pub enum Glyph {
    Line(Style),
    Swatch(Colour),
    Disc(Colour),
    Frame(Style),
    Star,
    Text(String),
    /// The colours of stretch, or of length, with the labels of their two ends.
    Heat(String, String),
    Blues(String, String),
    /// The colours of an order.
    Sequence,
    /// Words alone.
    None,
}
