//! The choice between a file's ids and its labels, as the vertices' names, and names that are nearly one.

use super::options::Names;
use pinlay_core::error::quoted;
use pinlay_core::words::count;
use rustc_hash::{FxHashSet, FxHasher};
use std::hash::Hasher;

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

/// The notice for names that differ only in case, or in the spaces around them, as slips of the pen do.
pub fn near_namesakes(names: &[String]) -> Option<String> {
    fn folded(name: &str) -> impl Iterator<Item = char> {
        name.trim().chars().flat_map(char::to_lowercase)
    }
    names.iter().find(|name| !folded(name).eq(name.chars()))?;
    let hash = |name: &String| {
        let mut hasher = FxHasher::default();
        folded(name).for_each(|letter| hasher.write_u32(letter.into()));
        hasher.finish()
    };
    let mut hashed: Vec<(u64, usize)> = names.iter().map(hash).zip(0..).collect();
    hashed.sort_unstable();
    let is_alike =
        |two: &&[(u64, usize)]| two[0].0 == two[1].0 && folded(&names[two[0].1]).eq(folded(&names[two[1].1]));
    let pairs = hashed.windows(2).filter(is_alike).map(|two| [two[0].1, two[1].1]);
    let [one, other] = pairs.clone().min()?.map(|vertex| quoted(&names[vertex]));
    let more = match pairs.count() - 1 {
        0 => String::new(),
        others => format!(" ({} like this)", count(others, "more pair")),
    };
    Some(format!("{one} and {other} differ only in case or spacing, and are read as two vertices{more}"))
}
