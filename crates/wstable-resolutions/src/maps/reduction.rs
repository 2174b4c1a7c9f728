//! The matrix that reduces some vectors by multiples of others, as in F4.
//!
//! No term order is needed. The reducers never lead in a circle, so the pivots are put in an order in which each comes
//! before those that it has in its tail.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashTable;
use wstable_core::internal::{Meter, Packing, cost, exceeded};
use wstable_core::{Budget, Error, Exponent, Limit};
use wstable_linear::internal::{Matrix, Row, Sparse};

use super::TASK;
use super::vector::Vector;

/// The table of terms begins with room for so many, which spares growing it.
const TERMS_FOR_A_ROW: usize = 16;

/// What becomes of a term.
#[derive(Clone, Copy)]
pub(super) enum Role {
    /// It counts as 0.
    Dropped,
    /// It stays. Such terms are sorted by this rank, and then in descending lex order.
    Kept(u64),
    /// A multiple of the reducer with this number clears it.
    Reduced(usize),
}

/// The roles of all terms.
pub(super) trait Roles {
    /// Whether a glance shows that the term is dropped. That spares looking it up.
    fn is_plainly_dropped(&self, key: &[u64]) -> bool;

    fn of(&self, key: &[u64], meter: &mut Meter<'_>) -> Role;
}

pub(super) struct Reduction<'a, R> {
    packing: Packing,
    width: usize,
    roles: &'a R,
    reducers: &'a [Vector],
    /// The key and the role of each term that was met, by number.
    keys: Vec<u64>,
    found: Vec<Role>,
    numbers: HashTable<u32>,
    /// For each row and then each pivot: its first term, its other terms, and where all their coefficients are.
    leads: Vec<u32>,
    tails: Vec<Vec<u32>>,
    spans: Vec<Range<usize>>,
    coefficients: Vec<u64>,
    rows: usize,
    /// The term in each column.
    columns: Vec<u32>,
    meter: Meter<'a>,
}

#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "it folds the halves of a product")]
fn hash(key: &[u64]) -> u64 {
    const GOLDEN_RATIO: u128 = 0x9e37_79b9_7f4a_7c15;
    key.iter().fold(0, |hash, &word| {
        let product = u128::from(hash ^ word) * GOLDEN_RATIO;
        (product >> 64) as u64 ^ product as u64
    })
}

impl<'a, R: Roles> Reduction<'a, R> {
    /// The matrix with these rows, each a monomial times a vector, and with all the pivots that they lead to.
    pub(super) fn new<'v>(
        rows: impl Iterator<Item = (&'v [u64], &'v Vector)>,
        (roles, reducers): (&'a R, &'a [Vector]),
        packing: Packing,
        budget: &'a Budget,
    ) -> Result<Self, Error> {
        let (keys, found, leads, tails, spans, coefficients, columns) = Default::default();
        let numbers = HashTable::with_capacity(TERMS_FOR_A_ROW * rows.size_hint().0);
        let (width, meter) = (packing.words() + 1, Meter::new(budget, 0, TASK));
        #[rustfmt::skip]
        let mut matrix = Self {
            packing, width, roles, reducers, keys, found, numbers, leads, tails, spans, coefficients, rows: 0, columns, meter,
        };
        for (multiplier, vector) in rows {
            matrix.push(multiplier, vector)?;
        }
        matrix.rows = matrix.leads.len();
        let (mut multiplier, mut next) = (Vec::new(), 0);
        while let Some(&role) = matrix.found.get(next) {
            if let Role::Reduced(reducer) = role {
                multiplier.clear();
                multiplier.extend(matrix.multiplier(next, reducer));
                matrix.push(&multiplier, &reducers[reducer])?;
            }
            next += 1;
        }
        matrix.arrange()?;
        Ok(matrix)
    }

    fn key(&self, number: usize) -> &[u64] {
        &self.keys[number * self.width..][..self.width]
    }

    /// The words of the monomial that takes the lead of `reducer` to the term with this number.
    fn multiplier(&self, number: usize, reducer: usize) -> impl Iterator<Item = u64> {
        self.key(number).iter().zip(&self.reducers[reducer].keys).skip(1).map(|(term, lead)| term - lead)
    }

    fn push(&mut self, multiplier: &[u64], vector: &Vector) -> Result<(), Error> {
        // With a constant width the loops over a key unroll.
        match self.width {
            2 => self.push_in(&mut [0; 2], multiplier, vector),
            3 => self.push_in(&mut [0; 3], multiplier, vector),
            width => self.push_in(&mut vec![0; width], multiplier, vector),
        }?;
        if self.meter.is_due() {
            let bytes = 2 * size_of_val(&*self.coefficients) + 2 * size_of_val(&*self.keys) + 100 * self.found.len();
            self.meter.hold(bytes, 1).and_then(|()| self.meter.settle())?;
        }
        Ok(())
    }

    #[inline(always)]
    fn push_in(&mut self, key: &mut [u64], multiplier: &[u64], vector: &Vector) -> Result<(), Error> {
        let (width, start) = (key.len(), self.coefficients.len());
        let (multiplier, mut lead, mut tail) = (&multiplier[..width - 1], None, Vec::with_capacity(vector.len()));
        for (term, &coefficient) in vector.keys.chunks_exact(width).zip(&vector.coefficients) {
            key[0] = term[0];
            (1..width).for_each(|word| key[word] = term[word] + multiplier[word - 1]);
            if self.roles.is_plainly_dropped(key) {
                continue;
            }
            let own = |number: &u32| &self.keys[*number as usize * width..][..width];
            let is_same = |number: &u32| own(number).iter().zip(&*key).fold(0, |bits, (a, b)| bits | a ^ b) == 0;
            let number = match self.numbers.find(hash(key), is_same) {
                Some(&known) => known,
                None => self.admit(key)?,
            };
            if !matches!(self.found[number as usize], Role::Dropped) {
                match lead {
                    None => lead = Some(number),
                    Some(_) => tail.push(number),
                }
                self.coefficients.push(coefficient);
            }
        }
        self.meter.count(cost::ALLOCATE + vector.len() * (cost::TEST + width) + tail.len() * cost::INDEX);
        self.leads.push(lead.expect("no row is 0, and a pivot has its lead"));
        self.tails.push(tail);
        self.spans.push(start..self.coefficients.len());
        Ok(())
    }

    fn admit(&mut self, key: &[u64]) -> Result<u32, Error> {
        if self.packing.overflows(&key[1..]) {
            return Err(exceeded(Limit::Exponent, Exponent::MAX.into(), "an exponent in the resolution"));
        }
        let (number, keys) = (Matrix::narrow(self.found.len())?, &self.keys);
        self.numbers.insert_unique(hash(key), number, |&old| hash(&keys[old as usize * key.len()..][..key.len()]));
        self.keys.extend_from_slice(key);
        self.found.push(self.roles.of(key, &mut self.meter));
        self.meter.count(cost::HASH + key.len());
        Ok(number)
    }

    /// Gives the terms their columns.
    fn arrange(&mut self) -> Result<(), Error> {
        let (leads, tails) = (&self.leads[self.rows..], &self.tails[self.rows..]);
        let (mut waits, mut pivots) = (vec![0_u32; self.found.len()], vec![None; self.found.len()]);
        tails.iter().flatten().for_each(|&term| waits[term as usize] += 1);
        leads.iter().zip(tails).for_each(|(&lead, tail)| pivots[lead as usize] = Some(tail));
        let mut columns = Vec::from_iter(leads.iter().copied().filter(|&lead| waits[lead as usize] == 0));
        for done in 0..leads.len() {
            for &term in pivots[columns[done] as usize].into_iter().flatten() {
                waits[term as usize] -= 1;
                columns.extend((waits[term as usize] == 0 && pivots[term as usize].is_some()).then_some(term));
            }
        }
        let rank = |(term, role): (u32, &Role)| if let Role::Kept(rank) = role { Some((*rank, term)) } else { None };
        let mut kept = Vec::from_iter((0..).zip(&self.found).filter_map(rank));
        kept.sort_unstable_by_key(|&(rank, term)| (rank, Reverse(self.key(term as usize))));
        columns.extend(kept.iter().map(|&(_, term)| term));
        let mut places = waits;
        (0..).zip(&columns).for_each(|(column, &term)| places[term as usize] = column);
        self.leads.iter_mut().chain(self.tails.iter_mut().flatten()).for_each(|term| *term = places[*term as usize]);
        self.columns = columns;
        self.meter.count(cost::TEST * self.coefficients.len() + cost::ALLOCATE * kept.len());
        self.meter.settle()
    }

    pub(super) fn matrix(&self) -> Matrix<'_> {
        let row = |(tail, (&lead, span)): (u32, (&u32, &Range<usize>))| Row {
            lead,
            tail,
            coefficients: &self.coefficients[span.clone()],
        };
        let (mut all, mut pivots) = ((0..).zip(self.leads.iter().zip(&self.spans)).map(row), Vec::new());
        let rows = all.by_ref().take(self.rows).collect();
        pivots.resize(self.columns.len(), None);
        all.for_each(|pivot| pivots[pivot.lead as usize] = Some(pivot));
        Matrix { tails: self.tails[..].into(), pivots, rows, task: TASK }
    }

    pub(super) fn vector(&self, row: &Sparse) -> Vector {
        let mut vector = Vector::default();
        self.extend(&mut vector, row);
        vector
    }

    /// Appends the terms of `row` to `vector`. The column of a pivot stands for the multiple of the reducer that it is.
    pub(super) fn extend(&self, vector: &mut Vector, row: &Sparse) {
        vector.keys.reserve_exact(row.columns.len() * self.width);
        vector.coefficients.reserve_exact(row.columns.len());
        vector.coefficients.extend_from_slice(&row.coefficients);
        for term in row.columns.iter().map(|&column| self.columns[column as usize] as usize) {
            match self.found[term] {
                Role::Reduced(reducer) => {
                    vector.keys.push(reducer as u64);
                    vector.keys.extend(self.multiplier(term, reducer));
                }
                _ => vector.keys.extend_from_slice(self.key(term)),
            }
        }
    }
}
