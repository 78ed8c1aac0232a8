//! The nets and the aliases of a DOT or GraphML export, which neither format has a place for.
//!
//! Each is a graph attribute with a list of words, in which names are percent-encoded. Other programs see each net as
//! its clique of edges, and may list the vertices in another order when they write the file again.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use pinlay_core::error::Result;
use pinlay_core::problem::{Edge, Graph, Net, Opposites};
use pinlay_core::words::joined;

/// Each net as `a,b,c:weight`.
pub const NETS_KEY: &str = "pinlay_nets";
/// The edges that come from no net, each as `a,b:weight`.
pub const EDGES_KEY: &str = "pinlay_edges";
/// Each vertex as `name=alias`.
pub const ALIASES_KEY: &str = "pinlay_aliases";

const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'_').remove(b'-').remove(b'.');
/// Graphviz writes weights to fewer digits than it read.
const WEIGHT_TOLERANCE: f64 = 1e-9;

pub fn written(graph: &Graph) -> [(&'static str, String); 3] {
    let encoded = |name: &String| utf8_percent_encode(name, ENCODED).to_string();
    let group = |members: &[u32], weight: f64| {
        format!("{}:{weight:?}", joined(members.iter().map(|&member| encoded(&graph.names[member as usize])), ","))
    };
    let nets = graph.nets().iter().map(|net| group(&net.members, net.weight));
    let edges = graph.netlist.iter().flat_map(|netlist| &netlist.edges);
    let aliases = graph.names.iter().zip(&graph.aliases);
    [
        (NETS_KEY, joined(nets, " ")),
        (EDGES_KEY, joined(edges.map(|edge| group(&[edge.u, edge.v], edge.weight)), " ")),
        (ALIASES_KEY, joined(aliases.map(|(name, alias)| format!("{}={}", encoded(name), encoded(alias))), " ")),
    ]
}

fn decoded(name: &str) -> String {
    percent_decode_str(name).decode_utf8_lossy().into_owned()
}

/// `graph` with the aliases that `words` gives. A vertex that has none is its own alias.
pub fn with_aliases(graph: Graph, words: &str) -> Graph {
    let pairs = words.split_whitespace().filter_map(|word| word.split_once('='));
    let known: rustc_hash::FxHashMap<String, String> =
        pairs.map(|(name, alias)| (decoded(name), decoded(alias))).collect();
    let aliases = graph.names.iter().map(|name| known.get(name).unwrap_or(name).clone()).collect();
    graph.with_aliases(aliases)
}

/// The graph of these nets and edges, or `None` if their cliques are not the edges of `listed`, as after an edit.
pub fn with_nets(listed: &Graph, nets: &str, edges: &str) -> Result<Option<Graph>> {
    let vertices = listed.vertices_by_name();
    let group = |word: &str| {
        let (members, weight) = word.split_once(':')?;
        let members = members.split(',').map(|name| vertices.get(decoded(name).as_str()).copied());
        Net::new(members.collect::<Option<_>>()?, weight.parse().ok()?).ok()
    };
    let edge = |word: &str| match group(word)? {
        Net { members, weight } if members.len() == 2 => Some(Edge { u: members[0], v: members[1], weight }),
        _ => None,
    };
    let nets: Option<Vec<Net>> = nets.split_whitespace().map(group).collect();
    let edges: Option<Vec<Edge>> = edges.split_whitespace().map(edge).collect();
    let Some((nets, edges)) = nets.zip(edges) else { return Ok(None) };
    let graph = Graph::new(listed.names.clone(), edges, Opposites::Add, &mut Vec::new())?;
    let graph = graph.with_aliases(listed.aliases.clone()).with_nets(nets)?;
    let is_same =
        |(a, b): (&Edge, &Edge)| a.ends() == b.ends() && (a.weight - b.weight).abs() <= WEIGHT_TOLERANCE * a.weight;
    let agrees =
        |graph: &Graph| graph.edges.len() == listed.edges.len() && graph.edges.iter().zip(&listed.edges).all(is_same);
    // An export has the cliques of large nets only if its run used them.
    let has_all = || graph.edge_count() == listed.edges.len() as u64;
    Ok((agrees(&graph) || has_all() && graph.unabridged()?.as_ref().is_some_and(agrees)).then_some(graph))
}
