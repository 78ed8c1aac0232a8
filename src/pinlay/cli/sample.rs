//! The `sample` and `growth` commands.

use super::arguments::{Growth, Sample};
use super::progress::progress_line;
use super::terminal::{precise, tell, telling};
use pinlay_core::error::{Result, printable};
use pinlay_core::solve::growth::{self, FAMILIES};
use pinlay_core::words::count;
use pinlay_run::{Sampling, watch::watch};
use serde_json::json;

pub fn sample(arguments: &Sample, json: bool) -> Result<String> {
    let sampling = Sampling { runs: arguments.runs, vary: arguments.vary };
    let run = telling(|notices| sampling.start(arguments.request()?, notices))?;
    let sample = sampling.watch(run, progress_line(pinlay_run::Sample::summary))?;
    if sample.tally.runs < sampling.runs {
        tell(&format!("notice: stopped after {}", count(sample.tally.runs as usize, "run")));
    }
    if json { sample.json() } else { Ok(as_text(&sample)) }
}

fn as_text(sample: &pinlay_run::Sample) -> String {
    let pinlay_run::Sample { input, settings, tally, .. } = sample;
    let problem = &input.problem;
    let departure = settings.departure().map_or(String::new(), |words| format!(" ({words})"));
    let mut text = format!(
        "algorithm    {}{departure}, {} from seed {}\nmean cost    {} (from {} to {})\nlower bound  {}\ntheorem      {}\n\n\
         u\tv\tmean length\tcut\n",
        settings.algorithm.name(),
        count(tally.runs as usize, "run"),
        settings.seed,
        precise(tally.cost),
        precise(tally.lowest),
        precise(tally.highest),
        precise(sample.bound),
        pinlay_core::solve::guarantee_note(problem, sample.guarantee)
    );
    for (edge, means) in problem.graph.edges.iter().zip(&tally.edges) {
        let [u, v] = [edge.u, edge.v].map(|end| printable(&problem.graph.names[end as usize], usize::MAX));
        text += &format!("{u}\t{v}\t{:.3}\t{:.3}\n", means.length, means.cut);
    }
    text
}

pub fn growth(arguments: &Growth, json: bool) -> Result<String> {
    let Some(name) = &arguments.family else {
        let about = |family: &growth::Family| json!({"name": family.name, "axis": family.axis, "about": family.about});
        return Ok(if json {
            format!("{:#}\n", json!(FAMILIES.iter().map(about).collect::<Vec<_>>()))
        } else {
            FAMILIES.iter().map(|family| format!("{:<16}{}\n", family.name, family.about)).collect()
        });
    };
    let Growth { algorithm, seeds, .. } = *arguments;
    let family = growth::find(name)?;
    let sizes = arguments.sizes.clone().unwrap_or_else(|| family.sizes.to_vec());
    let describe = |points: &Vec<growth::Point>| format!("{} measured", count(points.len(), "size"));
    let points = watch(None, progress_line(describe), move |reporter| {
        let mut points = Vec::new();
        for size in sizes {
            points.push(growth::measure(family, size, algorithm, seeds)?);
            reporter.report(|| Ok(points.clone()));
        }
        Ok(())
    })?;
    if !json {
        return Ok(growth::csv(&points));
    }
    let report =
        json!({"family": family.name, "axis": family.axis, "algorithm": algorithm, "seeds": seeds, "points": points});
    Ok(format!("{report:#}\n"))
}
