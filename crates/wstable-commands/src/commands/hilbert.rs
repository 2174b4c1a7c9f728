//! `hilbert`: the series in its three forms, and what follows from it.

use std::fmt::Display;

use wstable::{Budget, Error, Ideal, RationalFunction, StanleySum};
use wstable_formats::latex;

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, Shows, columns, fit, json, or_else, present};

/// A form of the series that is longer than this is shown only on request.
const FORM_WIDTH: usize = 300;

/// A dimension, which is -1 for the zero ring.
pub(super) fn signed(dimension: Option<usize>) -> impl Display {
    or_else(dimension, "-1")
}

/// Computes something within the budget of the question if `wanted`, and otherwise only if it is cheap.
fn extra<T>(
    context: &Context<'_>,
    wanted: bool,
    compute: impl FnOnce(&Budget) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    if wanted { compute(context.budget).map(Some) } else { context.if_cheap(compute) }
}

pub(super) fn hilbert(
    context: &Context<'_>,
    ideal: &Ideal,
    out: &mut Output<'_>,
    last_degree: Option<u64>,
    all_forms: bool,
) -> Outcome {
    let answer = ideal.hilbert_series(context.budget)?;
    let (series, has_polynomials) = (answer.value(), ideal.polynomials().is_some());
    out.grounds.depend_on_field(has_polynomials);
    out.grounds.rest_on(answer.evidence(), has_polynomials);
    match out.format {
        Format::Text | Format::Json => {}
        Format::Latex => return out.block(latex::hilbert_series(series)),
        _ => {
            return out
                .with_script(context, ideal, 0, |out, script| out.statements(script, script.hilbert_series(series)?));
        }
    }
    let values = last_degree.map(|degree| series.values(degree, context.budget)).transpose()?;
    let multiplicity = extra(context, all_forms, |budget| series.multiplicity(budget))?;
    let polynomial =
        extra(context, all_forms && context.ring.grading().is_standard(), |budget| series.polynomial(budget))?;
    let (mut reduced, mut sum) = (None, None);
    if all_forms || (out.format == Format::Text && !fit(series.numerator(), FORM_WIDTH).ends_with("...")) {
        let fits = |form: &dyn Display| all_forms || !fit(form, FORM_WIDTH).ends_with("...");
        reduced = extra(context, all_forms, |budget| series.lowest_terms(budget))?.filter(|form| fits(form));
        if let Some(stable) = ideal.as_stable(context.budget)? {
            sum = extra(context, all_forms, |budget| StanleySum::new(stable, context.ring.grading(), budget))?
                .filter(|form| fits(form));
        }
    }

    let dimension = signed(series.dimension());
    if out.format == Format::Json {
        let coefficients =
            polynomial.as_ref().map(|polynomial| json::array(|| polynomial.coefficients().iter().map(json::string)));
        let values = values.as_ref().map(|values| json::array(move || values.iter().map(json::string)));
        let (reduced, sum) = (reduced.as_ref().map(fraction), sum.as_ref().map(|sum| json::triples(|| sum.terms())));
        let fields: [Field<'_>; 5] = [
            ("numerator", &json::polynomial(series.numerator())),
            ("denominator", &json::numbers(series.grading().as_slice())),
            ("dimension", &dimension),
            ("multiplicity", &json::nullable(multiplicity.map(json::string))),
            ("hilbert_polynomial", &json::nullable(coefficients)),
        ];
        let optional = [present("values", &values), present("lowest_terms", &reduced), present("stanley_sum", &sum)];
        return out.json(
            context,
            Shows::Grading,
            &fields.into_iter().chain(optional.into_iter().flatten()).collect::<Vec<_>>(),
        );
    }
    let table = values.as_ref().map(|values| {
        columns(true, move || values.iter().enumerate().map(|(d, value)| vec![format!("{d}:"), value.to_string()]))
    });
    let fields = [
        Some(("Hilbert series", series as &dyn Display)),
        present("in lowest terms", &reduced),
        present("by Stanley pieces", &sum),
        Some(("dimension", &dimension)),
        present("multiplicity", &multiplicity),
        present("Hilbert polynomial", &polynomial),
        present("Hilbert function", &table),
    ];
    out.report(context, Shows::Grading, &fields.into_iter().flatten().collect::<Vec<_>>())
}

fn fraction(fraction: &RationalFunction) -> String {
    let factors = json::array(|| {
        fraction.denominator().iter().map(|(factor, power)| format!("[{},{power}]", json::polynomial(factor)))
    });
    json::object(&[("numerator", &json::polynomial(fraction.numerator())), ("denominator", &factors)]).to_string()
}
