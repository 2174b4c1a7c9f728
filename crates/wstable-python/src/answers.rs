//! The answer of a command: as the program writes it, or as an ideal.

use std::io::{self, Write};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use wstable::{Budget, Generators, HilbertFunction, Need, Remedy, WStableIdeal};
use wstable_commands::internal::Named;
use wstable_commands::{Command, Format, Host, Request};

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
        let (options, ideals) = (Named(options), Vec::from_iter(ideals.into_iter().map(|handle| handle.ideal)));
        let request = Request::new(options.command(&command, budget)?, format)?.with_given(options.given()?);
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
        let options = Named(options);
        match (options.command(&command, budget)?, &ideals[..]) {
            (command, [first, ..]) => of_ideals(&command, first, &ideals[ideals.len() - 1], budget),
            (command, []) => {
                let (given, function) = (options.given()?, function_of(&command));
                let ring = given.ring(function.and_then(HilbertFunction::embedding_dimension))?;
                let lex = match (&command, function) {
                    (Command::LexOfPolynomial(polynomial), _) => {
                        wstable::saturated_lex_ideal(&ring, polynomial, budget)?.0
                    }
                    (_, Some(function)) => function.lex_ideal(ring.variables().count(), budget)?,
                    _ => return Err(Fault::input("give hilbert_polynomial= or hilbert_function=")),
                };
                Handle::new(ring, held(&lex), given.seed, budget)
            }
        }
    })
}

fn function_of(command: &Command) -> Option<&HilbertFunction> {
    if let Command::LexOfFunction(function) = command { Some(function) } else { None }
}

fn of_ideals(command: &Command, first: &Handle, last: &Handle, budget: &Budget) -> Result<Handle, Fault> {
    let ideal = &first.ideal;
    let derived = |ideal| Ok(Handle { ideal, seed: first.seed });
    let (generators, evidence) = match command {
        Command::Closure => return derived(ideal.require(Need::Monomials, budget).map(|()| ideal.closure(budget))??),
        Command::Intersect => return derived(ideal.intersection(&last.ideal, budget)?),
        Command::Product => return derived(ideal.product(&last.ideal, budget)?),
        Command::Saturate => return derived(ideal.saturation(budget)?),
        Command::Radical => return derived(ideal.radical(budget)?),
        Command::Dual(bound) => return derived(ideal.dual(bound.as_deref(), budget)?),
        Command::Initial if ideal.polynomials().is_none() => return derived(ideal.clone()),
        Command::Initial => {
            let initial = ideal.require(Need::InitialIdeal, budget).map(|()| ideal.initial_ideal(budget))??;
            (Generators::Monomials(initial.value().generators().clone()), initial.evidence())
        }
        Command::Gin => {
            let gin = ideal.require(Need::Gin, budget).map(|()| ideal.generic_initial_ideal(budget))??;
            let generators = match gin.value().strongly_stable() {
                Ok(stable) => held(stable),
                Err(other) => Generators::Monomials(other.generators().clone()),
            };
            (generators, gin.evidence())
        }
        Command::Lex => {
            let lex = ideal.require(Need::StandardHomogeneous, budget).map(|()| ideal.lex_ideal(budget))??;
            (held(lex.value().ideal()), lex.evidence())
        }
        _ => return Err(Fault::input("the answer of this command is no ideal")),
    };
    Ok(first.sibling(generators, budget)?.resting_on(evidence))
}
