//! Gathers what a reader finds: vertices, edges, nets, pins and notices.

use super::attributes::{Attributes, WEIGHT_KEYS};
use super::board_attributes::BoardAttributes;
use super::labels::{Label, Labels};
use super::nets::Nets;
use super::options::ReadOptions;
use super::tables::Decimal;
use super::{symmetry, text};
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::memory;
use pinlay_core::problem::{BoardChoice, Draft, Edge, Graph, NONE, NamedCell, Opposites, check_size, limits};
use pinlay_core::words::count;
use rustc_hash::FxHashMap;
use std::cell::Cell;

pub const NO_NEGATIVES: &str = "pinlay does not model negative weights, as of vertices that should be kept apart";

/// Names such as `17` or `n17` with a number below this are looked up in an array, several times faster than by hash.
const NUMBERED_NAMES: usize = 10_000_000;

/// A short name with its entry in a lookup, and the room that a growing table needs.
const BYTES_PER_NAME: u64 = 150;

pub struct Collector<'a> {
    pub options: &'a ReadOptions,
    pub notices: &'a mut Vec<String>,
    pub opposites: Opposites,
    pub board: BoardAttributes,
    pub labels: Labels,
    pub attributes: Attributes,
    /// Whether the weights are in a table, whose reader sees to any choice of columns.
    pub is_table: bool,
    names: Vec<String>,
    /// What comes before the number in the first name.
    stem: String,
    by_number: Vec<u32>,
    by_short_text: FxHashMap<(u64, u64), u32>,
    by_text: FxHashMap<Box<str>, u32>,
    edges: Vec<Edge>,
    nets: Nets,
    positions: Vec<(u32, Vec<f64>)>,
    /// How many vertices are marked as fixed, but lack a position.
    unplaced: usize,
    /// Whether a weight that was ignored is negative.
    ignores_negatives: Cell<bool>,
    renamed: Vec<(u32, String)>,
}

impl<'a> Collector<'a> {
    pub fn new(options: &'a ReadOptions, notices: &'a mut Vec<String>) -> Self {
        Self {
            options,
            notices,
            opposites: Opposites::Add,
            board: BoardAttributes::default(),
            labels: Labels::default(),
            attributes: Attributes::default(),
            is_table: false,
            names: Vec::new(),
            stem: String::new(),
            by_number: Vec::new(),
            by_short_text: FxHashMap::default(),
            by_text: FxHashMap::default(),
            edges: Vec::new(),
            nets: Nets::default(),
            positions: Vec::new(),
            unplaced: 0,
            ignores_negatives: Cell::new(false),
            renamed: Vec::new(),
        }
    }

    pub fn order(&self) -> usize {
        self.names.len()
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        match self.number_in(name) {
            Some(number) => self.by_number.get(number).copied().filter(|&vertex| vertex != NONE),
            None => packed(name).map_or_else(|| self.by_text.get(name), |key| self.by_short_text.get(&key)).copied(),
        }
    }

    fn number_in(&self, name: &str) -> Option<usize> {
        plain_number(if self.stem.is_empty() { name } else { name.strip_prefix(&self.stem)? })
    }

    /// The vertex called `name`, which is added if it is new.
    pub fn vertex(&mut self, name: &str) -> Result<u32> {
        if let Some(vertex) = self.find(name) {
            return Ok(vertex);
        }
        check_size(self.order() as u64 + 1, 0)?;
        if self.order().is_power_of_two() {
            memory::check(BYTES_PER_NAME * self.order() as u64, || "listing the vertices".into())?;
        }
        let vertex = self.order() as u32;
        if vertex == 0 {
            self.stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        }
        if let Some(number) = self.number_in(name) {
            self.by_number.resize(self.by_number.len().max(number + 1), NONE);
            self.by_number[number] = vertex;
        } else if let Some(key) = packed(name) {
            self.by_short_text.insert(key, vertex);
        } else {
            self.by_text.insert(name.into(), vertex);
        }
        self.names.push(name.to_owned());
        Ok(vertex)
    }

    /// Adds a vertex that the file must not have declared before.
    pub fn declare(&mut self, name: &str) -> Result<u32> {
        if self.find(name).is_some() {
            refuse!("vertex {} is declared twice", quoted(name));
        }
        self.vertex(name)
    }

    pub fn declared(&self, name: &str) -> Result<u32> {
        match self.find(name) {
            Some(vertex) => Ok(vertex),
            None => refuse!("unknown name: an edge ends at {}, which is not among the vertices", quoted(name)),
        }
    }

    /// Adds the vertices "1" to `vertices`, for formats that announce their size.
    pub fn announce(&mut self, vertices: u64, edges: u64) -> Result<()> {
        check_size(vertices, edges)?;
        (1..=vertices).try_for_each(|number| self.vertex(&number.to_string()).map(drop))
    }

    /// The announced vertex whose number, from 1, is `word`.
    pub fn numbered(&self, word: Option<&str>) -> Result<u32> {
        match text::whole(word, "a vertex number")? {
            number if (1..=self.order() as u64).contains(&number) => Ok(number as u32 - 1),
            number => refuse!("vertex {number} is out of range: the header announces 1 to {}", self.order()),
        }
    }

    /// The format's own label. Such labels become the names if no two vertices would then share one.
    pub fn label(&mut self, vertex: u32, label: &str) {
        self.labels.add(Label::Standard, vertex, label);
    }

    /// Gives `vertex` the name that its id only stands in for, because the format cannot spell it.
    pub fn rename(&mut self, vertex: u32, name: String) {
        self.renamed.push((vertex, name));
    }

    /// The attributes that may hold an edge's weight, the likeliest first.
    pub fn weight_keys(&self) -> [&'a str; 2] {
        self.options.chosen_weight().filter(|_| !self.is_table).map_or(WEIGHT_KEYS, |key| [key; 2])
    }

    /// The weight written as `word`; 1 if there is none.
    pub fn weight(&self, word: Option<&str>) -> Result<f64> {
        if let Some(whole) = word.and_then(plain_number).filter(|_| !self.options.unweighted) {
            return Ok(whole as f64);
        }
        let Some(word) = word.filter(|word| !word.trim().is_empty()) else { return Ok(1.0) };
        if self.options.unweighted {
            self.ignores_negatives.set(self.ignores_negatives.get() || word.parse().is_ok_and(|x: f64| x < 0.0));
            return Ok(1.0);
        }
        match text::number(word, "the weight") {
            Ok(weight) if weight < 0.0 => refuse!("the weight {weight} is negative: {NO_NEGATIVES}"),
            Err(cause) if self.options.is_sheet && word.contains(',') && Decimal::Comma.reads(word) => {
                refuse!("{cause}, but text with a comma (--decimal comma reads it)")
            }
            weight => weight,
        }
    }

    /// For edges that are a matrix's entries.
    pub fn fold_if_symmetric(&mut self) {
        symmetry::fold_if_symmetric(&mut self.edges);
    }

    pub fn edge(&mut self, u: u32, v: u32, weight: f64) -> Result<()> {
        self.make_room(1)?;
        if self.edges.len() == self.edges.capacity() {
            self.reserve_edges(self.edges.len().min(limits::EDGES - self.edges.len()).max(1))?;
        }
        self.edges.push(Edge { u, v, weight });
        Ok(())
    }

    #[cold]
    fn reserve_edges(&mut self, more: usize) -> Result<()> {
        memory::check(size_of::<Edge>() as u64 * more as u64, || "listing the edges".into())?;
        self.edges.reserve_exact(more);
        Ok(())
    }

    /// Adds a net. Every reader of netlists comes through here.
    pub fn net(&mut self, members: Vec<u32>, weight: f64) -> Result<()> {
        self.nets.add(members, weight)?;
        self.make_room(0)
    }

    /// Refuses at once if `edges` more would pass the limit.
    pub fn make_room(&self, edges: u64) -> Result<()> {
        check_size(0, edges.saturating_add(self.edges.len() as u64 + self.nets.least_edges()))
    }

    /// Pins `vertex` to the cell nearest to `position`.
    pub fn fix(&mut self, vertex: u32, position: Vec<f64>) -> Result<()> {
        if position.iter().any(|coordinate| coordinate.abs() > limits::COORDINATE as f64) {
            refuse!("a fixed position lies past the limit of ±{} on coordinates", limits::COORDINATE);
        }
        self.positions.push((vertex, position));
        Ok(())
    }

    /// Notes a vertex that is marked as fixed, but has no position or only part of one.
    pub fn leave_free(&mut self) {
        self.unplaced += 1;
    }

    pub fn finish(mut self) -> Result<Draft> {
        self.apply_renames()?;
        if let Some(key) = self.options.chosen_weight().filter(|key| !self.is_table && !self.attributes.edges_have(key))
        {
            refuse!("no edge has the attribute {}", quoted(key));
        }
        // An export has attributes only so that other programs draw it well.
        if !self.board.is_export {
            let has_pins = !self.positions.is_empty() || self.unplaced > 0;
            let can_choose = !self.is_table && !self.options.unweighted;
            self.attributes.report(self.weight_keys(), has_pins, can_choose, self.notices);
        }
        if self.ignores_negatives.get() {
            self.notices.push(format!("edges of negative weight pull like any other: {NO_NEGATIVES}"));
        }
        let aliases;
        [self.names, aliases] = self.labels.choose(self.names, self.options.names, self.notices);
        if self.unplaced > 0 {
            self.notices.push(format!("{} without a whole position left free", count(self.unplaced, "fixed vertex")));
        }
        let cell = |position: &[f64]| position.iter().map(|coordinate| coordinate.round() as i64).collect();
        let pins: Vec<NamedCell> =
            self.positions.iter().map(|(vertex, at)| (self.names[*vertex as usize].clone(), cell(at))).collect();
        let rounded = self.positions.iter().filter(|(_, at)| at.iter().any(|x| x.fract() != 0.0)).count();
        if rounded > 0 {
            self.notices.push(format!("{} rounded to the nearest cell", count(rounded, "fixed position")));
        }
        let graph = Graph::new(self.names, self.edges, self.opposites, self.notices)?.with_aliases(aliases);
        let graph = self.nets.add_to(graph, self.notices)?;
        let mut draft = self.board.draft(graph, self.notices)?;
        if draft.board == BoardChoice::Auto && pins.iter().flat_map(|pin| &pin.1).any(|&coordinate| coordinate < 0) {
            self.notices.push("a fixed position is negative, so the board is the unbounded lattice".to_owned());
            draft.board = BoardChoice::Unbounded;
        }
        draft.pins = pins;
        Ok(draft)
    }

    fn apply_renames(&mut self) -> Result<()> {
        if self.renamed.is_empty() {
            return Ok(());
        }
        self.renamed.drain(..).for_each(|(vertex, name)| self.names[vertex as usize] = name);
        let mut seen = rustc_hash::FxHashSet::default();
        match self.names.iter().find(|&name| !seen.insert(name)) {
            Some(name) => refuse!("vertex {} is declared twice", quoted(name)),
            None => Ok(()),
        }
    }
}

/// A name of up to 15 bytes, and its length, in two words. Looking it up then follows no pointer, and on a large
/// graph each pointer followed is a cache miss.
fn packed(name: &str) -> Option<(u64, u64)> {
    let mut bytes = [0; 16];
    bytes[..15].get_mut(..name.len())?.copy_from_slice(name.as_bytes());
    bytes[15] = name.len() as u8;
    let both = u128::from_le_bytes(bytes);
    Some((both as u64, (both >> 64) as u64))
}

/// The value of a name such as `17`, but not of `017`, which is another name.
fn plain_number(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    if !matches!(digits, [b'0'] | [b'1'..=b'9', ..]) || digits.len() > 7 {
        return None;
    }
    let add = |value: usize, digit: &u8| digit.is_ascii_digit().then(|| value * 10 + usize::from(digit - b'0'));
    digits.iter().try_fold(0, add).filter(|&value| value < NUMBERED_NAMES)
}
