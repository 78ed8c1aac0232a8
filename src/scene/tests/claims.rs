//! No caption names a step that did not run, or a guarantee that does not hold.

use super::{each_beat, is_refused, small};
use crate::narration::narrate;
use crate::stages::Moment;
use crate::story::{Origin, Story};
use crate::views::view::{Shading, View};
use crate::views::why;
use pinlay_core::examples::{EXAMPLES, Source};
use pinlay_core::paper::{Chosen, Step};
use pinlay_core::solve::{Algorithm, Sampler, Settings, Solver, Vary};
use pinlay_core::testing::settings;

/// Words that only a step which ran may use.
const NAMES: [(Step, &[&str]); 6] = [
    (Step::Metric, &["LP length", "The LP finds", "The LP seeks"]),
    (Step::Clusters, &["CKR", "α"]),
    (Step::Order, &["random tree", "its leaf"]),
    (Step::SubClusters, &["γ"]),
    (Step::Quadtree, &["its own quadtree", "Walk the tree"]),
    (Step::Shift, &["turn the ring", "its seam"]),
];
const PROMISES: [&str; 4] = ["The guarantee", "keeps this factor", "bounds this factor", "at most a constant"];

fn check(moment: &Moment) {
    let story = moment.story;
    let settings = &story.solution.settings;
    let narration = narrate(moment);
    let caption = &narration.caption;
    let place = format!("{settings:?} at {}: {caption}", moment.stage.outline().id);
    for (step, names) in NAMES {
        let ran = settings.algorithm.steps().contains(&step) && !settings.without.contains(&step);
        let is_ckr = step != Step::Clusters || !settings.algorithm.starts_with_tree();
        assert!((ran && is_ckr) || !names.iter().any(|name| caption.contains(name)), "{step:?} in {place}");
    }
    if story.guarantee().is_err() {
        assert!(!PROMISES.iter().any(|promise| caption.contains(promise)), "{place}");
        assert!(!narration.formula.contains(r"\mathrm{E}[\text{cost}]"), "{place}");
        if ["placement", "analysis"].contains(&moment.stage.outline().id) {
            assert!(narration.tag.is_some_and(|tag| tag.starts_with("no guarantee: ")), "{place}");
        }
    }
    let is_papers = settings.without.is_empty() && settings.chosen == Chosen::default();
    assert!(is_papers || !caption.contains("the paper's placement"), "{place}");
}

#[test]
fn every_example_algorithm_and_step_left_out_is_told_as_it_ran() {
    let gallery = EXAMPLES.iter().filter(|example| matches!(example.source, Source::Gallery(_)));
    for problem in gallery.map(|example| small(example.name)) {
        for &algorithm in Algorithm::ALL.iter().filter(|&&each| !each.steps().is_empty() && !is_refused(&problem, each))
        {
            let whole = settings(algorithm, 1, 3_000);
            let solver = Solver::new(&problem, &whole, None).unwrap().run();
            let left_out =
                algorithm.optional_steps().into_iter().map(|step| Settings { without: vec![step], ..whole.clone() });
            let by_hand = Settings { chosen: Chosen { alpha: Some(1.5), ..Chosen::default() }, ..whole.clone() };
            for settings in left_out.chain([by_hand, whole.clone()]) {
                let mut story = Story::new(&solver, &settings).unwrap();
                let mut sampler = Sampler::new(&solver, &settings, Vary::Everything).unwrap();
                sampler.draw().unwrap();
                story.facts.tally = Some(sampler.tally());
                story.show(Origin::Best, story.solution.placement.clone(), Settings::default()).unwrap();
                each_beat(&story, check);
                check(&Moment::new(&story, &View { tally: Some(Shading::Length), ..View::default() }));
            }
        }
    }
}

#[test]
fn why_this_step_explains_the_clusters_that_were_made() {
    for &algorithm in Algorithm::ALL.iter().filter(|algorithm| !algorithm.steps().is_empty()) {
        let about = why::about(Step::Clusters, algorithm).unwrap();
        assert_eq!(about.paper.contains("CKR"), !algorithm.starts_with_tree());
    }
}

#[test]
fn words_about_room_and_collisions_follow_the_run() {
    let mut told = Vec::new();
    each_beat(&super::bounded("crowded-pins"), |moment| told.push(narrate(moment).caption));
    assert!(told.iter().any(|caption| caption.contains("Nearer cells were not free")));
    assert!(!told.iter().any(|caption| caption.contains("still room")));
    for story in super::GALLERY.iter() {
        each_beat(story, |moment| {
            let narration = narrate(moment);
            assert!(narration.heading != "The curves collide" || narration.caption.contains("more than one vertex"));
        });
    }
}
