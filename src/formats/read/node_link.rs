//! Lists of nodes and links in JSON, as d3, NetworkX, Cytoscape and the JSON Graph Format have them.
//! `fx` with `fy` pins a vertex, and so does `fixed`, `locked` or `pinned` with a position.

use super::attributes::not_used;
use super::cell_table::PINNED_HEADINGS;
use super::collector::Collector;
use super::json::{Json, Object};
use super::json_fields::{ID_KEYS, nested, weight, weight_from};
use super::labels::LABEL_KEYS;
use super::neighbour_lists::{self, Lists};
use super::tables::is_yes;
use pinlay_core::error::{Result, quoted};
use pinlay_core::problem::Opposites;
use std::borrow::Cow;

const END_KEYS: [[&str; 2]; 2] = [["source", "from"], ["target", "to"]];

pub fn read(top: &Object, into: &mut Collector) -> Result<()> {
    let links = top.get(&["links", "edges"]);
    let nodes = top.get(&["nodes"]);
    let adjacency = top.get(&["adjacency"]);
    if links.is_none() && nodes.is_none() {
        return read_wrapped(top, into);
    }
    // Any other list may hold more of the graph.
    let known = ["nodes", if top.get(&["links"]).is_some() { "links" } else { "edges" }, "adjacency", "hyperedges"];
    let is_filled_list =
        |value: Json| value.raw.strip_prefix('[').is_some_and(|rest| !rest.trim_start().starts_with(']'));
    let lists = top.members().filter(|member| is_filled_list(member.1)).map(|member| member.0);
    let unused = lists.filter(|key| !known.iter().any(|known| known.eq_ignore_ascii_case(key)));
    into.notices.extend(not_used("the list", unused.map(quoted)));
    let (ids, nodes) = keyed_list(nodes, "\"nodes\"")?;
    let hyperedges = top.get(&["hyperedges"]);
    let may_list_neighbours = links.is_none() && adjacency.is_none() && hyperedges.is_none();
    let has_ids = read_nodes(&nodes, &ids, may_list_neighbours, into)?;
    read_links(&keyed_list(links, "the links")?.1, nodes.len(), has_ids, into)?;
    for hyperedge in list(hyperedges, "\"hyperedges\"")? {
        read_hyperedge(&hyperedge.object("a hyperedge")?, into).map_err(|error| hyperedge.locate(error))?;
    }
    for (row, u) in list(adjacency, "\"adjacency\"")?.into_iter().zip(0..into.order() as u32) {
        into.opposites = Opposites::Mirror;
        for entry in row.list("a row of \"adjacency\"")? {
            let neighbour = entry.object("a neighbour")?;
            let id = neighbour.get(&["id"]).ok_or_else(|| entry.error("a neighbour has no id"))?;
            let v = into.declared(&id.text()?).map_err(|error| id.locate(error))?;
            let weight = weight(&neighbour, into)?;
            into.edge(u, v, weight)?;
        }
    }
    Ok(())
}

/// Reads a file whose top level has neither nodes nor links.
fn read_wrapped(top: &Object, into: &mut Collector) -> Result<()> {
    if let Some(inner) = top.get(&["graph"]) {
        return read(&inner.object("\"graph\"")?, into);
    }
    match list(top.get(&["graphs"]), "\"graphs\"")?[..] {
        [only] => read(&only.object("a graph")?, into),
        [_, second, ..] => Err(second.error("a second graph starts here: keep one to a file")),
        [] if neighbour_lists::read_map(top, into)? => Ok(()),
        [] => Err(top.whole.error(r#"the JSON holds no graph: it has no "pinlay", "nodes", "links" or "elements""#)),
    }
}

/// The keys and values of an object, or no keys and the items of a list.
fn keyed_list<'a>(value: Option<Json<'a>>, what: &str) -> Result<(Vec<String>, Vec<Json<'a>>)> {
    match value.filter(|value| value.raw.starts_with('{')) {
        Some(object) => {
            Ok(object.object(what)?.sorted_members().into_iter().map(|(key, item)| (key.to_owned(), item)).unzip())
        }
        None => Ok((Vec::new(), list(value, what)?)),
    }
}

fn list<'a>(value: Option<Json<'a>>, what: &str) -> Result<Vec<Json<'a>>> {
    value.map_or(Ok(Vec::new()), |value| value.list(what))
}

/// `elements` is either `{nodes, edges}` or one list of both.
pub fn read_cytoscape(elements: Json, into: &mut Collector) -> Result<()> {
    if elements.raw.starts_with('{') {
        return read(&elements.object("\"elements\"")?, into);
    }
    let mut nodes = Vec::new();
    let mut links = Vec::new();
    for element in elements.list("\"elements\"")? {
        if is_link(element)? { &mut links } else { &mut nodes }.push(element);
    }
    let has_ids = read_nodes(&nodes, &[], links.is_empty(), into)?;
    read_links(&links, nodes.len(), has_ids, into)
}

/// A node may have a field called "source", so an element's group decides, or else its having both ends or no id.
fn is_link(element: Json) -> Result<bool> {
    if element.raw.starts_with('[') {
        return Ok(true);
    }
    let fields = fields(element, "an element")?;
    let [has_source, has_target] = END_KEYS.map(|keys| fields.get(&keys).is_some());
    Ok(match element.object("an element")?.get(&["group"]).map(|group| group.raw) {
        Some("\"nodes\"") => false,
        Some("\"edges\"") => true,
        _ => has_source && (has_target || fields.get(&ID_KEYS).is_none()),
    })
}

/// Cytoscape keeps an element's fields under `data`.
fn fields<'a>(element: Json<'a>, what: &str) -> Result<Object<'a>> {
    let outer = element.object(what)?;
    match outer.get(&["data"]).filter(|data| data.raw.starts_with('{') && outer.get(&["id", "source"]).is_none()) {
        Some(data) => data.object(what),
        None => Ok(outer),
    }
}

/// The ends and weight of a link, which is an object or `[from, to, weight]`.
fn read_link<'a>(link: Json<'a>, into: &mut Collector) -> Result<([Json<'a>; 2], f64)> {
    if link.raw.starts_with('[') {
        return match link.list("a link")?[..] {
            [from, to] => Ok(([from, to], 1.0)),
            [from, to, attributes] if attributes.raw.starts_with('{') => {
                Ok(([from, to], weight(&attributes.object("a link")?, into)?))
            }
            [from, to, written] => Ok(([from, to], weight_from(written, into)?)),
            _ => Err(link.error("a link in brackets is written [from, to] or [from, to, weight]")),
        };
    }
    let fields = fields(link, "a link")?;
    let end = |keys: &[&str; 2]| match fields.get(keys) {
        // A d3 simulation replaces each end by its node.
        Some(end) if end.raw.starts_with('{') => {
            end.object("an end")?.get(&["id", "name", "index"]).ok_or_else(|| end.error("an end has no id"))
        }
        end => end.ok_or_else(|| link.error(format!("a link has no {}", keys[0]))),
    };
    Ok(([end(&END_KEYS[0])?, end(&END_KEYS[1])?], weight(&fields, into)?))
}

/// A hyperedge of the JSON Graph Format lists its `nodes`, or its sources and targets.
fn read_hyperedge(hyperedge: &Object, into: &mut Collector) -> Result<()> {
    let mut members = Vec::new();
    for key in ["nodes", "source", "target"] {
        for member in list(hyperedge.get(&[key]), "a hyperedge's nodes")? {
            members.push(into.declared(&member.text()?)?);
        }
    }
    let weight = weight(hyperedge, into)?;
    into.net(members, weight)
}

/// Declares the nodes, and tells whether they have ids. `ids` are their keys, if they came as an object.
fn read_nodes(nodes: &[Json], ids: &[String], may_list_neighbours: bool, into: &mut Collector) -> Result<bool> {
    let records = || nodes.iter().map(|&node| fields(node, "a node").ok()).collect::<Option<Vec<_>>>();
    let lists = may_list_neighbours.then(records).flatten().and_then(|records| Lists::find(&records, ids));
    let name_key = lists.as_ref().and_then(|lists| lists.name_key.as_deref());
    let id_keys = name_key.map_or(ID_KEYS, |key| [key; 2]);
    let mut has_ids = false;
    for (index, &node) in nodes.iter().enumerate() {
        let key = ids.get(index).filter(|_| name_key.is_none()).map(Cow::from);
        let mut read_node = || {
            if !node.raw.starts_with('{') {
                has_ids = true;
                return into.declare(&key.clone().map_or_else(|| node.text(), Ok)?).map(drop);
            }
            let fields = fields(node, "a node")?;
            let id = key.clone().map(Ok).or_else(|| fields.get(&id_keys).map(Json::text)).transpose()?;
            has_ids |= id.is_some();
            let name = fields.get(&["name", "label"]).filter(|_| id.is_none()).map(Json::text).transpose()?;
            let vertex = match id.or(name.filter(|name| into.find(name).is_none())) {
                Some(name) => into.declare(&name)?,
                None => into.declare(&index.to_string()).or_else(|_| into.declare(&format!("#{index}")))?,
            };
            describe_node(vertex, node, &fields, into)
        };
        read_node().map_err(|error| node.locate(error))?;
    }
    if let Some(lists) = lists {
        lists.name_key.iter().for_each(|key| into.attributes.forget_on_vertex(key));
        lists.add_to(into)?;
    } else if may_list_neighbours {
        into.notices.push(r#"no edges found under "links" or "edges", nor as lists of neighbours"#.to_owned());
    }
    Ok(has_ids)
}

/// Reads a node's labels and its pin. `fields` are those of `element`, or of its `data`.
fn describe_node(vertex: u32, element: Json, fields: &Object, into: &mut Collector) -> Result<()> {
    // Python writes NaN for a value that is missing.
    let is_given = |value: &Json| value.raw != "\"NaN\"";
    for (key, kind) in LABEL_KEYS {
        if let Some(label) = fields.get(&[key]).filter(|label| label.is_scalar() && is_given(label)) {
            into.labels.add(kind, vertex, &label.text()?);
        }
    }
    let coordinates = |holder: &Object, keys: [&str; 3]| {
        let given = keys.into_iter().map_while(|key| holder.get(&[key]).filter(is_given));
        given.map(|at| at.number("the coordinate")).collect::<Result<Vec<f64>>>()
    };
    let outer = (fields.whole.raw.len() < element.raw.len()).then(|| element.object("a node")).transpose()?;
    let inner = nested(fields);
    let holders = || outer.iter().chain([fields]).chain(&inner);
    let find = |key: &str| holders().find_map(|holder| holder.get(&[key]));
    fields
        .members()
        .chain(inner.iter().flat_map(Object::members))
        .for_each(|(key, _)| into.attributes.note_on_vertex(key));
    let is_true = |value: Json| is_yes(value.raw.trim_matches('"'));
    // vis.js fixes each axis by itself.
    let axes = find("fixed").filter(|fixed| fixed.raw.starts_with('{')).map(|fixed| fixed.object("")).transpose()?;
    let fixed_axes = axes.map_or(0, |axes| axes.members().filter(|axis| is_true(axis.1)).count());
    let at = if ["fx", "fy"].iter().any(|key| fields.get(&[key]).filter(is_given).is_some()) {
        coordinates(fields, ["fx", "fy", "fz"])?
    } else if fixed_axes > 1 || PINNED_HEADINGS.into_iter().filter_map(find).any(is_true) {
        let position = find("position").filter(|position| position.raw.starts_with('{'));
        let position = position.map(|position| position.object("\"position\"")).transpose()?;
        let holder = position.iter().chain(holders()).find(|holder| holder.get(&["x"]).is_some());
        coordinates(holder.unwrap_or(fields), ["x", "y", "z"])?
    } else if fixed_axes == 1 {
        Vec::new()
    } else {
        return Ok(());
    };
    if at.len() < 2 {
        into.leave_free();
        return Ok(());
    }
    into.fix(vertex, at)
}

fn read_links(links: &[Json], nodes: usize, has_ids: bool, into: &mut Collector) -> Result<()> {
    let parsed = links.iter().map(|&link| read_link(link, into));
    let parsed = parsed.collect::<Result<Vec<_>>>()?;
    // Old NetworkX and plain d3 give an end as a position in the list of nodes.
    let ends = || parsed.iter().flat_map(|link| link.0);
    let position = |end: Json| end.raw.parse::<u32>().ok().filter(|&index| (index as usize) < nodes);
    let may_be_positions = ends().all(|end| position(end).is_some());
    let may_be_ids = may_be_positions && has_ids && ends().all(|end| into.find(end.raw).is_some());
    let by_position = may_be_positions && !may_be_ids;
    if may_be_positions && has_ids && ends().any(|end| into.find(end.raw) != position(end)) {
        let notice = match by_position {
            true => "the ends of links are not all ids, so they are read as positions in the list of nodes",
            false => "the ends of links are read as ids, though they could be positions in the list of nodes",
        };
        into.notices.push(notice.to_owned());
    }
    for &(ends, weight) in &parsed {
        let mut vertex = |end: Json| match position(end).filter(|_| by_position) {
            Some(vertex) => Ok(vertex),
            None if nodes == 0 => into.vertex(&end.text()?),
            None => into.declared(&end.text()?).map_err(|error| end.locate(error)),
        };
        let u = vertex(ends[0])?;
        let v = vertex(ends[1])?;
        into.edge(u, v, weight)?;
    }
    Ok(())
}
