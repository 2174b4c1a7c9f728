//! Farkas certificates for an empty principal region, with the monomial behind each row.

use num_bigint::BigInt;
use wstable_combinatorics::StableIdeal;
use wstable_combinatorics::internal::{meter_for, take_search_steps};
use wstable_core::internal::{Meter, cost};
use wstable_core::{Budget, Error, Exponent, Monomial};

use crate::Inequality;
use crate::conditions::{Condition, TASK, visit_conditions};
use crate::simplex::Farkas;
use crate::system::{Reading, System, chamber_wall};

/// Why an inequality would hold if the ideal were the closure of its lex-smallest generator `m`.
///
/// `s_k` is the weighted degree in the first `k = variables` variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The weight at this position is at least the next one, or positive if it is the last.
    Weights {
        /// The position, from 0.
        position: usize,
    },
    /// `monomial` is in the ideal, so `s_k(monomial) >= s_k(m)`.
    Inside {
        /// A minimal generator.
        monomial: Monomial,
        /// How many variables count.
        variables: usize,
    },
    /// No product of `monomial` with later variables is in the ideal, although a generator begins with its first
    /// `k - 1` exponents. So `s_k(monomial) < s_k(m)`.
    Outside {
        /// A monomial in the first `k` variables.
        monomial: Monomial,
        /// How many variables count.
        variables: usize,
    },
    /// The ideal is 0, and has no generator to be the closure of.
    ZeroIdeal,
}

/// One row of the proof that no weights make an ideal principal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CertificateRow {
    inequality: Inequality,
    multiplier: BigInt,
    reason: Reason,
}

impl CertificateRow {
    /// The condition on the weights.
    pub fn inequality(&self) -> &Inequality {
        &self.inequality
    }

    /// Its positive coefficient in the combination.
    pub fn multiplier(&self) -> &BigInt {
        &self.multiplier
    }

    /// Where the condition comes from.
    pub fn reason(&self) -> &Reason {
        &self.reason
    }
}

pub(crate) fn for_zero_ideal(variable_count: usize) -> CertificateRow {
    let inequality = Inequality { normal: vec![0; variable_count], strict: true };
    CertificateRow { inequality, multiplier: 1.into(), reason: Reason::ZeroIdeal }
}

/// The system keeps only normals, so this goes through the conditions again to find where they came from.
pub(crate) fn explain(
    ideal: &StableIdeal,
    monomial: &[Exponent],
    system: &System,
    mut proof: Farkas,
    budget: &Budget,
) -> Result<Vec<CertificateRow>, Error> {
    let count = system.dimension();
    proof.sort_by_key(|&(row, _)| (row < count, system.bound(row, Reading::Marked), row));
    let of_weights = |&(position, _): &(usize, BigInt)| (position < count).then_some(Reason::Weights { position });
    let mut reasons: Vec<Option<Reason>> = proof.iter().map(of_weights).collect();
    let mut meter = meter_for(ideal, budget, TASK);
    visit_conditions(ideal, budget, |condition| {
        meter.charge(cost::TEST * proof.len())?;
        for (reason, (row, _)) in reasons.iter_mut().zip(&proof).filter(|(reason, _)| reason.is_none()) {
            let padded = condition.normal(monomial).chain(std::iter::repeat(0));
            if system.normal(*row).iter().zip(padded).all(|(&a, b)| a == b) {
                *reason = reason_for(ideal, condition, &mut meter)?;
            }
        }
        Ok(())
    })?;
    let row = |((row, multiplier), reason): ((usize, BigInt), Option<Reason>)| CertificateRow {
        inequality: Inequality { normal: system.normal(row).to_vec(), strict: system.bound(row, Reading::Marked) > 0 },
        multiplier,
        reason: reason.expect("every row came from a condition"),
    };
    let mut rows: Vec<CertificateRow> = proof.into_iter().zip(reasons).map(row).collect();
    // If the last variable of the system stands for a run, it is positive because the run falls to a positive weight.
    let all = monomial.len();
    if let Some(last) = rows.pop_if(|row| row.reason == Reason::Weights { position: count - 1 }) {
        rows.extend((count - 1..all).map(|position| CertificateRow {
            inequality: Inequality { normal: chamber_wall(position, all), strict: position + 1 == all },
            multiplier: last.multiplier.clone(),
            reason: Reason::Weights { position },
        }));
    }
    rows.iter_mut().for_each(|row| row.inequality.normal.resize(all, 0));
    Ok(rows)
}

fn reason_for(ideal: &StableIdeal, condition: Condition<'_>, meter: &mut Meter<'_>) -> Result<Option<Reason>, Error> {
    let variables = condition.exponents.len();
    if condition.inside {
        let mut generators = ideal.generators();
        while let Some(generator) = generators.advance() {
            if generator.starts_with(condition.exponents) {
                return Ok(Some(Reason::Inside { monomial: generator.into(), variables }));
            }
            meter.charge(cost::INDEX + take_search_steps(&mut generators))?;
        }
        return Ok(None);
    }
    let mut monomial = Monomial::one(ideal.variable_count());
    monomial[..variables].copy_from_slice(condition.exponents);
    Ok(Some(Reason::Outside { monomial, variables }))
}
