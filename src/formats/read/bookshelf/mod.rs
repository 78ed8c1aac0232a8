//! Bookshelf circuits: nets, their weights, cells, positions and the die's rows, each in a file of its own.

mod die;
pub mod files;
mod lines;

pub use files::EXTENSIONS;
pub use lines::{has_heading, has_nets};

use super::board_attributes::BoardAttributes;
use super::collector::Collector;
use super::file::locate;
use super::text;
use die::Rectangle;
use files::{Circuit, Part};
use lines::{announcement, entries, is_banner, length};
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::pads::{self, Pad};
use pinlay_core::problem::{Draft, NamedCell, check_net_size};
use pinlay_core::words::count;
use rustc_hash::{FxHashMap, FxHashSet};

/// Runs `read` on the text of `part`, if the circuit has it, and gives any error that file's name.
fn within<'a, T: Default>(part: Option<Part<'a>>, read: impl FnOnce(&'a str) -> Result<T>) -> Result<T> {
    part.map_or(Ok(T::default()), |(name, text)| read(text).map_err(|error| locate(error, name, text)))
}

#[derive(Default)]
struct Nodes {
    /// Each vertex's width and height. Empty if the circuit does not declare its nodes.
    sizes: Vec<[f64; 2]>,
    terminals: FxHashSet<u32>,
    /// The terminals that the `.pl` file itself marks as fixed.
    fixed: FxHashSet<u32>,
}

/// `files` are the names and texts of the circuit's files.
pub fn read(files: &[Part], mut into: Collector) -> Result<Draft> {
    let circuit = Circuit::among(files, into.notices)?;
    let are_declared = circuit.nodes.is_some();
    let mut nodes = within(circuit.nodes, |text| read_nodes(text, &mut into))?;
    let weights = within(circuit.weights, |text| read_weights(text, &into))?;
    within(Some(circuit.nets), |text| read_nets(text, are_declared, &weights, &mut into))?;
    let positions = within(circuit.positions, |text| read_positions(text, are_declared, &mut nodes, &mut into))?;
    if let Some(board) = within(circuit.positions, board_of_export)? {
        return with_own_pins(board, positions, &nodes, into);
    }
    let mut sizes = (0..).zip(&nodes.sizes).filter(|(vertex, _)| !nodes.terminals.contains(vertex)).map(|pair| pair.1);
    let first = sizes.next();
    into.notices.extend(sizes.any(|size| Some(size) != first).then(|| super::attributes::NO_SIZES.to_owned()));
    let rows = within(circuit.rows, die::around_rows)?;
    let pads = scaled_pads(positions, nodes, rows, &mut into);
    Ok(Draft { pads, ..into.finish()? })
}

/// The comment by which a `.pl` file of pinlay's own is known.
pub const COUNTS_CELLS: &str = "# Coordinates count cells.";

/// The board that a `.pl` file of pinlay's own names in its comments. `None` for any other file.
pub fn board_of_export(text: &str) -> Result<Option<BoardAttributes>> {
    let heading = || text::lines(text).take(20).map(|(_, line)| line.trim());
    if !heading().any(|line| line == COUNTS_CELLS) {
        return Ok(None);
    }
    let mut board = BoardAttributes::default();
    for (key, value) in heading().filter_map(|line| line.strip_prefix("# ")?.split_once(' ')) {
        board.set(key, value)?;
    }
    Ok(Some(board))
}

/// The fixed nodes of pinlay's own `.pl` file are on cells already, so nothing is scaled.
fn with_own_pins(
    board: BoardAttributes,
    positions: Vec<(u32, [f64; 2])>,
    nodes: &Nodes,
    mut into: Collector,
) -> Result<Draft> {
    let axes = board.dimension.unwrap_or(2).min(2);
    into.board = board;
    let mut draft = into.finish()?;
    for (vertex, at) in positions.into_iter().filter(|(vertex, _)| nodes.fixed.contains(vertex)) {
        let cell = at[..axes].iter().map(|&coordinate| coordinate as i64).collect();
        draft.pins.push((draft.graph.names[vertex as usize].clone(), cell));
    }
    Ok(draft)
}

fn read_nodes(text: &str, into: &mut Collector) -> Result<Nodes> {
    let mut nodes = Nodes::default();
    text::each_line(entries(text), |line| {
        let mut words = line.split_ascii_whitespace();
        let vertex = into.declare(words.next().unwrap_or(""))?;
        let is_terminal = words.clone().any(|word| text::starts_with_word(word, "terminal"));
        nodes.terminals.extend(is_terminal.then_some(vertex));
        let mut side = || length(words.next()?, "").ok();
        nodes.sizes.push(side().zip(side()).map_or([0.0; 2], <[f64; 2]>::from));
        Ok(())
    })?;
    Ok(nodes)
}

/// The weights in a `.wts` file by name. Some circuits weigh their nodes there, and not their nets.
fn read_weights<'a>(text: &'a str, into: &Collector) -> Result<FxHashMap<&'a str, f64>> {
    let mut weights = FxHashMap::default();
    text::each_line(entries(text), |line| {
        let mut words = line.split_ascii_whitespace().filter(|word| *word != ":");
        let (Some(name), Some(weight)) = (words.next(), words.next()) else {
            refuse!("a line of a .wts file is a name and a weight")
        };
        if weights.insert(name, into.weight(Some(weight))?).is_some() {
            refuse!("{} is given a weight twice", quoted(name));
        }
        Ok(())
    })?;
    Ok(weights)
}

fn read_nets(text: &str, are_declared: bool, weights: &FxHashMap<&str, f64>, into: &mut Collector) -> Result<()> {
    let mut nets = 0;
    let mut weighted = FxHashSet::<&str>::default();
    let mut members = Vec::new();
    let mut weight = 1.0;
    let mut missing = 0;
    text::each_line(entries(text), |line| {
        if text::starts_with_word(line, "NetDegree") {
            if missing > 0 {
                refuse!("the net before this one lacks {}", count(missing as usize, "member"));
            }
            let mut words = line.split_once(':').map_or("", |parts| parts.1).split_ascii_whitespace();
            missing = text::whole(words.next(), "the degree")?;
            check_net_size(missing.min(u32::MAX.into()) as usize)?;
            let listed = words.next().and_then(|name| weights.get_key_value(name));
            weighted.extend(listed.map(|(&name, _)| name));
            weight = listed.map_or(1.0, |(_, &weight)| weight);
            nets += 1;
        } else if missing == 0 {
            refuse!("a line \"NetDegree : N\" is expected");
        } else {
            let name = line.split_ascii_whitespace().next().unwrap_or("");
            members.push(if are_declared { into.declared(name)? } else { into.vertex(name)? });
            missing -= 1;
        }
        if missing == 0 { into.net(std::mem::take(&mut members), weight) } else { Ok(()) }
    })?;
    if missing > 0 {
        return Err(Error::new("the file ends inside a net").on_line(text::lines(text).count()));
    }
    for (number, line) in text::content_lines(text, &['#']).take(5) {
        if let Some(("Nets", announced)) = announcement(line).filter(|announcement| announcement.1 > nets) {
            let cause = format!("{announced} nets are announced, but the file ends after {nets}");
            return Err(Error::new(cause).on_line(number));
        }
    }
    if weighted.len() < weights.len() {
        let others = count(weights.len() - weighted.len(), "weight");
        into.notices.push(format!("{others} in the .wts file ignored, for naming no net"));
    }
    Ok(())
}

/// The lower left corner of each node that the `.pl` file lists.
fn read_positions(
    text: &str,
    are_declared: bool,
    nodes: &mut Nodes,
    into: &mut Collector,
) -> Result<Vec<(u32, [f64; 2])>> {
    let mut positions = Vec::new();
    text::each_line(entries(text), |line| {
        let mut words = line.split_ascii_whitespace();
        let node = words.next().unwrap_or("");
        let vertex = match into.find(node) {
            None if are_declared => refuse!("unknown name: {} is not among the nodes", quoted(node)),
            known => known.map_or_else(|| into.vertex(node), Ok)?,
        };
        let mut coordinate = || length(words.next().unwrap_or(""), "the coordinate");
        positions.push((vertex, [coordinate()?, coordinate()?]));
        if line.contains("/FIXED") {
            nodes.terminals.insert(vertex);
            nodes.fixed.insert(vertex);
        }
        Ok(())
    })?;
    Ok(positions)
}

/// Whether `text` starts as a `.pl` file does.
pub fn is_placement(text: &str) -> bool {
    let first = text::content_lines(text, &['#']).next().map_or("", |line| line.1);
    is_banner(first) && first.split_ascii_whitespace().nth(1) == Some("pl")
}

/// A `.pl` file whose coordinates count cells, as pinlay writes it.
pub fn read_placement(text: &str) -> Result<Vec<NamedCell>> {
    let mut cells = Vec::new();
    text::each_line(entries(text), |line| {
        let mut words = line.split_ascii_whitespace();
        let name = words.next().unwrap_or("").to_owned();
        let mut coordinate = || super::cell_table::coordinate(words.next().unwrap_or(""));
        cells.push((name, vec![coordinate()?, coordinate()?]));
        Ok(())
    })?;
    Ok(cells)
}

/// The die is the rectangle around the `rows`, or else around all that is placed.
fn scaled_pads(
    positions: Vec<(u32, [f64; 2])>,
    Nodes { sizes, mut terminals, .. }: Nodes,
    rows: Option<Rectangle>,
    into: &mut Collector,
) -> Vec<Pad> {
    // With nothing marked as fixed, a .pl file that lists only some of the nodes lists the pads.
    let lists_pads = terminals.is_empty() && positions.len() < into.order();
    let (fixed, mut movable): (Vec<_>, Vec<_>) =
        positions.into_iter().partition(|position| lists_pads || terminals.remove(&position.0));
    // Cells that wait to be placed all lie on one point, which says nothing of the die.
    if movable.iter().all(|position| position.1 == movable[0].1) {
        movable.clear();
    }
    let outline =
        |&(vertex, at): &(u32, _)| Rectangle::new(at, sizes.get(vertex as usize).copied().unwrap_or([0.0; 2]));
    let die = rows.or_else(|| fixed.iter().chain(&movable).map(outline).reduce(Rectangle::union));
    let Some(die) = die.filter(|_| !fixed.is_empty()) else {
        let notice = "no fixed pads found, so there are no pins: they come from the .pl file beside the nets";
        into.notices.push(notice.to_owned());
        return Vec::new();
    };
    let pads: Vec<Pad> = fixed.iter().map(|pad| Pad { vertex: pad.0, shares: outline(pad).shares_of(die) }).collect();
    let rim = pads::least_sides(&pads).map_or(String::new(), |[width, height]| {
        let on_edge = pads.iter().filter(|pad| pad.edges() > 0).count();
        format!("; the rim of a board of {width}×{height} or more holds the {on_edge} on the die's edge")
    });
    into.notices
        .push(format!("{} scaled from the die to distinct cells, as pins{rim}", count(pads.len(), "fixed pad")));
    if !terminals.is_empty() {
        into.notices.push(format!("{} with no position left free", count(terminals.len(), "terminal")));
    }
    pads
}
