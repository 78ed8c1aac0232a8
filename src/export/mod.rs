//! Writing: problems and results as files, and pictures as SVG and TikZ.

mod dot;
mod dot_plane;
mod graphml;
mod json;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod sample;
mod svg;
mod tables;
#[cfg(test)]
mod tests;
mod tikz;
mod trace;

#[cfg(target_arch = "wasm32")]
pub use json::BY_HAND;
pub use json::{problem_file, result};
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub use sample::sample_report;
pub use trace::trace_file;

use crate::error::Result;
use crate::formats::QaplibScale;
use crate::problem::Problem;
use crate::scene::draw::picture::Picture;
use crate::solve::Solution;
use crate::words::named_enum;

named_enum! {
    /// The forms in which a result is written, each named by its file's ending.
    pub enum Form as "kind of file" {
        Csv = "csv",
        Json = "json",
        Dot = "dot",
        Gv = "gv",
        GraphMl = "graphml",
        Sln = "sln",
        Svg = "svg",
        Tex = "tex",
        Tikz = "tikz",
    }
}

/// What there is to write.
pub struct Subject<'a> {
    /// As the user gave it: on its own board, not the one that the solution reports.
    pub problem: &'a Problem,
    pub solution: &'a Solution,
    /// How the problem's file was laid out, if it came from QAPLIB.
    pub qaplib: Option<QaplibScale>,
    /// Draws the stage that a picture shows.
    pub picture: &'a dyn Fn() -> Result<Picture>,
}

/// Refuses a form that no result on `problem` can take, before a run is spent. Returns notices of what may go wrong.
#[cfg(not(target_arch = "wasm32"))]
pub fn check(form: Form, problem: &Problem, qaplib: Option<QaplibScale>) -> Result<Vec<String>> {
    match form {
        Form::Sln => tables::check_permutation(problem, qaplib),
        Form::GraphMl => graphml::check_names(problem).map(|()| Vec::new()),
        _ => Ok(Vec::new()),
    }
}

pub fn write(form: Form, Subject { problem, solution, qaplib, picture }: Subject) -> Result<String> {
    match form {
        Form::Csv => tables::csv(problem, &solution.placement),
        Form::Json => Ok(problem_file(problem, Some(solution), qaplib)),
        Form::Dot | Form::Gv => Ok(dot::write(problem, solution)),
        Form::GraphMl => graphml::write(problem, solution),
        Form::Svg => Ok(svg::write(&picture()?)),
        Form::Tex | Form::Tikz => Ok(tikz::write(&picture()?)),
        Form::Sln => tables::qaplib_solution(problem, solution, qaplib),
    }
}

/// One line that says what made a result, so that no export passes one algorithm off as another.
fn credit(solution: &Solution) -> String {
    use crate::solve::Algorithm::{Best, Random};
    if solution.by_hand {
        return format!("placed by hand in pinlay: cost {}, lower bound {}", solution.cost, solution.lower_bound);
    }
    let algorithm = solution.settings.algorithm;
    let seed = solution.settings.seed;
    let outside = matches!(algorithm, Best | Random).then(|| "not in the paper".to_owned());
    let tag = outside.or(solution.settings.departure()).map_or(String::new(), |words| format!(" ({words})"));
    format!(
        "pinlay {}{tag}, seed {seed}: cost {}, lower bound {}",
        algorithm.name(),
        solution.cost,
        solution.lower_bound
    )
}
