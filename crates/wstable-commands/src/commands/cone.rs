//! `cone`: the principal region, or the proof that it is empty.

use wstable::{
    BigInt, CertificateRow, Cone, Exponent, Ideal, PrincipalRegion, Principality, RowReason, SmallWeights, Variables,
    WStableIdeal,
};
use wstable_formats::svg;

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{Rows, explained, formula, rows};
use crate::output::{Output, Shows, Value, condition, fact, inequality_keys, json, key, proof};

pub(crate) fn cone(run: &Run<'_>, ideal: &Ideal) -> Found {
    let region = match ideal.principality(run.budget)? {
        Principality::Principal(region) => region,
        Principality::Impossible(rows) => {
            let held = ideal.strongly_stable()?;
            return Ok(Findings::new(Shows::Ring, move |out| impossible(out, &held, &rows)));
        }
    };
    let cone = region.cone(run.budget)?;
    if run.format == Format::M2 {
        return Ok(Findings::new(Shows::Ring, move |out| code(out, cone.rays())).only_as(&[Format::M2]));
    }
    // These searches stop with valid weights when their budget runs out, so each has its own.
    let budget = || run.budget.derive(run.budget.limit() / 2);
    let smallest = [region.smallest_weights(&budget())?, region.smallest_interior_weights(&budget())?];
    Ok(Findings::new(Shows::Ring, move |out| principal(out, &region, &cone, &smallest)))
}

fn code(out: &mut Output<'_>, rays: &[Vec<BigInt>]) -> Outcome {
    let script = out.script(0)?;
    out.statements(&script, script.rays(rays)?)
}

fn principal(
    out: &mut Output<'_>,
    region: &PrincipalRegion,
    cone: &Cone,
    [smallest, interior]: &[SmallWeights; 2],
) -> Outcome {
    let variables = out.variables();
    let verdict = explained(true, format!("yes, the closure of {}", variables.display(region.monomial())));
    let verdict = verdict.exported(|out| {
        if out.format == Format::M2 {
            return code(out, cone.rays());
        }
        let mut marked = vec![smallest.weights().clone(), interior.weights().clone()];
        marked.dedup();
        out.block(svg::principal_region(variables.count(), Some(cone), &marked)?)
    });
    let facets = Value::from(rows(|| cone.facets().iter().map(|facet| vec![condition(facet)])))
        .with_json(json::array(|| cone.facets().iter().map(|facet| format!("{{{}}}", inequality_keys(facet)))));
    let rays = rows(|| cone.rays().iter().map(|ray| ray.iter().map(ToString::to_string).collect()));
    let rays = Value::from(Rows { is_flush_right: true, ..rays })
        .with_json(json::array(|| cone.rays().iter().map(|ray| json::numbers(ray))));
    out.facts([
        fact("principal", "principal", verdict),
        key("monomial", json::numbers(region.monomial())),
        fact("smallest weights", "smallest_weights", small(smallest)),
        fact("smallest in the interior", "interior_weights", small(interior)),
        key("smallest_proved", smallest.is_proved_smallest()),
        key("interior_proved", interior.is_proved_smallest()),
        fact("facets", "inequalities", facets),
        fact("rays", "rays", rays),
    ])
}

fn small(found: &SmallWeights) -> Value<'_> {
    let caveat =
        if found.is_proved_smallest() { "" } else { " (valid, but not proved smallest within the work limit)" };
    formula(format!("{}{caveat}", found.weights())).with_json(json::numbers(found.weights().as_slice()))
}

fn impossible(out: &mut Output<'_>, ideal: &WStableIdeal, certificate: &[CertificateRow]) -> Outcome {
    let (variables, smallest) = (out.variables(), ideal.borel_generators().iter().next_back());
    let reason = if smallest.is_some() { "no, for no weights" } else { "no, the zero ideal has no generator" };
    let verdict = explained(false, reason).exported(|out| match out.format {
        Format::M2 => code(out, &[]),
        _ => out.block(svg::principal_region(variables.count(), None, &[])?),
    });
    let proof = smallest.map(|smallest| {
        let only = variables.display(smallest);
        let caption =
            format!("It could only be the closure of {only}, its lex-smallest generator. Then these add up to 0 > 0:");
        let why = move |row: &CertificateRow| explanation(variables, row.reason(), smallest);
        proof(caption, move || certificate.iter().map(move |row| (row.multiplier(), row.inequality(), why(row))))
    });
    let row = |row: &CertificateRow| {
        format!(r#"{{{},"multiplier":"{}"}}"#, inequality_keys(row.inequality()), row.multiplier())
    };
    out.facts([
        fact("principal", "principal", verdict),
        key("monomial", json::nullable(smallest.map(json::numbers))),
        key("rays", "[]"),
        key("inequalities", "[]"),
        key("smallest_weights", "null"),
        key("interior_weights", "null"),
        fact("proof", "certificate", Value::from(proof).with_json(json::array(|| certificate.iter().map(row)))),
    ])
}

fn explanation(variables: &Variables, reason: &RowReason, smallest: &[Exponent]) -> String {
    let compare = |monomial: &[Exponent], count: usize, relation: &str| {
        let (ours, theirs) = (variables.display(&monomial[..count]), variables.display(&smallest[..count]));
        let scope =
            if count < smallest.len() { format!("up to {}, ", variables.names()[count - 1]) } else { String::new() };
        format!("so {scope}deg({ours}) {relation} deg({theirs})")
    };
    match reason {
        RowReason::Inside { monomial, variables: count } => {
            format!("{} is in the ideal, {}", variables.display(monomial), compare(monomial, *count, ">="))
        }
        RowReason::Outside { monomial, variables: count } => {
            let later = variables.names().get(*count).map(|next| format!(", whatever power of {next} it is given"));
            format!(
                "{} is not in the ideal{}, {}",
                variables.display(monomial),
                later.unwrap_or_default(),
                compare(monomial, *count, "<")
            )
        }
        _ => "weights are positive and do not increase".into(),
    }
}
