//! Several dense rows side by side, to which multiples of one sparse row are added at once.
//!
//! The entries of a column share a cache line, so one pass over the sparse row serves all the dense ones, and the loops
//! over a line become vector instructions.

use num_traits::{AsPrimitive, PrimInt, WrappingAdd, WrappingMul, WrappingSub};
use polycore::modp::{self, MulBy};
use pulp::{Arch, Simd, WithSimd};

use crate::field::Field;

/// Dense rows over a field, all 0 at first.
pub trait Sums: Send {
    /// Chooses what each row will multiply by. The rows past the last factor take 0.
    fn set_factors(&mut self, factors: &[u64]);

    /// Adds to each row its factor times the sparse row that has these coefficients in these columns.
    fn add(&mut self, columns: &[u32], coefficients: &[u64]);

    /// Gives the entries of the first rows in `column`, and sets the column to 0.
    fn take(&mut self, column: usize, entries: &mut [u64]);

    /// Gives the first entries of the first row, and sets their columns to 0.
    fn take_first_row(&mut self, entries: &mut [u64]) {
        entries.iter_mut().enumerate().for_each(|(column, entry)| self.take(column, std::slice::from_mut(entry)));
    }
}

/// How many rows a field takes at once, and what that costs.
#[derive(Clone, Copy)]
pub struct Layout {
    /// The rows of a batch.
    pub rows: usize,
    /// What one column of them takes.
    pub column_bytes: usize,
    /// The steps to add one coefficient.
    pub entry_steps: usize,
    /// The steps to take a column and to set the factors.
    pub column_steps: usize,
    make: fn(Field, Layout, usize) -> Box<dyn Sums>,
    field: Field,
}

impl Layout {
    /// The narrowest lanes that hold the products of `field`.
    pub fn of(field: Field) -> Self {
        let of_words = |entry_steps, make| Self {
            rows: WORDS,
            column_bytes: LINE_BYTES,
            entry_steps,
            column_steps: 250,
            make,
            field,
        };
        match field.product_bound() {
            _ if field.prime == 2 && field.degree > 1 => of_words(2 + field.degree / 8, Binary::boxed),
            bound if bound <= 1 << 15 => Digits::<u16, 32>::layout(field),
            bound if bound <= 1 << 31 => Digits::<u32, 16>::layout(field),
            bound if bound <= 1 << 63 => Digits::<u64, 8>::layout(field),
            _ => of_words(20, Large::boxed),
        }
    }

    /// Rows of this many columns.
    pub fn sums(self, columns: usize) -> Box<dyn Sums> {
        (self.make)(self.field, self, columns)
    }
}

const LINE_BYTES: usize = 64;
const WORDS: usize = 8;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line<T, const LANES: usize>([T; LANES]);

/// The loop of [`Sums::add`], which is compiled once for each set of vector instructions.
trait Kernel {
    fn run(&mut self, columns: &[u32], coefficients: &[u64]);
}

struct Call<'a, K>(&'a mut K, &'a [u32], &'a [u64]);

impl<K: Kernel> WithSimd for Call<'_, K> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        self.0.run(self.1, self.2);
    }
}

/// An unsigned integer that holds a digit before it is reduced.
trait Lane: PrimInt + WrappingAdd + WrappingSub + WrappingMul + Into<u64> + Send + 'static {
    /// The low bits of `value`.
    fn narrow(value: u64) -> Self;
}

impl<T> Lane for T
where
    T: PrimInt + WrappingAdd + WrappingSub + WrappingMul + Into<u64> + Send + 'static,
    u64: AsPrimitive<T>,
{
    #[inline(always)]
    fn narrow(value: u64) -> Self {
        value.as_()
    }
}

/// A lane for each digit of each row, the rows of one digit together.
///
/// A lane stays below the field's `product_bound`, and `Layout::of` chose lanes that hold twice that. So no sum wraps.
struct Digits<T, const LANES: usize> {
    field: Field,
    /// `2^64` over the prime, to reduce without dividing.
    reciprocal: u64,
    rows: usize,
    lines_per_column: usize,
    lines: Vec<Line<T, LANES>>,
    /// The factors times `1, t, t^2, ...`, each laid out like a column.
    shifts: Vec<T>,
    arch: Arch,
}

/// With fewer rows at once, finding the digits of a coefficient would take longer than multiplying by them.
const FEWEST_ROWS: usize = 3;

/// Calls a method with the degree and the lines of a column, which for the usual fields are constants.
macro_rules! specialized {
    ($self:ident.$method:ident($($argument:expr),*)) => {
        match ($self.field.degree, $self.lines_per_column) {
            (1, 1) => $self.$method(1, 1, $($argument),*),
            (2, 1) => $self.$method(2, 1, $($argument),*),
            (5, 1) => $self.$method(5, 1, $($argument),*),
            (degree, width) => $self.$method(degree, width, $($argument),*),
        }
    };
}

impl<T: Lane, const LANES: usize> Digits<T, LANES> {
    fn layout(field: Field) -> Layout {
        let rows = (LANES / field.degree).max(FEWEST_ROWS);
        let lines = (rows * field.degree).div_ceil(LANES);
        let make = |field: Field, layout: Layout, columns: usize| -> Box<dyn Sums> {
            let (rows, lines_per_column) = (layout.rows, layout.column_bytes / LINE_BYTES);
            let lines = vec![Line([T::zero(); LANES]); columns * lines_per_column];
            let (shifts, reciprocal) =
                (vec![T::zero(); field.degree * lines_per_column * LANES], u64::MAX / field.prime);
            Box::new(Self { field, reciprocal, rows, lines_per_column, lines, shifts, arch: Arch::new() })
        };
        let (entry_steps, column_steps) = (lines * (1 + field.degree / 2), 20 + (3 + field.degree / 2) * LANES * lines);
        Layout { rows, column_bytes: lines * LINE_BYTES, entry_steps, column_steps, make, field }
    }

    /// Barrett's reduction. For a number below `2^63`, the estimate of the quotient is short by at most 1.
    #[inline(always)]
    fn reduce(&self, sum: u64) -> u64 {
        let quotient = ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = sum.wrapping_sub(quotient.wrapping_mul(self.field.prime));
        rest.min(rest.wrapping_sub(self.field.prime))
    }

    #[inline(always)]
    fn add_in(&mut self, degree: usize, width: usize, columns: &[u32], coefficients: &[u64]) {
        let (bits, bound) = (self.field.digit_bits(), T::narrow(self.field.prime.pow(2) * degree as u64));
        // Saying that both sides have 32 bits lets 64-bit lanes use the short product.
        let (short, mask) = (T::narrow(u32::MAX.into()), if degree == 1 { u32::MAX.into() } else { (1 << bits) - 1 });
        let (lines, shifts) = (&mut self.lines[..], self.shifts.as_chunks::<LANES>().0);
        for part in 0..width {
            // A copy that no store can change stays in registers.
            let (shifts, first) = (&shifts[part..], shifts[part].map(|lane| lane & short));
            for (&column, &coefficient) in columns.iter().zip(coefficients) {
                let (line, digit) = (&mut lines[column as usize * width + part].0, T::narrow(coefficient & mask));
                let mut sums: [T; LANES] = *line;
                for lane in 0..LANES {
                    sums[lane] = sums[lane].wrapping_add(&first[lane].wrapping_mul(&digit));
                }
                let mut rest = coefficient;
                for power in 1..degree {
                    rest = rest.wrapping_shr(AsPrimitive::<u32>::as_(bits));
                    let (shift, digit) = (&shifts[power * width], T::narrow(rest & mask));
                    for lane in 0..LANES {
                        sums[lane] = sums[lane].wrapping_add(&(shift[lane] & short).wrapping_mul(&digit));
                    }
                }
                for lane in 0..LANES {
                    let less = sums[lane].wrapping_sub(&bound);
                    line[lane] = if less.leading_zeros() == 0 { sums[lane] } else { less };
                }
            }
        }
    }

    #[inline(always)]
    fn set_factors_in(&mut self, degree: usize, width: usize, factors: &[u64]) {
        let (field, rows, stride) = (Field { degree, ..self.field }, self.rows, width * LANES);
        self.shifts[..stride].fill(T::zero());
        for (row, &factor) in factors.iter().enumerate() {
            field
                .digits(factor)
                .enumerate()
                .for_each(|(power, digit)| self.shifts[power * rows + row] = T::narrow(digit));
        }
        // Multiplying by `t` moves each digit up, and the top one comes back as a multiple of the carry.
        for start in (1..degree).map(|shift| shift * stride) {
            let top = start - stride + (degree - 1) * rows;
            self.shifts.copy_within(start - stride..top, start + rows);
            self.shifts[start..][..rows].fill(T::zero());
            for (power, digit) in field.digits(field.carry).enumerate().filter(|(_, digit)| *digit != 0) {
                for (row, at) in (start + power * rows..).take(factors.len()).enumerate() {
                    let sum = self.shifts[at].into() + self.shifts[top + row].into() * digit;
                    self.shifts[at] = T::narrow(self.reduce(sum));
                }
            }
        }
    }

    #[inline(always)]
    fn take_in(&mut self, degree: usize, width: usize, column: usize, entries: &mut [u64]) {
        let (bits, lines) = (self.field.digit_bits(), &self.lines[column * width..][..width]);
        entries.fill(0);
        for power in 0..degree {
            for (lane, entry) in (power * self.rows..).zip(&mut *entries) {
                let line = if width == 1 { 0 } else { lane / LANES };
                *entry |= self.reduce(lines[line].0[lane % LANES].into()) << (power * bits);
            }
        }
        self.lines[column * width..][..width].fill(Line([T::zero(); LANES]));
    }
}

impl<T: Lane, const LANES: usize> Kernel for Digits<T, LANES> {
    #[inline(always)]
    fn run(&mut self, columns: &[u32], coefficients: &[u64]) {
        specialized!(self.add_in(columns, coefficients));
    }
}

impl<T: Lane, const LANES: usize> Sums for Digits<T, LANES> {
    fn set_factors(&mut self, factors: &[u64]) {
        specialized!(self.set_factors_in(factors));
    }

    fn add(&mut self, columns: &[u32], coefficients: &[u64]) {
        self.arch.dispatch(Call(self, columns, coefficients));
    }

    #[inline(always)]
    fn take(&mut self, column: usize, entries: &mut [u64]) {
        specialized!(self.take_in(column, entries));
    }
}

/// A word for each row, in an extension of `Z/2`, where a sum is an exclusive or.
struct Binary {
    field: Field,
    lines: Vec<Line<u64, WORDS>>,
    /// For each group of four digits, the factors times each of its values.
    multiples: Vec<[Line<u64, WORDS>; 16]>,
    arch: Arch,
}

impl Binary {
    fn boxed(field: Field, _: Layout, columns: usize) -> Box<dyn Sums> {
        let (zero, groups) = (Line([0; WORDS]), field.degree.div_ceil(4));
        Box::new(Self { field, lines: vec![zero; columns], multiples: vec![[zero; 16]; groups], arch: Arch::new() })
    }
}

#[inline(always)]
fn exclusive_or(a: &Line<u64, WORDS>, b: &Line<u64, WORDS>) -> Line<u64, WORDS> {
    Line(std::array::from_fn(|row| a.0[row] ^ b.0[row]))
}

impl Kernel for Binary {
    #[inline(always)]
    fn run(&mut self, columns: &[u32], coefficients: &[u64]) {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let (mut sum, mut rest) = (self.lines[column as usize], coefficient);
            for multiples in &self.multiples {
                (sum, rest) = (exclusive_or(&sum, &multiples[(rest & 15) as usize]), rest >> 4);
            }
            self.lines[column as usize] = sum;
        }
    }
}

impl Sums for Binary {
    fn set_factors(&mut self, factors: &[u64]) {
        let (top, carry) = (self.field.degree - 1, self.field.carry);
        let mut shifted = Line(std::array::from_fn(|row| factors.get(row).copied().unwrap_or(0)));
        for multiples in &mut self.multiples {
            for bit in [1, 2, 4, 8] {
                (0..bit).for_each(|lower| multiples[bit + lower] = exclusive_or(&multiples[lower], &shifted));
                shifted.0 = shifted.0.map(|word| (word & !(1 << top)) << 1 ^ (word >> top).wrapping_neg() & carry);
            }
        }
    }

    fn add(&mut self, columns: &[u32], coefficients: &[u64]) {
        self.arch.dispatch(Call(self, columns, coefficients));
    }

    fn take(&mut self, column: usize, entries: &mut [u64]) {
        entries.copy_from_slice(&std::mem::take(&mut self.lines[column].0)[..entries.len()]);
    }
}

/// A residue for each row, modulo a prime whose square does not fit in a word.
struct Large {
    prime: u64,
    lines: Vec<Line<u64, WORDS>>,
    /// The rows whose factor is not 0.
    factors: Vec<(usize, MulBy)>,
}

impl Large {
    fn boxed(field: Field, _: Layout, columns: usize) -> Box<dyn Sums> {
        Box::new(Self { prime: field.prime, lines: vec![Line([0; WORDS]); columns], factors: Vec::new() })
    }
}

impl Sums for Large {
    fn set_factors(&mut self, factors: &[u64]) {
        let nonzero = factors.iter().enumerate().filter(|(_, factor)| **factor != 0);
        self.factors.clear();
        self.factors.extend(nonzero.map(|(row, &factor)| (row, MulBy::new(factor, self.prime))));
    }

    fn add(&mut self, columns: &[u32], coefficients: &[u64]) {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let line = &mut self.lines[column as usize].0;
            for &(row, factor) in &self.factors {
                line[row] = modp::add(line[row], factor.mul(coefficient, self.prime), self.prime);
            }
        }
    }

    fn take(&mut self, column: usize, entries: &mut [u64]) {
        entries.copy_from_slice(&std::mem::take(&mut self.lines[column].0)[..entries.len()]);
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use polycore::fast::PrimeField;

    use super::*;

    #[test]
    fn sums_of_products_are_those_of_polynomials_modulo_the_irreducible_one() {
        let mut random = Rng::with_seed(1);
        let primes = [2, 3, 5, 31, 101, 181, 191, 32003, 46337, 46349, (1 << 31) - 1, 3_037_000_493, u64::MAX - 58];
        for (prime, size) in primes.into_iter().flat_map(|p| [1, 1 << 8, 1 << 24, u128::MAX].map(|size| (p, size))) {
            let (field, ring) = (Field::extension(prime, size, &mut random), PrimeField::new(prime).unwrap());
            let digits = |element: u64| field.digits(element).collect::<Vec<u64>>();
            let modulus = [digits(field.negative(field.carry)), vec![1]].concat();
            let (layout, largest) = (Layout::of(field), field.element(vec![prime - 1; field.degree]));
            let (mut sums, mut expected) = (layout.sums(2), vec![Vec::new(); layout.rows]);
            for round in 0..40 {
                let mut draw = || if round < 20 { largest } else { field.random(&mut random) };
                let (factors, coefficient): (Vec<u64>, u64) = ((0..layout.rows).map(|_| draw()).collect(), draw());
                sums.set_factors(&factors);
                sums.add(&[1], &[coefficient]);
                for (sum, &factor) in expected.iter_mut().zip(&factors) {
                    *sum = ring.add(sum, &ring.mul(&digits(factor), &digits(coefficient)));
                }
            }
            let mut entries = vec![0; layout.rows];
            sums.take(1, &mut entries);
            let reduced = expected.iter().map(|sum| field.element(ring.divrem(sum, &modulus).unwrap().1));
            assert_eq!(entries, reduced.collect::<Vec<u64>>(), "{field:?}");

            sums.set_factors(&[field.inverse(largest)]);
            sums.add(&[1], &[largest]);
            sums.take(1, &mut entries);
            assert_eq!(entries[0], 1, "{field:?}");
        }
    }
}
