//! `betti` and `poincare`.

use std::fmt::Display;

use wstable::{BettiTable, Characteristic, Evidence, Ideal};
use wstable_formats::latex;

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::output::{Field, Output, Shows, columns, exactness, joined, json, or_else, present};

/// The steps to write an exponent of a multidegree.
const EXPONENT_STEPS: u128 = 30;

pub(super) fn betti(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let answer = ideal.betti_table(context.budget)?;
    let table = answer.value();
    match out.format {
        Format::Text | Format::Json => write_table(context, ideal, (table, answer.evidence()), &[], out),
        Format::Latex => out.block(latex::betti_table(table)),
        _ => out.with_script(context, ideal, 0, |out, script| out.statements(script, script.betti_table(table)?)),
    }?;
    out.caveat(answer.evidence())
}

/// The table of a monomial ideal, with its multidegrees or its other characteristics.
pub(super) fn monomial_betti(
    context: &Context<'_>,
    ideal: &Ideal,
    out: &mut Output<'_>,
    multigraded: bool,
    all_characteristics: bool,
) -> Outcome {
    let (budget, own) = (context.budget, ideal.characteristic().unwrap_or_default());
    let fine = multigraded.then(|| ideal.multigraded_betti(budget)).transpose()?;
    let tables: Vec<(Characteristic, BettiTable)> = match &fine {
        Some(fine) => {
            let all = [Characteristic::ZERO].into_iter().chain(fine.special_characteristics());
            all.map(|each| Ok((each, fine.table(ideal.grading(), each)?))).collect::<Result<_, Failure>>()?
        }
        None => ideal.betti_tables(budget)?,
    };
    let (shown, primes) = (tables.iter().position(|table| table.0 == own).unwrap_or(0), &tables[1..]);
    let entries = || fine.iter().flat_map(|fine| fine.entries(own));
    context.charge_writing(entries().count() as u128 * (1 + ideal.variables().count() as u128) * EXPONENT_STEPS)?;
    let table = (&tables[shown].1, Evidence::Exact);

    if out.format == Format::Json {
        let entry = |(i, u, count): (usize, &[u32], u64)| format!("[{i},{},\"{count}\"]", json::numbers(u));
        let multidegrees = multigraded.then(|| json::array(|| entries().map(entry)));
        let special = all_characteristics.then(|| json::array(|| primes.iter().map(|table| table.0)));
        let special_tables =
            all_characteristics.then(|| json::array(|| primes.iter().map(|table| json::betti(&table.1))));
        let more = [
            present("multigraded", &multidegrees),
            present("special_characteristics", &special),
            present("special_betti", &special_tables),
        ];
        return write_table(context, ideal, table, &more.into_iter().flatten().collect::<Vec<_>>(), out);
    }
    write_table(context, ideal, table, &[], out)?;
    if multigraded {
        let row = |(i, u, count): (usize, &[u32], u64)| {
            vec![format!("{i}:"), ideal.variables().display(u).to_string(), count.to_string()]
        };
        out.lines(&[("by step and multidegree", &columns(false, || entries().map(row)))])?;
    }
    if all_characteristics {
        let special = (!primes.is_empty()).then(|| joined(", ", || primes.iter().map(|table| table.0)));
        out.lines(&[("special characteristics", &or_else(special, "none"))])?;
        for (_, (characteristic, table)) in tables.iter().enumerate().filter(|(position, _)| *position != shown) {
            out.block(format_args!("in characteristic {characteristic}:\n{table}"))?;
        }
    }
    Ok(())
}

/// As text, or as JSON with `more` fields.
fn write_table(
    context: &Context<'_>,
    ideal: &Ideal,
    (table, evidence): (&BettiTable, Evidence),
    more: &[Field<'_>],
    out: &mut Output<'_>,
) -> Outcome {
    if out.format == Format::Text {
        return write_over_field(context, ideal, evidence, &[], out).and_then(|()| out.block(table));
    }
    let fields: [Field<'_>; 5] = [
        ("betti", &json::betti(table)),
        ("totals", &json::array(|| table.totals().into_iter().map(json::string))),
        ("extremal", &json::triples(|| table.extremal())),
        ("regularity", &json::nullable(table.regularity())),
        ("projective_dimension", &json::nullable(table.projective_dimension())),
    ];
    write_over_field(context, ideal, evidence, &[&fields, more].concat(), out)
}

pub(super) fn poincare(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let answer = ideal.betti_table(context.budget)?;
    let (series, evidence) = (answer.value().poincare_series(), answer.evidence());
    match out.format {
        Format::Text => write_over_field(context, ideal, evidence, &[("Poincaré series", &series)], out),
        Format::Json => {
            write_over_field(context, ideal, evidence, &[("terms", &json::triples(|| series.terms()))], out)
        }
        Format::Latex => out.block(latex::poincare_series(series)),
        _ => out.with_script(context, ideal, 0, |out, script| out.statements(script, script.poincare_series(series)?)),
    }?;
    out.caveat(evidence)
}

/// Writes `fields` with the characteristic, and with what they rest on. Text leaves out what cannot matter.
fn write_over_field(
    context: &Context<'_>,
    ideal: &Ideal,
    evidence: Evidence,
    fields: &[Field<'_>],
    out: &mut Output<'_>,
) -> Outcome {
    if out.format == Format::Json {
        let more: [(&str, &dyn Display); 2] =
            [("characteristic", &json::nullable(ideal.characteristic())), ("exact", &evidence.is_exact())];
        return out.json(context, Shows::Grading, &[fields, &more].concat());
    }
    let is_stable = ideal.as_stable(context.budget)?.is_some();
    let (characteristic, exact) =
        (ideal.characteristic().filter(|_| !is_stable), ideal.polynomials().map(|_| exactness(evidence)));
    let heading = [present("characteristic", &characteristic), present("exact", &exact)];
    out.report(
        context,
        Shows::Grading,
        &heading.into_iter().flatten().chain(fields.iter().copied()).collect::<Vec<_>>(),
    )
}
