//! A file's nets, and the hMETIS format: a header `nets vertices [fmt]`, then one net per line.

use super::collector::Collector;
use super::text::{self, whole};
use pinlay_core::error::{Error, Result, refuse};
use pinlay_core::problem::{Graph, Net, limits};
use pinlay_core::words::{count, grouped};

const CLIQUE_NOTICE: &str = "a net of p vertices adds a clique of weight 1/(p−1) to the edges; cell sizes are ignored";

/// A file's nets. Their cliques are counted as they come, and made only once all are known to fit.
#[derive(Default)]
pub struct Nets {
    nets: Vec<Net>,
    pairs: u64,
}

impl Nets {
    pub fn add(&mut self, members: Vec<u32>, weight: f64) -> Result<()> {
        let net = Net::new(members, weight)?;
        self.pairs += net.pairs();
        self.nets.push(net);
        Ok(())
    }

    /// How many edges the cliques have.
    pub fn pairs(&self) -> u64 {
        self.pairs
    }

    pub fn add_to(self, graph: Graph, notices: &mut Vec<String>) -> Result<Graph> {
        notices.extend(self.nets.iter().any(Net::has_cost).then(|| CLIQUE_NOTICE.to_owned()));
        notices.extend(self.dropped("with fewer than two vertices", |net| net.members.len() < 2));
        notices.extend(self.dropped("of weight 0", |net| net.members.len() >= 2 && net.weight == 0.0));
        graph.with_nets(self.nets, notices)
    }

    fn dropped(&self, kind: &str, is_of_kind: fn(&Net) -> bool) -> Option<String> {
        let first = grouped(self.nets.iter().position(is_of_kind)? as u128 + 1);
        let number = self.nets.iter().filter(|net| is_of_kind(net)).count();
        let which = if number == 1 { "net" } else { "the first is net" };
        Some(format!("{} {kind} dropped ({which} {first})", count(number, "net")))
    }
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
