//! `betti` and `poincare`.

use wstable::{BettiTable, Characteristic, Evidence, Ideal};
use wstable_formats::latex;

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::output::{Field, Output, Shows, columns, joined, json, or_else, present};

/// The steps to write an exponent of a multidegree.
const EXPONENT_STEPS: u128 = 30;

pub(super) fn betti(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let answer = ideal.betti_table(context.budget)?;
    let table = answer.value();
    set_grounds(context, ideal, answer.evidence(), out)?;
    match out.format {
        Format::Text | Format::Json => write_table(context, table, &[], out),
        Format::Latex => out.block(latex::betti_table(table)),
        _ => out.with_script(context, ideal, 0, |out, script| out.statements(script, script.betti_table(table)?)),
    }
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
    let table = &tables[shown].1;
    set_grounds(context, ideal, Evidence::Exact, out)?;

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
        return write_table(context, table, &more.into_iter().flatten().collect::<Vec<_>>(), out);
    }
    write_table(context, table, &[], out)?;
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
fn write_table(context: &Context<'_>, table: &BettiTable, more: &[Field<'_>], out: &mut Output<'_>) -> Outcome {
    if out.format == Format::Text {
        return out.report(context, Shows::Grading, &[]).and_then(|()| out.block(table));
    }
    let fields: [Field<'_>; 5] = [
        ("betti", &json::betti(table)),
        ("totals", &json::array(|| table.totals().into_iter().map(json::string))),
        ("extremal", &json::triples(|| table.extremal())),
        ("regularity", &json::nullable(table.regularity())),
        ("projective_dimension", &json::nullable(table.projective_dimension())),
    ];
    out.json(context, Shows::Grading, &[&fields, more].concat())
}

pub(super) fn poincare(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let answer = ideal.betti_table(context.budget)?;
    let series = answer.value().poincare_series();
    set_grounds(context, ideal, answer.evidence(), out)?;
    match out.format {
        Format::Text => out.report(context, Shows::Grading, &[("Poincaré series", &series)]),
        Format::Json => out.json(context, Shows::Grading, &[("terms", &json::triples(|| series.terms()))]),
        Format::Latex => out.block(latex::poincare_series(series)),
        _ => out.with_script(context, ideal, 0, |out, script| out.statements(script, script.poincare_series(series)?)),
    }
}

/// The table of a stable ideal is the same over every field.
fn set_grounds(context: &Context<'_>, ideal: &Ideal, evidence: Evidence, out: &mut Output<'_>) -> Outcome {
    out.grounds.depend_on_field(ideal.as_stable(context.budget)?.is_none());
    out.grounds.rest_on(evidence, ideal.polynomials().is_some());
    Ok(())
}
