//! `hilbert`: the series in its three forms, and what follows from it.

use std::fmt::Display;

use wstable::{Budget, Error, HilbertSeries, Ideal, RationalFunction, StanleySum};

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{self, Rows, count, dimension, formula, rows};
use crate::output::{Grounds, Output, Shows, Value, fact, fit, json, key};

/// A form of the series that is longer than this is shown only on request.
const FORM_WIDTH: usize = 300;

pub(crate) fn hilbert(run: &Run<'_>, ideal: Ideal) -> Found {
    let (found, has_polynomials) = (ideal.hilbert_series(run.budget)?, ideal.polynomials().is_some());
    let grounds = Grounds::on_field(has_polynomials).resting_on(found.evidence(), has_polynomials);
    let (values, all_forms) = (run.options.values, run.options.all_forms);
    Ok(Findings::new(Shows::Grading, move |out| state(out, &ideal, found.value(), values, all_forms)).on(grounds))
}

/// Computes something within the budget of the question if `wanted`, and otherwise only if it is cheap.
fn extra<T>(
    out: &Output<'_>,
    wanted: bool,
    compute: impl FnOnce(&Budget) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    if wanted { compute(out.budget).map(Some) } else { out.if_cheap(compute) }
}

fn state(out: &mut Output<'_>, ideal: &Ideal, series: &HilbertSeries, last: Option<u64>, all_forms: bool) -> Outcome {
    let main = fact("Hilbert series", "numerator", kinds::series(ideal, series));
    if !out.is_report() {
        return out.facts([main]);
    }
    let values = last.map(|degree| series.values(degree, out.budget)).transpose()?;
    let multiplicity = extra(out, all_forms, |budget| series.multiplicity(budget))?;
    let polynomial = extra(out, all_forms && ideal.grading().is_standard(), |budget| series.polynomial(budget))?;
    let (mut reduced, mut sum) = (None, None);
    let fits = |form: &dyn Display| all_forms || !fit(form, FORM_WIDTH).ends_with("...");
    if (all_forms || out.format == Format::Text) && fits(series.numerator()) {
        reduced = extra(out, all_forms, |budget| series.lowest_terms(budget))?.filter(|form| fits(form));
        if let Some(stable) = ideal.as_stable(out.budget)? {
            sum = extra(out, all_forms, |budget| StanleySum::new(stable, ideal.grading(), budget))?
                .filter(|form| fits(form));
        }
    }

    let reduced = reduced.as_ref().map(|form| formula(form).with_json(fraction(form)));
    let sum = sum.as_ref().map(|sum| formula(sum).with_json(json::triples(|| sum.terms())));
    let polynomial = polynomial.as_ref().map(|found| formula(found).with_json(json::strings(found.coefficients())));
    let values = values.as_ref().map(|values| {
        let table = rows(|| values.iter().enumerate().map(|(d, value)| vec![format!("{d}:"), value.to_string()]));
        Value::from(Rows { is_flush_right: true, ..table }).with_json(json::strings(values))
    });
    out.facts([
        main,
        key("denominator", json::numbers(series.grading().as_slice())),
        fact("in lowest terms", "lowest_terms", reduced.unwrap_or_default()),
        fact("by Stanley pieces", "stanley_sum", sum.unwrap_or_default()),
        fact("dimension", "dimension", dimension(series.dimension())),
        fact("multiplicity", "multiplicity", multiplicity.as_ref().map(count)),
        fact("Hilbert polynomial", "hilbert_polynomial", polynomial),
        fact("Hilbert function", "values", values.unwrap_or_default()),
    ])
}

fn fraction(fraction: &RationalFunction) -> String {
    let factors = json::array(|| {
        fraction.denominator().iter().map(|(factor, power)| format!("[{},{power}]", json::polynomial(factor)))
    });
    json::object(&[("numerator", &json::polynomial(fraction.numerator())), ("denominator", &factors)]).to_string()
}
