//! Cytoscape's SIF: a line has a source, a kind of edge and any number of targets, or else a vertex alone.

use super::collector::Collector;
use super::{tables, text};
use pinlay_core::error::{Result, refuse};
use pinlay_core::words::count;
use rustc_hash::FxHashSet;

/// Each line's number and fields. One tab in the file means that tabs part the fields, and names may hold spaces.
fn rows(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> + Clone {
    let lines = text::content_lines(text, &['#']);
    let has_tabs = lines.clone().any(|line| line.1.contains('\t'));
    lines.map(move |(number, line)| match has_tabs {
        true => (number, line.split('\t').map(unquoted).filter(|field| !field.is_empty()).collect()),
        false => (number, text::quoted_words(line).collect()),
    })
}

fn unquoted(field: &str) -> &str {
    let field = field.trim();
    field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field)
}

/// Whether a file that is called SIF is a table after all: it has a header, or no line with a kind and a target.
pub fn is_table(text: &str) -> bool {
    let mut rows = rows(text).map(|row| row.1);
    rows.clone().take(4).any(|fields| tables::name_ends(fields.into_iter())) || rows.all(|fields| fields.len() < 3)
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    // -1 beside 1 is a kind of edge, as in models of signalling.
    let is_weight = |kind: &str| text::number(kind, "").is_ok_and(|weight| weight > 0.0);
    let mut kinds = rows(text).filter_map(|(_, fields)| fields.get(1).copied()).peekable();
    let are_weights = kinds.peek().is_some() && kinds.all(is_weight);
    let (mut seen, mut repeats) = (FxHashSet::default(), 0);
    for (line, fields) in rows(text) {
        let mut read_row = || {
            let (source, kind, targets) = match fields[..] {
                [] => return Ok(()),
                [alone] => return into.vertex(alone).map(drop),
                [_, _] => refuse!("a line of SIF has a source, a kind of edge and its targets, but this has no target"),
                [source, kind, ref targets @ ..] => (source, kind, targets),
            };
            let (u, weight) = (into.vertex(source)?, into.weight(are_weights.then_some(kind))?);
            targets.iter().try_for_each(|target| {
                let v = into.vertex(target)?;
                let is_new = seen.insert((u, kind, v));
                repeats += usize::from(!is_new);
                if is_new { into.edge(u, v, weight) } else { Ok(()) }
            })
        };
        read_row().map_err(|error| error.on_line(line))?;
    }
    let comments = text::content_lines(text, &[]).filter(|line| line.1.starts_with('#'));
    into.notices.extend(tables::skipped(comments.map(|line| line.0), "comment line"));
    if repeats > 0 {
        into.notices.push(format!("{} skipped, as SIF has it", count(repeats, "repeated edge")));
    }
    if !are_weights {
        into.notices.push("the kinds of edge in column 2 are not used: each edge weighs 1".to_owned());
    } else if !into.options.unweighted {
        into.notices.push("the numbers in column 2, where SIF has the kind of edge, read as weights".to_owned());
    }
    Ok(())
}
