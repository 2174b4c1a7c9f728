//! The options that commands share.
//!
//! Only the command that is called has its options built. They come last, so a doc comment on one of these structs
//! would replace the command's own line in the help.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use wstable::{Budget, Characteristic, Given, ReadError, TermOrder, read_grading, read_variables, read_weights};
use wstable_commands::Format;

use crate::failure::Failure;
use crate::numbers::{parse_bytes, parse_whole};
use crate::{memory, wording};

// One ideal, and how to take it.
#[derive(Debug, Args)]
pub(crate) struct One {
    /// The generators, a script or a session, in almost any notation [default: standard input]
    #[arg(conflicts_with = "file")]
    pub(crate) ideal: Option<String>,
    /// Read the ideal from a file
    #[arg(long, value_name = "PATH")]
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) ideal_options: IdealOptions,
}

// One ideal, and a term order.
#[derive(Debug, Args)]
pub(crate) struct Ordered {
    #[command(flatten)]
    pub(crate) input: One,
    /// The term order, after the weighted degree if there is -w [default: as declared, else revlex]
    #[arg(long, value_enum)]
    order: Option<Order>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Order {
    #[value(alias = "grevlex", alias = "degrevlex")]
    Revlex,
    Lex,
}

impl Ordered {
    pub(crate) fn order(&self) -> Option<TermOrder> {
        self.order.map(|order| match order {
            Order::Revlex => TermOrder::revlex(),
            Order::Lex => TermOrder::lex(),
        })
    }
}

// Two ideals. Arguments come first, then files, and standard input stands for one that is missing.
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
    /// End each answer in text with its line in the input, which the other formats always give
    #[arg(long, requires = "each_line")]
    pub(crate) line_numbers: bool,
    /// Which ideal of a script or session is meant
    #[arg(long = "ideal", value_name = "NAME")]
    pub(crate) ideal_name: Option<String>,
    /// The seed of any random draws
    #[arg(long, default_value_t = 0, value_name = "N", value_parser = parse_whole)]
    pub(crate) seed: u64,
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
    /// 0 or a prime [default: as declared, else 0]
    #[arg(long, value_name = "P", value_parser = parse_characteristic, allow_hyphen_values = true)]
    pub(crate) characteristic: Option<Characteristic>,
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
    #[arg(long, default_value = "text", value_parser = format_parser())]
    pub(crate) format: Format,
    /// The steps that one answer may take, each about a nanosecond. A table may take half as many bytes
    #[arg(long, value_name = "STEPS", default_value = "6e11", value_parser = parse_whole)]
    work_limit: u64,
    /// The memory that the whole process may take, like 4G [default: half of what there is]
    #[arg(long, value_name = "SIZE", value_parser = parse_bytes)]
    memory_limit: Option<u64>,
}

impl Options {
    pub(crate) fn given(&self) -> Result<Given, Failure> {
        let mut given = self.ring.given()?;
        given.weights = read_flag("--weights", self.weights.as_deref(), read_weights)?;
        given.grading = read_flag("--grading", self.grading.as_deref(), read_grading)?;
        given.characteristic = self.characteristic;
        Ok(given)
    }
}

impl RingOptions {
    pub(crate) fn given(&self) -> Result<Given, Failure> {
        let mut given = Given::default();
        given.variables = read_flag("--vars", self.vars.as_deref(), read_variables)?;
        given.variable_count = self.variable_count;
        Ok(given)
    }
}

impl Settings {
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.work_limit).with_memory_limit(self.watch_memory())
    }

    /// Holds the process to its memory limit from now on, and gives that limit.
    pub(crate) fn watch_memory(&self) -> u64 {
        memory::watch(self.memory_limit)
    }
}

/// Reads the value of `flag`, and names the flag if it is bad.
pub(crate) fn read_flag<T>(
    flag: &str,
    text: Option<&str>,
    read: fn(&str) -> Result<T, ReadError>,
) -> Result<Option<T>, Failure> {
    let blame = |error: ReadError| {
        let remedies: String = error.remedies().iter().map(|remedy| format!("; {}", wording::remedy(remedy))).collect();
        Failure::Message(format!("{flag}: {}{remedies}", error.cause()))
    };
    text.map(read).transpose().map_err(blame)
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let named = |name: String| Format::ALL.iter().copied().find(|format| format.name() == name).unwrap_or_default();
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).map(named)
}

fn parse_characteristic(text: &str) -> Result<Characteristic, String> {
    let value = text.trim().parse().map_err(|_| "write 0 or a prime below 2^64, like 32003")?;
    Characteristic::new(value).map_err(|error| error.to_string())
}

pub(crate) fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "write seconds, like 10 or 0.5".into())
}

pub(crate) fn parse_part(text: &str) -> Result<(u64, u64), String> {
    let numbers =
        text.split_once('/').and_then(|(number, count)| number.trim().parse().ok().zip(count.trim().parse().ok()));
    numbers.ok_or_else(|| "write the number of a part and how many there are, like 3/64".into())
}
