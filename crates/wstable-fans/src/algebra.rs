//! The quotient by a zero-dimensional ideal, as a vector space on which the variables act.

use hashbrown::HashMap;
use wstable_core::internal::check_cancelled;
use wstable_core::{Budget, Error, Exponent, Exponents, Monomial};

use crate::field::{Combination, Echelon, multiply};
use crate::generic::{Family, top_degree};

pub(crate) struct Algebra {
    /// The class of the monomial 1.
    pub(crate) one: Vec<u64>,
    actions: Vec<Action>,
}

/// Multiplication by one variable.
enum Action {
    /// The image of each basis vector.
    Matrix(Vec<Vec<u64>>),
    /// Its value at each point.
    Diagonal(Vec<u64>),
}

impl Algebra {
    /// A member of `family` with coefficients from `random`. `None` if the draw is seen to be degenerate.
    pub(crate) fn draw(
        family: &Family,
        random: &mut impl FnMut() -> u64,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        match *family {
            Family::Equations(ref degrees) => Self::of_equations(degrees, random, budget),
            Family::Points { count, variables } => {
                let coordinate = |_| Action::Diagonal((0..count).map(|_| random()).collect());
                Ok(Some(Self { one: vec![1; count], actions: (0..variables).map(coordinate).collect() }))
            }
        }
    }

    /// Row-reduces the multiples of the equations. If that removes the whole top degree, their leading forms are a
    /// regular sequence, and the monomials that remain are a basis of the quotient.
    fn of_equations(degrees: &[u32], random: &mut impl FnMut() -> u64, budget: &Budget) -> Result<Option<Self>, Error> {
        let top = top_degree(degrees);
        let monomials = descending_monomials(degrees.len(), top);
        let columns: HashMap<&[Exponent], usize> = monomials.iter().map(|u| &u[..]).zip(0..).collect();
        let column_of = |u: &Monomial, v: &Monomial| columns.get(&u.times(v).ok()?[..]).copied();
        let up_to = |degree: u32| &monomials[monomials.partition_point(|u| u.total_degree() > degree.into())..];

        let mut echelon = Echelon::default();
        for &degree in degrees {
            let coefficients: Vec<u64> = up_to(degree).iter().map(|_| random()).collect();
            for factor in up_to(top - degree) {
                check_cancelled(budget)?;
                let mut row = vec![0; monomials.len()];
                for (term, &coefficient) in up_to(degree).iter().zip(&coefficients) {
                    row[column_of(factor, term).expect("its degree is at most the top")] = coefficient;
                }
                echelon.insert(row, monomials.len());
            }
        }
        let mut tails: Vec<Option<&[u64]>> = vec![None; monomials.len()];
        echelon.rows.iter().for_each(|(pivot, row)| tails[*pivot] = Some(&row[1..]));
        let basis: Vec<usize> = (0..monomials.len()).filter(|&column| tails[column].is_none()).collect();
        if basis.len() != degrees.iter().map(|&degree| degree as usize).product::<usize>() {
            return Ok(None);
        }

        // A row says that its pivot equals the rest of it, which involves only later columns.
        let mut classes: Vec<Vec<u64>> = vec![Vec::new(); monomials.len()];
        for column in (0..monomials.len()).rev() {
            check_cancelled(budget)?;
            let mut class = Combination::new(basis.iter().map(|&member| u64::from(member == column)));
            let tail = tails[column].unwrap_or_default().iter().zip(&classes[column + 1..]);
            tail.for_each(|(&coefficient, later)| class.add(coefficient, 0, later));
            classes[column] = class.finish();
        }
        let action = |variable: &Monomial| {
            let images = basis.iter().map(|&member| Some(classes[column_of(&monomials[member], variable)?].clone()));
            images.collect::<Option<_>>().map(Action::Matrix)
        };
        let actions = up_to(1)[..degrees.len()].iter().map(action).collect::<Option<_>>();
        Ok(classes.pop().zip(actions).map(|(one, actions)| Self { one, actions }))
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.actions.len()
    }

    /// The product of `class` with a variable.
    pub(crate) fn times(&self, variable: usize, class: &[u64]) -> Vec<u64> {
        match &self.actions[variable] {
            Action::Diagonal(values) => values.iter().zip(class).map(|(&a, &b)| multiply(a, b)).collect(),
            Action::Matrix(images) => {
                let mut product = Combination::new(class.iter().map(|_| 0));
                class.iter().zip(images).for_each(|(&coefficient, image)| product.add(coefficient, 0, image));
                product.finish()
            }
        }
    }
}

/// The monomials of degree at most `top`, descending by degree and then in lex order.
fn descending_monomials(variable_count: usize, top: u32) -> Vec<Monomial> {
    let mut all = vec![Monomial::one(variable_count)];
    let mut next = 0;
    while let Some(u) = all.get(next).filter(|u| u.total_degree() < top.into()).cloned() {
        for variable in u.last_variable().unwrap_or(0)..variable_count {
            all.push(u.iter().enumerate().map(|(k, &e)| e + Exponent::from(k == variable)).collect());
        }
        next += 1;
    }
    all.sort_by_cached_key(|u| std::cmp::Reverse((u.total_degree(), u.clone())));
    all
}
