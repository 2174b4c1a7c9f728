//! The tangent space of a Hilbert scheme at a strongly stable ideal `I`: the homomorphisms from `I` to the quotient.
//!
//! Let `J` be the ideal in the variables that its generators use. A homomorphism of `J` has an unknown for each
//! generator `g` and each monomial `m` outside. Every syzygy is a binomial `x_j g - q h`, so each equation equates two
//! unknowns or sets one to 0, and the classes that are not 0 are a basis.
//!
//! For an Artinian ideal all of them count. For a saturated one the tangent space is that of the sheaves, which is
//! `Hom(I_(>=r), S/I)` in degree 0 for large `r`. The truncation is never listed: `g` may go to any section of its
//! degree. Those are the `m` of at most that degree, filled up with the unused variables; and if only one variable is
//! unused, also the `m` in the saturation of `J`, of any degree.

use num_bigint::BigUint;
use wstable_combinatorics::internal::monomial_count;
use wstable_combinatorics::{StableIdeal, WStableIdeal};
use wstable_core::internal::{cost, hold, spend, to_exponent};
use wstable_core::{Budget, Error, Exponent, Exponents, Monomial, MonomialList};

use crate::standard::Standard;

pub(crate) const TASK: &str = "the tangent space";

/// The dimension of the tangent space at `ideal`, over any field.
///
/// A saturated ideal is a point of a Hilbert scheme of projective space, and an Artinian one of a Hilbert scheme of
/// points of affine space. The cost is about the number of generators times that of the monomials outside the ideal,
/// up to the largest degree of a generator and in the variables that those use.
///
/// # Errors
/// [`Error::Undefined`] if the ideal is neither saturated nor Artinian; or if the budget runs out.
///
/// # Examples
/// ```
/// use wstable_scheme::{Budget, WStableIdeal, Weights, tangent_dimension};
///
/// // The square of the maximal ideal in three variables is a singular point: 18 is more than 3 * 4.
/// let ideal = WStableIdeal::principal(&Weights::ones(3)?, &[0, 0, 2])?;
/// assert_eq!(tangent_dimension(&ideal, &Budget::default())?, 18u8.into());
/// # Ok::<(), wstable_scheme::Error>(())
/// ```
pub fn tangent_dimension(ideal: &WStableIdeal, budget: &Budget) -> Result<BigUint, Error> {
    let Some(used) = ideal.projective_dimension().filter(|&used| used > 0) else { return Ok(BigUint::ZERO) };
    let unused = ideal.variable_count() - used;
    if unused == 0 && ideal.dimension() != Some(0) {
        return Err(no_point());
    }
    let generators = ideal.collect_generators(budget)?;
    let top = to_exponent(generators.iter().map(Exponents::total_degree).max().unwrap_or(0) + 1, TASK)?;
    let images = Images::new(ideal, used, top, unused <= 1, budget)?;
    let mut unknowns = Unknowns::new(&generators, &images, budget)?;
    for (g, generator) in generators.iter().enumerate() {
        for variable in 0..generator.last_variable().unwrap_or(0) {
            let (h, quotient) = syzygy(&generators, g, variable);
            spend(budget, 1, cost::SCAN * generator.len() + quotient.len(), TASK)?;
            spend(budget, images.count(degree(generator)), cost::NODE + quotient.len().min(4 * used), TASK)?;
            unknowns.relate(&images, (g, variable), (h, &quotient));
        }
    }

    // The classes by how far they lower the degree. The unused variables make that up.
    let mut classes: Vec<u64> = vec![0; top as usize];
    for (g, generator) in generators.iter().enumerate() {
        for m in unknowns.free(g) {
            classes[degree(generator).saturating_sub(degree(images.standard.exponents(images.monomials[m])))] += 1;
        }
    }
    if unused <= 1 {
        return Ok(classes.iter().sum::<u64>().into());
    }
    let lowering = (0..).zip(classes).filter(|&(_, count)| count > 0);
    lowering.map(|(by, count)| Ok(monomial_count(unused, by, budget)?.magnitude() * count)).sum()
}

pub(crate) fn no_point() -> Error {
    Error::Undefined("the ideal is neither saturated nor Artinian, so it is no point of a Hilbert scheme".into())
}

/// The degree of a monomial that is known to have a small one.
fn degree(u: &[Exponent]) -> usize {
    u.iter().map(|&exponent| exponent as usize).sum()
}

/// The `h` and the factors of `q` in `x_variable * g = q * h`, where `q` has no variable before the last of `h`.
fn syzygy(generators: &MonomialList, g: usize, variable: usize) -> (usize, Vec<usize>) {
    let row = |position: usize| generators.get(position).expect("positions come from the same list");
    let mut product = Monomial::from(row(g));
    product[variable] += 1;
    // The generators descend in lex order, and `h` is the first that is not above the product.
    let (mut h, mut end) = (0, g);
    while h < end {
        let middle = h.midpoint(end);
        if row(middle) > &product[..] { h = middle + 1 } else { end = middle }
    }
    let powers = product.iter().zip(row(h)).map(|(&whole, &part)| (whole - part) as usize);
    (h, powers.enumerate().flat_map(|(variable, power)| std::iter::repeat_n(variable, power)).collect())
}

/// The monomials that generators may go to, ordered so that those for each degree come first.
struct Images {
    standard: Standard,
    monomials: Vec<usize>,
    /// How many there are for a generator of each degree.
    counts: Vec<usize>,
}

impl Images {
    fn new(ideal: &StableIdeal, used: usize, top: Exponent, saturates: bool, budget: &Budget) -> Result<Self, Error> {
        let standard = Standard::new(ideal, used, top, budget)?;
        // A monomial is in the saturation if a power of the last variable takes it into the ideal.
        let mut is_torsion = vec![false; standard.len()];
        for m in (0..standard.below(top as usize)).rev().filter(|_| saturates) {
            is_torsion[m] = standard.times(m, used - 1).is_none_or(|product| is_torsion[product]);
        }
        let mut monomials: Vec<usize> = (0..standard.len()).filter(|&m| is_torsion[m]).collect();
        let mut counts = Vec::new();
        for degree in 0..=top as usize {
            monomials.extend((standard.below(degree)..standard.below(degree + 1)).filter(|&m| !is_torsion[m]));
            counts.push(monomials.len());
        }
        Ok(Self { standard, monomials, counts })
    }

    fn count(&self, degree: usize) -> usize {
        self.counts[degree]
    }
}

/// A union-find forest. Unknown 0 is the value 0, and each root is the least of its class.
struct Unknowns {
    parents: Vec<usize>,
    /// Where the unknowns of each generator begin, and where the last end.
    starts: Vec<usize>,
    /// For each standard monomial, the unknown that is its coefficient on one side of a syzygy; else 0.
    coefficients: Vec<usize>,
}

impl Unknowns {
    fn new(generators: &MonomialList, images: &Images, budget: &Budget) -> Result<Self, Error> {
        let mut starts = vec![1];
        for generator in generators.iter() {
            let end = starts[starts.len() - 1] + images.count(degree(generator));
            starts.push(hold(budget, end, size_of::<usize>(), TASK)?);
        }
        spend(budget, starts[generators.len()], cost::INDEX, TASK)?;
        Ok(Self {
            parents: (0..starts[generators.len()]).collect(),
            starts,
            coefficients: vec![0; images.monomials.len()],
        })
    }

    fn of(&self, g: usize) -> std::ops::Range<usize> {
        self.starts[g]..self.starts[g + 1]
    }

    /// The places of the images of `g` whose unknowns are the roots of their classes.
    fn free(&self, g: usize) -> impl Iterator<Item = usize> {
        self.of(g).enumerate().filter(|&(_, unknown)| self.parents[unknown] == unknown).map(|(place, _)| place)
    }

    fn root(&mut self, mut unknown: usize) -> usize {
        while self.parents[unknown] != unknown {
            self.parents[unknown] = self.parents[self.parents[unknown]];
            unknown = self.parents[unknown];
        }
        unknown
    }

    fn equate(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b)] = a.min(b);
    }

    /// Compares coefficients in `x_variable * f(g) = quotient * f(h)`.
    fn relate(&mut self, images: &Images, (g, variable): (usize, usize), (h, quotient): (usize, &[usize])) {
        let Images { standard, monomials, .. } = images;
        let left = self.of(g).zip(monomials).filter_map(|(unknown, &m)| Some((unknown, standard.times(m, variable)?)));
        left.clone().for_each(|(unknown, product)| self.coefficients[product] = unknown);
        for (unknown, &m) in self.of(h).zip(monomials) {
            if let Some(product) = quotient.iter().try_fold(m, |m, &variable| standard.times(m, variable)) {
                let other = std::mem::take(&mut self.coefficients[product]);
                self.equate(unknown, other);
            }
        }
        for (_, product) in left {
            let unmatched = std::mem::take(&mut self.coefficients[product]);
            self.equate(unmatched, 0);
        }
    }
}
