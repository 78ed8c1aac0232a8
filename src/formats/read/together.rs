//! Several files chosen at once: which is the graph, and what the others are to it.

use super::cell_table::CellTable;
use super::file::{File, extension, locate};
use super::options::{Format, ReadOptions};
use super::vertex_table::{self, Kind};
use super::{Loaded, decode, detect, read};
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::{Graph, NamedCell};
use std::cmp::Reverse;

/// What a file's name says of it, where its header does not.
const PIN_WORDS: [&str; 3] = ["pin", "pins", "fixed"];
const START_WORDS: [&str; 5] = ["layout", "placement", "start", "today", "current"];
const VERTEX_WORDS: [&str; 5] = ["nodes", "nodelist", "node", "vertices", "vertex"];

/// In the order in which they are taken for the graph.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Nets,
    Circuit,
    Graph,
    /// A table that is taken for one of vertices when there is another file to be the graph.
    PerhapsVertices,
    PerhapsPins,
    Vertices,
    Pins,
}

/// Whether the file is a table of pins, by its header.
pub fn is_pins(file: File) -> bool {
    role(file, &ReadOptions::default()) == Role::Pins
}

/// Whether the file can go with a graph, as its vertices, its pins or its placement.
pub fn is_side_table(file: File) -> bool {
    role(file, &ReadOptions::default()) > Role::Graph
}

/// Whether the file gives cells to vertices of the graph in `graph_file`, though neither a header nor its name says so.
pub fn is_unheaded_table_of(file: File, graph_file: File) -> bool {
    let options = ReadOptions::default();
    let Ok(text) = decode(file, &options, &mut Vec::new()) else { return false };
    read(&[graph_file], &options).is_ok_and(|loaded| vertex_table::is_unheaded_pins(&text, &loaded.draft.graph))
}

/// Whether the file is one of the several that make up a Bookshelf circuit.
pub fn is_part_of_circuit(file: File) -> bool {
    role(file, &ReadOptions::default()) < Role::Graph
}

/// The cells of a table that is a placement of `graph`, and not pins: it has a cell for every vertex, or is so named.
pub fn as_start(file: File, graph: &Graph) -> Option<Vec<NamedCell>> {
    let text = decode(file, &ReadOptions::default(), &mut Vec::new()).ok()?;
    let table = CellTable::new(&text).ok().filter(|table| !table.marks_pins() && !says(file.name, &PIN_WORDS))?;
    let cells = table.placement().ok()?;
    (cells.len() >= graph.order() || says(file.name, &START_WORDS)).then_some(cells)
}

fn says(name: &str, words: &[&str]) -> bool {
    let name = name.rsplit(['/', '\\']).next().unwrap_or("").to_lowercase();
    name.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
}

/// The sheets of a workbook that give cells to vertices, each as a name and a table.
fn side_sheets(file: File) -> Vec<(String, String)> {
    let names = super::sheets(file);
    let table = |name: &String| {
        let options = ReadOptions { sheet: Some(name.clone()), ..ReadOptions::default() };
        let text = decode(file, &options, &mut Vec::new()).ok()?;
        let label = format!("{}, sheet {}", file.name, quoted(name));
        let role = role(File { name, bytes: text.as_bytes() }, &ReadOptions::default());
        matches!(role, Role::Pins | Role::PerhapsPins).then(|| (label, text.into_owned()))
    };
    let tables: Vec<_> = names.iter().filter(|_| names.len() > 1).filter_map(table).collect();
    if tables.len() < names.len() { tables } else { Vec::new() }
}

/// Reads the graph among `files`, with any tables of its vertices and pins, and tells which file it was.
pub fn read_together<'a>(files: &[File<'a>], options: &ReadOptions) -> Result<(File<'a>, Loaded)> {
    let mut files: Vec<(Role, File)> = files.iter().map(|&file| (role(file, options), file)).collect();
    // The files of a circuit keep their order, since the first is the one that was asked for.
    files.sort_by_key(|(role, file)| (*role, Reverse(if *role > Role::Circuit { file.bytes.len() } else { 0 })));
    let Some(&(role, main)) = files.first() else { refuse!("no file was given") };
    let is_told = options.format.is_some() || options.columns.is_some() || options.header.is_some();
    let cause = match role {
        Role::Pins => Some("this is a table of pins, not a graph: give it together with the graph, as --pins"),
        Role::Vertices => Some("this is a table of vertices, with no edges: choose the table of edges too"),
        _ => None,
    };
    if let Some(cause) = cause.filter(|_| !is_told) {
        return Err(Error::new(cause).in_file(main.name));
    }
    let (graph, others) = files.split_at(files.iter().filter(|(role, _)| *role <= Role::Circuit).count().max(1));
    let mut loaded = read(&graph.iter().map(|&(_, file)| file).collect::<Vec<_>>(), options)?;
    let sheets = side_sheets(main);
    let sheets = sheets.iter().map(|(name, text)| (Role::PerhapsPins, File { name, bytes: text.as_bytes() }));
    let (vertices, pins): (Vec<_>, Vec<_>) = others
        .iter()
        .copied()
        .chain(sheets)
        .partition(|(role, _)| matches!(role, Role::Vertices | Role::PerhapsVertices));
    for (role, file) in vertices.into_iter().chain(pins) {
        // A sheet's own name speaks for it, and not its workbook's.
        let own_name = file.name.rsplit(", sheet ").next().unwrap_or(file.name);
        let holds_cells = matches!(role, Role::Pins | Role::PerhapsPins) && !says(own_name, &VERTEX_WORDS);
        if let Some(cells) = as_start(File { name: own_name, ..file }, &loaded.draft.graph).filter(|_| holds_cells) {
            loaded.notices.push(format!("{}: taken as the placement to start from, and not as pins", file.name));
            loaded.start = Some(cells);
            continue;
        }
        let mut said = Vec::new();
        let text = decode(file, &ReadOptions::default(), &mut said);
        let is_pins = |text: &str| vertex_table::is_unheaded_pins(text, &loaded.draft.graph);
        if role == Role::Graph && !text.as_deref().is_ok_and(is_pins) {
            said = vec![format!("left out, since it is no table of the vertices or pins of {}", main.name)];
        } else {
            let text = text?;
            let holds_pins = matches!(role, Role::PerhapsPins | Role::Graph);
            let added = vertex_table::add(&text, holds_pins, loaded.draft, options, &mut said);
            loaded.draft = added.map_err(|error| locate(error, file.name, &text))?;
        }
        loaded.notices.extend(said.into_iter().map(|notice| format!("{}: {notice}", file.name)));
    }
    Ok((main, loaded))
}

fn role(file: File, options: &ReadOptions) -> Role {
    let name = file.name.rsplit(['/', '\\']).next().unwrap_or("").to_lowercase();
    let says = |words: &[&str]| says(&name, words);
    if extension(&name) == "nets" {
        return Role::Nets;
    }
    if super::bookshelf::files::EXTENSIONS.contains(&extension(&name).as_str()) {
        return Role::Circuit;
    }
    // A large file is the graph, and is not worth decoding twice.
    const MAX_SIDE_TABLE_BYTES: usize = 16 << 20;
    let sheet = ReadOptions { sheet: options.sheet.clone(), ..ReadOptions::default() };
    let text = (file.bytes.len() <= MAX_SIDE_TABLE_BYTES || says(&PIN_WORDS) || says(&VERTEX_WORDS))
        .then(|| decode(file, &sheet, &mut Vec::new()).ok())
        .flatten();
    let Some(text) = text.filter(|text| detect::detect(&name, text) == Ok(Format::EdgeList)) else {
        return Role::Graph;
    };
    match vertex_table::kind(&text) {
        Some(Kind::Pins) => Role::Pins,
        Some(Kind::Vertices) => Role::Vertices,
        _ if says(&PIN_WORDS) => Role::PerhapsPins,
        Some(Kind::Perhaps) => Role::PerhapsVertices,
        None if says(&VERTEX_WORDS) => Role::PerhapsVertices,
        None => Role::Graph,
    }
}
