//! The extension module `pinlay._pinlay`. It converts and forwards; `pinlay/_pinlay.pyi` has its types.

use pinlay_core::error::{Error, Fault};
use pinlay_run::{Destination, Edges, Report, Request, Sampling, Source, watch};
use pinlay_scene::export::{Form, plain_picture};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Instant;

#[derive(FromPyObject)]
enum Graph {
    /// A DataFrame, as CSV.
    Table(PyBackedBytes),
    Path(PathBuf),
    /// The names, the edges, and whether those are a matrix's entries.
    Edges(Vec<String>, Vec<(u32, u32, f64)>, bool),
}

fn raised(error: Error) -> PyErr {
    match error.fault() {
        Fault::UnknownOption => PyTypeError::new_err(error.to_string()),
        Fault::Input | Fault::Option => PyValueError::new_err(error.to_string()),
    }
}

fn request(graph: Graph, arguments: &str) -> PyResult<Request> {
    let source = match graph {
        Graph::Table(text) => Source::Files(vec![("DataFrame".to_owned(), text.to_vec())]),
        Graph::Path(path) => Source::Path(path),
        Graph::Edges(names, edges, is_matrix) => Source::Edges(Edges { names, edges, is_matrix }),
    };
    Request::from_json(source, arguments).map_err(raised)
}

/// Python's function that is shown the progress. What it raises, as at Ctrl-C, stops the run.
struct Watcher {
    function: Py<PyAny>,
    exception: Option<PyErr>,
}

impl Watcher {
    fn poll<T: for<'py> IntoPyObject<'py>>(&mut self, latest: Option<T>) -> ControlFlow<()> {
        let call = |py: Python| py.check_signals().and_then(|()| self.function.call1(py, (latest,))).err();
        self.exception = Python::attach(call);
        if self.exception.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Reads a request's problem where Ctrl-C can stop it, and returns the notices too.
    fn start<T: Send + 'static>(
        &mut self,
        start: impl FnOnce(&mut Vec<String>) -> Result<T, Error> + Send + 'static,
    ) -> Result<(T, Vec<String>), Error> {
        let work = move || {
            let mut notices = Vec::new();
            Ok((start(&mut notices)?, notices))
        };
        watch::interruptible(|| self.poll(None::<String>), work)
    }

    fn finish<T>(self, outcome: Result<T, Error>) -> PyResult<T> {
        self.exception.map_or_else(|| outcome.map_err(raised), Err)
    }
}

#[pyclass(frozen, module = "pinlay._pinlay")]
struct Outcome {
    report: Report,
    notices: Vec<String>,
}

#[pymethods]
impl Outcome {
    fn notices(&self) -> Vec<String> {
        self.notices.clone()
    }

    fn json(&self) -> String {
        self.report.json()
    }

    fn trace(&self) -> Option<String> {
        self.report.trace_file()
    }

    fn summary(&self) -> String {
        self.report.summary()
    }

    fn export(&self, py: Python, ending: &str) -> PyResult<String> {
        let write = || ending.parse::<Form>()?.to_text(self.report.subject(), || plain_picture(&self.report));
        py.detach(write).map_err(raised)
    }

    /// Returns the notices.
    fn save(&self, py: Python, path: PathBuf) -> PyResult<Vec<String>> {
        let report = &self.report;
        let save = || {
            let form: Form = path.extension().unwrap_or_default().to_string_lossy().parse()?;
            let write = |out: &mut dyn std::io::Write| form.write(report.subject(), || plain_picture(report), out);
            let mut notices = Vec::new();
            Destination::new(&path, &report.input)?.save(report, write, &mut notices)?;
            Ok(notices)
        };
        py.detach(save).map_err(raised)
    }
}

#[pyfunction]
fn solve(py: Python, graph: Graph, arguments: &str, watch: Py<PyAny>) -> PyResult<Outcome> {
    let started = Instant::now();
    let request = request(graph, arguments)?;
    let mut watcher = Watcher { function: watch, exception: None };
    let outcome = py.detach(|| {
        let (run, notices) = watcher.start(|notices| request.start(notices))?;
        let outcome = |report| Outcome { report, notices: notices.clone() };
        run.watch(started, |latest| watcher.poll(latest.cloned().map(outcome))).map(outcome)
    });
    watcher.finish(outcome)
}

/// What `sample --json` prints, and the notices.
#[pyfunction]
fn sample(
    py: Python,
    graph: Graph,
    arguments: &str,
    sampling: &str,
    watch: Py<PyAny>,
) -> PyResult<(String, Vec<String>)> {
    let request = request(graph, arguments)?;
    let sampling = Sampling::from_json(sampling).map_err(raised)?;
    let mut watcher = Watcher { function: watch, exception: None };
    let outcome = py.detach(|| {
        let (run, notices) = watcher.start(move |notices| sampling.start(request, notices))?;
        let sample = sampling.watch(run, |latest| watcher.poll(latest.map(|sample| sample.summary())))?;
        Ok((sample.json()?, notices))
    });
    watcher.finish(outcome)
}

#[pymodule]
fn _pinlay(module: &Bound<PyModule>) -> PyResult<()> {
    watch::silence_minilp();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Outcome>()?;
    module.add_function(wrap_pyfunction!(solve, module)?)?;
    module.add_function(wrap_pyfunction!(sample, module)?)
}
