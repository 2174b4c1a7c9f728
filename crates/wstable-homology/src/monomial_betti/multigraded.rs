//! The multigraded Betti numbers of a monomial ideal, listed for the rationals and for each special prime.

use std::collections::BTreeMap;

use wstable_core::internal::{Meter, cost, exceeded, same_variable_count, sort_within};
use wstable_core::{Budget, Characteristic, Degree, Error, Exponent, Grading, Limit, Monomial, MonomialIdeal};

use super::TASK;
use super::parts::{Part, parts};
use super::search;
use super::tally::{Grades, Tally, characteristics};
use crate::betti::{BettiTable, table_of};
use crate::cut::Cut;

/// A homological degree, a multidegree and its Betti number.
type Entry = (usize, Monomial, u64);

/// The multigraded Betti numbers of `S/I` for a monomial ideal `I`, over every field.
///
/// The number `beta_(i,a)` is the dimension of `Tor_i(S/I, k)` in the multidegree `a`. It depends only on the
/// characteristic of `k`, and all but finitely many primes give the numbers of the rationals.
///
/// # Examples
/// ```
/// use wstable_homology::{Budget, Characteristic, MultigradedBetti, Variables};
///
/// let ideal = Variables::new(["x", "y"])?.parse_ideal("x^2*y, y^3")?;
/// let betti = MultigradedBetti::new(&ideal, &Budget::default())?;
/// let entries: Vec<_> = betti.entries(Characteristic::ZERO).collect();
/// assert_eq!(entries, [(0, &[0, 0][..], 1), (1, &[2, 1], 1), (1, &[0, 3], 1), (2, &[2, 3], 1)]);
/// assert!(betti.special_characteristics().is_empty());
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultigradedBetti {
    variable_count: usize,
    /// The rationals, and then the special primes.
    fields: Vec<(Characteristic, Vec<Entry>)>,
}

impl MultigradedBetti {
    /// Computes them over the integers, exactly and with no random draw.
    ///
    /// Every multidegree is stored. For a table alone, [`BettiTable::of_monomial_ideal`] is faster and far smaller.
    ///
    /// # Errors
    /// If the budget runs out, or there is torsion at a prime past `2^64`.
    pub fn new(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self, Error> {
        let variable_count = ideal.variable_count();
        let Some(parts) = parts(ideal, budget)? else {
            return Ok(Self { variable_count, fields: vec![(Characteristic::ZERO, Vec::new())] });
        };
        let grades = Multidegrees { variable_count };
        let whole = (&Grading::standard(variable_count)?, Cut::WHOLE);
        let tallies =
            parts.iter().map(|part| search::tally(part, &grades, whole, budget)).collect::<Result<Vec<_>, _>>()?;
        let field = |characteristic| Ok((characteristic, grades.product(&tallies, characteristic, budget)?));
        let fields = characteristics(&tallies)?.into_iter().map(field).collect::<Result<_, Error>>()?;
        Ok(Self { variable_count, fields })
    }

    /// The primes at which the numbers are not those of the rationals, rising.
    pub fn special_characteristics(&self) -> Vec<Characteristic> {
        self.fields[1..].iter().map(|field| field.0).collect()
    }

    /// The nonzero `(i, a, beta_(i,a))`, by rising `i` and then in descending lex order.
    ///
    /// The first is `beta_(0,0) = 1`, except that the unit ideal has none.
    pub fn entries(&self, characteristic: Characteristic) -> impl Iterator<Item = (usize, &[Exponent], u64)> {
        let (_, entries) = self.fields.iter().find(|field| field.0 == characteristic).unwrap_or(&self.fields[0]);
        entries.iter().map(|(i, multidegree, count)| (*i, &multidegree[..], *count))
    }

    /// The graded table, in which the numbers of all multidegrees of one degree are added.
    ///
    /// # Errors
    /// If the grading belongs to another ring.
    pub fn table(&self, grading: &Grading, characteristic: Characteristic) -> Result<BettiTable, Error> {
        same_variable_count(self.variable_count, grading.variable_count())?;
        let mut sums: BTreeMap<(usize, Degree), u128> = BTreeMap::new();
        for (i, multidegree, count) in self.entries(characteristic) {
            *sums.entry((i, grading.degree(multidegree)?)).or_default() += u128::from(count);
        }
        Ok(table_of(sums.into_iter().map(|((i, degree), count)| (i, degree, count.into()))))
    }
}

struct Multidegrees {
    variable_count: usize,
}

impl Grades for Multidegrees {
    type Grade = Monomial;

    fn of(&self, part: &Part, levels: &[u32]) -> Monomial {
        let mut multidegree = Monomial::one(self.variable_count);
        part.powers(levels).for_each(|(k, exponent)| multidegree[k] = exponent);
        multidegree
    }

    fn bytes(&self) -> usize {
        size_of::<Entry>() + self.variable_count * size_of::<Exponent>()
    }
}

impl Multidegrees {
    /// The sorted entries of the tensor product. The parts share no variable, so no two products fall in one place.
    fn product(
        &self,
        tallies: &[Tally<Monomial>],
        field: Characteristic,
        budget: &Budget,
    ) -> Result<Vec<Entry>, Error> {
        let mut meter = Meter::new(budget, 0, TASK);
        let size = tallies.iter().map(|tally| 1 + tally.entries(field).count()).fold(1, usize::saturating_mul);
        meter.hold(size, self.bytes())?;
        let mut entries: Vec<Entry> = Vec::with_capacity(size);
        entries.push((0, Monomial::one(self.variable_count), 1));
        for tally in tallies {
            let before = entries.len();
            for (i, multidegree, count) in tally.entries(field) {
                for index in 0..before {
                    meter.charge(cost::STORE + self.variable_count)?;
                    let other = &entries[index];
                    let sum = multidegree.iter().zip(other.1.iter()).map(|(a, b)| *a.max(b)).collect();
                    let too_large = || exceeded(Limit::Size, u64::MAX, "a multigraded Betti number");
                    entries.push((i + other.0, sum, count.checked_mul(other.2).ok_or_else(too_large)?));
                }
            }
        }
        meter.settle()?;
        sort_within(&mut entries, |a, b| a.0.cmp(&b.0).then_with(|| b.1.cmp(&a.1)), budget)?;
        Ok(entries)
    }
}
