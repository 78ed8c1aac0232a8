//! Graphviz's DOT language. `weight` or `value` weighs an edge, and `pos="x,y!"` or `pin=true` pins a vertex.

use super::collector::Collector;
use super::dot_lexer::{Lexer, Token};
use super::dot_pins::{CELL_ATTRIBUTE, Positions};
use super::labels::Label;
use super::text::line_of;
use indexmap::IndexMap;
use pinlay_core::error::{Result, refuse};
use pinlay_core::problem::limits;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::borrow::Cow;

/// Holds a name that DOT's quotes cannot, such as one that ends in a backslash, as the hex digits of its bytes.
pub const NAME_ATTRIBUTE: &str = "pinlay_name";

type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// What `node [...]` and `edge [...]` statements have set in the current graph or subgraph.
#[derive(Clone, Copy, Default)]
struct Defaults {
    weight: Option<f64>,
    value: Option<f64>,
    pinned: Option<bool>,
}

impl Defaults {
    /// These, and `outer` for whatever they leave unset.
    fn or(self, outer: Self) -> Self {
        let Self { weight, value, pinned } = self;
        Self { weight: weight.or(outer.weight), value: value.or(outer.value), pinned: pinned.or(outer.pinned) }
    }

    fn edge_weight(self) -> Option<f64> {
        self.weight.or(self.value)
    }
}

/// A subgraph with a name can be opened again, and then goes on where it left off.
#[derive(Default)]
struct Subgraph {
    members: Vec<u32>,
    defaults: Defaults,
}

struct Parser<'a, 'c, 'o> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    into: &'c mut Collector<'o>,
    /// In a strict graph, the one edge of each pair. A repeat sets its weight, and does not add to it.
    strict: Option<IndexMap<(u32, u32), Defaults, FxBuildHasher>>,
    directed: bool,
    positions: Positions<'a>,
    subgraphs: FxHashMap<Cow<'a, str>, Subgraph>,
}

pub fn is_dot(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let tokens: Vec<Token> =
        (0..4).map_while(|_| lexer.next().ok()).skip_while(|token| token.is_keyword("strict")).collect();
    tokens.first().is_some_and(|token| token.is_keyword("graph") || token.is_keyword("digraph"))
        && tokens.iter().take(3).any(|token| *token == Token::Symbol(b'{'))
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let (positions, subgraphs) = Default::default();
    let lexer = Lexer::new(text);
    let token = Token::End;
    let mut parser = Parser { lexer, token, into, strict: None, directed: false, positions, subgraphs };
    parser.graph().map_err(|error| error.on_line(line_of(text, parser.lexer.place)))?;
    for ((u, v), weights) in parser.strict.unwrap_or_default() {
        parser.into.edge(u, v, weights.edge_weight().unwrap_or(1.0))?;
    }
    parser.positions.fix(text, parser.into)
}

impl<'a> Parser<'a, '_, '_> {
    fn advance(&mut self) -> Result<Token<'a>> {
        let next = self.lexer.next()?;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn skip_if(&mut self, matches: bool) -> Result<bool> {
        if matches {
            self.advance()?;
        }
        Ok(matches)
    }

    fn skip(&mut self, symbol: u8) -> Result<bool> {
        self.skip_if(matches!(self.token, Token::Symbol(found) if found == symbol))
    }

    fn skip_keyword(&mut self, keyword: &str) -> Result<bool> {
        self.skip_if(self.token.is_keyword(keyword))
    }

    fn name(&mut self) -> Result<Cow<'a, str>> {
        let name = match &mut self.token {
            Token::Word(word) => Cow::Borrowed(*word),
            Token::Text(text) => std::mem::take(text),
            other => refuse!("a name is expected, but {} follows", other.describe()),
        };
        self.advance()?;
        Ok(name)
    }

    fn graph(&mut self) -> Result<()> {
        self.advance()?;
        self.strict = self.skip_keyword("strict")?.then(IndexMap::default);
        self.directed = self.skip_keyword("digraph")?;
        if !self.directed && !self.skip_keyword("graph")? {
            refuse!("a DOT file starts with \"graph\" or \"digraph\"");
        }
        if self.token != Token::Symbol(b'{') {
            self.name()?;
        }
        self.block(&mut Defaults::default(), Defaults::default(), 0)?;
        self.skip(b';')?;
        if self.token != Token::End {
            refuse!("{} follows the graph: keep one graph to a file", self.token.describe());
        }
        Ok(())
    }

    /// Reads `{ statements }`, and returns the vertices in it unless it is the whole graph.
    /// It adds to its `own` defaults, and takes the others from `outer`.
    fn block(&mut self, own: &mut Defaults, outer: Defaults, depth: usize) -> Result<Vec<u32>> {
        if depth > limits::NESTING {
            refuse!("subgraphs are nested past the limit of {}", limits::NESTING);
        }
        if !self.skip(b'{')? {
            refuse!("\"{{\" is expected, but {} follows", self.token.describe());
        }
        let mut members = Vec::new();
        while !self.skip(b'}')? {
            if self.token == Token::End {
                refuse!("the file ends before the closing \"}}\"");
            } else if self.skip_keyword("edge")? {
                let attributes = self.attributes()?;
                *own = self.weights_in(&attributes)?.or(*own);
            } else if self.skip_keyword("node")? {
                own.pinned = find(&self.attributes()?, "pin").map(is_true).or(own.pinned);
            } else if self.skip_keyword("graph")? {
                self.attributes()?.iter().try_for_each(|(key, value)| self.set_graph_attribute(key, value))?;
            } else if !self.skip(b';')? {
                self.statement(own.or(outer), depth, &mut members)?;
                if depth == 0 {
                    members.clear();
                }
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// Reads a node statement, a chain of edges or `key = value`, and adds the vertices in it to `members`.
    fn statement(&mut self, defaults: Defaults, depth: usize, members: &mut Vec<u32>) -> Result<()> {
        let mut ends = vec![members.len()];
        let mut only_nodes = true;
        loop {
            if self.token == Token::Symbol(b'{') || self.token.is_keyword("subgraph") {
                only_nodes = false;
                members.extend(self.subgraph(defaults, depth)?);
            } else {
                let name = self.name()?;
                if ends.len() == 1 && self.skip(b'=')? {
                    let value = self.name()?;
                    return self.set_graph_attribute(&name, &value);
                }
                members.push(self.node(&name, defaults)?);
                if self.skip(b',')? {
                    continue;
                }
            }
            ends.push(members.len());
            if !self.skip_if(self.token == Token::EdgeOperator)? {
                break;
            }
        }
        let place = self.lexer.place;
        let attributes = self.attributes()?;
        if ends.len() == 2 {
            let described = members[ends[0]..].iter().filter(|_| only_nodes);
            attributes.iter().for_each(|(key, _)| self.into.attributes.note_on_vertex(key));
            described.for_each(|&vertex| self.describe_node(vertex, &attributes, place));
            return Ok(());
        }
        let weights = self.weights_in(&attributes)?;
        let weight = weights.or(defaults).edge_weight();
        for link in ends.windows(3) {
            let tails = &members[link[0]..link[1]];
            let heads = &members[link[1]..link[2]];
            let held = self.strict.as_ref().map_or(0, IndexMap::len);
            self.into.make_room(held as u64 + tails.len() as u64 * heads.len() as u64)?;
            for (&u, &v) in tails.iter().flat_map(|tail| heads.iter().map(move |head| (tail, head))) {
                if let Some(edges) = &mut self.strict {
                    let pair = if self.directed { (u, v) } else { (u.min(v), u.max(v)) };
                    let kept = edges.entry(pair).or_insert(defaults);
                    *kept = weights.or(*kept);
                } else {
                    self.into.edge(u, v, weight.unwrap_or(1.0))?;
                }
            }
        }
        Ok(())
    }

    fn node(&mut self, name: &str, defaults: Defaults) -> Result<u32> {
        let known = self.into.order();
        let vertex = self.into.vertex(name)?;
        if defaults.pinned == Some(true) && vertex as usize == known {
            self.positions.of.entry(vertex).or_default().pinned = true;
        }
        // Ports say where on its outline an edge meets a node.
        while self.skip(b':')? {
            self.name()?;
        }
        Ok(vertex)
    }

    fn subgraph(&mut self, defaults: Defaults, depth: usize) -> Result<Vec<u32>> {
        let named = self.skip_keyword("subgraph")? && self.token != Token::Symbol(b'{');
        let name = named.then(|| self.name()).transpose()?;
        let Some(name) = name else { return self.block(&mut Defaults::default(), defaults, depth + 1) };
        let mut own = self.subgraphs.get(&name).map(|known| known.defaults).unwrap_or_default();
        let has_block = self.token == Token::Symbol(b'{');
        let added = if has_block { self.block(&mut own, defaults, depth + 1)? } else { Vec::new() };
        let Subgraph { members, defaults } = self.subgraphs.entry(name).or_default();
        *defaults = own;
        members.extend(added);
        members.sort_unstable();
        members.dedup();
        Ok(members.clone())
    }

    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Vec::new();
        while self.skip(b'[')? {
            while !self.skip(b']')? {
                let key = self.name()?;
                let value = match self.skip(b'=')? {
                    true => self.name()?,
                    false if key.parse::<f64>().is_ok() => refuse!(
                        "the number {key} belongs to no attribute: write decimals with a point, and lists in quotes"
                    ),
                    false => "true".into(),
                };
                // Checked here, while the lexer still stands on the weight's line.
                if key.eq_ignore_ascii_case("weight") && self.into.options.chosen_weight().is_none() {
                    self.into.weight(Some(&value))?;
                }
                attributes.push((key, value));
                let _ = self.skip(b',')? || self.skip(b';')?;
            }
        }
        Ok(attributes)
    }

    fn weights_in(&mut self, attributes: &Attributes) -> Result<Defaults> {
        attributes.iter().for_each(|(key, value)| self.into.attributes.note_on_edge(key, value));
        let [first, second] = self.into.weight_keys();
        let weight = find(attributes, first);
        // A "value" of text describes an edge.
        let value = find(attributes, second).filter(|value| weight.is_none() && value.trim().parse::<f64>().is_ok());
        let [weight, value] = [weight, value].map(|word| word.map(|word| self.into.weight(Some(word))).transpose());
        Ok(Defaults { weight: weight?, value: value?, pinned: None })
    }

    fn set_graph_attribute(&mut self, key: &str, value: &str) -> Result<()> {
        self.positions.set_graph_attribute(key, value);
        self.into.board.set(key, value)
    }

    fn describe_node(&mut self, vertex: u32, attributes: &Attributes<'a>, place: &'a str) {
        if let Some(pin) = find(attributes, "pin") {
            self.positions.of.entry(vertex).or_default().pinned = is_true(pin);
        }
        if let Some((_, written)) =
            attributes.iter().rfind(|(key, value)| key.eq_ignore_ascii_case("pos") && !value.trim().is_empty())
        {
            let position = self.positions.of.entry(vertex).or_default();
            position.at = written.clone();
            position.place = place;
            position.pinned |= written.trim_end().ends_with('!');
        }
        if let Some(cell) = find(attributes, CELL_ATTRIBUTE) {
            let position = self.positions.of.entry(vertex).or_default();
            position.cell = cell.to_owned().into();
            position.place = place;
        }
        if let Some(label) = find(attributes, "label").and_then(plain_label) {
            self.into.labels.add(Label::Caption, vertex, &label);
        }
        if let Some(hex) = find(attributes, NAME_ATTRIBUTE) {
            let bytes = (0..hex.len() / 2).map_while(|at| u8::from_str_radix(hex.get(2 * at..2 * at + 2)?, 16).ok());
            self.into.rename(vertex, String::from_utf8_lossy(&bytes.collect::<Vec<u8>>()).into_owned());
        }
    }
}

/// The text that `label` draws, unless it is HTML or a record, or refers to a name as `\N` does.
fn plain_label(label: &str) -> Option<String> {
    if label.contains(['<', '|', '{']) {
        return None;
    }
    let mut text = String::new();
    let mut letters = label.chars();
    while let Some(letter) = letters.next() {
        text.push(match if letter == '\\' { letters.next() } else { None } {
            None => letter,
            Some('n' | 'l' | 'r') => '\n',
            Some('A'..='Z') => return None,
            Some(escaped) => escaped,
        });
    }
    Some(super::gml::unescape(&text).into_owned())
}

fn find<'l>(attributes: &'l Attributes, key: &str) -> Option<&'l str> {
    attributes.iter().rfind(|attribute| attribute.0.eq_ignore_ascii_case(key)).map(|attribute| attribute.1.as_ref())
}

fn is_true(value: &str) -> bool {
    ["true", "yes", "1"].iter().any(|word| value.eq_ignore_ascii_case(word))
}
