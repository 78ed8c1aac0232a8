//! The result that a problem file carries, checked against the problem before anything of it is believed.

use pinlay_core::error::{Error, Result};
use pinlay_core::problem::Problem;
use pinlay_core::relax::Quality;
use pinlay_core::solve::{Certificate, Settings, Solution, is_optimal};
use pinlay_formats::read::Listing;
use pinlay_formats::write::{BY_HAND, fingerprint};
use serde::Deserialize;
use serde_json::Value;

/// A legal placement, with its cost counted again.
pub struct Stored {
    pub solution: Solution,
    /// Whether the file's lower bound was proved for this very problem. If not, the solution's bound is 0.
    pub has_bound: bool,
}

impl Stored {
    /// Fails if the placement is not legal on the board that it reports.
    pub fn new(problem: &Problem, listing: &Listing) -> Result<Self> {
        let placement = problem.placement_from(&listing.cells)?;
        let problem = listing.problem(problem)?;
        problem.check(&placement)?;
        let by_hand = member::<String>(listing, "algorithm").is_some_and(|name| name == BY_HAND);
        let settings = settings(listing, by_hand)?;
        problem.check_objective(settings.objective)?;

        let counted = Solution::counted(&problem, settings, placement);
        let Solution { cost, ref settings, .. } = counted;
        // A bound cannot be checked as a cost can, so it counts only if nothing that it depends on has changed.
        let is_same_problem =
            member(listing, "fingerprint") == Some(fingerprint(&problem, &problem.board, settings.objective));
        let bound = member(listing, "lower_bound").filter(|bound| is_same_problem && (0.0..=cost).contains(bound));
        let proof = bound.zip(member(listing, "certificate"));
        let (lower_bound, certificate) = proof.unwrap_or((0.0, Certificate::Lp));
        let metric = member(listing, "metric");
        let solution = Solution {
            optimal: settings.move_cost == 0.0 && is_optimal(&problem, settings.objective, cost, lower_bound),
            metric,
            // Results from before there was a gap had a guarantee only at the LP's optimum.
            lp_gap: member(listing, "lp_gap")
                .filter(|gap| *gap >= 1.0)
                .or((metric == Some(Quality::Exact)).then_some(1.0))
                .filter(|_| is_same_problem),
            bounded_cost: member(listing, "bounded_cost").filter(|bounded| is_same_problem && cost <= *bounded),
            lower_bound,
            certificate,
            start_cost: member(listing, "start_cost"),
            moved: member(listing, "moved"),
            still_gaining: member(listing, "still_gaining").unwrap_or(false),
            by_hand,
            ..counted
        };
        Ok(Self { solution, has_bound: proof.is_some() })
    }
}

fn member<T: for<'de> Deserialize<'de>>(listing: &Listing, key: &str) -> Option<T> {
    T::deserialize(listing.settings.get(key)?).ok()
}

/// A placement made by hand has no settings but its objective.
fn settings(listing: &Listing, by_hand: bool) -> Result<Settings> {
    let mut members = listing.settings.clone();
    // A result's "given" only names the steps, which are under "given_steps".
    let steps = members.remove("given_steps");
    members.insert("given".to_owned(), steps.unwrap_or_default());
    members.retain(|key, value| !value.is_null() && (!by_hand || key == "objective"));
    serde_json::from_value(Value::Object(members)).map_err(|cause| Error::new(cause.to_string()))
}
