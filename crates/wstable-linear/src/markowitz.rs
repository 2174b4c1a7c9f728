//! The first pivots of a sparse matrix, each chosen to fill in little, as Markowitz does.
//!
//! The candidates are the shortest row in the sparsest column, and the sparsest column in the shortest row. Elimination
//! ends when a pivot would cost more than it saves of a dense rank.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use polycore::modp::{self, MulBy};
use wstable_core::internal::{Meter, cost};
use wstable_core::{Budget, Error};

use crate::eliminate::Sparse;

/// An entry of a sparse sum costs as much as so many products in a dense one.
const DENSE_PRODUCTS: usize = 500;

/// Rising columns with their residues.
type Entries = Vec<(u32, u32)>;

/// Sizes with the numbers of their rows or columns, the least first. One whose size has changed is stale.
type Queue = BinaryHeap<Reverse<(usize, u32)>>;

struct Active {
    rows: Vec<Entries>,
    /// For each column, the rows that have it, among some that had; and how many do.
    users: Vec<Vec<u32>>,
    counts: Vec<usize>,
    shortest: Queue,
    sparsest: Queue,
    /// The rows and the columns that are not empty.
    sides: [usize; 2],
}

/// The columns of those pivots, and what is left of the other rows. The prime is below `2^32`.
pub(crate) fn sparse_pivots(
    rows: Vec<Sparse>,
    width: usize,
    prime: u64,
    (budget, task): (&Budget, &'static str),
) -> Result<(Vec<u32>, Vec<Sparse>), Error> {
    let narrow = |value: u64| u32::try_from(value).expect("it is a residue");
    let entries = |row: Sparse| row.columns.into_iter().zip(row.coefficients.into_iter().map(narrow)).collect();
    let mut active = Active::new(rows.into_iter().map(entries).collect(), width);
    let (mut pivots, mut sum, mut meter) = (Vec::new(), Entries::new(), Meter::new(budget, 0, task));
    let mut held: usize = active.rows.iter().map(Vec::len).sum();
    meter.charge_each(held, cost::HASH)?;
    while let Some((number, column)) = active.choice() {
        let (length, narrower) = (active.rows[number].len(), active.sides[0].min(active.sides[1]));
        if (active.counts[column as usize] - 1) * (length + held / active.sides[0]) * DENSE_PRODUCTS
            > narrower * active.sides[1]
        {
            break;
        }
        let pivot = std::mem::take(&mut active.rows[number]);
        let inverse = modp::neg(modp::inv(entry(&pivot, column).unwrap_or(1), prime), prime);
        for user in std::mem::take(&mut active.users[column as usize]) {
            let row = &mut active.rows[user as usize];
            let Some(own) = entry(row, column) else { continue };
            let (factor, mut rest) = (MulBy::new(modp::mul(own, inverse, prime), prime), &row[..]);
            sum.clear();
            for &(at, value) in &pivot {
                while let [first, later @ ..] = rest
                    && first.0 < at
                {
                    sum.push(*first);
                    rest = later;
                }
                let mut value = factor.mul(value.into(), prime);
                if rest.first().is_some_and(|first| first.0 == at) {
                    (value, rest) = (modp::add(value, rest[0].1.into(), prime), &rest[1..]);
                    active.counts[at as usize] -= usize::from(value == 0);
                } else {
                    active.counts[at as usize] += 1;
                    active.users[at as usize].push(user);
                }
                sum.extend((value != 0).then(|| (at, narrow(value))));
            }
            sum.extend_from_slice(rest);
            held = held + sum.len() - row.len();
            row.clone_from(&sum);
            active.sides[0] -= usize::from(sum.is_empty());
            active.shortest.push(Reverse((sum.len(), user)));
            meter.charge(cost::ALLOCATE + cost::TEST * sum.len())?;
        }
        for &(at, _) in &pivot {
            active.counts[at as usize] -= 1;
            active.sides[1] -= usize::from(active.counts[at as usize] == 0);
            active.sparsest.push(Reverse((active.counts[at as usize], at)));
        }
        (held, active.sides[0]) = (held - length, active.sides[0] - 1);
        meter.charge_each(length + 1, cost::HASH)?;
        meter.hold(held, 4 * size_of::<(u32, u32)>())?;
        pivots.push(column);
    }
    let sparse = |row: Entries| {
        let (columns, coefficients) = row.into_iter().map(|(column, value)| (column, u64::from(value))).unzip();
        Sparse { columns, coefficients }
    };
    meter.settle()?;
    Ok((pivots, active.rows.into_iter().filter(|row| !row.is_empty()).map(sparse).collect()))
}

fn entry(row: &Entries, column: u32) -> Option<u64> {
    row.binary_search_by_key(&column, |entry| entry.0).ok().map(|position| row[position].1.into())
}

/// The number with the least size that is not 0.
fn least(queue: &mut Queue, size: impl Fn(usize) -> usize) -> Option<u32> {
    while queue.peek().is_some_and(|&Reverse((own, number))| own == 0 || own != size(number as usize)) {
        queue.pop();
    }
    queue.peek().map(|first| first.0.1)
}

impl Active {
    fn new(rows: Vec<Entries>, width: usize) -> Self {
        let mut users = vec![Vec::new(); width];
        (0..).zip(&rows).for_each(|(number, row)| row.iter().for_each(|entry| users[entry.0 as usize].push(number)));
        let (lengths, counts) = (Vec::from_iter(rows.iter().map(Vec::len)), Vec::from_iter(users.iter().map(Vec::len)));
        let [shortest, sparsest] =
            [&lengths, &counts].map(|sizes| sizes.iter().copied().zip(0..).map(Reverse).collect());
        let sides = [&lengths, &counts].map(|sizes| sizes.iter().filter(|&&size| size > 0).count());
        Self { rows, users, counts, shortest, sparsest, sides }
    }

    /// The row and the column of the next pivot.
    fn choice(&mut self) -> Option<(usize, u32)> {
        let (rows, counts) = (&self.rows, &self.counts);
        let column = least(&mut self.sparsest, |column| counts[column])?;
        let users = &mut self.users[column as usize];
        users.retain(|&user| entry(&rows[user as usize], column).is_some());
        let by_column = (*users.iter().min_by_key(|&&user| rows[user as usize].len())? as usize, column);
        let row = least(&mut self.shortest, |row| rows[row].len())? as usize;
        let by_row = (row, rows[row].iter().min_by_key(|entry| counts[entry.0 as usize])?.0);
        [by_column, by_row]
            .into_iter()
            .min_by_key(|&(row, column)| (rows[row].len() - 1) * (counts[column as usize] - 1))
    }
}
