//! The members of a reduced Gröbner basis, monic and with their terms in the order of the basis.

use std::fmt::{self, Display};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use wstable_core::{Exponent, Monomial};

use super::notation::Notation;
use super::script::Script;
use super::stream::joined;

type Term = (BigInt, Monomial);

/// The terms of a polynomial, divided by its first coefficient, which is positive. Each has a numerator and a denominator
/// in lowest terms.
pub fn monic(terms: &[Term]) -> impl Iterator<Item = (BigInt, BigInt, &[Exponent])> {
    // One gcd of large numbers finds all that any term shares with the first, and that is mostly small.
    let lead = &terms[0].0;
    let shared = terms[1..].iter().fold(BigInt::one(), |product, term| product * &term.0 % lead).gcd(lead);
    terms.iter().enumerate().map(move |(position, (value, u))| {
        let common = if position == 0 { lead.clone() } else { (value % &shared).gcd(&shared) };
        (value / &common, lead / common, &**u)
    })
}

impl Notation {
    /// The monic multiple of a polynomial, in which `fraction` spells each coefficient that is no integer.
    fn monic(&self, terms: &[Term], fraction: fn(&BigInt, &BigInt) -> String) -> String {
        let mut text = String::new();
        for (position, (above, below, u)) in monic(terms).enumerate() {
            text.push_str(if position == 0 {
                ""
            } else if above.is_negative() {
                " - "
            } else {
                " + "
            });
            let size = if below.is_one() { above.abs().to_string() } else { fraction(&above.abs(), &below) };
            if u.iter().all(|&exponent| exponent == 0) {
                text.push_str(&size);
            } else {
                text.extend((size != "1").then_some([&*size, self.marks.times]).into_iter().flatten());
                self.push_monomial(&mut text, u);
            }
        }
        text
    }

    /// The same with `3/2`, as text and code have it.
    pub fn member(&self, terms: &[Term]) -> String {
        self.monic(terms, |above, below| format!("{above}/{below}"))
    }

    /// The set of `members`, as a formula of LaTeX.
    pub fn latex_basis<'a>(&self, members: impl Iterator<Item = &'a [Term]>) -> String {
        let members = Vec::from_iter(
            members.map(|terms| self.monic(terms, |above, below| format!("\\frac{{{above}}}{{{below}}}"))),
        );
        format!("$\\{{{}\\}}$", members.join(", "))
    }
}

/// Declares the ideal `I` of `members`.
pub fn written_basis<'s>(
    script: &'s Script<'_>,
    members: impl ExactSizeIterator<Item = &'s [Term]> + Clone,
) -> impl Display {
    let notation = Notation::of_script(script);
    fmt::from_fn(move |f| match members.clone().next() {
        Some([(_, lead), ..]) if lead.iter().any(|&exponent| exponent > 0) => {
            script.declare_ideal(f, "ideal", joined(", ", || members.clone().map(|terms| notation.member(terms))))
        }
        first => script.declare_ideal(f, "ideal", script.constant(first.is_some())),
    })
}
