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
pub use json::{BY_HAND, fingerprint, problem_file, result, updated_problem_file};
pub use trace::trace_file;

use crate::read::QaplibScale;
use pinlay_core::error::{Error, Result};
use pinlay_core::named_enum;
use pinlay_core::problem::Problem;
use pinlay_core::solve::Solution;
use std::io::{self, Write};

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
        Form::GraphMl => graphml::check_names(problem).map(|()| Vec::new()),
        Form::Pl => bookshelf::check(problem).map(|()| Vec::new()),
        _ => Ok(Vec::new()),
    }
}

/// DOT and GraphML are written line by line, since the cliques of a few large nets make them far larger than the problem.
pub fn write(form: Form, Subject { problem, solution, qaplib }: Subject, out: &mut dyn Write) -> Result<()> {
    let written = match form {
        Form::Csv => out.write_all(tables::csv(problem, &solution.placement)?.as_bytes()),
        Form::Json => {
            check_memory(problem)?;
            out.write_all(problem_file(problem, Some(solution), qaplib).as_bytes())
        }
        Form::Dot | Form::Gv => dot::write(problem, solution, out),
        Form::GraphMl => {
            graphml::check_names(problem)?;
            graphml::write(problem, solution, out)
        }
        Form::Pl => out.write_all(bookshelf::placement(problem, solution)?.as_bytes()),
        Form::Sln => out.write_all(tables::qaplib_solution(problem, solution, qaplib)?.as_bytes()),
    };
    written.map_err(|cause| Error::new(cause.to_string()))
}

/// The problem file is put together in memory, at about this many bytes for each edge and blocked cell.
fn check_memory(problem: &Problem) -> Result<()> {
    const BYTES_PER_ITEM: u64 = 160;
    let items = problem.graph.explicit_edges().len() + problem.blocked.len();
    pinlay_core::memory::check(BYTES_PER_ITEM * items as u64, || "writing the problem file".into())
}

/// What `write` writes, as text. It is refused if that outgrows the memory.
pub fn to_text(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<String> {
    struct Fallible(Vec<u8>);

    impl Write for Fallible {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.try_reserve(bytes.len()).map_err(|_| io::Error::other("not enough memory to hold the export"))?;
            self.0.write(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut text = Fallible(Vec::new());
    write(&mut text)?;
    String::from_utf8(text.0).map_err(|cause| Error::new(cause.to_string()))
}
