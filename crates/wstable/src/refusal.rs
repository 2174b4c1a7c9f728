//! Why a question got no answer, as data that each front end can word for itself.

use std::fmt;

use wstable_core::{Error, LimitExceeded, Remedy, Variables, Witness};
use wstable_formats::ReadError;
use wstable_ring::Evidence;

/// Why a question got no answer, and what can be done about it.
///
/// It converts to and from [`Error`], which has the sentence without the ways out.
///
/// # Examples
/// ```
/// use wstable::{Budget, Ideal, Reason, Remedy};
///
/// let refusal = "a^2, b^2".parse::<Ideal>()?.resolution(&Budget::default()).unwrap_err();
/// assert!(matches!(refusal.reason(), Reason::NotStable(witness) if witness.missing().as_ref() == [1, 1]));
/// assert_eq!(refusal.remedies(), [Remedy::TakeClosure]);
/// assert_eq!(refusal.worded(|_| "close it".into()), "the ideal is not stable: it contains b^2 but not a*b; close it");
/// # Ok::<(), wstable::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    reason: Reason,
    sentence: String,
    remedies: Vec<Remedy>,
    /// The error of the reader, which knows the place in the input.
    read: Option<ReadError>,
}

/// The kind of a [`Refusal`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The input is malformed, or not understood.
    Invalid,
    /// This setting does not fit the number of variables.
    Mismatch(Setting),
    /// The ideal lacks the stability that the question needs.
    NotStable(Box<Witness>),
    /// The generator at this position has several terms.
    NotMonomial(usize),
    /// The generator at this position has terms of different degrees.
    NotHomogeneous(usize),
    /// The answer depends on the field, and the coefficients are not known to be one.
    UnknownField,
    /// The answer depends on the term order, and the ring declares one that we lack.
    ForeignOrder,
    /// There is no such thing, for another reason.
    Undefined,
    /// There is an answer, but it is too large or too costly.
    Limit(LimitExceeded),
    /// There is an answer, but random draws kept disagreeing.
    Inconclusive,
    /// A proof was asked for, and there is an answer but none of the arguments that we have proves it.
    Unproved,
    /// The budget was cancelled.
    Cancelled,
}

/// Something that is given beside the input, and has an entry for each variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The number of variables.
    VariableCount,
    /// The weights.
    Weights,
    /// The degrees of the variables.
    Grading,
    /// The degrees of generic equations.
    Degrees,
}

impl Refusal {
    pub(crate) fn new(reason: Reason, sentence: impl Into<String>, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        let (sentence, remedies) = (sentence.into(), remedies.into_iter().collect());
        Self(Box::new(Details { reason, sentence, remedies, read: None }))
    }

    /// The refusal for `error`, with any monomials in these names.
    pub(crate) fn in_names(error: Error, variables: &Variables) -> Self {
        let sentence =
            if let Error::NotStable(witness) = &error { witness.describe(variables) } else { error.to_string() };
        let (reason, remedy) = match error {
            Error::NotStable(witness) => (Reason::NotStable(witness), Some(Remedy::TakeClosure)),
            Error::Limit(exceeded) => (Reason::Limit(exceeded.clone()), Some(exceeded.remedy())),
            Error::Undefined(_) => (Reason::Undefined, None),
            Error::Inconclusive => (Reason::Inconclusive, Some(Remedy::ChangeSeed)),
            Error::Cancelled => (Reason::Cancelled, None),
            _ => (Reason::Invalid, None),
        };
        Self::new(reason, sentence, remedy)
    }

    /// The same refusal, with `words` at the end of its sentence.
    pub(crate) fn adding(mut self, words: &str) -> Self {
        self.0.sentence.push_str(words);
        self
    }

    /// The same refusal of a Betti table. At a limit, it names the smaller questions.
    pub(crate) fn of_table(self) -> Self {
        self.offering(Remedy::AskForLess)
    }

    /// The same refusal, with this way out if it is at a limit. It takes the place of advice to give up.
    pub(crate) fn offering(mut self, remedy: Remedy) -> Self {
        if matches!(self.0.reason, Reason::Limit(_)) && !self.0.remedies.contains(&remedy) {
            self.0.remedies.retain(|other| *other != Remedy::UseSmallerInput || remedy == Remedy::AskForLess);
            self.0.remedies.push(remedy);
        }
        self
    }

    /// What kind of refusal it is.
    pub fn reason(&self) -> &Reason {
        &self.0.reason
    }

    /// The ways out, the likeliest first.
    pub fn remedies(&self) -> &[Remedy] {
        &self.0.remedies
    }

    /// The error of the reader, with the place in the input, if the input could not be read.
    pub fn read_error(&self) -> Option<&ReadError> {
        self.0.read.as_ref()
    }

    /// The whole message, with each way out as `word` puts it.
    pub fn worded(&self, word: impl Fn(&Remedy) -> String) -> String {
        match (&self.0.read, &self.0.remedies[..]) {
            (Some(read), _) => read.worded(word),
            (None, []) => self.0.sentence.clone(),
            (None, remedies) => {
                format!("{}; {}", self.0.sentence, remedies.iter().map(word).collect::<Vec<String>>().join(", or "))
            }
        }
    }
}

/// The refusal of a question, called `what`, that asked for a proof. The `cause` is a limit, or else what the answer rests on.
pub fn unproved(what: &str, cause: Result<Evidence, Refusal>) -> Refusal {
    match cause {
        Ok(evidence) => Refusal::new(Reason::Unproved, format!("{what} could not be proved: {evidence}"), []),
        Err(mut refusal) => {
            refusal.0.sentence = format!("{what} could not be proved: {}", refusal.0.sentence);
            refusal
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Remedy::to_string))
    }
}

impl std::error::Error for Refusal {}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let count = if let Error::NotStable(witness) = &error { witness.member().len() } else { 0 };
        Self::in_names(error, &Variables::standard(count).expect("a monomial has no more variables than a ring"))
    }
}

impl From<ReadError> for Refusal {
    fn from(error: ReadError) -> Self {
        let Self(details) = error.cause().clone().into();
        Self(Box::new(Details { remedies: error.remedies().into(), read: Some(error), ..*details }))
    }
}

impl From<Refusal> for Error {
    fn from(Refusal(details): Refusal) -> Self {
        match details.reason {
            Reason::Invalid | Reason::Mismatch(_) => Self::Invalid(details.sentence),
            Reason::NotStable(witness) => Self::NotStable(witness),
            Reason::Limit(exceeded) => Self::Limit(exceeded),
            Reason::Inconclusive => Self::Inconclusive,
            Reason::Cancelled => Self::Cancelled,
            _ => Self::Undefined(details.sentence),
        }
    }
}
