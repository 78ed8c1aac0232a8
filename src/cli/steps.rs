//! The flags that choose an algorithm, and leave out or give its steps.

use super::arguments::Steps;
use super::{files, tell, wrong_call};
use crate::error::Result;
use crate::paper::Step;
use crate::solve::{Algorithm, Settings, check_steps};

/// `settings` with the flags applied. What they leave open is taken from the given trace, if it says.
pub fn apply(flags: &Steps, mut settings: Settings) -> Result<Settings> {
    if let Some(path) = &flags.given {
        let trace = files::open_trace(path)?;
        trace.notices.iter().for_each(|notice| tell(&format!("notice: {notice}")));
        settings.algorithm = Algorithm::Bounded;
        settings = settings.with_trace(trace).map_err(|error| error.in_file(&files::name(path)))?;
    }
    settings.algorithm = flags.algorithm.unwrap_or(settings.algorithm);
    settings.epsilon = flags.epsilon.unwrap_or(settings.epsilon);
    settings.without.clone_from(&flags.without);
    if let Err(error) = check_steps(&settings) {
        wrong_call(&error.to_string());
    }
    let has_unused = settings.given.as_ref().is_some_and(|given| {
        !settings.algorithm.steps().contains(&Step::Regions)
            && (given.regions.is_some() || given.quadtree.is_some() || given.shift.is_some())
    });
    if has_unused {
        tell(&format!(
            "notice: {} has no steps after the order, so those given are not used",
            settings.algorithm.name()
        ));
    }
    Ok(settings)
}
