//! A file of pins, for a graph that has been read.

use super::cell_table::CellTable;
use super::file::{File, locate};
use super::json::Json;
use super::options::ReadOptions;
use super::{decode, problem_file};
use pinlay_core::error::{Error, Result, quoted};
use pinlay_core::problem::{FORMULA_STARTS, Graph, NamedCell};

/// The pins of a table or a JSON file, under the names that `graph` has for them.
pub fn read_pins(file: File, graph: &Graph, notices: &mut Vec<String>) -> Result<Vec<NamedCell>> {
    let text = decode(file, &ReadOptions::default(), notices)?;
    if text.trim_start().starts_with('{') {
        let pins = Json::file(&text).and_then(|json| problem_file::read_pins(&json.object("the file")?));
        let pins = pins.map_err(|error| locate(error, file.name, &text))?.into_iter().map(|pin| (None, pin)).collect();
        return resolved(pins, false, graph).map_err(|error| error.in_file(file.name));
    }
    CellTable::new(&text)
        .and_then(|table| pins_of_table(table, graph, notices))
        .map_err(|error| locate(error, file.name, &text))
}

pub(super) fn pins_of_table(table: CellTable, graph: &Graph, notices: &mut Vec<String>) -> Result<Vec<NamedCell>> {
    let pins = table.pins(notices)?.into_iter().map(|(line, pin)| (Some(line), pin));
    resolved(pins.collect(), table.marks_pins(), graph)
}

/// `is_export` is true of a table like our CSV export, which guards some names with an apostrophe.
fn resolved(pins: Vec<(Option<usize>, NamedCell)>, is_export: bool, graph: &Graph) -> Result<Vec<NamedCell>> {
    let vertices = graph.vertices_for(pins.iter().map(|(_, pin)| &pin.0));
    let resolve = |(line, (name, cell)): (Option<usize>, NamedCell)| {
        let written = vertices.get(name.as_str());
        let bare = name.strip_prefix('\'').filter(|rest| rest.trim_start_matches('\'').starts_with(FORMULA_STARTS));
        let bare = bare.and_then(|name| vertices.get(name));
        match if is_export { bare.or(written) } else { written.or(bare) } {
            Some(&vertex) => Ok((graph.names[vertex as usize].clone(), cell)),
            None => {
                let error = Error::new(format!("unknown name: pin {} is not a vertex of the graph", quoted(&name)));
                Err(line.into_iter().fold(error, Error::on_line))
            }
        }
    };
    pins.into_iter().map(resolve).collect()
}
