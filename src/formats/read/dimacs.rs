//! DIMACS: a line `p KIND n m`, then `e u v [weight]` for an edge or `a u v weight` for an arc.

use super::attributes::NO_SIZES;
use super::collector::Collector;
use super::text::{self, whole};
use pinlay_core::error::{Error, Result, quoted, refuse};

/// Whether the first line that is not a comment is a problem line.
pub fn is_dimacs(text: &str) -> bool {
    let first = text::content_lines(text, &['c', 'C', '#', '%']).next().map_or("", |line| line.1);
    let words: Vec<&str> = first.split_ascii_whitespace().take(5).collect();
    matches!(words[..], ["p" | "P", _, n, m] if [n, m].iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit())))
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let mut announced = None;
    let mut found = 0;
    let lines = text::content_lines(text, &['c', 'C', '#', '%']);
    let header_line = lines.clone().next().map_or(1, |line| line.0);
    // In a problem of flows, such a line marks the source or the sink with a letter.
    let weighs_vertex = |line: &str| line.starts_with("n ") && line.ends_with(|c: char| c.is_ascii_digit());
    into.notices.extend(lines.clone().any(|line| weighs_vertex(line.1)).then(|| NO_SIZES.to_owned()));
    text::each_line(lines, |line| {
        let mut words = line.split_ascii_whitespace();
        match (words.next().unwrap_or(""), announced) {
            ("p" | "P", None) => {
                let vertices = whole(words.nth(1), "the vertex count")?;
                let edges = whole(words.next(), "the edge count")?;
                announced = Some(edges);
                into.announce(vertices, edges)
            }
            (_, None) => refuse!("a problem line such as \"p edge 5 7\" must come first"),
            ("e" | "E" | "a" | "A", _) => {
                found += 1;
                let u = into.numbered(words.next())?;
                let v = into.numbered(words.next())?;
                into.edge(u, v, into.weight(words.last())?)
            }
            // Vertex weights, geometry and generator parameters.
            ("n" | "v" | "d" | "x", _) => Ok(()),
            (kind, _) => refuse!("a line starts with {}, where \"e\" or \"a\" is expected", quoted(kind)),
        }
    })?;
    match announced {
        // Many published files count each edge twice in the header, or list it twice.
        Some(edges) if found < edges && 2 * found != edges => {
            Err(Error::new(format!("{edges} edges are announced, but the file ends after {found}"))
                .on_line(header_line))
        }
        Some(edges) if found != edges => {
            into.notices.push(format!("the header announces {edges} edges, but {found} are listed"));
            Ok(())
        }
        _ => Ok(()),
    }
}
