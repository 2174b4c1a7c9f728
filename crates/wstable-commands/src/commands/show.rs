//! `show`: the ring and the generators as they were understood.

use std::fmt::{self, Display};

use itertools::Itertools;
use wstable::{Generators, Ideal, Monomial, PolynomialIdeal, Variables};
use wstable_formats::internal::{OrderParts, latex_polynomials, ordered_ring, polynomial_texts, written_monomials};
use wstable_formats::{Subject, latex};

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{formula, grading, list, weights, words};
use crate::output::{Fact, Grounds, Output, Shows, fact, json, key, said};

pub(crate) fn show(_: &Run<'_>, _: &Ideal) -> Found {
    Ok(Findings::new(Shows::Ring, |out| state(out, out.subject())).on(Grounds::on_field(true)))
}

pub(super) fn state(out: &mut Output<'_>, ideal: &Ideal) -> Outcome {
    let (generators, order, variables) = (&ideal.generators(), OrderParts::of(ideal.ring()).ok(), ideal.variables());
    // Polynomials keep their commas on lines of their own, and so read back.
    let separator = if out.separator(joined(variables, generators, ", ")) == ", " { ", " } else { ",\n  " };
    let shown = list(separator, |list| list.push(joined(variables, generators, list.separator())));
    let shown = shown.exported(|out| export(out, ideal, generators, order.as_ref()));

    let mut facts = ring_facts(ideal, order.as_ref());
    match generators {
        Generators::Monomials(list) => {
            facts.push(fact("generators", "generators", shown.with_json(json::monomials(list))));
        }
        Generators::Borel(list, own) => facts.extend([
            fact("weights", "weights", weights(own)),
            fact("Borel generators", "borel_generators", shown.with_json(json::monomials(list))),
        ]),
        Generators::Polynomials(ideal) => {
            let term = |(coefficient, u): &(_, Monomial)| format!("[\"{coefficient}\",{}]", json::numbers(u));
            let all =
                json::array(move || ideal.generators().map(move |terms| json::array(move || terms.iter().map(term))));
            facts.push(fact("generators", "polynomials", shown.with_json(all)));
        }
    }
    out.facts(facts)
}

/// The grading and the order, so that they read back.
pub(super) fn ring_facts<'a>(ideal: &'a Ideal, order: Option<&'a OrderParts>) -> Vec<Fact<'a>> {
    let mut facts = vec![
        said("grading", grading(ideal.grading())).only_if(!ideal.grading().is_standard()),
        key("grading", json::numbers(ideal.grading().as_slice())),
    ];
    facts.extend(order_facts(order));
    facts
}

fn joined(variables: &Variables, generators: &Generators, separator: &str) -> impl Display {
    fmt::from_fn(move |f| match generators {
        Generators::Polynomials(polynomials) => polynomial_texts(variables, polynomials).format(separator).fmt(f),
        Generators::Monomials(list) | Generators::Borel(list, _) if list.is_empty() => f.write_str("0"),
        Generators::Monomials(list) | Generators::Borel(list, _) => {
            list.iter().map(|u| variables.display(u)).format(separator).fmt(f)
        }
    })
}

/// The weights that an order compares first and the degrees of its revlex, unless its name says it all; and that name.
fn order_facts(order: Option<&OrderParts>) -> [Fact<'_>; 3] {
    let name = order.map_or("other", |order| if order.degrees.is_some() { "revlex" } else { "lex" });
    let unusual = order.filter(|order| !order.is_usual);
    let first = unusual.map(|order| &order.first_weights).filter(|first| !first.is_empty()).map(|first| {
        formula(format!("{{{}}}", first.iter().format(", ")))
            .with_json(json::array(|| first.iter().map(|weights| json::numbers(weights.as_slice()))))
    });
    let degrees = unusual.and_then(|order| order.degrees.as_ref());
    let degrees = degrees.map(|all| formula(format!("({})", all.iter().format(","))).with_json(json::numbers(all)));
    [
        fact("weights compared first", "order_first_weights", first.unwrap_or_default()),
        fact("degrees of the order", "order_degrees", degrees.unwrap_or_default()),
        fact("order", "order", words(name)),
    ]
}

fn export(out: &mut Output<'_>, ideal: &Ideal, generators: &Generators, order: Option<&OrderParts>) -> Outcome {
    let (variables, characteristic) = (ideal.variables(), ideal.characteristic().unwrap_or_default());
    let polynomials = match generators {
        Generators::Borel(list, weights) if out.format == Format::Latex => {
            return out.block(format_args!("{}, $w = {weights}$", latex::monomials(variables, list)));
        }
        Generators::Monomials(list) | Generators::Borel(list, _) => {
            &PolynomialIdeal::of_monomials(characteristic, list)
        }
        Generators::Polynomials(polynomials) => polynomials,
    };
    if out.format == Format::Latex {
        return out.block(latex_polynomials(variables, polynomials));
    }
    let script = out.script_about(Subject::Polynomial(polynomials), 0)?;
    out.block(ordered_ring(&script, order)?)?;
    match generators {
        Generators::Borel(..) => out.block(script.borel_generators(&ideal.strongly_stable()?)?),
        Generators::Monomials(list) => out.block(written_monomials(&script, list)),
        Generators::Polynomials(_) => out.block(script.ideal()),
    }
}
