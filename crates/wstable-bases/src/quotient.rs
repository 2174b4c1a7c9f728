//! Multiplication by the variables in `S/I`, on its basis of standard monomials. Each normal form is found once.

use std::ops::Range;
use std::sync::Arc;

use polycore::modp;
use wstable_core::internal::{cost, hold, spend, to_exponent};
use wstable_core::{Budget, Error, Exponent, Exponents, Monomial};
use wstable_linear::internal::Rationals;

use crate::basis::{Divisors, Numbered, Polynomial};

const TASK: &str = "finding normal forms";

const UNKNOWN: u32 = u32::MAX;

/// A longer polynomial is multiplied by one variable at a time, so that only the border of the standard monomials is met.
const LONGEST_MULTIPLIED: usize = 8;

/// A standard monomial, by its number, and a coefficient.
type Term = (u32, u64);

/// What the coefficients are.
#[derive(Clone)]
pub enum Scalars {
    /// Residues modulo this prime.
    Residues(u64),
    /// The words of a table.
    Rationals(Rationals),
}

impl Scalars {
    /// The negative of a coefficient.
    #[inline]
    pub fn negative(&self, value: u64) -> u64 {
        match self {
            Self::Residues(prime) => modp::neg(value, *prime),
            Self::Rationals(_) => Rationals::negative(value),
        }
    }
}

/// The monomials that have been met, by number, and the normal forms that have been found.
pub struct Quotient {
    members: Arc<[Polynomial]>,
    scalars: Scalars,
    divisors: Divisors,
    count: usize,
    monomials: Numbered,
    /// For each monomial and variable, the number of their product, and that of their quotient.
    neighbours: Vec<[u32; 2]>,
    /// For each monomial, where its normal form is in `terms`.
    forms: Vec<Option<Range<usize>>>,
    terms: Vec<Term>,
    /// A sum for each monomial, which is 0 between two normal forms.
    sums: Vec<u128>,
}

impl Quotient {
    /// The quotient by the ideal of the Gröbner basis `members`, in `count` variables.
    pub fn new(members: Arc<[Polynomial]>, count: usize, scalars: Scalars) -> Result<Self, Error> {
        let mut divisors = Divisors::new();
        members.iter().enumerate().for_each(|(number, member)| divisors.insert(&member.lead, number));
        let (neighbours, forms, terms, sums) = Default::default();
        Ok(Self { members, scalars, divisors, count, monomials: Numbered::new(count)?, neighbours, forms, terms, sums })
    }

    /// What its coefficients are.
    #[inline]
    pub fn scalars(&self) -> &Scalars {
        &self.scalars
    }

    /// What it takes in memory.
    pub fn bytes(&self) -> u128 {
        let monomial_bytes = 64 + (size_of::<[u32; 2]>() + size_of::<Exponent>()) * self.count;
        let table = if let Scalars::Rationals(table) = &self.scalars { table.bytes() } else { 0 };
        2 * (self.forms.len() as u128 * monomial_bytes as u128 + size_of_val(&*self.terms) as u128) + table as u128
    }

    /// The number of monomials that it has met.
    pub fn monomial_count(&self) -> usize {
        self.forms.len()
    }

    /// The monomial with this number.
    #[inline]
    pub fn monomial(&self, number: u32) -> &[Exponent] {
        self.monomials.get(number)
    }

    /// The number of `u`, which is the next if it is new.
    pub fn number(&mut self, u: &[Exponent]) -> Result<u32, Error> {
        let number = self.monomials.number(u)?;
        if number as usize == self.forms.len() {
            self.forms.push(None);
            self.sums.push(0);
            self.neighbours.resize(self.neighbours.len() + self.count, [UNKNOWN; 2]);
        }
        Ok(number)
    }

    /// The monomial times `variable`.
    #[inline]
    pub fn times(&mut self, number: u32, variable: usize) -> Result<u32, Error> {
        self.neighbour(number, variable, 0)
    }

    /// The monomial over `variable`, which divides it.
    #[inline]
    pub fn over(&mut self, number: u32, variable: usize) -> Result<u32, Error> {
        self.neighbour(number, variable, 1)
    }

    #[inline]
    fn neighbour(&mut self, number: u32, variable: usize, side: usize) -> Result<u32, Error> {
        let place = number as usize * self.count + variable;
        if self.neighbours[place][side] == UNKNOWN {
            let mut u = Monomial::from(self.monomial(number));
            u[variable] = to_exponent(i64::from(u[variable]) + [1, -1][side], "an exponent in the resolution")?;
            self.neighbours[place][side] = self.number(&u)?;
        }
        Ok(self.neighbours[place][side])
    }

    /// Where the normal form of a monomial is, for [`term`](Self::term).
    #[inline]
    pub fn normal_form(&mut self, number: u32, budget: &Budget) -> Result<Range<usize>, Error> {
        match &self.forms[number as usize] {
            Some(known) => Ok(known.clone()),
            None => self.find_form(number, budget),
        }
    }

    /// A term of a normal form.
    #[inline]
    pub fn term(&self, place: usize) -> Term {
        self.terms[place]
    }

    #[cold]
    fn find_form(&mut self, wanted: u32, budget: &Budget) -> Result<Range<usize>, Error> {
        let (mut waiting, members) = (vec![wanted], self.members.clone());
        while let Some(&number) = waiting.last() {
            if self.forms[number as usize].is_some() {
                waiting.pop();
                continue;
            }
            let (start, mut visits) = (self.terms.len(), 0);
            match self.divisors.find(self.monomials.get(number), &mut visits) {
                None => {
                    spend(budget, 1 + visits / 16, cost::FIND_MONOMIAL.of(self.count), TASK)?;
                    self.terms.push((number, 1));
                }
                Some(member) => {
                    let parts = self.parts(number, &members[member])?;
                    spend(budget, parts.len() + visits / 16, cost::FIND_MONOMIAL.of(self.count), TASK)?;
                    let before = waiting.len();
                    waiting.extend(parts.iter().map(|part| part.0).filter(|&part| self.forms[part as usize].is_none()));
                    if waiting.len() > before {
                        continue;
                    }
                    self.push_sum(&parts, budget)?;
                }
            }
            self.forms[number as usize] = Some(start..self.terms.len());
            hold(budget, self.bytes(), 1, TASK)?;
        }
        Ok(self.forms[wanted as usize].clone().unwrap_or_default())
    }

    /// Smaller monomials, with coefficients, whose sum is congruent to this multiple of the lead of `member`. While the
    /// normal form of a divisor is lacking for that, it gives the divisor instead.
    fn parts(&mut self, number: u32, member: &Polynomial) -> Result<Vec<Term>, Error> {
        let cofactor: Monomial = self.monomial(number).iter().zip(member.lead.iter()).map(|(a, b)| a - b).collect();
        let Some(variable) = cofactor.last_variable().filter(|_| member.tail.len() > LONGEST_MULTIPLIED) else {
            let part =
                |(value, u): (u64, &[Exponent])| Ok((self.number(&u.times(&cofactor)?)?, self.scalars.negative(value)));
            return member.terms().skip(1).map(part).collect();
        };
        let divisor = self.over(number, variable)?;
        let Some(form) = self.forms[divisor as usize].clone() else { return Ok(vec![(divisor, 0)]) };
        form.map(|place| Ok((self.times(self.terms[place].0, variable)?, self.terms[place].1))).collect()
    }

    /// Appends the sum of the normal forms of `parts`, which are known.
    fn push_sum(&mut self, parts: &[Term], budget: &Budget) -> Result<(), Error> {
        let prime = match &mut self.scalars {
            Scalars::Residues(prime) => *prime,
            Scalars::Rationals(table) => {
                let form = |part: u32| &self.terms[self.forms[part as usize].clone().unwrap_or_default()];
                let sum = table.combination(parts.iter().map(|&(part, factor)| (factor, form(part))), budget)?;
                self.terms.extend(sum);
                return Ok(());
            }
        };
        let (mut touched, mut added): (Vec<u32>, usize) = (Vec::new(), 0);
        for &(part, factor) in parts {
            let terms = &self.terms[self.forms[part as usize].clone().unwrap_or_default()];
            added += terms.len();
            for &(standard, value) in terms {
                let sum = &mut self.sums[standard as usize];
                touched.extend((*sum == 0).then_some(standard));
                // Neither factor is 0, so a sum that has begun is not.
                *sum += u128::from(factor.checked_mul(value).unwrap_or_else(|| modp::mul(factor, value, prime)));
            }
        }
        for standard in touched {
            let sum = std::mem::take(&mut self.sums[standard as usize]) % u128::from(prime);
            self.terms.extend(u64::try_from(sum).ok().filter(|&sum| sum != 0).map(|sum| (standard, sum)));
        }
        spend(budget, added, cost::SCAN, TASK)
    }
}
