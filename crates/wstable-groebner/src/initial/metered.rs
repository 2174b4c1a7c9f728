//! The way in for a [`Budget`]. The crate `groebner` cannot be cancelled, but it asks its field to reduce each
//! matrix. So the field here charges for the matrix, and then hands it to that crate's own arithmetic.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use groebner::{F4Field, Reducers, SparseRow, Zp};
use num_traits::{One, Zero};
use wstable_core::internal::{hold, spend};
use wstable_core::{Budget, Error};

const TASK: &str = "the Gröbner basis";

/// An entry is a column number in each of two copies of the matrix.
const ENTRY_BYTES: usize = 8;
const COLUMN_BYTES: usize = 200;

/// The steps to look up the monomial of an entry, and to sort a column and find its reducer.
const ENTRY_STEPS: usize = 8;
const COLUMN_STEPS: usize = 600;

/// Up to this many variables, a monomial is one word. In more, an entry costs steps for each variable.
const PACKED_VARIABLES: usize = 16;

/// Whether a matrix may be reduced through random combinations of its rows, which is faster, and misses a row with
/// a chance below `2^-40`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reduction {
    Sampled,
    Complete,
}

/// One run of F4.
#[derive(Debug)]
pub(super) struct Meter<'a> {
    prime: u64,
    reduction: Reduction,
    variable_count: usize,
    budget: &'a Budget,
    basis_len: AtomicUsize,
    refusal: OnceLock<Error>,
}

/// What unwinds out of F4 when the budget has run out.
struct Stop;

impl<'a> Meter<'a> {
    pub(super) fn new(prime: u64, reduction: Reduction, variable_count: usize, budget: &'a Budget) -> Self {
        Self { prime, reduction, variable_count, budget, basis_len: AtomicUsize::new(0), refusal: OnceLock::new() }
    }

    pub(super) fn element(&'a self, value: u64) -> Metered<'a> {
        Metered { value, meter: Some(self) }
    }

    /// Runs `f4`, which starts from `inputs` polynomials, until it ends or the budget does.
    pub(super) fn run<T>(&self, inputs: usize, f4: impl FnOnce() -> T) -> Result<T, Error> {
        self.charge_pairs(inputs)?;
        match (catch_unwind(AssertUnwindSafe(f4)), self.refusal.get()) {
            (Err(payload), _) if !payload.is::<Stop>() => resume_unwind(payload),
            (_, Some(refusal)) => Err(refusal.clone()),
            (outcome, None) => Ok(outcome.unwrap_or_else(|payload| resume_unwind(payload))),
        }
    }

    /// Each new element is paired with all before it.
    fn charge_pairs(&self, new: usize) -> Result<(), Error> {
        let len = self.basis_len.fetch_add(new, Ordering::Relaxed) + new;
        spend(self.budget, new as u128 * len as u128, 40 + 8 * self.unpacked(), TASK)
    }

    fn unpacked(&self) -> usize {
        if self.variable_count > PACKED_VARIABLES { self.variable_count } else { 0 }
    }

    fn echelonize(
        &'a self,
        pivots: &Reducers<Metered<'a>>,
        rows: &[SparseRow<Metered<'a>>],
        columns: usize,
    ) -> Result<Vec<SparseRow<Metered<'a>>>, Error> {
        let in_pivots: usize = pivots.rows.iter().map(|(_, columns)| columns.len()).sum();
        let in_rows: usize = rows.iter().map(|row| row.columns.len()).sum();
        let row_bytes = ENTRY_BYTES + 3 * size_of::<Zp>();
        hold(self.budget, in_pivots * ENTRY_BYTES + in_rows * row_bytes + columns * COLUMN_BYTES, 1, TASK)?;
        spend(self.budget, in_pivots + 2 * in_rows, ENTRY_STEPS + 3 * self.unpacked(), TASK)?;
        spend(self.budget, columns, COLUMN_STEPS, TASK)?;

        // A row meets at most all pivots, and in a sparse matrix about as many as it is long.
        let longest = pivots.coefficients.iter().map(Vec::len).max().unwrap_or(0);
        let sweep = (in_pivots.min(longest.saturating_pow(3)) + columns) / 4;
        let sweeps = match self.reduction {
            Reduction::Sampled => 2 * rows.len().isqrt(),
            Reduction::Complete => 2 * rows.len(),
        };
        spend(self.budget, sweeps, sweep, TASK)?;

        let bare = |coefficients: &Vec<Metered<'_>>| coefficients.iter().map(|c| c.bare(self.prime)).collect();
        let pivots =
            Reducers { coefficients: pivots.coefficients.iter().map(bare).collect(), rows: pivots.rows.clone() };
        let rows: Vec<SparseRow<Zp>> = rows
            .iter()
            .map(|row| SparseRow { columns: row.columns.clone(), coefficients: bare(&row.coefficients) })
            .collect();
        let reduced = match self.reduction {
            Reduction::Sampled => Zp::echelonize(&pivots, &rows, columns),
            Reduction::Complete => Zp::echelonize_traced(&pivots, &rows, columns).0,
        };

        let in_reduced: usize = reduced.iter().map(|row| row.columns.len()).sum();
        spend(self.budget, reduced.len(), sweep + in_reduced / 4, TASK)?;
        self.charge_pairs(reduced.len())?;
        let metered = |row: SparseRow<Zp>| SparseRow {
            columns: row.columns,
            coefficients: row.coefficients.into_iter().map(|c| self.element(c.value())).collect(),
        };
        Ok(reduced.into_iter().map(metered).collect())
    }
}

/// A residue that knows its run. The constants 0 and 1 know none.
#[derive(Clone, Copy, Debug)]
pub(super) struct Metered<'a> {
    pub(super) value: u64,
    meter: Option<&'a Meter<'a>>,
}

impl Metered<'_> {
    fn bare(self, prime: u64) -> Zp {
        Zp::new(self.value, prime)
    }

    fn combine(self, other: Self, operation: fn(Zp, Zp) -> Zp) -> Self {
        let meter = self.meter.or(other.meter);
        let prime = meter.map_or(0, |meter| meter.prime);
        Self { value: operation(self.bare(prime), other.bare(prime)).value(), meter }
    }
}

impl F4Field for Metered<'_> {
    fn echelonize(pivots: &Reducers<Self>, rows: &[SparseRow<Self>], columns: usize) -> Vec<SparseRow<Self>> {
        let Some(meter) = rows.iter().flat_map(|row| &row.coefficients).find_map(|c| c.meter) else {
            return Vec::new();
        };
        if meter.refusal.get().is_none() {
            match meter.echelonize(pivots, rows, columns) {
                Ok(reduced) => return reduced,
                Err(refusal) => meter.refusal.get_or_init(|| refusal),
            };
        }
        // Where there is no unwinding, F4 is told that nothing is new until it runs out of pairs.
        if cfg!(panic = "unwind") { resume_unwind(Box::new(Stop)) } else { Vec::new() }
    }
}

impl PartialEq for Metered<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Zero for Metered<'_> {
    fn zero() -> Self {
        Self { value: 0, meter: None }
    }

    fn is_zero(&self) -> bool {
        self.value == 0
    }
}

impl One for Metered<'_> {
    fn one() -> Self {
        Self { value: 1, meter: None }
    }
}

impl Neg for Metered<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::zero() - self
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Metered<'_> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.combine(other, Zp::$method)
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);
