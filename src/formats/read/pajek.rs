//! Pajek networks: `*Vertices`, then any of `*Edges`, `*Arcs`, their `list` forms and `*Matrix`.

use super::collector::Collector;
use super::text::{self, quoted_words, whole};
use pinlay_core::error::{Result, quoted, refuse};
use pinlay_core::problem::Opposites;
use pinlay_core::words::count;

enum Section {
    Start,
    Vertices,
    Edges,
    Lists,
    Matrix { rows: u64, columns: u64, entries: u64 },
    Other,
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let mut section = Section::Start;
    // In a two-mode network, how many vertices the first mode has.
    // A matrix then has a row for each, and a column for each other.
    let mut first_mode = 0;
    let mut lists_edges = false;
    let mut skipped = 0;
    text::each_line(text::content_lines(text, &['%']), |line| {
        let mut words = quoted_words(line);
        if line.starts_with('*') {
            check_complete(&section)?;
            section = match words.next().unwrap_or("").to_lowercase().as_str() {
                "*vertices" if into.order() == 0 => {
                    into.announce(whole(words.next(), "the vertex count")?, 0)?;
                    first_mode = words
                        .next()
                        .and_then(|word| word.parse().ok())
                        .filter(|&first| first < into.order() as u64)
                        .unwrap_or(0);
                    Section::Vertices
                }
                "*network" if into.order() > 0 => refuse!("a second network starts here: keep one to a file"),
                "*edges" | "*arcs" => Section::Edges,
                "*edgeslist" | "*arcslist" => Section::Lists,
                "*matrix" => {
                    let columns = into.order() as u64 - first_mode;
                    Section::Matrix { rows: if first_mode > 0 { first_mode } else { columns }, columns, entries: 0 }
                }
                "*network" | "*vertices" | "*partition" | "*vector" | "*permutation" | "*cluster" => Section::Other,
                other => refuse!("unknown section {}", quoted(other)),
            };
            return Ok(());
        }
        match &mut section {
            Section::Start => refuse!("a Pajek file starts with *Vertices"),
            Section::Other => skipped += 1,
            Section::Vertices => into.label(into.numbered(words.next())?, words.next().unwrap_or("")),
            Section::Edges => {
                let u = into.numbered(words.next())?;
                let v = into.numbered(words.next())?;
                // Drawing parameters such as "c Blue" may stand where the weight is left out.
                let is_parameter = |word: &&str| {
                    word.len() <= 3 && word.starts_with(char::is_alphabetic) && word.parse::<f64>().is_err()
                };
                let weight = words.next().filter(|word| !is_parameter(word) || words.next().is_none());
                lists_edges = true;
                into.edge(u, v, into.weight(weight)?)?;
            }
            Section::Lists => {
                let u = into.numbered(words.next())?;
                words.try_for_each(|word| into.edge(u, into.numbered(Some(word))?, 1.0))?;
            }
            &mut Section::Matrix { rows, columns, ref mut entries } => {
                for word in words {
                    if *entries >= rows * columns {
                        refuse!("the matrix has more than {rows}×{columns} entries");
                    }
                    if word.parse() != Ok(0.0) {
                        into.edge(
                            (*entries / columns) as u32,
                            (first_mode + *entries % columns) as u32,
                            into.weight(Some(word))?,
                        )?;
                    }
                    *entries += 1;
                }
            }
        }
        Ok(())
    })?;
    if skipped > 0 {
        into.notices.push(format!("{} of partitions, vectors and the like ignored", count(skipped, "line")));
    }
    if !lists_edges && matches!(section, Section::Matrix { .. }) {
        into.fold_if_symmetric();
    }
    into.opposites = if lists_edges { Opposites::Add } else { Opposites::Mirror };
    check_complete(&section).map_err(|error| error.on_line(text::lines(text).count()))
}

fn check_complete(section: &Section) -> Result<()> {
    match *section {
        Section::Matrix { rows, columns, entries } if entries < rows * columns => {
            refuse!("the matrix ends after {entries} of its {rows}×{columns} entries")
        }
        _ => Ok(()),
    }
}
