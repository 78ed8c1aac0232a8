//! The `bound` command.

use super::arguments::Bound;
use super::progress::progress_line;
use super::terminal::{precise, telling};
use pinlay_core::error::Result;
use pinlay_core::relax::Relaxation;
use pinlay_core::solve::check_memory;
use pinlay_core::words::number_text;
use pinlay_run::check_time;
use pinlay_run::watch::{deadline, watch};
use std::time::Instant;

/// About ten seconds.
const BOUND_WORK: u64 = 8_000_000_000;

pub fn bound(arguments: &Bound, json: bool, started: Instant) -> Result<String> {
    let Bound { time, feasible, .. } = *arguments;
    let rows = arguments.rows.unwrap_or_default();
    let deadline = time.map(check_time).transpose()?.map(|seconds| deadline(started, seconds, 0.0));
    let problem =
        telling(|notices| arguments.input.request(Default::default())?.open(notices))?.problem.with_cliques()?;
    check_memory(&problem, 0)?;
    let mut relaxation = Relaxation::new(&problem, rows);
    let describe = |state: &(f64, bool, Option<f64>)| format!("lower bound {}", number_text(state.0));
    let (lower_bound, exact, feasible_cost) =
        watch(deadline.filter(|_| !feasible), progress_line(describe), move |reporter| {
            loop {
                reporter.report(|| Ok((relaxation.bound(), relaxation.is_exact(), None)));
                if relaxation.is_finished()
                    || deadline.map_or(relaxation.work() >= BOUND_WORK, |deadline| Instant::now() >= deadline)
                {
                    break;
                }
                relaxation.step();
            }
            if feasible {
                reporter.report(|| Ok((relaxation.bound(), relaxation.is_exact(), Some(relaxation.feasible_cost()))));
            }
            Ok(())
        })?;
    if json {
        let mut report = serde_json::json!({"lower_bound": lower_bound, "exact": exact, "rows": rows});
        feasible_cost.into_iter().for_each(|cost| report["feasible_cost"] = cost.into());
        return Ok(format!("{report:#}\n"));
    }
    let status = if exact { "the LP's optimum" } else { "certified; the LP's optimum may be higher" };
    let feasible_line =
        feasible_cost.map_or(String::new(), |cost| format!("a feasible metric costs {}\n", precise(cost)));
    Ok(format!("lower bound {} with {} rows ({status})\n{feasible_line}", precise(lower_bound), rows.name()))
}
