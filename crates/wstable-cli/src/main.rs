//! The `wstable` executable.

use std::process::ExitCode;

fn main() -> ExitCode {
    wstable_cli::internal::run(std::env::args_os().collect()).into()
}
