//! The matrices that gave new members modulo one prime, to be filled again modulo another (Traverso).
//!
//! That spares the pairs, the monomials, the matrices that gave nothing, and most rows that come to 0.

use fastrand::Rng;
use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Error};
use wstable_linear::internal::{Field, Sparse, echelon_form};

use super::TASK;
use super::matrix::Shape;
use super::polynomial::Modular;

#[derive(Default)]
pub(crate) struct Trace {
    /// For each generator, where its terms were before they were sorted.
    pub(super) orders: Vec<Vec<u32>>,
    /// Each shape, with the columns of the members that it gave.
    steps: Vec<(Shape, Vec<Vec<u32>>)>,
    bytes: u128,
}

impl Trace {
    pub(super) fn record(&mut self, shape: Shape, new: &[Sparse], budget: &Budget) -> Result<(), Error> {
        if !new.is_empty() {
            self.bytes += shape.bytes() as u128;
            hold(budget, self.bytes, 1, TASK)?;
            self.steps.push((shape, new.iter().map(|row| row.columns.clone()).collect()));
        }
        Ok(())
    }

    /// The coefficients of the members over `field`, for the same homogeneous generators there. `None` if they have other
    /// monomials.
    pub(crate) fn replay(
        &self,
        generators: &[Modular],
        field: Field,
        random: &mut Rng,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<u64>>>, Error> {
        let sorted = |(generator, order): (&Modular, &Vec<u32>)| {
            Vec::from_iter(order.iter().map(|&position| generator.coefficients[position as usize]))
        };
        let mut sources: Vec<Vec<u64>> = generators.iter().zip(&self.orders).map(sorted).collect();
        for (shape, expected) in &self.steps {
            spend(budget, cost::SET_UP + cost::TEST * shape.pivots.len(), 1, TASK)?;
            let new =
                echelon_form(&shape.matrix(|source| &sources[source]), field, Some(random), expected.len(), budget)?;
            if !new.iter().map(|row| &row.columns).eq(expected) {
                return Ok(None);
            }
            sources.extend(new.into_iter().map(|row| row.coefficients));
        }
        Ok(Some(sources.split_off(generators.len())))
    }
}
