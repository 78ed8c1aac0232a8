//! GraphML, GEXF and XGMML. All list `node` and `edge` elements, and differ in where the attributes go.
//!
//! The file is streamed, and entities that it declares are refused, so memory follows the graph's size.

use super::AXES;
use super::collector::Collector;
use super::labels::Label;
use super::text::{self, line_at};
use super::xml_attributes::{Meaning, Pin};
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::limits;
use pinlay_core::words::count;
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

/// An element that is still open.
enum Open {
    Graph,
    Node(u32, Pin),
    Edge {
        u: u32,
        v: u32,
        weights: [Option<f64>; 2],
        /// How many weights it has that each hold for some time.
        periods: usize,
    },
    Declaration(Meaning),
    /// `data`, `default` or the like, whose text is the value.
    Value(Meaning, String),
    /// The name and text of an edge's attribute that is not its weight.
    Unused(String, String),
    Other,
}

impl Open {
    fn is_owner(&self) -> bool {
        matches!(self, Self::Graph | Self::Node(..) | Self::Edge { .. } | Self::Declaration(_))
    }
}

struct Reader<'c, 'o> {
    into: &'c mut Collector<'o>,
    open: Vec<Open>,
    /// The name and meaning of each declared attribute, by whether it belongs to edges, and its id.
    keys: [FxHashMap<String, (String, Option<Meaning>)>; 2],
    default_weights: [Option<f64>; 2],
    default_pin: Pin,
    /// Whether nodes have a `y`, so that `x` alone is half a position.
    has_y: bool,
    /// Whether the open value holds only for some time.
    is_timed: bool,
    changing_edges: usize,
    /// GEXF says once, for a list of declarations, whose attributes they are.
    declaring_for_edges: bool,
    declared: Vec<bool>,
    graphs: usize,
    groups: usize,
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let mut events = quick_xml::Reader::from_str(text);
    let mut reader = Reader {
        into,
        open: Vec::new(),
        keys: Default::default(),
        default_weights: [None; 2],
        default_pin: Pin::default(),
        has_y: false,
        is_timed: false,
        changing_edges: 0,
        declaring_for_edges: false,
        declared: Vec::new(),
        graphs: 0,
        groups: 0,
    };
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
        reader.into.notices.push(format!("{} named only by edges added", count(undeclared, "vertex")));
    }
    if reader.changing_edges > 0 && !reader.into.options.unweighted {
        let edges = count(reader.changing_edges, "edge");
        reader.into.notices.push(format!("{edges} with several weights over time: added up"));
    }
    if reader.groups > 0 {
        let groups = count(reader.groups, "group");
        reader.into.notices.push(format!("{groups} of nodes flattened: a group is a vertex, as its members are"));
    }
    Ok(())
}

fn malformed(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the XML is malformed: {}", pinlay_core::error::printable(&cause.to_string(), 200)))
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
            (Event::Text(text), Some(Open::Value(_, value) | Open::Unused(_, value))) => {
                value.push_str(&text.unescape().map_err(malformed)?)
            }
            (Event::CData(text), Some(Open::Value(_, value) | Open::Unused(_, value))) => {
                value.push_str(&String::from_utf8_lossy(&text))
            }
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
        self.is_timed = false;
        let element = match (tag.local_name().as_ref(), self.open.last()) {
            (b"node", _) => self.node(tag)?,
            (b"edge", _) => self.edge(tag)?,
            (b"hyperedge", _) => refuse!("GraphML hyperedges are not read: give nets as hMETIS or Bookshelf"),
            (b"data", _) => {
                let [key] = attributes(tag, ["key"])?;
                self.value(&key.unwrap_or_default(), String::new(), false)
            }
            (b"attvalue", _) => {
                let [key, id, value, times @ ..] =
                    attributes(tag, ["for", "id", "value", "timestamp", "start", "end", "startopen", "endopen"])?;
                self.is_timed = times.iter().any(Option::is_some);
                self.value(&key.or(id).unwrap_or_default(), value.unwrap_or_default().into(), false)
            }
            (b"att", Some(Open::Node(..) | Open::Edge { .. })) => {
                let [name, kind, value] = attributes(tag, ["name", "type", "value"])?;
                let is_text = kind.is_some_and(|kind| kind == "string");
                self.value(&name.unwrap_or_default(), value.unwrap_or_default().into(), is_text)
            }
            // yEd's labels: those of the desktop editor, then the two forms of yEd Live.
            (b"NodeLabel" | b"Label.Text" | b"Label", _) => {
                let [text] = attributes(tag, ["Text"])?;
                Open::Value(Meaning::Label(Label::Drawn), text.unwrap_or_default().into())
            }
            (b"default", Some(&Open::Declaration(meaning))) => {
                if let Meaning::Weight(rank) = meaning {
                    self.into.attributes.note_on_edge(self.into.weight_keys()[rank], "");
                }
                Open::Value(meaning, String::new())
            }
            // GEXF's drawing attributes.
            (name @ (b"size" | b"position" | b"color"), Some(Open::Node(..))) => {
                self.into.attributes.note_on_vertex(&String::from_utf8_lossy(name));
                Open::Other
            }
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
                Open::Graph
            }
            (b"graph", _) => {
                self.groups += usize::from(matches!(self.owner(), Some(Open::Node(..))));
                Open::Graph
            }
            _ => Open::Other,
        };
        self.open.push(element);
        Ok(())
    }

    /// The graph, node, edge or declaration that the innermost open element describes.
    fn owner(&self) -> Option<&Open> {
        self.open.iter().rfind(|open| open.is_owner())
    }

    /// Opens the value of an attribute. A `key` that no declaration has is the attribute's name.
    fn value(&mut self, key: &str, text: String, is_text: bool) -> Open {
        let on_edge = matches!(self.owner(), Some(Open::Edge { .. }));
        let (name, meaning) = match self.keys[usize::from(on_edge)].get(key) {
            Some((name, meaning)) => (name.as_str(), *meaning),
            None => (key, Meaning::of(key, on_edge, is_text, self.into.weight_keys())),
        };
        match self.owner() {
            Some(Open::Node(..)) => self.into.attributes.note_on_vertex(name),
            Some(Open::Edge { .. }) if meaning.is_some() => self.into.attributes.note_on_edge(name, ""),
            _ => {}
        }
        match meaning {
            Some(meaning) => Open::Value(meaning, text),
            None if on_edge => Open::Unused(name.to_owned(), text),
            None => Open::Other,
        }
    }

    fn node(&mut self, tag: &BytesStart) -> Result<Open> {
        let (id, label) = match attributes(tag, ["id", "label", "xlink:href"])? {
            [Some(id), label, _] => (id, label),
            // XGMML's groups refer to nodes that are declared elsewhere.
            [None, _, Some(_)] => return Ok(Open::Other),
            _ => refuse!("a node has no id"),
        };
        let vertex = self.into.vertex(&id)?;
        self.declared.resize(self.into.order(), false);
        if std::mem::replace(&mut self.declared[vertex as usize], true) {
            refuse!("vertex {} is declared twice", quoted(&id));
        }
        self.into.label(vertex, &label.unwrap_or_default());
        Ok(Open::Node(vertex, Pin::default()))
    }

    fn edge(&mut self, tag: &BytesStart) -> Result<Open> {
        let (source, target, weight) = match attributes(tag, ["source", "target", "weight", "xlink:href"])? {
            [Some(source), Some(target), weight, _] => (source, target, weight),
            [None, None, _, Some(_)] => return Ok(Open::Other),
            _ => refuse!("an edge needs both a source and a target"),
        };
        weight.iter().for_each(|weight| self.into.attributes.note_on_edge("weight", weight));
        let weight = weight.filter(|_| self.into.weight_keys()[0].eq_ignore_ascii_case("weight"));
        let weights = [weight.map(|weight| self.into.weight(Some(&weight))).transpose()?, None];
        Ok(Open::Edge { u: self.into.vertex(&source)?, v: self.into.vertex(&target)?, weights, periods: 0 })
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
            Some(owner) => (owner != "edge", owner == "edge"),
        };
        let is_text = graphml_type.or(gexf_type).is_some_and(|kind| kind == "string");
        let name = name.or(title).unwrap_or_else(|| id.clone());
        let meanings = [(for_nodes, false), (for_edges, true)].map(|(applies, on_edge)| {
            let meaning = Meaning::of(&name, on_edge, is_text, self.into.weight_keys());
            let keys = &mut self.keys[usize::from(on_edge)];
            // A key may be declared for the wrong side. But GEXF numbers the two sides apart, so its id may be in use.
            if applies || !keys.contains_key(id.as_ref()) {
                keys.insert(id.to_string(), (name.to_string(), meaning));
            }
            meaning.filter(|_| applies)
        });
        self.has_y |= meanings[0] == Some(Meaning::Coordinate(1));
        Ok(meanings[0].or(meanings[1]).map_or(Open::Other, Open::Declaration))
    }

    fn end(&mut self) -> Result<()> {
        match self.open.pop() {
            Some(Open::Edge { u, v, weights, periods }) => {
                let weight = (0..2).find_map(|rank| weights[rank].or(self.default_weights[rank]));
                self.changing_edges += usize::from(periods > 1);
                self.into.edge(u, v, weight.unwrap_or(1.0))?;
            }
            Some(Open::Node(vertex, pin)) if pin.is_pinned.or(self.default_pin.is_pinned) == Some(true) => {
                let words =
                    (0..AXES.len()).map_while(|axis| pin.coordinate(axis).or(self.default_pin.coordinate(axis)));
                match words.map(|word| text::number(word, "the coordinate")).collect::<Result<Vec<f64>>>()? {
                    at if at.len() > usize::from(self.has_y) => self.into.fix(vertex, at)?,
                    _ => self.into.leave_free(),
                }
            }
            Some(Open::Unused(name, text)) => self.into.attributes.note_on_edge(&name, &text),
            Some(Open::Value(meaning, value)) if !value.trim().is_empty() => {
                match (meaning, self.open.iter_mut().rfind(|open| open.is_owner())) {
                    (Meaning::Weight(rank), Some(Open::Edge { weights, periods, .. })) => {
                        let adds = self.is_timed && *periods > 0 && !self.into.options.unweighted;
                        let earlier = weights[rank].filter(|_| adds).unwrap_or(0.0);
                        weights[rank] = Some(earlier + self.into.weight(Some(&value))?);
                        *periods += usize::from(self.is_timed);
                    }
                    (Meaning::Weight(rank), Some(Open::Declaration(_))) => {
                        self.default_weights[rank] = Some(self.into.weight(Some(&value))?)
                    }
                    (Meaning::Board(key), Some(Open::Graph | Open::Declaration(_)) | None) => {
                        self.into.board.set(key, &value)?
                    }
                    (Meaning::Label(kind), Some(Open::Node(vertex, _))) => {
                        self.into.labels.add(kind, *vertex, value.trim())
                    }
                    (_, Some(Open::Node(_, pin))) => pin.set(meaning, value),
                    (_, Some(Open::Declaration(_))) => self.default_pin.set(meaning, value),
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(())
    }
}
