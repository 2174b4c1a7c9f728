//! Guesses at the reduced Gröbner basis over the rationals, from those modulo more and more primes.
//!
//! An unlucky prime gives other monomials than most. Nothing tells which of two primes is the unlucky one, so the later
//! one is believed, and the lifting begins again.

use fastrand::Rng;
use num_bigint::BigInt;
use polycore::modp;
use wstable_core::internal::{cost, hold, side_by_side, spend, to_exponent};
use wstable_core::{Budget, Characteristic, Degree, Error, Exponents, Grading, Monomial};
use wstable_linear::internal::{Field, Modulus, more_primes, words};
use wstable_ring::TermOrder;
use wstable_ring::internal::{OrderRules, Polynomials, Term, residue};

use crate::basis::{Basis, Modular, Setting, Trace};
use crate::draws::{Fields, SHORT_PRIMES};
use crate::means::Means;
use crate::modular::{basis, reduce};

const TASK: &str = "lifting the Gröbner basis to the rationals";

/// A trace cannot see that its own prime was unlucky. So a run is made without it each time that the primes have become
/// so many times as many.
const TRACE_LIFE: usize = 8;

/// An ideal in just the variables that its basis is taken in, with its order.
pub(crate) struct System {
    pub(crate) ideal: Polynomials,
    order: TermOrder,
    /// How many variables the order looks at.
    ordered: usize,
    /// One in which the ideal is homogeneous, if one is seen.
    pub(crate) grading: Option<Grading>,
    /// The last degree in which the basis is wanted.
    pub(crate) top: Degree,
}

impl System {
    /// `ideal` in the variables that it uses.
    pub(crate) fn new(ideal: &Polynomials, order: &TermOrder, budget: &Budget) -> Result<Self, Error> {
        let used = ideal.used_variables();
        spend(budget, ideal.generators().flatten().count(), cost::ALLOCATE + cost::MAKE_MONOMIAL.of(used.len()), TASK)?;
        let term = |(value, u): &Term| (value.clone(), used.iter().map(|&k| u[k]).collect());
        let generators = ideal.generators().map(|terms| terms.iter().map(term).collect());
        let (ideal, order) =
            (Polynomials::new(used.len(), ideal.characteristic(), generators)?, order.restricted(&used)?);
        let mut gradings = [Grading::standard(used.len())?].into_iter().chain(order.weights().cloned());
        let grading = gradings.find(|grading| ideal.inhomogeneous_generator(grading) == Ok(None));
        Ok(Self { ideal, order, ordered: used.len(), grading, top: Degree::MAX })
    }

    pub(crate) fn order(&self) -> &TermOrder {
        &self.order
    }

    /// The ideal of `generators` over the rationals, each made homogeneous by a last variable that `order` does not look at.
    pub(crate) fn homogenized<'a>(
        generators: impl Iterator<Item = &'a [Term]>,
        count: usize,
        order: TermOrder,
    ) -> Result<Self, Error> {
        let homogeneous = |terms: &[Term]| {
            let top = terms.iter().map(|(_, u)| u.total_degree()).max().unwrap_or(0);
            let term = |(value, u): &Term| {
                let exponent = to_exponent(top - u.total_degree(), "a degree in the Gröbner basis")?;
                Ok((value.clone(), u.iter().copied().chain([exponent]).collect()))
            };
            terms.iter().map(term).collect()
        };
        let generators: Vec<Vec<Term>> = generators.map(homogeneous).collect::<Result<_, Error>>()?;
        let ideal = Polynomials::new(count + 1, Characteristic::ZERO, generators)?;
        Ok(Self { ideal, order, ordered: count, grading: Some(Grading::standard(count + 1)?), top: Degree::MAX })
    }

    pub(crate) fn generators_over(&self, field: Field, budget: &Budget) -> Result<Vec<Modular>, Error> {
        reduce(&self.ideal, field, &Vec::from_iter(0..self.ideal.variable_count()), budget)
    }

    /// The reduced basis over `field`. See [`Basis::traced`] for `random` and `trace`.
    pub(crate) fn reduced_basis(
        &self,
        field: Field,
        random: Option<&mut Rng>,
        trace: Option<Trace>,
        budget: &Budget,
    ) -> Result<(Basis, Option<Trace>), Error> {
        let generators = self.generators_over(field, budget)?;
        let (found, trace) = match self.grading.clone() {
            Some(grading) => {
                let ring = Setting { field, grading, order: self.order.clone(), ordered: self.ordered, top: self.top };
                Basis::traced(ring, generators, random, trace, budget)?
            }
            None => (
                basis(generators, self.ordered, field, (&self.order, self.top), random, budget)?.affine(budget)?.0,
                None,
            ),
        };
        Ok((found.reduced(budget)?, trace))
    }
}

/// Polynomials over the integers with no common factor in any, and with positive leading coefficients.
#[derive(Debug)]
pub struct Lifted {
    /// The same modulo some prime, which has their monomials.
    pub(crate) image: Basis,
    pub(crate) coefficients: Vec<Vec<BigInt>>,
}

impl Lifted {
    /// The terms of each, from the leading one.
    pub fn members(&self) -> impl Iterator<Item = impl Iterator<Item = (&BigInt, &[u32])> + Clone> {
        let both = self.coefficients.iter().zip(&self.image.members);
        both.map(|(values, member)| values.iter().zip([&*member.lead].into_iter().chain(member.tail.iter())))
    }

    pub(crate) fn to_terms(&self) -> Vec<Vec<Term>> {
        self.members().map(|terms| terms.map(|(value, u)| (value.clone(), Monomial::from(u))).collect()).collect()
    }

    /// Whether they are the members of a reduced basis modulo its prime, which divides none of their coefficients.
    pub(crate) fn reduces_to(&self, basis: &Basis, budget: &Budget) -> Result<bool, Error> {
        let (prime, sizes) = (basis.field().characteristic(), self.coefficients.iter().flatten());
        spend(budget, sizes.map(|value| cost::BIG_INTEGER.of(words(value.magnitude()))).sum::<usize>(), 1, TASK)?;
        let agrees = |(ours, theirs): (&Vec<BigInt>, &[u64])| {
            let lead = residue(&ours[0], prime);
            lead != 0
                && ours.iter().zip(theirs).all(|(own, &value)| residue(own, prime) == modp::mul(lead, value, prime))
        };
        let theirs = basis.members.iter().map(|member| &member.coefficients[..]);
        Ok(have_same_monomials(&self.image, basis) && self.coefficients.iter().zip(theirs).all(agrees))
    }
}

fn have_same_monomials(a: &Basis, b: &Basis) -> bool {
    a.members.iter().map(|f| (&f.lead, &f.tail)).eq(b.members.iter().map(|f| (&f.lead, &f.tail)))
}

/// What one prime gave.
enum Image {
    Whole(Basis, Option<Trace>),
    Replayed(Field, Option<Vec<Vec<u64>>>),
}

pub(crate) struct Lifting<'a> {
    system: &'a System,
    fields: Fields<'a>,
    /// The basis modulo the first prime, whose monomials the others must have.
    first: Basis,
    trace: Option<Trace>,
    primes: Vec<u64>,
    /// By prime, member and term.
    residues: Vec<Vec<Vec<u64>>>,
    /// With so many primes, the next run is made without the trace.
    next_whole: usize,
    /// The member whose coefficients were last too large.
    hardest: usize,
    /// The last guess, and whether the primes have given all that they can.
    rejected: Option<Vec<Vec<BigInt>>>,
    is_spent: bool,
}

impl<'a> Lifting<'a> {
    /// The lifting that begins with the reduced basis `first`, or else with one of its own.
    pub(crate) fn new(
        system: &'a System,
        first: Option<Basis>,
        means: &'a Means,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut fields = Fields::new(&system.ideal, means, SHORT_PRIMES);
        let first = first.inspect(|first| fields.avoid(first.field())).map(Ok).unwrap_or_else(|| {
            let (field, mut random) = fields.next_prime_field(budget)?;
            system.reduced_basis(field, Some(&mut random), None, budget).map(|found| found.0)
        })?;
        let (primes, residues, hardest) = (vec![first.field().characteristic()], vec![residues_of(&first)], usize::MAX);
        Ok(Self {
            system,
            fields,
            first,
            trace: None,
            primes,
            residues,
            next_whole: 0,
            hardest,
            rejected: None,
            is_spent: false,
        })
    }

    /// The next guess, which differs from one that has just been refuted.
    pub(crate) fn guess(&mut self, budget: &Budget) -> Result<Lifted, Error> {
        loop {
            if std::mem::replace(&mut self.is_spent, true) {
                self.add_primes(budget)?;
            }
            if let Some(coefficients) = self.fractions(budget)? {
                self.next_whole = 0;
                if self.rejected.as_ref() != Some(&coefficients) {
                    self.rejected = Some(coefficients.clone());
                    return Ok(Lifted { image: self.first.clone(), coefficients });
                }
            }
        }
    }

    /// Whether `guess` is the basis modulo two new primes too. That is evidence, and no proof.
    pub(crate) fn confirms(&mut self, guess: &Lifted, budget: &Budget) -> Result<bool, Error> {
        // If it is not, one of those may be the unlucky one, and so it may be guessed again.
        self.rejected = None;
        let fields = vec![self.fields.next_prime_field(budget)?, self.fields.next_prime_field(budget)?];
        let agrees = |(field, mut random), lane: &Budget| {
            guess.reduces_to(&self.system.reduced_basis(field, Some(&mut random), None, lane)?.0, lane)
        };
        Ok(side_by_side(fields, budget, TASK, agrees)?.into_iter().all(|agrees| agrees))
    }

    fn add_primes(&mut self, budget: &Budget) -> Result<(), Error> {
        let (count, system) = (self.primes.len(), self.system);
        let terms: usize = self.residues[0].iter().map(Vec::len).sum();
        hold(budget, terms as u128 * more_primes(count) as u128, 2 * cost::WORD_BYTES, TASK)?;
        let draws = (0..more_primes(count) - count).map(|number| Ok((number, self.fields.next_prime_field(budget)?)));
        let draws: Vec<(usize, (Field, Rng))> = draws.collect::<Result<_, Error>>()?;
        let begins_whole = count >= self.next_whole;
        let images = side_by_side(draws, budget, TASK, |(number, (field, mut random)), lane| match &self.trace {
            Some(trace) if number > 0 || !begins_whole => Ok(Image::Replayed(
                field,
                trace.replay(&system.generators_over(field, lane)?, field, &mut random, lane)?,
            )),
            _ => {
                let (basis, trace) =
                    system.reduced_basis(field, Some(&mut random), (number == 0).then(Trace::default), lane)?;
                Ok(Image::Whole(basis, trace))
            }
        })?;
        self.next_whole = if begins_whole { (count + 1) * TRACE_LIFE } else { self.next_whole };
        for image in images {
            let (field, residues) = match image {
                Image::Replayed(field, Some(residues)) => (field, residues),
                Image::Replayed(_, None) => {
                    self.next_whole = 0;
                    continue;
                }
                Image::Whole(basis, trace) if have_same_monomials(&basis, &self.first) => {
                    self.trace = trace.or(self.trace.take());
                    (basis.field(), residues_of(&basis))
                }
                Image::Whole(basis, trace) => {
                    (self.primes, self.residues) = (vec![basis.field().characteristic()], vec![residues_of(&basis)]);
                    (self.first, self.trace, self.next_whole, self.rejected) = (basis, trace, 0, None);
                    break;
                }
            };
            self.primes.push(field.characteristic());
            self.residues.push(residues);
        }
        Ok(())
    }

    /// The coefficients, if all are small beside the primes.
    fn fractions(&mut self, budget: &Budget) -> Result<Option<Vec<Vec<BigInt>>>, Error> {
        let (modulus, residues, count) =
            (Modulus::new(&self.primes, budget)?, &self.residues, self.first.members.len());
        let member = |number: usize, budget: &Budget| {
            let residue = |term: usize, prime: usize| residues[prime][number][term];
            Ok(modulus.fractions(residues[0][number].len(), residue, budget)?.map(|(_, numerators)| numerators))
        };
        if count > 0 && member(self.hardest.min(count - 1), budget)?.is_none() {
            return Ok(None);
        }
        let members = side_by_side(0..count, budget, TASK, member)?;
        self.hardest = members.iter().rposition(Option::is_none).unwrap_or(self.hardest);
        Ok(members.into_iter().collect())
    }
}

fn residues_of(basis: &Basis) -> Vec<Vec<u64>> {
    basis.members.iter().map(|member| member.coefficients.clone()).collect()
}
