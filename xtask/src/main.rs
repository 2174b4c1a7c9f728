//! `cargo xtask`: checks and measurements against other systems.

mod compare;
mod dist;
mod export;
mod interop;
mod limits;
mod programs;
mod site;
mod tables;
mod verify;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Parser;

/// Checks and measurements against other systems.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Recompute every fixture through the libraries. Needs no other program
    Verify {
        /// Where the fixtures are [default: those of the project]
        folder: Option<PathBuf>,
    },
    /// Regenerate the fixtures with Macaulay2 and gfan
    Export,
    /// Run what we print through Macaulay2, Singular, LaTeX, Graphviz and an SVG renderer, and read what they print
    Interop {
        /// Only the checks whose claim contains this
        filter: Option<String>,
    },
    /// Time each workload here and in every installed peer, and print a Markdown table
    Compare {
        /// Only the workloads whose name contains this
        filter: Option<String>,
        /// How often to run each peer, unless it takes more than 5 seconds
        #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
        runs: u8,
    },
    /// Run every command on hard inputs, and fail if one passes its limits on work or memory
    Limits {
        /// Only the command lines that contain this
        filter: Option<String>,
    },
    /// Build the wheel and the source distribution into target/dist, and install and try each
    Dist,
    /// Build the page for browsers into target/site
    Site {
        /// Then serve it to this machine, and open it
        #[arg(long)]
        serve: bool,
        /// The port for that, or 0 for any
        #[arg(long, default_value_t = 8000, requires = "serve")]
        port: u16,
    },
    /// Print the manual's tables of Gröbner fans, corner cuts and tangent spaces
    Tables {
        /// Only this one
        only: Option<tables::Table>,
    },
}

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the workspace")
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Verify { folder } => {
            let report = verify::verify(&folder.unwrap_or_else(|| root().join("fixtures")))?;
            print!("{report}");
            ensure!(report.differences.is_empty(), "{} answers differ from the fixtures", report.differences.len());
            Ok(())
        }
        Task::Export => export::export(),
        Task::Interop { filter } => interop::interop(&filter.unwrap_or_default()),
        Task::Compare { filter, runs } => compare::compare(&filter.unwrap_or_default(), runs.into()),
        Task::Limits { filter } => limits::limits(&filter.unwrap_or_default()),
        Task::Dist => dist::dist(),
        Task::Site { serve, port } => site::site(serve.then_some(port)),
        Task::Tables { only } => tables::tables(only),
    }
}
