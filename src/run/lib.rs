//! One [`Request`] in, one [`Report`] out.
//!
//! The command, the Rust library, Python, npm and the page each turn their caller's values into a request, and do
//! nothing more. Defaults, checks, messages, time limits and stopping are decided here, so that they all agree.
//!
//! [`Request::start`] gives a [`Run`]. A shell with threads calls [`Run::watch`]. One without, as in a browser, calls
//! [`Run::step`] until the run is done, and then [`Run::report`].

pub mod files;
mod input;
mod json;
mod options;
mod report;
mod request;
mod run;
mod sample;
#[cfg(test)]
mod step_tests;
pub mod watch;

pub use input::{Cells, Edges, Input, Overrides, Source};
pub use options::{GivenSteps, Options, Seed, check_time};
pub use report::Report;
pub use request::Request;
pub use run::Run;
pub use sample::{Sample, Sampling};
