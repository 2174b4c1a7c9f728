//! `borel-gens`, `compress` and `corner-cut`.

use wstable::{CornerCut, Ideal, Variables, WStableIdeal};

use super::expected;
use crate::findings::{Findings, Found, Run};
use crate::output::kinds::{self, explained, grading, verdict, weights};
use crate::output::{Fact, Shows, fact, json, key};

pub(crate) fn borel_generators(run: &Run<'_>, ideal: &Ideal) -> Found {
    let held = ideal.w_stable(run.budget)?;
    Ok(Findings::new(Shows::Ring, move |out| out.facts(borel_facts(out.variables(), &held))))
}

fn borel_facts<'a>(variables: &'a Variables, ideal: &'a WStableIdeal) -> [Fact<'a>; 2] {
    [
        fact("weights", "weights", weights(ideal.weights())),
        fact("Borel generators", "borel_generators", kinds::borel_generators(variables, ideal)),
    ]
}

pub(crate) fn compress(run: &Run<'_>, ideal: &Ideal) -> Found {
    let deadline = run.host.now().saturating_add(expected(&run.options.time_limit)?);
    let best = ideal.compression(|| run.host.now() >= deadline, run.budget)?;
    Ok(Findings::new(Shows::Ring, move |out| {
        let is_fewest =
            if best.is_optimal() { verdict(true) } else { explained(false, "not proved within the time limit") };
        let [weights, generators] = borel_facts(out.variables(), best.ideal());
        out.facts([weights, generators, fact("fewest possible", "optimal", is_fewest)])
    }))
}

pub(crate) fn corner_cut(run: &Run<'_>, ideal: &Ideal) -> Found {
    let cut = ideal.corner_cut(run.budget)?;
    Ok(Findings::new(Shows::Ring, move |out| {
        let threshold = cut.as_ref().map(CornerCut::threshold);
        let yes =
            |below| explained(true, format!("yes, the standard monomials are those of weighted degree below {below}"));
        out.facts([
            fact("corner cut", "corner_cut", threshold.map_or(verdict(false), yes)),
            fact("weights", "weights", cut.as_ref().map(|cut| grading(cut.weights()))),
            key("threshold", json::nullable(threshold)),
        ])
    }))
}
