//! The main loop: from the generators and pairs of least degree to new members of the basis.

use fastrand::Rng;
use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Degree, Error, Grading, MonomialList};
use wstable_linear::internal::{Field, echelon_form};

use super::TASK;
use super::divisors::Divisors;
use super::matrix::matrix;
use super::pairs::Pairs;
use super::polynomial::{Modular, Polynomial, Setting};

/// A minimal Gröbner basis. That of a homogeneous ideal is reduced.
#[derive(Clone, Debug)]
pub struct Basis {
    pub(crate) ring: Setting,
    /// Monic, and for a homogeneous ideal by rising degree.
    pub members: Vec<Polynomial>,
    /// The degree of each matrix that it took.
    pub(crate) degrees: Vec<Degree>,
}

impl Basis {
    /// The basis of the ideal of `generators`. With `random`, dense matrices are sampled, which is faster, and misses
    /// a member with a chance below `2^-50` in each.
    pub(crate) fn new(
        ring: Setting,
        generators: Vec<Modular>,
        mut random: Option<&mut Rng>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut waiting = by_falling_degree(&ring, generators, budget)?;
        let (mut members, mut divisors, mut pairs) = (Vec::<Polynomial>::new(), Divisors::new(), Pairs::default());
        let (mut degrees, mut bytes) = (Vec::new(), 0_u128);
        while let Some(degree) = pairs.least_degree().into_iter().chain(waiting.last().map(|next| next.0)).min() {
            let (due, due_pairs) = (waiting.partition_point(|next| next.0 > degree), pairs.take(degree));
            let generators: Vec<Polynomial> = waiting.drain(due..).map(|next| next.1).collect();
            spend(budget, 3 * cost::SET_UP + cost::TEST * pairs.len(), 1, TASK)?;
            let (matrix, columns) = matrix((&members, &mut divisors), (&due_pairs, &generators), &ring, budget)?;
            let mut new: Vec<Polynomial> = Vec::new();
            for row in echelon_form(&matrix, ring.field, random.as_deref_mut(), budget)? {
                spend(budget, row.columns.len(), cost::COPY_MONOMIAL.of(ring.variable_count()), TASK)?;
                let positions: Vec<u32> =
                    row.columns.iter().map(|&column| columns.positions[column as usize]).collect();
                let member = Polynomial::new(&columns.monomials, &positions, row.coefficients, new.last())?;
                bytes += member.bytes() as u128;
                hold(budget, bytes + divisors.bytes() as u128, 1, TASK)?;
                new.push(member);
            }
            for member in new {
                pairs.insert(&member.lead, &ring.grading, budget)?;
                divisors.insert(&member.lead, members.len());
                members.push(member);
            }
            degrees.push(degree);
        }
        let is_minimal = |(number, _): &(usize, Polynomial)| pairs.minimal().binary_search(number).is_ok();
        let members = members.into_iter().enumerate().filter(is_minimal).map(|(_, member)| member).collect();
        Ok(Self { ring, members, degrees })
    }

    /// The field of its coefficients.
    pub fn field(&self) -> Field {
        self.ring.field
    }

    /// The degrees by which its pairs were taken.
    pub fn grading(&self) -> &Grading {
        &self.ring.grading
    }

    /// The leading monomials in the variables that the order looks at.
    pub fn leads(&self) -> Result<MonomialList, Error> {
        MonomialList::from_rows(self.ring.ordered, self.members.iter().map(|member| &member.lead[..self.ring.ordered]))
    }
}

/// The generators that are not 0, each with its degree.
fn by_falling_degree(
    ring: &Setting,
    generators: Vec<Modular>,
    budget: &Budget,
) -> Result<Vec<(Degree, Polynomial)>, Error> {
    let mut sorted: Vec<(Degree, Polynomial)> = Vec::new();
    for Modular { coefficients, monomials } in generators.into_iter().filter(|terms| !terms.coefficients.is_empty()) {
        spend(budget, 1, cost::SET_UP, TASK)?;
        let positions = ring.descending(&monomials, budget)?;
        let coefficients = positions.iter().map(|&position| coefficients[position as usize]).collect();
        let generator = Polynomial::new(&monomials, &positions, coefficients, sorted.last().map(|last| &last.1))?;
        sorted.push((ring.grading.degree(&generator.lead)?, generator));
    }
    sorted.sort_by_key(|(degree, _)| std::cmp::Reverse(*degree));
    Ok(sorted)
}
