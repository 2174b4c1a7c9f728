//! A Stanley decomposition of the quotient by any monomial ideal, after Janet.
//!
//! Let `d` be the top exponent of the first variable `x` in the generators, and `I_e` the ideal of the `v` in the later
//! variables with `x^e * v` in `I`. The quotient is the sum of `x^e` times that by `I_e`, for each `e < d`, and of
//! `x^d K[x]` times that by `I_d`. For a stable ideal this gives its [`StanleyPieces`].

use std::iter::FusedIterator;

use wstable_combinatorics::StableIdeal;
use wstable_core::internal::{minimal_points, unlimited};
use wstable_core::{Exponent, Monomial, MonomialIdeal, MonomialList};

use crate::stanley::StanleyPieces;

/// Up to so many comparisons, a scan finds the minimal generators of `I_e` sooner than a tree does.
const SCAN: usize = 1 << 14;

/// The monomials `u * v`, for one `u` and all `v` in some of the variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StanleySpace {
    monomial: Monomial,
    free: Vec<usize>,
}

impl StanleySpace {
    /// The monomial `u`.
    pub fn monomial(&self) -> &Monomial {
        &self.monomial
    }

    /// The positions of the free variables, rising.
    pub fn free(&self) -> &[usize] {
        &self.free
    }
}

/// A Stanley decomposition as a lazy stream: each monomial outside the ideal lies in exactly one space.
///
/// They come in descending lex order: the whole ring for the zero ideal, and none for the unit ideal. The search has no
/// dead end, so it needs no budget.
///
/// # Examples
/// ```
/// use wstable_homology::{StanleySpaces, Variables};
///
/// // Outside (x*y) lie x K[x] and K[y].
/// let ideal = Variables::standard(2)?.parse_ideal("x*y")?;
/// let spaces: Vec<_> = StanleySpaces::new(&ideal).map(|s| (s.monomial().to_vec(), s.free().to_vec())).collect();
/// assert_eq!(spaces, [(vec![1, 0], vec![0]), (vec![0, 0], vec![1])]);
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct StanleySpaces<'a>(Source<'a>);

#[derive(Clone, Debug)]
enum Source<'a> {
    Stable(StanleyPieces<'a>),
    Any(Descent<'a>),
}

impl<'a> StanleySpaces<'a> {
    /// Those of the quotient by any ideal.
    pub fn new(ideal: &'a MonomialIdeal) -> Self {
        let generators = ideal.generators();
        let space = StanleySpace { monomial: Monomial::one(ideal.variable_count()), free: Vec::new() };
        let whole = (!ideal.contains(&space.monomial)).then(|| (0..generators.len()).collect());
        let supports = generators.iter().map(|u| (0..u.len()).filter(|&variable| u[variable] > 0).collect()).collect();
        Self(Source::Any(Descent { generators, supports, whole, path: Vec::new(), space }))
    }

    /// The same for a stable ideal, which need not be listed.
    pub fn of_stable(ideal: &'a StableIdeal) -> Self {
        Self(Source::Stable(StanleyPieces::new(ideal)))
    }
}

impl Iterator for StanleySpaces<'_> {
    type Item = StanleySpace;

    fn next(&mut self) -> Option<StanleySpace> {
        match &mut self.0 {
            Source::Stable(pieces) => pieces
                .next()
                .map(|piece| StanleySpace { monomial: piece.monomial().clone(), free: piece.free().collect() }),
            Source::Any(descent) => descent.next_space(),
        }
    }
}

impl FusedIterator for StanleySpaces<'_> {}

/// An ideal in the later variables is given by the positions of the generators that are minimal there.
#[derive(Clone, Debug)]
struct Descent<'a> {
    generators: &'a MonomialList,
    /// The variables of each generator, rising.
    supports: Vec<Box<[usize]>>,
    /// The ideal itself, until it is entered.
    whole: Option<Vec<usize>>,
    path: Vec<Level>,
    space: StanleySpace,
}

/// An ideal that is being split by the powers of its first variable.
#[derive(Clone, Debug)]
struct Level {
    variable: usize,
    members: Vec<usize>,
    /// The number of free variables before this one.
    free_before: usize,
    /// The current `I_e`, and the least `e` for which it is the same.
    slice: Vec<usize>,
    slice_start: Exponent,
}

impl Descent<'_> {
    fn row(&self, member: usize) -> &[Exponent] {
        self.generators.get(member).expect("positions come from the same list")
    }

    /// The variables of a generator from `first` on.
    fn support_from(&self, member: usize, first: usize) -> &[usize] {
        let support = &self.supports[member];
        &support[support.partition_point(|&variable| variable < first)..]
    }

    fn next_space(&mut self) -> Option<StanleySpace> {
        let (mut members, mut first) = self.whole.take().map(|whole| (whole, 0)).or_else(|| self.lower())?;
        loop {
            let used = members.iter().filter_map(|&member| self.support_from(member, first).first()).min();
            let variable = used.copied().unwrap_or(self.generators.variable_count());
            self.space.free.extend(first..variable);
            if members.is_empty() {
                return Some(self.space.clone());
            }
            let top = members.iter().map(|&member| self.row(member)[variable]).max().unwrap_or(0);
            let has_power = members.iter().any(|&member| self.supports[member].last() == Some(&variable));
            let (exponent, free_before) = (top - Exponent::from(has_power), self.space.free.len());
            self.space.free.extend((!has_power).then_some(variable));
            self.space.monomial[variable] = exponent;
            let (slice, slice_start) = self.slice(&members, variable, exponent);
            let members_here = std::mem::replace(&mut members, slice.clone());
            self.path.push(Level { variable, members: members_here, free_before, slice, slice_start });
            first = variable + 1;
        }
    }

    /// Lowers the last exponent that is not 0. Returns the new `I_e` and its first variable.
    fn lower(&mut self) -> Option<(Vec<usize>, usize)> {
        while self.path.pop_if(|level| self.space.monomial[level.variable] == 0).is_some() {}
        let mut level = self.path.pop()?;
        self.space.free.truncate(level.free_before);
        self.space.monomial[level.variable] -= 1;
        let exponent = self.space.monomial[level.variable];
        if exponent < level.slice_start {
            (level.slice, level.slice_start) = self.slice(&level.members, level.variable, exponent);
        }
        let next = (level.slice.clone(), level.variable + 1);
        self.path.push(level);
        Some(next)
    }

    /// `I_e`, and the least `e` for which it is the same.
    fn slice(&self, members: &[usize], variable: usize, exponent: Exponent) -> (Vec<usize>, Exponent) {
        let power = |member: usize| self.row(member)[variable];
        let rest = |member: usize| &self.row(member)[variable + 1..];
        let members: Vec<usize> = members.iter().copied().filter(|&member| power(member) <= exponent).collect();
        // Only a generator that had more of the variable can come to divide another.
        let divisors: Vec<usize> = members.iter().copied().filter(|&member| power(member) > 0).collect();
        let start = divisors.iter().map(|&member| power(member)).max().unwrap_or(0);
        if divisors.len().saturating_mul(members.len()) <= SCAN {
            let divides = |v, u| self.support_from(v, variable + 1).iter().all(|&k| self.row(v)[k] <= self.row(u)[k]);
            let is_multiple = |u: usize| divisors.iter().any(|&v| power(v) > power(u) && divides(v, u));
            return (members.into_iter().filter(|&member| !is_multiple(member)).collect(), start);
        }
        let flat: Vec<Exponent> = members.iter().flat_map(|&member| rest(member)).copied().collect();
        let minimal = minimal_points(flat.len() / members.len(), members.len(), &flat, &unlimited());
        (minimal.expect("2^64 steps take centuries").into_iter().map(|position| members[position]).collect(), start)
    }
}
