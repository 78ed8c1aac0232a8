//! Which of several files make up a circuit: those that its `.aux` names, or else the first with each ending.

pub use super::lines::EXTENSIONS;

use super::lines::has_nets;
use crate::read::file::extension;
use crate::read::text;
use pinlay_core::error::{Result, quoted, refuse};

/// A file's name and text.
pub type Part<'a> = (&'a str, &'a str);

pub struct Circuit<'a> {
    pub nets: Part<'a>,
    pub nodes: Option<Part<'a>>,
    pub positions: Option<Part<'a>>,
    pub weights: Option<Part<'a>>,
    pub rows: Option<Part<'a>>,
}

/// The files in an `.aux`, which reads `RowBasedPlacement : chip.nodes chip.nets chip.pl`.
fn named_in(aux: &str) -> impl Iterator<Item = &str> {
    let lists = text::content_lines(aux, &['#']).map(|(_, line)| line.split_once(':').map_or(line, |parts| parts.1));
    lists.flat_map(text::quoted_words)
}

/// The files in an `.aux` that is not yet decoded. A fault in it is reported when the circuit is read.
pub fn named_in_bytes(aux: &[u8]) -> Vec<String> {
    named_in(&text::decode(aux, &mut Vec::new()).unwrap_or_default()).map(str::to_owned).collect()
}

/// Whether two paths end in the same name, whatever its case and whether or not it is gzipped.
pub fn is_same_file(a: &str, b: &str) -> bool {
    let base = |path: &str| path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase();
    base(a).trim_end_matches(".gz") == base(b).trim_end_matches(".gz")
}

fn has_ending(name: &str, endings: &[&str]) -> bool {
    endings.contains(&extension(name).as_str())
}

impl<'a> Circuit<'a> {
    pub fn among(files: &[Part<'a>], notices: &mut Vec<String>) -> Result<Self> {
        let with_ending = |endings: &[&str]| files.iter().copied().find(|file| has_ending(file.0, endings));
        let aux = with_ending(&["aux"]).filter(|aux| named_in(aux.1).any(|name| has_ending(name, &["nets"])));
        let named: Vec<&str> = aux.iter().flat_map(|aux| named_in(aux.1)).collect();
        let mut part = |endings: &[&str]| {
            let Some(name) = named.iter().find(|name| has_ending(name, endings)) else {
                return with_ending(endings).filter(|_| aux.is_none());
            };
            files.iter().copied().find(|file| is_same_file(file.0, name)).or_else(|| {
                let stand_in = with_ending(endings);
                let outcome = stand_in.map_or(String::new(), |file| format!(", so {} is read", quoted(file.0)));
                notices.push(format!("the .aux names {}, which is missing{outcome}", quoted(name)));
                stand_in
            })
        };
        let Some(nets) = part(&["nets"]).or_else(|| files.iter().copied().find(|file| has_nets(file.1))) else {
            match named.iter().find(|name| has_ending(name, &["nets"])) {
                Some(name) => refuse!("the circuit needs its .nets file, {}, together with the .aux", quoted(name)),
                None => {
                    refuse!("a Bookshelf circuit needs its .nets file: open it together with the .nodes and .pl files")
                }
            }
        };
        let [nodes, positions, weights, rows] =
            [&["nodes", "hardblocks", "blocks"][..], &["pl"], &["wts"], &["scl"]].map(part);

        let used = [Some(nets), nodes, positions, weights, rows, aux];
        let unused = files.iter().map(|file| file.0).filter(|name| used.iter().flatten().all(|part| part.0 != *name));
        let unknown = named.iter().copied().filter(|name| !has_ending(name, &EXTENSIONS));
        let unknown = unknown.filter(|name| !files.iter().any(|file| is_same_file(file.0, name)));
        notices.extend(unused.chain(unknown).take(10).map(|name| format!("the file {} is not read", quoted(name))));
        Ok(Self { nets, nodes, positions, weights, rows })
    }
}
