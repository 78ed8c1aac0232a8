//! The attributes that a file gives its vertices and edges, so that those which are not used can be named.

use super::cell_table::{AXES, PINNED_HEADINGS};
use super::labels::LABEL_KEYS;
use pinlay_core::error::quoted;
use pinlay_core::words::{agreeing, listed};

/// The attributes that hold an edge's weight, the likeliest first.
pub const WEIGHT_KEYS: [&str; 2] = ["weight", "value"];

pub const NO_SIZES: &str = "pinlay does not model the sizes or weights of vertices: each takes one cell";
const SIZE_KEYS: [&str; 7] = ["size", "width", "height", "area", "weight", "length", "radius"];

/// What says which vertex or edge this is, or holds the other attributes.
const BOOKKEEPING_KEYS: [&str; 12] =
    ["id", "key", "index", "suid", "source", "target", "from", "to", "selected", "attributes", "data", "metadata"];
const POSITION_KEYS: [&str; 6] = ["fx", "fy", "fz", "pos", "pin", "position"];

/// Each key is compared with all before it, so a file whose every key is new must not keep them all.
const MAX_KEYS: usize = 100;
const MAX_NAMED: usize = 12;

#[derive(Default)]
pub struct Attributes {
    /// Each key, and whether its first value is a number.
    of_edges: Vec<(String, bool)>,
    of_vertices: Vec<String>,
}

fn is_among(key: &str, keys: &[&str]) -> bool {
    keys.iter().any(|known| known.eq_ignore_ascii_case(key))
}

impl Attributes {
    pub fn note_on_edge(&mut self, key: &str, value: &str) {
        if self.of_edges.len() < MAX_KEYS && !self.of_edges.iter().any(|known| known.0 == key) {
            self.of_edges.push((key.to_owned(), value.trim().parse::<f64>().is_ok()));
        }
    }

    pub fn note_on_vertex(&mut self, key: &str) {
        if self.of_vertices.len() < MAX_KEYS && !self.of_vertices.iter().any(|known| known == key) {
            self.of_vertices.push(key.to_owned());
        }
    }

    /// For a key that turned out to be in use.
    pub fn forget_on_vertex(&mut self, key: &str) {
        self.of_vertices.retain(|known| known != key);
    }

    pub fn edges_have(&self, key: &str) -> bool {
        self.of_edges.iter().any(|known| known.0.eq_ignore_ascii_case(key))
    }

    /// Names what is not used. `can_choose` is whether the format lets another attribute be the weight.
    pub fn report(&self, weight_keys: [&str; 2], has_pins: bool, can_choose: bool, notices: &mut Vec<String>) {
        let weight = weight_keys.into_iter().find(|key| self.edges_have(key));
        let is_used = |key: &str| is_among(key, &BOOKKEEPING_KEYS) || is_among(key, weight.as_slice());
        let unused = self.of_edges.iter().filter(|(key, _)| !is_used(key));
        let is_plain = |key: &str| key.chars().all(|c| c.is_alphanumeric() || c == '_');
        let numeric = unused.clone().find(|(key, is_number)| *is_number && is_plain(key));
        let advice = numeric.filter(|_| weight.is_none() && can_choose);
        let advice = advice.map_or(String::new(), |(key, _)| format!(" (--columns ,,{key} reads it as the weight)"));
        let named = not_used("the edges' attribute", unused.map(|(key, _)| quoted(key)));
        notices.extend(named.map(|notice| notice + &advice));

        let is_label = |key: &str| LABEL_KEYS.iter().any(|label| label.0.eq_ignore_ascii_case(key));
        let is_pin = |key: &str| has_pins && (is_among(key, &AXES) || is_among(key, &POSITION_KEYS));
        let is_used = |key: &str| {
            is_among(key, &BOOKKEEPING_KEYS) || is_among(key, &PINNED_HEADINGS) || is_label(key) || is_pin(key)
        };
        let unused =
            self.of_vertices.iter().map(String::as_str).filter(|key| !is_used(key) && !key.starts_with("pinlay_"));
        notices.extend(not_used_of_vertices("the vertices' attribute", unused));
    }
}

/// As [`not_used`], and says why if a size is among them.
pub fn not_used_of_vertices<'k>(noun: &str, keys: impl Iterator<Item = &'k str> + Clone) -> Option<String> {
    let notice = not_used(noun, keys.clone().map(quoted))?;
    Some(if keys.into_iter().any(|key| is_among(key, &SIZE_KEYS)) { format!("{notice}; {NO_SIZES}") } else { notice })
}

/// `the column "a" is not used`, or `the columns "a" and "b" are not used`.
pub fn not_used(noun: &str, names: impl Iterator<Item = String>) -> Option<String> {
    let mut names: Vec<String> = names.take(MAX_NAMED + 1).collect();
    names.iter_mut().skip(MAX_NAMED).for_each(|last| *last = "more".to_owned());
    let (plural, verb) = (agreeing(names.len(), "", "s"), agreeing(names.len(), "is", "are"));
    (!names.is_empty()).then(|| format!("{noun}{plural} {} {verb} not used", listed(names)))
}
