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
#[cfg(not(target_arch = "wasm32"))]
pub mod output;
mod report;
mod request;
mod run;
mod sample;
#[cfg(not(target_arch = "wasm32"))]
mod save;
#[cfg(test)]
mod step_tests;
mod stored;
pub mod watch;

pub use input::{Cells, Edges, Input, Overrides, Source};
pub use options::{GivenSteps, Options, Seed, check_time};
pub use report::Report;
pub use request::Request;
pub use run::{Run, SECONDS_TO_WRITE_AN_ITEM};
pub use sample::{Sample, Sampling};
#[cfg(not(target_arch = "wasm32"))]
pub use save::Destination;
pub use stored::Stored;
