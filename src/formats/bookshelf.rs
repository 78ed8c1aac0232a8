//! Bookshelf circuits: nets in one file, cells in a second, and the fixed pads' positions in a third.

use super::collector::Collector;
use super::netlist::{Net, add_cliques, check_net_size};
use super::{locate, text};
use crate::error::{Error, Result, quoted, refuse};
use crate::problem::Draft;
use crate::words::count;
use rustc_hash::FxHashSet;

/// The endings of the files that make up one circuit.
pub const EXTENSIONS: [&str; 6] = ["nets", "nodes", "hardblocks", "blocks", "pl", "aux"];

pub fn has_nets(text: &str) -> bool {
    text::content_lines(text, &['#']).take(5).any(|line| text::starts_with_word(line.1, "NetDegree"))
}

pub fn has_heading(text: &str) -> bool {
    text::content_lines(text, &['#']).next().is_some_and(|line| is_banner(line.1) || announcement(line.1).is_some())
}

/// A line such as `UCLA nodes 1.0`.
fn is_banner(line: &str) -> bool {
    let kind =
        line.strip_prefix("UCLA ").or(line.strip_prefix("UCSC ")).and_then(|rest| rest.split_ascii_whitespace().next());
    kind.is_some_and(|kind| EXTENSIONS.contains(&kind))
}

/// What a line such as `NumNodes : 12` counts, and how many.
fn announcement(line: &str) -> Option<(&str, usize)> {
    let (counted, number) = line.strip_prefix("Num")?.split_once(':')?;
    Some((counted.trim_end(), number.trim().parse().ok()?))
        .filter(|(counted, _)| counted.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// Lines other than comments, the banner and counts.
fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text::content_lines(text, &['#']).filter(|line| !is_banner(line.1) && announcement(line.1).is_none())
}

/// `files` are the names and texts of the circuit's files.
pub fn read(files: &[(&str, &str)], mut into: Collector) -> Result<Draft> {
    let with_ending = |endings: &[&str]| files.iter().find(|file| endings.contains(&super::extension(file.0).as_str()));
    let Some(&(nets_name, nets_text)) = files.iter().find(|file| has_nets(file.1)).or(with_ending(&["nets"])) else {
        refuse!("a Bookshelf circuit needs its .nets file: open it together with the .nodes and .pl files");
    };
    let mut terminals = FxHashSet::default();
    let nodes = with_ending(&["nodes", "hardblocks", "blocks"]);
    if let Some(&(name, text)) = nodes {
        let read_node = |line: &str| {
            let mut words = line.split_ascii_whitespace();
            let vertex = into.declare(words.next().unwrap_or(""))?;
            terminals.extend(words.any(|word| text::starts_with_word(word, "terminal")).then_some(vertex));
            Ok(())
        };
        text::each_line(entries(text), read_node).map_err(|error| locate(error, name, text))?;
    }
    let nets = read_nets(nets_text, nodes.is_some(), &mut into).map_err(|error| locate(error, nets_name, nets_text))?;
    add_cliques(nets, &mut into)?;

    let mut positions = Vec::new();
    if let Some(&(name, text)) = with_ending(&["pl"]) {
        let read_position = |line: &str| {
            let mut words = line.split_ascii_whitespace();
            let node = words.next().unwrap_or("");
            let vertex = match into.find(node) {
                None if nodes.is_some() => refuse!("unknown name: {} is not among the nodes", quoted(node)),
                known => known.map_or_else(|| into.vertex(node), Ok)?,
            };
            let mut coordinate =
                || text::number(words.next().unwrap_or(""), "the coordinate").map(|at| at.clamp(-1e100, 1e100));
            positions.push((vertex, [coordinate()?, coordinate()?]));
            terminals.extend(line.contains("/FIXED").then_some(vertex));
            Ok(())
        };
        text::each_line(entries(text), read_position).map_err(|error| locate(error, name, text))?;
    }
    // With nothing marked as fixed, a .pl file that lists only some of the nodes lists the pads.
    if !terminals.is_empty() || positions.len() >= into.order() {
        positions.retain(|position| terminals.remove(&position.0));
    }
    into.notices.push(match positions.len() {
        0 => "no fixed pads found, so there are no pins: they come from the .pl file beside the nets".to_owned(),
        pads => format!("{} scaled to distinct cells of the board, as pins", count(pads, "fixed pad")),
    });
    Ok(Draft { pads: positions, ..into.finish()? })
}

fn read_nets(text: &str, nodes_declared: bool, into: &mut Collector) -> Result<Vec<Net>> {
    let mut nets = Vec::<Net>::new();
    let mut missing = 0;
    text::each_line(entries(text), |line| {
        if text::starts_with_word(line, "NetDegree") {
            if missing > 0 {
                refuse!("the net before this one lacks {}", count(missing as usize, "member"));
            }
            missing = text::whole(
                line.split_once(':').and_then(|(_, rest)| rest.split_ascii_whitespace().next()),
                "the degree",
            )?;
            check_net_size(missing.min(u32::MAX.into()) as usize)?;
            nets.push(Net { members: Vec::new(), weight: 1.0 });
            return Ok(());
        }
        let Some(net) = nets.last_mut().filter(|_| missing > 0) else {
            refuse!("a line \"NetDegree : N\" is expected")
        };
        let name = line.split_ascii_whitespace().next().unwrap_or("");
        net.members.push(if nodes_declared { into.declared(name)? } else { into.vertex(name)? });
        missing -= 1;
        Ok(())
    })?;
    if missing > 0 {
        return Err(Error::new("the file ends inside a net").on_line(text::lines(text).count()));
    }
    for (number, line) in text::content_lines(text, &['#']).take(5) {
        if let Some(("Nets", announced)) = announcement(line).filter(|announcement| announcement.1 > nets.len()) {
            return Err(Error::new(format!("{announced} nets are announced, but the file ends after {}", nets.len()))
                .on_line(number));
        }
    }
    Ok(nets)
}
