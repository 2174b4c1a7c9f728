//! Monomials and small ideals, appended to a text one at a time.

use std::fmt::Display;

use wstable_core::{Exponent, MonomialList, Variables};
use wstable_groebner::PolynomialIdeal;
use wstable_ring::internal::display_polynomial;

/// How one language writes the monomials of one ring.
#[derive(Clone, Debug)]
pub struct Notation {
    pub(super) names: Vec<String>,
    pub(super) marks: &'static Marks,
}

/// What stands around and between the names.
#[derive(Debug)]
pub(super) struct Marks {
    pub(super) power: [&'static str; 2],
    pub(super) times: &'static str,
    pub(super) ideal: [&'static str; 2],
    pub(super) zero: &'static str,
}

pub(super) const PLAIN: Marks = Marks { power: ["^", ""], times: "*", ideal: ["(", ")"], zero: "0" };

#[inline]
pub(super) fn push_number(text: &mut String, number: Exponent) {
    match char::from_digit(number, 10) {
        Some(digit) => text.push(digit),
        None => text.push_str(itoa::Buffer::new().format(number)),
    }
}

impl Notation {
    /// That of our text: `(x^2*y, z)`.
    pub fn plain(variables: &Variables) -> Self {
        Self { names: variables.names().into(), marks: &PLAIN }
    }

    #[inline]
    fn push_power(&self, text: &mut String, position: usize, exponent: Exponent) {
        text.push_str(&self.names[position]);
        if exponent > 1 {
            text.push_str(self.marks.power[0]);
            push_number(text, exponent);
            text.push_str(self.marks.power[1]);
        }
    }

    /// Appends the monomial `u`.
    pub fn push_monomial(&self, text: &mut String, u: &[Exponent]) {
        let start = text.len();
        for (position, exponent) in powers(u).take_while(|&(position, _)| position < self.names.len()) {
            text.push_str(if text.len() > start { self.marks.times } else { "" });
            self.push_power(text, position, exponent);
        }
        if text.len() == start {
            text.push('1');
        }
    }

    /// Appends the ideal of `generators`, none of which is 1.
    pub fn push_ideal(&self, text: &mut String, generators: &MonomialList) {
        self.push_generators(text, generators.iter(), |text, u| self.push_monomial(text, u));
    }

    /// Appends the ideal of the powers of variables that have these exponents, where 0 stands for none.
    pub fn push_irreducible(&self, text: &mut String, exponents: &[Exponent]) {
        self.push_generators(text, powers(exponents), |text, (position, power)| self.push_power(text, position, power));
    }

    /// Appends the ideal of the variables at these positions.
    pub fn push_prime(&self, text: &mut String, variables: impl Iterator<Item = usize>) {
        self.push_generators(text, variables, |text, position| text.push_str(&self.names[position]));
    }

    fn push_generators<T>(&self, text: &mut String, mut all: impl Iterator<Item = T>, push: impl Fn(&mut String, T)) {
        text.push_str(self.marks.ideal[0]);
        match all.next() {
            Some(first) => push(text, first),
            None => text.push_str(self.marks.zero),
        }
        all.for_each(|generator| {
            text.push_str(", ");
            push(text, generator);
        });
        text.push_str(self.marks.ideal[1]);
    }
}

fn powers(u: &[Exponent]) -> impl Iterator<Item = (usize, Exponent)> {
    u.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)
}

/// The generators of `ideal` as text.
pub fn polynomial_texts<'p>(
    variables: &'p Variables,
    ideal: &'p PolynomialIdeal,
) -> impl Iterator<Item = impl Display> {
    ideal.generators().map(|terms| display_polynomial(variables, terms))
}
