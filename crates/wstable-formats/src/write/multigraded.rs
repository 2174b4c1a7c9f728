//! Rings whose degrees are vectors, and polynomials with one variable for each coordinate.

use std::fmt::Display;

use num_bigint::BigInt;
use num_traits::Signed;
use wstable_core::Error;
use wstable_ring::Multigrading;

use super::notation::Notation;
use super::script::{Script, check_integers};

type Terms = [(Vec<i128>, BigInt)];

/// The same script, whose ring is declared with any `multigrading`. Its degrees must be those of the script.
pub fn multigraded<'a>(mut script: Script<'a>, multigrading: Option<&'a Multigrading>) -> Result<Script<'a>, Error> {
    let entries = multigrading.into_iter().flat_map(|own| own.degrees().iter().flatten().chain(own.combination()));
    check_integers(entries.map(|entry| entry.unsigned_abs().into()))?;
    script.multigrading = multigrading;
    Ok(script)
}

impl Notation {
    /// The sum of `terms`, from the least total degree. An exponent may be negative.
    pub fn laurent(&self, terms: &Terms) -> String {
        let (mut sorted, mut text) = (Vec::from_iter(terms), String::new());
        sorted.sort_by(|a, b| a.0.iter().sum::<i128>().cmp(&b.0.iter().sum()).then_with(|| b.0.cmp(&a.0)));
        for (exponents, coefficient) in sorted {
            let [open, close] = self.marks.power;
            let power = |(name, &exponent): (&String, &i128)| match exponent {
                0 => None,
                1 => Some(name.clone()),
                ..0 if close.is_empty() => Some(format!("{name}^({exponent})")),
                _ => Some(format!("{name}{open}{exponent}{close}")),
            };
            let mut factors = Vec::from_iter(self.names.iter().zip(exponents).filter_map(power));
            if factors.is_empty() || coefficient.abs() != 1.into() {
                factors.insert(0, coefficient.abs().to_string());
            }
            text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(coefficient.is_negative())];
            text += &factors.join(self.marks.times);
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

/// Declares `hilbertNumerator` and `hilbertMultidegree` for Macaulay2, in the ring of degrees, and `hilbertDenominator`.
pub fn written_multigraded_series(
    multigrading: &Multigrading,
    [numerator, multidegree]: [&Terms; 2],
) -> Result<impl Display, Error> {
    check_integers(numerator.iter().flat_map(|term| &term.0).map(|exponent| exponent.unsigned_abs()))?;
    let names = (0..multigrading.combination().len()).map(|j| format!("t_{j}")).collect();
    let notation = Notation { names, marks: &super::notation::PLAIN };
    // This `t` is local, so that a variable of the same name keeps its meaning.
    let element = |terms: &Terms| format!("(t -> promote({}, t))(degreesRing R);", notation.laurent(terms));
    let (numerator, multidegree) = (element(numerator), element(multidegree));
    Ok(format!(
        "hilbertNumerator = {numerator}\nhilbertDenominator = {multigrading};\nhilbertMultidegree = {multidegree}"
    ))
}
