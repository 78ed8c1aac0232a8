//! A reader's messages advise flags as the command spells them, so callers' JSON may spell their values that way too.

use serde::{Deserialize, Deserializer, de::Error};

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a name, or a number from 1")]
enum NameOrNumber {
    Name(String),
    Number(u32),
}

impl NameOrNumber {
    fn text(self) -> String {
        match self {
            Self::Name(name) => name,
            Self::Number(number) => number.to_string(),
        }
    }
}

pub fn name_or_number<'de, D: Deserializer<'de>>(value: D) -> Result<Option<String>, D::Error> {
    Ok(Option::deserialize(value)?.map(NameOrNumber::text))
}

/// `["from", 2]` or `"from,2"`.
pub fn columns<'de, D: Deserializer<'de>>(value: D) -> Result<Option<Vec<String>>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a list of headings or numbers")]
    enum Columns {
        Joined(String),
        Listed(Vec<NameOrNumber>),
    }
    Ok(Option::deserialize(value)?.map(|columns| match columns {
        Columns::Joined(text) => text.split(',').map(str::to_owned).collect(),
        Columns::Listed(items) => items.into_iter().map(NameOrNumber::text).collect(),
    }))
}

pub fn yes_or_no<'de, D: Deserializer<'de>>(value: D) -> Result<Option<bool>, D::Error> {
    match serde_json::Value::deserialize(value)? {
        serde_json::Value::Null => Ok(None),
        serde_json::Value::Bool(truth) => Ok(Some(truth)),
        word if word == "yes" || word == "no" => Ok(Some(word == "yes")),
        _ => Err(D::Error::custom("expected yes or no")),
    }
}
