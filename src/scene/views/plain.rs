//! Solve's picture: tiles with whole names.

use super::board::{Board, Glyph, pushpin};
use super::colouring::MAX_NAMED;
use super::moves;
use super::title::{title_height, title_lines};
use crate::draw::picture::{Colour, Font, Point, Rect, at, fill, stroke};
use crate::draw::wrap::{self, LINE_PITCH, Wrapped};
use crate::views::context::Context;
use crate::views::view::PlainLook;
use pinlay_core::error::printable;
use pinlay_core::problem::LARGE_NET;

/// A tile's side and its name's room, over the cell's side. With edges, the gaps are wider so that short ones show.
const TILE_SHARE: f64 = 0.94;
const TILE_SHARE_WITH_EDGES: f64 = 0.84;
const NAME_SHARE: f64 = 0.8;
/// In a turned view the layers overlap, so tiles shrink.
const TURNED_SHARE: f64 = 0.6;
const MAX_TEXT_SIZE: f64 = 16.0;
const MIN_TEXT_SIZE: f64 = 7.5;
/// Names share one size, which this share of them can have. The longest are set smaller.
const SHARE_AT_ONE_SIZE: f64 = 0.85;
/// A longer name is a text, and is cut short.
const MAX_NAME_LENGTH: usize = 200;
/// Names that need more than this hang below a row, which would otherwise be very long.
const WIDEST_CELL_OF_A_ROW: f64 = 40.0;
const HANGING_SIZE: f64 = 12.0;
const HANGING_PITCH: f64 = 1.7;
const TILE_HUE: Colour = Colour::hex(0x4a90d9);
const PIN_HUE: Colour = Colour::hex(0xe69f00);

fn name(context: &Context, vertex: usize) -> String {
    printable(&context.problem.graph.names[vertex], MAX_NAME_LENGTH)
}

/// The size of a cell, in pixels, at which every name is whole and easy to read. 0 if there are too many for tiles.
pub fn unit_needed(context: &Context) -> f64 {
    let unit = unit_for_tiles(context);
    if context.problem.dimension() == 1 { unit.min(WIDEST_CELL_OF_A_ROW) } else { unit }
}

fn unit_for_tiles(context: &Context) -> f64 {
    if context.problem.order() > MAX_NAMED {
        return 0.0;
    }
    let font = context.palette.font(1.0).sized(context.palette.least_text);
    let sides = (0..context.problem.order()).map(|vertex| wrap::side_needed(&name(context, vertex), font));
    sides.fold(0.0, f64::max) / NAME_SHARE
}

/// The height, in pixels, that a row's longest names need below it when its cells are `unit` wide.
pub fn room_under_row(context: &Context, unit: f64) -> f64 {
    if context.problem.dimension() > 1 || unit >= unit_for_tiles(context) {
        return 0.0;
    }
    let font = context.palette.font(HANGING_SIZE);
    let widest = (0..context.problem.order()).map(|vertex| font.width(&name(context, vertex))).fold(0.0, f64::max);
    // At the row's ends names cannot be centred, which takes more lines.
    (1.5 * widest / unit + 2.0).min(context.problem.order() as f64 + 1.0) * HANGING_PITCH * font.size
}

/// `is_coloured` says that the dots have colours which mean something.
pub fn draw(board: &mut Board, look: &PlainLook, is_coloured: bool) {
    board.cells();
    let in_sight = board.dots.iter().filter(|dot| board.ground.area().contains(dot.pixel)).take(MAX_NAMED + 1).count();
    if in_sight <= MAX_NAMED && (board.context.problem.appearance.image.is_none() || is_coloured) {
        tiles(board, look.edges, is_coloured);
    } else {
        board.tiles();
        if look.edges {
            board.edges();
        }
        board.pins();
    }
    let context = board.context;
    if look.edges && context.problem.graph.omitted_nets().next().is_some() {
        board.key(Glyph::None, &format!("nets of over {LARGE_NET} are not drawn"));
    }
    let width = board.ground.size.x;
    let (font, lines) = title_lines(context, width);
    board.front.rect(Rect::new(0.0, 0.0, width, title_height(context, width)), fill(context.palette.paper));
    for (index, line) in lines.into_iter().enumerate() {
        board.front.text(at(width / 2.0, (1.25 * index as f64 + 0.95) * font.size), line, font);
    }
}

struct Tile {
    vertex: usize,
    centre: Point,
    colour: Colour,
    is_pinned: bool,
}

fn tiles(board: &mut Board, has_edges: bool, is_coloured: bool) {
    let context = board.context;
    let palette = &context.palette;
    let unit = board.camera.unit * if board.camera.plane.is_turned() { TURNED_SHARE } else { 1.0 };
    let half = (unit * if has_edges { TILE_SHARE_WITH_EDGES } else { TILE_SHARE } / 2.0).max(1.5);
    let tile = |vertex: usize| {
        let is_pinned = context.problem.pin_index(vertex).is_some();
        let colour = if is_pinned {
            palette.paper.towards(PIN_HUE, 0.35)
        } else if is_coloured {
            palette.paper.towards(board.dots[vertex].colour, 0.5)
        } else if moves::has_moved(context, vertex) {
            moves::tile_colour(palette)
        } else {
            palette.paper.towards(TILE_HUE, 0.2)
        };
        Tile { vertex, centre: board.pixel(vertex), colour, is_pinned }
    };
    let shown =
        (0..board.dots.len()).filter(|&vertex| board.is_in_sight(board.pixel(vertex)) && !board.is_stud(vertex));
    let tiles: Vec<Tile> = shown.map(tile).collect();
    for tile in &tiles {
        let style =
            if tile.is_pinned { stroke(palette.ink, (0.06 * half).clamp(1.0, 2.0)) } else { Default::default() };
        board.ground.rect(Rect::around([tile.centre]).grown(half), style.filled(tile.colour));
    }
    if has_edges {
        board.edges();
    } else {
        board.lit_edges();
    }
    moves::arrows(board);
    if !context.view.bare {
        names(board, &tiles, NAME_SHARE * unit);
    }
    for tile in tiles.iter().filter(|tile| tile.is_pinned) {
        let size = (0.2 * half).clamp(2.5, 7.0);
        pushpin(&mut board.ground, palette, tile.centre + at(half - size, -half - 0.2 * size), size, PIN_HUE, None);
        board.key(Glyph::Frame(stroke(palette.ink, 1.5).filled(tile.colour)), "pinned to its cell");
    }
}

fn names(board: &mut Board, tiles: &[Tile], room: f64) {
    let context = board.context;
    let largest =
        context.palette.font(1.0).sized((0.5 * room).clamp(MIN_TEXT_SIZE, MAX_TEXT_SIZE * context.palette.scale));
    let wrap = |tile: &Tile, font: Font| wrap::in_square(&name(context, tile.vertex), font, MIN_TEXT_SIZE, room);
    let mut sizes: Vec<f64> = tiles.iter().filter_map(|tile| Some(wrap(tile, largest)?.font.size)).collect();
    sizes.sort_unstable_by(|a, b| b.total_cmp(a));
    let size = sizes.get((SHARE_AT_ONE_SIZE * sizes.len() as f64) as usize).copied().unwrap_or(0.0);
    let are_cramped = sizes.len() < tiles.len() || sizes.last() <= Some(&MIN_TEXT_SIZE);
    if are_cramped && context.problem.dimension() == 1 && names_under_row(board, tiles) {
        return;
    }
    if sizes.len() < tiles.len() {
        board.key(Glyph::None, "some names need a larger picture");
    }
    // A scatter of the shortest names would only be noise.
    if 2 * sizes.len() < tiles.len() {
        return;
    }
    for tile in tiles {
        let Some(Wrapped { font, lines }) = wrap(tile, largest.sized(size)) else { continue };
        board.note_labelled(tile.vertex);
        let font = font.coloured(tile.colour.ink());
        let first = tile.centre - at(0.0, LINE_PITCH * font.size * (lines.len() - 1) as f64 / 2.0);
        let points = (0..lines.len()).map(|index| first + at(0.0, LINE_PITCH * font.size * index as f64));
        // Edges pass under a name without striking it out.
        for (point, line) in points.clone().zip(&lines) {
            let plate = at((font.width(line) / 2.0 + 1.0).min(room / 2.0), LINE_PITCH * font.size / 2.0);
            board.ground.rect(Rect { low: point - plate, high: point + plate }, fill(tile.colour.faded(0.88)));
        }
        for (point, line) in points.zip(lines) {
            board.ground.text(point, line, font);
        }
    }
}

/// Hangs the names below a row, each on the highest line where it has room. Tells whether they all found one.
fn names_under_row(board: &mut Board, tiles: &[Tile]) -> bool {
    let context = board.context;
    let font = context.palette.font(HANGING_SIZE);
    let area = board.camera.area;
    let mut in_order: Vec<&Tile> = tiles.iter().filter(|tile| area.contains(tile.centre)).collect();
    in_order.sort_by(|a, b| a.centre.x.total_cmp(&b.centre.x));
    let mut free_from: Vec<f64> = Vec::new();
    let mut labels = Vec::new();
    for tile in in_order {
        let name = name(context, tile.vertex);
        let width = font.width(&name);
        let left = (tile.centre.x - width / 2.0).min(area.high.x - width).max(area.low.x);
        let line = free_from.iter().position(|&free| free <= left).unwrap_or(free_from.len());
        free_from.resize(free_from.len().max(line + 1), 0.0);
        free_from[line] = left + width + 8.0;
        let foot = tile.centre + at(0.0, 0.45 * board.camera.unit);
        let point = at(left + width / 2.0, foot.y + (HANGING_PITCH * line as f64 + 1.3) * font.size);
        if point.y + font.size / 2.0 > area.high.y {
            return false;
        }
        labels.push((foot, point, name));
    }
    for (foot, point, _) in &labels {
        board.ground.line([*foot, at(foot.x, point.y - 0.6 * font.size)], stroke(context.palette.quiet(), 1.0));
    }
    for (_, point, name) in labels {
        board.ground.plate(point, name, font);
    }
    true
}
