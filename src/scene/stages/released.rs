//! From the beat that a link or a lesson names to a time in today's stage.
//!
//! Releases 1 and 2 named beats by number. The tables here say what those numbers meant, so they are frozen: when a
//! stage gains, loses or reorders beats, this file stays as it is.

use crate::story::Story;
use pinlay_core::paper::Step;

/// A beat of some stage. Numbers count from 1.
#[derive(Clone, Debug, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Beat {
    Id(String),
    /// A fraction lies within a beat: 1.5 is half way through the second.
    Release2(f64),
    Release1(f64),
}

/// The time at which `stage` shows `beat`. It is infinite for the stage's end, and where the story lacks the stage.
pub fn time_of(story: &Story, stage: &str, beat: &Beat) -> f64 {
    let outline = super::list::of(story).iter().map(|stage| stage.outline()).find(|outline| outline.id == stage);
    outline.map_or(f64::INFINITY, |outline| {
        time_among(&outline.beats.into_iter().map(|beat| beat.id).collect::<Vec<_>>(), story, stage, beat)
    })
}

fn time_among(beats: &[String], story: &Story, stage: &str, beat: &Beat) -> f64 {
    let then = release_2_beats(story, stage);
    let by_number = |number: f64| {
        let number = number.max(0.0).min(then.len() as f64);
        let index = (number.ceil() as usize).max(1) - 1;
        (then[index].as_str(), number - index as f64)
    };
    let (id, share) = match beat {
        Beat::Id(id) => (id.as_str(), 1.0),
        Beat::Release2(number) => by_number(*number),
        Beat::Release1(number) => by_number(release_2_number(story, stage, *number, then.len())),
    };
    let index_of = |id: &str| beats.iter().position(|beat| beat == id);
    // A beat that the stage lacks gives way to the next one that it has, which shows that work done.
    let next = || all_release_2_beats(stage).iter().skip_while(|&beat| beat != id).find_map(|beat| index_of(beat));
    let time = index_of(id).map(|index| index as f64 + share).or_else(|| next().map(|index| index as f64 + 1.0));
    time.filter(|&time| time < beats.len() as f64).unwrap_or(f64::INFINITY)
}

/// Every beat that `stage` could have in release 2, in order.
fn all_release_2_beats(stage: &str) -> Vec<String> {
    let ids: &[&str] = match stage {
        "metric" => &["crowd", "lengths"],
        "tree" => &["root", "split-1", "split-2", "leaves"],
        "clusters" => &["first-pin", "all-pins", "reroute"],
        "order" => &["root", "split-1", "split-2", "leaves", "ranks"],
        // Sub-clusters double, so 32 levels hold any graph.
        "regions" => return (1..=32).map(|level| format!("level-{level}")).collect(),
        "quadtree" => &["cover", "order"],
        "shift" => &["unshifted", "shifted"],
        "analysis" => &["tree", "reroute", "ranks", "cells", "product"],
        "best" => &["start", "result"],
        _ => &["result"],
    };
    ids.iter().map(|&id| id.to_owned()).collect()
}

/// The beats that `stage` had in release 2 on this run. There is at least one.
fn release_2_beats(story: &Story, stage: &str) -> Vec<String> {
    if stage.parse::<Step>().is_ok_and(|step| story.replaced(step).is_some()) {
        return vec!["replaced".to_owned()];
    }
    let mut beats = all_release_2_beats(stage);
    if stage == "regions" {
        // The last six levels had a beat each.
        let levels = story.bounded().and_then(|steps| steps.subclusters.last()).map_or(1, |last| last.level.max(1));
        return beats[levels.saturating_sub(6)..levels].to_vec();
    }
    let is_tree_first = story.starts_with_tree();
    let tree_levels = story.facts.tree_levels;
    beats.retain(|beat| match (stage, beat.as_str()) {
        ("metric", "crowd") => story.facts.crowd.is_some(),
        ("clusters", "first-pin") => pins_taking_turns(story).is_some() && story.problem.pins.len() > 1,
        ("clusters", "reroute") => story.ordered().is_some_and(|ordered| !ordered.altered.cut.is_empty()),
        ("order", id) if is_tree_first => id == "ranks",
        ("tree" | "order", "root") => tree_levels > 1,
        ("tree" | "order", "split-1") => tree_levels > 2,
        ("tree" | "order", "split-2") => tree_levels > 3,
        ("analysis", "tree") => is_tree_first,
        ("analysis", "ranks") => !is_tree_first,
        ("best", "start") => has_replay(story),
        _ => true,
    });
    beats
}

/// Release 2's number for what release 1 showed at `number`, in a stage that then had `count` beats.
fn release_2_number(story: &Story, stage: &str, number: f64, count: usize) -> f64 {
    // Release 1 gave the LP up to four rounds before its result, and each of up to six pins a turn of its own.
    const ROUNDS: f64 = 4.0;
    const MAX_TURNS: usize = 6;

    let last = count as f64;
    let beat = number.ceil().max(1.0);
    let later = match (stage, pins_taking_turns(story)) {
        ("metric", _) if beat <= ROUNDS => 1.0,
        ("clusters", Some(pins)) if pins > MAX_TURNS && beat == 1.0 => 2.0,
        ("clusters", Some(pins)) if pins <= MAX_TURNS && beat <= pins as f64 => beat.min(2.0),
        ("clusters", None) if beat == 1.0 => 1.0,
        // The root, the first split, and then the whole tree; in `order` the ranks follow.
        ("tree", _) if beat <= 2.0 => beat,
        ("order", _) if beat <= 2.0 => beat.min(last - 1.0),
        ("order", _) if beat == 3.0 => last - 1.0,
        ("regions" | "quadtree" | "shift", _) => beat,
        _ => last,
    };
    later.clamp(1.0, last)
}

fn pins_taking_turns(story: &Story) -> Option<usize> {
    Some(story.ordered()?.clustering.draw.as_ref()?.pin_order.len())
}

fn has_replay(story: &Story) -> bool {
    let replay = story.final_placement.as_ref().and_then(|last| last.replay.as_ref());
    replay.is_some_and(|replay| !replay.frames.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::bounded;

    #[test]
    fn a_stored_beat_survives_beats_that_are_added_removed_and_reordered() {
        let story = bounded("sensor");
        let changed = ["new", "split-1", "root", "leaves", "ranks", "newer"].map(String::from);
        for (beat, time) in [
            (Beat::Release2(1.0), 3.0),
            (Beat::Release2(1.5), 1.5),
            (Beat::Release2(3.0), 4.0),
            (Beat::Release2(99.0), 5.0),
            (Beat::Release1(2.0), 2.0),
            (Beat::Id("split-2".into()), 4.0),
            (Beat::Id("new".into()), 1.0),
            (Beat::Id("newer".into()), f64::INFINITY),
            (Beat::Id("unknown".into()), f64::INFINITY),
        ] {
            assert_eq!(time_among(&changed, &story, "order", &beat), time, "{beat:?}");
        }
    }
}
