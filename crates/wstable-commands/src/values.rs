//! The values of the options of all commands.

use std::path::PathBuf;
use std::time::Duration;

use wstable::{Degree, Family, Given, Grading, Monomial, SegmentKind};

/// The values of the options, each of which the help of its parameter describes. A command looks at its own.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs)]
pub struct Options {
    pub given: Given,
    pub closure: bool,
    pub family: Family,
    pub all_characteristics: bool,
    pub all_forms: bool,
    pub bound: Option<Monomial>,
    pub count: bool,
    pub degrees: Option<Grading>,
    pub depth: Option<Degree>,
    pub eliahou_kervaire: bool,
    pub exponent: Option<u32>,
    pub gfan: Option<String>,
    pub graded: bool,
    pub kind: Option<SegmentKind>,
    pub length: Option<usize>,
    pub list: bool,
    pub minimal_primes: bool,
    pub multigraded: bool,
    pub no_gin: bool,
    pub points: Option<usize>,
    pub primary: bool,
    pub prove: bool,
    pub rows: Option<Degree>,
    pub store: Option<PathBuf>,
    pub symbolic: bool,
    pub table_part: Option<(u64, u64)>,
    pub test: bool,
    pub time_limit: Option<Duration>,
    pub values: Option<u64>,
}
