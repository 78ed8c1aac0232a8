//! Everything that is said beside the board at one beat.

use crate::draw::picture::at;
use crate::narration::describe::{EdgeCard, edge_card};
use crate::stages::Moment;
use crate::stages::{self, Control, Link, Role};
use crate::views::context::Known;
use crate::views::tables::Table;
use pinlay_core::words::{number_text, ratio};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Narration {
    /// Where the stage stands in the story: "Step 5 of 7".
    pub kicker: String,
    pub heading: &'static str,
    pub caption: String,
    pub tag: Option<&'static str>,
    pub code: Vec<String>,
    /// The lines of `code` that this beat carries out.
    pub lit: Vec<usize>,
    /// In TeX.
    pub formula: String,
    pub here: String,
    pub section: &'static str,
    pub reading: &'static str,
    /// The title of the supporting view, if this beat has one.
    pub support: Option<String>,
    pub edge: Option<EdgeCard>,
    pub controls: Vec<Control>,
    pub costs: Option<Costs>,
    /// Ways back to the stages that this one sums up.
    pub links: Vec<Link>,
    /// Whether the stage would say more with a tally of many draws.
    pub wants_tally: bool,
    pub table: Option<Table>,
}

/// The cost, the bound and their ratio, as text.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Costs {
    /// What the cost is called.
    pub label: &'static str,
    pub cost: String,
    pub bound: String,
    pub ratio: String,
    /// The half-perimeter wirelength, where there are nets and it is not the cost.
    pub hpwl: Option<String>,
}

pub fn kicker(moment: &Moment) -> String {
    match moment.stage.outline().role {
        Role::Other(kicker) => kicker.to_owned(),
        Role::Step => {
            let is_step: Vec<bool> =
                stages::of(moment.story).iter().map(|stage| stage.outline().role == Role::Step).collect();
            let count = |stages: &[bool]| stages.iter().filter(|&&is_step| is_step).count();
            format!("Step {} of {}", count(&is_step[..=moment.index]), count(&is_step))
        }
    }
}

/// The stage's caption, with no line break inside "τ = 7".
pub fn caption(moment: &Moment) -> String {
    let caption = moment.stage.caption(moment);
    let quotes_edge_costs = moment.stage.outline().quotes_edge_costs && moment.known > Known::Graph;
    (caption + if quotes_edge_costs { moment.about_cliques() } else { "" })
        .replace(" = ", "\u{a0}=\u{a0}")
        .replace(" – ", "\u{a0}–\u{a0}")
}

pub fn narrate(moment: &Moment) -> Narration {
    let stage = &moment.stage;
    let code = stage.code(moment);
    let formula = stage.formula(moment);
    let cost = moment.solution().cost;
    let bound = moment.story.bound();
    let costs = (moment.known >= Known::Placement).then(|| Costs {
        label: if moment.story.is_hpwl() { "Cost (HPWL)" } else { "Cost" },
        hpwl: moment.solution().hpwl.filter(|_| !moment.story.is_hpwl()).map(number_text),
        cost: number_text(cost),
        bound: number_text(bound),
        ratio: if moment.is_optimal() { "optimal".into() } else { format!("{}×", ratio(cost, bound)) },
    });
    let links = stages::links(moment);
    Narration {
        kicker: kicker(moment),
        heading: stage.outline().heading,
        caption: caption(moment),
        tag: stage.tag(moment),
        code: code.lines.iter().map(|&line| line.to_owned()).collect(),
        lit: code.lit.collect(),
        formula: formula.tex,
        here: formula.here,
        section: formula.section,
        reading: formula.reading,
        support: stage.support(moment, at(400.0, 300.0)).map(|picture| picture.title),
        edge: moment.followed_edge().filter(|_| stage.outline().has_edges).and_then(|edge| edge_card(moment, edge)),
        controls: stage.controls(moment),
        costs,
        wants_tally: !links.is_empty() && moment.story.facts.tally.is_none(),
        links,
        table: moment.view.tally.and_then(|_| stages::beside_lemmas(moment)),
    }
}
