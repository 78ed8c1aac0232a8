//! Small files of every format, read well or refused for the right reason.

mod attributes;
mod charts;
mod circuits;
mod edge_tables;
mod limits;
mod look_alikes;
mod mutations;
mod names;
mod samples;
mod structured;
mod table_parts;
mod tables;
mod together;
mod workbooks;

use super::{Decimal, File, Format, Loaded, ReadOptions, read};
use pinlay_core::error::Result;
use pinlay_core::words::joined;
use std::io::Write;

fn load_with(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Loaded> {
    read(&[File { name, bytes: bytes.as_ref() }], options)
}

/// Reads a file that has no name, so that its content alone tells its format.
fn load(bytes: impl AsRef<[u8]>) -> Result<Loaded> {
    load_with("", bytes, &ReadOptions::default())
}

/// The edges as `a-b:2`, in the order of the vertices, then the pins as `a@1,2`.
fn outline(loaded: &Loaded) -> String {
    let graph = &loaded.draft.graph;
    let edges = graph
        .edges
        .iter()
        .map(|edge| format!("{}-{}:{}", graph.names[edge.u as usize], graph.names[edge.v as usize], edge.weight));
    let pins = loaded.draft.pins.iter().map(|(name, cell)| format!("{name}@{}", joined(cell, ",")));
    joined(edges.chain(pins), " ")
}

#[track_caller]
fn assert_reads(text: &str, expected: &str) {
    assert_eq!(load(text).map(|loaded| outline(&loaded)), Ok(expected.to_owned()), "{text}");
}

#[track_caller]
fn assert_notice(text: &str, part: &str) {
    let notices = load(text).unwrap().notices;
    assert!(notices.iter().any(|notice| notice.contains(part)), "{text}\n{notices:?}");
}

#[track_caller]
fn assert_refuses(name: &str, bytes: impl AsRef<[u8]>, line: usize, cause: &str) {
    match load_with(name, bytes, &ReadOptions::default()) {
        Ok(loaded) => panic!("read as {}, not refused with {cause:?}", outline(&loaded)),
        Err(error) => assert!(error.line() == Some(line) && error.to_string().contains(cause), "{error}"),
    }
}

/// The options that flags such as `--header no` stand for.
fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    match flags.split_once(' ').unwrap_or((flags, "")) {
        ("--unweighted", "") => options.unweighted = true,
        ("--decimal", "comma") => options.decimal = Some(Decimal::Comma),
        ("--header", answer) => options.header = Some(answer == "yes"),
        ("--columns", columns) => options.columns = Some(columns.split(',').map(String::from).collect()),
        ("--format", name) => options.format = Format::ALL.iter().copied().find(|format| format.name() == name),
        _ => panic!("{flags}"),
    }
    options
}

fn read_with(text: &str, flags: &str) -> String {
    outline(&load_with("", text, &options(flags)).unwrap_or_else(|error| panic!("{text}\n{error}")))
}

fn said(text: &str) -> String {
    load(text).map_or_else(|error| error.to_string(), |loaded| loaded.notices.join("\n"))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}
