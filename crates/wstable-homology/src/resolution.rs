//! The minimal free resolution of `S/I` for a stable ideal, after Eliahou and Kervaire.
//!
//! In homological degree `i >= 1` the basis is the symbols `(g; J)`: a generator, and `i - 1` variables before its
//! last. With `h` the generator that is a prefix of `x_j g`, and `j` the `p`-th member of `J` from 0, the differential
//! sums `(-1)^p (x_j (g; J - j) - (x_j g / h) (h; J - j))`, leaving out symbols that are not in the basis.
//!
//! A set of variables is a bit mask. Masks of one size in ascending order are in colex order, in which the position
//! of a set does not depend on how many variables there are to choose from.

use std::ops::Range;

use num_bigint::BigUint;
use wstable_combinatorics::StableIdeal;
use wstable_combinatorics::internal::visit_merged_nodes;
use wstable_core::internal::{Cost, check_cancelled, cost, exceeded, hold, ideal_within, spend};
use wstable_core::{Budget, Error, Exponent, Exponents, Limit, Monomial, MonomialIdeal, MonomialList};

const TASK: &str = "the resolution";

const STORED_MONOMIAL_BYTES: Cost = Cost::new(32, 4);

/// The Eliahou–Kervaire resolution of the quotient by a stable ideal.
///
/// It stores only how the generators meet. Bases and differentials are streamed, one homological degree at a time.
/// The quotient by the unit ideal is 0, and so is every module of its resolution.
///
/// # Examples
/// ```
/// use wstable_homology::{Budget, Resolution, WStableIdeal, Weights};
///
/// let ideal = WStableIdeal::principal(&Weights::ones(2)?, &[0, 1])?;
/// let koszul = Resolution::new(&ideal, &Budget::default())?;
/// let syzygy: Vec<_> = koszul.differential(2).map(|e| (e.row(), e.sign(), e.monomial())).collect();
/// assert_eq!(syzygy, [(1, 1, &[1, 0][..]), (0, -1, &[0, 1][..])]);
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Resolution {
    ideal: MonomialIdeal,
    symbols: Vec<Symbols>,
    /// For each generator `g` and earlier variable `x_j`, the position of `h` and the monomial `x_j g / h`.
    prefixes: Vec<usize>,
    quotients: MonomialList,
    variables: MonomialList,
    /// `choose[m][k]` is `C(m, k)`, for `m` and `k` below the length.
    choose: Vec<Vec<usize>>,
    is_unit: bool,
}

/// What the symbols of one generator share.
#[derive(Clone, Copy, Debug)]
struct Symbols {
    /// The number of variables before the last.
    earlier: usize,
    /// Where its entries in `prefixes` and `quotients` begin.
    start: usize,
}

/// A basis element `(g; J)` of a module of the [`Resolution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BasisElement<'a> {
    generator: &'a [Exponent],
    subset: u64,
}

impl<'a> BasisElement<'a> {
    /// The minimal generator `g`.
    pub fn generator(&self) -> &'a [Exponent] {
        self.generator
    }

    /// The positions of the variables in `J`, ascending.
    pub fn variables(&self) -> impl Iterator<Item = usize> + use<> {
        members(self.subset)
    }

    /// The product of `g` and the variables in `J`.
    pub fn multidegree(&self) -> Monomial {
        let mut product = Monomial::from(self.generator);
        // The ideal is stable, so some generator has a larger exponent there, and this cannot overflow.
        self.variables().for_each(|variable| product[variable] += 1);
        product
    }
}

/// A nonzero entry of a differential of the [`Resolution`]: a monomial with a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry<'a> {
    row: usize,
    column: usize,
    negative: bool,
    monomial: &'a [Exponent],
}

impl<'a> Entry<'a> {
    /// The position in the basis of the target, from 0.
    pub fn row(&self) -> usize {
        self.row
    }

    /// The position in the basis of the source, from 0.
    pub fn column(&self) -> usize {
        self.column
    }

    /// 1 or -1.
    pub fn sign(&self) -> i8 {
        if self.negative { -1 } else { 1 }
    }

    /// The monomial, which is never 1.
    pub fn monomial(&self) -> &'a [Exponent] {
        self.monomial
    }
}

impl Resolution {
    /// Prepares the resolution of the quotient by `ideal`.
    ///
    /// # Errors
    /// If its differentials have more entries in all than the budget allows. That is known before any is built.
    pub fn new(ideal: &StableIdeal, budget: &Budget) -> Result<Self, Error> {
        let count = ideal.variable_count();
        let (mut entries, mut stored) = (BigUint::ZERO, BigUint::ZERO);
        visit_merged_nodes(ideal, &vec![0; count], budget, |node| {
            entries += ((node.count * node.level) << node.level) + node.count;
            stored += node.count * (node.level + 2);
        })?;
        spend(budget, &entries, cost::NODE, TASK)?;
        // This keeps every set of variables within a mask, and every rank within a `usize`.
        usize::try_from(&entries).map_err(|_| exceeded(Limit::Size, usize::MAX as u64, "the number of entries"))?;
        hold(budget, &stored, STORED_MONOMIAL_BYTES.of(count), TASK)?;

        let length = ideal.projective_dimension().unwrap_or(0);
        let variable = |k: usize| (0..count).map(|j| Exponent::from(j == k)).collect::<Monomial>();
        let mut resolution = Self {
            ideal: ideal_within(&ideal.collect_generators(budget)?, budget)?,
            symbols: Vec::new(),
            prefixes: Vec::new(),
            quotients: MonomialList::new(count)?,
            variables: MonomialList::from_rows(count, (0..length).map(variable))?,
            choose: pascal_triangle(length),
            is_unit: ideal.is_unit(),
        };
        let generators = resolution.ideal.generators();
        for generator in generators.iter() {
            let Some(earlier) = generator.last_variable() else { continue };
            resolution.symbols.push(Symbols { earlier, start: resolution.prefixes.len() });
            check_cancelled(budget)?;
            for variable in 0..earlier {
                let mut quotient = BasisElement { generator, subset: 1 << variable }.multidegree();
                let prefix = resolution.ideal.divisor_of(&quotient).expect("it is a multiple");
                quotient.iter_mut().zip(row(generators, prefix)).for_each(|(e, less)| *e -= less);
                resolution.prefixes.push(prefix);
                resolution.quotients.push(&quotient)?;
            }
        }
        Ok(resolution)
    }

    /// The number of nonzero differentials: the projective dimension of the quotient.
    pub fn length(&self) -> usize {
        self.choose.len()
    }

    /// The rank of the module in homological degree `i`.
    pub fn rank(&self, i: usize) -> usize {
        match i.checked_sub(1) {
            None => usize::from(!self.is_unit),
            Some(size) => self.symbols.iter().map(|symbols| self.count(symbols, size)).sum(),
        }
    }

    fn count(&self, symbols: &Symbols, size: usize) -> usize {
        self.choose[symbols.earlier].get(size).copied().unwrap_or(0)
    }

    /// Each `(position of g, J)` in homological degree `i`, for some generators; none in degree 0.
    fn symbols(&self, i: usize, positions: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
        positions.filter(move |_| i > 0).flat_map(move |position| {
            let symbols = &self.symbols[position];
            let sets = subsets_of_size((i - 1).min(symbols.earlier)).take(self.count(symbols, i - 1));
            sets.map(move |subset| (position, subset))
        })
    }

    /// Where the symbols of each generator begin in homological degree `i`, and where the last end.
    fn offsets(&self, i: usize) -> Vec<usize> {
        let mut offsets = vec![0];
        for symbols in &self.symbols {
            offsets.push(offsets[offsets.len() - 1] + self.count(symbols, i.saturating_sub(1)));
        }
        offsets
    }

    /// The basis in homological degree `i >= 1`, by generator in descending lex order, then by `J` in colex order.
    ///
    /// It is empty for `i = 0`, where the module is the ring itself.
    pub fn basis(&self, i: usize) -> impl Iterator<Item = BasisElement<'_>> {
        self.basis_for(i, 0..self.symbols.len())
    }

    fn basis_for(&self, i: usize, positions: Range<usize>) -> impl Iterator<Item = BasisElement<'_>> {
        let generator = |position| row(self.ideal.generators(), position);
        self.symbols(i, positions)
            .map(move |(position, subset)| BasisElement { generator: generator(position), subset })
    }

    /// The nonzero entries of the map from homological degree `i` to `i - 1`, column by column.
    ///
    /// For `i = 1` they are the row of generators.
    pub fn differential(&self, i: usize) -> impl Iterator<Item = Entry<'_>> {
        self.entries_for(i, 0..self.symbols.len(), 0, self.offsets(i.saturating_sub(1)))
    }

    /// The [`differential`](Self::differential) from homological degree `i`, in pieces of `width` columns or more.
    ///
    /// The last may be narrower, and none is empty. There are none for `i = 0` or beyond the length.
    pub fn pieces(&self, i: usize, width: usize) -> DifferentialPieces<'_> {
        let (columns, mut cuts, mut start) = (self.offsets(i), Vec::new(), 0);
        while i > 0 && columns[start] < columns[columns.len() - 1] {
            let enough = columns[start].saturating_add(width.max(1));
            let end = columns.partition_point(|&offset| offset < enough).min(columns.len() - 1);
            cuts.push(std::mem::replace(&mut start, end)..end);
        }
        DifferentialPieces { resolution: self, i, rows: self.offsets(i.saturating_sub(1)), columns, cuts }
    }

    /// The entries in the columns of some generators, of which `start` is the first. `rows` are the offsets below.
    fn entries_for(
        &self,
        i: usize,
        positions: Range<usize>,
        start: usize,
        rows: impl AsRef<[usize]>,
    ) -> impl Iterator<Item = Entry<'_>> {
        let generator =
            |column| Entry { row: 0, column, negative: false, monomial: row(self.ideal.generators(), column) };
        let first = positions.clone().take(if i == 1 { usize::MAX } else { 0 }).map(generator);
        let faces = self.symbols(i, positions).enumerate().flat_map(move |(column, (position, subset))| {
            // The position of a face among the sets of its size. The members after the missing one move down.
            let whole: usize = members(subset).enumerate().skip(1).map(|(k, m)| self.choose[m][k]).sum();
            members(subset).enumerate().scan((whole, 0), move |(rank, before), (p, j)| {
                if p > 0 {
                    *rank = *rank + self.choose[*before][p] - self.choose[j][p];
                }
                *before = j;
                Some((start + column, position, subset ^ 1 << j, *rank, p, j))
            })
        });
        first.chain(faces.flat_map(move |(column, position, face, rank, p, j)| {
            let entry = |generator: usize, negative, monomial| Entry {
                row: rows.as_ref()[generator] + rank,
                column,
                negative,
                monomial,
            };
            let place = self.symbols[position].start + j;
            let prefix = self.prefixes[place];
            let shifted = (face >> self.symbols[prefix].earlier == 0)
                .then(|| entry(prefix, p % 2 == 0, row(&self.quotients, place)));
            std::iter::once(entry(position, p % 2 == 1, row(&self.variables, j))).chain(shifted)
        }))
    }
}

/// One differential of a [`Resolution`], cut between columns into pieces that can be read side by side.
///
/// # Examples
/// ```
/// use wstable_homology::{Budget, Resolution, WStableIdeal, Weights};
///
/// let ideal = WStableIdeal::principal(&Weights::ones(3)?, &[0, 0, 2])?;
/// let resolution = Resolution::new(&ideal, &Budget::default())?;
/// let pieces = resolution.pieces(2, 3);
/// assert!((0..pieces.count()).flat_map(|piece| pieces.entries(piece)).eq(resolution.differential(2)));
/// assert_eq!((pieces.basis(usize::MAX).count(), resolution.pieces(0, 0).count()), (0, 0));
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DifferentialPieces<'a> {
    resolution: &'a Resolution,
    i: usize,
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// The generators of each piece.
    cuts: Vec<Range<usize>>,
}

impl<'a> DifferentialPieces<'a> {
    /// How many there are.
    pub fn count(&self) -> usize {
        self.cuts.len()
    }

    /// The entries of one, with their rows and columns in the whole. None if `piece` is not below the count.
    pub fn entries(&self, piece: usize) -> impl Iterator<Item = Entry<'a>> {
        let positions = self.cuts.get(piece).cloned().unwrap_or_default();
        self.resolution.entries_for(self.i, positions.clone(), self.columns[positions.start], &self.rows)
    }

    /// The basis elements of its columns.
    pub fn basis(&self, piece: usize) -> impl Iterator<Item = BasisElement<'a>> {
        self.resolution.basis_for(self.i, self.cuts.get(piece).cloned().unwrap_or_default())
    }
}

fn row(list: &MonomialList, position: usize) -> &[Exponent] {
    list.get(position).expect("positions come from the same list")
}

fn pascal_triangle(size: usize) -> Vec<Vec<usize>> {
    let mut rows: Vec<Vec<usize>> = Vec::new();
    for _ in 0..size {
        let above = |k: usize| rows.last().map_or(0, |above| above[k - 1] + above[k]);
        rows.push([1].into_iter().chain((1..size).map(above)).collect());
    }
    rows
}

/// The positions of the set bits, ascending.
fn members(subset: u64) -> impl Iterator<Item = usize> {
    let remainders = std::iter::successors(Some(subset), |rest| Some(rest & rest.checked_sub(1)?));
    remainders.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// The masks with `size` bits, ascending: carry the lowest run of bits up by one, and drop the rest of it to the bottom.
fn subsets_of_size(size: usize) -> impl Iterator<Item = u64> {
    std::iter::successors(Some((1 << size) - 1), |&subset: &u64| {
        let carried = subset.checked_add(1u64.checked_shl(subset.trailing_zeros())?)?;
        Some(carried | (subset ^ carried) >> 2 >> subset.trailing_zeros())
    })
}
