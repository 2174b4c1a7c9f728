//! `show`: the ring and the generators as they were understood.

use std::fmt::Display;

use itertools::Itertools;
use wstable::{Generators, Grading, Ideal, PolynomialIdeal};
use wstable_formats::internal::{OrderParts, latex_polynomials, ordered_ring, polynomial_texts, written_monomials};
use wstable_formats::{Subject, latex};

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, Shows, fit, json, present};

/// A longer list gets a line for each generator.
const INLINE_WIDTH: usize = 80;

pub(super) fn show(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let (generators, order) = (ideal.generators(), OrderParts::of(ideal.ring()).ok());
    let (variables, characteristic) = (ideal.variables(), ideal.characteristic().unwrap_or_default());
    let polynomials = || match &generators {
        Generators::Polynomials(polynomials) => polynomials.clone(),
        Generators::Monomials(list) | Generators::Borel(list, _) => PolynomialIdeal::of_monomials(characteristic, list),
    };
    out.grounds.depend_on_field(true);
    match (out.format, &generators) {
        (Format::Text, _) => text(context, ideal, &generators, order, out),
        (Format::Json, _) => json(context, ideal, &generators, order, out),
        (Format::Latex, Generators::Borel(list, weights)) => {
            out.block(format_args!("{}, $w = {weights}$", latex::monomials(variables, list)))
        }
        (Format::Latex, _) => out.block(latex_polynomials(variables, &polynomials())),
        _ => {
            let polynomials = polynomials();
            let script = out.script_of(context, Subject::Polynomial(&polynomials), 0)?;
            out.block(ordered_ring(&script, order.as_ref())?)?;
            match &generators {
                Generators::Borel(..) => out.block(script.borel_generators(&ideal.strongly_stable()?)?),
                Generators::Monomials(list) => out.block(written_monomials(&script, list)),
                _ => out.block(script.ideal()),
            }
        }
    }
}

fn name(order: Option<&OrderParts>) -> &'static str {
    order.map_or("other", |order| if order.degrees.is_some() { "revlex" } else { "lex" })
}

/// The weights that an order compares first and the degrees of its revlex, unless its name says it all.
fn details(order: Option<OrderParts>) -> (Option<Vec<Grading>>, Option<Vec<u64>>) {
    let Some(order) = order.filter(|order| !order.is_usual) else { return (None, None) };
    (Some(order.first_weights).filter(|weights| !weights.is_empty()), order.degrees)
}

fn text(
    context: &Context<'_>,
    ideal: &Ideal,
    generators: &Generators,
    order: Option<OrderParts>,
    out: &mut Output<'_>,
) -> Outcome {
    let variables = ideal.variables();
    let listed = |separator: &'static str| {
        std::fmt::from_fn(move |f| match generators {
            Generators::Polynomials(polynomials) => polynomial_texts(variables, polynomials).format(separator).fmt(f),
            Generators::Monomials(list) | Generators::Borel(list, _) if list.is_empty() => f.write_str("0"),
            Generators::Monomials(list) | Generators::Borel(list, _) => {
                list.iter().map(|u| variables.display(u)).format(separator).fmt(f)
            }
        })
    };
    let (inline, below) = (listed(", "), format_args!("\n  {}", listed(",\n  ")));
    let is_inline = out.one_line || !fit(&inline, INLINE_WIDTH).ends_with("...");
    let (name, (first, degrees)) = (name(order.as_ref()), details(order));
    let first = first.as_ref().map(|first| format!("{{{}}}", first.iter().format(", ")));
    let degrees = degrees.as_ref().map(|degrees| format!("({})", degrees.iter().format(",")));
    let weights = if let Generators::Borel(_, weights) = generators { Some(weights) } else { None };
    let grading = Some(ideal.grading()).filter(|grading| !grading.is_standard());
    let fields: [Option<Field<'_>>; 6] = [
        present("grading", &grading),
        present("weights compared first", &first),
        present("degrees of the order", &degrees),
        Some(("order", &name)),
        present("weights", &weights),
        Some((
            if weights.is_some() { "Borel generators" } else { "generators" },
            if is_inline { &inline } else { &below },
        )),
    ];
    out.report(context, Shows::Ring, &fields.into_iter().flatten().collect_vec())
}

fn json(
    context: &Context<'_>,
    ideal: &Ideal,
    generators: &Generators,
    order: Option<OrderParts>,
    out: &mut Output<'_>,
) -> Outcome {
    let (name, (first, degrees)) = (json::string(name(order.as_ref())), details(order));
    let first =
        first.as_ref().map(|first| json::array(move || first.iter().map(|weights| json::numbers(weights.as_slice()))));
    let degrees = degrees.as_deref().map(json::numbers);
    let (mut monomials, mut borel, mut weights, mut polynomials) = (None, None, None, None);
    match generators {
        Generators::Monomials(list) => monomials = Some(json::monomials(list)),
        Generators::Borel(list, own) => {
            (borel, weights) = (Some(json::monomials(list)), Some(json::numbers(own.as_slice())));
        }
        Generators::Polynomials(ideal) => {
            let term = |(coefficient, u): &(_, wstable::Monomial)| format!("[\"{coefficient}\",{}]", json::numbers(u));
            polynomials = Some(json::array(move || {
                ideal.generators().map(move |terms| json::array(move || terms.iter().map(term)))
            }));
        }
    }
    let fields: [Option<Field<'_>>; 8] = [
        Some(("grading", &json::numbers(ideal.grading().as_slice()))),
        Some(("order", &name)),
        present("order_first_weights", &first),
        present("order_degrees", &degrees),
        present("generators", &monomials),
        present("weights", &weights),
        present("borel_generators", &borel),
        present("polynomials", &polynomials),
    ];
    out.json(context, Shows::Ring, &fields.into_iter().flatten().collect_vec())
}
