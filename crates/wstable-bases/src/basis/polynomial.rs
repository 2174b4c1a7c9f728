//! Polynomials over a finite field, and their ring.

use std::sync::Arc;

use itertools::Itertools;
use wstable_core::internal::{cost, hold, lcm_of, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Grading, Monomial, MonomialList};
use wstable_linear::internal::Field;
use wstable_ring::TermOrder;
use wstable_ring::internal::OrderRules;

use super::TASK;

/// So many monomials are sorted between two charges.
const SORTED_AT_ONCE: usize = 1 << 16;

/// The field, grading and order of one computation. The order must respect the grading, or the ideal be homogeneous in it.
#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub(crate) field: Field,
    pub(crate) grading: Grading,
    pub(crate) order: TermOrder,
    /// How many variables the order looks at. A variable that only makes the ideal homogeneous comes after them.
    pub(crate) ordered: usize,
    /// The last degree in which the basis is wanted. Only a homogeneous ideal may have one below `Degree::MAX`.
    pub(crate) top: Degree,
}

/// Coefficients with their monomials, which differ, in any order.
#[derive(Clone, Debug)]
pub(crate) struct Modular {
    pub(crate) coefficients: Vec<u64>,
    pub(crate) monomials: MonomialList,
}

/// A polynomial that is not 0, with its terms in descending order.
#[derive(Clone, Debug)]
pub struct Polynomial {
    /// The largest monomial.
    pub lead: Monomial,
    /// The other monomials. Dense polynomials share them, and so share the work of multiplying them.
    pub tail: Arc<MonomialList>,
    /// The leading one first.
    pub coefficients: Vec<u64>,
}

impl Modular {
    pub(crate) fn is_homogeneous(&self, grading: &Grading) -> bool {
        self.monomials.iter().map(|u| grading.degree(u)).all_equal()
    }
}

impl Setting {
    /// The generators that have terms, with those in descending order; and for each, where they were.
    pub(crate) fn sorted(&self, all: &[Modular], budget: &Budget) -> Result<(Vec<Polynomial>, Vec<Vec<u32>>), Error> {
        let (mut sorted, mut orders) = (Vec::new(), Vec::new());
        for Modular { coefficients, monomials } in all.iter().filter(|terms| !terms.coefficients.is_empty()) {
            spend(budget, 1, cost::SET_UP, TASK)?;
            let positions = self.descending(monomials, budget)?;
            let coefficients = positions.iter().map(|&position| coefficients[position as usize]).collect();
            sorted.push(Polynomial::new(monomials, &positions, coefficients, sorted.last())?);
            orders.push(positions);
        }
        Ok((sorted, orders))
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.grading.variable_count()
    }

    /// The positions of `monomials`, from the largest to the smallest.
    pub(super) fn descending(&self, monomials: &MonomialList, budget: &Budget) -> Result<Vec<u32>, Error> {
        let len = hold(budget, monomials.len(), size_of::<(u128, u32)>(), TASK)?;
        let monomial =
            |position: u32| &monomials.as_flat()[position as usize * self.variable_count()..][..self.ordered];
        let lcm = lcm_of(monomials);
        let compare = |a: &(u128, u32), b: &(u128, u32)| {
            b.0.cmp(&a.0).then_with(|| self.order.compare(monomial(b.1), monomial(a.1)))
        };
        let mut keyed: Vec<(u128, u32)> = (0..).take(len).map(|position| (0, position)).collect();
        let (key, steps) = (self.order.sort_key(&lcm[..self.ordered]), cost::ALLOCATE + 2 * cost::TEST * self.ordered);
        let at_once = SORTED_AT_ONCE / self.ordered.div_ceil(64).max(1);
        for run in keyed.chunks_mut(at_once) {
            spend(budget, run.len(), steps, TASK)?;
            run.iter_mut().for_each(|entry| entry.0 = key(monomial(entry.1)));
            run.sort_unstable_by(compare);
        }
        let mut merged = keyed.chunks(at_once).kmerge_by(|a, b| compare(a, b).is_lt()).map(|entry| entry.1);
        let mut positions: Vec<u32> = Vec::with_capacity(len);
        while positions.len() < len {
            spend(budget, at_once.min(len), cost::NODE, TASK)?;
            positions.extend(merged.by_ref().take(at_once));
        }
        Ok(positions)
    }
}

impl Polynomial {
    /// The polynomial whose monomials are those at `positions`, which descend. It shares the tail of `neighbour` if
    /// that is the same.
    pub(super) fn new(
        monomials: &MonomialList,
        positions: &[u32],
        coefficients: Vec<u64>,
        neighbour: Option<&Self>,
    ) -> Result<Self, Error> {
        let mut terms = positions.iter().map(|&position| monomials.get(position as usize).unwrap_or_default());
        let lead = terms.next().unwrap_or_default().into();
        let tail = match neighbour {
            Some(other) if other.tail.len() == terms.len() && other.tail.iter().eq(terms.clone()) => other.tail.clone(),
            _ => Arc::new(MonomialList::from_rows(monomials.variable_count(), terms)?),
        };
        Ok(Self { lead, tail, coefficients })
    }

    /// Each coefficient with its monomial.
    pub fn terms(&self) -> impl Iterator<Item = (u64, &[Exponent])> {
        self.coefficients.iter().copied().zip([&*self.lead].into_iter().chain(self.tail.iter()))
    }

    /// The memory that it takes, with any tail that is not shared yet.
    pub(super) fn bytes(&self) -> usize {
        let tail = if Arc::strong_count(&self.tail) == 1 { size_of_val(self.tail.as_flat()) } else { 0 };
        2 * size_of::<Self>() + size_of_val(&*self.lead) + size_of_val(&*self.coefficients) + tail
    }
}
