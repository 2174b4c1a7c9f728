//! `decompose`.

use wstable::Ideal;

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::output::kinds::ideals;
use crate::output::{Output, Shows, fact, json};

pub(crate) fn decompose(run: &Run<'_>, _: &Ideal) -> Found {
    Ok(Findings::new(Shows::Ring, if run.options.primary { primary } else { irreducible }))
}

fn separator(out: &Output<'_>) -> &'static str {
    if out.one_line { ", " } else { "\n  " }
}

fn irreducible(out: &mut Output<'_>) -> Outcome {
    let (mut components, width, host) = (out.subject().components(out.budget)?, out.variables().count(), out.host);
    let first = components.next().transpose()?;
    let stream = ideals(out, "irreducibleIdeals", separator(out), first.is_none(), |list, notation| {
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

fn primary(out: &mut Output<'_>) -> Outcome {
    let mut components = out.subject().primary_components(out.budget)?;
    let (first, names_primes) = (components.next().transpose()?, out.format.is_report());
    let stream = ideals(out, "primaryIdeals", separator(out), first.is_none(), |list, notation| {
        let mut text = String::new();
        for component in first.map(Ok).into_iter().chain(components) {
            let (prime, component) = component?;
            let Some(notation) = notation else {
                let (prime, generators) = (json::numbers(&prime), json::monomials(component.generators()));
                list.push(json::object!("prime": prime, "generators": generators))?;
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
