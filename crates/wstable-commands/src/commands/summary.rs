//! `summary`: the main facts about an ideal. As text they take one screen, however large it is.

use std::fmt::Display;

use wstable::internal::{Support, f_vector, listing, supports};
use wstable::{BettiTable, BigInt, Budget, Error, Ideal, Need, Object, Summary, WStableIdeal};
use wstable_formats::internal::check_degree;
use wstable_formats::{latex, svg};

use super::primes::{heights, prime_list};
use super::{extra, proved};
use crate::failure::{Failure, Outcome};
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{self, dimension, drawing, formula, list, number, table, words};
use crate::output::{
    Fact, Grounds, Output, Shows, Value, fact, fit, if_short, joined, json, key, or_else, ring, said, yes_no,
};

const SCREEN_WIDTH: usize = 100;

/// What is left of a line beside the longest label.
const VALUE_WIDTH: usize = 72;
const TABLE_ROWS: usize = 12;

/// What a long value may take, on several lines, when there is no table to show.
const WRAPPED_WIDTH: usize = 4 * VALUE_WIDTH;

/// What a value may take in typed lines, where the front end wraps and folds it.
const TYPED_WIDTH: usize = 40_000;

pub(crate) fn summary(run: &Run<'_>, ideal: &Ideal) -> Found {
    // A picture needs no grading, and none of the work.
    if run.format == Format::Svg {
        let picture = staircase(ideal, run.budget)?;
        return Ok(Findings::new(Shows::Ring, move |out| out.block(&picture)).only_as(&[Format::Svg]));
    }
    ideal.require(Need::Homogeneous, run.budget)?;
    // A reader at a screen is not kept waiting for what another command gives.
    let summary = match run.format {
        _ if run.options.no_gin => ideal.summary_without_gin(run.budget),
        Format::Text => ideal.brief_summary(run.budget),
        _ => ideal.summary(run.budget),
    }?;
    let grounds = Grounds::on_field(ideal.as_stable(run.budget)?.is_none());
    let grounds = grounds
        .resting_on(supports(&summary).into_iter().fold(Support::EXACT, Support::and), summary.stable().is_none());
    let is_complex = ideal.origin().is_some_and(|origin| origin.object() == Object::Facets);
    let faces = is_complex.then(|| f_vector(ideal, run.budget)).transpose()?;
    let state = move |out: &mut Output<'_>| match out.format {
        Format::Text => text(out, &summary, faces.as_deref()),
        Format::Json => json(out, &summary, faces.as_deref()),
        Format::Latex => latex(out, &summary),
        Format::Svg => out.block(staircase(out.subject(), out.budget)?),
        _ => code(out, &summary),
    };
    Ok(Findings::new(Shows::Grading, state).on(grounds))
}

/// With the weighted Borel generators marked, or else the classical ones, if it has any.
fn staircase(ideal: &Ideal, budget: &Budget) -> Result<String, Failure> {
    let variables = ideal.variables();
    ideal.require(Need::Monomials, budget)?;
    Ok(match ideal.as_strongly_stable(budget)? {
        Some(held) => match ideal.w_stable(budget) {
            Err(Error::NotStable(_)) => svg::staircase(variables, &held.unweighted(budget)?)?,
            w_stable => svg::staircase(variables, &w_stable?)?,
        },
        None => listing(ideal, budget)?.staircase(variables)?,
    })
}

fn latex(out: &mut Output<'_>, summary: &Summary) -> Outcome {
    let name = if summary.stable().is_some() { "" } else { "gin: " };
    let generators = summary.gin().map(|held| {
        format!("{name}{}, $w = {}$\n\n", latex::monomials(out.variables(), held.borel_generators()), held.weights())
    });
    let table = summary.betti_table().map(|table| format!("\n\n{}", latex::betti_table(table)));
    let series = latex::hilbert_series(summary.series());
    out.block(format_args!("{}{series}{}", or_else(generators, ""), or_else(table, "")))
}

fn code(out: &mut Output<'_>, summary: &Summary) -> Outcome {
    let gin_exponent = summary.gin().and_then(|gin| gin.borel_generators().as_flat().iter().copied().max());
    let script = &out.script(gin_exponent.unwrap_or(0))?;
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
    let series = script.hilbert_series(summary.series())?;
    out.statements(script, format_args!("{generators}\n{series}{}", or_else(table, "")))
}

fn json(out: &mut Output<'_>, summary: &Summary, faces: Option<&[BigInt]>) -> Outcome {
    let (held, series, extremal) = (summary.strongly_stable(), summary.series(), summary.extremal_betti_numbers());
    let is_w_stable = |held: &WStableIdeal| held.weights() == out.ring.weights();
    let (variables, w_stable) = (out.variables(), held.filter(|held| is_w_stable(held)));
    let generators = |name, held: Option<_>| fact("", name, held.map(|held| kinds::borel_generators(variables, held)));
    let primes = summary
        .primes()
        .map(|primes| json::array(|| primes.iter().map(|prime| json::array(move || prime.variables()))));
    out.facts([
        generators("borel_generators", w_stable),
        generators("classical_borel_generators", held.filter(|_| w_stable.is_none())),
        key("count", json::nullable(summary.generator_count().map(json::string))),
        fact("", "dimension", dimension(summary.dimension())),
        key("depth", json::nullable(summary.depth())),
        key("cohen_macaulay", json::nullable(summary.is_cohen_macaulay())),
        key("heights", json::nullable(held.and(summary.primes()).map(heights))),
        key("regularity", json::nullable(summary.regularity())),
        key("projective_dimension", json::nullable(summary.projective_dimension())),
        key("numerator", json::polynomial(series.numerator())),
        key("denominator", json::numbers(series.grading().as_slice())),
        key("betti", json::nullable(summary.betti_table().map(json::betti))),
        key("extremal", json::nullable(extremal.as_ref().map(|corners| json::triples(|| corners.iter().copied())))),
        key("stable", summary.stable().is_some()),
        generators("gin", summary.gin()),
        key("gin_w_stable", json::nullable(summary.gin().map(is_w_stable))),
        key("primes", json::nullable(primes)),
        faces.map(|faces| key("f_vector", json::strings(faces))).unwrap_or_default(),
        proved_facts(out, summary),
    ])
}

/// Those that are given and proved.
fn proved_facts(out: &Output<'_>, summary: &Summary) -> Fact<'static> {
    let [series, table, gin, edges] = supports(summary).map(Support::is_exact);
    let facts = [
        ("dimension", "dimension", series),
        ("depth", "depth", edges && summary.depth().is_some()),
        ("regularity", "regularity", edges && summary.regularity().is_some()),
        ("numerator", "Hilbert series", series),
        ("betti", "Betti table", table && summary.betti_table().is_some()),
        ("gin", "gin", gin && summary.gin().is_some()),
    ];
    let is_rational = out.ring.characteristic().is_some_and(|field| field.prime().is_none());
    proved(out, &facts, is_rational && out.subject().polynomials().is_some())
}

fn text(out: &mut Output<'_>, summary: &Summary, faces: Option<&[BigInt]>) -> Outcome {
    let (variables, weights, grading) = (out.variables(), out.ring.weights(), out.ring.grading());
    let (is_typed, small_table) = (out.is_typed, summary.betti_table().and_then(if_small));
    let (shows_table, may_wrap) = (is_typed || small_table.is_some(), small_table.is_none() && !out.one_line);
    let line = |label, value: &dyn Display, see: &str| match is_typed {
        true => said(label, formula(fit(value, TYPED_WIDTH))),
        false => said(label, abridged(value, may_wrap && matches!(see, "borel-gens" | "hilbert" | "gin"), see)),
    };
    let missing = |label, command: &str| match crate::table::row(command).filter(|_| is_typed) {
        Some(row) => said(label, words(format!("not found in a moment (ask for “{}”)", row.title))),
        None => said(label, words(format!("not found in a moment (see `wstable {command}`)"))),
    };
    let [characteristic, field, exact] = out.ground_lines();
    let mut lines = vec![
        line("ring", &ring(variables), ""),
        line("weights", weights, "").only_if(!weights.grading().is_standard()),
        line("grading", grading, "").only_if(grading != weights.grading()),
        characteristic,
        field,
    ];
    let is_w_stable = summary.gin().is_some_and(|held| held.weights() == weights);
    lines.push(match (summary.stable(), summary.gin().map(|held| variables.display_list(held.borel_generators()))) {
        (Some(_), Some(list)) if is_w_stable => line("Borel generators", &list, "borel-gens"),
        (Some(_), Some(list)) => line("classical Borel generators", &list, "borel-gens"),
        (Some(_), None) => said("stability", words("stable, but not strongly stable")),
        (None, Some(list)) if is_w_stable => line("Borel generators of gin", &list, "gin"),
        (None, Some(list)) => line("gin", &format_args!("the strongly stable closure of {list}"), "gin"),
        (None, None) => match summary.gin_error() {
            Some(Error::Undefined(reason)) => line("gin", &format_args!("left out: {reason}"), "gin"),
            _ => missing("gin", "gin"),
        },
    });
    if summary.stable().is_some() && summary.gin().is_some() && !is_w_stable {
        lines.push(said("stability", words("strongly stable, but not for these weights")));
    }
    lines.extend(summary.generator_count().map(|count| line("number of generators", count, "closure --count")));
    lines.extend(faces.map(|faces| line("f-vector", &joined(" ", || faces), "summary --format json")));
    lines.push(said("dimension", dimension(summary.dimension())));
    if let (Some(depth), Some(is_cohen_macaulay)) = (summary.depth(), summary.is_cohen_macaulay()) {
        lines.push(line("depth", &format_args!("{depth} (Cohen-Macaulay: {})", yes_no(is_cohen_macaulay)), ""));
    }
    lines.push(said("regularity of S/I", summary.regularity().map(number)));
    let primes = summary.primes().map(|primes| prime_list(variables, primes, summary.strongly_stable().is_some()));
    lines.extend(primes.map(|list| line("associated primes", &list, "primes")));
    let series = summary.series();
    let reduced = extra(out.budget, false, |budget| series.lowest_terms(budget))?
        .filter(|reduced| reduced.numerator().terms().len() <= 16);
    lines.push(line("Hilbert series", reduced.as_ref().map_or(series, |reduced| reduced as &dyn Display), "hilbert"));
    let polynomial = extra(out.budget, false, |budget| series.polynomial(budget))?;
    lines.extend(polynomial.map(|polynomial| line("Hilbert polynomial", &polynomial, "hilbert --all-forms")));
    if let Some(table) = summary.betti_table().filter(|_| !shows_table) {
        lines.push(line("total Betti numbers", &joined(" ", || table.totals()), "betti"));
    }
    if let Some(corners) = summary.extremal_betti_numbers().filter(|_| !shows_table) {
        let corners = joined(", ", || corners.iter().map(|(i, d, count)| format!("b({i},{d}) = {count}")));
        lines.push(line("extremal Betti numbers", &corners, "betti"));
    }
    if summary.betti_table().is_none() {
        lines.push(missing("Betti table", "betti"));
    }
    lines.push(if summary.evidence_without_gin().is_exact() && !summary.evidence().is_exact() {
        said("exact", words("no, the gin rests on random draws; the rest is proved"))
    } else {
        exact
    });
    if summary.evidence().is_exact()
        || !summary.evidence_without_gin().is_exact()
        || out.subject().polynomials().is_some()
    {
        lines.push(proved_facts(out, summary));
    }
    lines.push(said("Betti table", if is_typed { summary.betti_table().map(table) } else { small_table.map(drawing) }));
    out.lines(lines)
}

/// `value` if it fits, on several lines if it `wraps`. Otherwise its beginning, and the command that gives it whole.
fn abridged(value: &dyn Display, wraps: bool, see: &str) -> Value<'static> {
    let cut = |width: usize| {
        let pointer = if see.is_empty() { String::new() } else { format!(" (see `wstable {see}`)") };
        fit(value, width - pointer.len()) + &pointer
    };
    let long = match if_short(value, VALUE_WIDTH) {
        Some(whole) => return formula(whole),
        None if !wraps => return formula(cut(VALUE_WIDTH)),
        None => if_short(value, WRAPPED_WIDTH).unwrap_or_else(|| cut(WRAPPED_WIDTH)),
    };
    let (mut lines, mut room) = (Vec::<String>::new(), 0_usize);
    for piece in long.split_inclusive([' ', '*']) {
        match lines.last_mut().filter(|_| piece.chars().count() <= room) {
            Some(line) => line.push_str(piece),
            None => {
                room = SCREEN_WIDTH - 2;
                lines.push(fit(piece, room));
            }
        }
        room = room.saturating_sub(piece.chars().count());
    }
    list("\n  ", move |list| lines.iter().try_for_each(|line| list.push(line.trim_end())))
}

/// The text of `table`, with its runs of empty rows left out, if that leaves room on the screen.
fn if_small(table: &BettiTable) -> Option<String> {
    // Two lines head the rows.
    let shown = if_short(format_args!("{table:.TABLE_ROWS$}"), (TABLE_ROWS + 3) * (SCREEN_WIDTH + 1))?;
    (shown.lines().count() <= TABLE_ROWS + 2 && shown.lines().all(|line| line.len() <= SCREEN_WIDTH)).then_some(shown)
}
