//! Tensor products of complexes. They resolve a regular sequence, and a sum of ideals that share no variable.

use itertools::Itertools;
use num_bigint::BigInt;
use wstable_core::internal::{cost, exceeded, hold, spend};
use wstable_core::{Budget, Characteristic, Degree, Error, Grading, Limit, MonomialList};
use wstable_linear::internal::Matrix;
use wstable_ring::internal::{Complex, Map, Term};

use super::TASK;

/// No resolution with more entries is built. Its text would take gigabytes.
const MOST_ENTRIES: u64 = 20_000_000;

/// Refuses a resolution with these ranks, each after its homological degree `i`. A column has about `i` entries, or more.
pub fn check_size(ranks: impl Iterator<Item = (usize, u128)>) -> Result<(), Error> {
    let entries = ranks.map(|(i, rank)| rank.saturating_mul(i as u128)).fold(0, u128::saturating_add);
    if entries > MOST_ENTRIES.into() {
        return Err(exceeded(Limit::Size, MOST_ENTRIES, "the number of entries in the resolution"));
    }
    Ok(())
}

/// The complex with no map: the resolution of the zero ideal.
pub(super) fn ring(count: usize) -> Result<Complex, Error> {
    Ok(Complex { is_zero: false, maps: Vec::new(), monomials: MonomialList::new(count)?, coefficients: Vec::new() })
}

/// The resolution of one polynomial, whose terms descend in lex order.
pub(super) fn principal(terms: &[Term], grading: &Grading) -> Result<Complex, Error> {
    let numbers = 0..Matrix::narrow(terms.len())?;
    let map = Map {
        degrees: vec![grading.degree(&terms[0].1)?],
        ends: vec![terms.len()],
        places: numbers.clone().map(|number| (0, number)).collect(),
        coefficients: numbers.collect(),
    };
    let monomials = MonomialList::from_rows(grading.variable_count(), terms.iter().map(|term| &term.1))?;
    Ok(Complex {
        is_zero: false,
        maps: vec![map],
        monomials,
        coefficients: terms.iter().map(|t| t.0.clone()).collect(),
    })
}

/// The first `length` maps of the product of `factors`, of which there is at least one.
pub(super) fn product(
    mut factors: Vec<Complex>,
    length: usize,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Complex, Error> {
    if factors.len() == 1 {
        return Ok(factors.swap_remove(0));
    }
    let mut ranks = vec![1_u128];
    for factor in &factors {
        let mut next = vec![0_u128; (ranks.len() + factor.maps.len()).min(length.saturating_add(1))];
        for (i, j) in (0..ranks.len()).cartesian_product(0..=factor.maps.len()).filter(|(i, j)| i + j <= length) {
            next[i + j] += ranks[i] * degrees(&factor.maps, j).len() as u128;
        }
        ranks = next;
        check_size(ranks.iter().copied().enumerate())?;
    }
    // In the shared table each coefficient has its negative beside it.
    let (mut all, mut parts) = (ring(factors[0].monomials.variable_count())?, Vec::new());
    for Complex { mut maps, monomials, coefficients, .. } in factors {
        let (before, values) = (Matrix::narrow(all.monomials.len())?, Matrix::narrow(all.coefficients.len())?);
        monomials.iter().try_for_each(|u| all.monomials.push(u))?;
        let negative = |value: &BigInt| if characteristic.prime() == Some(2) { value.clone() } else { -value };
        all.coefficients.extend(coefficients.iter().flat_map(|value| [value.clone(), negative(value)]));
        Matrix::narrow(all.coefficients.len())?;
        for map in &mut maps {
            map.places.iter_mut().for_each(|place| place.1 += before);
            map.coefficients.iter_mut().for_each(|number| *number = values + 2 * *number);
        }
        parts.push(Ok(maps));
    }
    all.maps = parts.into_iter().tree_reduce(|a, b| pair(&a?, &b?, length, budget)).expect("there is a factor")?;
    Ok(all)
}

fn degrees(maps: &[Map], i: usize) -> &[Degree] {
    i.checked_sub(1).map_or(&[0], |before| &maps[before].degrees)
}

/// The terms of the boundary of a basis element, each as a row and the numbers of a monomial and a coefficient.
fn boundary(maps: &[Map], i: usize, column: usize) -> impl Iterator<Item = (usize, u32, u32)> {
    let map = i.checked_sub(1).map(|before| &maps[before]).into_iter();
    map.flat_map(move |map| {
        map.column(column).map(|at| (map.places[at].0 as usize, map.places[at].1, map.coefficients[at]))
    })
}

/// The boundary of `a b` is `d(a) b + (-1)^j a d(b)`, where `a` has the homological degree `j`.
fn pair(left: &[Map], right: &[Map], length: usize, budget: &Budget) -> Result<Vec<Map>, Error> {
    // For each `j`, the position of each product in the module before.
    let (mut maps, mut rows, mut terms) = (Vec::new(), vec![vec![0_u32]], 0);
    for i in 1..=length.min(left.len() + right.len()) {
        let (mut basis, mut positions) = (Vec::new(), vec![Vec::new(); i + 1]);
        for j in (i.saturating_sub(right.len())..=i.min(left.len())).rev() {
            let pairs = degrees(left, j).iter().enumerate().cartesian_product(degrees(right, i - j).iter().enumerate());
            basis.extend(pairs.map(|((a, first), (b, second))| (first + second, j, a, b)));
            positions[j] = vec![0; degrees(left, j).len() * degrees(right, i - j).len()];
        }
        basis.sort_by_key(|element| element.0);
        let (mut map, mut column) = (Map::default(), Vec::new());
        for (position, (degree, j, a, b)) in (0..).zip(basis) {
            let (width, sign) = (degrees(right, i - j).len(), u32::from(j % 2 == 1));
            positions[j][a * width + b] = position;
            column.extend(boundary(left, j, a).map(|(row, u, value)| ((rows[j - 1][row * width + b], u), value)));
            let row = |row: usize| rows[j][a * degrees(right, i - j - 1).len() + row];
            column.extend(boundary(right, i - j, b).map(|(own, u, value)| ((row(own), u), value ^ sign)));
            column.sort_by_key(|&((row, _), _)| row);
            spend(budget, column.len(), cost::NODE, TASK)?;
            terms = hold(budget, terms + column.len(), 2 * size_of::<(u32, u32, u32)>(), TASK)?;
            map.places.extend(column.iter().map(|term| term.0));
            map.coefficients.extend(column.drain(..).map(|term| term.1));
            map.ends.push(map.places.len());
            map.degrees.push(degree);
        }
        maps.push(map);
        rows = positions;
    }
    Ok(maps)
}
