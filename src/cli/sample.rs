//! The `sample` and `growth` commands.

use super::arguments::{Growth, Sample};
use super::watch::watch;
use super::{open_noting, precise, steps, tell, wrong_call};
use crate::error::{Result, printable};
use crate::growth::{self, FAMILIES};
use crate::problem::Problem;
use crate::relax::Quality;
use crate::solve::{Algorithm, Sampler, Settings, Solver, Tally};
use crate::words::{count, figure};
use serde_json::json;

pub fn sample(arguments: &Sample, json: bool) -> Result<String> {
    let Sample { runs, seed, effort, rows, vary, .. } = *arguments;
    let asked = Settings { algorithm: Algorithm::Bounded, seed, effort, rows, ..Settings::default() };
    let settings = steps::apply(&arguments.steps, asked)?;
    if settings.algorithm.steps().is_empty() {
        wrong_call(&format!(
            "sample takes one of the paper's algorithms, and {} is not one",
            settings.algorithm.name()
        ));
    }
    let problem = open_noting(&arguments.input)?.problem;
    let solver = Solver::new(&problem, &settings, None)?;
    let own_settings = settings.clone();
    let describe = |(tally, ..): &(Tally, _, _)| format!("{} runs, mean cost {}", tally.runs, figure(tally.cost));
    let (tally, quality, bound) = watch(None, describe, move |reporter| {
        let solver = solver.run();
        let sample = |reporter: &mut super::watch::Reporter<_>| {
            let mut sampler = Sampler::new(&solver, &own_settings, vary)?;
            while sampler.runs() < runs {
                sampler.draw()?;
                if reporter.is_due() || sampler.runs() == runs {
                    reporter.report(|| Ok((sampler.tally(), sampler.metric().quality, solver.relaxation.bound())));
                }
            }
            Ok(())
        };
        if let Err(error) = sample(reporter) {
            reporter.report(|| Err(error));
        }
    })?;
    if tally.runs < runs {
        tell(&format!("notice: stopped after {}", count(tally.runs as usize, "run")));
    }
    Ok(if json {
        as_json(&problem, &settings, &tally, quality, bound)
    } else {
        as_text(&problem, &settings, &tally, bound)
    })
}

fn as_json(problem: &Problem, settings: &Settings, tally: &Tally, quality: Quality, bound: f64) -> String {
    let names = &problem.graph.names;
    let edges = problem.graph.edges.iter().zip(&tally.edges).map(|(edge, means)| {
        json!({
            "u": names[edge.u as usize],
            "v": names[edge.v as usize],
            "mean_length": means.length,
            "cut": means.cut,
            "mean_tree_distance": means.tree_distance,
            "parted": means.parted,
            "seam": means.seam,
        })
    });
    let report = json!({
        "algorithm": settings.algorithm,
        "seed": settings.seed,
        "runs": tally.runs,
        "without": settings.left_out(),
        "given": settings.given_steps(),
        "guarantee": settings.has_guarantee(Some(quality)),
        "metric": quality,
        "lower_bound": bound,
        "mean_cost": tally.cost,
        "lowest_cost": tally.lowest,
        "highest_cost": tally.highest,
        "ladder": tally.ladder,
        "edges": edges.collect::<Vec<_>>(),
    });
    format!("{report:#}\n")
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
    if algorithm.steps().is_empty() {
        wrong_call(&format!("growth takes one of the paper's algorithms, and {} is not one", algorithm.name()));
    }
    let family = growth::find(name)?;
    let sizes = arguments.sizes.clone().unwrap_or_else(|| family.sizes.to_vec());
    let describe = |points: &Vec<growth::Point>| format!("{} measured", count(points.len(), "size"));
    let points = watch(None, describe, move |reporter| {
        let mut points = Vec::new();
        for size in sizes {
            match growth::measure(family, size, algorithm, seeds) {
                Ok(point) => points.push(point),
                Err(error) => return reporter.report(|| Err(error)),
            }
            reporter.report(|| Ok(points.clone()));
        }
    })?;
    if !json {
        return Ok(growth::csv(&points));
    }
    let report =
        json!({"family": family.name, "axis": family.axis, "algorithm": algorithm, "seeds": seeds, "points": points});
    Ok(format!("{report:#}\n"))
}
