//! Adjacency lists in JSON: `{"a": ["b", "c"]}`, or records of which one field lists the neighbours.
//!
//! No tool fixes the names of those fields, so a list counts as neighbours if most of its entries name records.

use super::collector::Collector;
use super::json::{Json, Object};
use super::json_fields::{ID_KEYS, weight, weight_from};
use pinlay_core::error::{Result, quoted};
use pinlay_core::problem::Opposites;
use pinlay_core::words::count;
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// The most fields that are tried as the name, and as the list.
const MAX_FIELDS: usize = 64;

/// A neighbour's name, and the weight or the attributes that come with it.
type Entry<'a> = (Cow<'a, str>, Option<Json<'a>>);

/// The entries of `["b"]`, `[["b", 2]]`, `[{"id": "b"}]`, `{"b": 2}` or `{"b": {"weight": 2}}`.
fn entries(list: Json) -> Option<Vec<Entry>> {
    if list.raw.starts_with('{') {
        let members = list.object("").ok()?;
        return Some(
            members.sorted_members().into_iter().map(|(name, rest)| (name.to_owned().into(), Some(rest))).collect(),
        );
    }
    let mut found = Vec::new();
    for item in list.raw.starts_with('[').then(|| list.list("").ok())?? {
        let (name, rest) = match item.raw.as_bytes().first()? {
            b'{' => (item.object("").ok()?.get(&["id", "target", "to", "node", "name"])?, Some(item)),
            b'[' => <[Json; 2]>::try_from(item.list("").ok()?).ok().map(|[name, weight]| (name, Some(weight)))?,
            _ => (item, None),
        };
        found.push((name.text().ok()?, rest));
    }
    Some(found)
}

/// How many entries of `rows` are among `names`, if most are.
fn matches(rows: &[Vec<Entry>], names: &FxHashSet<&str>) -> Option<usize> {
    let known = rows.iter().flatten().filter(|entry| names.contains(entry.0.as_ref())).count();
    (known > 0 && 2 * known >= rows.iter().map(Vec::len).sum()).then_some(known)
}

/// Adds the edges from the first vertices, one to a row, to the neighbours in their rows.
fn add_edges(rows: &[Vec<Entry>], into: &mut Collector) -> Result<()> {
    into.opposites = Opposites::Mirror;
    for (row, u) in rows.iter().zip(0..) {
        for (name, rest) in row {
            let weight = match *rest {
                Some(rest) if rest.raw.starts_with('{') => weight(&rest.object("a neighbour")?, into)?,
                Some(rest) => weight_from(rest, into)?,
                None => 1.0,
            };
            let v = into.vertex(name)?;
            into.edge(u, v, weight)?;
        }
    }
    if into.order() > rows.len() {
        into.notices.push(format!("{} named only by edges added", count(into.order() - rows.len(), "vertex")));
    }
    Ok(())
}

/// Reads an object that maps each vertex to its neighbours, and tells whether `top` is one.
pub fn read_map(top: &Object, into: &mut Collector) -> Result<bool> {
    let members = top.sorted_members();
    let names = members.iter().map(|member| member.0).collect();
    let rows: Option<Vec<_>> = members.iter().map(|member| entries(member.1)).collect();
    let Some(rows) = rows.filter(|rows| matches(rows, &names).is_some()) else { return Ok(false) };
    for (name, list) in members {
        into.declare(name).map_err(|error| list.locate(error))?;
    }
    into.notices.push("the JSON is read as each vertex's list of neighbours".to_owned());
    add_edges(&rows, into).map(|()| true)
}

/// The neighbours that records list.
pub struct Lists<'a> {
    /// The field that the lists refer to, unless that is the ids given.
    pub name_key: Option<String>,
    list_key: String,
    rows: Vec<Vec<Entry<'a>>>,
    /// Other fields that list records too.
    rivals: Vec<String>,
}

impl<'a> Lists<'a> {
    /// Finds the field of `records` that lists the most neighbours. `ids` are the records' keys, if they have any.
    pub fn find(records: &[Object<'a>], ids: &[String]) -> Option<Self> {
        let keys_of = |is_wanted: fn(Json) -> bool| {
            let members = records.iter().flat_map(Object::members).filter(|member| is_wanted(member.1));
            let keys: BTreeSet<&str> = members.map(|member| member.0).collect();
            keys.into_iter().take(MAX_FIELDS).collect::<Vec<_>>()
        };
        let rows_under = |key: &str| -> Option<Vec<_>> {
            records.iter().map(|record| record.get(&[key]).map_or(Some(Vec::new()), entries)).collect()
        };
        // A position such as [0, 1] would pass for the neighbours of records that are numbered.
        let is_position = |key: &str| ["pos", "position", "coordinates", "coords", "xy"].contains(&key);
        let list_keys = keys_of(|value| value.raw.starts_with(['[', '{'])).into_iter().filter(|key| !is_position(key));
        let mut lists: Vec<_> = list_keys.filter_map(|key| Some((key, rows_under(key)?))).collect();

        let name_keys =
            ID_KEYS.into_iter().chain(["name", "label"]).chain(keys_of(|value| value.is_scalar())).map(Some);
        let (name_key, found) = [None].into_iter().chain(name_keys).filter(|_| !lists.is_empty()).find_map(|key| {
            let names: Vec<Cow<str>> = match key {
                None => ids.iter().map(Cow::from).collect(),
                Some(key) => records.iter().map(|record| record.get(&[key])?.text().ok()).collect::<Option<_>>()?,
            };
            let names: FxHashSet<&str> = names.iter().map(AsRef::as_ref).collect();
            let found = (0..lists.len()).filter_map(|list| Some((list, matches(&lists[list].1, &names)?)));
            let found: Vec<(usize, usize)> = found.collect();
            (names.len() == records.len() && !found.is_empty()).then_some((key, found))
        })?;
        let best = found.iter().rev().max_by_key(|list| list.1)?.0;
        let rivals = found.iter().filter(|list| list.0 != best).map(|list| lists[list.0].0.to_owned()).collect();
        let (list_key, rows) = lists.swap_remove(best);
        Some(Self { name_key: name_key.map(str::to_owned), list_key: list_key.to_owned(), rows, rivals })
    }

    /// Adds the edges. The records must be the vertices so far.
    pub fn add_to(&self, into: &mut Collector) -> Result<()> {
        into.notices.push(format!("the edges are read from each record's list {}", quoted(&self.list_key)));
        into.notices.extend(self.rivals.iter().map(|key| format!("the records' list {} is ignored", quoted(key))));
        self.rivals.iter().chain([&self.list_key]).for_each(|key| into.attributes.forget_on_vertex(key));
        add_edges(&self.rows, into)
    }
}
