//! The ideal modulo random linear forms that are regular on its quotient, which keeps its Betti table.
//!
//! Forms are regular exactly when the Hilbert numerator stays the same, so a section that passes that test is proved.

use fastrand::Rng;
use polycore::Lead;
use polycore::modp_echelon::Echelon;
use wstable_core::internal::{ideal_within, spend};
use wstable_core::{Budget, Error, Grading};
use wstable_homology::HilbertSeries;

use super::TASK;
use crate::basis::{Basis, Modular, Setting};
use crate::field::Field;
use crate::initial::substitute;
use crate::polynomial::TermOrder;

/// Over a field with fewer elements, forms that could be regular are often not, and each size is tried so many times.
const SMALL_FIELD: u128 = 50;
const SMALL_FIELD_TRIES: usize = 4;

const PRODUCT_STEPS: usize = 2;

/// The search for the smallest section. It can be stopped, and goes on from where it was.
pub(super) struct Sections<'a> {
    generators: &'a [Modular],
    field: Field,
    series: &'a HilbertSeries,
    /// The numbers of variables that are still to be tried, the next one last.
    sizes: Vec<usize>,
    random: Rng,
}

impl<'a> Sections<'a> {
    /// `series` is that of `generators`, in the standard grading.
    pub(super) fn new(generators: &'a [Modular], field: Field, series: &'a HilbertSeries, random: Rng) -> Self {
        let count = series.grading().variable_count();
        let tries = if field.size() < SMALL_FIELD { SMALL_FIELD_TRIES } else { 1 };
        let sizes =
            (count - series.dimension().unwrap_or(0)..=count).rev().flat_map(|size| vec![size; tries]).collect();
        Self { generators, field, series, sizes, random }
    }

    /// The Gröbner basis of a regular section, or `None` if all have been tried.
    pub(super) fn search(&mut self, budget: &Budget) -> Result<Option<Basis>, Error> {
        while let Some(&size) = self.sizes.last() {
            let mut random = self.random.clone();
            let found = section(self.generators, size, self.field, &mut random, budget)?;
            (self.random, _) = (random, self.sizes.pop());
            if let Some((basis, _)) = found.filter(|(_, series)| series.numerator() == self.series.numerator()) {
                return Ok(Some(basis));
            }
        }
        Ok(None)
    }
}

/// The Gröbner basis and the series of the image of `generators` in `size` variables, unless the random map is not onto.
///
/// If sampling misses a member, the series is too large, which is as if the section were special.
pub(super) fn section(
    generators: &[Modular],
    size: usize,
    field: Field,
    random: &mut Rng,
    budget: &Budget,
) -> Result<Option<(Basis, HilbertSeries)>, Error> {
    let count = generators.first().map_or(0, |terms| terms.monomials.variable_count());
    spend(budget, count as u128 * (size as u128).pow(2), PRODUCT_STEPS, TASK)?;
    let forms: Vec<Vec<u64>> = (0..count).map(|_| (0..size).map(|_| field.random(random)).collect()).collect();
    if !is_onto(&forms, field) {
        return Ok(None);
    }
    let setting = Setting { field, grading: Grading::standard(size)?, order: TermOrder::revlex(), ordered: size };
    let basis = Basis::new(setting, substitute(generators, &forms, size, field, budget)?, Some(random), budget)?;
    let series =
        HilbertSeries::of_monomial_ideal(&ideal_within(&basis.leads()?, budget)?, &basis.ring.grading, budget)?;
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
