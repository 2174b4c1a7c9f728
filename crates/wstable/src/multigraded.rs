//! The series and the Betti numbers by multidegree.

use std::collections::BTreeMap;

use wstable_bases::internal::KeptBasis;
use wstable_combinatorics::{BigInt, BigUint};
use wstable_core::internal::{Meter, cost, lcm_of, spend};
use wstable_core::{Budget, Characteristic, Error, Grading, MonomialIdeal};
use wstable_homology::{BettiTable, HilbertSeries, MultigradedBetti};
use wstable_resolutions::internal::Wanted;
use wstable_ring::Multigrading;
use wstable_ring::internal::{Polynomials, Support, finest_grading};

use crate::answer::Answer;
use crate::ideal::Ideal;
use crate::need::Need;
use crate::refusal::{Reason, Refusal};

const TASK: &str = "the multigraded series";

/// A polynomial in one variable for each coordinate: its exponents, which may be negative, with their coefficients.
type Terms = BTreeMap<Vec<i128>, BigInt>;

/// The Hilbert series of a quotient in a multigrading, over the product of `1 - t^d` for the degrees `d` of the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultigradedSeries {
    numerator: Vec<(Vec<i128>, BigInt)>,
    multidegree: Vec<(Vec<i128>, BigInt)>,
}

impl MultigradedSeries {
    /// The terms of the numerator `K(t)`, by rising exponents.
    pub fn numerator(&self) -> &[(Vec<i128>, BigInt)] {
        &self.numerator
    }

    /// The terms of `K(1 - t)` whose total degree is the codimension. None has a lower one. The unit ideal has none.
    pub fn multidegree(&self) -> &[(Vec<i128>, BigInt)] {
        &self.multidegree
    }
}

/// The Betti numbers of a quotient by multidegree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FineBettiTable {
    multigrading: Multigrading,
    entries: Vec<(usize, Vec<i128>, BigUint)>,
    table: BettiTable,
}

impl FineBettiTable {
    /// The degrees of the variables.
    pub fn multigrading(&self) -> &Multigrading {
        &self.multigrading
    }

    /// The nonzero numbers, each after its homological degree and its multidegree. The first rise, and the second fall.
    pub fn entries(&self) -> &[(usize, Vec<i128>, BigUint)] {
        &self.entries
    }

    /// Their sums, in the grading of the ring.
    pub fn table(&self) -> &BettiTable {
        &self.table
    }
}

impl Ideal {
    /// The same ideal, with these vectors as the degrees of the variables.
    ///
    /// # Errors
    /// If they belong to another ring.
    pub fn with_multigrading(self, multigrading: Multigrading) -> Result<Self, Error> {
        Ok(self.with_ring(self.ring().clone().with_multigrading(multigrading)?))
    }

    /// The Hilbert series and the multidegree in the multigrading of the ring.
    ///
    /// # Errors
    /// If the ring has none, a generator is not homogeneous in it, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let ideal: wstable::Ideal = "R = QQ[x, y, Degrees => {{1, 0}, {0, 1}}]; I = ideal(x^2*y)".parse()?;
    /// let series = ideal.multigraded_series(&wstable::Budget::default())?.into_value();
    /// assert_eq!(series.numerator(), [(vec![0, 0], 1.into()), (vec![2, 1], (-1).into())]);
    /// assert_eq!(series.multidegree(), [(vec![0, 1], 1.into()), (vec![1, 0], 2.into())]);
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn multigraded_series(&self, budget: &Budget) -> Result<Answer<MultigradedSeries>, Refusal> {
        let none = || Refusal::new(Reason::Undefined, "the degrees of this ring are not vectors", []);
        let multigrading = self.ring().multigrading().ok_or_else(none)?;
        self.check_multihomogeneous(multigrading)?;
        // Modulo a prime no value of the fine Hilbert function is lower, so the proof of their sums proves them all.
        let Answer { value: leads, support } = match self.polynomials() {
            Some(ideal) => self.graded_initial_ideal(ideal, self.grading(), budget)?,
            None => Answer::exact(self.monomial_ideal(budget)?),
        };
        let numerator = numerator(&leads, multigrading, budget)?;
        let dimension = self.hilbert_series(budget)?.value.dimension();
        let codimension = dimension.map_or(0, |dimension| self.variables().count() - dimension);
        let multidegree = Vec::from_iter(multidegree(numerator.clone(), codimension as i128, budget)?);
        let value = MultigradedSeries { numerator: numerator.into_iter().collect(), multidegree };
        Ok(Answer { value, support }.inheriting(self.evidence()))
    }

    /// The Betti numbers in the multigrading of the ring. If it has none, they are in the finest grading in which the ideal
    /// is homogeneous, which for a monomial ideal is that by exponents.
    ///
    /// # Errors
    /// As for [`betti_table`](Self::betti_table), and if a generator is not homogeneous in the multigrading.
    ///
    /// # Examples
    /// ```
    /// let conic: wstable::Ideal = "b^2 - a*c".parse()?;
    /// let fine = conic.fine_betti_table(&wstable::Budget::default())?.into_value();
    /// assert_eq!(fine.multigrading().degrees(), [[2, 0], [1, 1], [0, 2]]);
    /// assert_eq!(fine.entries()[1], (1, vec![2, 2], 1u8.into()));
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn fine_betti_table(&self, budget: &Budget) -> Result<Answer<FineBettiTable>, Refusal> {
        self.require(Need::Homogeneous, budget)?;
        let (grading, given) = (self.grading(), self.ring().multigrading());
        given.map(|multigrading| self.check_multihomogeneous(multigrading)).transpose()?;
        let Answer { mut value, support } = match (self.polynomials().map(AsRef::as_ref), given) {
            (None, _) => Answer::exact(self.fine_table_of_monomials(budget)?),
            (Some(ideal), Some(given)) => self.fine_table(ideal, given.clone(), &self.found.basis, budget)?,
            (Some(ideal), None) => {
                // The reduced basis is homogeneous in every grading in which the ideal is.
                let (order, count) = (Polynomials::cheapest_order(ideal, grading), self.variables().count());
                let study = self.study(self.polynomials().expect("it has them"), &order);
                let (members, of_basis) = study.reduced_basis(budget)?;
                let basis = Polynomials::new(count, ideal.characteristic(), members)?;
                let finest = finest_grading(
                    basis.generators().flat_map(<[_]>::array_windows).map(|[f, g]| [&*f.1, &*g.1]),
                    grading,
                    budget,
                )?;
                let found = match inhomogeneous_generator(ideal, &finest) {
                    None => self.fine_table(ideal, finest, &self.found.basis, budget)?,
                    Some(_) => self.fine_table(&basis, finest, &KeptBasis::default(), budget)?,
                };
                Answer { support: found.support.and(of_basis), ..found }
            }
        };
        value.entries.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| b.1.cmp(&a.1)));
        Ok(Answer { value, support }.inheriting(self.evidence()))
    }

    fn fine_table(
        &self,
        ideal: &Polynomials,
        multigrading: Multigrading,
        kept: &KeptBasis,
        budget: &Budget,
    ) -> Result<Answer<FineBettiTable>, Error> {
        let wanted = Wanted { multigrading: Some(&multigrading), ..Wanted::whole(self.grading(), &self.means) };
        let (tally, support): (_, Support) = wanted.tally(ideal, kept, budget)?;
        let (table, entries) = (tally.table(), tally.into_entries().collect());
        Ok(Answer { value: FineBettiTable { multigrading, entries, table }, support })
    }

    fn fine_table_of_monomials(&self, budget: &Budget) -> Result<FineBettiTable, Refusal> {
        let (numbers, field) = (self.multigraded_betti(budget)?, self.characteristic().unwrap_or_default());
        let finest = || finest_grading([], self.grading(), budget);
        let multigrading = self.ring().multigrading().cloned().map_or_else(finest, Ok)?;
        let mut sums = BTreeMap::<_, BigUint>::new();
        for (i, u, count) in numbers.entries(field) {
            spend(budget, u.len(), cost::TEST * multigrading.combination().len() + cost::STORE, TASK)?;
            *sums.entry((i, multigrading.degree(u)?)).or_default() += count;
        }
        let entries = sums.into_iter().map(|((i, degree), count)| (i, degree, count)).collect();
        Ok(FineBettiTable { multigrading, entries, table: numbers.table(self.grading(), field)? })
    }

    fn check_multihomogeneous(&self, multigrading: &Multigrading) -> Result<(), Refusal> {
        let Some(ideal) = self.polynomials() else { return Ok(()) };
        let Some(position) = inhomogeneous_generator(ideal.as_ref(), multigrading) else { return Ok(()) };
        let generator = self.quoted_generator(ideal, position);
        let sentence = format!("the generator {generator} is not homogeneous in the multigrading");
        Err(Refusal::new(Reason::NotHomogeneous(position), sentence, []))
    }
}

fn inhomogeneous_generator(ideal: &Polynomials, multigrading: &Multigrading) -> Option<usize> {
    let degree = |term: &(_, wstable_core::Monomial)| multigrading.degree(&term.1);
    ideal.generators().position(|terms| terms.windows(2).any(|pair| degree(&pair[0]) != degree(&pair[1])))
}

/// The numerator of a monomial ideal. Its exponents are degrees of divisors of the lcm, and so lie in a box. If that is
/// small enough, they are the digits of one degree. Otherwise they come from the Betti numbers.
fn numerator(ideal: &MonomialIdeal, multigrading: &Multigrading, budget: &Budget) -> Result<Terms, Error> {
    let (lcm, degrees, mut terms) = (lcm_of(ideal.generators()), multigrading.degrees(), Terms::new());
    let side = |j: usize| {
        let powers = degrees.iter().zip(lcm.iter()).map(|(degree, &most)| i128::from(degree[j]) * i128::from(most));
        (powers.clone().filter(|power| *power < 0).sum::<i128>(), 1 + powers.map(i128::abs).sum::<i128>())
    };
    // Its least entry and its size, for each coordinate. The last digit is the positive degree.
    let sides = Vec::from_iter((0..multigrading.combination().len()).map(side));
    let number = |digits: &mut dyn DoubleEndedIterator<Item = i128>, last: i128| {
        let mut sizes = sides.iter().rev().map(|side| side.1);
        digits.rev().try_fold(last, |sum, digit| sum.checked_mul(sizes.next()?)?.checked_add(digit))
    };
    let weight = |k: usize| match lcm[k] {
        0 => Some(1),
        _ => number(&mut degrees[k].iter().map(|&e| e.into()), multigrading.grading().as_slice()[k].into())?
            .try_into()
            .ok(),
    };
    let weights = (0..degrees.len()).map(weight).collect::<Option<Vec<u64>>>();
    if let Some((weights, least)) = weights.zip(number(&mut sides.iter().map(|side| side.0), 0)) {
        let series = HilbertSeries::of_monomial_ideal(ideal, &Grading::new(weights)?, budget)?;
        spend(budget, series.numerator().terms().len(), cost::STORE + cost::HASH * sides.len(), TASK)?;
        for (degree, coefficient) in series.numerator().terms() {
            let mut rest = degree.cast_signed() - least;
            let digit = |&(least, size): &(i128, i128)| {
                let digit = rest % size;
                rest /= size;
                least + digit
            };
            terms.insert(sides.iter().map(digit).collect(), coefficient.clone());
        }
    } else {
        for (i, u, count) in MultigradedBetti::new(ideal, budget)?.entries(Characteristic::ZERO) {
            spend(budget, u.len(), cost::TEST * sides.len() + cost::STORE, TASK)?;
            *terms.entry(multigrading.degree(u)?).or_default() += [1, -1][i % 2] * i128::from(count);
        }
        terms.retain(|_, coefficient| *coefficient != BigInt::ZERO);
    }
    Ok(terms)
}

/// The terms up to the total degree `top`, after `1 - t` is put for `t` in one coordinate after another.
fn multidegree(mut terms: Terms, top: i128, budget: &Budget) -> Result<Terms, Error> {
    let mut meter = Meter::new(budget, 0, "the multidegree");
    for j in 0..terms.keys().next().map_or(0, Vec::len) {
        for (mut exponents, mut coefficient) in std::mem::take(&mut terms) {
            let (power, room) = (exponents[j], top - exponents[..j].iter().sum::<i128>());
            for k in 0..=if power < 0 { room } else { room.min(power) } {
                let words = coefficient.iter_u64_digits().len();
                meter.charge(2 * cost::STORE + cost::INDEX * exponents.len() + 3 * cost::BIG_INTEGER.of(words))?;
                meter.hold(terms.len(), 2 * cost::BIG_INTEGER.of(2 * exponents.len() + words))?;
                exponents[j] = k;
                *terms.entry(exponents.clone()).or_default() += &coefficient;
                coefficient = coefficient * (k - power) / (k + 1);
            }
        }
        terms.retain(|_, coefficient| *coefficient != BigInt::ZERO);
    }
    meter.settle().map(|()| terms)
}
