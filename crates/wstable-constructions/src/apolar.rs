//! The ideal of the operators that kill some forms.

use hashbrown::HashMap;
use num_bigint::BigInt;
use wstable_core::internal::{Meter, cost, exceeded};
use wstable_core::{Budget, Error, Exponents, Limit, Monomial};
use wstable_linear::internal::words;
use wstable_ring::internal::Polynomials;

use crate::kernel::{Entries, TASK, kernel_ideal};

const LARGEST_DEGREE: u64 = 1000;

/// The annihilator of `forms`, on which the variables act by differentiation, or else by contraction.
pub fn apolar_ideal(forms: &Polynomials, contracts: bool, budget: &Budget) -> Result<Polynomials, Error> {
    let count = forms.variable_count();
    if !forms.is_homogeneous() {
        return Err(Error::Invalid(
            "an apolar ideal is that of forms, but here one has terms of different degrees".into(),
        ));
    } else if forms.generators().any(|terms| terms[0].1.total_degree() > LARGEST_DEGREE.into()) {
        return Err(exceeded(Limit::Size, LARGEST_DEGREE, "the degree of a form"));
    }
    // Each row is the coefficient of one monomial in what becomes of one form.
    let conditions = |operators: &[Monomial]| {
        let (mut rows, mut meter, mut bytes) = (Vec::<Entries>::new(), Meter::new(budget, 0, TASK), 0);
        for terms in forms.generators() {
            let mut places = HashMap::new();
            for (column, u) in operators.iter().enumerate() {
                meter.charge_each(terms.len(), cost::COPY_MONOMIAL.of(count))?;
                for (coefficient, v) in terms.iter().filter(|(_, v)| u.divides(v)) {
                    let rest = Monomial::from_iter(v.iter().zip(u.iter()).map(|(a, b)| a - b));
                    let factors =
                        rest.iter().zip(v.iter()).flat_map(|(&low, &high)| low + 1..=high).filter(|_| !contracts);
                    let value: BigInt = factors.fold(coefficient.clone(), |value, factor| value * factor);
                    let size = cost::BIG_INTEGER.of(words(value.magnitude()));
                    bytes += size;
                    meter.charge((cost::FIND_MONOMIAL.of(count) + size) as u128 * (1 + u.total_degree() / 8))?;
                    meter.hold(bytes + places.len() * size_of_val(&u[..]), 1)?;
                    let place = *places.entry(rest).or_insert(rows.len());
                    rows.resize_with(rows.len().max(place + 1), Vec::new);
                    rows[place].push((column, value));
                }
            }
        }
        Ok(rows)
    };
    kernel_ideal((count, forms.characteristic()), 0, conditions, budget)
}
