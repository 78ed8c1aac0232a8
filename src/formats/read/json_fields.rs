//! The fields of a JSON graph that hold a node's id and a link's weight.

use super::collector::Collector;
use super::json::{Json, Object};
use pinlay_core::error::Result;

pub const ID_KEYS: [&str; 2] = ["id", "key"];

/// Graphology, React Flow and the JSON Graph Format keep the attributes of a node or link in an object of their own.
pub fn nested<'a>(element: &Object<'a>) -> Option<Object<'a>> {
    element.get(&["attributes", "data", "metadata"]).filter(|inner| inner.raw.starts_with('{'))?.object("").ok()
}

/// Also notes the link's attributes.
pub fn weight(link: &Object, into: &mut Collector) -> Result<f64> {
    let (inner, keys) = (nested(link), into.weight_keys());
    for (key, value) in link.members().chain(inner.iter().flat_map(Object::members)) {
        into.attributes.note_on_edge(key, value.raw);
    }
    link.get(&keys).or_else(|| inner?.get(&keys)).map_or(Ok(1.0), |written| weight_from(written, into))
}

pub fn weight_from(written: Json, into: &Collector) -> Result<f64> {
    into.weight(Some(&written.text()?)).map_err(|error| written.locate(error))
}
