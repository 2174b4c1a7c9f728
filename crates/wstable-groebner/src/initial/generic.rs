//! Generic initial ideals.
//!
//! Adding smaller variables to a variable changes no leading monomial, so a generic change of coordinates only has
//! to add larger ones. Such a change is always invertible, and it never needs more variables than the ideal uses.
//!
//! For a homogeneous ideal in revlex, setting the last variables to 0 commutes with taking the initial ideal. If no
//! generator of the gin of such a section uses its last variable, that variable is regular on the section. Then so
//! were those that were set to 0, and the gin of the section is the whole gin.

use fastrand::Rng;
use wstable_core::{Budget, Error, Exponents, Monomial, MonomialIdeal, MonomialList};

use super::answer::{Evidence, InitialIdeal};
use super::change::substitute;
use super::draws::greatest;
use super::f4::Engine;
use super::metered::Reduction;
use super::modular::{check_size, extend, reduce};
use super::plain::{count_coprime, leading_monomials};
use crate::polynomial::{PolynomialIdeal, TermOrder, keeps_depth, ranks_in_turn};

/// A smaller field has too few changes of coordinates for a random one to be generic.
const LEAST_CHARACTERISTIC: u64 = 100;

impl PolynomialIdeal {
    /// The initial ideal after a generic linear change of coordinates: the gin.
    ///
    /// A strongly stable ideal is its own. Any other answer rests on random draws, which `seed` fixes: it is the
    /// greatest ideal found, and was found `k` times, where `p^k >= 2^40`. In characteristic 0 it is strongly stable
    /// if the order makes the variables descend. In a prime characteristic it need not be.
    ///
    /// For a homogeneous ideal in revlex, the cost follows the projective dimension, not the number of variables.
    ///
    /// # Errors
    /// [`Error::Undefined`] if draws are needed and the characteristic is a prime below 100. Otherwise as for
    /// [`initial_ideal`](Self::initial_ideal).
    ///
    /// # Examples
    /// ```
    /// use wstable_groebner::{Budget, Characteristic, PolynomialIdeal, TermOrder, Variables};
    ///
    /// let ring = Variables::standard(2)?;
    /// let ideal = PolynomialIdeal::of_monomials(Characteristic::ZERO, &ring.parse_list("x^2, y^2")?);
    /// let gin = ideal.generic_initial_ideal(&TermOrder::revlex(), 0, &Budget::default())?;
    /// assert_eq!(ring.display_list(gin.ideal().generators()).to_string(), "x^2, x*y, y^3");
    /// assert!(!gin.evidence().is_exact());
    /// # Ok::<(), wstable_groebner::Error>(())
    /// ```
    pub fn generic_initial_ideal(&self, order: &TermOrder, seed: u64, budget: &Budget) -> Result<InitialIdeal, Error> {
        order.check_variable_count(self.variable_count())?;
        if let Some(ideal) = self.fixed_by_every_change(order)? {
            return Ok(InitialIdeal { ideal, evidence: Evidence::Exact });
        }
        let used = self.used_variables();
        // Every section up to the height is Artinian, and so uses its last variable.
        let height = count_coprime(&leading_monomials(self, order));
        let fewest = if keeps_depth(order) && self.is_homogeneous() { height } else { used.len() };
        Gin { ideal: self, order, used, fewest, budget }.find(seed)
    }

    /// The ideal itself, if it is seen to be the unit ideal or strongly stable for the variables as `order` ranks them.
    fn fixed_by_every_change(&self, order: &TermOrder) -> Result<Option<MonomialIdeal>, Error> {
        let count = self.variable_count();
        let monomials = self.generators().filter(|terms| terms.len() == 1).map(|terms| &terms[0].1);
        let ideal = MonomialIdeal::new(MonomialList::from_rows(count, monomials)?);
        let is_trivial = ideal.generators().iter().all(|u| u.total_degree() == 0);
        let is_fixed = (is_trivial || ranks_in_turn(order, count)) && ideal.is_strongly_stable();
        Ok((is_fixed && self.generators().flatten().all(|(_, u)| ideal.contains(u))).then_some(ideal))
    }
}

/// The gin with no section and no variable left out, for tests to hold the short cuts to.
pub fn gin_by_full_change(
    ideal: &PolynomialIdeal,
    order: &TermOrder,
    seed: u64,
    budget: &Budget,
) -> Result<InitialIdeal, Error> {
    let count = ideal.variable_count();
    Gin { ideal, order, used: (0..count).collect(), fewest: count, budget }.find(seed)
}

struct Gin<'a> {
    ideal: &'a PolynomialIdeal,
    order: &'a TermOrder,
    used: Vec<usize>,
    /// The number of variables of the first section.
    fewest: usize,
    budget: &'a Budget,
}

impl Gin<'_> {
    fn find(&self, seed: u64) -> Result<InitialIdeal, Error> {
        let evidence = match self.ideal.characteristic().prime() {
            None => Evidence::CoordinatesAndPrimes,
            Some(LEAST_CHARACTERISTIC..) => Evidence::Coordinates,
            Some(prime) => {
                return Err(Error::Undefined(format!(
                    "the field of {prime} elements has too few changes of coordinates for a gin, \
                     which needs characteristic 0 or above {LEAST_CHARACTERISTIC}"
                )));
            }
        };
        check_size(self.ideal, self.budget)?;
        let ideal = greatest(self.ideal, self.order, seed, self.budget, |prime, random| self.draw(prime, random))?;
        Ok(InitialIdeal { ideal, evidence })
    }

    /// The initial ideal after one random change of coordinates.
    fn draw(&self, prime: u64, mut random: Rng) -> Result<MonomialIdeal, Error> {
        let (count, used, budget) = (self.ideal.variable_count(), self.used.len(), self.budget);
        let (generators, ranking) = (reduce(self.ideal, prime, &self.used), self.order.ranking(count));
        // The used variable number `i` goes to the variable of rank `i`, plus multiples of those ranked before it.
        let mut columns: Vec<(usize, Vec<u64>)> = Vec::new();
        let mut variable_count = self.fewest.clamp(1, used);
        loop {
            for (rank, &position) in ranking.iter().enumerate().take(variable_count).skip(columns.len()) {
                let entry = |i: usize| if i > rank { random.u64(..prime) } else { u64::from(i == rank) };
                columns.push((position, (0..used).map(entry).collect()));
            }
            columns.sort_unstable_by_key(|(position, _)| *position);
            let kept: Vec<usize> = columns.iter().map(|(position, _)| *position).collect();
            let forms: Vec<Vec<u64>> =
                (0..used).map(|i| columns.iter().map(|(_, column)| column[i]).collect()).collect();

            let section = substitute(&generators, &forms, variable_count, prime, budget)?;
            let engine = Engine { prime, variable_count, reduction: Reduction::Sampled, budget };
            let leading = engine.leading_monomials(section, &self.order.restricted(&kept)?)?;
            if variable_count == used || self.is_whole(&leading, variable_count) {
                return extend(&leading, &kept, count);
            }
            variable_count += 1;
        }
    }

    /// Whether the minimal generators `leading` of the gin of a section are those of the whole gin: if its last
    /// variable is regular, or if it is Artinian with no more generators than variables, a complete intersection.
    fn is_whole(&self, leading: &[Monomial], variable_count: usize) -> bool {
        let last = Some(variable_count - 1);
        let has_power =
            |variable| leading.iter().any(|u| [u.first_variable(), u.last_variable()] == [Some(variable); 2]);
        let is_regular = !leading.is_empty() && leading.iter().all(|u| u.last_variable() != last);
        is_regular || (self.ideal.generators().len() == variable_count && (0..variable_count).all(has_power))
    }
}
