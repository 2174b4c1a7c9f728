//! What the function of a command is given, and what it gives back.

use std::sync::Arc;

use wstable::{Budget, Error, Generators, Ideal, MonomialIdeal, Ring, WStableIdeal};
use wstable_formats::Listing;

use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::host::Host;
use crate::options::Options;
use crate::output::{Fact, Grounds, Output, Shows, fact, kinds};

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

/// The same with its ring, where that is not the ring of one ideal.
pub(crate) type FoundIn = Result<(Ring, Findings), Failure>;

type State = dyn Fn(&mut Output<'_>) -> Outcome + Send + Sync;

/// The results of the work, inside the function that states them as facts.
pub(crate) struct Findings {
    pub(crate) state: Box<State>,
    pub(crate) shows: Shows,
    pub(crate) grounds: Grounds,
    /// The ideal that the answer is, if it is one.
    pub(crate) ideal: Option<Arc<Generated>>,
    /// Whether the answer is no, to a question on stability.
    pub(crate) is_no: bool,
    /// The formats that can be written, if work was spared that the others need.
    pub(crate) formats: Option<&'static [Format]>,
}

impl Findings {
    pub(crate) fn new(shows: Shows, state: impl Fn(&mut Output<'_>) -> Outcome + Send + Sync + 'static) -> Self {
        Self { state: Box::new(state), shows, grounds: Grounds::default(), ideal: None, is_no: false, formats: None }
    }

    pub(crate) fn on(self, grounds: Grounds) -> Self {
        Self { grounds, ..self }
    }

    pub(crate) fn only_as(self, formats: &'static [Format]) -> Self {
        Self { formats: Some(formats), ..self }
    }
}

/// A monomial ideal that is the answer.
pub(crate) struct Generated {
    /// By its Borel generators, or else by all its minimal ones.
    form: Result<WStableIdeal, MonomialIdeal>,
    /// The same, if the library has it as an `Ideal`.
    derived: Option<Ideal>,
}

impl Generated {
    pub(crate) fn held(ideal: WStableIdeal) -> Self {
        Self { form: Ok(ideal), derived: None }
    }

    pub(crate) fn listed(ideal: MonomialIdeal) -> Self {
        Self { form: Err(ideal), derived: None }
    }

    pub(crate) fn derived(ideal: Ideal, budget: &Budget) -> Result<Self, Error> {
        let form = match ideal.as_strongly_stable(budget)? {
            Some(held) => Ok(held.clone()),
            None => Err(ideal.monomial_ideal(budget)?),
        };
        Ok(Self { form, derived: Some(ideal) })
    }

    /// The same, which is also `ideal` if there is one.
    pub(crate) fn equal_to(self, ideal: Option<Ideal>) -> Self {
        Self { derived: ideal, ..self }
    }

    pub(crate) fn as_held(&self) -> Option<&WStableIdeal> {
        self.form.as_ref().ok()
    }

    /// The fact of its minimal generators.
    pub(crate) fn generators<'a, 'o: 'a>(&'a self, out: &Output<'o>) -> Fact<'a> {
        let listing = self.form.as_ref().map_or_else(Listing::Any, |held| Listing::Stable(held));
        fact("generators", "generators", kinds::ideal(out, listing, self.as_held()))
    }

    /// The findings that are this ideal, with the facts that `state` gives.
    pub(crate) fn stated(
        self,
        shows: Shows,
        state: impl Fn(&mut Output<'_>, &Self) -> Outcome + Send + Sync + 'static,
    ) -> Findings {
        let ideal = Arc::new(self);
        Findings { ideal: Some(ideal.clone()), ..Findings::new(shows, move |out| state(out, &ideal)) }
    }

    /// The findings that are this ideal, and no more.
    pub(crate) fn alone(self) -> Findings {
        self.stated(Shows::Weights, |out, ideal| out.facts([ideal.generators(out)]))
    }

    pub(crate) fn to_ideal(&self, ring: &Ring, seed: u64, budget: &Budget) -> Result<Ideal, Error> {
        let generators = match (&self.derived, &self.form) {
            (Some(derived), _) => return Ok(derived.clone()),
            (_, Ok(held)) => Generators::Borel(held.borel_generators().clone(), held.weights().clone()),
            (_, Err(listed)) => Generators::Monomials(listed.generators().clone()),
        };
        Ok(Ideal::in_ring(ring.clone(), generators, budget)?.with_seed(seed))
    }
}
