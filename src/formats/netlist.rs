//! Nets as cliques, and the hMETIS format: a header `nets vertices [fmt]`, then one net per line.

use super::collector::Collector;
use super::text::{self, whole};
use crate::error::{Error, Result, refuse};
use crate::problem::limits;

pub const CLIQUE_NOTICE: &str = "a net of p vertices became a clique of weight 1/(p−1); cell sizes are ignored";

pub struct Net {
    pub members: Vec<u32>,
    pub weight: f64,
}

pub fn check_net_size(members: usize) -> Result<()> {
    if members > limits::NET_MEMBERS {
        refuse!("a net has more members than the limit of {}", limits::NET_MEMBERS);
    }
    Ok(())
}

/// Counts the edges of all the cliques before it makes any.
pub fn add_cliques(mut nets: Vec<Net>, into: &mut Collector) -> Result<()> {
    for net in &mut nets {
        net.members.sort_unstable();
        net.members.dedup();
    }
    into.make_room(nets.iter().map(|net| net.members.len() as u64).map(|p| p * p.saturating_sub(1) / 2).sum())?;
    for Net { members, weight } in nets {
        for (index, &u) in members.iter().enumerate() {
            members[..index].iter().try_for_each(|&v| into.edge(u, v, weight / (members.len() - 1) as f64))?;
        }
    }
    into.notices.push(CLIQUE_NOTICE.to_owned());
    Ok(())
}

pub fn read_hmetis(text: &str, into: &mut Collector) -> Result<()> {
    let mut lines = text::content_lines(text, &['%']);
    let Some((header_line, header)) = lines.next() else { refuse!("the header line is missing") };
    let mut read_header = || {
        let mut words = header.split_ascii_whitespace();
        let nets = whole(words.next(), "the net count")?;
        let vertices = whole(words.next(), "the vertex count")?;
        let format = whole(words.next().or(Some("0")), "the format")?;
        if ![0, 1, 10, 11].contains(&format) {
            refuse!("the format is {format}, but must be 0, 1, 10 or 11");
        }
        into.announce(vertices, nets)?;
        Ok((nets as usize, format % 10 == 1, if format >= 10 { vertices as usize } else { 0 }))
    };
    let (announced, weighted, size_lines) = read_header().map_err(|error| error.on_line(header_line))?;
    let mut nets = Vec::new();
    text::each_line(lines.by_ref().take(announced), |line| {
        let mut words = line.split_ascii_whitespace();
        let weight = into.weight(if weighted { words.next() } else { None })?;
        let members: Vec<u32> =
            words.take(limits::NET_MEMBERS + 1).map(|word| into.numbered(Some(word))).collect::<Result<_>>()?;
        check_net_size(members.len())?;
        nets.push(Net { members, weight });
        Ok(())
    })?;
    if nets.len() < announced {
        return Err(Error::new(format!("{announced} nets are announced, but the file ends after {}", nets.len()))
            .on_line(header_line));
    }
    if let Some((extra, _)) = lines.nth(size_lines) {
        return Err(
            Error::new(format!("more lines than the {announced} nets that the header announces")).on_line(extra)
        );
    }
    add_cliques(nets, into)
}
