//! A minimal free resolution, as sparse matrices of polynomials.

use std::ops::Range;

use num_bigint::BigInt;
use wstable_core::{Degree, Error, Exponent, MonomialList};

use crate::multigrading::Multigrading;

/// The terms of a matrix, column after column. Within a column they come by row, and then in descending lex order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Map {
    /// The degree of each column. They rise, except in the resolution of Eliahou and Kervaire.
    pub degrees: Vec<Degree>,
    /// Where the terms of each column end.
    pub ends: Vec<usize>,
    /// The row of each term, and the number of its monomial.
    pub places: Vec<(u32, u32)>,
    /// The number of its coefficient.
    pub coefficients: Vec<u32>,
}

impl Map {
    /// Where the terms of a column are.
    #[inline]
    pub fn column(&self, column: usize) -> Range<usize> {
        column.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[column]
    }
}

/// Maps whose terms refer to shared tables, as few monomials and coefficients recur in millions of terms.
#[derive(Clone, Debug)]
pub struct Complex {
    /// Whether the ideal is the unit ideal, so that even the first module is 0.
    pub is_zero: bool,
    /// From that whose image is the ideal.
    pub maps: Vec<Map>,
    /// The monomials.
    pub monomials: MonomialList,
    /// The coefficients.
    pub coefficients: Vec<BigInt>,
}

impl Complex {
    /// The degrees of the columns of each map, if the first `checked` terms of each column agree on it.
    pub fn multidegrees(&self, multigrading: &Multigrading, checked: usize) -> Result<Vec<Vec<Vec<i128>>>, Error> {
        let own: Vec<Vec<i128>> = self.monomials.iter().map(|u| multigrading.degree(u)).collect::<Result<_, _>>()?;
        let mut all = vec![vec![vec![0; multigrading.combination().len()]]];
        for map in &self.maps {
            let rows = &all[all.len() - 1];
            let sum = |&(row, u): &(u32, u32)| rows[row as usize].iter().zip(&own[u as usize]).map(|(a, b)| a + b);
            let degree = |column: usize| {
                let places = &map.places[map.column(column)];
                places
                    .iter()
                    .take(checked)
                    .all(|place| sum(place).eq(sum(&places[0])))
                    .then(|| sum(&places[0]).collect())
            };
            let degrees = (0..map.ends.len()).map(degree).collect::<Option<_>>();
            all.push(degrees.ok_or_else(|| Error::Undefined("the maps are not homogeneous in this grading".into()))?);
        }
        Ok(all.split_off(1))
    }
}

/// The minimal free resolution `S = F_0 <- F_1 <- F_2 <- ...` of a quotient `S/I`, or its first maps.
///
/// Over the rationals its coefficients are integers. Modulo a prime they are the residues of least size. The quotient
/// by the unit ideal is 0, and so is every module of its resolution.
#[derive(Clone, Debug)]
pub struct FreeResolution(Complex);

/// A term of an entry in a map of a [`FreeResolution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MapTerm<'a> {
    /// The position in the basis of the target, from 0.
    pub row: usize,
    /// The position in the basis of the source, from 0.
    pub column: usize,
    /// The coefficient, which is not 0.
    pub coefficient: &'a BigInt,
    /// The monomial, which is not 1.
    pub monomial: &'a [Exponent],
}

#[doc(hidden)]
impl From<Complex> for FreeResolution {
    fn from(complex: Complex) -> Self {
        Self(complex)
    }
}

#[doc(hidden)]
impl AsRef<Complex> for FreeResolution {
    fn as_ref(&self) -> &Complex {
        &self.0
    }
}

impl FreeResolution {
    /// The number of its maps. None of them is 0.
    pub fn length(&self) -> usize {
        self.0.maps.len()
    }

    /// The degree of each basis element of `F_i`, in the grading of the ring. Their number is the rank.
    pub fn degrees(&self, i: usize) -> &[Degree] {
        match i.checked_sub(1) {
            None => &[0][usize::from(self.0.is_zero)..],
            Some(before) => self.0.maps.get(before).map_or(&[], |map| &map.degrees),
        }
    }

    /// The terms of the map from `F_i` to `F_(i-1)`: by column, then by row, and then in descending lex order.
    pub fn terms(&self, i: usize) -> impl Iterator<Item = MapTerm<'_>> {
        let Complex { maps, monomials, coefficients, .. } = &self.0;
        let map = i.checked_sub(1).and_then(|before| maps.get(before));
        let columns = map.into_iter().flat_map(|map| (0..map.ends.len()).map(move |column| (map, column)));
        columns.flat_map(move |(map, column)| {
            map.column(column).map(move |at| MapTerm {
                row: map.places[at].0 as usize,
                column,
                coefficient: &coefficients[map.coefficients[at] as usize],
                monomial: monomials.get(map.places[at].1 as usize).unwrap_or_default(),
            })
        })
    }

    /// For each of `F_1, F_2, ...`, the degrees of its basis in `multigrading`.
    ///
    /// # Errors
    /// If the maps are not homogeneous in it.
    pub fn multidegrees(&self, multigrading: &Multigrading) -> Result<Vec<Vec<Vec<i128>>>, Error> {
        self.0.multidegrees(multigrading, usize::MAX)
    }
}
