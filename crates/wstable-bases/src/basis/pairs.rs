//! The pairs of a basis whose S-polynomials have still to be reduced, thinned by the criteria of Gebauer and Möller.

use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Grading, Monomial};

use super::TASK;

pub(crate) struct Pair {
    /// The older member first.
    pub(super) members: [usize; 2],
    pub(super) lcm: Monomial,
    degree: Degree,
    mask: u64,
}

#[derive(Default)]
pub(crate) struct Pairs {
    leads: Vec<Monomial>,
    /// The members whose leading monomial no other divides.
    minimal: Vec<usize>,
    waiting: Vec<Pair>,
}

/// A divisor has only bits that its multiple has.
pub(super) fn mask(u: &[Exponent]) -> u64 {
    let share = (64 / u.len().max(1)).clamp(1, 32);
    let bits = |(variable, &exponent): (usize, &Exponent)| {
        ((1 << share.min(exponent as usize)) - 1) << (variable * share % 64)
    };
    u.iter().enumerate().map(bits).fold(0, |all, bits: u64| all | bits)
}

fn lcm<'a>(u: &'a [Exponent], v: &'a [Exponent]) -> impl Iterator<Item = Exponent> + 'a {
    u.iter().zip(v).map(|(&a, &b)| a.max(b))
}

impl Pairs {
    pub(super) fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(crate) fn least_degree(&self) -> Option<Degree> {
        self.waiting.iter().map(|pair| pair.degree).min()
    }

    pub(crate) fn take(&mut self, degree: Degree) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| pair.degree == degree).collect()
    }

    /// Takes in the next member, whose leading monomial `lead` is a multiple of no earlier one.
    pub(crate) fn insert(&mut self, lead: &Monomial, grading: &Grading, budget: &Budget) -> Result<(), Error> {
        let (leads, own_mask, mut compared) = (&self.leads, mask(lead), 0);
        let is_chained = |pair: &mut Pair| {
            pair.mask & own_mask == own_mask && {
                compared += 1;
                let is_less = |&member: &usize| !lcm(&leads[member], lead).eq(pair.lcm.iter().copied());
                lead.divides(&pair.lcm) && pair.members.iter().all(is_less)
            }
        };
        self.waiting.extract_if(.., is_chained).for_each(drop);
        spend(budget, cost::SCAN * self.waiting.len() + compared * cost::COPY_MONOMIAL.of(lead.len()), 1, TASK)?;

        for member in self.partners(lead, budget)? {
            let lcm: Monomial = lcm(&self.leads[member], lead).collect();
            let (degree, mask) = (grading.degree(&lcm)?, mask(&lcm));
            self.waiting.push(Pair { members: [member, self.leads.len()], lcm, degree, mask });
        }
        hold(budget, self.waiting.len(), 2 * size_of::<Pair>() + size_of_val(&**lead), TASK)?;
        self.minimal.retain(|&member| !lead.divides(&self.leads[member]));
        self.minimal.push(self.leads.len());
        self.leads.push(lead.clone());
        Ok(())
    }

    /// One member for each minimal generator of the colon ideal by `lead`, unless a member that shares no variable
    /// with `lead` gives that generator.
    fn partners(&self, lead: &Monomial, budget: &Budget) -> Result<Vec<usize>, Error> {
        spend(budget, self.minimal.len(), cost::READ_MONOMIAL.of(lead.len()), TASK)?;
        let quotient = |member: usize| self.leads[member].iter().zip(lead.iter()).map(|(&a, &b)| a.saturating_sub(b));
        let is_coprime = |member: usize| self.leads[member].iter().zip(lead.iter()).all(|(&a, &b)| a == 0 || b == 0);
        let degree = |member: usize| quotient(member).map(u64::from).sum::<u64>();
        let mut candidates: Vec<(u64, usize)> = self.minimal.iter().map(|&member| (degree(member), member)).collect();

        // Most quotients are multiples of those that are variables, and are dropped before any sorting.
        let linear = candidates.iter().filter(|candidate| candidate.0 == 1);
        let mut variables: Vec<usize> =
            linear.filter_map(|c| quotient(c.1).position(|exponent| exponent > 0)).collect();
        variables.sort_unstable();
        variables.dedup();
        candidates
            .retain(|&(degree, member)| degree <= 1 || variables.iter().all(|&k| self.leads[member][k] <= lead[k]));
        candidates.sort_by_cached_key(|&(degree, member)| (degree, !is_coprime(member), member));

        let (mut kept, mut partners): (Vec<(u64, Monomial)>, Vec<usize>) = (Vec::new(), Vec::new());
        for (_, member) in candidates {
            let (quotient, mut compared): (Monomial, usize) = (quotient(member).collect(), 0);
            let own_mask = mask(&quotient);
            let mut near = kept.iter().filter(|(mask, _)| mask & own_mask == *mask).inspect(|_| compared += 1);
            let is_multiple = near.any(|(_, other)| other.divides(&quotient));
            spend(budget, cost::HASH + kept.len() + (4 + compared) * lead.len(), 1, TASK)?;
            if !is_multiple {
                partners.extend((!is_coprime(member)).then_some(member));
                kept.push((own_mask, quotient));
            }
        }
        Ok(partners)
    }
}
