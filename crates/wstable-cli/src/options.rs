//! The options that commands share.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use wstable_core::Budget;

/// One ideal, and how to take it.
#[derive(Debug, Args)]
pub(crate) struct One {
    /// Monomials, in almost any notation [default: standard input]
    #[arg(conflicts_with = "file")]
    pub(crate) ideal: Option<String>,
    /// Read the ideal from a file
    #[arg(long, value_name = "PATH")]
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) ideal_options: IdealOptions,
}

/// Two ideals. Arguments come first, then files, and standard input stands for one that is missing.
#[derive(Debug, Args)]
pub(crate) struct Pair {
    /// The two ideals; - is standard input. With --each-line, the second has one on each line
    #[arg(value_name = "IDEAL", num_args = 0..=2)]
    pub(crate) ideals: Vec<String>,
    /// Read an ideal from a file; may be given twice
    #[arg(long, value_name = "PATH")]
    pub(crate) file: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) ideal_options: IdealOptions,
}

#[derive(Debug, Args)]
pub(crate) struct IdealOptions {
    /// Work with the smallest w-stable ideal that contains the monomials
    #[arg(short, long)]
    pub(crate) closure: bool,
    /// Take one ideal from each line, and give one answer on each, in the same order
    #[arg(long)]
    pub(crate) each_line: bool,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Debug, Args)]
pub(crate) struct Options {
    /// The weights, which must not increase [default: all ones]
    #[arg(short, long, value_name = "3,2,1", allow_hyphen_values = true)]
    pub(crate) weights: Option<String>,
    /// The degrees of the variables in series and tables [default: as declared, else the weights]
    #[arg(long, value_name = "1,1,1", allow_hyphen_values = true)]
    pub(crate) grading: Option<String>,
    #[command(flatten)]
    pub(crate) ring: RingOptions,
    #[command(flatten)]
    pub(crate) settings: Settings,
}

#[derive(Debug, Args)]
pub(crate) struct RingOptions {
    /// The variables, largest first, as x,y,z or x_1..x_6 [default: as declared, else inferred]
    #[arg(long, value_name = "NAMES")]
    pub(crate) vars: Option<String>,
    /// The number of variables
    #[arg(short = 'n', value_name = "N")]
    pub(crate) variable_count: Option<usize>,
}

#[derive(Debug, Args)]
pub(crate) struct Settings {
    /// How to write the answer; each command has those that make sense for it
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(crate) format: Format,
    /// The steps that one answer may take, each about a nanosecond. A table may take half as many bytes
    #[arg(long, value_name = "STEPS", default_value = "1e9", value_parser = parse_steps)]
    work_limit: u64,
}

impl Settings {
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.work_limit)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    M2,
    Singular,
    Latex,
    Dot,
    Svg,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

fn parse_steps(text: &str) -> Result<u64, String> {
    let (digits, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let steps = || digits.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(power.parse().ok()?)?);
    steps().ok_or_else(|| "write a whole number up to 1e19, like 5000000000 or 5e9".into())
}

pub(crate) fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "write seconds, like 10 or 0.5".into())
}
