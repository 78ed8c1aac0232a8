//! The attempt of `best` that won, in words and at any time of its anneal.

use pinlay_core::best::{Frame, Replay, StartKind};

/// What an attempt started from, to follow "from".
pub fn start_in_words(start_kind: StartKind) -> &'static str {
    match start_kind {
        StartKind::PivotMds => "a drawing of the graph by Pivot MDS, which follows hop counts, snapped to the cells",
        StartKind::Multilevel => {
            "a multilevel start: a placement of a coarser graph, whose vertices are groups of these"
        }
        StartKind::Constructive => "a constructive placement, grown one vertex at a time beside its neighbours",
        StartKind::Unfolded => "the shape that the graph takes on an empty lattice, folded if the board calls for it",
        StartKind::Routed => "a placement whose paths and rings were laid afresh, as walks through the free cells",
        StartKind::Packed => "the graph's separate parts, each placed on its own and then fitted onto the board",
        StartKind::Gathered => "a placement grown outwards from the pins, all at once",
        StartKind::Bounded => "the bounded algorithm's placement, which nothing else that it tried could beat",
        StartKind::Random => "a random placement",
        StartKind::Earlier => "a placement that the search had found before",
        StartKind::Given => "the placement that the search was given to go on from",
        StartKind::BranchAndBound => "branch and bound, which tries every placement that a bound cannot rule out",
        StartKind::Forced => "the pins alone, since no free vertex has an edge",
    }
}

/// A time in an anneal.
pub struct Instant<'a> {
    pub before: &'a Frame,
    pub after: &'a Frame,
    /// How far it is from the one to the other.
    pub share: f64,
    /// The number of the nearer frame.
    pub nearest: usize,
}

/// The time `share` of the way through the anneal, if it has frames.
pub fn instant(replay: &Replay, share: f64) -> Option<Instant<'_>> {
    let last_gap = replay.frames.len().checked_sub(2)?;
    let position = share * (last_gap + 1) as f64;
    let gap = (position as usize).min(last_gap);
    Some(Instant {
        before: &replay.frames[gap],
        after: &replay.frames[gap + 1],
        share: position - gap as f64,
        nearest: position.round() as usize,
    })
}
