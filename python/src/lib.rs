//! The extension module `pinlay._pinlay`. It converts and forwards; `pinlay/_pinlay.pyi` has its types.

use pinlay::for_python::{self, Edges, Request};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::ops::ControlFlow;

/// The names, the edges, and whether those are a matrix's entries.
type Graph = (Vec<String>, Vec<(u32, u32, f64)>, bool);

fn refusal(error: pinlay::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn request(graph: Option<Graph>, arguments: &str) -> PyResult<Request> {
    let graph = graph.map(|(names, edges, is_matrix)| Edges { names, edges, is_matrix });
    Request::new(graph, arguments).map_err(refusal)
}

/// Lets Python see Ctrl-C, and calls `watch`. What either raises stops the run, and is kept in `raised`.
fn poll<T: for<'py> IntoPyObject<'py>>(watch: &Py<PyAny>, latest: T, raised: &mut Option<PyErr>) -> ControlFlow<()> {
    *raised = Python::attach(|py| py.check_signals().and_then(|()| watch.call1(py, (latest,))).err());
    if raised.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

#[pyclass(frozen, module = "pinlay._pinlay")]
struct Outcome(for_python::Outcome);

#[pymethods]
impl Outcome {
    fn notices(&self) -> Vec<String> {
        self.0.notices().to_vec()
    }

    fn json(&self) -> String {
        self.0.json()
    }

    fn trace(&self) -> Option<String> {
        self.0.trace()
    }

    fn summary(&self) -> String {
        self.0.summary()
    }

    fn export(&self, py: Python, ending: &str) -> PyResult<String> {
        py.detach(|| self.0.export(ending)).map_err(refusal)
    }
}

#[pyfunction]
fn solve(py: Python, graph: Option<Graph>, arguments: &str, watch: Py<PyAny>) -> PyResult<Outcome> {
    let request = request(graph, arguments)?;
    let mut raised = None;
    let outcome =
        py.detach(|| for_python::solve(request, |latest| poll(&watch, latest.cloned().map(Outcome), &mut raised)));
    raised.map_or_else(|| outcome.map(Outcome).map_err(refusal), Err)
}

#[pyfunction]
fn sample(py: Python, graph: Option<Graph>, arguments: &str, watch: Py<PyAny>) -> PyResult<(String, Vec<String>)> {
    let request = request(graph, arguments)?;
    let mut raised = None;
    let report = py.detach(|| for_python::sample(request, |latest| poll(&watch, latest, &mut raised)));
    raised.map_or_else(|| report.map_err(refusal), Err)
}

#[pymodule]
fn _pinlay(module: &Bound<PyModule>) -> PyResult<()> {
    for_python::silence_minilp();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Outcome>()?;
    module.add_function(wrap_pyfunction!(solve, module)?)?;
    module.add_function(wrap_pyfunction!(sample, module)?)
}
