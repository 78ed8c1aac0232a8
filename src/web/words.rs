//! A scene in words and tables, and its vertices by name.

use super::convert::{Thrown, from_ts, to_ts};
use super::scenes::Scene;
use pinlay_core::paper::Step;
use pinlay_core::solve::Algorithm;
use pinlay_core::words::number_text;
use pinlay_scene::draw::focus::Focus;
use pinlay_scene::draw::picture::at;
use pinlay_scene::narration::{Narration, narrate};
use pinlay_scene::views::tables::{self, Subject, Table};
use pinlay_scene::views::view::View;
use pinlay_scene::{self as scene, Panel, views::why};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Match(usize, String);

#[derive(Serialize, Tsify)]
pub struct EdgeInfo {
    u: u32,
    v: u32,
    names: [String; 2],
    weight: f64,
}

#[wasm_bindgen]
impl Scene {
    pub fn narrate(&self, view: Ts<View>) -> Thrown<Ts<Narration>> {
        self.at(view, |moment| to_ts(&narrate(moment)))
    }

    pub fn describe(&self, view: Ts<View>, focus: Ts<Focus>) -> Thrown<Option<String>> {
        self.at(view, |moment| Ok(scene::narration::describe::describe(moment, from_ts(focus)?)))
    }

    /// A page of a view's twin in words.
    pub fn table(&self, view: Ts<View>, which: Ts<Subject>, first: usize, rows: usize) -> Thrown<Ts<Table>> {
        self.at(view, |moment| {
            let readings = || scene::draw(moment, Panel::Support, at(600.0, 600.0), &[]).readings;
            to_ts(&tables::table(moment, from_ts(which)?, &readings, first, rows))
        })
    }

    /// This story, the paper's way, against the one that leaves `step` out. Both need their tallies.
    #[wasm_bindgen(js_name = compareStep)]
    pub fn compare_step(&self, obvious: &Scene, step: Ts<Step>) -> Thrown<Option<Ts<why::Comparison>>> {
        let step = from_ts(step)?;
        let tallies = self.story.facts.tally.as_ref().zip(obvious.story.facts.tally.as_ref());
        tallies.map(|(paper, obvious)| to_ts(&why::compare(step, paper, obvious))).transpose()
    }

    /// Up to `most` vertices whose names hold `text`, as pairs of index and name. An exact match comes first.
    pub fn find(&self, text: &str, most: usize) -> Thrown<Vec<Ts<Match>>> {
        let named = self.story.problem.graph.names.iter().enumerate();
        let lower = text.to_lowercase();
        let partial = named.clone().filter(|(_, name)| *name != text && name.to_lowercase().contains(&lower));
        named
            .filter(|(_, name)| *name == text)
            .chain(partial)
            .take(most)
            .map(|(index, name)| to_ts(&Match(index, name.clone())))
            .collect()
    }

    #[wasm_bindgen(js_name = edgeBetween)]
    pub fn edge_between(&self, u: usize, v: usize) -> Option<usize> {
        self.story.problem.graph.edges.binary_search_by_key(&(u.min(v), u.max(v)), |edge| edge.ends()).ok()
    }

    /// An edge's ends, their names, and its weight.
    pub fn edge(&self, index: usize) -> Thrown<Option<Ts<EdgeInfo>>> {
        let graph = &self.story.problem.graph;
        let info = |edge: &pinlay_core::problem::Edge| {
            let names = [edge.u, edge.v].map(|end| graph.names[end as usize].clone());
            to_ts(&EdgeInfo { u: edge.u, v: edge.v, names, weight: edge.weight })
        };
        graph.edges.get(index).map(info).transpose()
    }
}

#[wasm_bindgen(js_name = formatNumber)]
pub fn format_number(value: f64) -> String {
    number_text(value)
}

#[wasm_bindgen(js_name = whyStep)]
pub fn why_step(step: Ts<Step>, algorithm: Ts<Algorithm>) -> Thrown<Option<Ts<why::WhyStep>>> {
    why::about(from_ts(step)?, from_ts(algorithm)?).as_ref().map(to_ts).transpose()
}
