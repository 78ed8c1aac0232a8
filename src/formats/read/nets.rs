//! The nets that a file lists.

use pinlay_core::error::Result;
use pinlay_core::problem::{Graph, LARGE_NET, Net};
use pinlay_core::words::{count, grouped};

const CLIQUE_NOTICE: &str =
    "cell sizes are ignored; where edges are counted, a net of p vertices adds a clique of weight 1/(p−1)";

/// A file's nets. Their cliques are counted as they come, and made only once all are known to fit.
#[derive(Default)]
pub struct Nets {
    nets: Vec<Net>,
    least_edges: u64,
}

impl Nets {
    pub fn add(&mut self, members: Vec<u32>, weight: f64) -> Result<()> {
        let net = Net::new(members, weight)?;
        self.least_edges += if net.members.len() > LARGE_NET { net.members.len() as u64 } else { net.pairs() };
        self.nets.push(net);
        Ok(())
    }

    /// How many edges the cliques have.
    pub fn least_edges(&self) -> u64 {
        self.least_edges
    }

    pub fn add_to(self, graph: Graph, notices: &mut Vec<String>) -> Result<Graph> {
        notices.extend(self.nets.iter().any(Net::has_cost).then(|| CLIQUE_NOTICE.to_owned()));
        notices.extend(self.dropped("with fewer than two vertices", |net| net.members.len() < 2));
        notices.extend(self.dropped("of weight 0", |net| net.members.len() >= 2 && net.weight == 0.0));
        graph.with_nets(self.nets)
    }

    fn dropped(&self, kind: &str, is_of_kind: fn(&Net) -> bool) -> Option<String> {
        let first = grouped(self.nets.iter().position(is_of_kind)? as u128 + 1);
        let number = self.nets.iter().filter(|net| is_of_kind(net)).count();
        let which = if number == 1 { "net" } else { "the first is net" };
        Some(format!("{} {kind} dropped ({which} {first})", count(number, "net")))
    }
}
