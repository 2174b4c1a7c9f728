//! `groebner`.

use itertools::Itertools;
use wstable::internal::{listing, support};
use wstable::{BigInt, Exponent, Generators, GroebnerBasis, Ideal, MonomialList, PolynomialIdeal};
use wstable_formats::Subject;
use wstable_formats::internal::{Notation, OrderParts, monic, ordered_ring, written_basis};

use super::show::ring_facts;
use crate::failure::{Failure, Outcome};
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::list;
use crate::output::{Grounds, Output, Shows, fact, joined, json};

/// The steps to write a term, and for the square of the words of its coefficient.
const TERM_STEPS: u128 = 500;
const WORD_STEPS: u128 = 8;

pub(crate) fn groebner(run: &Run<'_>, ideal: &Ideal) -> Found {
    let found = ideal.groebner_basis(run.budget)?;
    let grounds = Grounds::on_field(true).resting_on(support(&found), true);
    let same = Ideal::in_ring(ideal.ring().clone(), generators(found.value(), ideal)?, run.budget)?;
    Ok(Findings::of_ideal(same, Shows::Ring, move |out, same| state(out, found.value(), same)).on(grounds))
}

fn generators(basis: &GroebnerBasis, ideal: &Ideal) -> Result<Generators, Failure> {
    let (count, members) = (ideal.variables().count(), basis.members());
    Ok(match ideal.polynomials().filter(|_| members.clone().any(|terms| terms.len() > 1)) {
        Some(own) => {
            Generators::Polynomials(PolynomialIdeal::new(count, own.characteristic(), members.map(<[_]>::to_vec))?)
        }
        None => Generators::Monomials(MonomialList::from_rows(count, members.map(|terms| &terms[0].1))?),
    })
}

fn state(out: &mut Output<'_>, basis: &GroebnerBasis, same: &Ideal) -> Outcome {
    let words = basis.members().flatten().map(|(value, _)| u128::from(value.bits() / 64));
    out.charge_writing(words.map(|words| TERM_STEPS + WORD_STEPS * words * words).sum())?;
    let (notation, order) = (Notation::plain(out.variables()), OrderParts::of(out.ring).ok());
    let texts = || basis.members().map(|terms| notation.member(terms)).pad_using(1, |_| "0".into());
    // Polynomials keep their commas on lines of their own, and so read back.
    let separator = if out.separator(joined(", ", texts)) == ", " { ", " } else { ",\n  " };
    let term = |(above, below, u): (BigInt, BigInt, &[Exponent])| match below == BigInt::from(1) {
        true => format!("[\"{above}\",{}]", json::numbers(u)),
        false => format!("[\"{above}/{below}\",{}]", json::numbers(u)),
    };
    let value = list(separator, |list| texts().try_for_each(|text| list.push(text)))
        .with_json(json::array(|| basis.members().map(|terms| json::array(|| monic(terms).map(term)))))
        .exported(|out| {
            if out.format == Format::Latex {
                return out.block(Notation::latex(out.variables()).latex_basis(basis.members()));
            }
            let subject = same.polynomials().map_or_else(
                || listing(same, out.budget).map(Subject::Monomial),
                |ideal| Ok(Subject::Polynomial(ideal)),
            );
            let script = out.script_about(subject?, 0)?;
            out.block(ordered_ring(&script, order.as_ref())?)?;
            out.block(written_basis(&script, basis.members()))
        });
    let [.., exact] = out.ground_lines();
    out.facts(ring_facts(same, order.as_ref()).into_iter().chain([exact, fact("generators", "polynomials", value)]))
}
