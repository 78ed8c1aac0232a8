//! The choice between a file's ids and its labels, as the vertices' names.

use super::options::Names;
use pinlay_core::error::quoted;
use rustc_hash::FxHashSet;

/// Where a label comes from, the likeliest to be a name first.
#[derive(Clone, Copy, PartialEq)]
pub enum Label {
    /// The format's own label. Of the other kinds, the one that most vertices have is taken.
    Standard,
    /// An attribute called "name".
    Name,
    /// An attribute called "label".
    Caption,
    /// The text that an editor draws on the node.
    Drawn,
}

/// The attributes that may label a vertex.
pub const LABEL_KEYS: [(&str, Label); 2] = [("name", Label::Name), ("label", Label::Caption)];

#[derive(Default)]
pub struct Labels([Vec<(u32, String)>; 4]);

impl Labels {
    pub fn add(&mut self, kind: Label, vertex: u32, label: &str) {
        if !label.is_empty() {
            self.0[kind as usize].push((vertex, label.to_owned()));
        }
    }

    /// The names and the aliases. A vertex with no label keeps its id, and labels that repeat are not used.
    pub fn choose(self, ids: Vec<String>, asked: Option<Names>, notices: &mut Vec<String>) -> [Vec<String>; 2] {
        let wants_ids = asked == Some(Names::Ids);
        let mut repeats = false;
        let mut best: Option<(Vec<String>, usize)> = None;
        for (kind, labels) in self.0.into_iter().enumerate().filter(|(_, labels)| !labels.is_empty()) {
            let is_standard = kind == Label::Standard as usize;
            let merit = if is_standard { usize::MAX } else { labels.len() };
            let mut names = ids.clone();
            // Of a vertex's several labels, the first counts.
            labels.into_iter().rev().for_each(|(vertex, label)| names[vertex as usize] = label);
            if names.iter().collect::<FxHashSet<_>>().len() < names.len() {
                repeats = true;
            } else if names != ids && best.as_ref().is_none_or(|best| merit > best.1) {
                best = Some((names, merit));
            }
        }
        let Some((labels, _)) = best else {
            if repeats && !wants_ids {
                notices.push("some labels repeat, so vertices are named by their ids".to_owned());
            }
            return [ids, Vec::new()];
        };
        if wants_ids {
            return [ids, labels];
        }
        let known: FxHashSet<&String> = ids.iter().collect();
        let ambiguous = ids.iter().zip(&labels).find(|(id, label)| id != label && known.contains(label));
        notices.extend(ambiguous.map(|(_, label)| {
            let label = quoted(label);
            format!("{label} is one vertex's label and another's id, and is taken as the label: --names ids uses ids")
        }));
        [labels, ids]
    }
}
