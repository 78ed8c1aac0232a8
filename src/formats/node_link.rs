//! Lists of nodes and links in JSON, as d3, NetworkX and Cytoscape write them. `fx` and `fy` pin a vertex.

use super::collector::{Collector, WEIGHT_KEYS};
use super::json::{Json, Object};
use crate::error::Result;
use crate::problem::Opposites;
use crate::words::count;

const END_KEYS: [[&str; 2]; 2] = [["source", "from"], ["target", "to"]];

pub fn read(top: &Object, into: &mut Collector) -> Result<()> {
    let links = top.get(&["links", "edges"]);
    let nodes = top.get(&["nodes"]);
    let adjacency = top.get(&["adjacency"]);
    if links.is_none() && nodes.is_none() {
        return match top.get(&["graph"]) {
            Some(inner) => read(&inner.object("\"graph\"")?, into),
            None => Err(top
                .whole
                .error("the JSON holds no graph: it has no \"pinlay\", \"nodes\", \"links\" or \"elements\"")),
        };
    }
    if links.is_none() && adjacency.is_none() {
        into.notices.push("the JSON has no \"links\" or \"edges\", so the graph has no edges".to_owned());
    }
    read_elements(&list(nodes, "\"nodes\"")?, &list(links, "the links")?, into)?;
    for (row, u) in list(adjacency, "\"adjacency\"")?.into_iter().zip(0..into.order() as u32) {
        into.opposites = Opposites::Mirror;
        for entry in row.list("a row of \"adjacency\"")? {
            let neighbour = entry.object("a neighbour")?;
            let id = neighbour.get(&["id"]).ok_or_else(|| entry.error("a neighbour has no id"))?;
            let v = into.declared(&id.text()?).map_err(|error| id.locate(error))?;
            into.edge(u, v, weight(&neighbour, into)?)?;
        }
    }
    Ok(())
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
        let is_link = element.raw.starts_with('[') || fields(element, "an element")?.get(&END_KEYS[0]).is_some();
        if is_link { &mut links } else { &mut nodes }.push(element);
    }
    read_elements(&nodes, &links, into)
}

/// Cytoscape keeps an element's fields under `data`.
fn fields<'a>(element: Json<'a>, what: &str) -> Result<Object<'a>> {
    let outer = element.object(what)?;
    match outer.get(&["data"]).filter(|data| data.raw.starts_with('{') && outer.get(&["id", "source"]).is_none()) {
        Some(data) => data.object(what),
        None => Ok(outer),
    }
}

fn weight(link: &Object, into: &Collector) -> Result<f64> {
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

fn weight_from(written: Json, into: &Collector) -> Result<f64> {
    into.weight(Some(&written.text()?)).map_err(|error| written.locate(error))
}

/// The ends and weight of a link, which is an object or `[from, to, weight]`.
fn read_link<'a>(link: Json<'a>, into: &Collector) -> Result<([Json<'a>; 2], f64)> {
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

fn read_elements(nodes: &[Json], links: &[Json], into: &mut Collector) -> Result<()> {
    let mut numeric_ids = false;
    let mut half_fixed = 0;
    for (index, &node) in nodes.iter().enumerate() {
        let mut read_node = || {
            if !node.raw.starts_with('{') {
                numeric_ids |= !node.raw.starts_with('"');
                return into.declare(&node.text()?).map(drop);
            }
            let outer = node;
            let node = fields(node, "a node")?;
            let id = node.get(&["id", "key"]);
            // For Cytoscape, NetworkX writes a numeric id in quotes at its node, and bare in its links.
            let is_cytoscape = node.whole.raw.len() < outer.raw.len();
            numeric_ids |= id.is_some_and(|id| is_cytoscape || !id.raw.starts_with('"'));
            let name = id.or(node.get(&["name", "label"])).map(Json::text).transpose()?;
            let vertex = match name.filter(|name| id.is_some() || into.find(name).is_none()) {
                Some(name) => into.declare(&name)?,
                None => into.declare(&index.to_string()).or_else(|_| into.declare(&format!("#{index}")))?,
            };
            let fixed =
                ["fx", "fy", "fz"].iter().map_while(|key| node.get(&[key])).map(|at| at.number("the coordinate"));
            match fixed.collect::<Result<Vec<f64>>>()? {
                at if at.len() >= 2 => into.fix(vertex, at),
                _ => {
                    half_fixed += usize::from(node.get(&["fx", "fy"]).is_some());
                    Ok(())
                }
            }
        };
        read_node().map_err(|error| node.locate(error))?;
    }
    if half_fixed > 0 {
        into.notices.push(format!("{} with only one of fx and fy left free", count(half_fixed, "vertex")));
    }

    let parsed = links.iter().map(|&link| read_link(link, into)).collect::<Result<Vec<_>>>()?;
    // Old NetworkX and plain d3 give an end as a position in the list of nodes.
    let ends = || parsed.iter().flat_map(|link| link.0);
    let position = |end: Json| end.raw.parse::<u32>().ok().filter(|&index| (index as usize) < nodes.len());
    let by_position =
        ends().all(|end| position(end).is_some()) && !(numeric_ids && ends().all(|end| into.find(end.raw).is_some()));
    if by_position && numeric_ids && !parsed.is_empty() {
        into.notices
            .push("the ends of links are not all ids, so they are read as positions in the list of nodes".to_owned());
    }
    for &(ends, weight) in &parsed {
        let mut vertex = |end: Json| match position(end).filter(|_| by_position) {
            Some(vertex) => Ok(vertex),
            None if nodes.is_empty() => into.vertex(&end.text()?),
            None => into.declared(&end.text()?).map_err(|error| end.locate(error)),
        };
        let u = vertex(ends[0])?;
        let v = vertex(ends[1])?;
        into.edge(u, v, weight)?;
    }
    Ok(())
}
