//! Tells a file's format, by its content where that is distinctive and by its name where it is not.

use super::collector::Collector;
use super::file::extension;
use super::options::{Format, ReadOptions};
use super::{bookshelf, dimacs, dot, gml, hmetis, matrix_market, metis, qaplib, tables, text, xml};

/// The family of the format. JSON and tables are told apart further once they are parsed.
pub fn detect(name: &str, text: &str) -> Format {
    let extension = extension(name);
    let by_lists = || by_lists(&extension, text);
    by_signature(text).or_else(by_lists).or_else(|| by_counts(&extension, text)).unwrap_or(match extension.as_str() {
        "json" | "cyjs" => Format::NodeLink,
        "graphml" | "xml" => Format::GraphMl,
        "gexf" => Format::Gexf,
        "xgmml" => Format::Xgmml,
        "dot" | "gv" => Format::Dot,
        "gml" => Format::Gml,
        "mtx" | "mm" => Format::MatrixMarket,
        "col" | "clq" | "dimacs" | "rmf" => Format::Dimacs,
        ending if bookshelf::EXTENSIONS.contains(&ending) => Format::Bookshelf,
        _ => Format::EdgeList,
    })
}

fn by_signature(text: &str) -> Option<Format> {
    let start = text.trim_start();
    let first_line = |comments| text::content_lines(text, comments).next().map_or("", |line| line.1);
    let opens_json = |rest: &str| rest.trim_start().starts_with(['"', '{', '}', '[', ']']);
    let xml_root = start.starts_with('<').then(|| xml::root(text)).flatten();
    let is_xml = start.starts_with("<?xml") || text::starts_with_word(start, "<!doctype");
    let is_pajek = || ["*vertices", "*network"].iter().any(|word| text::starts_with_word(first_line(&['%']), word));
    let signatures: [(Format, &dyn Fn() -> bool); 11] = [
        (Format::NodeLink, &|| start.strip_prefix(['{', '[']).is_some_and(opens_json)),
        (Format::Gexf, &|| xml_root.as_deref() == Some("gexf")),
        (Format::Xgmml, &|| xml_root.as_deref() == Some("graph")),
        (Format::GraphMl, &|| is_xml || xml_root.as_deref() == Some("graphml")),
        (Format::MatrixMarket, &|| matrix_market::is_banner(first_line(&[]))),
        (Format::Pajek, &is_pajek),
        (Format::Dot, &|| dot::is_dot(text)),
        (Format::Gml, &|| gml::is_gml(text)),
        (Format::Dimacs, &|| dimacs::is_dimacs(text)),
        (Format::Bookshelf, &|| bookshelf::has_nets(text) || bookshelf::has_heading(text)),
        (Format::Qaplib, &|| qaplib::is_qaplib(text)),
    ];
    signatures.iter().find(|(_, matches)| matches()).map(|(format, _)| *format)
}

/// Adjacency lists whose rows could pass for edges or for counts.
fn by_lists(extension: &str, text: &str) -> Option<Format> {
    if extension == "lgl" || tables::is_lgl(text) {
        return Some(Format::Lgl);
    }
    (extension.ends_with("adjlist") || tables::has_adjacency_banner(text)).then_some(Format::AdjacencyList)
}

/// The formats that are nothing but numbers, and are known by a header whose counts come true.
fn by_counts(extension: &str, text: &str) -> Option<Format> {
    let lines = text::content_lines(text, &['%']).map(|line| line.1);
    let header = lines.clone().next()?;
    let is_counts = |line: &str| line.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
    let is_named_metis = matches!(extension, "graph" | "metis" | "chaco");
    if !is_counts(header) && !is_named_metis {
        return None;
    }
    let widths: Vec<usize> = lines.take(2000).map(|line| line.split_ascii_whitespace().take(9).count()).collect();
    if !is_counts(header) {
        // Adjacency lists under a stray line must be refused, and not be read as edges under a header.
        let is_ragged = widths.get(1..)?.windows(2).any(|pair| pair[0] != pair[1] && pair[0].max(pair[1]) > 3);
        let has_only_numbers = || text::content_lines(text, &['%']).skip(1).all(|line| is_counts(line.1));
        return (is_ragged && has_only_numbers()).then_some(Format::Metis);
    }
    let could_be_edges = widths.iter().all(|&width| width == widths[0]) && widths.len() > 1;
    // Only a cycle's lines are all as wide as the header, and it has one line for each of its edges.
    let could_be_cycles = header.split_ascii_whitespace().all(|count| count.parse() == Ok(widths.len() - 1));
    let reads_as = |read: fn(&str, &mut Collector) -> pinlay_core::error::Result<()>| {
        read(text, &mut Collector::new(&ReadOptions::default(), &mut Vec::new())).is_ok()
    };
    match extension {
        "hgr" | "hmetis" => Some(Format::Hmetis),
        _ if is_named_metis && (!could_be_edges || reads_as(metis::read)) => Some(Format::Metis),
        "dat" | "qap" if widths[0] == 1 => Some(Format::Qaplib),
        "mtx" | "mm" => None,
        _ if (could_be_edges && !could_be_cycles) || widths[0] < 2 || widths.len() < 2 => None,
        _ if reads_as(metis::read) => Some(Format::Metis),
        // A few lines of two or three numbers are likelier to be edges, some of them weighted.
        _ if widths.iter().any(|&width| width > 3) && reads_as(hmetis::read) => Some(Format::Hmetis),
        _ => None,
    }
}
