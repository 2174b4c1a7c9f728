//! From a minimal Gröbner basis to the reduced one.

use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Error, Exponents, Grading, MonomialList};
use wstable_linear::internal::remainders;

use super::TASK;
use super::matrix::{Columns, Shape};
use super::polynomial::{Polynomial, Setting};
use super::reducers::Reducers;
use super::run::Basis;

impl Basis {
    /// The basis with 1 for any variable that the order does not look at, and the positions of the members that are still
    /// needed then.
    pub(crate) fn affine(&self, budget: &Budget) -> Result<(Self, Vec<usize>), Error> {
        let (count, members) = (self.ring.ordered, &self.members);
        spend(budget, members.len() as u128 * members.len() as u128, cost::COPY_MONOMIAL.of(count), TASK)?;
        let is_needed = |&own: &usize| {
            (0..members.len())
                .all(|other| other == own || !members[other].lead[..count].divides(&members[own].lead[..count]))
        };
        let needed: Vec<usize> = (0..members.len()).filter(is_needed).collect();
        let cut = |&position: &usize| {
            let Polynomial { lead, tail, coefficients } = &members[position];
            spend(budget, tail.len(), cost::COPY_MONOMIAL.of(count), TASK)?;
            let tail = MonomialList::from_rows(count, tail.iter().map(|u| &u[..count]))?.into();
            Ok(Polynomial { lead: lead[..count].into(), tail, coefficients: coefficients.clone() })
        };
        let members = needed.iter().map(cut).collect::<Result<_, Error>>()?;
        let ring = Setting { grading: Grading::standard(count)?, ..self.ring.clone() };
        Ok((Self { ring, members, degrees: Vec::new(), is_reduced: false, ..*self }, needed))
    }

    /// The shape whose rows are the members. The source of each is its position.
    pub(crate) fn shape_of_members(&self, budget: &Budget) -> Result<(Shape, Columns), Error> {
        let mut reducers = Reducers::new(Vec::new(), true);
        self.members.iter().for_each(|member| reducers.push(member.clone()));
        Shape::new(&mut reducers, (&[], &Vec::from_iter(0..self.members.len())), &self.ring, budget)
    }

    /// The reduced basis. Its members come by rising degree, and within a degree from the largest lead.
    pub fn reduced(self, budget: &Budget) -> Result<Self, Error> {
        if self.is_reduced {
            return Ok(self);
        }
        let (shape, columns) = self.shape_of_members(budget)?;
        let tails = Vec::from_iter(self.members.iter().map(|member| [&[0], &member.coefficients[1..]].concat()));
        let mut matrix = shape.matrix(|source| &self.members[source].coefficients);
        matrix.rows.iter_mut().zip(&shape.rows).for_each(|(row, own)| row.coefficients = &tails[own.source]);
        let mut members: Vec<Polynomial> = Vec::new();
        for (row, tail) in shape.rows.iter().zip(remainders(&matrix, self.ring.field, budget)?) {
            spend(budget, tail.columns.len(), cost::COPY_MONOMIAL.of(self.ring.variable_count()), TASK)?;
            let own = [&row.lead].into_iter().chain(&tail.columns);
            let positions = Vec::from_iter(own.map(|&column| columns.positions[column as usize]));
            let coefficients = [&[1], &tail.coefficients[..]].concat();
            members.push(Polynomial::new(&columns.monomials, &positions, coefficients, members.last())?);
        }
        members.reverse();
        members.sort_by_cached_key(|member| self.ring.grading.degree(&member.lead).ok());
        Ok(Self { members, is_reduced: true, ..self })
    }
}
