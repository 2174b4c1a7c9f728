//! The primary decomposition that groups the irreducible components by their primes.

use wstable_core::internal::{cost, ideal_of_minimal, lcm_of, localised, spend};
use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList};

use super::TASK;
use super::components::Components;
use super::dual::{alexander_dual, counted_down};
use super::primes::Primes;
use super::search::Wanted;

/// A primary decomposition of a monomial ideal, with one component for each of its [`Primes`], in their order.
///
/// The component at a minimal prime is unique. That at an embedded prime is not, and this is the largest monomial one:
/// the intersection of the irreducible components with that radical. Each comes with the variables of its prime.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, PrimaryComponents, Variables};
///
/// let (ring, budget) = (Variables::standard(2)?, Budget::default());
/// let all: Vec<_> = PrimaryComponents::new(ring.parse_ideal("x^2, x*y")?, &budget)?.collect::<Result<_, _>>()?;
/// assert_eq!(all, [(vec![0], ring.parse_ideal("x")?), (vec![0, 1], ring.parse_ideal("x^2, y")?)]);
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Debug)]
pub struct PrimaryComponents<'a> {
    ideal: MonomialIdeal,
    is_radical: bool,
    primes: Primes,
    next: usize,
    budget: &'a Budget,
}

impl<'a> PrimaryComponents<'a> {
    /// Finds the primes. Each component is found when its turn comes, under the same budget.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn new(ideal: MonomialIdeal, budget: &'a Budget) -> Result<Self, Error> {
        let is_radical = ideal.generators().as_flat().iter().all(|&exponent| exponent <= 1);
        Ok(Self { primes: Primes::new(&ideal, budget)?, ideal, is_radical, next: 0, budget })
    }

    fn component(&self, variables: &[usize], is_minimal: bool) -> Result<MonomialIdeal, Error> {
        let Self { ideal, budget, .. } = self;
        if self.is_radical {
            let count = ideal.variable_count();
            let rows =
                variables.iter().map(|&variable| Monomial::from_iter((0..count).map(|k| (k == variable).into())));
            return ideal_of_minimal(&MonomialList::from_rows(count, rows)?, budget);
        }
        spend(budget, ideal.generators().len(), 2 * cost::FIND_MONOMIAL.of(ideal.variable_count()), TASK)?;
        let local = localised(ideal, variables, budget)?;
        if is_minimal {
            return Ok(local);
        }
        // Duality turns the intersection into a sum.
        let bound = lcm_of(local.generators());
        let sum = counted_down(Components::searching(&local, &Wanted::FullComponents, 0, budget)?, &bound, budget)?;
        alexander_dual(&sum, Some(&bound), budget)
    }
}

impl Iterator for PrimaryComponents<'_> {
    type Item = Result<(Vec<usize>, MonomialIdeal), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let prime = self.primes.get(self.next)?;
        let variables: Vec<usize> = prime.variables().collect();
        let component = self.component(&variables, prime.is_minimal());
        self.next = if component.is_ok() { self.next + 1 } else { self.primes.len() };
        Some(component.map(|component| (variables, component)))
    }
}
