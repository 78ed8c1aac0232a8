//! Tells a file's format: by a signature in it, or else by its ending, or else by the shape of its lines.

use super::collector::Collector;
use super::file::extension;
use super::options::{Format, ReadOptions};
use super::{bookshelf, dimacs, dot, foreign, gml, hmetis, matrix_market, metis, qaplib, sif, tables, text, xml};
use pinlay_core::error::Result;

/// The family of the format. JSON and tables are told apart further once they are parsed.
pub fn detect(name: &str, text: &str) -> Result<Format> {
    let extension = extension(name);
    let signed = by_signature(text);
    foreign::check(name, text, signed.is_none())?;
    let known = signed.or_else(|| by_ending(&extension, text)).or_else(|| by_lists(text));
    let is_table = matches!(extension.as_str(), "csv" | "tsv" | "edgelist" | "ncol");
    Ok(known.or_else(|| (!is_table).then(|| by_counts(&extension, text)).flatten()).unwrap_or(Format::EdgeList))
}

fn by_ending(extension: &str, text: &str) -> Option<Format> {
    Some(match extension {
        "json" | "cyjs" => Format::NodeLink,
        "graphml" | "xml" => Format::GraphMl,
        "gexf" => Format::Gexf,
        "xgmml" => Format::Xgmml,
        "dot" | "gv" => Format::Dot,
        "gml" => Format::Gml,
        "mtx" | "mm" => Format::MatrixMarket,
        "col" | "clq" | "dimacs" | "rmf" => Format::Dimacs,
        "hgr" | "hmetis" => Format::Hmetis,
        "lgl" => Format::Lgl,
        "sif" if !sif::is_table(text) => Format::Sif,
        ending if ending.ends_with("adjlist") => Format::AdjacencyList,
        ending if bookshelf::EXTENSIONS.contains(&ending) => Format::Bookshelf,
        _ => return None,
    })
}

fn by_signature(text: &str) -> Option<Format> {
    let start = text.trim_start();
    let first_line = |comments| text::content_lines(text, comments).next().map_or("", |line| line.1);
    let opens_json = |rest: &str| rest.trim_start().starts_with(['"', '{', '}', '[', ']']);
    let xml_root = start.starts_with('<').then(|| xml::root(text)).flatten();
    let is_xml = start.starts_with("<?xml") || text::starts_with_word(start, "<!doctype");
    let is_pajek = || ["*vertices", "*network"].iter().any(|word| text::starts_with_word(first_line(&['%']), word));
    let signatures: [(Format, &dyn Fn() -> bool); 10] = [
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
    ];
    signatures.iter().find(|(_, matches)| matches()).map(|(format, _)| *format)
}

/// Adjacency lists whose rows could pass for edges or for counts.
fn by_lists(text: &str) -> Option<Format> {
    if tables::is_lgl(text) {
        return Some(Format::Lgl);
    }
    tables::has_adjacency_banner(text).then_some(Format::AdjacencyList)
}

/// The formats that are nothing but numbers, and are known by a header whose counts come true.
fn by_counts(extension: &str, text: &str) -> Option<Format> {
    let lines = text::content_lines(text, &['%']).map(|line| line.1);
    let header = lines.clone().next()?;
    let is_counts = |line: &str| line.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
    let is_named_metis = matches!(extension, "graph" | "metis" | "chaco");
    if !is_named_metis && qaplib::is_qaplib(text) {
        return Some(Format::Qaplib);
    }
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
    let reads_as = |read: fn(&str, &mut Collector) -> Result<()>| {
        read(text, &mut Collector::new(&ReadOptions::default(), &mut Vec::new())).is_ok()
    };
    match extension {
        _ if is_named_metis && (!could_be_edges || reads_as(metis::read)) => Some(Format::Metis),
        "dat" | "qap" if widths[0] == 1 => Some(Format::Qaplib),
        _ if (could_be_edges && !could_be_cycles) || widths[0] < 2 || widths.len() < 2 => None,
        _ if reads_as(metis::read) => Some(Format::Metis),
        // A few lines of two or three numbers are likelier to be edges, some of them weighted.
        _ if widths.iter().any(|&width| width > 3) && reads_as(hmetis::read) => Some(Format::Hmetis),
        _ => None,
    }
}
