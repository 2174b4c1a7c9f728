//! `summary`: the main facts about an ideal. As text they take one screen, however large it is.

use std::fmt::Display;

use wstable_combinatorics::{GeneratorCounts, StableIdeal, WStableIdeal};
use wstable_core::{Error, Weights};
use wstable_formats::internal::joined;
use wstable_formats::{latex, svg};
use wstable_homology::internal::betti_rows;
use wstable_homology::{BettiTable, HilbertSeries};

use super::hilbert::{if_cheap, signed};
use super::homology::prime_list;
use crate::failure::{Failure, Outcome};
use crate::options::Format;
use crate::output::{Field, Output, Shows, fit, json, or_else, ring, yes_no};
use crate::subject::{Context, Form, Ideal};

const SCREEN_WIDTH: usize = 100;

/// What is left of a line beside the longest label.
const VALUE_WIDTH: usize = 72;
const TABLE_ROWS: usize = 12;

/// The lines that a long value may take when there is no table to show.
const WRAPPED_LINES: usize = 4;

struct Summary<'a> {
    context: &'a Context,
    stable: StableIdeal,
    /// The ideal with the weights of the context if it is stable for them, and else with ones if it is for those.
    held: Option<WStableIdeal>,
    counts: GeneratorCounts,
    series: HilbertSeries,
    table: BettiTable,
}

pub(super) fn summary(context: &Context, ideal: Ideal, out: &mut Output<'_>) -> Outcome {
    let (stable, held) = classify(context, ideal)?;
    if out.format == Format::Svg {
        let held = held.ok_or_else(|| {
            Failure::Message("the ideal is not strongly stable, so it has no Borel generators to mark".into())
        })?;
        return out.block(svg::staircase(&context.variables, &held)?);
    }
    let counts = GeneratorCounts::new(&stable, &context.grading, &context.budget)?;
    let (series, table) =
        (HilbertSeries::from_counts(&counts, &context.budget)?, BettiTable::from_counts(&counts, &context.budget)?);
    let summary = Summary { context, stable, held, counts, series, table };
    let Summary { stable, held, series, table, .. } = &summary;
    match out.format {
        Format::Text => summary.text(out),
        Format::Json => summary.json(out),
        Format::Latex => {
            let generators = held.as_ref().map(|held| {
                format!(
                    "{}, $w = {}$\n\n",
                    latex::monomials(&context.variables, held.borel_generators()),
                    held.weights()
                )
            });
            out.block(format_args!(
                "{}{}\n\n{}",
                or_else(generators, ""),
                latex::hilbert_series(series),
                latex::betti_table(table)
            ))
        }
        _ => {
            let script = out.script(context, stable)?;
            let generators = match held {
                Some(held) => script.borel_generators(held)?.to_string(),
                None => script.ideal().to_string(),
            };
            out.statements(
                &script,
                format_args!("{generators}\n{}\n{}", script.hilbert_series(series)?, script.betti_table(table)?),
            )
        }
    }
}

fn classify(context: &Context, ideal: Ideal) -> Result<(StableIdeal, Option<WStableIdeal>), Error> {
    let strongly_stable = match ideal.form(context)? {
        Form::Listed(ideal) if !ideal.is_strongly_stable() => return Ok((StableIdeal::new(ideal)?, None)),
        Form::Listed(ideal) => WStableIdeal::new(&Weights::ones(ideal.variable_count())?, ideal)?,
        Form::Held(ideal) => ideal,
    };
    let held = match strongly_stable.with_weights(&context.weights, &context.budget) {
        Err(Error::NotStable(_)) => strongly_stable.unweighted(&context.budget),
        outcome => outcome,
    };
    Ok((StableIdeal::clone(&strongly_stable), Some(held?)))
}

impl Summary<'_> {
    fn is_w_stable(&self) -> bool {
        self.held.as_ref().is_some_and(|held| *held.weights() == self.context.weights)
    }

    fn json(&self, out: &mut Output<'_>) -> Outcome {
        let Self { stable, held, series, table, .. } = self;
        let generators = |wanted: bool| {
            json::nullable(held.as_ref().filter(|_| wanted).map(|held| json::monomials(held.borel_generators())))
        };
        let heights = held.as_ref().map(|held| held.associated_prime_heights(&self.context.budget)).transpose()?;
        let fields: [Field<'_>; 13] = [
            ("borel_generators", &generators(self.is_w_stable())),
            ("classical_borel_generators", &generators(!self.is_w_stable())),
            ("count", &json::string(self.counts.total())),
            ("dimension", &signed(stable.dimension())),
            ("depth", &json::nullable(stable.depth())),
            ("cohen_macaulay", &stable.is_cohen_macaulay()),
            ("heights", &json::nullable(heights.as_deref().map(json::numbers))),
            ("regularity", &json::nullable(table.regularity())),
            ("projective_dimension", &json::nullable(table.projective_dimension())),
            ("numerator", &json::polynomial(series.numerator())),
            ("denominator", &json::numbers(series.grading().as_slice())),
            ("betti", &json::betti(table)),
            ("extremal", &json::triples(|| table.extremal())),
        ];
        out.json(self.context, Shows::Grading, &fields)
    }

    fn text(&self, out: &mut Output<'_>) -> Outcome {
        let Self { context, stable, held, series, table, .. } = self;
        let (mut lines, shown_table) = (Vec::<(&str, String)>::new(), small_table(table));
        let mut add = |label: &'static str, value: &dyn Display, see: &str| {
            let may_wrap = shown_table.is_none() && !out.one_line && matches!(see, "borel-gens" | "hilbert");
            lines.push((label, abridged(value, if may_wrap { WRAPPED_LINES } else { 1 }, see)));
        };
        add("ring", &ring(&context.variables), "");
        if !context.weights.grading().is_standard() {
            add("weights", &context.weights, "");
        }
        if context.grading != *context.weights.grading() {
            add("grading", &context.grading, "");
        }
        match held.as_ref().map(|held| context.variables.display_list(held.borel_generators())) {
            Some(list) if self.is_w_stable() => add("Borel generators", &list, "borel-gens"),
            Some(list) => add("classical Borel generators", &list, "borel-gens"),
            None => add("stability", &"stable, but not strongly stable", ""),
        }
        if held.is_some() && !self.is_w_stable() {
            add("stability", &"strongly stable, but not for these weights", "");
        }
        add("number of generators", &self.counts.total(), "closure --count");
        add("dimension", &signed(stable.dimension()), "");
        if let (Some(depth), Some(regularity)) = (stable.depth(), table.regularity()) {
            add("depth", &format_args!("{depth} (Cohen-Macaulay: {})", yes_no(stable.is_cohen_macaulay())), "");
            add("regularity of S/I", &regularity, "");
        }
        if let Some(held) = held {
            let heights = held.associated_prime_heights(&context.budget)?;
            add("associated primes", &prime_list(&context.variables, &heights), "primes");
        }
        let reduced =
            if_cheap(|budget| series.lowest_terms(budget)).filter(|reduced| reduced.numerator().terms().len() <= 16);
        add("Hilbert series", reduced.as_ref().map_or(series, |reduced| reduced as &dyn Display), "hilbert");
        if let Some(polynomial) = if_cheap(|budget| series.polynomial(budget)) {
            add("Hilbert polynomial", &polynomial, "hilbert --all-forms");
        }
        match &shown_table {
            Some(shown) => lines.push(("Betti table", format!("\n{shown}"))),
            None => {
                add("total Betti numbers", &joined(" ", || table.totals()), "betti");
                let corners =
                    joined(", ", || table.extremal().into_iter().map(|(i, d, count)| format!("b({i},{d}) = {count}")));
                add("extremal Betti numbers", &corners, "betti");
            }
        }
        out.lines(&lines.iter().map(|(label, value)| (*label, value as &dyn Display)).collect::<Vec<Field<'_>>>())
    }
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
    let columns = table.projective_dimension().unwrap_or(0);
    let is_small = 2 * columns < SCREEN_WIDTH && betti_rows(table, TABLE_ROWS as u128).len() <= TABLE_ROWS;
    let shown = is_small.then(|| format!("{table:.TABLE_ROWS$}"))?;
    shown.lines().all(|line| line.len() <= SCREEN_WIDTH).then_some(shown)
}
