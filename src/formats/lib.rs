//! Problems, results and traces as files: [`read`] has one module for each format, and [`write`] one for each export.

pub mod read;
pub mod write;

/// The problem in `text`, whose format is detected. For tests.
#[cfg(any(test, feature = "testing"))]
pub fn parse(text: &str) -> pinlay_core::error::Result<pinlay_core::problem::Problem> {
    read::read(&[read::File { name: "", bytes: text.as_bytes() }], &Default::default())?.draft.build()
}
