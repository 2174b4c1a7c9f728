//! `hilbert`: the series in its three forms, and what follows from it.

use std::fmt::Display;

use wstable::internal::support;
use wstable::{
    BigInt, Budget, Error, HilbertSeries, Ideal, MultigradedSeries, Multigrading, RationalFunction, Reason, StanleySum,
    Variables,
};
use wstable_formats::internal::{Notation, multigraded, written_multigraded_series};

use super::extra;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{self, Rows, count, dimension, formula, rows, words};
use crate::output::{Fact, Grounds, Output, Shows, Value, fact, if_short, json, key};

/// A form of the series that is longer than this is shown only on request.
const FORM_WIDTH: usize = 300;

pub(crate) fn hilbert(run: &Run<'_>, ideal: &Ideal) -> Found {
    let (found, has_polynomials) = (ideal.hilbert_series(run.budget)?, ideal.polynomials().is_some());
    // An ideal may be homogeneous for the positive combination alone.
    let fine = match ideal.ring().multigrading().map(|_| ideal.multigraded_series(run.budget)) {
        Some(Err(refusal)) if matches!(refusal.reason(), Reason::NotHomogeneous(_)) => None,
        other => other.transpose()?.map(wstable::Answer::into_value),
    };
    let grounds = Grounds::on_field(has_polynomials).resting_on(support(&found), has_polynomials);
    let (series, all_forms) = (found.into_value(), run.options.all_forms);
    if !run.format.is_report() {
        let findings = Findings::new(Shows::Grading, move |out| out.facts([code(out, fine.as_ref()), main(&series)]));
        return Ok(findings.on(grounds).only_as(&[Format::M2, Format::Singular, Format::Latex]));
    }
    let values = run.options.values.map(|last| series.values(last, run.budget)).transpose()?;
    let multiplicity = extra(run.budget, all_forms, |budget| series.multiplicity(budget))?;
    let polynomial = extra(run.budget, all_forms && ideal.grading().is_standard(), |budget| series.polynomial(budget))?;
    let wanted = if all_forms { other_forms(ideal, &series, true, run.budget)? } else { (None, None) };
    let findings = Findings::new(Shows::Grading, move |out| {
        let (reduced, sum) = match out.format {
            Format::Text if !all_forms => &other_forms(out.subject(), &series, false, out.budget)?,
            _ => &wanted,
        };
        let reduced = reduced.as_ref().map(|form| formula(form).with_json(fraction(form)));
        let sum = sum.as_ref().map(|sum| formula(sum).with_json(json::triples(|| sum.terms())));
        let polynomial = polynomial.as_ref().map(|found| formula(found).with_json(json::strings(found.coefficients())));
        let values = values.as_ref().map(|values| {
            let table = rows(|| values.iter().enumerate().map(|(d, value)| vec![format!("{d}:"), value.to_string()]));
            Value::from(Rows { is_flush_right: true, ..table }).with_json(json::strings(values))
        });
        let [numerator, multidegree] = multigraded_facts(out, fine.as_ref())?;
        out.facts([
            code(out, fine.as_ref()),
            main(&series),
            numerator,
            multidegree,
            key("denominator", json::numbers(series.grading().as_slice())),
            fact("in lowest terms", "lowest_terms", reduced.unwrap_or_default()),
            fact("by Stanley pieces", "stanley_sum", sum.unwrap_or_default()),
            fact("dimension", "dimension", dimension(series.dimension())),
            fact("multiplicity", "multiplicity", multiplicity.as_ref().map(count)),
            fact("Hilbert polynomial", "hilbert_polynomial", polynomial),
            fact("Hilbert function", "values", values.unwrap_or_default()),
        ])
    });
    Ok(findings.on(grounds))
}

fn main(series: &HilbertSeries) -> Fact<'_> {
    fact("Hilbert series", "numerator", kinds::series(series))
}

/// The variables `t_1, t_2, ...`, one for each coordinate.
fn coordinates(multigrading: &Multigrading) -> Result<Variables, Error> {
    Variables::new((1..=multigrading.combination().len()).map(|j| format!("t_{j}")))
}

fn multigraded_facts<'a>(out: &Output<'_>, fine: Option<&'a MultigradedSeries>) -> Result<[Fact<'a>; 2], Error> {
    let Some(multigrading) = out.ring.multigrading() else { return Ok(Default::default()) };
    let notation = Notation::plain(&coordinates(multigrading)?);
    let term = |(degree, value): &(Vec<i128>, BigInt)| format!("[{},\"{value}\"]", json::numbers(degree));
    let value = |terms: Option<&'a [_]>| match terms {
        Some(terms) => formula(notation.laurent(terms)).with_json(json::array(move || terms.iter().map(term))),
        None => words("none, as a generator is not homogeneous in these degrees").with_json("null"),
    };
    Ok([
        fact("multigraded numerator", "multigraded_numerator", value(fine.map(MultigradedSeries::numerator))),
        fact("multidegree", "multidegree", value(fine.map(MultigradedSeries::multidegree))),
    ])
}

/// The multigraded series for Macaulay2 and LaTeX. Singular has no negative exponents, and gets the other.
fn code<'a>(out: &Output<'_>, fine: Option<&'a MultigradedSeries>) -> Fact<'a> {
    let Some(fine) = fine.filter(|_| matches!(out.format, Format::M2 | Format::Latex)) else { return Fact::default() };
    let export = |out: &mut Output<'_>| {
        let vectors = out.ring.multigrading().expect("the series is in it");
        if out.format == Format::M2 {
            let series = written_multigraded_series(vectors, [fine.numerator(), fine.multidegree()])?;
            return out.statements(&multigraded(out.script(0)?, Some(vectors))?, series);
        }
        let notation = Notation::latex(&coordinates(vectors)?);
        let factor = |degree: &Vec<i64>| {
            format!("(1 - {})", notation.laurent(&[(degree.iter().map(|&entry| entry.into()).collect(), 1.into())]))
        };
        let below = String::from_iter(vectors.degrees().iter().map(factor));
        out.block(format_args!("$\\frac{{{}}}{{{below}}}$", notation.laurent(fine.numerator())))
    };
    fact("", "", Value::default().exported(export))
}

/// The series in lowest terms and by Stanley pieces. Unless they `are_wanted`, each must be cheap and short.
fn other_forms(
    ideal: &Ideal,
    series: &HilbertSeries,
    are_wanted: bool,
    budget: &Budget,
) -> Result<(Option<RationalFunction>, Option<StanleySum>), Error> {
    let is_shown = |form: &dyn Display| are_wanted || if_short(form, FORM_WIDTH).is_some();
    if !is_shown(series.numerator()) {
        return Ok((None, None));
    }
    let reduced = extra(budget, are_wanted, |budget| series.lowest_terms(budget))?;
    let sum = match ideal.as_stable(budget)? {
        Some(stable) => extra(budget, are_wanted, |budget| StanleySum::new(stable, ideal.grading(), budget))?,
        None => None,
    };
    Ok((reduced.filter(|form| is_shown(form)), sum.filter(|form| is_shown(form))))
}

fn fraction(fraction: &RationalFunction) -> String {
    let factors = json::array(|| {
        fraction.denominator().iter().map(|(factor, power)| format!("[{},{power}]", json::polynomial(factor)))
    });
    json::object!("numerator": json::polynomial(fraction.numerator()), "denominator": factors)
}
