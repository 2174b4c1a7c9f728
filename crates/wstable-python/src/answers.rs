//! The answer of a command, which is found once and can then be written in each of its formats.

use std::io::{self, Write};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use wstable::{Budget, Generators, Remedy, WStableIdeal};
use wstable_commands::internal::{Answer, Question};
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

fn format_named(name: &str) -> Result<Format, Fault> {
    let names = || Vec::from_iter(Format::ALL.iter().map(|format| format.name())).join(", ");
    let format = Format::ALL.iter().copied().find(|format| format.name() == name);
    format.ok_or_else(|| Fault::input(format!("a format is one of {}", names())))
}

#[pyclass(frozen, module = "wstable._native")]
pub(crate) struct Found(Arc<Answer>);

fn ask(question: &Question, handles: Vec<Handle>, format: Format, budget: &Budget) -> Result<Answer, Fault> {
    let ideals = Vec::from_iter(handles.into_iter().map(|handle| handle.ideal));
    Ok(question.answer(&ideals, format, &Interpreter, budget)?)
}

fn written(answer: &Answer, format: Format, budget: &Budget) -> Result<String, Fault> {
    let copies = if format == Format::Json { PARSED_COPIES } else { TEXT_COPIES };
    let mut text = Text { bytes: Vec::new(), copies, budget: &budget.derive(u64::MAX) };
    answer.write(format, &mut text, &Interpreter, budget)?;
    Ok(String::from_utf8_lossy(text.bytes.strip_suffix(b"\n").unwrap_or(&text.bytes)).into_owned())
}

#[pymethods]
impl Found {
    fn written(&self, py: Python<'_>, format: &str, limits: Limits) -> PyResult<String> {
        let (answer, format) = (self.0.clone(), format_named(format)?);
        worker::run(py, limits, move |budget| written(&answer, format, budget))
    }
}

/// What the program writes for `command`, and the answer that it writes it from.
#[pyfunction]
pub(crate) fn answer(
    py: Python<'_>,
    command: String,
    options: Options,
    ideals: Vec<Handle>,
    format: &str,
    limits: Limits,
) -> PyResult<(String, Found)> {
    let format = format_named(format)?;
    worker::run(py, limits, move |budget| {
        let answer = ask(&Question::new(&command, &options, budget)?, ideals, format, budget)?;
        Ok((written(&answer, format, budget)?, Found(answer.into())))
    })
}

/// The ideal that `command` gives, and the answer that it is.
#[pyfunction]
pub(crate) fn derive(
    py: Python<'_>,
    command: String,
    options: Options,
    ideals: Vec<Handle>,
    limits: Limits,
) -> PyResult<(Handle, Found)> {
    worker::run(py, limits, move |budget| {
        let question = Question::new(&command, &options, budget)?;
        let seed = ideals.first().map_or(question.options().given.seed, |first| first.seed);
        let answer = ask(&question, ideals, Format::Json, budget)?;
        let ideal = answer.ideal().ok_or_else(|| Fault::input("the answer of this command is no ideal"))?;
        Ok((Handle { ideal: ideal.with_seed(seed), seed }, Found(answer.into())))
    })
}
