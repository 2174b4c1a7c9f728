//! `decompose` and `dual`.

use std::fmt::Write;

use wstable::{Exponent, Ideal, Monomial};

use super::ideals::with_generators;
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Extra, Names, Output, json};

const IRREDUCIBLE: Names = Names { label: "irreducible components", key: "components", in_code: "irreducibleIdeals" };
const PRIMARY: Names = Names { label: "primary components", key: "primary", in_code: "primaryIdeals" };

pub(super) fn irreducible(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let (mut components, width) = (ideal.components(context.budget)?, ideal.variables().count());
    let (first, is_json) = (components.next().transpose()?, out.format == Format::Json);
    out.ideals(context, ideal, (&IRREDUCIBLE, first.is_none()), |list, notation| {
        let (mut wave, mut count, mut total) = (first.map_or_else(Vec::new, |first| first.to_vec()), 1, 0);
        loop {
            while count < list.wave_length()
                && let Some(component) = components.advance()?
            {
                wave.extend(component);
                count += 1;
            }
            list.extend(count, |text, position| match &wave[position * width..][..width] {
                component if is_json => json::push_numbers(text, component.iter().copied()),
                component => notation.push_irreducible(text, component),
            })?;
            if count < list.wave_length() {
                return Ok(());
            }
            total += std::mem::take(&mut count);
            context.host.progress(total, "components");
            wave.clear();
        }
    })
}

pub(super) fn primary(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let mut components = ideal.primary_components(context.budget)?;
    let (first, format) = (components.next().transpose()?, out.format);
    out.ideals(context, ideal, (&PRIMARY, first.is_none()), |list, notation| {
        let mut text = String::new();
        for component in first.map(Ok).into_iter().chain(components) {
            let (prime, component) = component?;
            text.clear();
            if format == Format::Json {
                let (prime, generators) = (json::numbers(&prime), json::monomials(component.generators()));
                write!(text, "{}", json::object(&[("prime", &prime), ("generators", &generators)]))
                    .expect("a string takes any text");
            } else {
                notation.push_ideal(&mut text, component.generators());
            }
            if format == Format::Text {
                text.push_str(" at ");
                notation.push_prime(&mut text, prime.into_iter());
            }
            list.push(&text)?;
        }
        Ok(())
    })
}

pub(super) fn dual(context: &Context<'_>, ideal: &Ideal, bound: Option<&[Exponent]>, out: &mut Output<'_>) -> Outcome {
    let bound: Monomial = bound.map_or_else(|| ideal.lcm(context.budget), |bound| Ok(bound.into()))?;
    let dual = ideal.dual(Some(&bound), context.budget)?;
    let (text, json) = (ideal.variables().display(&bound), json::numbers(&bound));
    with_generators(
        context,
        &dual,
        Extra { text: &[("bound", &text)], json: &[("bound", &json)], ..Extra::default() },
        out,
    )
}
