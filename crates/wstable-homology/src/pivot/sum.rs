//! A sum of many terms `c t^d`. Low degrees are added in place, in machine words; all else is listed and merged.

use num_bigint::BigInt;
use wstable_core::Degree;

/// An integer that is a machine word until it would overflow.
#[derive(Clone, Debug)]
pub(super) enum Coefficient {
    Word(i64),
    Big(Box<BigInt>),
}

impl Coefficient {
    pub(super) fn to_big(&self) -> BigInt {
        match self {
            Self::Word(word) => (*word).into(),
            Self::Big(big) => (**big).clone(),
        }
    }

    #[inline]
    fn combine(&self, other: &Self, in_words: fn(i64, i64) -> Option<i64>, big: fn(BigInt, BigInt) -> BigInt) -> Self {
        if let (Self::Word(a), Self::Word(b)) = (self, other)
            && let Some(word) = in_words(*a, *b)
        {
            return Self::Word(word);
        }
        let result = big(self.to_big(), other.to_big());
        i64::try_from(&result).map_or_else(|_| Self::Big(Box::new(result)), Self::Word)
    }

    #[inline]
    pub(super) fn times(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_mul, |a, b| a * b)
    }

    /// The number of words beyond the first.
    fn excess(&self) -> usize {
        match self {
            Self::Word(_) => 0,
            Self::Big(big) => big.iter_u64_digits().len(),
        }
    }
}

/// A polynomial: ascending in degree, and no coefficient is 0.
pub(super) type Terms = Vec<(Degree, Coefficient)>;

/// The bytes that `terms` take.
pub(super) fn bytes(terms: &[(Degree, Coefficient)]) -> usize {
    let heap = |(_, c): &(Degree, Coefficient)| if c.excess() == 0 { 0 } else { 64 + 8 * c.excess() };
    size_of_val(terms) + terms.iter().map(heap).sum::<usize>()
}

/// The steps that it takes to multiply two polynomials, apart from merging the terms that were listed.
pub(super) fn product_steps(left: &Terms, right: &Terms) -> u64 {
    let weight = |terms: &Terms| terms.iter().map(|(_, c)| 1 + 4 * c.excess() as u64).sum::<u64>();
    weight(left).saturating_mul(weight(right)).saturating_mul(2)
}

pub(super) struct Sum {
    dense: Vec<i64>,
    listed: Terms,
    /// The length of `listed` when it was last merged.
    merged: usize,
}

impl Sum {
    /// Zero, with the degrees below `dense` added in place.
    pub(super) fn new(dense: usize) -> Self {
        Self { dense: vec![0; dense], listed: Vec::new(), merged: 0 }
    }

    #[inline]
    pub(super) fn add(&mut self, degree: Degree, coefficient: Coefficient) {
        if let Coefficient::Word(word) = coefficient
            && let Some(place) = usize::try_from(degree).ok().and_then(|degree| self.dense.get_mut(degree))
            && let Some(sum) = place.checked_add(word)
        {
            *place = sum;
        } else {
            self.listed.push((degree, coefficient));
        }
    }

    /// Adds `factor t^shift` times `terms`.
    pub(super) fn add_multiple(&mut self, shift: Degree, factor: &Coefficient, terms: &Terms) {
        for (degree, coefficient) in terms {
            self.add(shift + degree, factor.times(coefficient));
        }
    }

    /// Merges the listed terms if they have doubled, and returns them if so.
    #[inline]
    pub(super) fn tidy(&mut self) -> Option<&Terms> {
        (self.listed.len() > 2 * self.merged + 1024).then(|| {
            self.merge();
            &self.listed
        })
    }

    fn merge(&mut self) {
        self.listed.sort_by_key(|term| term.0);
        self.listed.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            if same {
                earlier.1 = earlier.1.combine(&later.1, i64::checked_add, |a, b| a + b);
            }
            same
        });
        self.listed.retain(|term| !matches!(term.1, Coefficient::Word(0)));
        self.merged = self.listed.len();
    }

    pub(super) fn into_terms(mut self) -> Terms {
        let sorted = self.listed.is_empty();
        self.listed.reserve_exact(self.dense.iter().filter(|&&word| word != 0).count());
        let dense = (0..).zip(&self.dense).filter(|&(_, &word)| word != 0);
        self.listed.extend(dense.map(|(degree, &word)| (degree, Coefficient::Word(word))));
        if !sorted {
            self.merge();
        }
        self.listed
    }
}
