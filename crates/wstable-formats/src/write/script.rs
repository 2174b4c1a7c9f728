//! Code for Macaulay2 and Singular.

use std::collections::HashSet;
use std::fmt::{self, Display};

use wstable_combinatorics::{GeneratorCounts, StableIdeal, WStableIdeal};
use wstable_core::internal::{exceeded, same_variable_count};
use wstable_core::{Budget, Characteristic, Degree, Error, Exponent, Grading, Limit, MonomialList, Variables};
use wstable_groebner::PolynomialIdeal;
use wstable_homology::{HilbertSeries, PoincareSeries};
use wstable_ring::internal::{Coefficients, coefficients};
use wstable_ring::{Multigrading, Ring};

use super::listing::Listing;
use super::notation::{Marks, Notation, PLAIN, polynomial_texts};
use super::stream::joined;
use crate::read::split_indices;

/// Both systems keep exponents and degrees in signed 32-bit integers.
const MAX_INTEGER: u64 = (1 << 31) - 1;

/// Singular allows this exponent in any ring. Past it, the ring must ask for more.
const SINGULAR_PLAIN_EXPONENT: Degree = 32767;

/// Macaulay2's `monomialIdeal` takes some 26 bytes times its largest exponent. Past this one we write `ideal`.
const MONOMIAL_IDEAL_EXPONENT: Exponent = 1 << 20;

/// The degrees of the generators of a closure may take so many steps.
const DEGREE_STEPS: u64 = 1_000_000_000;

/// Singular has tables for the finite fields up to this size, and Macaulay2 soon finds a generator for them.
const MAX_FIELD_SIZE: u64 = (1 << 16) - 1;

/// A computer algebra system to write code for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum System {
    /// Macaulay2.
    Macaulay2,
    /// Singular.
    Singular,
}

/// Statements about one ideal, over the rationals unless another field is given. Write [`ring`](Self::ring) first, then any of the others.
///
/// If the system would not accept a name, all variables are renamed `x_1, x_2, ...`, and a comment says so.
#[derive(Clone, Debug)]
pub struct Script<'a> {
    pub(super) system: System,
    pub(super) grading: Grading,
    /// If the ring is declared with it.
    pub(super) multigrading: Option<&'a Multigrading>,
    pub(super) variables: Variables,
    /// The names that the variables were given.
    given: &'a Variables,
    /// The coefficients, as the system declares them.
    field: String,
    ideal: Subject<'a>,
    largest_exponent: Exponent,
}

/// The ideal of a script.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// One that monomials generate.
    Monomial(Listing<'a>),
    /// Any other.
    Polynomial(&'a PolynomialIdeal),
}

/// A script over the rationals.
fn script<'a>(
    system: System,
    variables: &'a Variables,
    grading: &Grading,
    ideal: Subject<'a>,
    largest_exponent: Exponent,
) -> Result<Script<'a>, Error> {
    let (count, own_exponent) = match ideal {
        Subject::Monomial(ideal) => (ideal.variable_count(), ideal.exponent_bound()),
        Subject::Polynomial(ideal) => (
            ideal.variable_count(),
            ideal.generators().flatten().flat_map(|term| term.1.iter().copied()).max().unwrap_or(0),
        ),
    };
    let largest_exponent = largest_exponent.max(own_exponent);
    same_variable_count(variables.count(), count)?;
    same_variable_count(variables.count(), grading.variable_count())?;
    check_integers(grading.as_slice().iter().map(|&degree| degree.into()).chain([largest_exponent.into()]))?;
    if system == System::Singular && count == 0 {
        return Err(Error::Undefined("Singular has no ring without variables".into()));
    }
    let script = Script {
        system,
        grading: grading.clone(),
        multigrading: None,
        variables: variables.clone(),
        given: variables,
        field: field_name(system, Coefficients::RATIONALS)?,
        ideal,
        largest_exponent,
    };
    script.check_own_degrees(grading)?;
    Ok(if accepts(system, variables) { script } else { script.renamed() })
}

/// Refuses a monomial, from outside the ideal of `script`, whose degree is too large for its system.
pub fn check_degree(script: &Script<'_>, u: &[Exponent]) -> Result<(), Error> {
    if script.system == System::Singular { Ok(()) } else { check_integers([script.grading.degree(u)?]) }
}

pub(super) fn check_integers(values: impl IntoIterator<Item = Degree>) -> Result<(), Error> {
    if values.into_iter().any(|value| value > MAX_INTEGER.into()) {
        return Err(exceeded(Limit::Size, MAX_INTEGER, "for Macaulay2 and Singular, an exponent or degree"));
    }
    Ok(())
}

/// What `system` calls `field`. No variable is called `root`, which has more than one letter.
fn field_name(system: System, field: Coefficients) -> Result<String, Error> {
    Ok(match (field, system) {
        (Coefficients::Extension(_) | Coefficients::Unknown | Coefficients::Finite(_, MAX_FIELD_SIZE..), _) => {
            let way_out = "give a characteristic, to work over its prime field instead";
            return Err(Error::Undefined(format!(
                "the ring is over {field}, which we cannot write as code; {way_out}"
            )));
        }
        (_, System::Macaulay2) => field.to_string(),
        (Coefficients::Prime(characteristic), _) if characteristic.prime() > Some(MAX_INTEGER) => {
            return Err(exceeded(Limit::Size, MAX_INTEGER, "for Singular, the characteristic"));
        }
        (Coefficients::Prime(characteristic), _) => characteristic.to_string(),
        (Coefficients::Finite(_, size), _) => format!("({size}, root)"),
        (Coefficients::Reals, _) => "real".into(),
        (Coefficients::Complexes, _) => "(complex, root)".into(),
        (Coefficients::Integers, _) => "integer".into(),
    })
}

/// Whether the system takes these names as they are. A single letter is no keyword in either.
fn accepts(system: System, variables: &Variables) -> bool {
    let mut plain_or_indexed = [HashSet::new(), HashSet::new()];
    variables.names().iter().all(|name| {
        let (prefix, indices) = split_indices(name).unwrap_or((name, Vec::new()));
        let (stem, is_indexed) = prefix.strip_suffix('_').map_or((prefix, false), |stem| (stem, true));
        let is_letter = stem.len() == 1 && !["R", "I"].contains(&stem);
        plain_or_indexed[usize::from(is_indexed)].insert(if is_indexed { stem } else { name });
        // In Macaulay2, `x_1` is an operation on `x`, which must then be no variable itself.
        let clashes = plain_or_indexed.iter().all(|stems| stems.contains(stem));
        is_letter && if system == System::Singular { indices.len() < 2 } else { !clashes }
    })
}

impl<'a> Script<'a> {
    /// A script about `ideal`, in a ring with these names and degrees.
    ///
    /// # Errors
    /// If the rings differ, an exponent or degree passes `2^31 - 1`, or Singular is given no variables.
    pub fn new(
        system: System,
        variables: &'a Variables,
        grading: &Grading,
        ideal: &'a StableIdeal,
    ) -> Result<Self, Error> {
        script(system, variables, grading, Subject::Monomial(Listing::Stable(ideal)), 0)
    }

    /// A script about any ideal, with the names, the grading and the coefficients of `ring`.
    ///
    /// `largest_exponent` bounds the exponents of any other monomials that will be written in it.
    ///
    /// # Errors
    /// As for [`new`](Self::new) and [`with_characteristic`](Self::with_characteristic); and [`Error::Undefined`] if
    /// the coefficients have no name in the system, as a number field has not.
    pub fn about(
        system: System,
        ring: &'a Ring,
        ideal: Subject<'a>,
        largest_exponent: Exponent,
    ) -> Result<Self, Error> {
        let script = script(system, ring.variables(), ring.grading(), ideal, largest_exponent)?;
        let script = Self { field: field_name(system, coefficients(ring))?, ..script };
        // Macaulay2 calls the generator of a finite field `a`, and then cannot make `a_1`.
        let clashes = matches!((system, coefficients(ring)), (System::Macaulay2, Coefficients::Finite(..)))
            && script.variables.names().iter().any(|name| name.starts_with("a_"));
        Ok(if clashes { script.renamed() } else { script })
    }

    /// The same script, over the prime field of this characteristic.
    ///
    /// # Errors
    /// For Singular, if it passes `2^31 - 1`.
    pub fn with_characteristic(self, characteristic: Characteristic) -> Result<Self, Error> {
        Ok(Self { field: field_name(self.system, Coefficients::Prime(characteristic))?, ..self })
    }

    /// The same script, with all variables renamed if one is called `name`, so that it may be assigned.
    #[must_use]
    pub fn reserving(self, name: &str) -> Self {
        let is_taken = self.variables.names().iter().any(|variable| variable.split('_').next() == Some(name));
        if is_taken { self.renamed() } else { self }
    }

    fn renamed(self) -> Self {
        let names = (1..=self.variables.count()).map(|index| format!("x_{index}"));
        Self { variables: Variables::new(names).expect("they are as many as before, and all different"), ..self }
    }

    /// Macaulay2 refuses a monomial whose degree overflows, in the grading or in any weights of the order.
    pub(super) fn check_own_degrees(&self, grading: &Grading) -> Result<(), Error> {
        let sum: Degree = grading.as_slice().iter().map(|&degree| Degree::from(degree)).sum();
        if self.system == System::Singular || sum * Degree::from(self.largest_exponent) <= MAX_INTEGER.into() {
            return Ok(());
        }
        let check = |u: &[Exponent]| check_integers([grading.degree(u)?]);
        match self.ideal {
            Subject::Monomial(Listing::Stable(ideal)) => {
                let counts = GeneratorCounts::new(ideal, grading, &Budget::new(DEGREE_STEPS))?;
                check_integers(counts.iter().map(|(_, degree, _)| degree))
            }
            Subject::Monomial(ideal) => ideal.try_for_each(check),
            Subject::Polynomial(ideal) => ideal.generators().flatten().try_for_each(|(_, u)| check(u)),
        }
    }

    pub(super) fn comment_marks(&self) -> [&'static str; 2] {
        if self.system == System::Singular { ["/*", "*/"] } else { ["-*", "*-"] }
    }

    /// Declares the ring `R`.
    pub fn ring(&self) -> impl Display {
        self.ring_with(&[])
    }

    /// The same with these blocks of an order, or else with the revlex of its degrees.
    pub(super) fn ring_with(&self, blocks: &[String]) -> impl Display {
        fmt::from_fn(move |f| {
            let (names, degrees, [open, close]) =
                (&self.variables, joined(", ", || self.grading.as_slice()), self.comment_marks());
            if names != self.given {
                writeln!(f, "{open} {names} stand for {} {close}", self.given)?;
            }
            let (field, is_standard) = (&self.field, self.grading.is_standard());
            if self.system == System::Macaulay2 {
                write!(f, "R = {field}[{names}")?;
                if let Some(vectors) = self.multigrading {
                    write!(f, ", Degrees => {vectors}, Heft => {{{}}}", joined(", ", || vectors.combination()))?;
                } else if !is_standard {
                    write!(f, ", Degrees => {{{degrees}}}")?;
                }
                if !blocks.is_empty() {
                    write!(f, ", MonomialOrder => {{{}}}", blocks.join(", "))?;
                }
                return f.write_str("];");
            }
            if let Some(vectors) = self.multigrading {
                writeln!(f, "{open} the multidegrees of the variables are {vectors} {close}")?;
            }
            let revlex = [if is_standard { "dp".into() } else { format!("wp({degrees})") }];
            let ordering =
                singular_ordering(if blocks.is_empty() { &revlex } else { blocks }, self.largest_exponent.into());
            write!(f, "ring R = {field}, ({names}), {ordering};")
        })
    }

    /// The constants 0 and 1, which Macaulay2 must be told the ring of.
    pub(super) fn constant(&self, is_one: bool) -> &'static str {
        [["0", "1"], ["0_R", "1_R"]][usize::from(self.system == System::Macaulay2)][usize::from(is_one)]
    }

    /// The monomial `u`, as an expression in the ring `R`.
    pub fn monomial(&self, u: &[Exponent]) -> impl Display {
        fmt::from_fn(move |f| match u.iter().any(|&exponent| exponent > 0) {
            true => self.variables.display(u).fmt(f),
            false => f.write_str(self.constant(true)),
        })
    }

    /// Declares `name`, a list of monomials: a `List` in Macaulay2, and a `list` in Singular.
    pub fn monomials(&self, name: &str, list: &MonomialList) -> impl Display {
        self.declare_list(name, self.joined_monomials(list))
    }

    pub(super) fn joined_monomials(&self, list: &MonomialList) -> impl Display {
        joined(", ", || list.iter().map(|u| self.monomial(u)))
    }

    fn declare_list(&self, name: &str, items: impl Display) -> impl Display {
        fmt::from_fn(move |f| match self.system {
            System::Macaulay2 => write!(f, "{name} = {{{items}}};"),
            System::Singular => write!(f, "list {name} = list({items});"),
        })
    }

    /// Macaulay2 makes `I` with `constructor`.
    pub(super) fn declare_ideal(
        &self,
        f: &mut fmt::Formatter<'_>,
        constructor: &str,
        list: impl Display,
    ) -> fmt::Result {
        match self.system {
            System::Macaulay2 => write!(f, "I = {constructor}({list});"),
            System::Singular => write!(f, "ideal I = {list};"),
        }
    }

    /// Declares the ideal `I`, by its minimal generators.
    pub fn ideal(&self) -> impl Display {
        let constructor = if self.largest_exponent <= MONOMIAL_IDEAL_EXPONENT { "monomialIdeal" } else { "ideal" };
        fmt::from_fn(move |f| match self.ideal {
            Subject::Monomial(ideal) => match ideal.as_constant() {
                Some(is_one) => self.declare_ideal(f, constructor, self.constant(is_one)),
                None => self.declare_ideal(f, constructor, ideal.text(&self.variables, ", ")),
            },
            Subject::Polynomial(ideal) => {
                self.declare_ideal(f, "ideal", joined(", ", || polynomial_texts(&self.variables, ideal)))
            }
        })
    }

    /// Declares `borelWeights` and `borelGenerators`, for the same ideal held with weights.
    ///
    /// # Errors
    /// If a weight passes `2^31 - 1` for Singular.
    pub fn borel_generators<'i>(&'i self, ideal: &'i WStableIdeal) -> Result<impl Display, Error> {
        let weights = ideal.weights().as_slice();
        check_integers(weights.iter().filter(|_| self.system == System::Singular).map(|&weight| weight.into()))?;
        Ok(fmt::from_fn(move |f| {
            let (weights, list) = (joined(", ", || weights), self.joined_monomials(ideal.borel_generators()));
            match self.system {
                System::Macaulay2 => write!(f, "borelWeights = {{{weights}}};\nborelGenerators = {{{list}}};"),
                System::Singular => {
                    let zero = if ideal.is_zero() { "0" } else { "" };
                    write!(f, "intvec borelWeights = {weights};\nideal borelGenerators = {zero}{list};")
                }
            }
        }))
    }

    /// Declares `associatedPrimeIdeals`, the list of the ideals of the first `k` variables for each `k` in `heights`.
    pub fn primes(&self, heights: &[usize]) -> impl Display {
        let prime = |&height: &usize| match height {
            0 => format!("ideal({})", self.constant(false)),
            _ => format!("ideal({})", joined(", ", || self.variables.names().iter().take(height))),
        };
        self.declare_list("associatedPrimeIdeals", joined(", ", move || heights.iter().map(prime)))
    }

    /// Declares `hilbertNumerator`, a polynomial in `t`, and `hilbertDenominator`, the `g` of its factors `1 - t^g`.
    ///
    /// # Errors
    /// If a degree passes `2^31 - 1`.
    pub fn hilbert_series(&self, series: &HilbertSeries) -> Result<impl Display, Error> {
        let (numerator, degrees) = (series.numerator(), joined(", ", || series.grading().as_slice()));
        let top = numerator.terms().last().map_or(0, |term| term.0);
        check_integers([top])?;
        Ok(fmt::from_fn(move |f| match self.system {
            // This `t` is local, so that a variable of the same name keeps its meaning.
            System::Macaulay2 => write!(
                f,
                "hilbertNumerator = (t -> promote({numerator}, ring t))((degreesRing R)_0);\n\
                 hilbertDenominator = {{{degrees}}};"
            ),
            System::Singular => write!(
                f,
                "ring hilbertRing = 0, (t), {};\npoly hilbertNumerator = {numerator};\nintvec hilbertDenominator = {degrees};",
                singular_ordering(&["dp".into()], top)
            ),
        }))
    }

    /// Declares `poincarePolynomial`, in `t` and `u`.
    ///
    /// # Errors
    /// If a degree passes `2^31 - 1`.
    pub fn poincare_series(&self, series: PoincareSeries<'_>) -> Result<impl Display, Error> {
        let top = series.terms().map(|(i, degree, _)| degree + i as Degree).max().unwrap_or(0);
        check_integers([top])?;
        Ok(fmt::from_fn(move |f| match self.system {
            System::Macaulay2 => {
                write!(
                    f,
                    "poincareRing = ZZ[symbol t, symbol u];\npoincarePolynomial = promote({series}, poincareRing);"
                )?;
                // Variables called `t` or `u` get their names back.
                let clashes =
                    self.variables.names().iter().any(|name| matches!(name.split('_').next(), Some("t" | "u")));
                f.write_str(if clashes { "\nuse R;" } else { "" })
            }
            System::Singular => {
                let ordering = singular_ordering(&["dp".into()], top);
                write!(f, "ring poincareRing = 0, (t, u), {ordering};\npoly poincarePolynomial = {series};")
            }
        }))
    }
}

impl Notation {
    /// That of `script`, in its ring.
    pub fn of_script(script: &Script<'_>) -> Self {
        let marks = match script.system {
            System::Macaulay2 => &Marks { ideal: ["ideal(", ")"], zero: "0_R", ..PLAIN },
            System::Singular => &Marks { ideal: ["ideal(", ")"], ..PLAIN },
        };
        Self { names: script.variables.names().into(), marks }
    }
}

fn singular_ordering(blocks: &[String], largest_exponent: Degree) -> String {
    let bound = if largest_exponent > SINGULAR_PLAIN_EXPONENT { format!(", L({MAX_INTEGER})") } else { String::new() };
    match blocks {
        [only] if bound.is_empty() => only.clone(),
        _ => format!("({}{bound})", blocks.join(", ")),
    }
}
