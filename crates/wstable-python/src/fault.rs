//! Refusals as Python's exceptions, with each way out as the keyword or method that takes it.

use std::any::Any;

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use wstable::{Error, Reason, Refusal, Remedy, Setting};
use wstable_commands::Failure;
use wstable_commands::internal::BadOption;

/// Why a job gave no answer. Unlike an exception, it can be made without the interpreter.
#[derive(Debug)]
pub(crate) enum Fault {
    /// A refusal, and the keyword that is to blame.
    Refused(Refusal, Option<&'static str>),
    /// The name of an exception of the package, and its message.
    Plain(&'static str, String),
}

impl Fault {
    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::Plain("InputError", message.into())
    }

    pub(crate) fn of_panic(payload: &(dyn Any + Send)) -> Self {
        let words = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Self::Plain("Error", format!("wstable has a fault of its own, please report it: {}", words.unwrap_or("?")))
    }

    fn exception(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        let errors = py.import("wstable._errors")?;
        let (refusal, keyword) = match self {
            Self::Plain(class, message) => return errors.call_method1(class, (message,)),
            Self::Refused(refusal, keyword) => (refusal, keyword),
        };
        let keyword = keyword.or(match refusal.reason() {
            Reason::Mismatch(Setting::VariableCount) => Some("n"),
            Reason::Mismatch(Setting::Weights) => Some("weights"),
            Reason::Mismatch(Setting::Grading) => Some("grading"),
            Reason::Mismatch(Setting::Degrees) => Some("degrees"),
            _ => None,
        });
        let message = keyword.map_or(String::new(), |keyword| format!("{keyword}: ")) + &refusal.worded(word);
        match refusal.reason() {
            Reason::NotStable(witness) => {
                let monomials = (PyTuple::new(py, &witness.member()[..])?, PyTuple::new(py, &witness.missing()[..])?);
                errors.call_method1("NotStableError", (message, errors.call_method1("Witness", monomials)?))
            }
            Reason::Limit(_) => errors.call_method1("LimitError", (message,)),
            Reason::Undefined => errors.call_method1("UndefinedError", (message,)),
            Reason::Inconclusive | Reason::Unproved | Reason::Cancelled => errors.call_method1("Error", (message,)),
            _ => errors.call_method1("InputError", (message,)),
        }
    }
}

pub(crate) fn word(remedy: &Remedy) -> String {
    match remedy {
        Remedy::NameVariables => {
            "name the variables, largest first, as in variables='x,y' or variables='x1..x3'".into()
        }
        Remedy::CountVariables => "give their number as n=".into(),
        Remedy::OmitVariables => "leave out variables=".into(),
        Remedy::ChooseIdeal(names) if names.is_empty() => "name one with ideal=".into(),
        Remedy::ChooseIdeal(names) => {
            let names = Vec::from_iter(names.iter().map(|(name, line)| format!("'{name:.24}' (line {line})")));
            format!("choose with ideal= from {}", names.join(", "))
        }
        Remedy::TakeOtherIdeal(names) => format!("ideal='{}' would take another", names.join("' or ideal='")),
        Remedy::OmitIdealName => "leave out ideal=".into(),
        Remedy::TakeEachLine => "make an Ideal of each line".into(),
        Remedy::ChooseOrder => "choose one of those with order=".into(),
        Remedy::ChooseCharacteristic => "name a field with characteristic=".into(),
        Remedy::DescribeRing => "pass order=, grading=, weights= or characteristic=".into(),
        Remedy::UseGrading(grading) => format!("pass grading={:?}, for which it is", grading.as_slice()),
        Remedy::TakeClosure => "ask its .closure(), which is another ideal".into(),
        Remedy::TakeInitialIdeal => "ask its .initial(), which is another ideal".into(),
        Remedy::TakeSaturation => "ask its .saturate(), which defines the same scheme".into(),
        Remedy::KeepGrading => "graded=True keeps them".into(),
        Remedy::ChangeSeed => "try another seed=".into(),
        Remedy::RaiseWorkLimit(steps) => {
            format!("pass work_limit=10**{} or more to allow it", steps.max(&1).ilog10() + 1)
        }
        Remedy::RaiseMemoryLimit => "pass a larger memory_limit= if the machine has room".into(),
        Remedy::AskForLess => "ask for less with .betti(rows=), .betti(length=), .depth() or .regularity()".into(),
        Remedy::AskForFewerMaps => "ask for the first maps with .resolution(length=), or for .betti()".into(),
        Remedy::UseFewerVariables => "use fewer variables, numbered from 1 or named with variables=".into(),
        other => other.to_string(),
    }
}

impl From<Fault> for PyErr {
    fn from(fault: Fault) -> Self {
        Python::attach(|py| fault.exception(py).map_or_else(|error| error, Self::from_value))
    }
}

impl From<Refusal> for Fault {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal, None)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Refusal::from(error).into()
    }
}

impl From<BadOption> for Fault {
    fn from(BadOption { name, refusal }: BadOption) -> Self {
        Self::Refused(refusal, Some(if name == "names" { "variables" } else { name }))
    }
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Refused(refusal) => refusal.into(),
            Failure::NoSuchFormat { offered, .. } => {
                let names = Vec::from_iter(offered.iter().map(|format| format.name()));
                Self::input(format!("{failure}; it has {}", names.join(", ")))
            }
            Failure::Write(error) => {
                error.downcast::<Error>().map_or_else(|error| Self::Plain("Error", error.to_string()), Self::from)
            }
            other => Self::input(other.to_string()),
        }
    }
}
