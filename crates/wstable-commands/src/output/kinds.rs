//! The kinds of value, each with all its forms: as it is shown, as JSON, and as code, LaTeX or a picture.

use std::fmt::Display;

use wstable::internal::listing;
use wstable::{BettiTable, Exponent, HilbertSeries, Ideal, MonomialList, Variables, WStableIdeal, Witness};
use wstable_formats::internal::Notation;
use wstable_formats::{Listing, Subject, latex, svg};

pub(crate) use super::fact::Rows;
use super::fact::{Fact, Shown, Value, fact};
use super::json;
use super::list::List;
use super::text::{or_else, yes_no};
use super::writer::Output;
use crate::failure::{Failure, Outcome};
use crate::format::Format;

fn line<'a>(kind: &'static str, text: impl Display + 'a) -> Value<'a> {
    Value::shown(Shown::Line(kind, Box::new(text)))
}

/// A degree, a dimension or a rank.
pub(crate) fn number<'a>(number: impl Display + Copy + 'a) -> Value<'a> {
    line("number", number).with_json(number)
}

/// A number of any size, or a fraction. JSON has it as a string.
pub(crate) fn count<'a>(count: &'a impl Display) -> Value<'a> {
    line("number", count).with_json(json::string(count))
}

/// That of the zero ring is -1.
pub(crate) fn dimension(dimension: Option<usize>) -> Value<'static> {
    line("number", or_else(dimension, "-1")).with_json(or_else(dimension, "-1"))
}

pub(crate) fn verdict(answer: bool) -> Value<'static> {
    explained(answer, yes_no(answer))
}

/// A verdict, in words that give its reason.
pub(crate) fn explained<'a>(answer: bool, words: impl Display + 'a) -> Value<'a> {
    line("verdict", words).with_json(answer)
}

/// Yes, unless there is a witness to the contrary.
pub(crate) fn unless(variables: &Variables, witness: Option<&Witness>) -> Value<'static> {
    let Some(witness) = witness else { return verdict(true) };
    let (member, missing) = (variables.display(witness.member()), variables.display(witness.missing()));
    explained(false, format!("no, it contains {member} but not {missing}"))
}

/// Prose, or the user's own words.
pub(crate) fn words<'a>(words: impl Display + Clone + 'a) -> Value<'a> {
    line("words", words.clone()).with_json(json::string(words))
}

/// One line, whose mathematics is in our plain notation.
pub(crate) fn formula<'a>(formula: impl Display + 'a) -> Value<'a> {
    line("formula", formula)
}

pub(crate) fn grading(grading: &wstable::Grading) -> Value<'_> {
    formula(grading).with_json(json::numbers(grading.as_slice()))
}

pub(crate) fn multigrading(multigrading: &wstable::Multigrading) -> Value<'_> {
    formula(multigrading).with_json(json::array(|| multigrading.degrees().iter().map(|degree| json::numbers(degree))))
}

pub(crate) fn weights(weights: &wstable::Weights) -> Value<'_> {
    grading(weights.grading())
}

pub(crate) fn monomial<'a>(variables: &'a Variables, u: &'a [Exponent]) -> Value<'a> {
    formula(variables.display(u)).with_json(json::numbers(u))
}

pub(crate) fn monomials<'a>(variables: &'a Variables, list: &'a MonomialList) -> Value<'a> {
    formula(variables.display_list(list)).with_json(json::monomials(list))
}

/// A stream of items, with `separator` between them in text.
pub(crate) fn list<'a>(separator: &'static str, fill: impl FnOnce(&mut List<'_>) -> Outcome + 'a) -> Value<'a> {
    Value::shown(Shown::List(separator, Box::new(fill)))
}

pub(crate) fn rows<'a, I: Iterator<Item = Vec<String>>>(cells: impl Fn() -> I + 'a) -> Rows<'a> {
    Rows { caption: None, head: None, is_flush_right: false, cells: Box::new(move |visit| cells().try_for_each(visit)) }
}

pub(crate) fn drawing<'a>(lines: impl Display + 'a) -> Value<'a> {
    Value::shown(Shown::Drawing(Box::new(lines)))
}

/// The Betti table of the quotient by the subject.
pub(crate) fn table(table: &BettiTable) -> Value<'_> {
    Value::shown(Shown::Table(table, true)).with_json(json::betti(table)).exported(|out| match out.format {
        Format::Latex => out.block(latex::betti_table(table)),
        _ => out.script(0).and_then(|script| out.statements(&script, script.betti_table(table)?)),
    })
}

/// Its first rows, which have no totals.
pub(crate) fn first_rows(table: &BettiTable) -> Value<'_> {
    Value::shown(Shown::Table(table, false)).with_json(json::betti(table))
}

/// The Hilbert series of the quotient by the subject. JSON has its numerator.
pub(crate) fn series(series: &HilbertSeries) -> Value<'_> {
    formula(series).with_json(json::polynomial(series.numerator())).exported(|out| match out.format {
        Format::Latex => out.block(latex::hilbert_series(series)),
        _ => out.script(0).and_then(|script| out.statements(&script, script.hilbert_series(series)?)),
    })
}

/// The minimal generators of a monomial ideal. A picture marks its Borel generators, if it has any.
pub(crate) fn generators<'a, 'o: 'a>(out: &Output<'o>, ideal: &'a Ideal) -> Result<Fact<'a>, Failure> {
    let marked = if out.format == Format::Svg { ideal.as_strongly_stable(out.budget)? } else { None };
    Ok(listed(out, listing(ideal, out.budget)?, marked))
}

/// The same, where a picture marks those of `marked`.
pub(crate) fn listed<'a, 'o: 'a>(out: &Output<'o>, ideal: Listing<'a>, marked: Option<&'a WStableIdeal>) -> Fact<'a> {
    let variables = out.variables();
    let separator = out.separator(ideal.text(variables, ", "));
    let shown = list(separator, move |list| list.push(ideal.text(variables, list.separator())));
    let value = shown.with_json(ideal.exponent_vectors()).exported(move |out| match (out.format, marked) {
        (Format::Latex, _) => out.block(ideal.latex(variables)),
        (Format::Svg, Some(held)) => out.block(svg::staircase(variables, held)?),
        (Format::Svg, None) => out.block(ideal.staircase(variables)?),
        _ => {
            let script = out.script_about(Subject::Monomial(ideal), 0)?;
            out.statements(&script, script.ideal())
        }
    });
    fact("generators", "generators", value)
}

/// An ideal by its Borel generators. Code and LaTeX add the weights that they refer to.
pub(crate) fn borel_generators<'a>(variables: &'a Variables, ideal: &'a WStableIdeal) -> Value<'a> {
    let list = ideal.borel_generators();
    monomials(variables, list).exported(|out| match out.format {
        Format::Latex => out.block(format_args!("{}, $w = {}$", latex::monomials(variables, list), ideal.weights())),
        Format::Svg => out.block(svg::staircase(variables, ideal)?),
        _ => {
            let script = out.script_about(Subject::Monomial(Listing::Stable(ideal)), 0)?;
            out.statements(&script, script.borel_generators(ideal)?)
        }
    })
}

/// A stream of ideals whose exponents are no larger than the subject's, with `separator` between them in text. LaTeX
/// intersects them. `fill` spells them in a notation, or as JSON if it gets none.
pub(crate) fn ideals<'a, 'o: 'a>(
    out: &Output<'o>,
    name_in_code: &'static str,
    separator: &'static str,
    is_empty: bool,
    fill: impl FnOnce(&mut List<'_>, Option<&Notation>) -> Outcome + 'a,
) -> Value<'a> {
    let variables = out.variables();
    let fill = move |list: &mut List<'_>, notation: Option<&_>| if is_empty { Ok(()) } else { fill(list, notation) };
    match out.format {
        Format::Text if is_empty => words("none"),
        Format::Text => list(separator, |list| fill(list, Some(&Notation::plain(variables)))),
        Format::Json => Value {
            json: Some(Box::new(|writer| List::enclosed(writer, ["[", ",", "]"], |list| fill(list, None)))),
            ..Value::default()
        },
        Format::Latex if is_empty => Value::default().exported(|out| out.block("$\\langle 1 \\rangle$")),
        Format::Latex => Value::default().exported(|out| {
            let notation = Notation::latex(variables);
            out.line(|writer| List::enclosed(writer, ["$", " \\cap ", "$"], |list| fill(list, Some(&notation))))
        }),
        _ => Value::default().exported(move |out| {
            let script = out.script(0)?;
            let (open, close) = match out.format {
                Format::M2 => (format!("{}\n{name_in_code} = {{", script.ring()), "};"),
                _ => (format!("{}\nlist {name_in_code} = list(", script.ring()), ");"),
            };
            let notation = Notation::of_script(&script);
            out.line(|writer| List::enclosed(writer, [&open, ", ", close], |list| fill(list, Some(&notation))))
        }),
    }
}
