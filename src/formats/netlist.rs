//! Nets as cliques, and the hMETIS format: a header `nets vertices [fmt]`, then one net per line.

use super::collector::Collector;
use super::text::{self, whole};
use crate::error::{Error, Result, refuse};
use crate::problem::{Edge, limits};
use crate::words::count;

const CLIQUE_NOTICE: &str = "a net of p vertices became a clique of weight 1/(p−1); cell sizes are ignored";

struct Net {
    /// Sorted and distinct, and at least two.
    members: Vec<u32>,
    weight: f64,
}

/// A file's nets. Their cliques are counted as they come, and made only once all are known to fit.
#[derive(Default)]
pub struct Nets {
    nets: Vec<Net>,
    pairs: u64,
    /// How many had fewer than two members.
    dropped: usize,
}

impl Nets {
    pub fn add(&mut self, mut members: Vec<u32>, weight: f64) -> Result<()> {
        check_net_size(members.len())?;
        members.sort_unstable();
        members.dedup();
        if members.len() < 2 {
            self.dropped += 1;
        } else {
            self.pairs += (members.len() * (members.len() - 1) / 2) as u64;
            self.nets.push(Net { members, weight });
        }
        Ok(())
    }

    /// How many edges the cliques have.
    pub fn pairs(&self) -> u64 {
        self.pairs
    }

    pub fn into_cliques(self, edges: &mut Vec<Edge>, notices: &mut Vec<String>) {
        notices.extend((!self.nets.is_empty()).then(|| CLIQUE_NOTICE.to_owned()));
        if self.dropped > 0 {
            notices.push(format!("{} with fewer than two vertices dropped", count(self.dropped, "net")));
        }
        for Net { members, weight } in self.nets {
            let weight = weight / (members.len() - 1) as f64;
            for (index, &u) in members.iter().enumerate() {
                edges.extend(members[..index].iter().map(|&v| Edge { u, v, weight }));
            }
        }
    }
}

pub fn check_net_size(members: usize) -> Result<()> {
    if members > limits::NET_MEMBERS {
        refuse!("a net has more members than the limit of {}", limits::NET_MEMBERS);
    }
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
    let mut nets = 0;
    text::each_line(lines.by_ref().take(announced), |line| {
        let mut words = line.split_ascii_whitespace();
        let weight = into.weight(if weighted { words.next() } else { None })?;
        let members: Vec<u32> =
            words.take(limits::NET_MEMBERS + 1).map(|word| into.numbered(Some(word))).collect::<Result<_>>()?;
        nets += 1;
        into.net(members, weight)
    })?;
    if nets < announced {
        return Err(
            Error::new(format!("{announced} nets are announced, but the file ends after {nets}")).on_line(header_line)
        );
    }
    if let Some((extra, _)) = lines.nth(size_lines) {
        return Err(
            Error::new(format!("more lines than the {announced} nets that the header announces")).on_line(extra)
        );
    }
    Ok(())
}
