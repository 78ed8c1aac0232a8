//! What was run, and what may be promised of it. Captions take both from here, so that they follow the run.

use super::Story;
use pinlay_core::solve::{Algorithm, Guarantee, NoGuarantee};
use pinlay_core::words::listed;

impl Story {
    /// Of the run whose steps are told.
    pub fn guarantee(&self) -> Result<Guarantee, NoGuarantee> {
        self.solution.guarantee(&self.problem)
    }

    /// Of the many draws from this run's metric, which make every random choice afresh.
    pub fn guarantee_of_draws(&self) -> Result<Guarantee, NoGuarantee> {
        let solution = &self.solution;
        let settings = pinlay_core::solve::Settings { chosen: Default::default(), ..solution.settings.clone() };
        let quality = solution.metric.ok_or(NoGuarantee::NotThePapers)?;
        settings.guarantee(&self.problem, &solution.board, quality, solution.lp_gap)
    }

    /// Why there is no guarantee, if one of the paper's algorithms has none.
    pub fn caveat(&self) -> Option<&'static str> {
        self.guarantee().err().filter(|&reason| reason != NoGuarantee::NotThePapers).map(NoGuarantee::in_words)
    }

    /// What to call the placement that the steps lead to. It is the paper's only if every step was.
    pub fn placement_name(&self) -> String {
        let settings = &self.solution.settings;
        let left_out = settings.left_out();
        match settings.algorithm {
            _ if self.made.is_none() => "the random placement".into(),
            _ if !left_out.is_empty() => {
                format!("the placement without {}", listed(left_out.iter().map(|step| step.name())))
            }
            _ if !settings.given_steps().is_empty() => "the placement by your steps".into(),
            _ if settings.chosen != Default::default() => "the placement by your choices".into(),
            Algorithm::BoundedTree => "the tree-first placement".into(),
            _ => "the paper's placement".into(),
        }
    }
}
