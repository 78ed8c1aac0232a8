//! A call's arguments as one JSON object, which is how Python and JavaScript pass them.

use pinlay_core::error::{Error, Fault, Result, printable, quoted};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};

/// Each part of a request takes its own keys. Any that are left at the end are unknown.
pub struct Arguments {
    left: Map<String, Value>,
    known: Vec<String>,
}

impl Arguments {
    pub fn new(text: &str) -> Result<Self> {
        let left = serde_json::from_str(text);
        let left = left.map_err(|_| Error::new("the options should be an object").blaming(Fault::Option))?;
        Ok(Self { left, known: Vec::new() })
    }

    /// Reads an object whose keys are all fields of `T`.
    pub fn only<T: Default + Serialize + DeserializeOwned>(text: &str) -> Result<T> {
        let mut arguments = Self::new(text)?;
        let value = arguments.take()?;
        arguments.finish()?;
        Ok(value)
    }

    /// Reads the keys that are fields of `T`. A null counts as left out.
    pub fn take<T: Default + Serialize + DeserializeOwned>(&mut self) -> Result<T> {
        let defaults = serde_json::to_value(T::default()).unwrap_or_default();
        let mut given = Map::new();
        for key in defaults.as_object().into_iter().flat_map(Map::keys) {
            self.known.push(key.clone());
            given.extend(self.left.remove_entry(key).filter(|(_, value)| !value.is_null()));
        }
        let given = Value::Object(given);
        serde_path_to_error::deserialize(&given).map_err(|error| wrong_value(&error, &given))
    }

    pub fn finish(mut self) -> Result<()> {
        let Some(key) = self.left.keys().next() else { return Ok(()) };
        self.known.sort();
        let cause = format!("unknown option {}: use any of {}", quoted(key), self.known.join(", "));
        Err(Error::new(cause).blaming(Fault::UnknownOption))
    }
}

fn wrong_value(error: &serde_path_to_error::Error<serde_json::Error>, given: &Value) -> Error {
    let cause = error.inner().to_string();
    let key = error.path().iter().next().map(ToString::to_string).unwrap_or_default();
    // Our own messages stand as they are. Serde's end with a Rust type, which means nothing to the caller.
    let message = match cause.rsplit_once("expected ") {
        Some((_, expected)) => {
            let expected = match expected {
                "u16" | "u32" | "u64" | "usize" => "a positive whole number",
                "i64" => "whole numbers",
                "f64" => "a number",
                other => other,
            };
            format!("{key} is {}, where pinlay expects {expected}", printable(&given[&key].to_string(), 60))
        }
        None => cause,
    };
    Error::new(message).blaming(Fault::Option)
}
