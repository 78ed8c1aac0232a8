//! The choice between a file's ids and its labels, as the vertices' names.

use super::Names;
use pinlay_core::error::quoted;
use rustc_hash::FxHashSet;

/// Where a label comes from, the likeliest to be a name first.
#[derive(Clone, Copy, PartialEq)]
pub enum Label {
    /// The format's own label, which is the name unless ids are asked for. The others are names only on request.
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
        let mut repeats = false;
        let mut best: Option<(Vec<String>, usize)> = None;
        for (kind, labels) in self.0.into_iter().enumerate().filter(|(_, labels)| !labels.is_empty()) {
            let is_standard = kind == Label::Standard as usize;
            let merit = if is_standard { usize::MAX } else { labels.len() };
            let mut names = ids.clone();
            // Of a vertex's several labels, the first counts.
            labels.into_iter().rev().for_each(|(vertex, label)| names[vertex as usize] = label);
            if names.iter().collect::<FxHashSet<_>>().len() < names.len() {
                repeats |= is_standard || asked == Some(Names::Labels);
            } else if names != ids && best.as_ref().is_none_or(|best| merit > best.1) {
                best = Some((names, merit));
            }
        }
        let Some((labels, merit)) = best else {
            if repeats && asked != Some(Names::Ids) {
                notices.push("some labels repeat, so vertices are named by their ids".to_owned());
            }
            return [ids, Vec::new()];
        };
        let pairs = || ids.iter().zip(&labels).filter(|(id, label)| id != label);
        if asked.map_or(merit < usize::MAX, |asked| asked == Names::Ids) {
            notices.extend(pairs().next().filter(|_| asked.is_none()).map(|(id, label)| {
                let [id, label] = [id, label].map(|name| quoted(name));
                format!("vertices are named by their ids, such as {id}: --names labels calls that one {label}")
            }));
            return [ids, labels];
        }
        let known: FxHashSet<&String> = ids.iter().collect();
        notices.extend(pairs().find(|(_, label)| known.contains(label)).map(|(_, label)| {
            let label = quoted(label);
            format!("{label} is one vertex's label and another's id, and is taken as the label: --names ids uses ids")
        }));
        [labels, ids]
    }
}
