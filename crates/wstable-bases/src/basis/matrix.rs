//! The shape of one matrix: some rows to reduce, and a multiple of a member of the basis for each monomial in them that
//! a leading monomial divides, and so on for the monomials of those. It holds no coefficient, and so serves any field.

use std::borrow::Cow;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
use wstable_core::internal::{cost, exceeded, hold, spend};
use wstable_core::{Budget, Error, Exponent, Limit, Monomial, MonomialList};
use wstable_linear::internal::{Matrix, Row};

use super::TASK;
use super::numbered::Numbered;
use super::pairs::Pair;
use super::polynomial::{Polynomial, Setting};
use super::reducers::Reducers;

/// What is kept for a column and its pivot, beside the exponents.
const COLUMN_BYTES: usize = 160;

/// A monomial times one of the [sources](Reducers::sources).
#[derive(Clone, Copy)]
pub(crate) struct Multiple {
    pub(crate) lead: u32,
    /// Which of the lists has its other columns.
    tail: u32,
    pub(crate) source: usize,
}

#[derive(Default)]
pub(crate) struct Shape {
    tails: Vec<Vec<u32>>,
    pub(crate) pivots: Vec<Option<Multiple>>,
    pub(crate) rows: Vec<Multiple>,
}

/// The monomials of a matrix as they were met, and which of them each column has, from the largest.
pub(crate) struct Columns {
    pub(crate) monomials: MonomialList,
    pub(crate) positions: Vec<u32>,
}

impl Columns {
    pub(crate) fn monomial(&self, column: u32) -> &[Exponent] {
        self.monomials.get(self.positions[column as usize] as usize).unwrap_or_default()
    }
}

impl Shape {
    /// The shape that reduces the S-polynomials of `pairs` and the sources `whole`. `None` if it has more than `widest`
    /// columns.
    pub(crate) fn within(
        widest: usize,
        reducers: &mut Reducers,
        (pairs, whole): (&[Pair], &[usize]),
        ring: &Setting,
        budget: &Budget,
    ) -> Result<Option<(Self, Columns)>, Error> {
        let (shape, monomials) = (Self::default(), Numbered::new(ring.variable_count())?);
        let mut builder = Builder { shape, monomials, shared: HashMap::new(), entries: 0, budget };
        let mut seen: HashSet<(u32, usize)> = HashSet::new();
        for pair in pairs {
            let lead = builder.number(&pair.lcm)?;
            for member in pair.members.into_iter().filter(|&member| seen.insert((lead, member))) {
                let row = builder.multiple(&reducers.sources, reducers.first + member, lead)?;
                match &mut builder.shape.pivots[lead as usize] {
                    Some(_) => builder.shape.rows.push(row),
                    vacant => *vacant = Some(row),
                }
            }
        }
        for &source in whole {
            let lead = builder.number(&reducers.sources[source].lead)?;
            let row = builder.multiple(&reducers.sources, source, lead)?;
            builder.shape.rows.push(row);
        }
        for number in 0_u32.. {
            if number as usize == builder.monomials.len() {
                break;
            } else if builder.monomials.len() > widest {
                return Ok(None);
            }
            let (u, mut visits) = (builder.monomials.get(number), 0);
            if builder.shape.pivots[number as usize].is_none()
                && let Some(source) = reducers.find(u, &mut visits)
            {
                builder.shape.pivots[number as usize] = Some(builder.multiple(&reducers.sources, source, number)?);
            }
            spend(budget, cost::STORE + ring.variable_count() + visits * cost::TEST, 1, TASK)?;
        }
        let monomials = builder.monomials.into_list();
        let positions = ring.descending(&monomials, budget)?;
        Ok(Some((builder.shape.sorted(&positions, budget)?, Columns { monomials, positions })))
    }

    /// The same, however wide it is.
    pub(crate) fn new(
        reducers: &mut Reducers,
        rows: (&[Pair], &[usize]),
        ring: &Setting,
        budget: &Budget,
    ) -> Result<(Self, Columns), Error> {
        Ok(Self::within(usize::MAX, reducers, rows, ring, budget)?.expect("no matrix is wider"))
    }

    /// The same shape, with the numbers of the monomials replaced by their places in `positions`.
    fn sorted(mut self, positions: &[u32], budget: &Budget) -> Result<Self, Error> {
        let mut columns: Vec<u32> = vec![0; positions.len()];
        (0..).zip(positions).for_each(|(column, &position)| columns[position as usize] = column);
        for tail in &mut self.tails {
            spend(budget, tail.len(), cost::SCAN, TASK)?;
            tail.iter_mut().for_each(|number| *number = columns[*number as usize]);
        }
        let renumbered = |row: Multiple| Multiple { lead: columns[row.lead as usize], ..row };
        self.pivots = positions.iter().map(|&position| self.pivots[position as usize].map(renumbered)).collect();
        self.rows = self.rows.into_iter().map(renumbered).collect();
        self.rows.sort_by_key(|row| std::cmp::Reverse(row.lead));
        Ok(self)
    }

    /// The columns of `row` after its lead.
    pub(crate) fn tail(&self, row: Multiple) -> &[u32] {
        &self.tails[row.tail as usize]
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.pivots)
            + self.tails.iter().map(|tail| size_of_val(tail) + size_of_val(&**tail)).sum::<usize>()
    }

    /// The matrix in which each source has these coefficients.
    pub(crate) fn matrix<'a>(&'a self, coefficients: impl Fn(usize) -> &'a [u64]) -> Matrix<'a> {
        let row = |&Multiple { lead, tail, source }: &Multiple| Row { lead, tail, coefficients: coefficients(source) };
        let pivots = self.pivots.iter().map(|pivot| pivot.as_ref().map(row)).collect();
        Matrix { tails: Cow::Borrowed(&self.tails), pivots, rows: self.rows.iter().map(row).collect(), task: TASK }
    }
}

struct Builder<'b> {
    shape: Shape,
    monomials: Numbered,
    /// The list that was made for a shared tail, known by its address, when its first monomial went to this number.
    shared: HashMap<(*const MonomialList, u32), u32>,
    entries: usize,
    budget: &'b Budget,
}

impl Builder<'_> {
    #[inline(always)]
    fn number(&mut self, u: &[Exponent]) -> Result<u32, Error> {
        let number = self.monomials.number(u)?;
        if number as usize == self.shape.pivots.len() {
            self.shape.pivots.push(None);
        }
        Ok(number)
    }

    #[inline]
    fn number_of_product(&mut self, u: &[Exponent], v: &[Exponent], product: &mut [Exponent]) -> Result<u32, Error> {
        multiply(u, v, product)?;
        self.number(product)
    }

    /// The multiple of a source whose leading monomial has the number `lead`.
    fn multiple(&mut self, sources: &[Polynomial], source: usize, lead: u32) -> Result<Multiple, Error> {
        let (polynomial, mut product) = (&sources[source], Monomial::from(self.monomials.get(lead)));
        let cofactor: Monomial = product.iter().zip(polynomial.lead.iter()).map(|(a, b)| a - b).collect();
        let (tail, fresh) = (&polynomial.tail, Matrix::narrow(self.shape.tails.len())?);
        if let Some(first) = tail.get(0).filter(|_| tail.len() > 4 && Arc::strong_count(tail) > 1) {
            let key = (Arc::as_ptr(tail), self.number_of_product(first, &cofactor, &mut product)?);
            let known = *self.shared.entry(key).or_insert(fresh);
            if known != fresh {
                return Ok(Multiple { lead, tail: known, source });
            }
        }
        self.entries += tail.len();
        let column_bytes = COLUMN_BYTES + 2 * size_of_val(&*cofactor);
        let bytes = (self.shape.pivots.len() + tail.len()) as u128 * column_bytes as u128
            + size_of::<u32>() as u128 * self.entries as u128;
        hold(self.budget, bytes, 1, TASK)?;
        spend(self.budget, tail.len() + 2, cost::NODE + cofactor.len(), TASK)?;
        let mut numbers: Vec<u32> = Vec::with_capacity(tail.len());
        for u in tail.iter() {
            numbers.push(self.number_of_product(u, &cofactor, &mut product)?);
        }
        self.shape.tails.push(numbers);
        Ok(Multiple { lead, tail: fresh, source })
    }
}

#[inline(always)]
pub(super) fn multiply(u: &[Exponent], v: &[Exponent], product: &mut [Exponent]) -> Result<(), Error> {
    let mut overflows = false;
    for ((sum, &a), &b) in product.iter_mut().zip(u).zip(v) {
        *sum = a.wrapping_add(b);
        overflows |= *sum < a;
    }
    if overflows {
        Err(exceeded(Limit::Exponent, Exponent::MAX.into(), "an exponent in the Gröbner basis"))
    } else {
        Ok(())
    }
}
