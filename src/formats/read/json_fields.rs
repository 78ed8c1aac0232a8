//! The fields of a JSON graph that hold a node's id and a link's weight.

use super::collector::{Collector, WEIGHT_KEYS};
use super::json::{Json, Object};
use pinlay_core::error::Result;

pub const ID_KEYS: [&str; 2] = ["id", "key"];

pub fn weight(link: &Object, into: &Collector) -> Result<f64> {
    // Graphology, React Flow and the JSON Graph Format keep a link's attributes in an object of their own.
    let nested = || {
        link.get(&["attributes", "data", "metadata"])
            .filter(|inner| inner.raw.starts_with('{'))?
            .object("")
            .ok()?
            .get(&WEIGHT_KEYS)
    };
    link.get(&WEIGHT_KEYS).or_else(nested).map_or(Ok(1.0), |written| weight_from(written, into))
}

pub fn weight_from(written: Json, into: &Collector) -> Result<f64> {
    into.weight(Some(&written.text()?)).map_err(|error| written.locate(error))
}
