//! `cone`: the principal region, or the proof that it is empty.

use wstable::{
    CertificateRow, Exponent, Ideal, PrincipalRegion, Principality, RowReason, SmallWeights, Variables, WStableIdeal,
};
use wstable_formats::svg;

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, Shows, columns, condition, inequality, json};

pub(super) fn cone(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let held = ideal.strongly_stable()?;
    match ideal.principality(context.budget)? {
        Principality::Principal(region) => principal(context, &held, &region, out),
        Principality::Impossible(certificate) => impossible(context, &held, &certificate, out),
    }
}

fn principal(context: &Context<'_>, ideal: &WStableIdeal, region: &PrincipalRegion, out: &mut Output<'_>) -> Outcome {
    let cone = region.cone(context.budget)?;
    if out.format == Format::M2 {
        let script = out.script(context, ideal)?;
        return out.statements(&script, script.rays(cone.rays())?);
    }
    // These searches stop with valid weights when their budget runs out, so each has its own.
    let budget = || context.budget.derive(context.budget.limit() / 2);
    let (smallest, interior) = (region.smallest_weights(&budget())?, region.smallest_interior_weights(&budget())?);
    match out.format {
        Format::Text => {
            let shown = |found: &SmallWeights| {
                let caveat = if found.is_proved_smallest() {
                    ""
                } else {
                    " (valid, but not proved smallest within the work limit)"
                };
                format!("{}{caveat}", found.weights())
            };
            let fields: [Field<'_>; 5] = [
                (
                    "principal",
                    &format_args!("yes, the closure of {}", context.ring.variables().display(region.monomial())),
                ),
                ("smallest weights", &shown(&smallest)),
                ("smallest in the interior", &shown(&interior)),
                ("facets", &columns(false, || cone.facets().iter().map(|facet| vec![condition(facet)]))),
                (
                    "rays",
                    &columns(true, || cone.rays().iter().map(|ray| ray.iter().map(ToString::to_string).collect())),
                ),
            ];
            out.report(context, Shows::Ring, &fields)
        }
        Format::Json => {
            let fields: [Field<'_>; 8] = [
                ("principal", &true),
                ("monomial", &json::numbers(region.monomial())),
                ("rays", &json::array(|| cone.rays().iter().map(|ray| json::numbers(ray)))),
                ("inequalities", &json::array(|| cone.facets().iter().map(|facet| inequality(facet, &[])))),
                ("smallest_weights", &json::numbers(smallest.weights().as_slice())),
                ("interior_weights", &json::numbers(interior.weights().as_slice())),
                ("smallest_proved", &smallest.is_proved_smallest()),
                ("interior_proved", &interior.is_proved_smallest()),
            ];
            out.json(context, Shows::Ring, &fields)
        }
        _ => {
            let mut marked = vec![smallest.weights().clone(), interior.weights().clone()];
            marked.dedup();
            out.block(svg::principal_region(context.ring.variables().count(), Some(&cone), &marked)?)
        }
    }
}

fn impossible(
    context: &Context<'_>,
    ideal: &WStableIdeal,
    certificate: &[CertificateRow],
    out: &mut Output<'_>,
) -> Outcome {
    let (variables, smallest) = (context.ring.variables(), ideal.borel_generators().iter().next_back());
    match (out.format, smallest) {
        (Format::Text, None) => {
            out.report(context, Shows::Ring, &[("principal", &"no, the zero ideal has no generator")])
        }
        (Format::Text, Some(smallest)) => {
            let step = |row: &CertificateRow| {
                vec![
                    format!("{} *", row.multiplier()),
                    format!("[ {} ]", condition(row.inequality())),
                    explanation(variables, row.reason(), smallest),
                ]
            };
            let proof = format!(
                "\n  It could only be the closure of {}, its lex-smallest generator. Then these add up to 0 > 0:{}",
                variables.display(smallest),
                columns(false, || certificate.iter().map(step))
            );
            out.report(context, Shows::Ring, &[("principal", &"no, for no weights"), ("proof", &proof)])
        }
        (Format::Json, _) => {
            let row =
                |row: &CertificateRow| inequality(row.inequality(), &[("multiplier", &json::string(row.multiplier()))]);
            let fields: [Field<'_>; 7] = [
                ("principal", &false),
                ("monomial", &json::nullable(smallest.map(json::numbers))),
                ("rays", &"[]"),
                ("inequalities", &"[]"),
                ("smallest_weights", &"null"),
                ("interior_weights", &"null"),
                ("certificate", &json::array(|| certificate.iter().map(row))),
            ];
            out.json(context, Shows::Ring, &fields)
        }
        (Format::Svg, _) => out.block(svg::principal_region(variables.count(), None, &[])?),
        _ => {
            let script = out.script(context, ideal)?;
            out.statements(&script, script.rays(&[])?)
        }
    }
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
