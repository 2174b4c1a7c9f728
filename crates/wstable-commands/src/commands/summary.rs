//! `summary`: the main facts about an ideal. As text they take one screen, however large it is.

use std::fmt::Display;

use wstable::{BettiTable, Error, Ideal, Need, Summary, WStableIdeal};
use wstable_formats::internal::check_degree;
use wstable_formats::{Listing, Script, latex, svg};

use super::hilbert::signed;
use super::primes::{heights, prime_list};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::output::{Field, Output, Shows, borrowed, fit, joined, json, or_else, ring, yes_no};

const SCREEN_WIDTH: usize = 100;

/// What is left of a line beside the longest label.
const VALUE_WIDTH: usize = 72;
const TABLE_ROWS: usize = 12;

/// The lines that a long value may take when there is no table to show.
const WRAPPED_LINES: usize = 4;

pub(super) fn summary(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    if out.format == Format::Svg {
        return out.block(staircase(context, ideal)?);
    }
    ideal.require(Need::Homogeneous, context.budget)?;
    // A reader at a screen is not kept waiting for what another command gives.
    let summary =
        &if out.format == Format::Text { ideal.brief_summary(context.budget) } else { ideal.summary(context.budget) }?;
    out.grounds.depend_on_field(ideal.as_stable(context.budget)?.is_none());
    out.grounds.rest_on(summary.evidence(), summary.stable().is_none());
    match out.format {
        Format::Text => text(context, summary, out),
        Format::Json => json(context, summary, out),
        Format::Latex => latex(context, summary, out),
        _ => {
            let gin_exponent = summary.gin().and_then(|gin| gin.borel_generators().as_flat().iter().copied().max());
            out.with_script(context, ideal, gin_exponent.unwrap_or(0), |out, script| statements(summary, script, out))
        }
    }
}

/// With the weighted Borel generators marked, or else the classical ones, if it has any.
fn staircase(context: &Context<'_>, ideal: &Ideal) -> Result<String, Failure> {
    let (variables, budget) = (ideal.variables(), context.budget);
    ideal.require(Need::Monomials, budget)?;
    Ok(match ideal.as_strongly_stable(budget)? {
        Some(held) => match ideal.w_stable(budget) {
            Err(Error::NotStable(_)) => svg::staircase(variables, &held.unweighted(budget)?)?,
            w_stable => svg::staircase(variables, &w_stable?)?,
        },
        None => Listing::Any(&ideal.monomial_ideal(budget)?).staircase(variables)?,
    })
}

fn latex(context: &Context<'_>, summary: &Summary, out: &mut Output<'_>) -> Outcome {
    let name = if summary.stable().is_some() { "" } else { "gin: " };
    let generators = summary.gin().map(|held| {
        format!(
            "{name}{}, $w = {}$\n\n",
            latex::monomials(context.ring.variables(), held.borel_generators()),
            held.weights()
        )
    });
    let table = summary.betti_table().map(|table| format!("\n\n{}", latex::betti_table(table)));
    out.block(format_args!(
        "{}{}{}",
        or_else(generators, ""),
        latex::hilbert_series(summary.series()),
        or_else(table, "")
    ))
}

fn statements(summary: &Summary, script: &Script<'_>, out: &mut Output<'_>) -> Outcome {
    let generators = match (summary.strongly_stable(), summary.gin()) {
        (Some(held), _) => script.borel_generators(held)?.to_string(),
        (None, Some(gin)) => {
            gin.borel_generators().iter().try_for_each(|u| check_degree(script, u))?;
            format!("{}\n{}", script.ideal(), script.monomials("ginBorelGenerators", gin.borel_generators()))
        }
        (None, None) => script.ideal().to_string(),
    };
    let table =
        summary.betti_table().map(|table| script.betti_table(table).map(|table| format!("\n{table}"))).transpose()?;
    out.statements(
        script,
        format_args!("{generators}\n{}{}", script.hilbert_series(summary.series())?, or_else(table, "")),
    )
}

fn json(context: &Context<'_>, summary: &Summary, out: &mut Output<'_>) -> Outcome {
    let (held, series, extremal) = (summary.strongly_stable(), summary.series(), summary.extremal_betti_numbers());
    let is_w_stable = |held: &WStableIdeal| held.weights() == context.ring.weights();
    let generators = |held: Option<&WStableIdeal>| {
        json::nullable(held.map(|held| json::monomials(held.borel_generators()).to_string()))
    };
    let primes = summary
        .primes()
        .map(|primes| json::array(|| primes.iter().map(|prime| json::array(move || prime.variables()))));
    let fields: [Field<'_>; 17] = [
        ("borel_generators", &generators(held.filter(|held| is_w_stable(held)))),
        ("classical_borel_generators", &generators(held.filter(|held| !is_w_stable(held)))),
        ("count", &json::nullable(summary.generator_count().map(json::string))),
        ("dimension", &signed(summary.dimension())),
        ("depth", &json::nullable(summary.depth())),
        ("cohen_macaulay", &json::nullable(summary.is_cohen_macaulay())),
        ("heights", &json::nullable(held.and(summary.primes()).map(heights))),
        ("regularity", &json::nullable(summary.regularity())),
        ("projective_dimension", &json::nullable(summary.projective_dimension())),
        ("numerator", &json::polynomial(series.numerator())),
        ("denominator", &json::numbers(series.grading().as_slice())),
        ("betti", &json::nullable(summary.betti_table().map(json::betti))),
        ("extremal", &json::nullable(extremal.as_ref().map(|corners| json::triples(|| corners.iter().copied())))),
        ("stable", &summary.stable().is_some()),
        ("gin", &generators(summary.gin())),
        ("gin_w_stable", &json::nullable(summary.gin().map(is_w_stable))),
        ("primes", &json::nullable(primes)),
    ];
    out.json(context, Shows::Grading, &fields)
}

fn text(context: &Context<'_>, summary: &Summary, out: &mut Output<'_>) -> Outcome {
    let (mut lines, shown_table) = (Vec::<(&str, String)>::new(), summary.betti_table().and_then(small_table));
    let mut add = |label: &'static str, value: &dyn Display, see: &str| {
        let may_wrap = shown_table.is_none() && !out.one_line && matches!(see, "borel-gens" | "hilbert" | "gin");
        lines.push((label, abridged(value, if may_wrap { WRAPPED_LINES } else { 1 }, see)));
    };
    add("ring", &ring(context.ring.variables()), "");
    if !context.ring.weights().grading().is_standard() {
        add("weights", context.ring.weights(), "");
    }
    if context.ring.grading() != context.ring.weights().grading() {
        add("grading", context.ring.grading(), "");
    }
    out.grounds.field(context.ring, out.format).iter().for_each(|(label, value)| add(label, value, ""));
    let is_w_stable = summary.gin().is_some_and(|held| held.weights() == context.ring.weights());
    match (summary.stable(), summary.gin().map(|held| context.ring.variables().display_list(held.borel_generators()))) {
        (Some(_), Some(list)) if is_w_stable => add("Borel generators", &list, "borel-gens"),
        (Some(_), Some(list)) => {
            add("classical Borel generators", &list, "borel-gens");
            add("stability", &"strongly stable, but not for these weights", "");
        }
        (Some(_), None) => add("stability", &"stable, but not strongly stable", ""),
        (None, Some(list)) if is_w_stable => add("Borel generators of gin", &list, "gin"),
        (None, Some(list)) => add("gin", &format_args!("the strongly stable closure of {list}"), "gin"),
        (None, None) => match summary.gin_error() {
            Some(Error::Undefined(reason)) => add("gin", &format_args!("left out: {reason}"), "gin"),
            _ => add("gin", &"not found in a moment (see `wstable gin`)", ""),
        },
    }
    if let Some(count) = summary.generator_count() {
        add("number of generators", count, "closure --count");
    }
    add("dimension", &signed(summary.dimension()), "");
    if let (Some(depth), Some(is_cohen_macaulay)) = (summary.depth(), summary.is_cohen_macaulay()) {
        add("depth", &format_args!("{depth} (Cohen-Macaulay: {})", yes_no(is_cohen_macaulay)), "");
    }
    if let Some(regularity) = summary.regularity() {
        add("regularity of S/I", &regularity, "");
    }
    if let Some(primes) = summary.primes() {
        let list = prime_list(context.ring.variables(), primes, summary.strongly_stable().is_some());
        add("associated primes", &list, "primes");
    }
    let series = summary.series();
    let reduced = context
        .if_cheap(|budget| series.lowest_terms(budget))?
        .filter(|reduced| reduced.numerator().terms().len() <= 16);
    add("Hilbert series", reduced.as_ref().map_or(series, |reduced| reduced as &dyn Display), "hilbert");
    if let Some(polynomial) = context.if_cheap(|budget| series.polynomial(budget))? {
        add("Hilbert polynomial", &polynomial, "hilbert --all-forms");
    }
    if let Some(table) = summary.betti_table().filter(|_| shown_table.is_none()) {
        add("total Betti numbers", &joined(" ", || table.totals()), "betti");
    }
    if let Some(corners) = summary.extremal_betti_numbers().filter(|_| shown_table.is_none()) {
        let corners = joined(", ", || corners.iter().map(|(i, d, count)| format!("b({i},{d}) = {count}")));
        add("extremal Betti numbers", &corners, "betti");
    }
    if summary.betti_table().is_none() {
        add("Betti table", &"not found in a moment (see `wstable betti`)", "");
    }
    if summary.evidence_without_gin().is_exact() && !summary.evidence().is_exact() {
        add("exact", &"no, the gin rests on random draws; the rest is proved", "");
    } else if let Some((label, value)) = out.grounds.exactness(out.format) {
        add(label, &value, "");
    }
    lines.extend(shown_table.map(|shown| ("Betti table", format!("\n{shown}"))));
    out.lines(&borrowed(&lines))
}

/// `value` if it fits on so many lines, and otherwise its beginning and the command that gives it whole.
fn abridged(value: &dyn Display, lines: usize, see: &str) -> String {
    let pointer = if see.is_empty() { String::new() } else { format!(" (see `wstable {see}`)") };
    let within = |width: usize| match fit(value, width) {
        whole if !whole.ends_with("...") => whole,
        _ => fit(value, width - pointer.len()) + &pointer,
    };
    if lines == 1 || !fit(value, VALUE_WIDTH).ends_with("...") {
        return within(VALUE_WIDTH);
    }
    let (mut wrapped, mut room) = (String::new(), 0);
    for piece in within(lines * VALUE_WIDTH).split_inclusive([' ', '*']) {
        if piece.chars().count() > room {
            wrapped.truncate(wrapped.trim_end().len());
            wrapped.push_str("\n  ");
            room = SCREEN_WIDTH - 2;
        }
        wrapped.push_str(&fit(piece, room));
        room = room.saturating_sub(piece.chars().count());
    }
    wrapped
}

fn small_table(table: &BettiTable) -> Option<String> {
    // Two lines head the rows.
    let shown = fit(format_args!("{table:.TABLE_ROWS$}"), (TABLE_ROWS + 3) * (SCREEN_WIDTH + 1));
    (shown.lines().count() <= TABLE_ROWS + 2 && shown.lines().all(|line| line.len() <= SCREEN_WIDTH)).then_some(shown)
}
