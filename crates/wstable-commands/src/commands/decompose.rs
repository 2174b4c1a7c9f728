//! `decompose`.

use wstable::Ideal;

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::output::kinds::{Ideals, ideals};
use crate::output::{Output, Shows, fact, json};

pub(crate) fn decompose(run: &Run<'_>, ideal: Ideal) -> Found {
    let state = if run.options.primary { primary } else { irreducible };
    Ok(Findings::new(Shows::Ring, move |out| state(out, &ideal)))
}

fn layout<'a>(out: &Output<'_>, of: &'a Ideal, name_in_code: &'static str, is_empty: bool) -> Ideals<'a> {
    Ideals { of, name_in_code, separator: if out.one_line { ", " } else { "\n  " }, is_empty }
}

fn irreducible(out: &mut Output<'_>, ideal: &Ideal) -> Outcome {
    let (mut components, width, host) = (ideal.components(out.budget)?, ideal.variables().count(), out.host);
    let first = components.next().transpose()?;
    let stream = ideals(out, layout(out, ideal, "irreducibleIdeals", first.is_none()), |list, notation| {
        let (mut wave, mut count, mut total) = (first.map_or_else(Vec::new, |first| first.to_vec()), 1, 0);
        loop {
            while count < list.wave_length(width)
                && let Some(component) = components.advance()?
            {
                wave.extend(component);
                count += 1;
            }
            list.extend(count, width, |text, position| match (&wave[position * width..][..width], notation) {
                (component, Some(notation)) => notation.push_irreducible(text, component),
                (component, None) => json::push_numbers(text, component.iter().copied()),
            })?;
            if count < list.wave_length(width) {
                return Ok(());
            }
            total += std::mem::take(&mut count);
            host.progress(total, "components");
            wave.clear();
        }
    });
    out.facts([fact("irreducible components", "components", stream)])
}

fn primary(out: &mut Output<'_>, ideal: &Ideal) -> Outcome {
    let mut components = ideal.primary_components(out.budget)?;
    let (first, names_primes) = (components.next().transpose()?, out.format.is_report());
    let stream = ideals(out, layout(out, ideal, "primaryIdeals", first.is_none()), |list, notation| {
        let mut text = String::new();
        for component in first.map(Ok).into_iter().chain(components) {
            let (prime, component) = component?;
            let Some(notation) = notation else {
                let (prime, generators) = (json::numbers(&prime), json::monomials(component.generators()));
                list.push(json::object(&[("prime", &prime), ("generators", &generators)]))?;
                continue;
            };
            text.clear();
            notation.push_ideal(&mut text, component.generators());
            if names_primes {
                text.push_str(" at ");
                notation.push_prime(&mut text, prime.into_iter());
            }
            list.push(&text)?;
        }
        Ok(())
    });
    out.facts([fact("primary components", "primary", stream)])
}
