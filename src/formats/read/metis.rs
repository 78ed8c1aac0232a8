//! METIS adjacency lists: a header `n m [fmt [ncon]]`, then one line of neighbours per vertex.

use super::attributes::NO_SIZES;
use super::collector::Collector;
use super::text::{self, whole};
use pinlay_core::error::{Error, Result, quoted, refuse};
use pinlay_core::problem::Opposites;

struct Header {
    edges: u64,
    /// How many numbers about the vertex itself start each line.
    vertex_fields: usize,
    weighted: bool,
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    into.opposites = Opposites::Mirror;
    // A blank line is a vertex without neighbours, so only those above the header are skipped.
    let uncommented = text::lines(text).filter(|(_, line)| !line.trim_start().starts_with('%'));
    let mut lines = uncommented.skip_while(|(_, line)| line.trim().is_empty());
    let Some((header_line, first)) = lines.next() else { refuse!("the header line is missing") };
    let header = read_header(first, text.len(), into).map_err(|error| error.on_line(header_line))?;
    // Each pair's fingerprint cancels when the pair is listed at its other end.
    let mut vertex = 0;
    let mut entries = 0;
    let mut unmatched = 0_u64;
    // Blank lines are only layout if the vertices are complete without them.
    let filled = lines.clone().filter(|(_, line)| !line.trim().is_empty()).count();
    let complete = filled == into.order();
    text::each_line(lines.filter(|(_, line)| !complete || !line.trim().is_empty()), |line| {
        let mut words = line.split_ascii_whitespace().skip(header.vertex_fields);
        if vertex >= into.order() && !line.trim().is_empty() {
            refuse!("more lines than the {} vertices that the header announces", into.order());
        }
        while let Some(word) = words.next() {
            let neighbour = into.numbered(Some(word))?;
            let weight = match header.weighted.then(|| words.next()) {
                Some(None) => refuse!("the last neighbour has no weight"),
                written => into.weight(written.flatten())?,
            };
            into.edge(vertex as u32, neighbour, weight)?;
            entries += 1;
            unmatched = unmatched
                .wrapping_add(fingerprint(vertex as u32, neighbour))
                .wrapping_sub(fingerprint(neighbour, vertex as u32));
        }
        vertex += 1;
        Ok(())
    })?;
    if entries != 2 * header.edges {
        let cause =
            format!("{} edges are announced, each to be listed at both ends, but {entries} ends follow", header.edges);
        return Err(Error::new(cause).on_line(header_line));
    }
    if unmatched != 0 {
        return Err(Error::new("some edge is listed at only one of its ends").on_line(header_line));
    }
    if header.vertex_fields > 0 {
        into.notices.push(NO_SIZES.to_owned());
    }
    Ok(())
}

fn fingerprint(from: u32, to: u32) -> u64 {
    let mix = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(u64::from(from) << 32 | u64::from(to))))
}

fn read_header(line: &str, file_bytes: usize, into: &mut Collector) -> Result<Header> {
    let mut words = line.split_ascii_whitespace();
    let vertices = whole(words.next(), "the vertex count")?;
    let edges = whole(words.next(), "the edge count")?;
    pinlay_core::problem::check_size(vertices, edges)?;
    if vertices > file_bytes as u64 {
        refuse!("{vertices} vertices are announced, but the file is too short to have a line for each");
    }
    let format = words.next().unwrap_or("0");
    let Some(flags) = u8::from_str_radix(format, 2).ok().filter(|&flags| flags < 8) else {
        refuse!("the format {} should be up to three digits, each 0 or 1", quoted(format));
    };
    let weights = whole(words.next().or(Some("1")), "the number of vertex weights")?.min(1 << 20) as usize;
    into.announce(vertices, edges)?;
    let vertex_fields = usize::from(flags & 4 != 0) + if flags & 2 != 0 { weights } else { 0 };
    Ok(Header { edges, vertex_fields, weighted: flags & 1 != 0 })
}
