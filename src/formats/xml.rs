//! GraphML and GEXF. Both list `node` and `edge` elements, and differ in where the attributes go.
//!
//! The file is streamed, and entities that it declares are refused, so memory follows the graph's size.

use super::cell_table::AXES;
use super::collector::{Collector, WEIGHT_KEYS};
use super::text::{self, line_at};
use crate::error::{Error, Result, quoted, refuse};
use crate::problem::limits;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// The name of the root element.
pub fn root(text: &str) -> Option<String> {
    let mut reader = quick_xml::Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(String::from_utf8_lossy(tag.local_name().as_ref()).to_lowercase());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// What a declared attribute means to us.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    /// With its index in [`WEIGHT_KEYS`].
    Weight(usize),
    Pinned,
    Coordinate(usize),
}

/// An element that is still open.
enum Open {
    Node {
        vertex: u32,
        pinned: bool,
        at: Vec<(usize, String)>,
    },
    Edge {
        u: u32,
        v: u32,
        weights: [Option<f64>; 2],
    },
    Declaration(Meaning),
    /// `data` or `default`, whose text is the value.
    Value(Meaning, String),
    Other,
}

struct Reader<'c, 'o> {
    into: &'c mut Collector<'o>,
    open: Vec<Open>,
    /// By whether the attribute belongs to edges, and its id.
    meanings: [FxHashMap<String, Meaning>; 2],
    default_weights: [Option<f64>; 2],
    /// GEXF says once, for a list of declarations, whose attributes they are.
    declaring_for_edges: bool,
    declared: Vec<bool>,
    graphs: usize,
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let mut events = quick_xml::Reader::from_str(text);
    let (open, meanings, default_weights, declared) = Default::default();
    let mut reader = Reader { into, open, meanings, default_weights, declaring_for_edges: false, declared, graphs: 0 };
    loop {
        let start = events.buffer_position() as usize;
        let outcome = match events.read_event() {
            Ok(Event::Eof) if reader.open.is_empty() => break,
            Ok(event) => reader.take(event),
            Err(cause) => Err(malformed(cause)),
        };
        outcome.map_err(|error| error.on_line(line_at(text, start)))?;
    }
    let undeclared = reader.into.order() - reader.declared.iter().filter(|&&declared| declared).count();
    if undeclared > 0 {
        reader.into.notices.push(format!("{} named only by edges added", crate::words::count(undeclared, "vertex")));
    }
    Ok(())
}

fn malformed(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the XML is malformed: {}", crate::error::printable(&cause.to_string(), 200)))
}

/// The values of the attributes called `names`, in one pass over the tag.
fn attributes<'t, const N: usize>(tag: &'t BytesStart, names: [&str; N]) -> Result<[Option<Cow<'t, str>>; N]> {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(malformed)?;
        if let Some(index) = names.iter().position(|name| name.as_bytes() == attribute.key.as_ref()) {
            values[index] = Some(attribute.unescape_value().map_err(malformed)?);
        }
    }
    Ok(values)
}

impl Reader<'_, '_> {
    fn take(&mut self, event: Event) -> Result<()> {
        match (event, self.open.last_mut()) {
            (Event::Start(tag), _) => self.start(&tag)?,
            (Event::Empty(tag), _) => self.start(&tag).and_then(|()| self.end())?,
            (Event::End(_), _) => self.end()?,
            (Event::Text(text), Some(Open::Value(_, value))) => value.push_str(&text.unescape().map_err(malformed)?),
            (Event::CData(text), Some(Open::Value(_, value))) => value.push_str(&String::from_utf8_lossy(&text)),
            (Event::DocType(text), _) if memchr::memmem::find(&text, b"<!ENTITY").is_some() => {
                refuse!("the file declares XML entities, which could expand without limit and are not read")
            }
            (Event::Eof, _) => refuse!("the file ends before its elements are closed"),
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: &BytesStart) -> Result<()> {
        if self.open.len() >= limits::NESTING {
            refuse!("elements are nested past the limit of {}", limits::NESTING);
        }
        let on_edge = self.open.iter().rev().take(2).any(|open| matches!(open, Open::Edge { .. }));
        let meaning_of = |id: Option<Cow<str>>| self.meanings[usize::from(on_edge)].get(id?.as_ref()).copied();
        let element = match (tag.local_name().as_ref(), self.open.last()) {
            (b"node", _) => self.node(tag)?,
            (b"edge", _) => {
                let [Some(source), Some(target), weight] = attributes(tag, ["source", "target", "weight"])? else {
                    refuse!("an edge needs both a source and a target");
                };
                let weight = weight.map(|weight| self.into.weight(Some(&weight))).transpose()?;
                Open::Edge { u: self.into.vertex(&source)?, v: self.into.vertex(&target)?, weights: [weight, None] }
            }
            (b"hyperedge", _) => refuse!("GraphML hyperedges are not read: give nets as hMETIS or Bookshelf"),
            (b"data", _) => {
                let [key] = attributes(tag, ["key"])?;
                meaning_of(key).map_or(Open::Other, |meaning| Open::Value(meaning, String::new()))
            }
            (b"attvalue", _) => {
                let [key, id, value] = attributes(tag, ["for", "id", "value"])?;
                meaning_of(key.or(id))
                    .map_or(Open::Other, |meaning| Open::Value(meaning, value.unwrap_or_default().into()))
            }
            (b"default", Some(Open::Declaration(meaning))) => Open::Value(*meaning, String::new()),
            (b"key" | b"attribute", _) => self.declaration(tag)?,
            (b"attributes", _) => {
                self.declaring_for_edges = attributes(tag, ["class"])?[0].as_deref() == Some("edge");
                Open::Other
            }
            (b"graph", _) if self.open.len() == 1 => {
                self.graphs += 1;
                if self.graphs > 1 {
                    refuse!("a second graph starts here: keep one to a file");
                }
                Open::Other
            }
            _ => Open::Other,
        };
        self.open.push(element);
        Ok(())
    }

    fn node(&mut self, tag: &BytesStart) -> Result<Open> {
        let [Some(id), label] = attributes(tag, ["id", "label"])? else { refuse!("a node has no id") };
        let vertex = self.into.vertex(&id)?;
        self.declared.resize(self.into.order(), false);
        if std::mem::replace(&mut self.declared[vertex as usize], true) {
            refuse!("vertex {} is declared twice", quoted(&id));
        }
        self.into.label(vertex, &label.unwrap_or_default());
        Ok(Open::Node { vertex, pinned: false, at: Vec::new() })
    }

    fn declaration(&mut self, tag: &BytesStart) -> Result<Open> {
        let [Some(id), owner, name, title, graphml_type, gexf_type] =
            attributes(tag, ["id", "for", "attr.name", "title", "attr.type", "type"])?
        else {
            return Ok(Open::Other);
        };
        let (for_nodes, for_edges) = match owner.as_deref() {
            _ if title.is_some() => (!self.declaring_for_edges, self.declaring_for_edges),
            None | Some("all") => (true, true),
            Some(owner) => (owner == "node", owner == "edge"),
        };
        let is_text = graphml_type.or(gexf_type).is_some_and(|kind| kind == "string");
        let name = name.or(title).unwrap_or_else(|| id.clone()).to_lowercase();
        let among = |names: &[&str]| names.iter().position(|known| *known == name);
        let meaning = match (among(&WEIGHT_KEYS), among(&AXES)) {
            // A "value" of text describes an edge, but some tools declare even weights as text.
            (Some(rank), _) if for_edges && (rank == 0 || !is_text) => Meaning::Weight(rank),
            (_, Some(axis)) if for_nodes => Meaning::Coordinate(axis),
            _ if for_nodes && name == "pinned" => Meaning::Pinned,
            _ => return Ok(Open::Other),
        };
        self.meanings[usize::from(matches!(meaning, Meaning::Weight(_)))].insert(id.into(), meaning);
        Ok(Open::Declaration(meaning))
    }

    fn end(&mut self) -> Result<()> {
        match self.open.pop() {
            Some(Open::Edge { u, v, weights }) => {
                let weight = (0..2).find_map(|rank| weights[rank].or(self.default_weights[rank]));
                self.into.edge(u, v, weight.unwrap_or(1.0))?;
            }
            Some(Open::Node { vertex, pinned: true, mut at }) if !at.is_empty() => {
                at.sort_by_key(|coordinate| coordinate.0);
                self.into.fix(
                    vertex,
                    at.iter().map(|(_, word)| text::number(word, "the coordinate")).collect::<Result<_>>()?,
                )?;
            }
            Some(Open::Value(meaning, value)) => {
                match (meaning, self.open.iter_mut().rfind(|open| !matches!(open, Open::Other))) {
                    (Meaning::Weight(rank), Some(Open::Edge { weights, .. })) if !value.trim().is_empty() => {
                        weights[rank] = Some(self.into.weight(Some(&value))?)
                    }
                    (Meaning::Weight(rank), Some(Open::Declaration(_))) => {
                        self.default_weights[rank] = Some(self.into.weight(Some(&value))?)
                    }
                    (Meaning::Pinned, Some(Open::Node { pinned, .. })) => {
                        *pinned = value.trim().eq_ignore_ascii_case("true")
                    }
                    (Meaning::Coordinate(axis), Some(Open::Node { at, .. })) => at.push((axis, value)),
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(())
    }
}
