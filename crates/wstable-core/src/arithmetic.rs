//! Intersections, products, radicals and saturations of listed monomial ideals.

use crate::budget::{foresee, hold};
use crate::cost;
use crate::error::same_variable_count;
use crate::ideal::{contains_metered, ideal_within};
use crate::meter::Meter;
use crate::{Budget, Error, Exponent, Exponents, Monomial, MonomialIdeal, MonomialList};

const PAIRING: &str = "pairing the generators";
const SATURATING: &str = "the saturation";

/// A monomial is held as it was gathered, sorted, and in two trees.
const COPIES: usize = 4;

/// So many monomials are gathered before the multiples among them are first dropped.
const FIRST_WEEDING: usize = 1 << 16;

/// Generators that come one at a time. Whenever their number has doubled, the multiples are dropped.
struct Gathered<'a> {
    list: MonomialList,
    weeding: usize,
    budget: &'a Budget,
    meter: Meter<'a>,
    task: &'static str,
}

impl<'a> Gathered<'a> {
    fn new(variable_count: usize, budget: &'a Budget, task: &'static str) -> Result<Self, Error> {
        let (list, meter) = (MonomialList::new(variable_count)?, Meter::new(budget, 0, task));
        Ok(Self { list, weeding: FIRST_WEEDING, budget, meter, task })
    }

    fn push(&mut self, u: &[Exponent]) -> Result<(), Error> {
        self.meter.charge(2 * cost::SIFT_MONOMIAL.of(u.len()))?;
        hold(self.budget, self.list.len(), COPIES * size_of_val(u), self.task)?;
        if self.list.len() == self.weeding {
            self.list = ideal_within(&self.list, self.budget)?.generators().clone();
            self.weeding = FIRST_WEEDING.max(2 * self.list.len());
        }
        self.list.push(u)
    }

    fn into_ideal(self) -> Result<MonomialIdeal, Error> {
        ideal_within(&self.list, self.budget)
    }
}

fn lcm(u: &[Exponent], v: &[Exponent]) -> Monomial {
    u.iter().zip(v).map(|(&a, &b)| a.max(b)).collect()
}

/// The least common multiple of `monomials`, which is 1 if there are none.
pub fn lcm_of(monomials: &MonomialList) -> Monomial {
    let mut all = Monomial::one(monomials.variable_count());
    monomials.iter().for_each(|u| all.iter_mut().zip(u).for_each(|(top, &exponent)| *top = exponent.max(*top)));
    all
}

impl MonomialIdeal {
    /// The intersection, which the least common multiples of a generator of each generate.
    ///
    /// # Errors
    /// If the rings differ, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable_core::{Budget, Variables};
    ///
    /// let ring = Variables::standard(3)?;
    /// let both = ring.parse_ideal("x, y")?.intersection(&ring.parse_ideal("y, z")?, &Budget::default())?;
    /// assert_eq!(both, ring.parse_ideal("x*z, y")?);
    /// # Ok::<(), wstable_core::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self, Error> {
        same_variable_count(self.variable_count(), other.variable_count())?;
        let mut gathered = Gathered::new(self.variable_count(), budget, PAIRING)?;
        // A generator that lies in the other ideal divides every pair that it takes part in.
        let mut outside = [Vec::new(), Vec::new()];
        for (outside, (ideal, within)) in outside.iter_mut().zip([(self, other), (other, self)]) {
            for u in ideal.generators().iter() {
                if contains_metered(within, u, &mut gathered.meter)? { gathered.push(u)? } else { outside.push(u) }
            }
        }
        pairwise(gathered, &outside[0], &outside[1], |u, v| Ok(lcm(u, v)))
    }

    /// The product.
    ///
    /// # Errors
    /// If the rings differ, an exponent passes its limit, or the budget runs out.
    pub fn product(&self, other: &Self, budget: &Budget) -> Result<Self, Error> {
        same_variable_count(self.variable_count(), other.variable_count())?;
        let [ours, theirs] = [self, other].map(|ideal| Vec::from_iter(ideal.generators().iter()));
        pairwise(Gathered::new(self.variable_count(), budget, PAIRING)?, &ours, &theirs, Exponents::times)
    }

    /// The radical, which the supports of the generators generate.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn radical(&self, budget: &Budget) -> Result<Self, Error> {
        let (generators, count) = (self.generators(), self.variable_count());
        let supports = generators.as_flat().iter().map(|&exponent| exponent.min(1)).collect();
        ideal_within(&MonomialList::from_flat(count, generators.len(), supports)?, budget)
    }

    /// The saturation by the ideal of all variables.
    ///
    /// # Errors
    /// If the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable_core::{Budget, Variables};
    ///
    /// let ring = Variables::standard(3)?;
    /// let saturation = ring.parse_ideal("x^2*y, y^2, x*z^3")?.saturation(&Budget::default())?;
    /// assert_eq!(saturation, ring.parse_ideal("x*y, y^2, x*z^3")?);
    /// # Ok::<(), wstable_core::Error>(())
    /// ```
    pub fn saturation(&self, budget: &Budget) -> Result<Self, Error> {
        let mut all = torsion_generators(self, &Vec::from_iter(0..self.variable_count()), budget)?;
        if all.is_empty() {
            return Ok(self.clone());
        }
        self.generators().iter().try_for_each(|u| all.push(u))?;
        ideal_within(&all, budget)
    }
}

fn pairwise(
    mut gathered: Gathered<'_>,
    ours: &[&[Exponent]],
    theirs: &[&[Exponent]],
    combine: impl Fn(&[Exponent], &[Exponent]) -> Result<Monomial, Error>,
) -> Result<MonomialIdeal, Error> {
    let pairs = (ours.len() as u64).saturating_mul(theirs.len() as u64);
    foresee(gathered.budget, pairs, 2 * cost::SIFT_MONOMIAL.of(gathered.list.variable_count()), PAIRING)?;
    ours.iter().try_for_each(|u| theirs.iter().try_for_each(|v| gathered.push(&combine(u, v)?)))?;
    gathered.into_ideal()
}

/// `ideal` with all variables set to 1 but these.
pub fn localised(ideal: &MonomialIdeal, variables: &[usize], budget: &Budget) -> Result<MonomialIdeal, Error> {
    let (generators, count) = (ideal.generators(), ideal.variable_count());
    let mut flat = vec![0; generators.as_flat().len()];
    for (row, u) in flat.chunks_exact_mut(count.max(1)).zip(generators.iter()) {
        variables.iter().for_each(|&variable| row[variable] = u[variable]);
    }
    ideal_within(&MonomialList::from_flat(count, generators.len(), flat)?, budget)
}

/// The least monomials outside `ideal` that a power of each of `variables` takes into it. It uses no other variables.
///
/// This intersects the ideals `I : x^inf` modulo `I`. Such a monomial is below the lcm of the generators in every
/// variable, and to drop all others at once keeps the partial intersections small.
pub fn torsion_generators(ideal: &MonomialIdeal, variables: &[usize], budget: &Budget) -> Result<MonomialList, Error> {
    let (count, top) = (ideal.variable_count(), lcm_of(ideal.generators()));
    let one = Monomial::one(count);
    let is_possible = !ideal.contains(&one) && variables.iter().all(|&variable| top[variable] > 0);
    let mut least = MonomialList::from_rows(count, is_possible.then_some(one))?;
    for &variable in variables {
        if least.is_empty() {
            break;
        }
        let mut gathered = Gathered::new(count, budget, SATURATING)?;
        gathered.meter.charge(ideal.generators().as_flat().len())?;
        let is_low = |g: &&[Exponent]| g[variable] > 0 && (0..count).all(|k| k == variable || g[k] < top[k].max(1));
        let quotients: Vec<&[Exponent]> = ideal.generators().iter().filter(is_low).collect();
        for u in least.iter() {
            let mut raised = Monomial::from(u);
            raised[variable] = top[variable];
            if contains_metered(ideal, &raised, &mut gathered.meter)? {
                gathered.push(u)?;
                continue;
            }
            for quotient in &quotients {
                let mut multiple = lcm(u, quotient);
                multiple[variable] = u[variable];
                if !contains_metered(ideal, &multiple, &mut gathered.meter)? {
                    gathered.push(&multiple)?;
                }
            }
        }
        least = gathered.into_ideal()?.generators().clone();
    }
    Ok(least)
}
