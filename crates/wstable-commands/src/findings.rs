//! What the function of a command is given, and what it gives back.

use wstable::{Budget, Ideal, Ring};

use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::host::Host;
use crate::output::{Grounds, Output, Shows};
use crate::values::Options;

/// What a command is given beside its ideals.
pub(crate) struct Run<'a> {
    pub(crate) options: &'a Options,
    /// The format that is wanted first. A command may spare itself work that this does not show.
    pub(crate) format: Format,
    pub(crate) host: &'a dyn Host,
    pub(crate) budget: &'a Budget,
}

/// What a command finds.
pub(crate) type Found = Result<Findings, Failure>;

type State = dyn Fn(&mut Output<'_>) -> Outcome + Send + Sync;

/// The results of the work, inside the function that states them as facts.
pub(crate) struct Findings {
    pub(crate) state: Box<State>,
    pub(crate) shows: Shows,
    pub(crate) grounds: Grounds,
    /// The ideal that the answer is, if it is one.
    pub(crate) ideal: Option<Ideal>,
    /// The ring, if there is no ideal to take it from.
    pub(crate) ring: Option<Ring>,
    /// Whether the answer is no, to a question on stability.
    pub(crate) is_no: bool,
    /// The formats that can be written, if work was spared that the others need.
    pub(crate) formats: Option<&'static [Format]>,
}

impl Findings {
    pub(crate) fn new(shows: Shows, state: impl Fn(&mut Output<'_>) -> Outcome + Send + Sync + 'static) -> Self {
        let (state, grounds) = (Box::new(state), Grounds::default());
        Self { state, shows, grounds, ideal: None, ring: None, is_no: false, formats: None }
    }

    /// The findings that are `ideal`, with the facts that `state` gives of it.
    pub(crate) fn of_ideal(
        ideal: Ideal,
        shows: Shows,
        state: impl Fn(&mut Output<'_>, &Ideal) -> Outcome + Send + Sync + 'static,
    ) -> Self {
        Self { ideal: Some(ideal.clone()), ..Self::new(shows, move |out| state(out, &ideal)) }
    }

    pub(crate) fn in_ring(self, ring: Ring) -> Self {
        Self { ring: Some(ring), ..self }
    }

    pub(crate) fn on(self, grounds: Grounds) -> Self {
        Self { grounds, ..self }
    }

    pub(crate) fn only_as(self, formats: &'static [Format]) -> Self {
        Self { formats: Some(formats), ..self }
    }
}
