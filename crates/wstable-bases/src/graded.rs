//! The initial ideal after a generic automorphism that keeps a grading: each variable goes to a generic polynomial of its
//! own degree.

use fastrand::Rng;
use wstable_combinatorics::internal::monomial_count;
use wstable_core::internal::{Meter, cost, hold, ideal_within, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Grading, Monomial, MonomialIdeal, MonomialList};
use wstable_linear::internal::{Field, Layout};
use wstable_ring::internal::{Argument, OrderRules, Support};

use crate::basis::{Modular, Numbered};
use crate::draws::{Draw, Fields, SHORT_PRIMES, agreed};
use crate::generic::drawn;
use crate::modular::{basis, reduce};
use crate::study::Study;

const TASK: &str = "the change of coordinates";

type Term<'a> = (u64, &'a [Exponent]);

impl Study<'_> {
    /// The gin of an ideal that is homogeneous in `grading`, under the automorphisms that keep that.
    pub fn graded_gin(&self, grading: &Grading, budget: &Budget) -> Result<(MonomialIdeal, Support), Error> {
        let (count, used) = (self.ideal.variable_count(), self.ideal.used_variables());
        self.order.check_variable_count(count)?;
        let mut supports = vec![MonomialList::new(count)?; count];
        for &variable in &used {
            supports[variable] = monomials_of_degree(grading.as_slice()[variable], grading, budget)?;
        }
        if let Some(fixed) = self.fixed_by(&supports, budget)? {
            return Ok((fixed, Argument::Fixed.into()));
        }
        let draw = |field: Field, mut random: Rng, lane: &Budget| {
            let image = |monomials: &MonomialList| Modular {
                coefficients: monomials.iter().map(|_| field.random(&mut random)).collect(),
                monomials: monomials.clone(),
            };
            let change =
                Change { images: supports.iter().map(image).collect(), layout: Layout::of(field), budget: lane };
            let generators = reduce(self.ideal, field, &Vec::from_iter(0..count), lane)?;
            let terms = |f| Vec::from_iter(terms_of(f));
            let moved = generators.iter().map(|f| change.image(&terms(f), 0)).collect::<Result<_, _>>()?;
            let leads = basis(moved, count, field, (self.order, Degree::MAX), Some(&mut random), lane)?.leads()?;
            Ok(Some(Draw { special: special(&leads, grading, lane)?, answer: ideal_within(&leads, lane)? }))
        };
        let fields = Fields::new(self.ideal, self.means, SHORT_PRIMES);
        Ok((agreed(fields, None, budget, "the gin", draw)?, drawn(self.ideal)))
    }

    /// The ideal, if it is monomial and keeps its members when any variable in them gives way to one of its `supports`.
    fn fixed_by(&self, supports: &[MonomialList], budget: &Budget) -> Result<Option<MonomialIdeal>, Error> {
        if self.ideal.generators().any(|terms| terms.len() > 1) {
            return Ok(None);
        }
        let monomials = MonomialList::from_rows(supports.len(), self.ideal.generators().map(|terms| &terms[0].1))?;
        let ideal = ideal_within(&monomials, budget)?;
        for u in ideal.generators().iter() {
            for variable in (0..u.len()).filter(|&variable| u[variable] > 0) {
                spend(budget, supports[variable].len(), cost::SIFT_MONOMIAL.of(u.len()) + monomials.len(), TASK)?;
                let mut rest = Monomial::from(u);
                rest[variable] -= 1;
                if !supports[variable].iter().all(|v| rest.times(v).is_ok_and(|moved| ideal.contains(&moved))) {
                    return Ok(None);
                }
            }
        }
        Ok(Some(ideal))
    }
}

fn terms_of(f: &Modular) -> impl Iterator<Item = Term<'_>> {
    f.coefficients.iter().copied().zip(f.monomials.iter())
}

/// The degree of a polynomial in the coefficients of the automorphism, which vanishes if it is special or not invertible.
///
/// In each degree that has a generator there is a minor. No monomial there has a total degree above some `e`, so its
/// entries have at most that degree, and its side is at most the number of monomials up to `e`.
fn special(leads: &MonomialList, grading: &Grading, budget: &Budget) -> Result<u128, Error> {
    let (count, lightest) = (grading.variable_count(), grading.as_slice().iter().min().map_or(1, |&w| w.into()));
    let degrees: std::collections::BTreeSet<Degree> =
        leads.iter().map(|u| grading.degree(u)).collect::<Result<_, _>>()?;
    degrees.into_iter().map(|degree| degree / lightest).try_fold(count as u128, |sum, top: Degree| {
        Ok(sum.saturating_add((monomial_count(count + 1, top, budget)? * top).try_into().unwrap_or(u128::MAX)))
    })
}

/// They are found by counting upwards, with the first variable fastest.
fn monomials_of_degree(degree: u64, grading: &Grading, budget: &Budget) -> Result<MonomialList, Error> {
    let (weights, mut meter) = (grading.as_slice(), Meter::new(budget, 0, TASK));
    let (mut all, mut u, mut left) = (MonomialList::new(weights.len())?, Monomial::one(weights.len()), degree);
    loop {
        meter.charge(cost::COPY_MONOMIAL.of(u.len()))?;
        meter.hold(all.len(), 2 * size_of_val(&*u))?;
        if left == 0 {
            all.push(&u)?;
        }
        let mut variable = 0;
        while weights.get(variable).is_some_and(|&weight| weight > left || u[variable] == Exponent::MAX) {
            left += weights[variable] * u64::from(std::mem::take(&mut u[variable]));
            variable += 1;
        }
        let Some(weight) = weights.get(variable) else { return meter.settle().map(|()| all) };
        (u[variable], left) = (u[variable] + 1, left - weight);
    }
}

struct Change<'a> {
    images: Vec<Modular>,
    layout: Layout,
    budget: &'a Budget,
}

impl Change<'_> {
    /// By Horner's rule, the image of `terms` without their variables before `first`. They descend in lex, and agree in those.
    fn image(&self, terms: &[Term<'_>], first: usize) -> Result<Modular, Error> {
        let one = Monomial::one(self.images.len());
        let Some(variable) = (first..one.len()).find(|&variable| terms[0].1[variable] > 0) else {
            return Ok(Modular {
                coefficients: vec![terms[0].0],
                monomials: MonomialList::from_rows(one.len(), [&one])?,
            });
        };
        let mut parts = terms.chunk_by(|a, b| a.1[variable] == b.1[variable]).peekable();
        let mut sum = self.sum_of(&[])?;
        for exponent in (0..=terms[0].1[variable]).rev() {
            let part = parts
                .next_if(|part| part[0].1[variable] == exponent)
                .map(|part| self.image(part, variable + 1))
                .transpose()?;
            let multiples = terms_of(&self.images[variable]).map(|term| (term, &sum));
            sum = self.sum_of(&Vec::from_iter(multiples.chain(part.iter().map(|part| ((1, &*one), part)))))?;
        }
        Ok(sum)
    }

    /// The sum of the products of a term and a polynomial.
    fn sum_of(&self, products: &[(Term<'_>, &Modular)]) -> Result<Modular, Error> {
        let (count, budget) = (self.images.len(), self.budget);
        let (mut numbered, mut rows) = (Numbered::new(count)?, Vec::<Vec<u32>>::new());
        let entries = hold(
            budget,
            products.iter().map(|(_, f)| f.coefficients.len()).sum::<usize>(),
            self.layout.column_bytes + 8 * count,
            TASK,
        )?;
        spend(budget, entries + 10, cost::FIND_MONOMIAL.of(count), TASK)?;
        for ((_, u), f) in products {
            rows.push(f.monomials.iter().map(|v| numbered.number(&u.times(v)?)).collect::<Result<_, _>>()?);
        }
        let (mut sums, mut values) = (self.layout.sums(numbered.len()), vec![0; numbered.len()]);
        for (((scale, _), f), columns) in products.iter().zip(&rows) {
            sums.set_factors(&[*scale]);
            sums.add(columns, &f.coefficients);
        }
        sums.take_first_row(&mut values);
        let kept = (0..).zip(&values).filter(|(_, value)| **value != 0).map(|(number, _)| numbered.get(number));
        let monomials = MonomialList::from_rows(count, kept)?;
        values.retain(|&value| value != 0);
        Ok(Modular { coefficients: values, monomials })
    }
}
