//! The `sample` and `growth` commands.

use super::arguments::{Growth, Sample};
use super::progress::watch;
use super::{open_noting, precise, steps, tell, wrong_call};
use crate::error::{Result, printable};
use crate::growth::{self, FAMILIES};
use crate::problem::Problem;
use crate::solve::{Algorithm, Sampled, Settings, Solver, Tally};
use crate::words::{count, figure};
use serde_json::json;

pub fn sample(arguments: &Sample, json: bool) -> Result<String> {
    let Sample { runs, seed, effort, rows, vary, .. } = *arguments;
    let asked = Settings { algorithm: Algorithm::Bounded, seed, effort, rows, ..Settings::default() };
    let settings = steps::apply(&arguments.steps, asked)?;
    if let Err(error) = settings.algorithm.check_is_papers("sample") {
        wrong_call(&error.to_string());
    }
    let problem = open_noting(&arguments.input)?.problem;
    let solver = Solver::new(&problem, &settings, None)?;
    let describe = |Sampled { tally, .. }: &Sampled| format!("{} runs, mean cost {}", tally.runs, figure(tally.cost));
    let sampled = watch(None, describe, move |reporter| solver.sample_reporting(runs, vary, reporter))?;
    if sampled.tally.runs < runs {
        tell(&format!("notice: stopped after {}", count(sampled.tally.runs as usize, "run")));
    }
    Ok(if json {
        crate::export::sample_report(&problem, &settings, &sampled)
    } else {
        as_text(&problem, &settings, &sampled.tally, sampled.bound)
    })
}

fn as_text(problem: &Problem, settings: &Settings, tally: &Tally, bound: f64) -> String {
    let departure = settings.departure().map_or(String::new(), |words| format!(" ({words})"));
    let mut text = format!(
        "algorithm    {}{departure}, {} from seed {}\nmean cost    {} (from {} to {})\nlower bound  {}\n\n\
         u\tv\tmean length\tcut\n",
        settings.algorithm.name(),
        count(tally.runs as usize, "run"),
        settings.seed,
        precise(tally.cost),
        precise(tally.lowest),
        precise(tally.highest),
        precise(bound)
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
    if let Err(error) = algorithm.check_is_papers("growth") {
        wrong_call(&error.to_string());
    }
    let family = growth::find(name)?;
    let sizes = arguments.sizes.clone().unwrap_or_else(|| family.sizes.to_vec());
    let describe = |points: &Vec<growth::Point>| format!("{} measured", count(points.len(), "size"));
    let points = watch(None, describe, move |reporter| {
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
