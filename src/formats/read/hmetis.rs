//! The hMETIS format: a header `nets vertices [fmt]`, then one net per line.

use super::attributes::NO_SIZES;
use super::collector::Collector;
use super::text::{self, whole};
use pinlay_core::error::{Error, Result, refuse};
use pinlay_core::problem::limits;

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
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
    into.notices.extend((size_lines > 0).then(|| NO_SIZES.to_owned()));
    Ok(())
}
