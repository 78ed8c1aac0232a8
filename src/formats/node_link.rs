//! Lists of nodes and links in JSON, as d3, NetworkX and Cytoscape write them. `fx` and `fy` pin a vertex.

use super::collector::{Collector, WEIGHT_KEYS};
use super::json::{Json, Object};
use crate::error::Result;
use crate::problem::Opposites;

const END_KEYS: [[&str; 2]; 2] = [["source", "from"], ["target", "to"]];

pub fn read(top: &Object, into: &mut Collector) -> Result<()> {
    let links = top.get(&["links", "edges"]);
    let (nodes, adjacency) = (top.get(&["nodes"]), top.get(&["adjacency"]));
    if links.is_none() && nodes.is_none() {
        return match top.get(&["graph"]) {
            Some(inner) => read(&inner.object("\"graph\"")?, into),
            None => Err(top.whole.error("the JSON holds no graph: it has no \"pinlay\", \"nodes\", \"links\" or \"elements\"")),
        };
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
    let (mut nodes, mut links) = (Vec::new(), Vec::new());
    for element in elements.list("\"elements\"")? {
        if fields(element, "an element")?.get(&END_KEYS[0]).is_some() { &mut links } else { &mut nodes }.push(element);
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
    link.get(&WEIGHT_KEYS).map_or(Ok(1.0), |weight| into.weight(Some(&weight.text()?)).map_err(|error| weight.locate(error)))
}

fn read_elements(nodes: &[Json], links: &[Json], into: &mut Collector) -> Result<()> {
    let mut numeric_ids = false;
    for (index, &node) in nodes.iter().enumerate() {
        let mut read_node = || {
            if !node.raw.starts_with('{') {
                numeric_ids |= !node.raw.starts_with('"');
                return into.declare(&node.text()?).map(drop);
            }
            let node = fields(node, "a node")?;
            let id = node.get(&["id", "key"]);
            numeric_ids |= id.is_some_and(|id| !id.raw.starts_with('"'));
            let name = id.or(node.get(&["name", "label"])).map(Json::text).transpose()?;
            let vertex = match name.filter(|name| id.is_some() || into.find(name).is_none()) {
                Some(name) => into.declare(&name)?,
                None => into.declare(&index.to_string()).or_else(|_| into.declare(&format!("#{index}")))?,
            };
            let fixed = ["fx", "fy", "fz"].iter().map_while(|key| node.get(&[key])).map(|at| at.number("the coordinate"));
            match fixed.collect::<Result<Vec<f64>>>()? {
                at if at.len() >= 2 => into.fix(vertex, at),
                _ => Ok(()),
            }
        };
        read_node().map_err(|error| node.locate(error))?;
    }

    let mut parsed = Vec::with_capacity(links.len());
    for &link in links {
        let fields = fields(link, "a link")?;
        let end = |keys: &[&str; 2]| match fields.get(keys) {
            // A d3 simulation replaces each end by its node.
            Some(end) if end.raw.starts_with('{') => end.object("an end")?.get(&["id", "name", "index"]).ok_or_else(|| end.error("an end has no id")),
            end => end.ok_or_else(|| link.error(format!("a link has no {}", keys[0]))),
        };
        parsed.push(([end(&END_KEYS[0])?, end(&END_KEYS[1])?], weight(&fields, into)?));
    }
    // Old NetworkX and plain d3 give an end as a position in the list of nodes.
    let ends = || parsed.iter().flat_map(|link| link.0);
    let position = |end: Json| end.raw.parse::<u32>().ok().filter(|&index| (index as usize) < nodes.len());
    let by_position = ends().all(|end| position(end).is_some()) && !(numeric_ids && ends().all(|end| into.find(end.raw).is_some()));
    if by_position && numeric_ids && !parsed.is_empty() {
        into.notices.push("the ends of links are not all ids, so they are read as positions in the list of nodes".to_owned());
    }
    for &(ends, weight) in &parsed {
        let mut vertex = |end: Json| match position(end).filter(|_| by_position) {
            Some(vertex) => Ok(vertex),
            None if nodes.is_empty() => into.vertex(&end.text()?),
            None => into.declared(&end.text()?).map_err(|error| end.locate(error)),
        };
        let (u, v) = (vertex(ends[0])?, vertex(ends[1])?);
        into.edge(u, v, weight)?;
    }
    Ok(())
}
