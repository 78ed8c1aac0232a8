//! What to solve: where the problem comes from, and what the caller changes in it.

use crate::files;
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::problem::{self, BoardChoice, Draft, Edge, Graph, NamedCell, Net, Norm, Opposites, Problem};
use pinlay_formats::read::{self, File, Format, Listing, Loaded, QaplibScale, ReadOptions};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use std::path::PathBuf;

pub enum Source {
    /// A file on disk, with any that belong to it, as a Bookshelf circuit's do. `-` is standard input.
    Path(PathBuf),
    /// Files that go together, each as its name and its bytes.
    Files(Vec<(String, Vec<u8>)>),
    Edges(Edges),
    Problem(Problem),
}

/// A graph in memory. The ends of its edges are positions in `names`.
pub struct Edges {
    pub names: Vec<String>,
    pub edges: Vec<(u32, u32, f64)>,
    /// Whether the edges are a matrix's entries, of which a symmetric one lists each twice.
    pub is_matrix: bool,
}

/// What takes the place of the source's own.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Overrides {
    pub board: Option<BoardChoice>,
    pub dimension: Option<usize>,
    pub norm: Option<Norm>,
    pub pins: Option<Cells>,
    /// Single pins, which win over `pins`.
    #[serde(skip)]
    pub more_pins: Vec<NamedCell>,
    /// These are blocked as well as the source's own.
    pub blocked: Vec<Vec<i64>>,
    /// Each net's members and weight. These too are added to the source's own.
    pub nets: Vec<(Vec<String>, f64)>,
}

/// Cells for some vertices: pins, or a placement.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a path, or for each vertex a cell of whole numbers")]
pub enum Cells {
    Path(PathBuf),
    Named(Vec<NamedCell>),
    /// A result, or a map from names to cells.
    Json(Map<String, Value>),
    /// One for each vertex, in the graph's order.
    #[serde(skip)]
    InOrder(Vec<Vec<i64>>),
}

impl Cells {
    pub(crate) fn named(self, graph: &Graph, what: &str) -> Result<Vec<NamedCell>> {
        match self {
            Self::Path(path) => Ok(files::open_listing(&path)?.cells),
            Self::Named(cells) => Ok(cells),
            Self::Json(members) => {
                let text = Value::Object(members).to_string();
                Ok(read::read_listing(File { name: what, bytes: text.as_bytes() })?.cells)
            }
            Self::InOrder(cells) if cells.len() != graph.order() => {
                refuse!("the {what} has {} cells for {} vertices", cells.len(), graph.order())
            }
            Self::InOrder(cells) => Ok(graph.names.iter().cloned().zip(cells).collect()),
        }
    }
}

/// A problem as it was read.
pub struct Input {
    pub problem: Problem,
    /// The name of the file that held the graph. Empty if there was none.
    pub name: String,
    /// Every file on disk that the request reads.
    pub paths: Vec<PathBuf>,
    pub format: Format,
    /// The result that a problem file carries.
    pub stored: Option<Listing>,
    /// The placement to start from: the caller's, or else one that came with the graph.
    pub start: Option<Vec<NamedCell>>,
    /// How the file was laid out, if it came from QAPLIB.
    pub qaplib: Option<QaplibScale>,
}

impl Input {
    pub(crate) fn open(
        source: Source,
        reading: &ReadOptions,
        overrides: Overrides,
        start: Option<Cells>,
        paths: Vec<PathBuf>,
        notices: &mut Vec<String>,
    ) -> Result<Self> {
        let (name, mut loaded) = source.load(reading)?;
        notices.append(&mut loaded.notices);
        let draft = overrides.apply(loaded.draft, notices)?;
        let is_board_open = matches!(draft.board, BoardChoice::Auto) && draft.pads.is_empty();
        let mut problem = draft.build()?;
        let start = start.map(|cells| cells.named(&problem.graph, "start")).transpose()?.or(loaded.start);
        if let Some(start) = start.as_ref().filter(|_| is_board_open)
            && let Some(holding) = problem.on_board_of(start)?
        {
            notices.push(format!("no board was given, so it is the start's {}", holding.board.describe()));
            problem = holding;
        }
        Ok(Self { problem, name, paths, start, format: loaded.format, stored: loaded.listing, qaplib: loaded.qaplib })
    }
}

impl Source {
    fn load(self, reading: &ReadOptions) -> Result<(String, Loaded)> {
        match self {
            Self::Path(path) => Self::Files(files::read_with_companions(&path)?).load(reading),
            Self::Files(contents) => {
                let files: Vec<File> = contents.iter().map(|(name, bytes)| File { name, bytes }).collect();
                let (main, loaded) = read::read_together(&files, reading)?;
                Ok((main.name.to_owned(), loaded))
            }
            Self::Edges(edges) => Ok((String::new(), edges.load(reading.unweighted)?)),
            Self::Problem(problem) => Ok((String::new(), Loaded::new(Format::Pinlay, Draft::of(&problem)))),
        }
    }
}

impl Overrides {
    fn apply(self, mut draft: Draft, notices: &mut Vec<String>) -> Result<Draft> {
        if !self.nets.is_empty() {
            draft.graph = with_nets(&draft.graph, self.nets)?.into();
        }
        let pins = match self.pins {
            Some(Cells::Path(path)) => files::open_pins(&path, &draft.graph, notices)?,
            Some(Cells::Json(members)) => {
                let text = Value::Object(members).to_string();
                read::read_pins(File { name: "pins", bytes: text.as_bytes() }, &draft.graph, notices)?
            }
            Some(cells) => cells.named(&draft.graph, "pins")?,
            None => Vec::new(),
        };
        let draft = draft.overridden(problem::Overrides { pins, ..problem::Overrides::default() });
        let Self { dimension, board, norm, more_pins, blocked, .. } = self;
        Ok(draft.overridden(problem::Overrides { dimension, board, norm, pins: more_pins, blocked }))
    }
}

impl Edges {
    fn load(self, is_unweighted: bool) -> Result<Loaded> {
        if self.edges.iter().any(|&(u, v, _)| u.max(v) as usize >= self.names.len()) {
            refuse!("an edge ends at a vertex that the graph does not have");
        }
        let mut notices = Vec::new();
        let mut edges: Vec<Edge> = self.edges.into_iter().map(|(u, v, weight)| Edge { u, v, weight }).collect();
        if self.is_matrix && !read::fold_if_symmetric(&mut edges) {
            notices.push("the matrix is not symmetric, so the two directions of each pair add up".to_owned());
        }
        if is_unweighted {
            edges.iter_mut().for_each(|edge| edge.weight = 1.0);
        }
        let graph = Graph::new(self.names, edges, Opposites::Add, &mut notices)?;
        Ok(Loaded { notices, ..Loaded::new(Format::EdgeList, Draft::new(graph)) })
    }
}

/// `graph` with these nets beside any of its own.
fn with_nets(graph: &Graph, nets: Vec<(Vec<String>, f64)>) -> Result<Graph> {
    let vertices = graph.vertices_by_name();
    let mut all = graph.nets().to_vec();
    for ((members, weight), number) in nets.into_iter().zip(1..) {
        let vertex = |name: &String| match vertices.get(name.as_str()) {
            Some(&vertex) => Ok(vertex),
            None => {
                refuse!("unknown name: net {number} has the member {}, which is not among the vertices", quoted(name))
            }
        };
        all.push(Net::numbered(number, members.iter().map(vertex).collect::<Result<_>>()?, weight)?);
    }
    let plain = Graph::new(graph.names.clone(), graph.explicit_edges().to_vec(), Opposites::Add, &mut Vec::new())?;
    plain.with_aliases(graph.aliases.clone()).with_nets(all)
}
