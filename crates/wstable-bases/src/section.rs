//! The ideal modulo random linear forms that are regular on its quotient, which keeps its Betti table.
//!
//! Forms are regular exactly when the Hilbert numerator stays the same, so a section that passes that test is proved.

use fastrand::Rng;
use polycore::Lead;
use polycore::modp_echelon::Echelon;
use wstable_core::internal::{cost, ideal_within, spend};
use wstable_core::{Budget, Degree, Error, Exponents, Grading};
use wstable_homology::HilbertSeries;
use wstable_linear::internal::Field;
use wstable_ring::TermOrder;
use wstable_ring::internal::{Polynomials, Term};

use crate::basis::{Basis, Modular, Setting};
use crate::bounds::series_of;
use crate::change::substitute;
use crate::draws::{Fields, SHORT_PRIMES};
use crate::means::Means;
use crate::modular::reduce;

const TASK: &str = "finding a section";

/// Over a field with fewer elements, forms that could be regular are often not, and each size is tried so many times.
const SMALL_FIELD: u128 = 50;
const SMALL_FIELD_TRIES: usize = 4;

/// A form is not dense if a section gives it more than so many times its terms.
const FILL: usize = 8;

/// The search for the smallest section. It can be stopped, and goes on from where it was.
pub struct Sections<'a> {
    generators: Vec<Modular>,
    field: Field,
    series: &'a HilbertSeries,
    /// The numbers of variables that are still to be tried, the next one last.
    sizes: Vec<usize>,
    random: Rng,
}

impl<'a> Sections<'a> {
    /// `series` is that of `ideal` over `field`, in the standard grading of its used variables.
    pub fn new(
        ideal: &Polynomials,
        field: Field,
        series: &'a HilbertSeries,
        random: Rng,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let count = series.grading().variable_count();
        let tries = if field.size() < SMALL_FIELD { SMALL_FIELD_TRIES } else { 1 };
        let sizes =
            (count - series.dimension().unwrap_or(0)..=count).rev().flat_map(|size| vec![size; tries]).collect();
        Ok(Self { generators: reduce(ideal, field, &ideal.used_variables(), budget)?, field, series, sizes, random })
    }

    /// The Gröbner basis of a regular section, or `None` if all have been tried.
    pub fn search(&mut self, budget: &Budget) -> Result<Option<Basis>, Error> {
        while let Some(&size) = self.sizes.last() {
            let mut random = self.random.clone();
            let found = section(&self.generators, size, self.field, &mut random, budget)?;
            (self.random, _) = (random, self.sizes.pop());
            if let Some((basis, _)) = found.filter(|(_, series)| series.numerator() == self.series.numerator()) {
                return Ok(Some(basis));
            }
        }
        Ok(None)
    }
}

/// Whether the generators are dense forms that are proved to be a regular sequence, by a section on which they are
/// Artinian. That is far cheaper than their Gröbner basis. What holds modulo any prime holds over the rationals.
pub fn is_dense_and_regular(ideal: &Polynomials, means: &Means, budget: &Budget) -> Result<bool, Error> {
    let (size, used) = (ideal.generators().len(), ideal.used_variables());
    // On the section a form has all monomials of its degree, so it must have had a fair share of as many.
    let is_sparse = |terms: &[Term]| {
        let (degree, most) = (terms[0].1.total_degree(), (FILL * terms.len()) as Degree);
        let on_section =
            (1..size as Degree).try_fold(1, |count, k| Some(count * (degree + k) / k).filter(|&n| n <= most));
        terms.len() < 2 * used.len() || on_section.is_none()
    };
    if size >= used.len() || !ideal.is_homogeneous() || ideal.generators().any(is_sparse) {
        return Ok(false);
    }
    let (field, mut random) = Fields::new(ideal, means, SHORT_PRIMES).next_prime_field(budget)?;
    let found = section(&reduce(ideal, field, &used, budget)?, size, field, &mut random, budget)?;
    Ok(found.is_some_and(|(_, series)| series.dimension() == Some(0)))
}

/// The Gröbner basis and the series of the image of `generators` in `size` variables, unless the random map is not onto.
///
/// If sampling misses a member, the series is too large, which is as if the section were special.
fn section(
    generators: &[Modular],
    size: usize,
    field: Field,
    random: &mut Rng,
    budget: &Budget,
) -> Result<Option<(Basis, HilbertSeries)>, Error> {
    let count = generators.first().map_or(0, |terms| terms.monomials.variable_count());
    spend(budget, count as u128 * (size as u128).pow(2), cost::SCAN, TASK)?;
    let forms: Vec<Vec<u64>> = (0..count).map(|_| (0..size).map(|_| field.random(random)).collect()).collect();
    if !is_onto(&forms, field) {
        return Ok(None);
    }
    let (grading, order) = (Grading::standard(size)?, TermOrder::revlex());
    let setting = Setting { field, grading, order, ordered: size, top: Degree::MAX };
    let basis = Basis::new(setting, substitute(generators, &forms, size, field, budget)?, Some(random), budget)?;
    let series = series_of(&ideal_within(&basis.leads()?, budget)?, budget)?;
    Ok(Some((basis, series)))
}

/// Whether `forms` span all linear forms, so that their ring is a quotient of the ideal's.
fn is_onto(forms: &[Vec<u64>], field: Field) -> bool {
    let mut span = Echelon::new(Lead::Low, field.characteristic());
    for form in forms {
        span.insert(&form.iter().copied().enumerate().filter(|entry| entry.1 != 0).collect::<Vec<(usize, u64)>>());
    }
    forms.first().is_some_and(|form| span.rank() == form.len())
}
