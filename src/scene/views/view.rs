//! What the viewer has chosen: the moment, the camera, and what is pointed at. A picture depends on nothing else,
//! so it is the same however it was reached.

use crate::draw::focus::Focus;
use crate::draw::picture::Point;
use crate::draw::theme::Theme;
use serde::Deserialize;

pinlay_core::named_enum! {
    /// What the colour of a cell shows in the plain picture.
    pub enum Colouring as "colouring" {
        /// Where its vertex lies in a drawing of the graph.
        Shape = "shape",
        /// The mean length of its vertex's edges.
        Stretch = "stretch",
    }
}

pinlay_core::named_enum! {
    /// What the edges of a tally show.
    pub enum Shading as "shading" {
        Cut = "cut",
        Length = "length",
    }
}

#[derive(Clone, Copy, Debug, serde::Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HeldCamera {
    /// Pixels per cell.
    pub unit: f64,
    /// The pixel of the plane's origin.
    pub origin: Point,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct View {
    pub stage: usize,
    /// In beats from the start of the stage. Past the last beat is the stage's end.
    pub time: f64,
    pub theme: Theme,
    pub hover: Option<Focus>,
    pub selection: Option<Focus>,
    pub zoom: f64,
    /// In shares of the board's size.
    pub pan: Point,
    /// For a board of three dimensions: the turn, in radians, of the view that replaces the layers.
    pub rotation: Option<f64>,
    /// A vertex in the hand, and where it is in cells. A vertex that is pulled lies between them.
    pub drag: Option<(usize, Vec<f64>)>,
    /// A camera that stays as it is, whatever the stage asks for, so that nothing moves under the hand.
    pub camera: Option<HeldCamera>,
    /// A new edge in the making, from a vertex to a point.
    pub band: Option<(usize, Point)>,
    /// Cells to outline: the keyboard's cursor, a stroke of the block tool, or a hint.
    pub marked: Vec<Vec<i32>>,
    /// A box to outline, by two corners: a rectangle to block, or a new size for the board.
    pub span: Option<[Vec<i32>; 2]>,
    /// Solve's picture of the result, in place of any stage.
    pub plain: Option<PlainLook>,
    /// The tally of many draws, in place of any stage.
    pub tally: Option<Shading>,
    /// Whether to show the cells even behind a sketch, for an editing tool.
    pub grid: bool,
    /// Whether the camera is on the move, so that a large graph may be drawn with less care.
    pub moving: bool,
    /// How far the vertices have glided from where an earlier picture had them.
    pub glide: f64,
    /// Whether to leave out the legend and the tags, as a thumbnail does.
    pub bare: bool,
    /// Whether to draw the handle that resizes the board.
    pub handle: bool,
}

impl Default for View {
    fn default() -> Self {
        Self {
            stage: usize::MAX,
            time: f64::MAX,
            theme: Theme::Light,
            hover: None,
            selection: None,
            zoom: 1.0,
            pan: Point::default(),
            rotation: None,
            drag: None,
            camera: None,
            band: None,
            marked: Vec::new(),
            span: None,
            plain: None,
            tally: None,
            grid: false,
            moving: false,
            glide: 1.0,
            bare: false,
            handle: false,
        }
    }
}

#[derive(Clone, Debug, Default, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct PlainLook {
    pub title: String,
    pub edges: bool,
    pub colouring: Option<Colouring>,
}
