//! Reading: one file per format, and detection.

mod appearance;
mod attributes;
mod board_attributes;
mod bookshelf;
mod cell_table;
mod collector;
mod detect;
mod dimacs;
mod dot;
mod dot_lexer;
mod dot_pins;
mod export_attributes;
mod file;
mod foreign;
mod gml;
mod hmetis;
pub(crate) mod json;
mod json_fields;
mod labels;
mod matrix_market;
mod metis;
mod neighbour_lists;
mod nets;
mod node_link;
mod options;
mod pajek;
mod pins;
mod problem_file;
mod qaplib;
mod sif;
mod spellings;
mod symmetry;
mod tables;
#[cfg(test)]
mod tests;
mod text;
mod together;
mod trace;
mod vertex_table;
mod xml;
mod xml_attributes;

pub use board_attributes::BoardAttributes;
pub use bookshelf::COUNTS_CELLS;
pub use cell_table::AXES;
pub use dot::NAME_ATTRIBUTE as DOT_NAME_ATTRIBUTE;
pub use dot_pins::{CELL_ATTRIBUTE as DOT_CELL_ATTRIBUTE, POINTS_PER_INCH};
pub use file::{File, extension};
pub use options::{Format, Names, ReadOptions};
pub use pins::read_pins;
pub use problem_file::{Listing, VERSION, check_keys};
pub use qaplib::Scale as QaplibScale;
pub use symmetry::fold_if_symmetric;
pub use tables::Decimal;
pub use together::{as_start, is_part_of_circuit, is_pins, is_side_table, is_unheaded_table_of, read_together};
pub use trace::{TraceFile, VERSION as TRACE_VERSION};
pub use {bookshelf::files as bookshelf_files, cell_table::coordinate, text::check_file_size};

use collector::Collector;
use file::locate;
use json::Json;
use pinlay_core::error::{Error, Result, refuse};
use pinlay_core::problem::{Draft, NamedCell};
use std::borrow::Cow;
use tables::workbook;

impl ReadOptions {
    /// A sheet comes as CSV whose marks are known, so they are not guessed.
    fn for_file(&self, file: Option<&File>) -> Cow<'_, Self> {
        if !file.is_some_and(|file| workbook::is_workbook(file.bytes)) {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self {
            is_sheet: true,
            separator: Some(','),
            decimal: self.decimal.or(Some(Decimal::Point)),
            ..self.clone()
        })
    }
}

pub struct Loaded {
    pub format: Format,
    pub draft: Draft,
    /// The result stored in a problem file.
    pub listing: Option<Listing>,
    /// The cells of a table that came with the graph, if it is a placement and not pins.
    pub start: Option<Vec<NamedCell>>,
    /// Whatever was merged, dropped or guessed.
    pub notices: Vec<String>,
    pub qaplib: Option<QaplibScale>,
}

impl Loaded {
    pub fn new(format: Format, draft: Draft) -> Self {
        Self { format, draft, listing: None, start: None, notices: Vec::new(), qaplib: None }
    }
}

/// Reads the first of `files`. The others matter only to a Bookshelf circuit, which comes in several.
pub fn read(files: &[File], options: &ReadOptions) -> Result<Loaded> {
    let mut notices = Vec::new();
    let options = &*options.for_file(files.first());
    let decoded = files.iter().map(|file| decode(*file, options, &mut notices));
    let decoded = decoded.collect::<Result<Vec<_>>>()?;
    let texts: Vec<(&str, &str)> = files.iter().zip(&decoded).map(|(file, text)| (file.name, text.as_ref())).collect();
    let Some(&(name, text)) = texts.first() else { refuse!("no file was given") };
    let loaded = read_text(&texts, Collector::new(options, &mut notices)).map_err(|error| locate(error, name, text))?;
    if loaded.draft.graph.order() == 0 {
        return Err(locate(Error::new("the file has no vertices"), name, text));
    }
    if loaded.format != Format::Pinlay {
        notices.extend(labels::near_namesakes(&loaded.draft.graph.names));
    }
    if loaded.draft.graph.edges.is_empty() && loaded.draft.graph.nets().is_empty() {
        notices.push("the graph has no edges, so every placement costs 0".to_owned());
    }
    Ok(Loaded { notices, ..loaded })
}

/// A file's text. That of a workbook is one sheet, as CSV.
fn decode<'a>(file: File<'a>, options: &ReadOptions, notices: &mut Vec<String>) -> Result<Cow<'a, str>> {
    let text = match workbook::is_workbook(file.bytes) {
        true => workbook::sheet_as_csv(file.bytes, options, notices).map(Cow::Owned),
        false => text::decode(file.bytes, notices),
    };
    text.map_err(|error| error.in_file(file.name))
}

/// The names of a workbook's sheets. Any other file has none.
pub fn sheets(file: File) -> Vec<String> {
    workbook::sheet_names(file.bytes).unwrap_or_default()
}

/// The text of a file that is no workbook.
pub(crate) fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>> {
    text::decode(bytes, &mut Vec::new())
}

pub fn is_trace(file: File) -> bool {
    let is_trace = |text: &str| Some(trace::is_trace(&Json::file(text).ok()?.object("the file").ok()?));
    text::decode(file.bytes, &mut Vec::new()).is_ok_and(|text| is_trace(&text) == Some(true))
}

pub fn read_trace(file: File) -> Result<TraceFile> {
    let text = text::decode(file.bytes, &mut Vec::new()).map_err(|error| error.in_file(file.name))?;
    let read = Json::file(&text).and_then(|json| trace::read(&json.object("a trace")?));
    read.map_err(|error| locate(error, file.name, &text))
}

fn read_text(files: &[(&str, &str)], mut into: Collector) -> Result<Loaded> {
    let (name, text) = files[0];
    if text.trim().is_empty() {
        refuse!("the file is empty");
    }
    text::check_memory_to_parse(text)?;
    let chosen = into.options.format;
    let mut format = chosen.map_or_else(|| detect::detect(name, text), Ok)?;
    if chosen.is_none() && format == Format::Sif && into.options.columns.is_some() {
        format = Format::EdgeList;
    }
    into.options.check_columns(format)?;
    match format {
        Format::Pinlay | Format::NodeLink | Format::Cytoscape => {
            return read_json(Json::file(&json::with_constants_quoted(text))?, into);
        }
        Format::Qaplib => {
            return qaplib::read(text, into)
                .map(|(draft, scale)| Loaded { qaplib: Some(scale), ..Loaded::new(format, draft) });
        }
        Format::Bookshelf => return Ok(Loaded::new(format, bookshelf::read(files, into)?)),
        Format::EdgeList | Format::Csv | Format::Matrix | Format::AdjacencyList | Format::MultilineList => {
            tables::read(text, format, &mut into).map(|kind| format = kind)
        }
        Format::Lgl => tables::read_lgl(text, &mut into),
        Format::Sif => sif::read(text, &mut into),
        Format::GraphMl | Format::Gexf | Format::Xgmml => xml::read(text, &mut into),
        Format::Dot => dot::read(text, &mut into),
        Format::Gml => gml::read(text, &mut into),
        Format::Pajek => pajek::read(text, &mut into),
        Format::MatrixMarket => matrix_market::read(text, &mut into),
        Format::Metis => metis::read(text, &mut into),
        Format::Dimacs => dimacs::read(text, &mut into),
        Format::Hmetis => hmetis::read(text, &mut into),
    }?;
    Ok(Loaded::new(format, into.finish()?))
}

fn read_json(file: Json, mut into: Collector) -> Result<Loaded> {
    let top = (!file.raw.starts_with('[')).then(|| file.object("the file")).transpose()?;
    let is_problem_file = into.options.format == Some(Format::Pinlay);
    let format = match &top {
        Some(top) if trace::is_trace(top) => {
            into.options.check_columns(Format::Pinlay)?;
            let (draft, _) = problem_file::read(&trace::problem(top)?, into)?;
            return Ok(Loaded::new(Format::Pinlay, draft));
        }
        Some(top) if is_problem_file || top.member("pinlay").is_some() => {
            into.options.check_columns(Format::Pinlay)?;
            let (draft, listing) = problem_file::read(top, into)?;
            return Ok(Loaded {
                listing,
                qaplib: problem_file::read_scale(top)?,
                ..Loaded::new(Format::Pinlay, draft)
            });
        }
        Some(top) if top.get(&["elements"]).is_none() => node_link::read(top, &mut into).map(|()| Format::NodeLink),
        _ => {
            let elements = top.as_ref().and_then(|top| top.get(&["elements"])).unwrap_or(file);
            node_link::read_cytoscape(elements, &mut into).map(|()| Format::Cytoscape)
        }
    }?;
    Ok(Loaded::new(format, into.finish()?))
}

/// Reads pins or a placement: a table of names and cells, a Bookshelf `.pl` file, or a JSON result.
pub fn read_listing(file: File) -> Result<Listing> {
    let text = decode(file, &ReadOptions::default(), &mut Vec::new())?;
    let listing = match text.trim_start().starts_with('{') {
        true => Json::file(&text).and_then(|json| problem_file::read_result(&json.object("the file")?)),
        false if bookshelf::is_placement(&text) => read_pl_listing(&text),
        false => cell_table::CellTable::new(&text)
            .and_then(|table| table.placement())
            .map(|cells| Listing { cells, ..Listing::default() }),
    };
    listing.map_err(|error| locate(error, file.name, &text))
}

fn read_pl_listing(text: &str) -> Result<Listing> {
    let mut listing = Listing { cells: bookshelf::read_placement(text)?, ..Listing::default() };
    if let Some(attributes) = bookshelf::board_of_export(text)?.filter(|attributes| attributes.is_export) {
        listing.settings.insert("norm".to_owned(), attributes.norm.name().into());
        listing.board = Some(attributes.board);
    }
    Ok(listing)
}

/// A file's text and, taking it as a table, its first rows: what the import preview shows.
pub fn peek(file: File, options: &ReadOptions) -> Result<(String, Vec<Vec<String>>)> {
    let options = &*options.for_file(Some(&file));
    let text = decode(file, options, &mut Vec::new())?;
    let filled = text::lines(&text).map(|line| line.1).filter(|line| !line.is_empty());
    let head: Vec<&str> = filled.take(tables::SAMPLE_ROWS).collect();
    let fields =
        |row: tables::Row| row.fields().take(12).map(|field| pinlay_core::error::printable(field, 40)).collect();
    let rows = tables::split(&head.join("\n"), options).map(|table| table.rows().take(6).map(fields).collect());
    Ok((text.into_owned(), rows.unwrap_or_default()))
}
