//! The recursion of the pivot method. It adds a multiple of the numerator of an ideal to a sum.
//!
//! The first levels fork into tasks, each with a memory of its own. Where they fork depends on the ideal alone, so
//! the steps that are charged are the same on any number of cores. Within a task the recursion can be thousands of
//! levels deep, so what waits is kept in a list, and not on the stack of the thread.

use std::sync::Arc;

use hashbrown::HashMap;
use wstable_core::internal::{Meter, check_cancelled, cost, hold, side_by_side};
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
/// To sort and hash a generator is to look at so many monomials.
const LOOK_UP_VISITS: u64 = 20;
/// What is remembered of an ideal, beside its generators and terms.
const KNOWN_IDEAL_BYTES: usize = 150;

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

impl Setting<'_> {
    fn visit_steps(self) -> u64 {
        2 + self.monomial_bytes as u64 / 16
    }
}

/// The numerator of the ideal with these minimal generators.
pub(super) fn numerator<M: Packed>(ideal: Vec<M>, setting: Setting<'_>) -> Result<Terms, Error> {
    task(ideal, setting, FORK_LEVELS)
}

fn task<M: Packed>(ideal: Vec<M>, setting: Setting<'_>, forks: u32) -> Result<Terms, Error> {
    let ((waiting, known), meter) = (Default::default(), Meter::new(setting.budget, 0, TASK));
    let mut search = Search { setting, forks, visits: 0, meter, waiting, held: 0, known, known_bytes: 0 };
    let mut sum = search.sum_of(&ideal);
    search.add(ideal, Factor::ONE, &mut sum)?;
    while let Some(Waiting { ideal, factor, product }) = search.waiting.pop() {
        search.held -= ideal.len();
        match product {
            None => search.add(ideal, factor, &mut sum)?,
            Some(product) => search.add_product(ideal, factor, product, &mut sum)?,
        }
    }
    search.count_visits();
    search.settle()?;
    Ok(sum.into_terms())
}

/// An ideal whose numerator, times `factor`, has still to be added.
struct Waiting<M> {
    ideal: Vec<M>,
    factor: Factor,
    product: Option<Box<Product>>,
}

/// How far the numerators of the parts of an ideal are known.
struct Product {
    /// Where each part ends.
    ends: Vec<usize>,
    numerators: Vec<Arc<Terms>>,
    /// The sum that the product belongs to, while the next part has a sum of its own.
    outer: Option<Sum>,
}

struct Search<'a, M> {
    setting: Setting<'a>,
    forks: u32,
    /// The monomials that were looked at, and are not on the meter yet.
    visits: u64,
    meter: Meter<'a>,
    /// The last is taken first.
    waiting: Vec<Waiting<M>>,
    /// The number of their generators.
    held: usize,
    known: HashMap<Vec<M>, Arc<Terms>>,
    known_bytes: usize,
}

impl<M: Packed> Search<'_, M> {
    fn settle(&mut self) -> Result<(), Error> {
        hold(self.setting.budget, self.held, self.setting.monomial_bytes, TASK)?;
        self.meter.settle()
    }

    #[inline]
    fn count_visits(&mut self) {
        self.meter.count(std::mem::take(&mut self.visits).saturating_mul(self.setting.visit_steps()));
    }

    #[inline]
    fn keep_within_budget(&mut self, sum: &mut Sum) -> Result<(), Error> {
        if let Some(listed) = sum.tidy() {
            let bytes = hold(self.setting.budget, bytes(listed), 3, TASK)?;
            self.meter.count(cost::HASH * (listed.len() + 1024) + bytes / 8);
        }
        self.count_visits();
        if self.meter.is_due() { self.settle() } else { Ok(()) }
    }

    /// A sum for `terms` terms or so, of degree up to `top`. It is dense unless they would be far apart.
    fn sum_for(&mut self, top: Degree, terms: usize) -> Sum {
        let dense = usize::try_from(top + 1).ok().filter(|&len| len <= terms.saturating_mul(16).min(1 << 22));
        self.meter.count(cost::ALLOCATE + dense.unwrap_or(0));
        Sum::new(dense.unwrap_or(0))
    }

    fn postpone(&mut self, ideal: Vec<M>, factor: Factor, product: Option<Box<Product>>) {
        self.held += ideal.len();
        self.waiting.push(Waiting { ideal, factor, product });
    }

    /// An empty sum for the numerator of `ideal`.
    fn sum_of(&mut self, ideal: &[M]) -> Sum {
        let top = lcm(ideal).map_or(0, |lcm| lcm.degree(self.setting.degrees));
        self.sum_for(top, ideal.len().saturating_pow(3))
    }

    fn remember(&mut self, ideal: &[M], terms: Terms) -> Arc<Terms> {
        if self.known_bytes > MEMORY_BYTES {
            self.known.clear();
            self.known_bytes = 0;
        }
        self.known_bytes += KNOWN_IDEAL_BYTES + ideal.len() * self.setting.monomial_bytes + bytes(&terms);
        let terms = Arc::new(terms);
        self.known.insert(ideal.to_vec(), Arc::clone(&terms));
        terms
    }

    /// Follows the colon ideals down to one with few generators, and postpones the other side of each split.
    fn add(&mut self, mut ideal: Vec<M>, mut factor: Factor, sum: &mut Sum) -> Result<(), Error> {
        let setting @ Setting { degrees, budget, .. } = self.setting;
        while ideal.len() > FEW {
            self.keep_within_budget(sum)?;
            let ends = parts(&mut ideal, |visits| self.meter.charge(visits * setting.visit_steps()))?;
            if !ends.is_empty() {
                let product = Product { numerators: Vec::with_capacity(ends.len()), ends, outer: None };
                return self.add_product(ideal, factor, Box::new(product), sum);
            }
            // Among very many variables a pivot hardly shortens a generator, and it is better to take one out.
            let size = ideal.len();
            let (colon, colon_factor) = if lcm(&ideal).is_some_and(|lcm| lcm.variable_count() > 3 * size) {
                let last = ideal.swap_remove(size - 1);
                (colon(&ideal, &last, &mut self.visits), factor.times(-1, last.degree(degrees)))
            } else {
                let (power, colon) = pivot(&mut ideal, &mut self.visits, budget)?;
                (colon, factor.times(1, power.degree(degrees)))
            };
            // Along a path or a cycle, a pivot takes out one generator, and one memory does more than many cores.
            if self.forks > 0 && size >= FORK_SIZE && size > ideal.len() + 1 {
                let fork = |ideal, lane: &Budget| task(ideal, Setting { budget: lane, ..setting }, self.forks - 1);
                let sides = side_by_side([ideal, colon], budget, TASK, fork)?;
                self.multiply(&vec![(0, ONE)], &sides[0], factor, sum)?;
                return self.multiply(&vec![(0, ONE)], &sides[1], colon_factor, sum);
            }
            self.postpone(ideal, factor, None);
            (ideal, factor) = (colon, colon_factor);
        }
        sum.add(factor.degree, Coefficient::Word(factor.sign));
        for (index, u) in ideal.iter().enumerate() {
            self.add_subsets(u, &ideal[index + 1..], factor.times(-1, 0), sum);
        }
        Ok(())
    }

    /// Inclusion and exclusion: adds a term for the lcm of `lcm` and each subset of `rest`, with alternating signs.
    fn add_subsets(&mut self, lcm: &M, rest: &[M], factor: Factor, sum: &mut Sum) {
        self.visits += 3 + rest.len() as u64;
        // If one of the rest divides, the subsets with and without it cancel.
        if rest.iter().any(|u| u.divides(lcm)) {
            return;
        }
        sum.add(factor.degree + lcm.degree(self.setting.degrees), Coefficient::Word(factor.sign));
        for (index, u) in rest.iter().enumerate() {
            self.add_subsets(&lcm.lcm(u), &rest[index + 1..], factor.times(-1, 0), sum);
        }
    }

    /// Adds the product of the numerators of the parts. At a part that is not known it waits, and `sum` becomes that
    /// of the part until it is called again.
    fn add_product(
        &mut self,
        mut ideal: Vec<M>,
        factor: Factor,
        mut product: Box<Product>,
        sum: &mut Sum,
    ) -> Result<(), Error> {
        while let Some(&end) = product.ends.get(product.numerators.len()) {
            let start = product.numerators.len().checked_sub(1).map_or(0, |before| product.ends[before]);
            let numerator = match (&mut ideal[start..end], product.outer.take()) {
                (part, Some(outer)) => self.remember(part, std::mem::replace(sum, outer).into_terms()),
                ([only], None) => Arc::new(vec![(0, ONE), (only.degree(self.setting.degrees), Coefficient::Word(-1))]),
                (part, None) => {
                    part.sort_unstable();
                    self.visits += LOOK_UP_VISITS * part.len() as u64;
                    let Some(terms) = self.known.get(&*part) else {
                        let part = part.to_vec();
                        product.outer = Some(std::mem::replace(sum, self.sum_of(&part)));
                        self.postpone(ideal, factor, Some(product));
                        self.postpone(part, Factor::ONE, None);
                        return Ok(());
                    };
                    Arc::clone(terms)
                }
            };
            product.numerators.push(numerator);
        }
        let mut numerators = product.numerators;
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
        self.meter.count(product_steps(left, right));
        for (degree, coefficient) in left {
            check_cancelled(self.setting.budget)?;
            self.keep_within_budget(sum)?;
            sum.add_multiple(factor.degree + degree, &coefficient.times(&Coefficient::Word(factor.sign)), right);
        }
        Ok(())
    }
}
