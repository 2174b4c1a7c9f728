//! `closure`, `is-stable`, `intersect`, `saturate`, `radical` and `dual`.

use wstable::{Ideal, Monomial, Property};

use crate::findings::{Findings, Found, Run};
use crate::output::kinds::{self, generators, monomial, unless};
use crate::output::{Shows, fact, json, key};

/// A list this long is announced to a host that wants it.
const LONG_LIST: usize = 1000;
const ANNOUNCING_STEPS: u64 = 1_000_000_000;

pub(crate) fn closure(run: &Run<'_>, ideal: &Ideal) -> Found {
    Ok(Findings::of_ideal(ideal.closure(run.budget)?, Shows::Weights, |out, closure| {
        if let Some(held) =
            closure.as_strongly_stable(out.budget)?.filter(|_| out.host.wants_warnings() && !out.one_line)
            && held.generators().nth(LONG_LIST).is_some()
        {
            let count = held.generator_count(&out.budget.derive(out.budget.limit().min(ANNOUNCING_STEPS)));
            out.host.warn_of_generators(count.as_ref().ok());
        }
        out.facts([generators(out, closure)?])
    }))
}

pub(crate) fn count(run: &Run<'_>, ideal: &Ideal) -> Found {
    let count = ideal.closure(run.budget)?.generator_count(run.budget)?;
    Ok(Findings::new(Shows::Weights, move |out| {
        out.facts([fact("number of generators", "count", kinds::count(&count))])
    }))
}

pub(crate) fn is_stable(run: &Run<'_>, ideal: &Ideal) -> Found {
    let property = match ideal.weights() {
        _ if run.options.eliahou_kervaire => Property::Stable,
        weights if weights.are_equal() => Property::StronglyStable,
        weights => Property::WStable(weights.clone()),
    };
    let (witness, label) = (ideal.witness(&property, run.budget)?, property.to_string());
    let is_no = witness.is_some();
    // The label names the weights.
    let findings = Findings::new(Shows::Ring, move |out| {
        out.facts([
            key("weights", json::numbers(out.ring.weights().as_slice())),
            fact(&label, "stable", unless(out.variables(), witness.as_ref())),
            key("witness", json::witness(witness.as_ref())),
        ])
    });
    Ok(Findings { is_no, ..findings })
}

/// The findings that are this ideal, and no more.
pub(super) fn alone(ideal: Ideal) -> Findings {
    Findings::of_ideal(ideal, Shows::Weights, |out, ideal| out.facts([generators(out, ideal)?]))
}

pub(crate) fn intersect(run: &Run<'_>, first: &Ideal, second: &Ideal) -> Found {
    Ok(alone(first.intersection(second, run.budget)?))
}

pub(crate) fn saturate(run: &Run<'_>, ideal: &Ideal) -> Found {
    Ok(alone(ideal.saturation(run.budget)?))
}

pub(crate) fn radical(run: &Run<'_>, ideal: &Ideal) -> Found {
    Ok(alone(ideal.radical(run.budget)?))
}

pub(crate) fn dual(run: &Run<'_>, ideal: &Ideal) -> Found {
    let bound: Monomial = run.options.bound.clone().map_or_else(|| ideal.lcm(run.budget), Ok)?;
    Ok(Findings::of_ideal(ideal.dual(Some(&bound), run.budget)?, Shows::Weights, move |out, dual| {
        out.facts([fact("bound", "bound", monomial(out.variables(), &bound)), generators(out, dual)?])
    }))
}
