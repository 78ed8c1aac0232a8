//! The arguments of a call from Python, checked in the command's words.

use crate::cli::files;
use crate::error::{Error, Result, printable, quoted, refuse};
use crate::formats::{self, File, Format, Loaded, QaplibScale, ReadOptions};
use crate::problem::{Cell, Draft, Edge, Graph, NamedCell, Net, Opposites, Overrides, Problem};
use crate::solve::{Algorithm, Settings, check_epsilon, check_steps};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Map, Value};
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

/// A graph in memory. The ends of its edges are positions in `names`.
pub struct Edges {
    pub names: Vec<String>,
    pub edges: Vec<(u32, u32, f64)>,
    /// Whether the edges are a matrix's entries, of which a symmetric one lists each twice.
    pub is_matrix: bool,
}

pub struct Request {
    graph: Option<Edges>,
    /// The keyword arguments. Each is removed as it is read.
    arguments: Map<String, Value>,
    notices: Vec<String>,
}

pub struct Input {
    pub problem: Problem,
    pub notices: Vec<String>,
    pub qaplib: Option<QaplibScale>,
}

/// An argument that may also be the path of a file.
#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a path, or for each vertex a cell of whole numbers")]
enum Cells {
    Path(PathBuf),
    Listed(Vec<NamedCell>),
}

impl Request {
    /// Without a `graph`, the arguments name a `path`.
    pub fn new(graph: Option<Edges>, arguments: &str) -> Result<Self> {
        let arguments = serde_json::from_str(arguments).map_err(|cause| Error::new(cause.to_string()))?;
        Ok(Self { graph, arguments, notices: Vec::new() })
    }

    pub(super) fn take<T: DeserializeOwned>(&mut self, key: &str) -> Result<Option<T>> {
        let value = self.arguments.remove(key).unwrap_or_default();
        // The cause ends with a Rust type, which means nothing in Python.
        Option::deserialize(&value).map_err(|cause| {
            let shown = printable(&value.to_string(), 60);
            let cause = cause.to_string();
            let expected = match cause.rsplit("expected ").next().unwrap_or_default() {
                "u16" | "u32" | "u64" => "a positive whole number",
                "i64" => "whole numbers",
                "usize" => "a whole number from 1 to 8",
                "f64" => "a number",
                other => other,
            };
            Error::new(format!("{key} is {shown}, where pinlay expects {expected}"))
        })
    }

    pub(super) fn take_named<T: FromStr<Err = Error>>(&mut self, key: &str) -> Result<Option<T>> {
        self.take::<String>(key)?.map(|name| name.parse()).transpose()
    }

    pub(super) fn time(&mut self) -> Result<Option<Duration>> {
        let seconds: Option<f64> = self.take("time")?;
        if seconds.is_some() && self.arguments.get("effort").is_some_and(|effort| !effort.is_null()) {
            refuse!("time cannot be used with effort: give one of them");
        }
        if seconds.is_some_and(|seconds| !(0.0..=1e9).contains(&seconds)) {
            refuse!("the time must be from 0 to a billion seconds");
        }
        Ok(seconds.map(Duration::from_secs_f64))
    }

    pub(super) fn threads(&mut self) -> Result<usize> {
        match self.take::<u16>("threads")?.unwrap_or(1) {
            0 => refuse!("threads must be 1 or more"),
            threads => Ok(threads.into()),
        }
    }

    /// `usual` is the algorithm unless one is named, or steps are given.
    pub(super) fn settings(&mut self, usual: Algorithm) -> Result<Settings> {
        let mut settings = Settings { algorithm: usual, ..Settings::default() };
        let trace = match self.take("given")? {
            Some(Value::String(path)) => Some(files::open_trace(path.as_ref())?),
            // One entry to a line, so that a message shows the entry at fault.
            Some(steps) => Some(formats::read_trace(File { name: "given", bytes: format!("{steps:#}").as_bytes() })?),
            None => None,
        };
        if let Some(trace) = trace {
            self.notices.clone_from(&trace.notices);
            settings = Settings { algorithm: Algorithm::Bounded, ..settings }.with_trace(trace)?;
        }
        let without: Vec<String> = self.take("without")?.unwrap_or_default();
        let bad_seed = |_| Error::new(format!("a seed is a whole number from 0 to {}", u32::MAX));
        let settings = Settings {
            algorithm: self.take_named("algorithm")?.unwrap_or(settings.algorithm),
            objective: self.take_named("objective")?.unwrap_or_default(),
            seed: self.take("seed").map_err(bad_seed)?.unwrap_or(settings.seed),
            effort: self.take("effort")?,
            epsilon: self.take("epsilon")?.map_or(Ok(settings.epsilon), check_epsilon)?,
            rows: self.take_named("rows")?.unwrap_or_default(),
            without: without.iter().map(|step| step.parse()).collect::<Result<_>>()?,
            ..settings
        };
        check_steps(&settings).map(|()| settings)
    }

    pub(super) fn start(&mut self, problem: &Problem) -> Result<Option<Vec<Cell>>> {
        let cells = match self.take("start")? {
            Some(Cells::Path(path)) => files::open_listing(&path)?.cells,
            Some(Cells::Listed(cells)) => cells,
            None => return Ok(None),
        };
        problem.placement_from(&cells).map(Some)
    }

    pub(super) fn open(&mut self) -> Result<Input> {
        let options = self.read_options()?;
        let mut loaded = match self.graph.take() {
            Some(graph) => graph.loaded(options.unweighted)?,
            None => files::open_graph(&self.take::<PathBuf>("path")?.unwrap_or_default(), &options)?,
        };
        if let Some(nets) = self.take("nets")? {
            loaded.draft.graph = with_nets(&loaded.draft.graph, nets)?.into();
        }
        let mut pins = Vec::new();
        match self.take("pins")? {
            Some(Cells::Path(path)) => loaded = files::add_pins(loaded, &path)?,
            Some(Cells::Listed(listed)) => pins = listed,
            None => {}
        }
        let overrides = Overrides {
            dimension: self.take("dimension")?,
            board: self.take_named("board")?,
            norm: self.take_named("norm")?,
            blocked: self.take("blocked")?.unwrap_or_default(),
            pins,
        };
        loaded.notices.append(&mut self.notices);
        Ok(Input {
            problem: loaded.draft.overridden(overrides).build()?,
            notices: loaded.notices,
            qaplib: loaded.qaplib,
        })
    }

    fn read_options(&mut self) -> Result<ReadOptions> {
        Ok(ReadOptions {
            format: self.take_named("format")?,
            columns: self.take("columns")?,
            sheet: self.take("sheet")?,
            header: self.take("header")?,
            separator: self.take("separator")?,
            decimal: self.take_named("decimal")?,
            unweighted: self.take("unweighted")?.unwrap_or(false),
            names: self.take_named("names")?,
            is_sheet: false,
        })
    }
}

impl Edges {
    fn loaded(self, is_unweighted: bool) -> Result<Loaded> {
        if self.edges.iter().any(|&(u, v, _)| u.max(v) as usize >= self.names.len()) {
            refuse!("an edge ends at a vertex that the graph does not have");
        }
        let mut notices = Vec::new();
        let is_mirrored = self.is_matrix && self.is_symmetric();
        if self.is_matrix && !is_mirrored {
            notices.push("the matrix is not symmetric, so the two directions of each pair add up".to_owned());
        }
        let edge = |(u, v, weight)| Edge { u, v, weight: if is_unweighted { 1.0 } else { weight } };
        let opposites = if is_mirrored { Opposites::Mirror } else { Opposites::Add };
        let graph = Graph::new(self.names, self.edges.into_iter().map(edge).collect(), opposites, &mut notices)?;
        Ok(Loaded { notices, ..Loaded::new(Format::EdgeList, Draft::new(graph)) })
    }

    fn is_symmetric(&self) -> bool {
        let [mut entries, mut mirrored] = [Vec::new(), Vec::new()];
        for &(u, v, weight) in self.edges.iter().filter(|entry| entry.2 != 0.0) {
            entries.push((u, v, weight.to_bits()));
            mirrored.push((v, u, weight.to_bits()));
        }
        entries.sort_unstable();
        mirrored.sort_unstable();
        entries == mirrored
    }
}

/// `graph` with these nets, each as its members' names and its weight, beside any of its own.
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
    plain.with_aliases(graph.aliases.clone()).with_nets(all, &mut Vec::new())
}
