//! `wstable._native`: the commands of wstable for Python, each run on a worker while the caller watches for signals.
//!
//! The package in `python/` gives them their types and their manual. `_native.pyi` there describes this module.

mod answers;
mod fault;
mod handle;
mod memory;
mod stream;
mod worker;

#[pyo3::pymodule(name = "_native")]
mod native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::answers::{Found, answer, derive};
    #[pymodule_export]
    use crate::handle::Handle;
    #[pymodule_export]
    use crate::stream::Stream;
    use crate::worker::{self, Limits};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The table of commands, as JSON.
    #[pyfunction]
    fn table() -> String {
        wstable_commands::internal::table_json()
    }

    /// Runs the program, which may end the process.
    #[pyfunction]
    fn run_program(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| wstable_cli::internal::run(arguments))
    }

    /// No input is known to panic, so the tests call this to see what becomes of a panic.
    #[pyfunction]
    fn panic(py: Python<'_>, limits: Limits) -> PyResult<()> {
        worker::run(py, limits, |_| panic!("as was asked for"))
    }
}
