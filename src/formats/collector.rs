//! Gathers what a reader finds: vertices, edges, pins and notices.

use super::{Names, ReadOptions, text};
use crate::error::{Result, quoted, refuse};
use crate::problem::{BoardChoice, Draft, Edge, Graph, NONE, NamedCell, Opposites, check_size, limits};
use crate::words::count;
use rustc_hash::{FxHashMap, FxHashSet};

/// The attributes that hold an edge's weight, the likeliest first.
pub const WEIGHT_KEYS: [&str; 2] = ["weight", "value"];

/// Names such as `17` or `n17` with a number below this are looked up in an array, several times faster than by hash.
const NUMBERED_NAMES: usize = 10_000_000;

pub struct Collector<'a> {
    pub options: &'a ReadOptions,
    pub notices: &'a mut Vec<String>,
    pub opposites: Opposites,
    names: Vec<String>,
    /// What comes before the number in the first name.
    stem: String,
    by_number: Vec<u32>,
    by_short_text: FxHashMap<(u64, u64), u32>,
    by_text: FxHashMap<Box<str>, u32>,
    labels: Vec<(u32, String)>,
    edges: Vec<Edge>,
    positions: Vec<(u32, Vec<f64>)>,
}

impl<'a> Collector<'a> {
    pub fn new(options: &'a ReadOptions, notices: &'a mut Vec<String>) -> Self {
        let (names, stem, by_number, by_short_text, by_text, labels, edges, positions) = Default::default();
        let opposites = Opposites::Add;
        Self { options, notices, opposites, names, stem, by_number, by_short_text, by_text, labels, edges, positions }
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

    /// Labels become the names if no two vertices would then share one.
    pub fn label(&mut self, vertex: u32, label: &str) {
        if !label.is_empty() {
            self.labels.push((vertex, label.to_owned()));
        }
    }

    /// The weight written as `word`; 1 if there is none.
    pub fn weight(&self, word: Option<&str>) -> Result<f64> {
        if let Some(whole) = word.and_then(plain_number).filter(|_| !self.options.unweighted) {
            return Ok(whole as f64);
        }
        let Some(word) = word.filter(|word| !self.options.unweighted && !word.trim().is_empty()) else {
            return Ok(1.0);
        };
        match text::number(word, "the weight") {
            Ok(weight) if weight < 0.0 => refuse!("the weight {weight} is negative (--unweighted ignores weights)"),
            Ok(weight) => Ok(weight),
            Err(cause) => refuse!("{cause} (--unweighted ignores weights)"),
        }
    }

    pub fn edge(&mut self, u: u32, v: u32, weight: f64) -> Result<()> {
        self.make_room(1)?;
        self.edges.push(Edge { u, v, weight });
        Ok(())
    }

    /// Refuses at once if `edges` more would pass the limit.
    pub fn make_room(&self, edges: u64) -> Result<()> {
        check_size(0, edges.saturating_add(self.edges.len() as u64))
    }

    /// Pins `vertex` to the cell nearest to `position`.
    pub fn fix(&mut self, vertex: u32, position: Vec<f64>) -> Result<()> {
        if position.iter().any(|coordinate| coordinate.abs() > limits::COORDINATE as f64) {
            refuse!("a fixed position lies past the limit of ±{} on coordinates", limits::COORDINATE);
        }
        self.positions.push((vertex, position));
        Ok(())
    }

    pub fn finish(mut self) -> Result<Draft> {
        self.apply_labels();
        let cell = |position: &[f64]| position.iter().map(|coordinate| coordinate.round() as i64).collect();
        let pins: Vec<NamedCell> =
            self.positions.iter().map(|(vertex, at)| (self.names[*vertex as usize].clone(), cell(at))).collect();
        let rounded = self.positions.iter().filter(|(_, at)| at.iter().any(|x| x.fract() != 0.0)).count();
        if rounded > 0 {
            self.notices.push(format!("{} rounded to the nearest cell", count(rounded, "fixed position")));
        }
        let mut draft = Draft::new(Graph::new(self.names, self.edges, self.opposites, self.notices)?);
        if pins.iter().flat_map(|pin| &pin.1).any(|&coordinate| coordinate < 0) {
            self.notices.push("a fixed position is negative, so the board is the unbounded lattice".to_owned());
            draft.board = BoardChoice::Unbounded;
        }
        draft.pins = pins;
        Ok(draft)
    }

    fn apply_labels(&mut self) {
        if self.labels.is_empty() || self.options.names == Some(Names::Ids) {
            return;
        }
        let mut names = self.names.clone();
        for (vertex, label) in self.labels.drain(..) {
            names[vertex as usize] = label;
        }
        if names.iter().collect::<FxHashSet<_>>().len() == names.len() {
            self.names = names;
        } else {
            self.notices.push("some labels repeat, so vertices are named by their ids".to_owned());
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
