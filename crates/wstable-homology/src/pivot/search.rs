//! The recursion of the pivot method. It adds a multiple of the numerator of an ideal to a sum.
//!
//! The first levels fork into tasks, each with a memory of its own. Where they fork depends on the ideal alone, so
//! the steps that are charged are the same on any number of cores.

use std::sync::Arc;

use hashbrown::HashMap;
use wstable_core::internal::{hold, spend};
use wstable_core::{Budget, Degree, Error};

use super::packed::Packed;
use super::split::{colon, lcm, parts, pivot};
use super::sum::{Coefficient, Sum, Terms, bytes, product_steps};

pub(super) const TASK: &str = "finding the Hilbert series";

/// Up to this many generators, inclusion and exclusion is faster than a pivot.
const FEW: usize = 8;
/// An ideal with fewer generators is not worth a task.
const FORK_SIZE: usize = 96;
/// A search makes at most two to this power tasks: enough to keep a workstation's cores evenly busy.
const FORK_LEVELS: u32 = 8;
/// A task forgets all that it remembers when that passes this size.
const MEMORY_BYTES: usize = 24 << 20;
/// The levels of recursion that one thread's stack is trusted with.
const LEVELS_PER_STACK: usize = 200;
/// Steps are charged in batches of this size, because the cores contend for the budget.
const BATCH: usize = 1 << 16;

const ONE: Coefficient = Coefficient::Word(1);

/// `sign t^degree`, by which a numerator is multiplied as it is added.
#[derive(Clone, Copy)]
struct Factor {
    sign: i64,
    degree: Degree,
}

impl Factor {
    const ONE: Self = Self { sign: 1, degree: 0 };

    fn times(self, sign: i64, degree: Degree) -> Self {
        Self { sign: self.sign * sign, degree: self.degree + degree }
    }
}

/// What all tasks share.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    /// The degrees of the variables, or none if all are 1.
    pub degrees: &'a [u64],
    /// The size of a packed monomial.
    pub monomial_bytes: usize,
    pub budget: &'a Budget,
}

/// The numerator of the ideal with these minimal generators.
pub(super) fn numerator<M: Packed>(ideal: Vec<M>, setting: Setting<'_>) -> Result<Terms, Error> {
    task(ideal, setting, FORK_LEVELS, 0)
}

fn task<M: Packed>(ideal: Vec<M>, setting: Setting<'_>, forks: u32, level: usize) -> Result<Terms, Error> {
    let mut search =
        Search { setting, forks, level, visits: 0, steps: 0, held: 0, known: HashMap::new(), known_bytes: 0 };
    let terms = search.numerator(ideal)?;
    search.settle()?;
    Ok(terms)
}

struct Search<'a, M> {
    setting: Setting<'a>,
    forks: u32,
    level: usize,
    /// Work that is not charged yet: monomials looked at, and other steps.
    visits: usize,
    steps: usize,
    /// The generators that wait on the levels above.
    held: usize,
    known: HashMap<Vec<M>, Arc<Terms>>,
    known_bytes: usize,
}

impl<M: Packed> Search<'_, M> {
    fn settle(&mut self) -> Result<(), Error> {
        let Setting { monomial_bytes, budget, .. } = self.setting;
        hold(budget, self.held, monomial_bytes, TASK)?;
        spend(budget, std::mem::take(&mut self.visits), 2 + monomial_bytes / 16, TASK)?;
        spend(budget, std::mem::take(&mut self.steps), 1, TASK)
    }

    #[inline]
    fn keep_within_budget(&mut self, sum: &mut Sum) -> Result<(), Error> {
        if let Some(listed) = sum.tidy() {
            self.steps += 60 * (listed.len() + 1024) + hold(self.setting.budget, bytes(listed), 3, TASK)? / 8;
        }
        if self.visits + self.steps >= BATCH { self.settle() } else { Ok(()) }
    }

    /// A sum for `terms` terms or so, of degree up to `top`. It is dense unless they would be far apart.
    fn sum_for(&mut self, top: Degree, terms: usize) -> Sum {
        let dense = usize::try_from(top + 1).ok().filter(|&len| len <= terms.saturating_mul(16).min(1 << 22));
        self.steps += 100 + dense.unwrap_or(0);
        Sum::new(dense.unwrap_or(0))
    }

    fn numerator(&mut self, ideal: Vec<M>) -> Result<Terms, Error> {
        let top = lcm(&ideal).map_or(0, |lcm| lcm.degree(self.setting.degrees));
        let mut sum = self.sum_for(top, ideal.len().saturating_pow(3));
        self.add(ideal, Factor::ONE, &mut sum)?;
        Ok(sum.into_terms())
    }

    fn remembered_numerator(&mut self, ideal: &mut [M]) -> Result<Arc<Terms>, Error> {
        ideal.sort_unstable();
        self.visits += 20 * ideal.len();
        if let Some(terms) = self.known.get(&*ideal) {
            return Ok(Arc::clone(terms));
        }
        let terms = Arc::new(self.numerator(ideal.to_vec())?);
        if self.known_bytes > MEMORY_BYTES {
            self.known.clear();
            self.known_bytes = 0;
        }
        self.known_bytes += 150 + ideal.len() * self.setting.monomial_bytes + bytes(&terms);
        self.known.insert(ideal.to_vec(), Arc::clone(&terms));
        Ok(terms)
    }

    fn add(&mut self, ideal: Vec<M>, factor: Factor, sum: &mut Sum) -> Result<(), Error> {
        let size = ideal.len();
        (self.level, self.held) = (self.level + 1, self.held + size);
        if self.level.is_multiple_of(LEVELS_PER_STACK) {
            let outcome = std::thread::scope(|scope| scope.spawn(|| self.add_here(ideal, factor, sum)).join());
            outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        } else {
            self.add_here(ideal, factor, sum)?;
        }
        (self.level, self.held) = (self.level - 1, self.held - size);
        Ok(())
    }

    fn add_here(&mut self, mut ideal: Vec<M>, factor: Factor, sum: &mut Sum) -> Result<(), Error> {
        while ideal.len() > FEW {
            self.keep_within_budget(sum)?;
            let ends = parts(&mut ideal, &mut self.visits);
            if !ends.is_empty() {
                return self.add_product(&mut ideal, &ends, factor, sum);
            }
            // Among very many variables a pivot hardly shortens a generator, and it is better to take one out.
            let size = ideal.len();
            if lcm(&ideal).is_some_and(|lcm| lcm.variable_count() > 3 * size) {
                let last = ideal.swap_remove(size - 1);
                let colon = colon(&ideal, &last, &mut self.visits);
                self.add(colon, factor.times(-1, last.degree(self.setting.degrees)), sum)?;
                continue;
            }
            let (power, colon) = pivot(&mut ideal, &mut self.visits);
            let colon_factor = factor.times(1, power.degree(self.setting.degrees));
            // Along a path or a cycle, a pivot takes out one generator, and one memory does more than many cores.
            if self.forks > 0 && size >= FORK_SIZE && size > ideal.len() + 1 {
                let start = |ideal: Vec<M>| task(ideal, self.setting, self.forks - 1, self.level);
                let (plus, colon) = rayon::join(|| start(ideal), || start(colon));
                self.multiply(&vec![(0, ONE)], &plus?, factor, sum)?;
                return self.multiply(&vec![(0, ONE)], &colon?, colon_factor, sum);
            }
            self.add(colon, colon_factor, sum)?;
        }
        sum.add(factor.degree, Coefficient::Word(factor.sign));
        for (index, u) in ideal.iter().enumerate() {
            self.add_subsets(u, &ideal[index + 1..], factor.times(-1, 0), sum);
        }
        Ok(())
    }

    /// Inclusion and exclusion: adds a term for the lcm of `lcm` and each subset of `rest`, with alternating signs.
    fn add_subsets(&mut self, lcm: &M, rest: &[M], factor: Factor, sum: &mut Sum) {
        self.visits += 3 + rest.len();
        // If one of the rest divides, the subsets with and without it cancel.
        if rest.iter().any(|u| u.divides(lcm)) {
            return;
        }
        sum.add(factor.degree + lcm.degree(self.setting.degrees), Coefficient::Word(factor.sign));
        for (index, u) in rest.iter().enumerate() {
            self.add_subsets(&lcm.lcm(u), &rest[index + 1..], factor.times(-1, 0), sum);
        }
    }

    /// Adds the product of the numerators of the parts that end at `ends`.
    fn add_product(&mut self, ideal: &mut [M], ends: &[usize], factor: Factor, sum: &mut Sum) -> Result<(), Error> {
        let mut numerators: Vec<Arc<Terms>> = Vec::with_capacity(ends.len());
        let mut start = 0;
        for &end in ends {
            numerators.push(match &mut ideal[start..end] {
                [only] => Arc::new(vec![(0, ONE), (only.degree(self.setting.degrees), Coefficient::Word(-1))]),
                part => self.remembered_numerator(part)?,
            });
            start = end;
        }
        numerators.sort_by_key(|numerator| numerator.len());
        let Some((longest, others)) = numerators.split_last() else { return Ok(()) };
        let mut product: Terms = vec![(0, ONE)];
        for other in others {
            let top = |terms: &Terms| terms.last().map_or(0, |term| term.0);
            let mut next = self.sum_for(top(&product) + top(other), product.len().saturating_mul(other.len()));
            self.multiply(other, &product, Factor::ONE, &mut next)?;
            product = next.into_terms();
        }
        self.multiply(&product, longest, factor, sum)
    }

    fn multiply(&mut self, left: &Terms, right: &Terms, factor: Factor, sum: &mut Sum) -> Result<(), Error> {
        self.steps = self.steps.saturating_add(product_steps(left, right)).min(usize::MAX / 2);
        for (degree, coefficient) in left {
            self.keep_within_budget(sum)?;
            sum.add_multiple(factor.degree + degree, &coefficient.times(&Coefficient::Word(factor.sign)), right);
        }
        Ok(())
    }
}
