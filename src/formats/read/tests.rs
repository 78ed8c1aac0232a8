//! Small files of every format, read well or refused for the right reason.

mod charts;
mod circuits;
mod edge_tables;
mod limits;
mod mutations;
mod names;
mod samples;
mod structured;
mod table_parts;
mod tables;
mod together;
mod workbooks;

use super::{File, Loaded, ReadOptions, read};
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

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}
