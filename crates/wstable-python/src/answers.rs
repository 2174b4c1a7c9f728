//! The answer of a command: as the program writes it, or as an ideal.

use std::io::{self, Write};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use wstable::{Budget, Generators, Remedy, WStableIdeal};
use wstable_commands::internal::Question;
use wstable_commands::{Format, Host};

use crate::fault::{Fault, word};
use crate::handle::{Handle, Options};
use crate::worker::{self, Limits};

/// A text is held here and by Python, whose lists and numbers take many times what JSON spells them in.
const TEXT_COPIES: usize = 4;
const PARSED_COPIES: usize = 32;

struct Interpreter;

impl Host for Interpreter {
    fn now(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    fn word(&self, remedy: &Remedy) -> String {
        word(remedy)
    }
}

/// Streams are not charged, so it is the writer that ends one which is cancelled or too long.
struct Text<'a> {
    bytes: Vec<u8>,
    copies: usize,
    budget: &'a Budget,
}

impl Write for Text<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let size = (self.bytes.len() + bytes.len()).saturating_mul(self.copies);
        self.budget.spend(0, "this answer").and(self.budget.hold(size, "this answer")).map_err(io::Error::other)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(crate) fn held(ideal: &WStableIdeal) -> Generators {
    Generators::Borel(ideal.borel_generators().clone(), ideal.weights().clone())
}

/// What the program writes for `command`.
#[pyfunction]
pub(crate) fn answer(
    py: Python<'_>,
    command: String,
    options: Options,
    ideals: Vec<Handle>,
    format: &str,
    limits: Limits,
) -> PyResult<String> {
    let Some(&format) = Format::ALL.iter().find(|known| known.name() == format) else {
        let names = Vec::from_iter(Format::ALL.iter().map(|format| format.name()));
        return Err(Fault::input(format!("a format is one of {}", names.join(", "))).into());
    };
    worker::run(py, limits, move |budget| {
        let ideals = Vec::from_iter(ideals.into_iter().map(|handle| handle.ideal));
        let request = Question::new(&command, &options, budget)?.request(format)?;
        let copies = if format == Format::Json { PARSED_COPIES } else { TEXT_COPIES };
        let mut text = Text { bytes: Vec::new(), copies, budget: &budget.derive(u64::MAX) };
        request.answer_about(&ideals, &mut text, &Interpreter, budget)?;
        Ok(String::from_utf8_lossy(text.bytes.strip_suffix(b"\n").unwrap_or(&text.bytes)).into_owned())
    })
}

/// The ideal that `command` gives.
#[pyfunction]
pub(crate) fn derive(
    py: Python<'_>,
    command: String,
    options: Options,
    ideals: Vec<Handle>,
    limits: Limits,
) -> PyResult<Handle> {
    worker::run(py, limits, move |budget| {
        let question = Question::new(&command, &options, budget)?;
        let seed = ideals.first().map_or(question.options().given.seed, |first| first.seed);
        let ideals = Vec::from_iter(ideals.into_iter().map(|handle| handle.ideal));
        if ideals.len() < question.ideal_count() {
            return Err(Fault::input("give hilbert_polynomial= or hilbert_function="));
        }
        let found = question.answer(&ideals, Format::Json, &Interpreter, budget)?.ideal(budget)?;
        let ideal = found.ok_or_else(|| Fault::input("the answer of this command is no ideal"))?;
        Ok(Handle { ideal: ideal.with_seed(seed), seed })
    })
}
