//! The matrix of one step: some rows to reduce, and a multiple of a member of the basis for each monomial in them that
//! a leading monomial divides, and so on for the monomials of those.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
use wstable_core::internal::{cost, exceeded, hold, spend};
use wstable_core::{Budget, Error, Exponent, Limit, Monomial, MonomialList};
use wstable_linear::internal::{Matrix, Row};

use super::TASK;
use super::divisors::Divisors;
use super::numbered::Numbered;
use super::pairs::Pair;
use super::polynomial::{Polynomial, Setting};

/// What is kept for a column and its pivot, beside the exponents.
const COLUMN_BYTES: usize = 160;

/// The monomials of a matrix as they were met, and which of them each column has, from the largest.
pub(super) struct Columns {
    pub(super) monomials: MonomialList,
    pub(super) positions: Vec<u32>,
}

/// The matrix that reduces `generators` and the S-polynomials of `pairs` by `basis`, whose leads are `divisors`.
pub(super) fn matrix<'a>(
    (basis, divisors): (&'a [Polynomial], &mut Divisors),
    (pairs, generators): (&[Pair], &'a [Polynomial]),
    ring: &Setting,
    budget: &Budget,
) -> Result<(Matrix<'a>, Columns), Error> {
    let (matrix, monomials) = (Matrix::new(TASK), Numbered::new(ring.variable_count())?);
    let mut builder = Builder { matrix, monomials, shared: HashMap::new(), entries: 0, budget };
    let mut seen: HashSet<(u32, usize)> = HashSet::new();
    for pair in pairs {
        let lead = builder.number(&pair.lcm)?;
        for member in pair.members.into_iter().filter(|&member| seen.insert((lead, member))) {
            let row = builder.multiple(&basis[member], lead)?;
            match &mut builder.matrix.pivots[lead as usize] {
                Some(_) => builder.matrix.rows.push(row),
                vacant => *vacant = Some(row),
            }
        }
    }
    for generator in generators {
        let row = builder.number(&generator.lead).and_then(|lead| builder.multiple(generator, lead))?;
        builder.matrix.rows.push(row);
    }
    for number in 0_u32.. {
        if number as usize == builder.monomials.len() {
            break;
        }
        let (u, mut visits) = (builder.monomials.get(number), 0);
        if builder.matrix.pivots[number as usize].is_none()
            && let Some(member) = divisors.find(u, &mut visits)
        {
            builder.matrix.pivots[number as usize] = Some(builder.multiple(&basis[member], number)?);
        }
        spend(budget, cost::STORE + ring.variable_count() + visits * cost::TEST, 1, TASK)?;
    }
    let monomials = builder.monomials.into_list();
    let positions = ring.descending(&monomials, budget)?;
    Ok((sorted(builder.matrix, &positions, budget)?, Columns { monomials, positions }))
}

/// The same matrix, with the numbers of the monomials replaced by their places in `positions`.
fn sorted<'a>(mut matrix: Matrix<'a>, positions: &[u32], budget: &Budget) -> Result<Matrix<'a>, Error> {
    let mut columns: Vec<u32> = vec![0; positions.len()];
    (0..).zip(positions).for_each(|(column, &position)| columns[position as usize] = column);
    for tail in &mut matrix.tails {
        spend(budget, tail.len(), cost::SCAN, TASK)?;
        tail.iter_mut().for_each(|number| *number = columns[*number as usize]);
    }
    let renumbered = |row: Row<'a>| Row { lead: columns[row.lead as usize], ..row };
    matrix.pivots = positions.iter().map(|&position| matrix.pivots[position as usize].map(renumbered)).collect();
    matrix.rows = matrix.rows.into_iter().map(renumbered).collect();
    matrix.rows.sort_by_key(|row| std::cmp::Reverse(row.lead));
    Ok(matrix)
}

struct Builder<'a, 'b> {
    matrix: Matrix<'a>,
    monomials: Numbered,
    /// The list that was made for a shared tail, known by its address, when its first monomial went to this number.
    shared: HashMap<(*const MonomialList, u32), u32>,
    entries: usize,
    budget: &'b Budget,
}

impl<'a> Builder<'a, '_> {
    #[inline(always)]
    fn number(&mut self, u: &[Exponent]) -> Result<u32, Error> {
        let number = self.monomials.number(u)?;
        if number as usize == self.matrix.pivots.len() {
            self.matrix.pivots.push(None);
        }
        Ok(number)
    }

    #[inline]
    fn number_of_product(&mut self, u: &[Exponent], v: &[Exponent], product: &mut [Exponent]) -> Result<u32, Error> {
        let mut overflows = false;
        for ((sum, &a), &b) in product.iter_mut().zip(u).zip(v) {
            *sum = a.wrapping_add(b);
            overflows |= *sum < a;
        }
        if overflows {
            return Err(exceeded(Limit::Exponent, Exponent::MAX.into(), "an exponent in the Gröbner basis"));
        }
        self.number(product)
    }

    /// The multiple of `polynomial` whose leading monomial has the number `lead`.
    fn multiple(&mut self, polynomial: &'a Polynomial, lead: u32) -> Result<Row<'a>, Error> {
        let mut product = Monomial::from(self.monomials.get(lead));
        let cofactor: Monomial = product.iter().zip(polynomial.lead.iter()).map(|(a, b)| a - b).collect();
        let row = |tail: u32| Row { lead, tail, coefficients: &polynomial.coefficients };
        let (tail, fresh) = (&polynomial.tail, Matrix::narrow(self.matrix.tails.len())?);
        if let Some(first) = tail.get(0).filter(|_| tail.len() > 4 && Arc::strong_count(tail) > 1) {
            let key = (Arc::as_ptr(tail), self.number_of_product(first, &cofactor, &mut product)?);
            let known = *self.shared.entry(key).or_insert(fresh);
            if known != fresh {
                return Ok(row(known));
            }
        }
        self.entries += tail.len();
        let column_bytes = COLUMN_BYTES + 2 * size_of_val(&*cofactor);
        let bytes = (self.matrix.pivots.len() + tail.len()) as u128 * column_bytes as u128
            + size_of::<u32>() as u128 * self.entries as u128;
        hold(self.budget, bytes, 1, TASK)?;
        spend(self.budget, tail.len() + 2, cost::NODE + cofactor.len(), TASK)?;
        let mut numbers: Vec<u32> = Vec::with_capacity(tail.len());
        for u in tail.iter() {
            numbers.push(self.number_of_product(u, &cofactor, &mut product)?);
        }
        self.matrix.tails.push(numbers);
        Ok(row(fresh))
    }
}
