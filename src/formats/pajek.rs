//! Pajek networks: `*Vertices`, then any of `*Edges`, `*Arcs`, their `list` forms and `*Matrix`.

use super::collector::Collector;
use super::text::{self, quoted_words, whole};
use crate::error::{Result, quoted, refuse};
use crate::problem::Opposites;

enum Section {
    Start,
    Vertices,
    Edges,
    Lists,
    /// How many entries have been read.
    Matrix(u64),
    Other,
}

pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let mut section = Section::Start;
    text::each_line(text::content_lines(text, &['%']), |line| {
        let mut words = quoted_words(line);
        if line.starts_with('*') {
            section = match words.next().unwrap_or("").to_lowercase().as_str() {
                "*vertices" if into.order() == 0 => {
                    into.announce(whole(words.next(), "the vertex count")?, 0)?;
                    Section::Vertices
                }
                "*network" if into.order() > 0 => refuse!("a second network starts here: keep one to a file"),
                "*edges" | "*arcs" => Section::Edges,
                "*edgeslist" | "*arcslist" => Section::Lists,
                "*matrix" => {
                    into.opposites = Opposites::Mirror;
                    Section::Matrix(0)
                }
                "*network" | "*vertices" | "*partition" | "*vector" | "*permutation" | "*cluster" => Section::Other,
                other => refuse!("unknown section {}", quoted(other)),
            };
            return Ok(());
        }
        match &mut section {
            Section::Start => refuse!("a Pajek file starts with *Vertices"),
            Section::Other => {}
            Section::Vertices => into.label(into.numbered(words.next())?, words.next().unwrap_or("")),
            Section::Edges => {
                let (u, v) = (into.numbered(words.next())?, into.numbered(words.next())?);
                // Drawing parameters such as "c Blue" may stand where the weight is left out.
                let weight = words.next().filter(|word| word.len() > 2 || !word.starts_with(char::is_alphabetic));
                into.edge(u, v, into.weight(weight)?)?;
            }
            Section::Lists => {
                let u = into.numbered(words.next())?;
                words.try_for_each(|word| into.edge(u, into.numbered(Some(word))?, 1.0))?;
            }
            Section::Matrix(entries) => {
                let order = into.order() as u64;
                for word in words {
                    if *entries >= order * order {
                        refuse!("the matrix has more than {order}×{order} entries");
                    }
                    if word.parse() != Ok(0.0) {
                        into.edge((*entries / order) as u32, (*entries % order) as u32, into.weight(Some(word))?)?;
                    }
                    *entries += 1;
                }
            }
        }
        Ok(())
    })
}
