//! Writing: problems, results and traces as files.

mod bookshelf;
mod credit;
mod dot;
mod dot_plane;
mod graphml;
mod json;
#[cfg(test)]
mod net_tests;
mod tables;
#[cfg(test)]
mod tests;
mod trace;

pub use graphml::is_xml_character;
pub use json::{BY_HAND, problem_file, result};
pub use trace::trace_file;

use crate::read::QaplibScale;
use credit::NETS_AS_CLIQUES;
use pinlay_core::error::Result;
use pinlay_core::named_enum;
use pinlay_core::problem::Problem;
use pinlay_core::solve::Solution;

named_enum! {
    /// The forms in which a result is written, each named by its file's ending.
    pub enum Form as "kind of file" {
        Csv = "csv",
        Json = "json",
        Dot = "dot",
        Gv = "gv",
        GraphMl = "graphml",
        Sln = "sln",
        Pl = "pl",
    }
}

/// What there is to write.
pub struct Subject<'a> {
    /// As the user gave it: on its own board, not the one that the solution reports.
    pub problem: &'a Problem,
    pub solution: &'a Solution,
    /// How the problem's file was laid out, if it came from QAPLIB.
    pub qaplib: Option<QaplibScale>,
}

/// Refuses a form that no result on `problem` can take, before a run is spent. Returns notices of what may go wrong.
pub fn check(form: Form, problem: &Problem, qaplib: Option<QaplibScale>) -> Result<Vec<String>> {
    match form {
        Form::Sln => tables::check_permutation(problem, qaplib),
        Form::GraphMl => graphml::check_names(problem).map(|()| nets_notice(problem).into_iter().collect()),
        Form::Dot | Form::Gv => Ok(nets_notice(problem).into_iter().collect()),
        Form::Pl => bookshelf::check(problem).map(|()| Vec::new()),
        _ => Ok(Vec::new()),
    }
}

pub fn write(form: Form, Subject { problem, solution, qaplib }: Subject) -> Result<String> {
    match form {
        Form::Csv => tables::csv(problem, &solution.placement),
        Form::Json => Ok(problem_file(problem, Some(solution), qaplib)),
        Form::Dot | Form::Gv => Ok(dot::write(problem, solution)),
        Form::GraphMl => graphml::write(problem, solution),
        Form::Pl => bookshelf::placement(problem, solution),
        Form::Sln => tables::qaplib_solution(problem, solution, qaplib),
    }
}

fn nets_notice(problem: &Problem) -> Option<String> {
    problem.graph.netlist.as_ref().map(|_| NETS_AS_CLIQUES.to_owned())
}
